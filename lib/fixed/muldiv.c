/* a * b / c on arrays: the MDU's multiply, and then its divide. */
#include "lib/fixed/calls.h"

#ifdef TIER
#include "lib/fixed/ratio_per_tier.h"

INLINE progress qmuldiv(const job *j, mdu_detail_rule rule) {
    mdu_qtype type = rule.type;
    fp_state saved = fp_enter(FP_NEAREST);
    arrays r = arrays_of(j);
    ratio_rounding how = rounding_of_ratios(rule);
    size_t end = bytes_to_fit(j, rule);
    vtally misfits = {0};
    for (size_t at = 0; at < end; at += VEC_BYTES) {
        vec a = extend(load_a(r, at, 0), type), b = extend(load_b(r, at, 0), type);
        vec c = extend(load_c(r, at, 0), type);
        vec_pair n =
            multiply(magnitudes(a, type), magnitudes(b, type), V_ZERO, false, type_bits(type));
        v_store(r.out + at,
                fit_ratio(n, magnitudes(c, type), signs(a ^ b ^ c, type), true, &how, &misfits));
    }
    fp_leave(saved);
    return progress_of(end, misfits, rule);
}

INLINE vecd estimate_ratio(vec a, vec b, vec x, bool high) {
    return vd_divide(vd_mul(vd_from_half(a, high, 0), vd_from_half(b, high, 0)),
                     vd_from_half(x, high, 0));
}

/*
 * For s32. It watches the high words of the estimates, which must be below that of the word's
 * largest value. A zero divisor gives an infinity or a NaN, whose high words are larger still.
 */
INLINE progress qmuldiv_fast(const job *j, mdu_detail_rule rule) {
    fp_state saved = fp_enter(FP_NEAREST);
    arrays r = arrays_of(j);
    ratio_rounding how = rounding_of_ratios(rule);
    unsigned power = rule.bits - 1;
    uint32_t too_large = ((1023 + power) << 20) - (power < 21 ? 1U << (21 - power) : 0) - 1;
    size_t end = rule.bits < 8 ? 0 : whole_blocks(j, 4), at = 0;
    for (; at < end; at += BLOCK_BYTES) {
        vec values[BLOCK_VECTORS], largest = V_ZERO;
        UNROLLED
        for (size_t i = 0; i < BLOCK_VECTORS; i++) {
            vec a = v_opaque(load_a(r, at, i)), b = v_opaque(load_b(r, at, i));
            vec c = v_opaque(load_c(r, at, i)), sign = a ^ b ^ c, x = v_abs(c, 32);
            a = v_abs(a, 32);
            b = v_abs(b, 32);
            vecd low = estimate_ratio(a, b, x, false), high = estimate_ratio(a, b, x, true);
            largest = v_max(largest, v_high_halves32((vec)low, (vec)high), 32);
            values[i] = round_estimates(low, high, v_mullo(a, b, 32), x, sign, &how);
        }
        if (RARELY(mask_any(v_ge(largest, v_splat(too_large, 32), 32))))
            break;
        store_block(r, at, values);
    }
    fp_leave(saved);
    return (progress){at / 4, 0};
}

#define EACH_S32_CASE(X, body) X(CASE_S32, body) X(CASE_Q31, body) X(CASE_Q16_16, body)
EACH_CASE(CASE_KERNEL, qmuldiv)
EACH_S32_CASE(CASE_KERNEL, qmuldiv_fast)
TIER_ENTRY(qmuldiv) = {EACH_CASE(GENERAL, qmuldiv) EACH_S32_CASE(FAST_PASS, qmuldiv_fast)};

#elif !defined(KERNELS_ONLY)
INLINE mdu_detail_fitted ratio(const job *j, size_t i, mdu_detail_rule rule) {
    return mdu_detail_muldiv(element_of(j->a, i, rule), element_of(j->b, i, rule),
                             element_of(j->c, i, rule), rule);
}

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_CALLS(name, T, type)                                                                \
    PLAIN_KERNEL(plain_##name, type, ratio)                                                        \
    ptrdiff_t name(T *out, const T *a, const T *b, const T *c, size_t n, mdu_qformat q) {          \
        return run_elements(&(job){.out = out, .a = a, .b = b, .c = c, .n = n}, q, type,           \
                            FEW_FRAC_BITS, qmuldiv_row(), plain_##name, C_DIVIDES);                \
    }
// NOLINTEND(bugprone-macro-parentheses)
DEFINE_CALLS(mdu_qmuldiv_s8_batch, int8_t, MDU_QTYPE_S8)
DEFINE_CALLS(mdu_qmuldiv_u8_batch, uint8_t, MDU_QTYPE_U8)
DEFINE_CALLS(mdu_qmuldiv_s16_batch, int16_t, MDU_QTYPE_S16)
DEFINE_CALLS(mdu_qmuldiv_u16_batch, uint16_t, MDU_QTYPE_U16)
DEFINE_CALLS(mdu_qmuldiv_s24_batch, int32_t, MDU_QTYPE_S24)
DEFINE_CALLS(mdu_qmuldiv_u24_batch, uint32_t, MDU_QTYPE_U24)
DEFINE_CALLS(mdu_qmuldiv_s32_batch, int32_t, MDU_QTYPE_S32)
DEFINE_CALLS(mdu_qmuldiv_u32_batch, uint32_t, MDU_QTYPE_U32)
#endif
