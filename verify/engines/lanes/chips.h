/*
 * The ports and the MDU under lanes. A group's own mdu_chip sees every access, so its time,
 * counters and hazards are right for all the lanes; only its registers are not. Those are slots,
 * and an operation is done on them as it starts: looking at Y or Z any sooner than its end is a
 * hazard, which fails the lanes.
 */
#ifndef MDU_VERIFY_ENGINES_LANES_CHIPS_H
#define MDU_VERIFY_ENGINES_LANES_CHIPS_H

#include "verify/engines/lanes/state.h"

bool mdu_lanes_init_chips(mdu_lanes *e);

/* `ports` has the byte that each gives, where the MDU does not answer. */
void mdu_lanes_start_chips(mdu_lanes *e, lane_group *g, const uint8_t *ports);
void mdu_lanes_set_port(mdu_lanes *e, unsigned port, lane_value value);

/* `cycle` counts within the running group's instruction. */
lane_byte mdu_lanes_read_chips(mdu_lanes *e, int reg, unsigned cycle);
void mdu_lanes_read_chips_unused(mdu_lanes *e, int reg, unsigned cycle);
void mdu_lanes_write_chips(mdu_lanes *e, int reg, lane_byte byte, unsigned cycle);
lane_byte mdu_lanes_input(mdu_lanes *e, unsigned port);
void mdu_lanes_output(mdu_lanes *e, unsigned port, lane_byte byte);
bool mdu_lanes_chips_agree(lane_group *a, lane_group *b);

#endif
