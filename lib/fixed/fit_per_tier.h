/* The rule's second half in vectors: a whole number is saturated or wrapped, and counted. */
#ifndef MDU_LIB_FIXED_FIT_PER_TIER_H
#define MDU_LIB_FIXED_FIT_PER_TIER_H

#include "lib/fixed/calls.h"
#include "lib/loop/steps_per_tier.h"

/* Here and in every general kernel, a test of the rule is a branch that goes one way all along. */

/* Fills the top byte of 24-bit elements with their sign, or with zeros. */
INLINE vec extend(vec a, mdu_qtype type) {
    return type == MDU_QTYPE_S24 ? v_sar(v_shl(a, 8, 32), 8, 32) : v_trim(a, type_bits(type));
}

/* A vector of the elements from `at` on, in lanes of that width. */
INLINE vec load_widened(arrays r, size_t at, mdu_qtype type, unsigned lane) {
    size_t size = type_size(type);
    vec a = v_load_low(r.a + at * size, 8 * VEC_BYTES / lane * size);
    return extend(v_widen(a, type_lane(type), lane, type_signed(type)), type);
}

/* The floats nearest to extended elements. */
INLINE vecf vf_from_elements(vec a, mdu_qtype type) {
    if (type != MDU_QTYPE_U32 || VEC_HAS_MASKS)
        return type == MDU_QTYPE_U32 ? vf_from_unsigned(a) : vf_from_signed(a);
    return vf_fma(vf_from_small(v_shr(a, 16, 32)), vf_splat(0x1p16F),
                  vf_from_small(a & v_splat(0xFFFF, 32)));
}

INLINE vec least_lanes(mdu_detail_rule rule, unsigned lane) {
    return v_splat((uint32_t)mdu_detail_least(rule), lane);
}

INLINE vec most_lanes(mdu_detail_rule rule, unsigned lane) {
    return v_splat(mdu_detail_most(rule), lane);
}

INLINE vec wrap_lanes(vec value, mdu_detail_rule rule, unsigned lane) {
    vec least = least_lanes(rule, lane);
    return v_add(v_sub(value, least, lane) & v_splat(mdu_detail_mask(rule.bits), lane), least,
                 lane);
}

/* Whole numbers that may be too large for their lanes. */
typedef struct {
    vec wrapped, saturated; /* to the lane */
    vmask in_lane;
    unsigned lane;
    bool is_signed;  /* as the lanes may be for an unsigned type, if they have bits to spare */
    bool is_negated; /* in_lane is the negation of a mask, which is then quicker to count */
} numbers;

INLINE numbers numbers_in_lane(vec value, unsigned lane, bool is_signed) {
    return (numbers){value, value, v_equal(V_ZERO, V_ZERO, lane), lane, is_signed, false};
}

INLINE vec saturate_to_lane(numbers x, vtally *misfits) {
    if (x.is_negated)
        tally_add(misfits, mask_not(x.in_lane, x.lane), x.lane);
    else
        tally_add_others(misfits, x.in_lane, x.lane);
    return x.saturated;
}

INLINE vec fit(numbers x, mdu_detail_rule rule, vtally *misfits) {
    unsigned lane = x.lane;
    if (!rule.saturate) {
        vec value = wrap_lanes(x.wrapped, rule, lane);
        tally_add_others(misfits, mask_and(x.in_lane, v_equal(value, x.wrapped, lane)), lane);
        return value;
    }
    if (type_bits(rule.type) == lane && rule.bits == lane)
        return saturate_to_lane(x, misfits);
    vec most = most_lanes(rule, lane);
    vec value = x.is_signed ? v_max_signed(v_min_signed(x.saturated, most, lane),
                                           least_lanes(rule, lane), lane)
                            : v_min(x.saturated, most, lane);
    /* A lane's limits are beyond the word's, but for an unsigned 0. */
    vmask fits = v_equal(value, x.saturated, lane);
    tally_add_others(misfits, x.is_signed ? fits : mask_and(fits, x.in_lane), lane);
    return value;
}

/* a + b or a - b, in lanes that they fill. */
INLINE numbers sums_in_lane(vec a, vec b, bool subtract, unsigned lane, bool is_signed) {
    vec wrapped = subtract ? v_sub(a, b, lane) : v_add(a, b, lane);
    if (lane == 32 && !is_signed && !subtract) {
        vmask no_carry = v_ge(wrapped, a, lane);
        return (numbers){wrapped, v_ones_unless(no_carry, wrapped, lane), no_carry, lane, false,
                         false};
    }
    vec saturated = v_saturated_sum(a, b, subtract, lane, is_signed);
    return (numbers){wrapped, saturated, v_equal(wrapped, saturated, lane), lane, is_signed, false};
}

/* Numbers of twice the lane's width, of which `high` has at least the sign. */
INLINE numbers numbers_of(vec wrapped, vmask in_lane, vec high, unsigned lane, bool is_signed) {
    vec saturated = is_signed ? v_select(in_lane, wrapped, v_limit_toward(high, lane), lane)
                              : v_ones_unless(in_lane, wrapped, lane);
    return (numbers){wrapped, saturated, in_lane, lane, is_signed, false};
}

/* Whether a block of 16-bit results has one whose magnitude is INT16_MAX or more. */
INLINE bool any_at_q15_limits(const vec values[BLOCK_VECTORS]) {
    vec largest = v_abs(values[0], 16);
    UNROLLED
    for (size_t i = 1; i < BLOCK_VECTORS; i++)
        largest = v_max(largest, v_abs(values[i], 16), 16);
    return v_any_common(v_add(largest, v_splat(1, 16), 16), v_top_bit(16));
}

/* The bytes that a general kernel takes, where all its arrays have the rule's type. */
INLINE size_t bytes_to_fit(const job *j, mdu_detail_rule rule) {
    return countable_vectors(j, type_size(rule.type), type_lane(rule.type));
}

INLINE progress progress_of(size_t bytes, vtally misfits, mdu_detail_rule rule) {
    return (progress){bytes / type_size(rule.type), tally_sum(misfits, type_lane(rule.type))};
}

/* Results in 32-bit lanes, as the first elements of a vector. */
INLINE vec to_elements(vec first, vec second, mdu_qtype type) {
    if (type_lane(type) == 32)
        return first;
    vec words = v_in_order(v_narrow(first, second, 16, type != MDU_QTYPE_U16));
    return type_lane(type) == 16 ? words : v_in_order(v_narrow(words, words, 8, type_signed(type)));
}

#endif
