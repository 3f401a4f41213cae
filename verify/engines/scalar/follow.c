/*
 * The tracker's micro-operations. They work on a copy of the registers from before the instruction,
 * which the core has already run. No instruction loads a byte that it has stored, so memory may be
 * read as it is now. What the chips have answered is in the machine's list of accesses.
 */
#include "base/check.h"
#include "emu/isa/opcodes.h"
#include "verify/engines/scalar/tracker.h"

typedef struct {
    uint8_t value;
    mdu_marks marks;
    const mdu_trail *trail; /* NULL unless it has unset bits and sources are wanted */
} isa_byte;

typedef struct {
    mdu_tracker *t;
    mdu_tracked_cpu *cpu;
    bool stack_moved; /* other than by counting; or interrupts came on */
    unsigned next_access;
} isa_machine;

MDU_INLINED isa_byte get(isa_machine *m, uint32_t cell, unsigned value) {
    mdu_marks marks = mdu_tracker_marks(m->t, cell) & MDU_TRAVELLING;
    bool traced = m->t->sources && marks & MDU_UNSET;
    return (isa_byte){(uint8_t)value, marks,
                      traced ? mdu_tracker_trail(m->t, cell, m->t->pc) : NULL};
}

MDU_INLINED bool set(isa_machine *m, uint32_t cell, isa_byte byte) {
    m->t->marks[cell] = byte.marks;
    if (byte.trail)
        m->t->sources->trails[cell] = *byte.trail;
    return true;
}

MDU_INLINED void use(isa_machine *m, mdu_site_kind kind, isa_byte byte) {
    if (byte.marks & MDU_UNSET)
        mdu_tracker_use(m->t, mdu_site_at(kind, m->t->pc), byte.trail);
}

MDU_INLINED isa_byte half_of(isa_machine *m, unsigned n, bool high) {
    return get(m, 2 * n + high, m->cpu->r[n] >> 8 * high);
}

MDU_INLINED void use_register(isa_machine *m, mdu_site_kind kind, unsigned n) {
    if ((m->t->marks[2 * n] | m->t->marks[2 * n + 1]) & MDU_UNSET) {
        use(m, kind, half_of(m, n, true));
        use(m, kind, half_of(m, n, false));
    }
}

MDU_INLINED mdu_marked marked(isa_byte byte) {
    return mdu_marked_value(byte.value, byte.marks);
}

/* What the bits of a byte from `first` to `last` rest on. */
static uint64_t behind(isa_byte byte, unsigned first, unsigned last) {
    uint64_t all = 0;
    for (unsigned i = first; byte.trail && i <= last; i++)
        all |= byte.trail->bit[i];
    return all;
}

/* Gives a cell new marks. `from` has the trail of each bit, of which the unset ones keep theirs. */
static void derive(isa_machine *m, uint32_t cell, mdu_marks marks, const uint64_t *from) {
    m->t->marks[cell] = marks;
    for (unsigned i = 0; m->t->sources && i < 8; i++)
        m->t->sources->trails[cell].bit[i] = marks >> i & 1 ? from[i] : 0;
}

static void derive_all(isa_machine *m, uint32_t cell, mdu_marks marks, uint64_t from) {
    derive(m, cell, marks, (const uint64_t[]){from, from, from, from, from, from, from, from});
}

MDU_INLINED unsigned op_p(isa_machine *m) {
    return m->cpu->p;
}

MDU_INLINED unsigned op_x(isa_machine *m) {
    return m->cpu->x;
}

MDU_INLINED unsigned op_pc(isa_machine *m) {
    return m->cpu->r[m->cpu->p];
}

MDU_INLINED isa_byte op_d(isa_machine *m) {
    return get(m, MDU_CELL_D, m->cpu->d);
}

MDU_INLINED isa_byte op_t(isa_machine *m) {
    return get(m, MDU_CELL_T, m->cpu->t);
}

MDU_INLINED isa_byte op_constant(isa_machine *m, unsigned number) {
    (void)m;
    return (isa_byte){.value = (uint8_t)number};
}

MDU_INLINED bool op_set_p(isa_machine *m, unsigned n) {
    m->cpu->p = (uint8_t)n;
    return true;
}

MDU_INLINED bool op_set_x(isa_machine *m, unsigned n) {
    m->cpu->x = (uint8_t)n;
    return true;
}

MDU_INLINED bool op_set_d(isa_machine *m, isa_byte byte) {
    return set(m, MDU_CELL_D, byte);
}

MDU_INLINED bool op_set_t(isa_machine *m, isa_byte byte) {
    return set(m, MDU_CELL_T, byte);
}

MDU_INLINED bool op_set_q(isa_machine *m, bool level) {
    return set(m, MDU_CELL_Q, op_constant(m, level));
}

MDU_INLINED bool op_set_ie(isa_machine *m, bool level) {
    m->stack_moved = true;
    m->cpu->ie = level;
    return true;
}

MDU_INLINED bool op_half(isa_machine *m, isa_byte *byte, unsigned n, bool high) {
    if (n == 2)
        mdu_tracker_visit(m->t, mdu_site_at(MDU_SITE_READS_R2, m->t->pc), 0);
    *byte = half_of(m, n, high);
    return true;
}

MDU_INLINED bool op_set_half(isa_machine *m, unsigned n, bool high, isa_byte byte) {
    uint16_t *r = &m->cpu->r[n];
    *r = (uint16_t)(high ? byte.value << 8 | (*r & 0xFF) : (*r & 0xFF00) | byte.value);
    m->stack_moved |= n == 2;
    return set(m, 2 * n + high, byte);
}

MDU_INLINED bool may_be_interrupted(const isa_machine *m) {
    return m->cpu->ie && !mdu_in_helpers(&m->t->task->layout, m->t->pc);
}

MDU_INLINED uint32_t cell_at(const isa_machine *m, unsigned address) {
    return MDU_CELL_MEMORY + (address & m->t->task->layout.address_mask);
}

static void count_marks(isa_machine *m, unsigned n, bool down) {
    isa_byte low = half_of(m, n, false), high = half_of(m, n, true);
    mdu_marks_pair marks = mdu_marks_of_count(marked(high), marked(low), down);
    uint64_t lows[8], highs[8];
    for (unsigned i = 0; m->t->sources && i < 8; i++) {
        lows[i] = behind(low, 0, i);
        highs[i] = behind(low, 0, 7) | behind(high, 0, i);
    }
    derive(m, 2 * n, marks.byte, lows);
    derive(m, 2 * n + 1, marks.carry, highs);
}

MDU_INLINED bool op_count(isa_machine *m, unsigned n, bool down) {
    mdu_marks *marks = m->t->marks;
    if ((marks[2 * n] | marks[2 * n + 1]) & MDU_UNSURE)
        count_marks(m, n, down);
    if (n == 2 && !down && marks[cell_at(m, m->cpu->r[2])] & MDU_STORED && may_be_interrupted(m))
        marks[cell_at(m, m->cpu->r[2])] |= MDU_EXPOSED;
    m->cpu->r[n] = (uint16_t)(m->cpu->r[n] + (down ? 0xFFFF : 1));
    return true;
}

MDU_INLINED bool op_number(isa_machine *m, unsigned *number, isa_byte byte) {
    use(m, MDU_SITE_CONTROL, byte);
    *number = byte.value;
    return true;
}

MDU_INLINED isa_byte peek(isa_machine *m, uint32_t cell) {
    return get(m, cell, *mdu_background_at(m->t->machine->background, cell - MDU_CELL_MEMORY));
}

/* NULL unless the chips have answered that cycle of the instruction. */
MDU_INLINED const mdu_access *chips_in(isa_machine *m, unsigned cycle, bool write) {
    return mdu_machine_access_in(m->t->machine, &m->next_access, m->cpu->cycles + cycle, write);
}

static isa_byte read_chips(isa_machine *m, const mdu_access *access) {
    isa_byte byte = get(m, mdu_cell_of_access(access), access->value);
    if (access->hazards & MDU_HAZARD_INVALID_RESULT)
        byte.marks =
            (byte.marks & MDU_UNSURE) | (access->reg == MDU_REG_CONTROL ? 0x100 : MDU_INVALID);
    return byte;
}

static void write_control(isa_machine *m, unsigned word) {
    mdu_marks *chips = m->t->marks + MDU_CELL_CHIP;
    if (word & MDU_CONTROL_CLEAR_Z)
        memset(chips + 4 * MDU_REG_Z, 0, 4 * sizeof *chips);
    if (word & MDU_CONTROL_CLEAR_Y)
        memset(chips + 4 * MDU_REG_Y, 0, 4 * sizeof *chips);
    m->t->marks[MDU_CELL_OVERFLOW] = 0;
    if (!(word & (MDU_CONTROL_MULTIPLY | MDU_CONTROL_DIVIDE)))
        return;
    mdu_marks marks = mdu_marks_of_operation(chips);
    uint64_t from = 0;
    for (unsigned i = 0; i < MDU_CHIP_CELLS; i++)
        from |= behind(get(m, MDU_CELL_CHIP + i, 0), 0, 7);
    for (unsigned i = 4 * MDU_REG_Z; i < MDU_CHIP_CELLS; i++)
        if (i % 4 < m->t->task->options.board.units)
            derive_all(m, MDU_CELL_CHIP + i, marks, from);
    if (word & MDU_CONTROL_DIVIDE)
        derive_all(m, MDU_CELL_OVERFLOW, marks & mdu_both_ways(1), from);
}

static void write_chips(isa_machine *m, const mdu_access *access, isa_byte byte) {
    if (access->reg != MDU_REG_CONTROL) {
        set(m, mdu_cell_of_access(access), byte);
        return;
    }
    use(m, MDU_SITE_CONTROL, byte);
    write_control(m, access->value);
}

MDU_INLINED bool op_fetch(isa_machine *m, isa_byte *byte, unsigned cycle) {
    uint32_t cell = cell_at(m, m->cpu->r[m->cpu->p]++), address = cell - MDU_CELL_MEMORY;
    const mdu_access *access = chips_in(m, cycle, false);
    if (access) {
        *byte = read_chips(m, access);
        return true;
    }
    m->t->fetched[address / 8] |= (uint8_t)(1 << address % 8);
    bool is_opcode = cycle == MDU_FETCH_CYCLE ||
                     (cycle == MDU_EXECUTE_CYCLE && m->cpu->code[0] == MDU_OPCODE_PREFIX);
    *byte = is_opcode ? get(m, cell, m->cpu->code[cycle - 1]) : peek(m, cell);
    return true;
}

MDU_INLINED bool op_is_1802(isa_machine *m) {
    return m->t->machine->cpu.model == MDU_CPU_1802;
}

MDU_INLINED bool op_is_device(isa_machine *m, unsigned address) {
    (void)address;
    return m->t->machine->access_count;
}

MDU_INLINED bool op_test(isa_machine *m, bool *holds, mdu_test test) {
    (void)test;
    *holds = m->t->machine->cpu.state.r[m->cpu->p] != op_pc(m);
    return true;
}

MDU_INLINED bool op_read_unused(isa_machine *m, unsigned n, unsigned offset, unsigned cycle) {
    (void)offset;
    if (m->t->task->options.board.mapped)
        use_register(m, MDU_SITE_LOAD_ADDRESS, n);
    chips_in(m, cycle, false);
    return true;
}

MDU_INLINED bool op_load(isa_machine *m, isa_byte *byte, unsigned n, unsigned cycle) {
    use_register(m, MDU_SITE_LOAD_ADDRESS, n);
    const mdu_access *access = chips_in(m, cycle, false);
    uint32_t cell = cell_at(m, m->cpu->r[n]);
    *byte = access ? read_chips(m, access) : peek(m, cell);
    if (!access && m->t->marks[cell] & MDU_EXPOSED)
        mdu_tracker_visit(m->t, mdu_site_at(MDU_SITE_EXPOSED_LOAD, m->t->pc), m->cpu->r[n]);
    if (!access && mdu_load_shows_link_order(&m->t->task->layout, m->t->pc, m->t->marks[cell]))
        mdu_tracker_visit(m->t, mdu_site_at(MDU_SITE_SAVED_LINK, 0), 0);
    return true;
}

MDU_INLINED bool op_store(isa_machine *m, unsigned n, isa_byte byte, unsigned cycle) {
    mdu_tracker *t = m->t;
    use_register(m, MDU_SITE_STORE_ADDRESS, n);
    const mdu_access *access = chips_in(m, cycle, true);
    if (access) {
        write_chips(m, access, byte);
        return true;
    }
    uint32_t cell = cell_at(m, m->cpu->r[n]), address = cell - MDU_CELL_MEMORY;
    mdu_site site = mdu_store_site(t->task, address, t->callers_r2);
    if (site != MDU_SITES && t->machine->inside)
        mdu_tracker_visit(t, site, address);
    byte.marks |= mdu_store_marks(&t->task->layout, t->pc);
    if (mdu_is_exposed(&t->task->layout, m->cpu->r[2] - address) && may_be_interrupted(m))
        byte.marks |= MDU_EXPOSED;
    /* The machine's list of stores is what clears the marks again. */
    return !t->machine->stored[address] || set(m, cell, byte);
}

MDU_INLINED bool op_input(isa_machine *m, isa_byte *byte, unsigned port) {
    const mdu_access *access = chips_in(m, MDU_EXECUTE_CYCLE, false);
    *byte =
        access ? read_chips(m, access) : get(m, MDU_CELL_PORT + port, m->t->machine->ports[port]);
    return true;
}

MDU_INLINED bool op_output(isa_machine *m, unsigned port, isa_byte byte) {
    const mdu_access *access = chips_in(m, MDU_EXECUTE_CYCLE, true);
    if (access)
        write_chips(m, access, byte);
    else if (mdu_wiring_is_latch(&m->t->machine->wiring, port))
        use(m, MDU_SITE_CONTROL, byte);
    return true;
}

MDU_INLINED void op_logic(isa_machine *m, mdu_logic kind, isa_byte b) {
    isa_byte a = op_d(m);
    uint64_t from[8];
    for (unsigned i = 0; m->t->sources && i < 8; i++)
        from[i] = behind(a, i, i) | behind(b, i, i);
    if (a.marks | b.marks)
        derive(m, MDU_CELL_D, mdu_marks_of_logic(kind, marked(a), marked(b)), from);
}

MDU_INLINED isa_byte carry_of(isa_machine *m, mdu_carry carry) {
    return carry == MDU_CARRY_DF ? get(m, MDU_CELL_DF, m->cpu->df) : op_constant(m, carry);
}

MDU_INLINED void op_add(isa_machine *m, isa_byte a, isa_byte b, mdu_carry carry, bool subtract,
                        bool decimal) {
    isa_byte in = carry_of(m, carry);
    if (!(a.marks | b.marks | in.marks)) {
        m->t->marks[MDU_CELL_D] = m->t->marks[MDU_CELL_DF] = 0;
        return;
    }
    mdu_marks_pair marks = mdu_marks_of_add(marked(a), marked(b), marked(in), subtract, decimal);
    uint64_t from[8] = {0};
    for (unsigned i = 0; m->t->sources && i < 8; i++) {
        unsigned last = decimal ? i | 3 : i;
        from[i] = behind(a, 0, last) | behind(b, 0, last) | behind(in, 0, 0);
    }
    derive(m, MDU_CELL_D, marks.byte, from);
    derive_all(m, MDU_CELL_DF, marks.carry, from[7]);
}

MDU_INLINED void op_shift(isa_machine *m, mdu_carry carry, bool left) {
    isa_byte a = op_d(m), in = carry_of(m, carry);
    mdu_marks_pair marks = mdu_marks_of_shift(a.marks, in.marks, left);
    uint64_t ring[10] = {0}; /* the byte, with the carry on either side */
    for (unsigned i = 0; m->t->sources && i < 10; i++)
        ring[i] = i % 9 ? behind(a, i - 1, i - 1) : behind(in, 0, 0);
    derive(m, MDU_CELL_D, marks.byte, ring + (left ? 0 : 2));
    derive_all(m, MDU_CELL_DF, marks.carry, ring[left ? 8 : 1]);
}

/* A byte is not zero, whatever its unset bits, if one of its others is 1. */
MDU_INLINED bool op_branch(isa_machine *m, mdu_test test, unsigned target) {
    const mdu_wiring *wiring = &m->t->machine->wiring;
    (void)target;
    if (test.subject == MDU_TEST_Q) {
        use(m, MDU_SITE_BRANCH, get(m, MDU_CELL_Q, 0));
    } else if (test.subject == MDU_TEST_DF) {
        use(m, MDU_SITE_BRANCH, carry_of(m, MDU_CARRY_DF));
    } else if (test.subject == MDU_TEST_D_ZERO) {
        if (!mdu_marked_value(m->cpu->d, m->t->marks[MDU_CELL_D]).surely)
            use(m, MDU_SITE_BRANCH, op_d(m));
    } else if (test.subject == MDU_TEST_REGISTER_ZERO) {
        if (!marked(half_of(m, test.n, true)).surely && !marked(half_of(m, test.n, false)).surely)
            use_register(m, MDU_SITE_BRANCH, test.n);
    } else if (test.subject == MDU_TEST_COUNTER_INTERRUPT) {
        if (m->t->machine->cpu.state.counter.mode != MDU_COUNTER_STOPPED)
            use(m, MDU_SITE_BRANCH, get(m, MDU_CELL_COUNTER, 0));
    } else if (test.subject >= MDU_TEST_EF1 &&
               mdu_wiring_drives_ef(wiring, test.subject - MDU_TEST_EF1 + 1U)) {
        use(m, MDU_SITE_BRANCH, get(m, MDU_CELL_OVERFLOW, 0));
    }
    return true;
}

MDU_INLINED bool op_idle(isa_machine *m) {
    (void)m;
    return false;
}

MDU_INLINED bool op_counter(isa_machine *m, unsigned code) {
    if (code == MDU_CODE_LDC && m->t->machine->cpu.state.counter.mode == MDU_COUNTER_STOPPED)
        return set(m, MDU_CELL_COUNTER, op_d(m));
    return code != MDU_CODE_GEC || op_set_d(m, get(m, MDU_CELL_COUNTER, 0));
}

MDU_INLINED bool op_prefix(isa_machine *m, unsigned *code) {
    isa_byte byte;
    return op_fetch(m, &byte, MDU_EXECUTE_CYCLE) && op_number(m, code, byte) &&
           mdu_prefixed_opcodes[*code].cycles;
}

#include "emu/isa/effects_per_engine.h"

void mdu_tracker_look(mdu_tracker *tracker, mdu_tracked_cpu *cpu) {
    mdu_machine *machine = tracker->machine;
    const mdu_cpu_state *state = &machine->cpu.state;
    memcpy(cpu->r, state->r, sizeof cpu->r);
    cpu->d = state->d;
    cpu->df = state->df;
    cpu->p = state->p;
    cpu->x = state->x;
    cpu->t = state->t;
    cpu->ie = state->ie;
    tracker->pc = state->r[state->p];
    cpu->cycles = state->cycles;
    unsigned mask = tracker->task->layout.address_mask;
    cpu->code[0] = *mdu_background_at(machine->background, tracker->pc & mask);
    if (cpu->code[0] == MDU_OPCODE_PREFIX)
        cpu->code[1] = *mdu_background_at(machine->background, (tracker->pc + 1U) & mask);
    machine->access_count = 0;
}

void mdu_tracker_follow(mdu_tracker *tracker, mdu_tracked_cpu *cpu) {
    isa_machine m = {.t = tracker, .cpu = cpu};
    isa_byte opcode;
    op_fetch(&m, &opcode, MDU_FETCH_CYCLE);
    use(&m, MDU_SITE_CONTROL, opcode);
    bool is_done = isa_execute(&m, opcode.value);
    /* The core and the micro-operations have made the same accesses, in the same cycles. */
    MDU_ASSERT(!is_done || m.next_access == tracker->machine->access_count);
    if (m.stack_moved && may_be_interrupted(&m))
        mdu_tracker_expose(tracker, cpu->r[2]);
    /* A program counter has no marks: they count once, as it gets them. */
    use_register(&m, MDU_SITE_CONTROL, cpu->p);
    tracker->marks[2 * cpu->p] = tracker->marks[2 * cpu->p + 1] = 0;
}
