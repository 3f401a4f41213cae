/* Sets a batch's calls up from the background and the contract. */
#include "verify/engines/lanes/expressions.h"

static void forget_the_last_batch(mdu_lanes *e) {
    e->waiting_count = e->spare_count = e->groups_used = e->free_count = 0;
    e->next_value = FIRST_COLUMN;
    e->done = NULL;
    e->blends = 0;
    e->entered = e->spilled = false;
    mdu_effects_log_clear(&e->log);
    mdu_lanes_gather_cycles(e);
    if (e->extra_bound)
        memset(e->extra, 0, sizeof e->extra);
    e->extra_bound = 0;
    mdu_lanes_clear_memory(e);
}

static lane_group *first_group(mdu_lanes *e, unsigned count) {
    lane_group *g = mdu_lanes_new_group(e);
    mdu_cpu_state cpu;
    uint8_t ports[MDU_PORTS];
    mdu_background_start(e->background, NULL, &cpu, &g->wiring, ports);
    memset(g, 0, offsetof(lane_group, slot[SLOT_CHIP]));
    memcpy(g->marks, e->first_marks, sizeof e->first_marks);
    g->live = true;
    g->mask = ALL_LANES;
    if (count < MDU_BLOCK) {
        copy_column(e, new_column(e, &g->mask), e->mask);
        e->references[g->mask]++;
    }
    g->p = cpu.p;
    for (unsigned n = 0; n < 16; n++)
        move_register(g, n, cpu.r[n]);
    g->slot[MDU_CELL_D] = cpu.d;
    g->slot[MDU_CELL_DF] = cpu.df;
    g->slot[MDU_CELL_Q] = cpu.q;
    g->slot[MDU_CELL_X] = cpu.x;
    g->slot[MDU_CELL_IE] = cpu.ie;
    g->slot[SLOT_T] = cpu.t;
    for (unsigned port = 0; port < MDU_PORTS; port++)
        e->ports[port] = ports[port];
    mdu_lanes_start_chips(e, g);
    return g;
}

/* What is given stays unset. The counter has no slot, since any use of it ends the group. */
static bool take_settings(mdu_lanes *e, lane_group *g, const mdu_variants *variants) {
    for (unsigned i = 0; i < variants->given->count; i++) {
        uint32_t cell = variants->given->settings[i].cell;
        lane_value value = variants->given->settings[i].value;
        if (e->task->is_other && !mdu_task_leaves_unset(e->task, cell))
            continue;
        if (variants->columns[i])
            memcpy(new_column(e, &value), variants->columns[i], MDU_BLOCK);
        if (cell <= MDU_CELL_T)
            put(e, &g->slot[cell], value);
        else if (cell - MDU_CELL_CHIP < MDU_CHIP_CELLS)
            put(e, &g->slot[cell - MDU_CELL_CHIP + SLOT_CHIP], value);
        else if (cell - MDU_CELL_PORT < MDU_PORTS)
            put(e, &e->ports[cell - MDU_CELL_PORT], value);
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
    if (!is_same_in_all_lanes(e, expr) ||
        mdu_expr_value(&constant, expr, (mdu_scope){e->values, e->registers}))
        limbs = mdu_lanes_compute(e, expr, (bits + 31) / 32);
    for (unsigned i = 0, at = 0; i < cells->count; at += mdu_cell_bits(cells->cell[i++])) {
        uint32_t cell = cells->cell[i];
        lane_value value = limbs ? field_of(e, limbs, at, mdu_cell_bits(cell))
                                 : (lane_value)mdu_wide_field(&constant, at, mdu_cell_bits(cell));
        if (cell < MDU_CPU_CELLS)
            put_byte(e, e->now, cell, (lane_byte){value, 0});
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
            (contract->writes_line && mdu_step_is_input(step) &&
             mdu_effects_log_allow(&e->log, &step->place, locator)) ||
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

static bool note_kept_memory(mdu_lanes *e, const lane_group *g) {
    const mdu_clause *clause;
    if (mdu_effects_log_list_kept(&e->log, &clause, mdu_lanes_locator(e)))
        return false;
    for (mdu_kept *kept = e->log.kept; kept < e->log.kept + e->log.kept_count; kept++) {
        if (!columns_left(e, COLUMNS_PER_STEP))
            return false;
        lane_byte byte = cell_of(e, g, kept->cell);
        kept->value = byte.value;
        kept->marks = byte.marks;
        e->references[byte.value]++;
    }
    return true;
}

/* The columns of the state before the call are never released. */
static bool note_the_start(mdu_lanes *e, lane_group *g, uint64_t may_be_columns) {
    const mdu_contract *contract = e->task->contract;
    const mdu_clause *clause;
    e->callers_r2 = mdu_lanes_address_in(e, g, 2);
    mdu_lanes_scope(e, g, e->start_registers);
    if (!mdu_lanes_keep_address(e, e->callers_r2) ||
        (contract->writes_line &&
         mdu_effects_log_allow_writes(&e->log, &clause, e->callers_r2, mdu_lanes_locator(e))) ||
        (e->keeps_memory && !note_kept_memory(e, g)))
        return false;
    memcpy(e->before, g->slot, sizeof e->before);
    for (uint64_t cells = may_be_columns; cells; cells &= cells - 1)
        e->references[g->slot[__builtin_ctzll(cells)]]++;
    for (unsigned cell = 2U * contract->convention.back, end = cell + 2; cell < end; cell++)
        if (mdu_home_byte(e->task, cell) >= 0)
            e->before[cell] = (lane_value)mdu_home_byte(e->task, cell);
    if (g->slot[MDU_CELL_IE] && e->slot_count > e->first_memory_slot)
        mdu_lanes_expose(e, g, 1, e->layout->interrupt_reach);
    return true;
}

void mdu_lanes_set_up(mdu_lanes *e, unsigned count, const mdu_variants *variants) {
    forget_the_last_batch(e);
    lane_group *g = e->now = first_group(e, count);
    if ((variants && !take_settings(e, g, variants)) || !take_steps(e, g) ||
        !note_the_start(e, g,
                        e->task->contract->set_cells | (variants ? e->layout->unset_cells : 0))) {
        give_up(e, MDU_SLOW_MEMORY);
        return;
    }
    if (!e->without_value.any)
        return;
    lane_value mask;
    mdu_lanes_drop_without_value(e);
    copy_column(e, new_column(e, &mask), e->mask);
    put(e, &g->mask, mask);
    if (!e->ops.count_mask(e->mask))
        mdu_lanes_end(e, g);
}
