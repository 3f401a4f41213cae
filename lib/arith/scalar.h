/* One operation on the host's arithmetic, with the pulses only after an overflow. */
#ifndef MDU_LIB_ARITH_SCALAR_H
#define MDU_LIB_ARITH_SCALAR_H

#include <mdu/arith.h>

#include "lib/arith/pulse.h"

static inline mdu_result mdu_multiply(uint32_t x, uint32_t z, uint32_t y, unsigned bits) {
    uint32_t mask = mdu_width_mask(bits);
    uint64_t product = (uint64_t)(x & mask) * (z & mask) + (y & mask);
    return (mdu_result){(uint32_t)(product >> bits), (uint32_t)product & mask, 0, bits + 1};
}

static inline mdu_result mdu_divide_by_pulses(mdu_datapath path, unsigned bits) {
    for (unsigned pulse = 0; pulse < bits; pulse++)
        mdu_div_pulse(&path, bits, false);
    mdu_div_pulse(&path, bits, true);
    return (mdu_result){path.y, path.z, 1, bits + 1};
}

static inline mdu_result mdu_divide(uint32_t y, uint32_t z, uint32_t x, unsigned bits) {
    uint32_t mask = mdu_width_mask(bits);
    x &= mask;
    y &= mask;
    z &= mask;
    if (x <= y)
        return mdu_divide_by_pulses((mdu_datapath){.x = x, .y = y, .z = z}, bits);
    if (bits <= 16) { /* a 32-bit division is the quicker one on most CPUs */
        uint32_t dividend = y << bits | z;
        return (mdu_result){dividend % x, dividend / x, 0, bits + 1};
    }
    uint64_t dividend = (uint64_t)y << bits | z;
    return (mdu_result){(uint32_t)(dividend % x), (uint32_t)(dividend / x), 0, bits + 1};
}

#endif
