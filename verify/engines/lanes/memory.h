/*
 * Memory as lanes see it: the background, with a slot for each address that anyone has stored to.
 *
 * Two slots with different bases may be the same byte in some lanes. A store goes to both there, so
 * that every slot of a live group always holds what is at its address, in each of its lanes.
 */
#ifndef MDU_VERIFY_ENGINES_LANES_MEMORY_H
#define MDU_VERIFY_ENGINES_LANES_MEMORY_H

#include "verify/engines/lanes/groups.h"

static inline unsigned base_of(lane_address address) {
    return address >> 16;
}

static inline lane_address folded(const mdu_lanes *e, lane_address address) {
    return address & (~0xFFFFU | e->layout->address_mask);
}

/* addresses.c. Fill this with an address for each lane, and then ask for its lane_address. */
static inline uint16_t *trial_addresses(mdu_lanes *e) {
    return e->bases[e->base_count].lane;
}

/* It is right for the lanes in the mask, and lasts until the next trial unless it is kept. */
lane_address mdu_lanes_try_addresses(mdu_lanes *e, const uint8_t *mask);
lane_address mdu_lanes_address_in(mdu_lanes *e, const lane_group *g, unsigned n);

/* False if there is no room for its base. */
bool mdu_lanes_keep_address(mdu_lanes *e, lane_address address);

/* Each lane's address, folded. Returns `out`. */
const uint16_t *mdu_lanes_spell(const mdu_lanes *e, uint16_t *out, lane_address address);

/* The lowest of the addresses, folded. The others follow within their base's `spread`. */
static inline unsigned least_of(const mdu_lanes *e, lane_address address) {
    return (e->bases[base_of(address)].least + address) & e->layout->address_mask;
}

/* Whether, in some lane, `address` may be one of the `count` from `first` up. */
bool mdu_lanes_may_meet(const mdu_lanes *e, lane_address address, lane_address first,
                        unsigned count);

/* Whether some lane's address may be on a page that has this property. */
bool mdu_lanes_any_page(const mdu_lanes *e, lane_address address, const bool *pages);

/* Whether some lane's address may hold a byte of the image. */
bool mdu_lanes_touches_image(const mdu_lanes *e, lane_address address);

/* slots.c. These never reach the MDU. A peek's column may be new, and it has a memory's marks. */
void mdu_lanes_clear_memory(mdu_lanes *e);
unsigned mdu_lanes_slot_at(const mdu_lanes *e, lane_address address);
lane_byte mdu_lanes_peek(mdu_lanes *e, const lane_group *g, lane_address address);

/* For the running group. Returns the slot, or 0 if there is no room. */
unsigned mdu_lanes_poke(mdu_lanes *e, lane_address address, lane_byte byte);

/* A plain address that has no slot, on a page without indexed ones. */
static inline lane_byte background_byte(const mdu_lanes *e, unsigned address) {
    return e->layout->known[address]
               ? (lane_byte){e->layout->bytes[address], 0}
               : (lane_byte){mdu_background_make_byte(e->background, address), MDU_UNSET};
}

static inline lane_byte cell_of(mdu_lanes *e, const lane_group *g, uint32_t cell) {
    return cell < MDU_CPU_CELLS ? byte_in(g, cell) : mdu_lanes_peek(e, g, cell - MDU_CELL_MEMORY);
}

/* memory.c: the running group's accesses, at R(n). A load's column may be new. */
lane_byte mdu_lanes_fetch(mdu_lanes *e, uint16_t address);
lane_byte mdu_lanes_load(mdu_lanes *e, unsigned n);
void mdu_lanes_store(mdu_lanes *e, unsigned n, lane_byte byte);

/* Sets `slot_notable`, once a group has entered. */
void mdu_lanes_rate_slot(mdu_lanes *e, unsigned slot);

/* Marks the stored bytes that lie from `nearest` to `farthest` below R2 as exposed. */
void mdu_lanes_expose(mdu_lanes *e, lane_group *g, unsigned nearest, unsigned farthest);

static inline bool may_be_interrupted(const mdu_lanes *e, const lane_group *g, unsigned pc) {
    return g->slot[MDU_CELL_IE] && !mdu_in_helpers(e->layout, pc);
}

/* chips.c. An access is at the end of an instruction of two cycles. */
void mdu_lanes_start_chips(mdu_lanes *e, lane_group *g);
lane_byte mdu_lanes_read_chips(mdu_lanes *e, int reg);
void mdu_lanes_write_chips(mdu_lanes *e, int reg, lane_byte byte);
lane_byte mdu_lanes_input(mdu_lanes *e, unsigned port);
void mdu_lanes_output(mdu_lanes *e, unsigned port, lane_byte byte);
bool mdu_lanes_chips_agree(lane_group *a, lane_group *b);

#endif
