/* One contract, ready to run: all that the engines and their threads share, and only read. */
#ifndef MDU_VERIFY_CALL_TASK_H
#define MDU_VERIFY_CALL_TASK_H

#include "base/float_mode.h"
#include "verify/call/layout.h"
#include "verify/call/order.h"

enum {
    MDU_MIN_BACKGROUNDS = 64
};

typedef struct mdu_task {
    const mdu_contract *contract;
    mdu_verify_options options;
    mdu_verify_plan plan;
    mdu_layout layout;
    mdu_order *order;
    /* The user's functions run in this mode, and all else in the default one. */
    const mdu_float_mode *host_mode;
    struct mdu_comparison *comparison; /* NULL unless another routine is the reference */
    uint64_t outputs_that_count; /* on every input, since no `expect` says where they do not */
} mdu_task;

/* Whether the outputs are held to a function or a routine, beside any `expect` lines. */
static inline bool mdu_task_has_reference(const mdu_task *task) {
    return task->options.reference || task->comparison;
}

/* Whether neither the image, the call nor the contract's registers give the cell a value. */
static inline bool mdu_task_leaves_unset(const mdu_task *task, uint32_t cell) {
    if (cell >= MDU_CELL_MEMORY)
        return !task->layout.known[(cell - MDU_CELL_MEMORY) & task->layout.address_mask];
    return cell >= MDU_CPU_CELLS || task->layout.unset_cells >> cell & 1;
}

#endif
