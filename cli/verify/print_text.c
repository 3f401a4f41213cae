/* A report for a person. */
#include "cli/run/trace.h"
#include "cli/text.h"
#include "cli/verify/print.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    BAR_WIDTH = 32,
    BRANCHES_NAMED = 12
};

static void put_label(const char *text) {
    printf("  %-10s", text);
}

/* Only `text` may be a user's. */
static void put_between(const char *before, const char *text, const char *after) {
    fputs(before, stdout);
    cli_put_text(stdout, text);
    fputs(after, stdout);
}

/* A line of a contract. `file` may be NULL. */
static void put_cited(const char *file, uint64_t line, const char *text) {
    if (file) {
        run_put_source(stdout, (run_source){file, line});
        fputs(": ", stdout);
    }
    put_between("", text, "\n");
}

static void put_count(uint64_t count, const char *noun) {
    printf("%s %s%s", CLI_GROUPED(count), noun, count == 1 ? "" : "s");
}

/* A real or text comes first, with its bits beside it. */
static void put_value(const mdu_value *value, bool with_decimal) {
    bool is_typed = verify_value_is_typed(value),
         is_text = (*value->hex || !*value->decimal) && !strchr(value->hex, 'x');
    put_between(is_text ? "\"" : "", is_typed ? value->decimal : value->hex, is_text ? "\"" : "");
    if (is_typed ? *value->hex : with_decimal && strlen(value->decimal) > 1)
        put_between(" (", is_typed ? value->hex : value->decimal, ")");
}

static void put_values(verify_values values, bool with_decimal) {
    for (size_t i = 0; i < values.count; i++) {
        put_between(i ? ", " : "", values.items[i].name, " = ");
        put_value(&values.items[i], with_decimal);
    }
}

/* Ends a line with the inputs that gave its figure. */
static void put_for(verify_values inputs) {
    fputs(inputs.count ? " for " : "", stdout);
    put_values(inputs, false);
    putchar('\n');
}

static void put_kept_inputs(const mdu_verify_plan *plan) {
    if (plan->has_known)
        fputs(" outside 'known'", stdout);
    if (plan->has_range_gap)
        printf(" that lie within 'range'%s", plan->has_where ? " and" : "");
    if (plan->has_where || !(plan->has_known || plan->has_range_gap))
        fputs(" that 'where' keeps", stdout);
}

static void put_coverage(const verify_report *report) {
    const mdu_tally *tally = &report->tally;
    bool is_beyond = verify_failed_beyond(tally) && !report->is_single;
    uint64_t failures = is_beyond ? 0 : tally->failures;
    bool is_part = report->shards || report->is_single || tally->interrupted ||
                   (failures && !report->keep_going);
    bool is_sample = !report->plan.exhaustive && !report->is_single;
    bool ended_early = failures && !report->keep_going && !report->is_single && !report->shards;
    if (is_beyond)
        fputs("a further call, after passing ", stdout);
    if (ended_early && tally->inputs == 1) {
        if (is_sample)
            printf("a sample's first input, seed %" PRIu64, report->seed);
        else
            fputs("the first input", stdout);
        return;
    }
    if (failures)
        printf("%s of ", CLI_GROUPED(failures));
    if (ended_early)
        fputs(is_sample ? "a sample's first " : "the first ", stdout);
    else
        fputs(is_sample ? "a sample of " : is_part || tally->inputs == 1 ? "" : "all ", stdout);
    put_count(tally->inputs, "input");
    if (!is_part && tally->inputs < report->plan.indices)
        put_kept_inputs(&report->plan);
    if (report->shards)
        printf(", as shard %" PRIu64 "/%" PRIu64, report->shard, report->shards);
    if (is_sample)
        printf(", seed %" PRIu64, report->seed);
    if (tally->interrupted) {
        fputs(", out of ", stdout);
        put_count(report->plan.indices, "input");
    }
}

static void put_proof_verdict(const verify_report *report) {
    const mdu_proof *proof = report->proof;
    if (proof->outcome == MDU_PROOF_REFUTED) {
        fputs("FAIL, refuted by this call", stdout);
        return;
    }
    if (!verify_report_is_proved(report)) {
        fputs(report->tally.interrupted ? "INTERRUPTED, with no decision on " : "UNDECIDED on ",
              stdout);
    } else if (report->plan.has_where || report->plan.has_range_gap || report->plan.has_known) {
        fputs("PASS, proved for the inputs", stdout);
        put_kept_inputs(&report->plan);
        fputs(", out of ", stdout);
    } else {
        fputs("PASS, proved for all ", stdout);
    }
    for (const char *digit = proof->space; *digit; digit++)
        printf("%c%s", *digit, digit[1] && strlen(digit) % 3 == 1 ? "," : "");
    fputs(strcmp(proof->space, "1") ? " inputs" : " input", stdout);
}

static void put_proof_remarks(const verify_report *report) {
    const mdu_verify_plan *plan = &report->plan;
    if (report->proof && *report->proof->obstacle) {
        put_label("no proof");
        put_between("", report->proof->obstacle, "\n");
    }
    if (verify_report_is_undecided(report)) {
        put_label("sample");
        put_count(report->proof->sampled, "input");
        puts(" passed");
    } else if (!report->proof && !plan->exhaustive && !report->is_single && !report->shards &&
               !report->tally.failures && !report->tally.interrupted) {
        put_label("hint");
        printf("a sample can miss a rare fault; --prove %s every input\n",
               verify_any_is_typed(report->at[0]) ? "may decide" : "decides");
    }
}

void verify_put_verdict(const verify_report *report) {
    const mdu_tally *tally = &report->tally;
    if (verify_report_ran(report)) {
        printf("%s ", tally->failures      ? "FAIL on"
                      : tally->interrupted ? "INTERRUPTED, with no failure in"
                                           : "PASS on");
        put_coverage(report);
    } else {
        put_proof_verdict(report);
    }
    if (report->warnings.count) {
        fputs(", with ", stdout);
        put_count(report->warnings.count, "warning");
    }
    fputs(tally->failures && tally->interrupted ? " (interrupted)" : "", stdout);
}

static void put_headline(const verify_report *report) {
    if (report->programs > 1)
        put_between("", report->program, ": ");
    cli_put_text(stdout, report->plan.name);
    if (strspn(report->plan.name, "0123456789$#") == 0)
        printf(" at %04X", report->plan.entry);
    fputs(": ", stdout);
    verify_put_verdict(report);
    putchar('\n');
}

/* Under a message, the line of the instruction that it names first. */
static void put_source(run_source source) {
    if (!source.file)
        return;
    put_label("");
    fputs("at ", stdout);
    run_put_source(stdout, source);
    putchar('\n');
}

static void put_call(const verify_call *call) {
    const char *const labels[] = {"inputs", "outputs"};
    const verify_values lists[] = {call->inputs, call->outputs};
    for (unsigned i = 0; i < 2; i++) {
        if (!lists[i].count)
            continue;
        put_label(labels[i]);
        put_values(lists[i], true);
        putchar('\n');
    }
    if (call->text) {
        put_label("breaks");
        put_cited(call->file, call->line, call->text);
    }
    for (size_t i = 0; i < call->lets.count; i++) {
        put_label(i ? "" : "let");
        put_values((verify_values){1, &call->lets.items[i]}, true);
        putchar('\n');
    }
    for (size_t i = 0; i < call->compared.count; i++) {
        put_label(i ? "expected" : "got");
        put_value(&call->compared.items[i], true);
        putchar('\n');
    }
    if (*call->message) {
        put_label(call->outcome == MDU_CALL_EXPECT ? "hint" : verify_reason_name(call->outcome));
        put_between("", call->message, "\n");
        put_source(call->source);
    }
}

/* Names and numbers need no more than quotes; other text can come only from a changed report. */
static void put_given(const char *given) {
    put_between("--given '", strchr(given, '\'') ? "" : given, "'");
}

static void put_why(const verify_call *call) {
    enum {
        SOURCE_COLUMN = 28
    };
    if (call->why && !call->why_count) {
        put_label("why");
        puts("no instruction has made the wrong bits: they are as the call found them");
    }
    for (const mdu_why *at = call->why; at && at < call->why + call->why_count; at++) {
        put_label(at == call->why ? "why" : "");
        int column = printf("%04X  ", at->address);
        column += cli_put_text(stdout, at->instruction);
        if (at->folded)
            column += printf(" (%lu within)", at->folded);
        run_trace_end_line(stdout, SOURCE_COLUMN - column, (run_source){at->file, at->line});
    }
}

static void put_replay(const verify_report *report, const verify_call *call) {
    if (report->is_single && (!call->given || report->is_given))
        return;
    put_label("replay");
    put_between("", report->command, " ");
    if (call->given)
        put_given(call->given);
    else
        printf("--only %" PRIu64, report->tally.failed_at[0]);
    puts(" --trace");
}

static void put_known(const verify_report *report) {
    if (!report->known.given)
        return;
    put_label("known");
    puts("a 'known' line allows this failure:");
    put_call(&report->known);
    put_replay(report, &report->known);
}

static void put_failures(const verify_report *report) {
    put_call(report->calls);
    put_why(report->calls);
    put_replay(report, report->calls);
    for (size_t i = 1; i < verify_report_call_count(report); i++) {
        put_label(i == 1 ? "also" : "");
        printf("input %" PRIu64 " (%s): ", report->tally.failed_at[i],
               verify_reason_name(report->calls[i].outcome));
        put_values(report->calls[i].inputs, false);
        putchar('\n');
    }
}

static void put_time(const verify_report *report, const char *name, double cycles, int decimals,
                     verify_values at) {
    char duration[CLI_DURATION_SIZE];
    put_label(name);
    printf("%.*f cycles", decimals, cycles);
    if (report->plan.board.clock_hz)
        printf(" (%s)", cli_duration(duration, cycles, report->plan.board.clock_hz));
    put_for(at);
}

static void put_histogram(const mdu_tally *tally) {
    uint64_t most = 1, first = tally->min_cycles >> tally->bin_shift;
    for (unsigned i = 0; i < MDU_TALLY_BINS; i++)
        most = tally->bins[i] > most ? tally->bins[i] : most;
    int digits = snprintf(NULL, 0, "%" PRIu64, tally->max_cycles);
    for (unsigned i = 0; i < MDU_TALLY_BINS; i++) {
        uint64_t low = (first + i) << tally->bin_shift;
        uint64_t high = low + ((uint64_t)1 << tally->bin_shift) - 1;
        double share = 100.0 * (double)tally->bins[i] / (double)tally->calls;
        if (!tally->bins[i])
            continue;
        put_label("");
        printf("%*" PRIu64, digits, i ? low : tally->min_cycles);
        if (tally->bin_shift)
            printf("-%-*" PRIu64, digits, high < tally->max_cycles ? high : tally->max_cycles);
        if (share < 0.05)
            fputs("  <0.1%", stdout);
        else
            printf(" %5.1f%%", share);
        int bar = (int)((double)tally->bins[i] / (double)most * BAR_WIDTH + 0.5);
        printf("%s%.*s\n", bar ? " " : "", bar, "################################");
    }
}

static void put_timing(const verify_report *report) {
    const mdu_tally *tally = &report->tally;
    if (tally->min_cycles == tally->max_cycles) {
        put_time(report, "takes", (double)tally->min_cycles, 0, (verify_values){0});
        return;
    }
    put_time(report, "best", (double)tally->min_cycles, 0, report->at[0]);
    put_time(report, "worst", (double)tally->max_cycles, 0, report->at[1]);
    if (!verify_report_ran(report))
        return;
    put_time(report, "mean", (double)tally->total_cycles / (double)tally->calls, 2,
             (verify_values){0});
    put_histogram(tally);
}

void verify_put_changed(uint64_t changed) {
    char buffer[VERIFY_CELL_NAME_SIZE];
    unsigned bit = 0;
    const char *separator = "";
    for (const char *name; (name = verify_next_changed(buffer, changed, &bit)); separator = " ")
        printf("%s%s", separator, name);
    fputs(changed ? "" : "no register", stdout);
}

static void put_effects(const mdu_tally *tally) {
    put_label("stack");
    put_count(tally->stack_bytes, "byte");
    puts(" at the deepest");
    put_label("changes");
    verify_put_changed(tally->changed);
    putchar('\n');
}

static void put_setting(const verify_report *report) {
    const mdu_verify_plan *plan = &report->plan;
    const char *const names[] = {"stack", "caller", "SCRT helpers"};
    const int32_t addresses[] = {plan->stack, plan->caller, plan->helpers};
    put_label("set-up");
    for (unsigned i = 0; i < 3; i++)
        if (addresses[i] >= 0)
            printf("%s at %04X, ", names[i], (unsigned)addresses[i]);
    fputs(verify_report_ran(report) ? "the rest random" : "the rest any value", stdout);
    if (plan->backgrounds > 1 && !report->proof)
        printf(", %u times an input", plan->backgrounds);
    putchar('\n');
}

static void put_remarks(const verify_report *report) {
    for (size_t i = 0; i < report->warnings.count; i++) {
        const mdu_warning *w = &report->warnings.items[i];
        put_label("warning");
        put_between("", w->kind, ": ");
        cli_put_text(stdout, w->message);
        if (w->given && *w->given && !report->is_single) {
            fputs(" (see ", stdout);
            put_given(w->given);
            putchar(')');
        }
        putchar('\n');
        put_source((run_source){w->file, w->line});
    }
    for (size_t i = 0; i < report->hints.count && !report->tally.failures; i++) {
        put_label("hint");
        put_between("", report->hints.items[i], "\n");
    }
    for (size_t i = 0; i < report->slow.count; i++) {
        put_label("slow");
        put_count(report->slow.items[i].inputs, "input");
        put_between(" ran on the scalar engine: ", report->slow.items[i].reason, "\n");
    }
}

/* Six digits, or all of them where six would make it look like a whole number that it is not. */
static void put_extreme(const verify_measure *measure, bool greatest) {
    double value = mdu_real_of_rank(greatest ? measure->ranks.max : measure->ranks.min);
    char text[32];
    snprintf(text, sizeof text, "%.6g", value);
    double shown = strtod(text, NULL);
    if (shown != value && 2 * shown == floor(2 * shown))
        snprintf(text, sizeof text, "%.17g", value);
    put_label(greatest ? "" : "measure");
    cli_put_text(stdout, measure->name);
    printf(" is at %s %s", greatest ? "most" : "least", isnan(value) ? "nan" : text);
    put_for(measure->at[greatest]);
}

static void put_what_is_not_exact(const verify_report *report) {
    if (verify_report_has_cycle_bounds(report)) {
        put_label("cycles");
        printf("no fewer than %" PRIu64 " and no more than %" PRIu64
               "; a greater --prove-seconds may find the best and the worst\n",
               report->proof->min_cycle_bound, report->proof->max_cycle_bound);
    }
    for (size_t i = 0; i < 2 * report->measure_count; i++)
        if (report->measures[i / 2].ranks.max)
            put_extreme(&report->measures[i / 2], i % 2);
    if (report->measure_count) {
        put_label("sample");
        fputs("the measures are not proved, and come from ", stdout);
        put_count(report->proof->sampled, "input");
        putchar('\n');
    }
}

static void put_against(const verify_report *report) {
    const mdu_timing *other = &report->against.timing;
    const mdu_tally *tally = &report->tally;
    double mean = (double)other->total / (double)other->calls;
    double own = (double)tally->total_cycles / (double)tally->calls;
    put_label("against");
    cli_put_text(stdout, report->against.name);
    printf(" at %04X: best %" PRIu64 ", worst %" PRIu64 ", mean %.2f cycles", report->against.entry,
           other->min, other->max, mean);
    if (own > 0 && mean > 0)
        printf("; by the mean, this one is %.2f times as %s", own > mean ? own / mean : mean / own,
               own > mean ? "slow" : "fast");
    putchar('\n');
}

static void put_one_way(const verify_report *report) {
    size_t count = 0;
    for (size_t i = 0; i < report->flow.count; i++) {
        const verify_instruction *at = &report->flow.items[i];
        if (!verify_went_one_way(at) || count++ >= BRANCHES_NAMED)
            continue;
        if (count == 1) {
            put_label("one way");
            printf("%s never took both ways at",
                   report->plan.exhaustive || report->is_single ? "the run" : "the sample");
        }
        printf(" %04X", at->found.address);
    }
    if (count > BRANCHES_NAMED)
        printf(" and %" PRIu64 " more", (uint64_t)count - BRANCHES_NAMED);
    if (count)
        puts(report->plan.exhaustive ? "" : "; what lies the other way has not been checked");
}

static void put_findings(const verify_report *report) {
    for (size_t i = 0; i < report->broken.count; i++) {
        const mdu_broken_line *line = &report->broken.items[i];
        put_label(i ? "" : "by line");
        printf("%s: ", CLI_GROUPED(line->failures));
        put_cited(line->file, line->line, line->text);
    }
    if (!report->tally.calls ||
        (report->tally.failures && !report->keep_going && !report->is_single))
        return;
    for (size_t i = 0; i < 2 * report->measure_count; i++)
        put_extreme(&report->measures[i / 2], i % 2);
    if (report->against.timing.calls)
        put_against(report);
    if (verify_flow_is_exact(report) && !report->is_single)
        put_one_way(report);
}

static void put_profile(const verify_report *report) {
    if (!report->has_profile || !report->tally.calls)
        return;
    if (!verify_flow_is_exact(report)) {
        put_label("profile");
        puts("none: it needs a run to the end (--keep-going) in which every call returns");
        return;
    }
    verify_print_profile(report);
}

void verify_print_text(const verify_report *report) {
    const mdu_tally *tally = &report->tally;
    put_headline(report);
    if (verify_report_call_count(report))
        put_failures(report);
    else if (report->is_single && report->calls->message)
        put_call(report->calls);
    if (verify_has_timing(report)) {
        put_timing(report);
        if (verify_report_ran(report))
            put_effects(tally);
    }
    if (verify_report_ran(report))
        put_findings(report);
    else if (verify_report_is_proved(report))
        put_what_is_not_exact(report);
    put_known(report);
    put_setting(report);
    put_proof_remarks(report);
    put_remarks(report);
    put_profile(report);
}
