/* Traces a replayed call, with the verifier's own caller and helpers folded into a line each. */
#ifndef MDU_CLI_VERIFY_TRACING_H
#define MDU_CLI_VERIFY_TRACING_H

#include "cli/run/trace.h"

#include <mdu/verify.h>

/* Set `trace` and `plan`, and leave the rest 0. run_trace_end must follow the replay. */
typedef struct {
    run_trace trace;
    const mdu_verify_plan *plan;
    uint64_t depth; /* from the routine, whose own instructions are at 0 */
    bool is_inside;
    run_state before, before_helper;
    const char *helper; /* that is running, or NULL */
} verify_tracing;

mdu_tracer verify_tracer(verify_tracing *tracing);

#endif
