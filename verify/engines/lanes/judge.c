#include "verify/engines/lanes/judge.h"

#include "verify/engines/lanes/against.h"
#include "verify/engines/lanes/cycles.h"
#include "verify/engines/lanes/effects.h"
#include "verify/engines/lanes/expressions.h"
#include "verify/engines/lanes/outcome.h"
#include "verify/engines/lanes/slots.h"
#include "verify/engines/lanes/texts.h"
#include "verify/engines/lanes/variables.h"

enum {
    COLUMNS_TO_JUDGE = MDU_MAX_PLACE_BITS + COLUMNS_PER_STEP
};

struct lane_judge {
    unsigned registers; /* that the outputs' addresses use */
    _Alignas(64) uint8_t wrong[MDU_BLOCK];
    uint64_t measures[MDU_MAX_MEASURES][MDU_BLOCK];
};

bool mdu_lanes_init_judge(mdu_lanes *e) {
    if (!(e->judge = take_aligned(&e->arena, sizeof *e->judge)))
        return false;
    for (const mdu_clause *out = e->task->contract->outs; out; out = out->next)
        e->judge->registers |= out->place.registers;
    return true;
}

static void normalize_df(mdu_lanes *e, lane_group *g) {
    lane_value *df = &g->slot[MDU_CELL_DF], value;
    if (is_shared(*df))
        return;
    e->ops.blend_flags(new_column(e, &value), mdu_lanes_selected(e), flag_of(e, g), flag_of(e, g));
    put(e, df, value);
    g->df_shift = 0;
}

/* `marked` gets the outputs that have marks, or whose addresses may. */
static bool read_outputs(mdu_lanes *e, const lane_group *g, uint64_t *marked) {
    const mdu_contract *contract = e->task->contract;
    mdu_locator locator = mdu_lanes_locator(e);
    mdu_cells cells;
    lane_value values[MDU_MAX_PLACE_BITS];
    mdu_lanes_scope(e, g, e->judge->registers);
    unsigned n = 0;
    for (const mdu_clause *out = contract->outs; out; out = out->next, n++) {
        if (mdu_place_cells(&cells, &out->place, locator) || !mdu_lanes_allow(e, &out->place))
            return false;
        mdu_marks any = 0;
        if (out->place.is_text) {
            any = mdu_lanes_read_text(e, g, &cells, &out->place);
            cells.count = 0;
        }
        if (out->place.ends_with_text)
            mdu_lanes_allow_only_the_text(e, &out->place, mdu_lanes_texts(e, &out->place));
        for (unsigned i = 0; i < cells.count; i++) {
            lane_byte byte = cell_of(e, g, cells.cell[i]);
            values[i] = byte.value;
            any |= byte.marks;
        }
        for (unsigned cell = 0; out->place.registers >> cell / 2; cell++)
            any |= out->place.registers >> cell / 2 & 1 ? g->marks[cell] : 0;
        *marked |= (uint64_t)((any & (MDU_UNSURE | MDU_EXPOSED)) != 0) << n;
        mdu_lanes_set_output(e, contract->input_count + n, &cells, values);
        for (unsigned i = 0; i < cells.count; i++)
            if (cells.cell[i] >= MDU_CELL_MEMORY)
                discard_if_new(e, values[i]);
    }
    return true;
}

/* The lanes that are wrong, and were not so before, have this cause. */
static void give_cause(mdu_lanes *e, uint8_t cause) {
    mdu_lanes_give_cause(e, e->judge->wrong, mdu_lanes_selected(e), cause);
}

static void ask_reference(mdu_lanes *e) {
    const mdu_contract *contract = e->task->contract;
    const lane_variable *variables = mdu_lanes_variables(e);
    const uint8_t *mask = mdu_lanes_selected(e);
    uint64_t values[MDU_MAX_VARIABLES], expected;
    mdu_set_float_mode(e->task->host_mode);
    for (unsigned lane = 0; lane < MDU_BLOCK; lane++) {
        if (!mask[lane] || e->judge->wrong[lane])
            continue;
        for (unsigned n = 0; n < contract->input_count + contract->output_count; n++) {
            const lane_variable *v = &variables[n];
            uint32_t low = v->limbs->word[lane];
            values[n] = v->limb_count > 1 ? (uint64_t)v->limbs[1].word[lane] << 32 | low
                        : contract->variables[n].is_signed ? (uint64_t)(int32_t)low
                                                           : low;
        }
        if (mdu_ask_reference_as_host(e->task, &expected, values) >= 0)
            e->judge->wrong[lane] = 0xFF;
    }
    mdu_set_default_float_mode();
}

/* The first index whose measure has this rank, if that rank can stand. */
static uint64_t first_ranked(const mdu_lanes *e, const uint64_t *reals, uint64_t rank,
                             bool may_win) {
    const uint8_t *mask = mdu_lanes_selected(e);
    unsigned lane = 0;
    while (may_win && !(mask[lane] && mdu_rank_of(mdu_real_of(reals[lane])) == rank))
        lane++;
    return may_win ? e->batch.block * MDU_BLOCK + lane : UINT64_MAX;
}

static void add_measures(mdu_lanes *e) {
    for (unsigned i = 0; i < e->task->contract->measure_count; i++) {
        mdu_extremes *so_far = &e->batch.findings->measures[i], now;
        e->ops.rank_range(&now.min, &now.max, mdu_lanes_selected(e), e->judge->measures[i]);
        now.min_at =
            first_ranked(e, e->judge->measures[i], now.min, !so_far->max || now.min <= so_far->min);
        now.max_at = first_ranked(e, e->judge->measures[i], now.max, now.max >= so_far->max);
        mdu_extremes_join(so_far, &now);
    }
}

static void hold_to_the_lines(mdu_lanes *e) {
    const mdu_contract *contract = e->task->contract;
    unsigned n = 0;
    clear_column(e, e->judge->wrong);
    for (const mdu_clause *measure = contract->measures; measure; measure = measure->next)
        mdu_lanes_compute_reals(e, e->judge->measures[n++], &measure->expr);
    for (const mdu_clause *expect = contract->expects; expect; expect = expect->next) {
        mdu_lanes_mark_false(e, e->judge->wrong, &expect->expr);
        give_cause(e, expect->cause);
    }
    mdu_lanes_drop_without_value(e);
}

/* A lane over the limit has not returned: it fails, and is deselected. Returns how many remain. */
static unsigned tally_cycles(mdu_lanes *e, const lane_group *g, unsigned count) {
    const uint8_t *late = mdu_lanes_tally_cycles(e, g, mdu_lanes_selected(e), count);
    if (!late)
        return count;
    mdu_lanes_deselect(e, late);
    mdu_lanes_clear_causes(e, late);
    e->ops.logic(e->judge->wrong, e->judge->wrong, late, MDU_OP_OR);
    return count - e->ops.count_mask(late);
}

static void decide(mdu_lanes *e, const lane_group *g) {
    const uint8_t *mask = mdu_lanes_selected(e);
    uint8_t *wrong = e->judge->wrong;
    e->ops.logic(wrong, wrong, mask, MDU_OP_AND);
    unsigned count = e->ops.count_mask(mask);
    uint64_t touched = mdu_lanes_touched_cells(e, g);
    if (tally_cycles(e, g, count)) {
        mdu_lanes_tally_effects(e, g, touched);
        if (e->batch.findings)
            add_measures(e);
    }
    if (e->task->options.reference) {
        ask_reference(e);
        give_cause(e, MDU_CAUSE_REFERENCE);
    }
    if (e->against) {
        mdu_lanes_compare(e, wrong);
        give_cause(e, MDU_CAUSE_DIFFERS);
    }
    mdu_lanes_mark_unkept(e, wrong, g, touched);
    mdu_lanes_decide(e, count, e->ops.count_mask(wrong) ? wrong : NULL);
}

void mdu_lanes_judge(mdu_lanes *e, lane_group *g) {
    mdu_lanes_select(e, column_of(e, g->mask));
    normalize_df(e, g);
    mdu_lanes_forget_outputs(e);
    uint64_t marked = 0;
    bool has_room = columns_left(e, COLUMNS_TO_JUDGE) && read_outputs(e, g, &marked);
    if (!has_room || !mdu_lanes_stores_surely_allowed(e, g)) {
        mdu_lanes_give_up(e, g, has_room ? MDU_SLOW_WRITES : MDU_SLOW_MEMORY);
        return;
    }
    if (e->task->contract->reads_cycles)
        mdu_lanes_set_cycles(e, mdu_lanes_list_cycles(e, g));
    hold_to_the_lines(e);
    mdu_lanes_notice_the_end(e, g, marked);
    if (e->answers)
        mdu_lanes_keep_answers(e, g);
    else
        decide(e, g);
    mdu_lanes_end(e, g);
}
