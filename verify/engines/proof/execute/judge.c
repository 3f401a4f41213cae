/* Holds a return to the contract, as engines/scalar/scalar.c does. */
#include "verify/engines/proof/decide/forms.h"
#include "verify/engines/proof/execute/view.h"

static mdu_bit is_allowed(mdu_view *k, uint32_t address) {
    mdu_word at = mdu_word_number(address), mask = mdu_word_number(k->p->task->layout.address_mask);
    mdu_bit allowed = MDU_FALSE;
    for (size_t i = 0; i < k->p->allowed_count && allowed != MDU_TRUE; i++) {
        mdu_word offset = mdu_word_subtract(k->c, &at, &k->p->allowed[i].first);
        offset = mdu_word_bitwise(k->c, mdu_and, &offset, &mask);
        allowed = mdu_or(k->c, allowed, mdu_word_less(k->c, &offset, &k->p->allowed[i].count));
    }
    return allowed;
}

static void list_byte(mdu_prover *p, mdu_list *list, mdu_byte byte) {
    for (unsigned i = 0; i < 8; i++)
        mdu_list_add(p->work, list, byte.bit[i]);
}

/* What the methods and the check against the scalar engine need to know of a return. */
static void list_the_results(mdu_prover *p, mdu_case *end) {
    const mdu_contract *contract = p->task->contract;
    for (unsigned cell = 0; cell < MDU_CELL_D; cell++)
        list_byte(p, &end->question.final_bytes, end->returned->is.cell[cell]);
    for (size_t i = 0; i < end->returned->stored; i++)
        list_byte(p, &end->question.final_bytes, end->returned->memory[i].value);
    for (unsigned n = contract->input_count; n < mdu_cycles_variable(contract); n++)
        for (unsigned i = 0; i < contract->variables[n].bits; i++)
            mdu_list_add(p->work, &end->outputs, mdu_word_bit(&p->variables[n], i));
    size_t size = (end->question.output_count = contract->output_count) * sizeof(mdu_word);
    end->question.outputs = mdu_work_take(p->work, size, NULL);
    memcpy(end->question.outputs, p->variables + contract->input_count, size);
}

/* Whether a line does not hold, or has no value. */
static mdu_bit breaks_a_line(mdu_prover *p, const mdu_state *s, mdu_question *q) {
    mdu_circuit *c = &p->circuit;
    mdu_bit wrong = MDU_FALSE;
    for (const mdu_clause *expect = p->task->contract->expects; expect; expect = expect->next) {
        mdu_formula holds = mdu_formula_of(p, expect, &expect->expr, s, q);
        wrong = mdu_or(c, mdu_or(c, wrong, holds.fault), mdu_not(mdu_word_nonzero(c, &holds.word)));
    }
    return wrong;
}

/* The same, with the floats' operations in the form that is closer to the routine's. */
static mdu_bit breaks_in_the_closer_form(mdu_prover *p, mdu_case *end) {
    mdu_question *q = &end->question;
    p->forms.is_late = p->forms.is_asked = false;
    p->forms.further_bits = 0;
    mdu_bit early = breaks_a_line(p, end->returned, q);
    if (!p->forms.is_asked ||
        mdu_patterns_focus(&p->patterns, q->care, MDU_QUICK_CONFLICTS) != MDU_FOUND)
        return early;
    p->forms.is_late = true;
    mdu_bit late = breaks_a_line(p, end->returned, q);
    p->forms.is_late = mdu_is_closer_goal(&p->patterns, q, late, early);
    mdu_bit closer = p->forms.is_late ? late : early;
    p->forms.further_bits = mdu_count_further_bits(&p->patterns, q, closer);
    return p->forms.further_bits ? breaks_a_line(p, end->returned, q) : closer;
}

void mdu_try_the_contract(mdu_prover *p, mdu_state *s) {
    const mdu_contract *contract = p->task->contract;
    for (unsigned n = contract->input_count;
         n < mdu_cycles_variable(contract) + contract->reads_cycles; n++) {
        p->variables[n] = mdu_word_number(0);
        p->texts[n] = mdu_text_new(p->work);
    }
    breaks_a_line(p, s, NULL);
}

void mdu_judge_return(mdu_prover *p, mdu_case *end) {
    const mdu_contract *contract = p->task->contract;
    mdu_view k = {.p = p, .c = &p->circuit, .s = end->returned};
    mdu_question *q = &end->question;
    MDU_ASSERT(end->returned && end->returned->inside);
    size_t allowed_at_start = p->allowed_count;
    if (mdu_caller_lowers_r2(p->task))
        mdu_count_register(p, k.s, 2, true);
    mdu_view_read_outputs(&k);
    list_the_results(p, end);
    mdu_compare_with_answers(&k, q);
    if (contract->reads_cycles)
        p->variables[mdu_cycles_variable(contract)] = mdu_cycles_of(p, end);
    k.wrong = mdu_or(k.c, k.wrong, breaks_in_the_closer_form(p, end));
    for (size_t n = 0; n < p->kept_count; n++) {
        const struct mdu_kept_byte *kept = &p->kept[n];
        mdu_byte now = mdu_view_get(&k, kept->clause, &kept->spot);
        for (unsigned i = 0; i < 8; i++)
            k.wrong = mdu_or(k.c, k.wrong, mdu_xor(k.c, now.bit[i], kept->value.bit[i]));
    }
    for (size_t i = 0; contract->writes_line && i < k.s->stored; i++) {
        mdu_bit stray = mdu_not(is_allowed(&k, k.s->memory[i].address));
        k.wrong = mdu_or(k.c, k.wrong, mdu_and(k.c, k.s->memory[i].by_routine, stray));
    }
    p->allowed_count = allowed_at_start;
    q->goal = mdu_and(k.c, q->care, k.wrong);
    q->relaxed =
        mdu_and(k.c, p->wanted, mdu_path_bit(&p->paths, mdu_path_relaxed(&p->paths, k.s->path)));
}
