/* An extreme operand is split into a fraction and an exponent. Rounding to odd twice does no harm.
 */
#include "verify/contract/evaluate/real.h"

static double fraction_of(double x, int *exponent) {
    *exponent = 0;
    return mdu_real_is_finite(x) ? frexp(x, exponent) : x;
}

double mdu_real_scale(double x, int exponent) {
    double nearest = ldexp(x, exponent), back = ldexp(nearest, -exponent);
    return mdu_to_odd(nearest, x - back);
}

double mdu_real_multiply(double a, double b) {
    if (!mdu_real_is_extreme(a) && !mdu_real_is_extreme(b))
        return mdu_moderate_product(a, b);
    int first, second;
    double product = mdu_moderate_product(fraction_of(a, &first), fraction_of(b, &second));
    return mdu_real_scale(product, first + second);
}

double mdu_real_divide(double a, double b) {
    if (!mdu_real_is_extreme(a) && !mdu_real_is_extreme(b))
        return mdu_moderate_quotient(a, b);
    int first, second;
    double quotient = mdu_moderate_quotient(fraction_of(a, &first), fraction_of(b, &second));
    return mdu_real_scale(quotient, first - second);
}

double mdu_real_sqrt(double a) {
    int exponent;
    double fraction = fraction_of(a, &exponent);
    return ldexp(mdu_moderate_root(ldexp(fraction, exponent % 2)), exponent / 2);
}

double mdu_real_of_wide(mdu_wide a, bool *exact) {
    mdu_wide size = mdu_wide_abs(a), back;
    unsigned length = mdu_wide_in_range(size) ? mdu_wide_length(size) : MDU_WIDE_BITS + 1;
    unsigned cut = length > 53 ? length - 53 : 0;
    mdu_wide top = mdu_wide_abs(mdu_wide_shift_right(mdu_wide_in_range(size) ? size : a, cut));
    *exact = !cut || !mdu_wide_shift_left(&back, top, cut) || !mdu_wide_compare(back, size);
    double x = (double)(int64_t)(mdu_wide_low(top) | !*exact) * mdu_real_power(cut);
    return mdu_wide_negative(a) ? -x : x;
}

bool mdu_wide_of_real(mdu_wide *a, double x) {
    if (!mdu_real_is_finite(x) || x != trunc(x))
        return false;
    int exponent;
    frexp(x, &exponent);
    int cut = exponent > 53 ? exponent - 53 : 0;
    mdu_wide top = mdu_wide_extend(mdu_wide_of((uint64_t)(int64_t)ldexp(x, -cut)), 64, true);
    return mdu_wide_shift_left(a, top, (unsigned)cut);
}

uint64_t mdu_float_encode(double x, mdu_format f) {
    uint64_t infinity = (((uint64_t)1 << f.exponent_bits) - 1) << f.fraction_bits;
    if (mdu_real_is_nan(x))
        return infinity | (uint64_t)1 << (f.fraction_bits - 1);
    double moved = ldexp(fabs(x), (int)mdu_float_bias(f) - 1023);
    return (mdu_real_is_finite(x) ? mdu_real_bits(moved) >> (52 - f.fraction_bits) : infinity) |
           mdu_real_bits(x) >> 63 << (f.exponent_bits + f.fraction_bits);
}
