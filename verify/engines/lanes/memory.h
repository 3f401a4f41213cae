/* The running group's fetches, loads and stores, which reach either memory or the chips. */
#ifndef MDU_VERIFY_ENGINES_LANES_MEMORY_H
#define MDU_VERIFY_ENGINES_LANES_MEMORY_H

#include "verify/engines/lanes/state.h"

/* `cycle` counts within the instruction. A load's column may be new. */
lane_byte mdu_lanes_fetch(mdu_lanes *e, uint16_t address, unsigned cycle);
lane_byte mdu_lanes_load(mdu_lanes *e, unsigned n, unsigned cycle);
void mdu_lanes_store(mdu_lanes *e, unsigned n, lane_byte byte, unsigned cycle);

/* For a board whose chips are mapped. */
void mdu_lanes_read_unused(mdu_lanes *e, unsigned n, unsigned offset, unsigned cycle);

#endif
