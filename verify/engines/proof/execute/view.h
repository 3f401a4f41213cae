/* The contract's view of one state: the values of its lines, and the bytes of its places. */
#ifndef MDU_VERIFY_ENGINES_PROOF_EXECUTE_VIEW_H
#define MDU_VERIFY_ENGINES_PROOF_EXECUTE_VIEW_H

#include "verify/engines/proof/execute/texts.h"

struct mdu_kept_byte {
    mdu_spot spot;
    mdu_byte value;
    const mdu_clause *clause;
};

/* Memory that `writes` lets the routine store to. */
struct mdu_allowed {
    mdu_word first, count;
};

typedef struct {
    mdu_prover *p;
    mdu_circuit *c;
    mdu_state *s;
    mdu_bit wrong; /* a line has no value, or is broken */
    unsigned spot_count;
    mdu_spot spots[MDU_MAX_TEXT + 1]; /* of the latest place */
} mdu_view;

/* `q` is as for mdu_formula_of. */
mdu_word mdu_view_value(mdu_view *k, const mdu_clause *clause, const mdu_expr *expr,
                        mdu_question *q);

/* Sets `spots` to the cells of the clause's place. */
void mdu_view_locate(mdu_view *k, const mdu_clause *clause);
mdu_spot mdu_spot_at(mdu_circuit *c, const mdu_word *base, uint32_t offset);

mdu_byte mdu_view_get(mdu_view *k, const mdu_clause *clause, const mdu_spot *spot);

/* Stores the clause's value in `spots`. */
void mdu_view_put(mdu_view *k, const mdu_clause *clause);

/* Sets the outputs among the prover's variables and texts. */
void mdu_view_read_outputs(mdu_view *k);

/* These let the routine store there. */
void mdu_allow(mdu_prover *p, mdu_word first, uint32_t count);
void mdu_view_allow(mdu_view *k, const mdu_clause *clause);

/* against.c */
void mdu_compare_with_answers(mdu_view *k, mdu_question *q);

#endif
