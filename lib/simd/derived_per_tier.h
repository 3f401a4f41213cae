/* The vector layer's functions that are made of others. A tier includes this last. */
#ifndef MDU_LIB_SIMD_DERIVED_PER_TIER_H
#define MDU_LIB_SIMD_DERIVED_PER_TIER_H

#if !VEC_HAS_MASKS
INLINE size_t tally_sum(vtally tally, unsigned lane) {
    vec counts = tally.lanes;
    if (lane == 8)
        counts = v_add(v_sar(v_shl(counts, 8, 16), 8, 16), v_sar(counts, 8, 16), 16);
    if (lane <= 16)
        counts = v_mul_pairs(counts, v_splat(1, 16));
    uint64_t both = v_sum_pairs32(counts);
    return (uint32_t)(tally.start + both + (both >> 32));
}
#endif

INLINE vec v_shift_down(vec a, unsigned count, unsigned lane, bool is_signed) {
    return is_signed ? v_sar(a, count, lane) : v_shr(a, count, lane);
}

INLINE vec v_zip(vec a, vec b, unsigned lane, bool high) {
    return high ? v_zip_high(a, b, lane) : v_zip_low(a, b, lane);
}

/* The largest signed value, or the smallest where `sign` is negative. */
INLINE vec v_limit_toward(vec sign, unsigned lane) {
    return v_select_by_sign(sign, v_top_bit(lane), ~v_top_bit(lane), lane);
}

/* a + b or a - b, saturated to the lane. */
INLINE vec v_saturated_sum(vec a, vec b, bool subtract, unsigned lane, bool is_signed) {
#if VEC_HAS_SATURATION
    if (lane < 32)
        return v_narrow_saturated_sum(a, b, subtract, lane, is_signed);
#endif
    if (!is_signed)
        return subtract ? v_sub(v_max(a, b, lane), b, lane) : v_add(v_min(a, ~b, lane), b, lane);
    vec sum = subtract ? v_sub(a, b, lane) : v_add(a, b, lane);
    vec overflow = (a ^ sum) & (subtract ? a ^ b : b ^ sum);
    return v_select_by_sign(overflow, v_limit_toward(a, lane), sum, lane);
}

#if !VEC_HAS_SATURATION
/*
 * As v_low_halves, but the signed wide lanes saturate to 8 or 16 bits, signed or not. For unsigned
 * ones no lane may be within 2^15 of the least.
 */
INLINE vec v_narrow(vec low, vec high, unsigned lane, bool is_signed) {
    unsigned wide = 2 * lane;
    vec most = v_splat(mdu_detail_mask(lane - is_signed), wide), least = is_signed ? ~most : V_ZERO;
    return v_low_halves(v_max_signed(v_min_signed(low, most, wide), least, wide),
                        v_max_signed(v_min_signed(high, most, wide), least, wide), lane);
}
#endif

/* Of 32-bit lanes. With no two ones side by side, no rounding can carry into the exponent. */
INLINE vec v_leading_zeros(vec a) {
    vec exponent = v_shr((vec)vf_from_signed(a & ~v_shr(a, 1, 32)), 23, 32);
    return v_min(v_saturated_sum(v_splat(127 + 31, 32), exponent, true, 16, false), v_splat(32, 32),
                 16);
}

/* The low halves of the lanes of two vectors, in order. */
INLINE vec v_truncate(vec first, vec second, unsigned lane) {
    return v_in_order(v_low_halves(first, second, lane));
}

/* Half of the unsigned 32-bit lanes, as a zip takes them, times 2^exponent. It is exact. */
INLINE vecd vd_from_half(vec a, bool high, unsigned exponent) {
    vec words = v_splat((1023 + 52 + exponent) << 20, 32);
    return vd_add((vecd)v_zip(a, words, 32, high), -(vecd)(words << 32));
}

#endif
