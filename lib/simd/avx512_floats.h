/* The vector layer's floats on AVX-512. floats_per_tier.h says what each function does. */
#ifndef MDU_LIB_SIMD_AVX512_FLOATS_H
#define MDU_LIB_SIMD_AVX512_FLOATS_H

/* Every instruction carries its own rounding and raises nothing, so MXCSR is left alone.
 * No fast-math flag lets a compiler rewrite such an instruction. */
#define QUIET (_MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC)
#define QUIET_DOWN (_MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC)
typedef int fp_state;

INLINE fp_state fp_enter(fp_mode mode) {
    (void)mode;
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

INLINE vecf vf_fma_down(vecf a, vecf b, vecf c) {
    return _mm512_fmadd_round_ps(a, b, c, QUIET_DOWN);
}

INLINE vecf vf_true_divide(vecf a, vecf b) {
    return _mm512_div_round_ps(a, b, QUIET);
}

INLINE vecf vf_divide_down(vecf a, vecf b) {
    return _mm512_div_round_ps(a, b, QUIET_DOWN);
}

#define vf_rough_reciprocal vf_reciprocal
INLINE vecf vf_reciprocal(vecf a) {
    return _mm512_rcp14_ps(a);
}

/* With e = 1 - b r, a / b = a r (1 + e + ...). Dropping e^2 costs 2^-28, the roundings 2^-23. */
INLINE vecf vf_divide(vecf a, vecf b) {
    vecf r = vf_reciprocal(b), first = vf_mul(a, r);
    return vf_fma(first, _mm512_fnmadd_round_ps(b, r, vf_splat(1), QUIET), first);
}

INLINE vecf vf_inverse_root(vecf a) {
    return _mm512_rsqrt14_ps(a);
}

/* With r near 1 / sqrt(a) and e = 1 - a r^2, the root is a r (1 + e / 2 + 3 e^2 / 8 + ...). */
INLINE vecf vf_root(vecf a) {
    vecf r = vf_inverse_root(a), first = vf_mul(a, r);
    vecf e = _mm512_fnmadd_round_ps(first, r, vf_splat(1), QUIET);
    return vf_fma(vf_mul(first, vf_splat(0.5F)), e, first);
}

INLINE vecf vf_from_signed(vec a) {
    return _mm512_cvt_roundepi32_ps(I(a), QUIET);
}

INLINE vecf vf_from_unsigned(vec a) {
    return _mm512_cvt_roundepu32_ps(I(a), QUIET);
}

INLINE vec vf_round(vecf a) {
    return (vec)_mm512_cvt_roundps_epi32(a, QUIET);
}

INLINE vec vf_round_down(vecf a) {
    return (vec)_mm512_cvt_roundps_epi32(a, QUIET_DOWN);
}

INLINE vec vf_truncate(vecf a) {
    return (vec)_mm512_cvtt_roundps_epi32(a, _MM_FROUND_NO_EXC);
}

INLINE vec vf_nearest(vecf a, vecf *rest) {
    *rest = _mm512_reduce_ps(a, QUIET);
    return vf_round(a);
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

INLINE vecd vd_add_down(vecd a, vecd b) {
    return _mm512_add_round_pd(a, b, QUIET_DOWN);
}

INLINE vecd vd_fma_down(vecd a, vecd b, vecd c) {
    return _mm512_fmadd_round_pd(a, b, c, QUIET_DOWN);
}

INLINE vecd vd_true_divide(vecd a, vecd b) {
    return _mm512_div_round_pd(a, b, QUIET);
}

INLINE vecd vd_divide_down(vecd a, vecd b) {
    return _mm512_div_round_pd(a, b, QUIET_DOWN);
}

INLINE vecd vd_rough_reciprocal(vecd a) {
    return _mm512_rcp14_pd(a);
}

/* As vf_divide, with one more term: dropping e^3 costs 2^-42. */
INLINE vecd vd_divide(vecd a, vecd b) {
    vecd r = vd_rough_reciprocal(b), first = vd_mul(a, r);
    vecd e = _mm512_fnmadd_round_pd(b, r, vd_splat(1), QUIET);
    return vd_fma(first, vd_fma(e, e, e), first);
}

/* As vf_root, with one more term. */
INLINE vecd vd_root(vecd a) {
    vecd r = _mm512_rsqrt14_pd(a), first = vd_mul(a, r);
    vecd e = _mm512_fnmadd_round_pd(first, r, vd_splat(1), QUIET);
    return vd_fma(vd_mul(first, e), vd_fma(e, vd_splat(0.375), vd_splat(0.5)), first);
}

INLINE vecd vd_from_unsigned(vec a) {
    return _mm512_cvt_roundepu64_pd(I(a), QUIET);
}

INLINE vecd vd_from_words(vec low, vec high, bool second) {
    return vd_from_unsigned(second ? v_zip_high(low, high, 32) : v_zip_low(low, high, 32));
}

INLINE vec vd_nearest(vecd a, vecd *rest) {
    *rest = _mm512_reduce_pd(a, QUIET);
    return (vec)_mm512_cvt_roundpd_epi64(a, QUIET);
}

INLINE vecd vd_from_signed(vec a) {
    return _mm512_cvtepi32_pd(LOW_32(a));
}

/* Only tiers with masks have it. */
INLINE vecd vd_from_unsigned32(vec a) {
    return _mm512_cvtepu32_pd(LOW_32(a));
}

INLINE vecd vd_from_floats(vecf a) {
    return _mm512_cvtps_pd((__m256)LOW_32(a));
}

#endif
