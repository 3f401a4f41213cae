/* What a variable's bits stand for: `as float32` and the like, and ranges of such values. */
#include "verify/contract/evaluate/bounds.h"
#include "verify/contract/read/parser.h"

static bool is_within(mdu_wide value, uint32_t least, uint32_t greatest) {
    return mdu_wide_fits(value, 32, false) && value.limb[0] >= least && value.limb[0] <= greatest;
}

bool mdu_float_format(mdu_reader *reader, mdu_format *format, mdu_wide exponent_bits,
                      mdu_wide fraction_bits) {
    *format = (mdu_format){MDU_AS_FLOAT, (uint8_t)exponent_bits.limb[0],
                           (uint8_t)fraction_bits.limb[0], MDU_TO_NEAREST};
    return (is_within(exponent_bits, 2, MDU_MAX_EXPONENT_BITS) &&
            is_within(fraction_bits, 1, MDU_MAX_FRACTION_BITS)) ||
           mdu_refuse_limit(reader, "a float has 2 to 11 exponent bits, and 1 to 50 fraction bits");
}

static bool read_fixed(mdu_reader *reader, mdu_format *format, unsigned bits) {
    uint64_t fraction_bits;
    if (!mdu_require(reader, "(") ||
        !mdu_read_number_in(reader, &fraction_bits, "the fraction bits", 0, MDU_MAX_PLACE_BITS))
        return false;
    format->fraction_bits = (uint8_t)fraction_bits;
    if (bits > MDU_MAX_FIXED_BITS)
        return mdu_refuse_limit(reader, "a fixed-point place passes the limit of 51 bits, up to "
                                        "which reals are exact: check it as an integer");
    return mdu_require(reader, ")");
}

static bool read_float(mdu_reader *reader, mdu_format *format, bool has_widths, unsigned bits) {
    mdu_wide widths[2];
    *format = MDU_FLOAT32;
    if (has_widths &&
        !(mdu_require(reader, "(") && mdu_read_constant(reader, widths) &&
          mdu_require(reader, ",") && mdu_read_constant(reader, widths + 1) &&
          mdu_require(reader, ")") && mdu_float_format(reader, format, widths[0], widths[1])))
        return false;
    unsigned needed = 1U + format->exponent_bits + format->fraction_bits;
    return needed == bits ||
           mdu_refuse(reader, "the float has %u bits, and its place has %u", needed, bits);
}

bool mdu_read_format(mdu_reader *reader, mdu_format *format, const mdu_place *place) {
    mdu_span rest = reader->rest;
    *format = (mdu_format){.kind = place->is_text ? MDU_AS_TEXT : MDU_AS_UNSIGNED};
    if (place->is_text || !mdu_span_is(mdu_take_name(reader), "as")) {
        reader->rest = rest;
        return true;
    }
    mdu_span name = mdu_take_name(reader);
    if (mdu_span_is(name, "float32") || mdu_span_is(name, "float"))
        return read_float(reader, format, mdu_span_is(name, "float"), place->bits);
    if (mdu_span_is(name, "fixed") || mdu_span_is(name, "ufixed")) {
        format->kind = mdu_span_is(name, "fixed") ? MDU_AS_FIXED : MDU_AS_UFIXED;
        return read_fixed(reader, format, place->bits);
    }
    format->kind = MDU_AS_SIGNED;
    return mdu_span_is(name, "signed") ||
           mdu_refuse(reader,
                      "unknown type '%.*s'; there are signed, fixed(F), ufixed(F), float32 and "
                      "float(E, M)",
                      MDU_QUOTE(name));
}

double mdu_variable_real(const mdu_variable *v, mdu_wide held) {
    if (v->format.kind == MDU_AS_FLOAT)
        return mdu_float_decode(mdu_wide_low(held), v->format);
    held = mdu_wide_extend(held, v->bits, v->format.kind == MDU_AS_FIXED);
    return ldexp((double)(int64_t)mdu_wide_low(held), -v->format.fraction_bits);
}

bool mdu_variable_holding(mdu_wide *held, const mdu_variable *v, double x, mdu_rounding rounding) {
    static double (*const to_whole[])(double) = {rint, trunc, floor, ceil};
    mdu_format format = v->format;
    format.rounding = (uint8_t)rounding;
    if (format.kind == MDU_AS_FLOAT) {
        *held = mdu_wide_of(mdu_float_encode(mdu_float_round(x, format), format));
        return true;
    }
    return mdu_wide_of_real(held, to_whole[rounding](ldexp(x, format.fraction_bits))) &&
           mdu_wide_fits(*held, v->bits, format.kind == MDU_AS_FIXED);
}

/* bits <= positive || bits >= sign; the variable's own range ends at the most negative value. */
static bool build_guard(mdu_reader *reader, mdu_expr *guard, unsigned n, mdu_wide positive) {
    const mdu_variable *variables = reader->contract->variables;
    mdu_parser p = {.reader = reader,
                    .expr = {.nodes = reader->scratch, .names = (uint64_t)1 << n}};
    for (unsigned i = 0; i < 2; i++)
        if (!mdu_push_leaf(&p, MDU_OP_NAME, n, mdu_wide_of(0)) ||
            !mdu_push_leaf(&p, MDU_OP_CONSTANT, 0,
                           i ? mdu_wide_power_of_2(variables[n].bits - 1) : positive) ||
            !mdu_emit_operator(&p, i ? MDU_OP_GREATER_EQUAL : MDU_OP_LESS_EQUAL, 0, ""))
            return false;
    if (!mdu_emit_operator(&p, MDU_OP_EITHER, 0, ""))
        return false;
    *guard = p.expr;
    mdu_expr_choose_words(guard, variables);
    return mdu_keep_nodes(reader, guard);
}

bool mdu_read_real_range(mdu_reader *reader, mdu_expr *guard, unsigned variable) {
    mdu_variable *v = &reader->contract->variables[variable];
    double low, high;
    mdu_wide least, greatest;
    *guard = (mdu_expr){0};
    if (v->format.kind == MDU_AS_FLOAT && strstr(reader->rest.at, "0x") &&
        !mdu_add_slip(reader, reader->line,
                      "gives a float's values, and not its bits: write them in decimal, or narrow "
                      "the bits with 'where' and bits()"))
        return false;
    if (!mdu_read_real_constant(reader, &low) || !mdu_require(reader, "..") ||
        !mdu_read_real_constant(reader, &high))
        return false;
    if (!mdu_variable_holding(&least, v, low, MDU_TO_CEIL) ||
        !mdu_variable_holding(&greatest, v, high, MDU_TO_FLOOR))
        return mdu_refuse(
            reader, "the range is of the values that '%.60s' stands for, and passes them", v->name);
    low = mdu_variable_real(v, least);
    high = mdu_variable_real(v, greatest);
    bool is_float = v->format.kind == MDU_AS_FLOAT;
    bool starts_negative = is_float && signbit(low), ends_negative = is_float && signbit(high);
    if (!(low <= high) || (ends_negative && !starts_negative))
        return mdu_refuse(reader, "the range is empty, so no input is left");
    v->low = ends_negative ? greatest : starts_negative ? mdu_wide_of(0) : least;
    v->high = starts_negative ? least : greatest;
    v->is_signed = mdu_wide_negative(v->low);
    return starts_negative == ends_negative || build_guard(reader, guard, variable, greatest);
}
