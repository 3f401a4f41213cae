#include "cli/run/trace.h"

#include "cli/number.h"
#include "cli/text.h"

#include <mdu/asm.h>

#include <inttypes.h>
#include <stdlib.h>

/* The widths of the columns for the cycle and the address, the bytes, the text and the changes. */
enum {
    PLACE_WIDTH = 16,
    BYTES_WIDTH = 10,
    TEXT_WIDTH = 16,
    CHANGES_WIDTH = 31
};

run_source run_source_of(const mdu_image *image, uint16_t address) {
    unsigned long line = 0;
    const char *file = mdu_image_source_line(image, &line, address);
    return (run_source){file, line};
}

void run_put_source(FILE *out, run_source source) {
    cli_put_text(out, source.file);
    fprintf(out, ":%" PRIu64, source.line);
}

void run_trace_end_line(FILE *out, int blanks, run_source source) {
    if (source.file) {
        fprintf(out, "%*s; ", blanks > 2 ? blanks : 2, "");
        run_put_source(out, source);
    }
    putc('\n', out);
}

bool run_trace_depth(uint64_t *depth, const cli_args *args) {
    *depth = RUN_ANY_DEPTH;
    if (cli_flag(args, "--depth") && !cli_flag(args, "--trace"))
        return cli_refuse("--depth needs --trace");
    return cli_number_option(depth, args, "--depth", 0, UINT16_MAX);
}

static void put_instruction(FILE *out, mdu_cpu_model model, const uint8_t *code, uint16_t pc) {
    char text[MDU_INSTRUCTION_TEXT_SIZE] = "(interrupt)";
    size_t length = code ? mdu_disassemble(text, code, RUN_TRACE_CODE_SIZE, pc, model) : 0;
    for (size_t i = 0; i < length; i++)
        fprintf(out, "%02X", code[i]);
    fprintf(out, "%*s%-*s", BYTES_WIDTH - 2 * (int)length, "", TEXT_WIDTH, text);
}

const char **run_trace_labels(const mdu_image *image) {
    const char **labels = calloc(UINT16_MAX + 1, sizeof *labels), *name;
    uint16_t address;
    if (!labels)
        cli_error("out of memory");
    for (size_t cursor = 0; labels && (name = mdu_image_next_label(image, &address, &cursor));)
        labels[address] = labels[address] ? labels[address] : name;
    return labels;
}

void run_trace_put_label(FILE *out, const char *label, int indent) {
    if (!label)
        return;
    fprintf(out, "%*s", indent, "");
    cli_put_text(out, label);
    fputs(":\n", out);
}

/* Where the instruction has stored, and what, if that is D. Returns the width. */
static int put_store(FILE *out, const uint8_t *code, const run_state *before,
                     const run_state *after) {
    enum {
        STR = 0x50,
        PREFIX = 0x68,
        STXD = 0x73,
        SAV = 0x78,
        MARK = 0x79,
        DSAV = 0x76,
        SCAL = 0x80,
        RSXD = 0xA0
    };
    bool is_str = (code[0] & 0xF0) == STR;
    unsigned n = is_str ? code[0] & 15U : code[0] == MARK ? 2 : before->x;
    unsigned at = (before->r[n] + (n == before->p ? 1U + (code[0] == PREFIX) : 0)) & 0xFFFF;
    if (is_str || code[0] == STXD || (code[0] > PREFIX && code[0] <= PREFIX + 7))
        return fprintf(out, " M(%04X)=%02X", at, after->d);
    if (code[0] == SAV || code[0] == MARK)
        return fprintf(out, " M(%04X)", at);
    if (code[0] == PREFIX && code[1] == DSAV)
        return fprintf(out, " M(%04X-%04X)", (at - 3) & 0xFFFF, (at - 1) & 0xFFFF);
    if (code[0] == PREFIX && ((code[1] & 0xF0) == SCAL || (code[1] & 0xF0) == RSXD))
        return fprintf(out, " M(%04X-%04X)", (at - 1) & 0xFFFF, at);
    return 0;
}

static int put_changes(const run_trace *trace, const run_state *before, const run_state *after) {
    FILE *out = trace->out;
    int width = fprintf(out, " D=%02X DF=%u", after->d, after->df);
    if (trace->shows_all || after->p != before->p)
        width += fprintf(out, " P=%X", after->p);
    if (trace->shows_all || after->x != before->x)
        width += fprintf(out, " X=%X", after->x);
    for (unsigned n = 0; n < 16; n++)
        if (trace->shows_all || (n != before->p && after->r[n] != before->r[n]))
            width += fprintf(out, " R%X=%04X", n, after->r[n]);
    return width;
}

void run_trace_line(const run_trace *trace, const uint8_t *code, const run_state *before,
                    const run_state *after) {
    FILE *out = trace->out;
    uint16_t pc = before->r[before->p];
    run_trace_put_label(out, code ? trace->labels[pc] : NULL, PLACE_WIDTH);
    fprintf(out, "%8" PRIu64 "  %04X  ", before->cycles, pc);
    put_instruction(out, trace->model, code, pc);
    int width = put_changes(trace, before, after);
    if (code)
        width += put_store(out, code, before, after);
    run_trace_end_line(out, CHANGES_WIDTH - width,
                       code ? run_source_of(trace->image, pc) : (run_source){0});
}

static void put_folded(const run_trace *trace, const char *what, uint16_t address,
                       const run_state *before, const run_state *after) {
    FILE *out = trace->out;
    fprintf(out, "%8" PRIu64 "  %04X  %*s", before->cycles, address, BYTES_WIDTH, "");
    int width = cli_put_text(out, what);
    width += fprintf(out, "%*s", width < TEXT_WIDTH ? TEXT_WIDTH - width : 0, "");
    width += put_changes(trace, before, after);
    run_trace_end_line(out, TEXT_WIDTH + CHANGES_WIDTH - width,
                       run_source_of(trace->image, address));
}

void run_trace_folded(const run_trace *trace, const char *what, const run_state *before,
                      const run_state *after) {
    put_folded(trace, what, before->r[before->p], before, after);
}

static void end_fold(run_trace *trace, const char *remark) {
    const run_call *call = &trace->calls.open[trace->depth];
    const char *label = trace->labels[call->entry];
    char what[160] = "(return helper)";
    if (call->kind != RUN_CALL_RETURN)
        snprintf(what, sizeof what, "(%s%s%.120s%s)",
                 call->kind == RUN_CALL_INTERRUPT ? "handler" : "call", label ? " " : "",
                 label ? label : "", remark);
    put_folded(trace, what, call->entry, &trace->before_fold, &trace->after_fold);
    trace->is_folding = false;
}

bool run_trace_folds(run_trace *trace, const uint8_t *code, const run_state *before,
                     const run_state *after) {
    bool is_folded = trace->calls.depth > trace->depth;
    run_calls_follow(&trace->calls, code, before, after);
    if (!is_folded)
        return false;
    if (!trace->is_folding)
        trace->before_fold = *before;
    trace->after_fold = *after;
    trace->is_folding = true;
    trace->event_count = 0;
    if (trace->calls.depth <= trace->depth)
        end_fold(trace, "");
    return true;
}

void run_trace_end(run_trace *trace) {
    if (trace->is_folding)
        end_fold(trace, ", unfinished");
    free(trace->calls.open);
}

static void put_control(FILE *out, uint8_t word) {
    static const char *const operations[] = {"", ", multiply", ", divide", ", illegal operation"};
    unsigned units = 4 - (word >> 4 & 3U);
    fprintf(out, "MDU control <- %02X: %u chip%s%s%s%s%s%s\n", word, units, units == 1 ? "" : "s",
            word & MDU_CONTROL_PRESCALER ? ", prescaler" : "",
            word & MDU_CONTROL_RESET_COUNTERS ? ", reset counters" : "",
            word & MDU_CONTROL_CLEAR_Y ? ", clear Y" : "",
            word & MDU_CONTROL_CLEAR_Z ? ", clear Z" : "", operations[word & 3]);
}

static void put_event(FILE *out, const mdu_event *event) {
    static const char *const registers[] = {"X", "Z", "Y", "status"};
    const char *arrow = event->kind & (MDU_EVENT_INPUT | MDU_EVENT_MDU_READ) ? "->" : "<-";
    fprintf(out, "%*s", PLACE_WIDTH + BYTES_WIDTH + 2, "");
    if (event->kind == MDU_EVENT_MDU_WRITE && event->where == MDU_REG_CONTROL)
        put_control(out, event->value);
    else if (event->kind & (MDU_EVENT_MDU_READ | MDU_EVENT_MDU_WRITE))
        fprintf(out, "MDU %s %s %02X\n", registers[event->where & 3], arrow, event->value);
    else if (event->kind == MDU_EVENT_ROM_WRITE)
        fprintf(out, "ROM %04X <- %02X: lost\n", event->where, event->value);
    else if (event->kind == MDU_EVENT_Q)
        fprintf(out, "Q <- %u\n", event->value);
    else
        fprintf(out, "port %u %s %02X\n", event->where, arrow, event->value);
}

/* Whether this is a transfer on a port that the MDU's own event has just described. */
static bool repeats(const mdu_event *event, const mdu_event *last) {
    return event->cycle == last->cycle && event->where == 4 + last->where &&
           ((event->kind == MDU_EVENT_INPUT && last->kind == MDU_EVENT_MDU_READ) ||
            (event->kind == MDU_EVENT_OUTPUT && last->kind == MDU_EVENT_MDU_WRITE));
}

void run_trace_event(run_trace *trace, const mdu_event *event) {
    size_t count = trace->event_count;
    if (count && repeats(event, &trace->events[count - 1]))
        return;
    if (count < sizeof trace->events / sizeof *trace->events)
        trace->events[trace->event_count++] = *event;
}

void run_trace_put_events(run_trace *trace) {
    for (size_t i = 0; i < trace->event_count; i++)
        put_event(trace->out, &trace->events[i]);
    trace->event_count = 0;
}

mdu_status run_trace_step(run_trace *trace, mdu_board *board, mdu_stop *stop) {
    const mdu_cpu *cpu = mdu_board_cpu(board);
    run_state before = run_state_of(cpu);
    uint64_t instructions = mdu_cpu_instructions(cpu);
    uint8_t code[RUN_TRACE_CODE_SIZE];
    for (unsigned i = 0; i < sizeof code; i++)
        code[i] = mdu_board_peek(board, (uint16_t)(before.r[before.p] + i));

    mdu_status status = mdu_board_run(board, stop, 1);
    run_state after = run_state_of(cpu);
    const uint8_t *ran = mdu_cpu_instructions(cpu) == instructions ? NULL : code;
    if (after.cycles != before.cycles && !run_trace_folds(trace, ran, &before, &after))
        run_trace_line(trace, ran, &before, &after);
    run_trace_put_events(trace);
    return status;
}
