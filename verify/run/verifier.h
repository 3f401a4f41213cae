/* The inside of an mdu_verifier. */
#ifndef MDU_VERIFY_RUN_VERIFIER_H
#define MDU_VERIFY_RUN_VERIFIER_H

#include "verify/engines/proof/proof.h"
#include "verify/warnings/examiner.h"

/* The kinds of index from MDU_NO_INDEX up. */
#define MDU_SEARCHED MDU_NO_INDEX             /* with an index, and its round from bit 53 */
#define MDU_BEYOND_SAMPLE (MDU_NO_INDEX << 1) /* with any index of the `further` verifier */
#define MDU_OF_PROOF (MDU_GIVEN + 1)          /* plus one of the following */
#define MDU_KNOWN (MDU_OF_PROOF + MDU_PROOF_CALLS)
#define MDU_ROUND_SHIFT 53

enum {
    MDU_PROOF_FAILURE,
    MDU_PROOF_BEST,
    MDU_PROOF_WORST,
    MDU_PROOF_MEASURES, /* the least and the greatest of each */
    MDU_PROOF_CALLS = MDU_PROOF_MEASURES + 2 * MDU_MAX_MEASURES,
    MDU_SPACE_TEXT = MDU_MAX_VARIABLES * MDU_WIDE_TEXT
};

struct mdu_proof_state {
    mdu_proof is;
    mdu_given calls[MDU_PROOF_CALLS];
    mdu_proof_result found;
    size_t open_cases;
    char space[MDU_SPACE_TEXT];
    double seconds;
    /* Of the calls that were made beside the engine: in the sample, and for their warnings. */
    mdu_timing beside;
    mdu_extremes sampled_measures[MDU_MAX_MEASURES];
    bool any_has_not_passed;
    mdu_status error; /* of one of those, which has complained */
};

typedef enum {
    MDU_FOR_A_RUN,
    MDU_FOR_ONE_CALL, /* the blocks that `where` keeps are not sought for long */
    /* For these they are not sought, so each input has one background. No closer checks follow. */
    MDU_FOR_EDGES,
    MDU_FOR_A_DRAFT
} mdu_purpose;

struct mdu_verifier {
    mdu_task task;
    mdu_diagnostics diagnostics;
    const mdu_contracts *contracts;
    size_t which;
    /* If the blocks in which `where` leaves inputs are known, these are they; else NULL. */
    uint64_t *sparse;
    size_t sparse_count;
    bool interrupted; /* while they were sought */
    mdu_purpose purpose;

    /* The one that goes on where a sample has passed, once it is made. */
    mdu_verifier *further;
    mdu_verifier *mbios; /* likewise the one with the helpers of mbios */
    bool with_mbios;     /* this is that one, or belongs to it */
    mdu_verifier *owner; /* of such a one, or of a proof's sample; NULL for the user's own */
    mdu_float_mode host_mode;
    unsigned public_calls;                /* that have begun and not ended */
    mdu_warnings own_warnings, *warnings; /* another's, if it has an owner */
    uint64_t slow_inputs[MDU_SLOW_REASONS];
    bool slips_found;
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

    bool has_given, has_known;
    mdu_given given;
    mdu_given known;      /* a failure that a `known` line allows */
    uint64_t found_index; /* of the search whose failure `found` is; or 0 */
    mdu_given found;
    struct mdu_replay *replay;
    mdu_why *why;
    struct mdu_proof_state *proof; /* the latest, or NULL */
};

/* verifier.c. It makes `scalar`, `sources` and `examiner`. False after a complaint. */
bool mdu_verifier_equip(mdu_verifier *verifier);

mdu_status mdu_verifier_new_for_draft(mdu_verifier **verifier, const mdu_contracts *contracts,
                                      const mdu_verify_options *options,
                                      const mdu_diagnostics *diagnostics);

/* Another verifier of the same contract, whose warnings are the owner's. */
mdu_status mdu_verifier_new_inner(mdu_verifier **inner, mdu_verifier *owner,
                                  const mdu_verify_options *options,
                                  const mdu_diagnostics *diagnostics);

/*
 * One that runs `narrowed`, which is the owner's contract with fewer inputs, and outlives it. It
 * has warnings of its own.
 */
mdu_status mdu_verifier_new_narrowed(mdu_verifier **inner, mdu_verifier *owner,
                                     const mdu_contract *narrowed);

/* These two make `further`: the verifier of all inputs, or of floats that are aimed at edges. */
mdu_status mdu_verifier_make_whole(mdu_verifier *verifier);
mdu_status mdu_verifier_make_edges(mdu_verifier *verifier);

/* Makes `mbios`, if it is not there. */
mdu_status mdu_verifier_make_mbios(mdu_verifier *verifier);

/* Each public call that works anything out lies between these. The second returns `status`. */
mdu_float_mode mdu_verifier_enter(mdu_verifier *verifier);
mdu_status mdu_verifier_leave(mdu_verifier *verifier, const mdu_float_mode *mode,
                              mdu_status status);

/* Whether the user's progress function has ended the calls that are made one by one. */
mdu_poll mdu_verifier_poll(mdu_verifier *verifier);

/* Whether it is time to call that function again; and the call, which is false to stop. */
bool mdu_progress_is_due(const mdu_verify_options *options, uint64_t *due_ns);
bool mdu_tell_progress(const mdu_task *task, uint64_t done, uint64_t total);

/* sparse.c: sets `sparse`, and the plan's count of backgrounds. */
mdu_status mdu_verifier_find_blocks(mdu_verifier *verifier);

/* examine.c: all of the closer checks. It adds a failure that the search finds to the tally. */
mdu_status mdu_examine(mdu_verifier *verifier, mdu_tally *tally, const mdu_sightings *sightings);

/* sparse.c: says that `where`, or `known`, leaves no input. `among` may be empty. */
mdu_status mdu_complain_of_no_input(const mdu_verifier *verifier, const char *among);

/* mbios.c: these repeat work that has passed, if need be. A `count` of 0 is for one call. */
void mdu_note_saved_link(mdu_verifier *verifier, const mdu_sightings *sightings);
mdu_status mdu_run_with_mbios(mdu_verifier *verifier, mdu_tally *tally, uint64_t first,
                              uint64_t count);
mdu_status mdu_prove_with_mbios(mdu_verifier *verifier, mdu_proof *proof, double seconds);

/* replay.c */
void mdu_replay_free(struct mdu_replay *replay);

#endif
