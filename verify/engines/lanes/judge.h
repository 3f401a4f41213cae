/* Holds a group that has returned against the contract, and tallies it. */
#ifndef MDU_VERIFY_ENGINES_LANES_JUDGE_H
#define MDU_VERIFY_ENGINES_LANES_JUDGE_H

#include "verify/engines/lanes/state.h"

bool mdu_lanes_init_judge(mdu_lanes *e);

/* Ends the group, whose `cycles` are those that count. */
void mdu_lanes_judge(mdu_lanes *e, lane_group *g);

/* end_sites.c: what the selected lanes are noticed for. `outputs` has those with marks. */
void mdu_lanes_notice_the_end(mdu_lanes *e, const lane_group *g, uint64_t outputs);

#endif
