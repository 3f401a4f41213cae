/*
 * The `scalar` tier of x86-64, whose every CPU has SSE2. It has what lib/batch needs, since its
 * fixed point is plain C. vector_per_tier.h describes the layer.
 */
#ifndef MDU_LIB_SIMD_SSE2_H
#define MDU_LIB_SIMD_SSE2_H

#include "lib/simd/choose.h"

#if BUILDS_X86
#define TIER scalar
#define VEC_HAS_LOOKUP 0
#define VEC_HAS_FMA 0
#define VEC_HAS_ESTIMATES 0
#include "lib/simd/generic_per_tier.h"

#include "lib/simd/mxcsr.h"

#include "lib/simd/floats_per_tier.h"

#include <emmintrin.h>

#define X86(name) _mm_##name
#define I(a) ((__m128i)(a))
#include "lib/simd/x86_per_tier.h"

INLINE bool sse2_mask_any(vmask mask) {
    return _mm_movemask_epi8(I(mask));
}
#define mask_any sse2_mask_any

INLINE vec sse2_min(vec a, vec b, unsigned lane) {
    return lane == 8    ? (vec)_mm_min_epu8(I(a), I(b))
           : lane == 16 ? v_sub(a, (vec)_mm_subs_epu16(I(a), I(b)), 16)
                        : v_min(a, b, lane);
}
#define v_min sse2_min

INLINE vec sse2_max(vec a, vec b, unsigned lane) {
    return lane == 8    ? (vec)_mm_max_epu8(I(a), I(b))
           : lane == 16 ? v_add(b, (vec)_mm_subs_epu16(I(a), I(b)), 16)
                        : v_max(a, b, lane);
}
#define v_max sse2_max

INLINE vec sse2_low_halves(vec low, vec high, unsigned lane) {
    vec bytes = v_splat(0xFF, 16);
    return lane == 8    ? (vec)_mm_packus_epi16(I(low & bytes), I(high & bytes))
           : lane == 16 ? (vec)_mm_packs_epi32(I(v_sar(v_shl(low, 16, 32), 16, 32)),
                                               I(v_sar(v_shl(high, 16, 32), 16, 32)))
                        : v_low_halves(low, high, 32);
}
#define v_low_halves sse2_low_halves

INLINE vec v_narrow(vec low, vec high, unsigned lane, bool is_signed) {
    if (lane == 8)
        return (vec)(is_signed ? _mm_packs_epi16(I(low), I(high))
                               : _mm_packus_epi16(I(low), I(high)));
    vec middle = v_splat(is_signed ? 0 : 0x8000, 32);
    return (vec)_mm_packs_epi32(I(v_sub(low, middle, 32)), I(v_sub(high, middle, 32))) ^
           v_splat(is_signed ? 0 : 0x8000, 16);
}

/* A negative factor is read as 2^32 too large, which adds the other factor to the high half. */
INLINE vec v_mul_even(vec a, vec b, bool is_signed) {
    vec product = (vec)_mm_mul_epu32(I(a), I(b));
    return is_signed ? product - (v_add(v_sign(a, 32) & b, v_sign(b, 32) & a, 32) << 32) : product;
}

INLINE vecf vf_fma(vecf a, vecf b, vecf c) {
    return vf_add(vf_mul(a, b), c);
}

INLINE vecd vd_fma(vecd a, vecd b, vecd c) {
    return vd_add(vd_mul(a, b), c);
}

INLINE vecf vf_from_unsigned(vec a) {
    return vf_fma(vf_from_signed(v_shr(a, 1, 32)), vf_splat(2), vf_splat(1));
}

INLINE vec vf_round(vecf a) {
    return (vec)_mm_cvtps_epi32(a);
}

INLINE vec vf_truncate(vecf a) {
    return (vec)_mm_cvttps_epi32(a);
}

#include "lib/simd/derived_per_tier.h"
#endif

#endif
