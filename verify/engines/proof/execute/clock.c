/*
 * The cycles of a state. A count is a plain least, and one small term for each meeting of
 * paths. The slack to either end is a sum without negative terms, which a solver bounds well.
 */
#include "verify/engines/proof/execute/prover.h"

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

bool mdu_may_pass_the_limit(const mdu_prover *p, const mdu_state *s) {
    return bound_of(&s->clock, true) > p->task->contract->limit;
}

static uint64_t distance(uint64_t a, uint64_t b) {
    return a > b ? a - b : b - a;
}

void mdu_clock_merge(mdu_prover *p, mdu_clock *clock, mdu_bit selector, const mdu_clock *other) {
    MDU_ASSERT(clock->least.tail == other->least.tail);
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
    MDU_ASSERT(bound[1] - bound[0] >= spans_of(shared));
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

uint64_t mdu_cycles_bound(const mdu_case *end, bool most) {
    return bound_of(&end->returned->clock, most) - end->returned->clock.least.tail;
}

mdu_word mdu_cycles_of(mdu_prover *p, const mdu_case *end) {
    mdu_word least = mdu_word_number(mdu_cycles_bound(end, false));
    return mdu_word_add(&p->circuit, &least, end->slack);
}
