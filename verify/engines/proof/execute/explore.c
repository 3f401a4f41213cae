/* Follows all of a routine's paths to their ends. */
#include "verify/engines/proof/execute/explore.h"

#include <stdio.h>

void mdu_set_waiting(mdu_prover *p, mdu_state *s) {
    if (p->waiting_count == MDU_MAX_WAITING)
        mdu_give_up(p->work, "the routine has more than %s paths that do not meet",
                    MDU_SPELLED(MDU_MAX_WAITING));
    p->waiting = mdu_work_grow(p->work, p->waiting, p->waiting_count + 1, sizeof(mdu_state *));
    p->waiting[p->waiting_count++] = s;
}

mdu_case *mdu_add_case(mdu_prover *p, mdu_bit care, mdu_bit wrong) {
    if (p->case_count == MDU_MAX_CASES)
        mdu_give_up(p->work, "the routine ends in more than %s ways", MDU_SPELLED(MDU_MAX_CASES));
    MDU_RESERVE(p->work, p->cases, p->case_count + 1);
    p->cases[p->case_count] = (mdu_case){.question = {.care = care,
                                                      .relaxed = care,
                                                      .goal = mdu_and(&p->circuit, care, wrong),
                                                      .facts = MDU_TRUE}};
    return &p->cases[p->case_count++];
}

mdu_bit mdu_care_of(mdu_prover *p, const mdu_state *s) {
    return mdu_and(&p->circuit, p->wanted, mdu_path_bit(&p->paths, s->path));
}

static void try_the_path(mdu_prover *p, const mdu_state *s, bool fails) {
    mdu_bit care = mdu_care_of(p, s);
    int lane = mdu_patterns_find(&p->patterns, care, MDU_TRUE);
    if (lane != MDU_NO_LANE && fails)
        mdu_try_failing_lane(p, lane, care);
    else if (lane != MDU_NO_LANE)
        mdu_try_lane(p, p->call, lane, &care, 1);
}

void mdu_end_without_return(mdu_prover *p, mdu_state *s, const char *obstacle) {
    char *text = obstacle ? mdu_work_take(p->work, MDU_OBSTACLE_SIZE, NULL) : NULL;
    if (text)
        snprintf(text, MDU_OBSTACLE_SIZE, "the instruction at %04X %s", s->last_pc, obstacle);
    try_the_path(p, s, !obstacle);
    mdu_add_case(p, mdu_care_of(p, s), MDU_TRUE)->obstacle = text;
    mdu_state_free(p, s);
}

mdu_solver *mdu_path_solver(mdu_prover *p) {
    if (!p->solver)
        p->solver = mdu_solver_new(&p->circuit, MDU_WHOLE_CIRCUIT, MDU_MANY_QUESTIONS);
    return p->solver;
}

/* A count that goes up until it meets another is hard for the solver, but rests on few inputs. */
static bool is_ruled_out_by_trial(mdu_prover *p, const mdu_state *s) {
    mdu_bit path = mdu_path_bit(&p->paths, s->path);
    if (p->flow->points[s->point].visits <= MDU_BUSY_LOOP || !p->flow->merges_turns ||
        !mdu_patterns_can_try_all(&p->patterns, path, MDU_LOOP_CONFLICTS))
        return false;
    mdu_answer answer = mdu_patterns_focus(&p->patterns, path, MDU_LOOP_CONFLICTS);
    mdu_patterns_focus(&p->patterns, p->wanted, MDU_NO_LIMIT);
    return answer == MDU_NEVER;
}

static bool may_be_taken(mdu_prover *p, const mdu_state *s, uint64_t conflicts) {
    mdu_bit care = mdu_care_of(p, s);
    if (mdu_table_get(&p->possible_paths, s->path, 0, 0) || mdu_patterns_count(&p->patterns, care))
        return true;
    if (is_ruled_out_by_trial(p, s))
        return false;
    mdu_answer answer = mdu_solve(mdu_path_solver(p), care, MDU_TRUE, conflicts);
    if (answer == MDU_FOUND) {
        mdu_patterns_adopt(&p->patterns, p->solver);
        mdu_table_put(p->work, &p->possible_paths, s->path, 0, 0, 1);
    }
    return answer != MDU_NEVER;
}

/* After an instruction. False if the state has ended, or waits. */
static bool goes_on(mdu_prover *p, mdu_state *s, uint16_t pc) {
    mdu_ending ending = s->inside ? mdu_call_ending(p->task, s->clock.least, s->is.p, pc) : 0;
    uint64_t in_helper =
        s->inside ? s->clock.least.tail : s->clock.least.cycles + mdu_clock_span(&s->clock);
    if (in_helper >= MDU_HELPER_CYCLES) {
        mdu_end_without_return(p, s, "is in a helper that takes too long");
    } else if (ending == MDU_END_RETURNED) {
        mdu_add_case(p, mdu_care_of(p, s), MDU_TRUE)->returned = s;
    } else if (ending) {
        mdu_end_without_return(p, s, NULL);
    } else {
        mdu_follow_calls(p, s, pc);
        uint16_t at = mdu_flow_point(p->flow, s->caller, s->is.p, pc, s->has_jumped);
        if (!s->has_jumped && (!at || !p->flow->points[at].reached))
            return true;
        s->has_jumped = false;
        mdu_arrive(p, s, at);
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
        mdu_end_without_return(p, taken, NULL);
    else
        mdu_set_waiting(p, taken);
    return stays;
}

static void run(mdu_prover *p, mdu_state *s) {
    for (s->rank = 0;;) {
        int32_t pc = mdu_plain_register(s, s->is.p);
        if (pc == MDU_NOT_PLAIN &&
            !(s->has_moved && s->inside && mdu_call_ends_anywhere(p->task, s->is.p))) {
            mdu_split_state(p, s, 2U * s->is.p, 2,
                            "jumps to an address that can take too many values");
            return;
        }
        if (mdu_plain_bits(s->is.cell[MDU_CELL_X].bit, 4) == MDU_NOT_PLAIN) {
            mdu_split_state(p, s, MDU_CELL_X, 1, "has an X that it cannot follow");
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
            mdu_split_state(p, s, step.cell, step.cells, step.obstacle);
        else if (step.end > MDU_STEP_BRANCHES)
            mdu_end_without_return(p, s, step.obstacle);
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
 * solver is seldom asked about a turn that has not narrowed the path, as in a counted loop, and
 * less often in a loop that many states go round.
 */
static bool goes_round_again(mdu_prover *p, mdu_state *s) {
    mdu_point *head = &p->flow->points[s->point];
    struct mdu_turn *turn = &s->turns[head->loops % MDU_LOOP_DEPTHS];
    uint32_t visits = ++head->visits;
    turn->unchecked += turn->path == s->path    ? 1
                       : visits > MDU_BUSY_LOOP ? MDU_TURNS_PER_CHECK / MDU_BUSY_TURNS_PER_CHECK
                                                : MDU_TURNS_PER_CHECK;
    if (head->loops == 1 && turn->path != s->path && s->last_varying != s->point) {
        s->last_varying = s->point;
        s->varying_loops++;
    }
    turn->path = s->path;
    if (turn->unchecked >= MDU_TURNS_PER_CHECK) {
        turn->unchecked = 0;
        if (!may_be_taken(p, s,
                          MDU_LOOP_CONFLICTS + MDU_LOOP_CONFLICTS_PER_TURN * (uint64_t)visits))
            return false;
    }
    if (visits >= MDU_LONG_LOOP && !(visits & (visits - 1)))
        try_the_path(p, s, false);
    return true;
}

/* No input takes its path, so any state may have that too. One whose own path is then simpler does.
 */
static void drop_state(mdu_prover *p, mdu_state *s) {
    mdu_state *best = NULL;
    uint32_t most_saved = 0;
    for (size_t i = 0; p->flow->merges_turns && i < p->waiting_count; i++) {
        mdu_state *other = p->waiting[i];
        uint32_t before = mdu_path_size(&p->paths, other->path);
        uint32_t after = mdu_path_size(&p->paths, mdu_path_or(&p->paths, other->path, s->path));
        if (before > after + most_saved) {
            best = other;
            most_saved = before - after;
        }
    }
    if (best)
        best->path = mdu_path_or(&p->paths, best->path, s->path);
    mdu_state_free(p, s);
}

/* Once a pass has found something new, its order is stale, and paths may no longer meet in it. */
void mdu_explore(mdu_prover *p) {
    size_t first_case = p->case_count;
    uint32_t first_node = p->paths.count, nodes_in_order = first_node;
    for (uint64_t turns_left = MDU_SPARE_TURNS; p->waiting_count && turns_left;) {
        turns_left = p->flow->changed ? turns_left - 1 : turns_left + 1;
        nodes_in_order = p->flow->changed ? nodes_in_order : p->paths.count;
        if (p->paths.count - nodes_in_order > MDU_SPARE_PATH_NODES)
            return;
        size_t first = 0;
        for (size_t i = 1; i < p->waiting_count; i++)
            first = p->waiting[i]->rank < p->waiting[first]->rank ? i : first;
        mdu_state *s = p->waiting[first];
        p->waiting[first] = p->waiting[--p->waiting_count];
        mdu_work_check_time(p->work);
        if (!p->flow->merges_turns && (nodes_in_order - first_node > MDU_MAX_NODES_APART ||
                                       s->varying_loops > MDU_MAX_LOOPS_APART)) {
            p->flow->merges_turns = p->flow->changed = true;
            return;
        }
        mdu_merge_the_earlier(p, s);
        if (s->rank && s->rank == p->flow->points[s->point].end_rank && !goes_round_again(p, s))
            drop_state(p, s);
        else
            run(p, s);
    }
    if (!p->flow->changed)
        mdu_merge_returns(p, first_case);
}
