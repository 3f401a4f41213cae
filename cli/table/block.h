/* Rows of vectors, held by column so that the batch kernels can work on them. */
#ifndef MDU_CLI_TABLE_BLOCK_H
#define MDU_CLI_TABLE_BLOCK_H

#include "cli/table/datapath.h"

/* In the order of a vector line. */
enum {
    CLI_X,
    CLI_Y,
    CLI_Z,
    CLI_Y_OUT,
    CLI_Z_OUT,
    CLI_OVERFLOW,
    CLI_MAX_COLUMNS
};

/* In the order of a fixed-point vector line. */
enum {
    CLI_A,
    CLI_B,
    CLI_RESULT,
    CLI_MISFIT
};

/* The columns of one kind of line: operands, results, and last the flag. */
typedef struct {
    unsigned count, operands;
    const char *name[CLI_MAX_COLUMNS];
    const char *all_names, *operand_names, *operands_in_words; /* for messages */
} cli_columns;

enum {
    CLI_BLOCK_ROWS = 2000 /* not a power of two, at which the columns would share cache sets */
};

typedef struct {
    unsigned bits; /* of the chip's registers; 0 for fixed point */
    cli_datapath datapath;
    bool divide;
    bool decimal; /* of the text, read or written */
} cli_table_format;

typedef struct {
    size_t count;
    uint32_t column[CLI_MAX_COLUMNS][CLI_BLOCK_ROWS];
} cli_block;

static inline bool cli_is_fixed(const cli_table_format *format) {
    return !format->bits;
}

const cli_columns *cli_columns_of(const cli_table_format *format);
cli_word cli_column_word(const cli_table_format *format, unsigned column);

/* Fills the result columns from the operands. Rows past `count` must be initialised too. */
void cli_block_compute(cli_block *block, const cli_table_format *format);

#endif
