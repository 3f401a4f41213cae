/* A contract's expressions as formulas. Whatever is not known here ends the proof as undecided. */
#include "verify/contract/evaluate/bounds.h"
#include "verify/engines/proof/execute/formula.h"

_Static_assert(MDU_MAX_OPERAND_BITS == 200, "a message says so");

enum {
    COUNT_BITS = 9 /* a shift by more leaves nothing of any value */
};

typedef struct {
    mdu_prover *p;
    mdu_circuit *c;
    const mdu_clause *clause;
    const mdu_expr *expr;
    const mdu_state *state;
    mdu_question *question;
} evaluation;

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

static mdu_word divide(mdu_circuit *c, const mdu_word *a, const mdu_word *b, bool wants_remainder,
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

static mdu_expr part_at(const mdu_expr *expr, uint32_t last) {
    mdu_expr part = *expr;
    part.count = expr->nodes[last].size;
    part.nodes += last + 1 - part.count;
    return part;
}

/* It reads only inputs, and has no quotient of its own. */
static bool may_be_dividend(const evaluation *e, const mdu_expr *part) {
    bool any = false;
    for (const mdu_node *node = part->nodes; node < part->nodes + part->count; node++) {
        any |= node->op == MDU_OP_NAME;
        if (node->op == MDU_OP_REGISTER || node->op == MDU_OP_DIVIDE ||
            (node->op == MDU_OP_NAME && node->argument >= e->p->task->contract->input_count))
            return false;
    }
    return any;
}

/*
 * Where q is a / b, q * b is a - a % b, and (q + 1) * b is b more. Said so, the product vanishes
 * once q is known for a quotient. Simulation picks a among the parts of the line that read only
 * inputs.
 */
static void undo_division(evaluation *e, mdu_word *product, const mdu_word *q, const mdu_word *b) {
    mdu_circuit *c = e->c;
    mdu_patterns *patterns = &e->p->patterns;
    mdu_bit has_value = mdu_word_nonzero(c, b), care = mdu_and(c, e->question->care, has_value);
    const mdu_word before = *product;
    for (uint32_t last = e->expr->count; last--;) {
        mdu_expr part = part_at(e->expr, last);
        if (!may_be_dividend(e, &part))
            continue;
        last -= part.count - 1;
        mdu_word a = mdu_formula_of(e->p, e->clause, &part, e->state, NULL).word;
        if (a.width > MDU_WIDE_BITS / 2 || mdu_words_are_identical(&a, b))
            continue;
        mdu_word quotient = divide(c, &a, b, false, MDU_OF_INPUTS), one = mdu_word_number(1);
        mdu_word remainder = divide(c, &a, b, true, MDU_OF_INPUTS);
        mdu_word multiple = mdu_word_subtract(c, &a, &remainder);
        for (unsigned more = 0; more < 2; more++) {
            mdu_bit is_it = mdu_word_equal(c, q, &quotient);
            if (2 * mdu_patterns_count(patterns, mdu_and(c, care, is_it)) >=
                mdu_patterns_count(patterns, care))
                *product = mdu_word_choice(c, is_it, &multiple, product);
            quotient = mdu_word_add(c, &quotient, &one);
            multiple = mdu_word_add(c, &multiple, b);
        }
    }
    mdu_word zero = mdu_word_number(0);
    if (!mdu_words_are_identical(product, &before))
        *product = mdu_word_choice(c, has_value, product, &zero);
}

static bool may_be_quotient(const mdu_formula *a) {
    return a->of_outputs || a->is_quotient;
}

static mdu_word multiply(evaluation *e, const mdu_formula *a, const mdu_formula *b,
                         mdu_operation_use use) {
    if (a->word.width + b->word.width > MDU_VALUE_BITS)
        mdu_give_up_on(e->p, e->clause, "has a product that may pass 256 bits");
    mdu_word product = mdu_word_multiply(e->c, &a->word, &b->word, use);
    const mdu_formula *q = may_be_quotient(a) ? a : b, *divisor = may_be_quotient(a) ? b : a;
    if (e->question && may_be_quotient(q) && !divisor->of_outputs)
        undo_division(e, &product, &q->word, &divisor->word);
    return product;
}

static void note_equation(evaluation *e, const mdu_formula *a, const mdu_formula *b) {
    mdu_question *q = e->question;
    if (!q || a->of_product == b->of_product)
        return;
    MDU_RESERVE(e->p->work, q->equations, q->equation_count + 1);
    q->equations[q->equation_count++] =
        a->of_product ? (mdu_equation){b->word, a->word} : (mdu_equation){a->word, b->word};
}

/* The result's word. It adds to the fault of the first operand, which the result replaces. */
static mdu_word apply(evaluation *e, mdu_formula *operands, const mdu_node *node,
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
            mdu_give_up_on(e->p, e->clause, "has an operand of more than 200 bits");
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
        return divide(c, a, b, node->op == MDU_OP_REMAINDER, use);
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
        return truth(mdu_word_equal(c, a, b) ^ (node->op != MDU_OP_EQUAL));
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

static void operate(evaluation *e, mdu_formula *operands, uint32_t at) {
    const mdu_node *node = &e->expr->nodes[at];
    bool of_outputs = false, of_product = node->op == MDU_OP_MULTIPLY || node->op == MDU_OP_BCD;
    for (unsigned i = 0; i < mdu_op_arity(node->op); i++) {
        of_outputs |= operands[i].of_outputs;
        of_product |= operands[i].of_product;
    }
    operands->fault = mdu_or(e->c, operands->fault, later_fault(e->c, operands, node->op));
    mdu_word word;
    if (!mdu_apply_to_digits(e->c, &word, operands, node->op))
        word = apply(e, operands, node, of_outputs ? MDU_OF_OUTPUTS : MDU_OF_INPUTS);
    mdu_bit fault = mdu_or(e->c, operands->fault, is_beyond(e->c, &word, MDU_VALUE_BITS, true));

    mdu_expr part = part_at(e->expr, at);
    mdu_bounds bounds = mdu_expr_bounds(&part, e->p->task->contract->variables, NULL);
    word = mdu_word_field(&word, 0, mdu_wide_range_bits(bounds.low, bounds.high),
                          mdu_wide_negative(bounds.low));
    *operands = (mdu_formula){word,
                              fault,
                              of_outputs,
                              of_product && !of_outputs,
                              node->op == MDU_OP_DIVIDE,
                              mdu_digits_of(e->c, &word, operands, node->op)};
}

static mdu_formula leaf(evaluation *e, const mdu_node *node) {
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

mdu_formula mdu_formula_of(mdu_prover *p, const mdu_clause *clause, const mdu_expr *expr,
                           const mdu_state *s, mdu_question *question) {
    evaluation e = {p, &p->circuit, clause, expr, s, question};
    mdu_formula *stack = NULL;
    for (uint32_t at = 0; at < expr->count; at++)
        if (mdu_node_is_mixed(&expr->nodes[at]))
            mdu_give_up_on(p, clause, "has a real, text or a function that proofs do not know");
    MDU_RESERVE(p->work, stack, 1);
    for (uint32_t at = 0, top = 0; at < expr->count; at++, top++) {
        unsigned arity = mdu_op_arity(expr->nodes[at].op);
        MDU_ASSERT(top >= arity);
        top -= arity;
        MDU_RESERVE(p->work, stack, top + 1);
        if (arity)
            operate(&e, stack + top, at);
        else
            stack[top] = leaf(&e, &expr->nodes[at]);
        if (!arity)
            stack[top].digits = mdu_digits_of(e.c, &stack[top].word, NULL, 0);
        mdu_work_check_time(p->work);
    }
    mdu_formula value = *stack;
    mdu_work_drop(p->work, stack);
    return value;
}
