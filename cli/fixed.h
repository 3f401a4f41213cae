/* `mdu mul` and `mdu div` on fixed-point numbers. */
#ifndef MDU_CLI_FIXED_H
#define MDU_CLI_FIXED_H

#include "cli/args.h"

extern const cli_option cli_fixed_options[];

/* Whether any of those options was given. */
bool cli_wants_fixed(const cli_args *args);

/* Returns the exit status. */
int cli_run_fixed(const cli_args *args, bool divide);

#endif
