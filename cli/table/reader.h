/* Streams a table of operands or vectors, as people save them, into blocks. */
#ifndef MDU_CLI_TABLE_READER_H
#define MDU_CLI_TABLE_READER_H

#include "cli/table/block.h"

typedef struct {
    cli_block block;
    uint64_t line[CLI_BLOCK_ROWS];
    uint8_t unknown[CLI_BLOCK_ROWS]; /* a bit for each column that has unknown digits */
} cli_rows;

typedef struct cli_reader cli_reader;

/*
 * NULL or "-" is standard input. With `results` all columns are read, and may have unknown
 * digits; without, only the operands. Prints why it returns NULL.
 */
cli_reader *cli_reader_open(const char *path, const cli_table_format *format, bool results);

void cli_reader_close(cli_reader *reader);

/* The file as messages name it. */
const char *cli_reader_name(const cli_reader *reader);

/*
 * The next rows, which the caller may change; NULL at the end. It does not wait for more input
 * while it has rows to give. An error is printed, and ends the table after the rows above it.
 */
cli_rows *cli_reader_next(cli_reader *reader);

/* After the end: whether there was an error. A table without rows is one. */
bool cli_reader_failed(const cli_reader *reader);

#endif
