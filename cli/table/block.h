/* Rows of vectors, held by column so that the batch kernels can work on them. */
#ifndef MDU_CLI_TABLE_BLOCK_H
#define MDU_CLI_TABLE_BLOCK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* In the order of a vector line. */
enum {
    CLI_X,
    CLI_Y,
    CLI_Z,
    CLI_Y_OUT,
    CLI_Z_OUT,
    CLI_OVERFLOW,
    CLI_COLUMNS,
    CLI_OPERANDS = CLI_Y_OUT
};

enum {
    CLI_BLOCK_ROWS = 2000 /* not a power of two, at which the columns would share cache sets */
};

typedef struct {
    unsigned bits;
    bool divide;
    bool decimal; /* of the text, read or written */
} cli_table_format;

typedef struct {
    size_t count;
    uint32_t column[CLI_COLUMNS][CLI_BLOCK_ROWS];
} cli_block;

static inline uint32_t cli_largest(unsigned bits) {
    return UINT32_MAX >> (32 - bits);
}

/* Fills the result columns from the operands. Rows past `count` must be initialised too. */
void cli_block_compute(cli_block *block, const cli_table_format *format);

#endif
