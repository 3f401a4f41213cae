/* The tier for AVX2 with FMA. vector_per_tier.h describes the layer. */
#ifndef MDU_LIB_SIMD_AVX2_H
#define MDU_LIB_SIMD_AVX2_H

#include "lib/simd/choose.h"

#if BUILDS_X86
#define TIER avx2

#ifdef __clang__
#undef TIER_TARGET
#define TIER_TARGET __attribute__((target("avx2,fma,bmi,bmi2,popcnt")))
#else
#pragma GCC target("avx2,fma,bmi,bmi2,popcnt")
#endif

/* gcc takes longer over all of <immintrin.h> than over most kernels, so it gets only these parts.
 */
#if !defined(__clang__) && __GNUC__ >= 11 && __GNUC__ <= 14 && !defined(_IMMINTRIN_H_INCLUDED)
#include <smmintrin.h>
#define _IMMINTRIN_H_INCLUDED // NOLINT(bugprone-reserved-identifier)
#include <avxintrin.h>

#include <avx2intrin.h>
#include <fmaintrin.h>
#undef _IMMINTRIN_H_INCLUDED
#else
#include "lib/simd/intrinsics.h"
#endif

#define VEC_BYTES 32
#include "lib/simd/unmasked_per_tier.h"

#define X86(name) _mm256_##name
#define I(a) ((__m256i)(a))
/* Written so, a load can be part of a widening instruction. */
#if defined(__clang__) || __GNUC__ >= 12
#define LOW_16(a) ((__m128i)__builtin_shufflevector(I(a), I(a), 0, 1))
#define FROM_16(a) ((vec)__builtin_shufflevector(a, a, 0, 1, -1, -1))
#else
#define LOW_16(a) _mm256_castsi256_si128(I(a))
#define FROM_16(a) ((vec)_mm256_castsi128_si256((__m128i)(a)))
#endif
#define HIGH_16(a) _mm256_extracti128_si256(I(a), 1)
#define EACH_16_BYTES(low, high) ((vec){low, high, low, high})
#include "lib/simd/avx_per_tier.h"

#include "lib/simd/mxcsr.h"

#include "lib/simd/floats_per_tier.h"
#include "lib/simd/parts_per_tier.h"

INLINE vmask avx2_ge(vec a, vec b, unsigned lane) {
    return v_equal(v_max(a, b, lane), a, lane);
}
#define v_ge avx2_ge

INLINE vmask avx2_below(vec a, vec b, unsigned lane) {
    return ~v_ge(a, b, lane);
}
#define v_below avx2_below

INLINE vec avx2_select(vmask mask, vec a, vec b, unsigned lane) {
    (void)lane;
    return (vec)_mm256_blendv_epi8(I(b), I(a), I(v_opaque(mask)));
}
#define v_select avx2_select

INLINE vec avx2_select_by_sign(vec sign, vec a, vec b, unsigned lane) {
    return lane == 64   ? (vec)_mm256_blendv_pd((vecd)b, (vecd)a, (vecd)sign)
           : lane == 32 ? (vec)_mm256_blendv_ps((vecf)b, (vecf)a, (vecf)sign)
                        : v_select(v_sign(sign, lane), a, b, lane);
}
#define v_select_by_sign avx2_select_by_sign

INLINE bool v_any_common(vec a, vec b) {
    return !_mm256_testz_si256(I(a), I(b));
}

INLINE bool mask_any(vmask mask) {
    return _mm256_movemask_epi8(I(mask));
}

INLINE vec v_give_sign(vec size, vec sign, unsigned lane) {
    return BY_LANE(sign_epi, size, sign, lane);
}

INLINE vec v_in_order(vec a) {
    return (vec)_mm256_permute4x64_epi64(I(a), 0xD8);
}

INLINE vec v_widen(vec a, unsigned from, unsigned to, bool is_signed) {
    if (from == to)
        return a;
    if (from == 16)
        return (vec)(is_signed ? X86(cvtepi16_epi32)(LOW_16(a)) : X86(cvtepu16_epi32)(LOW_16(a)));
    if (to == 16)
        return (vec)(is_signed ? X86(cvtepi8_epi16)(LOW_16(a)) : X86(cvtepu8_epi16)(LOW_16(a)));
    return (vec)(is_signed ? X86(cvtepi8_epi32)(LOW_16(a)) : X86(cvtepu8_epi32)(LOW_16(a)));
}

/* The same to 32 bits, for only the first half of the result. It crosses no 16-byte lane. */
INLINE vec v_widen_half(vec a, unsigned from, bool is_signed) {
    __m128i low = LOW_16(a);
    low = from == 16 ? (is_signed ? _mm_cvtepi16_epi32(low) : _mm_cvtepu16_epi32(low))
                     : (is_signed ? _mm_cvtepi8_epi32(low) : _mm_cvtepu8_epi32(low));
    return FROM_16(low);
}

INLINE vec v_second_half(vec a) {
    return (vec)_mm256_castsi128_si256(HIGH_16(a));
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

INLINE uint64_t v_sum64(vec a) {
    __m128i two = _mm_add_epi64(LOW_16(a), HIGH_16(a));
    return (uint64_t)_mm_cvtsi128_si64(_mm_add_epi64(two, _mm_unpackhi_epi64(two, two)));
}

INLINE uint64_t v_sum_pairs32(vec a) {
    __m128i two = _mm_add_epi32(LOW_16(a), HIGH_16(a));
    return (uint64_t)_mm_cvtsi128_si64(_mm_add_epi32(two, _mm_unpackhi_epi64(two, two)));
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
    store_up_to_16(to, (vec16)LOW_16(value), bytes);
    if (bytes > 16)
        store_up_to_16(to + 16, (vec16)HIGH_16(value), bytes - 16);
}

INLINE vec v_load_low(const uint8_t *from, size_t bytes) {
    if (bytes >= VEC_BYTES)
        return v_load(from);
    vec16 low = load_up_to_16(from, bytes);
    return FROM_16(low);
}

INLINE void v_store_low(uint8_t *to, vec value, size_t bytes) {
    v_store_part(to, value, bytes);
}

INLINE vec v_flags(vmask mask, unsigned lane) {
    if (lane > 8) {
        __m128i packed = _mm_packs_epi16(LOW_16(mask), HIGH_16(mask));
        mask = (vec)_mm256_castsi128_si256(lane == 32 ? _mm_packs_epi16(packed, packed) : packed);
    }
    return mask & v_splat(1, 8);
}

INLINE vecf vf_fma(vecf a, vecf b, vecf c) {
    return vf_opaque(_mm256_fmadd_ps(a, b, c));
}

INLINE vecd vd_fma(vecd a, vecd b, vecd c) {
    return vd_opaque(_mm256_fmadd_pd(a, b, c));
}

INLINE vecf vf_from_unsigned(vec a) {
    return vf_fma(vf_from_signed(v_shr(a, 1, 32)), vf_splat(2), vf_splat(1));
}

INLINE vec vf_round(vecf a) {
    return (vec)_mm256_cvtps_epi32(a);
}

INLINE vec vf_truncate(vecf a) {
    return (vec)_mm256_cvttps_epi32(a);
}

INLINE vecf vf_inverse_root(vecf a) {
    return _mm256_rsqrt_ps(a);
}

INLINE vecf vf_rough_reciprocal(vecf a) {
    return _mm256_rcp_ps(a);
}

INLINE vecd vd_rough_reciprocal(vecd a) {
    return _mm256_cvtps_pd(_mm_rcp_ps(_mm256_cvtpd_ps(a)));
}

#define QUIET (_MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC)

INLINE vec vf_nearest(vecf a, vecf *rest) {
    vecf whole = vf_opaque(_mm256_round_ps(a, QUIET));
    *rest = vf_add(a, -whole);
    return vf_truncate(whole);
}

INLINE vec vd_nearest(vecd a, vecd *rest) {
    vecd whole = vd_opaque(_mm256_round_pd(a, QUIET));
    *rest = vd_add(a, -whole);
    return (vec)vd_add(whole, vd_splat(0x1.8p52)) - (vec)vd_splat(0x1.8p52);
}

INLINE vecd vd_from_signed(vec a) {
    return _mm256_cvtepi32_pd(LOW_16(a));
}

INLINE vecd vd_from_floats(vecf a) {
    return _mm256_cvtps_pd((__m128)LOW_16(a));
}

#include "lib/simd/derived_per_tier.h"
#endif

#endif
