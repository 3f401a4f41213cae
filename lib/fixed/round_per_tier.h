/*
 * The rule on sums of products, in vectors: one step rounds, fits and counts. All of it is integer
 * arithmetic on lanes of double width, and so exact.
 */
#ifndef MDU_LIB_FIXED_ROUND_PER_TIER_H
#define MDU_LIB_FIXED_ROUND_PER_TIER_H

#include "lib/fixed/fit_per_tier.h"

/* Those of 8- and 16-bit lanes lie as the two zips leave them. For 32 they are the even and odd. */
typedef struct {
    vec first, second;
} wide;

typedef struct {
    mdu_detail_rule rule;
    unsigned lane;
    bool is_signed;
    bool is_deep;              /* the shift is too long for the lanes, so bits are dropped first */
    bool is_constant;          /* the bias depends on no bit */
    unsigned dropped, shift;   /* bits to drop, and then to round off */
    unsigned decider;          /* how far the bit that decides the bias is below the top */
    uint64_t if_clear, if_set; /* the biases */
} rounding;

/* `longest` is the longest shift that leaves the sums room for a bias: `lane`, or one less. */
INLINE rounding rounding_by(unsigned shift, unsigned longest, unsigned lane, bool is_signed,
                            mdu_detail_rule rule) {
    rounding r = {rule, lane, is_signed, .is_deep = shift > longest, .shift = shift};
    if (RARELY(
            r.is_deep)) { /* what is left of a longer shift is too small to round any other way */
        r.dropped = shift - (lane - 1) < 2 * lane - 2 ? shift - (lane - 1) : 2 * lane - 2;
        r.shift = lane - 1;
    }
    bool by_parity = mdu_detail_goes_by_parity(rule.round);
    r.decider = by_parity ? 2 * lane - 1 - r.shift : 0;
    r.if_clear = mdu_detail_bias(rule.round, r.shift, false);
    r.if_set = mdu_detail_bias(rule.round, r.shift, by_parity || is_signed);
    r.is_constant = r.if_clear == r.if_set;
    return r;
}

/* 24-bit products come times 256. A product with more added to it has room for a bit less. */
INLINE rounding rounding_of_products(mdu_detail_rule rule, bool adds) {
    unsigned lane = type_lane(rule.type);
    return rounding_by(rule.frac_bits + lane - type_bits(rule.type), lane - adds, lane,
                       type_signed(rule.type), rule);
}

INLINE vec product8(vec a, vec b, bool high, bool is_signed) {
    if (is_signed)
        return v_mulhi16(v_zip(V_ZERO, a, 8, high), v_zip(V_ZERO, b, 8, high), true);
    return v_mullo(v_zip(a, V_ZERO, 8, high), v_zip(b, V_ZERO, 8, high), 16);
}

INLINE wide products(vec a, vec b, mdu_qtype type) {
    unsigned bits = type_bits(type);
    bool is_signed = type_signed(type);
    if (bits == 24) {
        a = v_shl(a, 8, 32);
        b = extend(b, type);
    } else if (bits < 32 || VEC_HAS_MASKS) { /* else a second load gives the odd lanes for free */
        a = v_opaque(a);
        b = v_opaque(b);
    }
    if (bits == 8)
        return (wide){product8(a, b, false, is_signed), product8(a, b, true, is_signed)};
    if (bits > 16)
        return (wide){v_mul_even(a, b, is_signed),
                      v_mul_even(v_odd_twice(a), v_odd_twice(b), is_signed)};
    vec low = v_mullo(a, b, 16), high = v_mulhi16(a, b, is_signed);
    return (wide){v_zip_low(low, high, 16), v_zip_high(low, high, 16)};
}

/* The last bit that stays is set if any below it was, which is all that rounding asks of them. */
INLINE vec drop_bits(vec sum, const rounding *r) {
    vec below = v_splat((UINT64_C(1) << r->dropped) - 1, 2 * r->lane);
    return v_shift_down(sum | v_add(sum & below, below, 2 * r->lane), r->dropped, 2 * r->lane,
                        r->is_signed);
}

INLINE wide make_shallow(wide sum, const rounding *r) {
    return RARELY(r->is_deep) ? (wide){drop_bits(sum.first, r), drop_bits(sum.second, r)} : sum;
}

INLINE vec add_chosen_bias(vec sum, const rounding *r) {
    unsigned lane = 2 * r->lane;
    vec if_clear = v_splat(r->if_clear, lane), if_set = v_splat(r->if_set, lane);
#if VEC_HAS_MASKS
    vec bit = v_splat(UINT64_C(1) << (lane - 1) >> r->decider, lane);
    return v_select(v_share_bits(sum, bit, lane), v_add(sum, if_set, lane),
                    v_add(sum, if_clear, lane), lane);
#else
    return v_add(sum, v_select_by_sign(v_shl(sum, r->decider, lane), if_set, if_clear, lane), lane);
#endif
}

INLINE wide add_bias(wide sum, const rounding *r) {
    unsigned lane = 2 * r->lane;
    vec bias = v_splat(r->if_clear, lane);
    return r->is_constant ? (wide){v_add(sum.first, bias, lane), v_add(sum.second, bias, lane)}
                          : (wide){add_chosen_bias(sum.first, r), add_chosen_bias(sum.second, r)};
}

/* For lanes of 8 and 16 bits. */
INLINE wide shifted(wide sum, const rounding *r) {
    return (wide){v_shift_down(sum.first, r->shift, 2 * r->lane, r->is_signed),
                  v_shift_down(sum.second, r->shift, 2 * r->lane, r->is_signed)};
}

/* For lanes of 32: the low 32 bits of each. */
INLINE vec shifted_and_joined(wide sum, const rounding *r) {
    if (__builtin_constant_p(r->shift) && r->shift == 16)
        return v_join_middle(sum.first, sum.second);
    return v_blend_odd(v_shr(sum.first, r->shift, 64), v_shl(sum.second, 32 - r->shift, 64), 32);
}

/* For unsigned numbers whose top bit may be set. */
INLINE numbers narrowed_unsigned(wide x, unsigned lane) {
    vec high =
        v_narrow(v_shr(x.first, lane, 2 * lane), v_shr(x.second, lane, 2 * lane), lane, true);
    return numbers_of(v_low_halves(x.first, x.second, lane), v_equal(high, V_ZERO, lane), high,
                      lane, false);
}

INLINE numbers narrowed(wide x, unsigned lane, bool is_signed) {
    vec wrapped = v_low_halves(x.first, x.second, lane);
    /* A number that saturates does so with its last bit flipped, too. */
    vec one = v_splat(1, 2 * lane), saturated = v_narrow(x.first, x.second, lane, is_signed);
    vmask beyond =
        v_equal(saturated, v_narrow(x.first ^ one, x.second ^ one, lane, is_signed), lane);
    return (numbers){wrapped, saturated, mask_not(beyond, lane), lane, is_signed, true};
}

/* Fits the whole parts of sums that have their bias. */
INLINE vec fit_biased(wide sum, const rounding *r, vtally *misfits) {
    if (r->lane < 32 && !r->is_signed && RARELY(!r->shift))
        return fit(narrowed_unsigned(sum, r->lane), r->rule, misfits);
    if (r->lane < 32)
        return fit(narrowed(shifted(sum, r), r->lane, r->is_signed), r->rule, misfits);
    vec wrapped = shifted_and_joined(sum, r), high = v_join_odd(sum.first, sum.second, 32);
    vmask in_lane = r->is_signed
                        ? v_equal(high, v_sar(wrapped, r->shift ? 32 - r->shift : 31, 32), 32)
                        : v_ge(v_splat((UINT64_C(1) << r->shift) - 1, 32), high, 32);
    return fit(numbers_of(wrapped, in_lane, high, 32, r->is_signed), r->rule, misfits);
}

/* For sums that leave room for the bias, and that make_shallow has seen. */
INLINE vec round_and_fit(wide sum, const rounding *r, vtally *misfits) {
    return fit_biased(add_bias(sum, r), r, misfits);
}

/*
 * Q15 has an instruction, which rounds half up. The product's low half tells how the first five
 * roundings differ from that. Only -1 * -1 does not fit, and only it gives -1.
 */
INLINE vec multiply_q15(vec a, vec b, mdu_round round) {
    if (round == MDU_ROUND_HALF_UP)
        return v_mul_q15(a, b);
    a = v_opaque(a);
    b = v_opaque(b);
    vec value = v_mul_q15(a, b), low = v_mullo(a, b, 16), rest = v_add(low, low, 16);
    vec top = v_top_bit(16);
    if (round == MDU_ROUND_HALF_AWAY) {
        vec not_positive = v_sign(v_add(value, ~V_ZERO, 16), 16);
        return v_add_if(v_equal(rest, top, 16), value, not_positive, 16);
    }
    if (round == MDU_ROUND_HALF_EVEN)
        return v_dec_if(v_equal(low, v_splat(0x4000, 16), 16), value, 16);
    value = v_add(value, v_sign(rest, 16), 16);
    if (round == MDU_ROUND_FLOOR)
        return value;
    return v_inc_if(v_below(top, ((a ^ b) & top) | (low & ~top), 16), value, 16);
}

INLINE bool has_q15_products(mdu_detail_rule rule) {
    return rule.type == MDU_QTYPE_S16 && rule.frac_bits == 15 && rule.saturate;
}

/* c plus such a product. Negated, every product is right as it stands. */
INLINE numbers add_q15(vec product, vec c) {
    vec negated = v_sub(V_ZERO, product, 16), wrapped = v_add(c, product, 16);
    vec saturated = v_saturated_sum(c, negated, true, 16, true);
    return (numbers){wrapped, saturated, v_equal(wrapped, saturated, 16), 16, true, false};
}

#endif
