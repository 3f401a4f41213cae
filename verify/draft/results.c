#include "verify/draft/fit.h"

enum {
    LEAST_MATCHES = 3,
    LEAST_TEST_MATCHES = 24
};

bool mdu_call_with(const mdu_results *r, uint8_t *after, mdu_sample sample, uint64_t key) {
    const mdu_survey *s = r->survey;
    mdu_shape shape = r->operands.shape;
    uint8_t before[MDU_MAX_BYTES];
    mdu_setting settings[MDU_MAX_TEXT_SETTINGS];
    char text[MDU_MAX_RESULT_BYTES];
    unsigned count = 0;
    mdu_survey_draw(s, before, key);
    if (mdu_text_of_domain((mdu_domain)shape.domain))
        count = mdu_sample_text(r->formulas, text, shape, sample);
    for (unsigned i = 0; i < count; i++)
        settings[i] = (mdu_setting){s->bytes[r->operands.byte[0]].cell + i, (uint8_t)text[i]};
    for (unsigned i = 0; !count && i < shape.a + shape.b; i++)
        before[r->operands.byte[i]] =
            (uint8_t)(i < shape.a ? sample.a >> 8 * i : sample.b >> 8 * (i - shape.a));
    for (unsigned n = 0; shape.has_carry && n < s->count; n++)
        before[n] = s->bytes[n].cell == MDU_CELL_DF ? sample.c : before[n];
    return mdu_survey_call(s, after, before, settings, count);
}

void mdu_run_samples(mdu_results *r, unsigned count) {
    const mdu_cpu_state *state = &mdu_routine_scalar(r->survey->routine)->machine.cpu.state;
    for (unsigned i = r->count; i < count; r->count = ++i) {
        uint8_t after[MDU_MAX_BYTES];
        r->returned[i] = mdu_call_with(r, after, mdu_draw_sample(r->operands.shape, i), i);
        for (unsigned n = 0; r->returned[i] && n < r->survey->count; n++)
            r->bytes[n][i] = after[n];
        for (unsigned n = 0; n < 16; n++)
            r->pointers[n][i] = state->r[n];
    }
}

/* A fifth will do, since the screen knows nothing of saturation, overflow and faults. */
unsigned mdu_screen_percent(const mdu_results *r, const mdu_screen *screen) {
    unsigned best = 0;
    for (unsigned result = 0; result < MDU_MAX_RESULTS; result++) {
        const mdu_row_result *row = &screen->formula.row->results[result];
        uint8_t counts[MDU_FIRST_SAMPLES], total = 0;
        for (unsigned i = 0; i < MDU_FIRST_SAMPLES; i++)
            total += counts[i] = screen->counts[result][i] & r->returned[i];
        for (unsigned n = 0; total >= LEAST_MATCHES && n < r->survey->count; n++) {
            if (!r->survey->bytes[n].is_written)
                continue;
            uint8_t matches = 0;
            for (unsigned i = 0; i < MDU_FIRST_SAMPLES; i++)
                matches += (uint8_t)(counts[i] & (r->bytes[n][i] == screen->byte[result][i]));
            if (row->is_test ? matches >= LEAST_TEST_MATCHES
                             : matches >= LEAST_MATCHES && 5 * matches >= total)
                best = 100U * matches / total > best ? 100U * matches / total : best;
        }
    }
    return best;
}
