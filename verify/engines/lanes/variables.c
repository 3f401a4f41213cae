#include "verify/engines/lanes/variables.h"

#include "verify/engines/lanes/texts.h"

struct lane_variables {
    lane_variable all[MDU_MAX_VARIABLES];
    lane_words *limbs[MDU_MAX_VARIABLES]; /* the same as in `all`, for writing */
    uint64_t constant_names;
    mdu_wide values[MDU_MAX_VARIABLES]; /* of those names */
    lane_words store[];
};

static unsigned limbs_for(const mdu_variable *v) {
    unsigned bits = mdu_wide_range_bits(v->low, v->high);
    return bits ? (bits + 31) / 32 : 1;
}

bool mdu_lanes_init_variables(mdu_lanes *e) {
    const mdu_contract *contract = e->task->contract;
    unsigned names = mdu_cycles_variable(contract) + contract->reads_cycles;
    size_t limbs = 0;
    for (unsigned n = 0; n < names; n++)
        limbs += limbs_for(&contract->variables[n]);
    struct lane_variables *v = take_aligned(&e->arena, sizeof *v + limbs * sizeof *v->store);
    if (!(e->variables = v))
        return false;
    lane_words *store = v->store;
    for (unsigned n = 0; n < names; store += v->all[n++].limb_count) {
        v->all[n].limbs = v->limbs[n] = store;
        v->all[n].limb_count = limbs_for(&contract->variables[n]);
    }
    unsigned n = contract->input_count;
    for (const mdu_clause *out = contract->outs; out; out = out->next, n++)
        v->all[n].texts = out->place.is_text ? mdu_lanes_texts(e, &out->place) : NULL;
    return true;
}

static unsigned limb_count(const mdu_lanes *e, unsigned n) {
    return e->variables->all[n].limb_count;
}

mdu_wide mdu_lanes_value_in_lane(const mdu_lanes *e, unsigned n, unsigned lane) {
    mdu_wide value = {{0}};
    for (unsigned i = 0; i < limb_count(e, n); i++)
        value.limb[i] = e->variables->limbs[n][i].word[lane];
    return e->task->contract->variables[n].is_signed
               ? mdu_wide_extend(value, 32U * limb_count(e, n), true)
               : value;
}

static void set_lane(mdu_lanes *e, unsigned n, unsigned lane, mdu_wide value) {
    for (unsigned i = 0; i < limb_count(e, n); i++)
        e->variables->limbs[n][i].word[lane] = value.limb[i];
}

static void fill_lane(mdu_lanes *e, uint64_t block, unsigned lane) {
    const mdu_order *order = e->task->order;
    mdu_wide values[MDU_MAX_VARIABLES];
    mdu_order_values(values, order, block * MDU_BLOCK + lane);
    for (unsigned n = 0; n < order->axis_count; n++) {
        set_lane(e, n, lane, values[n]);
        if (order->axes[n].bits)
            e->variables->constant_names &= ~((uint64_t)1 << n);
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
        for (unsigned i = 0; i < limb_count(e, n); i++, carried >>= 32)
            e->variables->limbs[n][i].word[lane] = (uint32_t)(carried += axis->low.limb[i]);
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
        if (limb_count(e, n) == 1
                ? count_through(e, e->variables->limbs[n]->word, &order->axes[n], ordinal, weight)
                : count_through_wide(e, n, ordinal, weight))
            e->variables->constant_names |= (uint64_t)1 << n;
        weight *= mdu_wide_low(order->axes[n].last) + 1;
    }
    const mdu_swap *swap = mdu_order_swaps_from(order, ordinal);
    for (; swap < order->swaps + order->swap_count && swap->corner < ordinal + MDU_BLOCK; swap++)
        fill_lane(e, block, (unsigned)(swap->corner - ordinal));
}

static void draw_floats(mdu_lanes *e, uint64_t block, unsigned n) {
    uint64_t bits[MDU_BLOCK];
    mdu_order_draw_floats(bits, e->task->order, n, block * MDU_BLOCK, MDU_BLOCK);
    for (unsigned i = 0; i < limb_count(e, n); i++)
        for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
            e->variables->limbs[n][i].word[lane] = (uint32_t)(bits[lane] >> 32 * i);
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
        else if (limb_count(e, n) == 1)
            e->ops.draw32(e->variables->limbs[n]->word, &narrow, key);
        else if (limb_count(e, n) == 2)
            e->ops.draw64(e->variables->limbs[n][1].word, e->variables->limbs[n]->word, &narrow,
                          key);
        for (unsigned lane = 0; limb_count(e, n) > 2 && lane < MDU_BLOCK; lane++)
            set_lane(e, n, lane, mdu_order_draw(axis, key, lane));
        e->variables->constant_names |= (uint64_t)!axis->bits << n;
    }
}

/* mdu_order_values defines the inputs. This is the same, a column at a time. */
void mdu_lanes_fill_inputs(mdu_lanes *e, uint64_t block) {
    const mdu_order *order = e->task->order;
    e->variables->constant_names = 0;
    (order->exhaustive ? fill_in_order : fill_draws)(e, block);
    for (unsigned lane = 0; lane < MDU_BLOCK && block * MDU_BLOCK + lane < order->corner_count;
         lane++)
        fill_lane(e, block, lane);
    for (unsigned n = 0; n < order->axis_count; n++)
        if (e->variables->constant_names >> n & 1)
            e->variables->values[n] = mdu_lanes_value_in_lane(e, n, 0);
}

void mdu_lanes_fill_given_inputs(mdu_lanes *e, const mdu_given *given) {
    e->variables->constant_names = 0;
    for (unsigned n = 0; n < e->task->contract->input_count; n++) {
        e->variables->values[n] = given->inputs[n];
        e->variables->constant_names |= (uint64_t)1 << n;
        for (unsigned i = 0; i < limb_count(e, n); i++)
            e->ops.fill(e->variables->limbs[n][i].word, given->inputs[n].limb[i], 0, MDU_BLOCK);
    }
}

void mdu_lanes_copy_input(mdu_lanes *e, unsigned n, const mdu_lanes *from, unsigned its) {
    const lane_variable *source = &from->variables->all[its];
    const uint32_t *top = source->limbs[source->limb_count - 1].word;
    bool is_signed = from->task->contract->variables[its].is_signed;
    MDU_ASSERT(source->limb_count <= limb_count(e, n));
    memcpy(e->variables->limbs[n], source->limbs, source->limb_count * sizeof(lane_words));
    for (unsigned i = source->limb_count; i < limb_count(e, n); i++)
        for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
            e->variables->limbs[n][i].word[lane] =
                is_signed && top[lane] > INT32_MAX ? UINT32_MAX : 0;
    e->variables->values[n] = from->variables->values[its];
    e->variables->constant_names &= ~((uint64_t)1 << n);
    e->variables->constant_names |= (from->variables->constant_names >> its & 1) << n;
}

/* A cell that starts on a byte of the output joins three others at once. */
void mdu_lanes_set_output(mdu_lanes *e, unsigned n, const mdu_cells *cells,
                          const lane_value *values) {
    const uint8_t *bytes[MDU_MAX_PLACE_BITS / 8];
    unsigned whole = 0, at = 0, i = 0;
    for (; i < cells->count && at % 8 == 0; at += mdu_cell_bits(cells->cell[i++]))
        bytes[whole++] = column_of(e, values[i]);
    for (unsigned rest = whole; rest < 4U * limb_count(e, n); rest++)
        bytes[rest] = column_of(e, 0);
    for (unsigned limb = 0; limb < limb_count(e, n); limb++)
        e->ops.join32(e->variables->limbs[n][limb].word, bytes + 4 * limb,
                      whole > 4 * limb ? whole - 4 * limb : 0);
    for (; i < cells->count; at += mdu_cell_bits(cells->cell[i++])) {
        const uint8_t *column = column_of(e, values[i]);
        uint32_t *restrict low = e->variables->limbs[n][at / 32].word, *restrict high =
                                                                           low + MDU_BLOCK;
        for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
            low[lane] |= (uint32_t)column[lane] << at % 32;
        for (unsigned lane = 0; lane < MDU_BLOCK && at % 32 + mdu_cell_bits(cells->cell[i]) > 32;
             lane++)
            high[lane] |= (uint32_t)column[lane] >> (32 - at % 32);
    }
}

void mdu_lanes_set_cycles(mdu_lanes *e, const uint64_t *cycles) {
    lane_words *limbs = e->variables->limbs[mdu_cycles_variable(e->task->contract)];
    for (unsigned i = 0; i < 2; i++)
        for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
            limbs[i].word[lane] = (uint32_t)(cycles[lane] >> 32 * i);
}

const lane_variable *mdu_lanes_variables(const mdu_lanes *e) {
    return e->variables->all;
}

const mdu_wide *mdu_lanes_constants(const mdu_lanes *e, uint64_t names) {
    return names & ~e->variables->constant_names ? NULL : e->variables->values;
}
