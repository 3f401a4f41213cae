/*
 * A report as one line of JSON. It holds all that `mdu merge` needs.
 *
 * For that, `shard` has `index` of `count`, `contract` of `contracts`, the number of `programs` if
 * there are several, the `command` for a replay, the `code_bytes` for a summary, and `narrowed_by`
 * (range, where or both) if inputs are left out. A shard also has `branches`, and in its profile
 * `program_counters`, as a set of bits.
 */
#include "base/json.h"
#include "cli/verify/print.h"

#include <inttypes.h>

static void put_members(mdu_json *json, verify_values values, bool decimal) {
    for (size_t i = 0; i < values.count; i++)
        mdu_json_string(json, values.items[i].name,
                        decimal ? values.items[i].decimal : values.items[i].hex);
}

static void put_values(mdu_json *json, const char *key, verify_values values, bool decimal) {
    mdu_json_open_object(json, key);
    put_members(json, values, decimal);
    mdu_json_close_object(json);
}

/* Where there are reals among them, "min_at" is followed by "min_at_decimal". */
static void put_inputs(mdu_json *json, const verify_values at[2]) {
    for (unsigned i = 0; i < 2; i++) {
        put_values(json, i ? "max_at" : "min_at", at[i], false);
        if (verify_any_is_typed(at[i]))
            put_values(json, i ? "max_at_decimal" : "min_at_decimal", at[i], true);
    }
}

/* A line of a contract or of source. `text` and `file` may each be NULL. */
static void put_cited(mdu_json *json, const char *file, uint64_t line, const char *text) {
    if (text)
        mdu_json_string(json, "text", text);
    if (file) {
        mdu_json_string(json, "file", file);
        mdu_json_unsigned(json, "line", line);
    }
}

static void put_compared(mdu_json *json, const char *key, const mdu_value *value) {
    mdu_json_open_object(json, key);
    mdu_json_string(json, "name", value->name);
    mdu_json_string(json, "hex", value->hex);
    mdu_json_string(json, "decimal", value->decimal);
    mdu_json_close_object(json);
}

static void put_address(mdu_json *json, const char *key, int32_t address) {
    if (address < 0)
        mdu_json_null(json, key);
    else
        mdu_json_hex(json, key, (uint64_t)address, 4);
}

static void put_why(mdu_json *json, const verify_call *call) {
    mdu_json_open_array(json, "why");
    for (const mdu_why *at = call->why; at < call->why + call->why_count; at++) {
        mdu_json_open_object(json, NULL);
        put_address(json, "address", at->address);
        mdu_json_string(json, "instruction", at->instruction);
        put_cited(json, at->file, at->line, NULL);
        if (at->folded)
            mdu_json_unsigned(json, "folded", at->folded);
        mdu_json_close_object(json);
    }
    mdu_json_close_array(json);
}

static void put_counterexample(mdu_json *json, const char *key, const verify_call *call,
                               uint64_t index) {
    mdu_json_open_object(json, key);
    if (call->given)
        mdu_json_string(json, "given", call->given);
    else
        mdu_json_unsigned(json, "index", index);
    mdu_json_string(json, "reason", verify_reason_name(call->outcome));
    put_values(json, "inputs", call->inputs, false);
    put_values(json, "outputs", call->outputs, false);
    mdu_json_open_object(json, "decimal");
    put_members(json, call->inputs, true);
    put_members(json, call->outputs, true);
    mdu_json_close_object(json);
    put_cited(json, call->file, call->line, call->text);
    if (call->compared.count) {
        put_compared(json, "got", &call->compared.items[0]);
        put_compared(json, "expected", &call->compared.items[1]);
    }
    if (call->lets.count) {
        mdu_json_open_array(json, "lets");
        for (size_t i = 0; i < call->lets.count; i++)
            put_compared(json, NULL, &call->lets.items[i]);
        mdu_json_close_array(json);
    }
    mdu_json_string(json, "message", call->message);
    if (call->why)
        put_why(json, call);
    if (call->source.file) {
        mdu_json_open_object(json, "source");
        put_cited(json, call->source.file, call->source.line, NULL);
        mdu_json_close_object(json);
    }
    mdu_json_close_object(json);
}

static void put_histogram(mdu_json *json, const mdu_tally *t) {
    uint64_t first = t->min_cycles >> t->bin_shift, last = t->max_cycles >> t->bin_shift;
    mdu_json_open_object(json, "histogram");
    mdu_json_unsigned(json, "from", first << t->bin_shift);
    mdu_json_unsigned(json, "width", (uint64_t)1 << t->bin_shift);
    mdu_json_open_array(json, "calls");
    for (uint64_t i = 0; i <= last - first; i++)
        mdu_json_unsigned(json, NULL, t->bins[i]);
    mdu_json_close_array(json);
    mdu_json_close_object(json);
}

static void open_cycles(mdu_json *json, const mdu_timing *cycles) {
    mdu_json_open_object(json, "cycles");
    mdu_json_unsigned(json, "min", cycles->min);
    mdu_json_unsigned(json, "max", cycles->max);
    if (cycles->calls)
        mdu_json_real(json, "mean", (double)cycles->total / (double)cycles->calls, 15);
}

static void put_cycles(mdu_json *json, const verify_report *report) {
    const mdu_tally *t = &report->tally;
    if (!t->calls) {
        mdu_json_null(json, "cycles");
        return;
    }
    open_cycles(json, &(mdu_timing){.calls = verify_report_ran(report) ? t->calls : 0,
                                    .total = t->total_cycles,
                                    .min = t->min_cycles,
                                    .max = t->max_cycles});
    put_inputs(json, report->at);
    if (t->min_at < MDU_NO_INDEX) {
        mdu_json_unsigned(json, "min_index", t->min_at);
        mdu_json_unsigned(json, "max_index", t->max_at);
    }
    if (verify_report_ran(report)) {
        mdu_json_unsigned(json, "calls", t->calls);
        mdu_json_unsigned(json, "total", t->total_cycles);
        put_histogram(json, t);
    }
    mdu_json_close_object(json);
}

static void put_setting(mdu_json *json, const verify_report *report) {
    const mdu_verify_plan *plan = &report->plan;
    put_address(json, "stack", plan->stack);
    put_address(json, "caller", plan->caller);
    put_address(json, "helpers", plan->helpers);
    if (verify_report_ran(report))
        mdu_json_unsigned(json, "indices", plan->indices);
    if (!report->proof)
        mdu_json_unsigned(json, "backgrounds", plan->backgrounds);
    mdu_json_bool(json, "keep_going", report->keep_going);
    if (report->plan.board.clock_hz)
        mdu_json_unsigned(json, "clock_hz", report->plan.board.clock_hz);
    char fingerprint[17];
    snprintf(fingerprint, sizeof fingerprint, "%016" PRIX64, plan->fingerprint);
    mdu_json_string(json, "fingerprint", fingerprint);
    if (report->shards) {
        mdu_json_open_object(json, "shard");
        mdu_json_unsigned(json, "index", report->shard);
        mdu_json_unsigned(json, "count", report->shards);
        mdu_json_unsigned(json, "contract", report->contract);
        mdu_json_unsigned(json, "contracts", report->contracts);
        mdu_json_string(json, "command", report->command);
        if (report->programs > 1)
            mdu_json_unsigned(json, "programs", report->programs);
        if (report->code_bytes)
            mdu_json_unsigned(json, "code_bytes", report->code_bytes);
        if (plan->has_range_gap)
            mdu_json_string(json, "narrowed_by", plan->has_where ? "both" : "range");
        else if (plan->has_known && plan->has_where)
            mdu_json_string(json, "narrowed_by", "where");
        mdu_json_close_object(json);
    }
}

static void put_changed(mdu_json *json, const mdu_tally *tally) {
    char buffer[VERIFY_CELL_NAME_SIZE];
    unsigned bit = 0;
    mdu_json_open_array(json, "changed");
    for (const char *name; (name = verify_next_changed(buffer, tally->changed, &bit));)
        mdu_json_string(json, NULL, name);
    mdu_json_close_array(json);
}

static void put_measures(mdu_json *json, const verify_report *report) {
    mdu_json_open_object(json, "measures");
    for (size_t i = 0; i < report->measure_count; i++) {
        const verify_measure *m = &report->measures[i];
        if (!m->ranks.max) {
            mdu_json_null(json, m->name);
            continue;
        }
        mdu_json_open_object(json, m->name);
        mdu_json_real(json, "min", mdu_real_of_rank(m->ranks.min), 17);
        mdu_json_real(json, "max", mdu_real_of_rank(m->ranks.max), 17);
        put_inputs(json, m->at);
        mdu_json_close_object(json);
    }
    mdu_json_close_object(json);
}

static void put_broken(mdu_json *json, const verify_report *report) {
    mdu_json_open_array(json, "by_line");
    for (size_t i = 0; i < report->broken.count; i++) {
        const mdu_broken_line *line = &report->broken.items[i];
        mdu_json_open_object(json, NULL);
        mdu_json_unsigned(json, "failures", line->failures);
        put_cited(json, line->file, line->line, line->text);
        if (report->shards)
            mdu_json_unsigned(json, "order", line->order);
        mdu_json_close_object(json);
    }
    mdu_json_close_array(json);
}

static void put_against(mdu_json *json, const verify_report *report) {
    const mdu_timing *other = &report->against.timing;
    mdu_json_open_object(json, "against");
    mdu_json_hex(json, "entry", report->against.entry, 4);
    mdu_json_string(json, "name", report->against.name);
    if (other->calls) {
        open_cycles(json, other);
        mdu_json_unsigned(json, "calls", other->calls);
        mdu_json_unsigned(json, "total", other->total);
        mdu_json_close_object(json);
    } else {
        mdu_json_null(json, "cycles");
    }
    mdu_json_close_object(json);
}

static void put_counts(mdu_json *json, const verify_instruction *at, bool is_shard) {
    if (at->label)
        mdu_json_string(json, "label", at->label);
    mdu_json_string(json, "instruction", at->text);
    mdu_json_unsigned(json, "runs", at->found.runs);
    mdu_json_unsigned(json, "cycles", at->found.cycles);
    if (at->found.ways)
        mdu_json_unsigned(json, "taken", at->found.taken);
    if (at->found.callee >= 0)
        put_address(json, "calls", at->found.callee);
    put_cited(json, at->source.file, at->source.line, NULL);
    if (is_shard)
        mdu_json_unsigned(json, "program_counters", at->found.program_counters);
}

static void put_subroutines(mdu_json *json, const verify_report *report) {
    mdu_json_open_array(json, "subroutines");
    for (size_t i = 0; i < report->subroutine_count; i++) {
        const verify_instruction *entry = report->subroutines[i].entry;
        mdu_json_open_object(json, NULL);
        put_address(json, "address", entry->found.address);
        if (entry->label)
            mdu_json_string(json, "label", entry->label);
        mdu_json_unsigned(json, "cycles", report->subroutines[i].cycles);
        put_cited(json, entry->source.file, entry->source.line, NULL);
        mdu_json_close_object(json);
    }
    mdu_json_close_array(json);
}

static void put_flow(mdu_json *json, const verify_report *report) {
    const verify_instruction *flow = report->flow.items;
    mdu_json_open_array(json, "one_way");
    for (size_t i = 0; i < report->flow.count; i++)
        if (verify_went_one_way(&flow[i]))
            mdu_json_hex(json, NULL, flow[i].found.address, 4);
    mdu_json_close_array(json);
    if (!report->shards && !report->has_profile)
        return;
    mdu_json_open_array(json, report->has_profile ? "profile" : "branches");
    for (size_t i = 0; i < report->flow.count; i++) {
        const verify_instruction *at = &flow[i];
        mdu_json_open_object(json, NULL);
        mdu_json_hex(json, "address", at->found.address, 4);
        if (report->has_profile)
            put_counts(json, at, report->shards);
        else
            mdu_json_unsigned(json, "ways", at->found.ways);
        mdu_json_close_object(json);
    }
    mdu_json_close_array(json);
    if (report->subroutine_count)
        put_subroutines(json, report);
}

static void put_findings(mdu_json *json, const verify_report *report) {
    if (report->measure_count)
        put_measures(json, report);
    if (report->broken.count)
        put_broken(json, report);
    if (report->against.name)
        put_against(json, report);
    if (verify_flow_is_exact(report))
        put_flow(json, report);
    else if (report->has_profile)
        mdu_json_null(json, "profile");
}

static void put_remarks(mdu_json *json, const verify_report *report) {
    mdu_json_open_array(json, "warnings");
    for (size_t i = 0; i < report->warnings.count; i++) {
        const mdu_warning *w = &report->warnings.items[i];
        mdu_json_open_object(json, NULL);
        mdu_json_string(json, "kind", w->kind);
        mdu_json_string(json, "message", w->message);
        if (w->given)
            mdu_json_string(json, "given", w->given);
        put_cited(json, w->file, w->line, NULL);
        mdu_json_close_object(json);
    }
    mdu_json_close_array(json);
    if (report->hints.count && !report->tally.failures) {
        mdu_json_open_array(json, "hints");
        for (size_t i = 0; i < report->hints.count; i++)
            mdu_json_string(json, NULL, report->hints.items[i]);
        mdu_json_close_array(json);
    }
    if (!report->slow.count)
        return;
    mdu_json_open_array(json, "slow");
    for (size_t i = 0; i < report->slow.count; i++) {
        mdu_json_open_object(json, NULL);
        mdu_json_unsigned(json, "inputs", report->slow.items[i].inputs);
        mdu_json_string(json, "reason", report->slow.items[i].reason);
        mdu_json_close_object(json);
    }
    mdu_json_close_array(json);
}

static void put_proof(mdu_json *json, const mdu_proof *proof) {
    static const char *const outcomes[] = {"undecided", "proved", "refuted", "ran",
                                           "proved-results"};
    mdu_json_string(json, "proof", outcomes[proof->outcome]);
    mdu_json_string(json, "space", proof->space);
    mdu_json_unsigned(json, "sampled", proof->sampled);
    if (*proof->obstacle)
        mdu_json_string(json, "obstacle", proof->obstacle);
    if (proof->outcome != MDU_PROOF_PROVED_RESULTS)
        return;
    mdu_json_open_object(json, "cycle_bounds");
    mdu_json_unsigned(json, "min", proof->min_cycle_bound);
    mdu_json_unsigned(json, "max", proof->max_cycle_bound);
    mdu_json_close_object(json);
}

void verify_print_json(const verify_report *report) {
    const mdu_tally *tally = &report->tally;
    mdu_json json = {.out = stdout};
    mdu_json_open_object(&json, NULL);
    mdu_json_hex(&json, "entry", report->plan.entry, 4);
    mdu_json_string(&json, "name", report->plan.name);
    mdu_json_string(&json, "verdict", verify_verdict_name(report));
    if (report->proof)
        put_proof(&json, report->proof);
    mdu_json_bool(&json, "exhaustive",
                  report->plan.exhaustive && !report->is_single && !tally->interrupted);
    mdu_json_bool(&json, "interrupted", tally->interrupted);
    mdu_json_unsigned(&json, "seed", report->seed);
    if (verify_report_ran(report))
        mdu_json_unsigned(&json, "inputs", tally->inputs);
    mdu_json_unsigned(&json, "failures", tally->failures);
    mdu_json_open_array(&json, "counterexamples");
    for (size_t i = 0; i < verify_report_call_count(report); i++)
        put_counterexample(&json, NULL, &report->calls[i], tally->failed_at[i]);
    mdu_json_close_array(&json);
    if (report->known.given)
        put_counterexample(&json, "known", &report->known, 0);
    else if (report->plan.has_known)
        mdu_json_null(&json, "known");
    put_cycles(&json, report);
    if (verify_report_ran(report)) {
        mdu_json_unsigned(&json, "stack_bytes", tally->stack_bytes);
        put_changed(&json, tally);
        put_findings(&json, report);
    } else if (verify_report_is_proved(report) && report->measure_count) {
        put_measures(&json, report);
    }
    put_remarks(&json, report);
    if (report->program)
        mdu_json_string(&json, "program", report->program);
    put_setting(&json, report);
    mdu_json_close_object(&json);
}
