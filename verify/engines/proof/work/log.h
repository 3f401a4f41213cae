/*
 * For developers: what each stage and method of a proof has tried, and what that cost. An attempt
 * gets its line as it ends, and one that holds others also gets a heading above them.
 */
#ifndef MDU_VERIFY_ENGINES_PROOF_WORK_LOG_H
#define MDU_VERIFY_ENGINES_PROOF_WORK_LOG_H

#include <stdint.h>

enum {
    MDU_LOG_DEPTH = 8,
    MDU_LOG_NAME_SIZE = 64
};

/* Running totals. A simulated gate counts once for all its lanes. */
typedef struct {
    uint64_t gates, simulated, questions, solver_ns;
} mdu_cost;

/* `line` has no newline. */
typedef void mdu_log_fn(void *context, const char *line);

/* Start from all zeros. With `write` NULL, the calls below do nothing. */
typedef struct {
    mdu_log_fn *write;
    void *context;
    mdu_cost cost;
    unsigned depth, headed; /* the attempts that are open, and those of them that have a heading */
    struct mdu_attempt {
        char name[MDU_LOG_NAME_SIZE];
        uint64_t start_ns;
        mdu_cost start;
    } open[MDU_LOG_DEPTH];
} mdu_log;

void mdu_log_begin(mdu_log *log, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Ends the latest attempt that is open. The text is its outcome. */
void mdu_log_end(mdu_log *log, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Ends them all. */
void mdu_log_give_up(mdu_log *log, const char *cause);

#endif
