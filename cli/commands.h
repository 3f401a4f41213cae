/* The subcommands; cmd_NAME.c defines each. */
#ifndef MDU_CLI_COMMANDS_H
#define MDU_CLI_COMMANDS_H

#include "cli/args.h"

extern const cli_command cli_mul_command;
extern const cli_command cli_div_command;
extern const cli_command cli_batch_command;
extern const cli_command cli_gen_command;
extern const cli_command cli_check_command;
extern const cli_command cli_asm_command;
extern const cli_command cli_disasm_command;
extern const cli_command cli_run_command;
extern const cli_command cli_draft_command;
extern const cli_command cli_verify_command;
extern const cli_command cli_merge_command;

#endif
