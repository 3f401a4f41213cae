/* The cycles that each lane has spent beyond those of its group. */
#ifndef MDU_VERIFY_ENGINES_LANES_CYCLES_H
#define MDU_VERIFY_ENGINES_LANES_CYCLES_H

#include "verify/engines/lanes/pool.h"

bool mdu_lanes_init_cycles(mdu_lanes *e);
void mdu_lanes_clear_cycles(mdu_lanes *e);
void mdu_lanes_delay(mdu_lanes *e, const uint8_t *mask, uint64_t cycles);

/* Each lane's cycles, if it is in this group. They last until the next such call. */
const uint64_t *mdu_lanes_list_cycles(mdu_lanes *e, const lane_group *g);

/*
 * Tallies the calls of the `count` lanes in the mask. Returns those that it has left out, since
 * they are over the limit; or NULL for none.
 */
const uint8_t *mdu_lanes_tally_cycles(mdu_lanes *e, const lane_group *g, const uint8_t *mask,
                                      unsigned count);

#endif
