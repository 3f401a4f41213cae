/* a + b and a - b on arrays. Neither the fraction bits nor the rounding play a part. */
#include "lib/fixed/calls.h"

#ifdef TIER
#include "lib/fixed/fit_per_tier.h"

INLINE void sum_vector(arrays r, size_t at, mdu_detail_rule rule, bool subtract, vtally *misfits) {
    mdu_qtype type = rule.type;
    vec a = v_opaque(extend(load_a(r, at, 0), type)), b = v_opaque(extend(load_b(r, at, 0), type));
    numbers x = sums_in_lane(a, b, subtract, type_lane(type), type_signed(type));
    if (type_bits(type) == 24)
        x = numbers_in_lane(x.wrapped, 32, type_signed(type) || subtract);
    v_store(r.out + at, fit(x, rule, misfits));
}

/* A step is so short that a word of the type's own width is worth a loop apart. */
INLINE progress sum_vectors(const job *j, mdu_detail_rule rule, bool subtract) {
    arrays r = arrays_of(j);
    size_t end = bytes_to_fit(j, rule);
    mdu_detail_rule full = full_rule(rule.type, 0, MDU_ROUND_ZERO);
    vtally misfits = {0};
    if (is_full(rule)) {
        PARTLY_UNROLLED
        for (size_t at = 0; at < end; at += VEC_BYTES)
            sum_vector(r, at, full, subtract, &misfits);
    } else if (rule.bits == full.bits) {
        full.saturate = false;
        for (size_t at = 0; at < end; at += VEC_BYTES)
            sum_vector(r, at, full, subtract, &misfits);
    } else {
        for (size_t at = 0; at < end; at += VEC_BYTES)
            sum_vector(r, at, rule, subtract, &misfits);
    }
    return progress_of(end, misfits, rule);
}

INLINE progress qadd(const job *j, mdu_detail_rule rule) {
    return sum_vectors(j, rule, false);
}

INLINE progress qsub(const job *j, mdu_detail_rule rule) {
    return sum_vectors(j, rule, true);
}

/* A result at either limit may not fit. */
INLINE progress sum_q15_blocks(const job *j, bool subtract) {
    arrays r = arrays_of(j);
    size_t end = whole_blocks(j, 2), at = 0;
    for (; at < end; at += BLOCK_BYTES) {
        vec values[BLOCK_VECTORS];
        UNROLLED
        for (size_t i = 0; i < BLOCK_VECTORS; i++)
            values[i] = v_saturated_sum(load_a(r, at, i), load_b(r, at, i), subtract, 16, true);
        if (RARELY(any_at_q15_limits(values)))
            break;
        store_block(r, at, values);
    }
    return (progress){at / 2, 0};
}

KERNEL(qadd_fast_q15) {
    return sum_q15_blocks(j, false);
}

KERNEL(qsub_fast_q15) {
    return sum_q15_blocks(j, true);
}

EACH_TYPE_CASE(CASE_KERNEL, qadd)
EACH_TYPE_CASE(CASE_KERNEL, qsub)
TIER_ENTRY(qadd) = {[CASE_Q15] = {qadd_CASE_S16, qadd_fast_q15}, EACH_TYPE_CASE(GENERAL, qadd)};
TIER_ENTRY(qsub) = {[CASE_Q15] = {qsub_CASE_S16, qsub_fast_q15}, EACH_TYPE_CASE(GENERAL, qsub)};

#elif !defined(KERNELS_ONLY)
INLINE mdu_detail_fitted sum(const job *j, size_t i, mdu_detail_rule rule) {
    return mdu_detail_add(element_of(j->a, i, rule), element_of(j->b, i, rule), false, rule);
}

INLINE mdu_detail_fitted difference(const job *j, size_t i, mdu_detail_rule rule) {
    return mdu_detail_add(element_of(j->a, i, rule), element_of(j->b, i, rule), true, rule);
}

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_CALL(name, T, type, row, element)                                                   \
    PLAIN_KERNEL(plain_##name, type, element)                                                      \
    ptrdiff_t name(T *out, const T *a, const T *b, size_t n, mdu_qformat q) {                      \
        job j = {.out = out, .a = a, .b = b, .n = n};                                              \
        if (!mdu_detail_read_format(&j.rule, q, type, MANY_FRAC_BITS))                             \
            return MDU_ERR_FORMAT;                                                                 \
        size_t which = (type) == MDU_QTYPE_S16 && is_full(j.rule) ? CASE_Q15 : (size_t)(type);     \
        return (ptrdiff_t)run_job(&j, row, which, plain_##name,                                    \
                                  shape_of_elements(sizeof(T), 1, NO_DIVISOR));                    \
    }
#define DEFINE_CALLS(add, subtract, T, type)                                                       \
    DEFINE_CALL(add, T, type, qadd_row(), sum)                                                     \
    DEFINE_CALL(subtract, T, type, qsub_row(), difference)
// NOLINTEND(bugprone-macro-parentheses)
DEFINE_CALLS(mdu_qadd_s8_batch, mdu_qsub_s8_batch, int8_t, MDU_QTYPE_S8)
DEFINE_CALLS(mdu_qadd_u8_batch, mdu_qsub_u8_batch, uint8_t, MDU_QTYPE_U8)
DEFINE_CALLS(mdu_qadd_s16_batch, mdu_qsub_s16_batch, int16_t, MDU_QTYPE_S16)
DEFINE_CALLS(mdu_qadd_u16_batch, mdu_qsub_u16_batch, uint16_t, MDU_QTYPE_U16)
DEFINE_CALLS(mdu_qadd_s24_batch, mdu_qsub_s24_batch, int32_t, MDU_QTYPE_S24)
DEFINE_CALLS(mdu_qadd_u24_batch, mdu_qsub_u24_batch, uint32_t, MDU_QTYPE_U24)
DEFINE_CALLS(mdu_qadd_s32_batch, mdu_qsub_s32_batch, int32_t, MDU_QTYPE_S32)
DEFINE_CALLS(mdu_qadd_u32_batch, mdu_qsub_u32_batch, uint32_t, MDU_QTYPE_U32)
#endif
