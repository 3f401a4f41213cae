/*
 * Fixed point as one would write it for a format that is known at compile time: with no branch in
 * the multiply, the narrowest type that holds a product, and a 32-bit count.
 */
#include "bench/fixed.h"

#include "lib/fixed/type.h"

static inline bool is_negative(int64_t value) {
    return value < 0;
}

// NOLINTBEGIN(bugprone-macro-parentheses): T and Wide are types
#define IS_NEGATIVE(value, type) (type_signed(type) && is_negative((int64_t)(value)))
#define MAGNITUDE(value, type) (IS_NEGATIVE(value, type) ? -(value) : (value))

#define PRODUCT(Wide, type, f, round)                                                              \
    Wide p = (Wide)(x * y), half = (Wide)1 << (f - 1), negative = IS_NEGATIVE(p, type);            \
    Wide bias = round == MDU_ROUND_FLOOR       ? 0                                                 \
                : round == MDU_ROUND_ZERO      ? (negative ? 2 * half - 1 : 0)                     \
                : round == MDU_ROUND_HALF_UP   ? half                                              \
                : round == MDU_ROUND_HALF_AWAY ? half - negative                                   \
                                               : half - 1 + (p >> f & 1);                          \
    Wide result = (Wide)(p + bias) >> f

#define QUOTIENT(Wide, type, f, round)                                                             \
    if (!y) {                                                                                      \
        out[i] = !x ? 0 : IS_NEGATIVE(x, type) ? type_min(type) : type_max(type);                  \
        misfits++;                                                                                 \
        continue;                                                                                  \
    }                                                                                              \
    Wide dividend = (Wide)(x * ((Wide)1 << f)), result = dividend / y, rest = dividend % y;        \
    Wide negative = IS_NEGATIVE(x ^ y, type), twice = 2 * MAGNITUDE(rest, type);                   \
    Wide tie = round == MDU_ROUND_HALF_UP     ? !negative                                          \
               : round == MDU_ROUND_HALF_EVEN ? result & 1                                         \
                                              : 1;                                                 \
    Wide outward = round == MDU_ROUND_FLOOR                                                        \
                       ? negative & (rest != 0)                                                    \
                       : round != MDU_ROUND_ZERO && (Wide)(twice + tie) > MAGNITUDE(y, type);      \
    result += (outward ^ -negative) + negative

#define LOOP(name, type, T, Wide, saturate, operation)                                             \
    __attribute__((always_inline)) static inline uint32_t name##_loop(                             \
        T *restrict out, const T *restrict a, const T *restrict b, size_t n) {                     \
        const Wide least = (Wide)type_min(type), most = (Wide)type_max(type);                      \
        const unsigned spare = type_lane(type) - type_bits(type);                                  \
        uint32_t misfits = 0;                                                                      \
        for (size_t i = 0; i < n; i++) {                                                           \
            Wide x = (T)((uint32_t)a[i] << spare) >> spare,                                        \
                 y = (T)((uint32_t)b[i] << spare) >> spare;                                        \
            operation;                                                                             \
            Wide clamped = result < least ? least : result;                                        \
            clamped = clamped > most ? most : clamped;                                             \
            misfits += clamped != result;                                                          \
            out[i] = (T)(saturate ? clamped : result);                                             \
        }                                                                                          \
        return misfits;                                                                            \
    }                                                                                              \
    static void name(void *context) {                                                              \
        fixed_arrays *c = context;                                                                 \
        c->misfits = name##_loop(c->out, c->a, c->b, c->n);                                        \
    }                                                                                              \
    BENCH_PEER(name)

#define LOOPS(key, label, S, TYPE, T, Wide, f, round, saturate)                                    \
    LOOP(plain_mul_##key, MDU_QTYPE_##TYPE, T, Wide, saturate,                                     \
         PRODUCT(Wide, MDU_QTYPE_##TYPE, f, MDU_ROUND_##round))                                    \
    LOOP(plain_div_##key, MDU_QTYPE_##TYPE, T, Wide, saturate,                                     \
         QUOTIENT(Wide, MDU_QTYPE_##TYPE, f, MDU_ROUND_##round))
// NOLINTEND(bugprone-macro-parentheses)

EACH_BENCH_FORMAT(LOOPS)

/* The limit for any kernel: the same loads and stores, with next to no work between them. */
static inline void move_loop(uint8_t *restrict out, const uint8_t *restrict a,
                             const uint8_t *restrict b, size_t bytes) {
    for (size_t i = 0; i < bytes; i++)
        out[i] = a[i] ^ b[i];
}

static void move_fixed(void *context) {
    const fixed_arrays *c = context;
    move_loop(c->out, c->a, c->b, c->bytes);
}
BENCH_PEER(move_fixed)
