/* Draws the inputs, simulates the gates, and answers from their values. */
#include "verify/engines/proof/decide/simulate.h"

#include <string.h>

/* ends[i] gets the lanes whose run of low bits is i long. */
static void draw_lengths(mdu_patterns *p, uint64_t *ends, unsigned width) {
    memset(ends, 0, (width + 1) * sizeof *ends);
    uint64_t random = 0;
    for (unsigned lane = 0; lane < 64; lane++, random >>= 16) {
        random = lane % 4 ? random : random_bits(p);
        ends[(random & 0xFFFF) * (width + 1) >> 16] |= (uint64_t)1 << lane;
    }
}

/* Even draws, short ones, sparse ones and runs of ones; and the complements of those. */
void mdu_draw_word(mdu_patterns *p, uint32_t first) {
    unsigned width = p->circuit->gates[first].in[1];
    MDU_ASSERT(width <= MDU_WORD_BITS);
    uint64_t ends[MDU_WORD_BITS + 1], other_ends[MDU_WORD_BITS + 1];
    for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++) {
        uint64_t is_dense = random_bits(p), variant = random_bits(p), two_ends = random_bits(p);
        uint64_t flipped = random_bits(p) & (random_bits(p) | ~is_dense);
        uint64_t low = UINT64_MAX, other_low = UINT64_MAX;
        draw_lengths(p, ends, width);
        draw_lengths(p, other_ends, width);
        for (unsigned i = 0; i < width; i++) {
            low &= ~ends[i];
            other_low &= ~other_ends[i];
            uint64_t dense = random_bits(p) & (low | (variant & two_ends));
            uint64_t thin = blend(variant, sparse_bits(p, 3), low ^ (other_low & two_ends));
            p->values[first + i].word[w] = blend(is_dense, dense, thin) ^ flipped;
        }
    }
}

void mdu_draw_new_inputs(mdu_patterns *p) {
    const mdu_circuit *c = p->circuit;
    MDU_RESERVE(c->work, p->values, c->count);
    for (; p->drawn < c->count; p->drawn++)
        if (c->gates[p->drawn].kind == MDU_GATE_INPUT && !c->gates[p->drawn].in[0])
            mdu_draw_word(p, p->drawn);
}

/* The loops are short and plain, so that the compiler makes vectors of them. */
static void evaluate(mdu_patterns *p, uint32_t number) {
    const mdu_gate gate = p->circuit->gates[number];
    if (gate.kind == MDU_GATE_INPUT)
        return;
    bool is_copy = gate.kind == MDU_GATE_RESULT;
    mdu_bit x = gate.in[0], y = is_copy ? x : gate.in[1], z = is_copy ? x : gate.in[2];
    mdu_lanes_set out;
    if (gate.kind == MDU_GATE_SUM)
        for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
            out.word[w] = word_of(p, x, w) ^ word_of(p, y, w) ^ word_of(p, z, w);
    else if (gate.kind == MDU_GATE_CHOICE)
        for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
            out.word[w] = blend(word_of(p, x, w), word_of(p, y, w), word_of(p, z, w));
    else
        for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
            out.word[w] =
                blend(word_of(p, x, w) ^ word_of(p, y, w), word_of(p, z, w), word_of(p, x, w));
    p->values[number] = out;
}

void mdu_simulate(mdu_patterns *p, const mdu_list *gates) {
    for (size_t i = 0; i < gates->count; i++)
        evaluate(p, gates->items[i]);
    p->circuit->work->log.cost.simulated += gates->count;
}

static void evaluate_up_to(mdu_patterns *p, mdu_bit bit) {
    if (mdu_gate_of(bit) >= p->drawn)
        mdu_draw_new_inputs(p);
    MDU_ASSERT(p->ready <= p->drawn && mdu_gate_of(bit) < p->drawn);
    for (; p->ready <= mdu_gate_of(bit); p->ready++, p->circuit->work->log.cost.simulated++)
        evaluate(p, p->ready);
}

void mdu_patterns_adopt(mdu_patterns *p, const mdu_solver *solver) {
    const mdu_list *inputs = mdu_solver_inputs(solver);
    unsigned lane = p->next_lane++ % p->lanes;
    mdu_draw_new_inputs(p);
    for (size_t i = 0; i < inputs->count; i++)
        set_lane(p, inputs->items[i], lane, mdu_solver_value(solver, 2 * inputs->items[i]));
    p->ready = 0;
}

mdu_lanes_set mdu_patterns_of(mdu_patterns *p, mdu_bit bit) {
    mdu_lanes_set set = {{0}};
    evaluate_up_to(p, bit > p->focus ? bit : p->focus);
    for (unsigned w = 0; 64 * w < p->lanes; w++)
        set.word[w] = word_of(p, bit, w) & word_of(p, p->focus, w);
    if (p->lanes < 64)
        set.word[0] &= ((uint64_t)1 << p->lanes) - 1;
    return set;
}

unsigned mdu_patterns_count(mdu_patterns *p, mdu_bit bit) {
    mdu_lanes_set set = mdu_patterns_of(p, bit);
    return count_of(&set);
}

int mdu_patterns_find(mdu_patterns *p, mdu_bit x, mdu_bit y) {
    mdu_lanes_set first = mdu_patterns_of(p, x), second = mdu_patterns_of(p, y);
    for (int w = 0; w < MDU_PATTERN_WORDS; w++)
        if (first.word[w] & second.word[w])
            return 64 * w + __builtin_ctzll(first.word[w] & second.word[w]);
    return MDU_NO_LANE;
}

bool mdu_patterns_agree(mdu_patterns *p, mdu_bit x, mdu_bit y) {
    mdu_lanes_set first = mdu_patterns_of(p, x), second = mdu_patterns_of(p, y);
    return !memcmp(&first, &second, sizeof first);
}

uint64_t mdu_patterns_signature(mdu_patterns *p, mdu_bit bit, mdu_bit *plain) {
    int first = mdu_patterns_find(p, MDU_TRUE, MDU_TRUE);
    *plain = bit ^ (first != MDU_NO_LANE && mdu_patterns_value(p, bit, first));
    mdu_lanes_set set = mdu_patterns_of(p, *plain);
    uint64_t hash = 0;
    for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
        hash = mdu_mix(hash, set.word[w]);
    return hash;
}

void mdu_patterns_note(mdu_patterns *p, mdu_table *noted, mdu_bit bit) {
    mdu_bit plain;
    uint64_t hash = mdu_patterns_signature(p, bit, &plain);
    mdu_table_put(p->circuit->work, noted, (uint32_t)hash, (uint32_t)(hash >> 32), 0, plain + 1);
}

bool mdu_patterns_recall(mdu_patterns *p, const mdu_table *noted, mdu_bit bit, mdu_bit *like) {
    mdu_bit plain;
    uint64_t hash = mdu_patterns_signature(p, bit, &plain);
    mdu_bit found = mdu_table_get(noted, (uint32_t)hash, (uint32_t)(hash >> 32), 0);
    if (like)
        *like = (found - 1) ^ plain ^ bit;
    return found;
}

bool mdu_patterns_value(mdu_patterns *p, mdu_bit bit, int lane) {
    MDU_ASSERT(lane >= 0 && lane < MDU_PATTERNS);
    evaluate_up_to(p, bit);
    return word_of(p, bit, (unsigned)lane / 64) >> lane % 64 & 1;
}

mdu_wide mdu_patterns_word(mdu_patterns *p, const mdu_word *word, int lane) {
    mdu_wide value = {{0}};
    for (unsigned i = 0; i < word->width; i++)
        value.limb[i / 32] |= (uint32_t)mdu_patterns_value(p, word->bit[i], lane) << i % 32;
    return word->width < MDU_VALUE_BITS ? mdu_wide_extend(value, word->width, true) : value;
}
