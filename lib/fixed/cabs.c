/* The square root of re^2 + im^2, on arrays of complex numbers. */
#include "lib/fixed/calls.h"

#ifdef TIER
#include "lib/fixed/root_per_tier.h"

/* The sum fits an unsigned lane of double width. */
INLINE vec moduli(vec a, mdu_detail_rule rule) {
    a = v_opaque(extend(a, rule.type));
    if (rule.type == MDU_QTYPE_S8) {
        vec re = v_shl(a, 8, 16), im = a & v_splat(0xFF00, 16);
        return root_of_16_bits(v_add(v_mulhi16(re, re, true), v_mulhi16(im, im, true), 16), rule);
    }
    if (rule.type == MDU_QTYPE_S16) {
        /* 2^31 converts as its negative. */
        vec n = v_mul_pairs(a, a), size = (vec)vf_from_signed(n) & ~v_top_bit(32);
        return root_of_32_bits(n, vf_add((vecf)size, vf_splat(0.25F)), rule);
    }
    vec im = v_odd_twice(a), n = v_mul_even(a, a, true) + v_mul_even(im, im, true);
    return root_of_64_bits(n, vd_add(vd_from_unsigned(n), vd_splat(0.25)), rule);
}

/* The sum is at most 2^47, and its two roundings cost the root no more than 3/8. */
INLINE vec moduli24(vec first, vec second, mdu_detail_rule rule) {
    vec re = extend(v_low_halves(first, second, 32), MDU_QTYPE_S24),
        im = extend(v_high_halves32(first, second), MDU_QTYPE_S24);
    vecf x = vf_from_small(re), y = vf_from_small(im);
    return root_of_48_bits(v_add(v_mullo(re, re, 32), v_mullo(im, im, 32), 32),
                           vf_fma(x, x, vf_fma(y, y, vf_splat(0.25F))), rule);
}

/* A step takes two vectors of numbers. */
INLINE progress qcabs(const job *j, mdu_detail_rule rule) {
    unsigned lane = type_lane(rule.type);
    fp_state saved = fp_enter(FP_NEAREST);
    arrays r = arrays_of(j);
    size_t end = bytes_to_fit(j, rule);
    vtally misfits = {0};
    for (size_t at = 0; at < end; at += VEC_BYTES) {
        vec first = load_a(r, 2 * at, 0), second = load_a(r, 2 * at, 1);
        vec root = rule.type == MDU_QTYPE_S24 ? moduli24(first, second, rule)
                   : lane == 32 ? v_low_halves(moduli(first, rule), moduli(second, rule), 32)
                                : v_narrow(moduli(first, rule), moduli(second, rule), lane, false);
        v_store(r.out + at,
                fit_root(v_in_order(root), v_equal(V_ZERO, V_ZERO, lane), rule, &misfits));
    }
    fp_leave(saved);
    return progress_of(end, misfits, rule);
}

EACH_SIGNED_CASE(CASE_KERNEL, qcabs)
TIER_ENTRY(qcabs) = {EACH_SIGNED_CASE(GENERAL, qcabs)};

#elif !defined(KERNELS_ONLY)
INLINE mdu_detail_fitted modulus(const job *j, size_t i, mdu_detail_rule rule) {
    int64_t re = get_value(j->a, 2 * i, rule.type), im = get_value(j->a, 2 * i + 1, rule.type);
    return mdu_detail_fit_root((uint64_t)(re * re) + (uint64_t)(im * im), rule);
}

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_CALLS(name, T, type)                                                                \
    PLAIN_KERNEL(plain_##name, type, modulus)                                                      \
    ptrdiff_t name(T *out, const T *a, size_t n, mdu_qformat q) {                                  \
        job j = {.out = out, .a = a, .n = n};                                                      \
        if (!mdu_detail_read_format(&j.rule, q, type, FEW_FRAC_BITS))                              \
            return MDU_ERR_FORMAT;                                                                 \
        return (ptrdiff_t)run_job(&j, qcabs_row(), case_of(j.rule), plain_##name,                  \
                                  shape_of_sizes(2 * sizeof(T), sizeof(T), sizeof(T)));            \
    }
// NOLINTEND(bugprone-macro-parentheses)
DEFINE_CALLS(mdu_qcabs_s8_batch, int8_t, MDU_QTYPE_S8)
DEFINE_CALLS(mdu_qcabs_s16_batch, int16_t, MDU_QTYPE_S16)
DEFINE_CALLS(mdu_qcabs_s24_batch, int32_t, MDU_QTYPE_S24)
DEFINE_CALLS(mdu_qcabs_s32_batch, int32_t, MDU_QTYPE_S32)
#endif
