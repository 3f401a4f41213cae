#include "cli/commands.h"
#include "cli/text.h"

static int run(const cli_args *args) {
    (void)args;
    return cli_error("this command is not built yet");
}

const cli_command cli_batch_command = {
    .name = "batch", .summary = "", .operands = "", .about = "", .run = run};
