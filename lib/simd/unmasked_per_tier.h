/* The vector layer's conditions, for instruction sets without mask registers. */
#ifndef MDU_LIB_SIMD_UNMASKED_PER_TIER_H
#define MDU_LIB_SIMD_UNMASKED_PER_TIER_H

#define VEC_HAS_MASKS 0
#include "lib/simd/vector_per_tier.h"

typedef vec vmask; /* a condition for each lane; here, all ones where it holds */

INLINE vmask v_equal(vec a, vec b, unsigned lane) {
    return LANEWISE(a, ==, b, lane);
}

/* Signed. */
INLINE vmask v_greater(vec a, vec b, unsigned lane) {
    return LANEWISE_SIGNED(a, >, b, lane);
}

INLINE vmask v_negative(vec a, unsigned lane) {
    return v_sign(a, lane);
}

/* Unsigned, for lanes of up to 32 bits. */
INLINE vmask v_ge(vec a, vec b, unsigned lane) {
    return LANEWISE(a, >=, b, lane);
}

INLINE vmask v_below(vec a, vec b, unsigned lane) {
    return LANEWISE(a, <, b, lane);
}

INLINE vmask mask_or(vmask a, vmask b) {
    return a | b;
}

INLINE vmask mask_and(vmask a, vmask b) {
    return a & b;
}

INLINE vmask mask_not(vmask mask, unsigned lane) {
    (void)lane;
    return ~mask;
}

/* a where the mask holds, and b elsewhere. */
INLINE vec v_select(vmask mask, vec a, vec b, unsigned lane) {
    (void)lane;
    return (a & mask) | (b & ~mask);
}

/* a where `sign` is negative, and b elsewhere. */
INLINE vec v_select_by_sign(vec sign, vec a, vec b, unsigned lane) {
    return b ^ ((a ^ b) & v_sign(sign, lane));
}

/* These act on the lanes of a mask alone. */
INLINE vec v_add_if(vmask mask, vec a, vec b, unsigned lane) {
    return v_add(a, b & mask, lane);
}

INLINE vec v_sub_if(vmask mask, vec a, vec b, unsigned lane) {
    return v_sub(a, b & mask, lane);
}

INLINE vec v_inc_if(vmask mask, vec a, unsigned lane) {
    return v_sub(a, mask, lane);
}

INLINE vec v_dec_if(vmask mask, vec a, unsigned lane) {
    return v_add(a, mask, lane);
}

INLINE vec v_zero_if(vmask mask, vec a, unsigned lane) {
    (void)lane;
    return a & ~mask;
}

INLINE vec v_ones_if(vmask mask, vec a, unsigned lane) {
    (void)lane;
    return a | mask;
}

/* All ones outside the mask. */
INLINE vec v_ones_unless(vmask mask, vec a, unsigned lane) {
    (void)lane;
    return a | ~mask;
}

/*
 * Counts the lanes that hold in masks of one width. Each lane keeps a signed count of its own, so
 * it takes 127 masks of 8-bit lanes, or 32,767 of wider ones. derived_per_tier.h has the sum.
 */
typedef struct {
    vec lanes;
    size_t start;
} vtally;

INLINE void tally_add(vtally *tally, vmask mask, unsigned lane) {
    tally->lanes = v_opaque(v_sub(tally->lanes, mask, lane));
}

/* Counts the lanes that do not hold. */
INLINE void tally_add_others(vtally *tally, vmask mask, unsigned lane) {
    tally->lanes = v_opaque(v_add(tally->lanes, mask, lane));
    tally->start += 8 * VEC_BYTES / lane;
}

#endif
