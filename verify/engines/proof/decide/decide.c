/* Tries the methods in turn, the cheapest first. */
#include "verify/engines/proof/decide/decide.h"

mdu_answer mdu_seek_goal(mdu_patterns *p, const mdu_question *q, mdu_solver *solver,
                         uint64_t conflicts, bool is_exact) {
    mdu_answer answer = mdu_solve(solver, MDU_TRUE, MDU_TRUE, conflicts);
    if (answer == MDU_FOUND) {
        p->focus = q->care;
        mdu_patterns_adopt(p, solver);
        answer = mdu_goal_is_met(p, q) ? MDU_FOUND : MDU_OPEN;
        if (!answer && is_exact)
            mdu_disagree(p->circuit->work, MDU_SOLVER_DISAGREES);
    }
    mdu_solver_free(solver);
    return answer;
}

/* Plain SAT. Without the operations' circuits, what it finds may be no real input. */
static mdu_answer ask(mdu_patterns *p, const mdu_question *q, bool whole, uint64_t conflicts) {
    mdu_circuit *c = p->circuit;
    mdu_log_begin(&c->work->log, whole ? "SAT" : "SAT without the operations");
    mdu_solver *solver =
        mdu_solver_new(c, whole ? MDU_WHOLE_CIRCUIT : mdu_without_operations(c), MDU_ONE_QUESTION);
    mdu_solver_require(solver, q->goal);
    mdu_solver_require(solver, q->facts);
    if (!whole)
        mdu_solver_require(solver, c->axioms);
    return mdu_log_answer(&c->work->log, mdu_seek_goal(p, q, solver, conflicts, whole));
}

static mdu_answer try_algebra(mdu_patterns *p, mdu_question *q, uint64_t effort) {
    bool learnt = false;
    q->needs_algebra_again = false;
    for (size_t i = 0; i < q->equation_count; i++)
        learnt |=
            mdu_learn_equality(p, q, &q->equations[i].plain, &q->equations[i].product, effort);
    mdu_answer answer = learnt ? ask(p, q, false, MDU_THOROUGH_CONFLICTS) : MDU_OPEN;
    if (!answer && mdu_takes_short_cuts(p) && mdu_goal_is_met(p, q))
        return MDU_FOUND;
    return !answer && mdu_learn_inner_products(p, q, effort)
               ? ask(p, q, false, MDU_THOROUGH_CONFLICTS)
               : answer;
}

static mdu_answer simulate(mdu_patterns *p, mdu_question *q, uint64_t effort) {
    (void)effort;
    return mdu_goal_is_met(p, q) ? MDU_FOUND : MDU_OPEN;
}

static mdu_answer try_every_input(mdu_patterns *p, mdu_question *q, uint64_t effort) {
    return mdu_patterns_focus(p, q->goal, MDU_THOROUGH_CONFLICTS * effort);
}

static mdu_answer attempt(const char *name, mdu_method *method, mdu_patterns *p, mdu_question *q,
                          uint64_t effort) {
    mdu_log *log = &p->circuit->work->log;
    mdu_log_begin(log, "%s", name);
    return mdu_log_answer(log, method(p, q, effort));
}

mdu_answer mdu_decide(mdu_patterns *p, mdu_question *q, uint64_t effort) {
    mdu_log *log = &p->circuit->work->log;
    MDU_ASSERT(effort);
    if (q->goal == MDU_FALSE)
        return MDU_NEVER;
    mdu_log_begin(log, "inputs of the case");
    mdu_answer has_inputs = mdu_patterns_focus(p, q->care, MDU_QUICK_CONFLICTS * effort);
    if (mdu_log_answer(log, has_inputs) == MDU_NEVER)
        return MDU_NEVER;
    mdu_answer answer = MDU_OPEN;
    if (mdu_takes_short_cuts(p) && !(answer = attempt("simulation", simulate, p, q, effort)))
        answer = ask(p, q, false, MDU_QUICK_CONFLICTS * effort);
    if (!answer && has_inputs && effort <= MDU_ALGEBRA_MAX_EFFORT)
        answer = attempt("estimates", mdu_try_estimates, p, q, effort);
    if (!answer && has_inputs && effort <= MDU_ALGEBRA_MAX_EFFORT &&
        (effort == 1 || q->needs_algebra_again))
        answer = attempt("algebra", try_algebra, p, q, effort);
    if (!answer && mdu_patterns_can_try_all(p, q->goal, MDU_THOROUGH_CONFLICTS * effort))
        answer = attempt("every input", try_every_input, p, q, effort);
    /* Algebra settles most products that are right, so this one is likely to have a fault. */
    bool is_likely_wrong = has_inputs && q->equation_count;
    if (!answer && is_likely_wrong)
        answer = attempt("rare paths", mdu_try_rare_paths, p, q, effort);
    if (!answer && effort <= MDU_SWEEP_MAX_EFFORT)
        answer = attempt("sweep", mdu_sweep, p, q, effort);
    if (!answer && has_inputs && !is_likely_wrong)
        answer = attempt("rare paths", mdu_try_rare_paths, p, q, effort);
    if (!answer)
        answer = ask(p, q, true, MDU_THOROUGH_CONFLICTS * effort);
    MDU_ASSERT(answer != MDU_FOUND || mdu_goal_is_met(p, q));
    return answer;
}
