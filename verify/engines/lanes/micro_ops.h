/*
 * The micro-operations on a group of lanes. Only run.c includes this.
 *
 * They serve two loops. In the general one, an operation returns false when the group has ended. A
 * straight run keeps R(P) in a host register, and skips all that comes between instructions. There
 * an operation that is not simple returns false, and the general loop does the instruction again.
 */
#ifndef MDU_VERIFY_ENGINES_LANES_MICRO_OPS_H
#define MDU_VERIFY_ENGINES_LANES_MICRO_OPS_H

#include "verify/engines/lanes/chips.h"
#include "verify/engines/lanes/steps.h"
#include "verify/engines/lanes/stores.h"

typedef lane_byte isa_byte;

typedef struct {
    mdu_lanes *e;
    lane_group *g;
    bool straight; /* a constant in each loop */
    unsigned cycles;
    bool stack_moved; /* other than by counting; or interrupts came on */
    /* For a straight run. */
    const uint8_t *memory;
    unsigned pc;
    unsigned fixed; /* the registers that no instruction may use or change, as a set */
    unsigned still; /* those that none may change */
    bool is_noted;  /* in the flow, as a conditional branch */
} isa_machine;

MDU_INLINED lane_value kept_value(isa_machine *m, lane_value value) {
    if (!m->straight && !is_shared(value))
        m->e->step.held[m->e->step.held_count++] = hold(m->e, value);
    return value;
}

MDU_INLINED lane_byte kept(isa_machine *m, lane_byte byte) {
    kept_value(m, byte.value);
    return byte;
}

MDU_INLINED bool change(isa_machine *m, unsigned slot, lane_byte byte) {
    put_byte(m->e, m->g, slot, byte);
    if (!m->straight)
        commit(&m->e->step);
    return true;
}

MDU_INLINED void use_register(isa_machine *m, mdu_site_kind kind, unsigned n) {
    notice_use(m->e, kind, m->g->marks[2 * n]);
    notice_use(m->e, kind, m->g->marks[2 * n + 1]);
}

MDU_INLINED unsigned op_p(isa_machine *m) {
    return m->g->p;
}

MDU_INLINED unsigned op_x(isa_machine *m) {
    return m->g->slot[MDU_CELL_X];
}

MDU_INLINED unsigned op_pc(isa_machine *m) {
    return m->straight ? m->pc : register_of(m->g, m->g->p);
}

MDU_INLINED lane_byte op_d(isa_machine *m) {
    return kept(m, byte_in(m->g, MDU_CELL_D));
}

MDU_INLINED lane_byte op_t(isa_machine *m) {
    return kept(m, byte_in(m->g, SLOT_T));
}

MDU_INLINED lane_byte op_constant(isa_machine *m, unsigned number) {
    (void)m;
    return (lane_byte){(lane_value)number, 0};
}

MDU_INLINED bool op_set_p(isa_machine *m, unsigned n) {
    if (m->straight)
        return false;
    mdu_lanes *e = m->e;
    m->g->p = (uint8_t)n;
    if (e->task->contract->convention.style == MDU_STYLE_SEP && e->layout->back >> n & 1)
        mdu_lanes_notice(e, mdu_exit_site(e->task, e->step.at), column_of(e, m->g->mask), 0);
    return true;
}

MDU_INLINED bool op_set_x(isa_machine *m, unsigned n) {
    m->g->slot[MDU_CELL_X] = (lane_value)n;
    return true;
}

MDU_INLINED bool op_set_d(isa_machine *m, lane_byte byte) {
    return change(m, MDU_CELL_D, byte);
}

MDU_INLINED bool op_set_t(isa_machine *m, lane_byte byte) {
    return change(m, SLOT_T, byte);
}

MDU_INLINED bool op_set_q(isa_machine *m, bool level) {
    return change(m, MDU_CELL_Q, op_constant(m, level));
}

MDU_INLINED bool op_set_ie(isa_machine *m, bool level) {
    m->stack_moved = true;
    return change(m, MDU_CELL_IE, op_constant(m, level));
}

MDU_INLINED bool op_half(isa_machine *m, lane_byte *byte, unsigned n, bool high) {
    mdu_lanes *e = m->e;
    if (m->straight && (m->fixed | 1U << 2) >> n & 1 &&
        (n != 2 || m->fixed >> n & 1 ||
         mdu_watches(e->watch, mdu_site_at(MDU_SITE_READS_R2, m->pc - 1))))
        return false;
    if (!m->straight && n == 2)
        mdu_lanes_notice(e, mdu_site_at(MDU_SITE_READS_R2, e->step.at), column_of(e, m->g->mask),
                         0);
    *byte = kept(m, byte_in(m->g, 2 * n + high));
    return true;
}

MDU_INLINED bool op_set_half(isa_machine *m, unsigned n, bool high, lane_byte byte) {
    if (!m->straight)
        m->stack_moved |= n == 2;
    return !(m->straight && (m->still | 1U << 2) >> n & 1) && change(m, 2 * n + high, byte);
}

/* R2 is about to rise past the byte that it points at. */
MDU_INLINED void leave_below_r2(isa_machine *m) {
    mdu_lanes *e = m->e;
    lane_group *g = m->g;
    if (!may_be_interrupted(e, g, m->straight ? m->pc - 1 : e->step.at))
        return;
    if (e->slots.indexed_count || e->slots.in_table || !register_shared(g, 2)) {
        mdu_lanes_expose(e, g, 0, 0);
        return;
    }
    unsigned slot = e->slots.at[folded(e, register_of(g, 2))];
    if (slot && g->marks[slot] & MDU_STORED)
        g->marks[slot] |= MDU_EXPOSED;
}

MDU_INLINED bool op_count(isa_machine *m, unsigned n, bool down) {
    if (m->straight && m->still >> n & 1)
        return false;
    if (n == 2 && !down)
        leave_below_r2(m);
    count(m->e, m->g, n, down);
    if (!m->straight)
        commit(&m->e->step);
    return true;
}

MDU_INLINED bool op_number(isa_machine *m, unsigned *number, lane_byte byte) {
    if (m->straight)
        return false;
    notice_use(m->e, MDU_SITE_CONTROL, byte.marks);
    *number = shared_byte(m->e, byte.value);
    return m->e->groups.now;
}

MDU_INLINED bool op_fetch(isa_machine *m, lane_byte *byte, unsigned cycle) {
    *byte = m->straight ? op_constant(m, m->memory[m->pc++]) : kept(m, fetch(m->e, m->g, cycle));
    return m->straight || m->e->groups.now;
}

MDU_INLINED bool op_is_1802(isa_machine *m) {
    return m->e->task->options.board.cpu == MDU_CPU_1802;
}

MDU_INLINED bool op_is_device(isa_machine *m, unsigned address) {
    return m->e->layout->page_has_mdu[address >> 8] &&
           mdu_wiring_address(&m->g->wiring, (uint16_t)address) != MDU_NOT_SELECTED;
}

/* Whether all lanes of a straight run surely have one address in R(n). */
MDU_INLINED bool is_simple_pointer(const isa_machine *m, unsigned n) {
    const lane_group *g = m->g;
    return !(m->fixed >> n & 1) && register_shared(g, n) &&
           !(g->marks[2 * n] | g->marks[2 * n + 1]);
}

/* The slot at R(n), if all lanes surely have that address in it; or 0. No slot is on the MDU. */
MDU_INLINED unsigned simple_slot(const isa_machine *m, unsigned n) {
    const lane_group *g = m->g;
    if (!is_simple_pointer(m, n) || m->e->layout->page_has_mdu[g->slot[2 * n + 1]])
        return 0;
    return m->e->slots.at[register_of(g, n)];
}

MDU_INLINED bool op_load(isa_machine *m, lane_byte *byte, unsigned n, unsigned cycle) {
    mdu_lanes *e = m->e;
    const lane_group *g = m->g;
    if (!m->straight) {
        use_register(m, MDU_SITE_LOAD_ADDRESS, n);
        *byte = kept(m, mdu_lanes_load(e, n, cycle));
        return e->groups.now;
    }
    unsigned slot = simple_slot(m, n);
    if (slot) {
        *byte = (lane_byte){g->slot[slot], g->marks[slot] & MDU_TRAVELLING};
        return !(g->marks[slot] & (MDU_EXPOSED | MDU_SAVED_LINK));
    }
    if (!is_simple_pointer(m, n) || !e->slots.page_plain[g->slot[2 * n + 1]])
        return false;
    *byte = background_byte(e, register_of(g, n));
    return true;
}

/* A store is simple if its slot is there, stands alone, and there is nothing to note about it. */
MDU_INLINED bool op_store(isa_machine *m, unsigned n, lane_byte byte, unsigned cycle) {
    mdu_lanes *e = m->e;
    lane_group *g = m->g;
    if (!m->straight) {
        use_register(m, MDU_SITE_STORE_ADDRESS, n);
        mdu_lanes_store(e, n, byte, cycle);
        return e->groups.now;
    }
    unsigned slot = simple_slot(m, n);
    if (!slot || e->slots.page_indexed[g->slot[2 * n + 1]] ||
        (g->inside && e->stores.notable[slot]))
        return false;
    if (n != 2 && (!register_shared(g, 2) ||
                   mdu_is_exposed(e->layout, (unsigned)(register_of(g, 2) - register_of(g, n)))))
        return false;
    note_who_stored(e, g, slot);
    return change(m, slot, (lane_byte){byte.value, byte.marks | MDU_STORED});
}

MDU_INLINED bool op_read_unused(isa_machine *m, unsigned n, unsigned offset, unsigned cycle) {
    const lane_group *g = m->g;
    if (!m->e->task->options.board.mapped)
        return true;
    if (m->straight)
        return !offset && is_simple_pointer(m, n) &&
               !m->e->layout->page_has_mdu[g->slot[2 * n + 1]];
    use_register(m, MDU_SITE_LOAD_ADDRESS, n);
    mdu_lanes_read_unused(m->e, n, offset, cycle);
    return m->e->groups.now;
}

MDU_INLINED bool op_input(isa_machine *m, lane_byte *byte, unsigned port) {
    if (m->straight)
        return false;
    *byte = kept(m, mdu_lanes_input(m->e, port));
    return m->e->groups.now;
}

MDU_INLINED bool op_output(isa_machine *m, unsigned port, lane_byte byte) {
    if (m->straight)
        return false;
    mdu_lanes_output(m->e, port, byte);
    return m->e->groups.now;
}

MDU_INLINED void op_logic(isa_machine *m, mdu_logic kind, lane_byte byte) {
    logic(m->e, m->g, kind, byte);
}

MDU_INLINED void op_add(isa_machine *m, lane_byte a, lane_byte b, mdu_carry carry, bool subtract,
                        bool decimal) {
    add(m->e, m->g, a, b, carry, subtract, decimal);
}

MDU_INLINED void op_shift(isa_machine *m, mdu_carry carry, bool left) {
    shift(m->e, m->g, carry, left);
}

/* The counter/timer is left to the scalar engine. */
MDU_INLINED bool op_counter(isa_machine *m, unsigned code) {
    (void)code;
    give_up(m->e, MDU_SLOW_COUNTER);
    return false;
}

MDU_INLINED condition testing(const lane_group *g, unsigned slot, unsigned bits, bool on_zero) {
    return (condition){g->slot[slot], (uint8_t)bits, on_zero, (uint8_t)(slot + 1), false};
}

MDU_INLINED condition condition_of(isa_machine *m, mdu_test test) {
    const lane_group *g = m->g;
    switch (test.subject) {
    case MDU_TEST_ALWAYS:
        return (condition){.bits = 1, .on_zero = !test.inverted};
    case MDU_TEST_Q:
        return testing(g, MDU_CELL_Q, 1, test.inverted);
    case MDU_TEST_D_ZERO:
        return testing(g, MDU_CELL_D, 0xFF, !test.inverted);
    case MDU_TEST_DF:
        return testing(g, MDU_CELL_DF, 1U << g->df_shift, test.inverted);
    case MDU_TEST_IE:
        return testing(g, MDU_CELL_IE, 1, test.inverted);
    case MDU_TEST_REGISTER_ZERO: {
        condition c = testing(g, 2U * test.n, 0xFF, !test.inverted);
        c.value = kept_value(m, logic_of(m->e, c.value, g->slot[2 * test.n + 1], MDU_OP_OR));
        c.is_register = true;
        return c;
    }
    default:
        if (m->e->task->options.board.units &&
            mdu_wiring_drives_ef(&g->wiring, test.subject - MDU_TEST_EF1 + 1U))
            return testing(g, SLOT_OVERFLOW, 1, test.inverted);
        return (condition){.bits = 1, .on_zero = test.inverted};
    }
}

MDU_INLINED bool op_test(isa_machine *m, bool *holds, mdu_test test) {
    mdu_lanes *e = m->e;
    if (m->straight)
        return false;
    condition c = condition_of(m, test);
    lane_value bits = kept_value(m, logic_of(e, c.value, c.bits, MDU_OP_AND));
    *holds = !shared_byte(e, bits) == c.on_zero;
    return e->groups.now;
}

MDU_INLINED bool op_branch(isa_machine *m, mdu_test test, unsigned target) {
    if (m->straight)
        return false;
    if (test.subject >= MDU_TEST_COUNTER_INTERRUPT)
        return op_counter(m, 0);
    condition c = condition_of(m, test);
    if (c.slot && (m->g->marks[c.slot - 1] | m->g->marks[c.slot - 1 + c.is_register]) & MDU_UNSET)
        notice_branch(m->e, m->g, c);
    m->is_noted = test.subject != MDU_TEST_ALWAYS;
    branch(m->e, m->g, c, target, m->cycles, test.may_repeat, m->is_noted);
    return m->e->groups.now;
}

MDU_INLINED bool op_idle(isa_machine *m) {
    if (!m->straight)
        mdu_lanes_fail(m->e, m->g);
    return false;
}

MDU_INLINED bool op_prefix(isa_machine *m, unsigned *code) {
    lane_byte byte;
    if (m->straight || op_is_1802(m))
        return op_idle(m);
    if (!op_fetch(m, &byte, MDU_EXECUTE_CYCLE) || !op_number(m, code, byte))
        return false;
    m->cycles = mdu_prefixed_opcodes[*code].cycles;
    return m->cycles || op_idle(m);
}

#include "emu/isa/effects_per_engine.h"

#endif
