/* What the vector multiply and divide share. */
#ifndef MDU_LIB_FIXED_LANES_H
#define MDU_LIB_FIXED_LANES_H

#include "lib/fixed/kernels.h"
#include "lib/kernels/walk.h"

/* Final results, and which of them did not fit. */
typedef struct {
    vec value;
    vmask misfit;
} fitted_lanes;

/* Results that are right unless `alarm` says otherwise, in a way that the kernel names. */
typedef struct {
    vec value, alarm;
} hopeful_lanes;

/* Fills the top byte of 24-bit elements with their sign, or with zeros. */
INLINE vec extend(vec a, mdu_qtype type) {
    return type == MDU_QTYPE_S24 ? v_sar(v_shl(a, 8, 32), 8, 32) : v_trim(a, type_bits(type));
}

/* All ones where the product or quotient of two extended values is negative, or may be zero. */
INLINE vec sign_of_result(vec a, vec b, mdu_qtype type) {
    return type_signed(type) ? v_sign(a ^ b, type_lane(type)) : V_ZERO;
}

INLINE vec limit_lanes(vec sign, mdu_qtype type) {
    return v_splat(type_max(type), type_lane(type)) ^ sign;
}

#endif
