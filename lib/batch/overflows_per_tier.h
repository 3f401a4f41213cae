/*
 * The MDU's divide in vectors, for lanes that may overflow. It gives the bits of the pulses
 * (<mdu/detail/pulse.h>) for any lane. Several vectors go side by side, since one alone would wait
 * on its own latency and take as long.
 */
#ifndef MDU_LIB_BATCH_OVERFLOWS_PER_TIER_H
#define MDU_LIB_BATCH_OVERFLOWS_PER_TIER_H

#include "lib/batch/quotients_per_tier.h"
#include "lib/loop/steps_per_tier.h"

enum {
    SIDE_BY_SIDE = 4
};
#define FOR_EACH_SIDE(i) UNROLLED for (size_t i = 0; (i) < SIDE_BY_SIDE; (i)++)

/*
 * One pulse, on a lane that has Y at its top and Z's next bits below. `least` is the least lane
 * from which X is subtracted: X, one place below Y. If the lane is even, `least` - 1 serves as
 * well, and leaves the quotient's bit one place above the lane's lowest.
 */
INLINE vec pulse(vec n, vec least, unsigned lane) {
    n = v_min(n, v_sub(n, least, lane), lane);
    return v_add(n, n, lane);
}

/* Y:Z fills a lane of twice the width, so the quotient's first bit has to be kept apart. */
INLINE void pulse_narrow(vec_pair *path, const vec *x, unsigned bits) {
    unsigned wide = 2 * bits;
    vec n[SIDE_BY_SIDE], least[SIDE_BY_SIDE], first_bit[SIDE_BY_SIDE];
    FOR_EACH_SIDE(i) {
        least[i] = v_shr(v_zip(V_ZERO, x[i / 2], bits, i % 2), 1, wide);
        n[i] = v_zip(path[i / 2].z, path[i / 2].y, bits, i % 2);
        first_bit[i] =
            v_zero_if(v_below(n[i], least[i], wide), v_splat(1U << (bits - 1), wide), wide);
        n[i] = pulse(n[i], least[i], wide);
        least[i] = v_add(least[i], ~V_ZERO, wide);
    }
    UNROLLED
    for (unsigned count = 1; count < bits; count++)
        FOR_EACH_SIDE(i) n[i] = pulse(n[i], least[i], wide);
    vec y[SIDE_BY_SIDE], z[SIDE_BY_SIDE];
    FOR_EACH_SIDE(i) {
        y[i] = v_shr(n[i], bits, wide);
        z[i] = v_shr(v_shl(n[i], bits, wide), bits + 1, wide) | first_bit[i];
    }
    path[0] = (vec_pair){v_narrow(y[0], y[1], bits, false), v_narrow(z[0], z[1], bits, false)};
    path[1] = (vec_pair){v_narrow(y[2], y[3], bits, false), v_narrow(z[2], z[3], bits, false)};
}

/* Below Y, a lane has room for six bits of Z at a time, and stays even. */
INLINE void pulse24(vec_pair *path, const vec *x) {
    vec n[SIDE_BY_SIDE], least[SIDE_BY_SIDE], quotient[SIDE_BY_SIDE], low = v_splat(0xFF, 32);
    FOR_EACH_SIDE(i) {
        least[i] = v_add(v_shl(x[i], 7, 32), ~V_ZERO, 32);
        n[i] = v_shl(path[i].y, 8, 32);
        quotient[i] = V_ZERO;
    }
    for (unsigned used = 0; used < 24; used += 6) {
        FOR_EACH_SIDE(i)
        n[i] = (n[i] & ~low) | (v_shr(path[i].z << 2, 18 - used, 32) & v_splat(0xFC, 32));
        UNROLLED
        for (unsigned count = 0; count < 6; count++)
            FOR_EACH_SIDE(i) n[i] = pulse(n[i], least[i], 32);
        FOR_EACH_SIDE(i) quotient[i] = v_shl(quotient[i], 6, 32) | (n[i] & low);
    }
    FOR_EACH_SIDE(i) path[i] = (vec_pair){v_shr(n[i], 8, 32), v_shr(quotient[i], 1, 32)};
}

/* The top word of high:low << k, for k up to 32. */
INLINE vec word_at(vec high, vec low, vec k) {
    return v_shl_each(high, k) | v_shr_each(low, v_sub(v_splat(32, 32), k, 32));
}

/*
 * A bit for each place k, from the top, at which high:low << k may be above ~X. Such a word starts
 * with as many ones as X has leading zeros, and this looks for up to 16 of them.
 */
INLINE vec candidate_places(vec high, vec low, vec x) {
    vec more = v_saturated_sum(v_leading_zeros(x), v_splat(1, 32), true, 16, false);
    UNROLLED
    for (unsigned run = 1; run < 16; run *= 2) {
        vec by = v_min(more, v_splat(run, 32), 16);
        high &= word_at(high, low, by);
        low &= v_shl_each(low, by);
        more = v_sub(more, by, 32);
    }
    return v_zero_if(v_equal(x, V_ZERO, 32), high | v_sign(x, 32), 32);
}

/*
 * As mdu_detail_divide_overflowing: (Y - X):Z just shifts until its top word is above ~X, after k
 * places, and the rest is an ordinary division. The candidates for k are tried in order. Random
 * operands need a few tries. The worst need about 17, and then take as long as the pulses would.
 */
INLINE void search32(vec_pair *path, const vec *x) {
    vec high[SIDE_BY_SIDE], places[SIDE_BY_SIDE], k[SIDE_BY_SIDE], word[SIDE_BY_SIDE], failed;
    FOR_EACH_SIDE(i) {
        high[i] = v_sub(path[i].y, x[i], 32);
        places[i] = candidate_places(high[i], path[i].z, x[i]);
    }
    do {
        failed = V_ZERO;
        FOR_EACH_SIDE(i) {
            k[i] = v_leading_zeros(places[i]);
            word[i] = v_add(word_at(high[i], path[i].z, k[i]), x[i], 32);
            vec wrong = v_zero_if(v_below(word[i], x[i], 32), v_shr_each(v_top_bit(32), k[i]), 32);
            places[i] ^= wrong;
            failed |= wrong;
        }
    } while (v_any_common(failed, failed));
    FOR_EACH_SIDE(i) {
        vec kept = v_shr_each(~V_ZERO, k[i]), left = v_sub(v_splat(32, 32), k[i], 32);
        vec_pair rest = divide(v_shr_each(word[i], k[i]),
                               v_shl_each(word[i], left) | (path[i].z & kept), x[i], 32);
        path[i] =
            (vec_pair){v_select(v_equal(kept, V_ZERO, 32), word[i], rest.y, 32), rest.z | ~kept};
    }
}

INLINE size_t vectors_side_by_side(unsigned bits) {
    return bits <= 16 ? SIDE_BY_SIDE / 2 : SIDE_BY_SIDE;
}

/* Turns the Y and Z of that many vectors into their results. No operand has bits above `bits`. */
INLINE void divide_any_lanes(vec_pair *path, const vec *x, unsigned bits) {
    unsigned lane = lane_bits(bits);
    UNROLLED
    for (size_t i = 0; i < vectors_side_by_side(bits); i++)
        path[i].y = v_min(path[i].y, v_sub(path[i].y, x[i], lane), lane);
    if (bits == 32) {
        search32(path, x);
        return;
    }
    if (bits == 24)
        pulse24(path, x);
    else
        pulse_narrow(path, x, bits);
    UNROLLED
    for (size_t i = 0; i < vectors_side_by_side(bits); i++)
        path[i].z = v_trim(v_ones_if(v_equal(x[i], V_ZERO, lane), path[i].z, lane), bits);
}

#endif
