/* Arithmetic, counting and branching for the running group. */
#ifndef MDU_VERIFY_ENGINES_LANES_STEPS_H
#define MDU_VERIFY_ENGINES_LANES_STEPS_H

#include "emu/isa/decimal.h"
#include "emu/isa/micro_ops.h"
#include "emu/isa/opcodes.h"
#include "verify/engines/lanes/memory.h"
#include "verify/engines/lanes/notices.h"

MDU_INLINED void spend(const mdu_lanes *e, lane_group *g, unsigned p, unsigned cycles) {
    mdu_call_spend(e->layout, &g->time, p, cycles);
}

MDU_INLINED lane_byte fetch(mdu_lanes *e, lane_group *g, unsigned cycle) {
    uint16_t pc = register_of(g, g->p);
    move_register(g, g->p, pc + 1U);
    return e->slots.page_plain[pc >> 8] && e->layout->known[pc]
               ? (lane_byte){e->layout->bytes[pc], 0}
               : mdu_lanes_fetch(e, pc, cycle);
}

MDU_INLINED lane_value shared_byte(mdu_lanes *e, lane_value value) {
    return is_shared(value) ? value : mdu_lanes_make_shared(e, value);
}

MDU_INLINED void set_d(mdu_lanes *e, lane_group *g, lane_value value) {
    put(e, &g->slot[MDU_CELL_D], value);
}

MDU_INLINED void set_df(mdu_lanes *e, lane_group *g, lane_value value, unsigned shift) {
    put(e, &g->slot[MDU_CELL_DF], is_shared(value) ? value >> shift & 1 : value);
    g->df_shift = is_shared(value) ? 0 : (uint8_t)shift;
}

MDU_INLINED mdu_flag carry_flag(const mdu_lanes *e, const lane_group *g, mdu_carry carry) {
    return carry == MDU_CARRY_DF ? flag_of(e, g) : (mdu_flag){column_of(e, (lane_value)carry), 0};
}

MDU_INLINED lane_value carry_value(const lane_group *g, mdu_carry carry) {
    return carry == MDU_CARRY_DF ? g->slot[MDU_CELL_DF] : (lane_value)carry;
}

MDU_INLINED mdu_marks carry_marks(const lane_group *g, mdu_carry carry) {
    return carry == MDU_CARRY_DF ? g->marks[MDU_CELL_DF] : 0;
}

MDU_INLINED mdu_marked marked(lane_byte byte) {
    return is_shared(byte.value) ? mdu_marked_value(byte.value, byte.marks)
                                 : (mdu_marked){byte.marks, 0, 0xFF};
}

MDU_INLINED void mark_d_and_df(lane_group *g, mdu_marks_pair marks) {
    g->marks[MDU_CELL_D] = marks.byte;
    g->marks[MDU_CELL_DF] = marks.carry;
}

/* D = a + b or a - b. */
MDU_INLINED void add(mdu_lanes *e, lane_group *g, lane_byte first, lane_byte second,
                     mdu_carry carry, bool subtract, bool decimal) {
    lane_byte carried = {carry_value(g, carry), carry_marks(g, carry)};
    if (first.marks | second.marks | carried.marks)
        mark_d_and_df(
            g, mdu_marks_of_add(marked(first), marked(second), marked(carried), subtract, decimal));
    else
        g->marks[MDU_CELL_DF] = 0;
    lane_value a = first.value, b = second.value;
    unsigned in = carry_value(g, carry);
    if (is_shared(a | b | in)) {
        unsigned total = !decimal   ? a + (subtract ? b ^ 0xFFU : b) + in
                         : subtract ? mdu_decimal_subtract(a, b, in)
                                    : mdu_decimal_add(a, b, in);
        set_d(e, g, total & 0xFF);
        set_df(e, g, (lane_value)(total >> 8), 0);
        return;
    }
    lane_value sum, out;
    uint8_t *sums = new_column(e, &sum), *outs = new_column(e, &out);
    (decimal ? e->ops.decimal : e->ops.add)(sums, outs, column_of(e, a), column_of(e, b),
                                            carry_flag(e, g, carry), subtract);
    set_d(e, g, sum);
    set_df(e, g, out, 7);
}

/* A column that it makes is new. */
MDU_INLINED lane_value logic_of(mdu_lanes *e, lane_value a, lane_value b, unsigned op) {
    lane_value result;
    if (is_shared(a | b))
        return op == MDU_OP_AND ? a & b : op == MDU_OP_OR ? a | b : a ^ b;
    e->ops.logic(new_column(e, &result), column_of(e, a), column_of(e, b), op);
    return result;
}

MDU_INLINED void logic(mdu_lanes *e, lane_group *g, mdu_logic kind, lane_byte b) {
    lane_byte a = byte_in(g, MDU_CELL_D);
    if (a.marks | b.marks)
        g->marks[MDU_CELL_D] = mdu_marks_of_logic(kind, marked(a), marked(b));
    set_d(e, g,
          logic_of(e, a.value, b.value,
                   kind == MDU_LOGIC_OR    ? MDU_OP_OR
                   : kind == MDU_LOGIC_AND ? MDU_OP_AND
                                           : MDU_OP_XOR));
}

/* The bit that leaves is still in the old D, so that column serves as DF. */
MDU_INLINED void shift(mdu_lanes *e, lane_group *g, mdu_carry carry, bool left) {
    lane_value d = g->slot[MDU_CELL_D], in = carry_value(g, carry), result;
    if (g->marks[MDU_CELL_D] | g->marks[MDU_CELL_DF])
        mark_d_and_df(g, mdu_marks_of_shift(g->marks[MDU_CELL_D], carry_marks(g, carry), left));
    if (is_shared(d | in))
        result = (uint8_t)(left ? d << 1 | in : in << 7 | d >> 1);
    else
        (left ? e->ops.shift_left : e->ops.shift_right)(new_column(e, &result), column_of(e, d),
                                                        carry_flag(e, g, carry));
    set_df(e, g, d, left ? 7 : 0);
    set_d(e, g, result);
}

static inline void count_lanes(mdu_lanes *e, lane_group *g, unsigned n, bool down) {
    lane_value *low = &g->slot[2 * n], *high = low + 1, new_low, new_high;
    if (is_shared(*low) && *low != (down ? 0 : 0xFF)) {
        *low = (lane_value)(down ? *low - 1 : *low + 1);
        return;
    }
    uint8_t *lows = new_column(e, &new_low), *highs = new_column(e, &new_high);
    if (e->ops.count(highs, lows, column_of(e, *high), column_of(e, *low), column_of(e, g->mask),
                     down))
        put(e, high, new_high);
    else
        discard(e, new_high);
    if (is_shared(*low)) {
        *low ^= 0xFF;
        discard(e, new_low);
    } else {
        put(e, low, new_low);
    }
}

/* A count in the low half leaves the marks of a high half that is wholly unset as they are. */
MDU_INLINED void count(mdu_lanes *e, lane_group *g, unsigned n, bool down) {
    mdu_marks *marks = &g->marks[2 * n];
    if (marks[0] | marks[1] && (marks[0] || marks[1] != MDU_UNSET)) {
        mdu_marks_pair counted =
            mdu_marks_of_count(marked(byte_in(g, 2 * n + 1)), marked(byte_in(g, 2 * n)), down);
        marks[0] = counted.byte;
        marks[1] = counted.carry;
    }
    if (register_shared(g, n))
        move_register(g, n, register_of(g, n) + (down ? 0xFFFFU : 1U));
    else
        count_lanes(e, g, n, down);
}

/* Taken where ((value & bits) == 0) is `on_zero`. */
typedef struct {
    lane_value value;
    uint8_t bits;
    bool on_zero;
    uint8_t slot;     /* that it tests, plus 1; or 0 */
    bool is_register; /* it tests the next slot too */
} condition;

/* Notices the lanes in which no sure bit of what is tested is 1. */
static inline void notice_branch(mdu_lanes *e, const lane_group *g, condition c) {
    _Alignas(64) uint8_t open[2][MDU_BLOCK], closed[MDU_BLOCK];
    const uint8_t *lanes = column_of(e, g->mask);
    mdu_site site = mdu_site_at(MDU_SITE_BRANCH, e->step.at);
    if (!mdu_watches(e->watch, site))
        return;
    for (unsigned i = 0; c.bits == 0xFF && i <= c.is_register; i++) {
        lane_byte byte = byte_in(g, c.slot - 1 + i);
        e->ops.split(open[i], closed, lanes, column_of(e, byte.value),
                     (uint8_t)~mdu_marked_bits(byte.marks), 0);
        lanes = open[i];
    }
    for (unsigned i = 0; i <= c.is_register; i++)
        mdu_lanes_notice(e, site, lanes, g->marks[c.slot - 1 + i]);
}

MDU_INLINED void go_to(mdu_lanes *e, lane_group *g, unsigned target, bool may_loop) {
    if (target == e->step.at && !may_loop)
        mdu_lanes_fail(e, g);
    else
        move_register(g, g->p, target);
}

static inline void note_flow(mdu_lanes *e, const lane_group *g, unsigned p, unsigned pc,
                             unsigned way, unsigned cycles) {
    if (g->inside && mdu_flow_covers(e->layout, p, pc))
        mdu_flow_note(e->batch.flow, p, (uint16_t)pc, way,
                      e->batch.flow->counts ? e->ops.count_mask(column_of(e, g->mask)) : 0, cycles);
}

/* The running group takes the way that is to run first. */
MDU_INLINED void branch(mdu_lanes *e, lane_group *g, condition c, unsigned target, unsigned cycles,
                        bool may_loop, bool is_conditional) {
    bool is_zero = !(c.value & c.bits), backward = target <= e->step.at;
    lane_group *others = is_shared(c.value) ? NULL
                                            : mdu_lanes_split(e, &is_zero, c.value, c.bits, 0,
                                                              c.on_zero == backward);
    if (e->batch.flow && is_conditional) {
        unsigned taken = target == register_of(g, g->p) ? MDU_WAY_NOT_TAKEN : MDU_WAY_TAKEN;
        note_flow(e, g, g->p, e->step.at, is_zero == c.on_zero ? taken : MDU_WAY_NOT_TAKEN, cycles);
        if (others)
            note_flow(e, others, g->p, e->step.at, backward ? MDU_WAY_NOT_TAKEN : taken, cycles);
    }
    if (others) {
        spend(e, others, others->p, cycles);
        if (!backward)
            move_register(others, others->p, target);
        mdu_lanes_wait(e, others);
    }
    if (is_zero == c.on_zero)
        go_to(e, g, target, may_loop);
}

#endif
