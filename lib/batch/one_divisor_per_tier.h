/* Y:Z / X in vectors with one X for all lanes, and Y < X. quotients_per_tier.h has the names. */
#ifndef MDU_LIB_BATCH_ONE_DIVISOR_PER_TIER_H
#define MDU_LIB_BATCH_ONE_DIVISOR_PER_TIER_H

#include "lib/batch/quotients_per_tier.h"

typedef enum {
    FIXED_X, /* any but those below; 0 never gets here */
    SMALL_X, /* one that needs fewer steps */
    LARGE_X, /* one that needs a few more steps */
    POWER_OF_TWO
} divisor_kind;

typedef struct {
    vec x;
    unsigned log2, cut;
    vec multiplier, whole, fraction;
    vecf reciprocal24;
    vecd reciprocal32, offset32;
} prepared_x;

/*
 * 8 and 16 bits need no correction: q = (n + i) m >> k, with k = 2W + floor(log2 X) and m one of
 * the two roundings of 2^k / X. With e = |m X - 2^k|, that errs by under 1 / X if e (n + i) < 2^k,
 * which holds if e X <= 2^(k - W), since n < X 2^W. Rounded up, m serves with i = 0, and is good
 * enough for every X below 2^(W - 1) and half of the rest. For the others it is rounded down, with
 * i = 1; then e < X / 2, and n + 1 cannot wrap.
 */
INLINE uint64_t magic_power(uint32_t x, unsigned bits) {
    return UINT64_C(1) << (2 * bits + mdu_detail_log2(x));
}

INLINE divisor_kind kind_of(uint32_t x, unsigned bits) {
    if (!(x & (x - 1)))
        return POWER_OF_TWO;
    if (bits > 16)
        return bits == 32 && x >= 0xF0000000 ? LARGE_X : FIXED_X;
    if (bits == 16 && x < 0x2000)
        return SMALL_X;
    uint64_t power = magic_power(x, bits);
    return x >> (bits - 1) && (x - power % x) * x > power >> bits ? LARGE_X : FIXED_X;
}

INLINE vec_pair divide8_wide_by(vec n, const prepared_x *d, divisor_kind kind) {
    vec raised = kind == LARGE_X ? v_sub(n, ~V_ZERO, 16) : n;
    vec quotient = v_shr(v_mulhi16(raised, d->multiplier, false), d->log2, 16);
    return (vec_pair){v_sub(n, v_mullo(quotient, v_shr(d->x, 8, 16), 16), 16), quotient};
}

INLINE vec_pair divide8_by(vec y, vec z, const prepared_x *d, divisor_kind kind) {
    vec_pair low = divide8_wide_by(v_zip_low(z, y, 8), d, kind);
    vec_pair high = divide8_wide_by(v_zip_high(z, y, 8), d, kind);
    return (vec_pair){v_narrow(low.y, high.y, 8, false), v_narrow(low.z, high.z, 8, false)};
}

INLINE vec_pair divide16_by(vec y, vec z, const prepared_x *d, divisor_kind kind) {
    vec low = v_zip_low(z, y, 16), high = v_zip_high(z, y, 16), m = d->multiplier;
    if (kind == LARGE_X) {
        low = v_sub(low, ~V_ZERO, 32);
        high = v_sub(high, ~V_ZERO, 32);
    }
    vec even = v_high_halves32(v_mul_even(low, m, false), v_mul_even(high, m, false));
    vec odd = v_high_halves32(v_mul_even(low >> 32, m, false), v_mul_even(high >> 32, m, false));
    vec quotient = v_blend_odd(v_shr(even, d->log2, 32), v_shl(odd, 16 - d->log2, 32), 16);
    return (vec_pair){v_sub(z, v_mullo(quotient, d->x, 16), 16), quotient};
}

/*
 * An X below 2^13 needs no wider lanes. With whole:fraction = 2^32 / X, three of the four products
 * that make n * 2^32 / X fall short of t by under 3 + 1/8. That leaves a remainder below 2^15,
 * which the rule above divides exactly, with W = 8.
 */
INLINE vec_pair divide16_by_small(vec y, vec z, const prepared_x *d) {
    vec most = v_add(v_add(v_mullo(y, d->whole, 16), v_mulhi16(y, d->fraction, false), 16),
                     v_mulhi16(z, d->whole, false), 16);
    vec left = v_sub(z, v_mullo(most, d->x, 16), 16);
    vec rest = v_shr(v_mulhi16(left, d->multiplier, false), d->log2, 16);
    return (vec_pair){v_sub(left, v_mullo(rest, d->x, 16), 16), v_add(most, rest, 16)};
}

/*
 * 32 bits, in one fused multiply-add. n >> cut is below 2^44, and is laid into the mantissa of
 * 2^52. The reciprocal, 2^cut / X, is cut to a multiple of 2^-52, so that the offset can take
 * that 2^52 off again exactly, and leave the rounded estimate in the low bits. The two cuts lose
 * under 2^-11 and 2^-8, so the estimate is q or q + 1, and the remainder is within 0.51 X of 0: a
 * signed 32 bits hold it.
 */
INLINE vec estimate32_by(vec n, const prepared_x *d) {
    return (vec)vd_fma((vecd)(v_shr(n, d->cut, 64) | (vec)vd_splat(0x1p52)), d->reciprocal32,
                       d->offset32);
}

INLINE vec_pair divide32_by(vec y, vec z, const prepared_x *d) {
    vec quotient = v_low_halves(estimate32_by(v_zip_low(z, y, 32), d),
                                estimate32_by(v_zip_high(z, y, 32), d), 32);
    vec remainder = v_sub(z, v_mullo(quotient, d->x, 32), 32);
    return correct_downward(quotient, remainder, d->x, v_sign(remainder, 32), 32);
}

/*
 * For an X so large that they might not: the method of Moller and Granlund, "Improved division by
 * invariant integers" (2011), with m = (2^64 - 1) / X - 2^32. Its first step leaves q or q - 1.
 */
INLINE vec_pair divide32_by_large(vec y, vec z, const prepared_x *d) {
    vec low = v_zip_low(z, y, 32), high = v_zip_high(z, y, 32);
    low += v_mul_even(low >> 32, d->multiplier, false);
    high += v_mul_even(high >> 32, d->multiplier, false);
    vec quotient = v_high_halves32(low, high), fraction = v_low_halves(low, high, 32);
    vec remainder = v_sub(z, v_mullo(quotient, d->x, 32), 32);
    vmask one_more = v_ge(fraction, v_sub(remainder, d->x, 32), 32);
    return correct_upward(v_inc_if(one_more, quotient, 32), v_sub_if(one_more, remainder, d->x, 32),
                          d->x, 32);
}

INLINE prepared_x prepare_divisor(uint32_t x, unsigned bits, divisor_kind kind) {
    prepared_x d = {.x = v_splat(x, lane_bits(bits))};
    d.log2 = mdu_detail_log2(x);
    if (kind == POWER_OF_TWO)
        return d;
    if (kind == SMALL_X) {
        uint32_t reciprocal = UINT32_MAX / x;
        d.whole = v_splat(reciprocal >> 16, 16);
        d.fraction = v_splat(reciprocal, 16);
        d.multiplier = v_splat((reciprocal >> (16 - d.log2)) + 1, 16);
    } else if (bits <= 16) {
        d.multiplier = v_splat(magic_power(x, bits) / x + (kind == FIXED_X), 2 * bits);
    } else if (bits == 24) {
        d.reciprocal24 = vf_reciprocal(vf_from_small(d.x));
    } else if (kind == LARGE_X) {
        d.multiplier = v_splat(UINT64_MAX / x, 32);
    } else {
        d.cut = d.log2 > 11 ? d.log2 - 11 : 0;
        uint64_t power = UINT64_C(1) << (32 + d.cut), high = power / x;
        int64_t units = (int64_t)((high << 20) + (power % x << 20) / x);
        d.reciprocal32 = vd_splat((double)units * 0x1p-52);
        d.offset32 = vd_splat((double)((INT64_C(3) << 51) - units));
    }
    return d;
}

/* With X = 1, Y is 0 and any shift of it will do. */
INLINE vec_pair divide_by_power(vec y, vec z, const prepared_x *d, unsigned bits) {
    unsigned lane = lane_bits(bits);
    vec remainder = z & v_sub(d->x, v_splat(1, lane), lane);
    return (vec_pair){remainder, v_shl(y, (bits - d->log2) % lane, lane) | v_shr(z, d->log2, lane)};
}

INLINE vec_pair divide_by(vec y, vec z, const prepared_x *d, unsigned bits, divisor_kind kind) {
    if (kind == POWER_OF_TWO)
        return divide_by_power(y, z, d, bits);
    if (bits > 16 && kind == FIXED_X && !VEC_HAS_FMA)
        return divide(y, z, d->x, bits);
    return kind == SMALL_X   ? divide16_by_small(y, z, d)
           : bits == 8       ? divide8_by(y, z, d, kind)
           : bits == 16      ? divide16_by(y, z, d, kind)
           : bits == 24      ? finish24(estimate24(y, z, d->x, d->reciprocal24), y, z, d->x)
           : kind == LARGE_X ? divide32_by_large(y, z, d)
                             : divide32_by(y, z, d);
}

#endif
