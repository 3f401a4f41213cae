/* What a run finds beside its tally. As with that, no result depends on the order of the calls. */
#ifndef MDU_VERIFY_CALL_FINDINGS_H
#define MDU_VERIFY_CALL_FINDINGS_H

#include "verify/call/tally.h"
#include "verify/contract/evaluate/contract.h"

/* A measure's extremes as ranks, and the first indices that gave them. `max` is 0 for no calls. */
typedef struct {
    uint64_t min, max, min_at, max_at;
} mdu_extremes;

/* A struct of all zeros is valid, and stands for no calls. */
typedef struct {
    mdu_extremes measures[MDU_MAX_MEASURES];
    uint64_t broken[MDU_CAUSES]; /* failures by their cause; only with `keep_going` */
    mdu_timing against;          /* the other routine's calls; it has no indices */
} mdu_findings;

/* A rank is a nonzero integer that sorts as its real does. -0 ranks as +0, and a NaN above all. */
static inline uint64_t mdu_rank_of(double x) {
    uint64_t size = mdu_real_bits(x) & ~MDU_REAL_SIGN;
    return size > MDU_REAL_INFINITY ? UINT64_MAX
           : mdu_real_bits(x) >> 63 ? MDU_REAL_SIGN - size
                                    : MDU_REAL_SIGN + size;
}

static inline double mdu_real_of_rank(uint64_t rank) {
    return mdu_real_of(rank < MDU_REAL_SIGN ? (MDU_REAL_SIGN - rank) | MDU_REAL_SIGN
                                            : rank - MDU_REAL_SIGN);
}

/* Each adds the second to the first. */
void mdu_extremes_join(mdu_extremes *a, const mdu_extremes *b);
void mdu_timing_join(mdu_timing *a, const mdu_timing *b);
void mdu_findings_join(mdu_findings *findings, const mdu_findings *other);

#endif
