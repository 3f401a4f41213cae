#include "emu/verify/rig.h"

#include "emu/verify/ledger.h"

enum {
    LOGGED = 1,
    BY_ROUTINE = 2
};

static const mdu_stage *stage_of(const mdu_rig *rig) {
    return &rig->background->verifier->stage;
}

static void drive_overflow(mdu_rig *rig) {
    unsigned line = rig->wiring.config.overflow_ef;
    if (line)
        mdu_cpu_drive(&rig->cpu, (mdu_cpu_pin)(line - 1), mdu_wiring_overflow(&rig->wiring));
}

static uint8_t reach_chip(mdu_rig *rig, int reg, bool write, uint8_t value) {
    mdu_access access = {.reg = (uint8_t)reg, .write = write, .value = value};
    mdu_wiring_access(&rig->wiring, &access, rig->cpu.state.cycles);
    access.hazards &= (uint16_t)~MDU_HAZARD_INVALID_RESULT;
    if (access.hazards && !rig->hazard.hazards)
        rig->hazard = access;
    drive_overflow(rig);
    if (rig->tracer && rig->tracer->access) {
        mdu_event event = {.kind = write ? MDU_EVENT_MDU_WRITE : MDU_EVENT_MDU_READ,
                           .cycle = rig->cpu.state.cycles,
                           .pc = rig->cpu.at,
                           .where = (uint16_t)reg,
                           .value = access.value};
        rig->tracer->access(rig->tracer->context, &event);
    }
    return access.value;
}

static int chip_at(const mdu_rig *rig, uint16_t address) {
    return stage_of(rig)->page_has_mdu[address >> 8] ? mdu_wiring_address(&rig->wiring, address)
                                                     : MDU_NOT_SELECTED;
}

static uint8_t *byte_at(mdu_rig *rig, unsigned address) {
    return mdu_background_at(rig->background, address & stage_of(rig)->address_mask);
}

static uint8_t load(void *context, uint16_t address) {
    mdu_rig *rig = context;
    int reg = chip_at(rig, address);
    if (reg != MDU_NOT_SELECTED)
        return reach_chip(rig, reg, false, 0);
    if (!stage_of(rig)->page_has_mdu[address >> 8])
        rig->cpu.read_pages[address >> 8] = byte_at(rig, address & 0xFF00U);
    return *byte_at(rig, address);
}

static void poke(mdu_rig *rig, unsigned address, uint8_t value) {
    address &= stage_of(rig)->address_mask;
    uint8_t *byte = byte_at(rig, address);
    if (!rig->marks[address]) {
        rig->marks[address] = LOGGED;
        rig->stores[rig->store_count++] = (mdu_store){(uint16_t)address, rig->cpu.at, *byte};
    }
    *byte = value;
}

static void note_routine_store(mdu_rig *rig, uint16_t address) {
    const mdu_stage *stage = stage_of(rig);
    address &= stage->address_mask;
    if (!(rig->marks[address] & BY_ROUTINE)) {
        rig->marks[address] |= BY_ROUTINE;
        mdu_store *store = rig->stores + rig->store_count - 1;
        while (store->address != address)
            store--;
        store->pc = rig->cpu.at;
    }
    uint8_t depth = mdu_stack_depth(rig->stack_top, address, stage->address_mask);
    if (depth > rig->stack_bytes && rig->cpu.state.p != stage->return_helper)
        rig->stack_bytes = depth;
}

static void store(void *context, uint16_t address, uint8_t value) {
    mdu_rig *rig = context;
    int reg = chip_at(rig, address);
    if (reg != MDU_NOT_SELECTED) {
        reach_chip(rig, reg, true, value);
        return;
    }
    poke(rig, address, value);
    if (rig->inside)
        note_routine_store(rig, address);
}

static int chip_on(mdu_rig *rig, uint16_t port) {
    rig->used_empty_port |= port >= 4 && !rig->wiring.config.units;
    return mdu_wiring_port(&rig->wiring, port);
}

static uint8_t input(void *context, uint16_t port) {
    mdu_rig *rig = context;
    int reg = chip_on(rig, port);
    return reg == MDU_NOT_SELECTED ? mdu_background_port(rig->background, port)
                                   : reach_chip(rig, reg, false, 0);
}

static void output(void *context, uint16_t port, uint8_t value) {
    mdu_rig *rig = context;
    int reg = chip_on(rig, port);
    if (reg != MDU_NOT_SELECTED)
        reach_chip(rig, reg, true, value);
    mdu_wiring_output(&rig->wiring, port, value);
    drive_overflow(rig);
}

void mdu_rig_init(mdu_rig *rig, mdu_background *background, mdu_cpu_model model) {
    rig->background = background;
    mdu_cpu_init(&rig->cpu, model);
    mdu_cpu_on_memory(&rig->cpu, load, store, rig);
    mdu_cpu_on_ports(&rig->cpu, input, output, rig);
}

void mdu_rig_reset(mdu_rig *rig) {
    memset(rig->cpu.read_pages, 0, sizeof rig->cpu.read_pages);
    mdu_background_start(rig->background, &rig->cpu.state, &rig->wiring);
    rig->inside = rig->used_empty_port = false;
    rig->stack_bytes = 0;
    rig->hazard.hazards = 0;
}

void mdu_rig_undo(mdu_rig *rig) {
    for (; rig->store_count; rig->store_count--) {
        const mdu_store *store = &rig->stores[rig->store_count - 1];
        rig->background->bytes[store->address] = store->old;
        rig->marks[store->address] = 0;
    }
}

uint8_t mdu_rig_get(mdu_rig *rig, uint32_t cell) {
    const mdu_cpu_state *state = &rig->cpu.state;
    if (cell >= MDU_CELL_MEMORY)
        return *byte_at(rig, cell - MDU_CELL_MEMORY);
    if (cell < MDU_CELL_D)
        return (uint8_t)(state->r[cell / 2] >> cell % 2 * 8);
    const uint8_t small[] = {state->d, state->df, state->q, state->x};
    return small[cell - MDU_CELL_D];
}

void mdu_rig_set(mdu_rig *rig, uint32_t cell, uint8_t value) {
    static const mdu_cpu_reg small[] = {MDU_CPU_D, MDU_CPU_DF, MDU_CPU_Q, MDU_CPU_X};
    if (cell >= MDU_CELL_MEMORY) {
        poke(rig, cell - MDU_CELL_MEMORY, value);
    } else if (cell >= MDU_CELL_D) {
        mdu_cpu_set(&rig->cpu, small[cell - MDU_CELL_D], value);
    } else {
        uint16_t *r = &rig->cpu.state.r[cell / 2];
        *r = (uint16_t)(cell % 2 ? value << 8 | (*r & 0xFF) : (*r & 0xFF00) | value);
    }
}

bool mdu_rig_routine_stored(const mdu_rig *rig, uint16_t address) {
    return rig->marks[address] & BY_ROUTINE;
}
