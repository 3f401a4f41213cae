/* The contract's variables and expressions, for the lanes in e->mask. */
#ifndef MDU_VERIFY_ENGINES_LANES_EXPRESSIONS_H
#define MDU_VERIFY_ENGINES_LANES_EXPRESSIONS_H

#include "verify/engines/lanes/memory.h"

/* inputs.c */
void mdu_lanes_fill_inputs(mdu_lanes *e, uint64_t block);
void mdu_lanes_fill_given_inputs(mdu_lanes *e, const mdu_given *given);
mdu_wide mdu_lanes_variable(const mdu_lanes *e, unsigned n, unsigned lane);

/* Expressions take the registers in the set from this group, until it changes. */
void mdu_lanes_scope(mdu_lanes *e, const lane_group *g, unsigned registers);

static inline bool is_same_in_all_lanes(const mdu_lanes *e, const mdu_expr *expr) {
    return !(expr->names & ~e->constant_names) && !(expr->registers & e->varying_registers);
}

/* Lanes in which the expression has no value go into `without_value`. */
void mdu_lanes_mark_false(mdu_lanes *e, uint8_t *in_out, const mdu_expr *expr);
const lane_words *mdu_lanes_compute(mdu_lanes *e, const mdu_expr *expr, unsigned limbs);
mdu_locator mdu_lanes_locator(mdu_lanes *e);

void mdu_lanes_compute_reals(mdu_lanes *e, uint64_t *out, const mdu_expr *expr);
bool mdu_lanes_typed_value(mdu_lanes *e, mdu_typed *value, const mdu_expr *expr, unsigned lane);
void mdu_lanes_has_no_value(mdu_lanes *e, unsigned lane);

/* Moves those lanes from the mask to the undecided. */
void mdu_lanes_drop_without_value(mdu_lanes *e);

/* Marks at least the lanes for which mdu_expr_needs is true. */
void mdu_lanes_mark_needing(mdu_lanes *e, uint8_t *in_out, const mdu_expr *expr, unsigned variable);

/* set_up.c: makes the first group, for the `count` lanes in the mask. */
void mdu_lanes_set_up(mdu_lanes *e, unsigned count, const mdu_variants *variants);

/* end_sites.c: what a group that has returned is noticed for. `outputs` has those with marks. */
void mdu_lanes_notice_the_end(mdu_lanes *e, const lane_group *g, uint64_t outputs);

/* texts.c. A group has one set of marks, so the texts that are set must have equal lengths in it.
 */
static inline mdu_string *texts_of(const mdu_lanes *e, const mdu_place *place) {
    return e->texts + (size_t)place->text_number * MDU_BLOCK;
}

bool mdu_lanes_make_texts(mdu_lanes *e); /* false if the contract sets none */
void mdu_lanes_take_equal_lengths(mdu_lanes *e, uint8_t *left); /* from `left` to the mask */
bool mdu_lanes_set_text(mdu_lanes *e, const mdu_cells *cells, const mdu_place *place);
mdu_marks mdu_lanes_read_text(mdu_lanes *e, const lane_group *g, const mdu_cells *cells,
                              const mdu_place *place);

/* against.c. The last marks the lanes that differ as wrong. */
void mdu_lanes_pass_inputs(mdu_lanes *other, const mdu_lanes *e);
void mdu_lanes_keep_answers(mdu_lanes *e);
void mdu_lanes_compare(mdu_lanes *e);

#endif
