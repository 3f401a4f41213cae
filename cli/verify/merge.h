/* Joins the reports of shards into those of the whole run. */
#ifndef MDU_CLI_VERIFY_MERGE_H
#define MDU_CLI_VERIFY_MERGE_H

#include "cli/verify/read_shard.h"

/* All zeros is an empty one. */
typedef struct {
    verify_shard *shards;
    size_t count, room;
    size_t contracts; /* once joined, the first so many of `shards` hold the whole reports */
} verify_merger;

/* Both print why they fail. `name` must outlive the merger. */
bool verify_merger_read(verify_merger *merger, json_reader *reader, int descriptor,
                        const char *name);
bool verify_merger_join(verify_merger *merger);

void verify_merger_free(verify_merger *merger);

#endif
