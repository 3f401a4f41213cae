/* Adding to a tally. No result depends on the order of the calls. */
#ifndef MDU_VERIFY_CALL_TALLY_H
#define MDU_VERIFY_CALL_TALLY_H

#include "base/extremes.h"

#include <mdu/verify.h>

/* Counts the calls, and widens the bins to hold them. The caller then adds them to the bins. */
void mdu_tally_time(mdu_tally *tally, const mdu_timing *timing);

static inline uint64_t *mdu_tally_bin(mdu_tally *tally, uint64_t cycles) {
    return &tally->bins[(cycles >> tally->bin_shift) - (tally->min_cycles >> tally->bin_shift)];
}

static inline void mdu_tally_call(mdu_tally *tally, uint64_t index, uint64_t cycles) {
    mdu_tally_time(tally, &(mdu_timing){1, cycles, cycles, cycles, index, index});
    ++*mdu_tally_bin(tally, cycles);
}

void mdu_tally_failure(mdu_tally *tally, uint64_t index);

/* Notes that all the indices from `first` up to `end` have run. */
void mdu_tally_cover(mdu_tally *tally, uint64_t fingerprint, uint64_t first, uint64_t end);
bool mdu_tally_covers_all(const mdu_tally *tally, const mdu_verify_plan *plan);

#endif
