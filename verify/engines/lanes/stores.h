/* What stores tell: how deep the stack is, what an interrupt could overwrite, and their sites. */
#ifndef MDU_VERIFY_ENGINES_LANES_STORES_H
#define MDU_VERIFY_ENGINES_LANES_STORES_H

#include "verify/engines/lanes/slots.h"

void mdu_lanes_clear_stores(mdu_lanes *e);
void mdu_lanes_note_new_slot(mdu_lanes *e, unsigned slot);

/* Before the call, and at the routine's entry. False if the lanes cannot follow that R2. */
bool mdu_lanes_note_callers_r2(mdu_lanes *e, const lane_group *g);
bool mdu_lanes_note_stack_top(mdu_lanes *e, const lane_group *g);

/* The running group stores to memory, by way of R(n). It may end. */
void mdu_lanes_write_memory(mdu_lanes *e, unsigned n, lane_address address, lane_byte byte);

static inline void note_who_stored(mdu_lanes *e, const lane_group *g, unsigned slot) {
    e->stores.by_routine[slot] |= g->inside;
}

/* Marks the stored bytes that lie from `nearest` to `farthest` below R2 as exposed. */
void mdu_lanes_expose(mdu_lanes *e, lane_group *g, unsigned nearest, unsigned farthest);

static inline bool may_be_interrupted(const mdu_lanes *e, const lane_group *g, unsigned pc) {
    return g->slot[MDU_CELL_IE] && !mdu_in_helpers(e->layout, pc);
}

#endif
