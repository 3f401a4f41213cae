/* A call's format and options in one word, which a kernel takes as its last argument. */
#ifndef MDU_LIB_FIXED_OPTIONS_H
#define MDU_LIB_FIXED_OPTIONS_H

#include "lib/batch/kernel.h"
#include "lib/fixed/type.h"

/* The low byte is frac_bits. The next is by how many bits the word is narrower than the type. */
enum {
    SPARE_BITS = 0xFF << 8,
    ROUNDING_SHIFT = 26,
    SATURATES = 1 << 19,
    ONE_B = 1 << 20,     /* b is a value, not an array */
    B_SPREAD = 1 << 21,  /* b is a block of copies of one value, which serves for all */
    NO_HOPE = 1 << 22,   /* use a careful form; loops_per_tier.h explains these three */
    ONLY_HOPE = 1 << 23, /* stop where the hopeful form does, and return the elements done */
    TURNS = 1 << 24,     /* alternate careful and hopeful forms */
    TWIN = 1 << 25       /* the second of two operations that share a kernel */
};

/*
 * `saturate` arrives through memory, and late if the caller has just stored it. A branch on it is
 * predicted, so no load of a kernel waits for it.
 */
INLINE operand options_of(mdu_detail_rule rule, uint32_t flags) {
    uint32_t word = rule.frac_bits | (type_bits(rule.type) - rule.bits) << 8 |
                    (unsigned)rule.round << ROUNDING_SHIFT | SATURATES | flags;
    if (RARELY(!rule.saturate)) {
        KEEP_BRANCH;
        word ^= SATURATES;
    }
    return word;
}

INLINE mdu_detail_rule rule_of(operand options, mdu_qtype type) {
    uint32_t word = (uint32_t)options;
    return (mdu_detail_rule){type, type_bits(type) - (word >> 8 & 0xFF), word & 0xFF,
                             (mdu_round)(word >> ROUNDING_SHIFT & 15), word & SATURATES};
}

/* Whether results saturate at the type's own width. */
INLINE bool is_full(operand options) {
    return (options & (SPARE_BITS | SATURATES)) == SATURATES;
}

/*
 * A conversion's `b` says what its output is, the power of two by which it multiplies, and whether
 * every input gives an exact result that fits.
 */
enum {
    CONVERSION_FITS = 1 << 16
};

INLINE operand conversion_of(mdu_qtype from, int exponent, mdu_detail_rule to) {
    int sign_bits = type_signed(to.type) - type_signed(from);
    bool fits = exponent >= 0 && sign_bits >= 0 &&
                (int)type_bits(from) + exponent + sign_bits <= (int)to.bits;
    return (unsigned)to.type | (unsigned)(exponent + 32) << 8 | (fits ? CONVERSION_FITS : 0);
}

INLINE mdu_qtype converted_type(operand b) {
    return (mdu_qtype)(b & 0xFF);
}

INLINE int converted_exponent(operand b) {
    return (int)(b >> 8 & 0xFF) - 32;
}

#endif
