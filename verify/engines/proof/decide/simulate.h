/* What patterns.c and focus.c share: the lanes of single gates. */
#ifndef MDU_VERIFY_ENGINES_PROOF_DECIDE_SIMULATE_H
#define MDU_VERIFY_ENGINES_PROOF_DECIDE_SIMULATE_H

#include "base/mix.h"
#include "verify/engines/proof/decide/patterns.h"

static inline uint64_t random_bits(mdu_patterns *p) {
    return mdu_mix(0, p->draws++);
}

static inline uint64_t sparse_bits(mdu_patterns *p, unsigned halvings) {
    uint64_t bits = UINT64_MAX;
    while (halvings--)
        bits &= random_bits(p);
    return bits;
}

static inline uint64_t blend(uint64_t mask, uint64_t then, uint64_t otherwise) {
    return otherwise ^ (mask & (then ^ otherwise));
}

static inline uint64_t word_of(const mdu_patterns *p, mdu_bit bit, unsigned w) {
    return p->values[mdu_gate_of(bit)].word[w] ^ (0 - (uint64_t)(bit & 1));
}

static inline void set_lane(mdu_patterns *p, uint32_t gate, unsigned lane, bool value) {
    uint64_t *word = &p->values[gate].word[lane / 64];
    *word = blend((uint64_t)1 << lane % 64, 0 - (uint64_t)value, *word);
}

static inline bool has_lane(const mdu_lanes_set *set, unsigned lane) {
    return set->word[lane / 64] >> lane % 64 & 1;
}

static inline unsigned count_of(const mdu_lanes_set *set) {
    unsigned count = 0;
    for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
        count += (unsigned)__builtin_popcountll(set->word[w]);
    return count;
}

/* Draws the word of inputs that starts at this gate. */
void mdu_draw_word(mdu_patterns *p, uint32_t first);

/* Draws those that have been made since the last draw. */
void mdu_draw_new_inputs(mdu_patterns *p);

/* The gates must be in order. */
void mdu_simulate(mdu_patterns *p, const mdu_list *gates);

#endif
