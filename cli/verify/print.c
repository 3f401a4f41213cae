#include "cli/verify/print.h"

#include <inttypes.h>

void verify_print(verify_printer *printer, const verify_report *report) {
    bool passed = !verify_report_status(report, false) && !report->tally.interrupted;
    ++*(passed                   ? &printer->passed
        : report->tally.failures ? &printer->failed
                                 : &printer->undecided);
    printer->has_several_programs |= report->programs > 1;
    printer->warned += report->warnings.count != 0;
    if (cli_flag(printer->args, "--json"))
        verify_print_json(report);
    else if (!passed || report->warnings.count || !cli_flag(printer->args, "--quiet"))
        verify_print_text(report);
}

void verify_print_tally(const verify_printer *printer) {
    uint64_t count = printer->passed + printer->failed + printer->undecided;
    if ((count < 2 && !printer->has_several_programs) || cli_flag(printer->args, "--json"))
        return;
    printf("%" PRIu64 " contract%s: %" PRIu64 " passed, %" PRIu64 " failed", count,
           count == 1 ? "" : "s", printer->passed, printer->failed);
    if (printer->undecided)
        printf(", %" PRIu64 " undecided", printer->undecided);
    if (printer->warned)
        printf("; %" PRIu64 " with warnings", printer->warned);
    putchar('\n');
}
