/* The tier for AVX-512 F, BW, DQ and VL. vector_per_tier.h describes the layer. */
#ifndef MDU_LIB_SIMD_AVX512_H
#define MDU_LIB_SIMD_AVX512_H

#include "lib/simd/choose.h"

#if BUILDS_AVX512
#define TIER avx512

/* A build for tests includes stand-ins for the intrinsics ahead of each file. */
#ifndef MDU_EMULATE_AVX512
#include "lib/simd/intrinsics.h"
#ifdef __clang__
#undef TIER_TARGET
#define TIER_TARGET                                                                                \
    __attribute__((target("avx512f,avx512bw,avx512dq,avx512vl,fma,bmi,bmi2,popcnt"),               \
                   min_vector_width(512)))
#else
#pragma GCC target("avx512f,avx512bw,avx512dq,avx512vl,fma,bmi,bmi2,popcnt")
#endif
#endif

#define VEC_BYTES 64
#define VEC_HAS_MASKS 1
#include "lib/simd/vector_per_tier.h"

/* Without optimisation gcc's rounding intrinsics are macros that pass -1 as an unsigned mask. */
#ifndef __OPTIMIZE__
#pragma GCC diagnostic ignored "-Wsign-conversion"
#endif

#define X86(name) _mm512_##name
#define I(a) ((__m512i)(a))
#define LOW_16(a) _mm512_castsi512_si128(I(a))
#define LOW_32(a) _mm512_castsi512_si256(I(a))
#define EACH_16_BYTES(low, high) ((vec){low, high, low, high, low, high, low, high})
#include "lib/simd/avx_per_tier.h"

#include "lib/simd/avx512_floats.h"
#include "lib/simd/avx512_masks.h"

INLINE vec v_give_sign(vec size, vec sign, unsigned lane) {
    return MASKED(sub, size, v_negative(sign, lane), V_ZERO, size, lane);
}

/* Most CPUs of this tier have VBMI too. As assembly it needs no target of its own. */
#define VEC_MAY_LOOK_UP_BYTES
#ifdef MDU_EMULATE_AVX512
#define can_look_up_256 standin_has_vbmi
#define lookup_128(table, index) ((vec)standin_lookup_128(table, I(index)))
#else
INLINE bool can_look_up_256(void) {
    return atomic_load_explicit(&mdu_x86_has_vbmi, memory_order_relaxed);
}

INLINE vec lookup_128(const uint8_t *table, vec index) {
    __asm__("vpermi2b {%2, %1, %0|%0, %1, %2}"
            : "+v"(index)
            : "v"(v_load(table)), "v"(v_load(table + VEC_BYTES)));
    return index;
}
#endif

INLINE vec v_lookup_256(const uint8_t table[256], vec index) {
    return v_select(v_negative(index, 8), lookup_128(table + 128, index), lookup_128(table, index),
                    8);
}

INLINE vec v_in_order(vec a) {
    return (vec)_mm512_permutexvar_epi64(I(((vec){0, 2, 4, 6, 1, 3, 5, 7})), I(a));
}

INLINE vec v_widen(vec a, unsigned from, unsigned to, bool is_signed) {
    if (from == to)
        return a;
    if (from == 16)
        return (vec)(is_signed ? X86(cvtepi16_epi32)(LOW_32(a)) : X86(cvtepu16_epi32)(LOW_32(a)));
    if (to == 16)
        return is_signed ? (vec)X86(cvtepi8_epi16)(LOW_32(a)) : (vec)X86(cvtepu8_epi16)(LOW_32(a));
    return (vec)(is_signed ? X86(cvtepi8_epi32)(LOW_16(a)) : X86(cvtepu8_epi32)(LOW_16(a)));
}

INLINE vec v_second_half(vec a) {
    return (vec)_mm512_castsi256_si512(_mm512_extracti64x4_epi64(I(a), 1));
}

INLINE __mmask64 even_lane_bytes(unsigned lane) {
    return lane == 8 ? 0x5555555555555555 : lane == 16 ? 0x3333333333333333 : 0x0F0F0F0F0F0F0F0F;
}

INLINE vec v_blend_odd(vec even, vec odd, unsigned lane) {
    return v_select((vmask){.of8 = even_lane_bytes(lane)}, even, odd, 8);
}

INLINE vec v_join_even(vec a, vec b, unsigned lane) {
    return (vec)X86(mask_shuffle_epi8)(I(a), ~even_lane_bytes(lane), I(b), I(swapped_bytes(lane)));
}

INLINE vec v_join_odd(vec a, vec b, unsigned lane) {
    return (vec)X86(mask_shuffle_epi8)(I(b), even_lane_bytes(lane), I(a), I(swapped_bytes(lane)));
}

INLINE vec v_join_middle(vec a, vec b) {
    const vec first_words = {0, 4, 8, 12, 16, 20, 24, 28};
    vec words = first_words * 0x0001000100010001 + 0x0022002100020001;
    return (vec)_mm512_permutex2var_epi16(I(a), I(words), I(b));
}

INLINE uint64_t v_sum64(vec a) {
    __m256i four = _mm256_add_epi64(LOW_32(a), LOW_32(v_second_half(a)));
    __m128i two = _mm_add_epi64(_mm256_castsi256_si128(four), _mm256_extracti128_si256(four, 1));
    return (uint64_t)_mm_cvtsi128_si64(_mm_add_epi64(two, _mm_unpackhi_epi64(two, two)));
}

INLINE uint64_t v_sum_pairs32(vec a) {
    __m256i four = _mm256_add_epi32(LOW_32(a), LOW_32(v_second_half(a)));
    __m128i two = _mm_add_epi32(_mm256_castsi256_si128(four), _mm256_extracti128_si256(four, 1));
    return (uint64_t)_mm_cvtsi128_si64(_mm_add_epi32(two, _mm_unpackhi_epi64(two, two)));
}

/* For a count below 256. */
INLINE __mmask64 first_bits(size_t count) {
    return _bzhi_u64(UINT64_MAX, (unsigned)count);
}

INLINE vec v_load_part(const uint8_t *from, size_t bytes) {
    return (vec)_mm512_mask_loadu_epi8(I(V_ZERO), first_bits(bytes), from);
}

INLINE void v_store_part(uint8_t *to, vec value, size_t bytes) {
    _mm512_mask_storeu_epi8(to, first_bits(bytes), I(value));
}

INLINE vec v_load_low(const uint8_t *from, size_t bytes) {
    const void *any = from;
    return bytes >= VEC_BYTES ? v_load(from)
           : bytes == 32      ? (vec)_mm512_castsi256_si512(_mm256_loadu_si256(any))
           : bytes == 16      ? (vec)_mm512_castsi128_si512(_mm_loadu_si128(any))
                              : (vec)_mm512_castsi128_si512(_mm_loadl_epi64(any));
}

INLINE void v_store_low(uint8_t *to, vec value, size_t bytes) {
    void *any = to;
    if (bytes >= VEC_BYTES)
        v_store(to, value);
    else if (bytes == 32)
        _mm256_storeu_si256(any, LOW_32(value));
    else if (bytes == 16)
        _mm_storeu_si128(any, LOW_16(value));
    else
        _mm_storel_epi64(any, LOW_16(value));
}

INLINE vec v_flags(vmask mask, unsigned lane) {
    (void)lane;
    return (vec)_mm512_maskz_mov_epi8(mask_bits(mask), I(v_splat(1, 8)));
}

#include "lib/simd/derived_per_tier.h"

INLINE vec avx512_truncate(vec first, vec second, unsigned lane) {
    const vec first_words = {0, 8, 16, 24, 32, 40, 48, 56};
    vec even_words = first_words * 0x0001000100010001 + 0x0006000400020000;
    return lane == 16 ? (vec)_mm512_permutex2var_epi16(I(first), I(even_words), I(second))
                      : v_truncate(first, second, lane);
}
#define v_truncate avx512_truncate
#endif

#endif
