/* A contract's expressions as formulas. Whatever is not known here ends the proof as undecided. */
#include "verify/contract/evaluate/bounds.h"
#include "verify/engines/proof/execute/texts.h"

_Static_assert(MDU_MAX_OPERAND_BITS == 200, "a message says so");

static const char too_wide[] = "has an operand of more than 200 bits";

enum {
    COUNT_BITS = 9 /* a shift by more leaves nothing of any value */
};

void mdu_give_up_on(mdu_prover *p, const mdu_clause *clause, const char *cause) {
    mdu_give_up(p->work, "'%.160s' %s", clause->line ? clause->line->text : "keeps", cause);
}

static mdu_word truth(mdu_bit bit) {
    return mdu_word_of(&bit, 1, false);
}

static mdu_word magnitude_part(const mdu_word *a) {
    return mdu_word_field(a, 0, a->width - 1, false);
}

static mdu_bit is_beyond(mdu_circuit *c, const mdu_word *a, unsigned bits, bool is_signed) {
    mdu_word low = mdu_word_field(a, 0, bits, is_signed);
    return mdu_not(mdu_word_equal(c, a, &low));
}

static mdu_bit is_bcd(mdu_circuit *c, const mdu_word *a) {
    mdu_bit valid = mdu_not(mdu_word_sign(a));
    mdu_word ten = mdu_word_number(10);
    for (unsigned at = 0; at < a->width; at += 4) {
        mdu_word digit = mdu_word_field(a, at, 4, false);
        valid = mdu_and(c, valid, mdu_word_less(c, &digit, &ten));
    }
    return valid;
}

static mdu_word from_bcd(mdu_circuit *c, const mdu_word *a) {
    mdu_word sum = mdu_word_number(0), ten = mdu_word_number(10);
    for (unsigned digits = (a->width + 2) / 4, done = 1; done <= digits; done++) {
        mdu_word digit = mdu_word_field(a, 4 * (digits - done), 4, false);
        sum = mdu_word_multiply(c, &sum, &ten, MDU_OF_INPUTS);
        sum = mdu_word_add(c, &sum, &digit);
        sum = mdu_word_field(&sum, 0, 4 * done, false);
    }
    return sum;
}

static mdu_word shift(mdu_circuit *c, mdu_formula *a, const mdu_word *count, bool left) {
    mdu_word value = a->word;
    a->fault = mdu_or(c, a->fault, mdu_word_sign(count));
    for (unsigned i = 0; i < count->width - 1; i++) {
        unsigned places = 1U << (i < COUNT_BITS ? i : COUNT_BITS);
        unsigned kept = places < MDU_VALUE_BITS ? MDU_VALUE_BITS - places : 0; /* if it goes left */
        if (count->bit[i] == MDU_FALSE)
            continue;
        if (left && value.width > kept)
            a->fault =
                mdu_or(c, a->fault, mdu_and(c, count->bit[i], is_beyond(c, &value, kept, true)));
        if (left && !kept)
            continue;
        mdu_word moved = left ? mdu_word_field(&value, 0, kept, true)
                              : mdu_word_field(&value, places, value.width, true);
        moved = mdu_word_shifted(&moved, left ? places : 0);
        value = mdu_word_choice(c, count->bit[i], &moved, &value);
    }
    return value;
}

mdu_expr mdu_part_at(const mdu_expr *expr, uint32_t last) {
    mdu_expr part = *expr;
    part.count = expr->nodes[last].size;
    part.nodes += last + 1 - part.count;
    return part;
}

mdu_word mdu_decimal_digits(mdu_evaluation *e, const mdu_word *a, mdu_operation_use use) {
    mdu_word zero = mdu_word_number(0);
    if (a->width > MDU_MAX_OPERAND_BITS)
        mdu_give_up_on(e->p, e->clause, too_wide);
    return mdu_operate(e->c, MDU_DIGITS, a, &zero, use)->result[0];
}

static mdu_word bit_length(mdu_circuit *c, const mdu_word *a) {
    mdu_word size = mdu_word_abs(c, a), length = mdu_word_number(0);
    for (unsigned i = 0; i < mdu_word_length(&size); i++) {
        mdu_word more = mdu_word_number(i + 1);
        length = mdu_word_choice(c, size.bit[i], &more, &length);
    }
    return length;
}

static bool may_be_quotient(const mdu_formula *a) {
    return a->of_outputs || a->is_quotient;
}

static mdu_word multiply(mdu_evaluation *e, const mdu_formula *a, const mdu_formula *b,
                         mdu_operation_use use) {
    if (a->word.width + b->word.width > MDU_VALUE_BITS)
        mdu_give_up_on(e->p, e->clause, "has a product that may pass 256 bits");
    mdu_word product = mdu_word_multiply(e->c, &a->word, &b->word, use);
    const mdu_formula *q = may_be_quotient(a) ? a : b, *divisor = may_be_quotient(a) ? b : a;
    if (e->question && !e->states_digits && may_be_quotient(q) && !divisor->of_outputs)
        mdu_undo_division(e, &product, &q->word, &divisor->word);
    if (e->question && a->of_outputs && mdu_words_are_identical(&a->word, &b->word))
        mdu_undo_root(e, &product, &a->word);
    return product;
}

static void note_equation(mdu_evaluation *e, const mdu_formula *a, const mdu_formula *b) {
    mdu_question *q = e->question;
    if (!q || a->of_product == b->of_product)
        return;
    MDU_RESERVE(e->p->work, q->equations, q->equation_count + 1);
    q->equations[q->equation_count++] =
        a->of_product ? (mdu_equation){b->word, a->word} : (mdu_equation){a->word, b->word};
}

/* The result's word. It adds to the fault of the first operand, which the result replaces. */
static mdu_word apply(mdu_evaluation *e, mdu_formula *operands, const mdu_node *node,
                      mdu_operation_use use) {
    mdu_circuit *c = e->c;
    mdu_formula *last = &operands[mdu_op_arity(node->op) - 1];
    const mdu_word *a = &operands->word, *b = &last->word, zero = mdu_word_number(0);
    mdu_bit *fault = &operands->fault;
    mdu_word other;
    switch (node->op) {
    case MDU_OP_NEGATE:
        return mdu_word_subtract(c, &zero, a);
    case MDU_OP_NOT:
        return truth(mdu_not(mdu_word_nonzero(c, a)));
    case MDU_OP_COMPLEMENT:
        other = mdu_word_of(&(mdu_bit){MDU_TRUE}, 1, true);
        return mdu_word_bitwise(c, mdu_xor, a, &other);
    case MDU_OP_SIGNED:
        return mdu_word_field(a, 0, node->argument, true);
    case MDU_OP_FIT:
        *fault = mdu_or(c, *fault,
                        mdu_and(c, is_beyond(c, a, node->argument, true),
                                is_beyond(c, a, node->argument, false)));
        return *a;
    case MDU_OP_ABS:
        return mdu_word_abs(c, a);
    case MDU_OP_ISQRT:
    case MDU_OP_TOBCD:
        if (a->width > MDU_MAX_OPERAND_BITS)
            mdu_give_up_on(e->p, e->clause, too_wide);
        *fault = mdu_or(c, *fault, mdu_word_sign(a));
        other = magnitude_part(a);
        return mdu_operate(c, node->op == MDU_OP_ISQRT ? MDU_ROOT : MDU_DIGITS, &other, &zero, use)
            ->result[0];
    case MDU_OP_BCD:
        *fault = mdu_or(c, *fault, mdu_not(is_bcd(c, a)));
        return from_bcd(c, a);
    case MDU_OP_ISBCD:
        return truth(is_bcd(c, a));
    case MDU_OP_MULTIPLY:
        return multiply(e, operands, last, use);
    case MDU_OP_DIVIDE:
    case MDU_OP_REMAINDER:
        *fault = mdu_or(c, *fault, mdu_not(mdu_word_nonzero(c, b)));
        return mdu_word_divide(c, a, b, node->op == MDU_OP_REMAINDER, use);
    case MDU_OP_ADD:
        return mdu_word_add(c, a, b);
    case MDU_OP_SUBTRACT:
        return mdu_word_subtract(c, a, b);
    case MDU_OP_SHIFT_LEFT:
    case MDU_OP_SHIFT_RIGHT:
        return shift(c, operands, b, node->op == MDU_OP_SHIFT_LEFT);
    case MDU_OP_AND:
        return mdu_word_bitwise(c, mdu_and, a, b);
    case MDU_OP_XOR:
        return mdu_word_bitwise(c, mdu_xor, a, b);
    case MDU_OP_OR:
        return mdu_word_bitwise(c, mdu_or, a, b);
    case MDU_OP_LESS:
    case MDU_OP_GREATER_EQUAL:
        return truth(mdu_word_less(c, a, b) ^ (node->op != MDU_OP_LESS));
    case MDU_OP_GREATER:
    case MDU_OP_LESS_EQUAL:
        return truth(mdu_word_less(c, b, a) ^ (node->op != MDU_OP_GREATER));
    case MDU_OP_EQUAL:
    case MDU_OP_NOT_EQUAL:
        note_equation(e, operands, last);
        return truth(mdu_or(c, mdu_word_equal(c, a, b),
                            e->states_digits ? mdu_has_the_digits(e, node) : MDU_FALSE) ^
                     (node->op != MDU_OP_EQUAL));
    case MDU_OP_BOTH:
        return truth(mdu_and(c, mdu_word_nonzero(c, a), mdu_word_nonzero(c, b)));
    case MDU_OP_EITHER:
        return truth(mdu_or(c, mdu_word_nonzero(c, a), mdu_word_nonzero(c, b)));
    case MDU_OP_MIN:
    case MDU_OP_MAX:
        return mdu_word_choice(c, mdu_word_less(c, a, b) ^ (node->op == MDU_OP_MAX), a, b);
    case MDU_OP_CHOOSE:
        return mdu_word_choice(c, mdu_word_nonzero(c, a), &operands[1].word, b);
    default:
        mdu_give_up_on(e->p, e->clause, "has an operation that proofs do not know");
    }
}

/* `&&`, `||` and `?:` drop the fault of an operand that they do not need. */
static mdu_bit later_fault(mdu_circuit *c, const mdu_formula *operands, unsigned op) {
    if (op != MDU_OP_BOTH && op != MDU_OP_EITHER && op != MDU_OP_CHOOSE)
        return operands[mdu_op_arity(op) - 1].fault;
    mdu_bit first = mdu_word_nonzero(c, &operands->word);
    return mdu_choice(c, first ^ (op == MDU_OP_EITHER), operands[1].fault,
                      op == MDU_OP_CHOOSE ? operands[2].fault : MDU_FALSE);
}

static void apply_mixed(mdu_evaluation *e, mdu_formula *operands, const mdu_node *node,
                        mdu_operation_use use) {
    if (node->op == MDU_OP_CHOOSE) {
        mdu_bit first = mdu_word_nonzero(e->c, &operands->word);
        if (node->type == MDU_TEXT)
            operands->text = mdu_text_choice(e->c, first, operands[1].text, operands[2].text);
        else
            operands->real = mdu_real_choice(e, first, operands[1].real, operands[2].real);
    } else if (node->argument == MDU_FN_BITLEN) {
        operands->word = bit_length(e->c, &operands->word);
    } else if (node->argument >= MDU_FN_DECIMAL && node->argument < MDU_FN_LESS) {
        mdu_apply_to_text(e, operands, node->argument, use);
    } else {
        mdu_apply_to_reals(e, operands, node, use);
    }
}

static void operate(mdu_evaluation *e, mdu_formula *operands, uint32_t at) {
    const mdu_node *node = &e->expr->nodes[at];
    bool of_outputs = false, of_product = node->op == MDU_OP_MULTIPLY || node->op == MDU_OP_BCD;
    for (unsigned i = 0; i < mdu_op_arity(node->op); i++) {
        of_outputs |= operands[i].of_outputs;
        of_product |= operands[i].of_product;
    }
    operands->fault = mdu_or(e->c, operands->fault, later_fault(e->c, operands, node->op));
    mdu_operation_use use = of_outputs ? MDU_OF_OUTPUTS : MDU_OF_INPUTS;
    if (mdu_node_is_mixed(node)) {
        apply_mixed(e, operands, node, use);
        *operands =
            (mdu_formula){.word = node->type == MDU_INTEGER ? operands->word : truth(MDU_FALSE),
                          .real = operands->real,
                          .text = operands->text,
                          .fault = operands->fault,
                          .of_outputs = of_outputs};
        return;
    }
    mdu_word word;
    if (!mdu_apply_to_digits(e->c, &word, operands, node->op) &&
        !(e->p->picks_digits && mdu_pick_digit(e->c, &word, operands, node->op)))
        word = apply(e, operands, node, use);
    mdu_bit fault = mdu_or(e->c, operands->fault, is_beyond(e->c, &word, MDU_VALUE_BITS, true));

    mdu_expr part = mdu_part_at(e->expr, at);
    mdu_bounds bounds = mdu_expr_bounds(&part, e->p->task->contract->variables, NULL);
    word = mdu_word_field(&word, 0, mdu_wide_range_bits(bounds.low, bounds.high),
                          mdu_wide_negative(bounds.low));
    *operands = (mdu_formula){.word = word,
                              .fault = fault,
                              .of_outputs = of_outputs,
                              .of_product = of_product && !of_outputs,
                              .is_quotient = node->op == MDU_OP_DIVIDE,
                              .digits = mdu_digits_of(e->c, &word, operands, node->op)};
}

static mdu_formula mixed_leaf(mdu_evaluation *e, const mdu_node *node) {
    mdu_formula value = {.word = truth(MDU_FALSE), .of_outputs = node->op == MDU_OP_NAME};
    if (node->type == MDU_REAL)
        value.real = mdu_real_literal(e, mdu_node_real(node));
    else
        value.text = node->op == MDU_OP_NAME
                         ? e->p->texts[node->argument]
                         : mdu_text_literal(e->c, mdu_node_text(node), node->argument);
    value.fault = value.text ? value.text->is_unended : MDU_FALSE;
    return value;
}

static mdu_formula leaf(mdu_evaluation *e, const mdu_node *node) {
    const mdu_contract *contract = e->p->task->contract;
    if (node->op == MDU_OP_CONSTANT)
        return (mdu_formula){.word = mdu_word_constant(node->constant)};
    if (node->op == MDU_OP_NAME &&
        node->argument < mdu_cycles_variable(contract) + contract->reads_cycles)
        return (mdu_formula){.word = e->p->variables[node->argument],
                             .of_outputs = node->argument >= contract->input_count};
    if (node->op != MDU_OP_REGISTER)
        mdu_give_up_on(e->p, e->clause, "reads a value that proofs do not know");
    mdu_spot spot = mdu_register_spot(e->state, node->argument);
    return (mdu_formula){.word = mdu_word_of(spot.address, 16, false),
                         .of_outputs = e->state->inside};
}

/* A contract that takes the digits of an input gets them all from one operation. */
static mdu_digits digits_of_leaf(mdu_evaluation *e, const mdu_formula *a, const mdu_node *node) {
    if (!e->p->picks_digits || node->op != MDU_OP_NAME || a->of_outputs ||
        mdu_word_sign(&a->word) != MDU_FALSE || a->word.width > MDU_MAX_DIGITS_BITS)
        return mdu_digits_of(e->c, &a->word, NULL, 0);
    mdu_word packed = mdu_decimal_digits(e, &a->word, MDU_OF_INPUTS);
    mdu_digits digits = {.source = MDU_PLAIN_DIGITS};
    for (unsigned i = 0; i < MDU_DECIMAL_BITS; i++)
        digits.bit[i] = mdu_word_bit(&packed, i);
    return digits;
}

mdu_formula mdu_formula_of(mdu_prover *p, const mdu_clause *clause, const mdu_expr *expr,
                           const mdu_state *s, mdu_question *question) {
    mdu_evaluation e = {p, &p->circuit, clause, expr, s, question, false};
    mdu_formula *stack = NULL;
    for (uint32_t at = 0; question && at < expr->count; at++)
        e.states_digits |= mdu_states_digits(&e, &expr->nodes[at]);
    MDU_RESERVE(p->work, stack, 1);
    for (uint32_t at = 0, top = 0; at < expr->count; at++, top++) {
        unsigned arity = mdu_op_arity(expr->nodes[at].op);
        MDU_ASSERT(top >= arity);
        top -= arity;
        MDU_RESERVE(p->work, stack, top + 1);
        if (arity) {
            operate(&e, stack + top, at);
        } else if (mdu_node_is_mixed(&expr->nodes[at])) {
            stack[top] = mixed_leaf(&e, &expr->nodes[at]);
        } else {
            stack[top] = leaf(&e, &expr->nodes[at]);
            stack[top].digits = digits_of_leaf(&e, &stack[top], &expr->nodes[at]);
        }
        mdu_work_check_time(p->work);
    }
    mdu_formula value = *stack;
    mdu_work_drop(p->work, stack);
    return value;
}
