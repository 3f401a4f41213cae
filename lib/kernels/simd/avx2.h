/* The vector layer on AVX2 with FMA. vector.h says what each function does. */
#ifndef MDU_LIB_KERNELS_SIMD_AVX2_H
#define MDU_LIB_KERNELS_SIMD_AVX2_H

#define VEC_BYTES 32
#include "lib/kernels/simd/unmasked.h"

#include <immintrin.h>

#define I(a) ((__m256i)(a))
#define BY_LANE(lane, op8, op16, op32, a, b)                                                       \
    ((vec)((lane) == 8 ? op8(I(a), I(b)) : (lane) == 16 ? op16(I(a), I(b)) : op32(I(a), I(b))))

INLINE vec v_min(vec a, vec b, unsigned lane) {
    return BY_LANE(lane, _mm256_min_epu8, _mm256_min_epu16, _mm256_min_epu32, a, b);
}

INLINE vec v_max(vec a, vec b, unsigned lane) {
    return BY_LANE(lane, _mm256_max_epu8, _mm256_max_epu16, _mm256_max_epu32, a, b);
}

INLINE vec v_excess8(vec a, vec b) {
    return (vec)_mm256_subs_epu8(I(a), I(b));
}

INLINE vmask v_ge(vec a, vec b, unsigned lane) {
    return lane == 64 ? LANEWISE_SIGNED(a, >=, b, 64) : LANEWISE(v_max(a, b, lane), ==, a, lane);
}

INLINE vmask v_below(vec a, vec b, unsigned lane) {
    return ~v_ge(a, b, lane);
}

INLINE bool mask_any(vmask mask) {
    return _mm256_movemask_epi8(I(mask));
}

INLINE size_t mask_count(vmask mask, unsigned lane) {
    return (size_t)__builtin_popcount((unsigned)_mm256_movemask_epi8(I(mask))) / (lane / 8);
}

INLINE bool v_any_common(vec a, vec b) {
    return !_mm256_testz_si256(I(a), I(b));
}

INLINE vec v_select(vmask mask, vec a, vec b, unsigned lane) {
    (void)lane;
    return (vec)_mm256_blendv_epi8(I(b), I(a), I(mask));
}

INLINE vec v_select_by_sign(vec sign, vec a, vec b, unsigned lane) {
    return lane == 64   ? (vec)_mm256_blendv_pd((__m256d)b, (__m256d)a, (__m256d)sign)
           : lane == 32 ? (vec)_mm256_blendv_ps((__m256)b, (__m256)a, (__m256)sign)
                        : v_select(v_negative(sign, lane), a, b, lane);
}

INLINE vec v_abs(vec a, unsigned lane) {
    return (vec)(lane == 8    ? _mm256_abs_epi8(I(a))
                 : lane == 16 ? _mm256_abs_epi16(I(a))
                              : _mm256_abs_epi32(I(a)));
}

INLINE vec v_give_sign(vec size, vec a, vec b, unsigned lane) {
    vec signed_by_a =
        BY_LANE(lane, _mm256_sign_epi8, _mm256_sign_epi16, _mm256_sign_epi32, size, a);
    return BY_LANE(lane, _mm256_sign_epi8, _mm256_sign_epi16, _mm256_sign_epi32, signed_by_a, b);
}

INLINE vec v_odd_twice(vec a) {
    return (vec)_mm256_movehdup_ps((__m256)a);
}

INLINE vec v_min16_signed(vec a, vec b) {
    return (vec)_mm256_min_epi16(I(a), I(b));
}

INLINE vec v_mulhi16_signed(vec a, vec b) {
    return (vec)_mm256_mulhi_epi16(I(a), I(b));
}

INLINE vec v_mul_even_signed(vec a, vec b) {
    return (vec)_mm256_mul_epi32(I(a), I(b));
}

INLINE vec v_mul_q15(vec a, vec b) {
    return (vec)_mm256_mulhrs_epi16(I(a), I(b));
}

INLINE vec v_mulhi16(vec a, vec b) {
    return (vec)_mm256_mulhi_epu16(I(a), I(b));
}

INLINE vec v_mul_even(vec a, vec b) {
    return (vec)_mm256_mul_epu32(I(a), I(b));
}

INLINE vec v_zip_low(vec a, vec b, unsigned lane) {
    return BY_LANE(lane, _mm256_unpacklo_epi8, _mm256_unpacklo_epi16, _mm256_unpacklo_epi32, a, b);
}

INLINE vec v_zip_high(vec a, vec b, unsigned lane) {
    return BY_LANE(lane, _mm256_unpackhi_epi8, _mm256_unpackhi_epi16, _mm256_unpackhi_epi32, a, b);
}

INLINE vec v_narrow(vec low, vec high, unsigned lane) {
    return (vec)(lane == 8 ? _mm256_packus_epi16(I(low), I(high))
                           : _mm256_packus_epi32(I(low), I(high)));
}

INLINE vec v_even32(vec low, vec high) {
    return (vec)_mm256_shuffle_ps((__m256)low, (__m256)high, 0x88);
}

INLINE vec v_odd32(vec low, vec high) {
    return (vec)_mm256_shuffle_ps((__m256)low, (__m256)high, 0xDD);
}

INLINE vec v_blend_odd(vec even, vec odd, unsigned lane) {
    if (lane == 8)
        return (vec)_mm256_blendv_epi8(I(even), I(odd), I(v_splat(0xFF00, 16)));
    return lane == 16 ? (vec)_mm256_blend_epi16(I(even), I(odd), 0xAA)
                      : (vec)_mm256_blend_epi32(I(even), I(odd), 0xAA);
}

INLINE vec v_join_even(vec a, vec b, unsigned lane) {
    return v_blend_odd(a, v_shl(b, lane, 2 * lane), lane);
}

INLINE vec v_join_odd(vec a, vec b, unsigned lane) {
    return v_blend_odd(v_shr(a, lane, 2 * lane), b, lane);
}

INLINE vec v_join_middle(vec a, vec b) {
    return v_blend_odd(a >> 16, b << 16, 32);
}

INLINE vec v_lookup(const uint8_t table[16], vec index) {
    __m128i entries = _mm_loadu_si128((const void *)table);
    return (vec)_mm256_shuffle_epi8(_mm256_broadcastsi128_si256(entries), I(index));
}

INLINE vec v_load_part(const uint8_t *from, size_t bytes) {
    if (bytes >= VEC_BYTES)
        return v_load(from);
    vec16 high = bytes > 16 ? load_up_to_16(from + 16, bytes - 16) : (vec16){0};
    return (vec)_mm256_set_m128i((__m128i)high, (__m128i)load_up_to_16(from, bytes));
}

INLINE void v_store_part(uint8_t *to, vec value, size_t bytes) {
    if (bytes >= VEC_BYTES) {
        v_store(to, value);
        return;
    }
    store_up_to_16(to, (vec16)_mm256_castsi256_si128(I(value)), bytes);
    if (bytes > 16)
        store_up_to_16(to + 16, (vec16)_mm256_extracti128_si256(I(value), 1), bytes - 16);
}

INLINE size_t v_store_flags(uint8_t *to, vmask mask, size_t lanes, unsigned lane) {
    if (lane > 8) {
        __m128i low = _mm256_castsi256_si128(I(mask)), high = _mm256_extracti128_si256(I(mask), 1);
        __m128i packed = _mm_packs_epi16(low, high);
        mask = (vec)_mm256_set_m128i(packed, lane == 32 ? _mm_packs_epi16(packed, packed) : packed);
    }
    if (to)
        v_store_part(to, mask & v_splat(1, 8), lanes);
    uint64_t set = (uint32_t)_mm256_movemask_epi8(I(mask));
    return (size_t)__builtin_popcountll(set & ((UINT64_C(1) << lanes) - 1));
}

INLINE vecf vf_fma(vecf a, vecf b, vecf c) {
    return _mm256_fmadd_ps(a, b, c);
}

INLINE vecf vf_from_unsigned(vec a) {
    return vf_fma(_mm256_cvtepi32_ps(I(v_shr(a, 1, 32))), vf_splat(2), vf_splat(1));
}

INLINE vec vf_round(vecf a) {
    return (vec)_mm256_cvtps_epi32(a);
}

INLINE vecd vd_fma(vecd a, vecd b, vecd c) {
    return _mm256_fmadd_pd(a, b, c);
}

/* Each half is laid into the mantissa of a power of two, and the powers are taken off again. */
INLINE vecd vd_from_unsigned(vec a) {
    vecd low = (vecd)v_blend_odd(a, (vec)vd_splat(0x1p52), 32);
    vecd high = (vecd)(a >> 32 | (vec)vd_splat(0x1p84));
    return high - (0x1p84 + 0x1p52) + low;
}

INLINE vec vd_floor(vecd a) {
    return (vec)(_mm256_floor_pd(a) + 0x1p52);
}

/*
 * Loading MXCSR is slow, and needless for a caller that has the default mode and has already
 * raised "inexact". `anchor` passes through, so that no arithmetic on it can move ahead of this.
 */
enum {
    MXCSR_WANTED = 0x1FA0,
    MXCSR_RELEVANT = 0x7FA0
};
typedef uint32_t fp_state;

INLINE fp_state fp_enter(uint32_t *anchor) {
    fp_state saved;
    __asm__ volatile("vstmxcsr %0" : "=m"(saved));
    if ((saved & MXCSR_RELEVANT) != MXCSR_WANTED)
        __asm__ volatile("vldmxcsr %0" : : "m"((fp_state){MXCSR_WANTED}));
    __asm__ volatile("" : "+r"(*anchor) : : "memory");
    return saved;
}

INLINE void fp_leave(fp_state saved) {
    if ((saved & MXCSR_RELEVANT) != MXCSR_WANTED)
        __asm__ volatile("vldmxcsr %0" : : "m"(saved) : "memory");
}

#endif
