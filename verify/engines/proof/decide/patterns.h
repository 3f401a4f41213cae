/*
 * The circuit simulated on 1,024 inputs, one in each lane. Simulation finds the common faults, and
 * proposes what the solver then has to confirm. It proves something only by trying every input.
 */
#ifndef MDU_VERIFY_ENGINES_PROOF_DECIDE_PATTERNS_H
#define MDU_VERIFY_ENGINES_PROOF_DECIDE_PATTERNS_H

#include "verify/engines/proof/circuit/words.h"
#include "verify/engines/proof/decide/solver.h"

enum {
    MDU_LANE_BITS = 10,
    MDU_PATTERNS = 1 << MDU_LANE_BITS,
    MDU_PATTERN_WORDS = MDU_PATTERNS / 64,
    MDU_NO_LANE = -1
};

typedef struct {
    uint64_t word[MDU_PATTERN_WORDS];
} mdu_lanes_set;

/* Start from all zeros, with `circuit` and `lanes` set. */
typedef struct {
    mdu_circuit *circuit;
    unsigned lanes;        /* that count: MDU_PATTERNS, or a few to make the proposals poor */
    mdu_lanes_set *values; /* by gate */
    uint32_t drawn, ready; /* the gates below these have inputs, and values */
    mdu_bit focus;
    uint64_t draws;
    unsigned next_lane;
} mdu_patterns;

static inline bool mdu_takes_short_cuts(const mdu_patterns *patterns) {
    return patterns->lanes == MDU_PATTERNS;
}

/*
 * Draws new inputs, all of which make `focus` true. If chance gives none, the solver is asked for
 * one. Unless the answer is MDU_FOUND, no lane counts.
 */
mdu_answer mdu_patterns_focus(mdu_patterns *patterns, mdu_bit focus, uint64_t conflicts);

/* Whether that would give an answer, since the bit rests on so few inputs that all can be tried. */
bool mdu_patterns_can_try_all(mdu_patterns *patterns, mdu_bit bit, uint64_t conflicts);

/* Like it, but the new inputs lie near those lanes that make `focus` true. False if none does. */
bool mdu_patterns_narrow(mdu_patterns *patterns, mdu_bit focus);

/* Draws the inputs that the focus hardly needs, until `goal` is true or that many gates have been
 * simulated. */
void mdu_patterns_sample(mdu_patterns *patterns, mdu_bit goal, uint64_t gates);

/* Puts what the solver has just found into a lane. */
void mdu_patterns_adopt(mdu_patterns *patterns, const mdu_solver *solver);

/* The lanes within the focus in which the bit is true. */
mdu_lanes_set mdu_patterns_of(mdu_patterns *patterns, mdu_bit bit);
unsigned mdu_patterns_count(mdu_patterns *patterns, mdu_bit bit);

/* The first of those in which both are true, or MDU_NO_LANE. */
int mdu_patterns_find(mdu_patterns *patterns, mdu_bit x, mdu_bit y);

bool mdu_patterns_agree(mdu_patterns *patterns, mdu_bit x, mdu_bit y);

/* A hash of a bit's values, which its complement shares. *plain is the one that is false first. */
uint64_t mdu_patterns_signature(mdu_patterns *patterns, mdu_bit bit, mdu_bit *plain);

/* A table of bits by their signatures, which keeps the latest of those that go alike. */
void mdu_patterns_note(mdu_patterns *patterns, mdu_table *noted, mdu_bit bit);

/* False unless a noted bit, or its complement, goes like this one. `like` may be NULL. */
bool mdu_patterns_recall(mdu_patterns *patterns, const mdu_table *noted, mdu_bit bit,
                         mdu_bit *like);

bool mdu_patterns_value(mdu_patterns *patterns, mdu_bit bit, int lane);
mdu_wide mdu_patterns_word(mdu_patterns *patterns, const mdu_word *word, int lane);

#endif
