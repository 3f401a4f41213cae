/* What a run finds beside its tally. As with that, no result depends on the order of the calls. */
#ifndef MDU_VERIFY_CALL_FINDINGS_H
#define MDU_VERIFY_CALL_FINDINGS_H

#include "verify/call/tally.h"
#include "verify/contract/evaluate/contract.h"

/* A struct of all zeros is valid, and stands for no calls. */
typedef struct {
    mdu_extremes measures[MDU_MAX_MEASURES];
    uint64_t broken[MDU_CAUSES]; /* failures by their cause; only with `keep_going` */
    mdu_timing against;          /* the other routine's calls; it has no indices */
} mdu_findings;

static inline void mdu_findings_join(mdu_findings *findings, const mdu_findings *other) {
    for (unsigned i = 0; i < MDU_MAX_MEASURES; i++)
        mdu_extremes_join(&findings->measures[i], &other->measures[i]);
    for (unsigned i = 0; i < MDU_CAUSES; i++)
        findings->broken[i] += other->broken[i];
    mdu_timing_join(&findings->against, &other->against);
}

#endif
