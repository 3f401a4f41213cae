/* Builds a report from a verifier that has run. */
#ifndef MDU_CLI_VERIFY_DESCRIBE_H
#define MDU_CLI_VERIFY_DESCRIBE_H

#include "cli/verify/report.h"
#include "cli/verify/request.h"

/* Takes what the run found, and replays the indices in the report's tally. Prints why it fails. */
bool verify_describe(verify_report *report, mdu_verifier *verifier, const verify_request *request);

#endif
