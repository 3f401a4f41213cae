/*
 * Another routine as the reference. It is a second task, which an engine runs like any other, on
 * the same inputs and unset state. Each engine's against.c does that, and compares the outputs.
 */
#ifndef MDU_VERIFY_CALL_COMPARISON_H
#define MDU_VERIFY_CALL_COMPARISON_H

#include "verify/call/task.h"
#include "verify/contract/read/against.h"

typedef struct mdu_comparison {
    const mdu_pairing *names;
    mdu_task task; /* it has no plan, no order and no comparison */
} mdu_comparison;

/* Gives the task its comparison, which the caller frees, even after an error. */
mdu_status mdu_comparison_add(mdu_task *task, const mdu_pairing *names,
                              const mdu_diagnostics *diagnostics);

/* Whether a setting for the cell means anything. Each routine takes those that it leaves unset. */
static inline bool mdu_either_leaves_unset(const mdu_task *task, uint32_t cell) {
    return mdu_task_leaves_unset(task, cell) ||
           (task->comparison && mdu_task_leaves_unset(&task->comparison->task, cell));
}

#endif
