/*
 * The draft of one routine, from its entry to its text.
 *
 * Calls in which each register points into a page of its own show the pointers. Changing one byte
 * at a time then shows which outputs depend on which inputs. Those inputs are put together as
 * operands in each order, and the routine's outputs on 256 samples are compared, byte by byte, with
 * each formula of the catalogue. The verifier then runs the best draft on 1,024 to 262,144 inputs,
 * and on operands whose result only just fits or overflows. All the calls of one routine get 2^26
 * instructions, or 2^25 in a search of a whole program.
 */
#ifndef MDU_VERIFY_DRAFT_DRAFT_H
#define MDU_VERIFY_DRAFT_DRAFT_H

#include "verify/draft/fit.h"

#include <mdu/draft.h>

/* What the verifier makes of a fit. */
typedef struct {
    double fits;
    mdu_builder lines;   /* the whole contract; its owner frees the text */
    mdu_builder failure; /* comments on an input that fails, if any does; likewise */
} mdu_checked;

/* check.c. False if the verifier cannot run the contract. */
bool mdu_check_fit(mdu_checked *checked, const mdu_formulas *formulas, const mdu_survey *survey,
                   const mdu_fit *fit);

/*
 * draft.c: fills all of *draft but its entry and name, which it reads. The caller frees `contract`,
 * which a search leaves NULL where there is no formula. The only error is MDU_ERR_MEMORY.
 */
mdu_status mdu_draft_routine(mdu_draft *draft, const mdu_draft_job *job, mdu_formulas *formulas);

/* entries.c: sets the addresses at which a routine may begin. False without memory. */
bool mdu_find_entries(bool is_entry[MDU_ADDRESSES], const mdu_draft_job *job);

#endif
