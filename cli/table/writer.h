/* Vector lines: X Y Z Y' Z' OF. */
#ifndef MDU_CLI_TABLE_WRITER_H
#define MDU_CLI_TABLE_WRITER_H

#include "cli/table/block.h"

#include <stdio.h>

/* Writes and flushes the rows. On failure the stream keeps its error, and nothing is printed. */
bool cli_write_block(FILE *out, const cli_block *block, const cli_table_format *format);

#endif
