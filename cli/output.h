/* An output file that replaces the old one only once it is whole. */
#ifndef MDU_CLI_OUTPUT_H
#define MDU_CLI_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

typedef struct cli_output {
    FILE *stream;
    const char *name; /* as the user gave it */
    char *target;     /* with links resolved */
    char *temporary;  /* NULL when writing straight to a device or a pipe */
    struct cli_output *next;
} cli_output;

/* "-" is standard output. Prints why it fails. *output must not move until it is closed. */
bool cli_output_open(cli_output *output, const char *path);

/* Closes it and puts the file in place. After any failed write, prints why and keeps the old. */
bool cli_output_commit(cli_output *output);

/* Closes it and keeps the old file. */
void cli_output_discard(cli_output *output);

/* Flushes standard output, and prints why if anything written to it was lost. */
bool cli_flush_stdout(void);

#endif
