/* Finds a result among the bytes that a routine writes, one byte at a time. */
#include "verify/draft/expected.h"

enum {
    LEAST_EVIDENCE = 4, /* samples */
    /* In percent: the matches that are asked for. */
    LOOSELY = 20,
    BEYOND_CHANCE_FOR_A_TEST = 50,
    FOR_ONE_BYTE = 60,
    FOR_A_TEST = 78,
    CLOSELY = 90
};

/* How well each of the routine's bytes does as one byte of the result. */
typedef struct {
    bool is_evident; /* else the byte is 00 or FF nearly always, and must adjoin the last */
    uint16_t matches[MDU_MAX_BYTES]; /* 0 if they are too few */
} candidates;

static bool is_taken(const mdu_fit *fit, unsigned byte) {
    for (unsigned n = 0; n < MDU_MAX_RESULTS; n++)
        if (memchr(fit->outputs[n].byte, (int)byte, fit->outputs[n].size))
            return true;
    return false;
}

static unsigned count_matches(const uint8_t *set, const uint8_t *got, const uint8_t *expected) {
    uint16_t count = 0;
    for (unsigned i = 0; i < MDU_SAMPLES; i++)
        count += (uint8_t)(set[i] & (got[i] == expected[i]));
    return count;
}

static unsigned percent_asked(const mdu_fit *fit, unsigned result) {
    const mdu_row *row = fit->formula.row;
    return row->must_fit_closely          ? CLOSELY
           : row->results[result].is_test ? FOR_A_TEST
           : fit->operands.shape.a == 1   ? FOR_ONE_BYTE
                                          : LOOSELY;
}

static bool list_candidates(candidates *c, const mdu_fit *fit, const mdu_expected *e,
                            unsigned result, unsigned position) {
    const mdu_survey *s = e->results->survey;
    const uint8_t *expected = e->bytes[result][position];
    bool is_test = fit->formula.row->results[result].is_test, any = false;
    mdu_sample_set tried, telling;
    for (unsigned i = 0; i < MDU_SAMPLES; i++) {
        tried[i] = e->defined[i] & e->results->returned[i];
        telling[i] = tried[i] && e->outcomes[i].results[result].is_telling &&
                     (is_test ? !position : (uint8_t)(expected[i] + 1) > 1) &&
                     !(fit->overflow == MDU_SATURATES && e->overflows[i]);
    }
    c->is_evident = mdu_count_samples(telling) >= LEAST_EVIDENCE;
    const uint8_t *judged = c->is_evident ? telling : tried;
    unsigned least = mdu_count_samples(judged) *
                     (c->is_evident || is_test ? percent_asked(fit, result) : CLOSELY);
    for (unsigned n = 0; n < s->count; n++) {
        bool fits = s->bytes[n].is_written && !is_taken(fit, n) &&
                    (s->bytes[n].cell != MDU_CELL_DF || (is_test && !position)) &&
                    100 * count_matches(judged, e->results->bytes[n], expected) >= least;
        c->matches[n] = (uint16_t)(fits ? count_matches(tried, e->results->bytes[n], expected) : 0);
        any |= c->matches[n] != 0;
    }
    return any && (position || c->is_evident);
}

static bool adjoins_a_candidate(const mdu_survey *s, unsigned byte, const candidates *next) {
    for (unsigned n = 0; next && n < s->count; n++)
        if (next->matches[n] && mdu_cells_adjoin(s->bytes[byte].cell, s->bytes[n].cell))
            return true;
    return false;
}

/* Of equal bytes, the copies are likeliest in D, and in RE.0, where SCRT helpers park D. */
static unsigned preference(const mdu_fit *fit, const mdu_survey *s, unsigned byte) {
    uint32_t cell = s->bytes[byte].cell;
    mdu_shape shape = fit->operands.shape;
    if (cell == 2 * 0xE || cell == MDU_CELL_D)
        return cell == MDU_CELL_D;
    return memchr(fit->operands.byte, (int)byte, (size_t)shape.a + shape.b) ? 4
           : cell >= MDU_CELL_MEMORY                                        ? 3
                                                                            : 2;
}

/* Bytes that belong together come before those that match best: a copy may lack the fault. */
static int choose(const mdu_fit *fit, const mdu_survey *s, const mdu_output_fit *so_far,
                  const candidates *c, const candidates *next) {
    unsigned best_rank = 0;
    int best = -1;
    for (unsigned n = 0; n < s->count; n++) {
        bool follows =
            so_far->size &&
            mdu_cells_adjoin(s->bytes[so_far->byte[so_far->size - 1]].cell, s->bytes[n].cell);
        if (!c->matches[n])
            continue;
        unsigned rank = 2U * follows + adjoins_a_candidate(s, n, next);
        rank = (rank << 16) + (c->matches[n] * 8U) + preference(fit, s, n);
        if (!is_taken(fit, n) && (follows || c->is_evident) && rank > best_rank) {
            best_rank = rank;
            best = (int)n;
        }
    }
    return best;
}

static bool locate_number(mdu_fit *fit, mdu_sample_set right, const mdu_expected *e,
                          unsigned result, unsigned size) {
    mdu_output_fit *out = &fit->outputs[result];
    candidates all[MDU_MAX_RESULT_BYTES];
    for (unsigned position = 0; position < size; position++)
        if (!list_candidates(&all[position], fit, e, result, position))
            return false;
    for (unsigned position = 0; position < size; position++) {
        int byte = choose(fit, e->results->survey, out, &all[position],
                          position + 1 < size ? &all[position + 1] : NULL);
        if (byte < 0)
            return false;
        out->byte[out->size++] = (uint8_t)byte;
        for (unsigned i = 0; i < MDU_SAMPLES; i++)
            right[i] &= e->results->bytes[byte][i] == e->bytes[result][position][i];
    }
    return true;
}

/* How many of the text's bytes, with its NUL, lie in memory from this one on. */
static unsigned text_at(const mdu_expected *e, unsigned first, unsigned sample) {
    const mdu_survey *s = e->results->survey;
    unsigned count = 0;
    while (count <= e->outcomes[sample].results->length && first + count < s->count &&
           s->bytes[first + count].cell == s->bytes[first].cell + count &&
           e->results->bytes[first + count][sample] == e->bytes[0][count][sample])
        count++;
    return count;
}

static bool locate_text(mdu_fit *fit, mdu_sample_set right, const mdu_expected *e) {
    const mdu_survey *s = e->results->survey;
    mdu_output_fit *out = fit->outputs;
    unsigned most = 0;
    for (unsigned n = 0; n < s->count; n++) {
        unsigned whole = 0, ended = 0;
        for (unsigned i = 0; s->bytes[n].cell >= MDU_CELL_MEMORY && i < MDU_SAMPLES; i++) {
            unsigned length = e->outcomes[i].results->length,
                     count = right[i] ? text_at(e, n, i) : 0;
            whole += count && count >= length;
            ended += count > length;
        }
        if (whole > most) {
            most = whole;
            *out = (mdu_output_fit){
                .size = 1, .byte = {(uint8_t)n}, .is_text = true, .has_nul = 2 * ended > whole};
        }
    }
    for (unsigned i = 0; most && i < MDU_SAMPLES; i++)
        right[i] &=
            text_at(e, out->byte[0], i) >= (unsigned)e->outcomes[i].results->length + out->has_nul;
    return most;
}

/* A result of few values is often met by chance, as it then is by the output of another sample. */
static bool beats_chance(const mdu_fit *fit, const uint8_t *right, const mdu_expected *e,
                         unsigned result) {
    const mdu_output_fit *out = &fit->outputs[result];
    int by_chance = 0;
    for (unsigned i = 0; i < MDU_SAMPLES; i++) {
        unsigned other = (i * 101 + 57) % MDU_SAMPLES, size = 0;
        while (size < out->size &&
               e->results->bytes[out->byte[size]][other] == e->bytes[result][size][i])
            size++;
        by_chance += e->defined[i] && size == out->size;
    }
    const mdu_row *row = fit->formula.row;
    int asked = row->must_fit_closely          ? CLOSELY
                : row->results[result].is_test ? BEYOND_CHANCE_FOR_A_TEST
                                               : LOOSELY;
    return 100 * ((int)mdu_count_samples(right) - by_chance) >
           asked * ((int)mdu_count_samples(e->defined) - by_chance);
}

/* Only long operands tell a formula that has a fault from one that has some results in common. */
static bool fits_well_enough(const mdu_fit *fit, const uint8_t *right, const mdu_expected *e,
                             unsigned result) {
    unsigned telling = 0, matches = 0;
    for (unsigned i = 0; i < MDU_SAMPLES; i++) {
        bool counts = e->defined[i] && e->outcomes[i].has_long_operands &&
                      e->outcomes[i].results[result].is_telling &&
                      !(fit->overflow == MDU_SATURATES && e->overflows[i]);
        telling += counts;
        matches += counts && right[i];
    }
    return matches >= 2 * LEAST_EVIDENCE && 100 * matches >= telling * percent_asked(fit, result);
}

bool mdu_locate_output(mdu_fit *fit, mdu_sample_set right, const mdu_expected *e, unsigned result,
                       unsigned size) {
    for (unsigned i = 0; i < MDU_SAMPLES; i++)
        right[i] = e->defined[i] & e->results->returned[i];
    bool is_found = (mdu_result_is_text(e->results->formulas, fit->formula.row, result)
                         ? locate_text(fit, right, e)
                         : locate_number(fit, right, e, result, size)) &&
                    fits_well_enough(fit, right, e, result) && beats_chance(fit, right, e, result);
    fit->outputs[result].size *= is_found;
    return is_found;
}
