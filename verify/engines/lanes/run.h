/* Runs the groups in turn, each from the caller to the routine and back. */
#ifndef MDU_VERIFY_ENGINES_LANES_RUN_H
#define MDU_VERIFY_ENGINES_LANES_RUN_H

#include "verify/engines/lanes/state.h"

/* Runs every group to its end. False if the poll ended it. */
bool mdu_lanes_run_groups(mdu_lanes *e);

#endif
