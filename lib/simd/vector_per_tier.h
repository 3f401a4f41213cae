/*
 * The vector layer that the kernels are written in. A tier's header (sse2.h, avx2.h, avx512.h or
 * neon.h) defines TIER if this build has that tier, and puts the layer together:
 *
 *   vector_per_tier.h     what C's operators give on vectors of any size
 *   unmasked_per_tier.h   conditions, where they have no registers of their own
 *   generic_per_tier.h    the other integer functions, on the compiler's generic vectors
 *   floats_per_tier.h     floats, where the instructions take their rounding from a register
 *   derived_per_tier.h    what is made of those
 *
 * Those five say what each function does. A tier overrides the ones that it does better, and the
 * AVX tiers, being wider, replace generic_per_tier.h whole. A tier also defines:
 *
 *   VEC_BYTES
 *   VEC_HAS_MASKS       conditions have registers of their own
 *   VEC_HAS_LOOKUP      v_lookup exists
 *   VEC_HAS_FMA         vf_fma and vd_fma round once
 *   VEC_HAS_ESTIMATES   vf_rough_reciprocal and vd_rough_reciprocal exist
 *   VEC_HAS_SATURATION  there are instructions for v_narrow, and for narrow saturated sums
 *
 * `lane` is a lane's width in bits, and always a constant. The layer is little-endian.
 */
#ifndef MDU_LIB_SIMD_VECTOR_PER_TIER_H
#define MDU_LIB_SIMD_VECTOR_PER_TIER_H

#include "lib/simd/build.h"

#include <string.h>

typedef uint64_t vec __attribute__((vector_size(VEC_BYTES)));
typedef uint32_t vec_u32 __attribute__((vector_size(VEC_BYTES)));
typedef uint16_t vec_u16 __attribute__((vector_size(VEC_BYTES)));
typedef uint8_t vec_u8 __attribute__((vector_size(VEC_BYTES)));
typedef int64_t vec_s64 __attribute__((vector_size(VEC_BYTES)));
typedef int32_t vec_s32 __attribute__((vector_size(VEC_BYTES)));
typedef int16_t vec_s16 __attribute__((vector_size(VEC_BYTES)));
typedef int8_t vec_s8 __attribute__((vector_size(VEC_BYTES)));
typedef float vecf __attribute__((vector_size(VEC_BYTES)));
typedef double vecd __attribute__((vector_size(VEC_BYTES)));

#define V_ZERO ((vec){0})

/* Applies a C operator to the unsigned, or the signed, lanes of a and b. */
#define LANEWISE(a, op, b, lane)                                                                   \
    ((lane) == 8    ? (vec)((vec_u8)(a)op(vec_u8)(b))                                              \
     : (lane) == 16 ? (vec)((vec_u16)(a)op(vec_u16)(b))                                            \
     : (lane) == 32 ? (vec)((vec_u32)(a)op(vec_u32)(b))                                            \
                    : (vec)((vec)(a)op(vec)(b)))
#define LANEWISE_SIGNED(a, op, b, lane)                                                            \
    ((lane) == 8    ? (vec)((vec_s8)(a)op(vec_s8)(b))                                              \
     : (lane) == 16 ? (vec)((vec_s16)(a)op(vec_s16)(b))                                            \
     : (lane) == 32 ? (vec)((vec_s32)(a)op(vec_s32)(b))                                            \
                    : (vec)((vec_s64)(a)op(vec_s64)(b)))

INLINE vec v_load(const void *from) {
    vec value;
    memcpy(&value, from, sizeof value);
    return value;
}

INLINE void v_store(void *to, vec value) {
    memcpy(to, &value, sizeof value);
}

/* Hides a value's origin. gcc would load it again for each use, or undo a cheaper form. */
INLINE vec v_opaque(vec value) {
#if BUILDS_X86 && !defined(__clang__) && !defined(MDU_EMULATE_AVX512)
    __asm__("" : "+v"(value));
#endif
    return value;
}

INLINE vec v_splat(uint64_t value, unsigned lane) {
    return lane == 8    ? (vec)((vec_u8){0} + (uint8_t)value)
           : lane == 16 ? (vec)((vec_u16){0} + (uint16_t)value)
           : lane == 32 ? (vec)((vec_u32){0} + (uint32_t)value)
                        : V_ZERO + value;
}

INLINE vec v_top_bit(unsigned lane) {
    return v_splat(UINT64_C(1) << (lane - 1), lane);
}

INLINE vec v_add(vec a, vec b, unsigned lane) {
    return LANEWISE(a, +, b, lane);
}

INLINE vec v_sub(vec a, vec b, unsigned lane) {
    return LANEWISE(a, -, b, lane);
}

/* For lanes of 16 and 32 bits. */
INLINE vec v_mullo(vec a, vec b, unsigned lane) {
    return lane == 16 ? (vec)((vec_u16)a * (vec_u16)b) : (vec)((vec_u32)a * (vec_u32)b);
}

/* The count of a shift must be below the lane's width. */
INLINE vec v_shl(vec a, unsigned count, unsigned lane) {
    return lane == 8    ? (vec)((vec_u16)a << (int)count) & v_splat(0xFFU << count, 8)
           : lane == 16 ? (vec)((vec_u16)a << (int)count)
           : lane == 32 ? (vec)((vec_u32)a << count)
                        : a << count;
}

INLINE vec v_shr(vec a, unsigned count, unsigned lane) {
    return lane == 8    ? (vec)((vec_u16)a >> (int)count) & v_splat(0xFFU >> count, 8)
           : lane == 16 ? (vec)((vec_u16)a >> (int)count)
           : lane == 32 ? (vec)((vec_u32)a >> count)
                        : a >> count;
}

/* Shifts the sign in. */
INLINE vec v_sar(vec a, unsigned count, unsigned lane) {
    if (lane == 16 || lane == 32)
        return lane == 16 ? (vec)((vec_s16)a >> (int)count) : (vec)((vec_s32)a >> count);
    if (lane == 64 && VEC_HAS_MASKS)
        return (vec)((vec_s64)a >> count);
    vec sign = v_splat(UINT64_C(1) << (lane - 1) >> count, lane);
    return v_sub(v_shr(a, count, lane) ^ sign, sign, lane);
}

/* All ones in the negative lanes. */
INLINE vec v_sign(vec a, unsigned lane) {
    return lane == 8    ? (vec)((vec_s8)a < 0)
           : lane == 16 ? (vec)((vec_s16)a >> 15)
           : lane == 32 ? (vec)((vec_s32)a >> 31)
                        : (vec)((vec_s64)a >> 63);
}

/* Drops the top byte of 24-bit elements. */
INLINE vec v_trim(vec a, unsigned bits) {
    return bits == 24 ? a & v_splat(0xFFFFFF, 32) : a;
}

/* Ones in every byte from `bytes` on, for `bytes` from -64 to 64. */
INLINE vec v_beyond(ptrdiff_t bytes) {
    static const int64_t edge[24] = {[8] = -1, -1, -1, -1, -1, -1, -1, -1,
                                     -1,       -1, -1, -1, -1, -1, -1, -1};
    return v_load((const uint8_t *)edge + 64 - bytes);
}

/* How the floats round between fp_enter and fp_leave. */
typedef enum {
    FP_NEAREST,
    FP_DOWN
} fp_mode;

INLINE vecf vf_splat(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (vecf)v_splat(bits, 32);
}

INLINE vecd vd_splat(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (vecd)v_splat(bits, 64);
}

INLINE vecf vf_power_of_two(int exponent) {
    return (vecf)v_splat((uint32_t)(127 + exponent) << 23, 32);
}

INLINE vecd vd_power_of_two(int exponent) {
    return (vecd)v_splat((uint64_t)(1023 + exponent) << 52, 64);
}

/* For signed lanes within 2^24, which convert exactly and so raise nothing. */
INLINE vecf vf_from_small(vec a) {
    return __builtin_convertvector((vec_s32)a, vecf);
}

#endif
