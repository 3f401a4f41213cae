/* The corners and the draws of an input that is a float. */
#include "base/mix.h"
#include "verify/call/order.h"

enum {
    /* The calls that are aimed at edges add 3% to a sample, and less to a large one. */
    INPUTS_PER_EDGE = 32,
    MAX_EDGES = 1 << 18
};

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

/* The number of the first input from `n` on that is a float, or the count of inputs. */
static unsigned next_float(const mdu_order *order, unsigned n) {
    while (n < order->axis_count && order->axes[n].format.kind != MDU_AS_FLOAT)
        n++;
    return n;
}

uint64_t mdu_edges_before(const mdu_order *order, uint64_t index) {
    if (order->exhaustive || order->aim.kind || next_float(order, 0) == order->axis_count)
        return 0;
    uint64_t stride = order->total / MAX_EDGES;
    stride = stride > INPUTS_PER_EDGE ? stride : INPUTS_PER_EDGE;
    return (index + stride - 1) / stride;
}

/* The format is that of the first output that is a float, or else that of the first input. */
void mdu_order_aim_at_edges(mdu_order *order, const mdu_contract *contract) {
    order->corner_count = 0;
    order->seed = ~order->seed;
    order->aim = order->axes[next_float(order, 0)].format;
    for (unsigned n = mdu_cycles_variable(contract); n-- > contract->input_count;)
        if (contract->variables[n].format.kind == MDU_AS_FLOAT)
            order->aim = contract->variables[n].format;
}

/*
 * A result that is hard to round: on or beside a tie, or just below a power of two, where rounding
 * up carries. Its exponent is near `like`, or any, or at either end of the format.
 */
static double draw_edge(mdu_format f, uint64_t random, double like) {
    static const double distances[] = {0.5, 0.25, 0.5, 0}; /* in units of the last place */
    int bias = (int)mdu_float_bias(f), least = 1 - bias, any = (int)(random >> 16 & 0xFFFF);
    int near = mdu_real_is_finite(like) && like != 0 ? ilogb(like) + 1 - any % 3 : 0;
    const int exponents[] = {near,
                             near,
                             least + any % (2 * bias),
                             least + any % (2 * bias),
                             bias,
                             least,
                             least - 1,
                             least - 1 - any % (f.fraction_bits + 1)};
    int exponent = exponents[random & 7];
    double unit = ldexp(1, (exponent > least ? exponent : least) - f.fraction_bits);
    double below = random >> 3 & 1 ? 0 : (double)(mdu_mix(random, 0) >> 11) * 0x1p-53;
    double units = ceil(ldexp(2 - below, exponent - ilogb(unit))) - distances[random >> 4 & 3];
    return (random >> 6 & 1 ? -units : units) * unit;
}

/*
 * The operand with which an operation gives such a result, or one of its neighbours. The contract
 * may state the operation in any way, or not at all, so each of the usual ones gets its share.
 */
static uint64_t draw_aimed(mdu_format f, mdu_format aim, uint64_t random, const double *first) {
    double a = first ? *first : 1, r = draw_edge(aim, random, a);
    const double alone[] = {r, r * r, 1 / r, r, r, r * r, 1 / r, r};
    const double beside[] = {r / a, r / a, r / a, a / r, a / r, r * a, r - a, a - r};
    double operand = (first ? beside : alone)[random >> 7 & 7];
    uint64_t step = random >> 10 & 1 ? 0 : (random >> 11 & 1) * 2 - 1;
    return mdu_float_encode(mdu_float_round(operand, f), f) + step;
}

static inline uint64_t into_range(const mdu_axis *axis, uint64_t key, uint64_t bits) {
    uint64_t low = mdu_wide_low(axis->low), last = mdu_wide_low(axis->last), offset = bits - low;
    return low + (offset > last ? mdu_mix(key, offset) % (last + 1) : offset);
}

void mdu_order_draw_floats(uint64_t *bits, const mdu_order *order, unsigned input, uint64_t index,
                           unsigned count) {
    unsigned leader = next_float(order, 0);
    const mdu_axis *axis = &order->axes[input], *leaders = &order->axes[leader];
    uint64_t key = mdu_order_draw_key(order, index / MDU_BLOCK, input);
    uint64_t leaders_key = mdu_order_draw_key(order, index / MDU_BLOCK, leader);
    uint32_t lane = (uint32_t)(index % MDU_BLOCK);
    bool is_alone = next_float(order, leader + 1) == order->axis_count;
    if (!order->aim.kind || (input == leader && !is_alone)) {
        for (unsigned i = 0; i < count; i++)
            bits[i] = into_range(axis, key, draw(axis->format, key, leaders_key, lane + i));
        return;
    }
    for (unsigned i = 0; i < count; i++) {
        uint64_t first = draw(leaders->format, leaders_key, leaders_key, lane + i);
        double a = mdu_float_decode(into_range(leaders, leaders_key, first), leaders->format);
        bits[i] = into_range(
            axis, key,
            draw_aimed(axis->format, order->aim, mdu_mix(key, lane + i), is_alone ? NULL : &a));
    }
}
