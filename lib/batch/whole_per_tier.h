/*
 * Z / X in vectors, with no Y, rounded toward zero. A quotient that is not whole is short of the
 * next integer by 2^-W of itself or more. So the whole part of a float or a double that is rounded
 * correctly, or is too large by less than that, needs no correction.
 *
 * Where there are estimates, half the lanes take them, so that the divider and the multipliers work
 * at once. tests/simd/bounds/whole_quotients.g proves their bounds.
 */
#ifndef MDU_LIB_BATCH_WHOLE_PER_TIER_H
#define MDU_LIB_BATCH_WHOLE_PER_TIER_H

#include "lib/batch/element.h"

#if VEC_HAS_ESTIMATES
/* Too large by a factor of 1 to 1 + 2^-19: a bias of 2^-20 outweighs a Newton step's error. */
INLINE vecf vf_divide_high(vecf n, vecf x) {
    vecf r = vf_rough_reciprocal(x);
    return vf_mul(vf_mul(n, r), vf_fma(-x, r, vf_splat(2 + 0x1p-20F)));
}

/*
 * 2^52 + n / x, rounded down, from a quotient that is too large by a factor of 1 to 1 + 2^-33. With
 * e = 1 - x r, r (1 + e + e^2) errs by e^3, which the bias outweighs.
 */
INLINE vecd vd_divide_high(vecd n, vecd x) {
    vecd r = vd_rough_reciprocal(x), half_more = vd_fma(-x, r, vd_splat(1.5));
    return vd_fma_down(vd_mul(n, r), vd_fma(half_more, half_more, vd_splat(0.75 + 0xFp-38)),
                       vd_splat(0x1p52));
}
#else
#define vf_divide_high vf_true_divide
#define vd_divide_high(n, x) vd_add_down(vd_divide_down(n, x), vd_splat(0x1p52))
#endif

/* Of signed 32-bit numbers, given as halves of which one is 0. The quotient saturates to 16 bits.
 */
INLINE vec whole_quotients_of_pairs(vec n_low, vec n_high, vec x_low, vec x_high, bool is_signed) {
    vecf first = vf_true_divide(vf_from_small(v_zip_low(n_low, n_high, 16)),
                                vf_from_small(v_zip_low(x_low, x_high, 16)));
    vecf second = vf_divide_high(vf_from_small(v_zip_high(n_low, n_high, 16)),
                                 vf_from_small(v_zip_high(x_low, x_high, 16)));
    return v_narrow(vf_truncate(first), vf_truncate(second), 16, is_signed);
}

/* The mode that whole_quotients needs. */
INLINE fp_mode whole_quotients_mode(unsigned bits) {
    return bits == 32 ? FP_DOWN : FP_NEAREST;
}

/* Unsigned. No operand has bits above `bits`. Where X is 0 the result is anything. */
INLINE vec whole_quotients(vec z, vec x, unsigned bits) {
    if (bits == 8)
        return v_narrow(whole_quotients_of_pairs(v_zip_low(z, V_ZERO, 8), V_ZERO,
                                                 v_zip_low(x, V_ZERO, 8), V_ZERO, true),
                        whole_quotients_of_pairs(v_zip_high(z, V_ZERO, 8), V_ZERO,
                                                 v_zip_high(x, V_ZERO, 8), V_ZERO, true),
                        8, false);
    if (bits == 16)
        return whole_quotients_of_pairs(z, V_ZERO, x, V_ZERO, false);
    if (bits == 24)
        return vf_truncate(vf_true_divide(vf_from_small(z), vf_from_small(x)));
    vecd first = vd_divide_down(vd_from_half(z, false, 0), vd_from_half(x, false, 0));
    vecd second = vd_divide_high(vd_from_half(z, true, 0), vd_from_half(x, true, 0));
    return v_low_halves((vec)vd_add_down(first, vd_splat(0x1p52)), (vec)second, 32);
}

#endif
