/* The 1802 routines that the core, the verifier and the bare interpreter are timed on. */
#ifndef MDU_BENCH_EMULATOR_H
#define MDU_BENCH_EMULATOR_H

#include <mdu/emu.h>

#include "bench/bench.h"

/* Each takes R7 and R8, leaves a result in RC:RB, and ends with SEP R5. */
typedef struct {
    const char *name;
    const char *source; /* with its contract */
    unsigned units;     /* chips that it needs */
    bool divides;       /* RC:RB is the remainder and the quotient, and not the product */
} bench_routine;

/* The shift-and-add multiply is first. A NULL name ends them. */
extern const bench_routine bench_routines[];

enum {
    BENCH_ENTRY = 0x100,
    BENCH_STACK = 0x7FFF,
    BENCH_CALLS = 4096 /* in one run of an interpreter */
};

typedef struct {
    const bench_routine *routine;
    uint8_t memory[0x10000];
    uint64_t cycles; /* of the latest run */
    void *ours;
} bench_machine;

/* Assembles the routine into the machine's memory. The caller frees the image. */
mdu_image *bench_load_routine(bench_machine *machine, const bench_routine *routine);

/* As in a whole run of the verifier, R7 counts through a block while R8 stands still. */
static inline void bench_operands(uint16_t *a, uint16_t *b, unsigned call) {
    *a = (uint16_t)(call % 1024 + call / 1024 * 0x9C00);
    *b = (uint16_t)((call / 1024 + 1) * 0x4F1B);
}

static inline void bench_check_result(const bench_machine *machine, uint32_t a, uint32_t b,
                                      uint32_t result) {
    if (result != (machine->routine->divides ? a % b << 16 | a / b : a * b))
        bench_fail("%s: a wrong result for %u and %u", machine->routine->name, a, b);
}

#endif
