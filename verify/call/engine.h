/*
 * What every engine does: it takes a batch of calls, and says which of them fail.
 *
 * An engine may leave any call undecided. The verifier hands those on to the next engine, and the
 * last is the scalar one, which decides them all.
 *
 * It also notices the calls that may have reached a site which is still watched. It may notice too
 * many, since the scalar engine then says which sites each has reached, but never too few.
 */
#ifndef MDU_VERIFY_CALL_ENGINE_H
#define MDU_VERIFY_CALL_ENGINE_H

#include "verify/call/findings.h"
#include "verify/call/flow.h"

/* Lets long work ask now and then whether to give up. `stopped` may be NULL. */
typedef struct {
    bool (*stopped)(void *context);
    void *context;
} mdu_poll;

static inline bool mdu_poll_stopped(const mdu_poll *poll) {
    return poll->stopped && poll->stopped(poll->context);
}

/* A mask has FF or 0 for each lane of a block, and is aligned to 64 bytes. */
typedef struct {
    uint64_t block;
    unsigned round;         /* which of the block's backgrounds */
    const uint8_t *wanted;  /* a mask */
    mdu_tally *tally;       /* takes the cycles and the effects of the calls that return */
    mdu_findings *findings; /* likewise their measures; this and the next may be NULL */
    mdu_flow_log *flow;     /* takes the instructions of all its calls, even those left undecided */
} mdu_batch;

typedef struct {
    _Alignas(64) uint8_t lanes[MDU_BLOCK];
    mdu_site site; /* MDU_SITES for any */
} mdu_notice;

/* Why an engine leaves calls undecided. */
typedef enum {
    MDU_SLOW_COUNTER,
    MDU_SLOW_MID_INSTRUCTION,
    MDU_SLOW_HELPER,
    MDU_SLOW_STACK,
    MDU_SLOW_WRITES,
    MDU_SLOW_NO_VALUE,
    MDU_SLOW_PATHS,
    MDU_SLOW_MEMORY,
    MDU_SLOW_FALSE_NOTICES, /* it decided them, but noticed sites that they do not reach */
    MDU_SLOW_REASONS
} mdu_slow_reason;

/* Each mask is NULL if no lane is in it, and lasts until the engine's next batch. */
typedef struct {
    const uint8_t *failed, *undecided;
    const uint8_t *without_value; /* an expression of the contract has none */
    unsigned decided, left_out; /* the lanes that passed or failed, and those that `where` drops */
    mdu_slow_reason reason;     /* for the first that it left undecided */
    const uint8_t *causes;      /* with `keep_going`, that of each lane that failed */
    unsigned notice_count;
    const mdu_notice *notices;
} mdu_batch_result;

typedef struct {
    /* NULL without memory. An engine serves one thread, and only reads the watch. */
    void *(*create)(const mdu_task *task, const mdu_watch *watch, mdu_poll poll);
    void (*destroy)(void *engine);
    /*
     * False if the poll ended it. An engine may skip the lanes behind one that ends the run: one
     * without a value, or a failure without `keep_going`.
     */
    bool (*run)(void *engine, mdu_batch_result *result, const mdu_batch *batch);
    /* True only if `where` surely leaves out the block's first `count` inputs. */
    bool (*leaves_out)(void *engine, uint64_t block, unsigned count);
} mdu_engine_type;

#endif
