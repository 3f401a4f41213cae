/* The context that the multiply and divide cases share with their peers. */
#ifndef MDU_BENCH_ARITH_H
#define MDU_BENCH_ARITH_H

#include "bench/bench.h"

typedef struct {
    void *y_out, *z_out;
    const void *x, *y, *z;
    uint32_t fixed_x;
    size_t n, bytes;  /* of each array */
    size_t overflows; /* where a peer that notices them says so */
} arith_arrays;

#endif
