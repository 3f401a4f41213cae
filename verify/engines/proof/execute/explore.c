/* Follows all of a routine's paths, and lets them meet again wherever they can. */
#include "verify/engines/proof/execute/prover.h"

#include <stdio.h>

enum {
    MAX_CASES = 8192,
    MAX_WAITING = 4096,
    MAX_VALUES = 300,      /* of an address that has to be plain */
    MAX_KEPT_APART = 1200, /* at one point, without need */
    MAX_RETURNS_APART = 80,
    FAR_APART = 160, /* cycles */
    MAX_CALLS = 16,
    MAX_INLINE = 16,
    LONG_LOOP = 512,
    BUSY_LOOP = 100,
    FULL_DOUBT = 80,
    SPARE_TURNS = 200,
    LOOP_CONFLICTS = 300,
    VALUE_CONFLICTS = 100000
};

void mdu_set_waiting(mdu_prover *p, mdu_state *s) {
    if (p->waiting_count == MAX_WAITING)
        mdu_give_up(p->work, "the routine has more than 4,096 paths that do not meet");
    p->waiting = mdu_work_grow(p->work, p->waiting, p->waiting_count + 1, sizeof(mdu_state *));
    p->waiting[p->waiting_count++] = s;
}

mdu_case *mdu_add_case(mdu_prover *p, mdu_bit care, mdu_bit wrong) {
    if (p->case_count == MAX_CASES)
        mdu_give_up(p->work, "the routine ends in more than 8,192 ways");
    MDU_RESERVE(p->work, p->cases, p->case_count + 1);
    p->cases[p->case_count] = (mdu_case){.question = {.care = care,
                                                      .outline = care,
                                                      .goal = mdu_and(&p->circuit, care, wrong),
                                                      .facts = MDU_TRUE}};
    return &p->cases[p->case_count++];
}

static mdu_bit care_of(mdu_prover *p, const mdu_state *s) {
    return mdu_and(&p->circuit, p->wanted, mdu_path_bit(&p->paths, s->path));
}

static void try_the_path(mdu_prover *p, const mdu_state *s) {
    mdu_bit care = care_of(p, s);
    int lane = mdu_patterns_find(&p->patterns, care, MDU_TRUE);
    if (lane != MDU_NO_LANE)
        mdu_try_lane(p, p->call, lane, &care, 1);
}

/* With `obstacle` NULL, whatever takes this path fails. */
static void end_badly(mdu_prover *p, mdu_state *s, const char *obstacle) {
    char *text = obstacle ? mdu_work_take(p->work, MDU_OBSTACLE_SIZE, NULL) : NULL;
    if (text)
        snprintf(text, MDU_OBSTACLE_SIZE, "the instruction at %04X %s", s->last_pc, obstacle);
    try_the_path(p, s);
    mdu_add_case(p, care_of(p, s), MDU_TRUE)->obstacle = text;
    mdu_state_free(p, s);
}

static mdu_solver *solver_of(mdu_prover *p) {
    if (!p->solver)
        p->solver = mdu_solver_new(&p->circuit, MDU_WHOLE_CIRCUIT, MDU_MANY_QUESTIONS);
    return p->solver;
}

static bool may_be_taken(mdu_prover *p, const mdu_state *s, uint64_t conflicts) {
    mdu_bit care = care_of(p, s);
    if (mdu_table_get(&p->possible_paths, s->path, 0, 0) || mdu_patterns_count(&p->patterns, care))
        return true;
    mdu_answer answer = mdu_solve(solver_of(p), care, MDU_TRUE, conflicts);
    if (answer == MDU_FOUND) {
        mdu_patterns_adopt(&p->patterns, p->solver);
        mdu_table_put(p->work, &p->possible_paths, s->path, 0, 0, 1);
    }
    return answer != MDU_NEVER;
}

static mdu_byte *byte_of_cell(mdu_state *s, uint32_t cell) {
    return cell < MDU_CELL_MEMORY ? &s->is.cell[cell]
                                  : &mdu_stored_at(s, cell - MDU_CELL_MEMORY)->value;
}

/* True if the next pass will keep the paths apart that made this register lose its value. */
static bool learn_pointer(mdu_prover *p, const mdu_state *s, uint32_t first_cell) {
    for (uint32_t cell = first_cell; cell < first_cell + 2; cell++) {
        mdu_point *point = &p->flow->points[s->blurred_at[cell]];
        if (s->blurred_at[cell] && !(point->apart >> cell / 2 & 1)) {
            point->apart |= (uint16_t)(1U << cell / 2);
            return p->flow->changed = true;
        }
    }
    return false;
}

/* Parts a state into one for each value of a byte or two. */
static void split(mdu_prover *p, mdu_state *s, uint32_t cell, unsigned cells,
                  const char *obstacle) {
    mdu_circuit *c = &p->circuit;
    mdu_bit bits[16], is[MAX_VALUES], rest = care_of(p, s);
    unsigned values[MAX_VALUES], count = 0;
    if (cells == 2 && (learn_pointer(p, s, cell) || p->flow->changed)) {
        mdu_state_free(p, s);
        return;
    }
    for (unsigned i = 0; i < 8 * cells; i++)
        mdu_solver_mention(solver_of(p), bits[i] = byte_of_cell(s, cell + i / 8)->bit[i % 8]);
    mdu_answer answer = mdu_plain_bits(bits, 8 * cells) == MDU_NOT_PLAIN ? MDU_FOUND : MDU_OPEN;
    while (answer &&
           (answer = mdu_solve(p->solver, rest, MDU_TRUE, VALUE_CONFLICTS)) == MDU_FOUND &&
           count < MAX_VALUES) {
        values[count] = 0;
        is[count] = MDU_TRUE;
        for (unsigned i = 0; i < 8 * cells; i++) {
            bool value = mdu_solver_value(p->solver, bits[i]);
            values[count] |= (unsigned)value << i;
            is[count] = mdu_and(c, is[count], bits[i] ^ !value);
        }
        rest = mdu_and(c, rest, mdu_not(is[count++]));
    }
    if (answer != MDU_NEVER) {
        end_badly(p, s, obstacle);
        return;
    }
    for (unsigned i = 0; i < count; i++) { /* the last takes all that is left */
        mdu_state *part = mdu_state_copy(p, s);
        part->path = mdu_path_and(&p->paths, s->path, i + 1 < count ? is[i] : MDU_TRUE);
        s->path = mdu_path_and(&p->paths, s->path, mdu_not(is[i]));
        for (unsigned k = 0; k < cells; k++)
            *byte_of_cell(part, cell + k) = mdu_byte_of(values[i] >> 8 * k);
        mdu_set_waiting(p, part);
    }
    mdu_state_free(p, s);
}

static bool returns_to(const mdu_point *point, const mdu_state *s, unsigned pc) {
    return point->calls && point->p == s->is.p && (uint16_t)(pc - point->pc) <= MAX_INLINE;
}

/* Guesses the chain of calls, so that a subroutine is not taken for a loop of its callers. */
static void follow_calls(mdu_prover *p, mdu_state *s, unsigned pc) {
    const mdu_point *inner = &p->flow->points[s->caller], *outer = &p->flow->points[inner->caller];
    bool is_scal = s->last_code >> 4 == 8, is_sret = s->last_code >> 4 == 9;
    int32_t back = is_scal ? s->last_pc + 4 : mdu_plain_register(s, s->last_p);
    bool leaves_call_helper = s->last_p == p->task->contract->convention.call;
    if (s->is.p == s->last_p && !is_scal && !is_sret)
        return;
    if (!is_scal && !is_sret && !leaves_call_helper && returns_to(outer, s, pc))
        s->caller = outer->caller;
    else if (is_sret ||
             (!is_scal && returns_to(inner, s, pc) && (!leaves_call_helper || pc == inner->pc)))
        s->caller = inner->caller;
    else if ((is_scal || !inner->calls || inner->p != s->is.p) && inner->calls < MAX_CALLS)
        s->caller = mdu_flow_point(p->flow, s->caller, s->last_p, (uint16_t)back, true);
}

static bool can_meet(const mdu_prover *p, mdu_state *a, mdu_state *b) {
    unsigned pointers = p->flow->points[a->point].apart | 1U << 2 | 1U << a->is.p;
    for (unsigned n = 0; n < 16; n++)
        if (pointers >> n & 1 && mdu_plain_register(a, n) != mdu_plain_register(b, n))
            return false;
    if (a->is.p != b->is.p || a->inside != b->inside ||
        a->clock.least.tail != b->clock.least.tail ||
        memcmp(&a->is.cell[MDU_CELL_X], &b->is.cell[MDU_CELL_X], sizeof(mdu_byte)) != 0)
        return false;
    if (!a->is.wiring.config.units)
        return true;
    mdu_wiring_advance(&a->is.wiring, a->is.wiring_time);
    mdu_wiring_advance(&b->is.wiring, b->is.wiring_time);
    return mdu_chip_in_step(&a->is.wiring.chip, &b->is.wiring.chip) &&
           mdu_wiring_enabled(&a->is.wiring) == mdu_wiring_enabled(&b->is.wiring);
}

static bool is_far_behind(const mdu_clock *a, const mdu_clock *b) {
    return a->least.cycles + mdu_clock_span(a) + FAR_APART < b->least.cycles;
}

/* Paths that have done different work, such as an error's exit and a divide, prove better apart. */
static bool should_meet(const mdu_prover *p, const mdu_state *a, const mdu_state *b) {
    return a->rounds == b->rounds &&
           (p->flow->points[a->point].loops ||
            !(is_far_behind(&a->clock, &b->clock) || is_far_behind(&b->clock, &a->clock)));
}

static void name_family(mdu_state *s) {
    s->family = s->family ? s->family : 2 * s->rounds + 1;
}

static void wait_at_point(mdu_prover *p, mdu_state *s) {
    for (unsigned forced = 0, there = 0; forced <= (there >= MAX_KEPT_APART); forced++) {
        for (size_t i = 0; i < p->waiting_count; i++) {
            mdu_state *other = p->waiting[i];
            if (!s->rank || other->rank != s->rank || !can_meet(p, other, s))
                continue;
            there++;
            if (forced || should_meet(p, other, s)) {
                mdu_state_merge(p, other, s);
                mdu_state_free(p, s);
                return;
            }
            if (other->rounds != s->rounds) {
                name_family(other);
                name_family(s);
            }
        }
    }
    mdu_set_waiting(p, s);
}

/* A pass that finds a new edge is thrown away, so it need only go on to what is still unknown. */
static void arrive(mdu_prover *p, mdu_state *s, uint16_t at) {
    if (!at || p->flow->last_edge == MDU_MAX_EDGES - 1)
        mdu_give_up(p->work, "the routine has too many branches, counted for each chain of calls");
    mdu_point *point = &p->flow->points[at];
    bool is_new = mdu_flow_link(p->flow, s->point, at);
    if (point->reached && (is_new || !point->rank)) {
        mdu_state_free(p, s);
        return;
    }
    bool goes_round = point->reached && point->rank <= p->flow->points[s->point].rank;
    if (goes_round && point->loops == 1)
        s->rounds = s->rounds * 0x9E3779B1U + at;
    if (!goes_round && point->rank + 1 < point->end_rank)
        s->laps[point->loops % MDU_LAP_DEPTHS] = (struct mdu_lap){s->path, 0};
    point->reached = true;
    point->path = point->path ? point->path : s->path;
    s->point = at;
    s->rank = goes_round ? point->end_rank : point->rank;
    wait_at_point(p, s);
}

/* After an instruction. False if the state has ended, or waits. */
static bool goes_on(mdu_prover *p, mdu_state *s, uint16_t pc) {
    mdu_ending ending = s->inside ? mdu_call_ending(p->task, s->clock.least, s->is.p, pc) : 0;
    uint64_t in_helper =
        s->inside ? s->clock.least.tail : s->clock.least.cycles + mdu_clock_span(&s->clock);
    if (in_helper >= MDU_HELPER_CYCLES) {
        end_badly(p, s, "is in a helper that takes too long");
    } else if (ending == MDU_END_RETURNED) {
        mdu_add_case(p, care_of(p, s), MDU_TRUE)->returned = s;
    } else if (ending) {
        end_badly(p, s, NULL);
    } else {
        follow_calls(p, s, pc);
        uint16_t at = mdu_flow_point(p->flow, s->caller, s->is.p, pc, s->has_jumped);
        if (!s->has_jumped && (!at || !p->flow->points[at].reached))
            return true;
        s->has_jumped = false;
        arrive(p, s, at);
    }
    return false;
}

/* False if no input is left in `s`. */
static bool branch(mdu_prover *p, mdu_state *s, const mdu_step *step) {
    if (!mdu_is_constant(step->condition))
        mdu_list_add(p->work, &p->circuit.tests, step->condition);
    mdu_path path = mdu_path_and(&p->paths, s->path, step->condition);
    s->path = mdu_path_and(&p->paths, s->path, mdu_not(step->condition));
    bool stays = s->path != MDU_FALSE;
    mdu_state *taken = !stays ? s : path ? mdu_state_copy(p, s) : NULL;
    if (!taken)
        return true;
    taken->path = path;
    mdu_set_register(taken, taken->is.p, step->target);
    if (step->target == taken->last_pc && !step->may_repeat)
        end_badly(p, taken, NULL);
    else
        mdu_set_waiting(p, taken);
    return stays;
}

static void run(mdu_prover *p, mdu_state *s) {
    for (s->rank = 0;;) {
        int32_t pc = mdu_plain_register(s, s->is.p);
        if (pc == MDU_NOT_PLAIN &&
            !(s->has_moved && s->inside && mdu_call_ends_anywhere(p->task, s->is.p))) {
            split(p, s, 2U * s->is.p, 2, "jumps to an address that can take too many values");
            return;
        }
        if (mdu_plain_bits(s->is.cell[MDU_CELL_X].bit, 4) == MDU_NOT_PLAIN) {
            split(p, s, MDU_CELL_X, 1, "has an X that it cannot follow");
            return;
        }
        bool has_moved = s->has_moved;
        s->has_moved = false;
        if (has_moved && !goes_on(p, s, (uint16_t)pc))
            return;
        if (!s->inside && mdu_call_enters(p->task, s->is.p, (uint16_t)pc)) {
            s->inside = true;
            s->clock = (mdu_clock){0};
        }
        s->last_p = s->is.p;
        s->last_pc = (uint16_t)pc;
        mdu_step step = mdu_take_step(p, s);
        if (step.end == MDU_STEP_NEEDS)
            split(p, s, step.cell, step.cells, step.obstacle);
        else if (step.end > MDU_STEP_BRANCHES)
            end_badly(p, s, step.obstacle);
        if (step.end > MDU_STEP_BRANCHES)
            return;
        mdu_call_spend(&p->task->layout, &s->clock.least, s->last_p, step.cycles);
        s->has_moved = true;
        if (step.end == MDU_STEP_BRANCHES && !branch(p, s, &step))
            return;
    }
}

/*
 * A loop that no input goes round again is left; one that goes on and on may be a failure. The
 * solver is seldom asked about a lap that has not narrowed the path, as in a counted loop, and less
 * often in a loop that many states go round.
 */
static bool goes_round_again(mdu_prover *p, mdu_state *s) {
    mdu_point *head = &p->flow->points[s->point];
    struct mdu_lap *lap = &s->laps[head->loops % MDU_LAP_DEPTHS];
    uint32_t visits = ++head->visits;
    lap->doubt += lap->path == s->path ? 1 : visits > BUSY_LOOP ? FULL_DOUBT / 8 : FULL_DOUBT;
    lap->path = s->path;
    if (lap->doubt >= FULL_DOUBT) {
        lap->doubt = 0;
        if (!may_be_taken(p, s, LOOP_CONFLICTS + 20 * (uint64_t)visits))
            return false;
    }
    if (visits >= LONG_LOOP && !(visits & (visits - 1)))
        try_the_path(p, s);
    return true;
}

/* Each case takes a proof of its own, so where there are many, those of a family become one. */
static void join_families(mdu_prover *p, size_t first) {
    size_t count = first, returns = 0;
    for (size_t i = first; i < p->case_count; i++)
        returns += p->cases[i].returned != NULL;
    for (size_t i = first; i < p->case_count; i++) {
        mdu_state *s = p->cases[i].returned, *kin = NULL;
        for (size_t k = first; s && returns > MAX_RETURNS_APART && !kin && k < count; k++) {
            mdu_state *other = p->cases[k].returned;
            kin = other && other->family == s->family && can_meet(p, other, s) ? other : NULL;
        }
        if (kin) {
            mdu_state_merge(p, kin, s);
            mdu_state_free(p, s);
        } else {
            p->cases[count++] = p->cases[i];
        }
    }
    p->case_count = count;
    for (mdu_case *end = p->cases + first; end < p->cases + count; end++)
        if (end->returned)
            end->question.care = care_of(p, end->returned);
}

/* Once a pass has found something new, its order is stale, and paths may no longer meet in it. */
void mdu_explore(mdu_prover *p) {
    size_t first_case = p->case_count;
    for (uint64_t turns_left = SPARE_TURNS; p->waiting_count && turns_left;) {
        turns_left = p->flow->changed ? turns_left - 1 : turns_left + 1;
        size_t first = 0;
        for (size_t i = 1; i < p->waiting_count; i++)
            first = p->waiting[i]->rank < p->waiting[first]->rank ? i : first;
        mdu_state *s = p->waiting[first];
        p->waiting[first] = p->waiting[--p->waiting_count];
        mdu_work_check_time(p->work);
        if (s->rank && s->rank == p->flow->points[s->point].end_rank && !goes_round_again(p, s))
            mdu_state_free(p, s);
        else
            run(p, s);
    }
    if (!p->flow->changed)
        join_families(p, first_case);
}
