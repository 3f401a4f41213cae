/* The reader's fast path: rows of bare numbers, read where they lie in the input buffer. */
#ifndef MDU_CLI_TABLE_PLAIN_H
#define MDU_CLI_TABLE_PLAIN_H

#include "cli/table/header.h"
#include "cli/table/reader.h"

typedef struct {
    char separator;
    bool decimal, allow_0x;
    uint32_t largest[CLI_MAX_COLUMNS];
    uint8_t digit[256]; /* mdu_digit_value, as a table */
} cli_plain;

/* Leaves the separator to the caller. */
void cli_plain_init(cli_plain *plain, const cli_table_format *format, bool allow_0x);

/*
 * Adds rows until the block is full or a line is anything but plain and right. It only takes lines
 * that the general path would read to the same values, and leaves all errors to that path.
 */
void cli_take_plain_rows(cli_rows *rows, cli_lines *lines, const cli_plain *plain,
                         const cli_layout *layout);

#endif
