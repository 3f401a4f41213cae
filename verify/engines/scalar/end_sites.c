/* The sites that a call reaches by the state in which it returns. */
#include "verify/engines/scalar/scalar.h"

static void use_cell(mdu_tracker *tracker, mdu_site site, uint32_t cell, unsigned output) {
    if (mdu_tracker_marks(tracker, cell) & MDU_UNSET)
        mdu_tracker_use(tracker, site, mdu_tracker_trail(tracker, cell, MDU_NOT_READ + output));
}

static bool is_needed(const mdu_scalar *scalar, unsigned variable) {
    const mdu_clause *expect = scalar->task->contract->expects;
    mdu_scope scope = {scalar->values, NULL};
    while (expect && !mdu_expr_needs(&expect->expr, scope, (uint64_t)1 << variable))
        expect = expect->next;
    return expect || scalar->task->outputs_that_count >> variable & 1;
}

static void track_output(mdu_scalar *scalar, const mdu_place *place, unsigned output) {
    mdu_tracker *tracker = &scalar->tracker;
    mdu_scope scope = {scalar->values, scalar->machine.cpu.state.r};
    mdu_cells cells;
    mdu_marks any = 0;
    mdu_place_cells(&cells, place, (mdu_locator){mdu_find_in_scope, &scope});
    if (place->is_text)
        cells.count = scalar->texts[place->text_number].length + mdu_nul_bytes(place);
    for (unsigned i = 0; i < cells.count; i++)
        any |= mdu_tracker_marks(tracker, cells.cell[i] = mdu_tracker_fold(tracker, cells.cell[i]));
    for (uint32_t cell = 0; place->registers && cell < MDU_CELL_D; cell++)
        any |= place->registers >> cell / 2 & 1 ? tracker->marks[cell] & MDU_UNSET : 0;
    if (!(any & (MDU_UNSURE | MDU_EXPOSED)) ||
        !is_needed(scalar, scalar->task->contract->input_count + output))
        return;
    for (uint32_t cell = 0; cell < MDU_CELL_D; cell++)
        if (place->registers >> cell / 2 & 1)
            use_cell(tracker, mdu_result_site(output, 0), cell, output);
    for (unsigned i = 0; i < cells.count; i++) {
        use_cell(tracker, mdu_result_site(output, i), cells.cell[i], output);
        if (mdu_tracker_marks(tracker, cells.cell[i]) & MDU_EXPOSED)
            mdu_tracker_visit(tracker, mdu_site_at(MDU_SITE_EXPOSED_RESULT, output),
                              cells.cell[i] - MDU_CELL_MEMORY);
    }
    if (any & MDU_INVALID)
        mdu_tracker_visit(tracker, mdu_site_at(MDU_SITE_INVALID, output), 0);
}

static void track_kept(mdu_scalar *scalar) {
    mdu_tracker *tracker = &scalar->tracker;
    for (size_t i = 0; i < scalar->log.kept_count; i++) {
        const mdu_kept *kept = &scalar->log.kept[i];
        uint32_t cell = mdu_tracker_fold(tracker, kept->cell);
        if (!mdu_keeping_is_unsure(cell, kept->marks, mdu_tracker_marks(tracker, cell)))
            continue;
        mdu_site site = mdu_site_at(MDU_SITE_KEPT, i);
        use_cell(tracker, site, cell, 0);
        if (kept->marks & MDU_UNSET)
            mdu_tracker_use(tracker, site, mdu_tracker_origin(tracker, cell, MDU_NOT_READ));
    }
}

static void track_re1(mdu_scalar *scalar) {
    mdu_site site = scalar->result.changed >> MDU_CELL_RE1 & 1
                        ? mdu_site_at(MDU_SITE_RE1, MDU_RE1_CHANGED)
                        : mdu_unsure_re1_site(scalar->task, scalar->tracker.marks[MDU_CELL_RE1]);
    if (site != MDU_SITES)
        mdu_tracker_visit(&scalar->tracker, site, 0);
}

void mdu_scalar_track_the_end(mdu_scalar *scalar) {
    const mdu_task *task = scalar->task;
    const mdu_machine *machine = &scalar->machine;
    mdu_tracker *tracker = &scalar->tracker;
    mdu_tracker_visit(tracker, mdu_exit_site(task, tracker->pc), 0);
    unsigned output = 0;
    for (const mdu_clause *out = task->contract->outs; out; out = out->next)
        track_output(scalar, &out->place, output++);
    track_kept(scalar);
    if (mdu_must_keep_re1(task->contract))
        track_re1(scalar);
    if (machine->cpu.state.ie != scalar->before[MDU_CELL_IE] && mdu_must_keep_ie(task->contract))
        mdu_tracker_visit(tracker, mdu_site_at(MDU_SITE_IE_CHANGED, 0), 0);
    for (size_t i = 0; i < machine->store_count; i++) {
        uint16_t address = machine->stores[i].address;
        if (task->layout.known[address] &&
            scalar->background.bytes[address] != task->layout.bytes[address])
            mdu_tracker_visit(tracker, mdu_site_at(MDU_SITE_IMAGE_CHANGED, address), address);
    }
}
