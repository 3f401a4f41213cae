/* What explore.c, split.c and meet.c share. A function that gets a state takes it over. */
#ifndef MDU_VERIFY_ENGINES_PROOF_EXECUTE_EXPLORE_H
#define MDU_VERIFY_ENGINES_PROOF_EXECUTE_EXPLORE_H

#include "verify/engines/proof/execute/prover.h"

/* The inputs that take the state's path. It leaves the state to the caller. */
mdu_bit mdu_care_of(mdu_prover *p, const mdu_state *s);

mdu_solver *mdu_path_solver(mdu_prover *p);

/* With `obstacle` NULL, whatever takes this path fails. */
void mdu_end_without_return(mdu_prover *p, mdu_state *s, const char *obstacle);

/* `obstacle` is for the case that the cells can take too many values. */
void mdu_split_state(mdu_prover *p, mdu_state *s, uint32_t cell, unsigned cells,
                     const char *obstacle);

/* Sets the state's `caller`, as it comes to `pc`. It leaves the state to the caller. */
void mdu_follow_calls(mdu_prover *p, mdu_state *s, unsigned pc);

/* The state waits at the point, perhaps with others. `at` is 0 if there was no room. */
void mdu_arrive(mdu_prover *p, mdu_state *s, uint16_t at);

/* As it stops waiting. It leaves the state to the caller. */
void mdu_merge_the_earlier(mdu_prover *p, mdu_state *s);

/* Among the cases from `first` on. */
void mdu_merge_returns(mdu_prover *p, size_t first);

#endif
