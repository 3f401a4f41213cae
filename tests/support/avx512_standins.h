/*
 * AVX-512 for an x86-64 CPU without it: SIMDe, and our own stand-ins for what SIMDe 0.7 lacks.
 *
 * Like the instructions, the floating-point ones round as they are told, whatever the mode, and
 * neither trap nor leave a flag. The reciprocals are as coarse as their documented bound allows.
 */
#ifndef MDU_TESTS_SUPPORT_AVX512_STANDINS_H
#define MDU_TESTS_SUPPORT_AVX512_STANDINS_H

#define SIMDE_ENABLE_NATIVE_ALIASES
#define SIMDE_NO_INLINE /* or each kernel takes minutes to compile */
#include <simde/x86/avx512.h>
#undef I /* of <complex.h> */

#define VEC_BYTES 64
#define VEC_HAS_MASKS 1
#include "lib/simd/vector_per_tier.h"

#include <math.h>

#define __mmask8 uint8_t
#define __mmask16 uint16_t
#define __mmask32 uint32_t
#define __mmask64 uint64_t
#ifndef _MM_FROUND_NO_EXC
#define _MM_FROUND_NO_EXC 8
#endif

#define STANDIN static __attribute__((noinline, unused))
#define EACH_LANE(lanes) for (unsigned i = 0; i < sizeof(lanes) / sizeof(lanes)[0]; i++)

STANDIN __m512i standin_mulhi_epu16(__m512i a, __m512i b) {
    vec_u16 high;
    EACH_LANE(high) high[i] = (uint16_t)((uint32_t)((vec_u16)a)[i] * ((vec_u16)b)[i] >> 16);
    return (__m512i)high;
}

STANDIN __m512i standin_mask_loadu_epi8(__m512i old, uint64_t mask, const uint8_t *from) {
    vec_u8 bytes = (vec_u8)old;
    if (mask == UINT64_MAX)
        return (__m512i)v_load(from);
    EACH_LANE(bytes) if (mask >> i & 1) bytes[i] = from[i];
    return (__m512i)bytes;
}

STANDIN __m512i standin_srav_epi32(__m512i a, __m512i counts) {
    vec_s32 lanes = (vec_s32)a;
    EACH_LANE(lanes) lanes[i] >>= ((vec_u32)counts)[i] < 32 ? ((vec_u32)counts)[i] : 31;
    return (__m512i)lanes;
}

/* The answer changes, so that the kernels with and without VBMI both run. */
STANDIN bool standin_has_vbmi(void) {
    static unsigned calls;
    return calls++ % 3;
}

STANDIN __m512i standin_lookup_128(const uint8_t *table, __m512i index) {
    vec_u8 bytes = (vec_u8)index;
    EACH_LANE(bytes) bytes[i] = table[bytes[i] % 128];
    return (__m512i)bytes;
}

/* The first elements of a narrower vector, each converted. */
#define WIDENING_STANDIN(name, Result, Element, Operand)                                           \
    STANDIN Result name(Operand a) {                                                               \
        Element elements[sizeof a / sizeof(Element)];                                              \
        Result result;                                                                             \
        memcpy(elements, &a, sizeof a);                                                            \
        EACH_LANE(result) result[i] = elements[i];                                                 \
        return result;                                                                             \
    }
WIDENING_STANDIN(standin_cvtepi8_epi32, vec_s32, int8_t,
                 __m128i) // NOLINT(bugprone-signed-char-misuse)
WIDENING_STANDIN(standin_cvtepu8_epi32, vec_s32, uint8_t, __m128i)
WIDENING_STANDIN(standin_cvtepu8_epi16, vec_s16, uint8_t, __m256i)
WIDENING_STANDIN(standin_cvtepi16_epi32, vec_s32, int16_t, __m256i)
WIDENING_STANDIN(standin_cvtepu16_epi32, vec_s32, uint16_t, __m256i)
WIDENING_STANDIN(standin_cvtepi32_pd, vecd, int32_t, __m256i)
WIDENING_STANDIN(standin_cvtepu32_pd, vecd, uint32_t, __m256i)
WIDENING_STANDIN(standin_cvtps_pd, vecd, float, __m256)

STANDIN void standin_mask_storeu_epi8(uint8_t *to, uint64_t mask, __m512i value) {
    vec_u8 bytes = (vec_u8)value;
    EACH_LANE(bytes) if (mask >> i & 1) to[i] = bytes[i];
}

/* The barriers hold the arithmetic between the two changes of MXCSR. */
#define FLOAT_STANDIN(name, Result, Operand, lane)                                                 \
    STANDIN Result name(Operand a, Operand b, Operand c, int rounding) {                           \
        Result result;                                                                             \
        unsigned saved = __builtin_ia32_stmxcsr();                                                 \
        __builtin_ia32_ldmxcsr(0x1F80 | (unsigned)(rounding & 3) << 13); /* no traps */            \
        __asm__ volatile("" : "+m"(a), "+m"(b), "+m"(c) : : "memory");                             \
        EACH_LANE(result) result[i] = (lane);                                                      \
        __asm__ volatile("" : "+m"(result) : : "memory");                                          \
        __builtin_ia32_ldmxcsr(saved);                                                             \
        return result;                                                                             \
    }

/* Too high or too low by `error`. The lane has a say, so that a value meets both. */
static inline double coarse_reciprocal(double value, unsigned lane, double error) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    bool high = (bits + lane) * 0x9E3779B97F4A7C15 >> 63;
    return (high ? 1 + error : 1 - error) / value;
}

FLOAT_STANDIN(standin_add_ps, vecf, vecf, a[i] + b[i])
FLOAT_STANDIN(standin_add_pd, vecd, vecd, a[i] + b[i])
FLOAT_STANDIN(standin_mul_ps, vecf, vecf, a[i] * b[i])
FLOAT_STANDIN(standin_mul_pd, vecd, vecd, a[i] * b[i])
FLOAT_STANDIN(standin_div_ps, vecf, vecf, a[i] / b[i])
FLOAT_STANDIN(standin_div_pd, vecd, vecd, a[i] / b[i])
FLOAT_STANDIN(standin_fma_ps, vecf, vecf, fmaf(a[i], b[i], c[i]))
FLOAT_STANDIN(standin_fma_pd, vecd, vecd, fma(a[i], b[i], c[i]))
/* The margins are for rounding the result. */
FLOAT_STANDIN(standin_rcp14_ps, vecf, vecf, (float)coarse_reciprocal(a[i], i, 0x1p-14 - 0x1p-23))
FLOAT_STANDIN(standin_rcp14_pd, vecd, vecd, coarse_reciprocal(a[i], i, 0x1p-14 - 0x1p-51))
FLOAT_STANDIN(standin_rsqrt14_ps, vecf, vecf,
              (float)coarse_reciprocal(sqrt((double)a[i]), i, 0x1p-14 - 0x1p-23))
FLOAT_STANDIN(standin_rsqrt14_pd, vecd, vecd, coarse_reciprocal(sqrt(a[i]), i, 0x1p-14 - 0x1p-50))
FLOAT_STANDIN(standin_reduce_ps, vecf, vecf, a[i] - rintf(a[i]))
FLOAT_STANDIN(standin_reduce_pd, vecd, vecd, a[i] - rint(a[i]))
FLOAT_STANDIN(standin_cvtepi32_ps, vecf, vec_s32, (float)a[i])
FLOAT_STANDIN(standin_cvtepu32_ps, vecf, vec_u32, (float)a[i])
FLOAT_STANDIN(standin_cvtepu64_pd, vecd, vec, (double)a[i])
/* Out of range, or not a number, the instructions give these fixed values. */
FLOAT_STANDIN(standin_cvtps_epi32, vec_s32, vecf,
              fabsf(a[i]) < 0x1p31F ? (int32_t)lrintf(a[i]) : INT32_MIN)
FLOAT_STANDIN(standin_cvttps_epi32, vec_s32, vecf,
              fabsf(a[i]) < 0x1p31F ? (int32_t)a[i] : INT32_MIN)
FLOAT_STANDIN(standin_cvtpd_epi64, vec_s64, vecd, fabs(a[i]) < 0x1p63 ? llrint(a[i]) : INT64_MIN)

/* An instruction that could raise an exception is not modelled, so it must not compile. */
#define TERNARY(standin, a, b, c, rounding)                                                        \
    ((void)sizeof(char[(rounding)&_MM_FROUND_NO_EXC ? 1 : -1]), standin(a, b, c, rounding))
#define BINARY(standin, a, b, rounding) TERNARY(standin, a, b, b, rounding)
#define UNARY(standin, Operand, a, rounding) BINARY(standin, (Operand)(a), (Operand){0}, rounding)

#define _mm512_add_round_ps(a, b, rounding) BINARY(standin_add_ps, a, b, rounding)
#define _mm512_add_round_pd(a, b, rounding) BINARY(standin_add_pd, a, b, rounding)
#define _mm512_mul_round_ps(a, b, rounding) BINARY(standin_mul_ps, a, b, rounding)
#define _mm512_mul_round_pd(a, b, rounding) BINARY(standin_mul_pd, a, b, rounding)
#define _mm512_div_round_ps(a, b, rounding) BINARY(standin_div_ps, a, b, rounding)
#define _mm512_div_round_pd(a, b, rounding) BINARY(standin_div_pd, a, b, rounding)
#define _mm512_fmadd_round_ps(a, b, c, rounding) TERNARY(standin_fma_ps, a, b, c, rounding)
#define _mm512_fmadd_round_pd(a, b, c, rounding) TERNARY(standin_fma_pd, a, b, c, rounding)
#define _mm512_fnmadd_round_ps(a, b, c, rounding) TERNARY(standin_fma_ps, -(a), b, c, rounding)
#define _mm512_fnmadd_round_pd(a, b, c, rounding) TERNARY(standin_fma_pd, -(a), b, c, rounding)
#define _mm512_rcp14_ps(a) UNARY(standin_rcp14_ps, vecf, a, _MM_FROUND_NO_EXC)
#define _mm512_rcp14_pd(a) UNARY(standin_rcp14_pd, vecd, a, _MM_FROUND_NO_EXC)
#define _mm512_rsqrt14_ps(a) UNARY(standin_rsqrt14_ps, vecf, a, _MM_FROUND_NO_EXC)
#define _mm512_rsqrt14_pd(a) UNARY(standin_rsqrt14_pd, vecd, a, _MM_FROUND_NO_EXC)
#define _mm512_cvt_roundepu32_ps(a, rounding) UNARY(standin_cvtepu32_ps, vec_u32, a, rounding)
#define _mm512_cvt_roundepu64_pd(a, rounding) UNARY(standin_cvtepu64_pd, vec, a, rounding)
#define _mm512_cvt_roundps_epi32(a, rounding) UNARY(standin_cvtps_epi32, vecf, a, rounding)
#define _mm512_cvt_roundepi32_ps(a, rounding) UNARY(standin_cvtepi32_ps, vec_s32, a, rounding)
#define _mm512_cvt_roundpd_epi64(a, rounding) UNARY(standin_cvtpd_epi64, vecd, a, rounding)
#define _mm512_cvtt_roundps_epi32(a, rounding) UNARY(standin_cvttps_epi32, vecf, a, rounding)
#define _mm512_reduce_ps(a, rounding) UNARY(standin_reduce_ps, vecf, a, rounding)
#define _mm512_reduce_pd(a, rounding) UNARY(standin_reduce_pd, vecd, a, rounding)

#undef _mm512_madd_epi16 /* SIMDe's alias has the wrong parameters */
#define _mm512_madd_epi16 simde_mm512_madd_epi16
#define _bzhi_u64(bits, count)                                                                     \
    ((count) % 256 < 64 ? (bits) & ((UINT64_C(1) << (count) % 64) - 1) : (bits))
#define _mm512_cmpgt_epi16_mask(a, b) ((uint32_t)~_mm512_cmpge_epi16_mask(b, a))
#define _mm512_srav_epi32 standin_srav_epi32
#define _mm512_cvtepi8_epi32 standin_cvtepi8_epi32
#define _mm512_cvtepu8_epi32 standin_cvtepu8_epi32
#define _mm512_cvtepu8_epi16 standin_cvtepu8_epi16
#define _mm512_cvtepi16_epi32 standin_cvtepi16_epi32
#define _mm512_cvtepu16_epi32 standin_cvtepu16_epi32
#define _mm512_cvtepi32_pd standin_cvtepi32_pd
#define _mm512_cvtepu32_pd standin_cvtepu32_pd
#define _mm512_cvtps_pd standin_cvtps_pd
#define _mm512_cmpeq_epi16_mask(a, b)                                                              \
    (_mm512_cmpge_epu16_mask(a, b) & _mm512_cmpge_epu16_mask(b, a))
#define _mm512_cmplt_epu16_mask(a, b) ((uint32_t)~_mm512_cmpge_epu16_mask(a, b))
#define _mm512_cmplt_epu32_mask(a, b) ((uint16_t)~_mm512_cmpge_epu32_mask(a, b))
#define _mm512_cmplt_epu64_mask(a, b) ((uint8_t)~_mm512_cmpge_epu64_mask(a, b))
#define _mm512_mask_sub_epi16(old, mask, a, b)                                                     \
    _mm512_mask_mov_epi16(old, mask, _mm512_sub_epi16(a, b))
#define _mm512_movehdup_ps(a) ((__m512)((vec)(a) >> 32 | (vec)(a) >> 32 << 32))
#define _mm512_mulhi_epu16 standin_mulhi_epu16
#define _mm512_mask_loadu_epi8 standin_mask_loadu_epi8
#define _mm512_mask_storeu_epi8 standin_mask_storeu_epi8

#endif
