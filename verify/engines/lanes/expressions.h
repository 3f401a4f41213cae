/* The contract's expressions, for the lanes that are selected. */
#ifndef MDU_VERIFY_ENGINES_LANES_EXPRESSIONS_H
#define MDU_VERIFY_ENGINES_LANES_EXPRESSIONS_H

#include "verify/engines/lanes/pool.h"

bool mdu_lanes_init_expressions(mdu_lanes *e);

/* The mask of the selected lanes stays where it is, and changes with these calls. */
const uint8_t *mdu_lanes_selected(const mdu_lanes *e);
void mdu_lanes_select(mdu_lanes *e, const uint8_t *lanes);
void mdu_lanes_deselect(mdu_lanes *e, const uint8_t *lanes); /* which must be selected */

/* Expressions take the registers in the set from this group, until it changes. */
void mdu_lanes_scope(mdu_lanes *e, const lane_group *g, unsigned registers);

/* True if the expression has one value for all lanes. */
bool mdu_lanes_constant(const mdu_lanes *e, mdu_wide *value, const mdu_expr *expr);

/* These note the lanes in which the expression has no value. */
void mdu_lanes_mark_false(mdu_lanes *e, uint8_t *in_out, const mdu_expr *expr);
const lane_words *mdu_lanes_compute(mdu_lanes *e, const mdu_expr *expr, unsigned limbs);
mdu_locator mdu_lanes_locator(mdu_lanes *e);

void mdu_lanes_compute_reals(mdu_lanes *e, uint64_t *out, const mdu_expr *expr);
bool mdu_lanes_typed_value(mdu_lanes *e, mdu_typed *value, const mdu_expr *expr, unsigned lane);
void mdu_lanes_has_no_value(mdu_lanes *e, unsigned lane);

/* Deselects those lanes and leaves them undecided. False if there were none. */
bool mdu_lanes_drop_without_value(mdu_lanes *e);

/* Marks at least the lanes for which mdu_expr_needs is true. */
void mdu_lanes_mark_needing(mdu_lanes *e, uint8_t *in_out, const mdu_expr *expr, unsigned variable);

#endif
