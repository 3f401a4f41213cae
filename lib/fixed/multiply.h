/*
 * a * b / 2^f in vectors. All of it is integer arithmetic on double-width products, and so exact.
 *
 * For signed types the rounding's bias also lifts the smallest result to 0. So a result fits
 * exactly when the biased product has no bit set from bit W + f up.
 */
#ifndef MDU_LIB_FIXED_MULTIPLY_H
#define MDU_LIB_FIXED_MULTIPLY_H

#include "lib/fixed/exact.h"
#include "lib/fixed/lanes.h"

typedef struct {
    vec bias_if_clear, bias_if_set; /* by the deciding bit */
    vec excess;                     /* the bits that a sum which fits leaves clear */
    vec highest;                    /* the largest high half of such a sum */
    unsigned shift;
} product_plan;

typedef struct {
    vec even, odd;
} wide_lanes;

INLINE product_plan plan_products(unsigned frac_bits, mdu_qtype type, mdu_round round) {
    unsigned lane = type_lane(type), shift = frac_bits + lane - type_bits(type);
    uint64_t clear = rounding_bias(round, shift, false), set = rounding_bias(round, shift, true);
    uint64_t lift = (uint64_t)-type_min(type) << shift;
    uint64_t highest = (UINT64_C(1) << frac_bits) - 1;
    return (product_plan){v_splat(clear + lift, 2 * lane), v_splat(set + lift, 2 * lane),
                          v_splat(~highest << lane, 2 * lane), v_splat(highest, lane), shift};
}

INLINE wide_lanes products8(vec a, vec b, bool is_signed) {
    vec low = v_splat(0xFF, 16);
    if (!is_signed)
        return (wide_lanes){v_mullo(a & low, b & low, 16),
                            v_mullo(v_shr(a, 8, 16), v_shr(b, 8, 16), 16)};
    return (wide_lanes){v_mulhi16_signed(v_shl(a, 8, 16), v_shl(b, 8, 16)),
                        v_mulhi16_signed(a & ~low, b & ~low)};
}

INLINE wide_lanes products16(vec a, vec b, bool is_signed) {
    vec low = v_mullo(a, b, 16), high = is_signed ? v_mulhi16_signed(a, b) : v_mulhi16(a, b);
    return (wide_lanes){v_join_even(low, high, 16), v_join_odd(low, high, 16)};
}

INLINE wide_lanes products32(vec a, vec b, bool is_signed) {
    if (is_signed)
        return (wide_lanes){v_mul_even_signed(a, b),
                            v_mul_even_signed(v_odd_twice(a), v_odd_twice(b))};
    return (wide_lanes){v_mul_even(a, b), v_mul_even(v_odd_twice(a), v_odd_twice(b))};
}

/* 24-bit products come times 256, which the plan's shift takes off again. */
INLINE wide_lanes products(vec a, vec b, mdu_qtype type) {
    unsigned bits = type_bits(type);
    return bits == 8    ? products8(a, b, type_signed(type))
           : bits == 16 ? products16(a, b, type_signed(type))
                        : products32(v_shl(a, 32 - bits, 32), extend(b, type), type_signed(type));
}

INLINE vec add_bias(vec product, const product_plan *plan, unsigned wide, mdu_round round) {
    if (round == MDU_ROUND_FLOOR || round == MDU_ROUND_HALF_UP)
        return v_add(product, plan->bias_if_clear, wide);
    vec decider =
        round == MDU_ROUND_HALF_EVEN ? v_shl(product, wide - 1 - plan->shift, wide) : product;
    return v_add(product, v_select_by_sign(decider, plan->bias_if_set, plan->bias_if_clear, wide),
                 wide);
}

INLINE wide_lanes biased_products(vec a, vec b, const product_plan *plan, mdu_qtype type,
                                  mdu_round round) {
    wide_lanes p = products(a, b, type);
    unsigned wide = 2 * type_lane(type);
    return (wide_lanes){add_bias(p.even, plan, wide, round), add_bias(p.odd, plan, wide, round)};
}

INLINE vec shift_and_lower(wide_lanes sum, const product_plan *plan, mdu_qtype type) {
    unsigned lane = type_lane(type);
    vec lifted = v_blend_odd(v_shr(sum.even, plan->shift, 2 * lane),
                             v_shl(sum.odd, lane - plan->shift, 2 * lane), lane);
    return v_add(lifted, v_splat((uint64_t)type_min(type), lane), lane);
}

/* The alarm's bits are the plan's `excess`. */
INLINE hopeful_lanes multiply_hopefully(vec a, vec b, const product_plan *plan, mdu_qtype type,
                                        mdu_round round) {
    wide_lanes sum = biased_products(a, b, plan, type, round);
    return (hopeful_lanes){shift_and_lower(sum, plan, type), sum.even | sum.odd};
}

/* The same for Q16.16, whose results are whole 16-bit words of the products. */
INLINE hopeful_lanes multiply_q16_16(vec a, vec b, const product_plan *plan, mdu_round round) {
    wide_lanes sum = biased_products(a, b, plan, MDU_QTYPE_S32, round);
    return (hopeful_lanes){v_join_middle(sum.even, sum.odd) ^ v_splat(0x80000000, 32),
                           sum.even | sum.odd};
}

INLINE fitted_lanes multiply_and_fit(vec a, vec b, const product_plan *plan, bool saturate,
                                     mdu_qtype type, mdu_round round) {
    unsigned lane = type_lane(type), spare = lane - type_bits(type);
    wide_lanes sum = biased_products(a, b, plan, type, round);
    vmask misfit = v_below(plan->highest, v_join_odd(sum.even, sum.odd, lane), lane);
    vec value = shift_and_lower(sum, plan, type);
    if (!saturate)
        return (fitted_lanes){extend(value, type), misfit};
    vec sign = sign_of_result(v_shl(a, spare, lane), v_shl(b, spare, lane), type);
    return (fitted_lanes){v_select(misfit, limit_lanes(sign, type), value, lane), misfit};
}

/*
 * Q15 has an instruction that rounds half up, and the product's low half tells how the other
 * roundings differ. Only -1 * -1 does not fit, and only it gives -1: the alarm is the value itself.
 */
INLINE hopeful_lanes multiply_q15(vec a, vec b, mdu_round round) {
    vec value = v_mul_q15(a, b), low = v_mullo(a, b, 16), rest = v_add(low, low, 16);
    vec top = v_splat(0x8000, 16);
    if (round == MDU_ROUND_HALF_AWAY) {
        vec not_positive = v_sign(v_add(value, ~V_ZERO, 16), 16);
        value = v_add_if(v_equal(rest, top, 16), value, not_positive, 16);
    } else if (round == MDU_ROUND_HALF_EVEN) {
        value = v_add_if(v_equal(low, v_splat(0x4000, 16), 16), value, ~V_ZERO, 16);
    } else if (round != MDU_ROUND_HALF_UP) {
        value = v_add(value, v_sign(rest, 16), 16);
    }
    if (round == MDU_ROUND_ZERO)
        value = v_inc_if(v_below(top, ((a ^ b) & top) | (low & ~top), 16), value, 16);
    return (hopeful_lanes){value, value};
}

#endif
