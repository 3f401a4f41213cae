/* Asm/02's expressions: 32 bits that wrap, with its own literals and its own order of operators. */
#include "emu/asm/dialects/asm02/parts.h"
#include "emu/asm/expressions/operators.h"

typedef struct {
    mdu_asm *as;
    mdu_span text;
    unsigned depth;
    mdu_asm02_value value;
} parser;

/* A higher rank binds first. A spelling stands before any other that it begins with. */
static const mdu_operator operators[] = {
    {".", '.', {7}},  {"*", '*', {6}},  {"/", '/', {6}},  {"%", '%', {6}},  {"+", '+', {5}},
    {"-", '-', {5}},  {"<<", 'L', {4}}, {">>", 'R', {4}}, {"&&", '&', {1}}, {"||", '|', {1}},
    {"&", '&', {3}},  {"|", '|', {3}},  {"^", 'X', {3}},  {"==", '=', {2}}, {"=", '=', {2}},
    {"!=", 'n', {2}}, {"<=", 'l', {2}}, {">=", 'g', {2}}, {"<", '<', {2}},  {">", '>', {2}},
    {"", 0, {0}}};

static bool read_expression(parser *in, mdu_asm02_term *term, unsigned above_rank);
static bool read_term(parser *in, mdu_asm02_term *term);

static int32_t wrapped(int64_t number) {
    return (int32_t)(uint32_t)number;
}

static bool moves(mdu_asm02_term term) {
    return term.locals || term.externals || term.is_no_sum;
}

static void take_byte(parser *in, mdu_asm02_term *term, bool high) {
    term->is_no_sum |= moves(*term) && term->part != MDU_ASM02_WHOLE;
    in->as->asm02->labels.noted_part = high ? MDU_ASM02_HIGH : MDU_ASM02_LOW;
    if (moves(*term))
        term->part = in->as->asm02->labels.noted_part;
    term->low = (uint8_t)term->number;
    term->number = (int32_t)((uint32_t)term->number >> (high ? 8 : 0) & 0xFF);
}

/* Keeps track of what the linker would have to do. */
static void join_addresses(mdu_asm02_term *left, mdu_asm02_term right, char action) {
    int sign = action == '-' ? -1 : 1;
    bool both = moves(*left) && moves(right);
    left->is_no_sum |= right.is_no_sum ||
                       (action != '+' && action != '-' && (moves(*left) || moves(right))) ||
                       (both && (left->externals || right.externals || left->part || right.part));
    left->locals += sign * right.locals;
    left->externals += sign * right.externals;
    if (moves(right)) {
        left->part = right.part;
        left->low = right.low;
    }
}

static bool apply(parser *in, const mdu_operator *op, mdu_asm02_term *left, mdu_asm02_term right) {
    if (op->action == '.') {
        take_byte(in, left, right.number & 1);
        return true;
    }
    int64_t result = 0, a = left->number, b = right.number;
    if (!strcmp(op->spelling, "&&") && a && b && !(a & b))
        mdu_asm_warn(in->as->source, "'&&' works bit by bit, so %ld && %ld is 0", (long)a, (long)b);
    const char *fault =
        mdu_operator_apply(op, &result, a, op->action == 'L' || op->action == 'R' ? b & 31 : b);
    left->number = wrapped(result);
    join_addresses(left, right, op->action);
    return !fault || mdu_asm_error(in->as->source, "%s", fault);
}

static uint32_t digits_value(mdu_span digits, unsigned base) {
    uint32_t value = 0;
    for (; digits.at < digits.end; digits.at++)
        if (mdu_digit_value(*digits.at) < base)
            value = value * base + mdu_digit_value(*digits.at);
    return value;
}

static bool read_number(parser *in, mdu_asm02_term *term) {
    const char *first = in->text.at;
    bool negative = mdu_take(&in->text, '-');
    unsigned base = mdu_take(&in->text, '$') ? 16 : mdu_take(&in->text, '%') ? 2 : 10;
    mdu_span digits = mdu_asm02_take_run(&in->text, "_"), token = {first, in->text.at};
    if (base == 10 && mdu_upper(digits.end[-1]) == 'H') {
        base = 16;
        digits.end--;
    }
    bool has_letters = false;
    for (const char *at = digits.at; at < digits.end; at++) {
        if (base == 2 ? !mdu_is_one_of(*at, "01_") : mdu_digit_value(*at) == 16)
            return mdu_asm_error(in->as->source,
                                 "'%.*s' is not a number: Asm/02 has 31, 1Fh, $1F and %%11111",
                                 MDU_QUOTE(token));
        has_letters |= mdu_is_letter(*at);
    }
    uint32_t value = digits_value(digits, base);
    if (base == 10 && has_letters)
        mdu_asm_warn(in->as->source, "'%.*s' is read as the decimal %lu, without its letters",
                     MDU_QUOTE(token), (unsigned long)value);
    term->number = wrapped(negative ? (value ^ 0xFFFF) + 1 : value);
    return true;
}

static bool read_stamp(parser *in, mdu_asm02_term *term) {
    static const char *const names[MDU_ASM02_STAMPS] = {"[month]",  "[day]",    "[year]", "[hour]",
                                                        "[minute]", "[second]", "[build]"};
    for (unsigned i = 0; i < MDU_ASM02_STAMPS; i++) {
        if (mdu_span_begins(in->text, names[i])) {
            in->text.at += strlen(names[i]);
            term->number = mdu_asm02_stamp_value(in->as, (mdu_asm02_stamp)i);
            return true;
        }
    }
    return mdu_asm_expected(in->as->source, "a value", in->text);
}

/* After the opening one. */
static bool read_brackets(parser *in, mdu_asm02_term *term) {
    if (!read_expression(in, term, 0))
        return false;
    if (in->value.has_local || in->value.has_external)
        in->as->asm02->labels.noted_low = (uint8_t)term->number;
    return mdu_asm_take(&in->text, ')') || mdu_asm_expected(in->as->source, "a ')'", in->text);
}

static void read_label(parser *in, mdu_asm02_term *term, mdu_span name) {
    const mdu_asm02_label *label = mdu_asm02_look_up(in->as, name);
    in->value.failed |= !label;
    if (!label)
        return;
    term->number = label->value;
    term->externals = label->kind == MDU_ASM02_EXTERNAL;
    term->locals = label->kind == MDU_ASM02_LABEL && label->in_proc;
    if (!moves(*term))
        return;
    in->value.has_local |= term->locals;
    in->value.has_external |= term->externals;
    if (term->externals)
        in->value.external = label->name;
    in->as->asm02->labels.noted_part = MDU_ASM02_WHOLE;
    in->as->asm02->labels.noted_low = (uint8_t)label->value;
}

static bool read_name(parser *in, mdu_asm02_term *term) {
    mdu_span name = mdu_asm02_take_run(&in->text, MDU_ASM02_LABEL_MARKS);
    bool high = mdu_span_is(name, "high"), is_part = high || mdu_span_is(name, "low");
    bool absolute = mdu_span_is(name, "abs");
    if (is_part && mdu_is_blank(mdu_peek(in->text, 0))) {
        if (!read_term(in, term))
            return false;
        take_byte(in, term, high);
    } else if (is_part && mdu_peek(in->text, 0) == '(') {
        return mdu_asm_error(in->as->source, "Asm/02 needs a space behind '%.*s'", MDU_QUOTE(name));
    } else if ((absolute || mdu_span_is(name, "sgn")) && mdu_take(&in->text, '(')) {
        if (!read_brackets(in, term))
            return false;
        int sign = (term->number > 0) - (term->number < 0);
        term->number = absolute ? wrapped((int64_t)sign * term->number) : sign;
        term->is_no_sum = moves(*term);
    } else if (mdu_register_named(name) >= 0) {
        term->number = mdu_register_named(name);
    } else {
        read_label(in, term, name);
    }
    return true;
}

static void read_here(parser *in, mdu_asm02_term *term) {
    uint32_t here = in->as->asm02->pass.here;
    if (here != in->as->line.address)
        mdu_asm_warn(in->as->source,
                     "in a condition, $ is where the line above began (0x%04X) and not 0x%04X: "
                     "put a blank line above",
                     (unsigned)here, (unsigned)in->as->line.address);
    term->number = (uint16_t)here;
    term->locals = in->as->asm02->pass.proc != 0;
    in->value.has_local |= term->locals;
}

static bool read_primary(parser *in, mdu_asm02_term *term) {
    char first = mdu_peek(in->text, 0), second = mdu_peek(in->text, 1);
    if (mdu_is_digit(first) || ((first == '-' || first == '%') && mdu_is_digit(second)) ||
        (first == '$' && mdu_digit_value(second) < 16))
        return read_number(in, term);
    if (mdu_is_letter(first) || first == '_')
        return read_name(in, term);
    if (mdu_take(&in->text, '('))
        return read_brackets(in, term);
    if (mdu_take(&in->text, '!')) {
        bool valid = read_term(in, term);
        term->number = !term->number;
        term->is_no_sum = moves(*term);
        return valid;
    }
    if (mdu_take(&in->text, '$')) {
        read_here(in, term);
        return true;
    }
    if (mdu_is_one_of(first, "'\"") && mdu_peek(in->text, 2) == first) {
        term->number = (uint8_t)second - ((uint8_t)second & 0x80) * 2;
        in->text.at += 3;
        return true;
    }
    if (first == '-')
        return mdu_asm_error(in->as->source, "Asm/02 takes a sign only before a digit: write 0-x");
    return read_stamp(in, term);
}

static bool read_term(parser *in, mdu_asm02_term *term) {
    *term = (mdu_asm02_term){0};
    if (in->depth > MDU_ASM_MAX_DEPTH)
        return mdu_asm_over_limit(in->as->source,
                                  "brackets and signs nest deeper than the limit of 64");
    mdu_skip_blanks(&in->text);
    in->depth++;
    bool valid = read_primary(in, term);
    in->depth--;
    return valid;
}

static bool read_expression(parser *in, mdu_asm02_term *term, unsigned above_rank) {
    if (!read_term(in, term))
        return false;
    for (;;) {
        mdu_skip_blanks(&in->text);
        if (mdu_span_empty(in->text) || *in->text.at == ',')
            return true;
        const mdu_operator *op = operators;
        while (op->action && !mdu_span_begins(in->text, op->spelling))
            op++;
        if (op->ranks[0] <= above_rank)
            return true;
        in->text.at += strlen(op->spelling);
        mdu_asm02_term right;
        if (!read_expression(in, &right, op->ranks[0]) || !apply(in, op, term, right))
            return false;
    }
}

mdu_asm02_value mdu_asm02_evaluate(mdu_asm *as, mdu_span *text) {
    parser in = {as, *text, 0, {.text = *text}};
    mdu_asm02_term term;
    if (!read_expression(&in, &term, 0) ||
        (mdu_peek(in.text, 0) != ',' && !mdu_asm_expect_end(as->source, in.text))) {
        text->at = text->end;
        return (mdu_asm02_value){.text = in.value.text, .failed = true};
    }
    in.value.term = term;
    in.value.text = mdu_trimmed((mdu_span){text->at, in.text.at});
    *text = in.text;
    return in.value;
}

void mdu_asm02_drop(mdu_asm *as, mdu_span text) {
    if (!mdu_span_empty(mdu_trimmed(text)))
        mdu_asm_warn(as->source, "'%.*s' is ignored", MDU_QUOTE(mdu_trimmed(text)));
}

mdu_asm02_value mdu_asm02_evaluate_last(mdu_asm *as, mdu_span text) {
    mdu_asm02_value value = mdu_asm02_evaluate(as, &text);
    mdu_asm02_drop(as, text);
    return value;
}
