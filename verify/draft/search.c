/*
 * Tries the catalogue on each way of forming the operands. The samples depend only on the operands'
 * shape, so a formula is worked out once, and each way costs only its calls.
 */
#include "verify/draft/fit.h"

#include <stdlib.h>

enum {
    TURNS = 4,
    MOST_TEXT_PLACES = 3,
    COST_OF_A_SCREEN = 500 /* in instructions */
};

typedef struct {
    mdu_fits *best;
    mdu_formulas *formulas;
    mdu_routine *routine;
    unsigned round, domains, percent_of_best;
    const mdu_screens *screens;
    mdu_screens of_constants;
    mdu_results results;
} searcher;

/* Many unusual orders fit in part, so on the screen those must come near the best so far. */
static void try_screens(searcher *s, const mdu_screens *screens) {
    for (size_t i = 0; i < screens->count && mdu_routine_has_budget(s->routine); i++) {
        unsigned percent = mdu_screen_percent(&s->results, &screens->items[i]);
        if (!percent || (s->round && 3 * percent < 2 * s->percent_of_best))
            continue;
        double score = s->best->count ? s->best->items->score : 0;
        mdu_run_samples(&s->results, MDU_SAMPLES);
        /* Calls for which the budget has not sufficed would count as faults. */
        if (mdu_routine_has_budget(s->routine))
            mdu_try_formula(s->best, &s->results, &screens->items[i].formula);
        if (s->best->count && s->best->items->score > score &&
            !s->best->items->formula.row->results->is_test)
            s->percent_of_best = percent;
    }
}

/* A routine that compares may also subtract, so a test never ends a round. */
static bool is_settled(const searcher *s) {
    const mdu_fit *fit = s->best->items;
    return s->best->count && !fit->wrong && !fit->formula.row->results->is_test;
}

static bool try_way(void *context, const mdu_operands *operands) {
    searcher *s = context;
    s->results.operands = *operands;
    s->results.count = 0;
    mdu_run_samples(&s->results, MDU_FIRST_SAMPLES);
    try_screens(s, s->screens);
    s->of_constants.count = 0;
    if (!is_settled(s) && s->round % 2 == 0 &&
        !mdu_add_constant_screens(&s->of_constants, &s->results))
        s->routine->status = MDU_ERR_MEMORY;
    s->routine->spent += COST_OF_A_SCREEN * s->of_constants.count;
    try_screens(s, &s->of_constants);
    return !is_settled(s) && mdu_routine_has_budget(s->routine);
}

static bool has_screens(searcher *s, mdu_shape shape) {
    if (!(s->screens = mdu_screens_of(s->formulas, shape)))
        s->routine->status = MDU_ERR_MEMORY;
    return s->screens && s->screens->count;
}

static bool try_round(searcher *s, const mdu_byte_set *bytes, bool has_carry) {
    unsigned count = bytes->count;
    for (unsigned domain = 0; domain < s->domains; domain++) {
        for (unsigned i = 0; i <= count / 2; i++) {
            unsigned b = i == 0 ? count / 2 : i == 1 ? 0 : count / 2 + 1 - i; /* the usual first */
            mdu_shape shape = {(uint8_t)domain, (uint8_t)(count - b), (uint8_t)b, has_carry};
            bool is_usual = b <= 2 || shape.a == b || shape.a == 2 * b;
            if (is_usual && shape.a <= MDU_MAX_OPERAND_BYTES && has_screens(s, shape) &&
                !mdu_each_way(s->results.survey, bytes, shape, s->round, try_way, s))
                return false;
        }
    }
    return true;
}

static bool fits_closely(const searcher *s) {
    const mdu_fit *fit = s->best->items;
    return s->best->count &&
           fit->wrong < (fit->formula.row->results->is_test ? 1 : MDU_SAMPLES / 16);
}

/* False if the search is over. */
static bool try_inputs(searcher *s, const mdu_dependence *dependence, unsigned which,
                       unsigned round) {
    const mdu_byte_set *inputs = &dependence->inputs[which];
    s->round = round;
    /* The top bytes of any operands nearly decide a comparison, so that must take them all. */
    s->domains = inputs->count < dependence->inputs->count ? MDU_ON_NEAR_PAIRS : MDU_ON_SIGNED_TEXT;
    mdu_byte_set bytes = {0};
    bool has_carry = false;
    for (unsigned i = 0; i < inputs->count; i++) {
        if (s->results.survey->bytes[inputs->byte[i]].cell == MDU_CELL_DF)
            has_carry = true;
        else
            bytes.byte[bytes.count++] = inputs->byte[i];
    }
    if (!bytes.count || bytes.count > MDU_MAX_INPUT_BYTES)
        return true;
    /* A routine may also take in DF by mistake. */
    return (!has_carry || try_round(s, &bytes, true)) && try_round(s, &bytes, false) &&
           !fits_closely(s);
}

/* The usual orders of all the inputs come first, then their other orders, and then fewer inputs. */
static unsigned turn_of(const mdu_dependence *dependence, unsigned which, unsigned round) {
    if (round)
        return which == 0 && round == 1 ? 1 : TURNS - 1;
    return dependence->inputs[which].count >= dependence->inputs->count ? 0 : 2;
}

static void try_sets(searcher *s, const mdu_dependence *dependence) {
    for (unsigned turn = 0; turn < TURNS; turn++)
        for (unsigned which = 0; which < dependence->count; which++)
            for (unsigned round = 0; round < MDU_OPERAND_ROUNDS; round++)
                if (turn_of(dependence, which, round) == turn &&
                    !try_inputs(s, dependence, which, round))
                    return;
}

/* Its operand is a byte longer than the result, so that the samples show an overflow too. */
static void try_text_at(searcher *s, unsigned byte) {
    static const uint8_t sizes[] = {3, 2, 5, 8};
    s->round = 0;
    for (unsigned domain = MDU_ON_SIGNED_TEXT; domain < MDU_DOMAINS; domain++) {
        for (size_t i = 0; i < sizeof sizes; i++) {
            mdu_operands operands = {{.domain = (uint8_t)domain, .a = sizes[i]}, {(uint8_t)byte}};
            if (has_screens(s, operands.shape))
                try_way(s, &operands);
            if (!i && s->results.count < MDU_SAMPLES) /* it has not passed a screen */
                break;
        }
    }
}

static void try_texts(searcher *s) {
    const mdu_survey *survey = s->results.survey;
    for (unsigned n = 1, places = 0; n < survey->count && places < MOST_TEXT_PLACES; n++) {
        const mdu_byte_use *use = &survey->bytes[n];
        if (use->is_read && use->is_free && !use->in_image && !mdu_survey_is_inline(survey, n) &&
            !(use[-1].is_read && use[-1].cell + 1 == use->cell)) {
            places++;
            try_text_at(s, n);
        }
    }
}

void mdu_search_formulas(mdu_fits *best, mdu_formulas *formulas, const mdu_survey *survey,
                         const mdu_dependence *dependence) {
    searcher *s = calloc(1, sizeof *s);
    if (!s) {
        survey->routine->status = MDU_ERR_MEMORY;
        return;
    }
    s->best = best;
    s->formulas = formulas;
    s->routine = survey->routine;
    s->results.survey = survey;
    s->results.formulas = formulas;
    try_sets(s, dependence);
    /* The reading of text may pass for a subtraction from its first character. */
    if (!fits_closely(s) || best->items->operands.shape.a == 1)
        try_texts(s);
    free(s->of_constants.items);
    free(s);
}
