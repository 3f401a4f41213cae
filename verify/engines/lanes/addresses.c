/* Addresses that differ from lane to lane, as a base and an offset. */
#include "verify/engines/lanes/memory.h"

static unsigned first_lane(const uint8_t *mask) {
    const uint8_t *first = memchr(mask, 0xFF, MDU_BLOCK);
    return first ? (unsigned)(first - mask) : 0;
}

lane_address mdu_lanes_try_addresses(mdu_lanes *e, const uint8_t *mask) {
    _Alignas(64) uint8_t same[MDU_BLOCK];
    _Alignas(64) uint16_t unused[MDU_BLOCK];
    lane_base *trial = &e->bases[e->base_count];
    unsigned first = first_lane(mask), other = first + (MDU_BLOCK - 1 - first) * 5 / 7;
    for (unsigned base = 0; base < e->base_count; base++) {
        const uint16_t *known = e->bases[base].lane;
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
    return e->base_count << 16;
}

lane_address mdu_lanes_address_in(mdu_lanes *e, const lane_group *g, unsigned n) {
    if (register_shared(g, n))
        return folded(e, register_of(g, n));
    e->ops.join16(trial_addresses(e), (const uint8_t *[]){column_of(e, g->slot[2 * n]),
                                                          column_of(e, g->slot[2 * n + 1])});
    return mdu_lanes_try_addresses(e, column_of(e, g->mask));
}

bool mdu_lanes_keep_address(mdu_lanes *e, lane_address address) {
    if (base_of(address) == MAX_BASES)
        return false;
    e->base_count += base_of(address) == e->base_count;
    return true;
}

const uint16_t *mdu_lanes_spell(const mdu_lanes *e, uint16_t *out, lane_address address) {
    e->ops.offset(out, e->bases[base_of(address)].lane, (uint16_t)address, e->layout->address_mask);
    return out;
}

bool mdu_lanes_may_meet(const mdu_lanes *e, lane_address address, lane_address first,
                        unsigned count) {
    unsigned fold = e->layout->address_mask;
    if (base_of(address) == base_of(first))
        return ((address - first) & fold) < count;
    unsigned ahead = least_of(e, address) - least_of(e, first);
    return (ahead & fold) < e->bases[base_of(first)].spread + count ||
           (-ahead & fold) <= e->bases[base_of(address)].spread;
}

bool mdu_lanes_any_page(const mdu_lanes *e, lane_address address, const bool *pages) {
    unsigned least = least_of(e, address), last = least + e->bases[base_of(address)].spread;
    for (unsigned page = least >> 8; page <= last >> 8; page++)
        if (pages[page & e->layout->address_mask >> 8])
            return true;
    return false;
}

bool mdu_lanes_touches_image(const mdu_lanes *e, lane_address address) {
    unsigned least = least_of(e, address), count = e->bases[base_of(address)].spread + 1U;
    return least + count > e->layout->address_mask + 1U ||
           memchr(e->layout->known + least, 0xFF, count);
}
