/*
 * The divide's pulses (lib/arith/pulse.h) in vectors. They are right for any lane, so a block with
 * an overflow in it runs here whole. Its vectors go side by side, since one alone would wait on
 * its own latency and take as long.
 */
#ifndef MDU_LIB_KERNELS_OVERFLOW_H
#define MDU_LIB_KERNELS_OVERFLOW_H

#include "lib/kernels/walk.h"

/* Shifts Y:Z left, then subtracts X where it fits. At 24 bits Z is kept in the lane's top. */
INLINE vec_pair shift_and_subtract(vec_pair path, vec x, unsigned bits) {
    unsigned lane = lane_bits(bits);
    vec y = v_inc_if(v_negative(path.z, lane), v_add(path.y, path.y, lane), lane);
    vmask subtract = v_ge(y, x, lane);
    if (bits == lane)
        subtract = mask_or(subtract, v_negative(path.y, lane));
    return (vec_pair){v_trim(v_sub_if(subtract, y, x, lane), bits),
                      v_inc_if(subtract, v_add(path.z, path.z, lane), lane)};
}

INLINE size_t pulse_vectors(operands a, size_t at, size_t size, unsigned bits) {
    unsigned lane = lane_bits(bits);
    vec x[BLOCK_VECTORS];
    vec_pair path[BLOCK_VECTORS];
    size_t overflows = 0;
    UNROLL_BLOCK
    for (size_t i = 0; i < BLOCK_VECTORS; i++) {
        size_t from = at + i * VEC_BYTES;
        x[i] = path[i].y = path[i].z = V_ZERO;
        if (from >= size)
            continue;
        size_t bytes = part_bytes(from, 0, size);
        x[i] = v_trim(a.by ? v_splat(a.fixed_x, lane) : v_load_part(a.x + from, bytes), bits);
        vec y = v_trim(load_input(a.y, from, bytes), bits);
        vmask overflow = v_ge(y, x[i], lane);
        path[i].y = v_sub_if(overflow, y, x[i], lane);
        path[i].z = v_shl(v_load_part(a.z + from, bytes), lane - bits, lane);
        overflows += v_store_flags(a.overflow ? a.overflow + from / (lane / 8) : NULL, overflow,
                                   bytes / (lane / 8), lane);
    }
    for (unsigned pulse = 0; pulse < bits; pulse++) {
        UNROLL_BLOCK
        for (size_t i = 0; i < BLOCK_VECTORS; i++)
            path[i] = shift_and_subtract(path[i], x[i], bits);
    }
    UNROLL_BLOCK
    for (size_t i = 0; i < BLOCK_VECTORS; i++) {
        size_t to = at + i * VEC_BYTES;
        if (to < size)
            store_pair(a, to, path[i], part_bytes(to, 0, size));
    }
    return overflows;
}

/* Divides the bytes from `at` up to `end`, a block at most. Returns how many overflowed. */
__attribute__((noinline)) static size_t pulse_block(const operands *a, size_t at, size_t end,
                                                    unsigned bits) {
    return bits == 8    ? pulse_vectors(*a, at, end, 8)
           : bits == 16 ? pulse_vectors(*a, at, end, 16)
           : bits == 24 ? pulse_vectors(*a, at, end, 24)
                        : pulse_vectors(*a, at, end, 32);
}

#endif
