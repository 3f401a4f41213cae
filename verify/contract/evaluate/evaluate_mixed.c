/* As evaluate.c, for an expression with reals or text in it. */
#include "verify/contract/evaluate/functions.h"

const char mdu_text_is_unended[] = "reads text that has no NUL";

static const char *load(mdu_typed *value, const mdu_node *node, mdu_scope scope,
                        uint64_t withheld) {
    const char *fault = mdu_leaf_value(&value->integer, node, scope, withheld);
    value->real = node->type == MDU_REAL ? mdu_node_real(node) : 0;
    value->is_rounded = value->text.is_unended = false;
    value->text.length = 0;
    if (node->type == MDU_TEXT && node->op == MDU_OP_NAME) {
        value->text = *mdu_string_in(&value->integer);
    } else if (node->type == MDU_TEXT) {
        value->text.length = node->argument;
        memcpy(value->text.chars, mdu_node_text(node), node->argument);
    }
    return !fault && value->text.is_unended ? mdu_text_is_unended : fault;
}

// NOLINTBEGIN(clang-analyzer-core.*): it cannot know that operands come before their node
static const char *apply(mdu_typed *operands, const mdu_node *node) {
    if (node->op == MDU_OP_FUNCTION1 || node->op == MDU_OP_FUNCTION2)
        return mdu_function_apply(operands, node);
    if (node->op == MDU_OP_CHOOSE) {
        operands[0] = operands[mdu_wide_zero(operands->integer) ? 2 : 1];
        return NULL;
    }
    mdu_wide integers[] = {operands->integer, operands[mdu_op_arity(node->op) - 1].integer};
    const char *fault = mdu_op_apply(integers, node->op, node->argument);
    operands->integer = integers[0];
    return fault;
}

const char *mdu_mixed_value(mdu_typed *value, const mdu_expr *expr, mdu_scope scope,
                            uint64_t withheld) {
    mdu_typed values[MDU_MIXED_EXPR_DEPTH];
    const char *faults[MDU_MIXED_EXPR_DEPTH];
    size_t top = 0;
    const mdu_node *node = expr->nodes;
    do {
        const char *fault;
        top -= mdu_op_arity(node->op);
        if (!mdu_op_arity(node->op))
            fault = load(values + top, node, scope, withheld);
        else if (!(fault = mdu_needed_fault(&values[top].integer, faults + top, node->op)))
            fault = apply(values + top, node);
        faults[top++] = fault;
    } while (++node < expr->nodes + expr->count);
    *value = values[0];
    return faults[0];
}
// NOLINTEND(clang-analyzer-core.*)
