/* Text that the contract sets or reads: a string for each of the selected lanes. */
#ifndef MDU_VERIFY_ENGINES_LANES_TEXTS_H
#define MDU_VERIFY_ENGINES_LANES_TEXTS_H

#include "verify/engines/lanes/state.h"

bool mdu_lanes_init_texts(mdu_lanes *e);
const mdu_string *mdu_lanes_texts(const mdu_lanes *e, const mdu_place *place);

/* False if the contract sets none. */
bool mdu_lanes_make_texts(mdu_lanes *e);

/*
 * A group has one set of marks, so the texts that are set must have equal lengths in it. This
 * selects such lanes, and takes them out of `left`.
 */
void mdu_lanes_take_equal_lengths(mdu_lanes *e, uint8_t *left);

bool mdu_lanes_set_text(mdu_lanes *e, const mdu_cells *cells, const mdu_place *place);
mdu_marks mdu_lanes_read_text(mdu_lanes *e, const lane_group *g, const mdu_cells *cells,
                              const mdu_place *place);

#endif
