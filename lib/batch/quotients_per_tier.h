/*
 * Y:Z / X in vectors, for lanes with Y < X. Below, n = Y:Z, t = n / X and q = floor(t) < 2^W.
 *
 * Each method estimates the quotient to within one, and then lets the exact integer remainder
 * decide. The two parts are apart, so that a loop can start the slow one well ahead.
 * tests/simd/bounds/ proves the bounds of the estimates that cannot be tested on every input.
 */
#ifndef MDU_LIB_BATCH_QUOTIENTS_PER_TIER_H
#define MDU_LIB_BATCH_QUOTIENTS_PER_TIER_H

#include "lib/batch/products_per_tier.h"

/* What a method hands from its first part to its second: one vector, or two. */
typedef struct {
    vec low, high;
} estimates;

/* Mends an estimate of q or q - 1, given its remainder. */
INLINE vec_pair correct_upward(vec quotient, vec remainder, vec x, unsigned lane) {
    if (!VEC_HAS_MASKS) {
        vec less = v_sub(remainder, x, lane), least = v_min(remainder, less, lane);
        return (vec_pair){least, v_inc_if(v_equal(least, less, lane), quotient, lane)};
    }
    vmask short_by_one = v_ge(remainder, x, lane);
    return (vec_pair){v_sub_if(short_by_one, remainder, x, lane),
                      v_inc_if(short_by_one, quotient, lane)};
}

/* Mends an estimate of q or q + 1. `over` is all ones where the remainder is negative. */
INLINE vec_pair correct_downward(vec quotient, vec remainder, vec x, vec over, unsigned lane) {
    return (vec_pair){v_add(remainder, x & over, lane), v_add(quotient, over, lane)};
}

/*
 * 16 bits, in floats. The dividend converts as n or n + 1, so the true quotient of what is divided
 * lies in [q, q + 1]; conversion and division move it by under 2^16 * 2^-20. The nearest integer is
 * then q or q + 1, and 2^16 saturates to q. The remainder's high half is 0 or all ones.
 */
INLINE vec estimate16(vec y, vec z, vec x, bool high) {
    return vf_round(vf_divide(vf_from_unsigned(v_zip(z, y, 16, high)),
                              vf_from_small(v_zip(x, V_ZERO, 16, high))));
}

INLINE vec_pair finish16(vec quotient, vec y, vec z, vec x) {
    vec low = v_mullo(quotient, x, 16);
    vec high = v_inc_if(v_below(z, low, 16), v_mulhi16(quotient, x, false), 16);
    return correct_downward(quotient, v_sub(z, low, 16), x, v_sub(y, high, 16), 16);
}

#if VEC_HAS_LOOKUP
/* The power of two that brings X into 128..255. */
INLINE vec scale_of(vec x) {
    static const uint8_t by_high[16] = {255, 8, 4, 4, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1};
    static const uint8_t by_low[16] = {255, 128, 64, 64, 32, 32, 32, 32,
                                       16,  16,  16, 16, 16, 16, 16, 16};
    return v_min(v_lookup(by_high, v_shr(x, 4, 8)), v_lookup(by_low, x & v_splat(15, 8)), 8);
}

/*
 * 8 bits, in integers, with X scaled to 128 (1 + f). The cubic, with its truncations, is below
 * 2^16 / (1 + f) by a factor of 0 to 0.0035 for each of the 128 values of f. So the estimate is
 * short of t by less than 256 * 0.0035 + 1/128 < 1.
 */
INLINE vec estimate8(vec y, vec z, vec x, bool high) {
    vec scale = v_zip(scale_of(x), V_ZERO, 8, high);
    vec f = v_mullo(v_zip(V_ZERO, v_add(x, x, 8), 8, high), scale, 16);
    vec inverse = v_sub(v_splat(43703, 16), v_mulhi16(f, v_splat(14641, 16), false), 16);
    inverse = v_sub(v_splat(61734, 16), v_mulhi16(f, inverse, false), 16);
    inverse = v_sub(v_splat(65313, 16), v_mulhi16(f, inverse, false), 16);
    return v_shr(v_mulhi16(v_mullo(v_zip(z, y, 8, high), scale, 16), inverse, false), 7, 16);
}

INLINE vec_pair finish8_half(vec quotient, vec y, vec z, vec x, bool high) {
    x = v_zip(x, V_ZERO, 8, high);
    return correct_upward(quotient, v_sub(v_zip(z, y, 8, high), v_mullo(quotient, x, 16), 16), x,
                          16);
}
#else
/* 8 bits, in floats. A quotient that is not whole is 2^-16 of itself away from that, or more. */
INLINE vec quotient8(vec n, vec x, bool high) {
    return vf_truncate(vf_true_divide(vf_from_small(v_zip(n, V_ZERO, 16, high)),
                                      vf_from_small(v_zip(x, V_ZERO, 16, high))));
}

INLINE vec estimate8(vec y, vec z, vec x, bool high) {
    vec n = v_zip(z, y, 8, high), wide_x = v_zip(x, V_ZERO, 8, high);
    return v_narrow(quotient8(n, wide_x, false), quotient8(n, wide_x, true), 16, true);
}

INLINE vec_pair finish8_half(vec quotient, vec y, vec z, vec x, bool high) {
    vec product = v_mullo(quotient, v_zip(x, V_ZERO, 8, high), 16);
    return (vec_pair){v_sub(v_zip(z, y, 8, high), product, 16), quotient};
}
#endif

INLINE vec_pair finish8(estimates e, vec y, vec z, vec x) {
    vec_pair low = finish8_half(e.low, y, z, x, false), high = finish8_half(e.high, y, z, x, true);
    return (vec_pair){v_narrow(low.y, high.y, 8, false), v_narrow(low.z, high.z, 8, false)};
}

/*
 * 32 bits, in doubles, which give t to within 2^-8. Adding 2^51 rounds that to a half. If it ends
 * in a half, its whole part is q. If not, that is q or q + 1, and the remainder is within 0.26 X of
 * 0, so a signed 32 bits hold it.
 */
INLINE vec halves32(vec y, vec z, vec x, bool high) {
    vecd t = vd_divide(vd_from_words(z, y, high), vd_from_half(x, high, 0));
    return (vec)vd_add(t, vd_splat(0x1p51));
}

/* `low` has the whole parts, and `high` a sign bit where there is a half. */
INLINE estimates estimate32(vec y, vec z, vec x) {
    vec low = halves32(y, z, x, false), high = halves32(y, z, x, true);
    return (estimates){v_low_halves(low >> 1, high >> 1, 32),
                       v_shl(v_low_halves(low, high, 32), 31, 32)};
}

INLINE vec_pair finish32(estimates e, vec z, vec x) {
    vec remainder = v_sub(z, v_mullo(e.low, x, 32), 32);
    return correct_downward(e.low, remainder, x, v_sign(remainder & ~e.high, 32), 32);
}

/*
 * 24 bits, in floats, 14 bits a step. n is exactly `head` + `tail`. The first step is within 2^10
 * of t; its residue is rounded twice, by 2^-24 of itself, and the second step comes within
 * 2^10 * 2^-14 + 2^-10 < 1/8. Rounding the sum to a float and then to an integer moves it by at
 * most 3/4, which leaves q or q + 1. The remainder lies in [-X, X), so 32 bits hold it.
 */
INLINE vec estimate24(vec y, vec z, vec x, vecf inverse) {
    vecf yf = vf_from_small(y), zf = vf_from_small(z), radix = vf_splat(0x1p24F);
    vecf head = vf_fma(yf, radix, zf);
    vecf tail = vf_add(vf_fma(yf, radix, -head), zf);
    vecf first = vf_mul(head, inverse);
    vecf residue = vf_add(vf_fma(-first, vf_from_small(x), head), tail);
    return (vec)vf_fma(residue, inverse, first);
}

INLINE vec_pair finish24(vec estimate, vec y, vec z, vec x) {
    vec quotient = vf_round((vecf)estimate);
    vec remainder = v_sub(v_shl(y, 24, 32) | z, v_mullo(quotient, x, 32), 32);
    return correct_downward(quotient, remainder, x, v_sign(remainder, 32), 32);
}

/* Where a multiply-add rounds twice, 24 bits go the way of 32. */
INLINE vec_pair as_32_bits(vec y, vec z, unsigned bits) {
    return bits == 24 ? (vec_pair){v_shr(y, 8, 32), v_shl(y, 24, 32) | z} : (vec_pair){y, z};
}

INLINE bool divides_in_floats(unsigned bits) {
    return bits > 8 || !VEC_HAS_LOOKUP;
}

INLINE bool estimates_fill_two(unsigned bits) {
    return bits != 16 && (bits != 24 || !VEC_HAS_FMA);
}

/* No operand has bits above `bits`. */
INLINE estimates estimate_quotients(vec y, vec z, vec x, unsigned bits) {
    if (bits == 8)
        return (estimates){estimate8(y, z, x, false), estimate8(y, z, x, true)};
    if (bits == 16)
        return (estimates){
            v_narrow(estimate16(y, z, x, false), estimate16(y, z, x, true), 16, false), V_ZERO};
    if (bits == 24 && VEC_HAS_FMA)
        return (estimates){estimate24(y, z, x, vf_reciprocal(vf_from_small(x))), V_ZERO};
    vec_pair n = as_32_bits(y, z, bits);
    return estimate32(n.y, n.z, x);
}

/* Here Y may have any top byte at 24 bits. */
INLINE vec_pair finish_quotients(estimates e, vec y, vec z, vec x, unsigned bits) {
    return bits == 8                   ? finish8(e, y, z, x)
           : bits == 16                ? finish16(e.low, y, z, x)
           : bits == 24 && VEC_HAS_FMA ? finish24(e.low, y, z, x)
                                       : finish32(e, as_32_bits(y, z, bits).z, x);
}

INLINE vec_pair divide(vec y, vec z, vec x, unsigned bits) {
    return finish_quotients(estimate_quotients(y, z, x, bits), y, z, x, bits);
}

#endif
