/* Tries the methods in turn, the cheapest first. */
#include "verify/engines/proof/decide/decide.h"

#include <string.h>

enum {
    QUICK_CONFLICTS = 1000,
    THOROUGH_CONFLICTS = 10000,
    ALGEBRA_BITS = 64,
    SHORTEST_PRODUCT = 6, /* below this many bits the solver needs no help */
    MOST_EFFORT_FOR_ALGEBRA = 16,
    MOST_EFFORT_TO_SWEEP = 16
};

mdu_answer mdu_seek_goal(mdu_patterns *p, const mdu_question *q, mdu_solver *solver,
                         uint64_t conflicts) {
    mdu_answer answer = mdu_solve(solver, MDU_TRUE, MDU_TRUE, conflicts);
    if (answer == MDU_FOUND) {
        p->focus = q->care;
        mdu_patterns_adopt(p, solver);
        answer = mdu_goal_is_met(p, q) ? MDU_FOUND : MDU_OPEN;
    }
    mdu_solver_free(solver);
    return answer;
}

/* Plain SAT. Without the operations' circuits, what it finds may be no real input. */
static mdu_answer ask(mdu_patterns *p, const mdu_question *q, bool whole, uint64_t conflicts) {
    mdu_circuit *c = p->circuit;
    mdu_solver *solver =
        mdu_solver_new(c, whole ? MDU_WHOLE_CIRCUIT : mdu_without_operations(c), MDU_ONE_QUESTION);
    mdu_solver_require(solver, q->goal);
    mdu_solver_require(solver, q->facts);
    if (!whole)
        mdu_solver_require(solver, c->axioms);
    return mdu_seek_goal(p, q, solver, conflicts);
}

static bool learn_equality(mdu_patterns *p, mdu_question *q, const mdu_word *a,
                           const mdu_word *product, uint64_t effort) {
    mdu_circuit *c = p->circuit;
    unsigned count = 0;
    while (count < ALGEBRA_BITS && count < mdu_word_length(product) &&
           mdu_patterns_agree(p, mdu_word_bit(a, count), product->bit[count]))
        count++;
    /* Beyond a's own bits, they may agree only because `where` says that the product fits. */
    while (count >= SHORTEST_PRODUCT && !mdu_equal_by_algebra(p, q, a, product, count, effort))
        count = count > mdu_word_length(a) ? mdu_word_length(a) : 0;
    if (count < SHORTEST_PRODUCT)
        return false;
    for (unsigned i = 0; i < count; i++)
        q->facts = mdu_and(c, q->facts, mdu_not(mdu_xor(c, mdu_word_bit(a, i), product->bit[i])));
    return true;
}

typedef enum {
    AT_THE_RETURN, /* or else the last */
    FIRST_MADE,
    LAST_MADE,
    PREFERENCES
} preference;

static void note_signature(mdu_patterns *p, mdu_table *by_signature, mdu_bit bit) {
    mdu_bit plain;
    uint64_t hash = mdu_patterns_signature(p, bit, &plain);
    mdu_table_put(p->circuit->work, by_signature, (uint32_t)hash, (uint32_t)(hash >> 32), 0, plain);
}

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
static mdu_word likeness_of(mdu_patterns *p, const mdu_question *q, const mdu_word *product,
                            preference preferred) {
    mdu_workspace *work = p->circuit->work;
    mdu_table by_signature = {0};
    mdu_bit bits[MDU_WORD_BITS], plain;
    for (uint32_t i = q->first_gate; i < q->end_gate; i++)
        note_signature(p, &by_signature,
                       2 * (preferred == FIRST_MADE ? q->first_gate + q->end_gate - 1 - i : i));
    unsigned count = 0;
    for (; count < mdu_word_length(product); count++) {
        uint64_t hash = mdu_patterns_signature(p, product->bit[count], &plain);
        mdu_bit like = mdu_table_get(&by_signature, (uint32_t)hash, (uint32_t)(hash >> 32), 0);
        if (!like)
            break;
        bits[count] = like ^ plain ^ product->bit[count];
    }
    for (unsigned at = 0; preferred == AT_THE_RETURN && at + 8 <= count; at += 8)
        prefer_final_byte(p, q, bits + at);
    mdu_work_drop(work, by_signature.entries);
    return mdu_word_of(bits, count, false);
}

/* A routine that rounds or saturates a product has the plain one somewhere inside. */
static bool learn_inner_products(mdu_patterns *p, mdu_question *q, uint64_t effort) {
    bool learnt = false;
    for (uint32_t i = 0; i < p->circuit->operation_count; i++) {
        const mdu_operation *operation = p->circuit->operations[i];
        bool done = operation->kind != MDU_PRODUCT || operation->uses != MDU_OF_INPUTS;
        mdu_word tried = {0};
        for (preference preferred = 0; preferred < PREFERENCES && !done; preferred++) {
            mdu_word like = likeness_of(p, q, operation->result, preferred);
            if (!mdu_words_are_identical(&like, &tried))
                learnt |= done = learn_equality(p, q, &like, operation->result, effort);
            tried = like;
        }
    }
    return learnt;
}

static mdu_answer try_algebra(mdu_patterns *p, mdu_question *q, uint64_t effort) {
    bool learnt = false;
    if (effort > 1 && !q->algebra_lacked_effort)
        return MDU_OPEN;
    q->algebra_lacked_effort = false;
    for (size_t i = 0; i < q->equation_count; i++)
        learnt |= learn_equality(p, q, &q->equations[i].plain, &q->equations[i].product, effort);
    mdu_answer answer = learnt ? ask(p, q, false, THOROUGH_CONFLICTS) : MDU_OPEN;
    if (!answer && mdu_takes_short_cuts(p) && mdu_goal_is_met(p, q))
        return MDU_FOUND;
    return !answer && learn_inner_products(p, q, effort) ? ask(p, q, false, THOROUGH_CONFLICTS)
                                                         : answer;
}

mdu_answer mdu_decide(mdu_patterns *p, mdu_question *q, uint64_t effort) {
    if (q->goal == MDU_FALSE)
        return MDU_NEVER;
    mdu_answer has_inputs = mdu_patterns_focus(p, q->care, QUICK_CONFLICTS * effort);
    if (has_inputs == MDU_NEVER)
        return MDU_NEVER;
    mdu_answer answer = MDU_OPEN;
    if (mdu_takes_short_cuts(p))
        answer = mdu_goal_is_met(p, q) ? MDU_FOUND : ask(p, q, false, QUICK_CONFLICTS * effort);
    if (!answer && has_inputs && effort <= MOST_EFFORT_FOR_ALGEBRA)
        answer = try_algebra(p, q, effort);
    if (!answer && mdu_patterns_can_try_all(p, q->goal, THOROUGH_CONFLICTS * effort))
        answer = mdu_patterns_focus(p, q->goal, THOROUGH_CONFLICTS * effort);
    /* Algebra settles most products that are right, so this one is likely to have a fault. */
    bool is_suspect = has_inputs && q->equation_count;
    if (!answer && is_suspect)
        answer = mdu_try_rare_paths(p, q, effort);
    if (!answer && effort <= MOST_EFFORT_TO_SWEEP)
        answer = mdu_sweep(p, q, effort);
    if (!answer && has_inputs && !is_suspect)
        answer = mdu_try_rare_paths(p, q, effort);
    return answer ? answer : ask(p, q, true, THOROUGH_CONFLICTS * effort);
}
