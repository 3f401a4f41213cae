/* One thread's engines, and how they share a block of inputs. */
#ifndef MDU_VERIFY_RUN_WORKER_H
#define MDU_VERIFY_RUN_WORKER_H

#include "verify/run/verifier.h"
#include "verify/warnings/sightings.h"

/* The quickest engine comes first, and the scalar one last. */
typedef struct {
    const mdu_task *task;
    mdu_poll poll;
    mdu_sightings *sightings;
    mdu_flow_log *flow;       /* NULL if the run notes none */
    mdu_flow_log *batch_flow; /* for a profile: that of one batch of the lanes */
    unsigned count;
    struct {
        const mdu_engine_type *type;
        void *self;
    } engines[2];
} mdu_worker;

/* False without memory. mdu_worker_free must follow either way. */
bool mdu_worker_init(mdu_worker *worker, const mdu_task *task, mdu_poll poll);
void mdu_worker_free(mdu_worker *worker);

/* Gives it flows of the same kind as this one, which may be NULL. False without memory. */
bool mdu_worker_follow_flow(mdu_worker *worker, const mdu_flow_log *like);

typedef enum {
    MDU_BLOCK_DONE,
    MDU_BLOCK_FAILED,   /* the run ends with the input `last` */
    MDU_BLOCK_NO_VALUE, /* an expression has none for it */
    MDU_BLOCK_UNSTABLE, /* it did not give the same result again, or was not accounted for */
    MDU_BLOCK_NO_MEMORY,
    MDU_BLOCK_STOPPED /* by the poll; the tally is as it was */
} mdu_block_result;

/* What some blocks have given. All zeros is that of none. */
typedef struct {
    mdu_block_result result;
    uint64_t last;
    mdu_tally tally;
    mdu_findings findings;
    uint64_t slow_inputs[MDU_SLOW_REASONS];
} mdu_outcome;

/* Checks the indices from `first` up to `end`, which lie in one block, on all their backgrounds. */
void mdu_worker_check(mdu_worker *worker, mdu_outcome *outcome, uint64_t first, uint64_t end);

/* threads.c: the same for any indices. The caller frees *sightings, which have been settled. */
mdu_status mdu_check_on_threads(const mdu_verifier *verifier, mdu_outcome *outcome,
                                mdu_sightings **sightings, uint64_t first, uint64_t end);

/* Whether `where` keeps any input of the block. */
bool mdu_worker_block_wanted(mdu_worker *worker, uint64_t block);

#endif
