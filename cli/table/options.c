#include "cli/table/options.h"

#include "cli/number.h"
#include "cli/program.h"
#include "cli/text.h"

#include <string.h>

const cli_option cli_table_bits_options[] = {
    {"--bits", "W", "the chip's width: 8, 16, 24 or 32 (this or --q is required)"},
    {0},
};

const cli_option cli_table_word_options[] = {
    {"--q-b", "I.F", "the format of B (that of --q)"},
    {"--q-out", "I.F", "the format of R (that of --q)"},
    {0},
};

const cli_option cli_table_output_options[] = {
    {"-o", "FILE", "write to FILE, replacing it only once all is well"},
    {0},
};

bool cli_table_wants_fixed(const cli_args *args) {
    return cli_wants_fixed(args) || cli_flag(args, "--q-b") || cli_flag(args, "--q-out");
}

static bool read_datapath(cli_datapath *path, const cli_args *args) {
    if (!cli_flag(args, "--q") && !cli_wants_fixed(args))
        return cli_refuse("--q-b and --q-out need --q");
    if (cli_flag(args, "--q") && cli_flag(args, "--bits"))
        return cli_refuse("give --bits for the chip or --q for fixed point, and not both");
    path->saturate = !cli_flag(args, "--wrap");
    return cli_word_option(&path->a, args, "--q") && cli_word_option(&path->b, args, "--q-b") &&
           cli_word_option(&path->result, args, "--q-out") &&
           cli_rounding_option(&path->round, args);
}

bool cli_table_format_from(cli_table_format *format, const cli_args *args, const char *choices) {
    const char *operation = args->operands[0];
    *format = (cli_table_format){.divide = !strcmp(operation, "div"),
                                 .decimal = cli_flag(args, "--decimal")};
    if (!format->divide && strcmp(operation, "mul") != 0) {
        cli_error("'%.60s' is not %s", operation, choices);
        return false;
    }
    return cli_table_wants_fixed(args) ? read_datapath(&format->datapath, args)
                                       : cli_bits_option(&format->bits, args);
}

cli_reader *cli_table_input_open(const cli_args *args, const cli_table_format *format,
                                 bool results) {
    const char *path = args->operand_count > 1 ? args->operands[1] : "-";
    const char *input = cli_input_path(path);
    return cli_replaces(args, input) || cli_may_read(args, input)
               ? cli_reader_open(path, format, results)
               : NULL;
}

bool cli_table_output_open(cli_output *output, const cli_args *args) {
    const char *path = cli_value(args, "-o");
    return cli_output_open(output, path ? path : "-");
}
