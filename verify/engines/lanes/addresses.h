/* Addresses that differ from lane to lane, as a base and an offset. */
#ifndef MDU_VERIFY_ENGINES_LANES_ADDRESSES_H
#define MDU_VERIFY_ENGINES_LANES_ADDRESSES_H

#include "verify/engines/lanes/pool.h"

bool mdu_lanes_init_addresses(mdu_lanes *e);

/* Forgets every base but 0. */
void mdu_lanes_clear_addresses(mdu_lanes *e);

static inline unsigned base_of(lane_address address) {
    return address >> 16;
}

static inline lane_address folded(const mdu_lanes *e, lane_address address) {
    return address & (~0xFFFFU | e->layout->address_mask);
}

/* These are right for the lanes in the mask, and last until the next such call unless kept. */
lane_address mdu_lanes_address_of(mdu_lanes *e, const uint32_t *words, const uint8_t *mask);
lane_address mdu_lanes_address_in(mdu_lanes *e, const lane_group *g, unsigned n);

/* False if there is no room for its base. */
bool mdu_lanes_keep_address(mdu_lanes *e, lane_address address);
bool mdu_lanes_can_keep_addresses(const mdu_lanes *e);

/* Each lane's address, folded. Returns `out`. */
const uint16_t *mdu_lanes_list_addresses(const mdu_lanes *e, uint16_t *out, lane_address address);

/* The addresses are from `least`, which is folded, to `least + spread`. */
typedef struct {
    unsigned least, spread;
} lane_span;

lane_span mdu_lanes_span(const mdu_lanes *e, lane_address address);

/* Parts the mask by whether two addresses are the same. Returns MDU_SOME_YES and MDU_SOME_NO. */
unsigned mdu_lanes_meet(const mdu_lanes *e, uint8_t *yes, const uint8_t *mask, lane_address a,
                        lane_address b);

/* Whether, in some lane, `address` may be one of the `count` from `first` up. */
bool mdu_lanes_may_meet(const mdu_lanes *e, lane_address address, lane_address first,
                        unsigned count);

/* Whether some lane's address may be on a page that has this property. */
bool mdu_lanes_any_page(const mdu_lanes *e, lane_address address, const bool *pages);

/* Whether some lane's address may hold a byte of the image. */
bool mdu_lanes_touches_image(const mdu_lanes *e, lane_address address);

#endif
