/* What a formula expects of each sample, once a size and a treatment of overflow are chosen. */
#ifndef MDU_VERIFY_DRAFT_EXPECTED_H
#define MDU_VERIFY_DRAFT_EXPECTED_H

#include "verify/draft/fit.h"

/* Sets of samples have a 1 for each member. */
typedef uint8_t mdu_sample_set[MDU_SAMPLES];

typedef struct {
    const mdu_results *results;
    const mdu_row_outcome *outcomes;
    mdu_sample_set defined, undefined; /* a NaN is neither */
    mdu_sample_set overflows;
    mdu_sample_set right; /* defined, and every output so far is as expected */
    uint8_t bytes[MDU_MAX_RESULTS][MDU_MAX_RESULT_BYTES][MDU_SAMPLES];
} mdu_expected;

static inline unsigned mdu_count_samples(const mdu_sample_set set) {
    unsigned count = 0;
    for (unsigned i = 0; i < MDU_SAMPLES; i++)
        count += set[i];
    return count;
}

/* outputs.c: finds the bytes that hold a result, and the samples on which all of them do. */
bool mdu_locate_output(mdu_fit *fit, mdu_sample_set right, const mdu_expected *expected,
                       unsigned result, unsigned size);

/* extras.c. The first returns the samples on which the flag that it has found is wrong. */
unsigned mdu_find_flag(mdu_fit *fit, const mdu_expected *expected);
void mdu_find_leftovers(mdu_fit *fit, const mdu_expected *expected);
void mdu_find_pointer_ends(mdu_fit *fit, const mdu_expected *expected);

#endif
