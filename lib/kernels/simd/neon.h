/* The vector layer on little-endian AArch64. vector.h says what each function does. */
#ifndef MDU_LIB_KERNELS_SIMD_NEON_H
#define MDU_LIB_KERNELS_SIMD_NEON_H

#define VEC_BYTES 16
#include "lib/kernels/simd/unmasked.h"

#include <arm_neon.h>

#define U8(a) ((uint8x16_t)(a))
#define U16(a) ((uint16x8_t)(a))
#define S16(a) ((int16x8_t)(a))
#define U32(a) ((uint32x4_t)(a))
#define BY_LANE(lane, op8, op16, op32, a, b)                                                       \
    ((lane) == 8    ? (vec)op8(U8(a), U8(b))                                                       \
     : (lane) == 16 ? (vec)op16(U16(a), U16(b))                                                    \
                    : (vec)op32(U32(a), U32(b)))

INLINE vec v_min(vec a, vec b, unsigned lane) {
    return BY_LANE(lane, vminq_u8, vminq_u16, vminq_u32, a, b);
}

INLINE vec v_max(vec a, vec b, unsigned lane) {
    return BY_LANE(lane, vmaxq_u8, vmaxq_u16, vmaxq_u32, a, b);
}

INLINE vmask v_ge(vec a, vec b, unsigned lane) {
    return LANEWISE(a, >=, b, lane);
}

INLINE vmask v_below(vec a, vec b, unsigned lane) {
    return LANEWISE(a, <, b, lane);
}

INLINE bool mask_any(vmask mask) {
    return vmaxvq_u32(U32(mask));
}

INLINE size_t mask_count(vmask mask, unsigned lane) {
    return vaddvq_u8(U8(mask & v_splat(1, lane)));
}

INLINE bool v_any_common(vec a, vec b) {
    return mask_any(a & b);
}

INLINE vec v_select(vmask mask, vec a, vec b, unsigned lane) {
    (void)lane;
    return (vec)vbslq_u8(U8(mask), U8(a), U8(b));
}

INLINE vec v_select_by_sign(vec sign, vec a, vec b, unsigned lane) {
    return v_select(v_negative(sign, lane), a, b, lane);
}

INLINE vec v_blend_odd(vec even, vec odd, unsigned lane) {
    return v_select(v_splat((UINT64_C(1) << lane) - 1, 2 * lane), even, odd, lane);
}

INLINE vec v_excess8(vec a, vec b) {
    return (vec)vqsubq_u8(U8(a), U8(b));
}

INLINE vec v_abs(vec a, unsigned lane) {
    return lane == 8    ? (vec)vabsq_s8((int8x16_t)a)
           : lane == 16 ? (vec)vabsq_s16(S16(a))
                        : (vec)vabsq_s32((int32x4_t)a);
}

INLINE vec v_give_sign(vec size, vec a, vec b, unsigned lane) {
    vec sign = v_sign(a ^ b, lane);
    return v_sub(size ^ sign, sign, lane);
}

INLINE vec v_odd_twice(vec a) {
    return (vec)vtrn2q_u32((uint32x4_t)a, (uint32x4_t)a);
}

INLINE vec v_min16_signed(vec a, vec b) {
    return (vec)vminq_s16(S16(a), S16(b));
}

INLINE vec v_mulhi16_signed(vec a, vec b) {
    int32x4_t low = vmull_s16(vget_low_s16(S16(a)), vget_low_s16(S16(b)));
    return (vec)vuzp2q_u16(U16(low), U16(vmull_high_s16(S16(a), S16(b))));
}

INLINE vec v_mul_even_signed(vec a, vec b) {
    return (vec)vmull_s32(vmovn_s64((int64x2_t)a), vmovn_s64((int64x2_t)b));
}

/* Not sqrdmulh, which saturates, and sets a flag in FPSR when it does. */
INLINE vec v_mul_q15(vec a, vec b) {
    int32x4_t low = vmull_s16(vget_low_s16(S16(a)), vget_low_s16(S16(b)));
    return (vec)vrshrn_high_n_s32(vrshrn_n_s32(low, 15), vmull_high_s16(S16(a), S16(b)), 15);
}

INLINE vec v_mulhi16(vec a, vec b) {
    uint32x4_t low = vmull_u16(vget_low_u16(U16(a)), vget_low_u16(U16(b)));
    return (vec)vuzp2q_u16(U16(low), U16(vmull_high_u16(U16(a), U16(b))));
}

INLINE vec v_mul_even(vec a, vec b) {
    return (vec)vmull_u32(vmovn_u64((uint64x2_t)a), vmovn_u64((uint64x2_t)b));
}

INLINE vec v_zip_low(vec a, vec b, unsigned lane) {
    return BY_LANE(lane, vzip1q_u8, vzip1q_u16, vzip1q_u32, a, b);
}

INLINE vec v_zip_high(vec a, vec b, unsigned lane) {
    return BY_LANE(lane, vzip2q_u8, vzip2q_u16, vzip2q_u32, a, b);
}

INLINE vec v_narrow(vec low, vec high, unsigned lane) {
    return lane == 8 ? (vec)vqmovn_high_u16(vqmovn_u16(U16(low)), U16(high))
                     : (vec)vqmovn_high_u32(vqmovn_u32(U32(low)), U32(high));
}

INLINE vec v_even32(vec low, vec high) {
    return (vec)vuzp1q_u32(U32(low), U32(high));
}

INLINE vec v_odd32(vec low, vec high) {
    return (vec)vuzp2q_u32(U32(low), U32(high));
}

INLINE vec v_join_even(vec a, vec b, unsigned lane) {
    return BY_LANE(lane, vtrn1q_u8, vtrn1q_u16, vtrn1q_u32, a, b);
}

INLINE vec v_join_odd(vec a, vec b, unsigned lane) {
    return BY_LANE(lane, vtrn2q_u8, vtrn2q_u16, vtrn2q_u32, a, b);
}

INLINE vec v_join_middle(vec a, vec b) {
    return v_blend_odd(a >> 16, b << 16, 32);
}

INLINE vec v_lookup(const uint8_t table[16], vec index) {
    return (vec)vqtbl1q_u8(vld1q_u8(table), U8(index));
}

INLINE vec v_load_part(const uint8_t *from, size_t bytes) {
    return load_up_to_16(from, bytes);
}

INLINE void v_store_part(uint8_t *to, vec value, size_t bytes) {
    store_up_to_16(to, value, bytes);
}

INLINE size_t v_store_flags(uint8_t *to, vmask mask, size_t lanes, unsigned lane) {
    for (; lane > 8; lane /= 2)
        mask = (vec)vuzp1q_u8(U8(mask), U8(mask));
    vec flags = mask & v_splat(1, 8) & ~v_beyond(lanes);
    if (to)
        v_store_part(to, flags, lanes);
    return vaddvq_u8(U8(flags));
}

INLINE vecf vf_fma(vecf a, vecf b, vecf c) {
    return (vecf)vfmaq_f32((float32x4_t)c, (float32x4_t)a, (float32x4_t)b);
}

INLINE vecf vf_from_unsigned(vec a) {
    return (vecf)vcvtq_f32_u32(U32(a));
}

INLINE vec vf_round(vecf a) {
    return (vec)vcvtnq_s32_f32((float32x4_t)a);
}

INLINE vecd vd_fma(vecd a, vecd b, vecd c) {
    return (vecd)vfmaq_f64((float64x2_t)c, (float64x2_t)a, (float64x2_t)b);
}

INLINE vecd vd_from_unsigned(vec a) {
    return (vecd)vcvtq_f64_u64((uint64x2_t)a);
}

INLINE vec vd_floor(vecd a) {
    return (vec)vcvtq_u64_f64((float64x2_t)a);
}

/* `anchor` passes through, so that no arithmetic on it can move ahead of this. */
typedef struct {
    uint64_t control, status;
} fp_state;

INLINE fp_state fp_enter(uint32_t *anchor) {
    fp_state saved;
    __asm__ volatile("mrs %0, fpcr\n\tmrs %1, fpsr" : "=r"(saved.control), "=r"(saved.status));
    if (saved.control)
        __asm__ volatile("msr fpcr, xzr");
    __asm__ volatile("" : "+r"(*anchor) : : "memory");
    return saved;
}

INLINE void fp_leave(fp_state saved) {
    __asm__ volatile("msr fpsr, %0" : : "r"(saved.status) : "memory");
    if (saved.control)
        __asm__ volatile("msr fpcr, %0" : : "r"(saved.control));
}

#endif
