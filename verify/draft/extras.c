/* What a routine gives beside its results: a flag, values after an error, and its pointers. */
#include "verify/draft/expected.h"

enum {
    FLAG_PERCENT = 85 /* of the samples on either side, on which a flag must be right */
};

static bool try_flag(unsigned *wrong, const mdu_expected *e, const uint8_t *df, bool with_overflow,
                     bool inverted) {
    unsigned all[2] = {0}, right[2] = {0};
    for (unsigned i = 0; i < MDU_SAMPLES; i++) {
        bool is_set = e->undefined[i] || (with_overflow && e->overflows[i]);
        bool counts = e->undefined[i] || e->right[i];
        all[is_set] += counts;
        right[is_set] += counts && e->results->returned[i] && df[i] == (is_set != inverted);
    }
    *wrong = all[0] + all[1] - right[0] - right[1];
    return all[1] && 100 * right[0] >= FLAG_PERCENT * all[0] &&
           100 * right[1] >= FLAG_PERCENT * all[1];
}

unsigned mdu_find_flag(mdu_fit *fit, const mdu_expected *e) {
    const mdu_survey *s = e->results->survey;
    unsigned df = 0, least = 0, wrong;
    if (fit->formula.row->results->is_test)
        return 0;
    while (s->bytes[df].cell != MDU_CELL_DF)
        df++;
    for (unsigned n = 0; n < MDU_MAX_RESULTS; n++)
        if (fit->outputs[n].size && fit->outputs[n].byte[0] == df)
            return 0;
    for (unsigned way = 0; s->bytes[df].is_written && way < 4; way++) {
        if (try_flag(&wrong, e, e->results->bytes[df], way / 2, way % 2) &&
            (!fit->flag.is_found || wrong < least)) {
            least = wrong;
            fit->flag.is_found = true;
            fit->flag.shows_overflow = way / 2;
            fit->flag.is_inverted = way % 2;
        }
    }
    return least;
}

static uint64_t output_of(const mdu_output_fit *out, const mdu_results *r, unsigned sample) {
    uint64_t value = 0;
    for (unsigned i = out->size; i--;)
        value = value << 8 | r->bytes[out->byte[i]][sample];
    return value;
}

static bool always_leaves(mdu_output_fit *out, const mdu_expected *e, mdu_shape shape) {
    uint64_t all = UINT64_MAX >> (64 - 8 * out->size);
    bool is_first = true;
    for (unsigned i = 0; i < MDU_SAMPLES; i++) {
        if (!e->undefined[i])
            continue;
        mdu_sample sample = mdu_draw_sample(shape, i);
        uint64_t got = output_of(out, e->results, i);
        out->constant = is_first ? got : out->constant;
        is_first = false;
        const uint64_t values[] = {[MDU_LEAVES_A] = sample.a & all,
                                   [MDU_LEAVES_TOP_OF_A] = sample.a >> 8 * (out->size % 8),
                                   [MDU_LEAVES_B] = sample.b & all,
                                   [MDU_LEAVES_CONSTANT] = out->constant};
        if (!e->results->returned[i] || got != values[out->leftover])
            return false;
    }
    return !is_first;
}

/* Without a flag, what an undefined operation leaves is taken to be chance. */
void mdu_find_leftovers(mdu_fit *fit, const mdu_expected *e) {
    static const mdu_leftover order[] = {MDU_LEAVES_CONSTANT, MDU_LEAVES_A, MDU_LEAVES_TOP_OF_A,
                                         MDU_LEAVES_B, MDU_LEAVES_ANYTHING};
    for (mdu_output_fit *out = fit->outputs; out < fit->outputs + MDU_MAX_RESULTS; out++) {
        if (!fit->flag.is_found || !out->size || out->size > 8 || out->is_text)
            continue;
        for (const mdu_leftover *next = order; (out->leftover = *next); next++)
            if (always_leaves(out, e, fit->operands.shape))
                break;
    }
}

static unsigned text_length(const mdu_expected *e, unsigned sample) {
    mdu_shape shape = e->results->operands.shape;
    char text[MDU_MAX_RESULT_BYTES];
    if (!mdu_text_of_domain((mdu_domain)shape.domain))
        return e->outcomes[sample].results->length;
    return mdu_sample_text(e->results->formulas, text, shape, mdu_draw_sample(shape, sample)) - 1;
}

static bool always_ends(mdu_pointer_fit *end, const mdu_expected *e, unsigned n) {
    bool is_first = true;
    for (unsigned i = 0; i < MDU_SAMPLES; i++) {
        if (!e->right[i] && (end->only_if_defined || !e->undefined[i] || !e->results->returned[i]))
            continue;
        uint16_t address =
            (uint16_t)(e->results->pointers[n][i] - (end->adds_length ? text_length(e, i) : 0));
        if (!is_first && address != end->address)
            return false;
        end->address = address;
        is_first = false;
    }
    return true;
}

void mdu_find_pointer_ends(mdu_fit *fit, const mdu_expected *e) {
    const mdu_survey *s = e->results->survey;
    for (unsigned n = 0; n < 16; n++) {
        mdu_pointer_fit *end = &fit->pointers[n];
        for (unsigned way = 0; s->pointers >> n & 1 && way < 4 && !end->is_known; way++) {
            *end = (mdu_pointer_fit){.adds_length = way % 2, .only_if_defined = way / 2};
            end->is_known = always_ends(end, e, n);
        }
        /* One that has left its page has been used for something else. */
        end->is_known &= (end->adds_length || end->address != s->address[n]) &&
                         (uint16_t)(end->address - s->address[n] + MDU_CPU_PAGE / 2) < MDU_CPU_PAGE;
    }
}
