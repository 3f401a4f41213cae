/*
 * Makes floor(), ceil() and trunc() of decimal arithmetic exact. No double is a tenth, so
 * floor(a * 0.1) would be one short at each multiple of 10. The operand is therefore written anew
 * over one denominator, as a * 1 / 10, and the only step that rounds is the last.
 */
#include "verify/contract/read/parser.h"

enum {
    MAX_TERMS = 2048 /* bounds the recursion */
};

/* Denominators are positive, and 0 stands for one that does not fit. */
static int64_t product(int64_t a, int64_t b) {
    int64_t result;
    return __builtin_mul_overflow(a, b, &result) || result == INT64_MIN ? 0 : result;
}

static int64_t size_of(int64_t a) {
    return a < 0 ? -a : a;
}

static int64_t common_divisor(int64_t a, int64_t b) {
    return (int64_t)mdu_common_divisor((uint64_t)size_of(a), (uint64_t)size_of(b));
}

static int64_t common_multiple(int64_t a, int64_t b) {
    return a && b ? product(a / common_divisor(a, b), b) : 0;
}

static mdu_ratio ratio_of(const mdu_node *node) {
    return node->op == MDU_OP_LITERAL && node->type == MDU_REAL ? mdu_node_ratio(node)
                                                                : (mdu_ratio){0};
}

static mdu_ratio reduced(int64_t top, int64_t bottom) {
    int64_t divisor = bottom ? common_divisor(top, bottom) * (bottom < 0 ? -1 : 1) : 0;
    return divisor ? (mdu_ratio){top / divisor, bottom / divisor} : (mdu_ratio){top, 0};
}

static mdu_ratio times(mdu_ratio a, mdu_ratio b) {
    int64_t top = product(a.top, b.top);
    return reduced(top, top || !a.top || !b.top ? product(a.bottom, b.bottom) : 0);
}

static mdu_ratio plus(mdu_ratio a, mdu_ratio b) {
    int64_t bottom = common_multiple(a.bottom, b.bottom), top;
    if (!bottom || __builtin_mul_overflow(a.top, bottom / a.bottom, &a.top) ||
        __builtin_mul_overflow(b.top, bottom / b.bottom, &b.top) ||
        __builtin_add_overflow(a.top, b.top, &top) || top == INT64_MIN)
        return (mdu_ratio){0};
    return reduced(top, bottom);
}

/* The function of a real node, or -1. */
static int function_of(const mdu_node *node) {
    return node->op == MDU_OP_FUNCTION1 || node->op == MDU_OP_FUNCTION2 ? node->argument : -1;
}

/* Its last operand, and the one before that; the same one if it has no other. */
static const mdu_node *right_of(const mdu_node *node) {
    return node - 1;
}

static const mdu_node *left_of(const mdu_node *node) {
    return node - 1 - (mdu_op_arity(node->op) > 1 ? node[-1].size : 0);
}

mdu_ratio mdu_folded_ratio(const mdu_node *node) {
    mdu_ratio a = ratio_of(left_of(node)), b = ratio_of(right_of(node)), minus = {-1, 1};
    switch (function_of(node)) {
    case MDU_FN_TO_REAL:
        return (mdu_ratio){(int64_t)mdu_wide_low(node[-1].constant),
                           mdu_wide_fits(node[-1].constant, 63, true)};
    case MDU_FN_NEGATE:
        return times(a, minus);
    case MDU_FN_ADD:
        return plus(a, b);
    case MDU_FN_SUBTRACT:
        return plus(a, times(b, minus));
    case MDU_FN_MULTIPLY:
        return times(a, b);
    case MDU_FN_DIVIDE:
        return b.bottom ? times(a, (mdu_ratio){b.bottom, b.top}) : b;
    default:
        return (mdu_ratio){0};
    }
}

/* The operator that a node stands for, if a factor on its operands is one on its value; else 0. */
static mdu_op linear_operator(const mdu_node *node) {
    static const uint8_t operators[MDU_FN_FLOOR] = {
        [MDU_FN_NEGATE] = MDU_OP_NEGATE,     [MDU_FN_ABS] = MDU_OP_ABS, [MDU_FN_ADD] = MDU_OP_ADD,
        [MDU_FN_SUBTRACT] = MDU_OP_SUBTRACT, [MDU_FN_MIN] = MDU_OP_MIN, [MDU_FN_MAX] = MDU_OP_MAX};
    int function = function_of(node);
    return node->op == MDU_OP_CHOOSE                  ? MDU_OP_CHOOSE
           : function >= 0 && function < MDU_FN_FLOOR ? (mdu_op)operators[function]
                                                      : (mdu_op)0;
}

static bool divides_by_a_constant(const mdu_node *node) {
    mdu_ratio divisor = function_of(node) == MDU_FN_DIVIDE ? ratio_of(node - 1) : (mdu_ratio){0};
    return divisor.top && divisor.bottom;
}

static bool is_power_of_2(int64_t a) {
    return !(a & (a - 1));
}

/* What clears the constant fractions out of a value. Sets *rounds if its doubles have lost one.
 */
static int64_t denominator(const mdu_node *node, bool *rounds) {
    int function = function_of(node);
    mdu_ratio exact = ratio_of(node);
    if (exact.bottom) {
        *rounds |= !is_power_of_2(exact.bottom) ||
                   size_of(exact.top) > (int64_t)MDU_EXACT_INTEGERS ||
                   mdu_node_real(node) * (double)exact.bottom != (double)exact.top;
        return exact.bottom;
    }
    if (function == MDU_FN_FROM_FIXED)
        return node->format.fraction_bits < 63 ? (int64_t)1 << node->format.fraction_bits : 0;
    if (!linear_operator(node) && function != MDU_FN_MULTIPLY && function != MDU_FN_DIVIDE)
        return 1;
    int64_t right = denominator(right_of(node), rounds);
    int64_t left = mdu_op_arity(node->op) > 1 ? denominator(left_of(node), rounds) : right;
    if (divides_by_a_constant(node)) {
        right = size_of(ratio_of(right_of(node)).top);
        *rounds |= !is_power_of_2(right);
    } else if (function == MDU_FN_DIVIDE) {
        return common_multiple(left, right) != 0;
    }
    return linear_operator(node) ? common_multiple(left, right) : product(left, right);
}

static int64_t denominator_of(const mdu_node *node) {
    bool unused = false;
    return denominator(node, &unused);
}

static bool push_copy(mdu_parser *p, const mdu_node *last) {
    for (const mdu_node *node = last + 1 - last->size; node <= last; node++)
        if (!mdu_push_node(p, *node))
            return false;
    return true;
}

static bool push_integer(mdu_parser *p, int64_t value) {
    return mdu_push_leaf(p, MDU_OP_CONSTANT, 0,
                         mdu_wide_extend(mdu_wide_of((uint64_t)value), 64, true));
}

static bool multiply_by(mdu_parser *p, int64_t factor) {
    return factor == 1 || (push_integer(p, factor) && mdu_emit_operator(p, MDU_OP_MULTIPLY, 0, ""));
}

/*
 * Adds the node's value times `scale`, which is a multiple of its denominator. That is an integer,
 * unless it has a float or a function of reals in it.
 */
static bool push_scaled(mdu_parser *p, const mdu_node *node, int64_t scale) {
    int function = function_of(node);
    if (ratio_of(node).bottom)
        return push_integer(p, ratio_of(node).top) && multiply_by(p, scale / ratio_of(node).bottom);
    if (function == MDU_FN_TO_REAL || function == MDU_FN_FROM_FIXED)
        return push_copy(p, node - 1) && multiply_by(p, scale >> node->format.fraction_bits);
    if (!linear_operator(node) && function != MDU_FN_MULTIPLY && function != MDU_FN_DIVIDE)
        return push_copy(p, node) &&
               (function != MDU_FN_FROM_RATIO || mdu_make_type(p, 0, MDU_INTEGER, "")) &&
               multiply_by(p, scale);
    const mdu_node *left = left_of(node), *right = right_of(node);
    if (linear_operator(node))
        return (node->op != MDU_OP_CHOOSE || push_copy(p, left - left->size)) &&
               (left == right || push_scaled(p, left, scale)) && push_scaled(p, right, scale) &&
               mdu_emit_operator(p, linear_operator(node), 0, "");
    if (function == MDU_FN_MULTIPLY) {
        int64_t own = denominator_of(left);
        // NOLINTNEXTLINE(clang-analyzer-core.DivideZero): the whole has a denominator, so this has
        return push_scaled(p, left, own) && push_scaled(p, right, scale / own) &&
               mdu_emit_operator(p, MDU_OP_MULTIPLY, 0, "");
    }
    if (divides_by_a_constant(node)) {
        mdu_ratio divisor = ratio_of(right);
        return push_scaled(p, left, scale / size_of(divisor.top)) &&
               multiply_by(p, divisor.top < 0 ? -divisor.bottom : divisor.bottom);
    }
    int64_t common = common_multiple(denominator_of(left), denominator_of(right));
    return push_scaled(p, left, common) && multiply_by(p, scale) &&
           mdu_make_type(p, 0, MDU_REAL, "") && push_scaled(p, right, common) &&
           mdu_emit_operator(p, MDU_OP_DIVIDE, 0, "");
}

bool mdu_emit_whole_part(mdu_parser *p, mdu_function function) {
    const mdu_node *operand = mdu_last_node(p, 0);
    uint32_t size = operand->size;
    bool rounds = false;
    int64_t bottom = size <= MAX_TERMS ? denominator(operand, &rounds) : 0;
    if (!bottom || !rounds)
        return mdu_emit_function(p, function, 1, NULL);
    mdu_format format = operand->format;
    mdu_node *copy = mdu_reader_allocate(p->reader, size * sizeof *copy);
    if (!copy)
        return false;
    memcpy(copy, operand + 1 - size, size * sizeof *copy);
    p->expr.count -= size;
    p->depth--;
    if (!push_scaled(p, copy + size - 1, bottom))
        return false;
    if (mdu_last_node(p, 0)->type == MDU_REAL)
        return push_integer(p, bottom) && mdu_emit_operator(p, MDU_OP_DIVIDE, 0, "") &&
               mdu_emit_function(p, function, 1, &format);
    return mdu_emit_quotient(p, bottom,
                             function == MDU_FN_FLOOR  ? MDU_TO_FLOOR
                             : function == MDU_FN_CEIL ? MDU_TO_CEIL
                                                       : MDU_TO_ZERO);
}
