/* The lane engine behind the engines' interface. */
#include "verify/engines/lanes/addresses.h"
#include "verify/engines/lanes/against.h"
#include "verify/engines/lanes/chips.h"
#include "verify/engines/lanes/cycles.h"
#include "verify/engines/lanes/effects.h"
#include "verify/engines/lanes/expressions.h"
#include "verify/engines/lanes/judge.h"
#include "verify/engines/lanes/notices.h"
#include "verify/engines/lanes/outcome.h"
#include "verify/engines/lanes/run.h"
#include "verify/engines/lanes/set_up.h"
#include "verify/engines/lanes/slots.h"
#include "verify/engines/lanes/tables.h"
#include "verify/engines/lanes/texts.h"
#include "verify/engines/lanes/variables.h"

static void destroy(void *engine) {
    mdu_lanes *e = engine;
    if (!e)
        return;
    mdu_lanes_free_against(e);
    mdu_lanes_free_effects(e);
    mdu_arena arena = e->arena; /* which holds the engine itself */
    mdu_arena_free(&arena);
}

static bool init_parts(mdu_lanes *e) {
    mdu_lanes_init_pool(e);
    mdu_lanes_init_slots(e);
    return mdu_lanes_init_groups(e) && mdu_lanes_init_addresses(e) && mdu_lanes_init_chips(e) &&
           mdu_lanes_init_cycles(e) && mdu_lanes_init_texts(e) && mdu_lanes_init_variables(e) &&
           mdu_lanes_init_expressions(e) && mdu_lanes_init_effects(e) && mdu_lanes_init_set_up(e) &&
           mdu_lanes_init_judge(e) && mdu_lanes_init_notices(e) && mdu_lanes_init_outcome(e) &&
           mdu_lanes_init_against(e);
}

static void *create(const mdu_task *task, const mdu_watch *watch, mdu_poll poll) {
    mdu_arena arena = {0};
    mdu_lanes *e = take_aligned(&arena, sizeof *e);
    if (!e)
        return NULL;
    e->arena = arena;
    if (!(e->task = mdu_task_with_tables(&e->arena, &e->slots.in_table, task))) {
        destroy(e);
        return NULL;
    }
    e->layout = &e->task->layout;
    e->watch = watch;
    e->ops = *mdu_kernels_in_use();
    e->poll = poll;
    e->routine_pc = task->contract->convention.pc;
    if (!(e->background = take_aligned(&e->arena, sizeof *e->background)) || !init_parts(e)) {
        destroy(e);
        return NULL;
    }
    return e;
}

/* Starts a batch. Selects the lanes that `where` keeps, and returns how many it has left out. */
static unsigned choose_lanes(mdu_lanes *e, const uint8_t *wanted) {
    _Alignas(64) uint8_t is_false[MDU_BLOCK];
    unsigned left_out = 0;
    mdu_lanes_clear_outcome(e);
    mdu_lanes_clear_notices(e);
    mdu_lanes_select(e, wanted);
    for (const mdu_clause *where = e->task->contract->wheres; where; where = where->next) {
        clear_column(e, is_false);
        mdu_lanes_mark_false(e, is_false, &where->expr);
        mdu_lanes_drop_without_value(e);
        e->ops.logic(is_false, is_false, mdu_lanes_selected(e), MDU_OP_AND);
        mdu_lanes_deselect(e, is_false);
        left_out += e->ops.count_mask(is_false);
    }
    return left_out;
}

static bool leaves_out(void *engine, uint64_t block, unsigned count) {
    mdu_lanes *e = engine;
    mdu_lanes_fill_inputs(e, block);
    return count == MDU_BLOCK && choose_lanes(e, column_of(e, ALL_LANES)) == MDU_BLOCK;
}

static bool any_selected(const mdu_lanes *e) {
    return e->ops.count_mask(mdu_lanes_selected(e));
}

/* Makes the calls of the lanes that are selected. False if the poll ended it. */
static bool call(mdu_lanes *e, uint64_t background, const mdu_variants *variants) {
    _Alignas(64) uint8_t left[MDU_BLOCK];
    bool sets_text = e->task->contract->text_count && mdu_lanes_make_texts(e);
    mdu_background_choose(e->background, e->task, background);
    if (sets_text)
        copy_column(e, left, mdu_lanes_selected(e));
    for (bool more = !sets_text || e->ops.count_mask(left); more;
         more = sets_text && e->ops.count_mask(left)) {
        if (sets_text)
            mdu_lanes_take_equal_lengths(e, left);
        mdu_lanes_set_up(e, variants);
        if (!mdu_lanes_run_groups(e))
            return false;
    }
    return true;
}

bool mdu_lanes_call_with_inputs(mdu_lanes *e, mdu_batch_result *result, const mdu_batch *batch,
                                const mdu_variants *variants) {
    e->batch = *batch;
    unsigned left_out = choose_lanes(e, batch->wanted);
    uint64_t background =
        variants ? variants->given->background : mdu_background_number(batch->block, batch->round);
    if ((e->against && any_selected(e) && !mdu_lanes_call_the_other(e, variants)) ||
        (any_selected(e) && !call(e, background, variants)))
        return false;
    *result = mdu_lanes_outcome(e);
    result->left_out = left_out;
    result->notices = mdu_lanes_notices(e, &result->notice_count);
    return true;
}

bool mdu_lanes_run_variants(void *engine, mdu_batch_result *result, const mdu_batch *batch,
                            const mdu_variants *variants) {
    if (variants)
        mdu_lanes_fill_given_inputs(engine, variants->given);
    else
        mdu_lanes_fill_inputs(engine, batch->block);
    return mdu_lanes_call_with_inputs(engine, result, batch, variants);
}

static bool run(void *engine, mdu_batch_result *result, const mdu_batch *batch) {
    return mdu_lanes_run_variants(engine, result, batch, NULL);
}

const mdu_engine_type mdu_lane_engine = {create, destroy, run, leaves_out};
