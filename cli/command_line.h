/* A command that a report shows, for a shell to run. Each word comes behind a blank. */
#ifndef MDU_CLI_COMMAND_LINE_H
#define MDU_CLI_COMMAND_LINE_H

#include "base/builder.h"

void cli_put_word(mdu_builder *out, const char *word);

/* For an operand: a name such as -x.asm would be taken for an option. */
void cli_put_path(mdu_builder *out, const char *name);

#endif
