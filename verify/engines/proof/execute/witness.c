/* From a lane of the patterns to a call on the scalar engine, which decides whether it fails. */
#include "verify/engines/proof/execute/prover.h"

/* Of a choice, only the selector and the side that it chooses count. */
static void set_what_counts(mdu_prover *p, mdu_given *call, int lane, bool *counts) {
    for (uint32_t number = p->circuit.count; --number;) {
        if (!counts[number])
            continue;
        mdu_gate gate = p->circuit.gates[number];
        bool is_choice = gate.kind == MDU_GATE_CHOICE;
        unsigned idle = is_choice ? 1U + mdu_patterns_value(&p->patterns, gate.in[0], lane) : 3;
        for (unsigned i = 0; i < mdu_gate_arity(&gate); i++)
            counts[mdu_gate_of(gate.in[i])] |= i != idle;
        if (gate.kind != MDU_GATE_INPUT || !gate.in[2])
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
    mdu_scalar *scalar = p->scalar;
    for (; call->background < MDU_GROUP_BACKGROUNDS; call->background++) {
        mdu_scalar_byte_before(scalar, call, 0);
        if (mdu_wiring_enabled(&scalar->machine.wiring) == enabled)
            return;
    }
}

static void witness(mdu_prover *p, mdu_given *call, int lane, const mdu_bit *bits, size_t count) {
    bool *counts = mdu_work_take(p->work, p->circuit.count * sizeof *counts, NULL);
    call->background = call->count = 0;
    for (unsigned n = 0; n < p->scalar->task->contract->input_count; n++)
        call->inputs[n] = mdu_patterns_word(&p->patterns, &p->inputs[n], lane);
    for (size_t i = 0; i < count; i++)
        counts[mdu_gate_of(bits[i])] = true;
    set_what_counts(p, call, lane, counts);
    if (counts[mdu_gate_of(p->group_is_enabled)] && p->group_is_enabled)
        choose_background(p, call, mdu_patterns_value(&p->patterns, p->group_is_enabled, lane));
    mdu_work_drop(p->work, counts);
}

static bool goes_wrong(mdu_scalar *scalar, const mdu_given *call) {
    return mdu_scalar_call_given(scalar, call, (mdu_call_options){0}) &&
           (mdu_scalar_failed(scalar) || scalar->result.error);
}

void mdu_try_lane(mdu_prover *p, mdu_given *call, int lane, const mdu_bit *bits, size_t count) {
    mdu_scalar *scalar = p->scalar;
    witness(p, call, lane, bits, count);
    if (!goes_wrong(scalar, call)) {
        mdu_work_check_time(p->work);
        return;
    }
    mdu_given *failure = p->call, shorter = *call;
    *failure = shorter;
    for (unsigned i = failure->count; i-- && !mdu_work_is_over(p->work); shorter = *failure) {
        shorter.settings[i] = shorter.settings[--shorter.count];
        if (goes_wrong(scalar, &shorter))
            *failure = shorter;
    }
    p->has_failed = true;
    mdu_give_up(p->work, "a call has failed");
}

/* The disagreement is noted first, since whatever ends the proof from here on must not hide it. */
void mdu_try_failing_lane(mdu_prover *p, int lane, mdu_bit fails) {
    p->work->disagreement = "the solver has found a call that it takes for wrong";
    mdu_try_lane(p, p->call, lane, &fails, 1);
    p->work->disagreement = "a call that the solver takes for wrong passes on the scalar engine, "
                            "which is a fault in libmdu";
}

uint64_t mdu_slack_in(mdu_prover *p, const mdu_case *end, bool most, int lane) {
    return mdu_wide_low(mdu_patterns_word(&p->patterns, &end->slack[most], lane));
}

static bool outputs_agree(mdu_prover *p, const mdu_case *end, int lane) {
    const mdu_contract *contract = p->task->contract;
    const mdu_bit *bit = end->outputs.items;
    for (unsigned n = contract->input_count; n < mdu_cycles_variable(contract); n++)
        for (unsigned i = 0; i < contract->variables[n].bits; i++)
            if (mdu_wide_field(&p->scalar->values[n], i, 1) !=
                mdu_patterns_value(&p->patterns, *bit++, lane))
                return false;
    return true;
}

uint64_t mdu_confirm_lane(mdu_prover *p, mdu_given *call, const mdu_case *end, int lane) {
    mdu_list bits = {0};
    mdu_list_add(p->work, &bits, end->question.care);
    mdu_list_add(p->work, &bits, end->question.goal);
    for (unsigned i = 0; i < end->slack->width; i++)
        mdu_list_add(p->work, &bits, end->slack->bit[i]);
    for (size_t i = 0; i < end->outputs.count; i++)
        mdu_list_add(p->work, &bits, end->outputs.items[i]);
    mdu_try_lane(p, call, lane, bits.items, bits.count);
    mdu_work_drop(p->work, bits.items);
    uint64_t cycles = mdu_cycles_bound(end, false) + mdu_slack_in(p, end, false, lane);
    if (!mdu_scalar_passed(p->scalar) || p->scalar->result.cycles != cycles ||
        mdu_cycles_bound(end, true) - mdu_slack_in(p, end, true, lane) != cycles ||
        !outputs_agree(p, end, lane))
        mdu_disagree(p->work,
                     "the proof and the scalar engine disagree, which is a fault in libmdu");
    return cycles;
}
