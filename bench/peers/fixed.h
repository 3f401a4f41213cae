/*
 * Fixed point as one would write it for a format that is known at compile time: with no branch
 * where one can do without, the narrowest type that holds the exact value, and a 32-bit count.
 *
 * PEER_op is the body of a loop over the arrays `out`, `a`, `b` and `c`, of n elements.
 */
#ifndef MDU_BENCH_PEERS_FIXED_H
#define MDU_BENCH_PEERS_FIXED_H

#include "bench/fixed.h"

#include <math.h>

#ifdef __SIZEOF_INT128__
__extension__ typedef __int128 widest;
#else
typedef int64_t widest; /* enough for the benchmark's inputs */
#endif

static inline bool is_negative(widest value) {
    return value < 0;
}

/* Constants of the loop at hand, as are f and `saturate`. */
#define THE_TYPE ((mdu_qtype)TYPE_CODE)
#define ROUNDING ((mdu_round)ROUND_CODE)

// NOLINTBEGIN(bugprone-macro-parentheses): T and Wide are types
#define EACH_INDEX for (size_t i = 0; i < n; i++)
#define AT(T, array, i)                                                                            \
    (type_bits(THE_TYPE) == 24 ? (T)((uint32_t)((const T *)array)[i] << 8) >> 8                    \
                               : ((const T *)array)[i])
#define MAGNITUDE(value) (is_negative(value) ? -(value) : (value))

/* The type of `yes` where the constant holds, and else that of `no`. */
#define EITHER(holds, yes, no) __typeof__(__builtin_choose_expr(holds, (yes)0, (no)0))
#define SIGNED_WIDE(T) EITHER(sizeof(T) == 1, int16_t, EITHER(sizeof(T) == 2, int32_t, int64_t))

#define ROUNDED(Wide, p, shift)                                                                    \
    ((Wide)((p) + (Wide)(ROUNDING == MDU_ROUND_FLOOR ? 0                                           \
                         : ROUNDING == MDU_ROUND_ZERO                                              \
                             ? (is_negative(p) ? ((Wide)1 << (shift)) - 1 : 0)                     \
                         : ROUNDING == MDU_ROUND_HALF_UP ? (Wide)1 << ((shift)-1)                  \
                         : ROUNDING == MDU_ROUND_HALF_AWAY                                         \
                             ? ((Wide)1 << ((shift)-1)) - is_negative(p)                           \
                             : ((Wide)1 << ((shift)-1)) - 1 + ((p) >> (shift)&1))) >>              \
     (shift))

#define FIT(T, Wide, place, value)                                                                 \
    {                                                                                              \
        Wide exact = (Wide)(value), least = (Wide)type_min(THE_TYPE),                              \
             most = (Wide)type_max(THE_TYPE);                                                      \
        Wide clamped = exact < least ? least : exact;                                              \
        clamped = clamped > most ? most : clamped;                                                 \
        misfits += clamped != exact;                                                               \
        place = (T)(saturate ? clamped : exact);                                                   \
    }
#define PUT(T, Wide, value) FIT(T, Wide, ((T *)out)[i], value)

#define SUM(T, op)                                                                                 \
    EACH_INDEX {                                                                                   \
        typedef EITHER(THE_TYPE == MDU_QTYPE_S24 || THE_TYPE == MDU_QTYPE_U24, int32_t,            \
                       SIGNED_WIDE(T)) Sum;                                                        \
        PUT(T, Sum, (Sum)AT(T, a, i) op(Sum) AT(T, b, i));                                         \
    }
#define PEER_add(T, Wide) SUM(T, +)
#define PEER_sub(T, Wide) SUM(T, -)

#define PRODUCT(T, Wide, b_index, addend)                                                          \
    EACH_INDEX {                                                                                   \
        Wide p =                                                                                   \
            (Wide)((Wide)AT(T, a, i) * (Wide)AT(T, b, b_index) + (Wide)(addend) * ((Wide)1 << f)); \
        PUT(T, Wide, ROUNDED(Wide, p, f));                                                         \
    }
#define PEER_mul(T, Wide) PRODUCT(T, Wide, i, 0)
#define PEER_mul_by(T, Wide) PRODUCT(T, Wide, 0, 0)
#define PEER_mac(T, Wide) PRODUCT(T, Wide, i, AT(T, c, i))
#define PEER_mac_by(T, Wide) PRODUCT(T, Wide, 0, AT(T, c, i))

#define QUOTIENT(T, Wide, factor, divisor)                                                         \
    EACH_INDEX {                                                                                   \
        Wide x = (Wide)((Wide)AT(T, a, i) * (Wide)(factor)), y = divisor;                          \
        if (!y) {                                                                                  \
            ((T *)out)[i] = (T)(!x               ? 0                                               \
                                : is_negative(x) ? type_min(THE_TYPE)                              \
                                                 : type_max(THE_TYPE));                            \
            misfits++;                                                                             \
            continue;                                                                              \
        }                                                                                          \
        Wide whole = x / y, rest = x % y, negative = is_negative((Wide)(x ^ y));                   \
        Wide tie = ROUNDING == MDU_ROUND_HALF_UP     ? !negative                                   \
                   : ROUNDING == MDU_ROUND_HALF_EVEN ? whole & 1                                   \
                                                     : 1;                                          \
        Wide outward =                                                                             \
            ROUNDING == MDU_ROUND_FLOOR                                                            \
                ? negative & (rest != 0)                                                           \
                : ROUNDING != MDU_ROUND_ZERO && (Wide)(2 * MAGNITUDE(rest) + tie) > MAGNITUDE(y);  \
        PUT(T, Wide, whole + (outward ^ -negative) + negative);                                    \
    }
#define PEER_div(T, Wide) QUOTIENT(T, Wide, (Wide)1 << f, AT(T, b, i))
#define PEER_div_by(T, Wide) QUOTIENT(T, Wide, (Wide)1 << f, AT(T, b, 0))
#define PEER_muldiv(T, Wide) QUOTIENT(T, Wide, AT(T, b, i), AT(T, c, i))

/* The root of a number of `bits`. Up to 50 a double gives it exactly, and up to 20 a float does. */
#define ROOT(T, square, bits)                                                                      \
    typedef EITHER((bits) <= 31, int32_t, EITHER((bits) <= 63, int64_t, uint64_t)) Square;         \
    typedef EITHER((bits) <= 60, int32_t, int64_t) Root;                                           \
    const bool nearest = ROUNDING >= MDU_ROUND_HALF_UP;                                            \
    Square s = (Square)(square);                                                                   \
    Root root = (bits) <= 20 ? (Root)(sqrtf((float)s) + 0.5F * nearest)                            \
                             : (Root)(sqrt((double)s) + 0.5 * nearest);                            \
    if ((bits) > 50)                                                                               \
        root -= root && (uint64_t)root * (uint64_t)(root - nearest) + nearest > (uint64_t)s;       \
    PUT(T, EITHER(sizeof(T) == 4 && !IS_SIGNED(THE_TYPE), int64_t, Root), root)
#define VALUE_BITS (8 + THE_TYPE / 2 * 8 - IS_SIGNED(THE_TYPE))
#define PEER_sqrt(T, Wide)                                                                         \
    EACH_INDEX {                                                                                   \
        T x = AT(T, a, i);                                                                         \
        misfits += is_negative(x);                                                                 \
        ROOT(T, (Wide)(is_negative(x) ? 0 : x) << f, VALUE_BITS + f);                              \
    }
#define PEER_cabs(T, Wide)                                                                         \
    EACH_INDEX {                                                                                   \
        Wide re = AT(T, a, 2 * i), im = AT(T, a, 2 * i + 1);                                       \
        ROOT(T, (uint64_t)(re * re) + (uint64_t)(im * im), 2 * VALUE_BITS + 2);                    \
    }

#define PEER_cmul(T, Wide)                                                                         \
    EACH_INDEX {                                                                                   \
        typedef EITHER(sizeof(T) == 1, int32_t,                                                    \
                       EITHER(THE_TYPE == MDU_QTYPE_S32, widest, int64_t)) Sum;                    \
        Wide a_re = AT(T, a, 2 * i), a_im = AT(T, a, 2 * i + 1);                                   \
        Wide b_re = AT(T, b, 2 * i), b_im = AT(T, b, 2 * i + 1);                                   \
        Wide re = (Wide)(a_re * b_re - a_im * b_im);                                               \
        Sum im = (Sum)(a_re * b_im) + (Sum)(a_im * b_re);                                          \
        FIT(T, Wide, ((T *)out)[2 * i], ROUNDED(Wide, re, f));                                     \
        FIT(T, Wide, ((T *)out)[2 * i + 1], ROUNDED(Sum, im, f));                                  \
    }

/* A sum of `count` products, as `sum`. With a filter's few taps, bytes need only 32 bits. */
#define PRODUCTS(T, Wide, count, few, a_index)                                                     \
    typedef EITHER(sizeof(T) == 1 && (few), int32_t,                                               \
                   EITHER(THE_TYPE >= MDU_QTYPE_S32, widest, int64_t)) Sum;                        \
    Sum sum = 0;                                                                                   \
    for (size_t k = 0; k < (count); k++)                                                           \
    sum += (Wide)((Wide)AT(T, a, a_index) * (Wide)AT(T, b, k))
#define PEER_dot(T, Wide)                                                                          \
    PRODUCTS(T, Wide, n, false, k);                                                                \
    FIT(T, Sum, *(T *)out, ROUNDED(Sum, sum, f))
#define PEER_dot64(T, Wide)                                                                        \
    PRODUCTS(T, Wide, n, false, k);                                                                \
    sum = ROUNDED(Sum, sum, f);                                                                    \
    misfits = sum != (int64_t)sum;                                                                 \
    *(int64_t *)out = !misfits || !saturate ? (int64_t)sum : sum < 0 ? INT64_MIN : INT64_MAX
#define PEER_fir(T, Wide)                                                                          \
    EACH_INDEX {                                                                                   \
        PRODUCTS(T, Wide, FIR_TAPS, true, i + FIR_TAPS - 1 - k);                                   \
        PUT(T, Sum, ROUNDED(Sum, sum, f));                                                         \
    }

#define PEER_convert(T, Wide)                                                                      \
    EACH_INDEX {                                                                                   \
        enum {                                                                                     \
            UP = f - (CONVERTS_FROM_Q15(THE_TYPE) ? 15 : 31)                                       \
        };                                                                                         \
        typedef EITHER(CONVERTS_FROM_Q15(THE_TYPE) && THE_TYPE != MDU_QTYPE_U32, int32_t, int64_t) \
            Work;                                                                                  \
        Work x = CONVERTS_FROM_Q15(THE_TYPE) ? ((const int16_t *)a)[i] : ((const int32_t *)a)[i];  \
        PUT(T, Work,                                                                               \
            UP >= 0 ? x * ((Work)1 << (UP >= 0 ? UP : 0)) : ROUNDED(Work, x, UP < 0 ? -UP : 1));   \
    }

/* Wrapping is right only for reals that are within 2^63 when scaled. */
#define FROM_REAL(T, Source, Real, suffix)                                                         \
    EACH_INDEX {                                                                                   \
        Real x = (Real)((const Source *)a)[i] * (Real)(UINT64_C(1) << f), half = 0.5F;             \
        Real whole = ROUNDING == MDU_ROUND_HALF_EVEN ? nearbyint##suffix(x)                        \
                     : ROUNDING == MDU_ROUND_FLOOR || ROUNDING == MDU_ROUND_HALF_UP                \
                         ? floor##suffix(x)                                                        \
                         : trunc##suffix(x);                                                       \
        if (ROUNDING == MDU_ROUND_HALF_UP)                                                         \
            whole += x - whole >= half ? 1.0F : 0.0F;                                              \
        if (ROUNDING == MDU_ROUND_HALF_AWAY)                                                       \
            whole += trunc##suffix(2 * (x - whole));                                               \
        Real clamped = whole < (Real)type_min(THE_TYPE) ? (Real)type_min(THE_TYPE) : whole;        \
        clamped = clamped > (Real)type_max(THE_TYPE) ? (Real)type_max(THE_TYPE) : clamped;         \
        misfits += clamped != whole;                                                               \
        ((T *)out)[i] = saturate ? (T)(x == x ? clamped : 0) : (T)(int64_t)(x == x ? whole : 0);   \
    }
#define PEER_from_double(T, Wide) FROM_REAL(T, double, double, )
#define PEER_from_float(T, Wide)                                                                   \
    if (THE_TYPE >= MDU_QTYPE_S32)                                                                 \
        FROM_REAL(T, float, double, )                                                              \
    else                                                                                           \
        FROM_REAL(T, float, float, f)

#define TO_REAL(T, Real)                                                                           \
    EACH_INDEX((Real *)out)[i] = (Real)AT(T, a, i) * (1 / (Real)(UINT64_C(1) << f))
#define PEER_to_double(T, Wide) TO_REAL(T, double)
#define PEER_to_float(T, Wide) TO_REAL(T, float)

/* A peer named `name`, whose loop is the last argument. */
#define DEFINE_LOOP(name, TYPE, frac_bits, rounding, saturates, ...)                               \
    __attribute__((always_inline)) static inline uint32_t name##_loop(                             \
        void *restrict out, const void *restrict a, const void *restrict b,                        \
        const void *restrict c, size_t n) {                                                        \
        enum {                                                                                     \
            TYPE_CODE = MDU_QTYPE_##TYPE,                                                          \
            f = frac_bits,                                                                         \
            ROUND_CODE = MDU_ROUND_##rounding,                                                     \
            saturate = saturates                                                                   \
        };                                                                                         \
        uint32_t misfits = 0;                                                                      \
        (void)out, (void)b, (void)c;                                                               \
        __VA_ARGS__;                                                                               \
        return misfits;                                                                            \
    }                                                                                              \
    static void name(void *context) {                                                              \
        fixed_arrays *c = context;                                                                 \
        c->misfits = name##_loop(c->out, c->a, c->b, c->c, c->n);                                  \
    }                                                                                              \
    BENCH_PEER(name)
// NOLINTEND(bugprone-macro-parentheses)

#define DEFINE_PEER(op, key, label, S, TYPE, T, Wide, f, round, saturate)                          \
    DEFINE_LOOP(op##_##key, TYPE, f, round, saturate, PEER_##op(T, Wide))

#endif
