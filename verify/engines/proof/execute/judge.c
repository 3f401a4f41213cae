/* Holds a return to the contract, as engines/scalar/scalar.c does. */
#include "verify/engines/proof/execute/view.h"

static mdu_bit is_allowed(mdu_view *k, uint32_t address) {
    mdu_word at = mdu_word_number(address), mask = mdu_word_number(k->p->task->layout.address_mask);
    mdu_bit allowed = MDU_FALSE;
    for (size_t i = 0; i < k->p->allowed_count && allowed != MDU_TRUE; i++) {
        mdu_word offset = mdu_word_subtract(k->c, &at, &k->p->allowed[i].first);
        mdu_word count = mdu_word_number(k->p->allowed[i].count);
        offset = mdu_word_bitwise(k->c, mdu_and, &offset, &mask);
        allowed = mdu_or(k->c, allowed, mdu_word_less(k->c, &offset, &count));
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
    for (const mdu_clause *expect = contract->expects; expect; expect = expect->next) {
        mdu_word holds = mdu_view_value(&k, expect, &expect->expr, q);
        k.wrong = mdu_or(k.c, k.wrong, mdu_not(mdu_word_nonzero(k.c, &holds)));
    }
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
