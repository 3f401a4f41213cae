#include "verify/engines/lanes/memory.h"

#include "verify/engines/lanes/chips.h"
#include "verify/engines/lanes/notices.h"
#include "verify/engines/lanes/stores.h"

static int chips_at(const mdu_lanes *e, uint16_t address) {
    return e->layout->page_has_mdu[address >> 8]
               ? mdu_wiring_address(&e->groups.now->wiring, address)
               : MDU_NOT_SELECTED;
}

static bool may_reach_chips(const mdu_lanes *e, lane_address address) {
    return e->task->options.board.mapped && mdu_lanes_any_page(e, address, e->layout->page_has_mdu);
}

void mdu_lanes_read_unused(mdu_lanes *e, unsigned n, unsigned offset, unsigned cycle) {
    const lane_group *g = e->groups.now;
    if (!register_shared(g, n) &&
        !(may_reach_chips(e, mdu_address_plus(mdu_lanes_address_in(e, g, n), offset)) &&
          make_register_shared(e, n)))
        return;
    int reg = chips_at(e, (uint16_t)(register_of(g, n) + offset));
    if (reg != MDU_NOT_SELECTED)
        mdu_lanes_read_chips_unused(e, reg, cycle);
}

lane_byte mdu_lanes_fetch(mdu_lanes *e, uint16_t address, unsigned cycle) {
    int reg = chips_at(e, address);
    if (reg != MDU_NOT_SELECTED)
        return mdu_lanes_read_chips(e, reg, cycle);
    lane_byte byte = mdu_lanes_peek(e, e->groups.now, address);
    return (lane_byte){byte.value, byte.marks & MDU_TRAVELLING};
}

/* The usual look-up: in a table of the image's, on pages that nothing has stored to. */
static bool look_up(mdu_lanes *e, lane_byte *byte, lane_value high, lane_value low) {
    const uint8_t *mask = column_of(e, e->groups.now->mask);
    mdu_summary pages = {.min = high, .max = high}, lows = {.min = 0, .max = 0xFF};
    if (!is_shared(high))
        e->ops.byte_range(&pages, mask, column_of(e, high));
    for (unsigned page = pages.min; page <= pages.max; page++)
        if (!e->slots.page_plain[page])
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
    const uint8_t *mask = column_of(e, e->groups.now->mask), *first = memchr(mask, 0xFF, MDU_BLOCK);
    lane_value is_alike;
    uint8_t *alike = new_column(e, &is_alike);
    byte->marks = e->slots.lane_marks[first - mask];
    for (unsigned i = 0; i < MDU_BLOCK; i++)
        alike[i] = e->slots.lane_marks[i] == byte->marks;
    mdu_lanes_make_shared(e, is_alike);
    discard(e, is_alike);
}

static lane_byte read_memory(mdu_lanes *e, lane_address address) {
    lane_byte byte = mdu_lanes_peek(e, e->groups.now, address);
    if (byte.marks & MDU_UNITED && mdu_lanes_is_kept_apart(e, SLOT_ANY_MEMORY) &&
        !e->step.committed && !mdu_lanes_slot_at(e, address))
        part_by_marks(e, &byte);
    if (byte.marks & MDU_EXPOSED && e->groups.now)
        mdu_lanes_notice(e, mdu_site_at(MDU_SITE_EXPOSED_LOAD, e->step.at),
                         column_of(e, e->groups.now->mask), byte.marks);
    if (mdu_load_shows_link_order(e->layout, e->step.at, byte.marks) && e->groups.now)
        mdu_lanes_notice(e, mdu_site_at(MDU_SITE_SAVED_LINK, 0), column_of(e, e->groups.now->mask),
                         byte.marks);
    return (lane_byte){byte.value, byte.marks & MDU_TRAVELLING};
}

lane_byte mdu_lanes_load(mdu_lanes *e, unsigned n, unsigned cycle) {
    lane_group *g = e->groups.now;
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
                                   : mdu_lanes_read_chips(e, reg, cycle);
}

/* Lanes whose addresses may reach the MDU, or have no room for a base, go one address at a time. */
void mdu_lanes_store(mdu_lanes *e, unsigned n, lane_byte byte, unsigned cycle) {
    lane_group *g = e->groups.now;
    if (!register_shared(g, n)) {
        lane_address address = mdu_lanes_address_in(e, g, n);
        if (!may_reach_chips(e, address) && mdu_lanes_keep_address(e, address)) {
            mdu_lanes_write_memory(e, n, address, byte);
            return;
        }
        if (!make_register_shared(e, n))
            return;
    }
    int reg = chips_at(e, register_of(g, n));
    if (reg == MDU_NOT_SELECTED)
        mdu_lanes_write_memory(e, n, folded(e, register_of(g, n)), byte);
    else
        mdu_lanes_write_chips(e, reg, byte, cycle);
}
