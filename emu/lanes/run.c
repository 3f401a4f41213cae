/* Runs the groups in turn, each from the caller to the routine and back. */
#include "emu/lanes/straight.h"

enum {
    STEPS_BETWEEN_POLLS = 1 << 16
};

/* Groups with equal addresses for their outputs are judged together. */
static void come_back(mdu_lanes *e, lane_group *g) {
    for (unsigned n = 0; n < 16; n++)
        if (e->out_registers >> n & 1 && !settle_register(e, n))
            return;
    if (e->verifier->contract->convention.style == MDU_STYLE_MARK)
        count(e, g, 2, true); /* the caller's DEC R2 */
    g->cycles -= g->tail;
    e->now = NULL;
    for (unsigned n = 0; n < 16 && e->done; n++) {
        if (e->out_registers >> n & 1 && register_of(e->done, n) != register_of(g, n)) {
            mdu_lanes_judge(e, e->done);
            e->done = NULL;
        }
    }
    if (e->done)
        mdu_lanes_merge(e, e->done, g);
    else
        e->done = g;
}

/* One top of the stack serves all lanes. */
static void enter(mdu_lanes *e, lane_group *g) {
    if (!register_shared(g, 2) || (e->entered && e->stack_top != register_of(g, 2))) {
        give_up(e);
        return;
    }
    e->entered = true;
    e->stack_top = register_of(g, 2);
    if (e->verifier->options.board.units)
        mdu_wiring_advance(&g->wiring, g->cycles);
    g->inside = true;
    g->cycles = g->wiring.cycle = g->tail = 0;
}

/* All that may happen between two instructions. It may end the group. */
static void look_around(mdu_lanes *e, lane_group *g) {
    const mdu_contract *contract = e->verifier->contract;
    const mdu_stage *stage = e->stage;
    e->fetched = false;
    if (!has_room(e, COLUMNS_PER_STEP) || (g->inside ? g->tail : g->cycles) > MDU_HELPER_CYCLES) {
        give_up(e);
        return;
    }
    bool has_run = g->inside && g->cycles;
    if (has_run && g->cycles - g->tail > contract->limit) {
        mdu_lanes_end(e, g, &e->failed);
        return;
    }
    if (has_run && stage->back >> g->p & 1 && stage->zone_last == 0xFFFF && !stage->must_be_home) {
        come_back(e, g);
        return;
    }
    if (!settle_register(e, g->p) || !settle_slot(e, MDU_CELL_X))
        return;
    uint16_t pc = register_of(g, g->p);
    bool is_back = has_run && mdu_stage_is_back(stage, g->p, pc);
    if (!g->inside && g->p == contract->convention.pc && pc == contract->entry)
        enter(e, g);
    else if (is_back && stage->must_be_home && pc != stage->home)
        mdu_lanes_end(e, g, &e->failed);
    else if (is_back)
        come_back(e, g);
}

/* Any instruction. False if the group has ended. */
STEP bool run_one(mdu_lanes *e, lane_group *g) {
    unsigned p = g->p;
    e->at = register_of(g, p);
    e->fetched = true;
    unsigned opcode = settled(e, fetch(e, g));
    unsigned cycles = e->now ? execute(e, g, opcode) : 0;
    if (e->now)
        spend(e, g, p, cycles);
    return e->now;
}

/* Until the group ends, another is due, or the steps are used up. Returns how many are left. */
static unsigned run_group(mdu_lanes *e, lane_group *g, unsigned steps) {
    const mdu_stage *stage = e->stage;
    uint64_t deadline = e->verifier->contract->limit;
    while (steps) {
        steps--;
        e->committed = false;
        if (!g->inside || g->cycles > deadline || !has_room(e, COLUMNS_PER_STEP) ||
            !register_shared(g, g->p) || !is_shared(g->slot[MDU_CELL_X]) ||
            mdu_stage_is_back(stage, g->p, register_of(g, g->p))) {
            look_around(e, g);
            if (!e->now)
                break;
        }
        if (run_straight(e, g) && !run_one(e, g))
            break;
        if (e->waiting_count && order_of(e, g) >= e->waiting[e->waiting_count - 1]->order) {
            e->now = NULL;
            mdu_lanes_wait(e, g);
            break;
        }
    }
    return steps;
}

bool mdu_lanes_run_groups(mdu_lanes *e) {
    for (unsigned steps = STEPS_BETWEEN_POLLS; e->now || e->waiting_count;) {
        if (!e->now)
            e->now = e->waiting[--e->waiting_count];
        steps = run_group(e, e->now, steps);
        if (!steps && mdu_poll_stopped(&e->poll))
            return false;
        steps = steps ? steps : STEPS_BETWEEN_POLLS;
    }
    if (e->done)
        mdu_lanes_judge(e, e->done);
    return true;
}
