/* A subcommand's description, and its command line once parsed against that description. */
#ifndef MDU_CLI_ARGS_H
#define MDU_CLI_ARGS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

enum {
    CLI_OK = 0,
    CLI_NO = 1,   /* it ran, and the answer is no */
    CLI_ERROR = 2 /* bad usage or input, or a failed write */
};

typedef struct {
    const char *name;  /* with its dashes; NULL ends a group */
    const char *value; /* what help calls the value; NULL for a flag */
    const char *help;
} cli_option;

static inline bool cli_is_among(const cli_option *option, const cli_option *group) {
    while (group->name && group != option)
        group++;
    return group->name;
}

typedef struct cli_args cli_args;

typedef struct {
    const char *name;
    const char *summary;  /* its line in `mdu --help` */
    const char *operands; /* as the usage line shows them */
    size_t min_operands, max_operands;
    const char *about;            /* whole lines, with an example */
    const cli_option *options[6]; /* groups, so that commands can share one */
    int (*run)(const cli_args *args);
} cli_command;

typedef struct {
    const cli_option *option;
    const char *value;
} cli_given;

struct cli_args {
    const char **operands;
    size_t operand_count;
    cli_given *given; /* in the order typed */
    size_t given_count;
    bool replaces_input; /* so -o is no reason to refuse one; see cli_replaces */
};

/* Parses the words after the command's name, answers --help, and runs it. Returns the status. */
int cli_run(const cli_command *command, int argc, char **argv);

bool cli_flag(const cli_args *args, const char *name);

/* The option's last value, or NULL. */
const char *cli_value(const cli_args *args, const char *name);

/* The values of a repeated option in turn, then NULL. Start with *cursor = 0. */
const char *cli_next_value(const cli_args *args, size_t *cursor, const char *name);

#endif
