/*
 * Decides many questions side by side. Each gets a copy of the circuit and the same random numbers,
 * so that its answer depends neither on the other questions nor on the threads.
 */
#ifndef MDU_VERIFY_ENGINES_PROOF_DECIDE_QUESTIONS_H
#define MDU_VERIFY_ENGINES_PROOF_DECIDE_QUESTIONS_H

#include "verify/engines/proof/decide/decide.h"

typedef struct {
    mdu_question *question;
    size_t number;     /* for the log */
    bool is_final;     /* once it is found, no later question matters */
    mdu_answer answer; /* MDU_OPEN at first */
    struct mdu_answer_details *details;
} mdu_asked;

typedef struct {
    unsigned threads;
    uint64_t effort;
    size_t *open; /* goes down by 1 for each MDU_NEVER, on the caller's thread */
} mdu_round;

/*
 * Sets the answers, and adds to the questions' facts. If the work on one has to give up, so does
 * this, unless a final one was found. The caller drops the details.
 */
void mdu_decide_all(mdu_patterns *patterns, mdu_asked *asked, size_t count, mdu_round round);

/* Puts the inputs that were found for it into a lane, and returns that. */
int mdu_take_the_found(mdu_patterns *patterns, const mdu_asked *asked);

#endif
