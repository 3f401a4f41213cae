/*
 * The rule on quotients, in vectors. The MDU's own divide takes the magnitudes, and its exact
 * remainder decides the rounding.
 */
#ifndef MDU_LIB_FIXED_RATIO_PER_TIER_H
#define MDU_LIB_FIXED_RATIO_PER_TIER_H

#include "lib/batch/quotients_per_tier.h"
#include "lib/fixed/fit_per_tier.h"

INLINE vec magnitudes(vec extended, mdu_qtype type) {
    return type_signed(type) ? v_abs(extended, type_lane(type)) : extended;
}

/* All ones in the negative lanes. */
INLINE vec signs(vec extended, mdu_qtype type) {
    return type_signed(type) ? v_sign(extended, type_lane(type)) : V_ZERO;
}

/* mdu_detail_prefers_outward, as (by_parity ? odd : negative & by_sign) ^ flip. */
typedef struct {
    mdu_detail_rule rule;
    bool is_directed;
    unsigned by_sign, by_parity, flip;
} ratio_rounding;

/* The bias of a shift by one bit says whether a half goes up. */
INLINE ratio_rounding rounding_of_ratios(mdu_detail_rule rule) {
    bool by_parity = mdu_detail_goes_by_parity(rule.round);
    unsigned if_clear = (unsigned)mdu_detail_bias(rule.round, 1, false);
    unsigned if_set = (unsigned)mdu_detail_bias(rule.round, 1, true);
    return (ratio_rounding){rule, mdu_detail_is_directed(rule.round), if_clear == if_set, by_parity,
                            if_clear};
}

/* 1 or 0 in each lane. */
INLINE vec prefers_outward(vec quotient, vec sign, const ratio_rounding *r) {
    unsigned lane = type_lane(r->rule.type);
    vec decider = r->by_parity ? quotient & v_splat(1, lane) : sign & v_splat(r->by_sign, lane);
    return decider ^ v_splat(r->flip, lane);
}

/* The largest remainder that leaves a quotient as it is, in a rounding to the nearest. */
INLINE vec most_dropped(vec outward, vec x, unsigned lane) {
    return v_shr(v_sub(x, outward, lane), 1, lane);
}

/* n / x with a sign. `may_carry` says that rounding can take a quotient past its lane. */
INLINE vec fit_ratio(vec_pair n, vec x, vec sign, bool may_carry, const ratio_rounding *r,
                     vtally *misfits) {
    mdu_detail_rule rule = r->rule;
    unsigned bits = type_bits(rule.type), lane = type_lane(rule.type);
    vec limit = v_zero_if(v_equal(n.y | n.z, V_ZERO, lane), most_lanes(rule, lane) ^ sign, lane);
    vmask overflow = v_ge(n.y, x, lane);
    /* Y modulo X leaves the quotient's low bits as they are, and only wrapping needs those. */
    if (RARELY(!rule.saturate && mask_any(overflow)))
        n.y = divide(V_ZERO, n.y, x, bits).y;

    vec_pair divided = divide(n.y, n.z, x, bits);
    vec outward = prefers_outward(divided.z, sign, r);
    vec most = r->is_directed ? v_add(outward, ~V_ZERO, lane) : most_dropped(outward, x, lane);
    vec size = v_inc_if(v_below(most, divided.y, lane), divided.z, lane);
    vmask fits = v_ge(v_sub(most_lanes(rule, lane), sign, lane), size, lane);
    if (may_carry && bits == lane)
        fits = mask_and(fits, v_ge(size, divided.z, lane));
    fits = mask_and(fits, mask_not(overflow, lane));
    tally_add_others(misfits, fits, lane);
    vec value = v_sub(size ^ sign, sign, lane);
    return rule.saturate
               ? v_select(fits, value, limit, lane)
               : v_select(v_equal(x, V_ZERO, lane), limit, wrap_lanes(value, rule, lane), lane);
}

/*
 * In the low 32 bits: the nearest integer, or else the floor. The shorter way to a floor gives -1
 * for t below 1/4, which one step mends too, but only an X up to 2^31 leaves room for that.
 */
INLINE vec whole_of_estimate(vecd t, bool nearest, mdu_qtype type) {
    if (nearest || type != MDU_QTYPE_U32)
        return (vec)vd_add(t, vd_splat(nearest ? 0x1p52 : 0x1p52 - 0.5));
    return (vec)vd_add(t, vd_splat(0x1p44)) >> 8;
}

/*
 * For 32-bit lanes that fit, one correction both mends an estimate and rounds. The doubles give the
 * quotient t of the magnitudes to within 2^-8. The estimate is its floor where the rounded result
 * steps at the halves, and the nearest integer where it steps at whole numbers. So one step only is
 * in question, and the exact remainder lies within X (1/2 + 2^-8) of it: the dividend's low 32 bits
 * tell on which side, unless X is nearly 2^32. The result takes the sign of `signed_like`.
 */
INLINE vec round_estimates(vecd low, vecd high, vec dividend, vec x, vec signed_like,
                           const ratio_rounding *r) {
    mdu_detail_rule rule = r->rule;
    vec sign = signs(signed_like, rule.type);
    vec quotient = v_low_halves(whole_of_estimate(low, r->is_directed, rule.type),
                                whole_of_estimate(high, r->is_directed, rule.type), 32);
    vec remainder = v_sub(dividend, v_mullo(quotient, x, 32), 32);
    vec outward = prefers_outward(quotient, sign, r);
    if (r->is_directed)
        quotient =
            v_add(v_add(quotient, outward, 32), v_sign(v_sub(remainder, outward, 32), 32), 32);
    else
        quotient =
            v_sub(quotient, v_sign(v_sub(most_dropped(outward, x, 32), remainder, 32), 32), 32);
    return type_signed(rule.type) && VEC_HAS_MASKS ? v_give_sign(quotient, signed_like, 32)
                                                   : v_sub(quotient ^ sign, sign, 32);
}

#endif
