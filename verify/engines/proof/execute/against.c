/* The other routine of a comparison, whose outputs ours must give. */
#include "verify/call/comparison.h"
#include "verify/engines/proof/execute/view.h"

/* Returns whether the outputs' addresses have values. */
static mdu_bit take_answers(mdu_prover *p, const mdu_case *end, const mdu_pairing *against) {
    mdu_view k = {.p = p, .c = &p->circuit, .s = end->returned};
    if (mdu_may_pass_the_limit(p, k.s))
        mdu_give_up(p->work, "the other routine may pass its limit of cycles");
    if (mdu_caller_lowers_r2(p->task))
        mdu_count_register(p, k.s, 2, true);
    mdu_view_read_outputs(&k);
    for (unsigned n = 0; n < MDU_MAX_VARIABLES; n++)
        for (unsigned i = 0; against->compared >> n & 1 && i < MDU_MAX_PLACE_BITS; i++)
            p->answers[n][i] = mdu_choice(k.c, end->question.care,
                                          mdu_word_bit(&p->variables[against->its_output[n]], i),
                                          p->answers[n][i]);
    for (unsigned n = 0; n < MDU_MAX_VARIABLES; n++) {
        const mdu_text_formula *its =
            against->compared >> n & 1 ? p->texts[against->its_output[n]] : NULL;
        if (its)
            p->text_answers[n] = p->text_answers[n] ? mdu_text_choice(k.c, end->question.care, its,
                                                                      p->text_answers[n])
                                                    : its;
    }
    return mdu_not(k.wrong);
}

/* Its returns become the answers. Its other ends stay as cases, since each is a failure. */
void mdu_follow_the_other(mdu_prover *p) {
    const mdu_task *task = p->task;
    mdu_flow *flow = p->flow;
    mdu_word *variables = p->variables;
    size_t cases = p->case_count, allowed = p->allowed_count;
    uint32_t first_gate = p->first_gate;
    p->task = &task->comparison->task;
    p->flow = p->other_flow;
    p->answers = mdu_work_take(p->work, MDU_MAX_VARIABLES * sizeof *p->answers, NULL);
    memset(p->answers, 0, MDU_MAX_VARIABLES * sizeof *p->answers);
    p->variables = mdu_work_take(p->work, MDU_MAX_VARIABLES * sizeof *p->variables, NULL);
    for (unsigned n = 0; n < p->task->contract->input_count; n++)
        p->variables[n] = variables[task->comparison->names->our_input[n]];
    mdu_start_call(p);
    mdu_explore(p);
    mdu_bit faulty = MDU_FALSE;
    for (size_t i = cases, count = p->case_count; i < count; i++) {
        const mdu_case *end = &p->cases[i];
        if (end->returned)
            faulty = mdu_or(&p->circuit, faulty,
                            mdu_and(&p->circuit, end->question.care,
                                    mdu_not(take_answers(p, end, task->comparison->names))));
        else
            p->cases[cases++] = *end;
    }
    p->case_count = cases;
    mdu_add_case(p, p->wanted, faulty);
    p->task = task;
    p->flow = flow;
    p->variables = variables;
    p->allowed_count = allowed;
    p->first_gate = first_gate;
}

/* Either output may be a product, so algebra hears of each pair. */
void mdu_compare_with_answers(mdu_view *k, mdu_question *q) {
    const mdu_prover *p = k->p;
    for (unsigned n = 0; p->answers && n < MDU_MAX_VARIABLES; n++) {
        if (!(p->task->comparison->names->compared >> n & 1))
            continue;
        if (p->texts[n]) { /* there is no answer if the other routine never returns */
            mdu_bit agrees = p->text_answers[n]
                                 ? mdu_texts_equal(k->c, p->texts[n], p->text_answers[n])
                                 : MDU_FALSE;
            k->wrong = mdu_or(k->c, k->wrong, mdu_not(agrees));
            continue;
        }
        mdu_word answer = mdu_word_of(p->answers[n], MDU_MAX_PLACE_BITS, false);
        k->wrong = mdu_or(k->c, k->wrong, mdu_not(mdu_word_equal(k->c, &p->variables[n], &answer)));
        MDU_RESERVE(p->work, q->equations, q->equation_count + 1);
        q->equations[q->equation_count++] = (mdu_equation){p->variables[n], answer};
    }
}
