/* Writes reports to standard output. */
#ifndef MDU_CLI_VERIFY_PRINT_H
#define MDU_CLI_VERIFY_PRINT_H

#include "cli/verify/report.h"

void verify_print_text(const verify_report *report);
void verify_print_json(const verify_report *report);

/* The reports of one command. Set `args`, and leave the rest 0. */
typedef struct {
    const cli_args *args;
    uint64_t passed, failed, undecided, warned;
    bool has_several_programs;
} verify_printer;

/* Writes a report as the flags ask, and after the last of several, the closing tally. */
void verify_print(verify_printer *printer, const verify_report *report);
void verify_print_tally(const verify_printer *printer);

#endif
