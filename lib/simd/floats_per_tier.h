/*
 * The vector layer's floats (vf_) and doubles (vd_), where a register sets the rounding.
 *
 * They are used between fp_enter and fp_leave, which keep the caller's mode and flags. The names
 * that end in _down need FP_DOWN. The others round as fp_enter was told, except on AVX-512, where
 * they always round to nearest. A function that is said to be exact raises nothing in any mode, and
 * needs neither call. All arithmetic must depend on a load that follows fp_enter, or the compiler
 * could move it ahead.
 *
 * No macro shows some fast-math flags, so each operation is one instruction whatever the flags are:
 * its result passes through an empty asm statement, and the compiler can combine it with no other.
 * Quotients and roots, which it could replace with estimates, are written in assembly.
 *
 * Before this file a tier defines VEC_REGISTER, its asm constraint, and the macros DIVIDE and ROOT.
 * It adds these functions, and may loosen the others up to the relative errors given:
 *
 *   vf_fma, vd_fma             a * b + c
 *   vf_round, vf_truncate      to a signed 32-bit lane: the nearest, and toward zero
 *   vf_from_unsigned(n)        n or n + 1, rounded; with VEC_HAS_MASKS, n
 *   vf_inverse_root            2^-11, and 2^-14 with VEC_HAS_MASKS; for a normal argument
 *   v*_rough_reciprocal        1.5 * 2^-12, and for doubles 2^-23 more
 *   vf_nearest, vd_nearest     the nearest integer, ties to even, and in `rest` what is left; for
 *                              normal numbers, below 2^31 and 2^51; exact
 *   vd_from_signed             the first half of the 32-bit lanes, in order; exact
 *   vd_from_floats             the same, of floats
 *
 * tests/simd/bounds/ proves these bounds for the tiers that use an estimate.
 */
#ifndef MDU_LIB_SIMD_FLOATS_PER_TIER_H
#define MDU_LIB_SIMD_FLOATS_PER_TIER_H

#include "lib/simd/unmasked_per_tier.h"

INLINE vecf vf_opaque(vecf value) {
    __asm__("" : "+" VEC_REGISTER(value));
    return value;
}

INLINE vecd vd_opaque(vecd value) {
    __asm__("" : "+" VEC_REGISTER(value));
    return value;
}

INLINE vecf vf_add(vecf a, vecf b) {
    return vf_opaque(a + b);
}

INLINE vecf vf_mul(vecf a, vecf b) {
    return vf_opaque(a * b);
}

/* Correctly rounded on every tier. */
INLINE vecf vf_true_divide(vecf a, vecf b) {
    DIVIDE(a, b, "ps", "4s");
    return a;
}

/* 2^-21 */
INLINE vecf vf_divide(vecf a, vecf b) {
    return vf_true_divide(a, b);
}

/* 2^-14 */
INLINE vecf vf_reciprocal(vecf a) {
    return vf_true_divide(vf_splat(1), a);
}

/* 2^-20 */
INLINE vecf vf_root(vecf a) {
    ROOT(a, "ps", "4s");
    return a;
}

INLINE vecf vf_from_signed(vec a) {
    return vf_opaque(__builtin_convertvector((vec_s32)a, vecf));
}

INLINE vecd vd_add(vecd a, vecd b) {
    return vd_opaque(a + b);
}

INLINE vecd vd_mul(vecd a, vecd b) {
    return vd_opaque(a * b);
}

INLINE vecd vd_true_divide(vecd a, vecd b) {
    DIVIDE(a, b, "pd", "2d");
    return a;
}

/* 2^-41 */
INLINE vecd vd_divide(vecd a, vecd b) {
    return vd_true_divide(a, b);
}

/* 2^-39 */
INLINE vecd vd_root(vecd a) {
    ROOT(a, "pd", "2d");
    return a;
}

#define vf_divide_down vf_true_divide
#define vf_fma_down vf_fma
#define vf_round_down vf_round
#define vd_divide_down vd_true_divide
#define vd_add_down vd_add
#define vd_fma_down vd_fma

/* high * 2^32 + low, rounded, where the words lie in the mantissas of 2^84 and 2^52. */
INLINE vecd vd_join_mantissas(vec low, vec high) {
    return vd_add(vd_add((vecd)high, vd_splat(-(0x1p84 + 0x1p52))), (vecd)low);
}

/* Of 64-bit lanes, rounded. */
INLINE vecd vd_from_unsigned(vec a) {
    return vd_join_mantissas((a & UINT32_MAX) | (vec)vd_splat(0x1p52),
                             a >> 32 | (vec)vd_splat(0x1p84));
}

/* Half of the numbers high:low, as a zip takes them, rounded. */
INLINE vecd vd_from_words(vec low, vec high, bool second) {
    vec low_power = v_splat((1023 + 52) << 20, 32), high_power = v_splat((1023 + 84) << 20, 32);
    return second
               ? vd_join_mantissas(v_zip_high(low, low_power, 32), v_zip_high(high, high_power, 32))
               : vd_join_mantissas(v_zip_low(low, low_power, 32), v_zip_low(high, high_power, 32));
}

#endif
