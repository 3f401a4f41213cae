/* The command's output files. None replaces the old one until it is whole. */
#ifndef MDU_CLI_OUTPUT_H
#define MDU_CLI_OUTPUT_H

#include "base/os/output.h"
#include "cli/args.h"

typedef struct {
    FILE *stream;
    const char *name; /* as the user gave it */
    mdu_output file;
} cli_output;

/*
 * Call it before reading a file. It refuses, and prints why, if the command line names that file
 * as an output, or if standard output goes there.
 */
bool cli_may_read(const cli_args *args, const char *path);

/*
 * Whether -o names this file, and leaves it alone until all has been read. A command whose output
 * can stand in for its input may then read it.
 */
bool cli_replaces(const cli_args *args, const char *path);

/* Refuses, and prints why, if the command line names one file as two outputs. */
bool cli_outputs_differ(const cli_args *args);

/* "-" is standard output. Prints why it fails. *output must not move until it is closed. */
bool cli_output_open(cli_output *output, const char *path);

/* Closes it and puts the file in place. After any failed write, prints why and keeps the old. */
bool cli_output_commit(cli_output *output);

/* Closes it and keeps the old file. */
void cli_output_discard(cli_output *output);

/* Flushes stdout or stderr, and prints why if anything written to it was lost. */
bool cli_flush(FILE *stream);

#endif
