/* The exact best and worst cycles: the solver is asked to beat a call, until it cannot. */
#ifndef MDU_VERIFY_ENGINES_PROOF_EXTREMES_H
#define MDU_VERIFY_ENGINES_PROOF_EXTREMES_H

#include "verify/engines/proof/execute/prover.h"

/* Every case must have been settled. Returns the cycles of *call. */
uint64_t mdu_find_extreme(mdu_prover *p, mdu_given *call, bool worst);

/* One that no call passes, from the paths alone. */
uint64_t mdu_bound_of_cycles(const mdu_prover *p, bool worst);

#endif
