/*
 * A contract's real values, as gates. Each has just the value that the evaluator gives it.
 *
 * Integers and fixed types are scaled integers, and stay so while that is exact. An operation on
 * floats is put off until it is rounded or compared, since only then is it known how many of its
 * bits count. Such a result can be no operand of another operation.
 */
#ifndef MDU_VERIFY_ENGINES_PROOF_EXECUTE_REALS_H
#define MDU_VERIFY_ENGINES_PROOF_EXECUTE_REALS_H

#include "verify/engines/proof/circuit/floats.h"
#include "verify/engines/proof/execute/formula.h"

enum {
    MDU_DOUBLE_BITS = 53,
    MDU_MAX_SCALE = 700 /* with a word's bits, it is still well within a double's range */
};

/* value * 2^exponent, where it is finite. */
typedef struct {
    mdu_class is;
    mdu_word value;
    int exponent;
    /* Its significant bits, at most. Only an integer has more than a double, which keeps it whole.
     */
    unsigned precision;
} mdu_scaled;

/* scaled.c. These are false where a result would not fit a word, or might leave a double's range.
 */
mdu_scaled mdu_scaled_of(mdu_circuit *c, const mdu_word *value, int exponent);
bool mdu_scaled_literal(mdu_circuit *c, mdu_scaled *result, double x);
mdu_scaled mdu_scaled_negated(mdu_circuit *c, const mdu_scaled *a, mdu_bit condition);
bool mdu_scaled_align(mdu_scaled *a, mdu_scaled *b);
bool mdu_scaled_choice(mdu_circuit *c, mdu_scaled *result, mdu_bit selector, mdu_scaled then,
                       mdu_scaled otherwise);

/* A sum, a product, or a quotient by a power of 2. */
bool mdu_scaled_operate(mdu_circuit *c, mdu_scaled *result, unsigned function, mdu_scaled a,
                        mdu_scaled b, mdu_operation_use use);

/* These round to a whole number, by any rounding but the nearest. */
mdu_scaled mdu_scaled_whole(mdu_circuit *c, const mdu_scaled *a, mdu_rounding rounding);
mdu_scaled mdu_scaled_quotient(mdu_circuit *c, const mdu_scaled *a, const mdu_scaled *b,
                               mdu_rounding rounding, mdu_operation_use use);

/* As a double has it. */
mdu_float mdu_scaled_as_float(mdu_circuit *c, const mdu_scaled *a);

#endif
