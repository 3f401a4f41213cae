/* The vector layer on little-endian AArch64. vector.h says what each function does. */
#ifndef MDU_LIB_KERNELS_SIMD_NEON_H
#define MDU_LIB_KERNELS_SIMD_NEON_H

#define VEC_BYTES 16
#include "lib/kernels/simd/unmasked.h"

#include <arm_neon.h>

#define U8(a) ((uint8x16_t)(a))
#define U16(a) ((uint16x8_t)(a))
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
