/* The running group's fetches, loads and stores, and what a store tells about the stack. */
#include "verify/engines/lanes/memory.h"

static int chips_at(const mdu_lanes *e, uint16_t address) {
    return e->layout->page_has_mdu[address >> 8] ? mdu_wiring_address(&e->now->wiring, address)
                                                 : MDU_NOT_SELECTED;
}

static bool may_reach_chips(const mdu_lanes *e, lane_address address) {
    return e->task->options.board.mapped && mdu_lanes_any_page(e, address, e->layout->page_has_mdu);
}

lane_byte mdu_lanes_fetch(mdu_lanes *e, uint16_t address) {
    if (chips_at(e, address) != MDU_NOT_SELECTED) {
        give_up(e, MDU_SLOW_NEAR_MDU);
        return (lane_byte){0, 0};
    }
    lane_byte byte = mdu_lanes_peek(e, e->now, address);
    return (lane_byte){byte.value, byte.marks & MDU_TRAVELLING};
}

/* The usual look-up: in a table of the image's, on pages that nothing has stored to. */
static bool look_up(mdu_lanes *e, lane_byte *byte, lane_value high, lane_value low) {
    const uint8_t *mask = column_of(e, e->now->mask);
    mdu_summary pages = {.min = high, .max = high}, lows = {.min = 0, .max = 0xFF};
    if (!is_shared(high))
        e->ops.byte_range(&pages, mask, column_of(e, high));
    for (unsigned page = pages.min; page <= pages.max; page++)
        if (!e->page_plain[page])
            return false;
    if (pages.min == pages.max && !e->layout->page_known[pages.min])
        e->ops.byte_range(&lows, mask, column_of(e, low));
    unsigned first = pages.min << 8 | lows.min, last = pages.max << 8 | lows.max;
    if (e->layout->known_run[first] <= last - first)
        return false;
    const uint8_t *memory = e->layout->bytes;
    uint8_t *out = new_column(e, &byte->value);
    byte->marks = 0;
    if (pages.min == pages.max)
        e->ops.gather(out, memory + (pages.min << 8), NULL, column_of(e, low));
    else
        e->ops.gather(out, memory, column_of(e, high), column_of(e, low));
    return true;
}

/* Some lanes have read set bytes and some have not. Goes on with those that are like the first. */
static void part_by_marks(mdu_lanes *e, lane_byte *byte) {
    const uint8_t *mask = column_of(e, e->now->mask), *first = memchr(mask, 0xFF, MDU_BLOCK);
    lane_value is_alike;
    uint8_t *alike = new_column(e, &is_alike);
    byte->marks = e->lane_marks[first - mask];
    for (unsigned i = 0; i < MDU_BLOCK; i++)
        alike[i] = e->lane_marks[i] == byte->marks;
    mdu_lanes_make_shared(e, is_alike);
    discard(e, is_alike);
}

static lane_byte read_memory(mdu_lanes *e, lane_address address) {
    lane_byte byte = mdu_lanes_peek(e, e->now, address);
    if (byte.marks & MDU_BLURRED && e->apart >> SLOT_ANY_MEMORY && !e->committed &&
        !mdu_lanes_slot_at(e, address))
        part_by_marks(e, &byte);
    if (byte.marks & MDU_EXPOSED && e->now)
        mdu_lanes_notice(e, mdu_site_at(MDU_SITE_EXPOSED_LOAD, e->at), column_of(e, e->now->mask),
                         byte.marks);
    return (lane_byte){byte.value, byte.marks & MDU_TRAVELLING};
}

lane_byte mdu_lanes_load(mdu_lanes *e, unsigned n) {
    lane_group *g = e->now;
    lane_byte byte = {0, 0};
    if (!register_shared(g, n)) {
        if (look_up(e, &byte, g->slot[2 * n + 1], g->slot[2 * n]))
            return byte;
        lane_address address = mdu_lanes_address_in(e, g, n);
        if (!may_reach_chips(e, address))
            return read_memory(e, address);
        if (!make_register_shared(e, n))
            return byte;
    }
    int reg = chips_at(e, register_of(g, n));
    return reg == MDU_NOT_SELECTED ? read_memory(e, folded(e, register_of(g, n)))
                                   : mdu_lanes_read_chips(e, reg);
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
    mdu_lanes_spell(e, at, address);
    mdu_lanes_spell(e, tops, r2);
    for (unsigned i = 0; i < MDU_BLOCK; i++) {
        unsigned below = (unsigned)(tops[i] - at[i]) & e->layout->address_mask;
        found |= mask[i] & (below - nearest <= farthest - nearest ? MDU_SOME_YES : MDU_SOME_NO);
    }
    return found;
}

static mdu_marks exposed_if(const mdu_lanes *e, mdu_marks marks, unsigned found) {
    if (!(found & MDU_SOME_YES))
        return marks;
    return blurred(e, MAX_SLOTS, marks | MDU_EXPOSED,
                   found & MDU_SOME_NO ? marks : marks | MDU_EXPOSED);
}

void mdu_lanes_expose(mdu_lanes *e, lane_group *g, unsigned nearest, unsigned farthest) {
    lane_address r2 = mdu_lanes_address_in(e, g, 2);
    for (unsigned slot = e->first_memory_slot; slot < e->slot_count; slot++)
        if (g->marks[slot] & MDU_STORED)
            g->marks[slot] = exposed_if(
                e, g->marks[slot], lies_below(e, g, e->slot_address[slot], r2, nearest, farthest));
}

static bool may_be_deepest(const mdu_lanes *e, lane_address address) {
    unsigned deepest = MDU_STACK_BYTES - 1;
    return e->tally->stack_bytes < deepest &&
           mdu_lanes_may_meet(e, address, mdu_address_plus(e->stack_top, 1 - deepest),
                              deepest - e->tally->stack_bytes);
}

static void note_depth(mdu_lanes *e, lane_group *g, lane_address address) {
    lane_value deepest = g->slot[SLOT_DEPTH];
    unsigned fold = e->layout->address_mask;
    if (is_shared(deepest) && base_of(address) == base_of(e->stack_top)) {
        uint8_t depth = mdu_stack_depth(e->stack_top, address, fold);
        g->slot[SLOT_DEPTH] = depth > deepest ? depth : deepest;
        return;
    }
    _Alignas(64) uint16_t at[MDU_BLOCK], tops[MDU_BLOCK];
    mdu_lanes_spell(e, at, address);
    mdu_lanes_spell(e, tops, e->stack_top);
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
    if (!base_of(address | e->callers_r2))
        return is_watched(e, mdu_store_site(e->task, address, e->callers_r2));
    return mdu_lanes_touches_image(e, address) ||
           (!e->task->contract->writes_line &&
            mdu_lanes_may_meet(e, address, mdu_address_plus(e->callers_r2, 1), MDU_STACK_BYTES));
}

static void notice_store(mdu_lanes *e, const lane_group *g, lane_address address) {
    const uint8_t *mask = column_of(e, g->mask);
    if (!base_of(address | e->callers_r2)) {
        mdu_lanes_notice(e, mdu_store_site(e->task, address, e->callers_r2), mask, 0);
        return;
    }
    _Alignas(64) uint16_t at[MDU_BLOCK], tops[MDU_BLOCK];
    _Alignas(64) uint8_t lanes[MDU_BLOCK];
    mdu_lanes_spell(e, at, address);
    mdu_lanes_spell(e, tops, e->callers_r2);
    for (unsigned i = 0; i < MDU_BLOCK; i++)
        lanes[i] = is_watched(e, mdu_store_site(e->task, at[i], tops[i])) ? mask[i] : 0;
    mdu_lanes_notice(e, MDU_SITES, lanes, 0);
}

void mdu_lanes_rate_slot(mdu_lanes *e, unsigned slot) {
    lane_address address = e->slot_address[slot];
    e->slot_notable[slot] = may_be_deepest(e, address) || may_reach_a_site(e, address);
}

static void write_memory(mdu_lanes *e, unsigned n, lane_address address, lane_byte byte) {
    lane_group *g = e->now;
    e->committed = true;
    byte.marks |= MDU_STORED;
    if (n != 2 && may_be_interrupted(e, g, e->at))
        byte.marks = exposed_if(e, byte.marks,
                                lies_below(e, g, address, mdu_lanes_address_in(e, g, 2), 1,
                                           e->layout->interrupt_reach));
    unsigned slot = mdu_lanes_poke(e, address, byte);
    if (!slot) {
        give_up(e, MDU_SLOW_MEMORY);
        return;
    }
    e->slot_by_routine[slot] |= g->inside;
    if (!g->inside || !e->slot_notable[slot])
        return;
    if (g->p != e->layout->return_helper && may_be_deepest(e, address))
        note_depth(e, g, address);
    if (may_reach_a_site(e, address))
        notice_store(e, g, address);
}

/* Lanes whose addresses may reach the MDU, or have no room for a base, go one address at a time. */
void mdu_lanes_store(mdu_lanes *e, unsigned n, lane_byte byte) {
    lane_group *g = e->now;
    if (!register_shared(g, n)) {
        lane_address address = mdu_lanes_address_in(e, g, n);
        if (!may_reach_chips(e, address) && mdu_lanes_keep_address(e, address)) {
            write_memory(e, n, address, byte);
            return;
        }
        if (!make_register_shared(e, n))
            return;
    }
    int reg = chips_at(e, register_of(g, n));
    if (reg == MDU_NOT_SELECTED)
        write_memory(e, n, folded(e, register_of(g, n)), byte);
    else
        mdu_lanes_write_chips(e, reg, byte);
}
