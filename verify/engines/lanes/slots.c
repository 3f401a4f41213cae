#include "verify/engines/lanes/slots.h"

#include "verify/engines/lanes/stores.h"

void mdu_lanes_init_slots(mdu_lanes *e) {
    e->slots.first = e->task->options.board.units ? SLOT_CHIP + MDU_CHIP_CELLS : SLOT_OVERFLOW;
    for (unsigned page = 0; page << 8 <= e->layout->address_mask; page++)
        e->slots.first_plain[page] = !e->layout->page_has_mdu[page];
}

void mdu_lanes_clear_slots(mdu_lanes *e) {
    for (unsigned slot = e->slots.first; slot < e->slots.count; slot++)
        e->slots.at[(uint16_t)e->slots.address[slot]] = 0;
    e->slots.count = e->slots.first;
    if (e->slots.indexed_count)
        memset(e->slots.page_indexed, 0, sizeof e->slots.page_indexed);
    e->slots.indexed_count = 0;
    memcpy(e->slots.page_plain, e->slots.first_plain, sizeof e->slots.page_plain);
    memset(e->slots.page_stored, 0, sizeof e->slots.page_stored);
}

unsigned mdu_lanes_slot_at(const mdu_lanes *e, lane_address address) {
    if (!base_of(address))
        return e->slots.page_stored[address >> 8] ? e->slots.at[address] : 0;
    for (unsigned i = e->slots.indexed_count; i--;)
        if (e->slots.address[e->slots.indexed[i]] == address)
            return e->slots.indexed[i];
    return 0;
}

/* Finds the group's lanes in which a slot of another base is at the address. */
static unsigned overlap(const mdu_lanes *e, uint8_t *lanes, const lane_group *g,
                        lane_address address, unsigned slot) {
    lane_address other = e->slots.address[slot];
    if (base_of(other) == base_of(address) || !mdu_lanes_may_meet(e, address, other, 1))
        return 0;
    return mdu_lanes_meet(e, lanes, column_of(e, g->mask), address, other);
}

/* A byte that is being put together. */
typedef struct {
    lane_byte byte;
    bool is_own;    /* its column is new, and may change */
    bool by_lane;   /* `lane_marks` has its marks */
    bool uses_slot; /* so it holds for one group only */
} partial_byte;

static uint8_t *make_changeable(mdu_lanes *e, partial_byte *m) {
    if (!m->is_own) {
        const uint8_t *old = column_of(e, m->byte.value);
        copy_column(e, new_column(e, &m->byte.value), old);
    }
    for (unsigned i = 0; !m->by_lane && i < MDU_BLOCK; i++)
        e->slots.lane_marks[i] = m->byte.marks;
    m->is_own = m->by_lane = true;
    return changeable_column(e, m->byte.value);
}

static void gather_background(mdu_lanes *e, partial_byte *m, lane_address address,
                              const uint16_t *at) {
    _Alignas(64) uint8_t high[MDU_BLOCK], low[MDU_BLOCK];
    lane_span span = mdu_lanes_span(e, address);
    unsigned least = span.least, spread = span.spread;
    for (unsigned page = least >> 8; page <= (least + spread) >> 8; page++)
        mdu_background_at(e->background, page << 8 & e->layout->address_mask);
    bool one_page = least % 256 + spread < 256;
    e->ops.part16(high, low, at);
    e->ops.gather(new_column(e, &m->byte.value),
                  e->background->bytes + (one_page ? least & 0xFF00 : 0), one_page ? NULL : high,
                  low);
    m->is_own = true;
    m->byte.marks = e->layout->known_run[least] > spread ? 0 : MDU_UNSET;
    m->by_lane = m->byte.marks && mdu_lanes_touches_image(e, address);
    for (unsigned i = 0; m->by_lane && i < MDU_BLOCK; i++)
        e->slots.lane_marks[i] = ~e->layout->known[at[i]] & MDU_UNSET;
}

static void lay_plain_slots_over(mdu_lanes *e, partial_byte *m, const lane_group *g,
                                 lane_address address, const uint16_t *at) {
    unsigned slot = e->slots.first;
    while (slot < e->slots.count && (base_of(e->slots.address[slot]) ||
                                     !mdu_lanes_may_meet(e, address, e->slots.address[slot], 1)))
        slot++;
    if (slot == e->slots.count)
        return;
    uint8_t *out = make_changeable(e, m);
    m->uses_slot = true;
    for (unsigned i = 0; i < MDU_BLOCK; i++) {
        if ((slot = e->slots.at[at[i]])) {
            out[i] =
                is_shared(g->slot[slot]) ? (uint8_t)g->slot[slot] : column_of(e, g->slot[slot])[i];
            e->slots.lane_marks[i] = g->marks[slot];
        }
    }
}

static void lay_indexed_slots_over(mdu_lanes *e, partial_byte *m, const lane_group *g,
                                   lane_address address) {
    _Alignas(64) uint8_t lanes[MDU_BLOCK];
    for (unsigned k = 0; k < e->slots.indexed_count; k++) {
        unsigned slot = e->slots.indexed[k], found = overlap(e, lanes, g, address, slot);
        m->uses_slot |= found != 0;
        if (!(found & MDU_SOME_YES))
            continue;
        uint8_t *out = make_changeable(e, m);
        e->ops.blend(out, lanes, column_of(e, g->slot[slot]), out);
        mdu_marks marks = g->marks[slot], *restrict all = e->slots.lane_marks;
        for (unsigned i = 0; i < MDU_BLOCK; i++)
            all[i] ^= (all[i] ^ marks) & (0U - (lanes[i] & 1U));
    }
}

static mdu_marks marks_of_the_lanes(const mdu_lanes *e, const uint8_t *mask) {
    mdu_marks any = 0, all = ~(mdu_marks)0;
    for (unsigned i = 0; i < MDU_BLOCK; i++) {
        any |= e->slots.lane_marks[i] & (0U - (mask[i] & 1U));
        all &= e->slots.lane_marks[i] | ((mask[i] & 1U) - 1U);
    }
    return united_marks(e, MAX_SLOTS, any, all);
}

/* What is at an address that has no slot. */
static partial_byte put_together(mdu_lanes *e, const lane_group *g, lane_address address) {
    partial_byte m = {.is_own = false};
    if (base_of(address)) {
        _Alignas(64) uint16_t at[MDU_BLOCK];
        gather_background(e, &m, address, mdu_lanes_list_addresses(e, at, address));
        lay_plain_slots_over(e, &m, g, address, at);
    } else {
        m.byte = background_byte(e, address);
    }
    if (base_of(address) || e->slots.page_indexed[address >> 8])
        lay_indexed_slots_over(e, &m, g, address);
    if (m.by_lane)
        m.byte.marks = marks_of_the_lanes(e, column_of(e, g->mask));
    return m;
}

lane_byte mdu_lanes_peek(mdu_lanes *e, const lane_group *g, lane_address address) {
    address = folded(e, address);
    unsigned slot = mdu_lanes_slot_at(e, address);
    return slot ? byte_in(g, slot) : put_together(e, g, address).byte;
}

static void fill_new_slot(mdu_lanes *e, unsigned slot, lane_address address) {
    partial_byte m = {.uses_slot = base_of(address) || e->slots.page_indexed[address >> 8]};
    if (!m.uses_slot)
        m.byte = background_byte(e, address);
    unsigned count;
    lane_group *groups = mdu_lanes_all_groups(e, &count);
    for (lane_group *g = groups; g < groups + count; g++) {
        if (!g->live)
            continue;
        if (m.uses_slot || m.by_lane)
            m = put_together(e, g, address);
        g->slot[slot] = hold(e, m.byte.value);
        g->marks[slot] = m.byte.marks;
    }
}

/* 0 if there is no room for another. */
static unsigned new_slot(mdu_lanes *e, lane_address address) {
    unsigned slot = e->slots.count, groups;
    mdu_lanes_all_groups(e, &groups);
    if (slot == MAX_SLOTS || !columns_left(e, groups + COLUMNS_PER_STEP))
        return 0;
    fill_new_slot(e, slot, address);
    e->slots.count++;
    e->slots.address[slot] = address;
    if (base_of(address))
        e->slots.indexed[e->slots.indexed_count++] = (uint16_t)slot;
    else
        e->slots.at[address] = (uint16_t)slot;
    lane_span span = mdu_lanes_span(e, address);
    for (unsigned at = span.least >> 8; at <= (span.least + span.spread) >> 8; at++) {
        unsigned page = at & e->layout->address_mask >> 8;
        e->slots.page_stored[page] = true;
        e->slots.page_plain[page] = false;
        e->slots.page_indexed[page] |= base_of(address) != 0;
    }
    mdu_lanes_note_new_slot(e, slot);
    return slot;
}

static bool keep_in_step(mdu_lanes *e, lane_group *g, lane_address address, lane_byte byte) {
    _Alignas(64) uint8_t lanes[MDU_BLOCK];
    for (unsigned slot = e->slots.first; slot < e->slots.count; slot++) {
        unsigned found = overlap(e, lanes, g, address, slot);
        if (!(found & MDU_SOME_YES))
            continue;
        if (!columns_left(e, COLUMNS_PER_STEP))
            return false;
        lane_byte mixed = byte;
        if (found & MDU_SOME_NO) {
            e->ops.blend(new_column(e, &mixed.value), lanes, column_of(e, byte.value),
                         column_of(e, g->slot[slot]));
            mixed.marks = united_marks(e, slot, byte.marks, g->marks[slot]);
        }
        put_byte(e, g, slot, mixed);
    }
    return true;
}

unsigned mdu_lanes_poke(mdu_lanes *e, lane_address address, lane_byte byte) {
    address = folded(e, address);
    unsigned slot = mdu_lanes_slot_at(e, address);
    if (!slot && !(slot = new_slot(e, address)))
        return 0;
    put_byte(e, e->groups.now, slot, byte);
    bool may_overlap = base_of(address) || e->slots.page_indexed[address >> 8];
    return !may_overlap || keep_in_step(e, e->groups.now, address, byte) ? slot : 0;
}

void mdu_lanes_check_slots(const mdu_lanes *e) {
    for (unsigned slot = e->slots.first; slot < e->slots.count; slot++) {
        MDU_ASSERT(mdu_lanes_slot_at(e, e->slots.address[slot]) == slot);
        MDU_ASSERT(!mdu_lanes_any_page(e, e->slots.address[slot], e->slots.page_plain));
    }
}
