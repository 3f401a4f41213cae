/* The value of a contract's expression, as gates. */
#ifndef MDU_VERIFY_ENGINES_PROOF_EXECUTE_FORMULA_H
#define MDU_VERIFY_ENGINES_PROOF_EXECUTE_FORMULA_H

#include "verify/engines/proof/execute/prover.h"

#define MDU_DECIMAL_BITS 96

typedef struct {
    enum {
        MDU_NO_DIGITS,
        MDU_PLAIN_DIGITS,
        MDU_BCD_DIGITS /* some come from bcd() */
    } source;
    mdu_bit bit[MDU_DECIMAL_BITS]; /* packed, in ten's complement */
} mdu_digits;

typedef struct {
    mdu_word word;
    mdu_bit fault; /* it has no value */
    bool of_outputs, of_product, is_quotient;
    mdu_digits digits; /* the same value, wherever it has one */
} mdu_formula;

/* digits.c. Those of an operation's result, which is `word`. `operands` may be NULL for a leaf. */
mdu_digits mdu_digits_of(mdu_circuit *c, const mdu_word *word, const mdu_formula *operands,
                         unsigned op);

/* Does a comparison or tobcd() on the operands' digits; false if they have none from bcd(). */
bool mdu_apply_to_digits(mdu_circuit *c, mdu_word *result, mdu_formula *operands, unsigned op);

/* `s` has the registers. If `question` is not NULL, it gets the equations with products. */
mdu_formula mdu_formula_of(mdu_prover *p, const mdu_clause *clause, const mdu_expr *expr,
                           const mdu_state *s, mdu_question *question);

/* The obstacle is the text of the line, and then `cause`. */
_Noreturn void mdu_give_up_on(mdu_prover *p, const mdu_clause *clause, const char *cause);

#endif
