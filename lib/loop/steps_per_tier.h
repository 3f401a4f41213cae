/* What the kernels' own loops share. `at` is an offset in bytes. */
#ifndef MDU_LIB_LOOP_STEPS_PER_TIER_H
#define MDU_LIB_LOOP_STEPS_PER_TIER_H

#include "lib/loop/table.h"

/* A block is the vectors that share one test, such as that for an overflow. */
enum {
    BLOCK_VECTORS = 4,
    BLOCK_BYTES = BLOCK_VECTORS * VEC_BYTES
};

/* For a loop of a constant few turns; and for one whose step is only a few instructions. */
#define UNROLLED _Pragma("GCC unroll 8")
#if VEC_BYTES > 16
#define PARTLY_UNROLLED _Pragma("GCC unroll 4")
#else
#define PARTLY_UNROLLED _Pragma("GCC unroll 2")
#endif

/* Opens the definition of a kernel. */
#define KERNEL(name) TIER_TARGET static progress name(const job *j)

/* A job's arrays, copied so that a store need not be taken to change them. */
typedef struct {
    uint8_t *out, *second_out, *overflow;
    const uint8_t *a, *b, *c;
    size_t b_mask; /* for offsets into b: all ones, or 0 where one block serves for all */
} arrays;

INLINE arrays arrays_of(const job *j) {
    return (arrays){j->out, j->second_out, j->overflow, j->a, j->b, j->c, SIZE_MAX};
}

/* For a kernel that also serves a call with one b, of which it then reads a block of copies. */
INLINE arrays arrays_or_one_b(const job *j, vec copies[BLOCK_VECTORS], unsigned lane) {
    arrays r = arrays_of(j);
    if (!r.b) {
        vec b = v_splat(j->number, lane);
        UNROLLED
        for (size_t i = 0; i < BLOCK_VECTORS; i++)
            copies[i] = b;
        r.b = (const uint8_t *)copies;
        r.b_mask = 0;
    }
    return r;
}

/* Vector i of the block at `at`. */
INLINE vec load_a(arrays r, size_t at, size_t i) {
    return v_load(r.a + at + i * VEC_BYTES);
}

INLINE vec load_b(arrays r, size_t at, size_t i) {
    return v_load(r.b + (at & r.b_mask) + i * VEC_BYTES);
}

INLINE vec load_c(arrays r, size_t at, size_t i) {
    return v_load(r.c + at + i * VEC_BYTES);
}

INLINE void store_block(arrays r, size_t at, const vec values[BLOCK_VECTORS]) {
    UNROLLED
    for (size_t i = 0; i < BLOCK_VECTORS; i++)
        v_store(r.out + at + i * VEC_BYTES, values[i]);
}

/* The bytes of a job's whole vectors, and of its whole blocks, where an element has `size`. */
INLINE size_t whole_vectors(const job *j, size_t size) {
    return j->n * size / VEC_BYTES * VEC_BYTES;
}

INLINE size_t whole_blocks(const job *j, size_t size) {
    return j->n * size / BLOCK_BYTES * BLOCK_BYTES;
}

/* The whole vectors that a tally can count, with one mask of 8-bit lanes or two wider for each. */
INLINE size_t countable_vectors(const job *j, size_t size, unsigned lane) {
    size_t bytes = whole_vectors(j, size), most = (size_t)(lane == 8 ? 126 : 16000) * VEC_BYTES;
    return bytes < most || VEC_HAS_MASKS ? bytes : most;
}

#endif
