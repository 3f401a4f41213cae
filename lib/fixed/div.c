/*
 * a * 2^f / b on arrays. A quotient below 2^W is at most 2^W - 1 (it is below |a| if |b| > 2^f, and
 * else short of 2^W by a multiple of 2^f / |b|), so rounding never carries out of a lane.
 */
#include "lib/fixed/calls.h"

/* For each type, C's own division of integers: by an array, and by one b that is not 0, 1 or -1. */
enum {
    WHOLE_CASES = OWN_CASES,
    WHOLE_BY_CASES = WHOLE_CASES + QTYPES
};

#ifdef TIER
#include "lib/batch/reciprocal_per_tier.h"
#include "lib/batch/whole_per_tier.h"
#include "lib/fixed/ratio_per_tier.h"

/* A shift by the lane's whole width is a mask of zeros. */
INLINE vec_pair scaled_dividend(vec size, unsigned frac_bits, unsigned bits) {
    unsigned lane = lane_bits(bits), rest = bits - frac_bits;
    if (bits == 24)
        return (vec_pair){v_shr(size, rest, 32), v_trim(v_shl(size, frac_bits, 32), 24)};
    vec y = v_shr(size, rest % lane, lane) & v_splat(-(uint64_t)(rest < lane), 64);
    return (vec_pair){y, v_shl(size, frac_bits % lane, lane) & v_splat(-(uint64_t)(rest > 0), 64)};
}

INLINE progress qdiv(const job *j, mdu_detail_rule rule) {
    mdu_qtype type = rule.type;
    fp_state saved = fp_enter(FP_NEAREST);
    vec one_b[BLOCK_VECTORS];
    arrays r = arrays_or_one_b(j, one_b, type_lane(type));
    ratio_rounding how = rounding_of_ratios(rule);
    size_t end = bytes_to_fit(j, rule);
    vtally misfits = {0};
    for (size_t at = 0; at < end; at += VEC_BYTES) {
        vec a = extend(load_a(r, at, 0), type), b = extend(load_b(r, at, 0), type);
        vec_pair n = scaled_dividend(magnitudes(a, type), rule.frac_bits, type_bits(type));
        v_store(r.out + at,
                fit_ratio(n, magnitudes(b, type), signs(a ^ b, type), false, &how, &misfits));
    }
    fp_leave(saved);
    return progress_of(end, misfits, rule);
}

/* Sets bits of *excess if a quotient may not fit. Half the lanes take the divider on any tier. */
INLINE vec estimate_and_round(vec a, vec b, const ratio_rounding *r, vec *excess) {
    mdu_detail_rule rule = r->rule;
    mdu_qtype type = rule.type;
    unsigned f = rule.frac_bits;
    int whole_bits = (int)(type_bits(type) - f) - type_signed(type);
    unsigned room = whole_bits < 0 ? 0 : whole_bits > 31 ? 31 : (unsigned)whole_bits;
    vec size = magnitudes(a, type), x = magnitudes(b, type);
    vec most = type_signed(type) ? v_shr(x, whole_bits < 0, 32) : x;
    *excess = v_ones_if(v_ge(v_shr(size, room, 32), most, 32), *excess, 32);
    if (type == MDU_QTYPE_U32)
        *excess = v_ones_if(v_ge(x, v_splat(0xFC000000, 32), 32), *excess, 32);
    vecd low = vd_true_divide(vd_from_half(size, false, f), vd_from_half(x, false, 0));
    vecd high = vd_divide(vd_from_half(size, true, f), vd_from_half(x, true, 0));
    vec dividend = v_mullo(size, v_splat(UINT64_C(1) << f, 32), 32);
    vec value = round_estimates(low, high, dividend, x, a ^ b, r);
    if (rule.bits < type_bits(type))
        *excess |= v_sub(value, least_lanes(rule, 32), 32);
    return value;
}

/* For 32-bit lanes. */
INLINE progress qdiv_fast(const job *j, mdu_detail_rule rule) {
    fp_state saved = fp_enter(FP_NEAREST);
    vec one_b[BLOCK_VECTORS];
    arrays r = arrays_or_one_b(j, one_b, 32);
    ratio_rounding how = rounding_of_ratios(rule);
    vec watched = v_splat(rule.bits < type_bits(rule.type) ? ~mdu_detail_mask(rule.bits) : ~0U, 32);
    size_t end = whole_blocks(j, 4), at = 0;
    for (; at < end; at += BLOCK_BYTES) {
        vec values[BLOCK_VECTORS], excess = V_ZERO;
        UNROLLED
        for (size_t i = 0; i < BLOCK_VECTORS; i++)
            values[i] =
                estimate_and_round(v_opaque(extend(load_a(r, at, i), rule.type)),
                                   v_opaque(extend(load_b(r, at, i), rule.type)), &how, &excess);
        if (RARELY(v_any_common(excess, watched)))
            break;
        store_block(r, at, values);
    }
    fp_leave(saved);
    return (progress){at / 4, 0};
}

/*
 * Q7 and Q15, with the operands at the top of 16-bit lanes. Rounding down never crosses a number
 * that a float holds, and floats hold every k + 1/2 in range. So floor(down(a / b) 2^f + 1/2) is
 * exact, with no remainder to check. A zero divisor becomes 1 - 2^-16 of a lane's last place, which
 * saturates to the right side and leaves 0 / 0 as 0.
 */
INLINE vec divide_half_up(vec a, vec b, unsigned frac_bits) {
    vec halves[2], if_zero = v_ones_if(v_equal(b, V_ZERO, 16), V_ZERO, 16);
    UNROLLED
    for (int high = 0; high < 2; high++) {
        vecf quotient = vf_divide_down(vf_from_small(v_zip(V_ZERO, a, 16, high)),
                                       vf_from_small(v_zip(if_zero, b, 16, high)));
        halves[high] =
            vf_round_down(vf_fma_down(quotient, vf_power_of_two((int)frac_bits), vf_splat(0.5F)));
    }
    return v_narrow(halves[0], halves[1], 16, true);
}

/* Whole numbers, likewise. A zero divisor becomes 2^-16 of the last place. */
INLINE vec divide_toward_zero(vec a, vec b) {
    vec if_zero = v_inc_if(v_equal(b, V_ZERO, 16), V_ZERO, 16);
    return whole_quotients_of_pairs(V_ZERO, a, if_zero, b, true);
}

INLINE vec divide_signed_lanes(vec a, vec b, unsigned frac_bits) {
    return frac_bits ? divide_half_up(a, b, frac_bits) : divide_toward_zero(a, b);
}

/* For signed 8 and 16 bits, where frac_bits is 0 or all but the sign. */
INLINE vec divide_narrow(vec a, vec b, mdu_detail_rule rule, vtally *misfits) {
    unsigned lane = type_lane(rule.type), f = rule.frac_bits;
    if (f)
        tally_add_others(misfits,
                         mask_and(v_ge(v_abs(b, lane), v_abs(a, lane), lane),
                                  mask_not(v_equal(a, b, lane), lane)),
                         lane);
    else
        tally_add(
            misfits,
            mask_or(v_equal(b, V_ZERO, lane), v_equal((a ^ ~v_top_bit(lane)) & b, ~V_ZERO, lane)),
            lane);
    if (lane == 16)
        return divide_signed_lanes(a, b, f);
    return v_narrow(divide_signed_lanes(v_zip_low(V_ZERO, a, 8), v_zip_low(V_ZERO, b, 8), f),
                    divide_signed_lanes(v_zip_high(V_ZERO, a, 8), v_zip_high(V_ZERO, b, 8), f), 8,
                    true);
}

/* Whole numbers of any other type. Only a zero divisor, and the least over -1, do not fit. */
INLINE vec divide_magnitudes(vec a, vec b, mdu_detail_rule rule, vtally *misfits) {
    mdu_qtype type = rule.type;
    unsigned lane = type_lane(type);
    vec size = whole_quotients(magnitudes(a, type), magnitudes(b, type), type_bits(type));
    vec sign = signs(a ^ b, type), most = v_sub(most_lanes(rule, lane), sign, lane);
    vmask by_zero = v_equal(b, V_ZERO, lane);
    size = v_ones_if(by_zero, size, lane);
    vec fitted = v_min(size, most, lane);
    if (type_signed(type))
        tally_add_others(misfits, v_equal(fitted, size, lane), lane);
    else
        tally_add(misfits, by_zero, lane);
    fitted = type_bits(type) == lane && !type_signed(type) ? size : fitted;
    return v_zero_if(v_equal(a, V_ZERO, lane), v_sub(fitted ^ sign, sign, lane), lane);
}

/* For Q7, Q15 and whole numbers. */
INLINE progress qdiv_in_floats(const job *j, mdu_detail_rule rule) {
    mdu_qtype type = rule.type;
    fp_state saved = fp_enter(rule.frac_bits ? FP_DOWN : whole_quotients_mode(type_bits(type)));
    vec one_b[BLOCK_VECTORS];
    arrays r = arrays_or_one_b(j, one_b, type_lane(type));
    size_t end = bytes_to_fit(j, rule);
    vtally misfits = {0};
    for (size_t at = 0; at < end; at += VEC_BYTES) {
        vec a = v_opaque(extend(load_a(r, at, 0), type)),
            b = v_opaque(extend(load_b(r, at, 0), type));
        v_store(r.out + at, mdu_detail_is_short(type) ? divide_narrow(a, b, rule, &misfits)
                                                      : divide_magnitudes(a, b, rule, &misfits));
    }
    fp_leave(saved);
    return progress_of(end, misfits, rule);
}

INLINE progress qdiv_whole(const job *j, mdu_detail_rule rule) {
    return qdiv_in_floats(j, full_rule(rule.type, 0, MDU_ROUND_ZERO));
}

INLINE void divide_vectors_by(const job *j, mdu_qtype type, reciprocal by, bool shifts,
                              bool negative) {
    unsigned lane = type_lane(type);
    arrays r = arrays_of(j);
    size_t end = whole_vectors(j, lane / 8);
    PARTLY_UNROLLED
    for (size_t at = 0; at < end; at += VEC_BYTES) {
        vec a = extend(load_a(r, at, 0), type);
        a = type_signed(type) ? v_opaque(a) : a;
        vec size = shifts ? v_shr(magnitudes(a, type), by.shift, lane)
                          : divide_by_reciprocal(magnitudes(a, type), by, lane,
                                                 !type_signed(type) && type != MDU_QTYPE_U24);
        v_store(r.out + at, type_signed(type) ? v_give_sign(size, negative ? ~a : a, lane) : size);
    }
}

INLINE progress qdiv_whole_by(const job *j, mdu_detail_rule rule) {
    mdu_qtype type = rule.type;
    int64_t b = mdu_detail_value(j->number, type);
    uint32_t size = (uint32_t)mdu_detail_magnitude(b);
    bool small = type_signed(type) || type_bits(type) == 24;
    if (b < 0)
        divide_vectors_by(j, type, reciprocal_of(size, type_lane(type), small), false, true);
    else if (size & (size - 1))
        divide_vectors_by(j, type, reciprocal_of(size, type_lane(type), small), false, false);
    else
        divide_vectors_by(j, type, (reciprocal){.shift = mdu_detail_log2(size)}, true, false);
    return (progress){whole_vectors(j, type_size(type)) / type_size(type), 0};
}

// clang-format off
#define EACH_NARROW_COMMON_CASE(X, body) X(CASE_Q7, body) X(CASE_Q15, body)
#define EACH_WIDE_COMMON_CASE(X, body) X(CASE_Q31, body) X(CASE_Q16_16, body)
#define EACH_WIDE_CASE(X, body)                                                                    \
    X(CASE_S24, body) X(CASE_U24, body) X(CASE_S32, body) X(CASE_U32, body)                        \
    EACH_WIDE_COMMON_CASE(X, body)
#define WHOLE(which, body) [WHOLE_CASES + (which)].general = body##_##which,
#define WHOLE_BY(which, body) [WHOLE_BY_CASES + (which)].general = body##_##which,

EACH_TYPE_CASE(CASE_KERNEL, qdiv)
EACH_WIDE_COMMON_CASE(CASE_KERNEL, qdiv)
EACH_WIDE_CASE(CASE_KERNEL, qdiv_fast)
EACH_NARROW_COMMON_CASE(CASE_KERNEL, qdiv_in_floats)
EACH_TYPE_CASE(CASE_KERNEL, qdiv_whole)
EACH_TYPE_CASE(CASE_KERNEL, qdiv_whole_by)
TIER_ENTRY(qdiv) = {
    EACH_TYPE_CASE(GENERAL, qdiv)
    EACH_WIDE_COMMON_CASE(GENERAL, qdiv)
    EACH_WIDE_CASE(FAST_PASS, qdiv_fast)
    EACH_NARROW_COMMON_CASE(GENERAL, qdiv_in_floats)
    EACH_TYPE_CASE(WHOLE, qdiv_whole)
    EACH_TYPE_CASE(WHOLE_BY, qdiv_whole_by)
};
// clang-format on

#elif !defined(KERNELS_ONLY)
INLINE mdu_detail_fitted quotient(const job *j, size_t i, mdu_detail_rule rule) {
    return mdu_detail_qdiv(element_of(j->a, i, rule), element_of_b(j, i, rule), rule);
}

/* With one b of 0 the loop's padding would count, so that is left to plain C. */
INLINE ptrdiff_t divide_arrays(job *j, bool by, mdu_qformat q, mdu_qtype type,
                               plain_kernel *plain) {
    if (!mdu_detail_read_format(&j->rule, q, type, FEW_FRAC_BITS))
        return MDU_ERR_FORMAT;
    mdu_detail_rule rule = j->rule;
    uint64_t b = mdu_detail_magnitude(mdu_detail_value(j->number, type));
    if (by && RARELY(!b))
        return (ptrdiff_t)plain(j);
    bool whole = !rule.frac_bits && rule.bits == type_bits(type) &&
                 rule.round <= (type_signed(type) ? MDU_ROUND_ZERO : MDU_ROUND_FLOOR);
    size_t which = whole && b >= 2                                  ? WHOLE_BY_CASES + (size_t)type
                   : whole && (rule.saturate || !type_signed(type)) ? WHOLE_CASES + (size_t)type
                                                                    : case_of(rule);
    return (ptrdiff_t)run_job(j, qdiv_row(), which, plain,
                              shape_of_elements(type_size(type), 1, B_DIVIDES));
}

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_CALLS(batch, by, T, type)                                                           \
    PLAIN_KERNEL(plain_##batch, type, quotient)                                                    \
    ptrdiff_t batch(T *out, const T *a, const T *b, size_t n, mdu_qformat q) {                     \
        return divide_arrays(&(job){.out = out, .a = a, .b = b, .n = n}, false, q, type,           \
                             plain_##batch);                                                       \
    }                                                                                              \
    ptrdiff_t by(T *out, const T *a, T b, size_t n, mdu_qformat q) {                               \
        return divide_arrays(&(job){.out = out, .a = a, .number = (uint32_t)b, .n = n}, true, q,   \
                             type, plain_##batch);                                                 \
    }
// NOLINTEND(bugprone-macro-parentheses)
DEFINE_CALLS(mdu_qdiv_s8_batch, mdu_qdiv_s8_by, int8_t, MDU_QTYPE_S8)
DEFINE_CALLS(mdu_qdiv_u8_batch, mdu_qdiv_u8_by, uint8_t, MDU_QTYPE_U8)
DEFINE_CALLS(mdu_qdiv_s16_batch, mdu_qdiv_s16_by, int16_t, MDU_QTYPE_S16)
DEFINE_CALLS(mdu_qdiv_u16_batch, mdu_qdiv_u16_by, uint16_t, MDU_QTYPE_U16)
DEFINE_CALLS(mdu_qdiv_s24_batch, mdu_qdiv_s24_by, int32_t, MDU_QTYPE_S24)
DEFINE_CALLS(mdu_qdiv_u24_batch, mdu_qdiv_u24_by, uint32_t, MDU_QTYPE_U24)
DEFINE_CALLS(mdu_qdiv_s32_batch, mdu_qdiv_s32_by, int32_t, MDU_QTYPE_S32)
DEFINE_CALLS(mdu_qdiv_u32_batch, mdu_qdiv_u32_by, uint32_t, MDU_QTYPE_U32)
#endif
