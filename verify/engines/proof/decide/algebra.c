/*
 * Proves two words equal by rewriting their difference, as a polynomial modulo 2^count.
 *
 * Each gate is a polynomial in its operands, and is replaced by that, from the newest gate back. A
 * sum is x + y + z - 2 * majority, so along an adder the carries cancel and the polynomial stays
 * small. If nothing is left at the inputs, the words are equal. Every step keeps the polynomial's
 * value for each input within the care, so giving up is the only way to go wrong.
 */
#include "verify/engines/proof/decide/decide.h"

#include "base/mix.h"

#include <string.h>

enum {
    CHAINS = 1 << MDU_ALGEBRA_CHAIN_BITS
};

/* A product of gates, the newest first. */
typedef struct {
    unsigned degree;
    uint32_t gate[MDU_ALGEBRA_DEGREE];
    uint64_t coefficient;
} monomial;

/* Terms are numbered from 1. */
typedef struct {
    monomial is;
    uint32_t same_hash, same_lead;
} term;

typedef struct {
    mdu_patterns *patterns;
    mdu_circuit *c;
    mdu_solver *solver;
    mdu_bit stop;
    uint64_t mask, conflicts;
    term *terms;
    uint32_t used, unused, count; /* `unused` heads a list by `same_lead` */
    uint32_t *by_hash, *by_lead;
    monomial *taken; /* those that lead with the gate whose turn it is, less that gate */
    size_t taken_count;
    unsigned hard_questions, wrong_guesses;
    bool given_up;
} polynomial;

static uint32_t *chain_of(const polynomial *p, const monomial *m) {
    uint32_t hash = 0;
    for (unsigned i = 0; i < m->degree; i++)
        hash = mdu_mix32(hash, m->gate[i]);
    return &p->by_hash[hash % CHAINS];
}

static void add_term(polynomial *p, const monomial *m) {
    uint32_t *chain = chain_of(p, m), at = *chain;
    for (; at; at = p->terms[at].same_hash) {
        monomial *known = &p->terms[at].is;
        if (known->degree == m->degree &&
            !memcmp(known->gate, m->gate, m->degree * sizeof *m->gate)) {
            known->coefficient += m->coefficient;
            return;
        }
    }
    at = p->unused ? p->unused : ++p->used;
    MDU_RESERVE(p->c->work, p->terms, p->used + 1);
    p->unused = p->unused ? p->terms[at].same_lead : 0;
    uint32_t *lead = &p->by_lead[m->degree ? m->gate[0] : 0];
    p->terms[at] = (term){*m, *chain, *lead};
    *chain = *lead = at;
    p->given_up |= ++p->count > MDU_ALGEBRA_TERMS;
}

/* A gate is 0 or 1, so it is its own square. */
static void multiply_by(polynomial *p, monomial *m, uint32_t gate) {
    unsigned at = 0;
    while (at < m->degree && m->gate[at] > gate)
        at++;
    if (at < m->degree && m->gate[at] == gate)
        return;
    p->given_up |= m->degree == MDU_ALGEBRA_DEGREE;
    if (p->given_up)
        return;
    memmove(m->gate + at + 1, m->gate + at, (m->degree++ - at) * sizeof *m->gate);
    m->gate[at] = gate;
}

/* Adds factor * m * x * y * z. A complement is 1 less the gate. */
static void add_product(polynomial *p, monomial m, int factor, mdu_bit x, mdu_bit y, mdu_bit z) {
    m.coefficient *= (uint64_t)(int64_t)factor;
    if (x == MDU_FALSE || !(m.coefficient & p->mask) || p->given_up)
        return;
    if (x == MDU_TRUE && y == MDU_TRUE && z == MDU_TRUE) {
        add_term(p, &m);
        return;
    }
    if (x & 1)
        add_product(p, m, 1, y, z, MDU_TRUE);
    if (x == MDU_TRUE)
        return;
    multiply_by(p, &m, mdu_gate_of(x));
    add_product(p, m, x & 1 ? -1 : 1, y, z, MDU_TRUE);
}

static void add_bit(polynomial *p, monomial m, int factor, mdu_bit x) {
    add_product(p, m, factor, x, MDU_TRUE, MDU_TRUE);
}

static void remove_factor(monomial *m, unsigned at) {
    MDU_ASSERT(at < m->degree);
    memmove(m->gate + at, m->gate + at + 1, (--m->degree - at) * sizeof *m->gate);
}

static void take_terms(polynomial *p, uint32_t gate) {
    p->taken_count = 0;
    for (uint32_t at; (at = p->by_lead[gate]); p->count--) {
        term *t = &p->terms[at];
        MDU_ASSERT((t->is.degree ? t->is.gate[0] : 0) == gate);
        uint32_t *link = chain_of(p, &t->is);
        while (*link != at)
            link = &p->terms[*link].same_hash;
        *link = t->same_hash;
        p->by_lead[gate] = t->same_lead;
        t->same_lead = p->unused;
        p->unused = at;
        if (!(t->is.coefficient & p->mask))
            continue;
        MDU_RESERVE(p->c->work, p->taken, p->taken_count + 1);
        p->taken[p->taken_count] = t->is;
        if (gate)
            remove_factor(&p->taken[p->taken_count], 0);
        p->taken_count++;
    }
}

static bool never_both(polynomial *p, mdu_bit x, mdu_bit y) {
    if (p->given_up || mdu_patterns_find(p->patterns, x, y) != MDU_NO_LANE)
        return false;
    mdu_answer answer = mdu_solve(p->solver, x, y, p->conflicts);
    if (answer == MDU_FOUND)
        mdu_patterns_adopt(p->patterns, p->solver);
    p->hard_questions += answer == MDU_OPEN;
    p->wrong_guesses += answer == MDU_FOUND;
    p->given_up = p->hard_questions > MDU_ALGEBRA_HARD_QUESTIONS ||
                  p->wrong_guesses > MDU_ALGEBRA_WRONG_GUESSES ||
                  (answer == MDU_FOUND && mdu_patterns_count(p->patterns, p->stop));
    return answer == MDU_NEVER;
}

/* Where the gate is 1, it may force other factors of its terms. True if it does. */
static bool use_implications(polynomial *p, uint32_t gate) {
    enum {
        FREE = 1,
        FORCED_TO_0,
        FORCED_TO_1
    };
    mdu_table known = {0};
    bool any = false;
    for (monomial *m = p->taken; m < p->taken + p->taken_count; m++) {
        for (unsigned i = m->degree; i--;) {
            uint32_t other = m->gate[i], is = mdu_table_get(&known, other, 0, 0);
            if (!is) {
                is = never_both(p, 2 * gate, 2 * other)       ? FORCED_TO_0
                     : never_both(p, 2 * gate, 2 * other + 1) ? FORCED_TO_1
                                                              : FREE;
                mdu_table_put(p->c->work, &known, other, 0, 0, is);
            }
            if (is == FORCED_TO_0)
                m->coefficient = 0;
            if (is == FORCED_TO_1)
                remove_factor(m, i);
            any |= is != FREE;
        }
    }
    mdu_work_drop(p->c->work, known.entries);
    return any;
}

static void replace_by(polynomial *p, mdu_bit bit) {
    for (size_t i = 0; i < p->taken_count; i++)
        add_bit(p, p->taken[i], 1, bit);
    p->taken_count = 0;
}

/* For a carry that has not cancelled, or an input. */
static void simplify(polynomial *p, uint32_t gate) {
    if (never_both(p, 2 * gate, MDU_TRUE)) {
        replace_by(p, MDU_FALSE);
    } else if (never_both(p, 2 * gate + 1, MDU_TRUE)) {
        replace_by(p, MDU_TRUE);
    } else if (use_implications(p, gate)) {
        replace_by(p, 2 * gate); /* so that like terms meet */
        take_terms(p, gate);
    }
}

static void substitute(polynomial *p, mdu_gate gate, monomial m) {
    mdu_bit x = gate.in[0], y = gate.in[1], z = gate.in[2];
    switch (gate.kind) {
    case MDU_GATE_RESULT:
        add_bit(p, m, 1, x);
        break;
    case MDU_GATE_SUM:
        for (unsigned i = 0; i < 3; i++)
            add_bit(p, m, 1, gate.in[i]);
        add_bit(p, m, -2, mdu_majority(p->c, x, y, z));
        break;
    case MDU_GATE_MAJORITY:
        for (unsigned i = 0; i < 3; i++)
            add_product(p, m, 1, gate.in[i], gate.in[(i + 1) % 3], MDU_TRUE);
        add_product(p, m, -2, x, y, z);
        break;
    case MDU_GATE_CHOICE:
        add_product(p, m, 1, x, y, MDU_TRUE);
        add_product(p, m, 1, mdu_not(x), z, MDU_TRUE);
        break;
    default: /* the difference depends on an input, or is a constant */
        p->given_up = true;
    }
}

bool mdu_equal_by_algebra(mdu_patterns *patterns, mdu_question *question, const mdu_word *a,
                          const mdu_word *b, unsigned count, uint64_t effort) {
    mdu_circuit *c = patterns->circuit;
    MDU_ASSERT(count >= 1 && count <= MDU_ALGEBRA_BITS);
    mdu_log_begin(&c->work->log, "polynomial of %u bits", count);
    polynomial p = {.patterns = patterns,
                    .c = c,
                    .solver = mdu_solver_new(c, MDU_WHOLE_CIRCUIT, MDU_MANY_QUESTIONS),
                    .stop = mdu_takes_short_cuts(patterns) ? question->goal : MDU_FALSE,
                    .conflicts = MDU_ALGEBRA_CONFLICTS * effort,
                    .terms = mdu_work_take(c->work, sizeof(term), NULL),
                    .mask = UINT64_MAX >> (64 - count),
                    .by_hash = mdu_work_take(c->work, CHAINS * sizeof(uint32_t), NULL),
                    .by_lead = mdu_work_take(c->work, c->count * sizeof(uint32_t), NULL)};
    mdu_solver_require(p.solver, question->care);
    for (unsigned i = 0; i < count; i++) {
        monomial weight = {.coefficient = (uint64_t)1 << i};
        add_bit(&p, weight, 1, mdu_word_bit(a, i));
        add_bit(&p, weight, -1, mdu_word_bit(b, i));
    }
    for (uint32_t number = c->count; number-- && !p.given_up;) {
        mdu_gate gate = c->gates[number];
        take_terms(&p, number);
        if (!p.taken_count)
            continue;
        mdu_work_check_time(c->work);
        if (number && (gate.kind == MDU_GATE_MAJORITY || gate.kind == MDU_GATE_INPUT))
            simplify(&p, number);
        for (size_t i = 0; i < p.taken_count; i++)
            substitute(&p, gate, p.taken[i]);
    }
    mdu_solver_free(p.solver);
    mdu_work_drop(c->work, p.terms);
    mdu_work_drop(c->work, p.taken);
    mdu_work_drop(c->work, p.by_hash);
    mdu_work_drop(c->work, p.by_lead);
    question->needs_algebra_again |= p.given_up && p.hard_questions;
    mdu_log_end(&c->work->log, "%s; at most %lu terms, %u hard questions, %u wrong guesses",
                !p.given_up && !p.count ? "equal" : "open", (unsigned long)p.used, p.hard_questions,
                p.wrong_guesses);
    return !p.given_up && !p.count;
}
