/* Writes reports to standard output. */
#ifndef MDU_CLI_VERIFY_PRINT_H
#define MDU_CLI_VERIFY_PRINT_H

#include "cli/verify/report.h"

void verify_print_text(const verify_report *report);
void verify_print_json(const verify_report *report);
void verify_print_table_head(bool with_program);
void verify_print_row(const verify_report *report, bool with_program);

/* Parts of the text: "PASS on all 256 inputs, with 1 warning"; "R7 R8.0 D"; an exact profile. */
void verify_put_verdict(const verify_report *report);
void verify_put_changed(uint64_t changed);
void verify_print_profile(const verify_report *report);

/* The reports of one command. Set `args`, and leave the rest 0. */
typedef struct {
    const cli_args *args;
    uint64_t passed, failed, undecided, warned;
    bool has_several_programs, has_proof_row;
    VERIFY_LIST(verify_report) later; /* those that follow a summary's table in full */
} verify_printer;

/* Whether the flags ask for one form of report; else it prints why not. */
bool verify_may_print(const cli_args *args);

/* Writes a report as the flags ask, frees it, and leaves it empty. */
void verify_print(verify_printer *printer, verify_report *report);

/* After the last. Only a command that has run all its contracts gets the closing tally. */
void verify_print_end(verify_printer *printer, bool is_complete);

#endif
