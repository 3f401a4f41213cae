/* The options that give a fixed-point format, and `mdu mul` and `mdu div` with them. */
#ifndef MDU_CLI_FIXED_H
#define MDU_CLI_FIXED_H

#include "cli/args.h"
#include "cli/word.h"

extern const cli_option cli_fixed_options[];

/* Whether any of those options was given. */
bool cli_wants_fixed(const cli_args *args);

/* Each prints why it fails. `option` is --q, or one that has --q as its default. */
bool cli_word_option(cli_word *word, const cli_args *args, const char *option);
bool cli_rounding_option(mdu_round *round, const cli_args *args);

/* Returns the exit status. */
int cli_run_fixed(const cli_args *args, bool divide);

#endif
