/* A contract's text, as gates. */
#ifndef MDU_VERIFY_ENGINES_PROOF_EXECUTE_TEXTS_H
#define MDU_VERIFY_ENGINES_PROOF_EXECUTE_TEXTS_H

#include "verify/engines/proof/execute/formula.h"

/* Beyond its end, `has` is false and the bytes are 0. It lasts as long as the workspace. */
typedef struct mdu_text_formula {
    unsigned most;      /* bytes that it can have */
    mdu_bit is_unended; /* an output with no NUL in its place; it has no value */
    mdu_bit has[MDU_MAX_TEXT + 1];
    mdu_byte byte[MDU_MAX_TEXT + 1];
} mdu_text_formula;

/* An empty one. */
mdu_text_formula *mdu_text_new(mdu_workspace *work);

mdu_word mdu_text_length(mdu_circuit *c, const mdu_text_formula *a);
mdu_bit mdu_texts_equal(mdu_circuit *c, const mdu_text_formula *a, const mdu_text_formula *b);
const mdu_text_formula *mdu_text_choice(mdu_circuit *c, mdu_bit selector,
                                        const mdu_text_formula *then,
                                        const mdu_text_formula *otherwise);
const mdu_text_formula *mdu_text_literal(mdu_circuit *c, const char *chars, unsigned length);

#endif
