/*
 * The rule on square roots, in vectors. A root is never negative and never a tie, so it is rounded
 * down, to the nearest or up. Floats give it to within 1/4. With -1/4, 0 or 1/4 added, the whole
 * part of that is the result or one less, and the exact n - r^2 tells which.
 */
#ifndef MDU_LIB_FIXED_ROOT_PER_TIER_H
#define MDU_LIB_FIXED_ROOT_PER_TIER_H

#include "lib/fixed/fit_per_tier.h"

/* -1, 0 or 1: down, to the nearest, or up. */
INLINE int root_direction(mdu_detail_rule rule) {
    return rule.round == MDU_ROUND_CEIL ? 1 : rule.round <= MDU_ROUND_FLOOR ? -1 : 0;
}

/* `if_down`, `if_nearest` or `if_up`, which are constants. */
INLINE vecf by_direction(mdu_detail_rule rule, float if_down, float if_nearest, float if_up) {
    return vf_splat(root_direction(rule) < 0 ? if_down : root_direction(rule) ? if_up : if_nearest);
}

INLINE vecf root_offset(mdu_detail_rule rule) {
    return by_direction(rule, -0.25F, 0, 0.25F);
}

/* r + 1 is the result if n - r^2 is above 2 r, r or 0. `lane` is the width of n. */
INLINE vec correct_root(vec root, vec n, unsigned lane, mdu_detail_rule rule) {
    vec square = lane == 64 ? v_mul_even(root, root, false) : v_mullo(root, root, lane);
    vec most = v_add(root & v_splat(-(uint64_t)(root_direction(rule) < 1), 64),
                     root & v_splat(-(uint64_t)(root_direction(rule) < 0), 64), lane);
    return v_inc_if(v_greater(v_sub(n, square, lane), most, lane), root, lane);
}

/* n has 16 bits, and goes into the mantissa of 2^23. A half more keeps 0 from being special. */
INLINE vec rough_root(vec n, bool high, mdu_detail_rule rule) {
    vecf real = vf_add((vecf)v_zip(n, v_splat(0x4B00, 16), 16, high), vf_splat(0.5F - 0x1p23F));
    return vf_truncate(vf_fma(real, vf_inverse_root(real), root_offset(rule)));
}

INLINE vec root_of_16_bits(vec n, mdu_detail_rule rule) {
    vec root = v_narrow(rough_root(n, false, rule), rough_root(n, true, rule), 16, true);
    return correct_root(root, n, 16, rule);
}

/* `real` is n, or nearly, and not 0. */
INLINE vec root_of_32_bits(vec n, vecf real, mdu_detail_rule rule) {
    vec root = vf_truncate(vf_add(vf_root(real), root_offset(rule)));
    return correct_root(root, n, 32, rule);
}

/*
 * For n below 2^48, of which `low` has the low 32 bits and `real` is rounded, and not 0. A float
 * cannot hold the root to a half, so a first guess is made whole, and one Newton step is added to
 * it as an integer. That comes within a half, and n - r^2 fits 32 bits.
 */
INLINE vec root_of_48_bits(vec low, vecf real, mdu_detail_rule rule) {
    vecf inverse = vf_inverse_root(real);
    vec guess = vf_round(VEC_HAS_MASKS ? vf_mul(real, inverse) : vf_root(real));
    vecf whole = vf_from_signed(guess), residue = vf_fma(-whole, whole, real);
    vecf offset = by_direction(rule, -1, -0.5F, 0);
    vec step = vf_round(vf_fma(residue, vf_mul(inverse, vf_splat(0.5F)), offset));
    return correct_root(v_max_signed(v_add(guess, step, 32), V_ZERO, 32), low, 32, rule);
}

/* `real` is nearly n, and at least 1/4. Adding 2^44 leaves 8 fraction bits in the low word. */
INLINE vec root_of_64_bits(vec n, vecd real, mdu_detail_rule rule) {
    int direction = root_direction(rule);
    vecd lifted = vd_add(vd_root(real), vd_splat(direction < 0 ? 0x1p44 - 0.25
                                                 : direction   ? 0x1p44 + 0.25
                                                               : 0x1p44));
    return correct_root((vec)lifted >> 8 & UINT32_MAX, n, 64, rule);
}

/* For roots that fill unsigned lanes. Outside `valid` they are 0, and do not fit. */
INLINE vec fit_root(vec root, vmask valid, mdu_detail_rule rule, vtally *misfits) {
    unsigned lane = type_lane(rule.type);
    vec saturated = v_min(root, most_lanes(rule, lane), lane);
    tally_add_others(misfits, mask_and(valid, v_equal(saturated, root, lane)), lane);
    return !rule.saturate ? wrap_lanes(root, rule, lane) : saturated;
}

#endif
