/* Whole operations through the chip's bus calls, and the core against the bare interpreter. */
#include "bench/emulator.h"

#include <stdio.h>

enum {
    OPERATIONS = 256,
    STOP_AT = 0x7000
};

typedef struct {
    mdu_chip chip;
    unsigned units, operation;
    uint8_t operands[OPERATIONS][12], results[OPERATIONS][8];
} bus_work;

static void operate(void *context) {
    bus_work *w = context;
    unsigned units = w->units, control = MDU_CONTROL_RESET_COUNTERS | MDU_CONTROL_UNITS(units);
    for (unsigned i = 0; i < OPERATIONS; i++) {
        mdu_chip_write(&w->chip, MDU_REG_CONTROL, (uint8_t)control);
        for (unsigned reg = 0; reg < 3; reg++)
            for (unsigned unit = 0; unit < units; unit++)
                mdu_chip_write(&w->chip, (mdu_reg)reg, w->operands[i][4 * reg + unit]);
        mdu_chip_write(&w->chip, MDU_REG_CONTROL, (uint8_t)(control | w->operation));
        mdu_chip_clock(&w->chip, 8 * units + 1);
        for (unsigned unit = 0; unit < units; unit++) {
            w->results[i][unit] = mdu_chip_read(&w->chip, MDU_REG_Y);
            w->results[i][4 + unit] = mdu_chip_read(&w->chip, MDU_REG_Z);
        }
    }
}

static void time_the_chip(unsigned units, unsigned operation) {
    static bus_work w;
    w = (bus_work){.units = units, .operation = operation};
    mdu_chip_init(&w.chip, units);
    for (unsigned i = 0; i < OPERATIONS; i++) {
        for (unsigned byte = 0; byte < 12; byte++)
            w.operands[i][byte] = (uint8_t)bench_random();
        w.operands[i][4 * MDU_REG_X] |= 0x80; /* so that no divide overflows */
        w.operands[i][4 * MDU_REG_Y] &= 0x7F;
    }
    bench_case work = {.elements = OPERATIONS, .context = &w, .ours = operate};
    snprintf(work.name, sizeof work.name, "chip %s%u on the bus",
             operation == MDU_CONTROL_DIVIDE ? "div" : "mul", 8 * units);
    bench_run(&work);
}

/* R5 points at a branch to itself, which ends the run two cycles after the routine. */
static void run_the_core(void *context) {
    bench_machine *machine = context;
    mdu_cpu *cpu = machine->ours;
    uint64_t start = mdu_cpu_cycles(cpu);
    for (unsigned i = 0; i < BENCH_CALLS; i++) {
        uint16_t a, b;
        bench_operands(&a, &b, i);
        mdu_cpu_set(cpu, (mdu_cpu_reg)7, a);
        mdu_cpu_set(cpu, (mdu_cpu_reg)8, b);
        mdu_cpu_set(cpu, (mdu_cpu_reg)3, BENCH_ENTRY);
        mdu_cpu_set(cpu, MDU_CPU_P, 3);
        mdu_cpu_run(cpu, UINT64_MAX);
        bench_check_result(machine, a, b,
                           mdu_cpu_get(cpu, (mdu_cpu_reg)12) << 16 |
                               mdu_cpu_get(cpu, (mdu_cpu_reg)11));
    }
    machine->cycles = mdu_cpu_cycles(cpu) - start - 2 * BENCH_CALLS;
}

static void time_the_core(const bench_routine *routine) {
    static bench_machine machine;
    mdu_image_free(bench_load_routine(&machine, routine));
    machine.memory[STOP_AT] = 0x30;
    machine.memory[STOP_AT + 1] = STOP_AT & 0xFF;
    mdu_cpu *cpu = machine.ours = mdu_cpu_new(MDU_CPU_1802);
    if (!cpu)
        bench_fail("out of memory");
    mdu_cpu_map(cpu, 0, machine.memory, machine.memory, sizeof machine.memory);
    mdu_cpu_set(cpu, MDU_CPU_X, 2);
    mdu_cpu_set(cpu, (mdu_cpu_reg)2, BENCH_STACK);
    mdu_cpu_set(cpu, (mdu_cpu_reg)5, STOP_AT);
    bench_case work = {.elements = BENCH_CALLS,
                       .context = &machine,
                       .ours = run_the_core,
                       .key = "interpret",
                       .outputs = {{&machine.cycles, sizeof machine.cycles}}};
    snprintf(work.name, sizeof work.name, "core, %s", routine->name);
    bench_run(&work);
    mdu_cpu_free(cpu);
}

void bench_emulator(void) {
    for (unsigned units = 1; units <= 4; units++) {
        time_the_chip(units, MDU_CONTROL_MULTIPLY);
        time_the_chip(units, MDU_CONTROL_DIVIDE);
    }
    for (const bench_routine *routine = bench_routines; routine->name; routine++)
        if (!routine->units)
            time_the_core(routine);
}
