/* The exact sums of products. A kernel takes any count up to the most, and gives a long_sum. */
#include "lib/fixed/calls.h"
#include "lib/fixed/long_sum.h"

enum {
    MOST_DOT_ELEMENTS = 1 << 15
};

#ifdef TIER
#include "lib/fixed/fit_per_tier.h"

/*
 * Each term is made unsigned, by a lift that comes off at the end. One accumulator takes the terms
 * and wraps, and another takes their high halves; the two together tell the sum.
 */
typedef struct {
    vec wrapped, high;
} accumulator;

INLINE unsigned term_lane(mdu_qtype type) {
    return type_lane(type) == 32 ? 64 : 32;
}

/* A term is the sum of two signed products, which is at least this far below 0. */
INLINE uint64_t lift_of(mdu_qtype type) {
    return type == MDU_QTYPE_S16 ? 0x7FFF0000 : type == MDU_QTYPE_S32 ? 0x7FFFFFFF00000000 : 0;
}

INLINE accumulator add_terms(accumulator sum, vec terms, mdu_qtype type) {
    unsigned lane = term_lane(type);
    terms = v_add(terms, v_splat(lift_of(type), lane), lane);
    return (accumulator){v_add(sum.wrapped, terms, lane),
                         v_add(sum.high, v_shr(terms, lane / 2, lane), lane)};
}

INLINE vec widened_bytes(vec a, bool odd, bool is_signed) {
    return odd         ? v_shift_down(a, 8, 16, is_signed)
           : is_signed ? v_sar(v_shl(a, 8, 16), 8, 16)
                       : a & v_splat(0xFF, 16);
}

/* The sums of 8-bit products fit their lanes as they are, and so do those of 24-bit ones. */
INLINE accumulator add_products(accumulator sum, vec a, vec b, mdu_qtype type) {
    bool is_signed = type_signed(type);
    if (type == MDU_QTYPE_S16)
        return add_terms(sum, v_mul_pairs(a, b), type);
    a = v_opaque(extend(a, type));
    b = v_opaque(extend(b, type));
    if (type_bits(type) == 8) {
        vec even =
            v_mul_pairs(widened_bytes(a, false, is_signed), widened_bytes(b, false, is_signed));
        vec odd = v_mul_pairs(widened_bytes(a, true, is_signed), widened_bytes(b, true, is_signed));
        return (accumulator){v_add(sum.wrapped, v_add(even, odd, 32), 32), V_ZERO};
    }
    if (type == MDU_QTYPE_U16) {
        vec low = v_mullo(a, b, 16), high = v_mulhi16(a, b, false);
        return add_terms(add_terms(sum, v_zip_low(low, high, 16), type), v_zip_high(low, high, 16),
                         type);
    }
    vec even = v_mul_even(a, b, is_signed),
        odd = v_mul_even(v_odd_twice(a), v_odd_twice(b), is_signed);
    if (type_bits(type) == 24)
        return (accumulator){sum.wrapped + (even + odd), V_ZERO};
    return is_signed ? add_terms(sum, even + odd, type)
                     : add_terms(add_terms(sum, even, type), odd, type);
}

/*
 * For s16, where most sums are small. A lane that starts at 2^30 and never has its top bit set has
 * not wrapped, since no term is beyond 2^31. This takes two blocks at a time while that holds. It
 * returns the bytes done, and their sums in *terms.
 */
INLINE size_t sum_while_small(vec *terms, const uint8_t *a, const uint8_t *b, size_t size) {
    vec start = v_splat(1U << 30, 32), sum = start;
    size_t at = 0;
    for (; at < size / (2 * BLOCK_BYTES) * (2 * BLOCK_BYTES); at += 2 * BLOCK_BYTES) {
        vec next = sum, all_bits = V_ZERO;
        UNROLLED
        for (size_t i = 0; i < 2 * BLOCK_BYTES; i += VEC_BYTES) {
            next = v_add(next, v_mul_pairs(v_load(a + at + i), v_load(b + at + i)), 32);
            all_bits |= next;
        }
        if (RARELY(v_any_common(all_bits, v_top_bit(32))))
            break;
        sum = next;
    }
    *terms = v_sub(sum, start, 32);
    return at;
}

/* `terms` is how many were lifted. */
INLINE long_sum total_of(accumulator sum, size_t terms, mdu_qtype type) {
    if (type_bits(type) == 24)
        return long_of((int64_t)v_sum64(sum.wrapped));
    if (type_bits(type) == 32) {
        uint64_t high = v_sum64(sum.high), low = v_sum64(sum.wrapped) - (high << 32);
        int64_t lowered = (int64_t)(high - terms * (lift_of(type) >> 32));
        return long_add((long_sum){(uint64_t)lowered << 32, lowered >> 32}, (long_sum){low, 0});
    }
    if (type_bits(type) == 8) {
        uint64_t both = v_sum_pairs32(sum.wrapped);
        uint32_t whole = (uint32_t)both + (uint32_t)(both >> 32);
        return long_of(type_signed(type) ? (int64_t)(int32_t)whole : (int64_t)whole);
    }
    uint64_t both = v_sum_pairs32(
        v_add(v_zip_low(sum.wrapped, sum.high, 32), v_zip_high(sum.wrapped, sum.high, 32), 32));
    uint64_t high = both >> 32 << 16;
    return long_of((int64_t)(high + (uint32_t)(both - high) - terms * lift_of(type)));
}

INLINE accumulator add_rest(const uint8_t *a, const uint8_t *b, size_t size, mdu_qtype type) {
    accumulator none = {V_ZERO, V_ZERO};
    size_t rest = size % VEC_BYTES, at = size - rest;
    if (VEC_HAS_MASKS || RARELY(!at))
        return add_products(none, v_load_part(a + at, rest), v_load_part(b + at, rest), type);
    vec kept = v_beyond((ptrdiff_t)(VEC_BYTES - rest));
    return add_products(none, v_load(a + size - VEC_BYTES) & kept, v_load(b + size - VEC_BYTES),
                        type);
}

INLINE long_sum sum_vector_products(const uint8_t *a, const uint8_t *b, size_t n, mdu_qtype type) {
    size_t size = n * type_size(type), at = 0, vectors = (size + VEC_BYTES - 1) / VEC_BYTES;
    accumulator none = {V_ZERO, V_ZERO}, sum = none;
    if (size % VEC_BYTES)
        sum = add_rest(a, b, size, type);
    if (type == MDU_QTYPE_S16 && size >= 2 * BLOCK_BYTES) {
        vec terms;
        at = sum_while_small(&terms, a, b, size);
        sum = add_terms(sum, terms, type);
        vectors = vectors - at / VEC_BYTES + 1;
    }
    for (; at + 2 * VEC_BYTES <= size; at += 2 * VEC_BYTES) {
        accumulator pair = add_products(none, v_load(a + at), v_load(b + at), type);
        pair = add_products(pair, v_load(a + at + VEC_BYTES), v_load(b + at + VEC_BYTES), type);
        sum = (accumulator){v_add(sum.wrapped, v_opaque(pair.wrapped), term_lane(type)),
                            v_add(sum.high, pair.high, term_lane(type))};
    }
    if (at + VEC_BYTES <= size)
        sum = add_products(sum, v_load(a + at), v_load(b + at), type);
    return total_of(sum, vectors * (8 * VEC_BYTES / term_lane(type)), type);
}

INLINE progress qdot(const job *j, mdu_detail_rule rule) {
    *(long_sum *)j->out = sum_vector_products(j->a, j->b, j->n, rule.type);
    return (progress){j->n, 0};
}

EACH_TYPE_CASE(CASE_KERNEL, qdot)
TIER_ENTRY(qdot) = {EACH_TYPE_CASE(GENERAL, qdot)};

#elif !defined(KERNELS_ONLY)
INLINE long_sum plain_dot(const void *a, const void *b, size_t n, mdu_qtype type) {
    long_sum sum = {0, 0};
    int64_t short_sum = 0;
    for (size_t i = 0; i < n; i++) {
        int64_t x = get_value(a, i, type), y = get_value(b, i, type);
        if (type_bits(type) < 32)
            short_sum += x * y;
        else
            sum = long_add(sum, long_product(x, y, type));
    }
    return long_add(sum, long_of(short_sum));
}

INLINE long_sum run_kernel(kernel *run, const void *a, const void *b, size_t n) {
    long_sum sum;
    job j; /* the kernel reads no other field, and a short sum would feel the stores */
    j.out = &sum, j.a = a, j.b = b, j.n = n;
    run(&j);
    return sum;
}

INLINE long_sum sum_piece(const void *a, const void *b, size_t n, mdu_qtype type) {
    kernel *run = kernel_in_use(qdot_row(), type);
    return RARELY(!run) ? plain_dot(a, b, n, type) : run_kernel(run, a, b, n);
}

INLINE long_sum sum_products(const uint8_t *a, const uint8_t *b, size_t n, mdu_qtype type) {
    long_sum sum = {0, 0};
    for (size_t at = 0, count; at < n; at += count) {
        count = n - at < MOST_DOT_ELEMENTS ? n - at : MOST_DOT_ELEMENTS;
        size_t offset = at * type_size(type);
        sum = long_add(sum, sum_piece(a + offset, b + offset, count, type));
    }
    return sum;
}

INLINE ptrdiff_t fit_64_bits(int64_t *out, long_sum sum, mdu_detail_rule rule) {
    sum = round_long(sum, rule);
    bool misfit = !long_fits_64_bits(sum);
    if (out)
        *out = !misfit || !rule.saturate ? (int64_t)sum.low : sum.high < 0 ? INT64_MIN : INT64_MAX;
    return misfit;
}

/* One piece of narrow products leaves 64 bits room for a short shift's bias. */
INLINE ptrdiff_t fit_short_sum(void *out, long_sum sum, mdu_detail_rule rule) {
    int64_t rounded = mdu_detail_round_s64((int64_t)sum.low, 0, true, rule);
    return put_result(out, 0, mdu_detail_fit_s64(rounded, rule), rule.type);
}

INLINE ptrdiff_t dot(void *out, const void *a, const void *b, size_t n, mdu_detail_rule rule) {
    mdu_qtype type = rule.type;
    if (type_bits(type) > 16 || RARELY(n > MOST_DOT_ELEMENTS || rule.frac_bits > 16))
        return put_result(out, 0, fit_long(sum_products(a, b, n, type), rule), type);
    return fit_short_sum(out, sum_piece(a, b, n, type), rule);
}

/* The commonest call takes so little time that it is kept apart from the others' large frame. */
INLINE kernel *kernel_for_short_q15(size_t n, mdu_qformat q, mdu_qtype type) {
    mdu_detail_rule rule = {type, type_bits(type), q.frac_bits, q.round, q.saturate};
    const kernels *cases = qdot_row()[1 + tier_if_chosen()];
    return is_common(rule, CASE_Q15) && n <= MOST_DOT_ELEMENTS && cases ? cases[type].general
                                                                        : NULL;
}

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_CALLS(fitted, in_64_bits, T, type)                                                  \
    NEVER_INLINE static ptrdiff_t any_##fitted(T *out, const T *a, const T *b, size_t n,           \
                                               mdu_qformat q) {                                    \
        mdu_detail_rule rule;                                                                      \
        return mdu_detail_read_format(&rule, q, type, MANY_FRAC_BITS) ? dot(out, a, b, n, rule)    \
                                                                      : MDU_ERR_FORMAT;            \
    }                                                                                              \
    ptrdiff_t fitted(T *out, const T *a, const T *b, size_t n, mdu_qformat q) {                    \
        kernel *run = kernel_for_short_q15(n, q, type);                                            \
        return run ? fit_short_sum(out, run_kernel(run, a, b, n), common_rule(CASE_Q15))           \
                   : any_##fitted(out, a, b, n, q);                                                \
    }                                                                                              \
    ptrdiff_t in_64_bits(int64_t *out, const T *a, const T *b, size_t n, mdu_qformat q) {          \
        mdu_detail_rule rule;                                                                      \
        if (!mdu_detail_read_format(&rule, q, type, MANY_FRAC_BITS | MDU_DETAIL_NO_WORD))          \
            return MDU_ERR_FORMAT;                                                                 \
        return fit_64_bits(out, sum_products((const void *)a, (const void *)b, n, type), rule);    \
    }
// NOLINTEND(bugprone-macro-parentheses)
DEFINE_CALLS(mdu_qdot_s8, mdu_qdot64_s8, int8_t, MDU_QTYPE_S8)
DEFINE_CALLS(mdu_qdot_u8, mdu_qdot64_u8, uint8_t, MDU_QTYPE_U8)
DEFINE_CALLS(mdu_qdot_s16, mdu_qdot64_s16, int16_t, MDU_QTYPE_S16)
DEFINE_CALLS(mdu_qdot_u16, mdu_qdot64_u16, uint16_t, MDU_QTYPE_U16)
DEFINE_CALLS(mdu_qdot_s24, mdu_qdot64_s24, int32_t, MDU_QTYPE_S24)
DEFINE_CALLS(mdu_qdot_u24, mdu_qdot64_u24, uint32_t, MDU_QTYPE_U24)
DEFINE_CALLS(mdu_qdot_s32, mdu_qdot64_s32, int32_t, MDU_QTYPE_S32)
DEFINE_CALLS(mdu_qdot_u32, mdu_qdot64_u32, uint32_t, MDU_QTYPE_U32)
#endif
