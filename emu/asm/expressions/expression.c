/* Evaluates expressions, and refuses those that the common assemblers read differently. */
#include "emu/asm/expressions/expressions.h"
#include "emu/asm/expressions/operators.h"

#include <inttypes.h>

typedef struct {
    mdu_asm_symbols *symbols;
    mdu_asm_text *source;
    mdu_span text;
    unsigned depth;
} parser;

static bool read_term(parser *in, mdu_asm_value *value);

static void fail_value(parser *in, mdu_asm_value *value, const char *cause) {
    mdu_asm_error(in->source, "%s", cause);
    *value = (mdu_asm_value){.unknown = true, .late = value->late};
}

static void apply(parser *in, const mdu_operator *op, mdu_asm_value *left, mdu_asm_value right) {
    int64_t a = left->number;
    *left = (mdu_asm_value){.unknown = left->unknown || right.unknown,
                            .late = left->late || right.late,
                            .inverted = op->action == '&' && left->inverted && right.inverted};
    const char *fault =
        left->unknown ? NULL : mdu_operator_apply(op, &left->number, a, right.number);
    if (fault)
        fail_value(in, left, fault);
}

/* Applies to *value the operators that follow it and bind before `left`, which may be NULL. */
static bool read_operators(parser *in, mdu_asm_value *value, const mdu_operator *left) {
    for (;;) {
        mdu_span rest = in->text;
        const mdu_operator *op = mdu_take_operator(&rest);
        if (!op)
            return true;
        if (op->action == '^')
            return mdu_asm_error(in->source,
                                 "'^' is exclusive or in some assemblers and a power in "
                                 "others: write XOR, or multiply");
        mdu_binding binding = left ? mdu_operator_binding(left, op) : MDU_RIGHT_FIRST;
        if (binding == MDU_LEFT_FIRST)
            return true;
        if (binding == MDU_DISPUTED)
            return mdu_asm_error(in->source,
                                 "assemblers disagree on whether '%s' or '%s' binds first: add "
                                 "brackets, as in (a %s b) %s c or a %s (b %s c)",
                                 left->spelling, op->spelling, left->spelling, op->spelling,
                                 left->spelling, op->spelling);
        in->text = rest;
        mdu_asm_value right = {0};
        if (!read_term(in, &right) || !read_operators(in, &right, op))
            return false;
        apply(in, op, value, right);
    }
}

static mdu_asm_value byte_of(mdu_asm_value value, bool high) {
    value.number = (int64_t)((uint64_t)value.number >> (high ? 8 : 0) & 0xFF);
    value.inverted = false;
    return value;
}

static mdu_asm_value complement(mdu_asm_value value) {
    value.number = value.unknown ? 0 : ~value.number;
    value.inverted = !value.inverted;
    return value;
}

static mdu_asm_value apply_word(mdu_span word, mdu_asm_value value) {
    return mdu_span_is(word, "NOT") ? complement(value) : byte_of(value, mdu_span_is(word, "HIGH"));
}

static bool dispute_word(parser *in, mdu_span word) {
    return mdu_asm_error(in->source,
                         "assemblers disagree on how much '%.*s' takes: add brackets, as in "
                         "%.*s(a+b) or (%.*s a)+b",
                         MDU_QUOTE(word), MDU_QUOTE(word), MDU_QUOTE(word));
}

static bool operator_follows(const parser *in) {
    mdu_span rest = in->text;
    return mdu_take_operator(&rest) != NULL;
}

/* `low a+b` stands where both of its readings give one value. */
static bool read_both_ways(parser *in, mdu_asm_value *value, mdu_span word) {
    mdu_asm_value wide = {0};
    if (!read_term(in, &wide))
        return false;
    *value = apply_word(word, wide);
    parser narrow = *in;
    if (!read_operators(in, &wide, NULL))
        return false;
    in->source->muted++;
    read_operators(&narrow, value, NULL);
    in->source->muted--;
    wide = apply_word(word, wide);
    if (!wide.unknown && (value->unknown || value->number != wide.number)) {
        dispute_word(in, word);
        wide = (mdu_asm_value){.unknown = true, .late = wide.late};
    }
    *value = wide;
    return true;
}

static bool read_brackets(parser *in, mdu_asm_value *value) {
    in->text.at++;
    return read_term(in, value) && read_operators(in, value, NULL) &&
           (mdu_asm_take(&in->text, ')') || mdu_asm_expected(in->source, "a ')'", in->text));
}

static void append_character(void *context, uint8_t byte) {
    uint32_t *packed = context; /* a 1, then the bytes so far */
    *packed = *packed >> 24 ? *packed : *packed << 8 | byte;
}

static bool read_characters(parser *in, mdu_asm_value *value, mdu_span token) {
    uint32_t packed = 1;
    if (!mdu_asm_string(in->source, token, append_character, &packed))
        return false;
    if (packed == 1 || packed >> 24)
        return mdu_asm_error(in->source, "%.*s is no value: that takes one or two characters",
                             MDU_QUOTE(token));
    value->number = packed & (packed >> 16 ? 0xFFFF : 0xFF);
    return true;
}

static bool read_name(parser *in, mdu_asm_value *value) {
    mdu_span name = mdu_asm_take_name(&in->text);
    if (mdu_span_empty(name))
        return mdu_asm_expected(in->source, "a value", in->text);
    bool bracket = mdu_peek(in->text, 0) == '(';
    if (mdu_asm_is_operator_word(name)) {
        if (!(bracket ? read_brackets(in, value) : read_term(in, value)))
            return false;
        *value = apply_word(name, *value);
        return bracket || !operator_follows(in) || dispute_word(in, name);
    }
    if (mdu_span_is(name, "A")) {
        mdu_span rest = in->text;
        bool high = mdu_span_begins(rest, ".1"), byte = high || mdu_span_begins(rest, ".0");
        rest.at += byte ? 2 : 0;
        if (in->source->rca)
            mdu_skip_blanks(&rest);
        if (mdu_peek(rest, 0) == '(') {
            in->text = rest;
            bool valid = read_brackets(in, value);
            *value = byte ? byte_of(*value, high) : *value;
            return valid;
        }
    }
    *value = mdu_asm_look_up(in->symbols, name);
    return true;
}

static bool read_primary(parser *in, mdu_asm_value *value) {
    if (mdu_span_empty(in->text))
        return mdu_asm_expected(in->source, "a value", in->text);
    if (*in->text.at == '(')
        return read_brackets(in, value);
    mdu_span rest = in->text, token = mdu_asm_take_token(&rest);
    if (*token.at == '%' && mdu_is_digit(mdu_peek(rest, 0)))
        token.end = mdu_asm_take_token(&rest).end;
    bool here = mdu_span_is(token, "$") || *token.at == '*';
    if (!here && !mdu_asm_is_number(token) && !mdu_asm_is_string(token))
        return read_name(in, value);
    in->text = rest;
    if (here) {
        value->number = *in->symbols->here;
        return true;
    }
    return mdu_asm_is_string(token) ? read_characters(in, value, token)
                                    : mdu_asm_number(in->source, &value->number, token);
}

static bool read_signed(parser *in, mdu_asm_value *value) {
    char sign = *in->text.at++;
    if (!read_term(in, value))
        return false;
    if (sign == '~')
        *value = complement(*value);
    else if (sign == '!')
        value->number = !value->unknown && !value->number;
    else if (sign == '-' && value->number == INT64_MIN)
        fail_value(in, value, "the value is too large for 64 bits");
    else if (sign == '-')
        value->number = -value->number;
    return true;
}

static bool read_term(parser *in, mdu_asm_value *value) {
    *value = (mdu_asm_value){0};
    if (in->depth > MDU_ASM_MAX_DEPTH)
        return in->source->probing
                   ? mdu_asm_error(in->source, "too deep")
                   : mdu_asm_over_limit(in->source, "brackets and signs nest deeper than "
                                                    "the limit of 64");
    mdu_skip_blanks(&in->text);
    char first = mdu_peek(in->text, 0);
    in->depth++;
    bool valid = first == '-' || first == '+' || first == '~' || first == '!'
                     ? read_signed(in, value)
                     : read_primary(in, value);
    in->depth--;
    if (valid && (mdu_span_begins(in->text, ".0") || mdu_span_begins(in->text, ".1"))) {
        *value = byte_of(*value, in->text.at[1] == '1');
        in->text.at += 2;
    }
    return valid;
}

bool mdu_asm_term(mdu_asm_symbols *symbols, mdu_asm_value *value, mdu_span *text) {
    parser in = {symbols, symbols->source, *text, 0};
    bool valid = read_term(&in, value);
    *text = in.text;
    return valid;
}

bool mdu_asm_expression(mdu_asm_symbols *symbols, mdu_asm_value *value, mdu_span *text) {
    parser in = {symbols, symbols->source, *text, 0};
    mdu_span rest = *text, word = mdu_asm_take_name(&rest);
    bool valid;
    if (mdu_asm_is_operator_word(word) && mdu_peek(rest, 0) != '(') {
        in.text = rest;
        valid = read_both_ways(&in, value, word);
    } else {
        valid = read_term(&in, value) && read_operators(&in, value, NULL);
    }
    if (!valid)
        *value = (mdu_asm_value){.unknown = true};
    *text = in.text;
    return valid;
}

bool mdu_asm_settled(mdu_asm_symbols *symbols, int64_t *number, mdu_span *text, const char *what,
                     int64_t low, int64_t high) {
    mdu_asm_value value;
    if (!mdu_asm_expression(symbols, &value, text) || value.unknown)
        return false;
    if (value.late)
        return mdu_asm_error(symbols->source,
                             "%s needs a name that is defined further down: move that up", what);
    if (value.number < low || value.number > high)
        return mdu_asm_error(symbols->source,
                             "%s is %" PRId64 ", outside the limit of %" PRId64 " to %" PRId64 "%s",
                             what, value.number, low, high, high == 0xFFFF ? " (64 KiB)" : "");
    *number = value.number;
    return true;
}
