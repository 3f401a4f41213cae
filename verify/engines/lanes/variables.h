/* The contract's variables, for each lane: the inputs, the outputs and `cycles`. */
#ifndef MDU_VERIFY_ENGINES_LANES_VARIABLES_H
#define MDU_VERIFY_ENGINES_LANES_VARIABLES_H

#include "verify/engines/lanes/pool.h"

typedef struct {
    const lane_words *limbs; /* 32 bits to a column, the lowest first */
    unsigned limb_count;
    const mdu_string *texts; /* an output's, by lane; NULL if it is no text */
} lane_variable;

/* After the texts. */
bool mdu_lanes_init_variables(mdu_lanes *e);

void mdu_lanes_fill_inputs(mdu_lanes *e, uint64_t block);
void mdu_lanes_fill_given_inputs(mdu_lanes *e, const mdu_given *given);

/* Input n takes the values of another engine's variable. */
void mdu_lanes_copy_input(mdu_lanes *e, unsigned n, const mdu_lanes *from, unsigned its);

/* `values` has what each of the cells holds. */
void mdu_lanes_set_output(mdu_lanes *e, unsigned n, const mdu_cells *cells,
                          const lane_value *values);
void mdu_lanes_set_cycles(mdu_lanes *e, const uint64_t *cycles);

/* All of them, by number. */
const lane_variable *mdu_lanes_variables(const mdu_lanes *e);
mdu_wide mdu_lanes_value_in_lane(const mdu_lanes *e, unsigned n, unsigned lane);

/* If each of these names is the same in all lanes, their values by number; else NULL. */
const mdu_wide *mdu_lanes_constants(const mdu_lanes *e, uint64_t names);

#endif
