#include "verify/engines/proof/circuit/floats.h"

mdu_class mdu_class_choice(mdu_circuit *c, mdu_bit selector, mdu_class then, mdu_class otherwise) {
    return (mdu_class){mdu_choice(c, selector, then.nan, otherwise.nan),
                       mdu_choice(c, selector, then.infinite, otherwise.infinite),
                       mdu_choice(c, selector, then.zero, otherwise.zero),
                       mdu_choice(c, selector, then.negative, otherwise.negative)};
}

/* Each of the first three counts only where those before it are false. */
static mdu_class class_of(mdu_circuit *c, mdu_bit nan, mdu_bit infinite, mdu_bit zero,
                          mdu_bit negative) {
    return (mdu_class){nan, mdu_and(c, mdu_not(nan), infinite),
                       mdu_and(c, mdu_not(mdu_or(c, nan, infinite)), zero), negative};
}

mdu_class mdu_class_of_sum(mdu_circuit *c, mdu_class a, mdu_class b, mdu_class finite) {
    mdu_bit cancels =
        mdu_and(c, mdu_and(c, a.infinite, b.infinite), mdu_xor(c, a.negative, b.negative));
    mdu_bit sign = mdu_choice(c, finite.zero, mdu_and(c, a.negative, b.negative), finite.negative);
    sign = mdu_choice(c, a.infinite, a.negative, mdu_choice(c, b.infinite, b.negative, sign));
    return class_of(c, mdu_or(c, mdu_or(c, a.nan, b.nan), cancels),
                    mdu_or(c, a.infinite, b.infinite), finite.zero, sign);
}

mdu_class mdu_class_of_product(mdu_circuit *c, mdu_class a, mdu_class b) {
    mdu_bit infinite = mdu_or(c, a.infinite, b.infinite), zero = mdu_or(c, a.zero, b.zero);
    return class_of(c, mdu_or(c, mdu_or(c, a.nan, b.nan), mdu_and(c, infinite, zero)), infinite,
                    zero, mdu_xor(c, a.negative, b.negative));
}

mdu_class mdu_class_of_quotient(mdu_circuit *c, mdu_class a, mdu_class b) {
    return mdu_class_of_product(c, a, (mdu_class){b.nan, b.zero, b.infinite, b.negative});
}

static bool has_format(const mdu_float *a) {
    return a->format.kind == MDU_AS_FLOAT;
}

bool mdu_floats_share_a_format(const mdu_float *a, const mdu_float *b) {
    return has_format(a) && has_format(b) && a->format.exponent_bits == b->format.exponent_bits &&
           a->format.fraction_bits == b->format.fraction_bits;
}

static mdu_word plus(mdu_circuit *c, const mdu_word *a, int64_t number) {
    mdu_word size = mdu_word_number((uint64_t)(number < 0 ? -number : number));
    return !number ? *a : (number < 0 ? mdu_word_subtract : mdu_word_add)(c, a, &size);
}

static mdu_word with_bit(const mdu_word *a, unsigned at, mdu_bit bit) {
    mdu_bit bits[MDU_WORD_BITS];
    unsigned count = a->width > at ? a->width : at + 1;
    for (unsigned i = 0; i < count; i++)
        bits[i] = i == at ? bit : mdu_word_bit(a, i);
    return mdu_word_of(bits, count, false);
}

/* a >> places, with its lowest bit set if a 1 was shifted out. */
static mdu_word cut_to_odd(mdu_circuit *c, const mdu_word *a, unsigned places) {
    mdu_word kept = mdu_word_field(a, places, a->width, false);
    return with_bit(&kept, 0, mdu_any_bit(c, a->bit, places < a->width ? places + 1 : a->width));
}

/* The same by a count that is not negative. */
static mdu_word shift_to_odd(mdu_circuit *c, mdu_word a, const mdu_word *count) {
    unsigned stage = 0, length = mdu_word_length(&a);
    for (; 1U << stage < length && stage < count->width - 1; stage++) {
        mdu_word moved = cut_to_odd(c, &a, 1U << stage);
        a = mdu_word_choice(c, count->bit[stage], &moved, &a);
    }
    mdu_word all = cut_to_odd(c, &a, length);
    return mdu_word_choice(c, mdu_any_bit(c, count->bit + stage, count->width - 1 - stage), &all,
                           &a);
}

mdu_float mdu_float_unpack(mdu_circuit *c, const mdu_word *bits, mdu_format format) {
    unsigned m = format.fraction_bits, e = format.exponent_bits;
    mdu_word fraction = mdu_word_field(bits, 0, m, false),
             field = mdu_word_field(bits, m, e, false);
    mdu_word ones = mdu_word_constant(mdu_wide_ones(e));
    mdu_bit is_special = mdu_word_equal(c, &field, &ones), is_normal = mdu_word_nonzero(c, &field);
    mdu_bit has_fraction = mdu_word_nonzero(c, &fraction);
    field = with_bit(&field, 0, mdu_or(c, field.bit[0], mdu_not(is_normal)));
    return (mdu_float){
        .is = {mdu_and(c, is_special, has_fraction), mdu_and(c, is_special, mdu_not(has_fraction)),
               mdu_not(mdu_or(c, is_normal, has_fraction)), mdu_word_bit(bits, e + m)},
        .digits = with_bit(&fraction, m, is_normal),
        .exponent = plus(c, &field, -mdu_float_bias(format) - m),
        .precision = m + 1,
        .format = format,
        .size = mdu_word_field(bits, 0, e + m, false)};
}

mdu_word mdu_float_pack(mdu_circuit *c, const mdu_float *a) {
    MDU_ASSERT(has_format(a));
    mdu_word nan = mdu_word_number(mdu_float_encode((double)NAN, a->format));
    mdu_word bits = with_bit(&a->size, (unsigned)a->format.exponent_bits + a->format.fraction_bits,
                             a->is.negative);
    return mdu_word_choice(c, a->is.nan, &nan, &bits);
}

mdu_float mdu_float_choice(mdu_circuit *c, mdu_bit selector, const mdu_float *then,
                           const mdu_float *otherwise) {
    mdu_float result = {.is = mdu_class_choice(c, selector, then->is, otherwise->is),
                        .digits = mdu_word_choice(c, selector, &then->digits, &otherwise->digits),
                        .exponent =
                            mdu_word_choice(c, selector, &then->exponent, &otherwise->exponent),
                        .precision = then->precision > otherwise->precision ? then->precision
                                                                            : otherwise->precision,
                        .is_normalized = then->is_normalized && otherwise->is_normalized &&
                                         then->precision == otherwise->precision};
    if (mdu_floats_share_a_format(then, otherwise)) {
        result.format = then->format;
        result.size = mdu_word_choice(c, selector, &then->size, &otherwise->size);
    }
    return result;
}

/* Of one whose digits begin with at most `zeros` zeros. */
static mdu_float shifted_to_the_top(mdu_circuit *c, const mdu_float *a, unsigned zeros) {
    mdu_float x = {.is = a->is, .digits = a->digits, .precision = a->precision};
    mdu_bit count[MDU_WORD_BITS];
    unsigned stages = mdu_wide_length(mdu_wide_of(zeros));
    for (unsigned stage = stages; stage--;) {
        unsigned places = 1U << stage;
        mdu_word top = mdu_word_field(&x.digits, x.precision - places, places, false);
        mdu_word rest = mdu_word_field(&x.digits, 0, x.precision - places, false);
        count[stage] = mdu_not(mdu_word_nonzero(c, &top));
        rest = mdu_word_shifted(&rest, places);
        x.digits = mdu_word_choice(c, count[stage], &rest, &x.digits);
    }
    mdu_word shift = mdu_word_of(count, stages, false);
    x.exponent = stages ? mdu_word_subtract(c, &a->exponent, &shift) : a->exponent;
    x.digits = with_bit(&x.digits, x.precision - 1, MDU_TRUE);
    x.is_normalized = true;
    return x;
}

/* With at least that many bits. */
static mdu_float normalized(mdu_circuit *c, const mdu_float *a, unsigned precision) {
    mdu_float x = shifted_to_the_top(c, a, a->is_normalized ? 0 : a->precision - 1);
    if (precision > x.precision) {
        x.digits = mdu_word_shifted(&x.digits, precision - x.precision);
        x.exponent = plus(c, &x.exponent, (int64_t)x.precision - precision);
        x.precision = precision;
    }
    return x;
}

mdu_float mdu_float_to_odd(mdu_circuit *c, const mdu_float *a, unsigned precision) {
    mdu_float x = normalized(c, a, precision);
    x.digits = cut_to_odd(c, &x.digits, x.precision - precision);
    x.exponent = plus(c, &x.exponent, x.precision - precision);
    x.precision = precision;
    return x;
}

mdu_float mdu_float_rounded(mdu_circuit *c, const mdu_float *a, mdu_format format) {
    unsigned m = format.fraction_bits, e = format.exponent_bits;
    mdu_float x = mdu_float_to_odd(c, a, m + 3);
    mdu_word zero = mdu_word_number(0), one = mdu_word_number(1);
    mdu_word ones = mdu_word_constant(mdu_wide_ones(e));
    mdu_word biased = plus(c, &x.exponent, m + 2 + mdu_float_bias(format));
    mdu_word lack = mdu_word_subtract(c, &one, &biased);
    mdu_bit is_tiny = mdu_word_less(c, &biased, &one);
    lack = mdu_word_choice(c, is_tiny, &lack, &zero);
    mdu_word digits = shift_to_odd(c, x.digits, &lack);

    mdu_bit sticky = digits.bit[0], half = mdu_word_bit(&digits, 1);
    mdu_bit is_away = format.rounding == MDU_TO_FLOOR  ? x.is.negative
                      : format.rounding == MDU_TO_CEIL ? mdu_not(x.is.negative)
                                                       : MDU_FALSE;
    mdu_bit up = format.rounding == MDU_TO_NEAREST
                     ? mdu_and(c, half, mdu_or(c, sticky, mdu_word_bit(&digits, 2)))
                     : mdu_and(c, is_away, mdu_or(c, half, sticky));
    static const mdu_bit zeros[MDU_WORD_BITS];
    mdu_bit bits[MDU_WORD_BITS];
    for (unsigned i = 0; i < m + e; i++)
        bits[i] = i < m ? mdu_word_bit(&digits, i + 2)
                        : mdu_and(c, mdu_not(is_tiny), mdu_word_bit(&biased, i - m));
    mdu_add_bits(c, bits, bits, zeros, m + e, up, false); /* it may carry into the exponent */

    mdu_word size = mdu_word_of(bits, m + e, false), infinity = mdu_word_shifted(&ones, m);
    mdu_word greatest = plus(c, &infinity, -1), nan = with_bit(&infinity, m - 1, MDU_TRUE);
    mdu_word beyond = mdu_word_choice(c, format.rounding == MDU_TO_NEAREST ? MDU_TRUE : is_away,
                                      &infinity, &greatest);
    size = mdu_word_choice(c, mdu_word_less(c, &biased, &ones), &size, &beyond);
    size = mdu_word_choice(c, x.is.zero, &zero, &size);
    size = mdu_word_choice(c, x.is.infinite, &infinity, &size);
    size = mdu_word_choice(c, x.is.nan, &nan, &size);
    size = with_bit(&size, m + e, x.is.negative);
    mdu_float result = mdu_float_unpack(c, &size, format);
    result.is.nan = x.is.nan;
    return result;
}

mdu_word mdu_float_whole_part(mdu_circuit *c, mdu_bit *has_fraction, mdu_bit *is_beyond,
                              const mdu_float *a, unsigned bits) {
    mdu_float x = mdu_float_to_odd(c, a, bits + 1);
    mdu_word zero = mdu_word_number(0), last = plus(c, &x.exponent, 1);
    mdu_word count = mdu_word_subtract(c, &zero, &last);
    mdu_word digits = shift_to_odd(c, x.digits, &count);
    digits = mdu_word_choice(c, x.is.zero, &zero, &digits);
    *is_beyond = mdu_and(c, mdu_not(x.is.zero), mdu_word_sign(&count));
    *has_fraction = mdu_and(c, mdu_not(*is_beyond), digits.bit[0]);
    return mdu_word_field(&digits, 1, bits, false);
}

mdu_bit mdu_float_is_smaller(mdu_circuit *c, const mdu_float *a, const mdu_float *b) {
    if (mdu_floats_share_a_format(a, b))
        return mdu_word_less(c, &a->size, &b->size);
    mdu_float x = normalized(c, a, b->precision), y = normalized(c, b, a->precision);
    return mdu_choice(c, mdu_word_equal(c, &x.exponent, &y.exponent),
                      mdu_word_less(c, &x.digits, &y.digits),
                      mdu_word_less(c, &x.exponent, &y.exponent));
}

/* Its digits at an exponent that is no less than its own, with `guard` more bits. */
static mdu_word aligned(mdu_circuit *c, const mdu_float *a, const mdu_word *exponent,
                        unsigned guard) {
    mdu_word distance = mdu_word_subtract(c, exponent, &a->exponent);
    return shift_to_odd(c, mdu_word_shifted(&a->digits, guard), &distance);
}

/*
 * The smaller operand loses bits only if it moves by more than the guard bits. The greater is then
 * normal, so at most one bit cancels, and the sum still has the precision that is asked for.
 */
mdu_float mdu_float_add(mdu_circuit *c, const mdu_float *a, const mdu_float *b,
                        mdu_float_request request) {
    bool is_alike = mdu_floats_share_a_format(a, b);
    mdu_float x = is_alike ? *a : normalized(c, a, b->precision);
    mdu_float y = is_alike ? *b : normalized(c, b, a->precision);
    mdu_bit swaps = mdu_float_is_smaller(c, &x, &y);
    mdu_word zero = mdu_word_number(0);
    if (!is_alike) { /* in a format, a zero is the smallest already, and has no digits */
        swaps = mdu_or(c, x.is.zero, mdu_and(c, mdu_not(y.is.zero), swaps));
        x.digits = mdu_word_choice(c, x.is.zero, &zero, &x.digits);
        y.digits = mdu_word_choice(c, y.is.zero, &zero, &y.digits);
    }
    mdu_float large = mdu_float_choice(c, swaps, &y, &x);
    unsigned guard = 3 + (request.precision > x.precision ? request.precision - x.precision : 0);
    mdu_word first = mdu_word_shifted(&large.digits, guard), second;
    if (request.is_late) {
        mdu_word of_x = aligned(c, &x, &large.exponent, guard),
                 of_y = aligned(c, &y, &large.exponent, guard);
        first = mdu_word_choice(c, swaps, &of_y, &of_x);
        second = mdu_word_choice(c, swaps, &of_x, &of_y);
    } else {
        mdu_float small = mdu_float_choice(c, swaps, &x, &y);
        second = aligned(c, &small, &large.exponent, guard);
    }
    mdu_word sum = mdu_word_add(c, &first, &second), less = mdu_word_subtract(c, &first, &second);
    sum = mdu_word_choice(c, mdu_xor(c, a->is.negative, b->is.negative), &less, &sum);
    sum = mdu_word_field(&sum, 0, x.precision + guard + 1, false);
    mdu_class finite = {.zero = mdu_not(mdu_word_nonzero(c, &sum)), .negative = large.is.negative};
    return (mdu_float){.is = mdu_class_of_sum(c, a->is, b->is, finite),
                       .digits = sum,
                       .exponent = plus(c, &large.exponent, -(int64_t)guard),
                       .precision = x.precision + guard + 1};
}

mdu_float mdu_float_multiply(mdu_circuit *c, const mdu_float *a, const mdu_float *b,
                             mdu_float_request request) {
    mdu_float x = request.is_late ? *a : normalized(c, a, 0);
    mdu_float y = request.is_late ? *b : normalized(c, b, 0);
    mdu_float product = {.is = mdu_class_of_product(c, a->is, b->is),
                         .digits = mdu_word_multiply(c, &x.digits, &y.digits, request.use),
                         .exponent = mdu_word_add(c, &x.exponent, &y.exponent),
                         .precision = x.precision + y.precision};
    return request.is_late ? product : shifted_to_the_top(c, &product, 1);
}

static mdu_word append(const mdu_word *digits, mdu_bit bit) {
    mdu_word longer = mdu_word_shifted(digits, 1);
    return with_bit(&longer, 0, bit);
}

mdu_float mdu_float_divide(mdu_circuit *c, const mdu_float *a, const mdu_float *b,
                           mdu_float_request request) {
    mdu_float x = normalized(c, a, b->precision), y = normalized(c, b, a->precision);
    mdu_float quotient = {.is = mdu_class_of_quotient(c, a->is, b->is),
                          .exponent = mdu_word_subtract(c, &x.exponent, &y.exponent)};
    unsigned places = request.precision + request.is_late;
    mdu_word dividend = mdu_word_shifted(&x.digits, places);
    if (!request.is_late) { /* halved where the quotient would have one bit more */
        mdu_bit is_long = mdu_not(mdu_word_less(c, &x.digits, &y.digits));
        mdu_word half = mdu_word_shifted(&x.digits, places - 1),
                 one = mdu_word_of(&is_long, 1, false);
        dividend = mdu_word_choice(c, is_long, &half, &dividend);
        quotient.exponent = mdu_word_add(c, &quotient.exponent, &one);
    }
    const mdu_word *result =
        mdu_operate(c, MDU_DIVISION, &dividend, &y.digits, request.use)->result;
    quotient.precision = places + request.is_late + 1;
    quotient.digits = mdu_word_field(&result[0], 0, quotient.precision - 1, false);
    mdu_bit sticky = mdu_word_nonzero(c, &result[1]);
    if (!request.is_late) { /* twice the remainder gives the next bit */
        mdu_word twice = mdu_word_shifted(&result[1], 1);
        quotient.digits = append(&quotient.digits, mdu_not(mdu_word_less(c, &twice, &y.digits)));
        sticky = mdu_and(c, sticky, mdu_not(mdu_word_equal(c, &twice, &y.digits)));
        quotient.precision++;
        places++;
    }
    quotient.digits = append(&quotient.digits, sticky);
    quotient.exponent = plus(c, &quotient.exponent, -(int64_t)places - 1);
    return shifted_to_the_top(c, &quotient, request.is_late);
}

/* The operand gets twice the root's bits, or one fewer, so that its exponent is even. */
mdu_float mdu_float_root(mdu_circuit *c, const mdu_float *a, mdu_float_request request) {
    unsigned bits = request.precision + 1 > a->precision ? request.precision + 1 : a->precision;
    mdu_float x = normalized(c, a, 2 * bits - 1);
    mdu_word twice = mdu_word_shifted(&x.digits, 1), zero = mdu_word_number(0);
    mdu_word operand = mdu_word_choice(c, x.exponent.bit[0], &twice, &x.digits);
    const mdu_word *result = mdu_operate(c, MDU_ROOT, &operand, &zero, request.use)->result;
    mdu_word half = mdu_word_field(&x.exponent, 1, x.exponent.width, true);
    mdu_bit nan = mdu_or(c, a->is.nan, mdu_and(c, a->is.negative, mdu_not(a->is.zero)));
    mdu_float root = {.is = class_of(c, nan, a->is.infinite, a->is.zero, a->is.negative),
                      .digits = append(&result[0], mdu_word_nonzero(c, &result[1])),
                      .exponent = plus(c, &half, -1),
                      .precision = bits + 1};
    return shifted_to_the_top(c, &root, 0);
}
