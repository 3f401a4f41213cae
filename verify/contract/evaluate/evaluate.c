/*
 * Evaluates an expression exactly. Every operand is worked out, and one without a value carries its
 * cause along, which `&&`, `||` and `?:` drop where they do not need that operand.
 */
#include "verify/contract/evaluate/functions.h"

static const char too_large[] = "has a value of more than 256 bits";

static bool is_bcd(mdu_wide a) {
    for (unsigned at = 0, length = mdu_wide_length(a); at < length; at += 4)
        if (mdu_wide_field(&a, at, 4) > 9)
            return false;
    return !mdu_wide_negative(a);
}

static const char *from_bcd(mdu_wide *a) {
    if (!is_bcd(*a))
        return "takes bcd() of what is not packed digits";
    mdu_wide sum = {{0}};
    for (unsigned digit = (mdu_wide_length(*a) + 3) / 4; digit--;) {
        mdu_wide_multiply(&sum, sum, mdu_wide_of(10));
        sum = mdu_wide_add(sum, mdu_wide_of(mdu_wide_field(a, 4 * digit, 4)));
    }
    *a = sum;
    return NULL;
}

static const char *to_bcd(mdu_wide *a) {
    if (mdu_wide_negative(*a))
        return "takes tobcd() of a negative number";
    mdu_wide packed = {{0}}, digit;
    for (unsigned at = 0; !mdu_wide_zero(*a); at += 4) {
        if (at == MDU_WIDE_BITS)
            return too_large;
        *a = mdu_wide_divide(&digit, *a, mdu_wide_of(10));
        packed.limb[at / 32] |= digit.limb[0] << at % 32;
    }
    *a = packed;
    return NULL;
}

static const char *apply_unary(mdu_wide *a, unsigned op, unsigned bits) {
    switch (op) {
    case MDU_OP_NEGATE:
        *a = mdu_wide_negate(*a);
        return NULL;
    case MDU_OP_NOT:
        *a = mdu_wide_of(mdu_wide_zero(*a));
        return NULL;
    case MDU_OP_COMPLEMENT:
        *a = mdu_wide_complement(*a);
        return NULL;
    case MDU_OP_SIGNED:
        *a = mdu_wide_extend(*a, bits, true);
        return NULL;
    case MDU_OP_FIT:
        return mdu_wide_fits(*a, bits, mdu_wide_negative(*a)) ? NULL : "does not fit its place";
    case MDU_OP_ABS:
        *a = mdu_wide_abs(*a);
        return NULL;
    case MDU_OP_ISQRT:
        if (mdu_wide_negative(*a))
            return "takes isqrt() of a negative number";
        *a = mdu_wide_sqrt(*a);
        return NULL;
    case MDU_OP_BCD:
        return from_bcd(a);
    case MDU_OP_TOBCD:
        return to_bcd(a);
    default:
        *a = mdu_wide_of(is_bcd(*a));
        return NULL;
    }
}

static const char *shift(mdu_wide *a, mdu_wide count, bool left) {
    if (mdu_wide_negative(count))
        return "shifts by a negative count";
    unsigned places = mdu_wide_length(count) > 9 ? 512 : count.limb[0];
    if (left)
        return mdu_wide_shift_left(a, *a, places) ? NULL : too_large;
    *a = mdu_wide_shift_right(*a, places);
    return NULL;
}

static const char *divide(mdu_wide *a, mdu_wide b, bool wants_quotient) {
    if (mdu_wide_zero(b))
        return "divides by zero";
    mdu_wide remainder, quotient = mdu_wide_divide(&remainder, *a, b);
    *a = wants_quotient ? quotient : remainder;
    return NULL;
}

static mdu_wide bitwise(mdu_wide a, mdu_wide b, unsigned op) {
    for (unsigned i = 0; i < MDU_WIDE_LIMBS; i++)
        a.limb[i] = op == MDU_OP_AND  ? a.limb[i] & b.limb[i]
                    : op == MDU_OP_OR ? a.limb[i] | b.limb[i]
                                      : a.limb[i] ^ b.limb[i];
    return a;
}

static mdu_wide compare(mdu_wide a, mdu_wide b, unsigned op) {
    int order = mdu_wide_compare(a, b);
    switch (op) {
    case MDU_OP_LESS:
        return mdu_wide_of(order < 0);
    case MDU_OP_LESS_EQUAL:
        return mdu_wide_of(order <= 0);
    case MDU_OP_GREATER:
        return mdu_wide_of(order > 0);
    case MDU_OP_GREATER_EQUAL:
        return mdu_wide_of(order >= 0);
    case MDU_OP_EQUAL:
        return mdu_wide_of(order == 0);
    case MDU_OP_NOT_EQUAL:
        return mdu_wide_of(order != 0);
    default:
        return (order < 0) == (op == MDU_OP_MIN) ? a : b;
    }
}

static const char *apply_binary(mdu_wide *a, mdu_wide b, unsigned op) {
    switch (op) {
    case MDU_OP_MULTIPLY:
        return mdu_wide_multiply(a, *a, b) ? NULL : too_large;
    case MDU_OP_DIVIDE:
    case MDU_OP_REMAINDER:
        return divide(a, b, op == MDU_OP_DIVIDE);
    case MDU_OP_SHIFT_LEFT:
    case MDU_OP_SHIFT_RIGHT:
        return shift(a, b, op == MDU_OP_SHIFT_LEFT);
    case MDU_OP_ADD:
        *a = mdu_wide_add(*a, b);
        return NULL;
    case MDU_OP_SUBTRACT:
        *a = mdu_wide_subtract(*a, b);
        return NULL;
    case MDU_OP_AND:
    case MDU_OP_XOR:
    case MDU_OP_OR:
        *a = bitwise(*a, b, op);
        return NULL;
    case MDU_OP_BOTH:
        *a = mdu_wide_of(!mdu_wide_zero(*a) && !mdu_wide_zero(b));
        return NULL;
    case MDU_OP_EITHER:
        *a = mdu_wide_of(!mdu_wide_zero(*a) || !mdu_wide_zero(b));
        return NULL;
    default:
        *a = compare(*a, b, op);
        return NULL;
    }
}

const char *mdu_op_apply(mdu_wide *operands, unsigned op, unsigned argument) {
    const char *fault = NULL;
    if (op == MDU_OP_CHOOSE)
        operands[0] = operands[mdu_wide_zero(operands[0]) ? 2 : 1];
    else if (mdu_op_arity(op) == 2)
        fault = apply_binary(operands, operands[1], op);
    else
        fault = apply_unary(operands, op, argument);
    return fault || mdu_wide_in_range(operands[0]) ? fault : too_large;
}

// NOLINTBEGIN(clang-analyzer-core.*): it cannot know that operands come before their node
const char *mdu_needed_fault(const mdu_wide *first, const char *const *faults, unsigned op) {
    if (faults[0] || mdu_op_arity(op) == 1)
        return faults[0];
    bool holds = !mdu_wide_zero(*first);
    if (op == MDU_OP_CHOOSE)
        return faults[holds ? 1 : 2];
    return op == (holds ? MDU_OP_EITHER : MDU_OP_BOTH) ? NULL : faults[1];
}

static const char *evaluate(mdu_wide *value, const mdu_expr *expr, mdu_scope scope,
                            uint64_t withheld) {
    mdu_wide values[MDU_EXPR_DEPTH];
    const char *faults[MDU_EXPR_DEPTH];
    size_t top = 0;
    const mdu_node *node = expr->nodes;
    do {
        top -= mdu_op_arity(node->op);
        const char *fault;
        if (!mdu_op_arity(node->op))
            fault = mdu_leaf_value(values + top, node, scope, withheld);
        else if (!(fault = mdu_needed_fault(values + top, faults + top, node->op)))
            fault = mdu_op_apply(values + top, node->op, node->argument);
        faults[top++] = fault;
    } while (++node < expr->nodes + expr->count);
    *value = values[0];
    return faults[0];
}
// NOLINTEND(clang-analyzer-core.*)

static const char *evaluate_mixed(mdu_wide *value, const mdu_expr *expr, mdu_scope scope,
                                  uint64_t withheld) {
    mdu_typed typed;
    const char *fault = mdu_mixed_value(&typed, expr, scope, withheld);
    *value = typed.integer;
    return fault;
}

const char *mdu_expr_value(mdu_wide *value, const mdu_expr *expr, mdu_scope scope) {
    return (expr->is_mixed ? evaluate_mixed : evaluate)(value, expr, scope, 0);
}

bool mdu_expr_needs(const mdu_expr *expr, mdu_scope scope, uint64_t names) {
    mdu_wide value;
    return expr->names & names &&
           (expr->is_mixed ? evaluate_mixed : evaluate)(&value, expr, scope, names);
}

/* In one step, however long the operand. */
static mdu_expr operand_nodes(const mdu_expr *expr, unsigned which) {
    mdu_node *last = expr->nodes + expr->count - 2;
    for (unsigned later = mdu_op_arity(last[1].op) - 1; later > which; later--)
        last -= last->size;
    return (mdu_expr){
        .nodes = last + 1 - last->size, .count = last->size, .is_mixed = expr->is_mixed};
}

mdu_expr mdu_expr_operand(const mdu_expr *expr, unsigned which) {
    mdu_expr operand = operand_nodes(expr, which);
    for (uint32_t i = 0; i < operand.count; i++)
        if (operand.nodes[i].op == MDU_OP_NAME)
            operand.names |= (uint64_t)1 << operand.nodes[i].argument;
    return operand;
}

static bool operand_holds(const mdu_expr *expr, unsigned which, mdu_scope scope) {
    mdu_expr operand = operand_nodes(expr, which);
    mdu_wide value;
    return !mdu_expr_value(&value, &operand, scope) && !mdu_wide_zero(value);
}

bool mdu_expr_blame(mdu_expr *equality, const mdu_expr *expr, mdu_scope scope) {
    /* Each level costs an evaluation, so an endless chain is not followed to its end. */
    *equality = *expr;
    for (unsigned level = 0; level < MDU_EXPR_DEPTH; level++) {
        unsigned op = equality->nodes[equality->count - 1].op, which = 1;
        unsigned function = mdu_expr_last(equality)->argument;
        if (op == MDU_OP_BOTH)
            which = operand_holds(equality, 0, scope);
        else if (op == MDU_OP_CHOOSE)
            which = operand_holds(equality, 0, scope) ? 1 : 2;
        else if (op == MDU_OP_FUNCTION2)
            return function == MDU_FN_EQUAL || function == MDU_FN_SAME ||
                   function == MDU_FN_SAME_TEXT;
        else if (op != MDU_OP_EITHER)
            return op == MDU_OP_EQUAL;
        *equality = operand_nodes(equality, which);
    }
    return false;
}
