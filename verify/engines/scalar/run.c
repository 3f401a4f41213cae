/* Steps the core through one call, from the caller to the routine and back. */
#include "verify/engines/scalar/scalar.h"

#include "emu/isa/opcodes.h"

enum {
    STEPS_BETWEEN_POLLS = 1 << 20,
    STEPS_TO_REENTER = 4 /* a branch back to the entry is no part of the routine's time */
};

static void read_code(mdu_machine *machine, uint8_t *code, uint16_t pc) {
    for (unsigned i = 0; i < 4; i++)
        code[i] = mdu_machine_get(machine, MDU_CELL_MEMORY + (uint16_t)(pc + i));
}

/* `advance` is how far the program counter has moved. A branch to the next byte is not taken. */
static unsigned way_of(const uint8_t *code, unsigned advance) {
    bool is_prefixed = code[0] == MDU_OPCODE_PREFIX;
    unsigned row = code[0] >> 4;
    bool is_conditional = is_prefixed ? code[1] >> 4 == 2 || code[1] >> 1 == 0x3E >> 1
                                      : (row == 3 || row == 0xC) && code[0] & 7 && code[0] != 0xC4;
    if (!is_conditional)
        return 0;
    const mdu_opcode *opcode = is_prefixed ? &mdu_prefixed_opcodes[code[1]] : &mdu_opcodes[code[0]];
    return advance == opcode->length ? MDU_WAY_NOT_TAKEN : MDU_WAY_TAKEN;
}

/* An instruction, or the cycle of the 1805's timer interrupt. */
static mdu_ending step(mdu_scalar *scalar) {
    mdu_machine *machine = &scalar->machine;
    mdu_cpu *cpu = &machine->cpu;
    const mdu_tracer *tracer =
        machine->tracer && machine->tracer->instruction ? machine->tracer : NULL;
    uint16_t pc = cpu->state.r[cpu->state.p];
    uint64_t instructions = cpu->state.instructions;
    uint8_t code[4];
    unsigned p = cpu->state.p;
    uint64_t cycles = cpu->state.cycles;
    bool is_noted =
        scalar->options.flow && machine->inside && mdu_flow_covers(&scalar->task->layout, p, pc);
    if (tracer || is_noted)
        read_code(machine, code, pc);
    mdu_tracked_cpu before;
    if (scalar->options.tracked)
        mdu_tracker_look(&scalar->tracker, &before);
    mdu_stop stop;
    bool timed = cpu->state.counter.mode != MDU_COUNTER_STOPPED || cpu->state.counter.interrupt;
    if (timed)
        stop = mdu_cpu_step(cpu);
    else
        mdu_cpu_execute_one(cpu, &stop);
    if (scalar->options.tracked && cpu->state.instructions != instructions)
        mdu_tracker_follow(&scalar->tracker, &before);
    else if (scalar->options.tracked) /* an interrupt has saved X and P */
        scalar->tracker.marks[MDU_CELL_T] = 0;
    if (is_noted && cpu->state.instructions != instructions)
        mdu_flow_note(scalar->options.flow, p, pc, way_of(code, (uint16_t)(cpu->state.r[p] - pc)),
                      1, (unsigned)(cpu->state.cycles - cycles));
    if (tracer && stop != MDU_STOP_ILLEGAL)
        tracer->instruction(tracer->context, cpu,
                            cpu->state.instructions == instructions ? NULL : code);
    if (machine->hazard.hazards)
        return MDU_END_HAZARD;
    if (stop == MDU_STOP_ILLEGAL)
        return MDU_END_ILLEGAL;
    if (stop == MDU_STOP_IDLE)
        return MDU_END_IDLE;
    return stop == MDU_STOP_LOOP && !timed ? MDU_END_LOOP : MDU_END_NONE;
}

static mdu_ending enter(mdu_scalar *scalar) {
    const mdu_cpu_state *state = &scalar->machine.cpu.state;
    mdu_ending ending = MDU_END_NONE;
    uint64_t start = state->cycles;
    for (unsigned steps = 0;
         !ending && !mdu_call_enters(scalar->task, state->p, state->r[state->p]); steps++) {
        if (scalar->options.reentered &&
            (steps == STEPS_TO_REENTER || state->p != scalar->task->layout.p))
            break;
        ending = state->cycles - start > MDU_HELPER_CYCLES ? MDU_END_NO_ENTRY : step(scalar);
    }
    return ending;
}

static mdu_ending stay(mdu_scalar *scalar) {
    mdu_machine *machine = &scalar->machine;
    const mdu_cpu_state *state = &machine->cpu.state;
    machine->inside = true;
    machine->stack_top = state->r[2];
    mdu_call_time time = {0};
    if (scalar->options.reentered && state->p == scalar->task->contract->convention.back)
        return mdu_call_ending(scalar->task, time, state->p, state->r[state->p]);
    for (uint32_t steps = 1;; steps++) {
        unsigned p = state->p;
        uint64_t before = state->cycles;
        mdu_ending ending = step(scalar);
        mdu_call_spend(&scalar->task->layout, &time, p, (unsigned)(state->cycles - before));
        scalar->result.cycles = mdu_call_cycles(time);
        if (ending || (ending = mdu_call_ending(scalar->task, time, state->p, state->r[state->p])))
            return ending;
        if (scalar->options.cycle_limit && time.cycles > scalar->options.cycle_limit)
            return MDU_END_LIMIT;
        if (steps % STEPS_BETWEEN_POLLS == 0 && mdu_poll_stopped(&scalar->poll))
            return MDU_END_NONE;
    }
}

void mdu_scalar_run(mdu_scalar *scalar) {
    mdu_call_result *result = &scalar->result;
    mdu_machine *machine = &scalar->machine;
    if (machine->tracer && machine->tracer->instruction)
        machine->tracer->instruction(machine->tracer->context, &machine->cpu, NULL);
    result->ending = enter(scalar);
    if (!result->ending)
        result->ending = stay(scalar);
    result->pc = machine->cpu.at;
    if (result->ending != MDU_END_RETURNED)
        read_code(machine, result->code, result->pc);
    else if (mdu_caller_lowers_r2(scalar->task))
        machine->cpu.state.r[2]--;
}
