/* A profile, summed by subroutine. */
#ifndef MDU_CLI_VERIFY_SUBROUTINES_H
#define MDU_CLI_VERIFY_SUBROUTINES_H

#include "cli/verify/report.h"

/*
 * Fills report->subroutines from its whole flow, with the most cycles first. There are none without
 * a profile, or where a shard of an earlier release has not said enough.
 */
void verify_sum_subroutines(verify_report *report);

#endif
