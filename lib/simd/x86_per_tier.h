/* What every x86 tier has an instruction for. X86 gives an intrinsic its prefix, and I its type. */
#ifndef MDU_LIB_SIMD_X86_PER_TIER_H
#define MDU_LIB_SIMD_X86_PER_TIER_H

#define VEC_HAS_SATURATION 1

INLINE vec v_mulhi16(vec a, vec b, bool is_signed) {
    return (vec)(is_signed ? X86(mulhi_epi16)(I(a), I(b)) : X86(mulhi_epu16)(I(a), I(b)));
}

INLINE vec v_mul_pairs(vec a, vec b) {
    return (vec)X86(madd_epi16)(I(a), I(b));
}

#define SATURATED(op, a, b, lane, is_signed)                                                       \
    ((vec)((lane) == 8 ? ((is_signed) ? X86(op##_epi8)(a, b) : X86(op##_epu8)(a, b))               \
                       : ((is_signed) ? X86(op##_epi16)(a, b) : X86(op##_epu16)(a, b))))

INLINE vec v_narrow_saturated_sum(vec a, vec b, bool subtract, unsigned lane, bool is_signed) {
    return subtract ? SATURATED(subs, I(a), I(b), lane, is_signed)
                    : SATURATED(adds, I(a), I(b), lane, is_signed);
}

#endif
