/* The slots that stand for bytes of memory, and how those that overlap are kept in step. */
#include "verify/engines/lanes/memory.h"

void mdu_lanes_clear_memory(mdu_lanes *e) {
    for (unsigned slot = e->first_memory_slot; slot < e->slot_count; slot++)
        e->slot_of[(uint16_t)e->slot_address[slot]] = 0;
    e->slot_count = e->first_memory_slot;
    e->base_count = 1;
    if (e->indexed_count)
        memset(e->page_indexed, 0, sizeof e->page_indexed);
    e->indexed_count = 0;
    memcpy(e->page_plain, e->first_plain, sizeof e->page_plain);
    memset(e->page_stored, 0, sizeof e->page_stored);
}

unsigned mdu_lanes_slot_at(const mdu_lanes *e, lane_address address) {
    if (!base_of(address))
        return e->page_stored[address >> 8] ? e->slot_of[address] : 0;
    for (unsigned i = e->indexed_count; i--;)
        if (e->slot_address[e->indexed[i]] == address)
            return e->indexed[i];
    return 0;
}

/* Finds the group's lanes in which a slot of another base is at the address. */
static unsigned overlap(const mdu_lanes *e, uint8_t *lanes, const lane_group *g,
                        lane_address address, unsigned slot) {
    lane_address other = e->slot_address[slot];
    if (base_of(other) == base_of(address) || !mdu_lanes_may_meet(e, address, other, 1))
        return 0;
    return e->ops.meet(lanes, column_of(e, g->mask), e->bases[base_of(address)].lane,
                       e->bases[base_of(other)].lane, (uint16_t)(other - address),
                       e->layout->address_mask);
}

/* A byte that is being put together. */
typedef struct {
    lane_byte byte;
    bool is_own;    /* its column is new, and may change */
    bool by_lane;   /* e->lane_marks has its marks */
    bool uses_slot; /* so it holds for one group only */
} mosaic;

static uint8_t *open_up(mdu_lanes *e, mosaic *m) {
    if (!m->is_own) {
        const uint8_t *old = column_of(e, m->byte.value);
        copy_column(e, new_column(e, &m->byte.value), old);
    }
    for (unsigned i = 0; !m->by_lane && i < MDU_BLOCK; i++)
        e->lane_marks[i] = m->byte.marks;
    m->is_own = m->by_lane = true;
    return e->columns[m->byte.value - FIRST_COLUMN];
}

static void gather_background(mdu_lanes *e, mosaic *m, lane_address address, const uint16_t *at) {
    _Alignas(64) uint8_t high[MDU_BLOCK], low[MDU_BLOCK];
    unsigned least = least_of(e, address), spread = e->bases[base_of(address)].spread;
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
        e->lane_marks[i] = ~e->layout->known[at[i]] & MDU_UNSET;
}

static void lay_plain_slots_over(mdu_lanes *e, mosaic *m, const lane_group *g, lane_address address,
                                 const uint16_t *at) {
    unsigned slot = e->first_memory_slot;
    while (slot < e->slot_count && (base_of(e->slot_address[slot]) ||
                                    !mdu_lanes_may_meet(e, address, e->slot_address[slot], 1)))
        slot++;
    if (slot == e->slot_count)
        return;
    uint8_t *out = open_up(e, m);
    m->uses_slot = true;
    for (unsigned i = 0; i < MDU_BLOCK; i++) {
        if ((slot = e->slot_of[at[i]])) {
            out[i] =
                is_shared(g->slot[slot]) ? (uint8_t)g->slot[slot] : column_of(e, g->slot[slot])[i];
            e->lane_marks[i] = g->marks[slot];
        }
    }
}

static void lay_indexed_slots_over(mdu_lanes *e, mosaic *m, const lane_group *g,
                                   lane_address address) {
    _Alignas(64) uint8_t lanes[MDU_BLOCK];
    for (unsigned k = 0; k < e->indexed_count; k++) {
        unsigned slot = e->indexed[k], found = overlap(e, lanes, g, address, slot);
        m->uses_slot |= found != 0;
        if (!(found & MDU_SOME_YES))
            continue;
        uint8_t *out = open_up(e, m);
        e->ops.blend(out, lanes, column_of(e, g->slot[slot]), out);
        mdu_marks marks = g->marks[slot], *restrict all = e->lane_marks;
        for (unsigned i = 0; i < MDU_BLOCK; i++)
            all[i] ^= (all[i] ^ marks) & (0U - (lanes[i] & 1U));
    }
}

static mdu_marks marks_of_the_lanes(const mdu_lanes *e, const uint8_t *mask) {
    mdu_marks any = 0, all = ~(mdu_marks)0;
    for (unsigned i = 0; i < MDU_BLOCK; i++) {
        any |= e->lane_marks[i] & (0U - (mask[i] & 1U));
        all &= e->lane_marks[i] | ((mask[i] & 1U) - 1U);
    }
    return blurred(e, MAX_SLOTS, any, all);
}

/* What is at an address that has no slot. */
static mosaic put_together(mdu_lanes *e, const lane_group *g, lane_address address) {
    mosaic m = {.is_own = false};
    if (base_of(address)) {
        _Alignas(64) uint16_t at[MDU_BLOCK];
        gather_background(e, &m, address, mdu_lanes_spell(e, at, address));
        lay_plain_slots_over(e, &m, g, address, at);
    } else {
        m.byte = background_byte(e, address);
    }
    if (base_of(address) || e->page_indexed[address >> 8])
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
    mosaic m = {.uses_slot = base_of(address) || e->page_indexed[address >> 8]};
    if (!m.uses_slot)
        m.byte = background_byte(e, address);
    for (lane_group *g = e->groups; g < e->groups + e->groups_used; g++) {
        if (!g->live)
            continue;
        if (m.uses_slot || m.by_lane)
            m = put_together(e, g, address);
        e->references[g->slot[slot] = m.byte.value]++;
        g->marks[slot] = m.byte.marks;
    }
}

/* 0 if there is no room for another. */
static unsigned new_slot(mdu_lanes *e, lane_address address) {
    unsigned slot = e->slot_count, least = least_of(e, address);
    if (slot == MAX_SLOTS || !columns_left(e, e->groups_used + COLUMNS_PER_STEP))
        return 0;
    fill_new_slot(e, slot, address);
    e->slot_count++;
    e->slot_address[slot] = address;
    e->slot_by_routine[slot] = false;
    if (base_of(address))
        e->indexed[e->indexed_count++] = (uint16_t)slot;
    else
        e->slot_of[address] = (uint16_t)slot;
    for (unsigned at = least >> 8; at <= (least + e->bases[base_of(address)].spread) >> 8; at++) {
        unsigned page = at & e->layout->address_mask >> 8;
        e->page_stored[page] = true;
        e->page_plain[page] = false;
        e->page_indexed[page] |= base_of(address) != 0;
    }
    if (e->entered)
        mdu_lanes_rate_slot(e, slot);
    return slot;
}

static bool keep_in_step(mdu_lanes *e, lane_group *g, lane_address address, lane_byte byte) {
    _Alignas(64) uint8_t lanes[MDU_BLOCK];
    for (unsigned slot = e->first_memory_slot; slot < e->slot_count; slot++) {
        unsigned found = overlap(e, lanes, g, address, slot);
        if (!(found & MDU_SOME_YES))
            continue;
        if (!columns_left(e, COLUMNS_PER_STEP))
            return false;
        lane_byte mixed = byte;
        if (found & MDU_SOME_NO) {
            e->ops.blend(new_column(e, &mixed.value), lanes, column_of(e, byte.value),
                         column_of(e, g->slot[slot]));
            mixed.marks = blurred(e, slot, byte.marks, g->marks[slot]);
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
    put_byte(e, e->now, slot, byte);
    bool may_overlap = base_of(address) || e->page_indexed[address >> 8];
    return !may_overlap || keep_in_step(e, e->now, address, byte) ? slot : 0;
}
