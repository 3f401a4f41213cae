/* Holds a group that has returned against the contract, and tallies it. */
#include "verify/engines/lanes/expressions.h"

#include "verify/call/tally.h"

enum {
    COLUMNS_TO_JUDGE = MDU_MAX_PLACE_BITS + COLUMNS_PER_STEP
};

static void normalize_df(mdu_lanes *e, lane_group *g) {
    lane_value *df = &g->slot[MDU_CELL_DF], value;
    if (is_shared(*df))
        return;
    e->ops.blend_flags(new_column(e, &value), e->mask, flag_of(e, g), flag_of(e, g));
    put(e, df, value);
    g->df_shift = 0;
}

/* A cell that starts on a byte of the output joins three others at once. */
static void join_output(mdu_lanes *e, unsigned n, const mdu_cells *cells,
                        const lane_value *values) {
    const uint8_t *bytes[MDU_MAX_PLACE_BITS / 8];
    unsigned whole = 0, at = 0, i = 0;
    for (; i < cells->count && at % 8 == 0; at += mdu_cell_bits(cells->cell[i++]))
        bytes[whole++] = column_of(e, values[i]);
    for (unsigned rest = whole; rest < 4U * e->limb_count[n]; rest++)
        bytes[rest] = column_of(e, 0);
    for (unsigned limb = 0; limb < e->limb_count[n]; limb++)
        e->ops.join32(e->limbs[n][limb].word, bytes + 4 * limb,
                      whole > 4 * limb ? whole - 4 * limb : 0);
    for (; i < cells->count; at += mdu_cell_bits(cells->cell[i++])) {
        const uint8_t *column = column_of(e, values[i]);
        uint32_t *restrict low = e->limbs[n][at / 32].word, *restrict high = low + MDU_BLOCK;
        for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
            low[lane] |= (uint32_t)column[lane] << at % 32;
        for (unsigned lane = 0; lane < MDU_BLOCK && at % 32 + mdu_cell_bits(cells->cell[i]) > 32;
             lane++)
            high[lane] |= (uint32_t)column[lane] >> (32 - at % 32);
    }
}

/* `marked` gets the outputs that have marks, or whose addresses may. */
static bool read_outputs(mdu_lanes *e, const lane_group *g, uint64_t *marked) {
    const mdu_contract *contract = e->task->contract;
    mdu_locator locator = mdu_lanes_locator(e);
    mdu_cells cells;
    lane_value values[MDU_MAX_PLACE_BITS];
    mdu_lanes_scope(e, g, e->out_registers);
    unsigned n = 0;
    for (const mdu_clause *out = contract->outs; out; out = out->next, n++) {
        if (mdu_place_cells(&cells, &out->place, locator) ||
            (contract->writes_line && mdu_effects_log_allow(&e->log, &out->place, locator)))
            return false;
        mdu_marks any = 0;
        if (out->place.is_text) {
            any = mdu_lanes_read_text(e, g, &cells, &out->place);
            cells.count = 0;
        }
        if (contract->writes_line && out->place.ends_at_nul)
            mdu_effects_log_end_text(&e->log, 0, texts_of(e, &out->place));
        for (unsigned i = 0; i < cells.count; i++) {
            lane_byte byte = cell_of(e, g, cells.cell[i]);
            values[i] = byte.value;
            any |= byte.marks;
        }
        for (unsigned cell = 0; out->place.registers >> cell / 2; cell++)
            any |= out->place.registers >> cell / 2 & 1 ? g->marks[cell] : 0;
        *marked |= (uint64_t)((any & (MDU_UNSURE | MDU_EXPOSED)) != 0) << n;
        join_output(e, contract->input_count + n, &cells, values);
        for (unsigned i = 0; i < cells.count; i++)
            if (cells.cell[i] >= MDU_CELL_MEMORY)
                discard_if_new(e, values[i]);
    }
    return true;
}

static bool allowed_in_each_lane(const mdu_lanes *e, lane_address address) {
    _Alignas(64) uint16_t at[MDU_BLOCK], first[MDU_BLOCK];
    _Alignas(64) uint8_t stray[MDU_BLOCK];
    mdu_lanes_spell(e, at, address);
    copy_column(e, stray, e->mask);
    for (const mdu_extent *x = e->log.allowed; x < e->log.allowed + e->log.allowed_count; x++) {
        if (!mdu_lanes_may_meet(e, address, x->address, x->lanes ? MDU_MAX_TEXT + 1 : x->count))
            continue;
        mdu_lanes_spell(e, first, x->address);
        uint16_t fold = e->layout->address_mask, last = (uint16_t)(x->count - 1);
        for (unsigned i = 0; i < MDU_BLOCK; i++)
            stray[i] &= (uint16_t)((at[i] - first[i]) & fold) > last ? 0xFF : 0;
        for (unsigned i = 0; x->lanes && i < MDU_BLOCK; i++)
            stray[i] &= ((at[i] - first[i]) & fold) > x->lanes[i].length ? 0xFF : 0;
    }
    return !e->ops.count_mask(stray);
}

/* Slots do not say which of a group's lanes stored to them. */
static bool stores_surely_allowed(const mdu_lanes *e, const lane_group *g) {
    if (e->task->contract->writes_line)
        for (unsigned slot = e->first_memory_slot; slot < e->slot_count; slot++)
            if (e->slot_by_routine[slot] && g->marks[slot] & MDU_STORED &&
                !mdu_effects_log_allows(&e->log, e->slot_address[slot]) &&
                !allowed_in_each_lane(e, e->slot_address[slot]))
                return false;
    return true;
}

/* The CPU's cells that may not be what they were, as a set. */
static uint64_t touched_cells(const mdu_lanes *e, const lane_group *g) {
    uint64_t touched = 0;
    for (unsigned first = 0; first < MDU_CPU_CELLS; first += 4) {
        if (first + 4 <= MDU_CPU_CELLS &&
            !memcmp(e->before + first, g->slot + first, 4 * sizeof *g->slot) &&
            !memcmp(e->first_marks + first, g->marks + first, 4 * sizeof *g->marks))
            continue;
        for (unsigned cell = first; cell < first + 4 && cell < MDU_CPU_CELLS; cell++)
            touched |= (uint64_t)(e->before[cell] != g->slot[cell] ||
                                  e->first_marks[cell] != g->marks[cell])
                       << cell;
    }
    return touched;
}

static lane_byte kept_byte(const mdu_lanes *e, const mdu_kept *kept) {
    if (kept->cell >= MDU_CELL_MEMORY)
        return (lane_byte){kept->value, kept->marks};
    int fixed = mdu_kept_byte(e->task, kept);
    return fixed < 0 ? (lane_byte){e->before[kept->cell], e->first_marks[kept->cell]}
                     : (lane_byte){(lane_value)fixed, 0};
}

/* The lanes that are wrong, and were not so before, have this cause. */
static void blame(mdu_lanes *e, uint8_t cause) {
    if (e->task->options.keep_going && e->ops.count_mask(e->wrong))
        for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
            e->causes[lane] |= e->causes[lane] ? 0 : e->wrong[lane] & e->mask[lane] & cause;
}

static void mark_unkept(mdu_lanes *e, const lane_group *g) {
    for (size_t i = 0; i < e->log.kept_count; i++) {
        uint32_t cell = e->log.kept[i].cell;
        lane_byte was = kept_byte(e, &e->log.kept[i]), is = cell_of(e, g, cell);
        if (mdu_keeping_is_unsure(cell, was.marks, is.marks))
            mdu_lanes_notice(e, mdu_site_at(MDU_SITE_KEPT, i), e->mask, is.marks);
        if (any_lane_differs(e, e->mask, was.value, is.value)) {
            const uint8_t *a = column_of(e, was.value), *b = column_of(e, is.value);
            for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
                e->wrong[lane] |= a[lane] != b[lane] ? e->mask[lane] : 0;
            blame(e, e->log.kept[i].clause->cause);
        }
        if (cell >= MDU_CELL_MEMORY)
            discard_if_new(e, is.value);
    }
}

static void ask_reference(mdu_lanes *e) {
    const mdu_contract *contract = e->task->contract;
    uint64_t values[MDU_MAX_VARIABLES], expected;
    for (unsigned lane = 0; lane < MDU_BLOCK; lane++) {
        if (!e->mask[lane] || e->wrong[lane])
            continue;
        for (unsigned n = 0; n < contract->input_count + contract->output_count; n++) {
            uint32_t low = e->limbs[n]->word[lane];
            values[n] = e->limb_count[n] > 1 ? (uint64_t)e->limbs[n][1].word[lane] << 32 | low
                        : contract->variables[n].is_signed ? (uint64_t)(int32_t)low
                                                           : low;
        }
        if (mdu_ask_reference(e->task, &expected, values) >= 0)
            e->wrong[lane] = 0xFF;
    }
}

/* A lane over the limit has not returned. It leaves the mask, and fails. */
static void time_one_by_one(mdu_lanes *e, const lane_group *g) {
    for (unsigned lane = 0; lane < MDU_BLOCK; lane++) {
        uint64_t cycles = g->time.cycles + e->extra[lane] + (e->spilled ? e->spill[lane] : 0);
        uint64_t index = e->block * MDU_BLOCK + lane;
        if (e->mask[lane] && cycles > e->task->contract->limit) {
            e->mask[lane] = 0;
            e->causes[lane] = MDU_CAUSE_NO_RETURN;
            e->wrong[lane] = 0xFF;
        } else if (e->mask[lane]) {
            mdu_tally_call(e->tally, index, cycles);
        }
    }
}

/* The first index with these extra cycles, unless the tally has an earlier one that will stand. */
static uint64_t first_with(const mdu_lanes *e, unsigned extra, bool may_win) {
    unsigned lane = 0;
    while (may_win && !(e->mask[lane] && e->extra[lane] == extra))
        lane++;
    return may_win ? e->block * MDU_BLOCK + lane : UINT64_MAX;
}

static void time_all(mdu_lanes *e, const lane_group *g, unsigned count) {
    mdu_tally *tally = e->tally;
    uint16_t *masked = (uint16_t *)e->buffers[0].word;
    mdu_summary extra = {0};
    if (e->extra_bound)
        e->ops.summarize(&extra, masked, e->mask, e->extra);
    uint64_t min = g->time.cycles + extra.min, max = g->time.cycles + extra.max,
             first = e->block * MDU_BLOCK;
    mdu_timing timing = {count, g->time.cycles * count + extra.sum, min, max, 0, 0};
    timing.min_at = first_with(e, extra.min,
                               !tally->calls || min < tally->min_cycles || tally->min_at >= first);
    timing.max_at = first_with(e, extra.max,
                               !tally->calls || max > tally->max_cycles || tally->max_at >= first);
    mdu_tally_time(tally, &timing);

    unsigned counted = 0;
    uint64_t width = (uint64_t)1 << tally->bin_shift;
    for (uint64_t edge = (min | (width - 1)) + 1; edge <= max; edge += width) {
        unsigned below = e->ops.count_below(masked, (uint16_t)(edge - g->time.cycles));
        *mdu_tally_bin(tally, edge - 1) += below - counted;
        counted = below;
    }
    *mdu_tally_bin(tally, max) += count - counted;
}

static void note_effects(mdu_lanes *e, const lane_group *g, uint64_t touched) {
    mdu_tally *tally = e->tally;
    touched &= ~(tally->changed | mdu_unreported_cells(e->task->contract));
    for (; touched; touched &= touched - 1) {
        int cell = __builtin_ctzll(touched);
        if (any_lane_differs(e, e->mask, e->before[cell], g->slot[cell]))
            tally->changed |= (uint64_t)1 << cell;
    }
    mdu_summary depth = {.max = g->slot[SLOT_DEPTH]};
    if (!is_shared(depth.max))
        e->ops.byte_range(&depth, e->mask, column_of(e, g->slot[SLOT_DEPTH]));
    if (depth.max > tally->stack_bytes)
        tally->stack_bytes = depth.max;
}

static void spell_cycles(mdu_lanes *e, const lane_group *g) {
    const mdu_contract *contract = e->task->contract;
    for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
        e->cycles[lane] = g->time.cycles + e->extra[lane] + (e->spilled ? e->spill[lane] : 0);
    for (unsigned i = 0; contract->reads_cycles && i < 2; i++)
        for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
            e->limbs[mdu_cycles_variable(contract)][i].word[lane] =
                (uint32_t)(e->cycles[lane] >> 32 * i);
}

/* The first index whose measure has this rank, if that rank can stand. */
static uint64_t first_ranked(const mdu_lanes *e, const uint64_t *reals, uint64_t rank,
                             bool may_win) {
    unsigned lane = 0;
    while (may_win && !(e->mask[lane] && mdu_rank_of(mdu_real_of(reals[lane])) == rank))
        lane++;
    return may_win ? e->block * MDU_BLOCK + lane : UINT64_MAX;
}

static void add_measures(mdu_lanes *e) {
    for (unsigned i = 0; i < e->task->contract->measure_count; i++) {
        mdu_extremes *so_far = &e->findings->measures[i], now;
        e->ops.rank_range(&now.min, &now.max, e->mask, e->measures[i]);
        now.min_at =
            first_ranked(e, e->measures[i], now.min, !so_far->max || now.min <= so_far->min);
        now.max_at = first_ranked(e, e->measures[i], now.max, now.max >= so_far->max);
        mdu_extremes_join(so_far, &now);
    }
}

static void hold_to_the_lines(mdu_lanes *e) {
    const mdu_contract *contract = e->task->contract;
    unsigned n = 0;
    clear_column(e, e->wrong);
    for (const mdu_clause *measure = contract->measures; measure; measure = measure->next)
        mdu_lanes_compute_reals(e, e->measures[n++], &measure->expr);
    for (const mdu_clause *expect = contract->expects; expect; expect = expect->next) {
        mdu_lanes_mark_false(e, e->wrong, &expect->expr);
        blame(e, expect->cause);
    }
    mdu_lanes_drop_without_value(e);
}

void mdu_lanes_judge(mdu_lanes *e, lane_group *g) {
    const mdu_contract *contract = e->task->contract;
    size_t allowed = e->log.allowed_count;
    copy_column(e, e->mask, column_of(e, g->mask));
    normalize_df(e, g);
    mdu_lanes_gather_cycles(e);
    uint64_t marked = 0;
    bool has_room = columns_left(e, COLUMNS_TO_JUDGE) && read_outputs(e, g, &marked);
    bool sure = has_room && stores_surely_allowed(e, g);
    e->log.allowed_count = allowed;
    if (!sure) {
        e->without_value.any = false;
        mdu_lanes_give_up(e, g, has_room ? MDU_SLOW_WRITES : MDU_SLOW_MEMORY);
        return;
    }
    if (contract->reads_cycles || e->task->is_other)
        spell_cycles(e, g);
    hold_to_the_lines(e);
    mdu_lanes_notice_the_end(e, g, marked);
    if (e->task->is_other) {
        mdu_lanes_keep_answers(e);
        mdu_lanes_end(e, g);
        return;
    }
    e->ops.logic(e->wrong, e->wrong, e->mask, MDU_OP_AND);

    unsigned count = e->ops.count_mask(e->mask);
    e->decided += count;
    if (e->spilled || g->time.cycles + e->extra_bound > contract->limit) {
        time_one_by_one(e, g);
        count = e->ops.count_mask(e->mask);
    } else if (count) {
        time_all(e, g, count);
    }
    uint64_t touched = touched_cells(e, g);
    if (count)
        note_effects(e, g, touched);
    if (count && e->findings)
        add_measures(e);
    if (e->task->options.reference) {
        ask_reference(e);
        blame(e, MDU_CAUSE_REFERENCE);
    }
    if (e->other) {
        mdu_lanes_compare(e);
        blame(e, MDU_CAUSE_DIFFERS);
    }
    if (e->keeps_memory || touched & e->kept_cells || e->layout->helpers_change)
        mark_unkept(e, g);
    if (e->ops.count_mask(e->wrong))
        mdu_lanes_add_to_set(e, &e->failed, e->wrong);
    mdu_lanes_end(e, g);
}
