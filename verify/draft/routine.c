#include "verify/draft/routine.h"

#include <stdlib.h>

enum {
    MAX_INLINE_BYTES = 16,
    SLOW_HANGS = 2, /* that are waited for in full */
    /* In instructions. */
    COST_OF_A_CALL = 100,
    COST_OF_OPENING = 100000
};

mdu_status mdu_verifier_of_text(mdu_verifier **verifier, mdu_contracts **contracts,
                                const mdu_image *image, const mdu_builder *text, uint64_t samples,
                                const mdu_diagnostics *diagnostics) {
    mdu_verify_options options = {.threads = 1, .keep_going = true, .samples = samples};
    *verifier = NULL;
    *contracts = NULL;
    mdu_status status =
        text->out_of_memory
            ? MDU_ERR_MEMORY
            : mdu_contracts_from_memory(contracts, image, text->text, text->length, diagnostics);
    if (!status)
        status = mdu_verifier_new_for_draft(verifier, *contracts, &options, diagnostics);
    return status || mdu_verifier_equip(*verifier) ? status : MDU_ERR_MEMORY;
}

mdu_status mdu_routine_open(mdu_routine *r, const char *call, const mdu_diagnostics *diagnostics) {
    mdu_routine_close(r);
    r->spent += COST_OF_OPENING;
    mdu_put(&r->lines, "entry   %s\n%s", r->name, call);
    if (r->chips)
        mdu_put(&r->lines, "mdu     %u\n", r->chips);
    for (const char *const *line = r->job->lines; line && *line; line++) {
        int keyword = (int)strcspn(*line, " ");
        mdu_put(&r->lines, "%-7.*s%s\n", keyword, *line, *line + keyword);
    }
    size_t length = r->lines.length;
    mdu_put(&r->lines, "expect 1\n");
    mdu_status status =
        mdu_verifier_of_text(&r->verifier, &r->contracts, r->job->image, &r->lines, 1, diagnostics);
    if (status == MDU_ERR_MEMORY)
        r->status = status;
    else
        r->lines.text[r->lines.length = length] = '\0';
    return status;
}

void mdu_routine_close(mdu_routine *r) {
    mdu_verifier_free(r->verifier);
    mdu_contracts_free(r->contracts);
    free(r->lines.text);
    r->verifier = NULL;
    r->contracts = NULL;
    r->lines = (mdu_builder){0};
    r->inline_count = 0;
}

int mdu_routine_try(mdu_routine *r, uint64_t background, const mdu_setting *settings,
                    unsigned count) {
    mdu_scalar *scalar = mdu_routine_scalar(r);
    const mdu_task *task = scalar->task;
    const mdu_cpu_state *state = &scalar->machine.cpu.state;
    uint64_t limit = r->job->limits.call_cycles;
    if (r->most_cycles && r->hangs >= SLOW_HANGS && mdu_routine_patience(r) < limit)
        limit = mdu_routine_patience(r);
    r->verifier->given.background = background;
    mdu_scalar_call_given(
        scalar, &r->verifier->given,
        (mdu_call_options){.forced = settings, .forced_count = count, .cycle_limit = limit});
    r->spent += state->instructions + COST_OF_A_CALL;
    r->calls++;
    r->hangs += scalar->result.ending == MDU_END_LIMIT;
    r->used_empty_port |= scalar->machine.used_empty_port;
    if (scalar->result.ending != MDU_END_RETURNED && scalar->result.ending != MDU_END_WRONG_ADDRESS)
        return -1;
    if (scalar->result.cycles > r->most_cycles)
        r->most_cycles = scalar->result.cycles;
    const mdu_convention *c = &task->contract->convention;
    if (c->style == MDU_STYLE_JUMP || task->contract->set_cells & mdu_register_cells(c->back))
        return 0;
    unsigned passed = (uint16_t)(state->r[c->back] - task->layout.inline_at);
    return passed <= MAX_INLINE_BYTES ? (int)passed : -1;
}

bool mdu_routine_call(mdu_routine *r, uint64_t background, const mdu_setting *settings,
                      unsigned count) {
    return mdu_routine_try(r, background, settings, count) == (int)r->inline_count;
}
