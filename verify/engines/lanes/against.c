#include "verify/engines/lanes/against.h"

#include "verify/call/comparison.h"
#include "verify/engines/lanes/cycles.h"
#include "verify/engines/lanes/expressions.h"
#include "verify/engines/lanes/notices.h"
#include "verify/engines/lanes/outcome.h"
#include "verify/engines/lanes/variables.h"

struct lane_against {
    mdu_lanes *other;
    mdu_watch watch;                        /* of that engine */
    lane_words *answers[MDU_MAX_VARIABLES]; /* the limbs of each of its outputs */
    uint64_t cycles[MDU_BLOCK];
    uint8_t answered[MDU_BLOCK];
};

bool mdu_lanes_init_against(mdu_lanes *e) {
    const mdu_comparison *comparison = e->task->comparison;
    struct lane_against *a = e->against = comparison ? take_aligned(&e->arena, sizeof *a) : NULL;
    if (!a || !(a->other = mdu_lane_engine.create(&comparison->task, &a->watch, e->poll)))
        return !comparison;
    a->other->answers = a;
    const mdu_contract *its = comparison->task.contract;
    for (unsigned n = its->input_count; n < mdu_cycles_variable(its); n++) {
        size_t size = mdu_lanes_variables(a->other)[n].limb_count * sizeof(lane_words);
        if (!(a->answers[n] = take_aligned(&e->arena, size)))
            return false;
    }
    return true;
}

void mdu_lanes_free_against(mdu_lanes *e) {
    if (e->against)
        mdu_lane_engine.destroy(e->against->other);
}

bool mdu_lanes_call_the_other(mdu_lanes *e, const mdu_variants *variants) {
    struct lane_against *a = e->against;
    mdu_site site = mdu_site_at(MDU_SITE_OTHER, 0);
    mdu_batch batch = {.block = e->batch.block,
                       .round = e->batch.round,
                       .wanted = mdu_lanes_selected(e),
                       .tally = e->batch.tally /* only to read */};
    mdu_batch_result its;
    a->watch.ignored = mdu_watches(e->watch, site) ? ~(uint32_t)MDU_OTHERS_KINDS : UINT32_MAX;
    memset(a->answered, 0, sizeof a->answered);
    for (unsigned n = 0; n < a->other->task->contract->input_count; n++)
        mdu_lanes_copy_input(a->other, n, e, e->task->comparison->names->our_input[n]);
    if (!mdu_lanes_call_with_inputs(a->other, &its, &batch, variants))
        return false;
    for (unsigned i = 0; i < its.notice_count; i++)
        mdu_lanes_notice(e, site, its.notices[i].lanes, 0);
    if (its.undecided) {
        mdu_lanes_leave_undecided(e, its.undecided, its.reason);
        mdu_lanes_deselect(e, its.undecided);
    }
    return true;
}

static void keep_words(uint32_t *restrict to, const uint32_t *from, const uint8_t *mask) {
    for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
        to[lane] ^= (to[lane] ^ from[lane]) & (0U - (mask[lane] & 1U));
}

void mdu_lanes_keep_answers(mdu_lanes *other, const lane_group *g) {
    const mdu_contract *contract = other->task->contract;
    const uint64_t *cycles = mdu_lanes_list_cycles(other, g), limit = contract->limit;
    const uint8_t *mask = mdu_lanes_selected(other);
    struct lane_against *a = other->answers;
    for (unsigned lane = 0; lane < MDU_BLOCK; lane++) {
        a->cycles[lane] = mask[lane] ? cycles[lane] : a->cycles[lane];
        a->answered[lane] |= cycles[lane] <= limit ? mask[lane] : 0;
    }
    for (unsigned n = contract->input_count; n < mdu_cycles_variable(contract); n++) {
        const lane_variable *v = &mdu_lanes_variables(other)[n];
        for (unsigned i = 0; i < v->limb_count; i++)
            keep_words(a->answers[n][i].word, v->limbs[i].word, mask);
    }
}

static void compare_words(mdu_lanes *e, uint8_t *restrict wrong, unsigned n, unsigned its) {
    static const lane_words zeros;
    const lane_variable *own = &mdu_lanes_variables(e)[n];
    const uint8_t *mask = mdu_lanes_selected(e);
    unsigned its_count = mdu_lanes_variables(e->against->other)[its].limb_count;
    for (unsigned i = 0; i < own->limb_count || i < its_count; i++) {
        const uint32_t *a = i < own->limb_count ? own->limbs[i].word : zeros.word;
        const uint32_t *b = i < its_count ? e->against->answers[its][i].word : zeros.word;
        for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
            wrong[lane] |= mask[lane] & (a[lane] != b[lane] ? 0xFF : 0);
    }
}

void mdu_lanes_compare(mdu_lanes *e, uint8_t *wrong) {
    const mdu_pairing *against = e->task->comparison->names;
    const struct lane_against *other = e->against;
    const uint8_t *mask = mdu_lanes_selected(e);
    mdu_timing timing = {.min = UINT64_MAX};
    for (unsigned lane = 0; lane < MDU_BLOCK; lane++) {
        uint64_t in = (uint64_t)(int8_t)(mask[lane] & other->answered[lane]);
        uint64_t cycles = other->cycles[lane] & in;
        wrong[lane] |= mask[lane] & (uint8_t)~in;
        timing.calls -= in;
        timing.total += cycles;
        timing.min = (cycles | ~in) < timing.min ? cycles : timing.min;
        timing.max = cycles > timing.max ? cycles : timing.max;
    }
    if (e->batch.findings)
        mdu_timing_join(&e->batch.findings->against, &timing);
    for (uint64_t names = against->compared; names; names &= names - 1) {
        unsigned n = (unsigned)__builtin_ctzll(names), its = against->its_output[n];
        const mdu_string *texts = mdu_lanes_variables(e)[n].texts;
        const mdu_string *its_texts = mdu_lanes_variables(e->against->other)[its].texts;
        if (!texts)
            compare_words(e, wrong, n, its);
        for (unsigned lane = 0; texts && lane < MDU_BLOCK; lane++)
            if (!mdu_strings_equal(texts + lane, its_texts + lane))
                wrong[lane] |= mask[lane];
    }
}
