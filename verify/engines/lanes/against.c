/* The other routine runs first, on an engine of its own, which keeps each lane's answer. */
#include "verify/engines/lanes/expressions.h"

void mdu_lanes_pass_inputs(mdu_lanes *other, const mdu_lanes *e) {
    const mdu_contract *contract = e->task->contract;
    other->constant_names = 0;
    for (unsigned n = 0; n < other->task->contract->input_count; n++) {
        unsigned own = contract->against->our_input[n], count = e->limb_count[own];
        const uint32_t *top = e->limbs[own][count - 1].word;
        memcpy(other->limbs[n], e->limbs[own], count * sizeof(lane_words));
        for (unsigned i = count; i < other->limb_count[n]; i++)
            for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
                other->limbs[n][i].word[lane] =
                    contract->variables[own].is_signed && top[lane] > INT32_MAX ? UINT32_MAX : 0;
        other->values[n] = e->values[own];
        other->constant_names |= (e->constant_names >> own & 1) << n;
    }
}

static uint32_t *answer_of(const mdu_lanes *e, unsigned n, unsigned limb) {
    return e->limbs[n][e->limb_count[n] + limb].word;
}

void mdu_lanes_keep_answers(mdu_lanes *e) {
    const mdu_contract *contract = e->task->contract;
    const uint8_t *restrict mask = e->mask;
    for (unsigned lane = 0; lane < MDU_BLOCK; lane++) {
        e->answer_cycles[lane] = mask[lane] ? e->cycles[lane] : e->answer_cycles[lane];
        e->answered[lane] |= e->cycles[lane] <= contract->limit ? mask[lane] : 0;
    }
    for (unsigned n = contract->input_count; n < mdu_cycles_variable(contract); n++) {
        for (unsigned i = 0; i < e->limb_count[n]; i++) {
            uint32_t *restrict to = answer_of(e, n, i);
            const uint32_t *from = e->limbs[n][i].word;
            for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
                to[lane] = mask[lane] ? from[lane] : to[lane];
        }
    }
}

static void compare_words(mdu_lanes *e, unsigned n, unsigned its) {
    static const lane_words zeros;
    const mdu_lanes *other = e->other;
    for (unsigned i = 0; i < e->limb_count[n] || i < other->limb_count[its]; i++) {
        const uint32_t *a = i < e->limb_count[n] ? e->limbs[n][i].word : zeros.word;
        const uint32_t *b = i < other->limb_count[its] ? answer_of(other, its, i) : zeros.word;
        for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
            e->wrong[lane] |= a[lane] != b[lane] ? e->mask[lane] : 0;
    }
}

void mdu_lanes_compare(mdu_lanes *e) {
    const mdu_comparison *against = e->task->contract->against;
    const mdu_lanes *other = e->other;
    mdu_timing timing = {.min = UINT64_MAX};
    for (unsigned lane = 0; lane < MDU_BLOCK; lane++) {
        uint64_t in = (uint64_t)(int8_t)(e->mask[lane] & other->answered[lane]);
        uint64_t cycles = other->answer_cycles[lane] & in;
        e->wrong[lane] |= e->mask[lane] & (uint8_t)~in;
        timing.calls -= in;
        timing.total += cycles;
        timing.min = (cycles | ~in) < timing.min ? cycles : timing.min;
        timing.max = cycles > timing.max ? cycles : timing.max;
    }
    if (e->findings)
        mdu_timing_join(&e->findings->against, &timing);
    for (uint64_t names = against->compared; names; names &= names - 1) {
        unsigned n = (unsigned)__builtin_ctzll(names), its = against->its_output[n];
        if (!e->strings[n])
            compare_words(e, n, its);
        for (unsigned lane = 0; e->strings[n] && lane < MDU_BLOCK; lane++)
            if (!mdu_strings_equal(e->strings[n] + lane, other->strings[its] + lane))
                e->wrong[lane] |= e->mask[lane];
    }
}
