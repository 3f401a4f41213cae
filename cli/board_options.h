/* The options that say how the board is wired, shared by every command that runs a program. */
#ifndef MDU_CLI_BOARD_OPTIONS_H
#define MDU_CLI_BOARD_OPTIONS_H

#include "cli/args.h"
#include "cli/program.h"

#include <mdu/board.h>

extern const cli_option cli_board_options[];

/* The program gives the CPU, and the symbols for --mdu-at. Prints why it fails. */
bool cli_board_config(mdu_board_config *config, const cli_args *args, const cli_program *program);

/* The same for a board that a contract's lines may complete. What no flag gives is 0. */
bool cli_board_flags(mdu_board_config *config, const cli_args *args, const cli_program *program);

#endif
