#include "verify/engines/lanes/tables.h"

enum {
    MOST_BYTES_IN_SLOTS = 256
};

typedef struct {
    mdu_task task;
    mdu_contract contract;
    bool is_stored[MDU_ADDRESSES]; /* by a step that stays */
    bool in_table[MDU_ADDRESSES];
    mdu_clause steps[];
} copy;

static bool is_constant(const mdu_expr *expr) {
    return expr->count == 1 && expr->nodes->op == MDU_OP_CONSTANT;
}

static bool sets_constant_bytes(const mdu_clause *step) {
    const mdu_part *part = step->place.parts;
    return !part->next && part->cell == MDU_CELL_MEMORY && is_constant(&part->address) &&
           is_constant(&step->expr);
}

/* False if the step's bytes are not the same in every call. Else they are listed, and folded. */
static bool find_bytes(mdu_cells *cells, const mdu_clause *step, const mdu_layout *layout) {
    if (step->place.names || step->place.registers ||
        mdu_place_cells(cells, &step->place, (mdu_locator){mdu_find_in_scope, &(mdu_scope){0}}))
        return false;
    unsigned count = 0;
    for (unsigned i = 0; i < cells->count; i++)
        if (cells->cell[i] >= MDU_CELL_MEMORY)
            cells->cell[count++] = (cells->cell[i] - MDU_CELL_MEMORY) & layout->address_mask;
    cells->count = count;
    return true;
}

/* A step must stay if it overwrites an earlier one that stays, or may. */
static void move_steps(copy *c, const mdu_clause *step) {
    mdu_layout *layout = &c->task.layout;
    mdu_clause **tail = &c->contract.steps, *room = c->steps;
    for (bool all_found = true; step; step = step->next) {
        mdu_cells bytes;
        all_found = all_found && find_bytes(&bytes, step, layout);
        bool stays = !all_found || !sets_constant_bytes(step);
        for (unsigned i = 0; all_found && i < bytes.count; i++)
            stays |= c->is_stored[bytes.cell[i]] || layout->page_has_mdu[bytes.cell[i] >> 8];
        for (unsigned i = 0; all_found && i < bytes.count; i++) {
            c->is_stored[bytes.cell[i]] = stays;
            c->in_table[bytes.cell[i]] |= !stays;
            if (!stays)
                mdu_layout_put(layout, bytes.cell[i],
                               (uint8_t)mdu_wide_field(&step->expr.nodes->constant, 8 * i, 8));
        }
        if (stays) {
            *room = *step;
            *tail = room;
            tail = &room++->next;
        }
    }
    *tail = NULL;
    mdu_layout_find_known_runs(layout);
}

const mdu_task *mdu_task_with_tables(mdu_arena *arena, const bool **in_table,
                                     const mdu_task *task) {
    size_t steps = 0, bytes = 0;
    for (const mdu_clause *step = task->contract->steps; step; step = step->next, steps++)
        bytes += sets_constant_bytes(step) ? step->place.parts->count : 0;
    if (bytes <= MOST_BYTES_IN_SLOTS)
        return task;
    copy *c = mdu_arena_take(arena, sizeof *c + steps * sizeof *c->steps, NULL);
    if (!c)
        return NULL;
    c->task = *task;
    c->contract = *task->contract;
    c->task.contract = &c->contract;
    move_steps(c, task->contract->steps);
    *in_table = c->in_table;
    return &c->task;
}
