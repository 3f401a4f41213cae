/* Finds the routine's bits that hold a product, and adds what algebra proves of them to the facts.
 */
#include "verify/engines/proof/decide/decide.h"

#include <string.h>

/* Returns how many low bits are equal. Algebra works on `same`, which is `a` within the care. */
static unsigned learn_through(mdu_patterns *p, mdu_question *q, const mdu_word *a,
                              const mdu_word *same, const mdu_word *product, uint64_t effort) {
    mdu_circuit *c = p->circuit;
    unsigned count = 0;
    while (count < MDU_ALGEBRA_BITS && count < mdu_word_length(product) &&
           mdu_patterns_agree(p, mdu_word_bit(a, count), product->bit[count]))
        count++;
    /* Beyond a's own bits, they may agree only because `where` says that the product fits. */
    while (count >= MDU_ALGEBRA_MIN_BITS &&
           !mdu_equal_by_algebra(p, q, same, product, count, effort))
        count = count > mdu_word_length(a) ? mdu_word_length(a) : 0;
    if (count < MDU_ALGEBRA_MIN_BITS)
        return 0;
    for (unsigned i = 0; i < count; i++)
        q->facts = mdu_and(c, q->facts, mdu_not(mdu_xor(c, mdu_word_bit(a, i), product->bit[i])));
    return count;
}

bool mdu_learn_equality(mdu_patterns *p, mdu_question *q, const mdu_word *a,
                        const mdu_word *product, uint64_t effort) {
    return learn_through(p, q, a, a, product, effort);
}

typedef enum {
    AT_THE_RETURN, /* or else the last */
    FIRST_MADE,
    LAST_MADE,
    PREFERENCES
} preference;

/* Bits that seldom differ, such as a product's top two, are told apart by their place in a byte. */
static void prefer_final_byte(mdu_patterns *p, const mdu_question *q, mdu_bit *bits) {
    for (size_t at = 0; at < q->final_bytes.count; at += 8) {
        const mdu_bit *byte = q->final_bytes.items + at;
        unsigned alike = 0;
        while (alike < 8 && mdu_patterns_agree(p, byte[alike], bits[alike]))
            alike++;
        if (alike == 8)
            memcpy(bits, byte, 8 * sizeof *bits);
    }
}

/* The routine's bits that go as the product's do, as far as it has some. */
static mdu_word matching_bits(mdu_patterns *p, const mdu_question *q, const mdu_word *product,
                              preference preferred) {
    mdu_workspace *work = p->circuit->work;
    mdu_table by_signature = {0};
    mdu_bit bits[MDU_WORD_BITS];
    for (uint32_t i = q->first_gate; i < q->end_gate; i++)
        mdu_patterns_note(p, &by_signature,
                          2 * (preferred == FIRST_MADE ? q->first_gate + q->end_gate - 1 - i : i));
    unsigned count = 0;
    while (count < mdu_word_length(product) &&
           mdu_patterns_recall(p, &by_signature, product->bit[count], &bits[count]))
        count++;
    for (unsigned at = 0; preferred == AT_THE_RETURN && at + 8 <= count; at += 8)
        prefer_final_byte(p, q, bits + at);
    mdu_work_drop(work, by_signature.entries);
    return mdu_word_of(bits, count, false);
}

/* The bit among `operands` that the gate is shown to equal, plus 1; or 0. */
static mdu_bit operand_for(mdu_patterns *p, mdu_solver *solver, const mdu_table *operands,
                           uint32_t gate, uint64_t effort) {
    mdu_bit bit = 2 * gate, like;
    uint64_t conflicts = MDU_OPERAND_CONFLICTS * effort;
    if (!mdu_patterns_recall(p, operands, bit, &like) ||
        mdu_solve(solver, bit, mdu_not(like), conflicts) != MDU_NEVER ||
        mdu_solve(solver, mdu_not(bit), like, conflicts) != MDU_NEVER)
        return 0;
    return like + 1;
}

static bool has_own_operands(const mdu_question *q, const mdu_operation *operation) {
    for (const mdu_word *at = operation->operand; at < operation->operand + 2; at++)
        for (unsigned i = 0; i < at->width; i++)
            if (mdu_gate_of(at->bit[i]) >= q->end_gate)
                return true;
    return false;
}

typedef struct {
    bool is_needed;
    mdu_bit image; /* plus 1 */
} gate_note;

static mdu_bit image_of(const gate_note *notes, mdu_bit bit) {
    return (notes[mdu_gate_of(bit)].image - 1) ^ (bit & 1);
}

/* Goes back from the gates that are needed, as far as the inputs and the operands. */
static void find_the_operands(mdu_patterns *p, const mdu_question *q, gate_note *notes,
                              const mdu_operation *operation, uint64_t effort) {
    mdu_circuit *c = p->circuit;
    mdu_table operands = {0};
    for (const mdu_word *at = operation->operand; at < operation->operand + 2; at++)
        for (unsigned i = 0; i < at->width; i++)
            mdu_patterns_note(p, &operands, at->bit[i]);
    mdu_solver *solver = mdu_solver_new(c, MDU_WHOLE_CIRCUIT, MDU_MANY_QUESTIONS);
    mdu_solver_require(solver, q->relaxed);
    for (uint32_t number = c->count; number--;) {
        const mdu_gate *gate = &c->gates[number];
        if (!notes[number].is_needed)
            continue;
        notes[number].image = gate->kind == MDU_GATE_INPUT
                                  ? 2 * number + 1
                                  : operand_for(p, solver, &operands, number, effort);
        for (unsigned k = 0; !notes[number].image && k < mdu_gate_arity(gate); k++)
            notes[mdu_gate_of(gate->in[k])].is_needed = true;
    }
    mdu_solver_free(solver);
    mdu_work_drop(c->work, operands.entries);
}

/*
 * The routine's word, made again on the operation's own operands. Algebra could not see that both
 * have prepared those alike, as by normalizing them.
 */
static mdu_word on_the_operands(mdu_patterns *p, const mdu_question *q, mdu_word word,
                                const mdu_operation *operation, uint64_t effort) {
    mdu_circuit *c = p->circuit;
    uint32_t count = c->count;
    gate_note *notes = mdu_work_take(c->work, count * sizeof *notes, NULL);
    for (unsigned i = 0; i < word.width; i++)
        notes[mdu_gate_of(word.bit[i])].is_needed = true;
    find_the_operands(p, q, notes, operation, effort);
    for (uint32_t number = 0; number < count; number++) {
        mdu_gate gate = c->gates[number];
        if (!notes[number].is_needed || notes[number].image)
            continue;
        mdu_bit image = image_of(notes, gate.in[0]);
        if (gate.kind != MDU_GATE_RESULT)
            image = mdu_make_gate(c, gate.kind, image, image_of(notes, gate.in[1]),
                                  image_of(notes, gate.in[2]));
        notes[number].image = image + 1;
    }
    for (unsigned i = 0; i < word.width; i++)
        word.bit[i] = image_of(notes, word.bit[i]);
    mdu_work_drop(c->work, notes);
    return word;
}

/* A routine that rounds or saturates a product has the plain one somewhere inside. */
bool mdu_learn_inner_products(mdu_patterns *p, mdu_question *q, uint64_t effort) {
    bool learnt = false;
    for (uint32_t i = 0; i < p->circuit->operation_count; i++) {
        const mdu_operation *operation = p->circuit->operations[i];
        bool done = operation->kind != MDU_PRODUCT || operation->uses != MDU_OF_INPUTS;
        mdu_word tried = {0};
        for (preference preferred = 0; preferred < PREFERENCES && !done; preferred++) {
            mdu_word like = matching_bits(p, q, operation->result, preferred);
            if (mdu_words_are_identical(&like, &tried))
                continue;
            mdu_word same = has_own_operands(q, operation)
                                ? on_the_operands(p, q, like, operation, effort)
                                : like;
            unsigned count = learn_through(p, q, &like, &same, operation->result, effort);
            learnt |= done = count;
            if (count == mdu_word_length(operation->result)) {
                q->product = operation;
                q->holds_product = like;
                q->needs_algebra_again = true;
            }
            tried = like;
        }
    }
    return learnt;
}
