/* Holds a routine to its draft with the verifier, so that `fits` is about the text as it stands. */
#include "verify/draft/draft.h"
#include "verify/draft/write.h"

#include <stdlib.h>

enum {
    FIRST_SAMPLE = 1 << 10,
    LANES_SPEED = 32, /* to that of the scalar engine */
    MOST_SAMPLES = 1 << 18,
    PAIRS_AT_LIMITS = 256
};

typedef struct {
    const mdu_formulas *formulas;
    const mdu_survey *survey;
    const mdu_fit *fit;
    mdu_contracts *contracts;
    mdu_verifier *verifier;
    mdu_tally tally;
    const mdu_call *failure;
} checker;

static bool result_fits(const checker *c, mdu_sample sample) {
    mdu_row_outcome outcome = mdu_work_out(c->formulas, &c->fit->formula, sample);
    return outcome.results->has_value &&
           mdu_wide_fits(outcome.results->bits, 8 * c->fit->size, c->fit->formula.is_signed);
}

static mdu_status try_input(checker *c, mdu_sample sample) {
    const mdu_formula_instance *formula = &c->fit->formula;
    char a[MDU_WIDE_TEXT], b[MDU_WIDE_TEXT], text[2 * MDU_WIDE_TEXT + 32];
    const mdu_call *call;
    uint64_t index;
    snprintf(text, sizeof text, "a=%s%s%s%s",
             mdu_wide_decimal(a, mdu_operand_value(formula, sample.a, formula->shape.a)),
             formula->shape.b ? ", b=" : "",
             formula->shape.b
                 ? mdu_wide_decimal(b, mdu_operand_value(formula, sample.b, formula->shape.b))
                 : "",
             !formula->shape.has_carry ? ""
             : sample.c                ? ", c=1"
                                       : ", c=0");
    mdu_status status = mdu_verifier_give(c->verifier, &index, text, NULL);
    if (status || (status = mdu_verifier_replay(c->verifier, &call, index, NULL)))
        return status;
    c->tally.inputs += call->outcome != MDU_CALL_LEFT_OUT;
    c->tally.failures += call->outcome >= MDU_CALL_EXPECT;
    c->failure = c->tally.failures ? call : NULL;
    return MDU_OK;
}

/* Faults gather where a result only just fits or overflows. Halving finds such operands. */
static mdu_status try_the_limits(checker *c) {
    mdu_shape shape = c->fit->formula.shape;
    mdu_status status = MDU_OK;
    for (unsigned i = 0; i < (shape.b ? PAIRS_AT_LIMITS : 2) && !status && !c->failure; i++) {
        mdu_sample ends[2] = {mdu_draw_sample(shape, i % MDU_SAMPLES)};
        ends[1] = ends[0];
        uint64_t *low = shape.b ? &ends[0].b : &ends[0].a,
                 *high = shape.b ? &ends[1].b : &ends[1].a;
        uint64_t all = UINT64_MAX >> (64 - 8 * (shape.b ? shape.b : shape.a));
        bool is_negative = c->fit->formula.is_signed && i % 2;
        *low = is_negative ? all / 2 + 1 : 1;
        *high = c->fit->formula.is_signed && !is_negative ? all / 2 : all;
        bool low_fits = result_fits(c, ends[0]);
        if (low_fits == result_fits(c, ends[1]))
            continue;
        while (*high - *low > 1) {
            uint64_t old = *low;
            *low += (*high - *low) / 2;
            if (result_fits(c, ends[0]) != low_fits) {
                *high = *low;
                *low = old;
            }
        }
        for (unsigned side = 0; side < 2 && !status && !c->failure; side++)
            status = try_input(c, ends[side]);
    }
    return status;
}

static void close_checker(checker *c) {
    mdu_verifier_free(c->verifier);
    mdu_contracts_free(c->contracts);
}

static mdu_status run_sample(checker *c, const mdu_builder *lines, bool with_writes,
                             uint64_t samples) {
    const mdu_routine *r = c->survey->routine;
    mdu_shape shape = c->fit->operands.shape;
    unsigned bits = 8U * (shape.a + shape.b) + shape.has_carry;
    mdu_builder text = {.out_of_memory = lines->out_of_memory};
    mdu_put_chars(&text, lines->text, lines->length);
    if (with_writes)
        mdu_put_writes(&text, c->survey, c->fit);
    if (mdu_routine_patience(r) < MDU_DEFAULT_LIMIT)
        mdu_put(&text, "limit %u\n", (unsigned)mdu_routine_patience(r));
    close_checker(c);
    c->failure = NULL;
    mdu_status status = mdu_verifier_of_text(&c->verifier, &c->contracts, r->job->image, &text,
                                             bits < 32 && samples >> bits ? 0 : samples, NULL);
    free(text.text);
    if (!status)
        status = mdu_verifier_run(c->verifier, &c->tally, 0, UINT64_MAX);
    if (!status && c->tally.failures)
        status = mdu_verifier_replay(c->verifier, &c->failure, c->tally.failed_at[0], NULL);
    return status;
}

/* A small sample shows what a large one would cost, and most faults. */
static mdu_status run(checker *c, const mdu_builder *lines, bool with_writes) {
    const mdu_routine *r = c->survey->routine;
    uint64_t samples = r->job->limits.check_cycles / (r->most_cycles + 1), slow;
    mdu_status status = run_sample(c, lines, with_writes, FIRST_SAMPLE);
    if (!status && mdu_verifier_slow_inputs(c->verifier, &slow, 0))
        samples /= LANES_SPEED;
    if (!status && !c->failure && samples > FIRST_SAMPLE && !c->verifier->task.plan.exhaustive)
        status = run_sample(c, lines, with_writes, samples < MOST_SAMPLES ? samples : MOST_SAMPLES);
    return status || c->fit->formula.shape.domain == MDU_ON_FLOATS ? status : try_the_limits(c);
}

static void put_failure(mdu_builder *out, const checker *c) {
    const mdu_call *call = c->failure;
    mdu_put(out, "; The routine only nearly fits this formula, so it probably has a fault.\n");
    mdu_put(out, "; It failed on %llu of the %llu inputs tried, such as this one:\n;  ",
            (unsigned long long)c->tally.failures, (unsigned long long)c->tally.inputs);
    for (size_t i = 0; i < call->input_count; i++)
        mdu_put(out, "%s %s = %s (%s)", i ? "," : "", call->inputs[i].name, call->inputs[i].hex,
                call->inputs[i].decimal);
    if (call->got)
        mdu_put(out, " gives %s%s%s, not %s\n", call->got->name, *call->got->name ? " = " : "",
                call->got->decimal, call->expected->decimal);
    else
        mdu_put(out, ": %s\n", *call->message || !call->text ? call->message : call->text);
}

static bool stores_stray(const checker *c) {
    return c->verifier->findings.broken[MDU_CAUSE_WRITES] ||
           (c->failure && c->failure->outcome == MDU_CALL_WRITES);
}

bool mdu_check_fit(mdu_checked *checked, const mdu_formulas *formulas, const mdu_survey *survey,
                   const mdu_fit *fit) {
    mdu_routine *r = survey->routine;
    checker c = {.formulas = formulas, .survey = survey, .fit = fit};
    *checked = (mdu_checked){0};
    mdu_put_chars(&checked->lines, r->lines.text, r->lines.length);
    mdu_put_fit(&checked->lines, survey, fit);
    bool with_writes = true;
    mdu_status status = run(&c, &checked->lines, with_writes);
    if (!status && stores_stray(&c))
        status = run(&c, &checked->lines, with_writes = false);
    bool is_checked = !status && c.tally.inputs;
    if (is_checked) {
        checked->fits = 1 - (double)c.tally.failures / (double)c.tally.inputs;
        mdu_put_keeps(&checked->lines, survey, c.tally.changed);
        if (with_writes)
            mdu_put_writes(&checked->lines, survey, fit);
        if (c.failure)
            put_failure(&checked->failure, &c);
    }
    close_checker(&c);
    if (status == MDU_ERR_MEMORY || checked->lines.out_of_memory || checked->failure.out_of_memory)
        r->status = MDU_ERR_MEMORY;
    return is_checked && !r->status;
}
