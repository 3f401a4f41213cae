/* Compares a proof with the run of every input. A test's first argument asks for more trials. */
#ifndef MDU_TESTS_ENGINES_PROOF_COMPARE_H
#define MDU_TESTS_ENGINES_PROOF_COMPARE_H

#include "tests/support/test.h"
#include "verify/run/verifier.h"
#include "verify/run/worker.h"

#include <stdio.h>
#include <string.h>

/* Counts of each mdu_finding. */
typedef struct {
    unsigned long of[MDU_FINDINGS];
} findings;

/* It ends a proof by its work and not by the clock, so that a slow machine sees the same. */
static inline bool has_gone_on_too_long(void *polls_left) {
    unsigned long *left = polls_left;
    *left -= *left != 0;
    return !*left;
}

/* The result lasts until the next call. */
static inline const mdu_proof_result *proof_of(mdu_verifier *verifier, unsigned long polls_left,
                                               bool without_short_cuts) {
    static mdu_proof_result found;
    verifier->scalar->poll = (mdu_poll){has_gone_on_too_long, &polls_left};
    mdu_prove(&found, &(mdu_proof_request){.scalar = verifier->scalar,
                                           .deadline_ns = UINT64_MAX,
                                           .without_short_cuts = without_short_cuts});
    verifier->scalar->poll = (mdu_poll){0};
    return &found;
}

static inline bool rests_on_unset_state(const mdu_scalar *scalar, const mdu_given *call) {
    return call->count || scalar->task->options.board.grouped;
}

/* Unset state may give cycles beyond those of the run, which tries only a few backgrounds. */
static inline bool is_right(mdu_scalar *scalar, const mdu_proof_result *found,
                            const mdu_tally *run) {
    if (found->finding == MDU_FOUND_FAILURE)
        return mdu_scalar_call_given(scalar, &found->failure, (mdu_call_options){0}) &&
               mdu_scalar_failed(scalar);
    if (found->finding == MDU_FOUND_RESULTS_RIGHT)
        return !run->failures && found->cycles[0] <= run->min_cycles &&
               found->cycles[1] >= run->max_cycles;
    if (found->finding != MDU_FOUND_RIGHT)
        return found->finding == MDU_FOUND_NO_ANSWER;
    return !run->failures && found->cycles[0] <= run->min_cycles &&
           found->cycles[1] >= run->max_cycles &&
           (found->cycles[0] == run->min_cycles || rests_on_unset_state(scalar, found->extreme)) &&
           (found->cycles[1] == run->max_cycles ||
            rests_on_unset_state(scalar, found->extreme + 1));
}

/* Proves without the short cuts and then with them. Returns the second finding. */
static inline mdu_finding compare_with_the_run(findings *seen, const mdu_contracts *contracts,
                                               size_t which, mdu_board_config board,
                                               uint64_t seed) {
    const mdu_proof_result *found = NULL;
    mdu_verifier *verifier;
    mdu_outcome run;
    mdu_sightings *sightings;
    mdu_verify_options options = {.board = board, .threads = 1};
    assert_int_equal(mdu_verifier_new(&verifier, contracts, which, &options, NULL), MDU_OK);
    assert_true(verifier->task.plan.exhaustive && mdu_verifier_equip(verifier));
    assert_int_equal(
        mdu_check_on_threads(verifier, &run, &sightings, 0, verifier->task.plan.indices), MDU_OK);
    assert_true(run.result == MDU_BLOCK_DONE || run.result == MDU_BLOCK_FAILED);
    mdu_sightings_free(sightings);
    for (unsigned short_cuts = 0; short_cuts < 2; short_cuts++) {
        found = proof_of(verifier, short_cuts ? 60000 : 10000, !short_cuts);
        if (!is_right(verifier->scalar, found, &run.tally))
            fail_msg("seed %llu, short cuts %u: finding %d, %d failures in the run; %s",
                     (unsigned long long)seed, short_cuts, (int)found->finding,
                     (int)run.tally.failures, found->obstacle);
        seen->of[found->finding]++;
    }
    mdu_verifier_free(verifier);
    return found->finding;
}

/* A check that ends undecided says nothing, so few may. */
static inline void assert_mostly_decided(const findings *seen) {
    unsigned long proved = seen->of[MDU_FOUND_RIGHT], refuted = seen->of[MDU_FOUND_FAILURE];
    printf("%lu proved, %lu refuted, %lu undecided\n", proved, refuted, seen->of[0]);
    assert_true(proved && refuted && 5 * seen->of[0] <= proved + refuted);
}

#endif
