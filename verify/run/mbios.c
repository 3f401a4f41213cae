/*
 * `call elfos` pushes R6 as Elf-BIOS does, and mbios pushes its bytes the other way round. That can
 * show only where a call reaches MDU_SITE_SAVED_LINK. If one has, a second verifier does the same
 * work again with the helpers of mbios.
 */
#include "verify/run/verifier.h"

#define SUBJECT "it uses the R6 that a call has saved, and "
#define ADVICE ": that BIOS pushes the low byte first, so leave those two bytes in their order"

void mdu_note_saved_link(mdu_verifier *v, const mdu_sightings *sightings) {
    v->warnings->needs_mbios |= sightings->watch.inputs[mdu_site_at(MDU_SITE_SAVED_LINK, 0)] != 0;
}

static bool is_due(const mdu_verifier *v, const mdu_tally *tally) {
    return v->warnings->needs_mbios && !v->owner && !tally->failures && !tally->interrupted &&
           !v->stopped;
}

static mdu_status warn_of_failure(mdu_verifier *v, mdu_tally *tally, const mdu_tally *second) {
    const mdu_call *call;
    uint64_t index;
    tally->interrupted |= second->interrupted;
    if (!second->failures)
        return MDU_OK;
    mdu_status status = mdu_verifier_replay(v->mbios, &call, second->failed_at[0], NULL);
    if (!status)
        status = mdu_verifier_give(v->mbios, &index, call->given, &v->diagnostics);
    if (!status)
        mdu_warn(v->warnings, &v->task, &v->mbios->given, "convention", SUBJECT,
                 "fails with the helpers of mbios" ADVICE);
    tally->interrupted |= status == MDU_ERR_LIMIT;
    return status == MDU_ERR_LIMIT ? MDU_OK : status;
}

mdu_status mdu_run_with_mbios(mdu_verifier *v, mdu_tally *tally, uint64_t first, uint64_t count) {
    mdu_tally second;
    mdu_status status = MDU_OK;
    if (!is_due(v, tally) || (status = mdu_verifier_make_mbios(v)))
        return status;
    v->mbios->given = v->given;
    v->mbios->has_given = v->has_given;
    status = count ? mdu_verifier_run(v->mbios, &second, first, count)
                   : mdu_verifier_run_one(v->mbios, &second, first);
    return status ? status : warn_of_failure(v, tally, &second);
}

mdu_status mdu_prove_with_mbios(mdu_verifier *v, mdu_proof *proof, double seconds) {
    const mdu_proof *second;
    mdu_status status = MDU_OK;
    if (proof->outcome == MDU_PROOF_UNDECIDED || !is_due(v, &proof->tally) ||
        (status = mdu_verifier_make_mbios(v)) ||
        (status = mdu_verifier_prove(v->mbios, &second, seconds)))
        return status;
    if (second->outcome == MDU_PROOF_UNDECIDED)
        mdu_warn(v->warnings, &v->task, NULL, "convention", SUBJECT,
                 "was not proved with the helpers of mbios" ADVICE);
    return warn_of_failure(v, &proof->tally, &second->tally);
}
