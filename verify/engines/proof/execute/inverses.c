/*
 * A contract may state a quotient, a root or a number's digits by the inverse operation, as in
 * `q * b + r == a`. A solver cannot see through that. So each such value is said a second way,
 * which is true by arithmetic alone, and which needs no product once the output is known for what
 * it is.
 */
#include "verify/engines/proof/execute/formula.h"

/* It reads only inputs, and has no quotient of its own. */
static bool is_of_inputs(const mdu_evaluation *e, const mdu_expr *part) {
    bool any = false;
    for (const mdu_node *node = part->nodes; node < part->nodes + part->count; node++) {
        any |= node->op == MDU_OP_NAME;
        if (node->op == MDU_OP_REGISTER || node->op == MDU_OP_DIVIDE || mdu_node_is_mixed(node) ||
            (node->op == MDU_OP_NAME && node->argument >= e->p->task->contract->input_count))
            return false;
    }
    return any;
}

static mdu_word value_of(mdu_evaluation *e, const mdu_expr *part) {
    return mdu_formula_of(e->p, e->clause, part, e->state, NULL).word;
}

/* The next of the line's parts that read only inputs, going back from *end. False if none is left.
 */
static bool next_of_inputs(mdu_evaluation *e, mdu_word *value, uint32_t *end) {
    while (*end) {
        mdu_expr part = mdu_part_at(e->expr, --*end);
        if (!is_of_inputs(e, &part))
            continue;
        *end -= part.count - 1;
        *value = value_of(e, &part);
        if (value->width <= MDU_WIDE_BITS / 2)
            return true;
    }
    return false;
}

/* In at least one of that many lanes. */
static bool is_common(mdu_evaluation *e, mdu_bit bit, mdu_bit within, unsigned one_in) {
    mdu_bit care = mdu_and(e->c, e->question->care, within);
    return one_in * mdu_patterns_count(&e->p->patterns, mdu_and(e->c, care, bit)) >=
           mdu_patterns_count(&e->p->patterns, care);
}

/* Where q is a / b, q * b is a - a % b, and (q + 1) * b is b more. Simulation picks a. */
void mdu_undo_division(mdu_evaluation *e, mdu_word *product, const mdu_word *q, const mdu_word *b) {
    mdu_circuit *c = e->c;
    mdu_bit has_value = mdu_word_nonzero(c, b);
    const mdu_word before = *product, zero = mdu_word_number(0), one = mdu_word_number(1);
    mdu_word a;
    for (uint32_t end = e->expr->count; next_of_inputs(e, &a, &end);) {
        if (mdu_words_are_identical(&a, b))
            continue;
        mdu_word quotient = mdu_word_divide(c, &a, b, false, MDU_OF_INPUTS);
        mdu_word remainder = mdu_word_divide(c, &a, b, true, MDU_OF_INPUTS);
        mdu_word multiple = mdu_word_subtract(c, &a, &remainder);
        for (unsigned more = 0; more < 2; more++) {
            mdu_bit is_it = mdu_word_equal(c, q, &quotient);
            if (is_common(e, is_it, has_value, 2))
                *product = mdu_word_choice(c, is_it, &multiple, product);
            quotient = mdu_word_add(c, &quotient, &one);
            multiple = mdu_word_add(c, &multiple, b);
        }
    }
    if (!mdu_words_are_identical(product, &before))
        *product = mdu_word_choice(c, has_value, product, &zero);
}

/* Where r is the root of a, r * r is a less the root's remainder. Its neighbours' squares follow.
 */
void mdu_undo_root(mdu_evaluation *e, mdu_word *square, const mdu_word *r) {
    mdu_circuit *c = e->c;
    const mdu_word zero = mdu_word_number(0), one = mdu_word_number(1);
    mdu_word a;
    for (uint32_t end = e->expr->count; next_of_inputs(e, &a, &end);) {
        a = mdu_word_field(&a, 0, a.width - 1, false);
        const mdu_word *result = mdu_operate(c, MDU_ROOT, &a, &zero, MDU_OF_INPUTS)->result;
        mdu_word root = mdu_word_subtract(c, &result[0], &one);
        mdu_word known = mdu_word_subtract(c, &a, &result[1]),
                 step = mdu_word_add(c, &root, &result[0]);
        known = mdu_word_subtract(c, &known, &step);
        for (int offset = -1; offset <= 2; offset++) {
            mdu_word next = offset < 0 ? result[0] : mdu_word_add(c, &root, &one);
            mdu_bit is_it = mdu_word_equal(c, r, &root);
            if (is_common(e, is_it, MDU_TRUE, 8))
                *square = mdu_word_choice(c, is_it, &known, square);
            step = mdu_word_add(c, &root, &next);
            known =
                offset < 0 ? mdu_word_subtract(c, &a, &result[1]) : mdu_word_add(c, &known, &step);
            root = next;
        }
    }
}

/* k for the constant 10^k, and otherwise -1. */
static int power_of_ten(const mdu_node *node) {
    mdu_wide power = mdu_wide_of(1);
    for (int k = 0; node->op == MDU_OP_CONSTANT && k < MDU_DECIMAL_BITS / 4; k++) {
        if (!mdu_wide_compare(power, node->constant))
            return k;
        mdu_wide_multiply(&power, power, mdu_wide_of(10));
    }
    return -1;
}

static const mdu_node *left_of(const mdu_node *node) {
    return node - 1 - node[-1].size;
}

/* The terms of a sum, each by the power of ten that it is weighted with. */
typedef struct {
    const mdu_node *term[MDU_DECIMAL_BITS / 4];
    unsigned count;
} weighted_sum;

static bool collect(weighted_sum *sum, const mdu_node *node, int place, unsigned depth) {
    if (place >= MDU_DECIMAL_BITS / 4 || depth > MDU_DECIMAL_BITS)
        return false;
    if (node->op == MDU_OP_ADD)
        return collect(sum, left_of(node), place, depth + 1) &&
               collect(sum, node - 1, place, depth + 1);
    if (node->op == MDU_OP_MULTIPLY && power_of_ten(node - 1) >= 0)
        return collect(sum, left_of(node), place + power_of_ten(node - 1), depth + 1);
    if (node->op == MDU_OP_MULTIPLY && power_of_ten(left_of(node)) >= 0)
        return collect(sum, node - 1, place + power_of_ten(left_of(node)), depth + 1);
    if (sum->term[place])
        return false;
    sum->term[place] = node;
    sum->count += node->op == MDU_OP_BCD ? MDU_MIN_DIGIT_TERMS : 1;
    return true;
}

static mdu_expr part_of(const mdu_evaluation *e, const mdu_node *node) {
    return mdu_part_at(e->expr, (uint32_t)(node - e->expr->nodes));
}

/* Of an `==` with digits of outputs on one side: the other side, which reads inputs. Else NULL. */
static const mdu_node *find_weighted_sum(const mdu_evaluation *e, weighted_sum *sum,
                                         const mdu_node *node) {
    for (unsigned swapped = 0; node->op == MDU_OP_EQUAL && swapped < 2; swapped++) {
        const mdu_node *digits = swapped ? node - 1 : left_of(node);
        const mdu_node *number = swapped ? left_of(node) : node - 1;
        mdu_expr digits_part = part_of(e, digits), number_part = part_of(e, number);
        bool has_bcd = false;
        for (uint32_t i = 0; i < number_part.count; i++)
            has_bcd |= number_part.nodes[i].op == MDU_OP_BCD; /* digits.c does better with those */
        *sum = (weighted_sum){0};
        if (!has_bcd && is_of_inputs(e, &number_part) && !is_of_inputs(e, &digits_part) &&
            collect(sum, digits, 0, 0) && sum->term[0] && sum->count >= MDU_MIN_DIGIT_TERMS)
            return number;
    }
    return NULL;
}

bool mdu_states_digits(const mdu_evaluation *e, const mdu_node *node) {
    weighted_sum sum;
    return find_weighted_sum(e, &sum, node);
}

mdu_bit mdu_has_the_digits(mdu_evaluation *e, const mdu_node *node) {
    mdu_circuit *c = e->c;
    weighted_sum sum;
    const mdu_node *number = find_weighted_sum(e, &sum, node);
    if (!number)
        return MDU_FALSE;
    mdu_expr part = part_of(e, number);
    mdu_word a = value_of(e, &part), size = mdu_word_field(&a, 0, a.width - 1, false);
    if (a.width > MDU_MAX_DIGITS_BITS)
        return MDU_FALSE;
    mdu_word digits = mdu_decimal_digits(e, &size, MDU_OF_INPUTS);
    mdu_bit holds = mdu_not(mdu_word_sign(&a));
    for (unsigned place = 0, next; place < MDU_DECIMAL_BITS / 4 && sum.term[place]; place = next) {
        const mdu_node *term = sum.term[place];
        for (next = place + 1; next < MDU_DECIMAL_BITS / 4 && !sum.term[next];)
            next++;
        /* A term stands for all digits up to the next one, and only bcd() has more than one. */
        bool is_packed = term->op == MDU_OP_BCD;
        part = part_of(e, term - is_packed);
        mdu_word ours = value_of(e, &part);
        mdu_word its = mdu_word_field(&digits, 4 * place, 4 * (next - place), false);
        mdu_word more = mdu_word_field(&its, 4, its.width, false);
        holds = mdu_and(c, holds, mdu_word_equal(c, &ours, &its));
        holds = mdu_and(c, holds, is_packed ? MDU_TRUE : mdu_not(mdu_word_nonzero(c, &more)));
    }
    return holds;
}

bool mdu_picks_digits(const mdu_contract *contract) {
    for (const mdu_clause *expect = contract->expects; expect; expect = expect->next)
        for (const mdu_node *node = expect->expr.nodes; node <= mdu_expr_last(&expect->expr);
             node++)
            if (node->op == MDU_OP_REMAINDER && power_of_ten(node - 1) == 1 &&
                left_of(node)->op == MDU_OP_DIVIDE && power_of_ten(left_of(node) - 1) > 0)
                return true;
    return false;
}
