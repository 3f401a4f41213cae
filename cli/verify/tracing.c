#include "cli/verify/tracing.h"

enum {
    CALL_HELPER_BYTES = 23 /* the manual has the code, which may not change */
};

static void trace_access(void *context, const mdu_event *event) {
    verify_tracing *t = context;
    run_trace_event(&t->trace, event);
}

static const char *helper_at(const mdu_verify_plan *plan, const run_state *state) {
    int32_t pc = state->r[state->p];
    if (plan->helpers < 0 || pc < plan->helpers || pc >= plan->caller)
        return NULL;
    return pc - plan->helpers < CALL_HELPER_BYTES ? "(call helper)" : "(return helper)";
}

static void trace_instruction(void *context, const mdu_cpu *cpu, const uint8_t *code) {
    verify_tracing *t = context;
    if (ferror(t->trace.out))
        return;
    run_state after = run_state_of(cpu);
    const char *next = helper_at(t->plan, &after);
    bool is_shown = after.cycles && !run_trace_folds(&t->trace, code, &t->before, &after);
    if (is_shown && t->helper && next != t->helper)
        run_trace_folded(&t->trace, t->helper, &t->before_helper, &after);
    else if (is_shown && !t->helper && t->before.r[t->before.p] == t->plan->caller)
        run_trace_folded(&t->trace, "(caller)", &t->before, &after);
    else if (is_shown && !t->helper)
        run_trace_line(&t->trace, code, &t->before, &after);
    if (!t->is_inside && after.r[after.p] == t->plan->entry) {
        t->is_inside = t->trace.calls.has_started = true;
        t->trace.depth = t->trace.calls.depth + t->depth;
    }
    run_trace_put_events(&t->trace);
    if (next != t->helper)
        t->before_helper = after;
    t->helper = next;
    t->before = after;
}

mdu_tracer verify_tracer(verify_tracing *tracing) {
    tracing->depth = tracing->trace.depth;
    tracing->trace.depth = RUN_ANY_DEPTH;
    return (mdu_tracer){trace_instruction, trace_access, tracing};
}
