/* A run from start to end: the indices, the check of what it found, and the closer checks. */
#include "base/report.h"
#include "verify/call/given_text.h"
#include "verify/call/tally.h"
#include "verify/run/worker.h"

enum {
    MANY_FALSE_NOTICES = 1 << 16
};

static mdu_status complain_of_change(const mdu_verifier *v, uint64_t index) {
    mdu_complain_at(&v->diagnostics, v->task.contract->line,
                    "input %llu did not give the same result when it was run again: %s",
                    (unsigned long long)index,
                    v->task.options.reference
                        ? "the reference function must always give the same answer"
                        : "the engines disagree, which is a fault in libmdu; try --engine scalar");
    return MDU_ERR_ARGUMENT;
}

/* Whether the input fails on some background, or with `cycles` not NULL, takes that long on one. */
static bool recurs(mdu_verifier *v, uint64_t index, const uint64_t *cycles) {
    const mdu_call_result *result = &v->scalar->result;
    for (unsigned round = 0; round < v->task.plan.backgrounds; round++)
        if (!mdu_scalar_call(v->scalar, index, round,
                             (mdu_call_options){.without_reference = cycles}) ||
            (cycles ? result->ending == MDU_END_RETURNED && result->cycles == *cycles
                    : mdu_scalar_failed(v->scalar)))
            return true;
    return false;
}

/* Whatever a report names must come out the same on the scalar engine. */
static mdu_status confirm(mdu_verifier *v, const mdu_tally *tally) {
    for (size_t i = 0; i < tally->failures && i < MDU_TALLY_FAILURES && !v->stopped; i++)
        if (!recurs(v, tally->failed_at[i], NULL))
            return complain_of_change(v, tally->failed_at[i]);
    for (unsigned worst = 0; tally->calls && worst < 2; worst++) {
        uint64_t index = worst ? tally->max_at : tally->min_at;
        if (!recurs(v, index, worst ? &tally->max_cycles : &tally->min_cycles) ||
            (!tally->failures && !v->stopped && !mdu_scalar_passed(v->scalar)))
            return complain_of_change(v, index);
    }
    return MDU_OK;
}

static mdu_status begin(mdu_verifier *v, mdu_tally *tally, uint64_t total) {
    *tally = (mdu_tally){.interrupted = v->interrupted};
    v->stopped = false;
    v->free_polls = 0;
    v->progress_total = total;
    if (!mdu_verifier_equip(v))
        return MDU_ERR_MEMORY;
    if (!v->slips_found)
        mdu_warn_of_slips(&v->examiner);
    v->slips_found = true;
    return MDU_OK;
}

static mdu_status finish(mdu_verifier *v, mdu_tally *tally, mdu_status status) {
    tally->interrupted |= v->stopped;
    if (!status && v->warnings->out_of_memory)
        status = mdu_out_of_memory(&v->diagnostics);
    if (status)
        *tally = (mdu_tally){0};
    return status;
}

static mdu_status check_indices(mdu_verifier *v, mdu_tally *tally, uint64_t first, uint64_t end) {
    mdu_outcome outcome;
    mdu_sightings *sightings;
    const mdu_call *call;
    mdu_status status = mdu_check_on_threads(v, &outcome, &sightings, first, end);
    if (status)
        return status;
    *tally = outcome.tally;
    mdu_note_saved_link(v, sightings);
    mdu_findings_join(&v->findings, &outcome.findings);
    /* Each thread notices a few clean calls while it learns. The report leaves those out. */
    uint64_t *false_notices = &outcome.slow_inputs[MDU_SLOW_FALSE_NOTICES];
    *false_notices = *false_notices > MANY_FALSE_NOTICES && *false_notices > tally->inputs / 8
                         ? *false_notices
                         : 0;
    for (unsigned i = 0; i < MDU_SLOW_REASONS; i++)
        v->slow_inputs[i] += outcome.slow_inputs[i];
    if (outcome.result == MDU_BLOCK_STOPPED) {
        tally->interrupted = true;
    } else if (outcome.result == MDU_BLOCK_NO_VALUE || outcome.result == MDU_BLOCK_UNSTABLE) {
        /* The replay meets the same error, and says what it is. */
        status = mdu_verifier_replay(v, &call, outcome.last, NULL);
        status = status ? status : complain_of_change(v, outcome.last);
    } else {
        mdu_tally_cover(tally, v->task.plan.fingerprint, first,
                        outcome.result ? outcome.last + 1 : end);
        status = confirm(v, tally);
        if (!status && v->purpose < MDU_FOR_EDGES)
            status = mdu_examine(v, tally, sightings);
        if (!status && tally->failures > outcome.tally.failures &&
            mdu_scalar_call_given(v->scalar, &v->found, (mdu_call_options){0}) &&
            mdu_scalar_passed(v->scalar))
            status = complain_of_change(v, v->found_index % ((uint64_t)1 << MDU_ROUND_SHIFT));
    }
    mdu_sightings_free(sightings);
    return status;
}

/*
 * What follows a sample that has passed, and is not counted: all inputs, if they are no more than
 * it has; or else floats that are aimed at edges. A part of the sample takes its share of those.
 */
static mdu_status check_further(mdu_verifier *v, mdu_tally *tally, uint64_t first, uint64_t end) {
    const mdu_order *order = v->task.order;
    bool is_whole = order->space <= order->total;
    mdu_tally further;
    if (!is_whole) {
        first = mdu_edges_before(order, first);
        end = mdu_edges_before(order, end);
    }
    if (order->exhaustive || first >= order->space || first == end || tally->failures ||
        tally->interrupted || v->stopped)
        return MDU_OK;
    mdu_status status = is_whole ? mdu_verifier_make_whole(v) : mdu_verifier_make_edges(v);
    if (status || (status = mdu_verifier_run(v->further, &further, first, end - first)))
        return status;
    tally->interrupted = further.interrupted;
    if (further.failures)
        tally->failed_at[tally->failures++] = MDU_BEYOND_SAMPLE | further.failed_at[0];
    return MDU_OK;
}

mdu_status mdu_verifier_run(mdu_verifier *verifier, mdu_tally *tally, uint64_t first,
                            uint64_t count) {
    if (!verifier || !tally)
        return MDU_ERR_ARGUMENT;
    uint64_t indices = verifier->task.plan.indices, left = first < indices ? indices - first : 0;
    uint64_t end = first + (count < left ? count : left);
    mdu_float_mode mode = mdu_verifier_enter(verifier);
    mdu_status status = begin(verifier, tally, end - first);
    if (!status && first != end && !verifier->interrupted) {
        status = check_indices(verifier, tally, first, end);
        status = status ? status : check_further(verifier, tally, first, end);
        status = status ? status : mdu_run_with_mbios(verifier, tally, first, end - first);
    }
    return mdu_verifier_leave(verifier, &mode, finish(verifier, tally, status));
}

static mdu_status check_the_given(mdu_verifier *v, mdu_tally *tally) {
    const mdu_call *call;
    mdu_status status = mdu_verifier_replay(v, &call, MDU_GIVEN, NULL);
    if (status || call->outcome == MDU_CALL_LEFT_OUT)
        return status;
    if (call->is_known && call->outcome != MDU_CALL_PASSED) {
        tally->inputs = 1;
        return MDU_OK;
    }
    mdu_sightings *sightings = mdu_sightings_new();
    bool able = sightings != NULL;
    mdu_scalar_call_given(v->scalar, &v->given,
                          (mdu_call_options){.tracked = true, .flow = v->flow});
    tally->inputs = 1;
    mdu_scalar_tally(v->scalar, tally, MDU_GIVEN);
    mdu_scalar_add_findings(v->scalar, &v->findings, MDU_GIVEN);
    if (mdu_scalar_failed(v->scalar))
        mdu_tally_failure(tally, MDU_GIVEN);
    for (unsigned i = 0; able && !tally->failures && i < v->scalar->tracker.visit_count; i++)
        able = mdu_sightings_add(sightings,
                                 (mdu_sighting){MDU_GIVEN, 0, v->scalar->tracker.visits[i].site});
    if (able)
        mdu_note_saved_link(v, sightings);
    status = able ? mdu_examine(v, tally, sightings) : mdu_out_of_memory(&v->diagnostics);
    mdu_sightings_free(sightings);
    return status;
}

mdu_status mdu_verifier_run_one(mdu_verifier *verifier, mdu_tally *tally, uint64_t index) {
    if (!verifier || !tally)
        return MDU_ERR_ARGUMENT;
    mdu_float_mode mode = mdu_verifier_enter(verifier);
    mdu_status status = begin(verifier, tally, 1);
    if (!status && index == MDU_GIVEN)
        status = check_the_given(verifier, tally);
    else if (!status && index < verifier->task.plan.indices && !verifier->interrupted)
        status = check_indices(verifier, tally, index, index + 1);
    if (!status && tally->inputs)
        status = mdu_run_with_mbios(verifier, tally, index, 0);
    return mdu_verifier_leave(verifier, &mode, finish(verifier, tally, status));
}

mdu_status mdu_verifier_give(mdu_verifier *verifier, uint64_t *index, const char *text,
                             const mdu_diagnostics *diagnostics) {
    if (!verifier || !index || !text)
        return MDU_ERR_ARGUMENT;
    mdu_float_mode mode = mdu_verifier_enter(verifier);
    mdu_status status = mdu_read_given(&verifier->given, &verifier->task,
                                       mdu_contracts_image(verifier->contracts), text, diagnostics);
    verifier->has_given = !status;
    *index = MDU_GIVEN;
    return mdu_verifier_leave(verifier, &mode, status);
}

mdu_verdict mdu_verifier_verdict(const mdu_verifier *verifier, const mdu_tally *tally) {
    if (tally && tally->failures)
        return MDU_VERDICT_FAIL;
    return verifier && tally && !tally->interrupted && tally->inputs &&
                   mdu_tally_covers_all(tally, &verifier->task.plan)
               ? MDU_VERDICT_PASS
               : MDU_VERDICT_INCOMPLETE;
}

const mdu_warning *mdu_verifier_warning(const mdu_verifier *verifier, size_t which) {
    return verifier && which < verifier->warnings->count ? &verifier->warnings->items[which] : NULL;
}

const char *mdu_verifier_hint(const mdu_verifier *verifier, size_t which) {
    for (unsigned hint = 0; verifier && hint < MDU_HINTS; hint++)
        if (verifier->warnings->hints >> hint & 1 && !which--)
            return mdu_hint_text((mdu_hint)hint);
    return NULL;
}

const char *mdu_verifier_slow_inputs(const mdu_verifier *verifier, uint64_t *count, size_t which) {
    static const char *const reasons[MDU_SLOW_REASONS] = {
        [MDU_SLOW_COUNTER] = "the routine uses the 1805's counter/timer or interrupt enables",
        [MDU_SLOW_MID_INSTRUCTION] = "inputs part ways in the middle of an instruction",
        [MDU_SLOW_HELPER] = "a call or return helper takes more than 10,000 cycles",
        [MDU_SLOW_STACK] = "the call helper leaves R2 at different depths",
        [MDU_SLOW_WRITES] = "the lanes cannot show that 'writes' allows a store",
        [MDU_SLOW_NO_VALUE] = "an expression has no value",
        [MDU_SLOW_PATHS] = "the inputs take too many different paths",
        [MDU_SLOW_MEMORY] = "the routine has too many stored bytes or different addresses",
        [MDU_SLOW_FALSE_NOTICES] = "the lanes cannot tell whether unset bits are used"};
    for (unsigned i = 0; verifier && count && i < MDU_SLOW_REASONS; i++) {
        if (verifier->slow_inputs[i] && !which--) {
            *count = verifier->slow_inputs[i];
            return reasons[i];
        }
    }
    return NULL;
}
