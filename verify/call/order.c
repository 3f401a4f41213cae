#include "verify/call/order.h"

#include "base/mix.h"
#include "base/report.h"

#include <stdlib.h>

#define DEFAULT_SAMPLES ((uint64_t)1 << 24)
#define ALWAYS_WHOLE ((uint64_t)1 << 32)
#define MAX_INDICES ((uint64_t)1 << 53)

static void init_axis(mdu_axis *axis, const mdu_variable *variable) {
    bool crosses_zero = variable->is_signed && !mdu_wide_negative(variable->high);
    axis->low = variable->low;
    axis->last = mdu_wide_subtract(variable->high, variable->low);
    axis->anchor = crosses_zero ? mdu_wide_of(0) : variable->low;
    axis->above_anchor = mdu_wide_subtract(variable->high, axis->anchor);
    axis->bits = mdu_wide_length(axis->last);
    axis->downward = crosses_zero ? 2 : 14;
    axis->format = variable->format;
    mdu_find_corners(axis);
}

/* Beyond MAX_INDICES, only that it is more. */
static uint64_t space_of(const mdu_order *order) {
    uint64_t total = 1;
    for (const mdu_axis *axis = order->axes; axis < order->axes + order->axis_count; axis++) {
        if (axis->bits > 53 || mdu_wide_low(axis->last) + 1 > MAX_INDICES / total)
            return MAX_INDICES + 1;
        total *= mdu_wide_low(axis->last) + 1;
    }
    return total;
}

/* Cuts the longest lists until every combination of what is left fits in `most`. */
static void trim_corners(mdu_order *order, uint64_t most) {
    for (;;) {
        uint64_t product = 1;
        mdu_axis *longest = NULL;
        for (mdu_axis *axis = order->axes; axis < order->axes + order->axis_count; axis++) {
            product *= product <= most ? axis->corner_count : 1;
            if (!longest || axis->corner_count >= longest->corner_count)
                longest = axis;
        }
        order->corner_count = (size_t)product;
        if (!longest || product <= most)
            return;
        longest->corner_count--;
    }
}

static uint64_t corner_ordinal(const mdu_order *order, size_t index) {
    uint64_t ordinal = 0, weight = 1;
    for (const mdu_axis *axis = order->axes; axis < order->axes + order->axis_count; axis++) {
        ordinal += weight * mdu_wide_low(axis->corners[index % axis->corner_count]);
        index /= axis->corner_count;
        weight *= mdu_wide_low(axis->last) + 1;
    }
    return ordinal;
}

/* 20 bits at a time, since there may be 2^43 blocks. */
static uint64_t product_modulo(uint64_t a, uint64_t b, uint64_t modulus) {
    uint64_t product = 0;
    for (int shift = modulus >> 32 ? 40 : -1; shift >= 0; shift -= 20)
        product = ((product << 20) + (a >> shift & 0xFFFFF) * b) % modulus;
    return modulus >> 32 ? product : a * b % modulus;
}

uint64_t mdu_order_ordinal(const mdu_order *order, uint64_t block) {
    uint64_t whole = order->total / MDU_BLOCK;
    return (block < whole ? product_modulo(block, order->stride, whole) : block) * MDU_BLOCK;
}

/* By Euclid's algorithm. The two have no common divisor. */
static uint64_t inverse_modulo(uint64_t a, uint64_t modulus) {
    int64_t rests[] = {(int64_t)modulus, (int64_t)(a % modulus)}, factors[] = {0, 1};
    unsigned i = 0;
    for (; rests[!i]; i = !i) {
        factors[i] -= rests[i] / rests[!i] * factors[!i];
        rests[i] %= rests[!i];
    }
    return (uint64_t)(factors[i] + (int64_t)modulus) % modulus;
}

uint64_t mdu_order_block_at(const mdu_order *order, uint64_t position) {
    uint64_t whole = order->total / MDU_BLOCK;
    return position < whole ? product_modulo(position, inverse_modulo(order->stride, whole), whole)
                            : position;
}

static int by_value(const void *a, const void *b) {
    uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

/* An ordinal in both lists needs no swap. The rest of the two lists pair off. */
static void pair_swaps(mdu_order *order, uint64_t *corners, uint64_t *displaced) {
    size_t count = order->corner_count, stand_ins = 0;
    for (size_t i = 0; i < count; i++) {
        corners[i] = corner_ordinal(order, i);
        displaced[i] = mdu_order_ordinal(order, i / MDU_BLOCK) + i % MDU_BLOCK;
    }
    qsort(corners, count, sizeof *corners, by_value);
    qsort(displaced, count, sizeof *displaced, by_value);
    for (size_t c = 0, d = 0; c < count || d < count;) {
        if (d == count || (c < count && corners[c] < displaced[d])) {
            order->swaps[order->swap_count++].corner = corners[c++];
        } else if (c == count || displaced[d] < corners[c]) {
            order->swaps[stand_ins++].stand_in = displaced[d++];
        } else {
            c++;
            d++;
        }
    }
}

static mdu_status arrange(mdu_order *order, const mdu_diagnostics *diagnostics) {
    /* The golden section spreads any run of visits most evenly. */
    uint64_t blocks = order->total / MDU_BLOCK;
    order->stride = blocks * 648055 >> 20 | 1;
    while (blocks && mdu_common_divisor(order->stride, blocks) != 1)
        order->stride++;
    uint64_t *lists = malloc(sizeof *lists * 2 * MDU_MAX_CORNERS);
    if (!lists)
        return mdu_out_of_memory(diagnostics);
    pair_swaps(order, lists, lists + MDU_MAX_CORNERS);
    free(lists);
    return MDU_OK;
}

mdu_status mdu_order_new(mdu_order **result, const mdu_contract *contract,
                         const mdu_verify_options *options, const mdu_diagnostics *diagnostics) {
    mdu_order *order = calloc(1, sizeof *order + contract->input_count * sizeof(mdu_axis));
    *result = order;
    if (!order)
        return mdu_out_of_memory(diagnostics);
    order->seed = options->seed;
    order->axis_count = contract->input_count;
    for (unsigned i = 0; i < order->axis_count; i++)
        init_axis(&order->axes[i], &contract->variables[i]);

    uint64_t space = order->space = space_of(order);
    order->exhaustive = !options->samples && (options->exhaustive || space <= ALWAYS_WHOLE);
    order->total = order->exhaustive  ? space
                   : options->samples ? options->samples
                                      : DEFAULT_SAMPLES;
    if (order->total > MAX_INDICES) {
        mdu_complain_at(diagnostics, contract->line, "%s passes the limit of 2^53 inputs",
                        order->exhaustive ? "an exhaustive run" : "the sample");
        return MDU_ERR_LIMIT;
    }
    uint64_t half = order->exhaustive ? MDU_MAX_CORNERS : (order->total + 1) / 2;
    trim_corners(order, half < MDU_MAX_CORNERS ? half : MDU_MAX_CORNERS);
    return order->exhaustive ? arrange(order, diagnostics) : MDU_OK;
}

const mdu_swap *mdu_order_swaps_from(const mdu_order *order, uint64_t ordinal) {
    const mdu_swap *first = order->swaps;
    for (size_t count = order->swap_count; count; count /= 2)
        if (first[count / 2].corner < ordinal)
            first += (count + 1) / 2;
    return first;
}

uint64_t mdu_order_draw_key(const mdu_order *order, uint64_t block, unsigned input) {
    return mdu_mix(mdu_mix(order->seed, 0), block * MDU_MAX_VARIABLES + input);
}

mdu_wide mdu_order_draw(const mdu_axis *axis, uint64_t key, uint32_t lane) {
    unsigned limbs = (axis->bits + 31) / 32;
    mdu_wide fraction = {{0}}, span = mdu_wide_add(axis->last, mdu_wide_of(1)), offset;
    for (unsigned i = 0; i < limbs; i++)
        fraction.limb[i] = mdu_mix32((uint32_t)key, lane + i * MDU_BLOCK);
    uint32_t random = mdu_mix32((uint32_t)(key >> 32), lane);
    mdu_wide_multiply(&offset, fraction, span);
    offset = mdu_wide_shift_right(offset, 32 * limbs + mdu_draw_shift(random, axis->bits));
    if (!(random & axis->downward))
        offset = mdu_wide_subtract(axis->last, offset);
    if (mdu_wide_compare(offset, axis->above_anchor) > 0)
        offset = mdu_wide_subtract(offset, span);
    return mdu_wide_add(axis->anchor, offset);
}

void mdu_order_values(mdu_wide *values, const mdu_order *order, uint64_t index) {
    uint64_t block = index / MDU_BLOCK, digits = index;
    bool is_corner = index < order->corner_count;
    if (!is_corner && order->exhaustive) {
        digits = mdu_order_ordinal(order, block) + index % MDU_BLOCK;
        const mdu_swap *swap = mdu_order_swaps_from(order, digits);
        if (swap < order->swaps + order->swap_count && swap->corner == digits)
            digits = swap->stand_in;
    }
    for (unsigned i = 0; i < order->axis_count; i++) {
        const mdu_axis *axis = &order->axes[i];
        if (!is_corner && !order->exhaustive && axis->format.kind == MDU_AS_FLOAT) {
            uint64_t bits;
            mdu_order_draw_floats(&bits, order, i, index, 1);
            values[i] = mdu_wide_of(bits);
            continue;
        }
        if (!is_corner && !order->exhaustive) {
            values[i] =
                mdu_order_draw(axis, mdu_order_draw_key(order, block, i), index % MDU_BLOCK);
            continue;
        }
        uint64_t base = is_corner ? axis->corner_count : mdu_wide_low(axis->last) + 1;
        uint64_t digit = digits % base;
        digits /= base;
        values[i] = mdu_wide_add(axis->low, is_corner ? axis->corners[digit] : mdu_wide_of(digit));
    }
}
