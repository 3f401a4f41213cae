/* A report as a row of a Markdown table. */
#include "cli/text.h"
#include "cli/verify/print.h"

#include <inttypes.h>

void verify_print_table_head(bool with_program) {
    printf("%s| routine | verdict | best cycles | worst cycles | code bytes | stack bytes | "
           "changes |\n%s|---|---|--:|--:|--:|--:|---|\n",
           with_program ? "| program " : "", with_program ? "|---" : "");
}

static void put_name(const char *name) {
    cli_put_markdown(stdout, name);
    fputs(" | ", stdout);
}

static void put_figure(bool is_known, uint64_t figure) {
    if (is_known)
        printf(" %" PRIu64, figure);
    fputs(" |", stdout);
}

void verify_print_row(const verify_report *report, bool with_program) {
    const mdu_tally *tally = &report->tally;
    bool has_effects =
        verify_has_timing(report) && (verify_report_ran(report) || report->proof->sampled);
    fputs("| ", stdout);
    if (with_program)
        put_name(report->program ? report->program : "");
    put_name(report->plan.name);
    verify_put_verdict(report);
    fputs(" |", stdout);
    put_figure(verify_has_timing(report), tally->min_cycles);
    put_figure(verify_has_timing(report), tally->max_cycles);
    put_figure(verify_has_timing(report) && report->code_bytes, report->code_bytes);
    put_figure(has_effects, tally->stack_bytes);
    if (has_effects) {
        putchar(' ');
        verify_put_changed(tally->changed);
    }
    puts(" |");
}
