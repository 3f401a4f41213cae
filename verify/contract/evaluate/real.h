/*
 * The real numbers of contracts: doubles, with + - * / and the square root rounded to odd.
 *
 * Such a result is the exact one cut to 53 bits, with its last bit set if anything was cut off. So
 * it lies on the same side of every number of 52 bits as the exact result does, and rounding it
 * again, to 51 bits or fewer, gives what rounding the exact result would. The inline functions
 * have no branch that a compiler cannot turn into a blend, since the lanes run them too.
 */
#ifndef MDU_VERIFY_CONTRACT_EVALUATE_REAL_H
#define MDU_VERIFY_CONTRACT_EVALUATE_REAL_H

#include "base/chars.h"
#include "verify/contract/evaluate/wide.h"

#include <math.h>

/* What the bits of a place stand for. */
typedef enum {
    MDU_AS_UNSIGNED,
    MDU_AS_SIGNED,
    MDU_AS_FIXED,
    MDU_AS_UFIXED,
    MDU_AS_FLOAT,
    MDU_AS_TEXT
} mdu_format_kind;

typedef enum {
    MDU_TO_NEAREST,
    MDU_TO_ZERO,
    MDU_TO_FLOOR,
    MDU_TO_CEIL
} mdu_rounding;

typedef struct {
    uint8_t kind; /* an mdu_format_kind */
    uint8_t exponent_bits, fraction_bits;
    uint8_t rounding; /* an mdu_rounding, where a value is rounded to the format */
} mdu_format;

enum {
    MDU_MAX_EXPONENT_BITS = 11,
    MDU_MAX_FRACTION_BITS = 50,
    MDU_MAX_FIXED_BITS = MDU_MAX_FRACTION_BITS + 1,
    MDU_REAL_TEXT = 32
};

#define MDU_FLOAT32 ((mdu_format){MDU_AS_FLOAT, 8, 23, MDU_TO_NEAREST})
#define MDU_DOUBLE ((mdu_format){MDU_AS_FLOAT, 11, 52, MDU_TO_NEAREST}) /* only for isnormal() */
#define MDU_REAL_SIGN ((uint64_t)1 << 63)
#define MDU_REAL_INFINITY ((uint64_t)0x7FF << 52)
/* Up to here, every integer is a double. */
#define MDU_EXACT_INTEGERS ((uint64_t)1 << 53)

static inline bool mdu_format_is_real(mdu_format format) {
    return format.kind >= MDU_AS_FIXED && format.kind <= MDU_AS_FLOAT;
}

static inline bool mdu_format_is_signed(mdu_format format) {
    return format.kind == MDU_AS_SIGNED || format.kind == MDU_AS_FIXED;
}

static inline uint64_t mdu_real_bits(double x) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

static inline double mdu_real_of(uint64_t bits) {
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* From 2^-1022 to 2^1023. */
static inline double mdu_real_power(int64_t exponent) {
    return mdu_real_of((uint64_t)(exponent + 1023) << 52);
}

static inline bool mdu_real_is_nan(double x) {
    return (mdu_real_bits(x) & ~MDU_REAL_SIGN) > MDU_REAL_INFINITY;
}

static inline bool mdu_real_is_finite(double x) {
    return (mdu_real_bits(x) & ~MDU_REAL_SIGN) < MDU_REAL_INFINITY;
}

static inline bool mdu_real_same(double a, double b) {
    uint64_t both_nan = (uint64_t)mdu_real_is_nan(a) & (uint64_t)mdu_real_is_nan(b);
    return (mdu_real_bits(a) == mdu_real_bits(b)) | both_nan;
}

/* `error` has the sign of the exact result less `nearest`. A NaN there means that there is none. */
static inline double mdu_to_odd(double nearest, double error) {
    uint64_t bits = mdu_real_bits(nearest);
    uint64_t inexact = (mdu_real_bits(error) & ~MDU_REAL_SIGN) - 1 < MDU_REAL_INFINITY;
    return mdu_real_of((bits - (inexact & (bits ^ mdu_real_bits(error)) >> 63)) | inexact);
}

static inline double mdu_real_add(double a, double b) {
    bool swap = (mdu_real_bits(a) & ~MDU_REAL_SIGN) < (mdu_real_bits(b) & ~MDU_REAL_SIGN);
    double large = swap ? b : a, small = swap ? a : b, sum = a + b, taken = sum - large;
    return mdu_to_odd(sum, small - taken);
}

/* The next three are right unless an operand is extreme, so that the error could underflow. */
static inline bool mdu_real_is_extreme(double x) {
    uint64_t size = mdu_real_bits(x) & ~MDU_REAL_SIGN, least = (uint64_t)(1023 - 400) << 52;
    return (size - 1 < MDU_REAL_INFINITY - 1) & (size - least > (uint64_t)800 << 52);
}

static inline double mdu_moderate_product(double a, double b) {
    double product = a * b;
    return mdu_to_odd(product, fma(a, b, -product));
}

static inline double mdu_moderate_quotient(double a, double b) {
    double quotient = a / b, rest = fma(-quotient, b, a);
    return mdu_to_odd(quotient,
                      mdu_real_of(mdu_real_bits(rest) ^ (mdu_real_bits(b) & MDU_REAL_SIGN)));
}

static inline double mdu_moderate_root(double a) {
    double root = sqrt(a);
    return mdu_to_odd(root, fma(-root, root, a));
}

double mdu_real_multiply(double a, double b);
double mdu_real_divide(double a, double b);
double mdu_real_sqrt(double a);

/* x * 2^exponent */
double mdu_real_scale(double x, int exponent);

/* *exact says whether nothing was cut off. */
double mdu_real_of_wide(mdu_wide a, bool *exact);

/* False unless x is an integer that a wide holds. */
bool mdu_wide_of_real(mdu_wide *a, double x);

/* Floats. The least exponent of a normal one is 1 - bias, and the greatest is the bias. Any other
 * format has a bias of 0. */
static inline int64_t mdu_float_bias(mdu_format f) {
    return ((1 << f.exponent_bits) - 1) >> 1;
}

static inline double mdu_float_greatest(mdu_format f) {
    return (2 - mdu_real_power(-f.fraction_bits)) * mdu_real_power(mdu_float_bias(f));
}

static inline bool mdu_real_is_normal(double x, mdu_format f) {
    uint64_t least = mdu_real_bits(mdu_real_power(1 - mdu_float_bias(f)));
    uint64_t greatest = mdu_real_bits(mdu_float_greatest(f));
    return (mdu_real_bits(x) & ~MDU_REAL_SIGN) - least <= greatest - least;
}

static inline double mdu_float_decode(uint64_t bits, mdu_format f) {
    unsigned width = f.exponent_bits + f.fraction_bits;
    uint64_t size = bits & (((uint64_t)1 << width) - 1), moved = size << (52 - f.fraction_bits);
    uint64_t finite = mdu_real_bits(mdu_real_of(moved) * mdu_real_power(1023 - mdu_float_bias(f)));
    uint64_t special = 0 - ((size + ((uint64_t)1 << f.fraction_bits)) >> width);
    return mdu_real_of(((moved | MDU_REAL_INFINITY) & special) | (finite & ~special) |
                       bits >> width << 63);
}

/* x is one of the format's values. Every NaN gives the same quiet one. */
uint64_t mdu_float_encode(double x, mdu_format f);

static inline double mdu_float_round(double x, mdu_format f) {
    const uint64_t one = (uint64_t)1 << 52;
    uint64_t bits = mdu_real_bits(x), size = bits & ~MDU_REAL_SIGN, negative = bits >> 63;
    int64_t own = (int64_t)(size >> 52), least = 1024 - mdu_float_bias(f);
    uint64_t digits = (size & (one - 1)) | (own ? one : 0);
    own += !own;
    int64_t exponent = own < least ? least : own, drop = 52 - f.fraction_bits + exponent - own;
    drop = drop < 63 ? drop : 63;

    uint64_t nearest = 0 - (uint64_t)(f.rounding == MDU_TO_NEAREST);
    uint64_t away =
        0 - ((negative & (f.rounding == MDU_TO_FLOOR)) | (~negative & (f.rounding == MDU_TO_CEIL)));
    /* No mask is shifted into place, since GCC makes no vector loop of that. */
    uint64_t halves = digits >> (drop - 1), more = halves << (drop - 1) != digits;
    uint64_t up = (nearest & halves & (more | halves >> 1)) | (away & (halves | more));
    double units = mdu_real_of(((halves >> 1) + (up & 1)) | mdu_real_bits(0x1p52)) - 0x1p52;
    uint64_t rounded =
        mdu_real_bits(units * mdu_real_power(-f.fraction_bits) * mdu_real_power(exponent - 1023));

    uint64_t greatest = mdu_real_bits(mdu_float_greatest(f));
    uint64_t beyond = greatest ^ ((greatest ^ MDU_REAL_INFINITY) & (nearest | away));
    uint64_t too_large = 0 - (uint64_t)(rounded > greatest);
    uint64_t finite = 0 - (uint64_t)(size < MDU_REAL_INFINITY);
    rounded ^= (rounded ^ beyond) & too_large;
    return mdu_real_of((size ^ ((size ^ rounded) & finite)) | negative << 63);
}

/* Beyond a float's range, the last place is that of its greatest value. */
static inline double mdu_real_ulps(double r, double x, mdu_format f) {
    int64_t bias = mdu_float_bias(f), least = (bias > 0) - bias;
    int64_t exponent = (int64_t)(mdu_real_bits(x) >> 52 & 0x7FF) - 1023;
    exponent = exponent < least ? least : exponent;
    exponent = exponent > bias ? bias : exponent;
    uint64_t units = mdu_real_bits(fabs(mdu_real_add(r, -x)) / mdu_real_power(exponent) *
                                   mdu_real_power(f.fraction_bits));
    uint64_t finite = 0 - ((uint64_t)mdu_real_is_finite(r) & (uint64_t)mdu_real_is_finite(x));
    return mdu_real_of(((units & finite) | (MDU_REAL_INFINITY & ~finite)) &
                       ((uint64_t)mdu_real_same(r, x) - 1));
}

/* A constant's exact value. `bottom` is positive, or 0 if no such ratio is known. */
typedef struct {
    int64_t top, bottom;
} mdu_ratio;

/*
 * real_text.c. Takes digits with an optional point and exponent, and no sign; false if none.
 * `exact` may be NULL.
 */
bool mdu_take_decimal(mdu_span *text, double *value, mdu_ratio *exact);

/* The fewest digits that give x again, in its format if that is a float's. Returns `text`. */
char *mdu_real_spell(char text[MDU_REAL_TEXT], double x, mdu_format format);

#endif
