/* a * b / 2^f + c on arrays: c * 2^f joins the product before it is rounded. */
#include "lib/fixed/calls.h"

#ifdef TIER
#include "lib/fixed/round_per_tier.h"

/* The shift is below the lane's width. A signed lane can hold -2^31, but not 2^31. */
INLINE vec add_shifted(vec product, vec c, bool second, const rounding *r) {
    unsigned lane = r->lane;
    if (lane < 32) {
        c = v_shift_down(v_zip(V_ZERO, c, lane, second), lane - r->shift, 2 * lane, r->is_signed);
        return v_add(product, c, 2 * lane);
    }
    c = second ? v_odd_twice(c) : c;
    uint32_t power = 1U << r->shift;
    return r->is_signed ? product - v_mul_even(c, v_splat(-(uint64_t)power, 32), true)
                        : product + v_mul_even(c, v_splat(power, 32), false);
}

INLINE vec multiply_and_add(vec a, vec b, vec c, const rounding *r, vtally *misfits) {
    mdu_qtype type = r->rule.type;
    wide product = make_shallow(products(a, b, type), r);
    c = v_opaque(extend(c, type));
    wide sum = {add_shifted(product.first, c, false, r), add_shifted(product.second, c, true, r)};
    sum = add_bias(sum, r);
    /* Only an unsigned product with its top bit set can carry out of the sum. It fits no word. */
    vec top = v_top_bit(2 * r->lane);
    if (!r->is_signed && type_bits(type) == r->lane)
        sum = (wide){sum.first | (product.first & top), sum.second | (product.second & top)};
    return fit_biased(sum, r, misfits);
}

/* For the two roundings that do not care whether c is added first. */
INLINE void accumulate_q15(arrays r, size_t end, mdu_detail_rule rule, mdu_round round,
                           vtally *misfits) {
    PARTLY_UNROLLED
    for (size_t at = 0; at < end; at += VEC_BYTES) {
        vec product = multiply_q15(load_a(r, at, 0), load_b(r, at, 0), round);
        v_store(r.out + at, fit(add_q15(product, v_opaque(load_c(r, at, 0))), rule, misfits));
    }
}

INLINE progress qmac(const job *j, mdu_detail_rule rule) {
    vec one_b[BLOCK_VECTORS];
    arrays r = arrays_or_one_b(j, one_b, type_lane(rule.type));
    size_t end = bytes_to_fit(j, rule);
    vtally misfits = {0};
    if (has_q15_products(rule) && rule.round == MDU_ROUND_HALF_UP) {
        accumulate_q15(r, end, rule, MDU_ROUND_HALF_UP, &misfits);
    } else if (has_q15_products(rule) && rule.round == MDU_ROUND_FLOOR) {
        accumulate_q15(r, end, rule, MDU_ROUND_FLOOR, &misfits);
    } else {
        rounding how = rounding_of_products(rule, true);
        for (size_t at = 0; at < end; at += VEC_BYTES)
            v_store(r.out + at, multiply_and_add(load_a(r, at, 0), load_b(r, at, 0),
                                                 load_c(r, at, 0), &how, &misfits));
    }
    return progress_of(end, misfits, rule);
}

EACH_CASE(CASE_KERNEL, qmac)
TIER_ENTRY(qmac) = {EACH_CASE(GENERAL, qmac)};

#elif !defined(KERNELS_ONLY)
INLINE mdu_detail_fitted product_sum(const job *j, size_t i, mdu_detail_rule rule) {
    return mdu_detail_product(element_of(j->a, i, rule), element_of_b(j, i, rule),
                              element_of(j->c, i, rule), true, rule);
}

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_CALLS(batch, by, T, type)                                                           \
    PLAIN_KERNEL(plain_##batch, type, product_sum)                                                 \
    ptrdiff_t batch(T *out, const T *a, const T *b, const T *c, size_t n, mdu_qformat q) {         \
        return run_elements(&(job){.out = out, .a = a, .b = b, .c = c, .n = n}, q, type,           \
                            MANY_FRAC_BITS, qmac_row(), plain_##batch, NO_DIVISOR);                \
    }                                                                                              \
    ptrdiff_t by(T *out, const T *a, T b, const T *c, size_t n, mdu_qformat q) {                   \
        return run_elements(&(job){.out = out, .a = a, .number = (uint32_t)b, .c = c, .n = n}, q,  \
                            type, MANY_FRAC_BITS, qmac_row(), plain_##batch, NO_DIVISOR);          \
    }
// NOLINTEND(bugprone-macro-parentheses)
DEFINE_CALLS(mdu_qmac_s8_batch, mdu_qmac_s8_by, int8_t, MDU_QTYPE_S8)
DEFINE_CALLS(mdu_qmac_u8_batch, mdu_qmac_u8_by, uint8_t, MDU_QTYPE_U8)
DEFINE_CALLS(mdu_qmac_s16_batch, mdu_qmac_s16_by, int16_t, MDU_QTYPE_S16)
DEFINE_CALLS(mdu_qmac_u16_batch, mdu_qmac_u16_by, uint16_t, MDU_QTYPE_U16)
DEFINE_CALLS(mdu_qmac_s24_batch, mdu_qmac_s24_by, int32_t, MDU_QTYPE_S24)
DEFINE_CALLS(mdu_qmac_u24_batch, mdu_qmac_u24_by, uint32_t, MDU_QTYPE_U24)
DEFINE_CALLS(mdu_qmac_s32_batch, mdu_qmac_s32_by, int32_t, MDU_QTYPE_S32)
DEFINE_CALLS(mdu_qmac_u32_batch, mdu_qmac_u32_by, uint32_t, MDU_QTYPE_U32)
#endif
