/*
 * The loops that an expert would write: they divide through floats, so the compiler vectorises
 * them. Each is exact, and notices an overflow, but gives no defined bits for it and takes no zero
 * divisor.
 */
#include "bench/fixed.h"
#include "bench/peers/arith.h"

#include <math.h>

#define SIDE BENCH_EXPERT

// NOLINTBEGIN(bugprone-macro-parentheses, bugprone-narrowing-conversions)
// NOLINTBEGIN(bugprone-incorrect-roundings, bugprone-integer-division)
// clang-format off
#define DIVIDE(name, T, ...)                                                                       \
    static inline T name##_loop(T *restrict r, T *restrict q, const T *y, const T *z, const T *x,  \
                                size_t n) {                                                        \
        T overflow = 0;                                                                            \
        for (size_t i = 0; i < n; i++) {                                                           \
            __VA_ARGS__;                                                                           \
            overflow |= y[i] >= x[i];                                                              \
        }                                                                                          \
        return overflow;                                                                           \
    }                                                                                              \
    static void name(void *context) {                                                              \
        arith_arrays *a = context;                                                                 \
        a->overflows = name##_loop(a->y_out, a->z_out, a->y, a->z, a->x, a->n);                    \
    }                                                                                              \
    BENCH_PEER(name)

DIVIDE(div8, uint8_t,
       uint8_t t = (int32_t)((float)(y[i] << 8 | z[i]) / x[i]);
       q[i] = t, r[i] = z[i] - t * x[i])
DIVIDE(div16, uint16_t,
       uint32_t v = (uint32_t)y[i] << 16 | z[i], d = x[i];
       int32_t t = (int32_t)((float)v / (float)(int32_t)d + .25F), m = v - t * d, high = m >> 31;
       q[i] = t + high, r[i] = m + (d & high))
DIVIDE(div24, uint32_t,
       int32_t d = x[i] & 0xFFFFFF, low = z[i] & 0xFFFFFF;
       uint32_t t = (int32_t)(((int32_t)(y[i] & 0xFFFFFF) * 0x1p24 + low) / d);
       q[i] = t, r[i] = (low - t * d) & 0xFFFFFF)
DIVIDE(div32, uint32_t,
       uint64_t v = (uint64_t)y[i] << 32 | z[i], d = x[i];
       int64_t t = (int64_t)((double)v / (double)(int64_t)d + 0x1p-10), m = v - t * d;
       int64_t high = m >> 63;
       q[i] = t + high, r[i] = m + (d & high))

LOOP(quotient16, uint16_t, z_out[i] = (float)z[i] / (float)x[i])
LOOP(quotient32, uint32_t, z_out[i] = (double)z[i] / (double)x[i])

/* `second` is the member of fixed_arrays that the loop reads as b. */
#define FITTED(name, Out, In, Wide, most, second, ...)                                             \
    static inline unsigned name##_loop(Out *restrict out, const In *a, const In *b, size_t n) {    \
        unsigned misfits = 0;                                                                      \
        (void)b;                                                                                   \
        for (size_t i = 0; i < n; i++) {                                                           \
            Wide v;                                                                                \
            __VA_ARGS__;                                                                           \
            Wide fit = v > most ? most : v < -most - 1 ? -most - 1 : v;                            \
            misfits += fit != v, out[i] = fit;                                                     \
        }                                                                                          \
        return misfits;                                                                            \
    }                                                                                              \
    static void name(void *context) {                                                              \
        fixed_arrays *c = context;                                                                 \
        c->misfits = name##_loop(c->out, c->a, c->second, c->n);                                   \
    }                                                                                              \
    BENCH_PEER(name)

FITTED(div_q15, int16_t, int16_t, int32_t, INT16_MAX, b, v = floor(a[i] * 32768. / b[i] + .5))
FITTED(div_q16_16, int32_t, int32_t, int64_t, INT32_MAX, b,
       double t = a[i] * 65536. / b[i];
       v = t + copysign(.5, t))
FITTED(div_s16, int16_t, int16_t, int32_t, INT16_MAX, b, v = (float)a[i] / b[i])
FITTED(sqrt_q15, int16_t, int16_t, int32_t, INT16_MAX, b,
       int32_t s = (a[i] < 0 ? 0 : a[i]) << 15;
       v = sqrtf(s), v += s - v * v > v, misfits += a[i] < 0)
FITTED(convert_q15, int16_t, int32_t, int32_t, INT16_MAX, b, v = ((a[i] >> 15) + 1) >> 1)
/* The taps are reversed, and their magnitudes must sum to less than 2. */
FITTED(fir_q15, int16_t, int16_t, int32_t, INT16_MAX, c,
       v = 0x4000;
       for (int k = 0; k < FIR_TAPS; k++) v += b[k] * a[i + k];
       v >>= 15)
// clang-format on
// NOLINTEND(bugprone-incorrect-roundings, bugprone-integer-division)
// NOLINTEND(bugprone-macro-parentheses, bugprone-narrowing-conversions)
