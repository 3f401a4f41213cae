/*
 * The core runs each instruction, and these micro-operations then add its nodes. As the tracker's,
 * they work on a copy of the registers from before it.
 */
#include "verify/why/history.h"

#include "base/array.h"
#include "emu/isa/opcodes.h"

#include <stdlib.h>

enum {
    NODES_PER_STEP = 32
};

typedef struct {
    uint32_t node;
    int value; /* -1 where it is not followed */
} isa_byte;

typedef struct {
    mdu_history *h;
    mdu_machine *machine;
    const mdu_task *task;
    mdu_cpu_state cpu;
    mdu_history_step *step;
    unsigned next_access, fetched;
    uint64_t number, first_cycle;
    unsigned depth;
    uint16_t callers[MDU_HISTORY_CALLERS];
    bool out_of_memory;
    uint8_t values[MDU_HISTORY_CELLS]; /* as each cell's latest node left it */
    uint32_t cells[NODES_PER_STEP];    /* that the instruction has set */
    unsigned cell_count;
} isa_machine;

static isa_byte make(isa_machine *m, mdu_node_rule rule, uint32_t a, uint32_t b, uint32_t carry) {
    m->h->nodes[m->h->node_count] = (mdu_made){.step = (uint32_t)(m->step - m->h->steps),
                                               .operands = {a, b},
                                               .whole = {carry},
                                               .rule = (uint8_t)rule,
                                               .passed = 0xFF};
    return (isa_byte){(uint32_t)m->h->node_count++, -1};
}

static isa_byte copy(isa_machine *m, uint32_t node) {
    return make(m, MDU_FROM_SAME_BITS, node, 0, 0);
}

static uint32_t node_in(const isa_machine *m, uint32_t cell) {
    return m->h->node_of[cell];
}

static bool set(isa_machine *m, uint32_t cell, isa_byte byte) {
    m->h->node_of[cell] = byte.node;
    if (m->cell_count < NODES_PER_STEP)
        m->cells[m->cell_count++] = cell;
    return true;
}

/* A byte that moves by way of R(n). R2 is left out, or each push would bring in all the others. */
static isa_byte copy_at(isa_machine *m, uint32_t node, unsigned n) {
    isa_byte byte = copy(m, node);
    uint32_t *whole = m->h->nodes[byte.node].whole;
    unsigned row = m->step->code[0] >> 4;
    whole[0] = n == 2 ? 0 : node_in(m, 2 * n);
    whole[1] = n == 2 ? 0 : node_in(m, 2 * n + 1);
    whole[2] = n == m->cpu.x && row >= 6 ? node_in(m, MDU_CELL_X) : 0;
    return byte;
}

static uint32_t cell_at(const isa_machine *m, unsigned address) {
    return MDU_CELL_MEMORY + (address & m->task->layout.address_mask);
}

static const mdu_access *chips_in(isa_machine *m, unsigned cycle, bool write) {
    return mdu_machine_access_in(m->machine, &m->next_access, m->cpu.cycles + cycle, write);
}

static unsigned op_p(isa_machine *m) {
    return m->cpu.p;
}

static unsigned op_x(isa_machine *m) {
    return m->cpu.x;
}

static unsigned op_pc(isa_machine *m) {
    return m->cpu.r[m->cpu.p];
}

static isa_byte op_d(isa_machine *m) {
    return (isa_byte){node_in(m, MDU_CELL_D), m->cpu.d};
}

static isa_byte op_t(isa_machine *m) {
    return (isa_byte){node_in(m, MDU_CELL_T), m->cpu.t};
}

static isa_byte op_constant(isa_machine *m, unsigned number) {
    (void)m;
    return (isa_byte){0, (int)number};
}

static bool op_set_p(isa_machine *m, unsigned n) {
    m->cpu.p = (uint8_t)n;
    return true;
}

static bool op_set_x(isa_machine *m, unsigned n) {
    m->cpu.x = (uint8_t)n;
    return set(m, MDU_CELL_X, copy(m, 0));
}

static bool op_set_d(isa_machine *m, isa_byte byte) {
    return set(m, MDU_CELL_D, copy(m, byte.node));
}

static bool op_set_t(isa_machine *m, isa_byte byte) {
    return set(m, MDU_CELL_T, copy(m, byte.node));
}

static bool op_set_q(isa_machine *m, bool level) {
    (void)level;
    return set(m, MDU_CELL_Q, copy(m, 0));
}

static bool op_set_ie(isa_machine *m, bool level) {
    (void)level;
    return set(m, MDU_CELL_IE, copy(m, 0));
}

static bool op_half(isa_machine *m, isa_byte *byte, unsigned n, bool high) {
    *byte = (isa_byte){node_in(m, 2 * n + high), m->cpu.r[n] >> 8 * high & 0xFF};
    return true;
}

static bool op_set_half(isa_machine *m, unsigned n, bool high, isa_byte byte) {
    uint16_t *r = &m->cpu.r[n], value = (uint8_t)byte.value;
    *r = (uint16_t)(high ? value << 8 | (*r & 0xFF) : (*r & 0xFF00) | value);
    m->step->is_computed_jump |= n == m->cpu.p && m->step->code[0] != MDU_OPCODE_PREFIX;
    return set(m, 2 * n + high, copy(m, byte.node));
}

/* The high byte is made anew only where it changes. */
static bool op_count(isa_machine *m, unsigned n, bool down) {
    uint32_t low = node_in(m, 2 * n);
    if ((m->cpu.r[n] & 0xFF) == (down ? 0 : 0xFF))
        set(m, 2 * n + 1, make(m, MDU_FROM_LOWER_BITS, node_in(m, 2 * n + 1), 0, low));
    m->cpu.r[n] = (uint16_t)(m->cpu.r[n] + (down ? 0xFFFF : 1));
    return set(m, 2 * n, make(m, MDU_FROM_LOWER_BITS, low, 0, 0));
}

static bool op_number(isa_machine *m, unsigned *number, isa_byte byte) {
    (void)m;
    *number = (uint8_t)byte.value;
    return true;
}

static bool op_fetch(isa_machine *m, isa_byte *byte, unsigned cycle) {
    uint32_t cell = cell_at(m, m->cpu.r[m->cpu.p]++);
    const mdu_access *access = chips_in(m, cycle, false);
    uint8_t *code = &m->step->code[m->fetched++];
    *code = access ? access->value : *code;
    *byte = (isa_byte){node_in(m, access ? mdu_cell_of_access(access) : cell), *code};
    return true;
}

static bool op_load(isa_machine *m, isa_byte *byte, unsigned n, unsigned cycle) {
    const mdu_access *access = chips_in(m, cycle, false);
    uint32_t cell = access ? mdu_cell_of_access(access) : cell_at(m, m->cpu.r[n]);
    *byte = copy_at(m, node_in(m, cell), n);
    byte->value = access ? access->value : mdu_machine_get(m->machine, cell);
    return true;
}

/* An operation makes all of Y, Z and the status from the control word and all three registers. */
static bool write_chips(isa_machine *m, const mdu_access *access, isa_byte byte) {
    if (access->reg != MDU_REG_CONTROL)
        return set(m, mdu_cell_of_access(access), byte);
    unsigned word = access->value;
    bool operates = word & (MDU_CONTROL_MULTIPLY | MDU_CONTROL_DIVIDE);
    for (unsigned i = 0; i < 4; i++) {
        if (word & MDU_CONTROL_CLEAR_Z)
            m->h->node_of[MDU_CELL_CHIP + 4 * MDU_REG_Z + i] = byte.node;
        if (word & MDU_CONTROL_CLEAR_Y)
            m->h->node_of[MDU_CELL_CHIP + 4 * MDU_REG_Y + i] = byte.node;
    }
    for (unsigned i = 0; operates && i < MDU_CHIP_CELLS; i++)
        byte = make(m, MDU_FROM_ALL_BITS, byte.node, node_in(m, MDU_CELL_CHIP + i), 0);
    for (unsigned i = 4 * MDU_REG_Z; operates && i < MDU_CHIP_CELLS; i++)
        m->h->node_of[MDU_CELL_CHIP + i] = byte.node;
    m->h->node_of[MDU_CELL_OVERFLOW] = byte.node;
    return true;
}

static bool op_store(isa_machine *m, unsigned n, isa_byte byte, unsigned cycle) {
    const mdu_access *access = chips_in(m, cycle, true);
    byte = copy_at(m, byte.node, n);
    return access ? write_chips(m, access, byte) : set(m, cell_at(m, m->cpu.r[n]), byte);
}

static bool op_read_unused(isa_machine *m, unsigned n, unsigned offset, unsigned cycle) {
    (void)n;
    (void)offset;
    chips_in(m, cycle, false);
    return true;
}

static bool op_input(isa_machine *m, isa_byte *byte, unsigned port) {
    const mdu_access *access = chips_in(m, MDU_EXECUTE_CYCLE, false);
    *byte = copy(m, node_in(m, access ? mdu_cell_of_access(access) : MDU_CELL_PORT + port));
    return true;
}

static bool op_output(isa_machine *m, unsigned port, isa_byte byte) {
    const mdu_access *access = chips_in(m, MDU_EXECUTE_CYCLE, true);
    (void)port;
    return !access || write_chips(m, access, copy(m, byte.node));
}

static bool op_is_1802(isa_machine *m) {
    return m->machine->cpu.model == MDU_CPU_1802;
}

static bool op_is_device(isa_machine *m, unsigned address) {
    (void)address;
    return m->machine->access_count;
}

/* A bit that a constant forces does not come from D. */
static void op_logic(isa_machine *m, mdu_logic kind, isa_byte b) {
    isa_byte result = make(m, MDU_FROM_SAME_BITS, node_in(m, MDU_CELL_D), b.node, 0);
    if (!b.node && kind != MDU_LOGIC_XOR)
        m->h->nodes[result.node].passed = (uint8_t)(kind == MDU_LOGIC_AND ? b.value : ~b.value);
    set(m, MDU_CELL_D, result);
}

static uint32_t carry_of(const isa_machine *m, mdu_carry carry) {
    return carry == MDU_CARRY_DF ? node_in(m, MDU_CELL_DF) : 0;
}

static void op_add(isa_machine *m, isa_byte a, isa_byte b, mdu_carry carry, bool subtract,
                   bool decimal) {
    uint32_t in = carry_of(m, carry);
    (void)subtract;
    set(m, MDU_CELL_D,
        make(m, decimal ? MDU_FROM_ALL_BITS : MDU_FROM_LOWER_BITS, a.node, b.node, in));
    set(m, MDU_CELL_DF, make(m, MDU_FROM_ALL_BITS, a.node, b.node, in));
}

static void op_shift(isa_machine *m, mdu_carry carry, bool left) {
    uint32_t d = node_in(m, MDU_CELL_D);
    set(m, MDU_CELL_D,
        make(m, left ? MDU_FROM_SHIFT_LEFT : MDU_FROM_SHIFT_RIGHT, d, carry_of(m, carry), 0));
    isa_byte out = make(m, left ? MDU_FROM_TOP_BIT : MDU_FROM_SAME_BITS, d, 0, 0);
    m->h->nodes[out.node].passed = 1;
    set(m, MDU_CELL_DF, out);
}

static bool op_test(isa_machine *m, bool *holds, mdu_test test) {
    (void)test;
    *holds = m->machine->cpu.state.r[m->cpu.p] != op_pc(m);
    return true;
}

static bool op_branch(isa_machine *m, mdu_test test, unsigned target) {
    static const uint8_t cells[] = {[MDU_TEST_Q] = MDU_CELL_Q,
                                    [MDU_TEST_D_ZERO] = MDU_CELL_D,
                                    [MDU_TEST_DF] = MDU_CELL_DF,
                                    MDU_CELL_OVERFLOW,
                                    MDU_CELL_OVERFLOW,
                                    MDU_CELL_OVERFLOW,
                                    MDU_CELL_OVERFLOW,
                                    [MDU_TEST_IE] = MDU_CELL_IE,
                                    [MDU_TEST_COUNTER_INTERRUPT] = MDU_CELL_COUNTER,
                                    [MDU_TEST_EXTERNAL_INTERRUPT] = MDU_CELL_PORT};
    if (test.subject == MDU_TEST_ALWAYS)
        return true;
    if (test.subject == MDU_TEST_REGISTER_ZERO)
        make(m, MDU_FROM_TEST, node_in(m, 2U * test.n), node_in(m, 2U * test.n + 1), 0);
    else
        make(m, MDU_FROM_TEST, node_in(m, cells[test.subject]), 0, 0);
    m->step->is_branch = true;
    m->step->other_way =
        (uint16_t)(m->machine->cpu.state.r[m->cpu.p] == target ? op_pc(m) : target);
    return true;
}

static bool op_idle(isa_machine *m) {
    (void)m;
    return false;
}

static bool op_counter(isa_machine *m, unsigned code) {
    if (code == MDU_CODE_LDC)
        return set(m, MDU_CELL_COUNTER, copy(m, node_in(m, MDU_CELL_D)));
    return code != MDU_CODE_GEC || set(m, MDU_CELL_D, copy(m, node_in(m, MDU_CELL_COUNTER)));
}

static bool op_prefix(isa_machine *m, unsigned *code) {
    isa_byte byte;
    return op_fetch(m, &byte, MDU_EXECUTE_CYCLE) && op_number(m, code, byte) &&
           mdu_prefixed_opcodes[*code].cycles;
}

#include "emu/isa/effects_per_engine.h"

static void note_changes(isa_machine *m) {
    for (unsigned i = 0; i < m->cell_count; i++) {
        uint32_t cell = m->cells[i];
        if (cell >= MDU_CPU_CELLS && cell < MDU_CELL_MEMORY)
            continue;
        uint8_t value = mdu_machine_get(m->machine, cell);
        bool is_first_store = cell >= MDU_CELL_MEMORY && !m->h->last_change[cell];
        if (!m->step->is_hidden && (value != m->values[cell] || is_first_store))
            m->h->last_change[cell] = node_in(m, cell);
        m->values[cell] = value;
    }
}

static void add_step(isa_machine *m, const uint8_t *code, bool is_hidden) {
    mdu_history *h = m->h;
    m->out_of_memory |= !MDU_ARRAY_RESERVE(h->steps, h->step_room, h->step_count + 1) ||
                        !MDU_ARRAY_RESERVE(h->nodes, h->node_room, h->node_count + NODES_PER_STEP);
    if (m->out_of_memory)
        return;
    m->step = &h->steps[h->step_count++];
    *m->step = (mdu_history_step){.number = m->number,
                                  .address = (uint16_t)op_pc(m),
                                  .depth = (uint8_t)(m->depth < 255 ? m->depth : 255),
                                  .p = m->cpu.p,
                                  .is_hidden = is_hidden};
    memcpy(m->step->code, code, sizeof m->step->code);
    memcpy(m->step->callers, m->callers, sizeof m->callers);
    m->next_access = m->fetched = m->cell_count = 0;
    isa_byte opcode;
    op_fetch(m, &opcode, MDU_FETCH_CYCLE);
    copy(m, opcode.node); /* so that every step has a node */
    isa_execute(m, (unsigned)opcode.value);
    note_changes(m);
}

/* Calls are those of SCRT's helpers, and SCAL. */
static void follow_calls(isa_machine *m, uint16_t address, const uint8_t *code, unsigned next_p) {
    const mdu_convention *c = &m->task->contract->convention;
    bool is_scrt = c->style == MDU_STYLE_SCRT;
    unsigned prefixed_row = code[0] == MDU_OPCODE_PREFIX ? code[1] >> 4 : 0;
    if ((is_scrt && next_p == c->call) || prefixed_row == 8) {
        if (m->depth++ < MDU_HISTORY_CALLERS)
            m->callers[m->depth - 1] = address;
    } else if ((is_scrt && next_p == c->ret) || prefixed_row == 9) {
        m->depth -= m->depth != 0;
    }
}

static void after_instruction(void *context, const mdu_cpu *cpu, const uint8_t *code) {
    isa_machine *m = context;
    const mdu_convention *c = &m->task->contract->convention;
    uint16_t address = (uint16_t)op_pc(m);
    bool is_hidden = !m->machine->inside ||
                     (c->style == MDU_STYLE_SCRT && (m->cpu.p == c->call || m->cpu.p == c->ret));
    if (code && m->cpu.cycles >= m->first_cycle)
        add_step(m, code, is_hidden);
    if (code && !is_hidden)
        follow_calls(m, address, code, cpu->state.p);
    for (uint32_t cell = 0; !m->h->step_count && cell < MDU_CPU_CELLS; cell++)
        m->values[cell] = mdu_machine_get(m->machine, cell);
    m->cpu = cpu->state;
    m->machine->access_count = 0;
    m->number++;
}

bool mdu_history_record(mdu_history *history, mdu_scalar *scalar, const mdu_given *call,
                        uint64_t cycles) {
    isa_machine *m = calloc(1, sizeof *m);
    bool able = m && MDU_ARRAY_RESERVE(history->nodes, history->node_room, 1);
    if (able) {
        history->nodes[history->node_count++] = (mdu_made){0};
        m->h = history;
        m->machine = &scalar->machine;
        m->task = scalar->task;
        m->first_cycle = cycles > MDU_HISTORY_CYCLES ? cycles - MDU_HISTORY_CYCLES : 0;
        mdu_tracer tracer = {.instruction = after_instruction, .context = m};
        mdu_scalar_call_given(scalar, call,
                              (mdu_call_options){.tracer = &tracer, .without_reference = true});
        able = !m->out_of_memory;
    }
    free(m);
    return able;
}
