/* One proof, from the first pass over the routine to its cycles. */
#include "verify/engines/proof/proof.h"

#include "verify/engines/proof/decide/questions.h"
#include "verify/engines/proof/execute/formula.h"
#include "verify/engines/proof/extremes.h"

#include <stdio.h>
#include <stdlib.h>

/* The loops of such a routine align, normalize or count, and nothing is gained by parting them. */
static bool has_floats_or_digits(const mdu_contract *contract) {
    for (unsigned n = 0; n < mdu_cycles_variable(contract); n++)
        if (contract->variables[n].format.kind == MDU_AS_FLOAT)
            return true;
    return contract->text_count || mdu_picks_digits(contract);
}

static void begin_pass(mdu_prover *p, const mdu_prover *fresh, const mdu_proof_request *request) {
    mdu_work_drop_all(p->work);
    mdu_flow_order(p->flow);
    mdu_flow_order(p->other_flow);
    *p = *fresh;
    mdu_circuit_init(&p->circuit, p->work);
    p->paths.circuit = p->patterns.circuit = &p->circuit;
    p->patterns.lanes = request->without_short_cuts ? MDU_TEST_LANES : MDU_PATTERNS;
    mdu_choose_unknowns(p);
    mdu_start_call(p);
}

/* False if `where` leaves no input. */
static bool follow_the_routine(mdu_prover *p, const mdu_proof_request *request) {
    const mdu_prover fresh = *p;
    p->work->doing = "reading the contract";
    begin_pass(p, &fresh, request);
    mdu_try_the_contract(p, p->waiting[0]);
    p->work->doing = "following the routine's paths";
    p->flow->merges_turns = p->other_flow->merges_turns = has_floats_or_digits(p->task->contract);
    do {
        mdu_log_begin(&p->work->log, "a pass over the paths");
        begin_pass(p, &fresh, request);
        if (mdu_patterns_focus(&p->patterns, p->wanted, MDU_NO_LIMIT) == MDU_NEVER) {
            mdu_log_end(&p->work->log, "no input");
            return false;
        }
        mdu_explore(p);
        if (p->task->comparison && !p->flow->changed)
            mdu_follow_the_other(p);
        mdu_log_end(&p->work->log, "%u points, %u edges, %lu nodes of paths, %lu cases",
                    p->flow->last_point, p->flow->last_edge, (unsigned long)p->paths.count,
                    (unsigned long)p->case_count);
    } while (p->flow->changed || p->other_flow->changed);
    return true;
}

static void judge_the_returns(mdu_prover *p) {
    uint32_t end_gate = p->circuit.count;
    p->work->doing = "reading the contract";
    mdu_log_begin(&p->work->log, "the contract");
    for (mdu_case *end = p->cases; end < p->cases + p->case_count; end++) {
        if (!end->returned)
            continue;
        end->question.first_gate = p->first_gate;
        end->question.end_gate = end_gate;
        for (unsigned most = 0; most < 2; most++)
            end->slack[most] = mdu_clock_slack(p, &end->returned->clock, most);
        mdu_judge_return(p, end);
    }
    if (p->patterns.focus != p->wanted)
        mdu_patterns_focus(&p->patterns, p->wanted, MDU_NO_LIMIT);
    mdu_log_end(&p->work->log, "%lu operations", (unsigned long)p->circuit.operation_count);
}

/* A guard on the model itself: some calls must take a case, and go as the scalar engine's do. */
static void compare_with_scalar(mdu_prover *p) {
    for (int lane = 0; mdu_takes_short_cuts(&p->patterns) && lane < MDU_CALLS_TO_COMPARE; lane++) {
        unsigned taken = !mdu_patterns_value(&p->patterns, p->wanted, lane);
        for (const mdu_case *end = p->cases; end < p->cases + p->case_count; end++) {
            bool is_wrong = mdu_patterns_value(&p->patterns, end->question.goal, lane);
            bool returns =
                end->returned && mdu_patterns_value(&p->patterns, end->question.care, lane);
            if (returns && !is_wrong)
                mdu_confirm_lane(p, p->call, end, lane);
            taken += returns || is_wrong;
        }
        if (!taken)
            mdu_disagree(p->work, "the proof has lost a path, which is a fault in libmdu");
    }
}

static size_t list_open_cases(mdu_prover *p, mdu_asked *asked) {
    size_t count = 0;
    for (mdu_case *end = p->cases; end < p->cases + p->case_count; end++) {
        end->is_settled |= end->question.goal == MDU_FALSE;
        if (!end->is_settled)
            asked[count++] = (mdu_asked){.question = &end->question,
                                         .number = (size_t)(end - p->cases),
                                         .is_final = !end->obstacle};
    }
    return count;
}

/* Each round gives every open case more effort, so that a hard one cannot hide a fault. */
static void settle_the_cases(mdu_prover *p, const mdu_proof_request *request) {
    const char *obstacle = NULL;
    size_t unheard, count;
    mdu_round round = {request->threads, 1, request->open_cases ? request->open_cases : &unheard};
    mdu_asked *asked = mdu_work_take(p->work, p->case_count * sizeof *asked, NULL);
    p->work->doing = "comparing the results with the contract";
    while (!obstacle && !p->work->disagreement &&
           (*round.open = count = list_open_cases(p, asked))) {
        mdu_decide_all(&p->patterns, asked, count, round);
        for (const mdu_asked *at = asked; at < asked + count; at++) {
            mdu_case *end = &p->cases[at->number];
            end->is_settled = at->answer == MDU_NEVER;
            if (at->answer == MDU_FOUND && end->obstacle) {
                mdu_try_lane(p, p->call, mdu_take_the_found(&p->patterns, at), &end->question.goal,
                             1);
                obstacle = obstacle ? obstacle : end->obstacle;
            } else if (at->answer == MDU_FOUND) {
                mdu_try_failing_lane(p, mdu_take_the_found(&p->patterns, at), end->question.goal);
            }
            mdu_work_drop(p->work, at->details);
        }
        round.effort *= round.effort >> MDU_MAX_EFFORT_BITS ? 1 : MDU_EFFORT_GROWTH;
    }
    if (p->work->disagreement)
        mdu_disagree(p->work, p->work->disagreement);
    if (obstacle)
        mdu_give_up(p->work, "%s", obstacle);
}

/* A carry may change it on a path that most inputs take. */
static void list_changes_of_re1(mdu_prover *p, mdu_list *rare) {
    if (!mdu_must_keep_re1(p->task->contract) || !mdu_task_leaves_unset(p->task, MDU_CELL_RE1))
        return;
    mdu_circuit *c = &p->circuit;
    for (const mdu_case *end = p->cases; end < p->cases + p->case_count; end++) {
        mdu_bit changes = MDU_FALSE;
        for (unsigned i = 0; end->returned && i < 8; i++)
            changes = mdu_or(c, changes,
                             mdu_xor(c, end->returned->is.cell[MDU_CELL_RE1].bit[i],
                                     p->unset[MDU_CELL_RE1].bit[i]));
        if (changes != MDU_FALSE)
            mdu_list_add(p->work, rare, mdu_and(c, end->question.care, changes));
    }
}

static void report_rare_calls(mdu_prover *p, const mdu_proof_request *request) {
    mdu_list rare = {0};
    list_changes_of_re1(p, &rare);
    mdu_log_begin(&p->work->log, "rare calls, for the warnings");
    mdu_patterns_focus(&p->patterns, p->wanted, MDU_RARE_CALL_CONFLICTS);
    for (unsigned at = 1; at <= p->flow->last_point && rare.count < MDU_RARE_CALLS; at++) {
        mdu_bit reaches = mdu_path_bit(&p->paths, p->flow->points[at].path);
        if (!mdu_patterns_count(&p->patterns, reaches))
            mdu_list_add(p->work, &rare, mdu_and(&p->circuit, p->wanted, reaches));
    }
    for (size_t i = 0; i < rare.count; i++) {
        if (rare.items[i] == MDU_FALSE ||
            mdu_patterns_focus(&p->patterns, rare.items[i], MDU_RARE_CALL_CONFLICTS) != MDU_FOUND)
            continue;
        mdu_try_lane(p, p->call, 0, &rare.items[i], 1);
        request->rare_call(request->context, p->call);
    }
    mdu_log_end(&p->work->log, "%lu points", (unsigned long)rare.count);
}

static void refuse_the_unknown(mdu_prover *p) {
    if (p->task->options.reference)
        mdu_give_up(p->work, "a proof cannot look into a reference function");
}

static bool is_within_the_limit(const mdu_prover *p) {
    for (const mdu_case *end = p->cases; end < p->cases + p->case_count; end++)
        if (end->returned && mdu_may_pass_the_limit(p, end->returned))
            return false;
    return true;
}

static void prove(mdu_prover *p, mdu_proof_result *result, const mdu_proof_request *request) {
    if (setjmp(p->work->escape))
        return;
    mdu_log *log = &p->work->log;
    mdu_log_begin(log, "proof of %s", p->task->contract->name);
    refuse_the_unknown(p);
    bool has_inputs = follow_the_routine(p, request);
    if (has_inputs) {
        judge_the_returns(p);
        compare_with_scalar(p);
    }
    settle_the_cases(p, request);
    p->work->doing = "seeking the best and worst cycles; every result was shown to be right";
    for (unsigned worst = 0; worst < 2; worst++)
        result->cycles[worst] = mdu_bound_of_cycles(p, worst);
    if (has_inputs && is_within_the_limit(p))
        result->finding = MDU_FOUND_RESULTS_RIGHT;
    /* The worst call's replay holds it to the limit. */
    for (unsigned worst = 0; has_inputs && worst < 2; worst++) {
        mdu_log_begin(log, "the %s cycles", worst ? "worst" : "best");
        result->cycles[worst] = mdu_find_extreme(p, &result->extreme[worst], worst);
        mdu_log_end(log, "%llu", (unsigned long long)result->cycles[worst]);
    }
    if (has_inputs && result->cycles[0] > result->cycles[1])
        mdu_disagree(p->work, "no call returns, and none fails, which is a fault in libmdu");
    result->finding = has_inputs ? MDU_FOUND_RIGHT : MDU_FOUND_NO_INPUT;
    if (has_inputs && request->rare_call)
        report_rare_calls(p, request);
    mdu_log_end(log, has_inputs ? "proved" : "no input");
    MDU_ASSERT(!log->depth);
}

static void report_the_end(mdu_proof_result *result, const mdu_prover *p) {
    const char *disagreement = p->work->disagreement, *last = p->work->obstacle;
    if (p->has_failed)
        result->finding = MDU_FOUND_FAILURE;
    else if (disagreement)
        result->finding = MDU_FOUND_DISAGREEMENT;
    if (disagreement && strcmp(disagreement, last) != 0)
        snprintf(result->obstacle, sizeof result->obstacle, "%s; %s", disagreement, last);
    else
        snprintf(result->obstacle, sizeof result->obstacle, "%s", last);
}

void mdu_prove(mdu_proof_result *result, const mdu_proof_request *request) {
    struct {
        mdu_workspace work;
        mdu_prover prover;
        mdu_flow flow, other_flow;
    } *all = calloc(1, sizeof *all);
    result->finding = MDU_FOUND_NO_ANSWER;
    snprintf(result->obstacle, sizeof result->obstacle, "the memory ran out");
    if (all) {
        all->work.poll = request->scalar->poll;
        all->work.log.write = request->log;
        all->work.log.context = request->context;
        all->work.deadline_ns = request->deadline_ns;
        all->prover = (mdu_prover){.scalar = request->scalar,
                                   .call = &result->failure,
                                   .task = request->scalar->task,
                                   .flow = &all->flow,
                                   .other_flow = &all->other_flow,
                                   .work = &all->work};
        prove(&all->prover, result, request);
        report_the_end(result, &all->prover);
        mdu_work_drop_all(&all->work);
    }
    free(all);
}
