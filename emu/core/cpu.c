/* The CPU as its host sees it, and all that happens between instructions. */
#include "emu/core/core.h"
#include "emu/core/counter.h"

#include <stdlib.h>

void mdu_cpu_init(mdu_cpu *cpu, mdu_cpu_model model) {
    *cpu = (mdu_cpu){.model = model, .state.ie = true};
}

mdu_cpu *mdu_cpu_new(mdu_cpu_model model) {
    if (model != MDU_CPU_1802 && model != MDU_CPU_1805)
        return NULL;
    mdu_cpu *cpu = malloc(sizeof *cpu);
    if (cpu)
        mdu_cpu_init(cpu, model);
    return cpu;
}

void mdu_cpu_free(mdu_cpu *cpu) {
    free(cpu);
}

void mdu_cpu_reset(mdu_cpu *cpu) {
    mdu_cpu_state *state = &cpu->state;
    if (cpu->model == MDU_CPU_1805)
        state->t = (uint8_t)(state->x << 4 | state->p);
    state->p = state->x = 0;
    state->r[0] = 0;
    state->ie = true;
    state->idle = false;
    state->cycles = state->instructions = 0;
    state->counter = (mdu_counter){.value = state->counter.value, .reload = state->counter.reload};
    mdu_cpu_set_q(cpu, false);
}

mdu_status mdu_cpu_map(mdu_cpu *cpu, uint16_t address, const uint8_t *read, uint8_t *write,
                       size_t n) {
    if (address % MDU_CPU_PAGE || n % MDU_CPU_PAGE || n > 0x10000U - address)
        return MDU_ERR_ARGUMENT;
    for (size_t offset = 0; offset < n; offset += MDU_CPU_PAGE) {
        size_t page = (address + offset) / MDU_CPU_PAGE;
        cpu->read_pages[page] = read ? read + offset : NULL;
        cpu->write_pages[page] = write ? write + offset : NULL;
    }
    uint8_t *flat = read == write && n == 0x10000 ? write : NULL;
    if (flat != cpu->flat)
        cpu->deadline = 0; /* the interpreter has a copy */
    cpu->flat = flat;
    return MDU_OK;
}

void mdu_cpu_on_memory(mdu_cpu *cpu, mdu_cpu_read_fn *read, mdu_cpu_write_fn *write,
                       void *context) {
    cpu->memory.read = read;
    cpu->memory.write = write;
    cpu->memory.context = context;
}

void mdu_cpu_on_ports(mdu_cpu *cpu, mdu_cpu_read_fn *input, mdu_cpu_write_fn *output,
                      void *context) {
    cpu->ports.read = input;
    cpu->ports.write = output;
    cpu->ports.context = context;
}

void mdu_cpu_on_q(mdu_cpu *cpu, mdu_cpu_q_fn *changed, void *context) {
    cpu->q_changed = changed;
    cpu->q_context = context;
}

uint8_t mdu_cpu_load(mdu_cpu *cpu, uint16_t address) {
    const uint8_t *page = cpu->read_pages[address / MDU_CPU_PAGE];
    if (page)
        return page[address % MDU_CPU_PAGE];
    return cpu->memory.read ? cpu->memory.read(cpu->memory.context, address) : 0;
}

void mdu_cpu_store(mdu_cpu *cpu, uint16_t address, uint8_t value) {
    uint8_t *page = cpu->write_pages[address / MDU_CPU_PAGE];
    if (page)
        page[address % MDU_CPU_PAGE] = value;
    else if (cpu->memory.write)
        cpu->memory.write(cpu->memory.context, address, value);
}

void mdu_cpu_set_q(mdu_cpu *cpu, bool q) {
    if (q == cpu->state.q)
        return;
    cpu->state.q = q;
    if (cpu->q_changed)
        cpu->q_changed(cpu->q_context, q);
}

void mdu_cpu_drive(mdu_cpu *cpu, mdu_cpu_pin pin, bool active) {
    if ((unsigned)pin > MDU_CPU_DMA_OUT || active == mdu_cpu_pin_active(&cpu->state, pin))
        return;
    mdu_counter_sync(cpu);
    unsigned others = cpu->state.pins & ~(1U << pin);
    cpu->state.pins = (uint8_t)(others | (unsigned)active << pin);
    mdu_counter_pin_changed(cpu, pin);
    cpu->deadline = 0;
}

unsigned mdu_cpu_get(const mdu_cpu *cpu, mdu_cpu_reg reg) {
    const mdu_cpu_state *state = &cpu->state;
    switch (reg) {
    case MDU_CPU_D:
        return state->d;
    case MDU_CPU_DF:
        return state->df;
    case MDU_CPU_P:
        return state->p;
    case MDU_CPU_X:
        return state->x;
    case MDU_CPU_T:
        return state->t;
    case MDU_CPU_Q:
        return state->q;
    case MDU_CPU_IE:
        return state->ie;
    case MDU_CPU_COUNTER:
        return state->counter.value;
    default:
        return (unsigned)reg <= MDU_CPU_RF ? state->r[reg] : 0;
    }
}

void mdu_cpu_set(mdu_cpu *cpu, mdu_cpu_reg reg, unsigned value) {
    mdu_cpu_state *state = &cpu->state;
    switch (reg) {
    case MDU_CPU_D:
        state->d = (uint8_t)value;
        break;
    case MDU_CPU_DF:
        state->df = value & 1;
        break;
    case MDU_CPU_P:
        state->p = value & 15;
        break;
    case MDU_CPU_X:
        state->x = value & 15;
        break;
    case MDU_CPU_T:
        state->t = (uint8_t)value;
        break;
    case MDU_CPU_Q:
        mdu_cpu_set_q(cpu, value & 1);
        break;
    case MDU_CPU_IE:
        state->ie = value & 1;
        break;
    case MDU_CPU_COUNTER:
        state->counter.value = (uint8_t)value;
        break;
    default:
        if ((unsigned)reg <= MDU_CPU_RF)
            state->r[reg] = (uint16_t)value;
    }
}

static bool dma_due(const mdu_cpu_state *state) {
    return mdu_cpu_pin_active(state, MDU_CPU_DMA_IN) || mdu_cpu_pin_active(state, MDU_CPU_DMA_OUT);
}

/* The cycle after a reset is never an interrupt's, so that DIS at address 0 can shut them out. */
static bool request_due(const mdu_cpu_state *state) {
    return dma_due(state) || (mdu_cpu_interrupt_due(state) && state->cycles);
}

static void serve_request(mdu_cpu *cpu) {
    mdu_cpu_state *state = &cpu->state;
    void *context = cpu->ports.context;
    state->idle = false;
    state->cycles++;
    if (mdu_cpu_pin_active(state, MDU_CPU_DMA_IN)) {
        uint8_t value = cpu->ports.read ? cpu->ports.read(context, MDU_CPU_DMA_PORT) : 0;
        mdu_cpu_store(cpu, state->r[0]++, value);
    } else if (mdu_cpu_pin_active(state, MDU_CPU_DMA_OUT)) {
        uint8_t value = mdu_cpu_load(cpu, state->r[0]++);
        if (cpu->ports.write)
            cpu->ports.write(context, MDU_CPU_DMA_PORT, value);
    } else {
        state->t = (uint8_t)(state->x << 4 | state->p);
        state->p = 1;
        state->x = 2;
        state->ie = false;
    }
}

mdu_stop mdu_cpu_run(mdu_cpu *cpu, uint64_t cycles) {
    mdu_cpu_state *state = &cpu->state;
    uint64_t limit = cycles < UINT64_MAX - state->cycles ? state->cycles + cycles : UINT64_MAX;
    if (state->idle && !request_due(state)) {
        /* An idle 1805 gives no TPA, so its timer stands still. */
        if (limit != UINT64_MAX)
            state->counter.synced = state->cycles = limit;
        return MDU_STOP_IDLE;
    }
    cpu->stop = MDU_STOP_LIMIT;
    while (cpu->stop == MDU_STOP_LIMIT && state->cycles < limit) {
        if (request_due(state)) {
            serve_request(cpu);
        } else {
            uint64_t underflow = mdu_counter_next_underflow(state);
            cpu->deadline = underflow < limit ? underflow : limit;
            mdu_cpu_execute(cpu);
        }
        mdu_counter_sync(cpu);
        if (request_due(state) && (cpu->stop == MDU_STOP_IDLE || cpu->stop == MDU_STOP_LOOP))
            cpu->stop = MDU_STOP_LIMIT;
    }
    return cpu->stop;
}

mdu_stop mdu_cpu_step(mdu_cpu *cpu) {
    return mdu_cpu_run(cpu, 1);
}

unsigned mdu_cpu_execute_one(mdu_cpu *cpu, mdu_stop *stop) {
    uint64_t before = cpu->state.cycles;
    cpu->stop = MDU_STOP_LIMIT;
    cpu->deadline = 0;
    mdu_cpu_execute(cpu);
    mdu_counter *counter = &cpu->state.counter;
    if (counter->mode == MDU_COUNTER_STOPPED && cpu->state.cycles > counter->synced)
        counter->synced = cpu->state.cycles; /* the usual case, without a call */
    else
        mdu_counter_sync(cpu);
    *stop = cpu->stop;
    return (unsigned)(cpu->state.cycles - before);
}

void mdu_cpu_halt(mdu_cpu *cpu) {
    cpu->stop = MDU_STOP_HALT;
    cpu->deadline = 0;
}

uint64_t mdu_cpu_cycles(const mdu_cpu *cpu) {
    return cpu->state.cycles;
}

uint64_t mdu_cpu_instructions(const mdu_cpu *cpu) {
    return cpu->state.instructions;
}
