/* A fault that simulation misses mostly lies on a path that it has not taken. */
#include "verify/engines/proof/decide/decide.h"

/* For each selector that no lane moves: that it moves, and that this changes something. */
static mdu_list list_rare_events(mdu_patterns *p, const mdu_list *cone) {
    mdu_circuit *c = p->circuit;
    mdu_list events = {0}, moves = {0};
    mdu_table numbers = {0};
    for (size_t i = 0; i < c->selectors.count; i++) {
        mdu_bit move = c->selectors.items[i];
        move ^= mdu_patterns_count(p, move) != 0;
        if (mdu_patterns_count(p, move) || mdu_table_get(&numbers, mdu_gate_of(move), 0, 0))
            continue;
        mdu_list_add(c->work, &moves, move);
        mdu_list_add(c->work, &events, MDU_FALSE);
        mdu_table_put(c->work, &numbers, mdu_gate_of(move), 0, 0, (uint32_t)events.count);
    }
    for (size_t i = 0; events.count && i < cone->count; i++) {
        mdu_gate gate = c->gates[cone->items[i]];
        uint32_t number = mdu_table_get(&numbers, mdu_gate_of(gate.in[0]), 0, 0);
        if (gate.kind == MDU_GATE_CHOICE && number)
            events.items[number - 1] =
                mdu_or(c, events.items[number - 1], mdu_xor(c, gate.in[1], gate.in[2]));
    }
    for (size_t i = 0; i < events.count; i++)
        events.items[i] = mdu_and(c, events.items[i], moves.items[i]);
    mdu_work_drop(c->work, moves.items);
    mdu_work_drop(c->work, numbers.entries);
    return events;
}

/* Of the conditions that must all hold for the bit, those that follow short computations. */
static mdu_bit relaxed_form(mdu_circuit *c, mdu_bit bit) {
    mdu_list conditions = {0};
    mdu_bit relaxed = MDU_TRUE;
    mdu_list_add(c->work, &conditions, bit);
    for (size_t i = 0; i < conditions.count && i < MDU_SHORT_COMPUTATION; i++) {
        mdu_bit condition = conditions.items[i], flip = condition & 1;
        mdu_gate gate = c->gates[mdu_gate_of(condition)];
        bool needs_then = gate.in[2] == flip, needs_otherwise = gate.in[1] == flip;
        if (mdu_follows_short_computation(c, condition)) {
            relaxed = mdu_and(c, relaxed, condition);
        } else if (gate.kind == MDU_GATE_CHOICE && (needs_then || needs_otherwise)) {
            mdu_list_add(c->work, &conditions, gate.in[0] ^ !needs_then);
            mdu_list_add(c->work, &conditions, gate.in[needs_then ? 1 : 2] ^ flip);
        }
    }
    mdu_work_drop(c->work, conditions.items);
    return relaxed;
}

/*
 * Where the solver cannot meet an event, it meets the simple conditions, and chance the rest. False
 * if that has been tried.
 */
static bool sample_near(mdu_patterns *p, const mdu_question *q, mdu_table *sampled, mdu_bit event,
                        uint64_t effort) {
    mdu_bit relaxed = relaxed_form(p->circuit, event);
    if (!mdu_takes_short_cuts(p) || mdu_table_get(sampled, relaxed, 0, 0))
        return false;
    mdu_table_put(p->circuit->work, sampled, relaxed, 0, 0, 1);
    if (mdu_patterns_focus(p, relaxed, MDU_RARE_PATH_CONFLICTS) == MDU_FOUND)
        mdu_patterns_sample(p, q->goal, MDU_RARE_SAMPLED_GATES * effort);
    return true;
}

mdu_answer mdu_try_rare_paths(mdu_patterns *p, mdu_question *q, uint64_t effort) {
    mdu_circuit *c = p->circuit;
    if (mdu_patterns_focus(p, q->care, MDU_RARE_PATH_CONFLICTS) != MDU_FOUND)
        return MDU_OPEN;
    mdu_list cone = mdu_cone(c, &q->goal, 1, MDU_WHOLE_CIRCUIT),
             events = list_rare_events(p, &cone);
    mdu_table sampled = {0};
    uint64_t hard = 0, gates = 0;
    bool found = false;
    for (size_t i = 0; i < events.count && !found && hard < MDU_RARE_HARD_PATHS * effort; i++) {
        /* An early step has few gates behind it, and a late one many inputs that reach it. */
        mdu_bit event = events.items[i % 2 ? events.count - 1 - i / 2 : i / 2];
        if (event == MDU_FALSE || gates > MDU_RARE_GATES * effort)
            continue;
        gates += MDU_RARE_PATH_ROUNDS * cone.count;
        if (mdu_patterns_focus(p, mdu_and(c, q->care, event), MDU_RARE_PATH_CONFLICTS * effort) ==
            MDU_OPEN) {
            hard++;
            gates +=
                sample_near(p, q, &sampled, event, effort) ? MDU_RARE_SAMPLED_GATES * effort : 0;
        }
        found = mdu_goal_is_met(p, q);
    }
    mdu_work_drop(c->work, cone.items);
    mdu_work_drop(c->work, events.items);
    mdu_work_drop(c->work, sampled.entries);
    return found ? MDU_FOUND : MDU_OPEN;
}
