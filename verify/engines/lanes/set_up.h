/* Sets a batch's calls up from the background and the contract. */
#ifndef MDU_VERIFY_ENGINES_LANES_SET_UP_H
#define MDU_VERIFY_ENGINES_LANES_SET_UP_H

#include "verify/engines/lanes/state.h"

bool mdu_lanes_init_set_up(mdu_lanes *e);

/* Makes the first group, of the selected lanes. `variants` may be NULL. */
void mdu_lanes_set_up(mdu_lanes *e, const mdu_variants *variants);

#endif
