/* A block's inputs as columns. mdu_order_values defines them; this is the same, a column at a time.
 */
#include "verify/engines/lanes/expressions.h"

mdu_wide mdu_lanes_variable(const mdu_lanes *e, unsigned n, unsigned lane) {
    mdu_wide value = {{0}};
    for (unsigned i = 0; i < e->limb_count[n]; i++)
        value.limb[i] = e->limbs[n][i].word[lane];
    return e->task->contract->variables[n].is_signed
               ? mdu_wide_extend(value, 32U * e->limb_count[n], true)
               : value;
}

static void set_lane(mdu_lanes *e, unsigned n, unsigned lane, mdu_wide value) {
    for (unsigned i = 0; i < e->limb_count[n]; i++)
        e->limbs[n][i].word[lane] = value.limb[i];
}

static void fill_lane(mdu_lanes *e, uint64_t block, unsigned lane) {
    const mdu_order *order = e->task->order;
    mdu_wide values[MDU_MAX_VARIABLES];
    mdu_order_values(values, order, block * MDU_BLOCK + lane);
    for (unsigned n = 0; n < order->axis_count; n++) {
        set_lane(e, n, lane, values[n]);
        if (order->axes[n].bits)
            e->constant_names &= ~((uint64_t)1 << n);
    }
}

/* An input's value steps once in `weight` ordinals. True if it never does within the block. */
static bool count_through(mdu_lanes *e, uint32_t *out, const mdu_axis *axis, uint64_t ordinal,
                          uint64_t weight) {
    uint64_t span = mdu_wide_low(axis->last) + 1, digit = ordinal / weight % span;
    bool steps = weight == 1 && span > 1;
    uint64_t run = span == 1 ? MDU_BLOCK : steps ? span - digit : weight - ordinal % weight;
    bool constant = !steps && run >= MDU_BLOCK;
    for (unsigned lane = 0; lane < MDU_BLOCK; run = steps ? span : weight) {
        unsigned count = run < MDU_BLOCK - lane ? (unsigned)run : MDU_BLOCK - lane;
        e->ops.fill(out + lane, axis->low.limb[0] + (uint32_t)digit, steps, count);
        lane += count;
        digit = steps || digit + 1 == span ? 0 : digit + 1;
    }
    return constant;
}

/* The same for an input of more than 32 bits. */
static bool count_through_wide(mdu_lanes *e, unsigned n, uint64_t ordinal, uint64_t weight) {
    const mdu_axis *axis = &e->task->order->axes[n];
    uint64_t span = mdu_wide_low(axis->last) + 1, digit = ordinal / weight % span;
    uint64_t run = weight - ordinal % weight;
    bool constant = span == 1 || run >= MDU_BLOCK;
    for (unsigned lane = 0; lane < MDU_BLOCK; lane++) {
        uint64_t carried = digit;
        for (unsigned i = 0; i < e->limb_count[n]; i++, carried >>= 32)
            e->limbs[n][i].word[lane] = (uint32_t)(carried += axis->low.limb[i]);
        if (!--run) {
            run = weight;
            digit = digit + 1 == span ? 0 : digit + 1;
        }
    }
    return constant;
}

static void fill_in_order(mdu_lanes *e, uint64_t block) {
    const mdu_order *order = e->task->order;
    uint64_t ordinal = mdu_order_ordinal(order, block), weight = 1;
    for (unsigned n = 0; n < order->axis_count; n++) {
        if (e->limb_count[n] == 1
                ? count_through(e, e->limbs[n]->word, &order->axes[n], ordinal, weight)
                : count_through_wide(e, n, ordinal, weight))
            e->constant_names |= (uint64_t)1 << n;
        weight *= mdu_wide_low(order->axes[n].last) + 1;
    }
    const mdu_swap *swap = mdu_order_swaps_from(order, ordinal);
    for (; swap < order->swaps + order->swap_count && swap->corner < ordinal + MDU_BLOCK; swap++)
        fill_lane(e, block, (unsigned)(swap->corner - ordinal));
}

static void draw_floats(mdu_lanes *e, uint64_t block, unsigned n) {
    uint64_t bits[MDU_BLOCK];
    mdu_order_draw_floats(bits, e->task->order, n, block * MDU_BLOCK, MDU_BLOCK);
    for (unsigned i = 0; i < e->limb_count[n]; i++)
        for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
            e->limbs[n][i].word[lane] = (uint32_t)(bits[lane] >> 32 * i);
}

static void fill_draws(mdu_lanes *e, uint64_t block) {
    const mdu_order *order = e->task->order;
    for (unsigned n = 0; n < order->axis_count; n++) {
        const mdu_axis *axis = &order->axes[n];
        mdu_narrow_axis narrow = {mdu_wide_low(axis->last), mdu_wide_low(axis->anchor),
                                  mdu_wide_low(axis->above_anchor), axis->bits, axis->downward};
        uint64_t key = mdu_order_draw_key(order, block, n);
        if (axis->format.kind == MDU_AS_FLOAT)
            draw_floats(e, block, n);
        else if (e->limb_count[n] == 1)
            e->ops.draw32(e->limbs[n]->word, &narrow, key);
        else if (e->limb_count[n] == 2)
            e->ops.draw64(e->limbs[n][1].word, e->limbs[n]->word, &narrow, key);
        for (unsigned lane = 0; e->limb_count[n] > 2 && lane < MDU_BLOCK; lane++)
            set_lane(e, n, lane, mdu_order_draw(axis, key, lane));
        e->constant_names |= (uint64_t)!axis->bits << n;
    }
}

void mdu_lanes_fill_inputs(mdu_lanes *e, uint64_t block) {
    const mdu_order *order = e->task->order;
    e->constant_names = 0;
    (order->exhaustive ? fill_in_order : fill_draws)(e, block);
    for (unsigned lane = 0; lane < MDU_BLOCK && block * MDU_BLOCK + lane < order->corner_count;
         lane++)
        fill_lane(e, block, lane);
    for (unsigned n = 0; n < order->axis_count; n++)
        if (e->constant_names >> n & 1)
            e->values[n] = mdu_lanes_variable(e, n, 0);
}

void mdu_lanes_fill_given_inputs(mdu_lanes *e, const mdu_given *given) {
    e->constant_names = 0;
    for (unsigned n = 0; n < e->task->contract->input_count; n++) {
        e->values[n] = given->inputs[n];
        e->constant_names |= (uint64_t)1 << n;
        for (unsigned i = 0; i < e->limb_count[n]; i++)
            e->ops.fill(e->limbs[n][i].word, given->inputs[n].limb[i], 0, MDU_BLOCK);
    }
}
