/* Picks the subcommand. */
#include <mdu/mdu.h>

#include "base/os/process.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/text.h"

#include <string.h>

/* clang-format off */
static const cli_command *const commands[] = {
    &cli_mul_command,
    &cli_div_command,
    &cli_batch_command,
    &cli_gen_command,
    &cli_check_command,
    &cli_asm_command,
    &cli_disasm_command,
    &cli_run_command,
    &cli_draft_command,
    &cli_verify_command,
    &cli_merge_command,
    NULL,
};
/* clang-format on */

static void print_help(FILE *out) {
    fputs("usage: mdu COMMAND [options]\n\n"
          "The arithmetic of the RCA CDP1855 multiply/divide unit, and an 1802 to drive it.\n\n"
          "commands:\n",
          out);
    for (const cli_command *const *command = commands; *command; command++)
        fprintf(out, "  %-8s%s\n", (*command)->name, (*command)->summary);
    fputs("\n'mdu COMMAND --help' tells more. 'mdu --version' names the kernels in use.\n"
          "Numbers are decimal, or hex as 0x1F.\n"
          "Exit status: 0 all is well, 1 the answer is no, 2 bad usage or input,\n"
          "3 a proof ended undecided.\n",
          out);
}

static int run_command(const char *name, int argc, char **argv) {
    for (const cli_command *const *command = commands; *command; command++)
        if (!strcmp(name, (*command)->name))
            return cli_run(*command, argc, argv);
    return cli_error("unknown command '%.60s'; see 'mdu --help'", name);
}

static int dispatch(int argc, char **argv) {
    if (argc < 2) {
        print_help(stderr);
        return CLI_ERROR;
    }
    if (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h") || !strcmp(argv[1], "help")) {
        char flag[] = "--help";
        if (argc > 2)
            return run_command(argv[2], 1, (char *[]){flag});
        print_help(stdout);
        return CLI_OK;
    }
    if (!strcmp(argv[1], "--version")) {
        printf("mdu %s (%s kernels)\n", mdu_version(), mdu_isa_name());
        return CLI_OK;
    }
    return run_command(argv[1], argc - 2, argv + 2);
}

int main(int argc, char **argv) {
    if (!mdu_start_process(&argc, &argv))
        return cli_error("out of memory");
    int status = dispatch(argc, argv);
    return cli_flush(stdout) ? status : CLI_ERROR;
}
