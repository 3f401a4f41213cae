/*
 * How the vector kernels cross their arrays: whole blocks of a few vectors, and single vectors,
 * whole or not, before and after them. Offsets and lengths are in bytes.
 */
#ifndef MDU_LIB_KERNELS_WALK_H
#define MDU_LIB_KERNELS_WALK_H

#include "lib/kernels/simd/vector.h"

enum {
    BLOCK_VECTORS = 4,
    BLOCK_BYTES = BLOCK_VECTORS * VEC_BYTES,
    ALIGN_FROM_BYTES = 16 * VEC_BYTES /* shorter arrays do not repay an extra part vector */
};
#define UNROLL_BLOCK _Pragma("GCC unroll 4")

typedef struct {
    vec y, z;
} vec_pair;

/* A block of a NULL array is a block of zeros, or of scratch: the loops then need no branch. */
INLINE const uint8_t *input_block(const uint8_t *array, size_t at) {
    static const vec zeros[BLOCK_VECTORS];
    return array ? array + at : (const uint8_t *)zeros;
}

INLINE uint8_t *output_block(uint8_t *array, size_t at, vec scratch[BLOCK_VECTORS]) {
    return array ? array + at : (uint8_t *)scratch;
}

/* The bytes to take first so that no later store to `array` straddles two cache lines. */
INLINE size_t head_bytes(const void *array, size_t size) {
    return size >= ALIGN_FROM_BYTES ? -(uintptr_t)array % VEC_BYTES : 0;
}

/* The usual call starts with a loop that asks nothing about its arrays. */
INLINE bool is_usual(operands a, size_t size) {
    return a.y && a.y_out && a.z_out && size >= BLOCK_BYTES && !head_bytes(a.z_out, size);
}

/* The length of the single vector at `at`. */
INLINE size_t part_bytes(size_t at, size_t head, size_t size) {
    size_t left = (at < head ? head : size) - at;
    return left < VEC_BYTES ? left : VEC_BYTES;
}

INLINE vec load_input(const uint8_t *array, size_t at, size_t bytes) {
    return array ? v_load_part(array + at, bytes) : V_ZERO;
}

INLINE void store_pair(operands a, size_t at, vec_pair result, size_t bytes) {
    if (a.y_out)
        v_store_part(a.y_out + at, result.y, bytes);
    if (a.z_out)
        v_store_part(a.z_out + at, result.z, bytes);
}

#endif
