/* The corners and the draws of an input that is a float. */
#include "base/mix.h"
#include "verify/call/order.h"

unsigned mdu_float_corners(uint64_t *corners, mdu_format f) {
    uint64_t unit = (uint64_t)1 << f.fraction_bits, one = (uint64_t)mdu_float_bias(f) * unit;
    uint64_t sign = unit << f.exponent_bits, infinity = sign - unit, span = f.fraction_bits * unit;
    // clang-format off
    const uint64_t sizes[] = {
        0, one, infinity - 1, infinity, infinity + unit / 2, unit, 1, unit - 1, one + 1, one - 1,
        one + unit, one - unit, one + unit / 2, one + unit - 1, one + unit + unit / 2, unit + 1,
        one + span, one + span + unit, one - span, one - span - unit, one - span - unit + 1,
        infinity - unit, infinity - unit - 1, infinity - span - 2 * unit, infinity + 1, sign - 1,
        unit / 2, 2, 3, 2 * unit, one / 2 & ~(unit - 1), (one + one / 2 + unit) & ~(unit - 1),
        one + 3 * unit + unit / 4, one + (unit - 1) / 3};
    // clang-format on
    _Static_assert(2 * sizeof sizes / sizeof *sizes <= MDU_MAX_FLOAT_CORNERS, "there is room");
    unsigned count = 0;
    for (; count < 2 * sizeof sizes / sizeof *sizes; count++)
        corners[count] = (sizes[count / 2] & (sign - 1)) | (count % 2 ? sign : 0);
    return count;
}

static inline uint64_t either(uint64_t first, uint64_t a, uint64_t b) {
    return b ^ ((a ^ b) & (0 - first));
}

/* Half of the exponents are any, a quarter near 1.0, and a quarter near the ends. */
static inline uint64_t draw_exponent(uint64_t random, mdu_format f) {
    uint64_t near =
        (random >> 3 & 31) - 16 + either(random >> 1 & 1, (uint64_t)mdu_float_bias(f), 0);
    return either(random & 1, random >> 3,
                  either(random >> 1 & 1 || random >> 2 & 1, near, (random >> 3 & 3) - 1));
}

/*
 * Half of the fractions are any; the others end in a run of zeros or ones, which makes ties and
 * carries, or begin with zeros. Behind the first float, half of the exponents lie near its own, and
 * half of those fractions begin as its own does, so that a difference cancels.
 */
static inline uint64_t draw(mdu_format f, uint64_t key, uint64_t leaders_key, uint32_t lane) {
    uint64_t own = mdu_mix(key, lane), choice = mdu_mix(~key, lane);
    uint64_t all = ((uint64_t)1 << f.fraction_bits) - 1;
    uint64_t cut = (choice >> 16 & 0xFFFF) * (f.fraction_bits + 1U) >> 16, low = all >> cut;
    uint64_t shaped =
        either(choice >> 33 & 1, own & ~low, either(choice >> 34 & 1, own | low, own & low));
    uint64_t fraction = either(choice >> 32 & 1, own, shaped), exponent = draw_exponent(choice, f);
    if (key != leaders_key) {
        uint64_t distance = (choice >> 48) * (f.fraction_bits + 4U) >> 16 >> (choice >> 35 & 1) * 3;
        uint64_t near = draw_exponent(mdu_mix(~leaders_key, lane), f) +
                        either(choice >> 36 & 1, distance, 0 - distance);
        exponent = either(choice >> 37 & 1, near, exponent);
        fraction = either(choice >> 37 & choice >> 35 & choice >> 38 & 1,
                          (mdu_mix(leaders_key, lane) & ~low) | (own & low), fraction);
    }
    exponent &= ((uint64_t)1 << f.exponent_bits) - 1;
    return (own >> 63 << f.exponent_bits | exponent) << f.fraction_bits | (fraction & all);
}

void mdu_order_draw_floats(uint64_t *bits, const mdu_order *order, unsigned input, uint64_t index,
                           unsigned count) {
    const mdu_axis *axis = &order->axes[input];
    unsigned leader = 0;
    while (order->axes[leader].format.kind != MDU_AS_FLOAT)
        leader++;
    uint64_t key = mdu_order_draw_key(order, index / MDU_BLOCK, input);
    uint64_t leaders_key = mdu_order_draw_key(order, index / MDU_BLOCK, leader);
    uint64_t low = mdu_wide_low(axis->low), last = mdu_wide_low(axis->last);
    for (unsigned i = 0; i < count; i++) {
        uint64_t offset =
            draw(axis->format, key, leaders_key, (uint32_t)(index % MDU_BLOCK) + i) - low;
        bits[i] = low + (offset > last ? mdu_mix(key, offset) % (last + 1) : offset);
    }
}
