/* The public calls for what the runs have found beside their tallies. */
#include "base/report.h"
#include "verify/call/comparison.h"
#include "verify/run/code.h"
#include "verify/run/verifier.h"

#include <stdlib.h>

const mdu_measure *mdu_verifier_measure(mdu_verifier *v, size_t which) {
    if (!v || which >= v->task.contract->measure_count)
        return NULL;
    const mdu_extremes *found = &v->findings.measures[which];
    const mdu_clause *clause = v->task.contract->measures;
    while (which--)
        clause = clause->next;
    v->measure = (mdu_measure){
        clause->name,  found->max != 0, mdu_real_of_rank(found->min), mdu_real_of_rank(found->max),
        found->min_at, found->max_at};
    return &v->measure;
}

static const mdu_source_line *line_of_cause(const mdu_clause *clause, unsigned cause) {
    while (clause && clause->cause != cause)
        clause = clause->next;
    return clause && cause != MDU_CAUSE_LATER_LINES ? clause->line : NULL;
}

const mdu_broken_line *mdu_verifier_broken_line(mdu_verifier *v, size_t which) {
    static const char *const others[MDU_CAUSES] = {
        [MDU_CAUSE_NO_RETURN] = "(the call did not return)",
        [MDU_CAUSE_LATER_LINES] = "(later lines)",
        [MDU_CAUSE_REFERENCE] = "(the reference)",
        [MDU_CAUSE_DIFFERS] = "(the other routine differs)",
        [MDU_CAUSE_LINKAGE] = "(the caller's linkage)"};
    for (unsigned cause = 0; v && cause < MDU_CAUSES; cause++) {
        if (!v->findings.broken[cause] || which--)
            continue;
        const mdu_contract *contract = v->task.contract;
        const mdu_source_line *line = line_of_cause(contract->expects, cause);
        line = line ? line : line_of_cause(contract->keeps, cause);
        line = cause == MDU_CAUSE_WRITES ? contract->writes_line : line;
        v->broken_line =
            (mdu_broken_line){line ? line->text : others[cause], line ? line->file : NULL,
                              line ? line->number : 0, v->findings.broken[cause], cause};
        return &v->broken_line;
    }
    return NULL;
}

const mdu_cycles *mdu_verifier_against(mdu_verifier *v) {
    if (!v || !v->task.comparison)
        return NULL;
    const mdu_contract *other = v->task.comparison->task.contract;
    const mdu_timing *timing = &v->findings.against;
    v->against = (mdu_cycles){other->name,   other->entry, timing->calls,
                              timing->total, timing->min,  timing->max};
    return &v->against;
}

mdu_status mdu_verifier_profile(mdu_verifier *v) {
    if (!v)
        return MDU_ERR_ARGUMENT;
    mdu_flow_log *flow = mdu_flow_new(true);
    if (!flow)
        return mdu_out_of_memory(&v->diagnostics);
    free(v->flow);
    v->flow = flow;
    return MDU_OK;
}

const mdu_instruction *mdu_verifier_instruction(mdu_verifier *v, uint32_t from) {
    for (; v && v->flow && from < MDU_ADDRESSES; from++) {
        if (!v->flow->ways[from])
            continue;
        mdu_flow_counts counts = v->flow->counts ? v->flow->at[from] : (mdu_flow_counts){0};
        v->instruction = (mdu_instruction){(uint16_t)from,
                                           v->flow->ways[from] % (unsigned)MDU_FLOW_NOTED,
                                           counts.runs,
                                           counts.cycles,
                                           counts.taken,
                                           counts.program_counters,
                                           mdu_callee_at(&v->task, (uint16_t)from)};
        return &v->instruction;
    }
    return NULL;
}
