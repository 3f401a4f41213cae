/* Private: the single values of <mdu/fixed.h>. No name here is part of the interface. */
#ifndef MDU_DETAIL_FIXED_H
#define MDU_DETAIL_FIXED_H

#include <mdu/detail/rule.h>
#include <mdu/fixed.h>

#include <string.h>

/* Each operation takes elements as they stand in an array, and reads them as the rule's type. */

MDU_DETAIL_INLINE mdu_detail_fitted mdu_detail_add(uint32_t a, uint32_t b, bool subtract,
                                                   mdu_detail_rule rule) {
    int64_t x = mdu_detail_value(a, rule.type), y = mdu_detail_value(b, rule.type);
    if (mdu_detail_width(rule.type) < 32)
        return mdu_detail_fit_s32(subtract ? (int32_t)x - (int32_t)y : (int32_t)x + (int32_t)y,
                                  rule);
    return mdu_detail_fit_s64(subtract ? x - y : x + y, rule);
}

/* a * b / 2^f, and with `adds` plus c. */
MDU_DETAIL_INLINE mdu_detail_fitted mdu_detail_product(uint32_t a, uint32_t b, uint32_t c,
                                                       bool adds, mdu_detail_rule rule) {
    int64_t x = mdu_detail_value(a, rule.type), y = mdu_detail_value(b, rule.type),
            z = adds ? mdu_detail_value(c, rule.type) : 0;
    unsigned width = mdu_detail_width(rule.type);
    bool narrow = width <= 16 && rule.frac_bits <= width,
         has_sign = mdu_detail_is_signed(rule.type);
    bool roomy = !adds && rule.frac_bits <= width;
    if (adds && has_sign && rule.frac_bits < width) /* then c * 2^f leaves room for the bias too */
        return narrow
                   ? mdu_detail_fit_s32(mdu_detail_round_s32((int32_t)x * (int32_t)y +
                                                                 (int32_t)z * (1 << rule.frac_bits),
                                                             0, true, rule),
                                        rule)
                   : mdu_detail_fit_s64(
                         mdu_detail_round_s64(x * y + z * (INT64_C(1) << rule.frac_bits), 0, true,
                                              rule),
                         rule);
    if (narrow && has_sign)
        return mdu_detail_fit_s32(
            mdu_detail_round_s32((int32_t)x * (int32_t)y, (int32_t)z, roomy, rule), rule);
    if (narrow)
        return mdu_detail_fit_u32(
            mdu_detail_round_u32((uint32_t)x * (uint32_t)y, (uint32_t)z, roomy, rule), rule);
    if (has_sign)
        return mdu_detail_fit_s64(mdu_detail_round_s64(x * y, z, roomy, rule), rule);
    return mdu_detail_fit_u64(
        mdu_detail_round_u64((uint64_t)x * (uint64_t)y, (uint64_t)z, roomy, rule), rule);
}

MDU_DETAIL_INLINE mdu_detail_fitted mdu_detail_ratio(bool negative, uint64_t size, int64_t divisor,
                                                     mdu_detail_rule rule) {
    if (MDU_DETAIL_RARELY(!divisor))
        return mdu_detail_unbounded(negative, !size, rule);
    uint64_t by = mdu_detail_magnitude(divisor);
    negative = negative != (divisor < 0);
    mdu_detail_quotient divided =
        mdu_detail_divide_any(size, (uint32_t)by, mdu_detail_width(rule.type));
    bool outward =
        mdu_detail_quotient_grows(divided.whole, divided.remainder, by, negative, rule.round);
    uint64_t whole = divided.whole + outward, sign = 0 - (uint64_t)negative;
    if (MDU_DETAIL_RARELY(whole > mdu_detail_most(rule)))
        return mdu_detail_fit_size(negative, whole, false, rule);
    mdu_detail_fitted result = {(uint32_t)((whole ^ sign) - sign), false};
    return result;
}

/* The same in fewer steps, for signed types whose dividends are within 2^30. */
MDU_DETAIL_INLINE mdu_detail_fitted mdu_detail_short_ratio(int32_t dividend, int32_t divisor,
                                                           mdu_detail_rule rule) {
    if (MDU_DETAIL_RARELY(!divisor))
        return mdu_detail_unbounded(dividend < 0, !dividend, rule);
    int32_t sign = (dividend ^ divisor) >> 31;
    if (rule.round == MDU_ROUND_HALF_UP || rule.round == MDU_ROUND_HALF_AWAY) {
        int32_t size = divisor < 0 ? -divisor : divisor, outward = dividend >> 31;
        int32_t half = (size + (rule.round == MDU_ROUND_HALF_UP ? sign : 0)) >> 1;
        return mdu_detail_fit_s32((dividend + ((half ^ outward) - outward)) / divisor, rule);
    }
    int32_t whole = dividend / divisor, rest = dividend % divisor;
    bool outward = mdu_detail_quotient_grows((uint32_t)whole, mdu_detail_magnitude(rest),
                                             mdu_detail_magnitude(divisor), sign, rule.round);
    return mdu_detail_fit_s32(whole + (outward ? sign | 1 : 0), rule);
}

MDU_DETAIL_INLINE bool mdu_detail_is_short(mdu_qtype type) {
    return type == MDU_QTYPE_S8 || type == MDU_QTYPE_S16;
}

MDU_DETAIL_INLINE mdu_detail_fitted mdu_detail_qdiv(uint32_t a, uint32_t b, mdu_detail_rule rule) {
    int64_t x = mdu_detail_value(a, rule.type);
    if (mdu_detail_is_short(rule.type) && !MDU_DETAIL_RARELY(rule.frac_bits > 15))
        return mdu_detail_short_ratio((int32_t)x * (1 << rule.frac_bits),
                                      (int32_t)mdu_detail_value(b, rule.type), rule);
    return mdu_detail_ratio(x < 0, mdu_detail_magnitude(x) << rule.frac_bits,
                            mdu_detail_value(b, rule.type), rule);
}

MDU_DETAIL_INLINE mdu_detail_fitted mdu_detail_muldiv(uint32_t a, uint32_t b, uint32_t c,
                                                      mdu_detail_rule rule) {
    int64_t x = mdu_detail_value(a, rule.type), y = mdu_detail_value(b, rule.type);
    if (mdu_detail_is_short(rule.type))
        return mdu_detail_short_ratio((int32_t)x * (int32_t)y,
                                      (int32_t)mdu_detail_value(c, rule.type), rule);
    uint64_t product = (uint64_t)x * (uint64_t)y;
    bool negative = mdu_detail_is_signed(rule.type) && product >> 63;
    return mdu_detail_ratio(negative, negative ? 0 - product : product,
                            mdu_detail_value(c, rule.type), rule);
}

/*
 * Whether a root is rounded up from its floor r, where the square is r^2 + excess. (r + 1/2)^2 is
 * r^2 + r + 1/4, so there are no ties.
 */
MDU_DETAIL_INLINE bool mdu_detail_root_grows(uint64_t root, uint64_t excess, mdu_round round) {
    return (round > MDU_ROUND_FLOOR) & (excess > (round == MDU_ROUND_CEIL ? 0 : root));
}

/* The root of n. */
MDU_DETAIL_INLINE mdu_detail_fitted mdu_detail_fit_root(uint64_t n, mdu_detail_rule rule) {
    if (mdu_detail_width(rule.type) > 16) {
        uint64_t root = mdu_detail_root32(n);
        return mdu_detail_fit_s64(
            (int64_t)(root + mdu_detail_root_grows(root, n - root * root, rule.round)), rule);
    }
    uint32_t root = mdu_detail_width(rule.type) == 8 ? mdu_detail_root8((uint16_t)n)
                                                     : mdu_detail_root16((uint32_t)n);
    return mdu_detail_fit_s32(
        (int32_t)(root + mdu_detail_root_grows(root, (uint32_t)n - root * root, rule.round)), rule);
}

/*
 * The root of size * 2^f. The CPU's own serves where it is one instruction with IEEE's result, and
 * the program is built not to mind what arithmetic leaves behind: it may raise the inexact flag.
 */
#if defined(MDU_INLINE) && defined(__NO_MATH_ERRNO__) && defined(__OPTIMIZE__) &&                  \
    !__FINITE_MATH_ONLY__ && (defined(__SSE2_MATH__) || defined(__aarch64__) && defined(__ARM_FP))
#define MDU_DETAIL_ROOTS_IN_FLOATS
/*
 * A root below k is at least 1 / 8k short of the next multiple of a half. A double shows that up to
 * k = 2^24, so no rounding mode can carry it across. Floats serve up to k = 2^8. A little is added
 * to keep their roots off 0 and the steps, so that an estimate, which fast-math may use, will do.
 */
MDU_DETAIL_INLINE mdu_detail_fitted mdu_detail_scaled_root(uint32_t size, mdu_detail_rule rule) {
    unsigned size_bits = mdu_detail_width(rule.type) - mdu_detail_is_signed(rule.type);
    bool nearest = !mdu_detail_is_directed(rule.round);
    unsigned bits = size_bits + rule.frac_bits;
    double square = (size_bits < 32 ? (double)(int32_t)size : (double)size) *
                    (double)(INT64_C(1) << rule.frac_bits);
    /* Were the format not constant, clang would try each way, and one could raise "invalid". */
    if (__builtin_constant_p(bits) && bits <= 48 && rule.round != MDU_ROUND_CEIL) {
        float small = (float)(int32_t)(bits <= 16 ? size << rule.frac_bits : 0);
        int32_t whole = bits > 16 ? (int32_t)(__builtin_sqrt(square) + (nearest ? 0.5 : 0))
                        : nearest ? (int32_t)(__builtin_sqrtf(small + 0.0625F) + 0.5F)
                                  : (int32_t)__builtin_sqrtf(small + 0.5F);
        return size_bits < 32 ? mdu_detail_fit_s32(whole, rule)
                              : mdu_detail_fit_u32((uint32_t)whole, rule);
    }
    uint64_t n = (uint64_t)size << rule.frac_bits;
    uint64_t root = (uint64_t)(int64_t)(__builtin_sqrt(square) - 0.5); /* right, or one short */
    root += n - root * root > 2 * root;
    return mdu_detail_fit_s64(
        (int64_t)(root + mdu_detail_root_grows(root, n - root * root, rule.round)), rule);
}
#else
MDU_DETAIL_INLINE mdu_detail_fitted mdu_detail_scaled_root(uint32_t size, mdu_detail_rule rule) {
    return mdu_detail_fit_root((uint64_t)size << rule.frac_bits, rule);
}
#endif

MDU_DETAIL_INLINE mdu_detail_fitted mdu_detail_sqrt(uint32_t a, mdu_detail_rule rule) {
    bool negative = mdu_detail_value(a, rule.type) < 0;
    uint32_t size = negative ? 0 : a & mdu_detail_mask(mdu_detail_width(rule.type));
    mdu_detail_fitted result = mdu_detail_scaled_root(size, rule);
    result.misfit |= negative;
    return result;
}

/* value * 2^exponent, for a value within 2^60: any longer shift down rounds as one of 62 does. */
MDU_DETAIL_INLINE mdu_detail_fitted mdu_detail_scale(int64_t value, int exponent,
                                                     mdu_detail_rule rule) {
    if (exponent <= 0) {
        rule.frac_bits = exponent < -62 ? 62 : (unsigned)-exponent;
        return mdu_detail_fit_s64(mdu_detail_round_s64(value, 0, true, rule), rule);
    }
    uint64_t size = mdu_detail_magnitude(value);
    if (exponent >= 32)
        return mdu_detail_fit_size(value < 0, 0, size != 0, rule);
    return mdu_detail_fit_size(value<0, size << exponent, size> UINT32_MAX, rule);
}

/* Whether even the least fraction can make a magnitude grow. */
MDU_DETAIL_INLINE bool mdu_detail_heeds_any_fraction(mdu_round round) {
    return round == MDU_ROUND_FLOOR || round == MDU_ROUND_CEIL;
}

/*
 * An IEEE number with these counts of bits, times 2^f. It is handled as an integer, so no mode,
 * flag or signalling NaN can matter.
 */
MDU_DETAIL_INLINE mdu_detail_fitted mdu_detail_from_ieee(uint64_t bits, unsigned exponent_bits,
                                                         unsigned fraction_bits,
                                                         mdu_detail_rule rule) {
    uint64_t magnitude = bits << (64 - exponent_bits - fraction_bits) >> 1;
    uint64_t infinity = (uint64_t)mdu_detail_mask(exponent_bits) << (63 - exponent_bits);
    int64_t sign = -(int64_t)(bits >> (exponent_bits + fraction_bits));
    /* 53 bits, for a float too. A subnormal gets a hidden bit, and is still far too small to tell.
     */
    int64_t size = (int64_t)((magnitude << exponent_bits | UINT64_C(1) << 63) >> 11);
    size = magnitude || !mdu_detail_heeds_any_fraction(rule.round) ? size : 0;
    int64_t down = (int64_t)(mdu_detail_mask(exponent_bits - 1) + 52 - rule.frac_bits) -
                   (int64_t)(magnitude >> (63 - exponent_bits));
    /* Where that is negative the size fits no word as it stands, and only wrapping needs the shift.
     */
    rule.frac_bits = (unsigned)(down < 0 ? 0 : down > 62 ? 62 : down);
    int64_t value = mdu_detail_round_s64((size ^ sign) - sign, 0, true, rule);
    mdu_detail_fitted result = mdu_detail_fit_s64(value, rule);
    if (!rule.saturate && MDU_DETAIL_RARELY(down < 0))
        result.element = magnitude == infinity
                             ? mdu_detail_limit(sign != 0, rule)
                             : mdu_detail_wrap(down < -31 ? 0 : (uint32_t)value << -down, rule);
    result.element = magnitude > infinity ? 0 : result.element;
    return result;
}

/*
 * A double's high word, in 32-bit steps, for saturating types of up to 16 bits. A result that fits
 * leaves five of its bits to round off, so the last can stand for all of the low word.
 */
MDU_DETAIL_INLINE mdu_detail_fitted mdu_detail_from_high_word(uint32_t word, mdu_detail_rule rule) {
    uint32_t magnitude = word & INT32_MAX;
    int32_t sign = (int32_t)word >> 31, size = (int32_t)((word & 0xFFFFF) | 0x100000);
    size = magnitude || !mdu_detail_heeds_any_fraction(rule.round) ? size : 0;
    int32_t down = (int32_t)(1023 + 20 - rule.frac_bits) - (int32_t)(magnitude >> 20);
    rule.frac_bits = (unsigned)(down < 0 ? 0 : down > 30 ? 30 : down);
    mdu_detail_fitted result =
        mdu_detail_fit_s32(mdu_detail_round_s32((size ^ sign) - sign, 0, true, rule), rule);
    result.element = magnitude > 0x7FF00000 ? 0 : result.element;
    return result;
}

MDU_DETAIL_INLINE mdu_detail_fitted mdu_detail_from_double(const void *value,
                                                           mdu_detail_rule rule) {
    uint64_t bits;
    memcpy(&bits, value, sizeof bits);
    if (mdu_detail_width(rule.type) <= 16 && rule.saturate)
        return mdu_detail_from_high_word((uint32_t)(bits >> 32) | ((uint32_t)bits != 0), rule);
    return mdu_detail_from_ieee(bits, 11, 52, rule);
}

/* The public calls. `operands` is a list of parameters in parentheses. */
// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define MDU_DETAIL_LIST(...) __VA_ARGS__
#define MDU_DETAIL_DEFINE(name, T, type, operands, limits, operation)                              \
    MDU_VALUE_API ptrdiff_t name(T *out, MDU_DETAIL_LIST operands, mdu_qformat q) {                \
        mdu_detail_rule rule;                                                                      \
        if (!mdu_detail_read_format(&rule, q, type, MDU_DETAIL_##limits##_FRAC_BITS))              \
            return MDU_ERR_FORMAT;                                                                 \
        mdu_detail_fitted result = operation;                                                      \
        if (out)                                                                                   \
            *out = (T)result.element;                                                              \
        return result.misfit;                                                                      \
    }
#define MDU_DETAIL_QADD(S, T, type)                                                                \
    MDU_DETAIL_DEFINE(mdu_qadd_##S, T, type, (T a, T b), MANY,                                     \
                      mdu_detail_add((uint32_t)a, (uint32_t)b, false, rule))                       \
    MDU_DETAIL_DEFINE(mdu_qsub_##S, T, type, (T a, T b), MANY,                                     \
                      mdu_detail_add((uint32_t)a, (uint32_t)b, true, rule))
#define MDU_DETAIL_QMUL(S, T, type)                                                                \
    MDU_DETAIL_DEFINE(mdu_qmul_##S, T, type, (T a, T b), MANY,                                     \
                      mdu_detail_product((uint32_t)a, (uint32_t)b, 0, false, rule))
#define MDU_DETAIL_QMAC(S, T, type)                                                                \
    MDU_DETAIL_DEFINE(mdu_qmac_##S, T, type, (T a, T b, T c), MANY,                                \
                      mdu_detail_product((uint32_t)a, (uint32_t)b, (uint32_t)c, true, rule))
#define MDU_DETAIL_QDIV(S, T, type)                                                                \
    MDU_DETAIL_DEFINE(mdu_qdiv_##S, T, type, (T a, T b), FEW,                                      \
                      mdu_detail_qdiv((uint32_t)a, (uint32_t)b, rule))
#define MDU_DETAIL_QMULDIV(S, T, type)                                                             \
    MDU_DETAIL_DEFINE(mdu_qmuldiv_##S, T, type, (T a, T b, T c), FEW,                              \
                      mdu_detail_muldiv((uint32_t)a, (uint32_t)b, (uint32_t)c, rule))
#define MDU_DETAIL_QSQRT(S, T, type)                                                               \
    MDU_DETAIL_DEFINE(mdu_qsqrt_##S, T, type, (T a), FEW, mdu_detail_sqrt((uint32_t)a, rule))
#define MDU_DETAIL_QFROM_DOUBLE(S, T, type)                                                        \
    MDU_DETAIL_DEFINE(mdu_qfrom_double_##S, T, type, (double a), MANY,                             \
                      mdu_detail_from_double(&a, rule))
// NOLINTEND(bugprone-macro-parentheses)

#define MDU_DETAIL_QFORMAT_BITS                                                                    \
    MDU_VALUE_API mdu_qformat mdu_qformat_bits(unsigned bits, unsigned frac_bits, mdu_round round, \
                                               bool saturate) {                                    \
        return mdu_detail_tag(bits, frac_bits, round, saturate);                                   \
    }

#ifdef MDU_INLINE
MDU_DETAIL_QFORMAT_BITS
MDU_DETAIL_EACH_TYPE(MDU_DETAIL_QADD)
MDU_DETAIL_EACH_TYPE(MDU_DETAIL_QMUL)
MDU_DETAIL_EACH_TYPE(MDU_DETAIL_QMAC)
MDU_DETAIL_EACH_TYPE(MDU_DETAIL_QDIV)
MDU_DETAIL_EACH_TYPE(MDU_DETAIL_QMULDIV)
MDU_DETAIL_EACH_TYPE(MDU_DETAIL_QSQRT)
MDU_DETAIL_EACH_TYPE(MDU_DETAIL_QFROM_DOUBLE)
#endif

#endif
