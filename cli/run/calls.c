#include "cli/run/calls.h"

#include "base/array.h"

enum {
    PREFIX = 0x68,
    MARK = 0x79,
    SEP = 0xD0,
    SCAL = 0x80,
    SRET = 0x90
};

run_state run_state_of(const mdu_cpu *cpu) {
    run_state state = {.cycles = mdu_cpu_cycles(cpu),
                       .d = (uint8_t)mdu_cpu_get(cpu, MDU_CPU_D),
                       .df = (uint8_t)mdu_cpu_get(cpu, MDU_CPU_DF),
                       .p = (uint8_t)mdu_cpu_get(cpu, MDU_CPU_P),
                       .x = (uint8_t)mdu_cpu_get(cpu, MDU_CPU_X)};
    for (unsigned n = 0; n < 16; n++)
        state.r[n] = (uint16_t)mdu_cpu_get(cpu, (mdu_cpu_reg)(MDU_CPU_R0 + n));
    return state;
}

/* The innermost call that a change of P to `p` ends, or NULL. Only plain SEPs are passed over. */
static run_call *call_from(const run_calls *calls, unsigned p) {
    for (size_t i = calls->depth; i-- && calls->open[i].kind < RUN_CALL_SCRT;) {
        if (calls->open[i].p == p)
            return &calls->open[i];
        if (calls->open[i].kind != RUN_CALL_SEP)
            break;
    }
    return NULL;
}

static bool has_pushed(const run_call *call, const run_state *now) {
    return (uint16_t)(now->r[2] - call->r2) >= 0x8000;
}

static bool has_returned(const run_call *call, const run_state *now) {
    return call->kind == RUN_CALL_SCRT && call->p == now->p &&
           (!has_pushed(call, now) || now->r[now->p] == call->after);
}

/* P is the caller's again: behind the call, or where a helper of SCRT has put it. */
static void come_back(run_calls *calls, run_call *call, const run_state *now) {
    calls->depth = (size_t)(call - calls->open);
    if (call->kind != RUN_CALL_SEP)
        return;
    if (now->r[now->p] == call->word && has_pushed(call, now)) {
        call->kind = RUN_CALL_SCRT;
        call->entry = call->word;
        calls->depth++;
    } else if (calls->depth && has_returned(call - 1, now)) {
        call->kind = RUN_CALL_RETURN;
        /* It may have dropped the links of further calls. */
        while (--calls->depth && has_returned(&calls->open[calls->depth - 1], now) &&
               !has_pushed(&calls->open[calls->depth - 1], now))
            ;
    }
}

/* Without memory, a call is shown as if it were a jump. */
static void enter(run_calls *calls, run_call_kind kind, const uint8_t *code,
                  const run_state *before, const run_state *after) {
    if (MDU_ARRAY_RESERVE(calls->open, calls->room, calls->depth + 1))
        calls->open[calls->depth++] =
            (run_call){.kind = kind,
                       .p = before->p,
                       .entry = after->r[after->p],
                       .word = (uint16_t)(code ? code[1] << 8 | code[2] : 0),
                       .after = (uint16_t)(before->r[before->p] + 3),
                       .r2 = before->r[2]};
}

static void follow_p(run_calls *calls, const uint8_t *code, const run_state *before,
                     const run_state *after) {
    bool is_sep = (code[0] & 0xF0) == SEP, is_marked = calls->is_marked;
    run_call *call = is_marked ? NULL : call_from(calls, after->p);
    calls->is_marked = false;
    /* A program leaves the R0 of reset for R3, and does not come back. */
    if (after->p == 3 && !calls->has_started && (calls->depth ? calls->open->p : before->p) == 0)
        calls->depth = 0;
    else if (call)
        come_back(calls, call, after);
    else if (is_sep && (after->p || is_marked))
        enter(calls, is_marked ? RUN_CALL_MARK : RUN_CALL_SEP, code, before, after);
}

void run_calls_follow(run_calls *calls, const uint8_t *code, const run_state *before,
                      const run_state *after) {
    calls->has_started |= before->p == 3;
    if (!code)
        enter(calls, RUN_CALL_INTERRUPT, code, before, after);
    else if (after->p != before->p)
        follow_p(calls, code, before, after);
    else if (code[0] == MARK)
        calls->is_marked = true;
    else if (code[0] == PREFIX && (code[1] & 0xF0) == SCAL)
        enter(calls, RUN_CALL_SCAL, code, before, after);
    else if (code[0] == PREFIX && (code[1] & 0xF0) == SRET && calls->depth &&
             calls->open[calls->depth - 1].kind == RUN_CALL_SCAL)
        calls->depth--;
}
