/* a * b / 2^f on arrays. */
#include "lib/fixed/calls.h"

#ifdef TIER
#include "lib/fixed/round_per_tier.h"

/* Only -1 * -1 does not fit, and only it gives -1. */
INLINE vec saturate_q15_products(vec a, vec b, vtally *misfits) {
    vec product = v_mul_q15(a, b);
    vmask wrapped = v_equal(product, v_top_bit(16), 16);
    tally_add(misfits, wrapped, 16);
    return v_dec_if(wrapped, product, 16);
}

INLINE progress qmul(const job *j, mdu_detail_rule rule) {
    vec one_b[BLOCK_VECTORS];
    arrays r = arrays_or_one_b(j, one_b, type_lane(rule.type));
    rounding how = rounding_of_products(rule, false);
    size_t end = bytes_to_fit(j, rule);
    vtally misfits = {0};
    for (size_t at = 0; at < end; at += VEC_BYTES) {
        vec a = load_a(r, at, 0), b = load_b(r, at, 0);
        v_store(r.out + at,
                is_common(rule, CASE_Q15)
                    ? saturate_q15_products(a, b, &misfits)
                    : round_and_fit(make_shallow(products(a, b, rule.type), &how), &how, &misfits));
    }
    return progress_of(end, misfits, rule);
}

/* The fast passes neither fit nor count. They return the bytes that they have done. */

INLINE size_t multiply_q15_blocks(arrays r, size_t end, mdu_round round) {
    size_t at = 0;
    for (; at < end; at += BLOCK_BYTES) {
        vec values[BLOCK_VECTORS], least = V_ZERO;
        UNROLLED
        for (size_t i = 0; i < BLOCK_VECTORS; i++) {
            values[i] = multiply_q15(load_a(r, at, i), load_b(r, at, i), round);
            least = i ? v_min_signed(least, values[i], 16) : values[i];
        }
        if (RARELY(mask_any(v_equal(least, v_top_bit(16), 16))))
            break;
        store_block(r, at, values);
    }
    return at;
}

/*
 * Narrow signed results saturate as they are packed, so one at a lane's limit is taken not to fit.
 * In 32-bit lanes the bias also lifts the smallest result to 0: then a result fits exactly when its
 * sum has no bit set above the word.
 */
INLINE size_t multiply_blocks(arrays r, size_t end, rounding how, bool is_constant) {
    mdu_detail_rule rule = how.rule;
    unsigned lane = how.lane, at_limit = rule.bits == lane;
    uint64_t word = mdu_detail_mask(rule.bits);
    uint64_t lift = lane == 32 ? (uint64_t) - (int64_t)mdu_detail_least(rule) << how.shift : 0;
    vec above_word = v_splat(lane == 32 ? ~word << how.shift : ~word, 2 * lane);
    vec lowest = v_splat((uint32_t)mdu_detail_least(rule) + at_limit, lane);
    vec most_above_lowest = v_splat(word - 2 * at_limit, lane);
    how.if_clear += lift;
    how.if_set += lift;
    how.is_constant = is_constant;
    size_t at = 0;
    for (; at < end; at += BLOCK_BYTES) {
        vec values[BLOCK_VECTORS], all_bits = V_ZERO, highest = V_ZERO;
        UNROLLED
        for (size_t i = 0; i < BLOCK_VECTORS; i++) {
            wide sum = add_bias(products(load_a(r, at, i), load_b(r, at, i), rule.type), &how);
            if (lane == 32) {
                values[i] = v_add(shifted_and_joined(sum, &how), least_lanes(rule, 32), 32);
            } else {
                sum = shifted(sum, &how);
                values[i] = v_narrow(sum.first, sum.second, lane, how.is_signed);
            }
            all_bits |= sum.first | sum.second;
            vec above_lowest = v_sub(values[i], lowest, lane);
            highest = i ? v_max(highest, above_lowest, lane) : above_lowest;
        }
        if (RARELY(lane < 32 && how.is_signed ? mask_any(v_below(most_above_lowest, highest, lane))
                                              : v_any_common(all_bits, above_word)))
            break;
        store_block(r, at, values);
    }
    return at;
}

INLINE size_t multiply_in_blocks(arrays r, size_t end, mdu_detail_rule rule) {
    if (has_q15_products(rule) && is_full(rule)) {
        switch (rule.round) {
        case MDU_ROUND_ZERO:
            return multiply_q15_blocks(r, end, MDU_ROUND_ZERO);
        case MDU_ROUND_FLOOR:
            return multiply_q15_blocks(r, end, MDU_ROUND_FLOOR);
        case MDU_ROUND_HALF_UP:
            return multiply_q15_blocks(r, end, MDU_ROUND_HALF_UP);
        case MDU_ROUND_HALF_AWAY:
            return multiply_q15_blocks(r, end, MDU_ROUND_HALF_AWAY);
        case MDU_ROUND_HALF_EVEN:
            return multiply_q15_blocks(r, end, MDU_ROUND_HALF_EVEN);
        default:
            break;
        }
    }
    rounding how = rounding_of_products(rule, false);
    return how.is_deep       ? 0
           : how.is_constant ? multiply_blocks(r, end, how, true)
                             : multiply_blocks(r, end, how, false);
}

INLINE progress qmul_fast(const job *j, mdu_detail_rule rule) {
    vec one_b[BLOCK_VECTORS];
    size_t size = type_size(rule.type);
    arrays r = arrays_or_one_b(j, one_b, type_lane(rule.type));
    return (progress){multiply_in_blocks(r, whole_blocks(j, size), rule) / size, 0};
}

EACH_CASE(CASE_KERNEL, qmul)
EACH_CASE(CASE_KERNEL, qmul_fast)
TIER_ENTRY(qmul) = {EACH_CASE(GENERAL, qmul) EACH_CASE(FAST_PASS, qmul_fast)};

#elif !defined(KERNELS_ONLY)
INLINE mdu_detail_fitted product(const job *j, size_t i, mdu_detail_rule rule) {
    return mdu_detail_product(element_of(j->a, i, rule), element_of_b(j, i, rule), 0, false, rule);
}

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_CALLS(batch, by, T, type)                                                           \
    PLAIN_KERNEL(plain_##batch, type, product)                                                     \
    ptrdiff_t batch(T *out, const T *a, const T *b, size_t n, mdu_qformat q) {                     \
        return run_elements(&(job){.out = out, .a = a, .b = b, .n = n}, q, type, MANY_FRAC_BITS,   \
                            qmul_row(), plain_##batch, NO_DIVISOR);                                \
    }                                                                                              \
    ptrdiff_t by(T *out, const T *a, T b, size_t n, mdu_qformat q) {                               \
        return run_elements(&(job){.out = out, .a = a, .number = (uint32_t)b, .n = n}, q, type,    \
                            MANY_FRAC_BITS, qmul_row(), plain_##batch, NO_DIVISOR);                \
    }
// NOLINTEND(bugprone-macro-parentheses)
DEFINE_CALLS(mdu_qmul_s8_batch, mdu_qmul_s8_by, int8_t, MDU_QTYPE_S8)
DEFINE_CALLS(mdu_qmul_u8_batch, mdu_qmul_u8_by, uint8_t, MDU_QTYPE_U8)
DEFINE_CALLS(mdu_qmul_s16_batch, mdu_qmul_s16_by, int16_t, MDU_QTYPE_S16)
DEFINE_CALLS(mdu_qmul_u16_batch, mdu_qmul_u16_by, uint16_t, MDU_QTYPE_U16)
DEFINE_CALLS(mdu_qmul_s24_batch, mdu_qmul_s24_by, int32_t, MDU_QTYPE_S24)
DEFINE_CALLS(mdu_qmul_u24_batch, mdu_qmul_u24_by, uint32_t, MDU_QTYPE_U24)
DEFINE_CALLS(mdu_qmul_s32_batch, mdu_qmul_s32_by, int32_t, MDU_QTYPE_S32)
DEFINE_CALLS(mdu_qmul_u32_batch, mdu_qmul_u32_by, uint32_t, MDU_QTYPE_U32)
#endif
