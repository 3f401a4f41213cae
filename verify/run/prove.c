/* A proof from start to end: a sample for the warnings, the engine, and what follows from both. */
#include "base/check.h"
#include "base/os/clock.h"
#include "base/os/threads.h"
#include "base/report.h"
#include "verify/engines/proof/proof.h"
#include "verify/engines/proof/work/limits.h"
#include "verify/run/verifier.h"

#include <stdio.h>
#include <stdlib.h>

size_t mdu_verifier_open_cases(const mdu_verifier *v) {
    return v && v->proof ? v->proof->open_cases : 0;
}

#ifdef MDU_HAVE_SOLVER

bool mdu_can_prove(void) {
    return true;
}

/* In decimal, by long multiplication, since the inputs together may pass any fixed width. */
static void spell_space(char text[MDU_SPACE_TEXT], const mdu_order *order) {
    uint8_t digits[MDU_SPACE_TEXT] = {1};
    size_t count = 1;
    for (const mdu_axis *axis = order->axes; axis < order->axes + order->axis_count; axis++) {
        char factor[MDU_WIDE_TEXT];
        size_t length = strlen(mdu_wide_decimal(factor, axis->last));
        uint8_t product[MDU_SPACE_TEXT];
        unsigned carry = 0;
        size_t at = 0;
        for (; at < count + length; at++, carry /= 10) { /* digits * last + digits */
            carry += digits[at];
            for (size_t k = 0; k < length && k <= at; k++)
                carry += digits[at - k] * (unsigned)(factor[length - 1 - k] - '0');
            product[at] = (uint8_t)(carry % 10);
        }
        memcpy(digits, product, count = at);
        while (count > 1 && !digits[count - 1])
            count--;
    }
    for (size_t i = 0; i < count; i++)
        text[i] = (char)('0' + digits[count - 1 - i]);
    text[count] = '\0';
}

/* Makes *index, which is one of another verifier, stand for the same call in this one. */
static mdu_status adopt(mdu_verifier *v, mdu_verifier *other, uint64_t *index, unsigned slot) {
    const mdu_call *call;
    mdu_status status = mdu_verifier_replay(other, &call, *index, NULL);
    if (!status)
        status = mdu_verifier_give(other, index, call->given, &v->diagnostics);
    v->proof->calls[slot] = other->given;
    *index = MDU_OF_PROOF + slot;
    return status;
}

static mdu_status adopt_measures(mdu_verifier *v, mdu_verifier *other, mdu_extremes *measures) {
    mdu_status status = MDU_OK;
    memcpy(measures, other->findings.measures, sizeof other->findings.measures);
    for (unsigned i = 0; !status && i < 2 * MDU_MAX_MEASURES; i++)
        if (measures[i / 2].max)
            status = adopt(v, other, i % 2 ? &measures[i / 2].max_at : &measures[i / 2].min_at,
                           MDU_PROOF_MEASURES + i);
    return status;
}

/* What a whole run has found beside its tally becomes ours. */
static mdu_status adopt_findings(mdu_verifier *v, mdu_verifier *whole) {
    v->findings = whole->findings;
    memcpy(v->slow_inputs, whole->slow_inputs, sizeof v->slow_inputs);
    mdu_status status = adopt_measures(v, whole, v->findings.measures);
    if (status)
        v->findings = (mdu_findings){0};
    return status;
}

static mdu_status run_on(mdu_verifier *v, mdu_verifier *other) {
    mdu_tally *tally = &v->proof->is.tally;
    mdu_status status = mdu_verifier_run(other, tally, 0, UINT64_MAX);
    if (!status && tally->failures)
        status = adopt(v, other, &tally->failed_at[0], MDU_PROOF_FAILURE);
    if (!status && tally->calls)
        status = adopt(v, other, &tally->min_at, MDU_PROOF_BEST);
    if (!status && tally->calls)
        status = adopt(v, other, &tally->max_at, MDU_PROOF_WORST);
    if (!status)
        status = other == v->further ? adopt_findings(v, other)
                                     : adopt_measures(v, other, v->proof->sampled_measures);
    if (status == MDU_ERR_LIMIT)
        *tally = (mdu_tally){.interrupted = true};
    return status == MDU_ERR_LIMIT ? MDU_OK : status;
}

static void note_beside(struct mdu_proof_state *state, const mdu_tally *tally) {
    mdu_timing_join(
        &state->beside,
        &(mdu_timing){.calls = tally->calls, .min = tally->min_cycles, .max = tally->max_cycles});
}

/* `where` may leave nothing of the sample, which is no error here. */
static mdu_status run_a_sample(mdu_verifier *v) {
    mdu_verify_options options = v->task.options;
    mdu_verifier *sampler;
    options.exhaustive = !options.samples && v->task.order->space <= MDU_FIRST_SAMPLE;
    options.samples = options.samples || options.exhaustive ? options.samples : MDU_FIRST_SAMPLE;
    options.keep_going = false;
    mdu_status status = mdu_verifier_new_inner(&sampler, v, &options, NULL);
    if (status)
        return status == MDU_ERR_ARGUMENT ? MDU_OK : mdu_out_of_memory(&v->diagnostics);
    sampler->diagnostics = v->diagnostics;
    status = run_on(v, sampler);
    v->slips_found = true;
    v->proof->is.sampled = v->proof->is.tally.inputs;
    note_beside(v->proof, &v->proof->is.tally);
    mdu_verifier_free(sampler);
    return status;
}

/* An ordinary run's closer checks, for their warnings. They can fail only if the proof is wrong. */
static void examine_call(void *context, const mdu_given *call) {
    mdu_verifier *v = context;
    mdu_tally tally;
    if (v->stopped || v->proof->error)
        return;
    v->given = *call;
    v->has_given = true;
    mdu_status status = mdu_verifier_run_one(v, &tally, MDU_GIVEN);
    v->has_given = false;
    v->progress_total = 0;
    v->proof->error = status == MDU_ERR_LIMIT ? MDU_OK : status;
    if (status || (tally.interrupted && !tally.failures))
        return;
    v->proof->any_has_not_passed |= tally.failures || !tally.inputs;
    note_beside(v->proof, &tally);
}

/* Why the engine's finding cannot stand beside the calls that were made without it; or NULL. */
static const char *contradiction_of(const struct mdu_proof_state *state) {
    const mdu_proof_result *found = &state->found;
    const mdu_timing *beside = &state->beside;
    if (found->finding == MDU_FOUND_DISAGREEMENT)
        return found->obstacle;
    if (found->finding == MDU_FOUND_NO_INPUT && beside->calls)
        return "the proof finds no input, and the sample has some, which is a fault in libmdu";
    if (found->finding != MDU_FOUND_RIGHT && found->finding != MDU_FOUND_RESULTS_RIGHT)
        return NULL;
    if (state->any_has_not_passed)
        return "a call fails in spite of the proof, which is a fault in libmdu";
    if (beside->calls && (beside->min < found->cycles[0] || beside->max > found->cycles[1]))
        return "a call's cycles lie outside those that were proved, which is a fault in libmdu";
    return NULL;
}

static mdu_status take_the_finding(mdu_verifier *v, const mdu_proof_result *found) {
    mdu_proof *proof = &v->proof->is;
    const mdu_call *call;
    if (found->finding == MDU_FOUND_NO_INPUT)
        return mdu_complain_of_no_input(v, "");
    if (found->finding == MDU_FOUND_FAILURE) {
        v->proof->calls[MDU_PROOF_FAILURE] = found->failure;
        proof->outcome = MDU_PROOF_REFUTED;
        proof->tally = (mdu_tally){.failures = 1, .failed_at = {MDU_OF_PROOF + MDU_PROOF_FAILURE}};
        return mdu_verifier_replay(v, &call, proof->tally.failed_at[0], NULL);
    }
    mdu_warnings_after_proof(v->warnings);
    memcpy(v->findings.measures, v->proof->sampled_measures, sizeof v->findings.measures);
    if (found->finding == MDU_FOUND_RESULTS_RIGHT) {
        proof->outcome = MDU_PROOF_PROVED_RESULTS;
        proof->tally = (mdu_tally){0};
        proof->min_cycle_bound = found->cycles[0];
        proof->max_cycle_bound = found->cycles[1];
        return MDU_OK;
    }
    for (unsigned worst = 0; worst < 2; worst++)
        v->proof->calls[MDU_PROOF_BEST + worst] = found->extreme[worst];
    proof->outcome = MDU_PROOF_PROVED;
    proof->tally = (mdu_tally){.calls = 2,
                               .changed = proof->tally.changed,
                               .stack_bytes = proof->tally.stack_bytes,
                               .min_cycles = found->cycles[0],
                               .max_cycles = found->cycles[1],
                               .min_at = MDU_OF_PROOF + MDU_PROOF_BEST,
                               .max_at = MDU_OF_PROOF + MDU_PROOF_WORST};
    return MDU_OK;
}

static mdu_status run_every_input(mdu_verifier *v) {
    mdu_proof *proof = &v->proof->is;
    mdu_status status = v->task.plan.exhaustive ? mdu_verifier_run(v, &proof->tally, 0, UINT64_MAX)
                                                : mdu_verifier_make_whole(v);
    if (!status && !v->task.plan.exhaustive)
        status = run_on(v, v->further);
    if (status || (proof->tally.interrupted && !proof->tally.failures))
        return status;
    proof->outcome = MDU_PROOF_RAN;
    return proof->tally.inputs ? MDU_OK : mdu_complain_of_no_input(v, "");
}

#if MDU_CHECKING
static void print_log_line(void *context, const char *line) {
    (void)context;
    fprintf(stderr, "%s\n", line);
}
#endif

static mdu_status ask_the_engine(mdu_verifier *v, uint64_t nanoseconds) {
    struct mdu_proof_state *state = v->proof;
    mdu_proof_request request = {.scalar = v->scalar,
                                 .deadline_ns = mdu_now_ns() + nanoseconds,
                                 .threads = v->task.options.threads ? v->task.options.threads
                                                                    : mdu_count_cores(),
                                 .open_cases = &state->open_cases,
                                 .rare_call = examine_call,
                                 .context = v};
#if MDU_CHECKING
    request.log = getenv("MDU_PROOF_LOG") ? print_log_line : NULL;
#endif
    v->stopped = false;
    v->progress_total = v->free_polls = 0;
    mdu_prove(&state->found, &request);
    state->open_cases = 0;
    if (state->found.finding == MDU_FOUND_RESULTS_RIGHT && v->stopped)
        state->found.finding = MDU_FOUND_NO_ANSWER;
    for (unsigned worst = 0; state->found.finding == MDU_FOUND_RIGHT && worst < 2; worst++)
        examine_call(v, &state->found.extreme[worst]);
    if (state->error)
        return state->error;
    const char *contradiction = contradiction_of(state);
    if (state->found.finding && !contradiction)
        return take_the_finding(v, &state->found);
    state->is.obstacle = contradiction ? contradiction : state->found.obstacle;
    state->is.tally = (mdu_tally){.interrupted = v->stopped};
    if (v->stopped || v->task.order->space > (uint64_t)1 << MDU_MAX_BITS_TO_RUN)
        return MDU_OK;
    mdu_status status = run_every_input(v);
    /* A run may still find the failure, but it tries few values of unset state. */
    if (contradiction && !state->is.tally.failures) {
        state->is.outcome = MDU_PROOF_UNDECIDED;
        state->is.tally = (mdu_tally){.interrupted = state->is.tally.interrupted};
        v->findings = (mdu_findings){0};
    }
    return status;
}

mdu_status mdu_verifier_prove(mdu_verifier *v, const mdu_proof **proof, double seconds) {
    if (proof)
        *proof = NULL;
    if (!v || !proof || !(seconds >= 0 && seconds <= MDU_MAX_PROOF_SECONDS))
        return MDU_ERR_ARGUMENT;
    free(v->proof);
    if (!(v->proof = calloc(1, sizeof *v->proof)))
        return mdu_out_of_memory(&v->diagnostics);
    mdu_float_mode mode = mdu_verifier_enter(v);
    mdu_proof *is = &v->proof->is;
    spell_space(v->proof->space, v->task.order);
    is->space = v->proof->space;
    is->obstacle = "";
    v->proof->seconds = seconds;
    mdu_status status = mdu_verifier_equip(v) ? run_a_sample(v) : MDU_ERR_MEMORY;
    if (!status && is->tally.failures) {
        is->outcome = MDU_PROOF_REFUTED;
        is->tally = (mdu_tally){.failures = 1, .failed_at = {is->tally.failed_at[0]}};
    } else if (!status && is->tally.interrupted) {
        is->tally = (mdu_tally){.interrupted = true};
        is->obstacle = "it was interrupted during the first sample";
    } else if (!status) {
        status = ask_the_engine(
            v, (uint64_t)((seconds > 0 ? seconds : MDU_DEFAULT_PROOF_SECONDS) * 1e9));
    }
    if (!status)
        status = mdu_prove_with_mbios(v, is, seconds);
    if (!status && v->warnings->out_of_memory)
        status = mdu_out_of_memory(&v->diagnostics);
    *proof = status ? NULL : is;
    return mdu_verifier_leave(v, &mode, status);
}

#else

bool mdu_can_prove(void) {
    return false;
}

mdu_status mdu_verifier_prove(mdu_verifier *v, const mdu_proof **proof, double seconds) {
    (void)seconds;
    if (proof)
        *proof = NULL;
    if (v)
        mdu_complain(&v->diagnostics, NULL, 0,
                     "this build has no solver: install libcadical-dev, and build it again");
    return MDU_ERR_ARGUMENT;
}

#endif
