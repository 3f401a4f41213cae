/* The reals that are integers times a constant power of 2. */
#include "verify/engines/proof/execute/reals.h"

#include <stdlib.h>

mdu_scaled mdu_scaled_of(mdu_circuit *c, const mdu_word *value, int exponent) {
    unsigned zeros = 0;
    while (zeros < mdu_word_length(value) && value->bit[zeros] == MDU_FALSE)
        zeros++;
    return (mdu_scaled){
        .is = {.zero = mdu_not(mdu_word_nonzero(c, value)), .negative = mdu_word_sign(value)},
        .value = *value,
        .exponent = exponent,
        .precision = mdu_word_length(value) - zeros};
}

bool mdu_scaled_literal(mdu_circuit *c, mdu_scaled *result, double x) {
    int exponent = 0;
    uint64_t digits = 0;
    if (mdu_real_is_finite(x) && x != 0) {
        digits = (uint64_t)ldexp(frexp(fabs(x), &exponent), MDU_DOUBLE_BITS);
        exponent += __builtin_ctzll(digits) - MDU_DOUBLE_BITS;
        digits >>= __builtin_ctzll(digits);
    }
    mdu_word size = mdu_word_number(digits);
    *result = mdu_scaled_of(c, &size, exponent);
    result->is = (mdu_class){mdu_real_is_nan(x), fabs(x) == (double)INFINITY, x == 0, MDU_FALSE};
    *result = mdu_scaled_negated(c, result, (mdu_bit)(mdu_real_bits(x) >> 63));
    return abs(exponent) <= MDU_MAX_SCALE;
}

mdu_scaled mdu_scaled_negated(mdu_circuit *c, const mdu_scaled *a, mdu_bit condition) {
    mdu_scaled result = *a;
    result.value = mdu_word_negate_if(c, condition, &a->value);
    result.is.negative = mdu_xor(c, a->is.negative, condition);
    return result;
}

/* Gives both the same exponent. */
bool mdu_scaled_align(mdu_scaled *a, mdu_scaled *b) {
    mdu_scaled *high = a->exponent > b->exponent ? a : b, *low = high == a ? b : a;
    unsigned places = (unsigned)(high->exponent - low->exponent);
    if (high->value.width + places >= MDU_WIDE_BITS || low->value.width >= MDU_WIDE_BITS)
        return false;
    high->value = mdu_word_shifted(&high->value, places);
    high->exponent = low->exponent;
    return true;
}

bool mdu_scaled_choice(mdu_circuit *c, mdu_scaled *result, mdu_bit selector, mdu_scaled then,
                       mdu_scaled otherwise) {
    if (!mdu_scaled_align(&then, &otherwise))
        return false;
    *result = then.precision > otherwise.precision ? then : otherwise;
    result->is = mdu_class_choice(c, selector, then.is, otherwise.is);
    result->value = mdu_word_choice(c, selector, &then.value, &otherwise.value);
    return true;
}

/* Rounding to odd is the same in two's complement: cut, and set the last bit if a 1 was cut off. */
static mdu_scaled as_double(mdu_circuit *c, mdu_scaled a) {
    if (a.precision <= MDU_DOUBLE_BITS)
        return a;
    mdu_bit bits[MDU_WORD_BITS], is_cut[MDU_WORD_BITS] = {0}, lost = MDU_FALSE;
    for (unsigned i = a.value.width - 1; i-- > MDU_DOUBLE_BITS;)
        is_cut[i - MDU_DOUBLE_BITS] = mdu_or(c, is_cut[i - MDU_DOUBLE_BITS + 1],
                                             mdu_xor(c, a.value.bit[i], mdu_word_sign(&a.value)));
    for (unsigned i = 0; i < a.value.width; i++) {
        mdu_bit odd = mdu_or(c, a.value.bit[i], lost);
        bits[i] = mdu_and(c, mdu_not(is_cut[i]), odd);
        lost = mdu_and(c, is_cut[i], odd);
    }
    a.value = mdu_word_of(bits, a.value.width, true);
    a.precision = MDU_DOUBLE_BITS;
    return a;
}

static bool is_power_of_2(const mdu_scaled *a) {
    return a->value.width == 2 && a->value.bit[0] == MDU_TRUE && a->value.bit[1] == MDU_FALSE;
}

bool mdu_scaled_operate(mdu_circuit *c, mdu_scaled *result, unsigned function, mdu_scaled a,
                        mdu_scaled b, mdu_operation_use use) {
    a = as_double(c, a);
    b = as_double(c, b);
    if (function == MDU_FN_ADD || function == MDU_FN_SUBTRACT) {
        bool subtracts = function == MDU_FN_SUBTRACT;
        if (!mdu_scaled_align(&a, &b))
            return false;
        mdu_word sum = (subtracts ? mdu_word_subtract : mdu_word_add)(c, &a.value, &b.value);
        b.is.negative ^= subtracts;
        *result = mdu_scaled_of(c, &sum, a.exponent);
        result->is = mdu_class_of_sum(c, a.is, b.is, result->is);
    } else if (function == MDU_FN_MULTIPLY) {
        if (a.value.width + b.value.width > MDU_WIDE_BITS)
            return false;
        mdu_word product = mdu_word_multiply(c, &a.value, &b.value, use);
        *result = mdu_scaled_of(c, &product, a.exponent + b.exponent);
        result->is = mdu_class_of_product(c, a.is, b.is);
        if (is_power_of_2(&a) || is_power_of_2(&b))
            result->precision = is_power_of_2(&a) ? b.precision : a.precision;
    } else if (function == MDU_FN_DIVIDE && is_power_of_2(&b)) {
        *result = a;
        result->exponent -= b.exponent;
        result->is = mdu_class_of_quotient(c, a.is, b.is);
    } else {
        return false;
    }
    mdu_word zero = mdu_word_number(0); /* of a finite number over an infinity */
    if (function == MDU_FN_DIVIDE)
        result->value = mdu_word_choice(c, b.is.infinite, &zero, &result->value);
    *result = as_double(c, *result);
    return abs(result->exponent) <= MDU_MAX_SCALE;
}

/* The sign stays, also on a zero. */
static mdu_scaled with_value(mdu_circuit *c, mdu_class is, const mdu_word *value) {
    mdu_scaled result = mdu_scaled_of(c, value, 0);
    is.zero = mdu_and(c, result.is.zero, mdu_not(mdu_or(c, is.nan, is.infinite)));
    result.is = is;
    return result;
}

mdu_scaled mdu_scaled_whole(mdu_circuit *c, const mdu_scaled *a, mdu_rounding rounding) {
    if (a->exponent >= 0)
        return *a;
    unsigned places = (unsigned)-a->exponent, width = a->value.width;
    mdu_word below = mdu_word_field(&a->value, places, width, true);
    mdu_bit up = rounding == MDU_TO_ZERO ? mdu_word_sign(&a->value) : rounding == MDU_TO_CEIL;
    up = mdu_and(c, up, mdu_any_bit(c, a->value.bit, places < width ? places : width));
    mdu_word one = mdu_word_of(&up, 1, false);
    mdu_word value = up == MDU_FALSE ? below : mdu_word_add(c, &below, &one);
    mdu_scaled result = with_value(c, a->is, &value);
    result.precision = result.precision < a->precision ? result.precision : a->precision;
    return result;
}

mdu_scaled mdu_scaled_quotient(mdu_circuit *c, const mdu_scaled *a, const mdu_scaled *b,
                               mdu_rounding rounding, mdu_operation_use use) {
    MDU_ASSERT(a->exponent == b->exponent);
    mdu_class is = mdu_class_of_quotient(c, a->is, b->is);
    mdu_word value = mdu_word_divide(c, &a->value, &b->value, false, use);
    if (rounding != MDU_TO_ZERO) {
        mdu_word rest = mdu_word_divide(c, &a->value, &b->value, true, use);
        mdu_bit away =
            mdu_and(c, mdu_word_nonzero(c, &rest), is.negative ^ (rounding == MDU_TO_CEIL));
        mdu_word one = mdu_word_of(&away, 1, false);
        value = (rounding == MDU_TO_CEIL ? mdu_word_add : mdu_word_subtract)(c, &value, &one);
    }
    mdu_word zero = mdu_word_number(0);
    value = mdu_word_choice(c, b->is.infinite, &zero, &value);
    mdu_scaled result = with_value(c, is, &value);
    if (result.precision > mdu_word_length(&a->value))
        result.precision = mdu_word_length(&a->value);
    return result;
}

mdu_float mdu_scaled_as_float(mdu_circuit *c, const mdu_scaled *a) {
    mdu_word exponent =
        mdu_word_constant(mdu_wide_extend(mdu_wide_of((uint64_t)(int64_t)a->exponent), 64, true));
    mdu_float x = {.is = a->is, .digits = mdu_word_abs(c, &a->value), .exponent = exponent};
    x.precision = mdu_word_length(&x.digits) ? mdu_word_length(&x.digits) : 1;
    return x.precision > MDU_DOUBLE_BITS ? mdu_float_to_odd(c, &x, MDU_DOUBLE_BITS) : x;
}
