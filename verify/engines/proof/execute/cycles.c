/*
 * Exact best and worst cycles. A count is a plain least, and one small term for each meeting of
 * paths. The slack to either end is a sum without negative terms, which a solver bounds well.
 */
#include "verify/engines/proof/execute/prover.h"

enum {
    HOPEFUL_CONFLICTS = 2000
};

static uint64_t spans_of(const mdu_delay *delay) {
    return delay ? delay->spans : 0;
}

static uint32_t depth_of(const mdu_delay *delay) {
    return delay ? delay->depth : 0;
}

uint64_t mdu_clock_span(const mdu_clock *clock) {
    return spans_of(clock->delays);
}

static unsigned bits_for(uint64_t value) {
    return mdu_wide_length(mdu_wide_of(value));
}

/* Of `count` terms, as a balanced tree. *from goes on to the term before them. */
static mdu_word sum_of(mdu_circuit *c, const mdu_delay **from, uint32_t count, bool below_most) {
    const mdu_delay *first = *from;
    if (!count || !first)
        return mdu_word_number(0);
    if (count == 1) {
        *from = first->earlier;
        return mdu_word_of(first->bits + (below_most ? first->width : 0), first->width, false);
    }
    mdu_word later = sum_of(c, from, count / 2, below_most);
    mdu_word earlier = sum_of(c, from, count - count / 2, below_most);
    mdu_word sum = mdu_word_add(c, &later, &earlier);
    return mdu_word_field(&sum, 0, bits_for(first->spans - spans_of(*from)), false);
}

mdu_word mdu_clock_slack(mdu_prover *p, const mdu_clock *clock, bool below_most) {
    const mdu_delay *from = clock->delays;
    return sum_of(&p->circuit, &from, depth_of(from), below_most);
}

static uint64_t bound_of(const mdu_clock *clock, bool most) {
    return clock->least.cycles + (most ? mdu_clock_span(clock) : 0);
}

static uint64_t distance(uint64_t a, uint64_t b) {
    return a > b ? a - b : b - a;
}

void mdu_clock_merge(mdu_prover *p, mdu_clock *clock, mdu_bit selector, const mdu_clock *other) {
    const mdu_delay *shared = clock->delays, *theirs = other->delays;
    while (shared != theirs) {
        if (shared && depth_of(shared) >= depth_of(theirs))
            shared = shared->earlier;
        else
            theirs = theirs->earlier;
    }
    uint64_t bound[2];
    for (unsigned most = 0; most < 2; most++)
        bound[most] =
            bound_of((bound_of(clock, most) > bound_of(other, most)) == most ? clock : other, most);
    unsigned width = bits_for(bound[1] - bound[0] - spans_of(shared));
    mdu_delay *delay = mdu_work_take(p->work, sizeof *delay + 2 * width * sizeof(mdu_bit), NULL);
    *delay = (mdu_delay){shared, depth_of(shared) + 1, width, bound[1] - bound[0]};
    for (unsigned most = 0; most < 2; most++) {
        mdu_word slack[2];
        for (unsigned i = 0; i < 2; i++) {
            const mdu_clock *side = i ? other : clock;
            const mdu_delay *from = side->delays;
            mdu_word open = sum_of(&p->circuit, &from, depth_of(from) - depth_of(shared), most);
            mdu_word plain = mdu_word_number(distance(bound_of(side, most), bound[most]));
            slack[i] = mdu_word_add(&p->circuit, &open, &plain);
        }
        for (unsigned i = 0; i < width; i++)
            delay->bits[most * width + i] = mdu_choice(
                &p->circuit, selector, mdu_word_bit(&slack[0], i), mdu_word_bit(&slack[1], i));
    }
    clock->least.cycles = bound[0];
    clock->delays = width ? delay : shared;
}

static uint64_t counted_bound(const mdu_case *end, bool most) {
    return bound_of(&end->returned->clock, most) - end->returned->clock.least.tail;
}

mdu_word mdu_cycles_of(mdu_prover *p, const mdu_case *end) {
    mdu_word least = mdu_word_number(counted_bound(end, false));
    return mdu_word_add(&p->circuit, &least, end->slack);
}

static uint64_t slack_in(mdu_prover *p, const mdu_case *end, bool most, int lane) {
    return mdu_wide_low(mdu_patterns_word(&p->patterns, &end->slack[most], lane));
}

static bool outputs_agree(mdu_prover *p, const mdu_case *end, int lane) {
    const mdu_contract *contract = p->task->contract;
    const mdu_bit *bit = end->outputs.items;
    for (unsigned n = contract->input_count; n < mdu_cycles_variable(contract); n++)
        for (unsigned i = 0; i < contract->variables[n].bits; i++)
            if (mdu_wide_field(&p->request->scalar->values[n], i, 1) !=
                mdu_patterns_value(&p->patterns, *bit++, lane))
                return false;
    return true;
}

uint64_t mdu_confirm_lane(mdu_prover *p, mdu_given *call, const mdu_case *end, int lane) {
    mdu_list bits = {0};
    mdu_list_add(p->work, &bits, end->question.care);
    mdu_list_add(p->work, &bits, end->question.goal);
    for (unsigned i = 0; i < end->slack->width; i++)
        mdu_list_add(p->work, &bits, end->slack->bit[i]);
    for (size_t i = 0; i < end->outputs.count; i++)
        mdu_list_add(p->work, &bits, end->outputs.items[i]);
    mdu_try_lane(p, call, lane, bits.items, bits.count);
    mdu_work_drop(p->work, bits.items);
    uint64_t cycles = counted_bound(end, false) + slack_in(p, end, false, lane);
    if (!mdu_scalar_passed(p->request->scalar) || p->request->scalar->result.cycles != cycles ||
        counted_bound(end, true) - slack_in(p, end, true, lane) != cycles ||
        !outputs_agree(p, end, lane))
        mdu_give_up(p->work,
                    "the proof and the scalar engine disagree, which is a fault in libmdu");
    return cycles;
}

/* Among the lanes of the patterns, which are all within the case. */
static int lane_of_least_slack(mdu_prover *p, const mdu_word *slack) {
    mdu_lanes_set best = mdu_patterns_of(&p->patterns, MDU_TRUE);
    for (unsigned i = slack->width; i--;) {
        mdu_lanes_set clear = mdu_patterns_of(&p->patterns, mdu_not(slack->bit[i]));
        uint64_t any = 0;
        for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
            any |= clear.word[w] &= best.word[w];
        best = any ? clear : best;
    }
    int w = 0;
    while (w < MDU_PATTERN_WORDS - 1 && !best.word[w])
        w++;
    return 64 * w + __builtin_ctzll(best.word[w]);
}

static mdu_bit has_less_slack(mdu_prover *p, const mdu_case *end, bool worst, uint64_t limit) {
    mdu_word bound = mdu_word_number(limit);
    return mdu_and(&p->circuit, mdu_and(&p->circuit, end->question.care, end->question.facts),
                   mdu_word_less(&p->circuit, &end->slack[worst], &bound));
}

/* Looks around the best lane for a better one, which costs far less than asking the solver. */
static int climb(mdu_prover *p, const mdu_case *end, bool worst) {
    for (uint64_t before = UINT64_MAX;;) {
        int lane = lane_of_least_slack(p, &end->slack[worst]);
        uint64_t slack = slack_in(p, end, worst, lane);
        if (!slack || slack >= before ||
            !mdu_patterns_narrow(&p->patterns, has_less_slack(p, end, worst, slack + 1)))
            return lane;
        before = slack;
    }
}

/* Looks for a call of the case with less slack than `limit`, and makes it the result's. */
static mdu_answer improve(mdu_prover *p, const mdu_case *end, bool worst, uint64_t limit,
                          uint64_t conflicts) {
    mdu_answer answer =
        mdu_patterns_focus(&p->patterns, has_less_slack(p, end, worst, limit), conflicts);
    if (answer == MDU_FOUND)
        p->result->cycles[worst] =
            mdu_confirm_lane(p, &p->result->extreme[worst], end, climb(p, end, worst));
    return answer;
}

/* How far a case's bound lies beyond the best call so far; 0 if it cannot do better. */
static uint64_t promise_of(const mdu_prover *p, const mdu_case *end, bool worst) {
    uint64_t bound = counted_bound(end, worst), best = p->result->cycles[worst];
    return (bound > best) == worst ? distance(bound, best) : 0;
}

void mdu_find_extreme(mdu_prover *p, bool worst) {
    bool *is_done = mdu_work_take(p->work, p->case_count * sizeof *is_done, NULL);
    p->result->cycles[worst] = worst ? 0 : UINT64_MAX;
    for (;;) {
        const mdu_case *end = NULL;
        for (const mdu_case *at = p->cases; at < p->cases + p->case_count; at++)
            if (at->returned && !is_done[at - p->cases] &&
                promise_of(p, at, worst) > (end ? promise_of(p, end, worst) : 0))
                end = at;
        if (!end)
            return;
        is_done[end - p->cases] = true;
        mdu_answer answer = improve(p, end, worst, 1, HOPEFUL_CONFLICTS);
        while (promise_of(p, end, worst) &&
               (answer = improve(p, end, worst, promise_of(p, end, worst), MDU_NO_LIMIT)) ==
                   MDU_FOUND)
            continue;
        if (answer == MDU_OPEN)
            mdu_give_up(p->work, "the solver gave no answer while %s", p->work->doing);
    }
}
