/*
 * a * 2^f / b in vectors. The integer kernel divides Y:Z = |a| * 2^f by X = |b|, and its exact
 * remainder decides the rounding. A quotient below 2^W is at most 2^W - 1 (it is below |a| if
 * X > 2^f, and else short of 2^W by a multiple of 2^f / X), so rounding never carries out of a
 * lane.
 */
#ifndef MDU_LIB_FIXED_DIVIDE_H
#define MDU_LIB_FIXED_DIVIDE_H

#include "lib/fixed/lanes.h"
#include "lib/kernels/divide.h"

/* Two shifts each, since the count may be the lane's whole width. */
INLINE vec_pair scaled_dividend(vec size, unsigned frac_bits, unsigned bits) {
    unsigned lane = lane_bits(bits), rest = bits - frac_bits;
    vec y = v_shr(v_shr(size, rest / 2, lane), rest - rest / 2, lane);
    vec z = v_shl(v_shl(size, frac_bits / 2, lane), frac_bits - frac_bits / 2, lane);
    return (vec_pair){y, v_trim(z, bits)};
}

INLINE vec round_quotient(vec_pair divided, vec x, vec sign, unsigned lane, mdu_round round) {
    if (round == MDU_ROUND_ZERO)
        return divided.z;
    vec one = v_splat(1, lane);
    vec tie_outward = round == MDU_ROUND_HALF_UP     ? one & ~sign
                      : round == MDU_ROUND_HALF_EVEN ? one & divided.z
                                                     : one;
    vec most_dropped =
        round == MDU_ROUND_FLOOR ? ~sign : v_shr(v_sub(x, tie_outward, lane), 1, lane);
    return v_inc_if(v_below(most_dropped, divided.y, lane), divided.z, lane);
}

INLINE fitted_lanes divide_and_fit(vec a, vec b, fixed_options options, mdu_qtype type,
                                   mdu_round round) {
    unsigned bits = type_bits(type), lane = type_lane(type);
    a = extend(a, type);
    b = extend(b, type);
    vec sign = sign_of_result(a, b, type), x = type_signed(type) ? v_abs(b, lane) : b;
    vec_pair n = scaled_dividend(type_signed(type) ? v_abs(a, lane) : a, options.frac_bits, bits);
    vmask overflow = v_ge(n.y, x, lane), misfit = overflow;
    x = v_max(x, v_splat(1, lane), lane);
    /* Y modulo X leaves the quotient's low W bits as they are, and only wrapping needs those. */
    if (!options.saturate && mask_any(overflow))
        n.y = divide(V_ZERO, n.y, x, bits).y;
    else
        n.y = v_sub_if(overflow, n.y, n.y, lane);
    vec size = round_quotient(divide(n.y, n.z, x, bits), x, sign, lane, round);
    if (type_signed(type))
        misfit =
            mask_or(misfit, v_below(v_sub(v_splat(type_max(type), lane), sign, lane), size, lane));
    vec value = extend(v_sub(size ^ sign, sign, lane), type);
    vec limit = v_select(v_equal(a, V_ZERO, lane), V_ZERO, limit_lanes(sign, type), lane);
    vmask limited = options.saturate ? misfit : v_equal(b, V_ZERO, lane);
    return (fitted_lanes){v_select(limited, limit, value, lane), misfit};
}

#endif
