/* The closer checks that follow a run, in their order. */
#include "verify/run/search.h"

/* A call that was given is not searched. */
static mdu_status search(mdu_verifier *v, mdu_tally *tally, const mdu_sightings *sightings) {
    mdu_search *search = mdu_search_new(v);
    if (!search)
        return MDU_ERR_MEMORY;
    mdu_suspect s = {.end = NULL};
    while (!tally->failures && mdu_next_suspect(&v->examiner, &s, sightings, MDU_UNSET_KINDS) &&
           s.first->index != MDU_GIVEN) {
        if (mdu_search_finds_failure(search, &s.call)) {
            v->found_index =
                MDU_SEARCHED | (uint64_t)s.first->round << MDU_ROUND_SHIFT | s.first->index;
            tally->failed_at[tally->failures++] = v->found_index;
        }
    }
    mdu_search_free(search);
    return MDU_OK;
}

/* A routine that fails is not tried in other circumstances, where it would only fail again. */
mdu_status mdu_examine(mdu_verifier *v, mdu_tally *tally, const mdu_sightings *sightings) {
    mdu_warn_of_visits(&v->examiner, sightings);
    mdu_warn_of_re1(&v->examiner, sightings);
    mdu_suspect any = {.end = NULL};
    if (!tally->failures && mdu_next_suspect(&v->examiner, &any, sightings, MDU_UNSET_KINDS)) {
        mdu_status status = search(v, tally, sightings);
        if (status)
            return status;
        if (!tally->failures)
            mdu_warn_of_unset_state(&v->examiner, sightings);
    }
    if (!tally->failures) {
        mdu_try_second_calls(&v->examiner, sightings);
        mdu_try_stack_positions(&v->examiner, sightings);
        mdu_hint_at_elfos(&v->examiner, tally);
    }
    return MDU_OK;
}
