/*
 * a * b / 2^f in vectors. All of it is integer arithmetic on double-width products, and so exact.
 *
 * Each rounding is a bias that is added before the shift, and that depends on at most one bit of
 * the product. For signed types the bias also lifts the smallest result to 0. So a result fits
 * exactly when the sum has no bit set from bit W + f up.
 */
#ifndef MDU_LIB_FIXED_MULTIPLY_H
#define MDU_LIB_FIXED_MULTIPLY_H

#include "lib/fixed/lanes.h"

typedef enum {
    BIAS_CONSTANT,
    BIAS_BY_SIGN,
    BIAS_BY_PARITY
} bias_kind;

/* Calls an inline function with the kind of bias as a constant last argument. */
#define WITH_BIAS(round, type, function, ...)                                                      \
    ((round) == MDU_ROUND_HALF_EVEN ? function(__VA_ARGS__, BIAS_BY_PARITY)                        \
     : type_signed(type) && ((round) == MDU_ROUND_HALF_AWAY || (round) == MDU_ROUND_ZERO)          \
         ? function(__VA_ARGS__, BIAS_BY_SIGN)                                                     \
         : function(__VA_ARGS__, BIAS_CONSTANT))

typedef struct {
    vec bias_if_clear, bias_if_set; /* by the deciding bit */
    vec excess;                     /* the bits that a sum which fits leaves clear */
    vec highest;                    /* the largest high half of such a sum */
    unsigned shift;
} product_plan;

typedef struct {
    vec even, odd;
} wide_lanes;

INLINE product_plan plan_products(fixed_options options, mdu_qtype type) {
    unsigned lane = type_lane(type), shift = options.frac_bits + lane - type_bits(type);
    uint64_t below_one = (UINT64_C(1) << shift) - 1, below_half = below_one / 2;
    uint64_t half = below_one - below_half, clear = 0, set = 0;
    if (options.round == MDU_ROUND_ZERO) {
        set = below_one;
    } else if (options.round == MDU_ROUND_HALF_EVEN) {
        clear = below_half;
        set = half;
    } else if (options.round != MDU_ROUND_FLOOR) {
        clear = half;
        set = below_half;
    }
    uint64_t lift = (uint64_t)-type_min(type) << shift;
    uint64_t highest = (UINT64_C(1) << options.frac_bits) - 1;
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
        return (wide_lanes){v_mul_even_signed(a, b), v_mul_even_signed(a >> 32, b >> 32)};
    return (wide_lanes){v_mul_even(a, b), v_mul_even(a >> 32, b >> 32)};
}

/* 24-bit products come times 256, which the plan's shift takes off again. */
INLINE wide_lanes products(vec a, vec b, mdu_qtype type) {
    unsigned bits = type_bits(type);
    return bits == 8    ? products8(a, b, type_signed(type))
           : bits == 16 ? products16(a, b, type_signed(type))
                        : products32(v_shl(a, 32 - bits, 32), extend(b, type), type_signed(type));
}

INLINE vec add_bias(vec product, const product_plan *plan, unsigned wide, bias_kind kind) {
    if (kind == BIAS_CONSTANT)
        return v_add(product, plan->bias_if_clear, wide);
    vec decider = kind == BIAS_BY_SIGN ? product : v_shl(product, wide - 1 - plan->shift, wide);
    return v_add(product, v_select_by_sign(decider, plan->bias_if_set, plan->bias_if_clear, wide),
                 wide);
}

INLINE wide_lanes biased_products(vec a, vec b, const product_plan *plan, mdu_qtype type,
                                  bias_kind kind) {
    wide_lanes p = products(a, b, type);
    unsigned wide = 2 * type_lane(type);
    return (wide_lanes){add_bias(p.even, plan, wide, kind), add_bias(p.odd, plan, wide, kind)};
}

INLINE vec shift_and_lower(wide_lanes sum, const product_plan *plan, mdu_qtype type) {
    unsigned lane = type_lane(type);
    vec lifted = v_blend_odd(v_shr(sum.even, plan->shift, 2 * lane),
                             v_shl(sum.odd, lane - plan->shift, 2 * lane), lane);
    return v_add(lifted, v_splat((uint64_t)type_min(type), lane), lane);
}

/* The alarm's bits are the plan's `excess`. */
INLINE hopeful_lanes multiply_hopefully(vec a, vec b, const product_plan *plan, mdu_qtype type,
                                        bias_kind kind) {
    wide_lanes sum = biased_products(a, b, plan, type, kind);
    return (hopeful_lanes){shift_and_lower(sum, plan, type), sum.even | sum.odd};
}

INLINE fitted_lanes multiply_and_fit(vec a, vec b, const product_plan *plan, bool saturate,
                                     mdu_qtype type, bias_kind kind) {
    unsigned lane = type_lane(type), spare = lane - type_bits(type);
    wide_lanes sum = biased_products(a, b, plan, type, kind);
    vmask misfit = v_below(plan->highest, v_join_odd(sum.even, sum.odd, lane), lane);
    vec value = shift_and_lower(sum, plan, type);
    if (!saturate)
        return (fitted_lanes){extend(value, type), misfit};
    vec sign = sign_of_result(v_shl(a, spare, lane), v_shl(b, spare, lane), type);
    return (fitted_lanes){v_select(misfit, limit_lanes(sign, type), value, lane), misfit};
}

/*
 * Q15 has an instruction that rounds half up, and the product's low half tells how the other
 * roundings differ from that. Only -1 * -1 does not fit, and only it gives -1: the alarm is bit 15.
 */
INLINE hopeful_lanes multiply_q15(vec a, vec b, mdu_round round) {
    vec value = v_mul_q15(a, b), low = v_mullo(a, b, 16);
    vec top = v_splat(0x8000, 16), one = v_splat(1, 16);
    vec sign_and_rest = ((a ^ b) & top) | (low & ~top);
    if (round == MDU_ROUND_HALF_AWAY)
        value = v_add_if(v_equal(sign_and_rest, v_splat(0xC000, 16), 16), value, ~V_ZERO, 16);
    else if (round == MDU_ROUND_HALF_EVEN)
        value = v_add_if(v_equal(low, v_splat(0x4000, 16), 16), value, ~V_ZERO, 16);
    else if (round != MDU_ROUND_HALF_UP)
        value = v_sub(value, v_shr(low, 14, 16) & one, 16);
    if (round == MDU_ROUND_ZERO)
        value = v_inc_if(v_below(top, sign_and_rest, 16), value, 16);
    return (hopeful_lanes){value, v_abs(value, 16)};
}

#endif
