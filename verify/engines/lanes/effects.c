#include "verify/engines/lanes/effects.h"

#include "verify/engines/lanes/expressions.h"
#include "verify/engines/lanes/notices.h"
#include "verify/engines/lanes/outcome.h"
#include "verify/engines/lanes/slots.h"

struct lane_effects {
    mdu_effects_log log;
    size_t allowed_at_start;
    unsigned registers;  /* that the addresses of the two kinds of line use */
    uint64_t kept_cells; /* the CPU's */
    bool keeps_memory;   /* if not, the log's kept cells are the same for every batch */
    lane_value before[MDU_CPU_CELLS];
    mdu_marks marks_before[MDU_CPU_CELLS];
};

bool mdu_lanes_init_effects(mdu_lanes *e) {
    const mdu_contract *contract = e->task->contract;
    struct lane_effects *f = e->effects = take_aligned(&e->arena, sizeof *f);
    if (!f || !mdu_effects_log_init(&f->log, e->task))
        return false;
    for (const mdu_clause *clause = contract->keeps; clause; clause = clause->next) {
        f->kept_cells |= clause->place.cpu_cells;
        f->registers |= clause->place.registers;
        for (const mdu_part *part = clause->place.parts; part; part = part->next)
            f->keeps_memory |= part->cell == MDU_CELL_MEMORY;
    }
    for (const mdu_clause *clause = contract->writes; clause; clause = clause->next)
        f->registers |= clause->place.registers;
    const mdu_clause *unused;
    if (!f->keeps_memory)
        mdu_effects_log_list_kept(&f->log, &unused, mdu_lanes_locator(e));
    return true;
}

void mdu_lanes_free_effects(mdu_lanes *e) {
    if (e->effects)
        mdu_effects_log_free(&e->effects->log);
}

void mdu_lanes_clear_effects(mdu_lanes *e) {
    mdu_effects_log_clear(&e->effects->log);
}

bool mdu_lanes_allow(mdu_lanes *e, const mdu_place *place) {
    return !e->task->contract->writes_line ||
           !mdu_effects_log_allow(&e->effects->log, place, mdu_lanes_locator(e));
}

void mdu_lanes_allow_only_the_text(mdu_lanes *e, const mdu_place *place, const mdu_string *texts) {
    if (e->task->contract->writes_line)
        mdu_effects_log_end_text(&e->effects->log, mdu_nul_bytes(place), texts);
}

void mdu_lanes_forget_outputs(mdu_lanes *e) {
    e->effects->log.allowed_count = e->effects->allowed_at_start;
}

static bool note_kept_memory(mdu_lanes *e, const lane_group *g) {
    const mdu_clause *clause;
    if (mdu_effects_log_list_kept(&e->effects->log, &clause, mdu_lanes_locator(e)))
        return false;
    for (mdu_kept *kept = e->effects->log.kept;
         kept < e->effects->log.kept + e->effects->log.kept_count; kept++) {
        if (!columns_left(e, COLUMNS_PER_STEP))
            return false;
        lane_byte byte = cell_of(e, g, kept->cell);
        kept->value = hold(e, byte.value);
        kept->marks = byte.marks;
    }
    return true;
}

/* The columns of the state before the call are never released. */
bool mdu_lanes_note_the_start(mdu_lanes *e, const lane_group *g, uint64_t may_be_columns) {
    const mdu_contract *contract = e->task->contract;
    struct lane_effects *f = e->effects;
    const mdu_clause *clause;
    mdu_lanes_scope(e, g, f->registers);
    if ((contract->writes_line &&
         mdu_effects_log_allow_writes(&f->log, &clause, e->stores.callers_r2,
                                      mdu_lanes_locator(e))) ||
        (f->keeps_memory && !note_kept_memory(e, g)))
        return false;
    f->allowed_at_start = f->log.allowed_count;
    memcpy(f->before, g->slot, sizeof f->before);
    memcpy(f->marks_before, g->marks, sizeof f->marks_before);
    for (uint64_t cells = may_be_columns; cells; cells &= cells - 1)
        hold(e, g->slot[__builtin_ctzll(cells)]);
    for (unsigned cell = 2U * contract->convention.back, end = cell + 2; cell < end; cell++)
        if (mdu_home_byte(e->task, cell) >= 0)
            f->before[cell] = (lane_value)mdu_home_byte(e->task, cell);
    return true;
}

static bool allowed_in_each_lane(const mdu_lanes *e, lane_address address) {
    _Alignas(64) uint16_t at[MDU_BLOCK], first[MDU_BLOCK];
    _Alignas(64) uint8_t stray[MDU_BLOCK];
    mdu_lanes_list_addresses(e, at, address);
    copy_column(e, stray, mdu_lanes_selected(e));
    for (const mdu_extent *x = e->effects->log.allowed;
         x < e->effects->log.allowed + e->effects->log.allowed_count; x++) {
        if (!mdu_lanes_may_meet(e, address, x->address, x->lanes ? MDU_MAX_TEXT + 1 : x->count))
            continue;
        mdu_lanes_list_addresses(e, first, x->address);
        uint16_t fold = e->layout->address_mask, last = (uint16_t)(x->count - 1);
        for (unsigned i = 0; x->count && i < MDU_BLOCK; i++)
            stray[i] &= (uint16_t)((at[i] - first[i]) & fold) > last ? 0xFF : 0;
        for (unsigned i = 0; x->lanes && i < MDU_BLOCK; i++)
            stray[i] &=
                ((at[i] - first[i]) & fold) >= x->lanes[i].length + (int)x->count ? 0xFF : 0;
    }
    return !e->ops.count_mask(stray);
}

/* Slots do not say which of a group's lanes stored to them. */
bool mdu_lanes_stores_surely_allowed(const mdu_lanes *e, const lane_group *g) {
    if (e->task->contract->writes_line)
        for (unsigned slot = e->slots.first; slot < e->slots.count; slot++)
            if (e->stores.by_routine[slot] && g->marks[slot] & MDU_STORED &&
                !mdu_effects_log_allows(&e->effects->log, e->slots.address[slot]) &&
                !allowed_in_each_lane(e, e->slots.address[slot]))
                return false;
    return true;
}

uint64_t mdu_lanes_touched_cells(const mdu_lanes *e, const lane_group *g) {
    uint64_t touched = 0;
    for (unsigned first = 0; first < MDU_CPU_CELLS; first += 4) {
        if (first + 4 <= MDU_CPU_CELLS &&
            !memcmp(e->effects->before + first, g->slot + first, 4 * sizeof *g->slot) &&
            !memcmp(e->effects->marks_before + first, g->marks + first, 4 * sizeof *g->marks))
            continue;
        for (unsigned cell = first; cell < first + 4 && cell < MDU_CPU_CELLS; cell++)
            touched |= (uint64_t)(e->effects->before[cell] != g->slot[cell] ||
                                  e->effects->marks_before[cell] != g->marks[cell])
                       << cell;
    }
    return touched;
}

bool mdu_lanes_has_changed(mdu_lanes *e, const lane_group *g, unsigned cell) {
    return any_lane_differs(e, mdu_lanes_selected(e), e->effects->before[cell], g->slot[cell]);
}

void mdu_lanes_tally_effects(mdu_lanes *e, const lane_group *g, uint64_t touched) {
    mdu_tally *tally = e->batch.tally;
    touched &= ~(tally->changed | mdu_unreported_cells(e->task->contract));
    for (; touched; touched &= touched - 1) {
        unsigned cell = (unsigned)__builtin_ctzll(touched);
        if (mdu_lanes_has_changed(e, g, cell))
            tally->changed |= (uint64_t)1 << cell;
    }
    mdu_summary depth = {.max = g->slot[SLOT_DEPTH]};
    if (!is_shared(depth.max))
        e->ops.byte_range(&depth, mdu_lanes_selected(e), column_of(e, g->slot[SLOT_DEPTH]));
    if (depth.max > tally->stack_bytes)
        tally->stack_bytes = depth.max;
}

static lane_byte kept_byte(const mdu_lanes *e, const mdu_kept *kept) {
    if (kept->cell >= MDU_CELL_MEMORY)
        return (lane_byte){kept->value, kept->marks};
    int fixed = mdu_kept_byte(e->task, kept);
    return fixed < 0
               ? (lane_byte){e->effects->before[kept->cell], e->effects->marks_before[kept->cell]}
               : (lane_byte){(lane_value)fixed, 0};
}

void mdu_lanes_mark_unkept(mdu_lanes *e, uint8_t *restrict wrong, const lane_group *g,
                           uint64_t touched) {
    if (!e->effects->keeps_memory && !(touched & e->effects->kept_cells) &&
        !e->layout->helpers_change)
        return;
    const uint8_t *mask = mdu_lanes_selected(e);
    for (size_t i = 0; i < e->effects->log.kept_count; i++) {
        uint32_t cell = e->effects->log.kept[i].cell;
        lane_byte was = kept_byte(e, &e->effects->log.kept[i]), is = cell_of(e, g, cell);
        if (mdu_keeping_is_unsure(cell, was.marks, is.marks))
            mdu_lanes_notice(e, mdu_site_at(MDU_SITE_KEPT, i), mask, is.marks);
        if (any_lane_differs(e, mask, was.value, is.value)) {
            const uint8_t *a = column_of(e, was.value), *b = column_of(e, is.value);
            for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
                wrong[lane] |= mask[lane] & (a[lane] != b[lane] ? 0xFF : 0);
            mdu_lanes_give_cause(e, wrong, mask, e->effects->log.kept[i].clause->cause);
        }
        if (cell >= MDU_CELL_MEMORY)
            discard_if_new(e, is.value);
    }
}
