#include "cli/verify/print.h"

#include "base/array.h"
#include "cli/text.h"

#include <inttypes.h>
#include <stdlib.h>

bool verify_may_print(const cli_args *args) {
    static const char *const others[] = {"--json", "--trace", "--profile"};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        if (cli_flag(args, "--summary") && cli_flag(args, others[i]))
            return cli_refuse("give --summary or %s, not both", others[i]);
    return true;
}

static uint64_t count_of(const verify_printer *printer) {
    return printer->passed + printer->failed + printer->undecided;
}

static void summarize(verify_printer *printer, verify_report *report) {
    if (count_of(printer) == 1)
        verify_print_table_head(printer->has_several_programs);
    verify_print_row(report, printer->has_several_programs);
    printer->has_proof_row |= !verify_report_ran(report) && verify_has_timing(report);
    if (!verify_report_status(report, cli_flag(printer->args, "--strict")))
        return;
    if (!MDU_ARRAY_RESERVE(printer->later.items, printer->later.room, printer->later.count + 1)) {
        cli_error("out of memory, so a report is left out");
        return;
    }
    printer->later.items[printer->later.count++] = *report;
    *report = (verify_report){0};
}

void verify_print(verify_printer *printer, verify_report *report) {
    bool passed = !verify_report_status(report, false) && !report->tally.interrupted;
    ++*(passed                   ? &printer->passed
        : report->tally.failures ? &printer->failed
                                 : &printer->undecided);
    printer->has_several_programs |= report->programs > 1;
    printer->warned += report->warnings.count != 0;
    if (cli_flag(printer->args, "--json"))
        verify_print_json(report);
    else if (cli_flag(printer->args, "--summary"))
        summarize(printer, report);
    else if (!passed || report->warnings.count || !cli_flag(printer->args, "--quiet"))
        verify_print_text(report);
    verify_report_free(report);
}

static void put_tally(const verify_printer *printer) {
    uint64_t count = count_of(printer);
    printf("%s%" PRIu64 " contract%s: %" PRIu64 " passed, %" PRIu64 " failed",
           cli_flag(printer->args, "--summary") ? "\n" : "", count, count == 1 ? "" : "s",
           printer->passed, printer->failed);
    if (printer->undecided)
        printf(", %" PRIu64 " undecided", printer->undecided);
    if (printer->warned)
        printf("; %" PRIu64 " with warnings", printer->warned);
    putchar('\n');
}

/* No line of a report can close its fence, since each has a label, a colon or an indent of 12. */
void verify_print_end(verify_printer *printer, bool is_complete) {
    if (printer->has_proof_row)
        puts("\nA proof's stack and changes are those of its first sample.");
    for (size_t i = 0; i < printer->later.count; i++) {
        puts("\n```");
        verify_print_text(&printer->later.items[i]);
        puts("```");
        verify_report_free(&printer->later.items[i]);
    }
    free(printer->later.items);
    if (is_complete && (count_of(printer) > 1 || printer->has_several_programs) &&
        !cli_flag(printer->args, "--json"))
        put_tally(printer);
}
