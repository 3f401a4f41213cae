/* The other routine runs first, on an engine of its own, which keeps each lane's answer. */
#ifndef MDU_VERIFY_ENGINES_LANES_AGAINST_H
#define MDU_VERIFY_ENGINES_LANES_AGAINST_H

#include "verify/engines/lanes/lanes.h"
#include "verify/engines/lanes/state.h"

bool mdu_lanes_init_against(mdu_lanes *e);
void mdu_lanes_free_against(mdu_lanes *e);

/* Calls it for the selected lanes, and deselects those that it leaves undecided. */
bool mdu_lanes_call_the_other(mdu_lanes *e, const mdu_variants *variants);

/* These are for the selected lanes. */
void mdu_lanes_keep_answers(mdu_lanes *other, const lane_group *g);
void mdu_lanes_compare(mdu_lanes *e, uint8_t *wrong);

#endif
