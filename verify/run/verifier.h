/* The inside of an mdu_verifier. */
#ifndef MDU_VERIFY_RUN_VERIFIER_H
#define MDU_VERIFY_RUN_VERIFIER_H

#include "verify/engines/proof/proof.h"
#include "verify/warnings/examiner.h"

/* The kinds of index from MDU_NO_INDEX up. */
#define MDU_SEARCHED MDU_NO_INDEX             /* with an index, and its round from bit 53 */
#define MDU_BEYOND_SAMPLE (MDU_NO_INDEX << 1) /* with any index of the `whole` verifier */
#define MDU_OF_PROOF (MDU_GIVEN + 1)          /* plus one of the following */
#define MDU_ROUND_SHIFT 53

enum {
    MDU_PROOF_FAILURE,
    MDU_PROOF_BEST,
    MDU_PROOF_WORST,
    MDU_PROOF_CALLS,
    MDU_SPACE_TEXT = MDU_MAX_VARIABLES * MDU_WIDE_TEXT
};

struct mdu_proof_state {
    mdu_proof is;
    mdu_given calls[MDU_PROOF_CALLS];
    mdu_proof_result found;
    char space[MDU_SPACE_TEXT];
    bool is_contradicted; /* by the closer checks of a call */
};

struct mdu_verifier {
    mdu_task task;
    mdu_diagnostics diagnostics;
    const mdu_contracts *contracts;
    size_t which;
    /* If the blocks in which `where` leaves inputs are known, these are they; else NULL. */
    uint64_t *sparse;
    size_t sparse_count;
    bool interrupted; /* while they were sought */
    bool for_one;     /* so they are not sought for long */

    /* Where a sample is no smaller than its space: the verifier of all inputs, once it is made. */
    mdu_verifier *whole;
    mdu_warnings own_warnings, *warnings; /* `whole` adds to those of its owner */
    uint64_t slow_inputs[MDU_SLOW_REASONS];
    bool slips_found;
    mdu_task *other_task;
    mdu_findings findings;
    mdu_flow_log *flow; /* NULL unless it is a sample or a profile */
    /* What the public calls in findings.c return. */
    mdu_measure measure;
    mdu_broken_line broken_line;
    mdu_cycles against;
    mdu_instruction instruction;

    /* For the calls that are made one by one, on the caller's thread; see mdu_verifier_equip. */
    mdu_scalar *scalar;
    mdu_sources *sources;
    mdu_examiner examiner;
    uint64_t progress_due, progress_total;
    unsigned free_polls; /* that do not reach the user's function */
    bool stopped;

    bool has_given;
    mdu_given given;
    uint64_t found_index; /* of the search whose failure `found` is; or 0 */
    mdu_given found;
    struct mdu_replay *replay;
    struct mdu_proof_state *proof; /* the latest, or NULL */
};

/* verifier.c. It makes `scalar`, `sources` and `examiner`. False after a complaint. */
bool mdu_verifier_equip(mdu_verifier *verifier);
mdu_status mdu_verifier_make_whole(mdu_verifier *verifier);

/* Whether the user's progress function has ended the calls that are made one by one. */
mdu_poll mdu_verifier_poll(mdu_verifier *verifier);

/* Whether it is time to call that function again. */
bool mdu_progress_is_due(const mdu_verify_options *options, uint64_t *due_ns);

/* sparse.c: sets `sparse`, and the plan's count of backgrounds. */
mdu_status mdu_verifier_find_blocks(mdu_verifier *verifier);

/* examine.c: all of the closer checks. It adds a failure that the search finds to the tally. */
mdu_status mdu_examine(mdu_verifier *verifier, mdu_tally *tally, const mdu_sightings *sightings);

/* replay.c */
void mdu_replay_free(struct mdu_replay *replay);

#endif
