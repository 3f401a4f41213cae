#include "verify/engines/proof/decide/patterns.h"

#include "base/mix.h"

#include <string.h>

enum {
    FRESH_ROUNDS = 6,
    WALKING_ROUNDS = 24,
    LANE_BITS = 10,
    GATES_PER_CONFLICT = 4000, /* that are simulated, in all lanes, in the time of one */
    MOST_CONFLICTS = 40000,    /* to weigh against other methods */
    WIDE_OPERAND = 12,
    GUESSES = 3
};

_Static_assert(1 << LANE_BITS == MDU_PATTERNS, "a lane's number has that many bits");

static uint64_t random_bits(mdu_patterns *p) {
    return mdu_mix(0, p->draws++);
}

static uint64_t sparse_bits(mdu_patterns *p, unsigned halvings) {
    uint64_t bits = UINT64_MAX;
    while (halvings--)
        bits &= random_bits(p);
    return bits;
}

static uint64_t blend(uint64_t mask, uint64_t then, uint64_t otherwise) {
    return otherwise ^ (mask & (then ^ otherwise));
}

/* ends[i] gets the lanes whose run of low bits is i long. */
static void draw_lengths(mdu_patterns *p, uint64_t *ends, unsigned width) {
    memset(ends, 0, (width + 1) * sizeof *ends);
    uint64_t random = 0;
    for (unsigned lane = 0; lane < 64; lane++, random >>= 16) {
        random = lane % 4 ? random : random_bits(p);
        ends[(random & 0xFFFF) * (width + 1) >> 16] |= (uint64_t)1 << lane;
    }
}

/* Even draws, short ones, sparse ones and runs of ones; and the complements of those. */
static void draw_word(mdu_patterns *p, uint32_t first) {
    unsigned width = p->circuit->gates[first].in[1];
    uint64_t ends[MDU_WORD_BITS + 1], other_ends[MDU_WORD_BITS + 1];
    for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++) {
        uint64_t is_dense = random_bits(p), variant = random_bits(p), two_ends = random_bits(p);
        uint64_t flipped = random_bits(p) & (random_bits(p) | ~is_dense);
        uint64_t low = UINT64_MAX, other_low = UINT64_MAX;
        draw_lengths(p, ends, width);
        draw_lengths(p, other_ends, width);
        for (unsigned i = 0; i < width; i++) {
            low &= ~ends[i];
            other_low &= ~other_ends[i];
            uint64_t dense = random_bits(p) & (low | (variant & two_ends));
            uint64_t thin = blend(variant, sparse_bits(p, 3), low ^ (other_low & two_ends));
            p->values[first + i].word[w] = blend(is_dense, dense, thin) ^ flipped;
        }
    }
}

static void draw_new_inputs(mdu_patterns *p) {
    const mdu_circuit *c = p->circuit;
    MDU_RESERVE(c->work, p->values, c->count);
    for (; p->drawn < c->count; p->drawn++)
        if (c->gates[p->drawn].kind == MDU_GATE_INPUT && !c->gates[p->drawn].in[0])
            draw_word(p, p->drawn);
}

static inline uint64_t word_of(const mdu_patterns *p, mdu_bit bit, unsigned w) {
    return p->values[mdu_gate_of(bit)].word[w] ^ (0 - (uint64_t)(bit & 1));
}

/* The loops are short and plain, so that the compiler makes vectors of them. */
static void evaluate(mdu_patterns *p, uint32_t number) {
    const mdu_gate gate = p->circuit->gates[number];
    if (gate.kind == MDU_GATE_INPUT)
        return;
    bool is_copy = gate.kind == MDU_GATE_RESULT;
    mdu_bit x = gate.in[0], y = is_copy ? x : gate.in[1], z = is_copy ? x : gate.in[2];
    mdu_lanes_set out;
    if (gate.kind == MDU_GATE_SUM)
        for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
            out.word[w] = word_of(p, x, w) ^ word_of(p, y, w) ^ word_of(p, z, w);
    else if (gate.kind == MDU_GATE_CHOICE)
        for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
            out.word[w] = blend(word_of(p, x, w), word_of(p, y, w), word_of(p, z, w));
    else
        for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
            out.word[w] =
                blend(word_of(p, x, w) ^ word_of(p, y, w), word_of(p, z, w), word_of(p, x, w));
    p->values[number] = out;
}

static void evaluate_up_to(mdu_patterns *p, mdu_bit bit) {
    if (mdu_gate_of(bit) >= p->drawn)
        draw_new_inputs(p);
    for (; p->ready <= mdu_gate_of(bit); p->ready++)
        evaluate(p, p->ready);
}

static void set_lane(mdu_patterns *p, uint32_t gate, unsigned lane, bool value) {
    uint64_t *word = &p->values[gate].word[lane / 64];
    *word = blend((uint64_t)1 << lane % 64, 0 - (uint64_t)value, *word);
}

static bool has_lane(const mdu_lanes_set *set, unsigned lane) {
    return set->word[lane / 64] >> lane % 64 & 1;
}

static unsigned count_of(const mdu_lanes_set *set) {
    unsigned count = 0;
    for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
        count += (unsigned)__builtin_popcountll(set->word[w]);
    return count;
}

/* The search for lanes that are within a focus. */
typedef struct {
    mdu_patterns *p;
    mdu_list cone, inputs;
    mdu_lanes_set *kept; /* the inputs' values, which put the `good` lanes within it */
    mdu_lanes_set good;
} search;

static void evaluate_cone(search *s) {
    for (size_t i = 0; i < s->cone.count; i++)
        evaluate(s->p, s->cone.items[i]);
}

/* Takes the inputs as they now are, in the lanes where they are within the focus. */
static void keep_the_good(search *s, bool replace) {
    mdu_patterns *p = s->p;
    evaluate_cone(s);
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
            draw_word(p, last = first);
            for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
                changing.word[w] = random_bits(p);
        }
        for (unsigned w = 0; walks && w < MDU_PATTERN_WORDS; w++)
            p->values[gate].word[w] = blend(changing.word[w] & sparse_bits(p, halvings),
                                            p->values[gate].word[w], s->kept[i].word[w]);
    }
}

static bool has_few_inputs(const search *s, uint64_t conflicts) {
    uint64_t gates = GATES_PER_CONFLICT * (conflicts < MOST_CONFLICTS ? conflicts : MOST_CONFLICTS);
    return mdu_takes_short_cuts(s->p) && s->inputs.count < LANE_BITS + 32 &&
           (uint64_t)s->cone.count << s->inputs.count >> LANE_BITS <= gates;
}

/* The first inputs count through the lanes, and the others through the rounds. */
static mdu_answer try_every_input(search *s) {
    mdu_patterns *p = s->p;
    for (size_t i = 0; i < s->inputs.count && i < LANE_BITS; i++)
        for (unsigned lane = 0; lane < MDU_PATTERNS; lane++)
            set_lane(p, s->inputs.items[i], lane, lane >> i & 1);
    for (uint64_t first = 0; !(first >> s->inputs.count); first += MDU_PATTERNS) {
        for (size_t i = LANE_BITS; i < s->inputs.count; i++)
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
        if (count >= WIDE_OPERAND && count < s->inputs.count)
            answer = mdu_solve_with_guesses(solver, guesses, count, conflicts);
    }
    return answer;
}

static mdu_answer ask_for_one(search *s, uint64_t conflicts) {
    mdu_patterns *p = s->p;
    mdu_solver *solver = mdu_solver_new(p->circuit, MDU_WHOLE_CIRCUIT, MDU_ONE_QUESTION);
    uint64_t share = (conflicts < MOST_CONFLICTS ? conflicts : MOST_CONFLICTS) / 4;
    mdu_solver_require(solver, p->focus);
    mdu_answer answer = mdu_solve(solver, MDU_TRUE, MDU_TRUE, share < 500 ? share : 500);
    if (!answer && has_few_inputs(s, conflicts)) {
        mdu_solver_free(solver);
        return try_every_input(s);
    }
    for (unsigned round = 0; !answer && round < GUESSES; round++)
        answer = guess_an_operand(s, solver, share / GUESSES);
    answer = answer ? answer : mdu_solve(solver, MDU_TRUE, MDU_TRUE, conflicts - share);
    for (size_t i = 0; answer == MDU_FOUND && i < s->inputs.count; i++)
        set_lane(p, s->inputs.items[i], 0, mdu_solver_value(solver, 2 * s->inputs.items[i]));
    mdu_solver_free(solver);
    if (answer != MDU_FOUND)
        return answer;
    keep_the_good(s, false);
    return count_of(&s->good) ? MDU_FOUND : MDU_OPEN;
}

/* The other lanes start as copies of the good ones, and then all walk away at random. */
static void fill_the_rest(search *s) {
    unsigned source = 0;
    for (unsigned lane = 0; lane < MDU_PATTERNS; lane++) {
        if (has_lane(&s->good, lane))
            continue;
        do
            source = (source + 1) % MDU_PATTERNS;
        while (!has_lane(&s->good, source));
        for (size_t i = 0; i < s->inputs.count; i++)
            s->kept[i].word[lane / 64] |= (uint64_t)has_lane(&s->kept[i], source) << lane % 64;
    }
    for (unsigned round = 0; round < WALKING_ROUNDS; round++) {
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
    draw_new_inputs(p);
    keep_the_good(&s, false);
    for (unsigned round = 1; round < FRESH_ROUNDS && count_of(&s.good) < MDU_PATTERNS; round++) {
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
    evaluate_cone(s);
    for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
        within.word[w] = word_of(s->p, s->p->focus, w);
    complement(s->p, input);
    return 2 * count_of(&within) > MDU_PATTERNS;
}

void mdu_patterns_hunt(mdu_patterns *p, mdu_bit prey, uint64_t gates) {
    search held = begin_search(p, p->focus);
    prey = mdu_and(p->circuit, prey, p->focus);
    search s = begin_search(p, prey);
    size_t loose = 0;
    draw_new_inputs(p);
    for (size_t i = 0; i < s.inputs.count; i++)
        if (is_loose(&held, s.inputs.items[i]))
            s.inputs.items[loose++] = s.inputs.items[i];
    uint64_t caught = 0;
    for (uint64_t spent = 0; loose && !caught && spent < gates; spent += s.cone.count) {
        for (size_t i = 0; i < loose; i++)
            for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
                p->values[s.inputs.items[i]].word[w] = random_bits(p);
        evaluate_cone(&s);
        for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
            caught |= word_of(p, prey, w);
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

void mdu_patterns_adopt(mdu_patterns *p, const mdu_solver *solver) {
    const mdu_list *inputs = mdu_solver_inputs(solver);
    unsigned lane = p->next_lane++ % p->lanes;
    draw_new_inputs(p);
    for (size_t i = 0; i < inputs->count; i++)
        set_lane(p, inputs->items[i], lane, mdu_solver_value(solver, 2 * inputs->items[i]));
    p->ready = 0;
}

mdu_lanes_set mdu_patterns_of(mdu_patterns *p, mdu_bit bit) {
    mdu_lanes_set set = {{0}};
    evaluate_up_to(p, bit > p->focus ? bit : p->focus);
    for (unsigned w = 0; 64 * w < p->lanes; w++)
        set.word[w] = word_of(p, bit, w) & word_of(p, p->focus, w);
    if (p->lanes < 64)
        set.word[0] &= ((uint64_t)1 << p->lanes) - 1;
    return set;
}

unsigned mdu_patterns_count(mdu_patterns *p, mdu_bit bit) {
    mdu_lanes_set set = mdu_patterns_of(p, bit);
    return count_of(&set);
}

int mdu_patterns_find(mdu_patterns *p, mdu_bit x, mdu_bit y) {
    mdu_lanes_set first = mdu_patterns_of(p, x), second = mdu_patterns_of(p, y);
    for (int w = 0; w < MDU_PATTERN_WORDS; w++)
        if (first.word[w] & second.word[w])
            return 64 * w + __builtin_ctzll(first.word[w] & second.word[w]);
    return MDU_NO_LANE;
}

bool mdu_patterns_agree(mdu_patterns *p, mdu_bit x, mdu_bit y) {
    mdu_lanes_set first = mdu_patterns_of(p, x), second = mdu_patterns_of(p, y);
    return !memcmp(&first, &second, sizeof first);
}

uint64_t mdu_patterns_signature(mdu_patterns *p, mdu_bit bit, mdu_bit *plain) {
    int first = mdu_patterns_find(p, MDU_TRUE, MDU_TRUE);
    *plain = bit ^ (first != MDU_NO_LANE && mdu_patterns_value(p, bit, first));
    mdu_lanes_set set = mdu_patterns_of(p, *plain);
    uint64_t hash = 0;
    for (unsigned w = 0; w < MDU_PATTERN_WORDS; w++)
        hash = mdu_mix(hash, set.word[w]);
    return hash;
}

bool mdu_patterns_value(mdu_patterns *p, mdu_bit bit, int lane) {
    evaluate_up_to(p, bit);
    return word_of(p, bit, (unsigned)lane / 64) >> lane % 64 & 1;
}

mdu_wide mdu_patterns_word(mdu_patterns *p, const mdu_word *word, int lane) {
    mdu_wide value = {{0}};
    for (unsigned i = 0; i < word->width; i++)
        value.limb[i / 32] |= (uint32_t)mdu_patterns_value(p, word->bit[i], lane) << i % 32;
    return word->width < MDU_VALUE_BITS ? mdu_wide_extend(value, word->width, true) : value;
}
