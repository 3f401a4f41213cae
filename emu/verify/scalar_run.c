/* Steps the core through one call, from the caller to the routine and back. */
#include "emu/verify/scalar.h"

enum {
    STEPS_BETWEEN_POLLS = 1 << 20
};

static void read_code(mdu_rig *rig, uint8_t *code, uint16_t pc) {
    for (unsigned i = 0; i < 4; i++)
        code[i] = mdu_rig_get(rig, MDU_CELL_MEMORY + (uint16_t)(pc + i));
}

/* An instruction, or the cycle of the 1805's timer interrupt. */
static mdu_ending step(mdu_rig *rig) {
    mdu_cpu *cpu = &rig->cpu;
    const mdu_tracer *tracer = rig->tracer && rig->tracer->instruction ? rig->tracer : NULL;
    uint16_t pc = cpu->state.r[cpu->state.p];
    uint64_t instructions = cpu->state.instructions;
    uint8_t code[4];
    if (tracer)
        read_code(rig, code, pc);
    mdu_stop stop;
    bool timed = cpu->state.counter.mode != MDU_COUNTER_STOPPED || cpu->state.counter.interrupt;
    if (timed)
        stop = mdu_cpu_step(cpu);
    else
        mdu_cpu_execute_one(cpu, &stop);
    if (tracer && stop != MDU_STOP_ILLEGAL)
        tracer->instruction(tracer->context, cpu,
                            cpu->state.instructions == instructions ? NULL : code);
    if (rig->hazard.hazards)
        return MDU_END_HAZARD;
    if (stop == MDU_STOP_ILLEGAL)
        return MDU_END_ILLEGAL;
    if (stop == MDU_STOP_IDLE)
        return MDU_END_IDLE;
    return stop == MDU_STOP_LOOP && !timed ? MDU_END_LOOP : MDU_END_NONE;
}

static mdu_ending enter(mdu_scalar *scalar) {
    const mdu_contract *contract = scalar->verifier->contract;
    const mdu_cpu_state *state = &scalar->rig.cpu.state;
    mdu_ending ending = MDU_END_NONE;
    while (!ending &&
           (state->p != contract->convention.pc || state->r[state->p] != contract->entry))
        ending = state->cycles > MDU_HELPER_CYCLES ? MDU_END_LOST : step(&scalar->rig);
    return ending;
}

static mdu_ending stay(mdu_scalar *scalar) {
    const mdu_stage *stage = &scalar->verifier->stage;
    uint64_t limit = scalar->verifier->contract->limit;
    mdu_rig *rig = &scalar->rig;
    const mdu_cpu_state *state = &rig->cpu.state;
    rig->inside = true;
    rig->stack_top = state->r[2];
    /* What the return helper has run since the routine last ran does not count. */
    uint64_t start = state->cycles;
    for (uint32_t steps = 1;; steps++) {
        bool in_helper = state->p == stage->return_helper;
        mdu_ending ending = step(rig);
        if (!in_helper)
            scalar->verdict.cycles = state->cycles - start;
        if (ending)
            return ending;
        if (scalar->verdict.cycles > limit || state->cycles - start > limit + MDU_HELPER_CYCLES)
            return MDU_END_LIMIT;
        uint16_t pc = state->r[state->p];
        if (mdu_stage_is_back(stage, state->p, pc))
            return stage->must_be_home && pc != stage->home ? MDU_END_ASTRAY : MDU_END_RETURNED;
        if (steps % STEPS_BETWEEN_POLLS == 0 && mdu_poll_stopped(&scalar->poll))
            return MDU_END_NONE;
    }
}

void mdu_scalar_run(mdu_scalar *scalar) {
    mdu_verdict *verdict = &scalar->verdict;
    mdu_rig *rig = &scalar->rig;
    if (rig->tracer && rig->tracer->instruction)
        rig->tracer->instruction(rig->tracer->context, &rig->cpu, NULL);
    verdict->ending = enter(scalar);
    if (!verdict->ending)
        verdict->ending = stay(scalar);
    verdict->pc = rig->cpu.at;
    if (verdict->ending != MDU_END_RETURNED)
        read_code(rig, verdict->code, verdict->pc);
    else if (scalar->verifier->contract->convention.style == MDU_STYLE_MARK)
        rig->cpu.state.r[2]--; /* the caller's DEC R2 */
}
