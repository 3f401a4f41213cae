/* A line for each instruction, and under it one for each access to a port or the MDU. */
#ifndef MDU_CLI_RUN_TRACE_H
#define MDU_CLI_RUN_TRACE_H

#include "cli/args.h"
#include "cli/run/calls.h"

#include <mdu/board.h>
#include <mdu/image.h>

#include <stdio.h>

/* A line of a source file. */
typedef struct {
    const char *file; /* NULL if there is none */
    uint64_t line;
} run_source;

run_source run_source_of(const mdu_image *image, uint16_t address);

/* "file:line" */
void run_put_source(FILE *out, run_source source);

/* Ends a line, with any source as a comment behind so many blanks, and at least two. */
void run_trace_end_line(FILE *out, int blanks, run_source source);

/* The label of each address, or NULL. The caller frees the table; NULL after printing why. */
const char **run_trace_labels(const mdu_image *image);

/* On a line of its own, unless it is NULL. */
void run_trace_put_label(FILE *out, const char *label, int indent);

/* --depth, which needs --trace; RUN_ANY_DEPTH without it. It prints why it fails. */
#define RUN_ANY_DEPTH UINT32_MAX
bool run_trace_depth(uint64_t *depth, const cli_args *args);

/* Set the fields up to `shows_all`, and leave the rest 0. */
typedef struct {
    FILE *out;
    mdu_cpu_model model;
    const mdu_image *image;
    const char *const *labels;
    uint64_t depth; /* deeper calls are folded */
    bool shows_all; /* registers, and not only those that have changed */
    run_calls calls;
    bool is_folding;
    run_state before_fold, after_fold;
    mdu_event events[24]; /* of the running instruction: at most two in each of its 10 cycles */
    size_t event_count;
} run_trace;

/* `code` is the bytes at R(P) before the instruction ran, or NULL for an interrupt's cycle. */
#define RUN_TRACE_CODE_SIZE 4
void run_trace_line(const run_trace *trace, const uint8_t *code, const run_state *before,
                    const run_state *after);

/* One line for several instructions. */
void run_trace_folded(const run_trace *trace, const char *what, const run_state *before,
                      const run_state *after);

/* Each step comes here first. True if it lies in a folded call, and so gets no line of its own. */
bool run_trace_folds(run_trace *trace, const uint8_t *code, const run_state *before,
                     const run_state *after);

/* Shows a folded call that has not returned, and frees the trace's memory. */
void run_trace_end(run_trace *trace);

/* Keeps an event of one of these kinds until its instruction's line is out. */
#define RUN_TRACE_EVENTS                                                                           \
    (MDU_EVENT_INPUT | MDU_EVENT_OUTPUT | MDU_EVENT_MDU_READ | MDU_EVENT_MDU_WRITE |               \
     MDU_EVENT_ROM_WRITE | MDU_EVENT_Q)
void run_trace_event(run_trace *trace, const mdu_event *event);

/* Shows the kept events, an indented line each, and forgets them. */
void run_trace_put_events(run_trace *trace);

/* Runs one instruction of a board, or an interrupt's cycle, and shows it. */
mdu_status run_trace_step(run_trace *trace, mdu_board *board, mdu_stop *stop);

#endif
