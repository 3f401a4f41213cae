/* The other routine runs first, on an engine of its own, which keeps each lane's answer. */
#ifndef MDU_VERIFY_ENGINES_LANES_AGAINST_H
#define MDU_VERIFY_ENGINES_LANES_AGAINST_H

#include "verify/engines/lanes/state.h"

/* For the other routine's engine, after its variables. */
bool mdu_lanes_init_against(mdu_lanes *other);

/* Starts a batch of the other routine, with no answers. */
void mdu_lanes_pass_inputs(mdu_lanes *other, const mdu_lanes *e);

/* These are for the selected lanes. */
void mdu_lanes_keep_answers(mdu_lanes *other, const lane_group *g);
void mdu_lanes_compare(mdu_lanes *e, uint8_t *wrong);

#endif
