#include "verify/engines/proof/decide/forms.h"

static mdu_table signatures_of_the_routine(mdu_patterns *p, const mdu_question *q) {
    mdu_table signatures = {0};
    for (uint32_t gate = q->first_gate; gate < q->end_gate; gate++)
        mdu_patterns_note(p, &signatures, 2 * gate);
    return signatures;
}

/* Of some bits, those that go like a gate of the routine. */
typedef struct {
    size_t alike, bits;
} share;

static bool is_more_alike(share a, share b) {
    return a.alike * b.bits > b.alike * a.bits;
}

static bool moves(mdu_patterns *p, mdu_bit bit) {
    return mdu_patterns_count(p, bit) && mdu_patterns_count(p, mdu_not(bit));
}

static void count_likeness(share *likeness, mdu_patterns *p, const mdu_table *signatures,
                           const mdu_word *word) {
    for (unsigned k = 0; k < mdu_word_length(word); k++, likeness->bits++)
        likeness->alike += mdu_patterns_recall(p, signatures, word->bit[k], NULL);
}

static share likeness_of(mdu_patterns *p, const mdu_table *signatures, mdu_chosen_form *r,
                         unsigned form) {
    share likeness = {0};
    mdu_reference(p->circuit, r->result, r->operation, form, &r->steps);
    for (size_t i = 0; i < r->steps.count; i++)
        count_likeness(&likeness, p, signatures, &r->steps.items[i].state);
    r->steps.count = 0;
    return likeness;
}

static size_t count_matches(mdu_patterns *p, const mdu_table *signatures, mdu_chosen_form *r,
                            unsigned form) {
    return likeness_of(p, signatures, r, form).alike;
}

/* These forms differ much in length, so it is the share that counts. */
static unsigned closest_digits(mdu_patterns *p, const mdu_table *signatures, mdu_chosen_form *r) {
    unsigned best = 0;
    share most = likeness_of(p, signatures, r, 0);
    for (unsigned form = 1; form < mdu_reference_forms(r->operation); form++) {
        share likeness = likeness_of(p, signatures, r, form);
        if (is_more_alike(likeness, most)) {
            best = form;
            most = likeness;
        }
    }
    return best;
}

static unsigned closest_product(mdu_patterns *p, const mdu_table *signatures, mdu_chosen_form *r) {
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
 * The fewest steps that are shown to do throughout the relaxed care. A routine that restores has
 * the states of both algorithms among its gates, so the other one needs a clear lead.
 */
static unsigned closest_division(mdu_patterns *p, const mdu_question *q,
                                 const mdu_table *signatures, mdu_chosen_form *r) {
    mdu_solver *solver = mdu_solver_new(p->circuit, MDU_WHOLE_CIRCUIT, MDU_MANY_QUESTIONS);
    unsigned form = mdu_reference_forms(r->operation);
    bool applies = false;
    while (form && !applies) {
        form -= 2;
        mdu_bit fails = mdu_not(mdu_reference_applies(p->circuit, r->operation, form + 1));
        applies = !mdu_patterns_count(p, fails) &&
                  mdu_solve(solver, q->relaxed, fails, MDU_SWEEP_CONFLICTS) == MDU_NEVER;
    }
    mdu_solver_free(solver);
    return form + (applies && 4 * count_matches(p, signatures, r, form) <
                                  3 * count_matches(p, signatures, r, form + 1));
}

static void choose_form(mdu_patterns *p, const mdu_question *q, mdu_chosen_form *r) {
    static const char *const kinds[] = {[MDU_PRODUCT] = "product",
                                        [MDU_DIVISION] = "division",
                                        [MDU_ROOT] = "root",
                                        [MDU_DIGITS] = "number's digits"};
    mdu_log *log = &p->circuit->work->log;
    unsigned form = 0;
    mdu_log_begin(log, "reference for a %s", kinds[r->operation->kind]);
    if (mdu_reference_forms(r->operation) > 1) {
        mdu_table signatures = signatures_of_the_routine(p, q);
        form = r->operation->kind == MDU_PRODUCT  ? closest_product(p, &signatures, r)
               : r->operation->kind == MDU_DIGITS ? closest_digits(p, &signatures, r)
                                                  : closest_division(p, q, &signatures, r);
        mdu_work_drop(p->circuit->work, signatures.entries);
    }
    mdu_reference(p->circuit, r->result, r->operation, form, &r->steps);
    mdu_log_end(log, "form %u", form);
}

/* The operations on inputs that the goal rests on, in the order in which they were made. */
static mdu_list operations_behind(mdu_circuit *c, mdu_bit goal) {
    mdu_list cone = mdu_cone(c, &goal, 1, MDU_WHOLE_CIRCUIT), numbers = {0};
    for (size_t i = 0; i < cone.count; i++) {
        mdu_gate gate = c->gates[cone.items[i]];
        if (gate.kind == MDU_GATE_RESULT && c->operations[gate.in[1]]->uses & MDU_OF_INPUTS &&
            (!numbers.count || numbers.items[numbers.count - 1] != gate.in[1]))
            mdu_list_add(c->work, &numbers, gate.in[1]);
    }
    mdu_work_drop(c->work, cone.items);
    return numbers;
}

size_t mdu_choose_forms(mdu_patterns *p, const mdu_question *q, mdu_chosen_form **references) {
    mdu_circuit *c = p->circuit;
    mdu_list numbers = operations_behind(c, q->goal);
    size_t count = 0;
    MDU_RESERVE(c->work, *references, numbers.count);
    for (size_t i = 0; i < numbers.count; i++) {
        if (c->operations[numbers.items[i]] == q->product)
            continue;
        (*references)[count].operation = c->operations[numbers.items[i]];
        choose_form(p, q, &(*references)[count++]);
    }
    mdu_work_drop(c->work, numbers.items);
    return count;
}

/* Of the operations' results behind the goal; or if there are none, of all the contract's gates. */
static share likeness_of_goal(mdu_patterns *p, const mdu_question *q, const mdu_table *signatures,
                              mdu_bit goal) {
    mdu_circuit *c = p->circuit;
    share likeness = {0};
    mdu_list numbers = operations_behind(c, goal), cone = mdu_cone(c, &goal, 1, MDU_WHOLE_CIRCUIT);
    for (size_t k = 0; k < 2 * numbers.count; k++)
        count_likeness(&likeness, p, signatures,
                       &c->operations[numbers.items[k / 2]]->result[k % 2]);
    for (size_t k = cone.count; !numbers.count && k-- && cone.items[k] >= q->end_gate;
         likeness.bits++)
        likeness.alike += moves(p, 2 * cone.items[k]) &&
                          mdu_patterns_recall(p, signatures, 2 * cone.items[k], NULL);
    mdu_work_drop(c->work, numbers.items);
    mdu_work_drop(c->work, cone.items);
    return likeness;
}

bool mdu_is_closer_goal(mdu_patterns *p, const mdu_question *q, mdu_bit goal, mdu_bit other) {
    mdu_table signatures = signatures_of_the_routine(p, q);
    share first = likeness_of_goal(p, q, &signatures, goal),
          second = likeness_of_goal(p, q, &signatures, other);
    mdu_work_drop(p->circuit->work, signatures.entries);
    return is_more_alike(first, second);
}

static unsigned further_bits_of(mdu_patterns *p, const mdu_table *signatures,
                                mdu_operation longer) {
    unsigned places = longer.kind == MDU_ROOT ? 2 * MDU_FURTHER_BITS : MDU_FURTHER_BITS, count = 0;
    if ((longer.kind != MDU_ROOT && longer.kind != MDU_DIVISION) ||
        longer.operand[0].width + places > MDU_MAX_OPERAND_BITS)
        return 0;
    longer.operand[0] = mdu_word_shifted(&longer.operand[0], places);
    mdu_reference(p->circuit, longer.result, &longer, 0, NULL);
    for (; count < MDU_FURTHER_BITS; count++) {
        mdu_bit bit = mdu_word_bit(&longer.result[0], MDU_FURTHER_BITS - 1 - count);
        if (!moves(p, bit) || !mdu_patterns_recall(p, signatures, bit, NULL))
            break;
    }
    return count;
}

unsigned mdu_count_further_bits(mdu_patterns *p, const mdu_question *q, mdu_bit goal) {
    mdu_circuit *c = p->circuit;
    mdu_table signatures = signatures_of_the_routine(p, q);
    mdu_list numbers = operations_behind(c, goal);
    unsigned most = 0;
    for (size_t i = 0; i < numbers.count; i++) {
        unsigned count = further_bits_of(p, &signatures, *c->operations[numbers.items[i]]);
        most = count > most ? count : most;
    }
    mdu_work_drop(c->work, numbers.items);
    mdu_work_drop(c->work, signatures.entries);
    return most;
}
