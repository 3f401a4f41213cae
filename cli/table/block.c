#include "cli/table/block.h"

#include <mdu/batch.h>

const cli_columns *cli_columns_of(const cli_table_format *format) {
    static const cli_columns chip = {
        6, 3, {"X", "Y", "Z", "Y'", "Z'", "OF"}, "X Y Z Y' Z' OF", "X Y Z", "X, Y and Z"};
    static const cli_columns fixed = {4, 2, {"A", "B", "R", "OF"}, "A B R OF", "A B", "A and B"};
    return cli_is_fixed(format) ? &fixed : &chip;
}

cli_word cli_column_word(const cli_table_format *format, unsigned column) {
    const cli_datapath *path = &format->datapath;
    if (column == cli_columns_of(format)->count - 1)
        return (cli_word){.bits = 1};
    if (!cli_is_fixed(format))
        return (cli_word){.bits = format->bits};
    return column == CLI_A ? path->a : column == CLI_B ? path->b : path->result;
}

static void compute_fixed(cli_block *block, const cli_datapath *path, bool divide) {
    for (size_t i = 0; i < block->count; i++)
        block->column[CLI_MISFIT][i] = cli_datapath_compute(
            &block->column[CLI_RESULT][i], cli_word_value(path->a, block->column[CLI_A][i]),
            cli_word_value(path->b, block->column[CLI_B][i]), path, divide);
}

static void compute8(cli_block *block, uint8_t *overflow, bool divide) {
    uint8_t x[CLI_BLOCK_ROWS], y[CLI_BLOCK_ROWS], z[CLI_BLOCK_ROWS];
    size_t count = block->count;
    for (size_t i = 0; i < CLI_BLOCK_ROWS; i++) { /* a fixed count lets -O2 use vectors */
        x[i] = (uint8_t)block->column[CLI_X][i];
        y[i] = (uint8_t)block->column[CLI_Y][i];
        z[i] = (uint8_t)block->column[CLI_Z][i];
    }
    if (divide)
        mdu_div8_batch(y, z, overflow, y, z, x, count);
    else
        mdu_mul8_batch(y, z, x, z, y, count);
    for (size_t i = 0; i < CLI_BLOCK_ROWS; i++) {
        block->column[CLI_Y_OUT][i] = y[i];
        block->column[CLI_Z_OUT][i] = z[i];
    }
}

static void compute16(cli_block *block, uint8_t *overflow, bool divide) {
    uint16_t x[CLI_BLOCK_ROWS], y[CLI_BLOCK_ROWS], z[CLI_BLOCK_ROWS];
    size_t count = block->count;
    for (size_t i = 0; i < CLI_BLOCK_ROWS; i++) {
        x[i] = (uint16_t)block->column[CLI_X][i];
        y[i] = (uint16_t)block->column[CLI_Y][i];
        z[i] = (uint16_t)block->column[CLI_Z][i];
    }
    if (divide)
        mdu_div16_batch(y, z, overflow, y, z, x, count);
    else
        mdu_mul16_batch(y, z, x, z, y, count);
    for (size_t i = 0; i < CLI_BLOCK_ROWS; i++) {
        block->column[CLI_Y_OUT][i] = y[i];
        block->column[CLI_Z_OUT][i] = z[i];
    }
}

void cli_block_compute(cli_block *block, const cli_table_format *format) {
    if (cli_is_fixed(format)) {
        compute_fixed(block, &format->datapath, format->divide);
        return;
    }
    const uint32_t *x = block->column[CLI_X], *y = block->column[CLI_Y], *z = block->column[CLI_Z];
    uint32_t *y_out = block->column[CLI_Y_OUT], *z_out = block->column[CLI_Z_OUT];
    uint8_t overflow[CLI_BLOCK_ROWS] = {0};
    if (format->bits == 8)
        compute8(block, overflow, format->divide);
    else if (format->bits == 16)
        compute16(block, overflow, format->divide);
    else if (format->divide)
        (format->bits == 24 ? mdu_div24_batch : mdu_div32_batch)(y_out, z_out, overflow, y, z, x,
                                                                 block->count);
    else
        (format->bits == 24 ? mdu_mul24_batch : mdu_mul32_batch)(y_out, z_out, x, z, y,
                                                                 block->count);
    for (size_t i = 0; i < CLI_BLOCK_ROWS; i++)
        block->column[CLI_OVERFLOW][i] = overflow[i];
}
