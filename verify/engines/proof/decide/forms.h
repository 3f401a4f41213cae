/* Chooses the form of each operation's reference circuit that is most like the routine. */
#ifndef MDU_VERIFY_ENGINES_PROOF_DECIDE_FORMS_H
#define MDU_VERIFY_ENGINES_PROOF_DECIDE_FORMS_H

#include "verify/engines/proof/decide/decide.h"

typedef struct {
    const mdu_operation *operation;
    mdu_word result[2];
    mdu_reference_steps steps;
} mdu_chosen_form;

/*
 * For the operations on inputs that the goal rests on, in the order in which they were made,
 * but for the question's `product`. Returns their count. The caller drops *references, which must
 * be NULL, and the steps of each.
 */
size_t mdu_choose_forms(mdu_patterns *p, const mdu_question *q, mdu_chosen_form **references);

/* Of two forms of the question's goal: whether the first has more results that the routine has too.
 */
bool mdu_is_closer_goal(mdu_patterns *p, const mdu_question *q, mdu_bit goal, mdu_bit other);

/* How far the routine works out a quotient or a root behind the goal, beyond its last bit there. */
unsigned mdu_count_further_bits(mdu_patterns *p, const mdu_question *q, mdu_bit goal);

#endif
