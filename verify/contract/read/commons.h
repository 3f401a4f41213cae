/* Lines that several contracts share: `common NAME` opens them, and `use NAME` takes them in. */
#ifndef MDU_VERIFY_CONTRACT_READ_COMMONS_H
#define MDU_VERIFY_CONTRACT_READ_COMMONS_H

#include "verify/contract/read/contracts.h"

enum {
    MDU_MAX_COMMONS = 256
};

typedef struct {
    const char *name;
    const mdu_source_line *line;
    size_t first, count;   /* of its lines */
    bool is_used, is_open; /* by the present contract; while its lines are being taken in */
    bool is_named;         /* by some `use` line */
} mdu_common;

/* Start from all zeros. */
typedef struct {
    unsigned count;
    size_t line_count;
    mdu_common *open; /* that takes the next line */
    mdu_common items[MDU_MAX_COMMONS];
    const mdu_source_line *lines[MDU_MAX_CONTRACT_LINES];
} mdu_commons;

/* Gets every line in turn, and takes those that are common. */
bool mdu_commons_offer(mdu_commons *commons, mdu_reader *reader, bool *is_taken,
                       const mdu_source_line *line);

/* Gives the contract a slip for each `common` whose lines no contract could ever check. */
bool mdu_find_unused_commons(mdu_commons *commons, mdu_reader *reader,
                             const mdu_source_line *const *lines, size_t count);

/* For the rest of a `use` line: whether it brings an `in` or an `out`. */
bool mdu_use_declares(mdu_commons *commons, mdu_reader *reader);

/* Adds a line to a contract's; for a `use`, those that it stands for, unless they are in already.
 */
void mdu_commons_begin_contract(mdu_commons *commons);
bool mdu_take_in(mdu_commons *commons, mdu_reader *reader, const mdu_source_line **lines,
                 size_t *count, const mdu_source_line *line);

#endif
