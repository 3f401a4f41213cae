/* The formats, operations and context that the fixed-point cases share with their peers. */
#ifndef MDU_BENCH_FIXED_H
#define MDU_BENCH_FIXED_H

#include <mdu/fixed.h>

#include "bench/bench.h"

/*
 * A format is: key, label, suffix, mdu_qtype, C type, a type for products, frac_bits, rounding,
 * saturate. X gets an operation's name before those.
 */
#define Q7(X, op) X(op, q7, "Q7", s8, S8, int8_t, int16_t, 7, HALF_UP, true)
#define Q15(X, op) X(op, q15, "Q15", s16, S16, int16_t, int32_t, 15, HALF_UP, true)
#define Q23(X, op) X(op, q23, "Q23", s24, S24, int32_t, int64_t, 23, HALF_UP, true)
#define Q31(X, op) X(op, q31, "Q31", s32, S32, int32_t, int64_t, 31, HALF_UP, true)
#define Q16_16(X, op) X(op, q16_16, "Q16.16", s32, S32, int32_t, int64_t, 16, HALF_AWAY, true)
#define WHOLE_S16(X, op) X(op, s16, "whole s16", s16, S16, int16_t, int32_t, 0, ZERO, true)

#define SIGNED_TYPES(X, op) Q7(X, op) Q15(X, op) Q23(X, op) Q31(X, op) Q16_16(X, op)
#define ALL_TYPES(X, op)                                                                           \
    SIGNED_TYPES(X, op)                                                                            \
    X(op, u4_4, "UQ4.4 half-up", u8, U8, uint8_t, uint16_t, 4, HALF_UP, true)                      \
    X(op, u8_8, "UQ8.8 floor", u16, U16, uint16_t, uint32_t, 8, FLOOR, true)                       \
    X(op, u12_12, "UQ12.12 half-up", u24, U24, uint32_t, uint64_t, 12, HALF_UP, true)              \
    X(op, u16_16, "UQ16.16 half-up", u32, U32, uint32_t, uint64_t, 16, HALF_UP, true)
#define RARE_FORMATS(X, op)                                                                        \
    X(op, q8_8, "Q8.8 half-even", s16, S16, int16_t, int32_t, 8, HALF_EVEN, true)                  \
    X(op, q8_24, "Q8.24 zero wrap", s32, S32, int32_t, int64_t, 24, ZERO, false)
#define WHOLE_NUMBERS(X, op)                                                                       \
    WHOLE_S16(X, op)                                                                               \
    X(op, u16, "whole u16", u16, U16, uint16_t, uint32_t, 0, ZERO, true)                           \
    X(op, s32, "whole s32", s32, S32, int32_t, int64_t, 0, ZERO, true)                             \
    X(op, u32, "whole u32", u32, U32, uint32_t, uint32_t, 0, ZERO, true)
#define THREE_WIDTHS(X, op) Q7(X, op) Q15(X, op) Q16_16(X, op)

// clang-format off
#define EACH_CASE(X)                                                                               \
    ALL_TYPES(X, div) RARE_FORMATS(X, div) WHOLE_NUMBERS(X, div) ALL_TYPES(X, div_by)              \
    ALL_TYPES(X, muldiv) ALL_TYPES(X, mul) RARE_FORMATS(X, mul) ALL_TYPES(X, mul_by)               \
    ALL_TYPES(X, mac) ALL_TYPES(X, mac_by) ALL_TYPES(X, add) ALL_TYPES(X, sub)                     \
    ALL_TYPES(X, sqrt) SIGNED_TYPES(X, cmul) SIGNED_TYPES(X, cabs)                                 \
    ALL_TYPES(X, dot) ALL_TYPES(X, dot64) ALL_TYPES(X, fir)                                        \
    ALL_TYPES(X, convert) ALL_TYPES(X, from_double) ALL_TYPES(X, from_float)                       \
    ALL_TYPES(X, to_double) ALL_TYPES(X, to_float)
/* Two subsets of those. */
#define HEADLINE_CASES(X)                                                                          \
    Q15(X, div) Q16_16(X, div) WHOLE_S16(X, div) Q15(X, mul) Q16_16(X, mul) Q15(X, add)            \
    Q15(X, sqrt) Q15(X, dot) Q15(X, fir) Q15(X, convert) Q15(X, from_float)
#define INLINE_CASES(X)                                                                            \
    THREE_WIDTHS(X, add) THREE_WIDTHS(X, mul) THREE_WIDTHS(X, mac) THREE_WIDTHS(X, div)            \
    THREE_WIDTHS(X, muldiv) THREE_WIDTHS(X, sqrt) THREE_WIDTHS(X, from_double)
// clang-format on

#define IS_SIGNED(type) ((type) % 2 == 0)

static inline unsigned type_bits(mdu_qtype type) {
    return 8 + (unsigned)type / 2 * 8;
}

static inline uint32_t type_max(mdu_qtype type) {
    return UINT32_MAX >> (32 - type_bits(type) + IS_SIGNED(type));
}

static inline int64_t type_min(mdu_qtype type) {
    return IS_SIGNED(type) ? -(int64_t)type_max(type) - 1 : 0;
}

/* A conversion to 32 bits is from Q15, one to 8 bits too, and the others are from Q31. */
#define CONVERTS_FROM_Q15(type) ((type) <= MDU_QTYPE_U8 || (type) >= MDU_QTYPE_S32)

enum {
    FIR_TAPS = 64
};

typedef struct {
    void *out;
    const void *a, *b, *c;
    size_t n;
    ptrdiff_t misfits;
} fixed_arrays;

#endif
