/* Reads back what verify_print_json wrote for a shard. */
#ifndef MDU_CLI_VERIFY_READ_SHARD_H
#define MDU_CLI_VERIFY_READ_SHARD_H

#include "cli/verify/json.h"
#include "cli/verify/report.h"

typedef struct {
    const char *file;
    uint64_t line;
    bool is_unsearched; /* it is of the first release, which made none of the closer checks */
    verify_report report;
} verify_shard;

/*
 * Fills the shard's empty report, and accepts only what a run that finished could have written.
 * Prints why it fails, at the shard's file and line.
 */
bool verify_read_shard(verify_shard *shard, const json_value *object);

#endif
