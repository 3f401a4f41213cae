/* One `mdu run`: the board as the command line sets it up, and how the run ended. */
#ifndef MDU_CLI_RUN_JOB_H
#define MDU_CLI_RUN_JOB_H

#include "cli/args.h"
#include "cli/program.h"
#include "cli/run/ports.h"

typedef struct {
    uint16_t address;
    size_t count;
} run_range;

typedef struct {
    cli_program program;
    mdu_board_config config;
    mdu_board *board;
    const char **labels; /* only for a trace */
    uint64_t depth;      /* likewise */
    run_port ports[RUN_PORTS];
    run_range *dumps;
    size_t dump_count;
    uint64_t limit; /* machine cycles */
    mdu_stop stop;
    bool reached_mdu;
    uint64_t rom_writes;
    mdu_event first_rom_write;
} run_job;

/* Ready to run, or NULL once it has printed why not. */
run_job *run_job_new(const cli_args *args);
void run_job_free(run_job *job);

void run_report_text(const run_job *job);
void run_report_json(const run_job *job);

/* To standard error: what probably explains a surprising run. */
void run_report_hints(const run_job *job);

#endif
