/* The vector layer's conditions on AVX-512. unmasked_per_tier.h says what each function does. */
#ifndef MDU_LIB_SIMD_AVX512_MASKS_H
#define MDU_LIB_SIMD_AVX512_MASKS_H

/* A field per width keeps a mask in its register: widening one would go through an integer. */
typedef struct {
    __mmask64 of8;
    __mmask32 of16;
    __mmask16 of32;
    __mmask8 of64;
} vmask;

#define COMPARE(op, lane, ...)                                                                     \
    ((lane) == 8    ? (vmask){.of8 = X86(op##8_mask)(__VA_ARGS__)}                                 \
     : (lane) == 16 ? (vmask){.of16 = X86(op##16_mask)(__VA_ARGS__)}                               \
     : (lane) == 32 ? (vmask){.of32 = X86(op##32_mask)(__VA_ARGS__)}                               \
                    : (vmask){.of64 = X86(op##64_mask)(__VA_ARGS__)})
#define MASKED(op, old, mask, a, b, lane)                                                          \
    ((vec)((lane) == 8    ? X86(mask_##op##_epi8)(I(old), (mask).of8, I(a), I(b))                  \
           : (lane) == 16 ? X86(mask_##op##_epi16)(I(old), (mask).of16, I(a), I(b))                \
           : (lane) == 32 ? X86(mask_##op##_epi32)(I(old), (mask).of32, I(a), I(b))                \
                          : X86(mask_##op##_epi64)(I(old), (mask).of64, I(a), I(b))))

INLINE vmask v_equal(vec a, vec b, unsigned lane) {
    return COMPARE(cmpeq_epi, lane, I(a), I(b));
}

INLINE vmask v_greater(vec a, vec b, unsigned lane) {
    return COMPARE(cmpgt_epi, lane, I(a), I(b));
}

INLINE vmask v_negative(vec a, unsigned lane) {
    return COMPARE(movepi, lane, I(a));
}

/* Whether a & b is not 0. Only tiers with masks have it. */
INLINE vmask v_share_bits(vec a, vec b, unsigned lane) {
    return COMPARE(test_epi, lane, I(a), I(b));
}

INLINE vmask v_ge(vec a, vec b, unsigned lane) {
    return COMPARE(cmpge_epu, lane, I(a), I(b));
}

INLINE vmask v_below(vec a, vec b, unsigned lane) {
    return COMPARE(cmplt_epu, lane, I(a), I(b));
}

INLINE vmask mask_or(vmask a, vmask b) {
    return (vmask){a.of8 | b.of8, a.of16 | b.of16, (__mmask16)(a.of32 | b.of32),
                   (__mmask8)(a.of64 | b.of64)};
}

INLINE vmask mask_and(vmask a, vmask b) {
    return (vmask){a.of8 & b.of8, a.of16 & b.of16, (__mmask16)(a.of32 & b.of32),
                   (__mmask8)(a.of64 & b.of64)};
}

INLINE vmask mask_not(vmask mask, unsigned lane) {
    return lane == 8    ? (vmask){.of8 = ~mask.of8}
           : lane == 16 ? (vmask){.of16 = ~mask.of16}
           : lane == 32 ? (vmask){.of32 = (__mmask16)~mask.of32}
                        : (vmask){.of64 = (__mmask8)~mask.of64};
}

INLINE vec v_select(vmask mask, vec a, vec b, unsigned lane) {
    return (vec)(lane == 8    ? _mm512_mask_mov_epi8(I(b), mask.of8, I(a))
                 : lane == 16 ? _mm512_mask_mov_epi16(I(b), mask.of16, I(a))
                 : lane == 32 ? _mm512_mask_mov_epi32(I(b), mask.of32, I(a))
                              : _mm512_mask_mov_epi64(I(b), mask.of64, I(a)));
}

INLINE vec v_select_by_sign(vec sign, vec a, vec b, unsigned lane) {
    if (lane == 8)
        return v_select(v_negative(sign, 8), a, b, 8);
    return (vec)_mm512_ternarylogic_epi64(I(v_sign(sign, lane)), I(a), I(b), 0xCA);
}

INLINE vec v_add_if(vmask mask, vec a, vec b, unsigned lane) {
    return MASKED(add, a, mask, a, b, lane);
}

INLINE vec v_sub_if(vmask mask, vec a, vec b, unsigned lane) {
    return MASKED(sub, a, mask, a, b, lane);
}

INLINE vec v_inc_if(vmask mask, vec a, unsigned lane) {
    return v_sub_if(mask, a, ~V_ZERO, lane);
}

INLINE vec v_dec_if(vmask mask, vec a, unsigned lane) {
    return v_add_if(mask, a, ~V_ZERO, lane);
}

INLINE vec v_zero_if(vmask mask, vec a, unsigned lane) {
    return v_select(mask, V_ZERO, a, lane);
}

INLINE vec v_ones_if(vmask mask, vec a, unsigned lane) {
    return v_select(mask, ~V_ZERO, a, lane);
}

INLINE vec v_ones_unless(vmask mask, vec a, unsigned lane) {
    return v_select(mask, a, ~V_ZERO, lane);
}

INLINE bool v_any_common(vec a, vec b) {
    return _mm512_test_epi32_mask(I(a), I(b));
}

INLINE uint64_t mask_bits(vmask mask) {
    return mask.of8 | mask.of16 | mask.of32 | mask.of64;
}

INLINE bool mask_any(vmask mask) {
    return mask_bits(mask);
}

typedef size_t vtally;

INLINE void tally_add(vtally *tally, vmask mask, unsigned lane) {
    (void)lane;
    *tally += (size_t)__builtin_popcountll(mask_bits(mask));
}

INLINE void tally_add_others(vtally *tally, vmask mask, unsigned lane) {
    *tally += 8 * VEC_BYTES / lane - (size_t)__builtin_popcountll(mask_bits(mask));
}

INLINE size_t tally_sum(vtally tally, unsigned lane) {
    (void)lane;
    return tally;
}

#endif
