#include "verify/engines/lanes/set_up.h"

#include "verify/engines/lanes/chips.h"
#include "verify/engines/lanes/cycles.h"
#include "verify/engines/lanes/effects.h"
#include "verify/engines/lanes/expressions.h"
#include "verify/engines/lanes/stores.h"
#include "verify/engines/lanes/texts.h"

struct lane_set_up {
    mdu_marks first_marks[SLOT_CHIP + MDU_CHIP_CELLS];
};

bool mdu_lanes_init_set_up(mdu_lanes *e) {
    if (!(e->set_up = take_aligned(&e->arena, sizeof *e->set_up)))
        return false;
    for (uint32_t cell = 0; cell <= MDU_CELL_T; cell++)
        if (cell == MDU_CELL_T || e->layout->unset_cells >> cell & 1)
            e->set_up->first_marks[cell] = mdu_marks_at_home(cell);
    for (unsigned i = 0; i < MDU_CHIP_CELLS; i++)
        e->set_up->first_marks[SLOT_CHIP + i] =
            i % 4 < e->task->options.board.units ? MDU_UNSET : 0;
    return true;
}

static void forget_the_last_batch(mdu_lanes *e) {
    mdu_lanes_clear_pool(e);
    mdu_lanes_clear_addresses(e);
    mdu_lanes_clear_slots(e);
    mdu_lanes_clear_stores(e);
    mdu_lanes_clear_cycles(e);
    mdu_lanes_clear_effects(e);
}

static lane_value selected_as_column(mdu_lanes *e) {
    lane_value mask;
    copy_column(e, new_column(e, &mask), mdu_lanes_selected(e));
    return mask;
}

static lane_group *first_group(mdu_lanes *e) {
    lane_group *g = mdu_lanes_first_group(e);
    mdu_cpu_state cpu;
    uint8_t ports[MDU_PORTS];
    mdu_background_start(e->background, NULL, &cpu, &g->wiring, ports);
    memset(g, 0, offsetof(lane_group, slot[SLOT_CHIP]));
    memcpy(g->marks, e->set_up->first_marks, sizeof e->set_up->first_marks);
    g->live = true;
    bool has_all = e->ops.count_mask(mdu_lanes_selected(e)) == MDU_BLOCK;
    g->mask = has_all ? ALL_LANES : hold(e, selected_as_column(e));
    g->p = cpu.p;
    for (unsigned n = 0; n < 16; n++)
        move_register(g, n, cpu.r[n]);
    g->slot[MDU_CELL_D] = cpu.d;
    g->slot[MDU_CELL_DF] = cpu.df;
    g->slot[MDU_CELL_Q] = cpu.q;
    g->slot[MDU_CELL_X] = cpu.x;
    g->slot[MDU_CELL_IE] = cpu.ie;
    g->slot[SLOT_T] = cpu.t;
    mdu_lanes_start_chips(e, g, ports);
    return g;
}

/* What is given stays unset. The counter has no slot, since any use of it ends the group. */
static bool take_settings(mdu_lanes *e, lane_group *g, const mdu_variants *variants) {
    for (unsigned i = 0; i < variants->given->count; i++) {
        uint32_t cell = variants->given->settings[i].cell;
        lane_value value = variants->given->settings[i].value;
        if (!mdu_task_leaves_unset(e->task, cell))
            continue;
        if (variants->columns[i])
            memcpy(new_column(e, &value), variants->columns[i], MDU_BLOCK);
        if (cell <= MDU_CELL_T)
            put(e, &g->slot[cell], value);
        else if (cell - MDU_CELL_CHIP < MDU_CHIP_CELLS)
            put(e, &g->slot[cell - MDU_CELL_CHIP + SLOT_CHIP], value);
        else if (cell - MDU_CELL_PORT < MDU_PORTS)
            mdu_lanes_set_port(e, cell - MDU_CELL_PORT, value);
        else if (cell >= MDU_CELL_MEMORY &&
                 !mdu_lanes_poke(e, cell - MDU_CELL_MEMORY, (lane_byte){value, MDU_UNSET}))
            return false;
    }
    return true;
}

static lane_value field_of(mdu_lanes *e, const lane_words *limbs, unsigned at, unsigned bits) {
    lane_value value;
    uint8_t *column = new_column(e, &value), wanted = (uint8_t)((1U << bits) - 1);
    bool shared = e->ops.field(column, limbs[at / 32].word, at % 32, wanted);
    for (unsigned lane = 0; lane < MDU_BLOCK && at % 32 + bits > 32; lane++) {
        column[lane] |= (uint8_t)(limbs[at / 32 + 1].word[lane] << (32 - at % 32)) & wanted;
        shared = false;
    }
    if (shared)
        discard(e, value);
    return shared ? column[0] : value;
}

static bool assign(mdu_lanes *e, const mdu_cells *cells, unsigned bits, const mdu_expr *expr) {
    mdu_wide constant;
    const lane_words *limbs = NULL;
    if (!mdu_lanes_constant(e, &constant, expr))
        limbs = mdu_lanes_compute(e, expr, (bits + 31) / 32);
    for (unsigned i = 0, at = 0; i < cells->count; at += mdu_cell_bits(cells->cell[i++])) {
        uint32_t cell = cells->cell[i];
        lane_value value = limbs ? field_of(e, limbs, at, mdu_cell_bits(cell))
                                 : (lane_value)mdu_wide_field(&constant, at, mdu_cell_bits(cell));
        if (cell < MDU_CPU_CELLS)
            put_byte(e, e->groups.now, cell, (lane_byte){value, 0});
        else if (!mdu_lanes_poke(e, cell - MDU_CELL_MEMORY, (lane_byte){value, MDU_STORED}))
            return false;
    }
    return true;
}

static bool take_steps(mdu_lanes *e, lane_group *g) {
    const mdu_contract *contract = e->task->contract;
    mdu_locator locator = mdu_lanes_locator(e);
    mdu_cells cells;
    for (const mdu_clause *step = contract->steps; step; step = step->next) {
        mdu_lanes_scope(e, g, step->place.registers | step->expr.registers);
        if (mdu_place_cells(&cells, &step->place, locator) ||
            (mdu_step_is_input(step) && !mdu_lanes_allow(e, &step->place)) ||
            !(step->place.is_text ? mdu_lanes_set_text(e, &cells, &step->place)
                                  : assign(e, &cells, step->place.bits, &step->expr)))
            return false;
    }
    cells.count = 1;
    cells.cell[0] = MDU_CELL_MEMORY + e->layout->inline_at;
    for (const mdu_clause *byte = contract->inlines; byte; byte = byte->next, cells.cell[0]++)
        if (!assign(e, &cells, 8, &byte->expr))
            return false;
    for (unsigned i = 0; i < e->layout->fixed_count; i++) {
        mdu_preset fixed = e->layout->fixed[i];
        put(e, &g->slot[2 * fixed.n], fixed.value & 0xFF);
        put(e, &g->slot[2 * fixed.n + 1], fixed.value >> 8);
    }
    return true;
}

void mdu_lanes_set_up(mdu_lanes *e, const mdu_variants *variants) {
    uint64_t may_be_columns =
        e->task->contract->set_cells | (variants ? e->layout->unset_cells : 0);
    forget_the_last_batch(e);
    lane_group *g = first_group(e);
    if ((variants && !take_settings(e, g, variants)) || !take_steps(e, g) ||
        !mdu_lanes_note_callers_r2(e, g) || !mdu_lanes_note_the_start(e, g, may_be_columns)) {
        give_up(e, MDU_SLOW_MEMORY);
        return;
    }
    MDU_ASSERT(!memcmp(g->marks, e->set_up->first_marks, MDU_CPU_CELLS * sizeof *g->marks));
    if (g->slot[MDU_CELL_IE] && (e->slots.count > e->slots.first || e->slots.in_table))
        mdu_lanes_expose(e, g, 1, e->layout->interrupt_reach);
    if (!mdu_lanes_drop_without_value(e))
        return;
    put(e, &g->mask, selected_as_column(e));
    if (!e->ops.count_mask(mdu_lanes_selected(e)))
        mdu_lanes_end(e, g);
}
