/* Reads an expression into postfix nodes. */
#include "verify/contract/read/parser.h"

#include "emu/image/image.h"
#include "verify/contract/evaluate/bounds.h"

#include <stdio.h>

enum {
    MAX_NESTING = 64,
    MAX_SYMBOL = 512, /* characters: a label, a dot and a local label */
    ORDER_LEVEL = 4   /* of <, <=, > and >= */
};

/* A longer token stands before any that it begins with. */
static const struct {
    char token[3];
    uint8_t op, level;
} operators[] = {{"||", MDU_OP_EITHER, 1},     {"&&", MDU_OP_BOTH, 2},
                 {"==", MDU_OP_EQUAL, 3},      {"!=", MDU_OP_NOT_EQUAL, 3},
                 {"<<", MDU_OP_SHIFT_LEFT, 8}, {">>", MDU_OP_SHIFT_RIGHT, 8},
                 {"<=", MDU_OP_LESS_EQUAL, 4}, {">=", MDU_OP_GREATER_EQUAL, 4},
                 {"<", MDU_OP_LESS, 4},        {">", MDU_OP_GREATER, 4},
                 {"|", MDU_OP_OR, 5},          {"^", MDU_OP_XOR, 6},
                 {"&", MDU_OP_AND, 7},         {"+", MDU_OP_ADD, 9},
                 {"-", MDU_OP_SUBTRACT, 9},    {"*", MDU_OP_MULTIPLY, 10},
                 {"/", MDU_OP_DIVIDE, 10},     {"%", MDU_OP_REMAINDER, 10}};

#define COUNT(array) (sizeof(array) / sizeof *(array))

static bool nested(mdu_parser *p, bool (*read)(mdu_parser *)) {
    if (p->nesting++ > MAX_NESTING)
        return mdu_refuse_limit(p->reader, mdu_too_deep);
    bool done = read(p);
    p->nesting--;
    return done;
}

/* Assemblers allow marks in a name, as in `mul.loop`. They belong to it if there is such a symbol.
 */
static mdu_span take_name_or_symbol(mdu_reader *reader) {
    mdu_span name = mdu_take_name(reader), marked = name, rest = reader->rest;
    for (char c; c = mdu_peek(rest, 0),
                 mdu_span_length(marked) < MAX_SYMBOL &&
                     (mdu_is_letter(c) || mdu_is_digit(c) || mdu_is_one_of(c, "_.?@$")) &&
                     !mdu_span_begins(rest, "..");)
        marked.end = ++rest.at;
    if (marked.end == name.end || !mdu_names_match(&reader->image->symbols, marked))
        return name;
    reader->rest = rest;
    return marked;
}

static bool operand(mdu_parser *p) {
    mdu_reader *reader = p->reader;
    if (mdu_accept(reader, "("))
        return mdu_parse_expression(p) && mdu_require(reader, ")");
    char first = mdu_peek(reader->rest, 0);
    if (mdu_is_one_of(first, "+-~!")) {
        reader->rest.at++;
        unsigned op = first == '-' ? MDU_OP_NEGATE : first == '!' ? MDU_OP_NOT : MDU_OP_COMPLEMENT;
        const char user[] = {'\'', first, '\'', '\0'};
        return nested(p, operand) && (first == '+' || mdu_emit_operator(p, (mdu_op)op, 0, user));
    }
    if (mdu_is_digit(first) || mdu_is_one_of(first, "$#") ||
        (mdu_is_one_of(first, "%.") && mdu_is_digit(mdu_peek(reader->rest, 1))))
        return mdu_parse_number(p);
    if (first == '"')
        return mdu_parse_text(p);
    if (first == '\'' && mdu_peek(reader->rest, 2) == '\'') {
        reader->rest.at += 3;
        return mdu_push_leaf(p, MDU_OP_CONSTANT, 0, mdu_wide_of((uint8_t)reader->rest.at[-2]));
    }
    mdu_span name = take_name_or_symbol(reader);
    if (mdu_span_empty(name))
        return mdu_refuse_missing(reader, "a value");
    return mdu_accept(reader, "(") ? mdu_parse_function(p, name) : mdu_parse_name(p, name);
}

static bool binary(mdu_parser *p, unsigned level) {
    mdu_reader *reader = p->reader;
    if (!operand(p))
        return false;
    for (unsigned last_level = 0; !mdu_at_end(reader);) {
        size_t i = 0;
        while (i < COUNT(operators) && !mdu_span_begins(reader->rest, operators[i].token))
            i++;
        if (i == COUNT(operators) && *reader->rest.at == '=')
            return mdu_refuse(reader, "to compare, write '==', not '='");
        if (mdu_span_begins(reader->rest, "//"))
            return mdu_refuse(reader, "to divide, write '/'; to begin a comment, write ';'");
        if (mdu_span_begins(reader->rest, "**"))
            return mdu_refuse(reader, "for a power, write pow(x, y), ldexp(x, n) or 1 << n");
        if (i == COUNT(operators) || operators[i].level < level)
            break;
        /* As C reads it, `0 <= r < b` holds for every r once b is above 1: a false pass. */
        if (operators[i].level == ORDER_LEVEL && last_level == ORDER_LEVEL &&
            p->expr.nodes[p->expr.count - 1].op != MDU_OP_CONSTANT)
            return mdu_refuse(reader, "comparisons do not chain: write 'a < b && b < c', or "
                                      "'(a < b) < c' to compare the 0 or 1");
        last_level = operators[i].level;
        mdu_accept(reader, operators[i].token);
        char user[8];
        snprintf(user, sizeof user, "'%.2s'", operators[i].token);
        if (!binary(p, operators[i].level + 1U) ||
            !mdu_emit_operator(p, (mdu_op)operators[i].op, 0, user))
            return false;
    }
    return true;
}

static bool choice_at_this_level(mdu_parser *p) {
    if (!binary(p, 1))
        return false;
    return !mdu_accept(p->reader, "?") ||
           (mdu_parse_expression(p) && mdu_require(p->reader, ":") && mdu_parse_expression(p) &&
            mdu_emit_operator(p, MDU_OP_CHOOSE, 0, ""));
}

bool mdu_parse_expression(mdu_parser *p) {
    return nested(p, choice_at_this_level);
}

bool mdu_keep_nodes(mdu_reader *reader, mdu_expr *expr) {
    size_t size = expr->count * sizeof *expr->nodes;
    const mdu_node *nodes = expr->nodes;
    expr->nodes = mdu_reader_allocate(reader, size);
    return expr->nodes && memcpy(expr->nodes, nodes, size);
}

static bool note_the_types(mdu_reader *reader, mdu_expr *expr) {
    unsigned depth = 0, deepest = 0;
    for (const mdu_node *node = expr->nodes; node < expr->nodes + expr->count; node++) {
        expr->is_mixed |= mdu_node_is_mixed(node);
        depth += 1 - mdu_op_arity(node->op);
        deepest = depth > deepest ? depth : deepest;
    }
    return !expr->is_mixed || deepest <= MDU_MIXED_EXPR_DEPTH ||
           mdu_refuse_limit(reader, mdu_too_deep);
}

/* Leaves the nodes in the reader's scratch. One that needs no input must have a value. */
static bool parse(mdu_reader *reader, mdu_expr *expr, mdu_type type, unsigned fit) {
    mdu_parser p = {.reader = reader, .expr.nodes = reader->scratch};
    const char *user = fit ? "a place" : "this line";
    if (!mdu_parse_expression(&p) || (type != MDU_ANY_TYPE && !mdu_make_type(&p, 0, type, user)) ||
        (fit && !mdu_emit_operator(&p, MDU_OP_FIT, fit, user)))
        return false;
    *expr = p.expr;
    if (!note_the_types(reader, expr))
        return false;
    if (expr->names || expr->registers)
        return true;
    mdu_wide value;
    const char *fault = mdu_expr_value(&value, expr, (mdu_scope){NULL, NULL});
    if (fault)
        return mdu_refuse(reader, "the expression %s", fault);
    if (type != MDU_INTEGER)
        return true;
    expr->nodes[0] = (mdu_node){.op = MDU_OP_CONSTANT, .size = 1, .constant = value};
    expr->count = 1;
    expr->is_mixed = false;
    return true;
}

bool mdu_read_typed_expr(mdu_reader *reader, mdu_expr *expr, mdu_type type, unsigned fit) {
    mdu_contract *contract = reader->contract;
    if (!parse(reader, expr, type, fit))
        return false;
    contract->used_names |= expr->names;
    mdu_expr_choose_words(expr, contract->variables);
    return mdu_keep_nodes(reader, expr);
}

bool mdu_read_expr(mdu_reader *reader, mdu_expr *expr, unsigned fit) {
    return mdu_read_typed_expr(reader, expr, MDU_INTEGER, fit);
}

static bool parse_constant(mdu_reader *reader, mdu_expr *expr, mdu_type type) {
    mdu_reader closed = *reader;
    closed.names = closed.registers = 0;
    closed.name_rule = closed.register_rule = "this must be a constant";
    bool done = parse(&closed, expr, type, 0);
    reader->rest = closed.rest;
    reader->status = closed.status;
    return done;
}

bool mdu_read_constant(mdu_reader *reader, mdu_wide *value) {
    mdu_expr expr;
    bool done = parse_constant(reader, &expr, MDU_INTEGER);
    *value = done ? expr.nodes[0].constant : mdu_wide_of(0);
    return done;
}

bool mdu_read_real_constant(mdu_reader *reader, double *value) {
    mdu_expr expr;
    mdu_typed typed;
    bool done = parse_constant(reader, &expr, MDU_REAL) &&
                !mdu_mixed_value(&typed, &expr, (mdu_scope){NULL, NULL}, 0);
    *value = done ? typed.real : 0;
    return done;
}

bool mdu_read_number_in(mdu_reader *reader, uint64_t *value, const char *what, uint64_t min,
                        uint64_t max) {
    mdu_wide wide;
    if (!mdu_read_constant(reader, &wide))
        return false;
    *value = mdu_wide_low(wide);
    if (mdu_wide_fits(wide, 64, false) && *value >= min && *value <= max)
        return true;
    char text[MDU_WIDE_TEXT];
    return mdu_refuse(reader, "%s must be %llu to %llu%s, not %s", what, (unsigned long long)min,
                      (unsigned long long)max, max == 0xFFFF ? ", within 64 KiB" : "",
                      mdu_wide_decimal(text, wide));
}
