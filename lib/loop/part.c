/* The ends of arrays, which are shorter than a step. Each tier compiles this file. */
#include "lib/loop/table.h"

#ifdef TIER
/* The lanes to spare hold 0, or all ones in a divisor, so that their results fit. */
INLINE const void *padded(vec *copy, const uint8_t *array, size_t at, size_t bytes, bool divides) {
    if (!array)
        return NULL;
    vec part = v_load_part(array + at, bytes);
    *copy = divides ? part | v_beyond((ptrdiff_t)bytes) : part;
    return copy;
}

INLINE void unpad(uint8_t *array, size_t at, const vec *copy, size_t bytes) {
    if (array)
        v_store_part(array + at, *copy, bytes);
}

/* Only `a` can take two vectors in a step. */
TIER_TARGET size_t PASTE(mdu_run_part_, TIER)(const job *j, size_t from, size_t n, kernel *general,
                                              shape s) {
    size_t at = from * s.in_size, bytes = n * s.in_size;
    vec a[2], b, c, outs[3];
    a[1] = V_ZERO;
    if (bytes > VEC_BYTES)
        padded(a + 1, j->a, at + VEC_BYTES, bytes - VEC_BYTES, false);
    job step = {outs,
                outs + 1,
                j->overflow ? (uint8_t *)(outs + 2) : NULL,
                padded(a, j->a, at, bytes, false),
                padded(&b, j->b, at, bytes, s.divisor == B_DIVIDES),
                padded(&c, j->c, at, bytes, s.divisor == C_DIVIDES),
                (size_t)s.lanes * (VEC_BYTES / 16),
                j->number,
                j->rule};
    size_t misfits = general(&step).misfits;
    unpad(j->out, from * s.out_size, outs, n * s.out_size);
    unpad(j->second_out, from * s.out_size, outs + 1, n * s.out_size);
    unpad(j->overflow, from, outs + 2, n);
    return misfits;
}
#endif
