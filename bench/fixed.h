/* The formats and the context that the fixed-point cases share with their peers. */
#ifndef MDU_BENCH_FIXED_H
#define MDU_BENCH_FIXED_H

#include <mdu/fixed.h>

#include "bench/bench.h"

/*
 * X(key, label, suffix, mdu_qtype, C type, a type for products, frac_bits, rounding, saturate).
 * Those of the headline come first.
 */
#define EACH_BENCH_FORMAT(X)                                                                       \
    X(q16_16, "Q16.16", s32, S32, int32_t, int64_t, 16, HALF_AWAY, true)                           \
    X(q15, "Q15", s16, S16, int16_t, int32_t, 15, HALF_UP, true)                                   \
    X(q16_16_up, "Q16.16 half-up", s32, S32, int32_t, int64_t, 16, HALF_UP, true)                  \
    X(q16_16_even, "Q16.16 half-even", s32, S32, int32_t, int64_t, 16, HALF_EVEN, true)            \
    X(q15_away, "Q15 half-away", s16, S16, int16_t, int32_t, 15, HALF_AWAY, true)                  \
    X(q15_even, "Q15 half-even", s16, S16, int16_t, int32_t, 15, HALF_EVEN, true)                  \
    X(q15_floor, "Q15 floor", s16, S16, int16_t, int32_t, 15, FLOOR, true)                         \
    X(q7, "Q7", s8, S8, int8_t, int16_t, 7, HALF_UP, true)                                         \
    X(u4_4, "UQ4.4 half-up", u8, U8, uint8_t, uint16_t, 4, HALF_UP, true)                          \
    X(q8_8, "Q8.8 half-even", s16, S16, int16_t, int32_t, 8, HALF_EVEN, true)                      \
    X(u8_8, "UQ8.8 floor", u16, U16, uint16_t, uint32_t, 8, FLOOR, true)                           \
    X(q23, "Q23", s24, S24, int32_t, int64_t, 23, HALF_UP, true)                                   \
    X(u12_12, "UQ12.12 half-up", u24, U24, uint32_t, uint64_t, 12, HALF_UP, true)                  \
    X(q31, "Q31", s32, S32, int32_t, int64_t, 31, HALF_UP, true)                                   \
    X(q8_24, "Q8.24 zero wrap", s32, S32, int32_t, int64_t, 24, ZERO, false)                       \
    X(u16_16, "UQ16.16 half-up", u32, U32, uint32_t, uint64_t, 16, HALF_UP, true)

typedef struct {
    void *out;
    const void *a, *b;
    size_t n, bytes; /* of each array */
    ptrdiff_t misfits;
} fixed_arrays;

#endif
