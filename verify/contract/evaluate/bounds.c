#include "verify/contract/evaluate/bounds.h"

#include "verify/contract/evaluate/functions.h"

static mdu_bounds between(mdu_wide a, mdu_wide b) {
    return mdu_wide_compare(a, b) <= 0 ? (mdu_bounds){a, b} : (mdu_bounds){b, a};
}

static mdu_bounds joined(mdu_bounds a, mdu_bounds b) {
    return (mdu_bounds){between(a.low, b.low).low, between(a.high, b.high).high};
}

static mdu_bounds of_bits(unsigned bits, bool is_signed) {
    mdu_wide high = mdu_wide_ones(bits - is_signed);
    return (mdu_bounds){is_signed ? mdu_wide_complement(high) : mdu_wide_of(0), high};
}

static mdu_bounds anything(void) {
    return of_bits(MDU_WIDE_BITS + 1, true);
}

static bool within(mdu_bounds a, unsigned bits, bool is_signed) {
    return mdu_wide_fits(a.low, bits, is_signed) && mdu_wide_fits(a.high, bits, is_signed);
}

static mdu_bounds not_negative(mdu_bounds a) {
    mdu_wide zero = mdu_wide_of(0);
    return (mdu_bounds){between(a.low, zero).high, between(a.high, zero).high};
}

/* For an operation that only rises or only falls with each operand. */
static mdu_bounds at_corners(mdu_bounds a, mdu_bounds b, unsigned op) {
    mdu_bounds result = a;
    for (unsigned corner = 0; corner < 4; corner++) {
        mdu_wide operands[2] = {corner & 1 ? a.high : a.low, corner & 2 ? b.high : b.low};
        if (mdu_op_apply(operands, op, 0))
            return anything();
        mdu_bounds value = {operands[0], operands[0]};
        result = corner ? joined(result, value) : value;
    }
    return result;
}

static mdu_bounds either_sign(mdu_bounds a) {
    return joined(a, at_corners(a, a, MDU_OP_NEGATE));
}

static mdu_bounds up_to(mdu_bounds a) {
    return joined(a, of_bits(0, false));
}

static mdu_bounds bitwise(mdu_bounds a, mdu_bounds b, unsigned op) {
    bool a_signed = mdu_wide_negative(a.low), b_signed = mdu_wide_negative(b.low);
    if (op == MDU_OP_AND && !(a_signed && b_signed))
        return up_to(a_signed ? b : b_signed ? a : at_corners(a, b, MDU_OP_MIN));
    mdu_bounds both = joined(a, b);
    return of_bits(mdu_wide_range_bits(both.low, both.high), a_signed || b_signed);
}

/* A real or text counts as 0. In words, a greater whole number is worked out exactly. */
static mdu_bounds of_mixed(const mdu_node *node, bool in_words) {
    if (node->type != MDU_INTEGER)
        return of_bits(0, false);
    if (node->argument == MDU_FN_TO_INTEGER)
        return in_words ? of_bits(MDU_WHOLE_REAL_BITS, true) : anything();
    if (node->argument == MDU_FN_FLOAT_BITS)
        return of_bits(1U + node->format.exponent_bits + node->format.fraction_bits, false);
    return of_bits(node->argument == MDU_FN_BITLEN || node->argument == MDU_FN_LEN ? 9 : 1, false);
}

static mdu_bounds of_operation(const mdu_bounds *operands, const mdu_node *node) {
    mdu_bounds a = operands[0], b = operands[mdu_op_arity(node->op) - 1];
    switch (node->op) {
    case MDU_OP_NEGATE:
    case MDU_OP_COMPLEMENT:
    case MDU_OP_MULTIPLY:
    case MDU_OP_ADD:
    case MDU_OP_SUBTRACT:
    case MDU_OP_MIN:
    case MDU_OP_MAX:
        return at_corners(a, b, node->op);
    case MDU_OP_SHIFT_LEFT:
    case MDU_OP_SHIFT_RIGHT:
        return at_corners(a, not_negative(b), node->op);
    case MDU_OP_ISQRT:
    case MDU_OP_TOBCD:
        return at_corners(not_negative(a), b, node->op);
    case MDU_OP_SIGNED: /* of no bits, while the widths of a contract are still being read */
        return of_bits(node->argument ? node->argument : 1, true);
    case MDU_OP_FIT:
        return a;
    case MDU_OP_ABS:
        return not_negative(either_sign(a));
    case MDU_OP_BCD:
    case MDU_OP_REMAINDER:
        return up_to(a);
    case MDU_OP_DIVIDE:
        return mdu_wide_negative(b.low) ? either_sign(a) : up_to(a);
    case MDU_OP_AND:
    case MDU_OP_XOR:
    case MDU_OP_OR:
        return bitwise(a, b, node->op);
    case MDU_OP_CHOOSE:
        return joined(operands[1], b);
    default:
        return of_bits(1, false);
    }
}

/* Whether the low bits of the result follow from the operands' low bits, whatever their signs. */
static bool ignores_signs(unsigned op) {
    return op == MDU_OP_NEGATE || op == MDU_OP_NOT || op == MDU_OP_COMPLEMENT ||
           op == MDU_OP_SIGNED || op == MDU_OP_MULTIPLY || op == MDU_OP_ADD ||
           op == MDU_OP_SUBTRACT || op == MDU_OP_AND || op == MDU_OP_XOR || op == MDU_OP_OR ||
           op == MDU_OP_BOTH || op == MDU_OP_EITHER || op == MDU_OP_CHOOSE;
}

/* Whether words of this size can do the node's work; if so, notes how to read its operands. */
static bool fits_words(mdu_node *node, const mdu_bounds *operands, mdu_bounds result,
                       unsigned bits) {
    if (!within(result, bits, mdu_wide_negative(result.low)))
        return false;
    unsigned arity = mdu_op_arity(node->op);
    node->is_signed = mdu_wide_negative(result.low);
    if (!arity || ignores_signs(node->op))
        return node->op != MDU_OP_SIGNED || node->argument <= bits;
    bool shifts = node->op == MDU_OP_SHIFT_LEFT || node->op == MDU_OP_SHIFT_RIGHT;
    mdu_bounds read = shifts ? operands[0] : joined(operands[0], operands[arity - 1]);
    node->is_signed = mdu_wide_negative(read.low);
    if (shifts && mdu_wide_compare(operands[1].high, mdu_wide_of(bits)) >= 0 && bits == 32)
        return false;
    return within(read, bits, node->is_signed);
}

/*
 * A count that comes from a byte could be 255, and seldom is. So the widest words take counts that
 * leave a quarter of their bits for later steps, or failing that, as many as fit.
 */
static void cap_shift(mdu_node *node, mdu_bounds *operands, unsigned bits, bool is_widest) {
    unsigned used = mdu_wide_range_bits(operands[0].low, operands[0].high);
    unsigned cap = used <= bits / 2 ? bits * 3 / 4 - used : used < bits ? bits - 1 - used : 0;
    node->argument = (uint8_t)(bits - 1);
    if (!is_widest || mdu_wide_compare(operands[1].high, mdu_wide_of(bits - used)) < 0)
        return;
    node->argument = (uint8_t)cap;
    operands[1] = (mdu_bounds){mdu_wide_of(0), mdu_wide_of(cap)};
}

/* With `bits` not 0 it writes to the nodes, and gives anything() if such words will not do. */
static mdu_bounds walk(const mdu_expr *expr, const mdu_variable *variables,
                       const mdu_bounds *registers, unsigned bits) {
    mdu_bounds stack[MDU_EXPR_DEPTH], result = anything();
    size_t top = 0;
    for (mdu_node *node = expr->nodes; node < expr->nodes + expr->count; node++) {
        top -= mdu_op_arity(node->op);
        if (bits && node->op == MDU_OP_SHIFT_LEFT)
            cap_shift(node, stack + top, bits, bits == MDU_WIDEST_WORD || expr->is_mixed);
        if (bits && node->type == MDU_TEXT)
            return anything();
        if (mdu_node_is_mixed(node))
            result = of_mixed(node, bits != 0);
        else if (node->op == MDU_OP_CONSTANT)
            result = (mdu_bounds){node->constant, node->constant};
        else if (node->op == MDU_OP_NAME)
            result = (mdu_bounds){variables[node->argument].low, variables[node->argument].high};
        else if (node->op == MDU_OP_REGISTER)
            result = registers ? registers[node->argument] : of_bits(16, false);
        else
            result = of_operation(stack + top, node);
        if (bits && (top == MDU_WORD_EXPR_DEPTH || !fits_words(node, stack + top, result, bits)))
            return anything();
        stack[top++] = result;
    }
    return result;
}

static bool is_point(mdu_bounds a) {
    return !mdu_wide_compare(a.low, a.high);
}

static bool holds_zero(mdu_bounds a) {
    return (mdu_wide_negative(a.low) || mdu_wide_zero(a.low)) && !mdu_wide_negative(a.high);
}

static mdu_bounds truth(bool may_be_false, bool may_be_true) {
    return (mdu_bounds){mdu_wide_of(!may_be_false), mdu_wide_of(may_be_true)};
}

static mdu_bounds truth_of(mdu_bounds a) {
    return truth(holds_zero(a), !is_point(a) || !holds_zero(a));
}

/* Closer than of_operation. False if the operation may have no value. */
static bool of_test(mdu_bounds *operands, const mdu_node *node) {
    unsigned op = node->op, arity = mdu_op_arity(op);
    mdu_bounds a = operands[0], b = operands[arity - 1];
    if (is_point(a) && is_point(b) && arity < 3) {
        mdu_wide values[] = {a.low, b.low};
        bool has_value = !mdu_op_apply(values, op, node->argument);
        *operands = (mdu_bounds){values[0], values[0]};
        return has_value;
    }
    if (op >= MDU_OP_LESS && op <= MDU_OP_GREATER_EQUAL) {
        *operands = at_corners(a, b, op);
    } else if (op == MDU_OP_BOTH || op == MDU_OP_EITHER) {
        *operands = at_corners(truth_of(a), truth_of(b), op);
    } else if (op == MDU_OP_NOT) {
        *operands = at_corners(truth_of(a), b, op);
    } else if (op == MDU_OP_EQUAL || op == MDU_OP_NOT_EQUAL) {
        bool may_equal = holds_zero(at_corners(a, b, MDU_OP_SUBTRACT));
        *operands = op == MDU_OP_EQUAL ? truth(true, may_equal) : truth(may_equal, true);
    } else if (op == MDU_OP_SIGNED && within(a, node->argument, true)) {
        *operands = a;
    } else if (op == MDU_OP_SIGNED && within(a, node->argument, false) &&
               !mdu_wide_fits(a.low, node->argument, true)) {
        *operands = (mdu_bounds){mdu_wide_extend(a.low, node->argument, true),
                                 mdu_wide_extend(a.high, node->argument, true)};
    } else {
        *operands = of_operation(operands, node);
    }
    if (op == MDU_OP_DIVIDE || op == MDU_OP_REMAINDER)
        return !holds_zero(b);
    if (op == MDU_OP_SHIFT_LEFT || op == MDU_OP_SHIFT_RIGHT || op == MDU_OP_ISQRT ||
        op == MDU_OP_TOBCD)
        if (mdu_wide_negative(b.low))
            return false;
    return op != MDU_OP_BCD && within(*operands, MDU_WIDE_BITS, true);
}

mdu_truth mdu_expr_truth_within(const mdu_expr *expr, const mdu_bounds *variables) {
    mdu_bounds stack[MDU_EXPR_DEPTH];
    size_t top = 0;
    stack[0] = anything();
    if (expr->is_mixed)
        return MDU_MAY_HAVE_NO_VALUE;
    for (const mdu_node *node = expr->nodes; node < expr->nodes + expr->count; node++, top++) {
        top -= mdu_op_arity(node->op);
        if (node->op == MDU_OP_CONSTANT)
            stack[top] = (mdu_bounds){node->constant, node->constant};
        else if (node->op == MDU_OP_NAME)
            stack[top] = variables[node->argument];
        else if (node->op == MDU_OP_REGISTER || !of_test(stack + top, node))
            return MDU_MAY_HAVE_NO_VALUE;
    }
    return is_point(stack[0]) && holds_zero(stack[0]) ? MDU_IS_FALSE : MDU_MAY_HOLD;
}

mdu_bounds mdu_expr_bounds(const mdu_expr *expr, const mdu_variable *variables,
                           const mdu_bounds *registers) {
    return walk(expr, variables, registers, 0);
}

void mdu_expr_choose_words(mdu_expr *expr, const mdu_variable *variables) {
    unsigned widest = expr->is_mixed ? 64 : MDU_WIDEST_WORD;
    for (unsigned bits = expr->is_mixed ? 64 : 32; bits <= widest && !expr->word_bits; bits *= 2) {
        mdu_bounds result = walk(expr, variables, NULL, bits);
        expr->is_signed = mdu_wide_negative(result.low);
        if (within(result, bits, expr->is_signed))
            expr->word_bits = (uint8_t)bits;
    }
}
