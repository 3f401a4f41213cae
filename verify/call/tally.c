#include "verify/call/tally.h"

#include "base/mix.h"

#include <string.h>

/* Bins are as narrow as the extremes allow and start on multiples of their width, so they nest. */
static void add_bins(mdu_tally *tally, const uint64_t *bins, uint64_t min, unsigned shift) {
    for (uint64_t i = 0; i < MDU_TALLY_BINS; i++) {
        uint64_t bin = (((min >> shift) + i) << shift >> tally->bin_shift) -
                       (tally->min_cycles >> tally->bin_shift);
        if (bin < MDU_TALLY_BINS)
            tally->bins[bin] += bins[i];
    }
}

void mdu_tally_time(mdu_tally *tally, const mdu_timing *timing) {
    uint64_t old_min = tally->min_cycles;
    unsigned old_shift = tally->bin_shift;
    if (!tally->calls || timing->min < tally->min_cycles ||
        (timing->min == tally->min_cycles && timing->min_at < tally->min_at)) {
        tally->min_cycles = timing->min;
        tally->min_at = timing->min_at;
    }
    if (!tally->calls || timing->max > tally->max_cycles ||
        (timing->max == tally->max_cycles && timing->max_at < tally->max_at)) {
        tally->max_cycles = timing->max;
        tally->max_at = timing->max_at;
    }
    tally->calls += timing->calls;
    tally->total_cycles += timing->total;
    while ((tally->max_cycles >> tally->bin_shift) - (tally->min_cycles >> tally->bin_shift) >=
           MDU_TALLY_BINS)
        tally->bin_shift++;
    if (old_min != tally->min_cycles || old_shift != tally->bin_shift) {
        uint64_t old[MDU_TALLY_BINS];
        memcpy(old, tally->bins, sizeof old);
        memset(tally->bins, 0, sizeof tally->bins);
        add_bins(tally, old, old_min, old_shift);
    }
}

void mdu_tally_failure(mdu_tally *tally, uint64_t index) {
    size_t at = tally->failures < MDU_TALLY_FAILURES ? (size_t)tally->failures : MDU_TALLY_FAILURES;
    for (; at && tally->failed_at[at - 1] > index; at--)
        if (at < MDU_TALLY_FAILURES)
            tally->failed_at[at] = tally->failed_at[at - 1];
    if (at < MDU_TALLY_FAILURES)
        tally->failed_at[at] = index;
    tally->failures++;
}

/* A failure without an index is counted only where there is no other. */
static void join_failures(mdu_tally *tally, const mdu_tally *other) {
    if (tally->failures && other->failures &&
        (tally->failed_at[0] >= MDU_NO_INDEX || other->failed_at[0] >= MDU_NO_INDEX)) {
        if (tally->failed_at[0] <= other->failed_at[0])
            return;
        tally->failures = 0;
    }
    uint64_t failures = tally->failures + other->failures;
    for (uint64_t i = 0; i < other->failures && i < MDU_TALLY_FAILURES; i++)
        mdu_tally_failure(tally, other->failed_at[i]);
    tally->failures = failures;
}

/* The words of `reserved`: how many indices have run, and a sum that says which. */
enum {
    COVERED,
    CHECK_SUM
};

/* Runs that follow one another add up to the sum of the whole, and no others are likely to. */
static uint64_t check_sum(uint64_t fingerprint, uint64_t first, uint64_t end) {
    return mdu_mix(fingerprint, end) - mdu_mix(fingerprint, first);
}

void mdu_tally_cover(mdu_tally *tally, uint64_t fingerprint, uint64_t first, uint64_t end) {
    tally->reserved[COVERED] += end - first;
    tally->reserved[CHECK_SUM] += check_sum(fingerprint, first, end);
}

bool mdu_tally_covers_all(const mdu_tally *tally, const mdu_verify_plan *plan) {
    return tally->reserved[COVERED] == plan->indices &&
           tally->reserved[CHECK_SUM] == check_sum(plan->fingerprint, 0, plan->indices);
}

void mdu_tally_join(mdu_tally *tally, const mdu_tally *other) {
    join_failures(tally, other);
    tally->reserved[COVERED] += other->reserved[COVERED];
    tally->reserved[CHECK_SUM] += other->reserved[CHECK_SUM];
    tally->inputs += other->inputs;
    tally->changed |= other->changed;
    tally->interrupted |= other->interrupted;
    if (other->stack_bytes > tally->stack_bytes)
        tally->stack_bytes = other->stack_bytes;
    if (!other->calls)
        return;
    mdu_tally_time(tally, &(mdu_timing){other->calls, other->total_cycles, other->min_cycles,
                                        other->max_cycles, other->min_at, other->max_at});
    add_bins(tally, other->bins, other->min_cycles, other->bin_shift);
}
