/* The vector layer's part for instruction sets without mask registers or embedded rounding. */
#ifndef MDU_LIB_KERNELS_SIMD_UNMASKED_H
#define MDU_LIB_KERNELS_SIMD_UNMASKED_H

#include "lib/kernels/simd/vector.h"

#define VEC_HAS_MASKS 0
typedef vec vmask; /* all ones in a true lane */

INLINE vmask v_negative(vec a, unsigned lane) {
    return LANEWISE_SIGNED(a, <, V_ZERO, lane);
}

INLINE vmask v_equal(vec a, vec b, unsigned lane) {
    return LANEWISE(a, ==, b, lane);
}

INLINE vec v_add_if(vmask mask, vec a, vec b, unsigned lane) {
    return v_add(a, b & mask, lane);
}

INLINE vec v_sub_if(vmask mask, vec a, vec b, unsigned lane) {
    return v_sub(a, b & mask, lane);
}

INLINE vec v_inc_if(vmask mask, vec a, unsigned lane) {
    return v_sub(a, mask, lane);
}

INLINE vmask mask_or(vmask a, vmask b) {
    return a | b;
}

INLINE vecf vf_add(vecf a, vecf b) {
    return a + b;
}

INLINE vecf vf_mul(vecf a, vecf b) {
    return a * b;
}

INLINE vecf vf_divide(vecf a, vecf b) {
    return a / b;
}

INLINE vecf vf_reciprocal(vecf a) {
    return 1.0F / a;
}

INLINE vecd vd_add(vecd a, vecd b) {
    return a + b;
}

INLINE vecd vd_mul(vecd a, vecd b) {
    return a * b;
}

INLINE vecd vd_divide(vecd a, vecd b) {
    return a / b;
}

/*
 * Up to 16 bytes, moved through two integers. A copy through memory would stall the vector load
 * that follows it.
 */
typedef uint64_t vec16 __attribute__((vector_size(16)));

INLINE uint64_t load_below_8(const uint8_t *from, size_t bytes) {
    if (bytes >= 4) {
        uint32_t low, high;
        memcpy(&low, from, 4);
        memcpy(&high, from + bytes - 4, 4);
        return low | (uint64_t)high << 8 * (bytes - 4);
    }
    if (!bytes)
        return 0;
    return from[0] | (uint64_t)from[bytes / 2] << 8 * (bytes / 2) |
           (uint64_t)from[bytes - 1] << 8 * (bytes - 1);
}

INLINE vec16 load_up_to_16(const uint8_t *from, size_t bytes) {
    if (bytes >= 16) {
        vec16 whole;
        memcpy(&whole, from, 16);
        return whole;
    }
    if (bytes < 8)
        return (vec16){load_below_8(from, bytes), 0};
    uint64_t low;
    memcpy(&low, from, 8);
    return (vec16){low, load_below_8(from + 8, bytes - 8)};
}

INLINE void store_up_to_16(uint8_t *to, vec16 value, size_t bytes) {
    if (bytes >= 16) {
        memcpy(to, &value, 16);
        return;
    }
    uint64_t rest = value[0];
    if (bytes & 8) {
        memcpy(to, &rest, 8);
        rest = value[1];
        to += 8;
    }
    if (!(bytes & 7))
        return;
    if (bytes & 4) {
        memcpy(to, &(uint32_t){(uint32_t)rest}, 4);
        rest >>= 32;
        to += 4;
    }
    if (bytes & 2) {
        memcpy(to, &(uint16_t){(uint16_t)rest}, 2);
        rest >>= 16;
        to += 2;
    }
    if (bytes & 1)
        *to = (uint8_t)rest;
}

#endif
