/*
 * Changes one byte at a time, and notes which bytes come out otherwise. A byte that is only copied
 * or left alone depends on nothing.
 */
#include "base/mix.h"
#include "verify/draft/survey.h"

enum {
    STATES = 20,
    MOST_SPARE = 3 /* bytes beside the operands, which only a routine's scratch depends on */
};

typedef struct {
    const mdu_survey *survey;
    bool on[MDU_MAX_BYTES][MDU_MAX_BYTES]; /* by output, then by input */
    bool counts[MDU_MAX_BYTES];            /* something depends on it */
    uint8_t before[MDU_MAX_BYTES], after[MDU_MAX_BYTES];
    uint64_t key;
} finder;

/* Equal and full bytes let a carry or a comparison reach far, and small ones let a quotient fit. */
static void draw_state(finder *f, unsigned state) {
    static const uint8_t fills[] = {0xFF, 0x00, 0x41, 0x01, 0x99, 0x3E};
    const mdu_survey *s = f->survey;
    mdu_survey_draw(s, f->before, state);
    for (unsigned n = 0; n < s->count; n++) {
        uint64_t random = mdu_mix(state, n);
        if (s->bytes[n].cell == MDU_CELL_DF)
            continue;
        if (state % 2 && state / 2 < sizeof fills)
            f->before[n] = fills[state / 2];
        else if (state % 2 && random % 2)
            f->before[n] = random % 8 == 1 ? 0xFF : 0;
    }
}

static bool is_copy(const finder *f, const uint8_t *before, const uint8_t *after, unsigned output,
                    const mdu_byte_set *changed) {
    for (unsigned i = 0; i < changed->count; i++)
        if (after[output] == before[changed->byte[i]] &&
            f->after[output] == f->before[changed->byte[i]])
            return true;
    return false;
}

/* Whether changing these bytes changes any other than by a copy. It notes that for a single one. */
static bool try_change(finder *f, const mdu_byte_set *changed) {
    const mdu_survey *s = f->survey;
    uint8_t before[MDU_MAX_BYTES], after[MDU_MAX_BYTES];
    memcpy(before, f->before, sizeof before);
    for (unsigned i = 0; i < changed->count; i++) {
        unsigned n = changed->byte[i];
        uint64_t random = mdu_mix(f->key++, n);
        unsigned flip = random % 2 ? 1 + (unsigned)(random >> 32) % 255 : 1U << (random >> 8) % 8;
        before[n] ^= (uint8_t)(s->bytes[n].cell == MDU_CELL_DF ? 1 : flip);
    }
    if (!mdu_survey_call(s, after, before, NULL, 0))
        return changed->count > 1;
    bool any = false;
    for (unsigned out = 0; out < s->count; out++) {
        if (!s->bytes[out].is_written || after[out] == f->after[out] ||
            is_copy(f, before, after, out, changed))
            continue;
        any = true;
        if (changed->count == 1)
            f->on[out][changed->byte[0]] = f->counts[changed->byte[0]] = true;
    }
    return any;
}

static bool may_be_input(const mdu_survey *s, unsigned n) {
    return s->bytes[n].is_free && (s->bytes[n].cell < MDU_CELL_MEMORY || s->bytes[n].is_read);
}

/* Most bytes count for nothing, so those that have not so far are first changed all at once. */
static void try_state(finder *f) {
    const mdu_survey *s = f->survey;
    mdu_byte_set idle = {0};
    for (unsigned n = 0; n < s->count; n++)
        if (s->bytes[n].is_free && !f->counts[n])
            idle.byte[idle.count++] = (uint8_t)n;
    bool tries_all = try_change(f, &idle);
    for (unsigned n = 0; n < s->count; n++)
        if (may_be_input(s, n) && (tries_all || f->counts[n]))
            try_change(f, &(mdu_byte_set){1, {(uint8_t)n}});
}

static mdu_byte_set set_of(const bool *members) {
    mdu_byte_set set = {0};
    for (unsigned n = 0; n < MDU_MAX_BYTES; n++)
        if (members[n])
            set.byte[set.count++] = (uint8_t)n;
    return set;
}

/* The inputs that are linked to one by outputs that they share, and those outputs. */
static void gather(const finder *f, bool *inputs, bool *outputs, unsigned input) {
    inputs[input] = true;
    for (unsigned out = 0; out < f->survey->count; out++) {
        if (outputs[out] || !f->on[out][input])
            continue;
        outputs[out] = true;
        for (unsigned n = 0; n < f->survey->count; n++)
            if (f->on[out][n] && !inputs[n])
                gather(f, inputs, outputs, n);
    }
}

/* A formula must be about the routine's main work, so only the largest such group counts. */
static void take_largest_group(mdu_dependence *found, const finder *f) {
    for (unsigned n = 0; n < f->survey->count; n++) {
        bool inputs[MDU_MAX_BYTES] = {0}, outputs[MDU_MAX_BYTES] = {0};
        if (!f->counts[n])
            continue;
        gather(f, inputs, outputs, n);
        mdu_byte_set set = set_of(inputs);
        if (set.count > found->inputs->count) {
            *found = (mdu_dependence){.count = 1, .inputs = {set}, .outputs = set_of(outputs)};
        }
    }
}

static void add_if_new(mdu_dependence *found, const mdu_byte_set *set) {
    for (unsigned i = 0; i < found->count; i++)
        if (!memcmp(&found->inputs[i], set, sizeof *set))
            return;
    if (found->count < MDU_MAX_INPUT_SETS)
        found->inputs[found->count++] = *set;
}

/* The low bytes of a float count so seldom that they may have been missed. */
static void add_completed(mdu_dependence *found, const mdu_survey *s) {
    bool members[MDU_MAX_BYTES] = {0};
    for (unsigned i = 0; i < found->inputs->count; i++)
        members[found->inputs->byte[i]] = true;
    for (unsigned n = s->count - 1; n--;)
        members[n] |= members[n + 1] && mdu_cells_adjoin(s->bytes[n].cell, s->bytes[n + 1].cell) &&
                      may_be_input(s, n);
    mdu_byte_set set = set_of(members);
    if (set.count && set.count <= found->inputs->count + 2)
        add_if_new(found, &set);
}

void mdu_find_dependence(mdu_dependence *found, const mdu_survey *survey) {
    finder f = {.survey = survey};
    for (unsigned state = 0, lost = 0; state < STATES && lost <= state / 2 + 2; state++) {
        draw_state(&f, state);
        if (mdu_survey_call(survey, f.after, f.before, NULL, 0))
            try_state(&f);
        else
            lost++;
    }
    *found = (mdu_dependence){0};
    take_largest_group(found, &f);
    add_completed(found, survey);
    unsigned all = found->inputs->count;
    for (unsigned spare = 1; spare <= MOST_SPARE && 2 * spare < all; spare++) {
        for (unsigned i = 0; i < found->outputs.count; i++) {
            mdu_byte_set set = set_of(f.on[found->outputs.byte[i]]);
            if (set.count == all - spare)
                add_if_new(found, &set);
        }
    }
}
