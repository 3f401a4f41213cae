/* Progress on standard error, and Ctrl-C. */
#ifndef MDU_CLI_VERIFY_PROGRESS_H
#define MDU_CLI_VERIFY_PROGRESS_H

#include <mdu/verify.h>

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    double started;
    double next_line; /* in seconds from the start, where standard error is no terminal */
    uint64_t done;
    const mdu_verifier *prover; /* while it proves; else NULL */
    bool shown;                 /* on a terminal */
    bool is_quiet;
} verify_progress;

void verify_progress_start(verify_progress *progress);
void verify_progress_clear(verify_progress *progress);

/* An mdu_progress_fn. */
bool verify_progress_update(void *progress, uint64_t done, uint64_t total);

#endif
