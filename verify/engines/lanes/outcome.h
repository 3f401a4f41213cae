/* Which of a batch's lanes have passed or failed, and which are left to the scalar engine. */
#ifndef MDU_VERIFY_ENGINES_LANES_OUTCOME_H
#define MDU_VERIFY_ENGINES_LANES_OUTCOME_H

#include "verify/engines/lanes/pool.h"

bool mdu_lanes_init_outcome(mdu_lanes *e);
void mdu_lanes_clear_outcome(mdu_lanes *e);

/* So many lanes have passed or failed. `failed` has the latter, and may be NULL. */
void mdu_lanes_decide(mdu_lanes *e, unsigned count, const uint8_t *failed);
void mdu_lanes_leave_undecided(mdu_lanes *e, const uint8_t *lanes, mdu_slow_reason reason);

/* Gives a cause to the lanes that are in both masks, and have none yet. */
void mdu_lanes_give_cause(mdu_lanes *e, const uint8_t *wrong, const uint8_t *mask, uint8_t cause);

/* A lane that fails without a cause has not returned. */
void mdu_lanes_clear_causes(mdu_lanes *e, const uint8_t *lanes);

/* All but `left_out` and the notices. */
mdu_batch_result mdu_lanes_outcome(const mdu_lanes *e);

#endif
