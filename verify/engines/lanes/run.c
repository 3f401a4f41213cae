#include "verify/engines/lanes/run.h"

#include "verify/engines/lanes/judge.h"
#include "verify/engines/lanes/micro_ops.h"

enum {
    STEPS_BETWEEN_POLLS = 1 << 12, /* a step may be a whole straight run */
    STRAIGHT_CYCLES = 2,           /* of each simple instruction */
    COLUMNS_PER_RUN = 2 * 256 + COLUMNS_PER_STEP,
    NEVER_SIMPLE = 1 << 0x3 | 1 << 0x6 | 1 << 0xC | 1 << 0xD /* rows: branches, ports and SEP */
};

static void come_back(mdu_lanes *e, lane_group *g) {
    if (mdu_caller_lowers_r2(e->task))
        count(e, g, 2, true);
    g->time.cycles = mdu_call_cycles(g->time);
    lane_group *earlier = mdu_lanes_set_aside(e);
    if (earlier)
        mdu_lanes_judge(e, earlier);
}

static void enter(mdu_lanes *e, lane_group *g) {
    if (!mdu_lanes_note_stack_top(e, g)) {
        give_up(e, MDU_SLOW_STACK);
        return;
    }
    if (e->task->options.board.units)
        mdu_wiring_advance(&g->wiring, g->time.cycles);
    g->inside = true;
    g->time.cycles = g->wiring.cycle = g->time.tail = 0;
}

/* All that may happen between two instructions. It may end the group. */
static void between_instructions(mdu_lanes *e, lane_group *g) {
    e->step.fetched = false;
    bool is_lost = (g->inside ? g->time.tail : g->time.cycles) > MDU_HELPER_CYCLES;
    if (is_lost || !columns_left(e, COLUMNS_PER_STEP)) {
        give_up(e, is_lost ? MDU_SLOW_HELPER : MDU_SLOW_MEMORY);
        return;
    }
    bool has_run = g->inside && g->time.cycles;
    if (!(has_run && mdu_call_ends_anywhere(e->task, g->p)) &&
        !(make_register_shared(e, g->p) && make_slot_shared(e, MDU_CELL_X)))
        return;
    uint16_t pc = register_of(g, g->p);
    mdu_ending ending = has_run ? mdu_call_ending(e->task, g->time, g->p, pc) : MDU_END_NONE;
    if (ending == MDU_END_RETURNED)
        come_back(e, g);
    else if (ending)
        mdu_lanes_fail(e, g);
    else if (!g->inside && mdu_call_enters(e->task, g->p, pc))
        enter(e, g);
}

/* Where a straight run must end. It never reaches the last byte of a page or of the image. */
MDU_INLINED unsigned straight_end(const mdu_lanes *e, const lane_group *g, unsigned pc) {
    const mdu_layout *layout = e->layout;
    unsigned end = pc | 0xFF;
    if (!e->slots.page_plain[pc >> 8] || !columns_left(e, COLUMNS_PER_RUN) ||
        (!g->inside && g->p == e->routine_pc))
        return 0;
    if (pc + layout->known_run[pc] <= end)
        end = pc + layout->known_run[pc] - (layout->known_run[pc] != 0);
    if (layout->back >> g->p & 1 && layout->zone > pc && layout->zone < end)
        end = layout->zone;
    if (e->groups.next_order != NONE_WAITING) {
        uint64_t own = order_of(e, g), next = e->groups.next_order;
        if (next < own - pc + end)
            end = next > own ? (unsigned)(next - own) + pc : 0;
    }
    return end;
}

/* X and R(P) are shared. True if the next instruction is for run_one, and is due at once. */
MDU_INLINED bool run_straight(mdu_lanes *e, lane_group *g) {
    unsigned p = g->p, pc = register_of(g, p), steps = 0;
    if (e->slots.page_plain[pc >> 8] && NEVER_SIMPLE >> (e->layout->bytes[pc] >> 4) & 1)
        return true;
    /* R2 is a part of the order, which says where the run ends. A saved link has marks to mind. */
    isa_machine m = {.e = e,
                     .g = g,
                     .straight = true,
                     .memory = e->layout->bytes,
                     .fixed = 1U << p | (mdu_in_watched_helpers(e->layout, pc) ? 1U << 2 : 0),
                     .still = 1U << p | (e->groups.next_order != NONE_WAITING ? 1U << 2 : 0)};
    unsigned end = straight_end(e, g, pc);
    for (; pc < end; pc = m.pc, steps++) {
        m.pc = pc + 1;
        if (!isa_execute(&m, m.memory[pc]))
            break;
    }
    if (!steps)
        return true;
    if (e->batch.flow && e->batch.flow->counts)
        for (unsigned at = register_of(g, p); at < pc; at += mdu_opcodes[m.memory[at]].length)
            note_flow(e, g, p, at, 0, STRAIGHT_CYCLES);
    move_register(g, p, pc);
    spend(e, g, p, STRAIGHT_CYCLES * steps);
    return pc < end;
}

/* A program counter has no marks: they count once, as it gets them. */
MDU_INLINED void finish(isa_machine *m, unsigned old_p) {
    mdu_lanes *e = m->e;
    lane_group *g = m->g;
    spend(e, g, old_p, m->cycles);
    if (e->batch.flow && e->batch.flow->counts && !m->is_noted)
        note_flow(e, g, old_p, e->step.at, 0, m->cycles);
    if (m->stack_moved && may_be_interrupted(e, g, e->step.at))
        mdu_lanes_expose(e, g, 1, e->layout->interrupt_reach);
    if (g->marks[2 * g->p] | g->marks[2 * g->p + 1]) {
        use_register(m, MDU_SITE_CONTROL, g->p);
        g->marks[2 * g->p] = g->marks[2 * g->p + 1] = 0;
    }
}

/* Any instruction. False if the group has ended. */
MDU_INLINED bool run_one(mdu_lanes *e, lane_group *g) {
    isa_machine m = {.e = e, .g = g};
    unsigned p = g->p, opcode;
    lane_byte byte;
    e->step.at = register_of(g, p);
    e->step.fetched = true;
    if (op_fetch(&m, &byte, MDU_FETCH_CYCLE) && op_number(&m, &opcode, byte)) {
        m.cycles = mdu_opcodes[opcode].cycles;
        if (isa_execute(&m, opcode))
            finish(&m, p);
    }
    while (e->step.held_count)
        release(e, e->step.held[--e->step.held_count]);
    return e->groups.now;
}

/* Until the group ends, another is due, or the steps are used up. Returns how many are left. */
static unsigned run_group(mdu_lanes *e, lane_group *g, unsigned steps) {
    const mdu_layout *layout = e->layout;
    uint64_t deadline = e->task->contract->limit;
    while (steps) {
        steps--;
        e->step.committed = false;
        if (!g->inside || g->time.cycles > deadline || !columns_left(e, COLUMNS_PER_STEP) ||
            !register_shared(g, g->p) || !is_shared(g->slot[MDU_CELL_X]) ||
            mdu_layout_is_back(layout, g->p, register_of(g, g->p))) {
            between_instructions(e, g);
            if (!e->groups.now)
                break;
        }
        if (run_straight(e, g) && !run_one(e, g))
            break;
        if (e->groups.next_order != NONE_WAITING && order_of(e, g) >= e->groups.next_order) {
            mdu_lanes_next_group(e);
            break;
        }
    }
    return steps;
}

bool mdu_lanes_run_groups(mdu_lanes *e) {
    for (unsigned steps = STEPS_BETWEEN_POLLS; e->groups.now || mdu_lanes_next_group(e);) {
        steps = run_group(e, e->groups.now, steps);
        if (MDU_CHECKING) {
            MDU_ASSERT(!e->step.held_count);
            mdu_lanes_check_groups(e);
            mdu_lanes_check_slots(e);
        }
        if (!steps && mdu_poll_stopped(&e->poll))
            return false;
        steps = steps ? steps : STEPS_BETWEEN_POLLS;
    }
    if (mdu_lanes_returned(e))
        mdu_lanes_judge(e, mdu_lanes_returned(e));
    return true;
}
