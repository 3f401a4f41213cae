/*
 * The tier for little-endian AArch64. vector_per_tier.h describes the layer.
 *
 * No saturating instruction is used, since each sets a flag in the caller's FPSR.
 */
#ifndef MDU_LIB_SIMD_NEON_H
#define MDU_LIB_SIMD_NEON_H

#include "lib/simd/choose.h"

#if BUILDS_NEON
#define TIER neon
#define VEC_HAS_LOOKUP 1
#define VEC_HAS_FMA 1
#define VEC_HAS_ESTIMATES 0
#define VEC_HAS_SATURATION 0
#include "lib/simd/generic_per_tier.h"

#define VEC_REGISTER "w"
#define DIVIDE(a, b, x86, arm)                                                                     \
    __asm__("fdiv %0." arm ", %1." arm ", %2." arm : "=w"(a) : "w"(a), "w"(b))
#define ROOT(a, x86, arm) __asm__("fsqrt %0." arm ", %1." arm : "=w"(a) : "w"(a))
#include "lib/simd/floats_per_tier.h"

#include <arm_neon.h>

#define U8(a) ((uint8x16_t)(a))
#define U16(a) ((uint16x8_t)(a))
#define U32(a) ((uint32x4_t)(a))
#define S8(a) ((int8x16_t)(a))
#define S16(a) ((int16x8_t)(a))
#define S32(a) ((int32x4_t)(a))
#define BY_LANE(op, Kind, a, b, lane)                                                              \
    ((lane) == 8    ? (vec)op##8(Kind##8(a), Kind##8(b))                                           \
     : (lane) == 16 ? (vec)op##16(Kind##16(a), Kind##16(b))                                        \
                    : (vec)op##32(Kind##32(a), Kind##32(b)))

#define v_min(a, b, lane) neon_extreme(a, b, lane, false, false)
#define v_max(a, b, lane) neon_extreme(a, b, lane, true, false)
#define v_min_signed(a, b, lane) neon_extreme(a, b, lane, false, true)
#define v_max_signed(a, b, lane) neon_extreme(a, b, lane, true, true)
INLINE vec neon_extreme(vec a, vec b, unsigned lane, bool largest, bool is_signed) {
    if (is_signed)
        return largest ? BY_LANE(vmaxq_s, S, a, b, lane) : BY_LANE(vminq_s, S, a, b, lane);
    return largest ? BY_LANE(vmaxq_u, U, a, b, lane) : BY_LANE(vminq_u, U, a, b, lane);
}

#define v_abs neon_abs
INLINE vec v_abs(vec a, unsigned lane) {
    return lane == 8    ? (vec)vabsq_s8(S8(a))
           : lane == 16 ? (vec)vabsq_s16(S16(a))
                        : (vec)vabsq_s32(S32(a));
}

#define v_join_even neon_join_even
INLINE vec v_join_even(vec a, vec b, unsigned lane) {
    return BY_LANE(vtrn1q_u, U, a, b, lane);
}

#define v_join_odd neon_join_odd
INLINE vec v_join_odd(vec a, vec b, unsigned lane) {
    return BY_LANE(vtrn2q_u, U, a, b, lane);
}

INLINE vec v_lookup(const uint8_t table[16], vec index) {
    return (vec)vqtbl1q_u8(vld1q_u8(table), U8(index));
}

INLINE vec half_products16(vec a, vec b, bool high, bool is_signed) {
    if (is_signed)
        return (vec)(high ? vmull_high_s16(S16(a), S16(b))
                          : vmull_s16(vget_low_s16(S16(a)), vget_low_s16(S16(b))));
    return (vec)(high ? vmull_high_u16(U16(a), U16(b))
                      : vmull_u16(vget_low_u16(U16(a)), vget_low_u16(U16(b))));
}

INLINE vec v_mulhi16(vec a, vec b, bool is_signed) {
    return (vec)vuzp2q_u16(U16(half_products16(a, b, false, is_signed)),
                           U16(half_products16(a, b, true, is_signed)));
}

INLINE vec v_mul_pairs(vec a, vec b) {
    return (vec)vpaddq_u32(U32(half_products16(a, b, false, true)),
                           U32(half_products16(a, b, true, true)));
}

INLINE vec v_mul_q15(vec a, vec b) {
    return (vec)vrshrn_high_n_s32(vrshrn_n_s32(S32(half_products16(a, b, false, true)), 15),
                                  S32(half_products16(a, b, true, true)), 15);
}

INLINE vec v_mul_even(vec a, vec b, bool is_signed) {
    return is_signed ? (vec)vmull_s32(vmovn_s64((int64x2_t)a), vmovn_s64((int64x2_t)b))
                     : (vec)vmull_u32(vmovn_u64((uint64x2_t)a), vmovn_u64((uint64x2_t)b));
}

#define F32(a) ((float32x4_t)(a))
#define F64(a) ((float64x2_t)(a))

INLINE vecf vf_fma(vecf a, vecf b, vecf c) {
    return vf_opaque((vecf)vfmaq_f32(F32(c), F32(a), F32(b)));
}

INLINE vecd vd_fma(vecd a, vecd b, vecd c) {
    return vd_opaque((vecd)vfmaq_f64(F64(c), F64(a), F64(b)));
}

INLINE vecf vf_from_unsigned(vec a) {
    return vf_opaque((vecf)vcvtq_f32_u32(U32(a)));
}

INLINE vec vf_round(vecf a) {
    return (vec)vcvtnq_s32_f32(F32(a));
}

#undef vf_round_down
INLINE vec vf_round_down(vecf a) {
    return (vec)vcvtmq_s32_f32(F32(a));
}

INLINE vec vf_truncate(vecf a) {
    return (vec)vcvtq_s32_f32(F32(a));
}

INLINE vecf vf_inverse_root(vecf a) {
    return vf_reciprocal(vf_root(a));
}

INLINE vec vf_nearest(vecf a, vecf *rest) {
    vecf whole = vf_opaque((vecf)vrndnq_f32(F32(a)));
    *rest = vf_add(a, -whole);
    return vf_truncate(whole);
}

INLINE vec vd_nearest(vecd a, vecd *rest) {
    vecd whole = vd_opaque((vecd)vrndnq_f64(F64(a)));
    *rest = vd_add(a, -whole);
    return (vec)vcvtq_s64_f64(F64(whole));
}

INLINE vecd vd_from_signed(vec a) {
    return (vecd)vcvtq_f64_s64(vmovl_s32(vget_low_s32(S32(a))));
}

INLINE vecd vd_from_floats(vecf a) {
    return (vecd)vcvt_f64_f32(vget_low_f32(F32(a)));
}

typedef struct {
    uint64_t control, status;
    bool changed;
} fp_state;

INLINE fp_state fp_enter(fp_mode mode) {
    uint64_t wanted = mode == FP_DOWN ? 2 << 22 : 0;
    fp_state saved;
    __asm__ volatile("mrs %0, fpcr\n\tmrs %1, fpsr"
                     : "=r"(saved.control), "=r"(saved.status)
                     :
                     : "memory");
    saved.changed = saved.control != wanted;
    if (saved.changed)
        __asm__ volatile("msr fpcr, %0" : : "r"(wanted) : "memory");
    return saved;
}

INLINE void fp_leave(fp_state saved) {
    __asm__ volatile("msr fpsr, %0" : : "r"(saved.status) : "memory");
    if (saved.changed)
        __asm__ volatile("msr fpcr, %0" : : "r"(saved.control));
}

#include "lib/simd/derived_per_tier.h"
#endif

#endif
