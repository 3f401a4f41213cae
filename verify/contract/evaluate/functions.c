#include "verify/contract/evaluate/functions.h"

static const char too_long[] = "has text of more than 255 bytes";

static bool test(unsigned function, mdu_format format, double a, double b) {
    switch (function) {
    case MDU_FN_LESS:
        return a < b;
    case MDU_FN_LESS_EQUAL:
        return a <= b;
    case MDU_FN_GREATER:
        return a > b;
    case MDU_FN_GREATER_EQUAL:
        return a >= b;
    case MDU_FN_EQUAL:
        return a == b;
    case MDU_FN_NOT_EQUAL:
        return a != b;
    case MDU_FN_SAME:
        return mdu_real_same(a, b);
    case MDU_FN_ISNAN:
        return mdu_real_is_nan(a);
    case MDU_FN_ISINF:
        return !mdu_real_is_finite(a) && !mdu_real_is_nan(a);
    default:
        return mdu_real_is_normal(a, format);
    }
}

/* A NaN wins, so that it cannot hide in a bound; and -0 is below +0. */
static double least(double a, double b) {
    return mdu_real_is_nan(a) || a < b || (a == b && mdu_real_bits(a) >> 63) ? a : b;
}

double mdu_real_function(unsigned function, mdu_format format, double a, double b) {
    static double (*const of_one[])(double) = {
        [MDU_FN_ABS] = fabs,    [MDU_FN_FLOOR] = floor, [MDU_FN_CEIL] = ceil,
        [MDU_FN_TRUNC] = trunc, [MDU_FN_EXP] = exp,     [MDU_FN_SQRT] = mdu_real_sqrt,
        [MDU_FN_LOG] = log,     [MDU_FN_LOG2] = log2,   [MDU_FN_LOG10] = log10,
        [MDU_FN_SIN] = sin,     [MDU_FN_COS] = cos,     [MDU_FN_TAN] = tan,
        [MDU_FN_ATAN] = atan};
    switch (function) {
    case MDU_FN_NEGATE:
        return -a;
    case MDU_FN_ADD:
        return mdu_real_add(a, b);
    case MDU_FN_SUBTRACT:
        return mdu_real_add(a, -b);
    case MDU_FN_MULTIPLY:
        return mdu_real_multiply(a, b);
    case MDU_FN_DIVIDE:
        return mdu_real_divide(a, b);
    case MDU_FN_REMAINDER:
        return fmod(a, b);
    case MDU_FN_MIN:
        return least(a, b);
    case MDU_FN_MAX:
        return -least(-a, -b);
    case MDU_FN_ROUND:
        return mdu_float_round(a, format);
    case MDU_FN_ULPS:
        return mdu_real_ulps(a, b, format);
    case MDU_FN_LDEXP:
        return mdu_real_scale(a, b > 4000 ? 4000 : b > -4000 ? (int)b : -4000);
    case MDU_FN_POW:
        return pow(a, b);
    case MDU_FN_ATAN2:
        return atan2(a, b);
    default:
        return function < MDU_FN_NEGATE ? test(function, format, a, b) : of_one[function](a);
    }
}

static bool integer_of(mdu_wide *integer, const mdu_typed *value) {
    if (value->is_rounded)
        *integer = value->integer;
    return value->is_rounded || mdu_wide_of_real(integer, value->real);
}

/*
 * A function that gives one of its operands, or the negative of one, keeps an integer whole that
 * has too many bits for a double. False if the result is no such integer.
 */
static bool keep_large_integer(mdu_typed *operands, const mdu_typed *second, unsigned function) {
    mdu_wide exact[2];
    if (function == MDU_FN_MIN || function == MDU_FN_MAX) {
        int order = integer_of(exact, operands) && integer_of(exact + 1, second)
                        ? mdu_wide_compare(exact[0], exact[1])
                        : (operands->real > second->real) - (operands->real < second->real);
        const mdu_typed *chosen = (order < 0) == (function == MDU_FN_MIN) ? operands : second;
        if (!chosen->is_rounded || mdu_real_is_nan(operands->real) || mdu_real_is_nan(second->real))
            return false;
        *operands = *chosen;
    } else if (function == MDU_FN_NEGATE || (function == MDU_FN_ABS && operands->real < 0)) {
        operands->real = -operands->real;
        operands->integer = mdu_wide_negate(operands->integer);
    } else {
        return function == MDU_FN_ABS || (function >= MDU_FN_FLOOR && function <= MDU_FN_TRUNC);
    }
    return true;
}

/* Integers that differ only beyond a double's bits must not pass for equal. */
static void apply_to_reals(mdu_typed *operands, const mdu_node *node) {
    const mdu_typed *second = &operands[node->op == MDU_OP_FUNCTION2];
    double a = operands->real, b = second->real;
    mdu_wide exact[2];
    bool any_large = operands->is_rounded || second->is_rounded;
    if (any_large && keep_large_integer(operands, second, node->argument))
        return;
    bool are_large = any_large && integer_of(exact, operands) && integer_of(exact + 1, second);
    if (are_large && node->argument <= MDU_FN_SAME && a == b) {
        a = mdu_wide_compare(exact[0], exact[1]);
        b = 0;
    } else if (are_large && node->argument == MDU_FN_ULPS && !mdu_format_is_real(node->format)) {
        mdu_wide distance = mdu_wide_subtract(exact[0], exact[1]);
        bool unused;
        if (mdu_wide_in_range(distance)) {
            a = mdu_real_of_wide(distance, &unused);
            b = 0;
        }
    }
    operands->real = mdu_real_function(node->argument, node->format, a, b);
    operands->integer = mdu_wide_of(operands->real != 0);
    operands->is_rounded = false;
}

static const char *append(mdu_string *text, const char *chars, size_t length) {
    if (text->length + length > MDU_MAX_TEXT)
        return too_long;
    memcpy(text->chars + text->length, chars, length);
    text->length = (uint8_t)(text->length + length);
    return NULL;
}

/* A negative number is in two's complement, and no digit of any other is dropped. */
static const char *to_hex(mdu_typed *value, mdu_wide width) {
    char text[MDU_WIDE_TEXT];
    unsigned digits = width.limb[0];
    if (!mdu_wide_fits(width, 8, false) || !digits || digits > MDU_WIDE_BITS / 4)
        return "asks hex() for fewer than 1 or more than 64 digits";
    if (mdu_wide_negative(value->integer) && !mdu_wide_fits(value->integer, 4 * digits, true))
        return "takes hex() of a negative number that its digits do not hold";
    if (mdu_wide_negative(value->integer))
        value->integer = mdu_wide_extend(value->integer, 4 * digits, false);
    const char *chars = mdu_wide_hex(text, value->integer, digits) + 2;
    value->text.length = 0;
    return append(&value->text, chars, strlen(chars));
}

/* Text that is no number gives NaN, which is equal to nothing. */
static void read_number(mdu_typed *value) {
    mdu_span text = {value->text.chars, value->text.chars + value->text.length};
    text = mdu_trimmed(text);
    bool negative = mdu_take(&text, '-'), is_integer = true, exact = true;
    if (!negative)
        mdu_take(&text, '+');
    mdu_span digits = text;
    if (!mdu_take_decimal(&text, &value->real, NULL) || !mdu_span_empty(text))
        value->real = NAN;
    value->integer = mdu_wide_of(0);
    for (; value->real > (double)MDU_EXACT_INTEGERS && is_integer && !mdu_span_empty(digits);
         digits.at++) {
        is_integer = mdu_is_digit(*digits.at) &&
                     mdu_wide_multiply(&value->integer, value->integer, mdu_wide_of(10));
        value->integer = mdu_wide_add(value->integer, mdu_wide_of(mdu_digit_value(*digits.at)));
        exact = !is_integer || !mdu_wide_in_range(value->integer);
    }
    value->is_rounded = !exact;
    value->real = negative ? -value->real : value->real;
    value->integer = negative ? mdu_wide_negate(value->integer) : value->integer;
}

static const char *apply_to_text(mdu_typed *a, unsigned function) {
    char digits[MDU_WIDE_TEXT];
    switch (function) {
    case MDU_FN_DECIMAL:
        mdu_wide_decimal(digits, a->integer);
        a->text.length = 0;
        return append(&a->text, digits, strlen(digits));
    case MDU_FN_HEX:
        return to_hex(a, a[1].integer);
    case MDU_FN_JOIN:
        return append(&a->text, a[1].text.chars, a[1].text.length);
    case MDU_FN_LEN:
        a->integer = mdu_wide_of(a->text.length);
        return NULL;
    case MDU_FN_NUMBER:
        read_number(a);
        return NULL;
    default:
        a->integer =
            mdu_wide_of(mdu_strings_equal(&a->text, &a[1].text) == (function == MDU_FN_SAME_TEXT));
        return NULL;
    }
}

/* A negative ratio that rounds to zero gives -0, as with ceil(). */
static double whole_part(mdu_wide *a, bool *exact, const mdu_node *node) {
    bool negative = mdu_wide_negative(*a);
    mdu_wide rest;
    *a = mdu_wide_divide(&rest, *a, mdu_wide_of((uint64_t)mdu_node_ratio(node).bottom));
    if (!mdu_wide_zero(rest) && mdu_rounds_away(node->format, negative))
        *a = (negative ? mdu_wide_subtract : mdu_wide_add)(*a, mdu_wide_of(1));
    return copysign(mdu_real_of_wide(*a, exact), negative ? -1 : 1);
}

static const char *convert(mdu_typed *a, const mdu_node *node) {
    unsigned function = node->argument;
    mdu_format format = node->format;
    bool exact = true;
    if (function == MDU_FN_TO_INTEGER) {
        bool is_sure = a->is_rounded || fabs(a->real) <= (double)MDU_EXACT_INTEGERS;
        return is_sure && integer_of(&a->integer, a)
                   ? NULL
                   : "needs an integer, and has a real that is no whole number up to 2^53";
    }
    if (function == MDU_FN_FLOAT_BITS)
        a->integer = mdu_wide_of(mdu_float_encode(a->real, format));
    else if (function == MDU_FN_BITLEN)
        a->integer = mdu_wide_of(mdu_wide_in_range(mdu_wide_abs(a->integer))
                                     ? mdu_wide_length(mdu_wide_abs(a->integer))
                                     : MDU_WIDE_BITS + 1);
    else if (function == MDU_FN_FROM_RATIO)
        a->real = whole_part(&a->integer, &exact, node);
    else if (function == MDU_FN_FROM_FLOAT)
        a->real = mdu_float_decode(mdu_wide_low(a->integer), format);
    else
        a->real = mdu_real_of_wide(a->integer, &exact) * mdu_real_power(-format.fraction_bits);
    a->is_rounded = !exact;
    return NULL;
}

const char *mdu_function_apply(mdu_typed *operands, const mdu_node *node) {
    if (node->argument < MDU_FN_DECIMAL)
        return convert(operands, node);
    if (node->argument < MDU_FN_LESS)
        return apply_to_text(operands, node->argument);
    apply_to_reals(operands, node);
    return NULL;
}
