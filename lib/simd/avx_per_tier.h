/* What AVX2 and AVX-512 do alike. generic_per_tier.h says what each function does. */
#ifndef MDU_LIB_SIMD_AVX_PER_TIER_H
#define MDU_LIB_SIMD_AVX_PER_TIER_H

#define VEC_HAS_LOOKUP 1
#define VEC_HAS_FMA 1
#define VEC_HAS_ESTIMATES 1
#include "lib/simd/x86_per_tier.h"

#define BY_LANE(op, a, b, lane)                                                                    \
    ((vec)((lane) == 8    ? X86(op##8)(I(a), I(b))                                                 \
           : (lane) == 16 ? X86(op##16)(I(a), I(b))                                                \
                          : X86(op##32)(I(a), I(b))))

/* Intel takes two steps to shift by one count that is no constant, and one by a count per lane. */
INLINE bool shifts_by_lane(unsigned count, unsigned lane) {
    return lane >= 32 && !__builtin_constant_p(count);
}

INLINE vec avx_shl(vec a, unsigned count, unsigned lane) {
    if (!shifts_by_lane(count, lane))
        return v_shl(a, count, lane);
    return (vec)(lane == 32 ? X86(sllv_epi32)(I(a), I(v_splat(count, 32)))
                            : X86(sllv_epi64)(I(a), I(v_splat(count, 64))));
}
#define v_shl avx_shl

INLINE vec avx_shr(vec a, unsigned count, unsigned lane) {
    if (!shifts_by_lane(count, lane))
        return v_shr(a, count, lane);
    return (vec)(lane == 32 ? X86(srlv_epi32)(I(a), I(v_splat(count, 32)))
                            : X86(srlv_epi64)(I(a), I(v_splat(count, 64))));
}
#define v_shr avx_shr

INLINE vec avx_sar(vec a, unsigned count, unsigned lane) {
    return lane == 32 && shifts_by_lane(count, lane)
               ? (vec)X86(srav_epi32)(I(a), I(v_splat(count, 32)))
               : v_sar(a, count, lane);
}
#define v_sar avx_sar

INLINE vec v_shl_each(vec a, vec counts) {
    return (vec)X86(sllv_epi32)(I(a), I(counts));
}

INLINE vec v_shr_each(vec a, vec counts) {
    return (vec)X86(srlv_epi32)(I(a), I(counts));
}

INLINE vec v_min(vec a, vec b, unsigned lane) {
    return BY_LANE(min_epu, a, b, lane);
}

INLINE vec v_max(vec a, vec b, unsigned lane) {
    return BY_LANE(max_epu, a, b, lane);
}

INLINE vec v_min_signed(vec a, vec b, unsigned lane) {
    return BY_LANE(min_epi, a, b, lane);
}

INLINE vec v_max_signed(vec a, vec b, unsigned lane) {
    return BY_LANE(max_epi, a, b, lane);
}

INLINE vec v_abs(vec a, unsigned lane) {
    return (vec)(lane == 8    ? X86(abs_epi8)(I(a))
                 : lane == 16 ? X86(abs_epi16)(I(a))
                              : X86(abs_epi32)(I(a)));
}

INLINE vec v_zip_low(vec a, vec b, unsigned lane) {
    return BY_LANE(unpacklo_epi, a, b, lane);
}

INLINE vec v_zip_high(vec a, vec b, unsigned lane) {
    return BY_LANE(unpackhi_epi, a, b, lane);
}

INLINE vec v_narrow(vec low, vec high, unsigned lane, bool is_signed) {
    if (is_signed)
        return (vec)(lane == 8 ? X86(packs_epi16)(I(low), I(high))
                               : X86(packs_epi32)(I(low), I(high)));
    return (vec)(lane == 8 ? X86(packus_epi16)(I(low), I(high))
                           : X86(packus_epi32)(I(low), I(high)));
}

INLINE vec v_low_halves(vec low, vec high, unsigned lane) {
    if (lane == 32)
        return (vec)X86(shuffle_ps)((vecf)low, (vecf)high, 0x88);
    vec half = v_splat(mdu_detail_mask(lane), 2 * lane);
    return v_narrow(low & half, high & half, lane, false);
}

INLINE vec v_high_halves32(vec low, vec high) {
    return (vec)X86(shuffle_ps)((vecf)low, (vecf)high, 0xDD);
}

INLINE vec v_odd_twice(vec a) {
    return (vec)X86(movehdup_ps)((vecf)a);
}

/* The indices of v_swap_pairs, for each 16 bytes. */
INLINE vec swapped_bytes(unsigned lane) {
    return EACH_16_BYTES(0x0706050403020100, 0x0F0E0D0C0B0A0908) ^ v_splat(lane / 8, 8);
}

INLINE vec v_swap_pairs(vec a, unsigned lane) {
    return (vec)X86(shuffle_epi8)(I(a), I(swapped_bytes(lane)));
}

/* Bytes from a table of 16, for indices below 16. */
INLINE vec v_lookup(const uint8_t table[16], vec index) {
    uint64_t halves[2];
    memcpy(halves, table, sizeof halves);
    return (vec)X86(shuffle_epi8)(I(EACH_16_BYTES(halves[0], halves[1])), I(index));
}

INLINE vec v_mul_even(vec a, vec b, bool is_signed) {
    return (vec)(is_signed ? X86(mul_epi32)(I(a), I(b)) : X86(mul_epu32)(I(a), I(b)));
}

INLINE vec v_mul_q15(vec a, vec b) {
    return (vec)X86(mulhrs_epi16)(I(a), I(b));
}

#endif
