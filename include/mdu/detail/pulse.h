/*
 * Private: no name here is part of the interface.
 *
 * One shift pulse: the definition of every result that the library gives.
 *
 * The datasheets give the operations, the pins and the count of pulses, but not the datapath, so
 * this is our model. Two shorter ways to a divide's overflow are tested against it: the vector
 * pulses of lib/batch, and mdu_detail_divide_overflowing.
 */
#ifndef MDU_DETAIL_PULSE_H
#define MDU_DETAIL_PULSE_H

#include <mdu/detail/integers.h>

typedef struct {
    uint32_t x, y, z;
    bool spill; /* the bit that a divide's last pulse shifted out of Y; false at the start */
} mdu_detail_datapath;

static inline bool mdu_detail_is_width(unsigned bits) {
    return bits == 8 || bits == 16 || bits == 24 || bits == 32;
}

static inline unsigned mdu_detail_clocks_per_pulse(unsigned bits, bool prescaler) {
    return !prescaler ? 1 : bits == 8 ? 2 : bits == 16 ? 4 : 8;
}

static inline unsigned mdu_detail_clocks(unsigned bits, bool prescaler) {
    return (bits + 1) * mdu_detail_clocks_per_pulse(bits, prescaler);
}

/* Returns the control bit: whether X was added. Nothing moves on the first pulse. */
static inline bool mdu_detail_mul_pulse(mdu_detail_datapath *path, unsigned bits, bool first) {
    if (first)
        return false;
    uint32_t add = path->z & 1;
    uint64_t sum = (uint64_t)path->y + (path->x & (0 - add));
    path->z = path->z >> 1 | (uint32_t)(sum & 1) << (bits - 1);
    path->y = (uint32_t)(sum >> 1);
    return add;
}

/*
 * Returns the control bit: whether X was subtracted, which on the first pulse is the overflow.
 * Y does not shift on the last pulse.
 */
static inline bool mdu_detail_div_pulse(mdu_detail_datapath *path, unsigned bits, bool last) {
    uint32_t mask = mdu_detail_mask(bits);
    uint32_t subtract = (uint32_t)path->spill | (uint32_t)(path->y >= path->x);
    path->y = (path->y - (path->x & (0 - subtract))) & mask;
    if (!last) {
        path->spill = path->y >> (bits - 1);
        path->y = (path->y << 1 | path->z >> (bits - 1)) & mask;
    }
    path->z = (path->z << 1 | subtract) & mask;
    return subtract;
}

#endif
