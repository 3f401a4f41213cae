/* Range analysis: how large each step of an expression can get. */
#ifndef MDU_VERIFY_CONTRACT_EVALUATE_BOUNDS_H
#define MDU_VERIFY_CONTRACT_EVALUATE_BOUNDS_H

#include "verify/contract/evaluate/contract.h"

typedef struct {
    mdu_wide low, high;
} mdu_bounds;

/* Holds every value that the expression has. `registers` is 16 bounds. */
mdu_bounds mdu_expr_bounds(const mdu_expr *expr, const mdu_variable *variables,
                           const mdu_bounds *registers);

typedef enum {
    MDU_IS_FALSE,
    MDU_MAY_HOLD,
    MDU_MAY_HAVE_NO_VALUE
} mdu_truth;

/* What can be said of an expression wherever its variables are within these bounds. */
mdu_truth mdu_expr_truth_within(const mdu_expr *expr, const mdu_bounds *variables);

/*
 * Sets `word_bits`, and `is_signed` in the expression and its nodes. The widest words may take a
 * shift left only up to some count; for a greater one, the value must be worked out exactly.
 */
void mdu_expr_choose_words(mdu_expr *expr, const mdu_variable *variables);

#endif
