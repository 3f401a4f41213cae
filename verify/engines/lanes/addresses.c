#include "verify/engines/lanes/addresses.h"

enum {
    MAX_BASES = 128
};

typedef struct {
    _Alignas(64) uint16_t lane[MDU_BLOCK];
    uint16_t least, spread; /* each is from `least` to `least + spread` */
} lane_base;

struct lane_addresses {
    unsigned count;
    lane_base bases[MAX_BASES + 1]; /* the one behind the last is for an address not yet kept */
};

bool mdu_lanes_init_addresses(mdu_lanes *e) {
    return (e->addresses = take_aligned(&e->arena, sizeof *e->addresses));
}

void mdu_lanes_clear_addresses(mdu_lanes *e) {
    e->addresses->count = 1;
}

static const lane_base *base_for(const mdu_lanes *e, lane_address address) {
    MDU_ASSERT(base_of(address) <= e->addresses->count);
    return &e->addresses->bases[base_of(address)];
}

static uint16_t *new_base(mdu_lanes *e) {
    return e->addresses->bases[e->addresses->count].lane;
}

static unsigned least_of(const mdu_lanes *e, lane_address address) {
    return (base_for(e, address)->least + address) & e->layout->address_mask;
}

lane_span mdu_lanes_span(const mdu_lanes *e, lane_address address) {
    return (lane_span){least_of(e, address), base_for(e, address)->spread};
}

static unsigned first_lane(const uint8_t *mask) {
    const uint8_t *first = memchr(mask, 0xFF, MDU_BLOCK);
    return first ? (unsigned)(first - mask) : 0;
}

/* Of the new base, which is used only if no known one differs from it by a mere offset. */
static lane_address find_base(mdu_lanes *e, const uint8_t *mask) {
    _Alignas(64) uint8_t same[MDU_BLOCK];
    _Alignas(64) uint16_t unused[MDU_BLOCK];
    lane_base *trial = &e->addresses->bases[e->addresses->count];
    unsigned first = first_lane(mask), other = first + (MDU_BLOCK - 1 - first) * 5 / 7;
    for (unsigned base = 0; base < e->addresses->count; base++) {
        const uint16_t *known = e->addresses->bases[base].lane;
        uint16_t offset = (uint16_t)(trial->lane[first] - known[first]);
        if ((!mask[other] || (uint16_t)(trial->lane[other] - known[other]) == offset) &&
            !(e->ops.meet(same, mask, trial->lane, known, offset, 0xFFFF) & MDU_SOME_NO))
            return folded(e, base << 16 | offset);
    }
    mdu_summary range;
    e->ops.fill_outside(trial->lane, mask, trial->lane[first]);
    e->ops.summarize(&range, unused, mask, trial->lane);
    trial->least = (uint16_t)range.min;
    trial->spread = (uint16_t)(range.max - range.min);
    return e->addresses->count << 16;
}

lane_address mdu_lanes_address_of(mdu_lanes *e, const uint32_t *words, const uint8_t *mask) {
    e->ops.narrow(new_base(e), words);
    return find_base(e, mask);
}

lane_address mdu_lanes_address_in(mdu_lanes *e, const lane_group *g, unsigned n) {
    if (register_shared(g, n))
        return folded(e, register_of(g, n));
    e->ops.join16(new_base(e), (const uint8_t *[]){column_of(e, g->slot[2 * n]),
                                                   column_of(e, g->slot[2 * n + 1])});
    return find_base(e, column_of(e, g->mask));
}

bool mdu_lanes_keep_address(mdu_lanes *e, lane_address address) {
    if (base_of(address) == MAX_BASES)
        return false;
    e->addresses->count += base_of(address) == e->addresses->count;
    return true;
}

bool mdu_lanes_can_keep_addresses(const mdu_lanes *e) {
    return e->addresses->count < MAX_BASES;
}

unsigned mdu_lanes_meet(const mdu_lanes *e, uint8_t *yes, const uint8_t *mask, lane_address a,
                        lane_address b) {
    return e->ops.meet(yes, mask, base_for(e, a)->lane, base_for(e, b)->lane, (uint16_t)(b - a),
                       e->layout->address_mask);
}

const uint16_t *mdu_lanes_list_addresses(const mdu_lanes *e, uint16_t *out, lane_address address) {
    e->ops.offset(out, base_for(e, address)->lane, (uint16_t)address, e->layout->address_mask);
    return out;
}

bool mdu_lanes_may_meet(const mdu_lanes *e, lane_address address, lane_address first,
                        unsigned count) {
    unsigned fold = e->layout->address_mask;
    if (base_of(address) == base_of(first))
        return ((address - first) & fold) < count;
    unsigned ahead = least_of(e, address) - least_of(e, first);
    return (ahead & fold) < base_for(e, first)->spread + count ||
           (-ahead & fold) <= base_for(e, address)->spread;
}

bool mdu_lanes_any_page(const mdu_lanes *e, lane_address address, const bool *pages) {
    unsigned least = least_of(e, address), last = least + base_for(e, address)->spread;
    for (unsigned page = least >> 8; page <= last >> 8; page++)
        if (pages[page & e->layout->address_mask >> 8])
            return true;
    return false;
}

bool mdu_lanes_touches_image(const mdu_lanes *e, lane_address address) {
    unsigned least = least_of(e, address), count = base_for(e, address)->spread + 1U;
    return least + count > e->layout->address_mask + 1U ||
           memchr(e->layout->known + least, 0xFF, count);
}
