/*
 * The least and the greatest of something over many calls. Lanes, threads and shards all join
 * theirs here, and no result depends on the order in which they do.
 */
#ifndef MDU_BASE_EXTREMES_H
#define MDU_BASE_EXTREMES_H

#include <stdint.h>
#include <string.h>

/* Calls that returned: how many, their cycles in all, and the extremes with their first indices. */
typedef struct {
    uint64_t calls, total, min, max, min_at, max_at;
} mdu_timing;

/* A measure's extremes as ranks, and the first indices that gave them. `max` is 0 for no calls. */
typedef struct {
    uint64_t min, max, min_at, max_at;
} mdu_extremes;

#define MDU_RANK_OF_ZERO ((uint64_t)1 << 63) /* which is also a double's sign */

/* A rank is a nonzero integer that sorts as its real does. -0 ranks as +0, and a NaN above all. */
static inline uint64_t mdu_rank_of(double x) {
    const uint64_t infinity = (uint64_t)0x7FF << 52;
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    uint64_t size = bits & ~MDU_RANK_OF_ZERO;
    return size > infinity ? UINT64_MAX
           : bits >> 63    ? MDU_RANK_OF_ZERO - size
                           : MDU_RANK_OF_ZERO + size;
}

static inline double mdu_real_of_rank(uint64_t rank) {
    uint64_t bits = rank < MDU_RANK_OF_ZERO ? (MDU_RANK_OF_ZERO - rank) | MDU_RANK_OF_ZERO
                                            : rank - MDU_RANK_OF_ZERO;
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* Each adds the second to the first. */
static inline void mdu_extremes_join(mdu_extremes *a, const mdu_extremes *b) {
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

/* It leaves the indices alone. */
static inline void mdu_timing_join(mdu_timing *a, const mdu_timing *b) {
    if (!b->calls)
        return;
    a->min = a->calls && a->min < b->min ? a->min : b->min;
    a->max = a->max > b->max ? a->max : b->max;
    a->calls += b->calls;
    a->total += b->total;
}

#endif
