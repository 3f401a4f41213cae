/* Vector lines: X Y Z Y' Z' OF, or A B R OF. */
#ifndef MDU_CLI_TABLE_WRITER_H
#define MDU_CLI_TABLE_WRITER_H

#include "cli/table/block.h"

#include <stdio.h>

enum {
    CLI_VALUE_SIZE = sizeof "-2147483648"
};

/* One value as a line has it, without a NUL. Returns its end. */
char *cli_put_value(char out[CLI_VALUE_SIZE], uint32_t bits, cli_word word, bool decimal);

/* Writes and flushes the rows. On failure the stream keeps its error, and nothing is printed. */
bool cli_write_block(FILE *out, const cli_block *block, const cli_table_format *format);

#endif
