#include "verify/call/rules.h"

#include <string.h>

uint64_t mdu_unreported_cells(const mdu_contract *contract) {
    uint64_t unnamed_ie = (uint64_t)1 << MDU_CELL_IE & ~(contract->set_cells | contract->out_cells);
    return mdu_register_cells(contract->convention.pc) | unnamed_ie;
}

int mdu_ask_reference_as_host(const mdu_task *task, uint64_t *expected, const uint64_t *values) {
    const mdu_contract *contract = task->contract;
    const uint64_t *got = values + contract->input_count;
    uint64_t outputs[MDU_MAX_VARIABLES];
    memcpy(outputs, got, contract->output_count * sizeof *got);
    task->options.reference(task->options.context, outputs, values);
    for (unsigned i = 0; i < contract->output_count; i++) {
        *expected =
            outputs[i] & UINT64_MAX >> (64 - contract->variables[contract->input_count + i].bits);
        if (*expected != got[i])
            return (int)i;
    }
    return -1;
}

int mdu_ask_reference(const mdu_task *task, uint64_t *expected, const uint64_t *values) {
    mdu_set_float_mode(task->host_mode);
    int output = mdu_ask_reference_as_host(task, expected, values);
    mdu_set_default_float_mode();
    return output;
}
