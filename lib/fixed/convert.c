/*
 * Conversions between formats, and from and to double. A double is handled as its 64 bits, so no
 * floating-point instruction runs and no mode, flag or signalling NaN can matter.
 */
#include "lib/fixed/exact.h"

#include <float.h>
#include <string.h>

enum {
    MANTISSA_BITS = 52,
    EXPONENT_BIAS = 1023,
    EXPONENT_SPECIAL = 0x7FF
};
#define HIDDEN_BIT (UINT64_C(1) << MANTISSA_BITS)
_Static_assert(sizeof(double) == 8 && DBL_MANT_DIG == MANTISSA_BITS + 1, "double is binary64");

/* size * 2^exponent, for a size below 2^62: any longer shift down rounds as one of 63 does. */
INLINE exact scaled(bool negative, uint64_t size, int exponent) {
    if (exponent <= 0)
        return shifted_down(negative, size, exponent < -63 ? 63 : (unsigned)-exponent);
    if (exponent >= 64)
        return (exact){0, REST_NONE, negative, size != 0};
    return (exact){size << exponent, REST_NONE, negative, size >> (64 - exponent) != 0};
}

static ptrdiff_t convert(void *out, const void *a, mdu_qtype a_type, unsigned a_frac_bits, size_t n,
                         mdu_qformat format, mdu_qtype type) {
    if (!format_is_valid(format, type) || (unsigned)a_type >= QTYPES ||
        a_frac_bits > type_bits(a_type))
        return MDU_ERR_FORMAT;
    ptrdiff_t misfits = 0;
    for (size_t i = 0; i < n; i++) {
        int64_t value = get_value(a, i, a_type);
        exact x = scaled(value < 0, magnitude(value), (int)format.frac_bits - (int)a_frac_bits);
        misfits += put_result(out, i, round_and_fit(x, format, type), type);
    }
    return misfits;
}

static fitted fit_double(uint64_t bits, mdu_qformat format, mdu_qtype type) {
    bool negative = bits >> 63;
    int exponent = (int)(bits >> MANTISSA_BITS & EXPONENT_SPECIAL);
    uint64_t mantissa = bits & (HIDDEN_BIT - 1);
    if (exponent == EXPONENT_SPECIAL)
        return unbounded(negative, mantissa != 0, type);
    /* A subnormal comes out halved, which is as far below the last place. */
    exact x = scaled(negative, exponent ? mantissa | HIDDEN_BIT : mantissa,
                     exponent - EXPONENT_BIAS - MANTISSA_BITS + (int)format.frac_bits);
    return round_and_fit(x, format, type);
}

static ptrdiff_t from_double(void *out, const double *a, size_t n, mdu_qformat format,
                             mdu_qtype type) {
    if (!format_is_valid(format, type))
        return MDU_ERR_FORMAT;
    ptrdiff_t misfits = 0;
    for (size_t i = 0; i < n; i++) {
        uint64_t bits;
        memcpy(&bits, a + i, sizeof bits);
        misfits += put_result(out, i, fit_double(bits, format, type), type);
    }
    return misfits;
}

static uint64_t double_bits(int64_t value, unsigned frac_bits) {
    if (!value)
        return 0;
    uint64_t size = magnitude(value);
    unsigned top = 63 - (unsigned)__builtin_clzll(size);
    return (uint64_t)(value < 0) << 63 |
           (uint64_t)(EXPONENT_BIAS + top - frac_bits) << MANTISSA_BITS |
           (size << (MANTISSA_BITS - top) & (HIDDEN_BIT - 1));
}

static ptrdiff_t to_double(double *out, const void *a, size_t n, mdu_qformat format,
                           mdu_qtype type) {
    if (!format_is_valid(format, type))
        return MDU_ERR_FORMAT;
    for (size_t i = 0; out && i < n; i++) {
        uint64_t bits = double_bits(get_value(a, i, type), format.frac_bits);
        memcpy(out + i, &bits, sizeof bits);
    }
    return 0;
}

#define DEFINE_CALLS(S, T, type)                                                                   \
    ptrdiff_t mdu_qconvert_##S##_batch(T(*out), const void *a, mdu_qtype a_type,                   \
                                       unsigned a_frac_bits, size_t n, mdu_qformat q) {            \
        return convert(out, a, a_type, a_frac_bits, n, q, type);                                   \
    }                                                                                              \
    ptrdiff_t mdu_qfrom_double_##S##_batch(T(*out), const double *a, size_t n, mdu_qformat q) {    \
        return from_double(out, a, n, q, type);                                                    \
    }                                                                                              \
    ptrdiff_t mdu_qto_double_##S##_batch(double *out, const T *a, size_t n, mdu_qformat q) {       \
        return to_double(out, a, n, q, type);                                                      \
    }
EACH_QTYPE(DEFINE_CALLS)
