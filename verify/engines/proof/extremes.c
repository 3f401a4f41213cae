#include "verify/engines/proof/extremes.h"

/* The best so far. */
typedef struct {
    mdu_given *call;
    uint64_t cycles;
} extreme;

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
    MDU_ASSERT(best.word[w]);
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
        uint64_t slack = mdu_slack_in(p, end, worst, lane);
        if (!slack || slack >= before ||
            !mdu_patterns_narrow(&p->patterns, has_less_slack(p, end, worst, slack + 1)))
            return lane;
        before = slack;
    }
}

/* Looks for a call of the case with less slack than `limit`, and makes it the one found. */
static mdu_answer improve(mdu_prover *p, extreme *found, const mdu_case *end, bool worst,
                          uint64_t limit, uint64_t conflicts) {
    mdu_log_begin(&p->work->log, "case %lu, within %llu of its bound",
                  (unsigned long)(end - p->cases), (unsigned long long)limit - 1);
    mdu_answer answer =
        mdu_patterns_focus(&p->patterns, has_less_slack(p, end, worst, limit), conflicts);
    if (answer == MDU_FOUND)
        found->cycles = mdu_confirm_lane(p, found->call, end, climb(p, end, worst));
    return mdu_log_answer(&p->work->log, answer);
}

/* How far a case's bound lies beyond the best call so far; 0 if it cannot do better. */
static uint64_t room_to_improve(const extreme *found, const mdu_case *end, bool worst) {
    uint64_t bound = mdu_cycles_bound(end, worst), best = found->cycles;
    return (bound > best) != worst ? 0 : worst ? bound - best : best - bound;
}

uint64_t mdu_bound_of_cycles(const mdu_prover *p, bool worst) {
    extreme best = {NULL, worst ? 0 : UINT64_MAX};
    for (const mdu_case *end = p->cases; end < p->cases + p->case_count; end++)
        if (end->returned && room_to_improve(&best, end, worst))
            best.cycles = mdu_cycles_bound(end, worst);
    return best.cycles;
}

uint64_t mdu_find_extreme(mdu_prover *p, mdu_given *call, bool worst) {
    bool *is_done = mdu_work_take(p->work, p->case_count * sizeof *is_done, NULL);
    extreme best = {call, worst ? 0 : UINT64_MAX}, *found = &best;
    for (;;) {
        const mdu_case *end = NULL;
        for (const mdu_case *at = p->cases; at < p->cases + p->case_count; at++)
            if (at->returned && !is_done[at - p->cases] &&
                room_to_improve(found, at, worst) > (end ? room_to_improve(found, end, worst) : 0))
                end = at;
        if (!end)
            return best.cycles;
        MDU_ASSERT(end->is_settled);
        is_done[end - p->cases] = true;
        mdu_answer answer = improve(p, found, end, worst, 1, MDU_BOUND_CONFLICTS);
        while (room_to_improve(found, end, worst) &&
               (answer = improve(p, found, end, worst, room_to_improve(found, end, worst),
                                 MDU_NO_LIMIT)) == MDU_FOUND)
            continue;
        if (answer == MDU_OPEN)
            mdu_give_up(p->work, "the solver gave no answer while %s", p->work->doing);
    }
}
