/* What `batch`, `gen` and `check` share on the command line. */
#ifndef MDU_CLI_TABLE_OPTIONS_H
#define MDU_CLI_TABLE_OPTIONS_H

#include "cli/args.h"
#include "cli/fixed.h"
#include "cli/output.h"
#include "cli/table/reader.h"

extern const cli_option cli_table_bits_options[];
extern const cli_option cli_table_word_options[];
extern const cli_option cli_table_output_options[];

/* The three groups that give a table's format. */
#define CLI_TABLE_FORMAT_OPTIONS cli_table_bits_options, cli_fixed_options, cli_table_word_options

/* Whether any option of fixed point was given. */
bool cli_table_wants_fixed(const cli_args *args);

/* From the first operand, those options and --decimal. `choices` lists the operands for a message.
 */
bool cli_table_format_from(cli_table_format *format, const cli_args *args, const char *choices);

/* Opens -o, or standard output. */
bool cli_table_output_open(cli_output *output, const cli_args *args);

/* The table that the second operand names, as cli_reader_open gives it. */
cli_reader *cli_table_input_open(const cli_args *args, const cli_table_format *format,
                                 bool results);

#endif
