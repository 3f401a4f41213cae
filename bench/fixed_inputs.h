/* Inputs for the fixed-point cases. */
#ifndef MDU_BENCH_FIXED_INPUTS_H
#define MDU_BENCH_FIXED_INPUTS_H

#include "bench/fixed.h"

/* How an operation's inputs are drawn. */
typedef enum {
    SUMS,
    DIFFERENCES,
    PRODUCTS,
    QUOTIENTS,
    PRODUCT_SUMS,
    RATIOS,
    POSITIVES,
    COMPLEX,
    SAMPLES, /* with the taps of a low-pass filter in `b`, and reversed in `c` */
    SOURCES, /* of a conversion */
    DOUBLES,
    FLOATS
} input_kind;

typedef struct {
    input_kind kind;
    mdu_qtype type;
    unsigned frac_bits;
    bool one_b;
    bool loud; /* the taps in `b` sum to 4, and only those in `c` to a half */
    unsigned misfit_percent;
} input_recipe;

/* Fills three arrays of `count` elements. Operands have mixed lengths. */
void bench_fill_fixed(void *a, void *b, void *c, size_t count, const input_recipe *recipe);

#endif
