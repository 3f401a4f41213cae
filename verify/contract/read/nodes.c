/* Builds an expression's nodes: checks the operands' types, converts them, and folds constants. */
#include "verify/contract/read/parser.h"

const char mdu_too_deep[] = "the expression passes the nesting limit of 64";

static const char *const type_names[] = {"an integer", "a real number", "text"};

mdu_node *mdu_last_node(const mdu_parser *p, unsigned back) {
    mdu_node *node = p->expr.nodes + p->expr.count - 1;
    while (back--)
        node -= node->size;
    return node;
}

static bool has_room(mdu_parser *p) {
    return p->expr.nodes + p->expr.count < p->reader->scratch + p->reader->scratch_size ||
           mdu_refuse_limit(p->reader, "with each 'let' written out, the expression passes the "
                                       "limit of 65,536 terms");
}

bool mdu_push_node(mdu_parser *p, mdu_node node) {
    p->depth -= mdu_op_arity(node.op);
    if (++p->depth > MDU_EXPR_DEPTH)
        return mdu_refuse_limit(p->reader, mdu_too_deep);
    if (!has_room(p))
        return false;
    p->expr.nodes[p->expr.count++] = node;
    return true;
}

bool mdu_push_leaf(mdu_parser *p, mdu_op op, unsigned argument, mdu_wide constant) {
    return mdu_push_node(
        p, (mdu_node){
               .op = (uint8_t)op, .argument = (uint8_t)argument, .size = 1, .constant = constant});
}

static mdu_node blank_node(mdu_op op, unsigned argument, mdu_type type) {
    return (mdu_node){.op = (uint8_t)op,
                      .argument = (uint8_t)argument,
                      .type = (uint8_t)type,
                      .size = 1,
                      .constant = {{0}}};
}

bool mdu_push_real(mdu_parser *p, double value, mdu_ratio exact) {
    mdu_node node = blank_node(MDU_OP_LITERAL, 0, MDU_REAL);
    memcpy(node.literal, &value, sizeof value);
    memcpy(node.ratio, &exact, sizeof exact);
    return mdu_push_node(p, node);
}

/* Sets the node's size. One with constant operands becomes a constant, if it has a value. */
static void fold(mdu_node *node) {
    mdu_typed value;
    unsigned arity = mdu_op_arity(node->op);
    bool constant = node->type != MDU_TEXT;
    node->size = 1;
    for (unsigned i = 0; i < arity; i++) {
        const mdu_node *operand = node - node->size;
        constant = constant && (operand->op == MDU_OP_CONSTANT || operand->op == MDU_OP_LITERAL);
        node->size += operand->size;
    }
    mdu_expr expr = {.nodes = node - arity, .count = arity + 1};
    if (!constant || mdu_mixed_value(&value, &expr, (mdu_scope){NULL, NULL}, 0) ||
        (node->type == MDU_REAL && value.is_rounded) ||
        (mdu_is_real_sum(node) && value.real == 0)) /* whose sign rests on the rounding around it */
        return;
    mdu_ratio exact = mdu_folded_ratio(node);
    node->op = node->type == MDU_REAL ? MDU_OP_LITERAL : MDU_OP_CONSTANT;
    node->argument = 0;
    node->size = 1;
    if (node->type == MDU_REAL) {
        memcpy(node->literal, &value.real, sizeof value.real);
        memcpy(node->ratio, &exact, sizeof exact);
    } else {
        node->constant = value.integer;
    }
}

/* The node's last operand is the value `back`; any later values move aside. */
static bool insert(mdu_parser *p, unsigned back, mdu_node node) {
    if (!has_room(p))
        return false;
    unsigned arity = mdu_op_arity(node.op);
    mdu_node *at = mdu_last_node(p, back) + 1;
    size_t later = (size_t)(p->expr.nodes + p->expr.count++ - at);
    memmove(at + 1, at, later * sizeof *at);
    *at = node;
    p->depth -= arity - 1;
    fold(at);
    if (!mdu_op_arity(at->op)) {
        memmove(at - arity, at, (later + 1) * sizeof *at);
        p->expr.count -= arity;
    }
    return true;
}

static bool is_whole(const mdu_node *node) {
    return node->type == MDU_REAL && node->is_whole;
}

bool mdu_make_type(mdu_parser *p, unsigned back, mdu_type type, const char *user) {
    const mdu_node *last = mdu_last_node(p, back);
    mdu_type has = (mdu_type)last->type;
    if (has == type)
        return true;
    if ((has == MDU_INTEGER && type == MDU_REAL) || (type == MDU_INTEGER && is_whole(last))) {
        mdu_node node = blank_node(MDU_OP_FUNCTION1,
                                   type == MDU_REAL ? MDU_FN_TO_REAL : MDU_FN_TO_INTEGER, type);
        node.is_whole = type == MDU_REAL;
        return insert(p, back, node);
    }
    if (has == MDU_REAL && p->like_hex.at)
        return mdu_refuse(p->reader,
                          "'%.*s' is a real number, and %s needs %s; for hex write 0x%.*s",
                          MDU_QUOTE(p->like_hex), user, type_names[type], MDU_QUOTE(p->like_hex));
    return mdu_refuse(p->reader, "%s needs %s, not %s: %s", user,
                      type == MDU_REAL ? "a number" : type_names[type], type_names[has],
                      has == MDU_TEXT ? "read it with number() or len(), or compare it"
                      : type == MDU_TEXT
                          ? "write it with decimal() or hex()"
                          : "compare it, or take floor(), ceil(), trunc() or bits()");
}

static mdu_type type_of_function(mdu_function function) {
    if (function >= MDU_FN_DECIMAL && function <= MDU_FN_JOIN)
        return MDU_TEXT;
    return function <= MDU_FN_FROM_FLOAT || function == MDU_FN_NUMBER || function >= MDU_FN_NEGATE
               ? MDU_REAL
               : MDU_INTEGER;
}

/* A real keeps the format of the first float that it comes from, for isnormal() and ulps(). */
static void inherit(const mdu_parser *p, mdu_node *node, unsigned operands) {
    node->is_whole = true;
    for (unsigned back = 0; back < operands; back++) {
        const mdu_node *operand = mdu_last_node(p, back);
        node->is_whole &= is_whole(operand);
        if (mdu_format_of(operand).kind == MDU_AS_FLOAT)
            node->format = operand->format;
    }
}

bool mdu_emit_function(mdu_parser *p, mdu_function function, unsigned arity,
                       const mdu_format *format) {
    mdu_node node = blank_node(arity == 1 ? MDU_OP_FUNCTION1 : MDU_OP_FUNCTION2, function,
                               type_of_function(function));
    inherit(p, &node, arity);
    node.is_whole = (node.is_whole && function < MDU_FN_FLOOR) || function == MDU_FN_NUMBER ||
                    (function >= MDU_FN_FLOOR && function <= MDU_FN_TRUNC);
    node.format = format ? *format : node.format;
    if (function == MDU_FN_ISNORMAL && node.format.kind != MDU_AS_FLOAT)
        node.format = MDU_DOUBLE;
    return insert(p, 0, node);
}

bool mdu_emit_quotient(mdu_parser *p, int64_t denominator, mdu_rounding rounding) {
    mdu_node node = blank_node(MDU_OP_FUNCTION1, MDU_FN_FROM_RATIO, MDU_REAL);
    node.is_whole = true;
    node.format.rounding = (uint8_t)rounding;
    memcpy(node.ratio, &(mdu_ratio){1, denominator}, sizeof node.ratio);
    return insert(p, 0, node);
}

/* Rounded down, a sum that cancels is -0. So a + b is then taken as -(-a - b). */
bool mdu_emit_rounding(mdu_parser *p, mdu_format format) {
    const mdu_node *sum = mdu_last_node(p, 0);
    if (format.rounding == MDU_TO_FLOOR && mdu_is_real_sum(sum)) {
        mdu_function opposite = sum->argument == MDU_FN_ADD ? MDU_FN_SUBTRACT : MDU_FN_ADD;
        p->expr.count--;
        p->depth++;
        if (!insert(p, 1, blank_node(MDU_OP_FUNCTION1, MDU_FN_NEGATE, MDU_REAL)) ||
            !mdu_emit_function(p, opposite, 2, NULL) ||
            !mdu_emit_function(p, MDU_FN_NEGATE, 1, NULL))
            return false;
    }
    return mdu_emit_function(p, MDU_FN_ROUND, 1, &format);
}

static bool all_of_type(mdu_parser *p, unsigned count, mdu_type type, const char *user) {
    while (count--)
        if (!mdu_make_type(p, count, type, user))
            return false;
    return true;
}

/* The operator's function for operands of this type, or 0 if it has none. */
static mdu_function function_for(mdu_op op, mdu_type type) {
    static const uint8_t on_reals[MDU_OP_CHOOSE] = {[MDU_OP_NEGATE] = MDU_FN_NEGATE,
                                                    [MDU_OP_ABS] = MDU_FN_ABS,
                                                    [MDU_OP_MULTIPLY] = MDU_FN_MULTIPLY,
                                                    [MDU_OP_DIVIDE] = MDU_FN_DIVIDE,
                                                    [MDU_OP_REMAINDER] = MDU_FN_REMAINDER,
                                                    [MDU_OP_ADD] = MDU_FN_ADD,
                                                    [MDU_OP_SUBTRACT] = MDU_FN_SUBTRACT,
                                                    [MDU_OP_LESS] = MDU_FN_LESS,
                                                    [MDU_OP_LESS_EQUAL] = MDU_FN_LESS_EQUAL,
                                                    [MDU_OP_GREATER] = MDU_FN_GREATER,
                                                    [MDU_OP_GREATER_EQUAL] = MDU_FN_GREATER_EQUAL,
                                                    [MDU_OP_EQUAL] = MDU_FN_EQUAL,
                                                    [MDU_OP_NOT_EQUAL] = MDU_FN_NOT_EQUAL,
                                                    [MDU_OP_MIN] = MDU_FN_MIN,
                                                    [MDU_OP_MAX] = MDU_FN_MAX};
    static const uint8_t on_text[MDU_OP_CHOOSE] = {[MDU_OP_ADD] = MDU_FN_JOIN,
                                                   [MDU_OP_EQUAL] = MDU_FN_SAME_TEXT,
                                                   [MDU_OP_NOT_EQUAL] = MDU_FN_OTHER_TEXT};
    return (mdu_function)(type == MDU_REAL ? on_reals[op] : type == MDU_TEXT ? on_text[op] : 0);
}

bool mdu_emit_operator(mdu_parser *p, mdu_op op, unsigned argument, const char *user) {
    unsigned count = op == MDU_OP_CHOOSE ? 2 : mdu_op_arity(op);
    mdu_type first = (mdu_type)mdu_last_node(p, count - 1)->type;
    mdu_type last = (mdu_type)mdu_last_node(p, 0)->type, type = first > last ? first : last;
    if (op == MDU_OP_CHOOSE) {
        mdu_node node = blank_node(op, 0, type);
        if (!mdu_make_type(p, 2, MDU_INTEGER, "the test before '?'") ||
            !all_of_type(p, 2, type, "with text on one side of ':', the other"))
            return false;
        if (type == MDU_REAL)
            inherit(p, &node, 2);
        return insert(p, 0, node);
    }
    mdu_function function = function_for(op, type);
    if (function && type == MDU_TEXT && first != last)
        return mdu_refuse(p->reader,
                          "%s has text on one side and a number on the other: use decimal(), hex() "
                          "or number()",
                          user);
    if (function)
        return all_of_type(p, count, type, user) && mdu_emit_function(p, function, count, NULL);
    return all_of_type(p, count, MDU_INTEGER, user) &&
           insert(p, 0, blank_node(op, argument, MDU_INTEGER));
}
