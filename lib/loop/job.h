/* What a call on arrays hands to the loop, and the loop to a kernel. */
#ifndef MDU_LIB_LOOP_JOB_H
#define MDU_LIB_LOOP_JOB_H

#include <mdu/detail/rule.h>

#include "lib/simd/choose.h"

/* An array that the operation does not have is NULL. */
typedef struct {
    void *out, *second_out;
    uint8_t *overflow; /* a byte for each element */
    const void *a, *b, *c;
    size_t n;
    uint32_t
        number; /* the one value that stands for a NULL b, unless an operation says otherwise */
    mdu_detail_rule rule;
} job;

/* How many elements a kernel has done, from the start of the arrays, and how many did not fit. */
typedef struct {
    size_t done, misfits;
} progress;

/*
 * A kernel takes whole steps, most often of one vector, and leaves the rest to the loop. It reads
 * a step's inputs before it writes that step's outputs, so an output may be an input.
 */
typedef progress kernel(const job *j);

/*
 * `general` is right for any data, and does at least one step. `fast_pass` may be NULL. It takes
 * blocks of several steps and tests each once, and stops before a block that needs `general`.
 */
typedef struct {
    kernel *general, *fast_pass;
} kernels;

/* The operation in plain C. It does all of a job, takes NULL outputs, and returns the misfits. */
typedef size_t plain_kernel(const job *j);

typedef enum {
    NO_DIVISOR,
    B_DIVIDES,
    C_DIVIDES
} divisor_array;

/* What the loop needs to know of an operation's arrays. It is aligned to travel in a register. */
typedef struct {
    _Alignas(8) uint8_t in_size; /* bytes of an element */
    uint8_t out_size;
    uint8_t lanes;          /* elements in a step, for each 16 bytes of a vector */
    uint8_t needed_outputs; /* how many of `out` and `second_out` a kernel cannot do without */
    uint8_t divisor;        /* a divisor_array */
} shape;

/* Where all elements have one size, and a step is one vector. */
INLINE shape shape_of_elements(size_t size, unsigned needed_outputs, divisor_array divisor) {
    return (shape){(uint8_t)size, (uint8_t)size, (uint8_t)(16 / size), (uint8_t)needed_outputs,
                   (uint8_t)divisor};
}

/* With one input and one output, where a step is as many elements as `lane_size` fill a vector. */
INLINE shape shape_of_sizes(size_t in_size, size_t out_size, size_t lane_size) {
    return (shape){(uint8_t)in_size, (uint8_t)out_size, (uint8_t)(16 / lane_size), 1, NO_DIVISOR};
}

/* Runs n elements of a job, which are fewer than a step, on padded copies. */
typedef size_t part_runner(const job *j, size_t from, size_t n, kernel *general, shape s);

#endif
