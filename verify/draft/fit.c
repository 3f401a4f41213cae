/*
 * Scores a formula. The score is the bytes that it explains, times the square of its share of the
 * samples, so a whole result with a fault beats its right low half. A sample for which the formula
 * is undefined counts for a little less than a right one, so none is left out to hide a fault.
 */
#include "verify/draft/expected.h"

enum {
    COST_OF_A_FORMULA = 20000 /* in instructions */
};

static const double worth_if_undefined = 0.9, worth_of_a_flag = 0.5, worth_of_scratch = 0.1;

static bool has_size(unsigned sizes, mdu_shape shape, unsigned size) {
    unsigned a = shape.a;
    return (sizes & MDU_SIZE_OF_A && size == a) || (sizes & MDU_SIZE_OF_B && size == shape.b) ||
           (sizes & MDU_SIZE_OF_BOTH && size == a + shape.b) ||
           (sizes & MDU_ONE_BYTE && size == 1) ||
           (sizes & MDU_LONGER_THAN_A && size > a && (size <= a + 2 || size == 2 * a)) ||
           (sizes & MDU_SHORTER_THAN_A && size < a && 2 * size >= a);
}

static unsigned size_of_second(const mdu_fit *fit) {
    const mdu_row *row = fit->formula.row;
    if (row->constant == MDU_K_DIVISOR)
        return fit->formula.k > 0x100 ? 2 : 1;
    return row->results[1].sizes & MDU_SIZE_OF_B ? fit->operands.shape.b : 1;
}

static void expect_value(mdu_expected *e, mdu_fit *fit, unsigned result, unsigned sample) {
    mdu_output_fit *out = &fit->outputs[result];
    mdu_wide value = e->outcomes[sample].results[result].bits;
    bool is_signed = fit->formula.is_signed;
    unsigned size = out->is_text ? MDU_MAX_RESULT_BYTES : result ? size_of_second(fit) : fit->size;
    if (!mdu_wide_fits(value, 8 * size, is_signed)) {
        bool is_below = mdu_wide_negative(value);
        *(is_below ? &out->goes_below : &out->goes_above) = true;
        e->overflows[sample] |= !result;
        if (fit->overflow == MDU_SATURATES && !result)
            value = mdu_limit_of(size, is_signed, !is_below);
    }
    for (unsigned position = 0; position < size; position++)
        e->bytes[result][position][sample] = (uint8_t)mdu_wide_field(&value, 8 * position, 8);
}

static void expect(mdu_expected *e, mdu_fit *fit) {
    fit->outputs->is_text = mdu_result_is_text(e->results->formulas, fit->formula.row, 0);
    for (unsigned i = 0; i < MDU_SAMPLES; i++) {
        const mdu_row_outcome *outcome = &e->outcomes[i];
        e->overflows[i] = false;
        for (unsigned n = 0; n < MDU_MAX_RESULTS; n++)
            expect_value(e, fit, n, i);
        e->undefined[i] =
            outcome->is_undefined || (fit->overflow == MDU_IS_UNDEFINED && e->overflows[i]);
        e->defined[i] = outcome->results->has_value && !e->undefined[i];
    }
}

static bool is_in_memory(const mdu_expected *e, unsigned byte) {
    return e->results->survey->bytes[byte].cell >= MDU_CELL_MEMORY;
}

/*
 * Of two results, one may be scratch: one that fits far worse, such as the size of a remainder; or
 * one in registers, where the operands and the other lie in memory.
 */
static bool locate_outputs(mdu_fit *fit, mdu_expected *e) {
    mdu_sample_set right[MDU_MAX_RESULTS] = {{0}};
    unsigned counts[MDU_MAX_RESULTS] = {0};
    for (unsigned n = 0; n < MDU_MAX_RESULTS; n++)
        if (fit->formula.row->results[n].name &&
            mdu_locate_output(fit, right[n], e, n, n ? size_of_second(fit) : fit->size))
            counts[n] = mdu_count_samples(right[n]);
    for (unsigned n = 0; n < MDU_MAX_RESULTS && counts[0] && counts[1]; n++)
        if (is_in_memory(e, fit->operands.byte[0]) && is_in_memory(e, fit->outputs[!n].byte[0]) &&
            !is_in_memory(e, fit->outputs[n].byte[0]) && !fit->formula.row->results[n].is_test)
            counts[n] = 0;
    memcpy(e->right, e->defined, sizeof e->right);
    for (unsigned n = 0; n < MDU_MAX_RESULTS; n++) {
        if (10 * counts[n] < 9 * counts[!n])
            fit->outputs[n].size = 0;
        for (unsigned i = 0; fit->outputs[n].size && i < MDU_SAMPLES; i++)
            e->right[i] &= right[n][i];
    }
    /* A test beside a result is no formula by itself. */
    const mdu_row_result *rows = fit->formula.row->results;
    return fit->outputs[0].size || (fit->outputs[1].size && !rows[1].is_test);
}

/* A routine that overwrites an operand in memory will have left its result there. */
static bool may_be_scratch(const mdu_fit *fit, const mdu_expected *e) {
    const mdu_output_fit *out = &fit->outputs[!fit->outputs->size];
    unsigned operand = fit->operands.byte[0];
    return is_in_memory(e, operand) && e->results->survey->bytes[operand].is_written &&
           !is_in_memory(e, out->byte[0]);
}

static void keep_if_best(mdu_fits *best, const mdu_fit *fit) {
    if (best->count && fit->score > best->items->score)
        best->count = 0;
    if (!best->count || (fit->score == best->items->score && best->count < MDU_MAX_FITS))
        best->items[best->count++] = *fit;
}

static void try_size(mdu_fits *best, mdu_expected *e, mdu_fit *fit) {
    expect(e, fit);
    if ((fit->overflow != MDU_WRAPS && !mdu_count_samples(e->overflows)) || !locate_outputs(fit, e))
        return;
    unsigned flag_faults = mdu_find_flag(fit, e), defined = mdu_count_samples(e->defined);
    fit->wrong = defined - mdu_count_samples(e->right) + flag_faults;
    double share =
        ((double)defined - fit->wrong + worth_if_undefined * (MDU_SAMPLES - defined)) / MDU_SAMPLES;
    unsigned bytes = fit->outputs->is_text ? fit->operands.shape.a + 1U
                                           : fit->outputs[0].size + fit->outputs[1].size;
    fit->score = (bytes + worth_of_a_flag * fit->flag.is_found) * share * share;
    fit->score *= may_be_scratch(fit, e) ? worth_of_scratch : 1;
    if (best->count && fit->score < best->items->score)
        return;
    mdu_find_leftovers(fit, e);
    mdu_find_pointer_ends(fit, e);
    keep_if_best(best, fit);
}

void mdu_try_formula(mdu_fits *best, const mdu_results *results,
                     const mdu_formula_instance *formula) {
    const mdu_row *row = formula->row;
    mdu_row_outcome outcomes[MDU_SAMPLES];
    mdu_expected e;
    e.results = results;
    e.outcomes = outcomes;
    results->survey->routine->spent += COST_OF_A_FORMULA;
    for (unsigned i = 0; i < MDU_SAMPLES; i++)
        outcomes[i] = mdu_work_out(results->formulas, formula, mdu_draw_sample(formula->shape, i));
    for (unsigned size = 2 * MDU_MAX_OPERAND_BYTES; size; size--)
        for (unsigned overflow = MDU_WRAPS; overflow <= MDU_IS_UNDEFINED; overflow *= 2)
            if (has_size(row->results->sizes, formula->shape, size) && row->overflows & overflow)
                try_size(best, &e,
                         &(mdu_fit){.formula = *formula,
                                    .operands = results->operands,
                                    .overflow = (mdu_overflow)overflow,
                                    .size = size});
}
