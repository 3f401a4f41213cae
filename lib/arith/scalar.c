/* One operation at a time: the host's arithmetic, and the pulses only after an overflow. */
#include <mdu/arith.h>

#include "lib/arith/pulse.h"

static inline mdu_result multiply(uint32_t x, uint32_t z, uint32_t y, unsigned bits) {
    uint32_t mask = mdu_width_mask(bits);
    uint64_t product = (uint64_t)(x & mask) * (z & mask) + (y & mask);
    return (mdu_result){(uint32_t)(product >> bits), (uint32_t)product & mask, 0, bits + 1};
}

static mdu_result overflow(mdu_datapath path, unsigned bits) {
    for (unsigned pulse = 0; pulse <= bits; pulse++)
        mdu_div_pulse(&path, bits, pulse == bits);
    return (mdu_result){path.y, path.z, 1, bits + 1};
}

static inline mdu_result divide(uint32_t y, uint32_t z, uint32_t x, unsigned bits) {
    uint32_t mask = mdu_width_mask(bits);
    x &= mask;
    y &= mask;
    z &= mask;
    if (x <= y)
        return overflow((mdu_datapath){.x = x, .y = y, .z = z}, bits);
    if (bits <= 16) { /* a 32-bit division is the quicker one on most CPUs */
        uint32_t dividend = y << bits | z;
        return (mdu_result){dividend % x, dividend / x, 0, bits + 1};
    }
    uint64_t dividend = (uint64_t)y << bits | z;
    return (mdu_result){(uint32_t)(dividend % x), (uint32_t)(dividend / x), 0, bits + 1};
}

mdu_result mdu_mul8(uint8_t x, uint8_t z, uint8_t y) {
    return multiply(x, z, y, 8);
}

mdu_result mdu_div8(uint8_t y, uint8_t z, uint8_t x) {
    return divide(y, z, x, 8);
}

mdu_result mdu_mul16(uint16_t x, uint16_t z, uint16_t y) {
    return multiply(x, z, y, 16);
}

mdu_result mdu_div16(uint16_t y, uint16_t z, uint16_t x) {
    return divide(y, z, x, 16);
}

mdu_result mdu_mul24(uint32_t x, uint32_t z, uint32_t y) {
    return multiply(x, z, y, 24);
}

mdu_result mdu_div24(uint32_t y, uint32_t z, uint32_t x) {
    return divide(y, z, x, 24);
}

mdu_result mdu_mul32(uint32_t x, uint32_t z, uint32_t y) {
    return multiply(x, z, y, 32);
}

mdu_result mdu_div32(uint32_t y, uint32_t z, uint32_t x) {
    return divide(y, z, x, 32);
}
