/*
 * Y:Z / X in vectors, for lanes with Y < X. Each kernel estimates the quotient to within one, and
 * lets the exact integer remainder decide. Below, n = Y:Z, t = n / X and q = floor(t) < 2^W.
 */
#ifndef MDU_LIB_KERNELS_DIVIDE_H
#define MDU_LIB_KERNELS_DIVIDE_H

#include "lib/kernels/walk.h"

/* Mends an estimate of q or q - 1, given its remainder. */
INLINE vec_pair correct_upward(vec quotient, vec remainder, vec x, unsigned lane) {
    if (!VEC_HAS_MASKS && lane < 64) {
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
 * 8 bits, in integers. `scale` is the power of two that brings X into 128..255, as 128 (1 + f).
 * The cubic, with its truncations, is below 2^16 / (1 + f) by a factor of 0 to 0.0035 for each of
 * the 128 values of f. So the estimate is short of t by less than 256 * 0.0035 + 1/128 < 1.
 */
INLINE vec_pair divide8_wide(vec n, vec x, vec scale) {
    vec f = v_shl(v_mullo(x, scale, 16), 9, 16);
    vec reciprocal = v_sub(v_splat(43703, 16), v_mulhi16(f, v_splat(14641, 16)), 16);
    reciprocal = v_sub(v_splat(61734, 16), v_mulhi16(f, reciprocal), 16);
    reciprocal = v_sub(v_splat(65313, 16), v_mulhi16(f, reciprocal), 16);
    vec quotient = v_shr(v_mulhi16(v_mullo(n, scale, 16), reciprocal), 7, 16);
    return correct_upward(quotient, v_sub(n, v_mullo(quotient, x, 16), 16), x, 16);
}

INLINE vec_pair divide8(vec y, vec z, vec x) {
    static const uint8_t by_high[16] = {255, 8, 4, 4, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1};
    static const uint8_t by_low[16] = {255, 128, 64, 64, 32, 32, 32, 32,
                                       16,  16,  16, 16, 16, 16, 16, 16};
    vec scale = v_min(v_lookup(by_high, v_shr(x, 4, 8)), v_lookup(by_low, x & v_splat(15, 8)), 8);
    vec_pair low =
        divide8_wide(v_zip_low(z, y, 8), v_zip_low(x, V_ZERO, 8), v_zip_low(scale, V_ZERO, 8));
    vec_pair high =
        divide8_wide(v_zip_high(z, y, 8), v_zip_high(x, V_ZERO, 8), v_zip_high(scale, V_ZERO, 8));
    return (vec_pair){v_narrow(low.y, high.y, 8), v_narrow(low.z, high.z, 8)};
}

/*
 * 16 bits, in floats. The dividend converts as n or n + 1, so the true quotient of what is divided
 * lies in [q, q + 1]; conversion and division move it by under 2^16 * 2^-20. The nearest integer is
 * then q or q + 1, and 2^16 saturates to q. The remainder's high half is 0 or all ones.
 */
INLINE vec estimate16(vec n, vec x) {
    return vf_round(vf_divide(vf_from_unsigned(n), vf_from_small(x)));
}

INLINE vec_pair divide16(vec y, vec z, vec x) {
    vec quotient = v_narrow(estimate16(v_zip_low(z, y, 16), v_zip_low(x, V_ZERO, 16)),
                            estimate16(v_zip_high(z, y, 16), v_zip_high(x, V_ZERO, 16)), 16);
    vec low = v_mullo(quotient, x, 16);
    vec high = v_inc_if(v_below(z, low, 16), v_mulhi16(quotient, x), 16);
    return correct_downward(quotient, v_sub(z, low, 16), x, v_sub(y, high, 16), 16);
}

/*
 * 24 bits, in floats, 14 bits a step. n is exactly `head` + `tail`. The first step is within 2^10
 * of t; its residue is rounded twice, by 2^-24 of itself, and the second step comes within
 * 2^10 * 2^-14 + 2^-10 < 1/8. Rounding the sum to a float and then to an integer moves it by at
 * most 3/4, which leaves q or q + 1. The remainder lies in [-X, X), so 32 bits hold it.
 */
INLINE vec_pair divide24(vec y, vec z, vec x, vecf reciprocal) {
    vecf yf = vf_from_small(y), zf = vf_from_small(z), radix = vf_splat(0x1p24F);
    vecf head = vf_fma(yf, radix, zf);
    vecf tail = vf_add(vf_fma(yf, radix, -head), zf);
    vecf first = vf_mul(head, reciprocal);
    vecf residue = vf_add(vf_fma(-first, vf_from_small(x), head), tail);
    vec quotient = vf_round(vf_fma(residue, reciprocal, first));
    vec remainder = v_sub(v_shl(y, 24, 32) | z, v_mullo(quotient, x, 32), 32);
    return correct_downward(quotient, remainder, x, (vec)((vec_s32)remainder >> 31), 32);
}

/*
 * 32 bits, in doubles. The quotient is lowered by a factor of 2^-38, which is more than all other
 * errors together (2^-41 and three roundings). So the estimate is never above t, and short of it by
 * under 2^32 * 2^-37: its floor is q or q - 1.
 */
INLINE vec_pair divide32_wide(vec n, vec x) {
#if VEC_HAS_MASKS
    vecd estimate = vd_divide_times(vd_from_unsigned(n), vd_from_unsigned(x), 1 - 0x1p-38);
#else
    const double raise = 1 + 0x1p-38;
    vecd raised =
        vd_fma((vecd)(x | (vec)vd_splat(0x1p52)), vd_splat(raise), vd_splat(-0x1p52 * raise));
    vecd estimate = vd_divide(vd_from_unsigned(n), raised);
#endif
    vec quotient = vd_floor(estimate);
    return correct_upward(quotient, n - v_mul_even(quotient, x), x, 64);
}

INLINE vec_pair narrow32(vec_pair low, vec_pair high) {
    return (vec_pair){v_even32(low.y, high.y), v_even32(low.z, high.z)};
}

INLINE vec_pair divide32(vec y, vec z, vec x) {
    return narrow32(divide32_wide(v_zip_low(z, y, 32), v_zip_low(x, V_ZERO, 32)),
                    divide32_wide(v_zip_high(z, y, 32), v_zip_high(x, V_ZERO, 32)));
}

INLINE vec_pair divide(vec y, vec z, vec x, unsigned bits) {
    return bits == 8    ? divide8(y, z, x)
           : bits == 16 ? divide16(y, z, x)
           : bits == 24 ? divide24(y, z, x, vf_reciprocal(vf_from_small(x)))
                        : divide32(y, z, x);
}

#endif
