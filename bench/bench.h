/*
 * The benchmark's harness.
 *
 * A subject, such as bench/arith.c, describes each bench_case, asks bench_wanted, fills the inputs
 * and calls bench_run. Its peers are the functions in bench/peers/ that are named as its `key`.
 * Those files are built once for each compiler, instruction set and tuning, so all in them is
 * static. The fastest build counts.
 */
#ifndef MDU_BENCH_BENCH_H
#define MDU_BENCH_BENCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Does a case's work once. */
typedef void bench_function(void *context);

typedef enum {
    BENCH_PLAIN,
    BENCH_EXPERT,
    BENCH_HIGHWAY,
    BENCH_VOLK,
    BENCH_LIBDIVIDE,
    BENCH_INTERPRETER,
    BENCH_EASIER, /* a case's `easier` */
    BENCH_OURS,   /* in bench/peers/, our own inline code */
    BENCH_SIDES
} bench_side;

enum {
    BENCH_NAME_SIZE = 48,
    BENCH_IN_CACHE = 1024, /* the elements of most cases */
    BENCH_MAX_OUTPUTS = 2,
    BENCH_ARRAYS = 8
};

typedef struct {
    void *bytes;
    size_t size;
} bench_output;

typedef struct {
    char name[BENCH_NAME_SIZE]; /* of cases that follow each other under one, the worst is shown */
    char call[BENCH_NAME_SIZE]; /* the public function on arrays that it times, if any */
    char key[BENCH_NAME_SIZE];  /* the name of its peers, if any */
    const char *tier;           /* the kernels to use; NULL where they do not matter */
    bool headline;
    bool plain_only;      /* for inputs that the other peers do not take */
    bool inlined;         /* times our inline code, which must agree with `ours` */
    bool wall_clock;      /* for work on several threads; otherwise this thread's CPU time counts */
    size_t elements;      /* what one call does: elements, clocks, inputs */
    size_t peer_elements; /* where a much slower peer does fewer; or else 0 */
    void *context;        /* for ours and the peers alike */
    bench_function *ours;
    struct {
        const char *label, *note;
        bench_function *run;
    } easier; /* our own call on easier work, as a further peer; its output is not compared */
    bench_output outputs[BENCH_MAX_OUTPUTS]; /* overwritten before a check, and compared after it */
} bench_case;

/* The tiers that run here, best first, then NULL. */
const char *const *bench_tiers(void);

/* Whether the command line asks for this case. It also starts bench_random anew. */
bool bench_wanted(const bench_case *work);

/* True with --check, when nothing is timed and a case may as well be small. */
bool bench_only_checks(void);

void bench_run(const bench_case *work);

/* Prints the cause and exits; for a subject's own checks too. */
void bench_fail(const char *format, ...) __attribute__((noreturn, format(printf, 1, 2)));

/*
 * An array aligned to 64 bytes, valid until the slot is next asked for. Give the outputs the lowest
 * slots: each slot starts further into its page, so no load follows a store with the same low 12
 * address bits (4K aliasing).
 */
void *bench_array(unsigned slot, size_t size);

/* The bytes of an element of 8, 16, 24 or 32 bits. */
static inline size_t bench_element_size(unsigned bits) {
    return bits == 24 ? 4 : bits / 8;
}

void bench_put(void *array, size_t i, uint32_t value, unsigned bits);

uint64_t bench_random(void);

/* BENCH_PEER(loop) enters the static function `loop` under that key, for the file's SIDE. */
void bench_register(bench_side side, const char *key, bench_function *run, const char *build,
                    const char *tier);
#ifndef BENCH_BUILD
#define BENCH_BUILD "default"
#endif
#if defined(BENCH_BASELINE)
#define BENCH_TIER "scalar"
#elif defined(__AVX512F__)
#define BENCH_TIER "avx512"
#else
#define BENCH_TIER NULL /* any vector tier */
#endif
#define BENCH_PEER(function)                                                                       \
    __attribute__((constructor)) static void register_##function(void) {                           \
        bench_register(SIDE, #function, function, BENCH_BUILD, BENCH_TIER);                        \
    }

/* The subjects. */
void bench_arith(void);
void bench_fixed(void);
void bench_emulator(void);
void bench_draft(void);
void bench_link(void);
void bench_verify(void);

#ifdef __cplusplus
}
#endif

#endif
