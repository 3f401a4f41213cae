/*
 * The vector layer that the kernels are written in. This part is what the compiler's vector types
 * give on any instruction set; avx2.h, avx512.h and neon.h define VEC_BYTES, include it, and add:
 *
 *   vmask, VEC_HAS_MASKS          a condition per lane, and whether it has registers of its own
 *   v_ge, v_below                 unsigned >= and <; 64-bit v_ge needs values below 2^63
 *   v_equal, v_negative           ==, and the top bit
 *   v_add_if, v_sub_if, v_inc_if  on the lanes of a mask
 *   v_select, v_select_by_sign    a where a mask (a lane's top bit) is set, and b elsewhere
 *   mask_or, mask_any, mask_count
 *   v_any_common                  whether a & b has any bit set
 *   v_min, v_max                  unsigned
 *   v_excess8                     a - b in bytes, or 0; only where there are no mask registers
 *   v_min16_signed, v_abs         of signed lanes
 *   v_mulhi16, v_mul_even         the high half of 16 x 16; 64-bit products of even 32-bit lanes;
 *                                 each has a _signed twin
 *   v_mul_q15                     the low 16 bits of the signed (a * b + 2^14) >> 15
 *   v_give_sign                   a magnitude with the sign of a * b; it must be 0 where a or b is
 *   v_odd_twice                   each odd 32-bit lane, in its own place and in the one below
 *   v_zip_low, v_zip_high         interleave a and b, a first, within each 16 bytes
 *   v_narrow                      undoes a zip with zeros; saturates values below the top bit
 *   v_even32, v_odd32             undo a 32-bit zip
 *   v_join_even, v_join_odd       the even (odd) lanes of a and b, interleaved, a first
 *   v_join_middle                 bits 16 to 47 of the 64-bit lanes of a and b, interleaved
 *   v_blend_odd                   the even lanes of a and the odd lanes of b
 *   v_lookup                      bytes from a table of 16, for indices below 16
 *   v_load_part, v_store_part     the first bytes of a vector; the rest loads as zeros
 *   v_store_flags                 a byte of 0 or 1 for each of the first lanes; returns their sum
 *   vf_ and vd_ functions         floats and doubles, rounding to nearest, with the bounds below
 *   fp_enter, fp_leave            bracket those, which may then raise "inexact" and nothing else
 *
 *   vf_from_unsigned(n)   n or n + 1, rounded      vf_reciprocal   relative error <= 2^-14
 *   vf_divide             relative error <= 2^-21  vd_divide       relative error <= 2^-41
 *   vd_floor              as a 64-bit lane whose low 52 bits are right
 *
 * `lane` is a lane's width in bits, and always a constant. The layer is little-endian.
 */
#ifndef MDU_LIB_KERNELS_SIMD_VECTOR_H
#define MDU_LIB_KERNELS_SIMD_VECTOR_H

#include "lib/kernels/kernels.h"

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

/* Hides a value's origin. gcc would load it again for each use, or undo a shift by lanes. */
INLINE vec v_opaque(vec value) {
#if defined(__AVX2__) && (VEC_BYTES == 32 || defined(__AVX512F__))
    __asm__("" : "+v"(value));
#endif
    return value;
}

INLINE void v_store(void *to, vec value) {
    memcpy(to, &value, sizeof value);
}

INLINE vec v_splat(uint64_t value, unsigned lane) {
    return lane == 8    ? (vec)((vec_u8){0} + (uint8_t)value)
           : lane == 16 ? (vec)((vec_u16){0} + (uint16_t)value)
           : lane == 32 ? (vec)((vec_u32){0} + (uint32_t)value)
                        : V_ZERO + value;
}

INLINE vec v_add(vec a, vec b, unsigned lane) {
    return LANEWISE(a, +, b, lane);
}

INLINE vec v_sub(vec a, vec b, unsigned lane) {
    return LANEWISE(a, -, b, lane);
}

INLINE vec v_mullo(vec a, vec b, unsigned lane) {
    return LANEWISE(a, *, b, lane);
}

/* The count must be below the lane's width. */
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

/* A count for LANEWISE shifts, which x86 does faster than by one count that is no constant. */
INLINE vec v_counts(unsigned count, unsigned lane) {
    return v_opaque(v_splat(count, lane));
}

/* Shifts the sign in. For lanes of 16 and 32 bits. */
INLINE vec v_sar(vec a, unsigned count, unsigned lane) {
    return lane == 16 ? (vec)((vec_s16)a >> (int)count) : (vec)((vec_s32)a >> count);
}

/* All ones in the negative lanes. */
INLINE vec v_sign(vec a, unsigned lane) {
    return lane == 8 ? (vec)((vec_s8)a < 0) : v_sar(a, lane - 1, lane);
}

/* Drops the top byte of 24-bit elements. */
INLINE vec v_trim(vec a, unsigned bits) {
    return bits == 24 ? a & v_splat(0xFFFFFF, 32) : a;
}

/* Ones in every byte from `bytes` on. */
INLINE vec v_beyond(size_t bytes) {
    static const uint64_t edge[16] = {[8] = UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX,
                                      UINT64_MAX,       UINT64_MAX, UINT64_MAX, UINT64_MAX};
    return v_load((const uint8_t *)edge + 64 - bytes);
}

INLINE vecf vf_splat(float value) {
    return value - (vecf){0};
}

INLINE vecd vd_splat(double value) {
    return value - (vecd){0};
}

/* For lanes below 2^24, which convert exactly and so raise nothing. */
INLINE vecf vf_from_small(vec a) {
    return __builtin_convertvector((vec_s32)a, vecf);
}

#endif
