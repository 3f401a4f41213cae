#include "verify/engines/proof/work/log.h"

#include "base/check.h"
#include "base/os/clock.h"

#include <stdarg.h>
#include <stdio.h>

enum {
    OUTCOME_SIZE = 400,
    LINE_SIZE = 700
};

void mdu_log_begin(mdu_log *log, const char *format, ...) {
    if (!log->write)
        return;
    MDU_ASSERT(log->depth < MDU_LOG_DEPTH);
    for (char line[LINE_SIZE]; log->headed < log->depth; log->headed++) {
        snprintf(line, sizeof line, "%*s%s", 2 * (int)log->headed, "", log->open[log->headed].name);
        log->write(log->context, line);
    }
    struct mdu_attempt *attempt = &log->open[log->depth++];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(attempt->name, sizeof attempt->name, format, arguments);
    va_end(arguments);
    attempt->start_ns = mdu_now_ns();
    attempt->start = log->cost;
}

void mdu_log_end(mdu_log *log, const char *format, ...) {
    if (!log->write)
        return;
    MDU_ASSERT(log->depth);
    const struct mdu_attempt *attempt = &log->open[--log->depth];
    const mdu_cost *now = &log->cost, *start = &attempt->start;
    char outcome[OUTCOME_SIZE], line[LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(outcome, sizeof outcome, format, arguments);
    va_end(arguments);
    snprintf(
        line, sizeof line,
        "%*s%s: %s [%llu ms, %llu of them for %llu questions; gates: %llu made, %llu simulated]",
        2 * (int)log->depth, "", attempt->name, outcome,
        (unsigned long long)((mdu_now_ns() - attempt->start_ns) / 1000000),
        (unsigned long long)((now->solver_ns - start->solver_ns) / 1000000),
        (unsigned long long)(now->questions - start->questions),
        (unsigned long long)(now->gates - start->gates),
        (unsigned long long)(now->simulated - start->simulated));
    log->headed = log->headed < log->depth ? log->headed : log->depth;
    log->write(log->context, line);
}

void mdu_log_give_up(mdu_log *log, const char *cause) {
    while (log->depth > 1)
        mdu_log_end(log, "cut short");
    if (log->depth)
        mdu_log_end(log, "%s", cause);
}
