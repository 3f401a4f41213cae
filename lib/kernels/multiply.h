/* Y:Z = X * Z + Y in vectors. All of it is integer arithmetic, and so exact. */
#ifndef MDU_LIB_KERNELS_MULTIPLY_H
#define MDU_LIB_KERNELS_MULTIPLY_H

#include "lib/kernels/walk.h"

/* Double-width results of the even and the odd lanes, parted into high and low halves. */
INLINE vec_pair split_halves(vec even, vec odd, unsigned lane) {
    return (vec_pair){v_join_odd(even, odd, lane), v_join_even(even, odd, lane)};
}

INLINE vec_pair add_low(vec_pair product, vec y, unsigned lane) {
    vec low = v_add(product.z, y, lane);
    return (vec_pair){v_inc_if(v_below(low, y, lane), product.y, lane), low};
}

INLINE vec_pair multiply8(vec x, vec z, vec y) {
    vec low = v_splat(0xFF, 16);
    vec even = v_add(v_mullo(x & low, z & low, 16), y & low, 16);
    vec odd = v_add(v_mullo(v_shr(x, 8, 16), v_shr(z, 8, 16), 16), v_shr(y, 8, 16), 16);
    return split_halves(even, odd, 8);
}

INLINE vec_pair multiply16(vec x, vec z, vec y) {
    return add_low((vec_pair){v_mulhi16(x, z), v_mullo(x, z, 16)}, y, 16);
}

/* Each product takes its Y with the odd lane's Y above it, which then comes off the high halves. */
INLINE vec_pair multiply32(vec x, vec z, vec y) {
    vec odd_y = v_odd_twice(y);
    vec_pair sum =
        split_halves(v_mul_even(x, z) + y, v_mul_even(v_odd_twice(x), v_odd_twice(z)) + odd_y, 32);
    return (vec_pair){v_sub(sum.y, odd_y, 32), sum.z};
}

/* With X and Y times 256, the halves part at bit 24 of the true result. */
INLINE vec_pair multiply24(vec x, vec z, vec y) {
    vec_pair result = multiply32(v_shl(x, 8, 32), v_trim(z, 24), v_shl(y, 8, 32));
    return (vec_pair){result.y, v_shr(result.z, 8, 32)};
}

INLINE vec_pair multiply(vec x, vec z, vec y, unsigned bits) {
    return bits == 8    ? multiply8(x, z, y)
           : bits == 16 ? multiply16(x, z, y)
           : bits == 24 ? multiply24(x, z, y)
                        : multiply32(x, z, y);
}

INLINE void multiply_part(operands a, vec fixed_x, size_t at, size_t bytes, unsigned bits) {
    vec x = a.by ? fixed_x : v_load_part(a.x + at, bytes);
    vec z = v_load_part(a.z + at, bytes);
    store_pair(a, at, multiply(x, z, load_input(a.y, at, bytes), bits), bytes);
}

INLINE size_t multiply_blocks(operands a, vec fixed_x, size_t at, size_t size, unsigned bits,
                              bool usual) {
    vec scratch[BLOCK_VECTORS];
    for (size_t last = size - BLOCK_BYTES; at <= last; at += BLOCK_BYTES) {
        const uint8_t *y = usual ? a.y + at : input_block(a.y, at);
        uint8_t *y_out = usual ? a.y_out + at : output_block(a.y_out, at, scratch);
        uint8_t *z_out = usual ? a.z_out + at : output_block(a.z_out, at, scratch);
        UNROLL_BLOCK
        for (size_t i = 0; i < BLOCK_BYTES; i += VEC_BYTES) {
            vec x = a.by ? fixed_x : v_load(a.x + at + i), z = v_load(a.z + at + i);
            if (bits < 32 || VEC_HAS_MASKS) { /* else a second load gives the odd lanes for free */
                x = a.by ? x : v_opaque(x);
                z = v_opaque(z);
            }
            vec_pair result = multiply(x, z, v_opaque(v_load(y + i)), bits);
            v_store(y_out + i, result.y);
            v_store(z_out + i, result.z);
        }
    }
    return at;
}

INLINE void multiply_from(operands a, size_t at, size_t size, unsigned bits) {
    size_t head = head_bytes(a.z_out ? a.z_out : a.y_out, size);
    vec fixed_x = v_splat(a.fixed_x, lane_bits(bits));
    while (at < size) {
        if (at >= head && size - at >= BLOCK_BYTES) {
            at = multiply_blocks(a, fixed_x, at, size, bits, false);
        } else {
            size_t bytes = part_bytes(at, head, size);
            multiply_part(a, fixed_x, at, bytes, bits);
            at += bytes;
        }
    }
}

INLINE void multiply_any_width(operands a, size_t at, size_t size, unsigned bits) {
    if (bits == 8)
        multiply_from(a, at, size, 8);
    else if (bits == 16)
        multiply_from(a, at, size, 16);
    else if (bits == 24)
        multiply_from(a, at, size, 24);
    else
        multiply_from(a, at, size, 32);
}

/* Apart, since its frame alone would show in the time of 1,024 narrow elements. */
__attribute__((noinline)) static void multiply_rest(const operands *a, size_t at, size_t size,
                                                    unsigned bits) {
    operands copy = *a;
    if (copy.by) {
        multiply_any_width(copy, at, size, bits);
    } else {
        copy.fixed_x = 0;
        multiply_any_width(copy, at, size, bits);
    }
}

INLINE void multiply_arrays(operands a, size_t n, unsigned bits) {
    size_t size = n * (lane_bits(bits) / 8), at = 0;
    if (is_usual(a, size))
        at = multiply_blocks(a, v_splat(a.fixed_x, lane_bits(bits)), 0, size, bits, true);
    if (at < size) {
        operands copy = a; /* so that `a` itself can stay in registers */
        multiply_rest(&copy, at, size, bits);
    }
}

#endif
