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

/* The largest remainder that leaves the quotient's magnitude as it is. Not for ZERO. */
INLINE vec most_dropped(vec quotient, vec x, vec sign, unsigned lane, mdu_round round) {
    if (round == MDU_ROUND_FLOOR)
        return ~sign;
    vec one = v_splat(1, lane);
    vec tie_outward = round == MDU_ROUND_HALF_UP     ? one & ~sign
                      : round == MDU_ROUND_HALF_EVEN ? one & quotient
                                                     : one;
    return v_shr(v_sub(x, tie_outward, lane), 1, lane);
}

INLINE vec round_quotient(vec_pair divided, vec x, vec sign, unsigned lane, mdu_round round) {
    if (round == MDU_ROUND_ZERO)
        return divided.z;
    vec most = most_dropped(divided.z, x, sign, lane, round);
    return v_inc_if(v_below(most, divided.y, lane), divided.z, lane);
}

INLINE fitted_lanes divide_and_fit(vec a, vec b, fixed_options options, mdu_qtype type,
                                   mdu_round round) {
    unsigned bits = type_bits(type), lane = type_lane(type);
    a = extend(a, type);
    b = extend(b, type);
    vec sign = sign_of_result(a, b, type), x = type_signed(type) ? v_abs(b, lane) : b;
    vec_pair n =
        scaled_dividend(type_signed(type) ? v_abs(a, lane) : a, frac_bits_of(options), bits);
    vmask overflow = v_ge(n.y, x, lane), misfit = overflow;
    x = v_max(x, v_splat(1, lane), lane);
    /* Y modulo X leaves the quotient's low W bits as they are, and only wrapping needs those. */
    if (!saturates(options) && mask_any(overflow))
        n.y = divide(V_ZERO, n.y, x, bits).y;
    else
        n.y = v_sub_if(overflow, n.y, n.y, lane);
    vec size = round_quotient(divide(n.y, n.z, x, bits), x, sign, lane, round);
    if (type_signed(type))
        misfit =
            mask_or(misfit, v_below(v_sub(v_splat(type_max(type), lane), sign, lane), size, lane));
    vec value = extend(v_sub(size ^ sign, sign, lane), type);
    vec limit = v_select(v_equal(a, V_ZERO, lane), V_ZERO, limit_lanes(sign, type), lane);
    vmask limited = saturates(options) ? misfit : v_equal(b, V_ZERO, lane);
    return (fitted_lanes){v_select(limited, limit, value, lane), misfit};
}

/* Half of the lanes, times 2^exponent: laid into the mantissa of a power of two, less that power.
 */
INLINE vecd to_doubles(vec a, bool high, unsigned exponent) {
    vec words = v_splat((1023 + 52 + exponent) << 20, 32);
    vec laid = high ? v_zip_high(a, words, 32) : v_zip_low(a, words, 32);
    return vd_add((vecd)laid, -(vecd)(words << 32));
}

INLINE vec estimate_quotient(vec size, vec x, unsigned frac_bits, bool high, bool nearest) {
    vecd quotient = vd_divide(to_doubles(size, high, frac_bits), to_doubles(x, high, 0));
    return nearest ? (vec)vd_add(quotient, vd_splat(0x1p52)) : vd_floor(quotient);
}

/* Lanes whose quotient may not fit, or whose X is too large for divide_hopefully. */
INLINE vmask doubtful_lanes(vec size, vec x, unsigned frac_bits, mdu_qtype type) {
    int room = (int)(type_bits(type) - frac_bits) - type_signed(type);
    vec y = v_shr(size, room < 0 ? 0 : room > 31 ? 31 : (unsigned)room, 32);
    vmask doubtful = v_ge(y, v_shr(x, type_signed(type) && room < 0, 32), 32);
    return type == MDU_QTYPE_U32 ? mask_or(doubtful, v_ge(x, v_splat(0xFE000000, 32), 32))
                                 : doubtful;
}

/*
 * For 32-bit lanes that fit, one correction both mends the estimate and rounds. The doubles give
 * the quotient t to within 2^-9. The estimate is floor(t) where the rounded result steps at the
 * halves, and the nearest integer where it steps at whole numbers. So one step only is in question,
 * and the exact remainder lies within X (1/2 + 2^-9) of it: 32 bits tell on which side, unless X
 * is nearly 2^32. Any bit of the alarm counts.
 */
INLINE hopeful_lanes divide_hopefully(vec a, vec b, unsigned f, mdu_qtype type, mdu_round round) {
    bool is_signed = type_signed(type), directed = round <= MDU_ROUND_FLOOR;
    a = extend(a, type);
    b = extend(b, type);
    vec size = is_signed ? v_abs(a, 32) : a, x = is_signed ? v_abs(b, 32) : b;
    vec sign = sign_of_result(a, b, type);
    vmask doubtful = doubtful_lanes(size, x, f, type);
    x = v_max(x, v_splat(1, 32), 32);
    vec quotient = v_even32(estimate_quotient(size, x, f, false, directed),
                            estimate_quotient(size, x, f, true, directed));
    vec remainder =
        v_sub(v_mullo(size, v_splat(UINT64_C(1) << f, 32), 32), v_mullo(quotient, x, 32), 32);
    if (directed) {
        vec outward = round == MDU_ROUND_FLOOR ? sign : V_ZERO;
        quotient =
            v_add(v_sub(quotient, outward, 32), v_sign(v_add(remainder, outward, 32), 32), 32);
    } else {
        vec spare = v_sub(most_dropped(quotient, x, sign, 32, round), remainder, 32);
        quotient = v_sub(quotient, v_sign(spare, 32), 32);
    }
    return (hopeful_lanes){is_signed ? v_give_sign(quotient, a, b, 32) : quotient,
                           v_inc_if(doubtful, V_ZERO, 32)};
}

#endif
