#include "verify/engines/scalar/machine.h"

#include "base/check.h"
#include "verify/call/rules.h"

enum {
    LOGGED = 1,
    BY_ROUTINE = 2
};

static const mdu_layout *layout_of(const mdu_machine *machine) {
    return &machine->background->task->layout;
}

typedef mdu_machine bus_host;

static void host_chips_reached(mdu_machine *machine, const mdu_access *access) {
    if (machine->access_count < sizeof machine->accesses / sizeof *machine->accesses)
        machine->accesses[machine->access_count++] =
            (mdu_timed_access){*access, machine->cpu.state.cycles};
    if (mdu_failing_hazards(access) && !machine->hazard.hazards) {
        machine->hazard = *access;
        machine->hazard.hazards = mdu_failing_hazards(access);
    }
    if (machine->tracer && machine->tracer->access) {
        mdu_event event = {.kind = access->write ? MDU_EVENT_MDU_WRITE : MDU_EVENT_MDU_READ,
                           .cycle = machine->cpu.state.cycles,
                           .pc = machine->cpu.at,
                           .where = access->reg,
                           .value = access->value};
        machine->tracer->access(machine->tracer->context, &event);
    }
}

static uint8_t *byte_at(mdu_machine *machine, unsigned address) {
    return mdu_background_at(machine->background, address & layout_of(machine)->address_mask);
}

static uint8_t host_load(mdu_machine *machine, uint16_t address) {
    if (machine->on_read)
        return machine->on_read(machine->read_context, address, *byte_at(machine, address));
    if (!layout_of(machine)->page_has_mdu[address >> 8])
        machine->cpu.read_pages[address >> 8] = byte_at(machine, address & 0xFF00U);
    return *byte_at(machine, address);
}

static void poke(mdu_machine *machine, unsigned address, uint8_t value) {
    address &= layout_of(machine)->address_mask;
    uint8_t *byte = byte_at(machine, address);
    if (!machine->stored[address]) {
        machine->stored[address] = LOGGED;
        machine->stores[machine->store_count++] =
            (mdu_store){(uint16_t)address, machine->cpu.at, *byte};
    }
    *byte = value;
}

static void note_routine_store(mdu_machine *machine, uint16_t address) {
    const mdu_layout *layout = layout_of(machine);
    address &= layout->address_mask;
    if (!(machine->stored[address] & BY_ROUTINE)) {
        machine->stored[address] |= BY_ROUTINE;
        mdu_store *store = machine->stores + machine->store_count - 1;
        for (; store->address != address; store--)
            MDU_ASSERT(store > machine->stores);
        store->pc = machine->cpu.at;
    }
    uint8_t depth = mdu_stack_depth(machine->stack_top, address, layout->address_mask);
    if (depth > machine->stack_bytes && machine->cpu.state.p != layout->return_helper)
        machine->stack_bytes = depth;
}

static void host_store(mdu_machine *machine, uint16_t address, uint8_t value) {
    poke(machine, address, value);
    if (machine->inside)
        note_routine_store(machine, address);
}

static void note_port(mdu_machine *machine, uint16_t port) {
    machine->used_empty_port |= port >= 4 && !machine->wiring.config.units;
}

static uint8_t host_input(mdu_machine *machine, uint16_t port) {
    note_port(machine, port);
    return machine->ports[port];
}

static void host_output(mdu_machine *machine, uint16_t port, uint8_t value) {
    (void)value;
    note_port(machine, port);
}

static void host_hears(const mdu_machine *machine, mdu_event_kind kind, uint16_t where,
                       uint8_t value) {
    (void)machine;
    (void)kind;
    (void)where;
    (void)value;
}

#include "emu/board/bus_per_host.h"

void mdu_machine_init(mdu_machine *machine, mdu_background *background, mdu_cpu_model model) {
    machine->background = background;
    bus_init(machine, model);
}

static void forget_the_call(mdu_machine *machine) {
    machine->inside = machine->used_empty_port = false;
    machine->stack_bytes = 0;
    machine->hazard.hazards = 0;
}

void mdu_machine_reset(mdu_machine *machine, const mdu_task *task, uint64_t background,
                       const mdu_given *given) {
    for (; machine->store_count; machine->store_count--) {
        const mdu_store *store = &machine->stores[machine->store_count - 1];
        machine->background->bytes[store->address] = store->old;
        machine->stored[store->address] = 0;
    }
    mdu_background_choose(machine->background, task, background);
    memset(machine->cpu.read_pages, 0, sizeof machine->cpu.read_pages);
    mdu_background_start(machine->background, given, &machine->cpu.state, &machine->wiring,
                         machine->ports);
    for (unsigned i = 0; given && i < given->count; i++)
        if (mdu_task_leaves_unset(task, given->settings[i].cell))
            mdu_machine_set(machine, given->settings[i].cell, given->settings[i].value);
    forget_the_call(machine);
}

void mdu_machine_resume(mdu_machine *machine) {
    const mdu_layout *layout = layout_of(machine);
    mdu_cpu_state *state = &machine->cpu.state;
    for (size_t i = 0; i < machine->store_count; i++)
        machine->stored[machine->stores[i].address] = LOGGED;
    for (unsigned i = 0; i < layout->default_count; i++)
        state->r[layout->defaults[i].n] = layout->defaults[i].value;
    state->p = layout->p;
    state->x = layout->x;
    state->ie = true;
    forget_the_call(machine);
}

static const mdu_cpu_reg small_registers[] = {MDU_CPU_D,  MDU_CPU_DF, MDU_CPU_Q,      MDU_CPU_X,
                                              MDU_CPU_IE, MDU_CPU_T,  MDU_CPU_COUNTER};

uint8_t mdu_machine_get(mdu_machine *machine, uint32_t cell) {
    const mdu_cpu_state *state = &machine->cpu.state;
    if (cell < MDU_CELL_D)
        return (uint8_t)(state->r[cell / 2] >> cell % 2 * 8);
    if (cell >= MDU_CELL_MEMORY)
        return *byte_at(machine, cell - MDU_CELL_MEMORY);
    if (cell >= MDU_CELL_PORT)
        return machine->ports[cell - MDU_CELL_PORT];
    if (cell >= MDU_CELL_CHIP) {
        unsigned reg = (cell - MDU_CELL_CHIP) / 4, unit = (cell - MDU_CELL_CHIP) % 4;
        MDU_ASSERT(unit < machine->wiring.config.units);
        return (uint8_t)(mdu_chip_peek(&machine->wiring.chip, (mdu_reg)reg) >>
                         8 * (machine->wiring.config.units - 1 - unit));
    }
    const uint8_t small[] = {state->d, state->df,           state->q, state->x, state->ie,
                             state->t, state->counter.value};
    return small[cell - MDU_CELL_D];
}

void mdu_machine_set(mdu_machine *machine, uint32_t cell, uint8_t value) {
    if (cell < MDU_CELL_D) {
        uint16_t *r = &machine->cpu.state.r[cell / 2];
        *r = (uint16_t)(cell % 2 ? value << 8 | (*r & 0xFF) : (*r & 0xFF00) | value);
    } else if (cell >= MDU_CELL_MEMORY) {
        poke(machine, cell - MDU_CELL_MEMORY, value);
    } else if (cell >= MDU_CELL_PORT) {
        machine->ports[cell - MDU_CELL_PORT] = value;
    } else if (cell < MDU_CELL_CHIP) {
        mdu_cpu_set(&machine->cpu, small_registers[cell - MDU_CELL_D], value);
    }
}

bool mdu_machine_routine_stored(const mdu_machine *machine, uint16_t address) {
    return machine->stored[address] & BY_ROUTINE;
}
