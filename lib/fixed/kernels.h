/* A tier's fixed-point kernels. */
#ifndef MDU_LIB_FIXED_KERNELS_H
#define MDU_LIB_FIXED_KERNELS_H

#include "lib/fixed/type.h"

/*
 * A valid format and the call's form, in one word. As a struct gcc 12 builds it on the stack, and
 * the stalled load that follows costs as much as a thousand Q15 multiplies.
 */
typedef unsigned fixed_options;

enum {
    OPTION_ROUND_SHIFT = 8,
    OPTION_SATURATE = 1 << 16,
    OPTION_BY = 1 << 17 /* `b` points to one element, which serves for all */
};

INLINE fixed_options options_of(mdu_qformat format, bool by) {
    return format.frac_bits | (unsigned)format.round << OPTION_ROUND_SHIFT |
           (format.saturate ? OPTION_SATURATE : 0U) | (by ? OPTION_BY : 0U);
}

INLINE unsigned frac_bits_of(fixed_options options) {
    return options & 0xFF;
}

INLINE mdu_round round_of(fixed_options options) {
    return (mdu_round)(options >> OPTION_ROUND_SHIFT & 0xFF);
}

INLINE bool saturates(fixed_options options) {
    return options & OPTION_SATURATE;
}

INLINE bool is_by(fixed_options options) {
    return options & OPTION_BY;
}

/* Returns how many results did not fit. `out` is not NULL. */
typedef ptrdiff_t fixed_kernel(void *out, const void *a, const void *b, size_t n,
                               fixed_options options);

typedef struct mdu_fixed_kernels {
    fixed_kernel *mul, *div;
} mdu_fixed_kernels;

extern const mdu_fixed_kernels mdu_scalar_fixed[QTYPES], mdu_avx2_fixed[QTYPES],
    mdu_avx512_fixed[QTYPES], mdu_neon_fixed[QTYPES];

/*
 * Calls an inline function with the rounding as a constant last argument. For unsigned types ZERO
 * comes as FLOOR and HALF_AWAY as HALF_UP, which are the same there.
 */
#define WITH_ROUNDING(round, type, function, ...)                                                  \
    (type_signed(type) && (round) == MDU_ROUND_HALF_AWAY                                           \
         ? function(__VA_ARGS__, MDU_ROUND_HALF_AWAY)                                              \
     : (round) == MDU_ROUND_HALF_EVEN                 ? function(__VA_ARGS__, MDU_ROUND_HALF_EVEN) \
     : (round) >= MDU_ROUND_HALF_UP                   ? function(__VA_ARGS__, MDU_ROUND_HALF_UP)   \
     : type_signed(type) && (round) == MDU_ROUND_ZERO ? function(__VA_ARGS__, MDU_ROUND_ZERO)      \
                                                      : function(__VA_ARGS__, MDU_ROUND_FLOOR))

#endif
