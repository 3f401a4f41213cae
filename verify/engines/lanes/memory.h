/* The running group's fetches, loads and stores, which reach either memory or the chips. */
#ifndef MDU_VERIFY_ENGINES_LANES_MEMORY_H
#define MDU_VERIFY_ENGINES_LANES_MEMORY_H

#include "verify/engines/lanes/state.h"

/* A load's column may be new. */
lane_byte mdu_lanes_fetch(mdu_lanes *e, uint16_t address);
lane_byte mdu_lanes_load(mdu_lanes *e, unsigned n);
void mdu_lanes_store(mdu_lanes *e, unsigned n, lane_byte byte);

#endif
