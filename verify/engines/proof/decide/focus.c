/* Finds inputs that make a bit true, for every lane: by chance, by the solver, or by trying all. */
#include "verify/engines/proof/decide/simulate.h"

#include <string.h>

typedef struct {
    mdu_patterns *p;
    mdu_list cone, inputs;
    mdu_lanes_set *kept; /* the inputs' values, which put the `good` lanes within it */
    mdu_lanes_set good;
} search;

/* Takes the inputs as they now are, in the lanes where they are within the focus. */
static void keep_the_good(search *s, bool replace) {
    mdu_patterns *p = s->p;
    mdu_simulate(s->p, &s->cone);
    for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++) {
        uint64_t taken = word_of(p, p->focus, w) & (replace ? UINT64_MAX : ~s->good.word[w]);
        for (size_t i = 0; i < s->inputs.count; i++)
            s->kept[i].word[w] =
                blend(taken, p->values[s->inputs.items[i]].word[w], s->kept[i].word[w]);
        s->good.word[w] |= taken;
    }
}

/* Draws the inputs anew: all of their bits, or with `halvings`, a part of them in some lanes. */
static void propose(search *s, bool walks, unsigned halvings) {
    mdu_patterns *p = s->p;
    mdu_lanes_set changing = {{0}};
    uint32_t last = 0;
    for (size_t i = 0; i < s->inputs.count; i++) {
        uint32_t gate = s->inputs.items[i], first = gate - p->circuit->gates[gate].in[0];
        if (first != last) {
            mdu_draw_word(p, last = first);
            for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
                changing.word[w] = random_bits(p);
        }
        for (unsigned w = 0; walks && w < MDU_PATTERN_WORDS; w++)
            p->values[gate].word[w] = blend(changing.word[w] & sparse_bits(p, halvings),
                                            p->values[gate].word[w], s->kept[i].word[w]);
    }
}

static bool has_few_inputs(const search *s, uint64_t conflicts) {
    uint64_t gates =
        MDU_GATES_PER_CONFLICT *
        (conflicts < MDU_MAX_WEIGHED_CONFLICTS ? conflicts : MDU_MAX_WEIGHED_CONFLICTS);
    return mdu_takes_short_cuts(s->p) && s->inputs.count < MDU_LANE_BITS + 32 &&
           (uint64_t)s->cone.count << s->inputs.count >> MDU_LANE_BITS <= gates;
}

/* The first inputs count through the lanes, and the others through the rounds. */
static mdu_answer try_every_input(search *s) {
    mdu_patterns *p = s->p;
    for (size_t i = 0; i < s->inputs.count && i < MDU_LANE_BITS; i++)
        for (unsigned lane = 0; lane < MDU_PATTERNS; lane++)
            set_lane(p, s->inputs.items[i], lane, lane >> i & 1);
    for (uint64_t first = 0; !(first >> s->inputs.count); first += MDU_PATTERNS) {
        for (size_t i = MDU_LANE_BITS; i < s->inputs.count; i++)
            memset(&p->values[s->inputs.items[i]], first >> i & 1 ? 0xFF : 0, sizeof *p->values);
        keep_the_good(s, false);
        if (count_of(&s->good))
            return MDU_FOUND;
        mdu_work_check_time(p->circuit->work);
    }
    return MDU_NEVER;
}

/*
 * A solver cannot work back through a product or a quotient, but it can once an operand is known.
 * So each of the contract's wide inputs in turn is guessed.
 */
static mdu_answer guess_an_operand(search *s, mdu_solver *solver, uint64_t conflicts) {
    const mdu_gate *gates = s->p->circuit->gates;
    mdu_answer answer = MDU_OPEN;
    for (size_t at = 0; at < s->inputs.count && !answer;) {
        const mdu_gate *gate = &gates[s->inputs.items[at]];
        uint32_t end = s->inputs.items[at] - gate->in[0] + gate->in[1];
        mdu_bit guesses[MDU_WORD_BITS];
        size_t count = 0;
        for (; at < s->inputs.count && s->inputs.items[at] < end; at++)
            guesses[count++] = 2 * s->inputs.items[at] + (mdu_bit)(random_bits(s->p) & 1);
        if (count >= MDU_WIDE_OPERAND && count < s->inputs.count)
            answer = mdu_solve_with_guesses(solver, guesses, count, conflicts);
    }
    return answer;
}

static mdu_answer ask_for_one(search *s, uint64_t conflicts) {
    mdu_patterns *p = s->p;
    mdu_solver *solver = mdu_solver_new(p->circuit, MDU_WHOLE_CIRCUIT, MDU_ONE_QUESTION);
    uint64_t share =
        (conflicts < MDU_MAX_WEIGHED_CONFLICTS ? conflicts : MDU_MAX_WEIGHED_CONFLICTS) / 4;
    mdu_solver_require(solver, p->focus);
    mdu_answer answer =
        mdu_solve(solver, MDU_TRUE, MDU_TRUE,
                  share < MDU_FIRST_TRY_CONFLICTS ? share : MDU_FIRST_TRY_CONFLICTS);
    if (!answer && has_few_inputs(s, conflicts)) {
        mdu_solver_free(solver);
        return try_every_input(s);
    }
    for (unsigned round = 0; !answer && round < MDU_OPERAND_GUESSES; round++)
        answer = guess_an_operand(s, solver, share / MDU_OPERAND_GUESSES);
    answer = answer ? answer : mdu_solve(solver, MDU_TRUE, MDU_TRUE, conflicts - share);
    for (size_t i = 0; answer == MDU_FOUND && i < s->inputs.count; i++)
        set_lane(p, s->inputs.items[i], 0, mdu_solver_value(solver, 2 * s->inputs.items[i]));
    mdu_solver_free(solver);
    if (answer != MDU_FOUND)
        return answer;
    keep_the_good(s, false);
    if (!count_of(&s->good))
        mdu_disagree(p->circuit->work, MDU_SOLVER_DISAGREES);
    return MDU_FOUND;
}

/* The other lanes start as copies of the good ones, and then all walk away at random. */
static void fill_the_rest(search *s) {
    unsigned source = 0;
    MDU_ASSERT(count_of(&s->good));
    for (unsigned lane = 0; lane < MDU_PATTERNS; lane++) {
        if (has_lane(&s->good, lane))
            continue;
        do
            source = (source + 1) % MDU_PATTERNS;
        while (!has_lane(&s->good, source));
        for (size_t i = 0; i < s->inputs.count; i++)
            s->kept[i].word[lane / 64] |= (uint64_t)has_lane(&s->kept[i], source) << lane % 64;
    }
    for (unsigned round = 0; round < MDU_WALK_ROUNDS; round++) {
        propose(s, true, round % 4);
        keep_the_good(s, true);
        mdu_work_check_time(s->p->circuit->work);
    }
}

static search begin_search(mdu_patterns *p, mdu_bit focus) {
    mdu_circuit *c = p->circuit;
    search s = {.p = p, .cone = mdu_cone(c, &focus, 1, MDU_WHOLE_CIRCUIT)};
    for (size_t i = 0; i < s.cone.count; i++)
        if (c->gates[s.cone.items[i]].kind == MDU_GATE_INPUT)
            mdu_list_add(c->work, &s.inputs, s.cone.items[i]);
    s.kept = mdu_work_take(c->work, s.inputs.count * sizeof *s.kept, NULL);
    return s;
}

static void end_search(search *s) {
    mdu_workspace *work = s->p->circuit->work;
    mdu_work_drop(work, s->cone.items);
    mdu_work_drop(work, s->inputs.items);
    mdu_work_drop(work, s->kept);
    mdu_work_check_time(work);
}

static void take_the_lanes(search *s) {
    if (count_of(&s->good) < MDU_PATTERNS)
        fill_the_rest(s);
    for (size_t i = 0; i < s->inputs.count; i++)
        s->p->values[s->inputs.items[i]] = s->kept[i];
}

mdu_answer mdu_patterns_focus(mdu_patterns *p, mdu_bit focus, uint64_t conflicts) {
    search s = begin_search(p, p->focus = focus);
    p->drawn = p->ready = 0;
    mdu_draw_new_inputs(p);
    keep_the_good(&s, false);
    for (unsigned round = 1; round < MDU_FRESH_ROUNDS && count_of(&s.good) < MDU_PATTERNS;
         round++) {
        propose(&s, false, 0);
        keep_the_good(&s, false);
    }
    mdu_answer answer = count_of(&s.good) ? MDU_FOUND : ask_for_one(&s, conflicts);
    if (answer == MDU_FOUND)
        take_the_lanes(&s);
    end_search(&s);
    return answer;
}

bool mdu_patterns_narrow(mdu_patterns *p, mdu_bit focus) {
    if (!mdu_patterns_count(p, focus))
        return false;
    search s = begin_search(p, p->focus = focus);
    p->ready = 0;
    keep_the_good(&s, false);
    take_the_lanes(&s);
    end_search(&s);
    return true;
}

static void complement(mdu_patterns *p, uint32_t input) {
    for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
        p->values[input].word[w] ^= UINT64_MAX;
}

/* Whether most lanes stay within the search's focus if the input changes. */
static bool is_loose(search *s, uint32_t input) {
    mdu_lanes_set within;
    complement(s->p, input);
    mdu_simulate(s->p, &s->cone);
    for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
        within.word[w] = word_of(s->p, s->p->focus, w);
    complement(s->p, input);
    return 2 * count_of(&within) > MDU_PATTERNS;
}

void mdu_patterns_sample(mdu_patterns *p, mdu_bit goal, uint64_t gates) {
    search held = begin_search(p, p->focus);
    goal = mdu_and(p->circuit, goal, p->focus);
    search s = begin_search(p, goal);
    size_t loose = 0;
    mdu_draw_new_inputs(p);
    for (size_t i = 0; i < s.inputs.count; i++)
        if (is_loose(&held, s.inputs.items[i]))
            s.inputs.items[loose++] = s.inputs.items[i];
    uint64_t met = 0;
    for (uint64_t spent = 0; loose && !met && spent < gates; spent += s.cone.count) {
        for (size_t i = 0; i < loose; i++)
            for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
                p->values[s.inputs.items[i]].word[w] = random_bits(p);
        mdu_simulate(p, &s.cone);
        for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
            met |= word_of(p, goal, w);
        mdu_work_check_time(p->circuit->work);
    }
    p->ready = 0;
    end_search(&held);
    end_search(&s);
}

bool mdu_patterns_can_try_all(mdu_patterns *p, mdu_bit bit, uint64_t conflicts) {
    search s = begin_search(p, bit);
    bool can = has_few_inputs(&s, conflicts);
    end_search(&s);
    return can;
}
