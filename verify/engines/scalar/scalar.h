/* The scalar engine: one call on the core. It defines what every result should be. */
#ifndef MDU_VERIFY_ENGINES_SCALAR_SCALAR_H
#define MDU_VERIFY_ENGINES_SCALAR_SCALAR_H

#include "verify/call/effects_log.h"
#include "verify/call/engine.h"
#include "verify/call/rules.h"
#include "verify/engines/scalar/tracker.h"

typedef struct mdu_call_result {
    mdu_call_outcome outcome;
    const char *error;        /* if not NULL, `clause` has no value, and nothing else here counts */
    const mdu_clause *clause; /* that failed */
    bool is_known;            /* a `known` line names the input */
    mdu_ending ending;
    uint16_t pc;     /* of the last instruction, or of a stray store */
    uint8_t code[4]; /* of the last instruction */
    uint16_t stray;  /* where that store went */
    uint64_t cycles, changed;
    /* For `keeps`, and for the reference, which `output` is about. */
    mdu_wide got, expected;
    unsigned output;
    const struct mdu_call_result *of_the_other; /* if that routine has been called too */
} mdu_call_result;

/* How to make a call. All zeros is the plain way. */
typedef struct {
    const mdu_tracer *tracer;
    bool tracked;           /* the tracker lists the sites that it reaches */
    mdu_sources *sources;   /* if not NULL, the tracker fills these in too */
    bool without_reference; /* only the contract judges it; a tracked call still has the other
                               routine */
    bool without_where;
    bool may_lose_re0;     /* whatever a `keeps` line says */
    bool again;            /* on the state that the last call left; never tracked */
    bool reentered;        /* with `again`: the routine's program counter too is as it was left */
    uint64_t unset_inputs; /* inputs, as a set, that the tracker is to take for unset */
    uint64_t cycle_limit;  /* if not 0, a limit besides the contract's */
    mdu_flow_log *flow;    /* if not NULL, takes its instructions */
    const mdu_setting *forced; /* bytes to change before the steps, though they are not unset */
    unsigned forced_count;
} mdu_call_options;

/* It must not move. */
typedef struct mdu_scalar {
    const mdu_task *task;
    mdu_poll poll;
    mdu_call_options options;
    mdu_effects_log log;
    mdu_wide values[MDU_MAX_VARIABLES];
    mdu_string texts[MDU_MAX_TEXTS];
    double measures[MDU_MAX_MEASURES];
    struct mdu_scalar *other; /* for the other routine, if there is one */
    uint8_t before[MDU_CPU_CELLS];
    mdu_call_result result;
    mdu_background background;
    mdu_machine machine;
    mdu_tracker tracker;
} mdu_scalar;

/* NULL without memory. */
mdu_scalar *mdu_scalar_new(const mdu_task *task, mdu_poll poll);
void mdu_scalar_free(mdu_scalar *scalar);

/* These leave the result in `result`, `values` and the machine. False if the poll ended the call.
 */
bool mdu_scalar_call(mdu_scalar *scalar, uint64_t index, unsigned round, mdu_call_options options);
bool mdu_scalar_call_given(mdu_scalar *scalar, const mdu_given *given, mdu_call_options options);

/* A tracked call, made as often as it takes to trace `most` origins into `options.sources`. */
bool mdu_scalar_trace_sources(mdu_scalar *scalar, const mdu_given *given, mdu_call_options options,
                              unsigned most);

/* The call of an index on one of its backgrounds. */
void mdu_given_of(mdu_given *given, const mdu_task *task, uint64_t index, unsigned round);

/* The byte that a cell has before the contract's steps. It replaces the last call's state. */
uint8_t mdu_scalar_byte_before(mdu_scalar *scalar, const mdu_given *given, uint32_t cell);

/* Whether `where` keeps the input, or fails on it. */
bool mdu_scalar_wanted(mdu_scalar *scalar, uint64_t index);

static inline bool mdu_scalar_passed(const mdu_scalar *scalar) {
    return !scalar->result.error && scalar->result.outcome == MDU_CALL_PASSED;
}

static inline bool mdu_scalar_failed(const mdu_scalar *scalar) {
    return !scalar->result.error && scalar->result.outcome >= MDU_CALL_EXPECT;
}

/* run.c: takes the prepared machine from the caller to the call's end, and notes that end. */
void mdu_scalar_run(mdu_scalar *scalar);

/* against.c. Each does nothing, and is true, where the task has no comparison. */
bool mdu_scalar_add_the_other(mdu_scalar *scalar); /* false without memory */
/* False if it has no result, by an error or by the poll. `given` may be NULL. */
bool mdu_scalar_call_the_other(mdu_scalar *scalar, uint64_t background, const mdu_given *given);
bool mdu_scalar_other_agrees(mdu_scalar *scalar);

/* What the other routine gave for one of our outputs, and its own variable for that. */
const mdu_wide *mdu_scalar_answer(const mdu_scalar *scalar, const mdu_variable **variable,
                                  unsigned output);

/* end_sites.c: the sites that a tracked call has reached by the state in which it returned. */
void mdu_scalar_track_the_end(mdu_scalar *scalar);

/* Adds the last call to a tally, if it returned. */
void mdu_scalar_tally(const mdu_scalar *scalar, mdu_tally *tally, uint64_t index);

void mdu_scalar_add_findings(const mdu_scalar *scalar, mdu_findings *findings, uint64_t index);

/* What the last call, which has failed, is counted under. */
unsigned mdu_scalar_cause(const mdu_scalar *scalar);

extern const mdu_engine_type mdu_scalar_engine;

/* What such an engine makes its calls on, for other calls between its batches. */
mdu_scalar *mdu_scalar_of_engine(void *self);

#endif
