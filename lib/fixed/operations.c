/* Sums, a * b / c and the square root: plain C on every tier. */
#include "lib/fixed/exact.h"

INLINE ptrdiff_t add(void *out, const void *a, const void *b, size_t n, mdu_qformat format,
                     mdu_qtype type, int sign_of_b) {
    if (!format_is_valid(format, type))
        return MDU_ERR_FORMAT;
    ptrdiff_t misfits = 0;
    for (size_t i = 0; i < n; i++) {
        int64_t sum = get_value(a, i, type) + sign_of_b * get_value(b, i, type);
        int64_t wrapped = wrap_to((uint64_t)sum, type);
        int64_t clamped = sum < type_min(type) ? type_min(type) : sum;
        clamped = clamped > type_max(type) ? type_max(type) : clamped;
        misfits +=
            put_result(out, i, (fitted){format.saturate ? clamped : wrapped, wrapped != sum}, type);
    }
    return misfits;
}

static ptrdiff_t multiply_and_divide(void *out, const void *a, const void *b, const void *c,
                                     size_t n, mdu_qformat format, mdu_qtype type) {
    if (!format_is_valid(format, type))
        return MDU_ERR_FORMAT;
    ptrdiff_t misfits = 0;
    for (size_t i = 0; i < n; i++) {
        int64_t x = get_value(a, i, type), y = get_value(b, i, type);
        fitted result = fit_ratio((x ^ y) < 0, magnitude(x) * magnitude(y), get_value(c, i, type),
                                  format, type);
        misfits += put_result(out, i, result, type);
    }
    return misfits;
}

/* The sum is high:low in two's complement, which no array is long enough to overflow. */
INLINE ptrdiff_t dot(void *out, const void *a, const void *b, size_t n, mdu_qformat format,
                     mdu_qtype type) {
    if (!format_is_valid(format, type))
        return MDU_ERR_FORMAT;
    uint64_t high = 0, low = 0;
    for (size_t i = 0; i < n; i++) {
        uint64_t term = (uint64_t)get_value(a, i, type) * (uint64_t)get_value(b, i, type);
        low += term;
        high += (low < term) - (type_signed(type) ? term >> 63 : 0);
    }
    bool negative = high >> 63;
    /* Wrapping keeps no bit of `high`, since f + W is at most 64. */
    exact sum = shifted_down(negative, negative ? -low : low, format.frac_bits);
    sum.huge = (negative ? ~high + !low : high) != 0;
    return put_result(out, 0, round_and_fit(sum, format, type), type);
}

/* A bit at a time. (r + 1/2)^2 is r^2 + r + 1/4, so there are no ties. */
static exact root_of(uint64_t rest) {
    uint64_t root = 0;
    for (uint64_t bit = UINT64_C(1) << ((63 - __builtin_clzll(rest | 1)) & ~1); bit; bit >>= 2) {
        uint64_t step = root + bit, taken = -(uint64_t)(rest >= step);
        rest -= step & taken;
        root = (root >> 1) + (bit & taken);
    }
    return (exact){.whole = root,
                   .rest = rest > root ? REST_ABOVE_HALF
                           : rest      ? REST_BELOW_HALF
                                       : REST_NONE};
}

static ptrdiff_t square_root(void *out, const void *a, size_t n, mdu_qformat format,
                             mdu_qtype type) {
    if (!format_is_valid(format, type))
        return MDU_ERR_FORMAT;
    ptrdiff_t misfits = 0;
    for (size_t i = 0; i < n; i++) {
        int64_t x = get_value(a, i, type);
        fitted result = x < 0
                            ? (fitted){0, true}
                            : round_and_fit(root_of((uint64_t)x << format.frac_bits), format, type);
        misfits += put_result(out, i, result, type);
    }
    return misfits;
}

#define DEFINE_CALLS(S, T, type)                                                                   \
    ptrdiff_t mdu_qadd_##S##_batch(T(*out), const T *a, const T *b, size_t n, mdu_qformat q) {     \
        return add(out, a, b, n, q, type, 1);                                                      \
    }                                                                                              \
    ptrdiff_t mdu_qsub_##S##_batch(T(*out), const T *a, const T *b, size_t n, mdu_qformat q) {     \
        return add(out, a, b, n, q, type, -1);                                                     \
    }                                                                                              \
    ptrdiff_t mdu_qmuldiv_##S##_batch(T(*out), const T *a, const T *b, const T *c, size_t n,       \
                                      mdu_qformat q) {                                             \
        return multiply_and_divide(out, a, b, c, n, q, type);                                      \
    }                                                                                              \
    ptrdiff_t mdu_qdot_##S(T(*out), const T *a, const T *b, size_t n, mdu_qformat q) {             \
        return dot(out, a, b, n, q, type);                                                         \
    }                                                                                              \
    ptrdiff_t mdu_qsqrt_##S##_batch(T(*out), const T *a, size_t n, mdu_qformat q) {                \
        return square_root(out, a, n, q, type);                                                    \
    }
EACH_QTYPE(DEFINE_CALLS)
