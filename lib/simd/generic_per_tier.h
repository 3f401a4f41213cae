/* The vector layer's integer functions, on the compiler's generic vectors of 16 bytes. */
#ifndef MDU_LIB_SIMD_GENERIC_PER_TIER_H
#define MDU_LIB_SIMD_GENERIC_PER_TIER_H

#define VEC_BYTES 16
#include "lib/simd/unmasked_per_tier.h"

#include "lib/simd/parts_per_tier.h"

#ifdef __clang__
#define SHUFFLE(Lanes, a, b, ...)                                                                  \
    ((vec)__builtin_shufflevector((Lanes)(a), (Lanes)(b), __VA_ARGS__))
#else
#define SHUFFLE(Lanes, a, b, ...)                                                                  \
    ((vec)__builtin_shuffle((Lanes)(a), (Lanes)(b), (Lanes){__VA_ARGS__}))
#endif

/* Conditions as numbers. */

INLINE bool v_any_common(vec a, vec b) {
    vec both = a & b;
    return both[0] | both[1];
}

INLINE bool mask_any(vmask mask) {
    return mask[0] | mask[1];
}

/* Arithmetic, on lanes of up to 32 bits. */

INLINE vec v_min(vec a, vec b, unsigned lane) {
    return v_select(v_below(b, a, lane), b, a, lane);
}

INLINE vec v_max(vec a, vec b, unsigned lane) {
    return v_select(v_below(a, b, lane), b, a, lane);
}

INLINE vec v_min_signed(vec a, vec b, unsigned lane) {
    return v_select(v_greater(a, b, lane), b, a, lane);
}

INLINE vec v_max_signed(vec a, vec b, unsigned lane) {
    return v_select(v_greater(b, a, lane), b, a, lane);
}

INLINE vec v_abs(vec a, unsigned lane) {
    return v_sub(a ^ v_sign(a, lane), v_sign(a, lane), lane);
}

/* -size where `sign` is negative. Where `sign` is 0, `size` must be. */
INLINE vec v_give_sign(vec size, vec sign, unsigned lane) {
    return v_sub(size ^ v_sign(sign, lane), v_sign(sign, lane), lane);
}

/* Each 32-bit lane by a count of its own. A count of 32 or more gives 0. */
INLINE vec v_shl_each(vec a, vec counts) {
    return (vec)((vec_u32)a << ((vec_u32)counts & 31)) & (vec)((vec_u32)counts < 32);
}

INLINE vec v_shr_each(vec a, vec counts) {
    return (vec)((vec_u32)a >> ((vec_u32)counts & 31)) & (vec)((vec_u32)counts < 32);
}

/* Moving lanes about. In wider vectors, each 16 bytes do so on their own. */

/* The first (last) lanes of a and b, interleaved, a first. */
INLINE vec v_zip_low(vec a, vec b, unsigned lane) {
    return lane == 8 ? SHUFFLE(vec_u8, a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23)
           : lane == 16 ? SHUFFLE(vec_u16, a, b, 0, 8, 1, 9, 2, 10, 3, 11)
                        : SHUFFLE(vec_u32, a, b, 0, 4, 1, 5);
}

INLINE vec v_zip_high(vec a, vec b, unsigned lane) {
    return lane == 8
               ? SHUFFLE(vec_u8, a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31)
           : lane == 16 ? SHUFFLE(vec_u16, a, b, 4, 12, 5, 13, 6, 14, 7, 15)
                        : SHUFFLE(vec_u32, a, b, 2, 6, 3, 7);
}

/* Undoes a zip: the low halves of lanes twice as wide as `lane`. */
INLINE vec v_low_halves(vec low, vec high, unsigned lane) {
    return lane == 8 ? SHUFFLE(vec_u8, low, high, 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26,
                               28, 30)
           : lane == 16 ? SHUFFLE(vec_u16, low, high, 0, 2, 4, 6, 8, 10, 12, 14)
                        : SHUFFLE(vec_u32, low, high, 0, 2, 4, 6);
}

INLINE vec v_high_halves32(vec low, vec high) {
    return SHUFFLE(vec_u32, low, high, 1, 3, 5, 7);
}

/* Puts what those two, or v_narrow, gave in the order of `low`, then `high`, across the whole
 * vector. */
INLINE vec v_in_order(vec a) {
    return a;
}

/* The first lanes of a, extended from one width to another, in order. */
INLINE vec v_widen(vec a, unsigned from, unsigned to, bool is_signed) {
    if (from == 8 && to > 8)
        a = v_zip_low(a, is_signed ? a : V_ZERO, 8);
    if (from < 32 && to == 32)
        a = v_zip_low(a, is_signed ? a : V_ZERO, 16);
    return is_signed ? v_sar(a, to - from, to) : a;
}

INLINE vec v_second_half(vec a) {
    return SHUFFLE(vec, a, a, 1, 1);
}

/* The even lanes of one vector and the odd lanes of another. */
INLINE vec v_blend_odd(vec even, vec odd, unsigned lane) {
    return v_select(v_splat(mdu_detail_mask(lane), 2 * lane), even, odd, lane);
}

/* The even (odd) lanes of a and b, interleaved, a first. */
INLINE vec v_join_even(vec a, vec b, unsigned lane) {
    return lane == 32 ? SHUFFLE(vec_u32, a, b, 0, 4, 2, 6)
                      : v_blend_odd(a, v_shl(b, lane, 2 * lane), lane);
}

INLINE vec v_join_odd(vec a, vec b, unsigned lane) {
    return lane == 32 ? SHUFFLE(vec_u32, a, b, 1, 5, 3, 7)
                      : v_blend_odd(v_shr(a, lane, 2 * lane), b, lane);
}

/* Bits 16 to 47 of the 64-bit lanes of a and b, interleaved. */
INLINE vec v_join_middle(vec a, vec b) {
    return v_blend_odd(a >> 16, b << 16, 32);
}

/* Each odd 32-bit lane, in its own place and in the one below. */
INLINE vec v_odd_twice(vec a) {
    return SHUFFLE(vec_u32, a, a, 1, 1, 3, 3);
}

/* Each lane changes places with its neighbour. */
INLINE vec v_swap_pairs(vec a, unsigned lane) {
    return lane == 32 ? SHUFFLE(vec_u32, a, a, 1, 0, 3, 2)
                      : v_shl(a, lane, 2 * lane) | v_shr(a, lane, 2 * lane);
}

/*
 * A tier adds the products:
 *
 *   v_mulhi16     the high halves of the 16-bit products
 *   v_mul_pairs   in each 32-bit lane, the sum of its two signed 16-bit products
 *   v_mul_q15     the low 16 bits of the signed (a * b + 2^14) >> 15
 *   v_mul_even    the 64-bit products of the even 32-bit lanes
 */

/* The sum of all 64-bit lanes. */
INLINE uint64_t v_sum64(vec a) {
    return a[0] + a[1];
}

/* The sum of the even 32-bit lanes, and above it that of the odd ones; each modulo 2^32. */
INLINE uint64_t v_sum_pairs32(vec a) {
    return v_add(a, v_second_half(a), 32)[0];
}

/* The first bytes of a vector; the rest loads as zeros. */

INLINE vec v_load_part(const uint8_t *from, size_t bytes) {
    return load_up_to_16(from, bytes);
}

INLINE void v_store_part(uint8_t *to, vec value, size_t bytes) {
    store_up_to_16(to, value, bytes);
}

/* The same for a constant power of two. The rest may load as anything. */
INLINE vec v_load_low(const uint8_t *from, size_t bytes) {
    return load_up_to_16(from, bytes);
}

INLINE void v_store_low(uint8_t *to, vec value, size_t bytes) {
    store_up_to_16(to, value, bytes);
}

/* A byte of 0 or 1 for each lane of a mask, at the start of a vector. */
INLINE vec v_flags(vmask mask, unsigned lane) {
    if (lane == 32)
        mask = v_low_halves(mask, mask, 16);
    if (lane > 8)
        mask = v_low_halves(mask, mask, 8);
    return mask & v_splat(1, 8);
}

#endif
