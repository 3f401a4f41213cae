/* Range analysis: how large each step of an expression can get. */
#ifndef MDU_EMU_CONTRACT_BOUNDS_H
#define MDU_EMU_CONTRACT_BOUNDS_H

#include "emu/contract/contract.h"

typedef struct {
    mdu_wide low, high;
} mdu_bounds;

/* Holds every value that the expression has. `registers` is 16 bounds. */
mdu_bounds mdu_expr_bounds(const mdu_expr *expr, const mdu_variable *variables,
                           const mdu_bounds *registers);

/* Sets `word_bits`, and `is_signed` in the expression and its nodes. */
void mdu_expr_choose_words(mdu_expr *expr, const mdu_variable *variables);

#endif
