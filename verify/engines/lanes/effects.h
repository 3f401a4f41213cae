/* What a call changes, and the `keeps` and `writes` lines that limit it. For the selected lanes. */
#ifndef MDU_VERIFY_ENGINES_LANES_EFFECTS_H
#define MDU_VERIFY_ENGINES_LANES_EFFECTS_H

#include "verify/engines/lanes/state.h"

/* After the expressions. */
bool mdu_lanes_init_effects(mdu_lanes *e);
void mdu_lanes_free_effects(mdu_lanes *e);
void mdu_lanes_clear_effects(mdu_lanes *e);

/* The routine may store to this place. False if the lanes cannot tell where it is. */
bool mdu_lanes_allow(mdu_lanes *e, const mdu_place *place);

/* Notes the state before the call, where only these of the CPU's cells may hold columns. */
bool mdu_lanes_note_the_start(mdu_lanes *e, const lane_group *g, uint64_t may_be_columns);

/* The rest is for a group that has returned. Its outputs are allowed first, for it alone. */
void mdu_lanes_forget_outputs(mdu_lanes *e);
void mdu_lanes_allow_only_the_text(mdu_lanes *e, const mdu_place *place,
                                   const mdu_string *texts); /* the last place */
bool mdu_lanes_stores_surely_allowed(const mdu_lanes *e, const lane_group *g);
bool mdu_lanes_has_changed(mdu_lanes *e, const lane_group *g, unsigned cell);

/* Returns the CPU's cells that may not be what they were, as a set. */
uint64_t mdu_lanes_touched_cells(const mdu_lanes *e, const lane_group *g);
void mdu_lanes_tally_effects(mdu_lanes *e, const lane_group *g, uint64_t touched);
void mdu_lanes_mark_unkept(mdu_lanes *e, uint8_t *wrong, const lane_group *g, uint64_t touched);

#endif
