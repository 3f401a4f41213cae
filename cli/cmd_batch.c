/* mdu batch: a table of operands in, vector lines out. */
#include "cli/commands.h"
#include "cli/table/options.h"
#include "cli/table/reader.h"
#include "cli/table/writer.h"

/* False if a row was bad. A failed write shows when the output is committed. */
static bool stream(cli_reader *reader, const cli_table_format *format, FILE *out) {
    for (cli_rows *rows; (rows = cli_reader_next(reader));) {
        cli_block_compute(&rows->block, format);
        if (!cli_write_block(out, &rows->block, format))
            break;
    }
    return !cli_reader_failed(reader);
}

static int run(const cli_args *args) {
    cli_table_format format;
    if (!cli_table_format_from(&format, args, "mul or div"))
        return CLI_ERROR;
    cli_reader *reader = cli_table_input_open(args, &format, false);
    if (!reader)
        return CLI_ERROR;
    cli_output output;
    bool done = cli_table_output_open(&output, args) && stream(reader, &format, output.stream);
    cli_reader_close(reader); /* Windows replaces no file that is open */
    if (!done)
        cli_output_discard(&output);
    return done && cli_output_commit(&output) ? CLI_OK : CLI_ERROR;
}

static const cli_option options[] = {
    {"--decimal", NULL, "read and write decimal; a value with 0x is still hex"},
    {0},
};

const cli_command cli_batch_command = {
    .name = "batch",
    .summary = "multiply or divide each row of a table",
    .operands = "mul|div [FILE]",
    .min_operands = 1,
    .max_operands = 2,
    .about = "Reads rows of X Y Z in hex from FILE or standard input, and writes for each the\n"
             "line X Y Z Y' Z' OF. mul gives Y':Z' = X * Z + Y. div divides Y:Z by X: Z' is the\n"
             "quotient, Y' the remainder, and OF is 1 on overflow. With --q it reads A B\n"
             "and writes A B R OF, as 'mdu gen' does.\n\n"
             "Spaces, tabs, commas or semicolons part the values. A header may name the operands\n"
             "in any order, among other columns. A bad row stops it, with the line and cause.\n\n"
             "    $ echo 07 01 00 | mdu batch div --bits 8\n"
             "    07 01 00 04 24 0\n",
    .options = {CLI_TABLE_FORMAT_OPTIONS, options, cli_table_output_options},
    .run = run,
};
