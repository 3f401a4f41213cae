/*
 * The rule on doubles and floats, in vectors. They are scaled, and kept from overflow and from
 * subnormals, as integers. What is left is exact, so neither mode nor flags come into it.
 */
#ifndef MDU_LIB_FIXED_REALS_PER_TIER_H
#define MDU_LIB_FIXED_REALS_PER_TIER_H

#include "lib/fixed/fit_per_tier.h"

/*
 * Times 2^f, for finite numbers that do not overflow by it. A subnormal becomes a tiny normal
 * number of the same sign, which rounds the same way. So does a zero, where that is true of it.
 */
INLINE vec scale_reals(vec bits, unsigned lane, mdu_detail_rule rule) {
    uint64_t one = UINT64_C(1) << (lane == 64 ? 52 : 23), sign = UINT64_C(1) << (lane - 1);
    vec scaled = v_add(bits, v_splat(rule.frac_bits * one, lane), lane);
    if (RARELY(!rule.frac_bits)) {
        vec negative_tiny = v_splat(sign | one | (lane == 64 ? 0x80000000 : 0), lane);
        scaled = v_max_signed(v_max(bits, v_splat(one, lane), 32), negative_tiny, 32);
    }
    if (mdu_detail_heeds_any_fraction(rule.round))
        scaled = v_zero_if(v_equal(v_add(bits, bits, lane), V_ZERO, lane), scaled, lane);
    return scaled;
}

/*
 * How a rounding differs from the nearest integer, ties to even. What that leaves is from -1/2 to
 * 1/2. It goes up if that is above `most`, and down if its negative is; these are bits.
 */
typedef struct {
    bool on_magnitudes, goes_up, goes_down;
    uint64_t most;
} real_rounding;

INLINE real_rounding rounding_of_reals(mdu_round round, unsigned lane) {
    enum {
        ON_MAGNITUDES = 1 << MDU_ROUND_ZERO | 1 << MDU_ROUND_HALF_AWAY | 1 << MDU_ROUND_HALF_ZERO,
        GO_UP = 1 << MDU_ROUND_CEIL | 1 << MDU_ROUND_HALF_UP | 1 << MDU_ROUND_HALF_ODD |
                1 << MDU_ROUND_ZERO | 1 << MDU_ROUND_HALF_ZERO,
        GO_DOWN = 1 << MDU_ROUND_FLOOR | 1 << MDU_ROUND_HALF_DOWN | 1 << MDU_ROUND_HALF_ODD |
                  1 << MDU_ROUND_HALF_AWAY
    };
    uint64_t half = lane == 64 ? UINT64_C(1022) << 52 : 126 << 23;
    return (real_rounding){ON_MAGNITUDES >> round & 1, GO_UP >> round & 1, GO_DOWN >> round & 1,
                           mdu_detail_is_directed(round) ? 0 : half - 1};
}

/* To whole numbers, in lanes of their own width. A magnitude is taken as -|x|, which fits. */
INLINE vec round_reals(vec bits, unsigned lane, real_rounding r) {
    vec real = bits | (v_top_bit(lane) & v_splat(-(uint64_t)r.on_magnitudes, 64));
    vecd rest64 = {0};
    vecf rest32 = {0};
    vec whole = lane == 64 ? vd_nearest((vecd)real, &rest64) : vf_nearest((vecf)real, &rest32);
    vec rest = lane == 64 ? (vec)rest64 : (vec)rest32, most = v_splat(r.most, lane);
    if (r.goes_up)
        whole = v_inc_if(v_greater(rest, most, lane), whole, lane);
    if (r.goes_down)
        whole = v_dec_if(v_greater(rest ^ v_top_bit(lane), most, lane), whole, lane);
    vec sign = v_sign(bits, lane);
    return r.on_magnitudes ? v_sub(sign, whole ^ sign, lane) : whole;
}

/* Whether any of some floats, or of the high words of some doubles, is 2^50 or more when scaled. */
INLINE bool any_huge(vec words, unsigned lane, mdu_detail_rule rule) {
    uint32_t least =
        lane == 64 ? (1023 + 50 - rule.frac_bits) << 20 : (127 + 50 - rule.frac_bits) << 23;
    return mask_any(v_greater(words & ~v_top_bit(32), v_splat(least - 1, 32), 32));
}

/* Two vectors of scaled doubles, which are not huge, as one of results in 32-bit lanes. */
INLINE vec fit_doubles(vec first, vec second, mdu_detail_rule rule, vtally *misfits) {
    real_rounding r = rounding_of_reals(rule.round, 64);
    first = round_reals(first, 64, r);
    second = round_reals(second, 64, r);
    vec low = v_low_halves(first, second, 32), high = v_high_halves32(first, second);
    numbers x = numbers_of(low, v_equal(high, v_sign(low, 32), 32), high, 32, true);
    if (rule.type == MDU_QTYPE_U32) {
        x = numbers_of(low, v_equal(high, V_ZERO, 32), high, 32, false);
        x.saturated = v_zero_if(v_negative(high, 32), x.saturated, 32);
    }
    return v_in_order(fit(x, rule, misfits));
}

/* Vectors that have a huge number in them, or an infinity or a NaN, go one lane at a time. */
typedef struct {
    vec in[2], values, misfits;
} odd_reals;

NEVER_INLINE static void fit_one_by_one(odd_reals *odd, bool doubles, const job *j) {
    mdu_detail_rule rule = j->rule;
    vec_u32 values = {0}, misfits = {0};
    for (size_t i = 0; i < VEC_BYTES / 4; i++) {
        mdu_detail_fitted result =
            doubles ? mdu_detail_from_double((const double *)odd->in + i, rule)
                    : mdu_detail_from_ieee(((vec_u32)odd->in[0])[i], 8, 23, rule);
        values[i] = result.element;
        misfits[i] = result.misfit;
    }
    odd->values = (vec)values;
    odd->misfits = (vec)misfits;
}

INLINE vec fit_odd_reals(vec first, vec second, bool doubles, const job *j, vtally *misfits) {
    odd_reals odd = {.in = {first, second}};
    fit_one_by_one(&odd, doubles, j);
    tally_add_others(misfits, v_equal(odd.misfits, V_ZERO, 32), 32);
    return odd.values;
}

#endif
