/* The square root of a * 2^f, on arrays. */
#include "lib/fixed/calls.h"

#ifdef TIER
#include "lib/fixed/root_per_tier.h"

/* A quarter is added, so that 0 is no special case. That moves a root of 1 or more by under 1/8. */
INLINE vec half_of_roots(vec a, bool high, mdu_detail_rule rule) {
    unsigned lane = type_lane(rule.type), f = rule.frac_bits;
    vec wide_a = v_zip(a, V_ZERO, lane, high), n = v_shl(wide_a, f, 2 * lane);
    if (lane == 8)
        return root_of_16_bits(n, rule);
    if (lane == 16)
        return root_of_32_bits(
            n, vf_fma(vf_from_small(wide_a), vf_power_of_two((int)f), vf_splat(0.25F)), rule);
    return root_of_64_bits(n, vd_add(vd_from_half(a, high, f), vd_splat(0.25)), rule);
}

INLINE vec scaled_roots(vec a, mdu_detail_rule rule) {
    unsigned lane = type_lane(rule.type), f = rule.frac_bits;
    if (lane == 32 && type_bits(rule.type) + f <= 48) {
        vecf real =
            vf_fma(vf_from_elements(a, rule.type), vf_power_of_two((int)f), vf_splat(0.25F));
        return root_of_48_bits(v_shl(a, f, 32), real, rule);
    }
    vec low = half_of_roots(a, false, rule), high = half_of_roots(a, true, rule);
    return lane == 32 ? v_low_halves(low, high, 32) : v_narrow(low, high, lane, false);
}

INLINE progress qsqrt(const job *j, mdu_detail_rule rule) {
    unsigned lane = type_lane(rule.type);
    fp_state saved = fp_enter(FP_NEAREST);
    arrays r = arrays_of(j);
    size_t end = bytes_to_fit(j, rule);
    vtally misfits = {0};
    for (size_t at = 0; at < end; at += VEC_BYTES) {
        vec a = extend(load_a(r, at, 0), rule.type);
        vec size = type_signed(rule.type) ? v_max_signed(a, V_ZERO, lane) : a;
        v_store(r.out + at,
                fit_root(scaled_roots(size, rule), v_equal(size, a, lane), rule, &misfits));
    }
    fp_leave(saved);
    return progress_of(end, misfits, rule);
}

EACH_CASE(CASE_KERNEL, qsqrt)
TIER_ENTRY(qsqrt) = {EACH_CASE(GENERAL, qsqrt)};

#elif !defined(KERNELS_ONLY)
INLINE mdu_detail_fitted root(const job *j, size_t i, mdu_detail_rule rule) {
    return mdu_detail_sqrt(element_of(j->a, i, rule), rule);
}

/* An unsigned type that is all fraction has one root, rounded up, that its lane cannot hold. */
INLINE ptrdiff_t take_roots(job *j, mdu_qformat q, mdu_qtype type, plain_kernel *plain) {
    if (!mdu_detail_read_format(&j->rule, q, type, FEW_FRAC_BITS))
        return MDU_ERR_FORMAT;
    if (!type_signed(type) && RARELY(j->rule.round == MDU_ROUND_CEIL) &&
        j->rule.frac_bits == type_lane(type))
        return (ptrdiff_t)plain(j);
    return (ptrdiff_t)run_job(j, qsqrt_row(), case_of(j->rule), plain,
                              shape_of_elements(type_size(type), 1, NO_DIVISOR));
}

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_CALLS(name, T, type)                                                                \
    PLAIN_KERNEL(plain_##name, type, root)                                                         \
    ptrdiff_t name(T *out, const T *a, size_t n, mdu_qformat q) {                                  \
        return take_roots(&(job){.out = out, .a = a, .n = n}, q, type, plain_##name);              \
    }
// NOLINTEND(bugprone-macro-parentheses)
DEFINE_CALLS(mdu_qsqrt_s8_batch, int8_t, MDU_QTYPE_S8)
DEFINE_CALLS(mdu_qsqrt_u8_batch, uint8_t, MDU_QTYPE_U8)
DEFINE_CALLS(mdu_qsqrt_s16_batch, int16_t, MDU_QTYPE_S16)
DEFINE_CALLS(mdu_qsqrt_u16_batch, uint16_t, MDU_QTYPE_U16)
DEFINE_CALLS(mdu_qsqrt_s24_batch, int32_t, MDU_QTYPE_S24)
DEFINE_CALLS(mdu_qsqrt_u24_batch, uint32_t, MDU_QTYPE_U24)
DEFINE_CALLS(mdu_qsqrt_s32_batch, int32_t, MDU_QTYPE_S32)
DEFINE_CALLS(mdu_qsqrt_u32_batch, uint32_t, MDU_QTYPE_U32)
#endif
