/* The micro-operations on formulas. */
#include "emu/isa/opcodes.h"
#include "verify/engines/proof/execute/prover.h"

enum {
    SKP = 0x38
};

typedef mdu_byte isa_byte;

typedef struct {
    mdu_prover *p;
    mdu_circuit *c;
    mdu_state *s;
    mdu_step step;
    bool has_stored;
    unsigned from;       /* the register through which the latest byte was loaded */
    mdu_spot loaded;     /* and its address */
    uint32_t chips_cell; /* where that byte was, if the chips gave it; else 0 */
} isa_machine;

static bool end_with(isa_machine *m, mdu_step_end end, const char *obstacle) {
    m->step.end = end;
    m->step.obstacle = obstacle;
    return false;
}

/* The instruction will be run again, so it must not have changed memory. */
static bool needs(isa_machine *m, uint32_t cell, unsigned cells, const char *obstacle) {
    m->step.cell = cell;
    m->step.cells = cells;
    return end_with(m, m->has_stored ? MDU_STEP_STUCK : MDU_STEP_NEEDS, obstacle);
}

static bool needs_address(isa_machine *m, unsigned n) {
    return needs(m, 2 * n, 2, "uses an address that can take too many values");
}

static bool change(isa_machine *m, unsigned cell, isa_byte byte) {
    m->s->is.cell[cell] = byte;
    return true;
}

static mdu_bit *flag(isa_machine *m, unsigned cell) {
    return m->s->is.cell[cell].bit;
}

static unsigned op_p(isa_machine *m) {
    return m->s->is.p;
}

static unsigned op_x(isa_machine *m) {
    return (unsigned)mdu_plain_bits(flag(m, MDU_CELL_X), 4);
}

static unsigned op_pc(isa_machine *m) {
    return (unsigned)mdu_plain_register(m->s, op_p(m));
}

static isa_byte op_d(isa_machine *m) {
    return m->s->is.cell[MDU_CELL_D];
}

static isa_byte op_t(isa_machine *m) {
    return m->s->is.cell[MDU_CELL_T];
}

static isa_byte op_constant(isa_machine *m, unsigned number) {
    (void)m;
    return mdu_byte_of(number);
}

static bool op_set_p(isa_machine *m, unsigned n) {
    m->s->is.p = (uint8_t)n;
    return m->s->has_jumped = true;
}

static bool op_set_x(isa_machine *m, unsigned n) {
    return change(m, MDU_CELL_X, mdu_byte_of(n));
}

static bool op_set_d(isa_machine *m, isa_byte byte) {
    return change(m, MDU_CELL_D, byte);
}

static bool op_set_t(isa_machine *m, isa_byte byte) {
    return change(m, MDU_CELL_T, byte);
}

static bool op_set_q(isa_machine *m, bool level) {
    return change(m, MDU_CELL_Q, mdu_byte_of(level));
}

static bool op_set_ie(isa_machine *m, bool level) {
    return change(m, MDU_CELL_IE, mdu_byte_of(level));
}

static bool op_half(isa_machine *m, isa_byte *byte, unsigned n, bool high) {
    *byte = m->s->is.cell[2 * n + high];
    return true;
}

static bool op_set_half(isa_machine *m, unsigned n, bool high, isa_byte byte) {
    m->s->has_jumped |= n == op_p(m);
    m->s->merged_at[2 * n + high] = 0;
    return change(m, 2 * n + high, byte);
}

static bool op_count(isa_machine *m, unsigned n, bool down) {
    m->s->has_jumped |= n == op_p(m) && down;
    mdu_count_register(m->p, m->s, n, down);
    return true;
}

/* The byte is always the one that was loaded last. */
static bool op_number(isa_machine *m, unsigned *number, isa_byte byte) {
    int32_t plain = mdu_plain_bits(byte.bit, 8);
    *number = (uint8_t)plain;
    if (plain != MDU_NOT_PLAIN)
        return true;
    if (m->chips_cell)
        return needs(m, m->chips_cell, 1, "is steered by a byte that it cannot follow");
    int32_t address = mdu_plain_bits(m->loaded.address, 16);
    if (address == MDU_NOT_PLAIN)
        return needs_address(m, m->from);
    uint32_t folded = (uint32_t)address & m->p->task->layout.address_mask;
    if (!mdu_stored_at(m->s, folded))
        return end_with(m, MDU_STEP_STUCK, "is steered by a byte that nothing set");
    return needs(m, MDU_CELL_MEMORY + folded, 1, "is steered by a byte that it cannot follow");
}

static bool reach(isa_machine *m, int reg, bool write, isa_byte *byte, unsigned cycle) {
    m->chips_cell = mdu_reach_chips(m->p, m->s, (unsigned)reg, write, byte, cycle);
    return m->chips_cell || end_with(m, MDU_STEP_FAILS, NULL);
}

/* A pointer that lost its plain value where paths met is a reason to keep them apart. */
static bool find_spot(isa_machine *m, mdu_spot *spot, int *reg, unsigned n) {
    *spot = mdu_register_spot(m->s, n);
    int32_t address = mdu_plain_bits(spot->address, 16);
    *reg = address < 0 ? MDU_NOT_SELECTED : mdu_wiring_address(&m->s->is.wiring, (uint16_t)address);
    return address >= 0 ||
           !(n == 2 || m->s->merged_at[2 * n] || m->s->merged_at[2 * n + 1] ||
             mdu_spot_may_be_chips(m->p, spot)) ||
           needs_address(m, n);
}

static bool op_load(isa_machine *m, isa_byte *byte, unsigned n, unsigned cycle) {
    int reg;
    m->chips_cell = 0;
    if (!find_spot(m, &m->loaded, &reg, m->from = n))
        return false;
    if (reg != MDU_NOT_SELECTED)
        return reach(m, reg, false, byte, cycle);
    return mdu_spot_read(m->p, m->s, byte, &m->loaded) || needs_address(m, n);
}

static bool op_store(isa_machine *m, unsigned n, isa_byte byte, unsigned cycle) {
    mdu_spot spot;
    int reg;
    if (!find_spot(m, &spot, &reg, n))
        return false;
    if (reg == MDU_REG_CONTROL && mdu_plain_bits(byte.bit, 8) == MDU_NOT_PLAIN)
        return needs(m, MDU_CELL_D, 1, "sends a control word that it cannot follow");
    if (reg != MDU_NOT_SELECTED)
        return reach(m, reg, true, &byte, cycle);
    if (!mdu_spot_write(m->p, m->s, &spot, byte))
        return needs_address(m, n);
    return m->has_stored = true;
}

static bool op_fetch(isa_machine *m, isa_byte *byte, unsigned cycle) {
    return op_load(m, byte, op_p(m), cycle) && op_count(m, op_p(m), false);
}

static bool op_is_1802(isa_machine *m) {
    return m->p->task->options.board.cpu == MDU_CPU_1802;
}

static bool op_is_device(isa_machine *m, unsigned address) {
    return mdu_wiring_address(&m->s->is.wiring, (uint16_t)address) != MDU_NOT_SELECTED;
}

/* Only the program counter, which is plain, has an offset. */
static bool op_read_unused(isa_machine *m, unsigned n, unsigned offset, unsigned cycle) {
    mdu_spot spot = mdu_register_spot(m->s, n);
    int32_t address = mdu_plain_bits(spot.address, 16);
    if (address == MDU_NOT_PLAIN)
        return !mdu_wiring_enabled(&m->s->is.wiring) || !mdu_spot_may_be_chips(m->p, &spot) ||
               needs_address(m, n);
    int reg = mdu_wiring_address(&m->s->is.wiring, (uint16_t)((unsigned)address + offset));
    isa_byte unused;
    return reg == MDU_NOT_SELECTED || reach(m, reg, false, &unused, cycle);
}

static bool op_input(isa_machine *m, isa_byte *byte, unsigned port) {
    int reg = mdu_wiring_port(&m->s->is.wiring, port);
    *byte = m->s->is.cell[MDU_CELL_PORT + port];
    return reg == MDU_NOT_SELECTED || reach(m, reg, false, byte, MDU_EXECUTE_CYCLE);
}

static bool op_output(isa_machine *m, unsigned port, isa_byte byte) {
    mdu_wiring *wiring = &m->s->is.wiring;
    int reg = mdu_wiring_port(wiring, port);
    unsigned number = 0;
    bool steers = reg == MDU_REG_CONTROL || mdu_wiring_is_latch(wiring, port);
    if ((steers && !op_number(m, &number, byte)) ||
        (reg != MDU_NOT_SELECTED && !reach(m, reg, true, &byte, MDU_EXECUTE_CYCLE)))
        return false;
    mdu_wiring_output(wiring, port, (uint8_t)number);
    return true;
}

static void op_logic(isa_machine *m, mdu_logic kind, isa_byte byte) {
    mdu_bit *d = flag(m, MDU_CELL_D);
    for (unsigned i = 0; i < 8; i++)
        d[i] = kind == MDU_LOGIC_OR    ? mdu_or(m->c, d[i], byte.bit[i])
               : kind == MDU_LOGIC_AND ? mdu_and(m->c, d[i], byte.bit[i])
                                       : mdu_xor(m->c, d[i], byte.bit[i]);
}

static mdu_bit carry_in(isa_machine *m, mdu_carry carry) {
    return carry == MDU_CARRY_DF ? *flag(m, MDU_CELL_DF) : carry == MDU_CARRY_SET;
}

static void op_add(isa_machine *m, isa_byte a, isa_byte b, mdu_carry carry, bool subtract,
                   bool decimal) {
    mdu_bit *d = flag(m, MDU_CELL_D), df = carry_in(m, carry);
    for (unsigned at = 0; decimal && at < 8; at += 4)
        df = mdu_add_digit(m->c, d + at, a.bit + at, b.bit + at, df, subtract);
    *flag(m, MDU_CELL_DF) = decimal ? df : mdu_add_bits(m->c, d, a.bit, b.bit, 8, df, subtract);
}

static void op_shift(isa_machine *m, mdu_carry carry, bool left) {
    mdu_bit *d = flag(m, MDU_CELL_D), in = carry_in(m, carry);
    *flag(m, MDU_CELL_DF) = d[left ? 7 : 0];
    memmove(d + left, d + !left, 7 * sizeof *d);
    d[left ? 0 : 7] = in;
}

static bool op_counter(isa_machine *m, unsigned code) {
    (void)code;
    return end_with(m, MDU_STEP_STUCK, "uses the 1805's counter/timer or interrupt enables");
}

static mdu_bit tested_bit(isa_machine *m, mdu_test test) {
    const mdu_wiring *wiring = &m->s->is.wiring;
    mdu_spot counted = mdu_register_spot(m->s, test.n);
    switch (test.subject) {
    case MDU_TEST_ALWAYS:
        return MDU_TRUE;
    case MDU_TEST_Q:
        return *flag(m, MDU_CELL_Q);
    case MDU_TEST_D_ZERO:
        return mdu_not(mdu_any_bit(m->c, flag(m, MDU_CELL_D), 8));
    case MDU_TEST_DF:
        return *flag(m, MDU_CELL_DF);
    case MDU_TEST_IE:
        return *flag(m, MDU_CELL_IE);
    case MDU_TEST_REGISTER_ZERO:
        return mdu_not(mdu_any_bit(m->c, counted.address, 16));
    default:
        return mdu_wiring_drives_ef(wiring, test.subject - MDU_TEST_EF1 + 1U)
                   ? *flag(m, MDU_CELL_OVERFLOW)
                   : MDU_FALSE;
    }
}

static bool op_test(isa_machine *m, bool *holds, mdu_test test) {
    mdu_bit bit = tested_bit(m, test) ^ test.inverted;
    uint32_t cell = test.subject == MDU_TEST_Q    ? MDU_CELL_Q
                    : test.subject == MDU_TEST_DF ? MDU_CELL_DF
                    : test.subject == MDU_TEST_IE ? MDU_CELL_IE
                                                  : MDU_CELL_D;
    *holds = bit == MDU_TRUE;
    return mdu_is_constant(bit) || needs(m, cell, 1, "skips by a test that it cannot follow");
}

static bool op_branch(isa_machine *m, mdu_test test, unsigned target) {
    if (test.subject >= MDU_TEST_COUNTER_INTERRUPT)
        return op_counter(m, 0);
    m->step.end = MDU_STEP_BRANCHES;
    m->step.condition = tested_bit(m, test) ^ test.inverted;
    m->step.target = target;
    m->step.may_repeat = test.may_repeat;
    return m->s->has_jumped = true;
}

static bool op_idle(isa_machine *m) {
    return end_with(m, MDU_STEP_FAILS, NULL);
}

static bool op_prefix(isa_machine *m, unsigned *code) {
    isa_byte byte;
    if (op_is_1802(m))
        return op_idle(m);
    if (!op_fetch(m, &byte, MDU_EXECUTE_CYCLE) || !op_number(m, code, byte))
        return false;
    m->s->last_code = (uint8_t)*code;
    m->step.cycles = mdu_prefixed_opcodes[*code].cycles;
    return m->step.cycles || op_idle(m);
}

#include "emu/isa/effects_per_engine.h"

mdu_step mdu_take_step(mdu_prover *p, mdu_state *s) {
    isa_machine m = {.p = p, .c = &p->circuit, .s = s};
    const mdu_registers before = s->is;
    isa_byte byte;
    unsigned opcode;
    MDU_ASSERT(mdu_plain_register(s, s->is.p) != MDU_NOT_PLAIN);
    MDU_ASSERT(mdu_plain_bits(s->is.cell[MDU_CELL_X].bit, 4) != MDU_NOT_PLAIN);
    s->last_code = 0;
    if (op_fetch(&m, &byte, MDU_FETCH_CYCLE) && op_number(&m, &opcode, byte)) {
        m.step.cycles = mdu_opcodes[opcode].cycles;
        isa_execute(&m, opcode);
        s->has_jumped |= opcode == SKP; /* so that it meets the path through the skipped byte */
    }
    s->is.wiring_time += m.step.cycles;
    if (m.step.end == MDU_STEP_NEEDS)
        s->is = before;
    return m.step;
}
