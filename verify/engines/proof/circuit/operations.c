#include "verify/engines/proof/circuit/operations.h"

static void state_axiom(mdu_circuit *c, mdu_bit condition, mdu_bit consequence) {
    c->axioms = mdu_and(c, c->axioms, mdu_or(c, mdu_not(condition), consequence));
}

static mdu_bit both_equal(mdu_circuit *c, const mdu_word *a, const mdu_word *b, bool crossed) {
    return mdu_and(c, mdu_word_equal(c, &a[0], &b[crossed]),
                   mdu_word_equal(c, &a[1], &b[!crossed]));
}

/* Equal operands give equal results. */
static void relate(mdu_circuit *c, const mdu_operation *a, const mdu_operation *b) {
    mdu_bit same = both_equal(c, a->operand, b->operand, false);
    if (a->kind == MDU_PRODUCT)
        same = mdu_or(c, same, both_equal(c, a->operand, b->operand, true));
    if (a->kind == MDU_DIVISION)
        same = mdu_and(c, same, mdu_word_nonzero(c, &a->operand[1]));
    state_axiom(c, same, both_equal(c, a->result, b->result, false));
}

/* The remainder is below the divisor, and a / b < 2^k exactly if a / 2^k < b. */
static void bound_division(mdu_circuit *c, const mdu_operation *division) {
    const mdu_word *a = &division->operand[0], *b = &division->operand[1];
    mdu_bit has_value = mdu_word_nonzero(c, b);
    state_axiom(c, has_value, mdu_word_less(c, &division->result[1], b));
    for (unsigned k = 0; k < a->width; k += k % 8 ? 1 : 7) {
        mdu_word top = mdu_word_field(a, k, a->width - k, false);
        mdu_word excess = mdu_word_field(&division->result[0], k, a->width - k, false);
        state_axiom(c, has_value,
                    mdu_xor(c, mdu_word_nonzero(c, &excess), mdu_word_less(c, &top, b)));
    }
    /* Else 2 * a would be an odd multiple of b, and end in more zeros than b has bits. */
    if (mdu_word_length(b) > 1 && a->width >= b->width &&
        mdu_any_bit(c, a->bit, mdu_word_length(b) - 1) == MDU_FALSE) {
        mdu_word twice = mdu_word_shifted(&division->result[1], 1);
        state_axiom(c, has_value, mdu_not(mdu_word_equal(c, &twice, b)));
    }
}

/* That of two normalized significands lacks at most one bit. */
static void bound_product(mdu_circuit *c, const mdu_operation *product) {
    const mdu_word *a = &product->operand[0], *b = &product->operand[1];
    if (a->width < 2 || b->width < 2 || mdu_word_sign(a) != MDU_FALSE ||
        mdu_word_sign(b) != MDU_FALSE)
        return;
    mdu_word top = mdu_word_field(product->result, a->width + b->width - 4, 2, false);
    state_axiom(c, mdu_and(c, a->bit[a->width - 2], b->bit[b->width - 2]),
                mdu_word_nonzero(c, &top));
}

static void bound_root(mdu_circuit *c, const mdu_operation *root) {
    mdu_word twice = mdu_word_shifted(&root->result[0], 1);
    state_axiom(c, MDU_TRUE, mdu_not(mdu_word_less(c, &twice, &root->result[1])));
}

static bool has_operands(const mdu_operation *operation, const mdu_word *a, const mdu_word *b) {
    return mdu_words_are_identical(&operation->operand[0], a) &&
           mdu_words_are_identical(&operation->operand[1], b);
}

/* The count of the operations if it is none of them. */
static uint32_t number_of(const mdu_circuit *c, mdu_operation_kind kind, const mdu_word *a,
                          const mdu_word *b) {
    uint32_t number = 0;
    for (; number < c->operation_count; number++) {
        const mdu_operation *known = c->operations[number];
        if (known->kind == kind &&
            (has_operands(known, a, b) || (kind == MDU_PRODUCT && has_operands(known, b, a))))
            break;
    }
    return number;
}

static void make_results(mdu_circuit *c, mdu_word *word, uint32_t operation) {
    for (unsigned i = 0; i < word->width; i++)
        if (!mdu_is_constant(word->bit[i]))
            word->bit[i] = mdu_new_result(c, word->bit[i], operation);
}

static void add_operation(mdu_circuit *c, mdu_operation_kind kind, const mdu_word *a,
                          const mdu_word *b) {
    mdu_operation *added = mdu_work_take(c->work, sizeof *added, NULL);
    *added = (mdu_operation){.kind = kind, .operand = {*a, *b}};
    mdu_reference(c, added->result, added, 0, NULL);
    for (mdu_word *result = added->result; result < added->result + 2; result++)
        make_results(c, result, c->operation_count);
    if (kind == MDU_DIVISION)
        bound_division(c, added);
    else if (kind == MDU_PRODUCT)
        bound_product(c, added);
    else if (kind == MDU_ROOT)
        bound_root(c, added);
    for (uint32_t i = c->operation_count;
         i-- && c->operation_count - i <= MDU_OPERATIONS_TO_RELATE;)
        if (c->operations[i]->kind == kind)
            relate(c, c->operations[i], added);
    c->operations =
        mdu_work_grow(c->work, c->operations, c->operation_count + 1, sizeof(mdu_operation *));
    c->operations[c->operation_count++] = added;
}

const mdu_operation *mdu_operate(mdu_circuit *c, mdu_operation_kind kind, const mdu_word *a,
                                 const mdu_word *b, mdu_operation_use use) {
    MDU_ASSERT(kind == MDU_PRODUCT ||
               (mdu_word_sign(a) == MDU_FALSE && mdu_word_sign(b) == MDU_FALSE));
    uint32_t number = number_of(c, kind, a, b);
    if (number == c->operation_count)
        add_operation(c, kind, a, b);
    c->operations[number]->uses |= use;
    return c->operations[number];
}

mdu_word mdu_word_multiply(mdu_circuit *c, const mdu_word *a, const mdu_word *b,
                           mdu_operation_use use) {
    if (!mdu_word_is_constant(a) && !mdu_word_is_constant(b))
        return mdu_operate(c, MDU_PRODUCT, a, b, use)->result[0];
    bool swap = mdu_word_is_constant(a);
    mdu_operation plain = {.kind = MDU_PRODUCT, .operand = {swap ? *b : *a, swap ? *a : *b}};
    mdu_reference(c, plain.result, &plain, 0, NULL);
    return plain.result[0];
}

/*
 * The plain sum has a last carry that is never 1, which algebra cannot see. So the rows that start
 * from the addend define the result, and the plain sum is its axiom.
 */
mdu_word mdu_word_multiply_add(mdu_circuit *c, const mdu_word *a, const mdu_word *b,
                               const mdu_word *addend, mdu_operation_use use) {
    mdu_word product = mdu_word_multiply(c, a, b, use);
    if (!mdu_word_length(addend))
        return product;
    mdu_word result = mdu_product_by_rows(c, a, b, addend);
    if (mdu_word_is_constant(a) || mdu_word_is_constant(b))
        return result;
    mdu_word sum = mdu_word_add(c, &product, addend);
    make_results(c, &result, number_of(c, MDU_PRODUCT, a, b));
    state_axiom(c, MDU_TRUE, mdu_word_equal(c, &result, &sum));
    return result;
}

mdu_word mdu_word_divide(mdu_circuit *c, const mdu_word *a, const mdu_word *b, bool wants_remainder,
                         mdu_operation_use use) {
    mdu_word x = mdu_word_abs(c, a), y = mdu_word_abs(c, b);
    mdu_bit sign = mdu_xor(c, mdu_word_sign(a), wants_remainder ? MDU_FALSE : mdu_word_sign(b));
    unsigned places = y.width < 2 ? 0 : y.width - 2;
    mdu_word one = mdu_word_number(1), power = mdu_word_shifted(&one, places);
    mdu_word magnitude = !mdu_words_are_identical(&y, &power)
                             ? mdu_operate(c, MDU_DIVISION, &x, &y, use)->result[wants_remainder]
                         : wants_remainder ? mdu_word_field(&x, 0, places, false)
                                           : mdu_word_field(&x, places, x.width, false);
    return mdu_word_negate_if(c, sign, &magnitude);
}
