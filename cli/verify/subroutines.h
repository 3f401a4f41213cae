/*
 * A profile, summed by subroutine.
 *
 * An instruction counts for the nearest entry below it that has the same program counter. Entries
 * are the contract's, each address that CALL or SCAL names, the first label of another source file,
 * and the start of code that SEP calls.
 */
#ifndef MDU_CLI_VERIFY_SUBROUTINES_H
#define MDU_CLI_VERIFY_SUBROUTINES_H

#include "cli/verify/report.h"

/*
 * Fills report->subroutines from its whole flow, with the most cycles first. There are none without
 * a profile, or where a shard of an earlier release has not said enough.
 */
void verify_sum_subroutines(verify_report *report);

#endif
