/* The vector layer on AVX-512 F, BW, DQ and VL. vector.h says what each function does. */
#ifndef MDU_LIB_KERNELS_SIMD_AVX512_H
#define MDU_LIB_KERNELS_SIMD_AVX512_H

#define VEC_BYTES 64
#define VEC_HAS_MASKS 1
#include "lib/kernels/simd/vector.h"

#ifdef MDU_EMULATE_AVX512
#include "tests/support/avx512_standins.h"
#else
#include <immintrin.h>
#endif

/* Without optimisation gcc's rounding intrinsics are macros that pass -1 as an unsigned mask. */
#ifndef __OPTIMIZE__
#pragma GCC diagnostic ignored "-Wsign-conversion"
#endif

#define I(a) ((__m512i)(a))
#define BY_LANE(lane, op8, op16, op32, a, b)                                                       \
    ((vec)((lane) == 8 ? op8(I(a), I(b)) : (lane) == 16 ? op16(I(a), I(b)) : op32(I(a), I(b))))

/* A field per width keeps a mask in its register: widening one would go through an integer. */
typedef struct {
    __mmask64 of8;
    __mmask32 of16;
    __mmask16 of32;
    __mmask8 of64;
} vmask;

#define COMPARE(lane, op8, op16, op32, op64, ...)                                                  \
    ((lane) == 8    ? (vmask){.of8 = op8(__VA_ARGS__)}                                             \
     : (lane) == 16 ? (vmask){.of16 = op16(__VA_ARGS__)}                                           \
     : (lane) == 32 ? (vmask){.of32 = op32(__VA_ARGS__)}                                           \
                    : (vmask){.of64 = op64(__VA_ARGS__)})
#define MASKED(lane, op8, op16, op32, op64, mask, a, b)                                            \
    ((vec)((lane) == 8    ? op8(I(a), (mask).of8, I(a), I(b))                                      \
           : (lane) == 16 ? op16(I(a), (mask).of16, I(a), I(b))                                    \
           : (lane) == 32 ? op32(I(a), (mask).of32, I(a), I(b))                                    \
                          : op64(I(a), (mask).of64, I(a), I(b))))

INLINE vec v_min(vec a, vec b, unsigned lane) {
    return BY_LANE(lane, _mm512_min_epu8, _mm512_min_epu16, _mm512_min_epu32, a, b);
}

INLINE vec v_max(vec a, vec b, unsigned lane) {
    return BY_LANE(lane, _mm512_max_epu8, _mm512_max_epu16, _mm512_max_epu32, a, b);
}

INLINE vmask v_ge(vec a, vec b, unsigned lane) {
    return COMPARE(lane, _mm512_cmpge_epu8_mask, _mm512_cmpge_epu16_mask, _mm512_cmpge_epu32_mask,
                   _mm512_cmpge_epu64_mask, I(a), I(b));
}

INLINE vmask v_below(vec a, vec b, unsigned lane) {
    return COMPARE(lane, _mm512_cmplt_epu8_mask, _mm512_cmplt_epu16_mask, _mm512_cmplt_epu32_mask,
                   _mm512_cmplt_epu64_mask, I(a), I(b));
}

INLINE vmask v_negative(vec a, unsigned lane) {
    return COMPARE(lane, _mm512_movepi8_mask, _mm512_movepi16_mask, _mm512_movepi32_mask,
                   _mm512_movepi64_mask, I(a));
}

INLINE vec v_add_if(vmask mask, vec a, vec b, unsigned lane) {
    return MASKED(lane, _mm512_mask_add_epi8, _mm512_mask_add_epi16, _mm512_mask_add_epi32,
                  _mm512_mask_add_epi64, mask, a, b);
}

INLINE vec v_sub_if(vmask mask, vec a, vec b, unsigned lane) {
    return MASKED(lane, _mm512_mask_sub_epi8, _mm512_mask_sub_epi16, _mm512_mask_sub_epi32,
                  _mm512_mask_sub_epi64, mask, a, b);
}

INLINE vec v_inc_if(vmask mask, vec a, unsigned lane) {
    return v_sub_if(mask, a, ~V_ZERO, lane);
}

INLINE vmask mask_or(vmask a, vmask b) {
    return (vmask){a.of8 | b.of8, a.of16 | b.of16, (__mmask16)(a.of32 | b.of32),
                   (__mmask8)(a.of64 | b.of64)};
}

INLINE uint64_t mask_bits(vmask mask) {
    return mask.of8 | mask.of16 | mask.of32 | mask.of64;
}

INLINE bool mask_any(vmask mask) {
    return mask_bits(mask);
}

INLINE size_t mask_count(vmask mask, unsigned lane) {
    (void)lane;
    return (size_t)__builtin_popcountll(mask_bits(mask));
}

INLINE bool v_any_common(vec a, vec b) {
    return _mm512_test_epi32_mask(I(a), I(b));
}

INLINE vmask v_equal(vec a, vec b, unsigned lane) {
    return COMPARE(lane, _mm512_cmpeq_epi8_mask, _mm512_cmpeq_epi16_mask, _mm512_cmpeq_epi32_mask,
                   _mm512_cmpeq_epi64_mask, I(a), I(b));
}

INLINE vec v_select(vmask mask, vec a, vec b, unsigned lane) {
    return (vec)(lane == 8    ? _mm512_mask_mov_epi8(I(b), mask.of8, I(a))
                 : lane == 16 ? _mm512_mask_mov_epi16(I(b), mask.of16, I(a))
                 : lane == 32 ? _mm512_mask_mov_epi32(I(b), mask.of32, I(a))
                              : _mm512_mask_mov_epi64(I(b), mask.of64, I(a)));
}

INLINE vec v_select_by_sign(vec sign, vec a, vec b, unsigned lane) {
    vec negative = lane == 64 ? (vec)((vec_s64)sign >> 63) : v_sign(sign, lane);
    return (vec)_mm512_ternarylogic_epi64(I(negative), I(a), I(b), 0xCA);
}

INLINE vec v_abs(vec a, unsigned lane) {
    return (vec)(lane == 8    ? _mm512_abs_epi8(I(a))
                 : lane == 16 ? _mm512_abs_epi16(I(a))
                              : _mm512_abs_epi32(I(a)));
}

INLINE vec v_give_sign(vec size, vec a, vec b, unsigned lane) {
    vec sign = v_sign(a ^ b, lane);
    return v_sub(size ^ sign, sign, lane);
}

INLINE vec v_odd_twice(vec a) {
    return (vec)_mm512_movehdup_ps((__m512)a);
}

INLINE vec v_min16_signed(vec a, vec b) {
    return (vec)_mm512_min_epi16(I(a), I(b));
}

INLINE vec v_mulhi16_signed(vec a, vec b) {
    return (vec)_mm512_mulhi_epi16(I(a), I(b));
}

INLINE vec v_mul_even_signed(vec a, vec b) {
    return (vec)_mm512_mul_epi32(I(a), I(b));
}

INLINE vec v_mul_q15(vec a, vec b) {
    return (vec)_mm512_mulhrs_epi16(I(a), I(b));
}

INLINE vec v_mulhi16(vec a, vec b) {
    return (vec)_mm512_mulhi_epu16(I(a), I(b));
}

INLINE vec v_mul_even(vec a, vec b) {
    return (vec)_mm512_mul_epu32(I(a), I(b));
}

INLINE vec v_zip_low(vec a, vec b, unsigned lane) {
    return BY_LANE(lane, _mm512_unpacklo_epi8, _mm512_unpacklo_epi16, _mm512_unpacklo_epi32, a, b);
}

INLINE vec v_zip_high(vec a, vec b, unsigned lane) {
    return BY_LANE(lane, _mm512_unpackhi_epi8, _mm512_unpackhi_epi16, _mm512_unpackhi_epi32, a, b);
}

INLINE vec v_narrow(vec low, vec high, unsigned lane) {
    return (vec)(lane == 8 ? _mm512_packus_epi16(I(low), I(high))
                           : _mm512_packus_epi32(I(low), I(high)));
}

INLINE vec v_even32(vec low, vec high) {
    return (vec)_mm512_shuffle_ps((__m512)low, (__m512)high, 0x88);
}

INLINE vec v_odd32(vec low, vec high) {
    return (vec)_mm512_shuffle_ps((__m512)low, (__m512)high, 0xDD);
}

/* Lanes of `from`, swapped in pairs, replace the lanes of `into` in the bytes of `where`. */
INLINE vec swap_into(vec into, __mmask64 where, vec from, unsigned lane) {
    const vec bytes = {0x0706050403020100, 0x0F0E0D0C0B0A0908, 0x0706050403020100,
                       0x0F0E0D0C0B0A0908, 0x0706050403020100, 0x0F0E0D0C0B0A0908,
                       0x0706050403020100, 0x0F0E0D0C0B0A0908};
    return (vec)_mm512_mask_shuffle_epi8(I(into), where, I(from), I(bytes ^ v_splat(lane / 8, 8)));
}

INLINE __mmask64 even_lane_bytes(unsigned lane) {
    return lane == 8 ? 0x5555555555555555 : lane == 16 ? 0x3333333333333333 : 0x0F0F0F0F0F0F0F0F;
}

INLINE vec v_join_even(vec a, vec b, unsigned lane) {
    return swap_into(a, ~even_lane_bytes(lane), b, lane);
}

INLINE vec v_join_odd(vec a, vec b, unsigned lane) {
    return swap_into(b, even_lane_bytes(lane), a, lane);
}

INLINE vec v_blend_odd(vec even, vec odd, unsigned lane) {
    return v_select((vmask){.of8 = even_lane_bytes(lane)}, even, odd, 8);
}

INLINE vec v_join_middle(vec a, vec b) {
    const vec first_words = {0, 4, 8, 12, 16, 20, 24, 28};
    vec words = first_words * 0x0001000100010001 + 0x0022002100020001;
    return (vec)_mm512_permutex2var_epi16(I(a), I(words), I(b));
}

INLINE vec v_lookup(const uint8_t table[16], vec index) {
    __m128i entries = _mm_loadu_si128((const void *)table);
    return (vec)_mm512_shuffle_epi8(_mm512_broadcast_i32x4(entries), I(index));
}

INLINE __mmask64 first_bits(size_t count) {
    return count < 64 ? (UINT64_C(1) << count) - 1 : UINT64_MAX;
}

INLINE vec v_load_part(const uint8_t *from, size_t bytes) {
    if (__builtin_constant_p(bytes) && bytes == VEC_BYTES)
        return v_load(from);
    return (vec)_mm512_maskz_loadu_epi8(first_bits(bytes), from);
}

INLINE void v_store_part(uint8_t *to, vec value, size_t bytes) {
    if (__builtin_constant_p(bytes))
        memcpy(to, &value, bytes);
    else
        _mm512_mask_storeu_epi8(to, first_bits(bytes), I(value));
}

INLINE size_t v_store_flags(uint8_t *to, vmask mask, size_t lanes, unsigned lane) {
    (void)lane;
    uint64_t set = mask_bits(mask) & first_bits(lanes);
    if (to)
        v_store_part(to, (vec)_mm512_maskz_mov_epi8(set, I(v_splat(1, 8))), lanes);
    return (size_t)__builtin_popcountll(set);
}

/* Every instruction carries its own rounding and raises nothing, so MXCSR is left alone. */
#define QUIET (_MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC)
typedef int fp_state;

INLINE fp_state fp_enter(const uint32_t *anchor) {
    (void)anchor;
    return 0;
}

INLINE void fp_leave(fp_state saved) {
    (void)saved;
}

INLINE vecf vf_add(vecf a, vecf b) {
    return _mm512_add_round_ps(a, b, QUIET);
}

INLINE vecf vf_mul(vecf a, vecf b) {
    return _mm512_mul_round_ps(a, b, QUIET);
}

INLINE vecf vf_fma(vecf a, vecf b, vecf c) {
    return _mm512_fmadd_round_ps(a, b, c, QUIET);
}

INLINE vecf vf_reciprocal(vecf a) {
    return _mm512_rcp14_ps(a);
}

/* With e = 1 - b r, a / b = a r (1 + e + ...). Dropping e^2 costs 2^-28, the roundings 2^-23. */
INLINE vecf vf_divide(vecf a, vecf b) {
    vecf r = vf_reciprocal(b), first = vf_mul(a, r);
    return vf_fma(first, _mm512_fnmadd_round_ps(b, r, vf_splat(1), QUIET), first);
}

INLINE vecf vf_from_unsigned(vec a) {
    return _mm512_cvt_roundepu32_ps(I(a), QUIET);
}

INLINE vec vf_round(vecf a) {
    return (vec)_mm512_cvt_roundps_epi32(a, QUIET);
}

INLINE vecd vd_add(vecd a, vecd b) {
    return _mm512_add_round_pd(a, b, QUIET);
}

INLINE vecd vd_mul(vecd a, vecd b) {
    return _mm512_mul_round_pd(a, b, QUIET);
}

INLINE vecd vd_fma(vecd a, vecd b, vecd c) {
    return _mm512_fmadd_round_pd(a, b, c, QUIET);
}

/* As vf_divide, with one more term: dropping e^3 costs 2^-42. `one` may lower the result for free.
 */
INLINE vecd vd_divide_times(vecd a, vecd b, double one) {
    vecd r = _mm512_rcp14_pd(b), first = vd_mul(a, r);
    vecd e = _mm512_fnmadd_round_pd(b, r, vd_splat(one), QUIET);
    return vd_fma(first, vd_fma(e, e, e), first);
}

INLINE vecd vd_divide(vecd a, vecd b) {
    return vd_divide_times(a, b, 1);
}

INLINE vecd vd_from_unsigned(vec a) {
    return _mm512_cvt_roundepu64_pd(I(a), QUIET);
}

INLINE vec vd_floor(vecd a) {
    return (vec)_mm512_cvtt_roundpd_epu64(a, _MM_FROUND_NO_EXC);
}

#endif
