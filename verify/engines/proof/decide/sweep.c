/*
 * Proves a routine against reference circuits that go through the same steps.
 *
 * The references, and then the goal, are built again gate by gate. A gate that goes like an earlier
 * one in simulation is replaced by it, once the solver has shown them equal; so the routine is
 * merged with the reference, and the goal becomes false. Each such question is asked in a window:
 * the states of the earlier steps are cut off and left free, but for a lemma that has been proved
 * of them. That keeps the question as small as one step.
 *
 * Where a gate cannot be shown equal to a state, it may be assumed to be. Every such assumption is
 * checked on the whole circuit at the end, which is also what finds a rare fault.
 */
#include "verify/engines/proof/decide/forms.h"

/* Steps count from 1. The bits are stored plus 1, so that 0 is for none. */
typedef struct {
    mdu_bit image;       /* of a gate of the old circuit, in the new */
    mdu_bit replacement; /* the rest is of a gate of the new one */
    mdu_bit alike;       /* the one before it with the same signature */
    uint32_t made_in;    /* the step during which it was made */
    uint32_t cut;        /* the step whose state it is, or 0 */
    uint32_t level;      /* 1 more than the latest step whose state it is made from */
} gate_note;

typedef struct window {
    struct sweep *sweep;
    uint32_t step;
    mdu_solver *solver; /* with the states up to this step free; NULL until it is needed */
    mdu_bit lemma;
    mdu_bit violation; /* true where an assumption about this step is false */
} window;

typedef struct sweep {
    mdu_patterns *patterns;
    mdu_circuit *c;
    mdu_question *question;
    uint64_t effort, hard_questions, wrong_guesses;
    bool may_assume;
    bool has_references; /* nothing is assumed of their own gates */
    mdu_solver *whole;   /* for bits that may be constant, or NULL if those need no such help */
    gate_note *notes;
    mdu_table classes; /* by signature: the first gate that had it, and the latest */
    window *windows;
    uint32_t step; /* that is being made, or the last */
} sweep;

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
    MDU_ASSERT(step <= s->step);
    window *w = &s->windows[step];
    if (!w->solver) {
        w->solver = mdu_solver_new(s->c, (mdu_boundary){is_free_in, w}, MDU_MANY_QUESTIONS);
        mdu_solver_require(w->solver, s->question->relaxed);
        mdu_solver_require(w->solver, w[0].lemma);
        mdu_solver_require(w->solver, w[1].lemma);
    }
    return w->solver;
}

static bool is_exhausted(const sweep *s) {
    return s->hard_questions > MDU_SWEEP_HARD_QUESTIONS * s->effort ||
           s->wrong_guesses > MDU_SWEEP_WRONG_GUESSES * s->effort;
}

static bool shown_equal(sweep *s, mdu_bit x, mdu_bit y) {
    gate_note first = *note_of(s, mdu_gate_of(x)), second = *note_of(s, mdu_gate_of(y));
    uint32_t level = first.level > second.level ? first.level : second.level;
    level = second.cut ? second.cut : level ? level : 1;
    /* A reference's step must stay right in its own window, or its lemma would not follow. */
    for (uint32_t back = 1; back <= 1U + s->has_references && back <= level; back++) {
        mdu_solver *solver = solver_of(s, level - back);
        mdu_answer answer = mdu_solve(solver, x, mdu_not(y), MDU_SWEEP_CONFLICTS * s->effort);
        if (answer == MDU_NEVER)
            answer = mdu_solve(solver, mdu_not(x), y, MDU_SWEEP_CONFLICTS * s->effort);
        if (answer == MDU_NEVER) {
            mdu_solver_equate(solver, x, y);
            return true;
        }
        s->hard_questions += answer == MDU_OPEN;
    }
    if (s->whole && mdu_is_constant(y) &&
        mdu_solve(s->whole, x ^ y, MDU_TRUE, MDU_SWEEP_CONSTANT_CONFLICTS * s->effort) ==
            MDU_NEVER) {
        mdu_solver_equate(s->whole, x, y);
        return true;
    }
    s->wrong_guesses++;
    return false;
}

static bool assume_equal(sweep *s, mdu_bit x, mdu_bit y) {
    uint32_t cut = note_of(s, mdu_gate_of(y))->cut;
    unsigned ones = mdu_patterns_count(s->patterns, y);
    unsigned zeros = mdu_patterns_count(s->patterns, mdu_not(y));
    if (!s->may_assume || !s->has_references || !cut ||
        MDU_SWEEP_RARITY * (ones < zeros ? ones : zeros) < ones + zeros)
        return false;
    s->windows[cut].violation = mdu_or(s->c, s->windows[cut].violation, mdu_xor(s->c, x, y));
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
    for (mdu_bit at = latest; at != first && count < MDU_SWEEP_CANDIDATES;) {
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
    mdu_bit plain, candidates[MDU_SWEEP_CANDIDATES];
    uint64_t hash = mdu_patterns_signature(s->patterns, 2 * gate, &plain);
    uint32_t low = (uint32_t)hash, high = (uint32_t)(hash >> 32);
    mdu_bit first = mdu_table_get(&s->classes, low, high, 0);
    mdu_bit latest = mdu_table_get(&s->classes, low, high, 1);
    unsigned count = list_candidates(s, candidates, gate, first, latest);
    for (unsigned i = 0; i < count && !is_exhausted(s); i++)
        if (shown_equal(s, plain, candidates[i]))
            return candidates[i] ^ (plain & 1);
    for (unsigned i = 0; i < count && !is_exhausted(s); i++)
        if (assume_equal(s, plain, candidates[i]))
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
        note_of(s, number)->made_in = s->step;
        mdu_bit replacement = matches ? match(s, number) : 2 * number;
        note_of(s, number)->replacement = replacement + 1;
    }
    return (note_of(s, number)->replacement - 1) ^ (bit & 1);
}

static mdu_bit image_of(sweep *s, mdu_bit bit) {
    MDU_ASSERT(note_of(s, mdu_gate_of(bit))->image);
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
    return mdu_make_gate(s->c, gate.kind, x, y, z);
}

static void rebuild(sweep *s, const mdu_bit *roots, size_t count, bool matches) {
    mdu_list cone = mdu_cone(s->c, roots, count, (mdu_boundary){is_rebuilt, s->windows});
    for (size_t i = 0; i < cone.count; i++) {
        if (note_of(s, cone.items[i])->image)
            continue;
        bool is_opaque = s->c->gates[cone.items[i]].kind == MDU_GATE_RESULT;
        mdu_bit image = replacement_of(s, rebuild_gate(s, cone.items[i]), matches && !is_opaque);
        note_of(s, cone.items[i])->image = image + 1;
    }
    mdu_work_drop(s->c->work, cone.items);
}

/*
 * The routine is merged first. The contract's gates are then put on top of it as they are, so that
 * those drop out which no longer matter, and only the others are merged in turn.
 */
static mdu_bit rebuild_goal(sweep *s) {
    mdu_circuit *c = s->c;
    mdu_bit goal = s->question->goal;
    mdu_list cone = mdu_cone(c, &goal, 1, (mdu_boundary){is_rebuilt, s->windows}), routine = {0};
    for (size_t i = 0; i < cone.count; i++)
        if (cone.items[i] < s->question->end_gate || mdu_gate_arity(&c->gates[cone.items[i]]) < 3)
            mdu_list_add(c->work, &routine, 2 * cone.items[i]);
    rebuild(s, routine.items, routine.count, true);
    mdu_bit *plain = mdu_work_take(c->work, (mdu_gate_of(goal) + 1) * sizeof *plain, NULL);
    for (size_t i = 0; i < cone.count; i++) {
        uint32_t number = cone.items[i];
        mdu_gate gate = c->gates[number];
        if (note_of(s, number)->image) {
            uint32_t merged = mdu_gate_of(plain[number] = image_of(s, 2 * number));
            if (!note_of(s, merged)->image)
                note_of(s, merged)->image = 2 * merged + 1;
            continue;
        }
        for (unsigned k = 0; k < 3; k++)
            gate.in[k] = plain[mdu_gate_of(gate.in[k])] ^ (gate.in[k] & 1);
        plain[number] = mdu_make_gate(c, gate.kind, gate.in[0], gate.in[1], gate.in[2]);
    }
    goal = plain[mdu_gate_of(goal)] ^ (goal & 1);
    mdu_work_drop(c->work, plain);
    mdu_work_drop(c->work, cone.items);
    mdu_work_drop(c->work, routine.items);
    rebuild(s, &goal, 1, true);
    return image_of(s, goal);
}

static void rebuild_step(sweep *s, const struct mdu_reference_step *step) {
    window *w = &s->windows[++s->step];
    rebuild(s, step->state.bit, step->state.width, true);
    for (unsigned i = 0; i < step->state.width; i++) {
        uint32_t gate = mdu_gate_of(image_of(s, step->state.bit[i]));
        if (note_of(s, gate)->made_in == s->step && s->c->gates[gate].kind != MDU_GATE_INPUT)
            note_of(s, gate)->cut = s->step;
    }
    rebuild(s, &step->lemma, 1, false);
    mdu_bit lemma = image_of(s, step->lemma);
    if (lemma == MDU_TRUE || is_exhausted(s))
        return;
    mdu_solver *solver = solver_of(s, s->step - 1);
    mdu_answer answer =
        mdu_solve(solver, mdu_not(lemma), MDU_TRUE, MDU_SWEEP_LEMMA_CONFLICTS * s->effort);
    s->hard_questions += answer == MDU_OPEN;
    if (answer == MDU_NEVER)
        mdu_solver_require(solver, w->lemma = lemma);
}

static void rebuild_reference(sweep *s, const mdu_chosen_form *r) {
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

/* Neither the routine's steps nor a reference's are needed to reach those bits. */
static void take_the_known_product(sweep *s) {
    const mdu_question *q = s->question;
    for (unsigned i = 0; q->product && i < mdu_word_length(q->product->result); i++) {
        mdu_bit result = q->product->result->bit[i], own = mdu_word_bit(&q->holds_product, i);
        if (!mdu_is_constant(own))
            note_of(s, mdu_gate_of(own))->image = (result ^ (own & 1)) + 1;
        note_of(s, mdu_gate_of(result))->image = replacement_of(s, result & ~1U, false) + 1;
    }
}

/* One that is false may do no harm, and a later one still lead to a failure. */
static mdu_answer check_assumptions(sweep *s) {
    bool any_open = true, any_false = false;
    for (uint64_t conflicts = MDU_SWEEP_ASSUMPTION_CONFLICTS; any_open; conflicts *= 3) {
        if (conflicts > MDU_SWEEP_CONFLICTS * s->effort)
            return MDU_OPEN;
        any_open = false;
        for (window *w = s->windows; w <= s->windows + s->step; w++) {
            if (w->violation == MDU_FALSE)
                continue;
            mdu_bit violated = mdu_and(s->c, s->question->care, w->violation);
            mdu_answer answer = mdu_patterns_focus(s->patterns, violated, conflicts);
            if (answer == MDU_FOUND && mdu_goal_is_met(s->patterns, s->question))
                return MDU_FOUND;
            w->violation = answer == MDU_OPEN ? w->violation : MDU_FALSE;
            any_open |= answer == MDU_OPEN;
            any_false |= answer == MDU_FOUND;
        }
    }
    return any_false ? MDU_OPEN : MDU_NEVER;
}

/* What is left of the goal: first with all the states free, and then on the whole circuit. */
static mdu_answer settle_goal(sweep *s, mdu_bit goal, bool whole) {
    mdu_circuit *c = s->c;
    mdu_log_begin(&c->work->log, "what is left, %s",
                  whole ? "on the whole circuit" : "with the states free");
    mdu_boundary states = {is_free_in, &s->windows[s->step]};
    mdu_solver *solver = mdu_solver_new(c, whole ? MDU_WHOLE_CIRCUIT : states, MDU_ONE_QUESTION);
    mdu_solver_require(solver, goal);
    mdu_solver_require(solver, s->question->relaxed);
    for (uint32_t step = 1; step <= s->step; step++)
        mdu_solver_require(solver, s->windows[step].lemma);
    if (!whole)
        mdu_solver_require(solver, c->axioms);
    for (uint32_t gate = 1; !whole && gate < c->count; gate++)
        if (c->gates[gate].kind == MDU_GATE_RESULT && note_of(s, gate)->image)
            mdu_solver_equate(solver, 2 * gate, image_of(s, 2 * gate));
    uint64_t conflicts = (s->step || s->question->product) && !s->hard_questions
                             ? MDU_SWEEP_MERGED_CONFLICTS
                             : MDU_SWEEP_CONFLICTS;
    return mdu_log_answer(&c->work->log, mdu_seek_goal(s->patterns, s->question, solver,
                                                       conflicts * s->effort, false));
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

/* Clears `may_assume` if an assumption is what kept it from an answer. */
static mdu_answer sweep_once(sweep *s, const mdu_chosen_form *references, size_t count) {
    mdu_workspace *work = s->c->work;
    size_t windows = 2;
    mdu_log_begin(&work->log, s->may_assume ? "merging, with assumptions" : "merging");
    for (size_t i = 0; i < count; i++) {
        windows += references[i].steps.count;
        /* A quotient's leading zeros follow from all the divisions before it, which no window has.
         */
        if (references[i].operation->kind == MDU_DIGITS && !s->whole) {
            s->whole = mdu_solver_new(s->c, MDU_WHOLE_CIRCUIT, MDU_MANY_QUESTIONS);
            mdu_solver_require(s->whole, s->question->relaxed);
        }
    }
    s->windows = mdu_work_take(work, windows * sizeof *s->windows, NULL);
    for (uint32_t i = 0; i < windows; i++)
        s->windows[i] = (window){.sweep = s, .step = i, .lemma = MDU_TRUE};
    note_of(s, 0)->image = replacement_of(s, MDU_FALSE, true) + 1;
    take_the_known_product(s);
    for (size_t i = 0; i < count; i++)
        rebuild_reference(s, &references[i]);
    s->has_references = true;
    mdu_bit goal = rebuild_goal(s);
    for (uint32_t i = 0; i < windows; i++)
        mdu_solver_free(s->windows[i].solver);
    mdu_solver_free(s->whole);

    MDU_ASSERT(s->step + 2 == windows);
    mdu_log_end(&work->log, "the goal is %s; %lu steps, %llu hard questions, %llu wrong guesses",
                goal == MDU_FALSE ? "false" : "left", (unsigned long)s->step,
                (unsigned long long)s->hard_questions, (unsigned long long)s->wrong_guesses);
    mdu_log_begin(&work->log, "a false assumption");
    mdu_answer answer = mdu_log_answer(&work->log, check_assumptions(s));
    s->may_assume &= answer != MDU_OPEN;
    if (answer == MDU_NEVER)
        note_one_way_branches(s);
    if (answer == MDU_NEVER && goal != MDU_FALSE && !(answer = settle_goal(s, goal, false)))
        answer = settle_goal(s, goal, true);
    mdu_work_drop(work, s->windows);
    mdu_work_drop(work, s->notes);
    mdu_work_drop(work, s->classes.entries);
    return answer;
}

mdu_answer mdu_sweep(mdu_patterns *p, mdu_question *q, uint64_t effort) {
    if (mdu_patterns_focus(p, q->relaxed, MDU_SWEEP_CONFLICTS * effort) != MDU_FOUND)
        return MDU_OPEN;
    mdu_chosen_form *references = NULL;
    size_t count = mdu_choose_forms(p, q, &references);
    const sweep fresh = {.patterns = p, .c = p->circuit, .question = q, .effort = effort};
    sweep s = fresh;
    s.may_assume = true;
    mdu_answer answer = sweep_once(&s, references, count);
    if (!s.may_assume &&
        mdu_patterns_focus(p, q->relaxed, MDU_SWEEP_CONFLICTS * effort) == MDU_FOUND) {
        s = fresh;
        answer = sweep_once(&s, references, count);
    }
    for (size_t i = 0; i < count; i++)
        mdu_work_drop(p->circuit->work, references[i].steps.items);
    mdu_work_drop(p->circuit->work, references);
    return answer;
}
