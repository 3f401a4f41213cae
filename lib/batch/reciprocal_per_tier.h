/*
 * Lanes of L bits divided by one d of 2 or more: (n + i) m >> (L + s), where 2^s < d <= 2^(s + 1)
 * and m is one of the two roundings of 2^(L + s) / d.
 *
 * With e = |m d - 2^(L + s)|, that errs by under 1 / d if e (n + i) < 2^(L + s). Rounded up, m
 * serves with i = 0 if e <= 2^s, or if n <= 2^(L - 1). Otherwise it is rounded down, which leaves
 * e < 2^s, with i = 1. Then d does not divide 2^L - 1, so n + 1 may saturate. Bytes are divided in
 * 16-bit lanes with s = 0, where rounding up always serves.
 */
#ifndef MDU_LIB_BATCH_RECIPROCAL_PER_TIER_H
#define MDU_LIB_BATCH_RECIPROCAL_PER_TIER_H

#include "lib/batch/element.h"

typedef struct {
    uint32_t multiplier;
    unsigned shift;
    bool increments;
} reciprocal;

INLINE reciprocal reciprocal_of(uint32_t d, unsigned lane, bool small_dividends) {
    if (lane == 8)
        return (reciprocal){0xFFFF / d + 1, 0, false};
    unsigned shift = mdu_detail_log2(d - 1);
    mdu_detail_quotient down =
        mdu_detail_divide_short((UINT64_C(1) << (lane + shift)) - 1, d, lane);
    bool increments = !small_dividends && d - 1 - down.remainder > 1U << shift;
    return (reciprocal){(uint32_t)down.whole + !increments, shift, increments};
}

/* `may_increment` is a constant. */
INLINE vec divide_by_reciprocal(vec n, reciprocal r, unsigned lane, bool may_increment) {
    vec m = v_splat(r.multiplier, lane == 8 ? 16 : lane);
    if (lane == 8) {
        vec high = v_splat(0xFF00, 16);
        n = v_opaque(n);
        return v_mulhi16(n & ~high, m, false) | (v_mulhi16(n & high, m, false) & high);
    }
    if (lane == 16) {
        n = may_increment ? v_saturated_sum(n, v_splat(r.increments, 16), false, 16, false) : n;
        return v_shr(v_mulhi16(n, m, false), r.shift, 16);
    }
    vec once_more = may_increment ? v_splat(r.multiplier & -(uint32_t)r.increments, 64) : V_ZERO;
    vec even = v_mul_even(n, m, false) + once_more;
    vec odd = v_mul_even(v_odd_twice(n), m, false) + once_more;
    return v_shr(v_join_odd(even, odd, 32), r.shift, 32);
}

#endif
