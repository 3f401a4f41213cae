/* The loop of a peer of the MDU's operations. `restrict` leaves the compiler free to vectorise. */
#ifndef MDU_BENCH_PEERS_ARITH_H
#define MDU_BENCH_PEERS_ARITH_H

#include "bench/arith.h"

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define LOOP(name, T, ...)                                                                         \
    __attribute__((always_inline)) static inline void name##_loop(                                 \
        T *restrict y_out, T *restrict z_out, const T *restrict x, const T *restrict y,            \
        const T *restrict z, T fixed_x, size_t n) {                                                \
        (void)y_out, (void)z_out, (void)x, (void)y, (void)fixed_x;                                 \
        for (size_t i = 0; i < n; i++) {                                                           \
            __VA_ARGS__;                                                                           \
        }                                                                                          \
    }                                                                                              \
    static void name(void *context) {                                                              \
        const arith_arrays *a = context;                                                           \
        name##_loop(a->y_out, a->z_out, a->x, a->y, a->z, (T)a->fixed_x, a->n);                    \
    }                                                                                              \
    BENCH_PEER(name)
// NOLINTEND(bugprone-macro-parentheses)

/* X gets the width, its C type, and one twice as wide. */
#define EACH_WIDTH(X)                                                                              \
    X(8, uint8_t, uint16_t)                                                                        \
    X(16, uint16_t, uint32_t) X(24, uint32_t, uint64_t) X(32, uint32_t, uint64_t)

/* A multiply that does only what its constants ask for. */
// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define MUL(name, T, Wide, bits, factor, adds, low)                                                \
    LOOP(name, T,                                                                                  \
         Wide product =                                                                            \
             (Wide)((Wide)CUT(factor, bits) * CUT(z[i], bits) + (adds ? CUT(y[i], bits) : 0));     \
         y_out[i] = (T)(product >> bits); if (low) z_out[i] = (T)CUT(product, bits))
#define DIV(name, T, Wide, bits, by)                                                               \
    LOOP(name, T, Wide dividend = (Wide)((Wide)y[i] << bits | z[i]); T divisor = by;               \
         z_out[i] = (T)(dividend / divisor); y_out[i] = (T)(dividend % divisor))
// NOLINTEND(bugprone-macro-parentheses)
#define CUT(value, bits) ((bits) == 24 ? (value)&0xFFFFFF : (value))

#endif
