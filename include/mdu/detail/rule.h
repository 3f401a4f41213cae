/*
 * Private: no name here is part of the interface.
 *
 * The one rule of fixed point, for a single value: an exact result is rounded once, and then
 * saturated or wrapped.
 */
#ifndef MDU_DETAIL_RULE_H
#define MDU_DETAIL_RULE_H

#include <mdu/detail/integers.h>
#include <mdu/qformat.h>

/* Applies X to each type's suffix, C type and mdu_qtype. */
#define MDU_DETAIL_EACH_SIGNED_TYPE(X)                                                             \
    X(s8, int8_t, MDU_QTYPE_S8)                                                                    \
    X(s16, int16_t, MDU_QTYPE_S16)                                                                 \
    X(s24, int32_t, MDU_QTYPE_S24)                                                                 \
    X(s32, int32_t, MDU_QTYPE_S32)
#define MDU_DETAIL_EACH_TYPE(X)                                                                    \
    MDU_DETAIL_EACH_SIGNED_TYPE(X)                                                                 \
    X(u8, uint8_t, MDU_QTYPE_U8)                                                                   \
    X(u16, uint16_t, MDU_QTYPE_U16)                                                                \
    X(u24, uint32_t, MDU_QTYPE_U24)                                                                \
    X(u32, uint32_t, MDU_QTYPE_U32)

MDU_DETAIL_INLINE unsigned mdu_detail_width(mdu_qtype type) {
    return 8 + (unsigned)type / 2 * 8;
}

MDU_DETAIL_INLINE bool mdu_detail_is_signed(mdu_qtype type) {
    return (unsigned)type % 2 == 0;
}

/* The value that the low bits of `raw` stand for. */
MDU_DETAIL_INLINE int64_t mdu_detail_value(uint32_t raw, mdu_qtype type) {
    unsigned spare = 32 - mdu_detail_width(type);
    return mdu_detail_is_signed(type) ? (int64_t)((int32_t)(raw << spare) >> spare)
                                      : (int64_t)(raw << spare >> spare);
}

/* A format with a word length has the tag in the top byte of frac_bits, and the length below it. */
enum {
    MDU_DETAIL_WORD_TAG = 0x51,
    MDU_DETAIL_MOST_FRAC_BITS = 63
};

MDU_DETAIL_INLINE mdu_qformat mdu_detail_tag(unsigned bits, unsigned frac_bits, mdu_round round,
                                             bool saturate) {
    bool good = bits >= 1 && bits <= 32 && frac_bits <= MDU_DETAIL_MOST_FRAC_BITS;
    mdu_qformat q = {good ? (unsigned)MDU_DETAIL_WORD_TAG << 24 | bits << 16 | frac_bits : ~0U,
                     round, saturate};
    return q;
}

MDU_DETAIL_INLINE bool mdu_detail_is_tagged(mdu_qformat q) {
    return q.frac_bits >> 24 == MDU_DETAIL_WORD_TAG;
}

/* What a call makes of a format that has a word length. */
enum {
    MDU_DETAIL_FEW_FRAC_BITS = 0,  /* frac_bits keeps to the type's width */
    MDU_DETAIL_MANY_FRAC_BITS = 1, /* it may go up to MDU_DETAIL_MOST_FRAC_BITS */
    MDU_DETAIL_NO_WORD = 2         /* the word length plays no part */
};

/* A format, taken apart. `bits` is the width of a result. */
typedef struct {
    mdu_qtype type;
    unsigned bits, frac_bits;
    mdu_round round;
    bool saturate;
} mdu_detail_rule;

/* False for a format that this call refuses. */
MDU_DETAIL_INLINE bool mdu_detail_read_format(mdu_detail_rule *rule, mdu_qformat q, mdu_qtype type,
                                              unsigned limits) {
    unsigned width = mdu_detail_width(type);
    mdu_detail_rule plain = {type, width, q.frac_bits, q.round, q.saturate};
    *rule = plain;
    if (MDU_DETAIL_RARELY((unsigned)q.round > MDU_ROUND_HALF_ODD))
        return false;
    if (!MDU_DETAIL_RARELY(q.frac_bits > width))
        return true;
    unsigned bits = q.frac_bits >> 16 & 0xFF;
    rule->frac_bits = q.frac_bits & 0xFFFF;
    rule->bits = limits & MDU_DETAIL_NO_WORD ? width : bits;
    return mdu_detail_is_tagged(q) && bits - 1 < 32 && rule->bits <= width &&
           rule->frac_bits <=
               (limits & MDU_DETAIL_MANY_FRAC_BITS ? (unsigned)MDU_DETAIL_MOST_FRAC_BITS : width);
}

MDU_DETAIL_INLINE uint32_t mdu_detail_most(mdu_detail_rule rule) {
    return mdu_detail_mask(rule.bits) >> (mdu_detail_is_signed(rule.type) ? 1 : 0);
}

MDU_DETAIL_INLINE int32_t mdu_detail_least(mdu_detail_rule rule) {
    return mdu_detail_is_signed(rule.type) ? -(int32_t)mdu_detail_most(rule) - 1 : 0;
}

/* `element` is the result, extended to 32 bits. */
typedef struct {
    uint32_t element;
    bool misfit;
} mdu_detail_fitted;

MDU_DETAIL_INLINE uint32_t mdu_detail_wrap(uint32_t low, mdu_detail_rule rule) {
    uint32_t least = (uint32_t)mdu_detail_least(rule);
    return ((low - least) & mdu_detail_mask(rule.bits)) + least;
}

MDU_DETAIL_INLINE uint32_t mdu_detail_limit(bool negative, mdu_detail_rule rule) {
    return negative ? (uint32_t)mdu_detail_least(rule) : mdu_detail_most(rule);
}

/* Whether a rounding goes one way, and not to the nearest. */
MDU_DETAIL_INLINE bool mdu_detail_is_directed(mdu_round round) {
    return round <= MDU_ROUND_FLOOR || round == MDU_ROUND_CEIL;
}

MDU_DETAIL_INLINE bool mdu_detail_goes_by_parity(mdu_round round) {
    return round == MDU_ROUND_HALF_EVEN || round == MDU_ROUND_HALF_ODD;
}

/*
 * A shift down by 0 to 63 bits rounds by a bias that is added first. The bias depends on one bit at
 * most, the deciding bit: the lowest that stays if ties go by parity, and else the sign.
 */
MDU_DETAIL_INLINE uint64_t mdu_detail_bias(mdu_round round, unsigned shift, bool deciding_bit) {
    static const uint64_t for_63_bits[][2] = {
        {0, INT64_MAX},                                     /* ZERO */
        {0, 0},                                             /* FLOOR */
        {UINT64_C(1) << 62, UINT64_C(1) << 62},             /* HALF_UP */
        {UINT64_C(1) << 62, (UINT64_C(1) << 62) - 1},       /* HALF_AWAY */
        {(UINT64_C(1) << 62) - 1, UINT64_C(1) << 62},       /* HALF_EVEN */
        {INT64_MAX, INT64_MAX},                             /* CEIL */
        {(UINT64_C(1) << 62) - 1, (UINT64_C(1) << 62) - 1}, /* HALF_DOWN */
        {(UINT64_C(1) << 62) - 1, UINT64_C(1) << 62},       /* HALF_ZERO */
        {UINT64_C(1) << 62, (UINT64_C(1) << 62) - 1},       /* HALF_ODD */
    };
    return for_63_bits[round][deciding_bit] >> (63 - shift);
}

/*
 * `fit` and `round` on one integer type V, whose unsigned twin is U. A caller takes the narrowest
 * that holds its values, so that a compiler can vectorise a loop around it as it would plain C.
 *
 * `round` gives product / 2^f + addend. With `roomy` there is no addend, and V has room for a bias.
 */
// NOLINTBEGIN(bugprone-macro-parentheses): V and U are types
#define MDU_DETAIL_DEFINE_STEPS(fit, round_down, V, U, has_sign)                                   \
    MDU_DETAIL_INLINE mdu_detail_fitted fit(V value, mdu_detail_rule rule) {                       \
        V least = (V)mdu_detail_least(rule), most = (V)mdu_detail_most(rule);                      \
        V clamped = value < least ? least : value;                                                 \
        clamped = clamped > most ? most : clamped;                                                 \
        mdu_detail_fitted result = {rule.saturate ? (uint32_t)clamped                              \
                                                  : mdu_detail_wrap((uint32_t)value, rule),        \
                                    clamped != value};                                             \
        return result;                                                                             \
    }                                                                                              \
    MDU_DETAIL_INLINE V round_down(V product, V addend, bool roomy, mdu_detail_rule rule) {        \
        unsigned f = rule.frac_bits;                                                               \
        V whole = (product >> f) + addend;                                                         \
        U negative = (U)(roomy ? product : whole) >> (8 * sizeof(V) - 1) & (has_sign);             \
        U decider = mdu_detail_goes_by_parity(rule.round) ? (U)whole & 1 : negative;               \
        unsigned top = 8 * sizeof(V) - 1; /* so that no shift is wider than V */                   \
        U clear = (U)mdu_detail_bias(rule.round, top, false) >> (top - f);                         \
        U set = (U)mdu_detail_bias(rule.round, top, true) >> (top - f);                            \
        U bias = clear + ((set - clear) & (0 - decider));                                          \
        return roomy ? (V)((U)product + bias) >> f                                                 \
                     : whole + (V)((((U)product & (((U)1 << f) - 1)) + bias) >> f);                \
    }
// NOLINTEND(bugprone-macro-parentheses)
MDU_DETAIL_DEFINE_STEPS(mdu_detail_fit_s32, mdu_detail_round_s32, int32_t, uint32_t, 1)
MDU_DETAIL_DEFINE_STEPS(mdu_detail_fit_u32, mdu_detail_round_u32, uint32_t, uint32_t, 0)
MDU_DETAIL_DEFINE_STEPS(mdu_detail_fit_s64, mdu_detail_round_s64, int64_t, uint64_t, 1)
MDU_DETAIL_DEFINE_STEPS(mdu_detail_fit_u64, mdu_detail_round_u64, uint64_t, uint64_t, 0)

/* All that rounding needs to know of a fraction: its first bit, and whether any other is set. */
enum {
    MDU_DETAIL_REST_NONE = 0,
    MDU_DETAIL_REST_BELOW_HALF = 1,
    MDU_DETAIL_REST_HALF = 2,
    MDU_DETAIL_REST_ABOVE_HALF = 3
};

/* An exact value that no shift gives: a sign and a magnitude, in units of the last place. */
typedef struct {
    uint64_t whole; /* modulo 2^64 */
    unsigned rest;
    bool negative;
    bool huge; /* known to fit no type, whatever `whole` says */
} mdu_detail_exact;

MDU_DETAIL_INLINE unsigned mdu_detail_rest(uint64_t remainder, uint64_t divisor) {
    uint64_t lack = divisor - remainder;
    return (unsigned)((remainder != 0) + (remainder >= lack) + (remainder > lack));
}

/*
 * Whether a magnitude grows: by any fraction in a directed rounding, and by a tie in the others.
 * `odd` is the last bit of its whole part.
 */
MDU_DETAIL_INLINE bool mdu_detail_prefers_outward(mdu_round round, bool negative, bool odd) {
    switch (round) {
    case MDU_ROUND_FLOOR:
    case MDU_ROUND_HALF_DOWN:
        return negative;
    case MDU_ROUND_CEIL:
    case MDU_ROUND_HALF_UP:
        return !negative;
    case MDU_ROUND_HALF_EVEN:
        return odd;
    case MDU_ROUND_HALF_ODD:
        return !odd;
    default:
        return round == MDU_ROUND_HALF_AWAY;
    }
}

/* Whether a magnitude of whole + remainder / divisor is rounded up. */
MDU_DETAIL_INLINE bool mdu_detail_quotient_grows(uint64_t whole, uint64_t remainder,
                                                 uint64_t divisor, bool negative, mdu_round round) {
    bool outward = mdu_detail_prefers_outward(round, negative, whole & 1);
    return mdu_detail_is_directed(round) ? outward & (remainder != 0)
                                         : 2 * remainder + outward > divisor;
}

MDU_DETAIL_INLINE bool mdu_detail_rounds_outward(mdu_detail_exact x, mdu_round round) {
    return mdu_detail_quotient_grows(x.whole, x.rest, 2 * MDU_DETAIL_REST_HALF, x.negative, round);
}

/* For a magnitude that is rounded already. */
MDU_DETAIL_INLINE mdu_detail_fitted mdu_detail_fit_size(bool negative, uint64_t size, bool huge,
                                                        mdu_detail_rule rule) {
    uint32_t sign = 0 - (uint32_t)negative, limit = mdu_detail_limit(negative, rule);
    bool misfit = huge | (size > (limit ^ sign) - sign);
    uint32_t low = ((uint32_t)size ^ sign) - sign;
    mdu_detail_fitted result = {!misfit         ? low
                                : rule.saturate ? limit
                                                : mdu_detail_wrap(low, rule),
                                misfit};
    return result;
}

MDU_DETAIL_INLINE mdu_detail_fitted mdu_detail_fit_exact(mdu_detail_exact x, mdu_detail_rule rule) {
    return mdu_detail_fit_size(x.negative, x.whole + mdu_detail_rounds_outward(x, rule.round),
                               x.huge | (x.whole > UINT32_MAX), rule);
}

/* What x / 0 gives: there are no low bits to wrap to. */
MDU_DETAIL_INLINE mdu_detail_fitted mdu_detail_unbounded(bool negative, bool zero,
                                                         mdu_detail_rule rule) {
    mdu_detail_fitted result = {zero ? 0 : mdu_detail_limit(negative, rule), true};
    return result;
}

#endif
