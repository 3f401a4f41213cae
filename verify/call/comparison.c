#include "verify/call/comparison.h"

#include "base/report.h"

#include <stdlib.h>

mdu_status mdu_comparison_add(mdu_task *task, const mdu_pairing *names,
                              const mdu_diagnostics *diagnostics) {
    mdu_comparison *comparison = task->comparison = calloc(1, sizeof *comparison);
    if (!comparison)
        return mdu_out_of_memory(diagnostics);
    task->outputs_that_count |= names->compared;
    comparison->names = names;
    mdu_task *other = &comparison->task;
    other->contract = &names->contract;
    other->options = (mdu_verify_options){.board = task->options.board, .seed = task->options.seed};
    for (unsigned n = 0; n < MDU_MAX_VARIABLES; n++)
        other->outputs_that_count |= (names->compared >> n & 1) << names->its_output[n];
    mdu_contract with_room = names->contract;
    with_room.writes = names->room;
    return mdu_layout_init(&other->layout, &with_room, names->image, &other->options.board,
                           diagnostics);
}
