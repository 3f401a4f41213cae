/* Y:Z / X in vectors with one X for all lanes, and Y < X. The names are those of divide.h. */
#ifndef MDU_LIB_KERNELS_DIVIDE_BY_H
#define MDU_LIB_KERNELS_DIVIDE_BY_H

#include "lib/kernels/divide.h"

typedef enum {
    EACH_X,  /* no fixed divisor */
    FIXED_X, /* any but a power of two; 0 overflows every lane, and never gets here */
    POWER_OF_TWO
} divisor_form;

typedef struct {
    vec x;
    unsigned log2;
    vec multiplier, increment; /* 8 and 16 bits */
    vecf reciprocal24;
    vecd reciprocal32;
} fixed_divisor;

/*
 * 8 and 16 bits need no correction: q = (n + i) m >> k, with k = 2W + floor(log2 X). Of the two
 * roundings of 2^k / X, the nearer m leaves |m X - 2^k| <= X / 2 < 2^(k - 2W), and so errs by under
 * 1 / X for any n + i <= 2^2W. Rounded up it serves with i = 0, rounded down with i = 1; n + 1
 * cannot wrap, since Y < X. The wider forms are those of divide.h, with the reciprocal kept.
 */
INLINE fixed_divisor prepare_divisor(uint32_t x, unsigned bits, divisor_form form) {
    fixed_divisor d = {.x = v_splat(x, lane_bits(bits))};
    if (form == EACH_X || !x)
        return d;
    d.log2 = 31 - (unsigned)__builtin_clz(x);
    if (form == POWER_OF_TWO)
        return d;
    if (bits <= 16) {
        uint64_t power = UINT64_C(1) << (2 * bits + d.log2);
        bool down = power % x <= x / 2;
        d.multiplier = v_splat(power / x + !down, 2 * bits);
        d.increment = v_splat(down, 2 * bits);
    } else if (bits == 24) {
        d.reciprocal24 = vf_reciprocal(vf_from_small(d.x));
    } else {
        d.reciprocal32 = vd_divide(vd_splat(1), raised_divisor(v_splat(x, 64)));
    }
    return d;
}

INLINE vec_pair divide8_wide_by(vec n, const fixed_divisor *d) {
    vec quotient = v_shr(v_mulhi16(v_add(n, d->increment, 16), d->multiplier), d->log2, 16);
    return (vec_pair){v_sub(n, v_mullo(quotient, v_shr(d->x, 8, 16), 16), 16), quotient};
}

INLINE vec_pair divide8_by(vec y, vec z, const fixed_divisor *d) {
    vec_pair low = divide8_wide_by(v_zip_low(z, y, 8), d);
    vec_pair high = divide8_wide_by(v_zip_high(z, y, 8), d);
    return (vec_pair){v_narrow(low.y, high.y, 8), v_narrow(low.z, high.z, 8)};
}

INLINE vec_pair divide16_by(vec y, vec z, const fixed_divisor *d) {
    vec low = v_add(v_zip_low(z, y, 16), d->increment, 32);
    vec high = v_add(v_zip_high(z, y, 16), d->increment, 32);
    vec m = d->multiplier;
    vec even = v_odd32(v_mul_even(low, m), v_mul_even(high, m));
    vec odd = v_odd32(v_mul_even(low >> 32, m), v_mul_even(high >> 32, m));
    vec quotient = v_join_even(v_shr(even, d->log2, 32), v_shr(odd, d->log2, 32), 16);
    return (vec_pair){v_sub(z, v_mullo(quotient, d->x, 16), 16), quotient};
}

INLINE vec_pair divide32_wide_by(vec n, const fixed_divisor *d) {
    return finish32(n, d->x >> 32, vd_mul(vd_from_unsigned(n), d->reciprocal32));
}

/* With X = 1, Y is 0 and any shift of it will do. */
INLINE vec_pair divide_by_power(vec y, vec z, const fixed_divisor *d, unsigned bits) {
    unsigned lane = lane_bits(bits);
    return (vec_pair){z & v_sub(d->x, v_splat(1, lane), lane),
                      v_shl(y, (bits - d->log2) % lane, lane) | v_shr(z, d->log2, lane)};
}

INLINE vec_pair divide_by(vec y, vec z, const fixed_divisor *d, unsigned bits, divisor_form form) {
    if (form == POWER_OF_TWO)
        return divide_by_power(y, z, d, bits);
    return bits == 8    ? divide8_by(y, z, d)
           : bits == 16 ? divide16_by(y, z, d)
           : bits == 24 ? divide24(y, z, d->x, d->reciprocal24)
                        : narrow32(divide32_wide_by(v_zip_low(z, y, 32), d),
                                   divide32_wide_by(v_zip_high(z, y, 32), d));
}

#endif
