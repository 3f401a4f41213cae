#include "verify/call/findings.h"

void mdu_extremes_join(mdu_extremes *a, const mdu_extremes *b) {
    if (!b->max)
        return;
    if (!a->max || b->min < a->min || (b->min == a->min && b->min_at < a->min_at)) {
        a->min = b->min;
        a->min_at = b->min_at;
    }
    if (b->max > a->max || (b->max == a->max && b->max_at < a->max_at)) {
        a->max = b->max;
        a->max_at = b->max_at;
    }
}

void mdu_timing_join(mdu_timing *a, const mdu_timing *b) {
    if (!b->calls)
        return;
    a->min = a->calls && a->min < b->min ? a->min : b->min;
    a->max = a->max > b->max ? a->max : b->max;
    a->calls += b->calls;
    a->total += b->total;
}

void mdu_findings_join(mdu_findings *findings, const mdu_findings *other) {
    for (unsigned i = 0; i < MDU_MAX_MEASURES; i++)
        mdu_extremes_join(&findings->measures[i], &other->measures[i]);
    for (unsigned i = 0; i < MDU_CAUSES; i++)
        findings->broken[i] += other->broken[i];
    mdu_timing_join(&findings->against, &other->against);
}
