/* Y:Z = X * Z + Y in vectors. All of it is integer arithmetic, and so exact. */
#ifndef MDU_LIB_BATCH_PRODUCTS_PER_TIER_H
#define MDU_LIB_BATCH_PRODUCTS_PER_TIER_H

#include "lib/batch/element.h"

/* The MDU's Y and Z. */
typedef struct {
    vec y, z;
} vec_pair;

/* Double-width results of the even and the odd lanes, split into high and low halves. */
INLINE vec_pair split_halves(vec even, vec odd, unsigned lane) {
    return (vec_pair){v_join_odd(even, odd, lane), v_join_even(even, odd, lane)};
}

INLINE vec_pair multiply8(vec x, vec z, vec y) {
    vec low = v_splat(0xFF, 16);
    vec even = v_add(v_mullo(x & low, z & low, 16), y & low, 16);
    vec odd = v_add(v_mullo(v_shr(x, 8, 16), v_shr(z, 8, 16), 16), v_shr(y, 8, 16), 16);
    return split_halves(even, odd, 8);
}

INLINE vec_pair multiply16(vec x, vec z, vec y, bool adds) {
    vec low = v_add(v_mullo(x, z, 16), y, 16), high = v_mulhi16(x, z, false);
    return (vec_pair){adds ? v_inc_if(v_below(low, y, 16), high, 16) : high, low};
}

/*
 * Each 64 bits of y hold two lanes, y_odd * 2^32 + y_even, and odd_y holds y_odd * 2^32 + y_odd.
 * Adding those whole needs no mask, and makes every sum x * z + y + y_odd * 2^32, modulo 2^64. So
 * y_odd is then subtracted from every high half.
 */
INLINE vec_pair multiply32(vec x, vec z, vec y, bool adds) {
    vec odd_y = adds ? v_odd_twice(y) : V_ZERO;
    vec_pair sum = split_halves(v_mul_even(x, z, false) + y,
                                v_mul_even(v_odd_twice(x), v_odd_twice(z), false) + odd_y, 32);
    return (vec_pair){v_sub(sum.y, odd_y, 32), sum.z};
}

/* 256 X * Z + 256 Y is 256 times the result, so its high 32 bits are the result's high 24. */
INLINE vec_pair multiply24(vec x, vec z, vec y, bool adds) {
    vec_pair result = multiply32(v_shl(x, 8, 32), v_trim(z, 24), v_shl(y, 8, 32), adds);
    return (vec_pair){result.y, v_shr(result.z, 8, 32)};
}

/* Without `adds`, y is 0. */
INLINE vec_pair multiply(vec x, vec z, vec y, bool adds, unsigned bits) {
    return bits == 8    ? multiply8(x, z, y)
           : bits == 16 ? multiply16(x, z, y, adds)
           : bits == 24 ? multiply24(x, z, y, adds)
                        : multiply32(x, z, y, adds);
}

/* Only the low half of the result, which is the new Z. */
INLINE vec multiply_low(vec x, vec z, vec y, unsigned bits) {
    unsigned lane = lane_bits(bits);
    if (bits > 8)
        return v_trim(v_add(v_mullo(x, z, lane), y, lane), bits);
    vec odd = v_mullo(v_shr(x, 8, 16), z & v_splat(0xFF00, 16), 16);
    return v_add((v_mullo(x, z, 16) & v_splat(0xFF, 16)) | odd, y, 8);
}

#endif
