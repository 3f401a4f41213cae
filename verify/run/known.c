/*
 * Seeks the failures that `known` lines allow. A run leaves their inputs out, since a routine may
 * take millions of cycles on each. Here each line gets a run of its own, up to its first failure.
 */
#include "base/arena.h"
#include "base/report.h"
#include "verify/call/given_text.h"
#include "verify/contract/evaluate/bounds.h"
#include "verify/run/verifier.h"

/* The contract for the inputs of one line. */
typedef struct {
    mdu_contract contract;
    mdu_variable variables[MDU_MAX_VARIABLES + 1];
    mdu_arena arena;
} narrowed;

/* Halves one end of an input's range for as long as the expression is false on what is cut off. */
static void cut_end(mdu_bounds *box, unsigned n, const mdu_expr *expr, bool is_high) {
    mdu_bounds whole = box[n], open = whole;
    while (mdu_wide_compare(open.low, open.high) < 0) {
        mdu_wide below = mdu_wide_shift_right(mdu_wide_add(open.low, open.high), 1);
        mdu_wide above = mdu_wide_add(below, mdu_wide_of(1));
        box[n] = is_high ? (mdu_bounds){above, open.high} : (mdu_bounds){open.low, below};
        if ((mdu_expr_truth_within(expr, box) == MDU_IS_FALSE) == is_high)
            open.high = below;
        else
            open.low = above;
    }
    box[n] = is_high ? (mdu_bounds){whole.low, open.low} : (mdu_bounds){open.low, whole.high};
}

/* So that a sample meets an input such as `a == 0x12345678`. */
static void narrow_ranges(narrowed *n, const mdu_expr *expr) {
    mdu_bounds box[MDU_MAX_VARIABLES];
    unsigned count = n->contract.input_count;
    for (unsigned i = 0; i < count; i++)
        box[i] = (mdu_bounds){n->variables[i].low, n->variables[i].high};
    for (unsigned i = 0; i < count; i++) {
        mdu_variable *v = &n->variables[i];
        if (!(expr->names >> i & 1) || v->format.kind == MDU_AS_FLOAT)
            continue;
        cut_end(box, i, expr, false);
        cut_end(box, i, expr, true);
        v->low = box[i].low;
        v->high = box[i].high;
        v->is_signed = mdu_wide_negative(v->low);
    }
}

static bool append_copy(narrowed *n, mdu_clause ***tail, const mdu_clause *clause) {
    mdu_clause *copy = **tail = mdu_arena_take(&n->arena, sizeof *copy, NULL);
    if (!copy)
        return false;
    *copy = *clause;
    copy->next = NULL;
    *tail = &copy->next;
    return true;
}

/* False without memory. */
static bool narrow(narrowed *n, const mdu_contract *whole, const mdu_clause *known) {
    n->contract = *whole;
    n->contract.knowns = NULL;
    n->contract.variables =
        memcpy(n->variables, whole->variables,
               (mdu_cycles_variable(whole) + whole->reads_cycles) * sizeof *n->variables);
    narrow_ranges(n, &known->expr);
    mdu_clause **tail = &n->contract.wheres;
    for (const mdu_clause *where = whole->wheres; !where->is_known; where = where->next)
        if (!append_copy(n, &tail, where))
            return false;
    return append_copy(n, &tail, known);
}

static mdu_status run_inner(mdu_verifier *v, mdu_tally *tally, mdu_verifier *inner) {
    if (!v->proof) {
        inner->diagnostics = v->diagnostics;
        return mdu_verifier_run(inner, tally, 0, UINT64_MAX);
    }
    const mdu_proof *proof;
    mdu_status status = mdu_verifier_prove(inner, &proof, v->proof->seconds);
    if (!status)
        *tally = proof->tally;
    return status == MDU_ERR_MEMORY ? mdu_out_of_memory(&v->diagnostics) : MDU_OK;
}

/* Sets *found, and keeps the first failure of all the lines. */
static mdu_status seek(mdu_verifier *v, bool *found, const mdu_contract *contract) {
    mdu_verifier *inner;
    mdu_tally tally = {0};
    mdu_status status = mdu_verifier_new_narrowed(&inner, v, contract);
    if (status) /* else it has no input */
        return status == MDU_ERR_MEMORY ? mdu_out_of_memory(&v->diagnostics) : MDU_OK;
    status = run_inner(v, &tally, inner);
    *found = tally.failures;
    if (!status && !*found && tally.interrupted)
        status = MDU_ERR_LIMIT;
    if (!status && *found && !v->has_known) {
        const mdu_call *call;
        status = mdu_verifier_replay(inner, &call, tally.failed_at[0], NULL);
        if (!status)
            status = mdu_read_given(&v->known, &v->task, mdu_contracts_image(v->contracts),
                                    call->given, &v->diagnostics);
        v->has_known = !status;
    }
    mdu_verifier_free(inner);
    return status;
}

static mdu_status seek_each(mdu_verifier *v) {
    mdu_status status = mdu_verifier_equip(v) ? MDU_OK : MDU_ERR_MEMORY;
    for (const mdu_clause *known = v->task.contract->knowns; known && !status;
         known = known->next) {
        narrowed n = {.arena = {0}};
        bool found = false;
        status = narrow(&n, v->task.contract, known) ? seek(v, &found, &n.contract)
                                                     : mdu_out_of_memory(&v->diagnostics);
        mdu_arena_free(&n.arena);
        if (!status && !found)
            mdu_warn_of_line(&v->examiner, known->line,
                             "names no input that was seen to fail: if the fault is mended, drop "
                             "the line");
    }
    return !status && v->warnings->out_of_memory ? mdu_out_of_memory(&v->diagnostics) : status;
}

mdu_status mdu_verifier_find_known(mdu_verifier *v, uint64_t *index) {
    if (!v || !index)
        return MDU_ERR_ARGUMENT;
    v->has_known = false;
    mdu_float_mode mode = mdu_verifier_enter(v);
    mdu_status status = seek_each(v);
    *index = v->has_known ? MDU_KNOWN : 0;
    return mdu_verifier_leave(v, &mode, status);
}
