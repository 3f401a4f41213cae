/* From a lane of the patterns to a call on the scalar engine, which has the last word. */
#include "verify/engines/proof/execute/prover.h"

enum {
    BACKGROUNDS_TO_TRY = 1 << 16
};

/* Of a choice, only the selector and the side that it chooses count. */
static void set_what_counts(mdu_prover *p, mdu_given *call, int lane, bool *counts) {
    const mdu_task *ours = p->request->scalar->task;
    for (uint32_t number = p->circuit.count; --number;) {
        if (!counts[number])
            continue;
        mdu_gate gate = p->circuit.gates[number];
        bool is_choice = gate.kind == MDU_GATE_CHOICE;
        unsigned idle = is_choice ? 1U + mdu_patterns_value(&p->patterns, gate.in[0], lane) : 3;
        for (unsigned i = 0; i < mdu_gate_arity(&gate); i++)
            counts[mdu_gate_of(gate.in[i])] |= i != idle;
        /* A setting for what only the other routine finds unset would change ours. */
        if (gate.kind != MDU_GATE_INPUT || !gate.in[2] ||
            (ours->other && !mdu_task_leaves_unset(ours, gate.in[2] - 1)))
            continue;
        unsigned value = 0;
        for (unsigned i = 0; i < gate.in[1]; i++)
            value |= (unsigned)mdu_patterns_value(&p->patterns, 2 * (number - gate.in[0] + i), lane)
                     << i;
        if (!mdu_given_set(call, gate.in[2] - 1, (uint8_t)value))
            mdu_give_up(p->work, "a call rests on more than 256 bytes of unset state");
    }
}

/* No setting names the group latch, so only the choice of a background can set it. */
static void choose_background(mdu_prover *p, mdu_given *call, bool enabled) {
    mdu_scalar *scalar = p->request->scalar;
    for (; call->background < BACKGROUNDS_TO_TRY; call->background++) {
        mdu_scalar_byte_before(scalar, call, 0);
        if (mdu_wiring_enabled(&scalar->machine.wiring) == enabled)
            return;
    }
}

void mdu_witness(mdu_prover *p, mdu_given *call, int lane, const mdu_bit *bits, size_t count) {
    bool *counts = mdu_work_take(p->work, p->circuit.count * sizeof *counts, NULL);
    call->background = call->count = 0;
    for (unsigned n = 0; n < p->request->scalar->task->contract->input_count; n++)
        call->inputs[n] = mdu_patterns_word(&p->patterns, &p->inputs[n], lane);
    for (size_t i = 0; i < count; i++)
        counts[mdu_gate_of(bits[i])] = true;
    set_what_counts(p, call, lane, counts);
    if (counts[mdu_gate_of(p->group_is_enabled)] && p->group_is_enabled)
        choose_background(p, call, mdu_patterns_value(&p->patterns, p->group_is_enabled, lane));
    mdu_work_drop(p->work, counts);
}

static bool goes_wrong(mdu_scalar *scalar, const mdu_given *call) {
    return mdu_scalar_call_given(scalar, call, (mdu_manner){0}) &&
           (mdu_scalar_failed(scalar) || scalar->result.error);
}

void mdu_try_lane(mdu_prover *p, mdu_given *call, int lane, const mdu_bit *bits, size_t count) {
    mdu_scalar *scalar = p->request->scalar;
    mdu_witness(p, call, lane, bits, count);
    if (!goes_wrong(scalar, call)) {
        mdu_work_check_time(p->work);
        return;
    }
    mdu_given *failure = &p->result->failure, shorter = *call;
    *failure = shorter;
    for (unsigned i = failure->count; i-- && !mdu_work_is_over(p->work); shorter = *failure) {
        shorter.settings[i] = shorter.settings[--shorter.count];
        if (goes_wrong(scalar, &shorter))
            *failure = shorter;
    }
    p->result->finding = MDU_FOUND_FAILURE;
    mdu_give_up(p->work, "a call has failed");
}
