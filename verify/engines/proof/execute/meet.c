/* Where paths meet again, and which of them do. */
#include "verify/engines/proof/execute/explore.h"

#include "base/mix.h"

static bool returns_to(const mdu_point *point, const mdu_state *s, unsigned pc) {
    return point->calls && point->p == s->is.p &&
           (uint16_t)(pc - point->pc) <= MDU_MAX_SKIPPED_BYTES;
}

/* Guesses the chain of calls, so that a subroutine is not taken for a loop of its callers. */
void mdu_follow_calls(mdu_prover *p, mdu_state *s, unsigned pc) {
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
    else if ((is_scal || !inner->calls || inner->p != s->is.p) && inner->calls < MDU_MAX_CALL_DEPTH)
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
    return a->least.cycles + mdu_clock_span(a) + MDU_FAR_APART < b->least.cycles;
}

/* Paths that have done different work, such as an error's exit and a divide, prove better apart. */
static bool should_meet(const mdu_prover *p, const mdu_state *a, const mdu_state *b) {
    return a->rounds == b->rounds &&
           (p->flow->points[a->point].loops ||
            !(is_far_behind(&a->clock, &b->clock) || is_far_behind(&b->clock, &a->clock)));
}

static void name_group(mdu_state *s) {
    s->group = s->group ? s->group : 2 * s->rounds + 1;
}

/* Returns the one that waits for both. */
static mdu_state *meet(mdu_prover *p, mdu_state *first, mdu_state *s) {
    if (first->meetings == MDU_MANY_WAYS_OUT) {
        s->meetings = first->meetings;
        s->earlier = first;
        return s;
    }
    first->meetings++;
    mdu_state_merge(p, first, s);
    mdu_state_free(p, s);
    return first;
}

static void wait_at_point(mdu_prover *p, mdu_state *s) {
    for (unsigned forced = 0, there = 0; forced <= (there >= MDU_MAX_KEPT_APART); forced++) {
        for (size_t i = 0; i < p->waiting_count; i++) {
            mdu_state *other = p->waiting[i];
            if (!s->rank || other->rank != s->rank || !can_meet(p, other, s))
                continue;
            there++;
            if (forced || should_meet(p, other, s)) {
                p->waiting[i] = meet(p, other, s);
                return;
            }
            if (other->rounds != s->rounds) {
                name_group(other);
                name_group(s);
            }
        }
    }
    mdu_set_waiting(p, s);
}

/* From the last way out of a long loop back, the choices between like values fall away. */
void mdu_merge_the_earlier(mdu_prover *p, mdu_state *s) {
    s->meetings = 0;
    for (mdu_state *other; (other = s->earlier);) {
        s->earlier = other->earlier;
        mdu_state_merge(p, s, other);
        mdu_state_free(p, other);
    }
}

/* A pass that finds a new edge is thrown away, so it need only go on to what is still unknown. */
void mdu_arrive(mdu_prover *p, mdu_state *s, uint16_t at) {
    if (!at || p->flow->last_edge == MDU_MAX_EDGES - 1)
        mdu_give_up(p->work, "the routine has too many branches, counted for each chain of calls");
    mdu_point *point = &p->flow->points[at];
    bool is_new = mdu_flow_link(p->flow, s->point, at);
    if (point->reached && (is_new || !point->rank)) {
        mdu_state_free(p, s);
        return;
    }
    bool goes_round = point->reached && point->rank <= p->flow->points[s->point].rank;
    if (goes_round && point->loops == 1 && !p->flow->merges_turns)
        s->rounds = mdu_mix32(s->rounds, at);
    if (point->loops && !mdu_flow_is_in_loop_of(p->flow, s->point, at))
        s->turns[point->loops % MDU_LOOP_DEPTHS] = (struct mdu_turn){s->path, 0};
    point->reached = true;
    point->path = point->path ? point->path : s->path;
    s->point = at;
    s->rank = goes_round ? point->end_rank : point->rank;
    wait_at_point(p, s);
}

/* Each case takes a proof of its own, so where there are many, those of a group become one. */
void mdu_merge_returns(mdu_prover *p, size_t first) {
    size_t count = first, returns = 0;
    for (size_t i = first; i < p->case_count; i++)
        returns += p->cases[i].returned != NULL;
    for (size_t i = first; i < p->case_count; i++) {
        mdu_state *s = p->cases[i].returned, *same_group = NULL;
        for (size_t k = first; s && returns > MDU_MAX_RETURNS_APART && !same_group && k < count;
             k++) {
            mdu_state *other = p->cases[k].returned;
            same_group = other && other->group == s->group && can_meet(p, other, s) ? other : NULL;
        }
        if (same_group) {
            mdu_state_merge(p, same_group, s);
            mdu_state_free(p, s);
        } else {
            p->cases[count++] = p->cases[i];
        }
    }
    p->case_count = count;
    for (mdu_case *end = p->cases + first; end < p->cases + count; end++)
        if (end->returned)
            end->question.care = mdu_care_of(p, end->returned);
}
