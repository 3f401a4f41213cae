/*
 * Memory as lanes see it: the background, with a slot for each address that anyone has stored to.
 *
 * Two slots with different bases may be the same byte in some lanes. A store goes to both there, so
 * that every slot of a live group always holds what is at its address, in each of its lanes.
 */
#ifndef MDU_VERIFY_ENGINES_LANES_SLOTS_H
#define MDU_VERIFY_ENGINES_LANES_SLOTS_H

#include "verify/engines/lanes/addresses.h"
#include "verify/engines/lanes/groups.h"

void mdu_lanes_init_slots(mdu_lanes *e);
void mdu_lanes_clear_slots(mdu_lanes *e);

/* These never reach the MDU. A peek's column may be new, and it has a memory's marks. */
unsigned mdu_lanes_slot_at(const mdu_lanes *e, lane_address address);
lane_byte mdu_lanes_peek(mdu_lanes *e, const lane_group *g, lane_address address);

/* For the running group. Returns the slot, or 0 if there is no room. */
unsigned mdu_lanes_poke(mdu_lanes *e, lane_address address, lane_byte byte);

/* For a checking build. */
void mdu_lanes_check_slots(const mdu_lanes *e);

/* A plain address that has no slot, on a page without indexed ones. */
static inline lane_byte background_byte(const mdu_lanes *e, unsigned address) {
    return e->layout->known[address]
               ? (lane_byte){e->layout->bytes[address], 0}
               : (lane_byte){mdu_background_make_byte(e->background, address), MDU_UNSET};
}

static inline lane_byte cell_of(mdu_lanes *e, const lane_group *g, uint32_t cell) {
    return cell < MDU_CPU_CELLS ? byte_in(g, cell) : mdu_lanes_peek(e, g, cell - MDU_CELL_MEMORY);
}

#endif
