/* The one rule, for a single value: an exact result is rounded once, then saturated or wrapped. */
#ifndef MDU_LIB_FIXED_EXACT_H
#define MDU_LIB_FIXED_EXACT_H

#include "lib/fixed/type.h"

/* All that rounding needs to know of a fraction: its first bit, and whether any other is set. */
enum {
    REST_NONE = 0,
    REST_BELOW_HALF = 1,
    REST_HALF = 2,
    REST_ABOVE_HALF = 3
};

/* A sign and a magnitude, in units of the result's last place. */
typedef struct {
    uint64_t whole; /* modulo 2^64 */
    unsigned rest;
    bool negative;
    bool huge; /* known to fit no type, whatever `whole` says */
} exact;

typedef struct {
    int64_t value;
    bool misfit;
} fitted;

INLINE uint64_t magnitude(int64_t value) {
    return value < 0 ? -(uint64_t)value : (uint64_t)value;
}

INLINE unsigned rest_of(uint64_t remainder, uint64_t divisor) {
    uint64_t lack = divisor - remainder;
    return (unsigned)((remainder != 0) + (remainder >= lack) + (remainder > lack));
}

/* size / 2^count, for a count below 64. */
INLINE exact shifted_down(bool negative, uint64_t size, unsigned count) {
    uint64_t unit = UINT64_C(1) << count;
    return (exact){size >> count, rest_of(size & (unit - 1), unit), negative, false};
}

INLINE bool rounds_outward(exact x, mdu_round round) {
    switch (round) {
    case MDU_ROUND_FLOOR:
        return x.negative & (x.rest != REST_NONE);
    case MDU_ROUND_HALF_UP:
        return x.rest + !x.negative > REST_HALF;
    case MDU_ROUND_HALF_AWAY:
        return x.rest >= REST_HALF;
    case MDU_ROUND_HALF_EVEN:
        return x.rest + (x.whole & 1) > REST_HALF;
    default:
        return false;
    }
}

INLINE int64_t limit_toward(bool negative, mdu_qtype type) {
    return type_signed(type) ? type_max(type) ^ -(int64_t)negative : negative ? 0 : type_max(type);
}

INLINE fitted round_and_fit(exact x, mdu_qformat format, mdu_qtype type) {
    uint64_t size = x.whole + rounds_outward(x, format.round), sign = -(uint64_t)x.negative;
    int64_t limit = limit_toward(x.negative, type);
    bool misfit = x.huge | ((size | x.whole) > UINT32_MAX) | (size > magnitude(limit));
    return (fitted){(misfit & format.saturate) ? limit : wrap_to((size ^ sign) - sign, type),
                    misfit};
}

/* What x / 0 gives: there are no low bits to wrap to. */
INLINE fitted unbounded(bool negative, bool zero, mdu_qtype type) {
    return (fitted){zero ? 0 : limit_toward(negative, type), true};
}

INLINE fitted fit_ratio(bool negative, uint64_t size, int64_t divisor, mdu_qformat format,
                        mdu_qtype type) {
    if (!divisor)
        return unbounded(negative, !size, type);
    uint64_t by = magnitude(divisor);
    exact x = {size / by, rest_of(size % by, by), negative != (divisor < 0), false};
    return round_and_fit(x, format, type);
}

/*
 * A product rounds by a bias that is added before the shift. It depends on one bit at most: for
 * HALF_EVEN the lowest that stays, and else the sign.
 */
INLINE uint64_t rounding_bias(mdu_round round, unsigned shift, bool deciding_bit) {
    uint64_t below_one = (UINT64_C(1) << shift) - 1, below_half = below_one / 2;
    uint64_t step = below_one & 1, set = -(uint64_t)deciding_bit;
    return round == MDU_ROUND_FLOOR       ? 0
           : round == MDU_ROUND_ZERO      ? below_one & set
           : round == MDU_ROUND_HALF_UP   ? below_half + step
           : round == MDU_ROUND_HALF_AWAY ? below_half + (step & ~set)
                                          : below_half + (step & set);
}

INLINE fitted fit_product(int64_t a, int64_t b, mdu_qformat format, mdu_qtype type) {
    unsigned f = format.frac_bits;
    uint64_t product = (uint64_t)a * (uint64_t)b;
    bool negative = type_signed(type) && product >> 63;
    uint64_t sum =
        product + rounding_bias(format.round, f,
                                format.round == MDU_ROUND_HALF_EVEN ? product >> f & 1 : negative);
    uint64_t rounded = type_signed(type) ? (uint64_t)((int64_t)sum >> f) : sum >> f;
    int64_t wrapped = wrap_to(rounded, type);
    bool misfit = (uint64_t)wrapped != rounded;
    return (fitted){(misfit & format.saturate) ? limit_toward(negative, type) : wrapped, misfit};
}

INLINE fitted fit_quotient(int64_t a, int64_t b, mdu_qformat format, mdu_qtype type) {
    return fit_ratio(a < 0, magnitude(a) << format.frac_bits, b, format, type);
}

/* Returns 1 if the result did not fit. */
INLINE ptrdiff_t put_result(void *out, size_t i, fitted result, mdu_qtype type) {
    if (out)
        put_element(out, i, (uint32_t)result.value, type_bits(type));
    return result.misfit;
}

#endif
