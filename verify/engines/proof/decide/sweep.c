/*
 * Proves a routine against reference circuits that go through the same steps.
 *
 * The references, and then the goal, are built again gate by gate. A gate that goes like an earlier
 * one in simulation is replaced by it, once the solver has shown them equal; so the routine melts
 * into the reference, and the goal becomes false. Each such question is asked in a window: the
 * states of the earlier steps are cut off and left free, but for a lemma that has been proved of
 * them. That keeps the question as small as one step.
 *
 * Where a gate cannot be shown equal to a state, it may be replaced on credit. The debts are
 * settled on the whole circuit afterwards, which is also what finds a rare fault.
 */
#include "verify/engines/proof/decide/decide.h"

enum {
    CONFLICTS = 3000,
    LEMMA_CONFLICTS = 20000,
    FIRST_DEBT_CONFLICTS = 300,
    CANDIDATES = 6,
    MELTED_CONFLICTS = 30000, /* for what is left of the goal, if no question was too hard */
    RARE = 32,                /* bits that seldom move go alike by chance, so they get no credit */
    /* A sweep ends after this many failures for each unit of effort. */
    HARD_QUESTIONS = 8,
    WRONG_GUESSES = 4000
};

/* Steps count from 1. The bits are stored plus 1, so that 0 is for none. */
typedef struct {
    mdu_bit image;       /* of a gate of the old circuit, in the new */
    mdu_bit replacement; /* the rest is of a gate of the new one */
    mdu_bit alike;       /* the one before it with the same signature */
    uint32_t born;       /* the step during which it was made */
    uint32_t cut;        /* the step whose state it is, or 0 */
    uint32_t level;      /* 1 more than the latest step whose state it is made from */
} gate_note;

typedef struct window {
    struct sweep *sweep;
    uint32_t step;
    mdu_solver *solver; /* with the states up to this step free; NULL until it is needed */
    mdu_bit lemma, debt;
} window;

typedef struct sweep {
    mdu_patterns *patterns;
    mdu_circuit *c;
    mdu_question *question;
    uint64_t effort, hard_questions, wrong_guesses;
    bool on_credit, has_references; /* their own gates get no credit */
    gate_note *notes;
    mdu_table classes; /* by signature: the first gate that had it, and the latest */
    window *windows;
    uint32_t step; /* that is being made, or the last */
} sweep;

/* The reference that is used for an operation. */
typedef struct {
    const mdu_operation *operation;
    mdu_word result[2];
    mdu_reference_steps steps;
} reference;

static gate_note *note_of(sweep *s, uint32_t gate) {
    MDU_RESERVE(s->c->work, s->notes, s->c->count);
    return &s->notes[gate];
}

static bool is_free_in(const void *context, uint32_t gate) {
    const window *w = context;
    uint32_t cut = note_of(w->sweep, gate)->cut;
    return (cut && cut <= w->step) || w->sweep->c->gates[gate].kind == MDU_GATE_RESULT;
}

static mdu_solver *solver_of(sweep *s, uint32_t step) {
    window *w = &s->windows[step];
    if (!w->solver) {
        w->solver = mdu_solver_new(s->c, (mdu_horizon){is_free_in, w}, MDU_MANY_QUESTIONS);
        mdu_solver_require(w->solver, s->question->outline);
        mdu_solver_require(w->solver, w[0].lemma);
        mdu_solver_require(w->solver, w[1].lemma);
    }
    return w->solver;
}

static bool is_exhausted(const sweep *s) {
    return s->hard_questions > HARD_QUESTIONS * s->effort ||
           s->wrong_guesses > WRONG_GUESSES * s->effort;
}

static bool shown_equal(sweep *s, mdu_bit x, mdu_bit y) {
    gate_note first = *note_of(s, mdu_gate_of(x)), second = *note_of(s, mdu_gate_of(y));
    uint32_t level = first.level > second.level ? first.level : second.level;
    level = second.cut ? second.cut : level ? level : 1;
    for (uint32_t back = 1; back <= 2 && back <= level; back++) {
        mdu_solver *solver = solver_of(s, level - back);
        mdu_answer answer = mdu_solve(solver, x, mdu_not(y), CONFLICTS * s->effort);
        if (answer == MDU_NEVER)
            answer = mdu_solve(solver, mdu_not(x), y, CONFLICTS * s->effort);
        if (answer == MDU_NEVER) {
            mdu_solver_equate(solver, x, y);
            return true;
        }
        s->hard_questions += answer == MDU_OPEN;
    }
    s->wrong_guesses++;
    return false;
}

static bool gets_credit(sweep *s, mdu_bit x, mdu_bit y) {
    uint32_t cut = note_of(s, mdu_gate_of(y))->cut;
    unsigned ones = mdu_patterns_count(s->patterns, y);
    unsigned zeros = mdu_patterns_count(s->patterns, mdu_not(y));
    if (!s->on_credit || !s->has_references || !cut ||
        RARE * (ones < zeros ? ones : zeros) < ones + zeros)
        return false;
    s->windows[cut].debt = mdu_or(s->c, s->windows[cut].debt, mdu_xor(s->c, x, y));
    return true;
}

/*
 * Lists what a new gate may be equal to. Many bits that seldom move go alike, so beside the first
 * and the latest of those, only the states of the gate's own step count, or of the one before.
 */
static unsigned list_candidates(sweep *s, mdu_bit *list, uint32_t gate, mdu_bit first,
                                mdu_bit latest) {
    uint32_t step = note_of(s, gate)->level ? note_of(s, gate)->level : 1;
    unsigned count = 0;
    if (first)
        list[count++] = first - 1;
    for (mdu_bit at = latest; at != first && count < CANDIDATES;) {
        const gate_note *note = note_of(s, mdu_gate_of(at - 1));
        if (at == latest ||
            (s->has_references && note->cut && note->cut <= step && note->cut + 1 >= step))
            list[count++] = at - 1;
        at = note->alike;
    }
    return count;
}

/* An earlier bit that is equal to a new gate, or else the gate. */
static mdu_bit match(sweep *s, uint32_t gate) {
    mdu_bit plain, candidates[CANDIDATES];
    uint64_t hash = mdu_patterns_signature(s->patterns, 2 * gate, &plain);
    uint32_t low = (uint32_t)hash, high = (uint32_t)(hash >> 32);
    mdu_bit first = mdu_table_get(&s->classes, low, high, 0);
    mdu_bit latest = mdu_table_get(&s->classes, low, high, 1);
    unsigned count = list_candidates(s, candidates, gate, first, latest);
    for (unsigned i = 0; i < count && !is_exhausted(s); i++)
        if (shown_equal(s, plain, candidates[i]))
            return candidates[i] ^ (plain & 1);
    for (unsigned i = 0; i < count && !is_exhausted(s); i++)
        if (gets_credit(s, plain, candidates[i]))
            return candidates[i] ^ (plain & 1);
    note_of(s, gate)->alike = latest;
    for (uint32_t slot = first != 0; slot < 2; slot++)
        mdu_table_put(s->c->work, &s->classes, low, high, slot, plain + 1);
    return 2 * gate;
}

static mdu_bit replacement_of(sweep *s, mdu_bit bit, bool matches) {
    uint32_t number = mdu_gate_of(bit), level = 0;
    if (!note_of(s, number)->replacement) {
        mdu_gate gate = s->c->gates[number];
        for (unsigned i = 0; i < mdu_gate_arity(&gate); i++) {
            const gate_note *operand = note_of(s, mdu_gate_of(gate.in[i]));
            uint32_t its_level = operand->cut ? operand->cut + 1 : operand->level;
            level = its_level > level ? its_level : level;
        }
        note_of(s, number)->level = level;
        note_of(s, number)->born = s->step;
        mdu_bit replacement = matches ? match(s, number) : 2 * number;
        note_of(s, number)->replacement = replacement + 1;
    }
    return (note_of(s, number)->replacement - 1) ^ (bit & 1);
}

static mdu_bit image_of(sweep *s, mdu_bit bit) {
    return (note_of(s, mdu_gate_of(bit))->image - 1) ^ (bit & 1);
}

/* No routine goes through the steps of an operation on its own outputs. */
static bool stays_as_it_is(const mdu_circuit *c, const mdu_gate *gate) {
    return gate->kind == MDU_GATE_INPUT ||
           (gate->kind == MDU_GATE_RESULT && c->operations[gate->in[1]]->uses == MDU_OF_OUTPUTS);
}

static bool is_rebuilt(const void *context, uint32_t gate) {
    sweep *s = ((const window *)context)->sweep;
    return note_of(s, gate)->image || stays_as_it_is(s->c, &s->c->gates[gate]);
}

static mdu_bit rebuild_gate(sweep *s, uint32_t number) {
    mdu_gate gate = s->c->gates[number];
    if (stays_as_it_is(s->c, &gate))
        return 2 * number;
    if (gate.kind == MDU_GATE_RESULT)
        return image_of(s, gate.in[0]);
    mdu_bit x = image_of(s, gate.in[0]), y = image_of(s, gate.in[1]), z = image_of(s, gate.in[2]);
    return gate.kind == MDU_GATE_SUM      ? mdu_sum(s->c, x, y, z)
           : gate.kind == MDU_GATE_CHOICE ? mdu_choice(s->c, x, y, z)
                                          : mdu_majority(s->c, x, y, z);
}

static void rebuild(sweep *s, const mdu_bit *roots, size_t count, bool matches) {
    mdu_list cone = mdu_cone(s->c, roots, count, (mdu_horizon){is_rebuilt, s->windows});
    for (size_t i = 0; i < cone.count; i++) {
        if (note_of(s, cone.items[i])->image)
            continue;
        bool is_opaque = s->c->gates[cone.items[i]].kind == MDU_GATE_RESULT;
        mdu_bit image = replacement_of(s, rebuild_gate(s, cone.items[i]), matches && !is_opaque);
        note_of(s, cone.items[i])->image = image + 1;
    }
    mdu_work_drop(s->c->work, cone.items);
}

static void rebuild_step(sweep *s, const struct mdu_reference_step *step) {
    window *w = &s->windows[++s->step];
    rebuild(s, step->state.bit, step->state.width, true);
    for (unsigned i = 0; i < step->state.width; i++) {
        uint32_t gate = mdu_gate_of(image_of(s, step->state.bit[i]));
        if (note_of(s, gate)->born == s->step && s->c->gates[gate].kind != MDU_GATE_INPUT)
            note_of(s, gate)->cut = s->step;
    }
    rebuild(s, &step->lemma, 1, false);
    mdu_bit lemma = image_of(s, step->lemma);
    if (lemma == MDU_TRUE || is_exhausted(s))
        return;
    mdu_solver *solver = solver_of(s, s->step - 1);
    mdu_answer answer = mdu_solve(solver, mdu_not(lemma), MDU_TRUE, LEMMA_CONFLICTS * s->effort);
    s->hard_questions += answer == MDU_OPEN;
    if (answer == MDU_NEVER)
        mdu_solver_require(solver, w->lemma = lemma);
}

static void rebuild_reference(sweep *s, const reference *r) {
    for (unsigned i = 0; i < 2; i++)
        rebuild(s, r->operation->operand[i].bit, r->operation->operand[i].width, true);
    for (size_t i = 0; i < r->steps.count; i++)
        rebuild_step(s, &r->steps.items[i]);
    for (unsigned i = 0; i < 2; i++) {
        const mdu_word *result = &r->operation->result[i];
        rebuild(s, r->result[i].bit, r->result[i].width, true);
        for (unsigned k = 0; k < result->width; k++) {
            mdu_bit image = image_of(s, mdu_word_bit(&r->result[i], k));
            if (!mdu_is_constant(result->bit[k]))
                note_of(s, mdu_gate_of(result->bit[k]))->image = image + 1;
        }
    }
}

static mdu_answer settle_debts(sweep *s) {
    bool any_open = true;
    for (uint64_t conflicts = FIRST_DEBT_CONFLICTS; any_open; conflicts *= 3) {
        if (conflicts > CONFLICTS * s->effort)
            return MDU_OPEN;
        any_open = false;
        for (window *w = s->windows; w <= s->windows + s->step; w++) {
            if (w->debt == MDU_FALSE)
                continue;
            mdu_bit owed = mdu_and(s->c, s->question->care, w->debt);
            mdu_answer answer = mdu_patterns_focus(s->patterns, owed, conflicts);
            if (answer == MDU_FOUND)
                return mdu_goal_is_met(s->patterns, s->question) ? MDU_FOUND : MDU_OPEN;
            w->debt = answer == MDU_NEVER ? MDU_FALSE : w->debt;
            any_open |= answer == MDU_OPEN;
        }
    }
    return MDU_NEVER;
}

/* What is left of the goal: first with all the states free, and then on the whole circuit. */
static mdu_answer settle_goal(sweep *s, mdu_bit goal, bool whole) {
    mdu_circuit *c = s->c;
    mdu_horizon states = {is_free_in, &s->windows[s->step]};
    mdu_solver *solver = mdu_solver_new(c, whole ? MDU_WHOLE_CIRCUIT : states, MDU_ONE_QUESTION);
    mdu_solver_require(solver, goal);
    mdu_solver_require(solver, s->question->outline);
    for (uint32_t step = 1; step <= s->step; step++)
        mdu_solver_require(solver, s->windows[step].lemma);
    if (!whole)
        mdu_solver_require(solver, c->axioms);
    for (uint32_t gate = 1; !whole && gate < c->count; gate++)
        if (c->gates[gate].kind == MDU_GATE_RESULT && note_of(s, gate)->image)
            mdu_solver_equate(solver, 2 * gate, image_of(s, 2 * gate));
    uint64_t conflicts = s->step && !s->hard_questions ? MELTED_CONFLICTS : CONFLICTS;
    return mdu_seek_goal(s->patterns, s->question, solver, conflicts * s->effort);
}

/* Without these, the solver may never see that the longest path cannot be taken. */
static void note_one_way_branches(sweep *s) {
    for (size_t i = 0; i < s->c->tests.count; i++) {
        mdu_bit test = s->c->tests.items[i];
        if (note_of(s, mdu_gate_of(test))->image && mdu_is_constant(image_of(s, test)))
            s->question->facts =
                mdu_and(s->c, s->question->facts, test ^ mdu_not(image_of(s, test)));
    }
}

/* Clears `on_credit` if a debt is what kept it from an answer. */
static mdu_answer sweep_once(sweep *s, const reference *references, size_t count) {
    mdu_workspace *work = s->c->work;
    size_t windows = 2;
    for (size_t i = 0; i < count; i++)
        windows += references[i].steps.count;
    s->windows = mdu_work_take(work, windows * sizeof *s->windows, NULL);
    for (uint32_t i = 0; i < windows; i++)
        s->windows[i] = (window){.sweep = s, .step = i, .lemma = MDU_TRUE};
    note_of(s, 0)->image = replacement_of(s, MDU_FALSE, true) + 1;
    for (size_t i = 0; i < count; i++)
        rebuild_reference(s, &references[i]);
    s->has_references = true;
    rebuild(s, &s->question->goal, 1, true);
    for (uint32_t i = 0; i < windows; i++)
        mdu_solver_free(s->windows[i].solver);

    mdu_bit goal = image_of(s, s->question->goal);
    mdu_answer answer = settle_debts(s);
    s->on_credit &= answer != MDU_OPEN;
    if (answer == MDU_NEVER)
        note_one_way_branches(s);
    if (answer == MDU_NEVER && goal != MDU_FALSE && !(answer = settle_goal(s, goal, false)))
        answer = settle_goal(s, goal, true);
    mdu_work_drop(work, s->windows);
    mdu_work_drop(work, s->notes);
    mdu_work_drop(work, s->classes.entries);
    return answer;
}

static mdu_table signatures_of_the_routine(mdu_patterns *p, const mdu_question *q) {
    mdu_table signatures = {0};
    for (uint32_t gate = q->first_gate; gate < q->end_gate; gate++) {
        mdu_bit plain;
        uint64_t hash = mdu_patterns_signature(p, 2 * gate, &plain);
        mdu_table_put(p->circuit->work, &signatures, (uint32_t)hash, (uint32_t)(hash >> 32), 0, 1);
    }
    return signatures;
}

/* How many bits of a form's states go like some gate of the routine. */
static size_t count_matches(mdu_patterns *p, const mdu_table *signatures, reference *r,
                            unsigned form) {
    size_t matches = 0;
    mdu_reference(p->circuit, r->result, r->operation, form, &r->steps);
    for (size_t i = 0; i < r->steps.count; i++) {
        const mdu_word *state = &r->steps.items[i].state;
        for (unsigned k = 0; k < mdu_word_length(state); k++) {
            mdu_bit plain;
            uint64_t hash = mdu_patterns_signature(p, state->bit[k], &plain);
            matches += mdu_table_get(signatures, (uint32_t)hash, (uint32_t)(hash >> 32), 0);
        }
    }
    r->steps.count = 0;
    return matches;
}

static unsigned closest_product(mdu_patterns *p, const mdu_table *signatures, reference *r) {
    unsigned best = 0;
    size_t most = 0;
    for (unsigned form = 1; form < mdu_reference_forms(r->operation); form++) {
        size_t matches = count_matches(p, signatures, r, form);
        best = matches > most ? form : best;
        most = matches > most ? matches : most;
    }
    return best;
}

/*
 * The fewest steps that are shown to do throughout the outline. A routine that restores has the
 * states of both manners among its gates, so the other manner needs a clear lead.
 */
static unsigned closest_division(mdu_patterns *p, const mdu_question *q,
                                 const mdu_table *signatures, reference *r) {
    mdu_solver *solver = mdu_solver_new(p->circuit, MDU_WHOLE_CIRCUIT, MDU_MANY_QUESTIONS);
    unsigned form = mdu_reference_forms(r->operation);
    bool applies = false;
    while (form && !applies) {
        form -= 2;
        mdu_bit fails = mdu_not(mdu_reference_applies(p->circuit, r->operation, form + 1));
        applies = !mdu_patterns_count(p, fails) &&
                  mdu_solve(solver, q->outline, fails, CONFLICTS) == MDU_NEVER;
    }
    mdu_solver_free(solver);
    return form + (applies && 4 * count_matches(p, signatures, r, form) <
                                  3 * count_matches(p, signatures, r, form + 1));
}

static void choose_form(mdu_patterns *p, const mdu_question *q, reference *r) {
    unsigned form = 0;
    if (mdu_reference_forms(r->operation) > 1) {
        mdu_table signatures = signatures_of_the_routine(p, q);
        form = r->operation->kind == MDU_PRODUCT ? closest_product(p, &signatures, r)
                                                 : closest_division(p, q, &signatures, r);
        mdu_work_drop(p->circuit->work, signatures.entries);
    }
    mdu_reference(p->circuit, r->result, r->operation, form, &r->steps);
}

/* For the operations on inputs that the goal rests on, in the order in which they were made. */
static size_t choose_references(mdu_patterns *p, const mdu_question *q, reference **references) {
    mdu_circuit *c = p->circuit;
    mdu_list cone = mdu_cone(c, &q->goal, 1, MDU_WHOLE_CIRCUIT);
    const mdu_operation *last = NULL;
    size_t count = 0;
    for (size_t i = 0; i < cone.count; i++) {
        mdu_gate gate = c->gates[cone.items[i]];
        if (gate.kind != MDU_GATE_RESULT || c->operations[gate.in[1]] == last ||
            !((last = c->operations[gate.in[1]])->uses & MDU_OF_INPUTS))
            continue;
        MDU_RESERVE(c->work, *references, count + 1);
        (*references)[count].operation = last;
        choose_form(p, q, &(*references)[count++]);
    }
    mdu_work_drop(c->work, cone.items);
    return count;
}

mdu_answer mdu_sweep(mdu_patterns *p, mdu_question *q, uint64_t effort) {
    if (mdu_patterns_focus(p, q->outline, CONFLICTS * effort) != MDU_FOUND)
        return MDU_OPEN;
    reference *references = NULL;
    size_t count = choose_references(p, q, &references);
    const sweep fresh = {.patterns = p, .c = p->circuit, .question = q, .effort = effort};
    sweep s = fresh;
    s.on_credit = true;
    mdu_answer answer = sweep_once(&s, references, count);
    if (!s.on_credit && mdu_patterns_focus(p, q->outline, CONFLICTS * effort) == MDU_FOUND) {
        s = fresh;
        answer = sweep_once(&s, references, count);
    }
    for (size_t i = 0; i < count; i++)
        mdu_work_drop(p->circuit->work, references[i].steps.items);
    mdu_work_drop(p->circuit->work, references);
    return answer;
}
