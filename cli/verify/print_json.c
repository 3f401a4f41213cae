/* A report as one line of JSON. It holds all that `mdu merge` needs. */
#include "cli/text.h"
#include "cli/verify/report.h"

#include <inttypes.h>

static void put_members(verify_values values, bool decimal, bool first) {
    for (size_t i = 0; i < values.count; i++) {
        fputs(first && !i ? "" : ", ", stdout);
        cli_put_json(stdout, values.items[i].name);
        fputs(": ", stdout);
        cli_put_json(stdout, decimal ? values.items[i].decimal : values.items[i].hex);
    }
}

static void put_values(const char *key, verify_values values) {
    printf(", \"%s\": {", key);
    put_members(values, false, true);
    putchar('}');
}

static void put_string(const char *key, const char *text) {
    printf(", \"%s\": ", key);
    cli_put_json(stdout, text);
}

static void put_compared(const char *key, const mdu_value *value) {
    printf(", \"%s\": {\"name\": ", key);
    cli_put_json(stdout, value->name);
    put_string("hex", value->hex);
    put_string("decimal", value->decimal);
    putchar('}');
}

static void put_counterexample(const verify_call *call, uint64_t index) {
    printf("{\"index\": %" PRIu64 ", \"reason\": \"%s\"", index, verify_reason_name(call->outcome));
    put_values("inputs", call->inputs);
    put_values("outputs", call->outputs);
    fputs(", \"decimal\": {", stdout);
    put_members(call->inputs, true, true);
    put_members(call->outputs, true, !call->inputs.count);
    putchar('}');
    if (call->text)
        put_string("text", call->text);
    if (call->file) {
        put_string("file", call->file);
        printf(", \"line\": %" PRIu64, call->line);
    }
    if (call->compared.count) {
        put_compared("got", &call->compared.items[0]);
        put_compared("expected", &call->compared.items[1]);
    }
    put_string("message", call->message);
    putchar('}');
}

static void put_cycles(const verify_report *report) {
    const mdu_tally *t = &report->tally;
    if (!t->calls) {
        fputs(", \"cycles\": null", stdout);
        return;
    }
    printf(", \"cycles\": {\"min\": %" PRIu64 ", \"max\": %" PRIu64 ", \"mean\": %.15g",
           t->min_cycles, t->max_cycles, (double)t->total_cycles / (double)t->calls);
    put_values("min_at", report->min_at);
    put_values("max_at", report->max_at);
    printf(", \"min_index\": %" PRIu64 ", \"max_index\": %" PRIu64 ", \"calls\": %" PRIu64
           ", \"total\": %" PRIu64,
           t->min_at, t->max_at, t->calls, t->total_cycles);
    uint64_t first = t->min_cycles >> t->bin_shift, last = t->max_cycles >> t->bin_shift;
    printf(", \"histogram\": {\"from\": %" PRIu64 ", \"width\": %" PRIu64 ", \"calls\": [",
           first << t->bin_shift, (uint64_t)1 << t->bin_shift);
    for (uint64_t i = 0; i <= last - first; i++)
        printf("%s%" PRIu64, i ? ", " : "", t->bins[i]);
    fputs("]}}", stdout);
}

static void put_address(const char *key, int32_t address) {
    if (address < 0)
        printf(", \"%s\": null", key);
    else
        printf(", \"%s\": \"0x%04X\"", key, (unsigned)address);
}

static void put_setting(const verify_report *report) {
    const mdu_verify_plan *plan = &report->plan;
    put_address("stack", plan->stack);
    put_address("caller", plan->caller);
    put_address("helpers", plan->helpers);
    printf(", \"indices\": %" PRIu64 ", \"backgrounds\": %u, \"keep_going\": %s", plan->indices,
           plan->backgrounds, report->keep_going ? "true" : "false");
    if (report->clock_hz)
        printf(", \"clock_hz\": %" PRIu32, report->clock_hz);
    printf(", \"fingerprint\": \"%016" PRIX64 "\"", plan->fingerprint);
    if (report->shards) {
        printf(", \"shard\": {\"index\": %" PRIu64 ", \"count\": %" PRIu64, report->shard,
               report->shards);
        printf(", \"contract\": %" PRIu64 ", \"contracts\": %" PRIu64, report->contract,
               report->contracts);
        put_string("command", report->command);
        putchar('}');
    }
}

void verify_print_json(const verify_report *report) {
    const mdu_tally *tally = &report->tally;
    printf("{\"entry\": \"0x%04X\"", report->plan.entry);
    put_string("name", report->plan.name);
    put_string("verdict", verify_verdict_name(tally));
    printf(", \"exhaustive\": %s, \"interrupted\": %s",
           report->plan.exhaustive && !report->is_single && !tally->interrupted ? "true" : "false",
           tally->interrupted ? "true" : "false");
    printf(", \"seed\": %" PRIu64 ", \"inputs\": %" PRIu64 ", \"failures\": %" PRIu64
           ", \"counterexamples\": [",
           report->seed, tally->inputs, tally->failures);
    for (size_t i = 0; i < verify_report_call_count(report); i++) {
        fputs(i ? ", " : "", stdout);
        put_counterexample(&report->calls[i], tally->failed_at[i]);
    }
    putchar(']');
    put_cycles(report);
    printf(", \"stack_bytes\": %u, \"changed\": [", tally->stack_bytes);
    char buffer[VERIFY_CELL_NAME_SIZE];
    unsigned bit = 0;
    const char *separator = "";
    for (const char *name; (name = verify_next_changed(buffer, tally->changed, &bit));
         separator = ", ")
        printf("%s\"%s\"", separator, name);
    putchar(']');
    put_setting(report);
    puts("}");
}
