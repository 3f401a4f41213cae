/* The scalar engine: one call on the core. It defines what every result should be. */
#ifndef MDU_EMU_VERIFY_SCALAR_H
#define MDU_EMU_VERIFY_SCALAR_H

#include "emu/verify/ledger.h"
#include "emu/verify/rig.h"

typedef enum {
    MDU_END_NONE, /* the call was not made, or the poll ended it */
    MDU_END_RETURNED,
    MDU_END_ASTRAY, /* back in the caller, at the wrong address */
    MDU_END_LIMIT,
    MDU_END_LOST, /* the call helper never reached the entry */
    MDU_END_IDLE,
    MDU_END_LOOP,
    MDU_END_ILLEGAL,
    MDU_END_HAZARD
} mdu_ending;

typedef struct {
    mdu_call_outcome outcome;
    const char *error;        /* if not NULL, `clause` has no value, and nothing else here counts */
    const mdu_clause *clause; /* that failed */
    mdu_ending ending;
    uint16_t pc;     /* of the last instruction, or of a stray store */
    uint8_t code[4]; /* of the last instruction */
    uint16_t stray;  /* where that store went */
    uint64_t cycles, changed;
    /* For `keeps`, and for the reference, which `output` is about. */
    mdu_wide got, expected;
    unsigned output;
} mdu_verdict;

/* It must not move. */
typedef struct {
    const mdu_verifier *verifier;
    mdu_poll poll;
    mdu_ledger ledger;
    mdu_wide values[MDU_MAX_VARIABLES];
    mdu_verdict verdict;
    mdu_background background;
    mdu_rig rig;
} mdu_scalar;

/* NULL without memory. */
mdu_scalar *mdu_scalar_new(const mdu_verifier *verifier, mdu_poll poll);
void mdu_scalar_free(mdu_scalar *scalar);

/* Leaves the result in `verdict`, `values` and the rig. False if the poll ended it. */
bool mdu_scalar_call(mdu_scalar *scalar, uint64_t index, unsigned round, const mdu_tracer *tracer);

/* Whether `where` keeps the input, or fails on it. */
bool mdu_scalar_wanted(mdu_scalar *scalar, uint64_t index);

/* Runs the prepared rig from the caller to the call's end, filling the verdict's part about that.
 */
void mdu_scalar_run(mdu_scalar *scalar);

/* The registers whose changes a tally leaves out: the program counters. */
uint64_t mdu_unreported_cells(const mdu_contract *contract);

/* Asks the user's function. Returns the first output that differs, with its right value, or -1. */
int mdu_ask_reference(const mdu_verifier *verifier, uint64_t *expected, const uint64_t *values);

#endif
