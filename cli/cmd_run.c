#include "cli/board_options.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/run/job.h"
#include "cli/run/trace.h"
#include "cli/run/vcd.h"
#include "cli/text.h"

#include <string.h>

#define CHIP_EVENTS (MDU_EVENT_MDU_READ | MDU_EVENT_MDU_WRITE)

typedef struct {
    run_job *job;
    run_trace trace; /* its `out` is NULL without --trace */
    run_vcd *vcd;
} watchers;

static void watch(void *context, const mdu_event *event) {
    watchers *all = context;
    if (event->kind == MDU_EVENT_ROM_WRITE && !all->job->rom_writes++)
        all->job->first_rom_write = *event;
    if (event->kind & CHIP_EVENTS)
        all->job->reached_mdu = true;
    if (all->trace.out && event->kind & RUN_TRACE_EVENTS)
        run_trace_event(&all->trace, event);
    if (all->vcd && event->kind & RUN_VCD_EVENTS)
        run_vcd_event(all->vcd, event);
}

static bool has_failed(FILE *stream) {
    return stream && ferror(stream);
}

/* Either stream may be NULL. It ends early once a write to one has failed. */
static mdu_status execute(run_job *job, FILE *trace, FILE *waves) {
    watchers all = {job,
                    {.out = trace,
                     .model = job->config.cpu,
                     .image = job->program.image,
                     .labels = job->labels,
                     .depth = job->depth},
                    NULL};
    if (waves) {
        all.vcd = run_vcd_begin(waves, &job->config);
        if (!all.vcd)
            return MDU_ERR_MEMORY;
    }
    mdu_board_watch(job->board, watch, &all,
                    MDU_EVENT_ROM_WRITE | CHIP_EVENTS | (trace ? RUN_TRACE_EVENTS : 0U) |
                        (waves ? RUN_VCD_EVENTS : 0U));

    const mdu_cpu *cpu = mdu_board_cpu(job->board);
    mdu_status status = MDU_OK;
    job->stop = MDU_STOP_LIMIT;
    while (status == MDU_OK && job->stop == MDU_STOP_LIMIT && mdu_cpu_cycles(cpu) < job->limit &&
           !has_failed(trace) && !has_failed(waves))
        status = trace ? run_trace_step(&all.trace, job->board, &job->stop)
                       : mdu_board_run(job->board, &job->stop, waves ? 1 : job->limit);

    run_trace_end(&all.trace);
    mdu_board_watch(job->board, NULL, NULL, 0);
    if (waves)
        run_vcd_end(all.vcd, mdu_cpu_cycles(cpu));
    return status;
}

static int run_and_report(run_job *job, const cli_args *args) {
    bool json = cli_flag(args, "--json");
    const char *vcd_path = cli_value(args, "--vcd");
    cli_output waves = {0};
    if (vcd_path && !strcmp(vcd_path, "-"))
        return cli_error("--vcd needs a file: standard output has the report");
    if (vcd_path && !cli_output_open(&waves, vcd_path))
        return CLI_ERROR;

    FILE *trace = !cli_flag(args, "--trace") ? NULL : json ? stderr : stdout;
    mdu_status status = execute(job, trace, waves.stream);
    if (status < 0 || (trace && !cli_flush(trace))) {
        if (vcd_path)
            cli_output_discard(&waves);
        return status < 0 ? cli_error("%s", mdu_status_message(status)) : CLI_ERROR;
    }
    if (vcd_path && !cli_output_commit(&waves))
        return CLI_ERROR;

    if (json)
        run_report_json(job);
    else
        run_report_text(job);
    fflush(stdout); /* so that the hints come last; a failure shows when the command ends */
    run_report_hints(job);

    mdu_board_hazard hazard;
    if (cli_flag(args, "--strict") && mdu_board_get_hazard(job->board, &hazard, 0))
        return CLI_NO;
    return job->stop == MDU_STOP_IDLE || job->stop == MDU_STOP_LOOP ? CLI_OK : CLI_NO;
}

static int run(const cli_args *args) {
    run_job *job = run_job_new(args);
    int status = job ? run_and_report(job, args) : CLI_ERROR;
    run_job_free(job);
    return status;
}

static const cli_option options[] = {
    {"--set", "'REG = VALUE'",
     "set R0 to RF, R7.0 or the like, D, DF, Q, X, P, IE or T; may be repeated"},
    {"--poke", "ADDR=HEXBYTES", "put bytes into memory first; may be repeated"},
    {"--dump", "ADDR:COUNT", "show memory afterwards; may be repeated"},
    {"--rom", "ADDR:COUNT", "make memory read-only; may be repeated"},
    {"--input", "PORT=HEXBYTES", "what INP reads from a port, in turn; the last byte stays"},
    {"--ef", "N", "hold one of EF1 to EF4 true; may be repeated"},
    {"--start", "ADDR", "the first instruction, with P = 0"},
    {"--limit", "CYCLES", "give up after 100000000 (1000000 with --trace, 100000 with --vcd)"},
    {"--strict", NULL, "exit with status 1 if there was a hazard"},
    {"--trace", NULL, "show each instruction and MDU access (on standard error with --json)"},
    {"--depth", "N", "in the trace, fold each call deeper than N into one line"},
    {"--vcd", "FILE", "write the waveforms, for a viewer such as GTKWave"},
    {"--json", NULL, "report as one JSON object"},
    {NULL, NULL, NULL}};

const cli_command cli_run_command = {
    .name = "run",
    .summary = "run an 1802 program on an emulated board, and report the MDU's hazards",
    .operands = "PROGRAM",
    .min_operands = 1,
    .max_operands = 1,
    .about =
        "Runs an image or a source file from reset until IDL or a branch to itself. Then shows\n"
        "the registers, the time taken, the ports' output, and whatever a real board may get\n"
        "wrong. The status is 1 if it meets an illegal opcode or the limit.\n\n"
        "example:\n"
        "  mdu run examples/multiply24.asm --mdu 3 --dump product:6\n",
    .options = {options, cli_board_options, cli_program_options},
    .run = run};
