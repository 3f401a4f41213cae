/*
 * What the MDU's calls on arrays share. In a job `a`, `b` and `c` are Z, X and Y, `out` is the new
 * Z, and `second_out` the new Y.
 */
#ifndef MDU_LIB_BATCH_CALLS_H
#define MDU_LIB_BATCH_CALLS_H

#include <mdu/batch.h>
#include <mdu/detail/arith.h>

#include "lib/batch/element.h"
#include "lib/loop/loop.h"

/* An operation has two cases for each width. Its file says what the second is. */
#define WIDTH_CASE(bits, second) ((bits) / 4 - 2 + (second))

/* The single operations in a loop. */
INLINE size_t each_element(const job *j, unsigned bits, bool divide) {
    job at = *j;
    size_t overflows = 0;
    for (size_t i = 0; i < at.n; i++) {
        uint32_t x = at.b ? get_element(at.b, i, bits) : at.number;
        uint32_t y = at.c ? get_element(at.c, i, bits) : 0, z = get_element(at.a, i, bits);
        mdu_result result =
            divide ? mdu_detail_divide(y, z, x, bits) : mdu_detail_multiply(x, z, y, bits);
        if (at.second_out)
            put_element(at.second_out, i, result.y, bits);
        if (at.out)
            put_element(at.out, i, result.z, bits);
        if (divide && at.overflow)
            at.overflow[i] = (uint8_t)result.overflow;
        overflows += result.overflow;
    }
    return overflows;
}

#endif
