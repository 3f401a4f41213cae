/*
 * Bounds the error of a quotient by a constant d that a routine makes of shifts and sums.
 *
 * Such a routine shares no signal with a divider. But a - d * q is a weighted sum of bits, and each
 * adder has x + y + z - sum - 2 * carry == 0. Any multiple of that may be added, so from the newest
 * adder back, the one is that takes its carry out. What is left are the bits that were shifted
 * away, with small weights. Each is 0 or 1, and that bounds the whole.
 */
#include "verify/engines/proof/decide/decide.h"

enum {
    POINT = 96,       /* fraction bits of a weight */
    WEIGHT_BITS = 230 /* so that the sum of all weights has a value */
};

typedef struct {
    mdu_patterns *p;
    mdu_circuit *c;
    mdu_question *q;
    const mdu_operation *division;
    mdu_wide divisor;
    uint64_t conflicts;
    mdu_wide *weights; /* by gate; that of gate 0 is the constant term */
    bool overflows;
    mdu_table bounded; /* the gates of the estimates that there are facts about */
} estimate;

static void add_weight(estimate *e, mdu_bit bit, mdu_wide weight) {
    mdu_wide *own = &e->weights[mdu_gate_of(bit)];
    e->overflows |= !mdu_wide_fits(weight, WEIGHT_BITS, true);
    if (e->overflows)
        return;
    if (bit & 1) /* a complement is 1 less the gate */
        e->weights[0] = mdu_wide_add(e->weights[0], weight);
    if (!mdu_is_constant(bit))
        *own = (bit & 1 ? mdu_wide_subtract : mdu_wide_add)(*own, weight);
    e->overflows |= !mdu_wide_fits(*own, WEIGHT_BITS, true);
}

static void add_word(estimate *e, const mdu_word *a, mdu_wide factor) {
    MDU_ASSERT(mdu_word_sign(a) == MDU_FALSE);
    for (unsigned i = 0; i < mdu_word_length(a); i++) {
        mdu_wide weight = factor;
        e->overflows |= !mdu_wide_shift_left(&weight, factor, POINT + i);
        add_weight(e, a->bit[i], weight);
    }
}

/* At the top of a chain the carry has no weight, and it is the sum that must go. */
static void pass_through_adder(estimate *e, uint32_t sum) {
    mdu_gate gate = e->c->gates[sum];
    mdu_bit carry = mdu_majority(e->c, gate.in[0], gate.in[1], gate.in[2]);
    MDU_ASSERT(carry % 2 == 0 && mdu_gate_of(carry) < sum);
    mdu_wide times = mdu_wide_zero(e->weights[mdu_gate_of(carry)])
                         ? e->weights[sum]
                         : mdu_wide_shift_right(e->weights[mdu_gate_of(carry)], 1);
    for (unsigned i = 0; i < 3; i++)
        add_weight(e, gate.in[i], times);
    add_weight(e, 2 * sum, mdu_wide_negate(times));
    add_weight(e, carry, mdu_wide_negate(mdu_wide_add(times, times)));
}

static bool is_never(estimate *e, mdu_solver *solver, mdu_bit bit) {
    return !mdu_patterns_count(e->p, bit) &&
           mdu_solve(solver, bit, MDU_TRUE, e->conflicts) == MDU_NEVER;
}

static bool is_small(const estimate *e, mdu_wide weight) {
    mdu_wide most;
    mdu_wide_shift_left(&most, e->divisor, POINT + MDU_ESTIMATE_ERROR_BITS);
    return mdu_wide_compare(mdu_wide_abs(weight), most) < 0;
}

/* Of a - d * q within the care, in units of 2^-POINT. False if they are far apart. */
static bool find_bounds(estimate *e, mdu_wide bound[2], const mdu_word *q) {
    uint32_t count = e->c->count;
    e->weights = mdu_work_take(e->c->work, count * sizeof *e->weights, NULL);
    e->overflows = false;
    add_word(e, &e->division->operand[0], mdu_wide_of(1));
    add_word(e, q, mdu_wide_negate(e->divisor));
    for (uint32_t gate = count; --gate && !e->overflows;)
        if (e->c->gates[gate].kind == MDU_GATE_SUM)
            pass_through_adder(e, gate);
    mdu_solver *solver = mdu_solver_new(e->c, MDU_WHOLE_CIRCUIT, MDU_MANY_QUESTIONS);
    mdu_solver_require(solver, e->q->care);
    bound[0] = bound[1] = e->weights[0];
    bool is_close = !e->overflows;
    for (uint32_t gate = 1; gate < count && is_close; gate++) {
        mdu_wide weight = e->weights[gate];
        bool is_negative = mdu_wide_negative(weight);
        if (mdu_wide_zero(weight) || is_never(e, solver, 2 * gate))
            continue;
        if (is_never(e, solver, 2 * gate + 1))
            bound[is_negative] = mdu_wide_add(bound[is_negative], weight);
        bound[!is_negative] = mdu_wide_add(bound[!is_negative], weight);
        is_close = is_small(e, mdu_wide_subtract(bound[1], bound[0]));
    }
    mdu_solver_free(solver);
    mdu_work_drop(e->c->work, e->weights);
    return is_close && is_small(e, bound[0]);
}

/* For a whole number, divided by d and rounded down. */
static int64_t in_divisors(const estimate *e, mdu_wide a) {
    mdu_wide rest, quotient = mdu_wide_divide(&rest, a, e->divisor);
    return (int64_t)mdu_wide_low(quotient) - mdu_wide_negative(rest);
}

/* If the true quotient is q + k, then a - d * q is k * d more than the true remainder. */
static bool learn_from(estimate *e, const mdu_word *q) {
    mdu_circuit *c = e->c;
    const mdu_word *d = &e->division->operand[1], *result = e->division->result;
    mdu_wide bound[2];
    if (!find_bounds(e, bound, q))
        return false;
    mdu_wide low = mdu_wide_negate(mdu_wide_shift_right(mdu_wide_negate(bound[0]), POINT));
    mdu_wide high = mdu_wide_shift_right(bound[1], POINT);
    mdu_word product = mdu_word_multiply(c, q, d, MDU_OF_OUTPUTS);
    mdu_word rest = mdu_word_subtract(c, &e->division->operand[0], &product);
    mdu_bit fact = MDU_FALSE;
    for (int64_t k = in_divisors(e, low); k <= in_divisors(e, high); k++) {
        mdu_word lack = mdu_word_constant(mdu_wide_extend(mdu_wide_of((uint64_t)k), 64, true));
        mdu_word quotient = mdu_word_add(c, q, &lack);
        mdu_word excess = mdu_word_multiply(c, &lack, d, MDU_OF_OUTPUTS);
        excess = mdu_word_add(c, &excess, &result[1]);
        fact = mdu_or(c, fact,
                      mdu_and(c, mdu_word_equal(c, &quotient, &result[0]),
                              mdu_word_equal(c, &rest, &excess)));
    }
    if (mdu_patterns_count(e->p, mdu_not(fact)))
        mdu_disagree(c->work, "a bound and simulation disagree, which is a fault in libmdu");
    e->q->facts = mdu_and(c, e->q->facts, fact);
    for (unsigned i = 0; i < q->width; i++)
        mdu_table_put(c->work, &e->bounded, mdu_gate_of(q->bit[i]), 0, 0, 1);
    return true;
}

/* The word as it is on one side of a choice. */
static mdu_word side_of(const mdu_circuit *c, const mdu_word *a, mdu_bit selector, unsigned side) {
    mdu_bit bits[MDU_WORD_BITS];
    for (unsigned i = 0; i < a->width; i++) {
        const mdu_gate *gate = &c->gates[mdu_gate_of(a->bit[i])];
        bool chooses = gate->kind == MDU_GATE_CHOICE && gate->in[0] == selector;
        bits[i] = chooses ? gate->in[1 + side] ^ (a->bit[i] & 1) : a->bit[i];
    }
    return mdu_word_of(bits, a->width, true);
}

/* The older of the two words that it is the sum of, if it is one. */
static mdu_word first_term_of(const mdu_circuit *c, const mdu_word *a) {
    mdu_bit bits[MDU_WORD_BITS];
    for (unsigned i = 0; i < a->width; i++) {
        const mdu_gate *gate = &c->gates[mdu_gate_of(a->bit[i])];
        bits[i] = gate->kind == MDU_GATE_SUM
                      ? gate->in[mdu_is_constant(gate->in[0])] ^ (a->bit[i] & 1)
                      : a->bit[i];
    }
    return mdu_word_of(bits, a->width, true);
}

/* A routine that corrects its estimate has that behind the last choices, or behind the last sum. */
static bool learn_behind(estimate *e, const mdu_word *q, unsigned choices) {
    uint32_t newest = 0;
    for (unsigned i = 0; i < q->width; i++)
        if (e->c->gates[mdu_gate_of(q->bit[i])].kind == MDU_GATE_CHOICE &&
            mdu_gate_of(q->bit[i]) > newest)
            newest = mdu_gate_of(q->bit[i]);
    if (!newest) {
        mdu_word term = first_term_of(e->c, q);
        return learn_from(e, q) || learn_from(e, &term);
    }
    mdu_bit selector = e->c->gates[newest].in[0];
    for (unsigned side = 0; choices && side < 2; side++) {
        mdu_word before = side_of(e->c, q, selector, side);
        if (learn_behind(e, &before, choices - 1))
            return true;
    }
    return false;
}

static bool goes_like(mdu_patterns *p, const mdu_word *a, const mdu_word *b) {
    for (unsigned i = 0; i < a->width || i < b->width; i++)
        if (!mdu_patterns_agree(p, mdu_word_bit(a, i), mdu_word_bit(b, i)))
            return false;
    return true;
}

/* The facts say all that matters of an estimate, so the solver need not know how it was made. */
static bool is_free(const void *context, uint32_t gate) {
    const estimate *e = context;
    return e->c->gates[gate].kind == MDU_GATE_RESULT || mdu_table_get(&e->bounded, gate, 0, 0);
}

mdu_answer mdu_try_estimates(mdu_patterns *p, mdu_question *q, uint64_t effort) {
    estimate e = {.p = p, .c = p->circuit, .q = q, .conflicts = MDU_ESTIMATE_CONFLICTS * effort};
    bool learnt = false;
    for (uint32_t i = 0; i < e.c->operation_count; i++) {
        const mdu_word *operand = (e.division = e.c->operations[i])->operand;
        if (e.division->kind != MDU_DIVISION || !mdu_word_is_constant(&operand[1]) ||
            operand[1].width < 2 || operand[1].width > MDU_ESTIMATE_BITS ||
            operand[0].width > MDU_ESTIMATE_BITS)
            continue;
        e.divisor = mdu_patterns_word(p, &operand[1], 0);
        for (size_t n = 0; n < q->output_count; n++)
            learnt |= goes_like(p, &q->outputs[n], e.division->result) &&
                      learn_behind(&e, &q->outputs[n], MDU_ESTIMATE_CHOICES);
    }
    if (!learnt)
        return MDU_OPEN;
    mdu_solver *solver = mdu_solver_new(e.c, (mdu_boundary){is_free, &e}, MDU_ONE_QUESTION);
    mdu_solver_require(solver, q->goal);
    mdu_solver_require(solver, q->facts);
    mdu_solver_require(solver, e.c->axioms);
    mdu_answer answer = mdu_seek_goal(p, q, solver, MDU_THOROUGH_CONFLICTS * effort, false);
    mdu_work_drop(e.c->work, e.bounded.entries);
    return answer;
}
