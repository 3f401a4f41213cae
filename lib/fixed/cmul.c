/* The products of complex numbers, over 2^f. */
#include "lib/fixed/calls.h"
#include "lib/fixed/long_sum.h"

#ifdef TIER
#include "lib/fixed/round_per_tier.h"

/*
 * The real parts, then the imaginary ones. A number's two parts lie in one lane of double width,
 * and so does the exact value of either part of the product, but for one case: all four parts at
 * their least give an imaginary part of 2^(2W - 1), which wraps to the least that the lane holds.
 */
INLINE wide complex_products(vec a, vec b, mdu_qtype type) {
    a = v_opaque(type == MDU_QTYPE_S24 ? v_shl(a, 8, 32) : a);
    b = v_opaque(extend(b, type));
    if (type == MDU_QTYPE_S16) /* the least b_im has no negative, but ~b_im is only 1 less */
        return (wide){v_add(v_mul_pairs(a, b ^ v_splat(0xFFFF0000, 32)), v_sar(a, 16, 32), 32),
                      v_mul_pairs(a, v_swap_pairs(b, 16))};
    if (type == MDU_QTYPE_S8) {
        vec high = v_splat(0xFF00, 16), a_re = v_shl(a, 8, 16), b_re = v_shl(b, 8, 16);
        return (wide){v_sub(v_mulhi16(a_re, b_re, true), v_mulhi16(a & high, b & high, true), 16),
                      v_add(v_mulhi16(a_re, b & high, true), v_mulhi16(a & high, b_re, true), 16)};
    }
    vec a_im = v_odd_twice(a), b_im = v_odd_twice(b);
    return (wide){v_mul_even(a, b, true) - v_mul_even(a_im, b_im, true),
                  v_mul_even(a, b_im, true) + v_mul_even(a_im, b, true)};
}

INLINE vec fit_complex(wide sum, const rounding *r, vtally *misfits) {
    unsigned lane = 2 * r->lane;
    vmask wrapped = v_equal(sum.second, v_top_bit(lane), lane);
    /* Unless deep it fits no word, and its low bits are right: only saturation needs its sign. */
    vec error = v_splat((uint64_t)r->rule.saturate << r->lane, lane);
    sum = make_shallow(sum, r);
    error = RARELY(r->is_deep) ? v_add(sum.second, sum.second, lane) : error;
    if (r->rule.type != MDU_QTYPE_S24)
        sum.second = v_sub_if(wrapped, sum.second, error, lane);
    if (r->lane < 32)
        sum =
            (wide){v_zip_low(sum.first, sum.second, lane), v_zip_high(sum.first, sum.second, lane)};
    return round_and_fit(sum, r, misfits);
}

INLINE progress qcmul(const job *j, mdu_detail_rule rule) {
    arrays r = arrays_of(j);
    rounding how = rounding_of_products(rule, true);
    size_t size = 2U * type_size(rule.type), end = countable_vectors(j, size, how.lane);
    vtally misfits = {0};
    for (size_t at = 0; at < end; at += VEC_BYTES) {
        wide sum = complex_products(load_a(r, at, 0), load_b(r, at, 0), rule.type);
        v_store(r.out + at, fit_complex(sum, &how, &misfits));
    }
    return (progress){end / size, tally_sum(misfits, how.lane)};
}

EACH_SIGNED_CASE(CASE_KERNEL, qcmul)
TIER_ENTRY(qcmul) = {EACH_SIGNED_CASE(GENERAL, qcmul)};

#elif !defined(KERNELS_ONLY)
INLINE size_t plain_products(job j, mdu_qtype type) {
    mdu_detail_rule rule = rule_in(&j, type);
    ptrdiff_t misfits = 0;
    for (size_t i = 0; i < 2 * j.n; i += 2) {
        int64_t a_re = get_value(j.a, i, type), a_im = get_value(j.a, i + 1, type);
        int64_t b_re = get_value(j.b, i, type), b_im = get_value(j.b, i + 1, type);
        long_sum re = long_of(a_re * b_re - a_im * b_im);
        long_sum im = long_add(long_of(a_re * b_im), long_of(a_im * b_re));
        misfits += put_result(j.out, i, fit_long(re, rule), type);
        misfits += put_result(j.out, i + 1, fit_long(im, rule), type);
    }
    return (size_t)misfits;
}

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_CALLS(name, T, type)                                                                \
    static size_t plain_##name(const job *j) {                                                     \
        return plain_products(*j, type);                                                           \
    }                                                                                              \
    ptrdiff_t name(T *out, const T *a, const T *b, size_t n, mdu_qformat q) {                      \
        job j = {.out = out, .a = a, .b = b, .n = n};                                              \
        if (!mdu_detail_read_format(&j.rule, q, type, MANY_FRAC_BITS))                             \
            return MDU_ERR_FORMAT;                                                                 \
        return (ptrdiff_t)run_job(&j, qcmul_row(), case_of(j.rule), plain_##name,                  \
                                  shape_of_elements(2 * sizeof(T), 1, NO_DIVISOR));                \
    }
// NOLINTEND(bugprone-macro-parentheses)
DEFINE_CALLS(mdu_qcmul_s8_batch, int8_t, MDU_QTYPE_S8)
DEFINE_CALLS(mdu_qcmul_s16_batch, int16_t, MDU_QTYPE_S16)
DEFINE_CALLS(mdu_qcmul_s24_batch, int32_t, MDU_QTYPE_S24)
DEFINE_CALLS(mdu_qcmul_s32_batch, int32_t, MDU_QTYPE_S32)
#endif
