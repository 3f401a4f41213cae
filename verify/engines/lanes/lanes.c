/* The lane engine behind the engines' interface. */
#include <mdu/batch.h>

#include "base/os/threads.h"
#include "verify/engines/lanes/expressions.h"

#include <stdlib.h>

/* A column of each byte. */
static _Alignas(64) uint8_t constants[FIRST_COLUMN][MDU_BLOCK];

/* For the other routine, while MDU_SITE_OTHER is watched and afterwards. */
static mdu_watch others_kinds, nothing;

static void fill_constants(void) {
    others_kinds.ignored = ~(uint32_t)MDU_OTHERS_KINDS;
    nothing.ignored = UINT32_MAX;
    for (int byte = 0; byte < FIRST_COLUMN; byte++)
        memset(constants[byte], byte, MDU_BLOCK);
}

/* The tier that the batch calls use, so that one cap serves both. */
static const mdu_columns *choose_columns(void) {
#ifdef MDU_HAVE_AVX512
    if (!strcmp(mdu_isa_name(), "avx512"))
        return &mdu_avx512_columns;
#endif
#ifdef MDU_HAVE_AVX2
    if (!strcmp(mdu_isa_name(), "avx2"))
        return &mdu_avx2_columns;
#endif
    return &mdu_portable_columns;
}

static unsigned limbs_for(const mdu_variable *v) {
    unsigned bits = mdu_wide_range_bits(v->low, v->high);
    return bits ? (bits + 31) / 32 : 1;
}

static unsigned names_in(const mdu_contract *contract) {
    return mdu_cycles_variable(contract) + contract->reads_cycles;
}

static void study_contract(mdu_lanes *e, const mdu_contract *contract) {
    lane_words *store = e->limb_store;
    for (unsigned n = 0; n < names_in(contract); n++) {
        e->limbs[n] = store;
        e->limb_count[n] = (uint8_t)limbs_for(&contract->variables[n]);
        store += e->limb_count[n] << e->task->is_other;
    }
    unsigned output = contract->input_count;
    for (const mdu_clause *out = contract->outs; out; out = out->next) {
        e->strings[output++] = out->place.is_text ? texts_of(e, &out->place) : NULL;
        e->stores_apart |= contract->writes_line && out->place.ends_at_nul;
    }
    e->apart = (uint64_t)e->stores_apart << SLOT_ANY_MEMORY;
    for (const mdu_clause *clause = contract->keeps; clause; clause = clause->next) {
        e->kept_cells |= clause->place.cpu_cells;
        for (const mdu_part *part = clause->place.parts; part; part = part->next)
            e->keeps_memory |= part->cell == MDU_CELL_MEMORY;
    }
    const mdu_clause *const lists[] = {contract->steps, contract->outs, contract->keeps,
                                       contract->writes};
    for (unsigned i = 0; i < 4; i++) {
        for (const mdu_clause *clause = lists[i]; clause; clause = clause->next) {
            e->out_registers |= i == 1 ? clause->place.registers : 0;
            e->start_registers |= i > 1 ? clause->place.registers : 0;
        }
    }
}

static void mark_what_is_unset(mdu_lanes *e) {
    for (uint32_t cell = 0; cell <= MDU_CELL_T; cell++)
        if (cell == MDU_CELL_T || e->layout->unset_cells >> cell & 1)
            e->first_marks[cell] = mdu_marks_at_home(cell);
    for (unsigned i = 0; i < MDU_CHIP_CELLS; i++)
        e->first_marks[SLOT_CHIP + i] = i % 4 < e->task->options.board.units ? MDU_UNSET : 0;
}

static void destroy(void *engine) {
    mdu_lanes *e = engine;
    if (!e)
        return;
    destroy(e->other);
    free(e->texts);
    mdu_effects_log_free(&e->log);
    free(e->allocation);
}

static void *create(const mdu_task *task, const mdu_watch *watch, mdu_poll poll) {
    static mdu_once once = MDU_ONCE_INIT;
    mdu_run_once(&once, fill_constants);
    const mdu_contract *contract = task->contract;
    size_t limbs = 0;
    for (unsigned n = 0; n < names_in(contract); n++)
        limbs += limbs_for(&contract->variables[n]) << task->is_other;
    /* Not aligned_alloc: most of it is never touched, and so takes no memory if calloc clears it.
     */
    char *allocation = calloc(1, sizeof(mdu_lanes) + limbs * sizeof(lane_words) + 64);
    if (!allocation)
        return NULL;
    mdu_lanes *e = (void *)(allocation + (64 - (uintptr_t)allocation % 64));
    e->allocation = allocation;
    e->task = task;
    e->layout = &task->layout;
    e->ops = *choose_columns();
    e->background = &e->own_background;
    e->poll = poll;
    e->watch = watch;
    e->routine_pc = contract->convention.pc;
    e->constants = constants[0];
    e->first_memory_slot = task->options.board.units ? SLOT_CHIP + MDU_CHIP_CELLS : SLOT_OVERFLOW;
    mark_what_is_unset(e);
    if ((contract->text_count &&
         !(e->texts = calloc(contract->text_count, MDU_BLOCK * sizeof *e->texts))) ||
        (task->other && !(e->other = create(task->other, &nothing, poll)))) {
        destroy(e);
        return NULL;
    }
    study_contract(e, contract);
    for (unsigned page = 0; page << 8 <= e->layout->address_mask; page++)
        e->first_plain[page] = !e->layout->page_has_mdu[page];
    if (!mdu_effects_log_init(&e->log, task)) {
        destroy(e);
        return NULL;
    }
    const mdu_clause *unused;
    if (!e->keeps_memory)
        mdu_effects_log_list_kept(&e->log, &unused, mdu_lanes_locator(e));
    return e;
}

/* Leaves the lanes that `where` keeps in e->mask, and returns how many it has left out. */
static unsigned choose_lanes(mdu_lanes *e, const uint8_t *wanted) {
    unsigned left_out = 0;
    e->failed.any = e->undecided.any = e->without_value.any = false;
    copy_column(e, e->mask, wanted);
    for (const mdu_clause *where = e->task->contract->wheres; where; where = where->next) {
        clear_column(e, e->wrong);
        mdu_lanes_mark_false(e, e->wrong, &where->expr);
        mdu_lanes_drop_without_value(e);
        e->ops.logic(e->wrong, e->wrong, e->mask, MDU_OP_AND);
        e->ops.logic(e->mask, e->mask, e->wrong, MDU_OP_XOR);
        left_out += e->ops.count_mask(e->wrong);
    }
    return left_out;
}

static bool leaves_out(void *engine, uint64_t block, unsigned count) {
    mdu_lanes *e = engine;
    mdu_lanes_fill_inputs(e, block);
    return count == MDU_BLOCK && choose_lanes(e, column_of(e, ALL_LANES)) == MDU_BLOCK;
}

/* Makes the calls of the lanes in the mask. False if the poll ended it. */
static bool call(mdu_lanes *e, uint64_t background, const mdu_variants *variants) {
    _Alignas(64) uint8_t left[MDU_BLOCK];
    bool sets_text = e->texts && mdu_lanes_make_texts(e);
    mdu_background_choose(e->background, e->task, background);
    if (sets_text)
        copy_column(e, left, e->mask);
    for (bool more = !sets_text || e->ops.count_mask(left); more;
         more = sets_text && e->ops.count_mask(left)) {
        if (sets_text)
            mdu_lanes_take_equal_lengths(e, left);
        mdu_lanes_set_up(e, e->ops.count_mask(e->mask), variants);
        if (!mdu_lanes_run_groups(e))
            return false;
    }
    return true;
}

/* The lanes that the other routine's engine cannot decide leave the mask. */
static bool call_the_other(mdu_lanes *e, uint64_t background, const mdu_variants *variants) {
    mdu_lanes *other = e->other;
    mdu_site site = mdu_site_at(MDU_SITE_OTHER, 0);
    other->tally = e->tally; /* only to read */
    other->watch = mdu_watches(e->watch, site) ? &others_kinds : &nothing;
    other->notice_count = 0;
    mdu_lanes_pass_inputs(other, e);
    memset(other->answered, 0, sizeof other->answered);
    choose_lanes(other, e->mask);
    if (!call(other, background, variants))
        return false;
    for (unsigned i = 0; i < other->notice_count; i++)
        mdu_lanes_notice(e, site, other->notices[i].lanes, 0);
    if (other->undecided.any) {
        mdu_lanes_leave_undecided(e, other->undecided.lane, other->reason);
        e->ops.logic(e->mask, e->mask, other->undecided.lane, MDU_OP_XOR);
    }
    return true;
}

bool mdu_lanes_run_variants(void *engine, mdu_batch_result *result, const mdu_batch *batch,
                            const mdu_variants *variants) {
    mdu_lanes *e = engine;
    e->tally = batch->tally;
    e->findings = batch->findings;
    e->flow = batch->flow;
    e->block = batch->block;
    if (e->task->options.keep_going)
        memset(e->causes, MDU_CAUSE_NO_RETURN, sizeof e->causes);
    e->decided = e->notice_count = 0;
    if (variants)
        mdu_lanes_fill_given_inputs(e, variants->given);
    else
        mdu_lanes_fill_inputs(e, batch->block);
    unsigned left_out = choose_lanes(e, batch->wanted);
    uint64_t background =
        variants ? variants->given->background : mdu_background_number(batch->block, batch->round);
    if ((e->other && e->ops.count_mask(e->mask) && !call_the_other(e, background, variants)) ||
        (e->ops.count_mask(e->mask) && !call(e, background, variants)))
        return false;
    *result = (mdu_batch_result){.failed = e->failed.any ? e->failed.lane : NULL,
                                 .undecided = e->undecided.any ? e->undecided.lane : NULL,
                                 .decided = e->decided,
                                 .left_out = left_out,
                                 .reason = e->reason,
                                 .causes = e->causes,
                                 .notice_count = e->notice_count,
                                 .notices = e->notices};
    return true;
}

static bool run(void *engine, mdu_batch_result *result, const mdu_batch *batch) {
    return mdu_lanes_run_variants(engine, result, batch, NULL);
}

const mdu_engine_type mdu_lane_engine = {create, destroy, run, leaves_out};
