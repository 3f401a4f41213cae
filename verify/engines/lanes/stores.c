#include "verify/engines/lanes/stores.h"

#include "verify/engines/lanes/notices.h"

void mdu_lanes_clear_stores(mdu_lanes *e) {
    e->stores.entered = false;
}

/* Whether the address is from `nearest` to `farthest` below R2: MDU_SOME_YES and MDU_SOME_NO. */
static unsigned lies_below(const mdu_lanes *e, const lane_group *g, lane_address address,
                           lane_address r2, unsigned nearest, unsigned farthest) {
    if (!mdu_lanes_may_meet(e, address, mdu_address_plus(r2, -farthest), farthest - nearest + 1))
        return MDU_SOME_NO;
    if (base_of(address) == base_of(r2))
        return MDU_SOME_YES;
    _Alignas(64) uint16_t at[MDU_BLOCK], tops[MDU_BLOCK];
    const uint8_t *mask = column_of(e, g->mask);
    unsigned found = 0;
    mdu_lanes_list_addresses(e, at, address);
    mdu_lanes_list_addresses(e, tops, r2);
    for (unsigned i = 0; i < MDU_BLOCK; i++) {
        unsigned below = (unsigned)(tops[i] - at[i]) & e->layout->address_mask;
        found |= mask[i] & (below - nearest <= farthest - nearest ? MDU_SOME_YES : MDU_SOME_NO);
    }
    return found;
}

static mdu_marks exposed_if(const mdu_lanes *e, mdu_marks marks, unsigned found) {
    if (!(found & MDU_SOME_YES))
        return marks;
    return united_marks(e, MAX_SLOTS, marks | MDU_EXPOSED,
                        found & MDU_SOME_NO ? marks : marks | MDU_EXPOSED);
}

static bool may_meet_a_table(const mdu_lanes *e, lane_address first, unsigned count) {
    lane_span span = mdu_lanes_span(e, first);
    for (unsigned at = span.least; at < span.least + span.spread + count; at++)
        if (e->slots.in_table[at & e->layout->address_mask])
            return true;
    return false;
}

/* A table has no slots that could hold the mark, so its lanes are noticed at once. */
void mdu_lanes_expose(mdu_lanes *e, lane_group *g, unsigned nearest, unsigned farthest) {
    lane_address r2 = mdu_lanes_address_in(e, g, 2);
    if (e->slots.in_table &&
        may_meet_a_table(e, mdu_address_plus(r2, -farthest), farthest - nearest + 1))
        mdu_lanes_notice(e, MDU_SITES, column_of(e, g->mask), 0);
    for (unsigned slot = e->slots.first; slot < e->slots.count; slot++)
        if (g->marks[slot] & MDU_STORED)
            g->marks[slot] = exposed_if(
                e, g->marks[slot], lies_below(e, g, e->slots.address[slot], r2, nearest, farthest));
}

static bool may_be_deepest(const mdu_lanes *e, lane_address address) {
    unsigned deepest = MDU_STACK_BYTES - 1;
    return e->batch.tally->stack_bytes < deepest &&
           mdu_lanes_may_meet(e, address, mdu_address_plus(e->stores.stack_top, 1 - deepest),
                              deepest - e->batch.tally->stack_bytes);
}

static void note_depth(mdu_lanes *e, lane_group *g, lane_address address) {
    lane_value deepest = g->slot[SLOT_DEPTH];
    unsigned fold = e->layout->address_mask;
    if (is_shared(deepest) && base_of(address) == base_of(e->stores.stack_top)) {
        uint8_t depth = mdu_stack_depth(e->stores.stack_top, address, fold);
        g->slot[SLOT_DEPTH] = depth > deepest ? depth : deepest;
        return;
    }
    _Alignas(64) uint16_t at[MDU_BLOCK], tops[MDU_BLOCK];
    mdu_lanes_list_addresses(e, at, address);
    mdu_lanes_list_addresses(e, tops, e->stores.stack_top);
    const uint8_t *old = column_of(e, deepest);
    uint8_t *restrict deeper = new_column(e, &deepest);
    for (unsigned i = 0; i < MDU_BLOCK; i++) {
        uint8_t depth = mdu_stack_depth(tops[i], at[i], fold);
        deeper[i] = depth > old[i] ? depth : old[i];
    }
    put(e, &g->slot[SLOT_DEPTH], deepest);
}

static bool is_watched(const mdu_lanes *e, mdu_site site) {
    return site != MDU_SITES && mdu_watches(e->watch, site);
}

static bool may_reach_a_site(const mdu_lanes *e, lane_address address) {
    if (!base_of(address | e->stores.callers_r2))
        return is_watched(e, mdu_store_site(e->task, address, e->stores.callers_r2));
    return mdu_lanes_touches_image(e, address) ||
           (!e->task->contract->writes_line &&
            mdu_lanes_may_meet(e, address, mdu_address_plus(e->stores.callers_r2, 1),
                               MDU_STACK_BYTES));
}

static void notice_store(mdu_lanes *e, const lane_group *g, lane_address address) {
    const uint8_t *mask = column_of(e, g->mask);
    if (!base_of(address | e->stores.callers_r2)) {
        mdu_lanes_notice(e, mdu_store_site(e->task, address, e->stores.callers_r2), mask, 0);
        return;
    }
    _Alignas(64) uint16_t at[MDU_BLOCK], tops[MDU_BLOCK];
    _Alignas(64) uint8_t lanes[MDU_BLOCK];
    mdu_lanes_list_addresses(e, at, address);
    mdu_lanes_list_addresses(e, tops, e->stores.callers_r2);
    for (unsigned i = 0; i < MDU_BLOCK; i++)
        lanes[i] = is_watched(e, mdu_store_site(e->task, at[i], tops[i])) ? mask[i] : 0;
    mdu_lanes_notice(e, MDU_SITES, lanes, 0);
}

static void rate_slot(mdu_lanes *e, unsigned slot) {
    lane_address address = e->slots.address[slot];
    e->stores.notable[slot] = may_be_deepest(e, address) || may_reach_a_site(e, address);
}

void mdu_lanes_note_new_slot(mdu_lanes *e, unsigned slot) {
    e->stores.by_routine[slot] = false;
    if (e->stores.entered)
        rate_slot(e, slot);
}

bool mdu_lanes_note_callers_r2(mdu_lanes *e, const lane_group *g) {
    e->stores.callers_r2 = mdu_lanes_address_in(e, g, 2);
    return mdu_lanes_keep_address(e, e->stores.callers_r2);
}

/* One top of the stack serves all groups. */
bool mdu_lanes_note_stack_top(mdu_lanes *e, const lane_group *g) {
    lane_address top = mdu_lanes_address_in(e, g, 2);
    if (e->stores.entered ? e->stores.stack_top != top : !mdu_lanes_keep_address(e, top))
        return false;
    e->stores.entered = true;
    e->stores.stack_top = top;
    for (unsigned slot = e->slots.first; slot < e->slots.count; slot++)
        rate_slot(e, slot);
    return true;
}

void mdu_lanes_write_memory(mdu_lanes *e, unsigned n, lane_address address, lane_byte byte) {
    lane_group *g = e->groups.now;
    commit(&e->step);
    byte.marks |= mdu_store_marks(e->layout, e->step.at);
    if (n != 2 && may_be_interrupted(e, g, e->step.at))
        byte.marks = exposed_if(e, byte.marks,
                                lies_below(e, g, address, mdu_lanes_address_in(e, g, 2), 1,
                                           e->layout->interrupt_reach));
    unsigned slot = mdu_lanes_poke(e, address, byte);
    if (!slot) {
        give_up(e, MDU_SLOW_MEMORY);
        return;
    }
    note_who_stored(e, g, slot);
    if (!g->inside || !e->stores.notable[slot])
        return;
    if (g->p != e->layout->return_helper && may_be_deepest(e, address))
        note_depth(e, g, address);
    if (may_reach_a_site(e, address))
        notice_store(e, g, address);
}
