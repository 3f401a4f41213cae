/* Whether any input makes a bit of the circuit true, and the methods that can settle that. */
#ifndef MDU_VERIFY_ENGINES_PROOF_DECIDE_DECIDE_H
#define MDU_VERIFY_ENGINES_PROOF_DECIDE_DECIDE_H

#include "verify/engines/proof/circuit/operations.h"
#include "verify/engines/proof/decide/patterns.h"

/* The sides of an `==`, of which the second may come from a product. */
typedef struct {
    mdu_word plain, product;
} mdu_equation;

typedef struct {
    mdu_bit care;    /* the inputs that the question is about */
    mdu_bit relaxed; /* true wherever `care` is, but simpler */
    mdu_bit goal;    /* false outside `care` */
    mdu_bit facts;   /* what has been proved within `care` */
    mdu_equation *equations;
    size_t equation_count;
    uint32_t first_gate, end_gate; /* those that the routine made */
    mdu_list final_bytes;          /* the bits of the registers and the memory, as it returns */
    mdu_word *outputs;
    size_t output_count;
    bool needs_algebra_again; /* it lacked effort, or what follows from it did */
    /* Within one mdu_decide: a product, and the routine's bits that algebra has shown it to have.
     */
    const mdu_operation *product;
    mdu_word holds_product;
} mdu_question;

/*
 * `effort` is 1 at first, and greater each time that the answer was MDU_OPEN. After MDU_FOUND, some
 * lane of the patterns makes the goal true; so it is for the methods below.
 *
 * With fewer than MDU_PATTERNS lanes the short cuts are left out, which tests those methods.
 */
mdu_answer mdu_decide(mdu_patterns *patterns, mdu_question *question, uint64_t effort);

static inline bool mdu_goal_is_met(mdu_patterns *patterns, const mdu_question *question) {
    return mdu_patterns_find(patterns, question->goal, MDU_TRUE) != MDU_NO_LANE;
}

/*
 * algebra.c: true if the low `count` bits, up to 64, of two words are equal within the question's
 * care, which should be the patterns' focus. It stops early once a lane meets the goal.
 */
bool mdu_equal_by_algebra(mdu_patterns *patterns, mdu_question *question, const mdu_word *a,
                          const mdu_word *b, unsigned count, uint64_t effort);

/* products.c. These are true if they have added to the facts. */
bool mdu_learn_equality(mdu_patterns *p, mdu_question *q, const mdu_word *a,
                        const mdu_word *product, uint64_t effort);
bool mdu_learn_inner_products(mdu_patterns *p, mdu_question *q, uint64_t effort);

typedef mdu_answer mdu_method(mdu_patterns *patterns, mdu_question *question, uint64_t effort);

mdu_method mdu_try_rare_paths; /* rare.c: it can only find */
mdu_method mdu_try_estimates;  /* estimates.c: for outputs that are quotients by a constant */
mdu_method mdu_sweep;          /* sweep.c */

/*
 * Asks the solver once, and frees it. What it finds counts only if simulation confirms it, as that
 * must with `is_exact`: the solver has the goal itself, on the whole circuit.
 */
mdu_answer mdu_seek_goal(mdu_patterns *p, const mdu_question *q, mdu_solver *solver,
                         uint64_t conflicts, bool is_exact);

#endif
