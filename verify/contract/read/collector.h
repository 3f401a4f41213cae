/* The lines that contracts are read from, as they are found. A false result has complained. */
#ifndef MDU_VERIFY_CONTRACT_READ_COLLECTOR_H
#define MDU_VERIFY_CONTRACT_READ_COLLECTOR_H

#include "base/lines.h"
#include "emu/image/image.h"
#include "verify/contract/read/commons.h"
#include "verify/contract/read/contracts.h"

enum {
    MAX_LINES = MDU_MAX_CONTRACT_LINES,
    MAX_NEAR_MISSES = 64
};

typedef const mdu_source_line *line_list[MAX_LINES + 1];

/* A comment that misses being a line only by a blank, as `; @ expect` does. */
typedef struct {
    mdu_source_line line;
    size_t before; /* the number in `lines` of the next real one */
} near_miss;

/* What the contracts of one or several programs are read from. */
typedef struct {
    const mdu_image *const *images;
    size_t image_count;
    const mdu_text *file; /* NULL for each image's own source */
    const char *name;
    const char *const *given;
} origin;

typedef struct {
    const origin *from;
    bool is_last; /* of the images */
    mdu_reader reader;
    mdu_contracts *contracts;
    size_t count, stored; /* of `lines`; the first `stored` come from files */
    line_list lines, chosen;
    line_list wiring; /* the given lines of the board, which serve every contract */
    size_t wiring_count;
    mdu_gap gap; /* since the last of `lines` */
    size_t miss_count;
    near_miss *misses[MAX_NEAR_MISSES];
    mdu_commons commons;
    /* The parts so far of a line that goes on; `joining` has no text if there is none. */
    mdu_source_line joining;
    size_t joined_length;
    char joined[MDU_MAX_LINE_LENGTH + 1];
    mdu_node nodes[MDU_MAX_LINE_LENGTH + 1];
} collector;

/* A file with a `;@` line in it is source, and its other lines are not ours. */
bool mdu_collect_file(collector *c, mdu_span text, const char *name, bool is_source);

/* `file` is NULL for a line that the caller gave. mdu_no_line_is_open must follow the last. */
bool mdu_collect_line(collector *c, mdu_span text, const char *file, unsigned long number);
bool mdu_no_line_is_open(collector *c);

#endif
