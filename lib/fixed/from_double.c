/* Doubles times 2^f, on arrays. */
#include "lib/fixed/calls.h"

#ifdef TIER
#include "lib/fixed/reals_per_tier.h"

/* A step takes two vectors of doubles. */
INLINE progress qfrom_double(const job *j, mdu_detail_rule rule) {
    size_t size = type_size(rule.type), step = VEC_BYTES / 4, end = countable_vectors(j, 4, 32) / 4;
    arrays r = arrays_of(j);
    vtally misfits = {0};
    for (size_t at = 0; at < end; at += step) {
        vec first = v_opaque(load_a(r, 8 * at, 0)), second = v_opaque(load_a(r, 8 * at, 1));
        vec value = RARELY(any_huge(v_high_halves32(first, second), 64, rule))
                        ? fit_odd_reals(first, second, true, j, &misfits)
                        : fit_doubles(scale_reals(first, 64, rule), scale_reals(second, 64, rule),
                                      rule, &misfits);
        v_store_low(r.out + at * size, to_elements(value, value, rule.type), step * size);
    }
    return (progress){end, tally_sum(misfits, 32)};
}

EACH_CASE(CASE_KERNEL, qfrom_double)
TIER_ENTRY(qfrom_double) = {EACH_CASE(GENERAL, qfrom_double)};

#elif !defined(KERNELS_ONLY)
INLINE mdu_detail_fitted from_double(const job *j, size_t i, mdu_detail_rule rule) {
    return mdu_detail_from_double((const double *)j->a + i, rule);
}

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_CALLS(name, T, type)                                                                \
    PLAIN_KERNEL(plain_##name, type, from_double)                                                  \
    ptrdiff_t name(T *out, const double *a, size_t n, mdu_qformat q) {                             \
        job j = {.out = out, .a = a, .n = n};                                                      \
        if (!mdu_detail_read_format(&j.rule, q, type, MANY_FRAC_BITS))                             \
            return MDU_ERR_FORMAT;                                                                 \
        return (ptrdiff_t)run_job(&j, qfrom_double_row(), case_of(j.rule), plain_##name,           \
                                  shape_of_sizes(sizeof *a, sizeof(T), 4));                        \
    }
// NOLINTEND(bugprone-macro-parentheses)
DEFINE_CALLS(mdu_qfrom_double_s8_batch, int8_t, MDU_QTYPE_S8)
DEFINE_CALLS(mdu_qfrom_double_u8_batch, uint8_t, MDU_QTYPE_U8)
DEFINE_CALLS(mdu_qfrom_double_s16_batch, int16_t, MDU_QTYPE_S16)
DEFINE_CALLS(mdu_qfrom_double_u16_batch, uint16_t, MDU_QTYPE_U16)
DEFINE_CALLS(mdu_qfrom_double_s24_batch, int32_t, MDU_QTYPE_S24)
DEFINE_CALLS(mdu_qfrom_double_u24_batch, uint32_t, MDU_QTYPE_U24)
DEFINE_CALLS(mdu_qfrom_double_s32_batch, int32_t, MDU_QTYPE_S32)
DEFINE_CALLS(mdu_qfrom_double_u32_batch, uint32_t, MDU_QTYPE_U32)
#endif
