/* The functions of reals. reals.h says how their values are held. */
#include "verify/engines/proof/execute/reals.h"

enum {
    CHOICE = MDU_FN_ATAN2 + 1 /* stands for `?:` among the functions */
};

typedef struct mdu_real_formula {
    enum {
        SCALED,
        FLOAT,
        PUT_OFF
    } form;
    union {
        mdu_scaled scaled;
        mdu_float plain;
        struct { /* only a change of sign or a choice may have operands that are put off too */
            unsigned function;
            mdu_bit selector;
            mdu_operation_use use;
            const struct mdu_real_formula *operand[2];
        };
    };
} real;

static const real *keep(mdu_evaluation *e, real value) {
    real *kept = mdu_work_take(e->p->work, sizeof *kept, NULL);
    *kept = value;
    return kept;
}

static const real *of_scaled(mdu_evaluation *e, mdu_scaled value) {
    return keep(e, (real){SCALED, .scaled = value});
}

static const real *of_float(mdu_evaluation *e, mdu_float value) {
    return keep(e, (real){FLOAT, .plain = value});
}

const real *mdu_real_literal(mdu_evaluation *e, double x) {
    mdu_scaled value;
    if (!mdu_scaled_literal(e->c, &value, x))
        mdu_give_up_on(e->p, e->clause, "has a number that is too far from 1 for a proof");
    return of_scaled(e, value);
}

static void need_exact(mdu_evaluation *e, const real *a) {
    if (a->form == PUT_OFF)
        mdu_give_up_on(e->p, e->clause,
                       "works on with a result that is not rounded: a proof needs float32() or "
                       "float() around each operation");
}

static unsigned precision_of(const real *a) {
    MDU_ASSERT(a->form != PUT_OFF);
    return a->form == SCALED ? a->scaled.precision : a->plain.precision;
}

static void need_double(mdu_evaluation *e, const real *a) {
    need_exact(e, a);
    if (precision_of(a) > MDU_DOUBLE_BITS)
        mdu_give_up_on(e->p, e->clause,
                       "takes an integer of more than 53 bits for a real: round it with float32() "
                       "or float(), or keep to integers");
}

static mdu_float with_sign(mdu_float a, unsigned function) {
    a.is.negative = function == MDU_FN_ABS ? MDU_FALSE : mdu_not(a.is.negative);
    return a;
}

/* Good for rounding to `precision` bits, or for comparing with a number of that many. */
static mdu_float work_out(mdu_evaluation *e, const real *a, unsigned precision) {
    mdu_circuit *c = e->c;
    if (a->form != PUT_OFF)
        return a->form == FLOAT ? a->plain : mdu_scaled_as_float(c, &a->scaled);
    mdu_float x = work_out(e, a->operand[0], precision);
    mdu_float y = a->operand[1] ? work_out(e, a->operand[1], precision) : x;
    bool goes_on = a->function == MDU_FN_DIVIDE || a->function == MDU_FN_SQRT;
    mdu_float_request request = {precision + (goes_on ? e->p->forms.further_bits : 0), a->use,
                                 e->p->forms.is_late};
    e->p->forms.is_asked |=
        a->function != CHOICE && a->function != MDU_FN_NEGATE && a->function != MDU_FN_ABS;
    switch (a->function) {
    case MDU_FN_NEGATE:
    case MDU_FN_ABS:
        return with_sign(x, a->function);
    case CHOICE:
        return mdu_float_choice(c, a->selector, &x, &y);
    case MDU_FN_SUBTRACT:
        y = with_sign(y, MDU_FN_NEGATE);
        return mdu_float_add(c, &x, &y, request);
    case MDU_FN_ADD:
        return mdu_float_add(c, &x, &y, request);
    case MDU_FN_MULTIPLY:
        return mdu_float_multiply(c, &x, &y, request);
    case MDU_FN_DIVIDE:
        return mdu_float_divide(c, &x, &y, request);
    default:
        MDU_ASSERT(a->function == MDU_FN_SQRT);
        return mdu_float_root(c, &x, request);
    }
}

static mdu_class class_of(mdu_evaluation *e, const real *a) {
    return a->form == SCALED ? a->scaled.is : work_out(e, a, 1).is;
}

typedef struct {
    mdu_bit less, greater; /* both false for a NaN, and for two zeros */
    mdu_bit unordered;
    mdu_class a, b;
} order;

/* To be compared with `other`. One with all of a double's bits sees how the evaluator rounds. */
static mdu_float comparable(mdu_evaluation *e, const real *a, const real *other) {
    if (a->form != PUT_OFF) {
        need_double(e, a);
        return work_out(e, a, 0);
    }
    need_double(e, other);
    unsigned precision = precision_of(other) ? precision_of(other) : 1;
    mdu_float x = work_out(e, a, precision);
    return precision == MDU_DOUBLE_BITS ? mdu_float_to_odd(e->c, &x, precision) : x;
}

static mdu_bit has_digits(mdu_circuit *c, mdu_class a) {
    return mdu_not(mdu_or(c, a.infinite, a.zero));
}

static mdu_bit is_smaller(mdu_circuit *c, const mdu_float *a, const mdu_float *b) {
    return mdu_choice(c, mdu_and(c, has_digits(c, a->is), has_digits(c, b->is)),
                      mdu_float_is_smaller(c, a, b),
                      mdu_and(c, mdu_not(a->is.infinite), mdu_not(b->is.zero)));
}

static mdu_bit float_is_less(mdu_circuit *c, const mdu_float *a, const mdu_float *b) {
    mdu_bit either = mdu_not(mdu_and(c, a->is.zero, b->is.zero));
    mdu_bit smaller = is_smaller(c, a, b), larger = is_smaller(c, b, a);
    return mdu_choice(c, a->is.negative, mdu_choice(c, b->is.negative, larger, either),
                      mdu_and(c, mdu_not(b->is.negative), smaller));
}

static mdu_bit scaled_is_less(mdu_circuit *c, const mdu_scaled *a, const mdu_scaled *b) {
    mdu_bit from_below =
        mdu_and(c, a->is.negative, mdu_not(mdu_and(c, b->is.infinite, b->is.negative)));
    return mdu_choice(c, a->is.infinite, from_below,
                      mdu_choice(c, b->is.infinite, mdu_not(b->is.negative),
                                 mdu_word_less(c, &a->value, &b->value)));
}

static order compare(mdu_evaluation *e, const real *a, const real *b) {
    mdu_circuit *c = e->c;
    bool are_scaled = a->form == SCALED && b->form == SCALED;
    mdu_scaled first = are_scaled ? a->scaled : (mdu_scaled){0},
               second = are_scaled ? b->scaled : first;
    order is;
    if (are_scaled && mdu_scaled_align(&first, &second)) {
        is = (order){scaled_is_less(c, &first, &second), scaled_is_less(c, &second, &first),
                     .a = first.is, .b = second.is};
    } else {
        mdu_float x = comparable(e, a, b), y = comparable(e, b, a);
        is = (order){float_is_less(c, &x, &y), float_is_less(c, &y, &x), .a = x.is, .b = y.is};
    }
    is.unordered = mdu_or(c, is.a.nan, is.b.nan);
    is.less = mdu_and(c, is.less, mdu_not(is.unordered));
    is.greater = mdu_and(c, is.greater, mdu_not(is.unordered));
    return is;
}

static bool are_packed_alike(const real *a, const real *b) {
    return a->form == FLOAT && b->form == FLOAT && mdu_floats_share_a_format(&a->plain, &b->plain);
}

static mdu_bit holds(mdu_evaluation *e, unsigned function, const real *a, const real *b) {
    mdu_circuit *c = e->c;
    if (function == MDU_FN_SAME && are_packed_alike(a, b)) {
        mdu_word x = mdu_float_pack(c, &a->plain), y = mdu_float_pack(c, &b->plain);
        return mdu_word_equal(c, &x, &y);
    }
    order is = compare(e, a, b);
    mdu_bit equal = mdu_not(mdu_or(c, is.unordered, mdu_or(c, is.less, is.greater)));
    switch (function) {
    case MDU_FN_LESS:
        return is.less;
    case MDU_FN_LESS_EQUAL:
        return mdu_or(c, is.less, equal);
    case MDU_FN_GREATER:
        return is.greater;
    case MDU_FN_GREATER_EQUAL:
        return mdu_or(c, is.greater, equal);
    case MDU_FN_SAME:
        return mdu_or(c, mdu_and(c, is.a.nan, is.b.nan),
                      mdu_and(c, equal, mdu_not(mdu_xor(c, is.a.negative, is.b.negative))));
    default:
        return equal ^ (function == MDU_FN_NOT_EQUAL);
    }
}

static const real *put_off(mdu_evaluation *e, unsigned function, const real *a, const real *b,
                           mdu_operation_use use) {
    return keep(e, (real){PUT_OFF, .function = function, .use = use, .operand = {a, b}});
}

static const real *change_sign(mdu_evaluation *e, unsigned function, const real *a) {
    if (a->form != SCALED)
        return a->form == FLOAT ? of_float(e, with_sign(a->plain, function))
                                : put_off(e, function, a, NULL, 0);
    mdu_bit flips = function == MDU_FN_ABS ? a->scaled.is.negative : MDU_TRUE;
    return of_scaled(e, mdu_scaled_negated(e->c, &a->scaled, flips));
}

static mdu_bit is_normal(mdu_evaluation *e, const real *a, mdu_format format) {
    mdu_circuit *c = e->c;
    if (format.fraction_bits > MDU_MAX_FRACTION_BITS)
        mdu_give_up_on(e->p, e->clause, "asks isnormal() of what is no float");
    mdu_word one = mdu_word_number(1), least = mdu_word_shifted(&one, format.fraction_bits);
    mdu_word greatest = mdu_word_number(mdu_float_encode(mdu_float_greatest(format), format));
    const real *size = change_sign(e, MDU_FN_ABS, a);
    return mdu_and(
        c, holds(e, MDU_FN_GREATER_EQUAL, size, of_float(e, mdu_float_unpack(c, &least, format))),
        holds(e, MDU_FN_LESS_EQUAL, size, of_float(e, mdu_float_unpack(c, &greatest, format))));
}

const real *mdu_real_choice(mdu_evaluation *e, mdu_bit selector, const real *then,
                            const real *otherwise) {
    mdu_scaled scaled;
    if (then->form == SCALED && otherwise->form == SCALED &&
        mdu_scaled_choice(e->c, &scaled, selector, then->scaled, otherwise->scaled))
        return of_scaled(e, scaled);
    real choice = {PUT_OFF, .function = CHOICE, .selector = selector, .operand = {then, otherwise}};
    for (unsigned i = 0; i < 2; i++)
        if (choice.operand[i]->form != PUT_OFF)
            need_double(e, choice.operand[i]);
    return then->form == PUT_OFF || otherwise->form == PUT_OFF
               ? keep(e, choice)
               : of_float(e, work_out(e, &choice, 0));
}

/* A NaN wins, and -0 is below +0. */
static const real *least_or_greatest(mdu_evaluation *e, bool greatest, const real *a,
                                     const real *b) {
    mdu_circuit *c = e->c;
    need_double(e, a);
    need_double(e, b);
    order is = compare(e, a, b);
    mdu_bit of_zeros = mdu_and(c, mdu_and(c, is.a.zero, is.b.zero), is.a.negative ^ greatest);
    mdu_bit first = mdu_or(c, mdu_or(c, is.a.nan, of_zeros), greatest ? is.greater : is.less);
    return mdu_real_choice(e, first, a, b);
}

static const real *whole_part_of_float(mdu_evaluation *e, const mdu_float *a,
                                       mdu_rounding rounding) {
    mdu_circuit *c = e->c;
    mdu_bit has_fraction, is_beyond;
    mdu_float whole = {.is = a->is, .exponent = mdu_word_number(0), .precision = a->precision};
    whole.digits = mdu_float_whole_part(c, &has_fraction, &is_beyond, a, a->precision - 1);
    mdu_bit away = rounding == MDU_TO_ZERO ? MDU_FALSE : a->is.negative ^ (rounding == MDU_TO_CEIL);
    away = mdu_and(c, away, has_fraction);
    mdu_word one = mdu_word_of(&away, 1, false);
    whole.digits = mdu_word_add(c, &whole.digits, &one);
    whole.is.zero = mdu_not(mdu_word_nonzero(c, &whole.digits));
    mdu_bit stays = mdu_or(c, is_beyond, mdu_or(c, a->is.nan, mdu_not(has_digits(c, a->is))));
    return of_float(e, mdu_float_choice(c, stays, a, &whole));
}

/* Below 2^52, a quotient that is rounded to odd has the whole part of the exact one. */
static const real *whole_part(mdu_evaluation *e, const real *a, mdu_rounding rounding) {
    if (a->form == PUT_OFF && a->function == MDU_FN_DIVIDE && a->operand[0]->form == SCALED &&
        a->operand[1]->form == SCALED) {
        mdu_scaled x = a->operand[0]->scaled, y = a->operand[1]->scaled;
        if (mdu_scaled_align(&x, &y) && x.value.width <= MDU_DOUBLE_BITS &&
            y.precision <= MDU_DOUBLE_BITS)
            return of_scaled(e, mdu_scaled_quotient(e->c, &x, &y, rounding, a->use));
    }
    need_exact(e, a);
    return a->form == SCALED ? of_scaled(e, mdu_scaled_whole(e->c, &a->scaled, rounding))
                             : whole_part_of_float(e, &a->plain, rounding);
}

static mdu_word to_integer(mdu_evaluation *e, mdu_bit *fault, const real *a) {
    mdu_circuit *c = e->c;
    need_double(e, a);
    mdu_class is = class_of(e, a);
    mdu_bit has_fraction = MDU_FALSE, is_beyond = MDU_FALSE;
    mdu_word value, most = mdu_word_number(MDU_EXACT_INTEGERS);
    if (a->form == SCALED && !a->scaled.exponent) {
        value = a->scaled.value;
    } else {
        mdu_float x = work_out(e, a, 0);
        value = mdu_float_whole_part(c, &has_fraction, &is_beyond, &x, MDU_DOUBLE_BITS + 1);
        value = mdu_word_negate_if(c, is.negative, &value);
    }
    mdu_word size = mdu_word_abs(c, &value);
    const mdu_bit faults[] = {*fault,       is.nan,    is.infinite,
                              has_fraction, is_beyond, mdu_word_less(c, &most, &size)};
    *fault = mdu_any_bit(c, faults, sizeof faults / sizeof *faults);
    return value;
}

static const real *arithmetic(mdu_evaluation *e, unsigned function, const real *a, const real *b,
                              mdu_operation_use use) {
    mdu_scaled result;
    need_exact(e, a);
    need_exact(e, b);
    if (a->form == SCALED && b->form == SCALED &&
        mdu_scaled_operate(e->c, &result, function, a->scaled, b->scaled, use))
        return of_scaled(e, result);
    return put_off(e, function, a, function == MDU_FN_SQRT ? NULL : b, use);
}

/* Of finite fixed types, whose last place is the same throughout. */
static const real *ulps(mdu_evaluation *e, const real *a, const real *b, mdu_format format) {
    const real *distance = a->form == SCALED && b->form == SCALED && format.kind != MDU_AS_FLOAT
                               ? arithmetic(e, MDU_FN_SUBTRACT, a, b, 0)
                               : NULL;
    if (!distance || distance->form != SCALED || distance->scaled.is.nan != MDU_FALSE ||
        distance->scaled.is.infinite != MDU_FALSE)
        mdu_give_up_on(
            e->p, e->clause,
            "has ulps() of what is not exact: compare with float32() or float() instead");
    need_double(e, a);
    need_double(e, b);
    return arithmetic(e, MDU_FN_MULTIPLY, change_sign(e, MDU_FN_ABS, distance),
                      mdu_real_literal(e, mdu_real_power(format.fraction_bits)), 0);
}

static const real *from_integer(mdu_evaluation *e, const mdu_word *a, const mdu_node *node,
                                mdu_operation_use use) {
    if (node->argument == MDU_FN_FROM_FLOAT)
        return of_float(e, mdu_float_unpack(e->c, a, node->format));
    if (node->argument != MDU_FN_FROM_RATIO)
        return of_scaled(e, mdu_scaled_of(e->c, a, -node->format.fraction_bits));
    mdu_word bottom = mdu_word_number((uint64_t)mdu_node_ratio(node).bottom);
    mdu_scaled x = mdu_scaled_of(e->c, a, 0), y = mdu_scaled_of(e->c, &bottom, 0);
    return of_scaled(e, mdu_scaled_quotient(e->c, &x, &y, node->format.rounding, use));
}

static const real *real_result(mdu_evaluation *e, const real *a, const real *b,
                               const mdu_node *node, mdu_operation_use use) {
    mdu_float x;
    switch (node->argument) {
    case MDU_FN_NEGATE:
    case MDU_FN_ABS:
        return change_sign(e, node->argument, a);
    case MDU_FN_ADD:
    case MDU_FN_SUBTRACT:
    case MDU_FN_MULTIPLY:
    case MDU_FN_DIVIDE:
    case MDU_FN_SQRT:
        return arithmetic(e, node->argument, a, b, use);
    case MDU_FN_MIN:
    case MDU_FN_MAX:
        return least_or_greatest(e, node->argument == MDU_FN_MAX, a, b);
    case MDU_FN_FLOOR:
        return whole_part(e, a, MDU_TO_FLOOR);
    case MDU_FN_CEIL:
        return whole_part(e, a, MDU_TO_CEIL);
    case MDU_FN_TRUNC:
        return whole_part(e, a, MDU_TO_ZERO);
    case MDU_FN_ULPS:
        return ulps(e, a, b, node->format);
    case MDU_FN_ROUND:
        x = work_out(e, a, node->format.fraction_bits + 1U);
        return of_float(e, mdu_float_rounded(e->c, &x, node->format));
    default:
        mdu_give_up_on(e->p, e->clause,
                       "has a function of reals that proofs do not know: a run can check it");
    }
}

void mdu_apply_to_reals(mdu_evaluation *e, mdu_formula *operands, const mdu_node *node,
                        mdu_operation_use use) {
    unsigned function = node->argument;
    const real *a = operands->real, *b = operands[mdu_op_arity(node->op) - 1].real;
    mdu_bit truth;
    if (function <= MDU_FN_FROM_FLOAT) {
        operands->real = from_integer(e, &operands->word, node, use);
    } else if (function == MDU_FN_TO_INTEGER) {
        operands->word = to_integer(e, &operands->fault, a);
    } else if (function == MDU_FN_FLOAT_BITS) {
        MDU_ASSERT(a->form == FLOAT); /* the reader allows only a rounding here */
        operands->word = mdu_float_pack(e->c, &a->plain);
    } else if (function >= MDU_FN_LESS && function < MDU_FN_NEGATE) {
        truth = function == MDU_FN_ISNAN      ? class_of(e, a).nan
                : function == MDU_FN_ISINF    ? class_of(e, a).infinite
                : function == MDU_FN_ISNORMAL ? is_normal(e, a, node->format)
                                              : holds(e, function, a, b);
        operands->word = mdu_word_of(&truth, 1, false);
    } else {
        operands->real = real_result(e, a, b, node, use);
    }
}
