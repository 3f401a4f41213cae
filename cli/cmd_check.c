/* mdu check: compares another implementation's vector lines with the model. */
#include "cli/commands.h"
#include "cli/number.h"
#include "cli/table/options.h"
#include "cli/table/reader.h"
#include "cli/table/writer.h"
#include "cli/text.h"

#include <inttypes.h>

typedef struct {
    cli_table_format format;
    const cli_columns *columns;
    bool exact;
    uint64_t vectors, mismatches;
    cli_block expected;
} checker;

static bool matches(const checker *check, const cli_rows *rows, size_t row) {
    bool flag_only =
        !cli_is_fixed(&check->format) && check->expected.column[CLI_OVERFLOW][row] && !check->exact;
    for (unsigned column = 0; column < check->columns->count; column++) {
        if (flag_only && (column == CLI_Y_OUT || column == CLI_Z_OUT))
            continue;
        if (rows->unknown[row] >> column & 1 ||
            rows->block.column[column][row] != check->expected.column[column][row])
            return false;
    }
    return true;
}

static void print_values(const checker *check, const cli_block *block, size_t row, bool results,
                         unsigned unknown) {
    unsigned operands = check->columns->operands;
    for (unsigned column = results ? operands : 0;
         column < (results ? check->columns->count : operands); column++) {
        cli_word word = cli_column_word(&check->format, column);
        char text[CLI_VALUE_SIZE];
        char *end = cli_put_value(text, block->column[column][row], word, check->format.decimal);
        if (unknown >> column & 1)
            printf(" %.*s", (int)cli_word_digits(word), "xxxxxxxx");
        else
            printf(" %.*s", (int)(end - text), text);
    }
}

static void print_mismatch(const checker *check, const char *file, const cli_rows *rows,
                           size_t row) {
    unsigned unknown = rows->unknown[row];
    cli_put_text(stdout, file);
    printf(":%" PRIu64 ":", rows->line[row]);
    print_values(check, &rows->block, row, false, unknown);
    fputs(": got", stdout);
    print_values(check, &rows->block, row, true, unknown);
    if (unknown & ((1U << check->columns->operands) - 1)) {
        fputs(", expected operands without unknown digits", stdout);
    } else {
        fputs(", expected", stdout);
        print_values(check, &check->expected, row, true, 0);
    }
    putchar('\n');
}

static int compare(checker *check, cli_reader *reader, uint64_t least) {
    const char *file = cli_reader_name(reader);
    for (const cli_rows *rows; (rows = cli_reader_next(reader));) {
        check->expected = rows->block;
        cli_block_compute(&check->expected, &check->format);
        for (size_t row = 0; row < rows->block.count; row++) {
            if (!matches(check, rows, row)) {
                print_mismatch(check, file, rows, row);
                check->mismatches++;
            }
        }
        check->vectors += rows->block.count;
        if (ferror(stdout))
            return CLI_ERROR;
    }
    if (cli_reader_failed(reader))
        return CLI_ERROR;
    if (check->vectors < least)
        return cli_error_at(file, 0,
                            "only %" PRIu64 " of the %" PRIu64 " vectors that --count asks for",
                            check->vectors, least);
    printf("%" PRIu64 " vector%s, %" PRIu64 " mismatch%s\n", check->vectors,
           check->vectors == 1 ? "" : "s", check->mismatches, check->mismatches == 1 ? "" : "es");
    return check->mismatches ? CLI_NO : CLI_OK;
}

static int run(const cli_args *args) {
    checker check = {.exact = cli_flag(args, "--exact")};
    uint64_t least = 1;
    if (!cli_table_format_from(&check.format, args, "mul or div") ||
        !cli_number_option(&least, args, "--count", 1, UINT64_MAX))
        return CLI_ERROR;
    check.columns = cli_columns_of(&check.format);
    cli_reader *reader = cli_table_input_open(args, &check.format, true);
    if (!reader)
        return CLI_ERROR;
    int status = compare(&check, reader, least);
    cli_reader_close(reader);
    return status;
}

static const cli_option options[] = {
    {"--count", "N", "fewer than N vectors is an error"},
    {"--exact", NULL, "after an overflow, compare Y' and Z' with our model too"},
    {"--decimal", NULL, "the values are decimal; one with 0x is still hex"},
    {0},
};

const cli_command cli_check_command = {
    .name = "check",
    .summary = "check another implementation's results",
    .operands = "mul|div [FILE]",
    .min_operands = 1,
    .max_operands = 2,
    .about = "Reads lines of X Y Z Y' Z' OF in hex from FILE or standard input, in any form that\n"
             "'mdu batch' takes, and names each line whose results are wrong. Verilog's x and z\n"
             "digits are wrong, as are VHDL's U and W. After an overflow only the flag counts.\n"
             "With --q the lines are A B R OF, as 'mdu gen' writes them, and R always counts.\n"
             "The status is 1 if a line is wrong, and 2 if there is none to check.\n\n"
             "    $ echo 07 01 00 04 25 0 | mdu check div --bits 8\n"
             "    <stdin>:1: 07 01 00: got 04 25 0, expected 04 24 0\n"
             "    1 vector, 1 mismatch\n",
    .options = {CLI_TABLE_FORMAT_OPTIONS, options},
    .run = run,
};
