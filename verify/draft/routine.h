/* One routine under one way of calling it, and what all routines of a program share. */
#ifndef MDU_VERIFY_DRAFT_ROUTINE_H
#define MDU_VERIFY_DRAFT_ROUTINE_H

#include "base/builder.h"
#include "verify/run/verifier.h"

enum {
    MDU_MAX_HELPER_PAIRS = 32
};

/* How much work one routine may take. These are counts, so no draft depends on the machine. */
typedef struct {
    uint64_t call_cycles;  /* a longer call has not returned */
    uint64_t instructions; /* of all its calls, with an allowance for the work between them */
    uint64_t check_cycles; /* of the sample that a finished draft is held to */
} mdu_draft_limits;

typedef struct {
    uint16_t call, ret;
} mdu_helper_pair;

/* Threads only read it. */
typedef struct {
    const mdu_image *image;
    const char *const *lines; /* the user's */
    mdu_cpu_model cpu;
    bool is_search; /* of the whole program */
    bool has_call, has_chips;
    bool may_add_helpers; /* the user's lines allow SCRT in R4 to R6, and set none of those */
    mdu_draft_limits limits;
    unsigned helper_count;
    mdu_helper_pair helpers[MDU_MAX_HELPER_PAIRS];
} mdu_draft_job;

/* Start from all zeros, with `job`, `name` and `entry` set. */
typedef struct {
    const mdu_draft_job *job;
    const char *name;
    uint16_t entry;
    unsigned chips;    /* if not 0, that many are added to the user's board */
    uint64_t spent;    /* of the limit on instructions */
    mdu_status status; /* MDU_ERR_MEMORY if something was left out for want of it */

    mdu_builder lines; /* from `entry` to the last `set`, which the draft begins with too */
    mdu_contracts *contracts;
    mdu_verifier *verifier; /* NULL unless it is open */
    unsigned inline_count;
    uint64_t most_cycles;  /* of a call that has returned */
    unsigned calls, hangs; /* the latter have met the limit on cycles */
    bool used_empty_port;
} mdu_routine;

/* Once it is known how long the routine takes, a call of more cycles is taken not to return. */
static inline uint64_t mdu_routine_patience(const mdu_routine *routine) {
    return 16 * routine->most_cycles + 10000;
}

/* Makes it ready for calls. `call` is the lines that say how, beside the user's. */
mdu_status mdu_routine_open(mdu_routine *routine, const char *call,
                            const mdu_diagnostics *diagnostics);
void mdu_routine_close(mdu_routine *routine);

static inline mdu_scalar *mdu_routine_scalar(const mdu_routine *routine) {
    return routine->verifier->scalar;
}

static inline bool mdu_routine_has_budget(const mdu_routine *routine) {
    bool often_hangs = routine->hangs > 16 + routine->calls / 8;
    return routine->spent < routine->job->limits.instructions && !often_hangs;
}

/*
 * One call, with these bytes on a background; the scalar engine's machine is left as the call
 * leaves it. The first gives the inline bytes that it has passed over, or -1 if it did not come
 * back. The second is whether it came back behind `inline_count`.
 */
int mdu_routine_try(mdu_routine *routine, uint64_t background, const mdu_setting *settings,
                    unsigned count);
bool mdu_routine_call(mdu_routine *routine, uint64_t background, const mdu_setting *settings,
                      unsigned count);

/* The registers that the call itself has a use for. */
static inline unsigned mdu_linkage_of(const mdu_convention *c) {
    unsigned taken = 1U << 2 | 1U << c->pc | (c->style == MDU_STYLE_JUMP ? 0 : 1U << c->back);
    if (c->style == MDU_STYLE_SCRT)
        taken |= 1U << c->call | 1U << c->ret;
    return taken | (c->style == MDU_STYLE_SCRT || c->style == MDU_STYLE_SCAL ? 1U << c->link : 0);
}

/* A verifier of a contract's text, on one thread; with 0 samples it takes every input. Free both
 * results, even after an error. */
mdu_status mdu_verifier_of_text(mdu_verifier **verifier, mdu_contracts **contracts,
                                const mdu_image *image, const mdu_builder *text, uint64_t samples,
                                const mdu_diagnostics *diagnostics);

/* helpers.c: fills `helpers`. False without memory. */
bool mdu_find_helpers(mdu_draft_job *job);

/* style.c: opens it in the first style in which it returns, and sets `inline_count`. */
bool mdu_find_call_style(mdu_routine *routine);

#endif
