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
    const struct mdu_real_formula *real; /* in place of the word, for those types */
    const struct mdu_text_formula *text;
    mdu_bit fault; /* it has no value */
    bool of_outputs, of_product, is_quotient;
    mdu_digits digits; /* the same value, wherever it has one */
} mdu_formula;

/* The work on one expression. */
typedef struct {
    mdu_prover *p;
    mdu_circuit *c;
    const mdu_clause *clause;
    const mdu_expr *expr;
    const mdu_state *state;
    mdu_question *question;
    bool states_digits; /* it has a sum that mdu_has_the_digits knows */
} mdu_evaluation;

/* The part of an expression that ends with that node. */
mdu_expr mdu_part_at(const mdu_expr *expr, uint32_t last);

/* tobcd() of a word that is not negative. */
mdu_word mdu_decimal_digits(mdu_evaluation *e, const mdu_word *a, mdu_operation_use use);

/* reals.c and texts.c. The result of a function replaces operands[0], and may add to its fault. */
const struct mdu_real_formula *mdu_real_literal(mdu_evaluation *e, double x);
const struct mdu_real_formula *mdu_real_choice(mdu_evaluation *e, mdu_bit selector,
                                               const struct mdu_real_formula *then,
                                               const struct mdu_real_formula *otherwise);
void mdu_apply_to_reals(mdu_evaluation *e, mdu_formula *operands, const mdu_node *node,
                        mdu_operation_use use);
void mdu_apply_to_text(mdu_evaluation *e, mdu_formula *operands, unsigned function,
                       mdu_operation_use use);

/* inverses.c. These two keep the value of a product, and need the evaluation's question. */
void mdu_undo_division(mdu_evaluation *e, mdu_word *product, const mdu_word *q, const mdu_word *b);
void mdu_undo_root(mdu_evaluation *e, mdu_word *square, const mdu_word *r);

/* Whether the node is an `==` of a number and a sum of digits; and a bit that then implies it. */
bool mdu_states_digits(const mdu_evaluation *e, const mdu_node *node);
mdu_bit mdu_has_the_digits(mdu_evaluation *e, const mdu_node *node);

/* Whether some line takes a digit, as in `a / 100 % 10`. */
bool mdu_picks_digits(const mdu_contract *contract);

/* digits.c. Those of an operation's result, which is `word`. `operands` may be NULL for a leaf. */
mdu_digits mdu_digits_of(mdu_circuit *c, const mdu_word *word, const mdu_formula *operands,
                         unsigned op);

/* Does a comparison or tobcd() on the operands' digits; false if they have none from bcd(). */
bool mdu_apply_to_digits(mdu_circuit *c, mdu_word *result, mdu_formula *operands, unsigned op);

/* Does a `/` or a `%` on them; false unless that gives a single digit. */
bool mdu_pick_digit(mdu_circuit *c, mdu_word *result, const mdu_formula *operands, unsigned op);

/* `s` has the registers. If `question` is not NULL, it gets the equations with products. */
mdu_formula mdu_formula_of(mdu_prover *p, const mdu_clause *clause, const mdu_expr *expr,
                           const mdu_state *s, mdu_question *question);

/* The obstacle is the text of the line, and then `cause`. */
_Noreturn void mdu_give_up_on(mdu_prover *p, const mdu_clause *clause, const char *cause);

#endif
