/* A report's profile, for a person. */
#include "cli/run/trace.h"
#include "cli/text.h"
#include "cli/verify/print.h"

enum {
    LABEL_COLUMN = 22,
    TEXT_WIDTH = 16,
    SOURCE_COLUMN = 56
};

static int put_figures(const verify_report *report, uint64_t cycles, uint64_t count,
                       uint16_t address) {
    uint64_t total = report->tally.total_cycles;
    return printf("  %5.1f%% %10.2f  %04X  ", 100 * (double)cycles / (double)(total ? total : 1),
                  (double)count / (double)report->tally.calls, address);
}

static void put_instruction(const verify_report *report, const verify_instruction *instruction) {
    const mdu_instruction *at = &instruction->found;
    run_trace_put_label(stdout, instruction->label, LABEL_COLUMN);
    int column = put_figures(report, at->cycles, at->runs, at->address);
    int width = cli_put_text(stdout, instruction->text);
    column += width + printf("%*s", at->ways && width < TEXT_WIDTH ? TEXT_WIDTH - width : 0, "");
    if (verify_went_one_way(instruction))
        column += printf(" %s taken", at->ways == MDU_WAY_TAKEN ? "always" : "never");
    else if (at->ways)
        column += printf(" taken %.4g%%", 100 * (double)at->taken / (double)at->runs);
    run_trace_end_line(stdout, SOURCE_COLUMN - column, instruction->source);
}

static void put_subroutine(const verify_report *report, const verify_subroutine *subroutine) {
    const verify_instruction *entry = subroutine->entry;
    int column = put_figures(report, subroutine->cycles, subroutine->cycles, entry->found.address);
    column += cli_put_text(stdout, entry->label ? entry->label : "(no label)");
    run_trace_end_line(stdout, SOURCE_COLUMN - column, entry->source);
}

static void put_helpers(const verify_report *report) {
    uint64_t own = 0, total = report->tally.total_cycles;
    for (size_t i = 0; i < report->flow.count; i++)
        own += report->flow.items[i].found.cycles;
    if (own < total)
        printf("  %5.1f%%%19s(call and return helpers)\n",
               100 * (double)(total - own) / (double)total, "");
}

void verify_print_profile(const verify_report *report) {
    puts("  cycles runs a call  addr  instruction");
    for (size_t i = 0; i < report->flow.count; i++)
        put_instruction(report, &report->flow.items[i]);
    put_helpers(report);
    if (!report->subroutine_count)
        return;
    puts("  cycles   in a call  addr  subroutine, without those it calls");
    for (size_t i = 0; i < report->subroutine_count; i++)
        put_subroutine(report, &report->subroutines[i]);
    put_helpers(report);
}
