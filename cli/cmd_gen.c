/* mdu gen: test vectors and bus scripts for other implementations. */
#include "cli/commands.h"
#include "cli/number.h"
#include "cli/table/options.h"
#include "cli/table/writer.h"
#include "cli/text.h"
#include "cli/vectors/bus.h"
#include "cli/vectors/fixed.h"

#include <string.h>

typedef struct {
    cli_table_format format;
    bool bus, all, exact;
    uint64_t count, seed;
} gen_request;

typedef union {
    cli_generator chip;
    cli_fixed_generator fixed;
} any_generator;

static void add_chip_row(cli_block *block, cli_generator *generator, const gen_request *request,
                         uint64_t index) {
    cli_operands operands =
        request->all ? (cli_operands){index >> 16 & 0xFF, index >> 8 & 0xFF, index & 0xFF}
                     : cli_next_operands(generator);
    block->column[CLI_X][block->count] = operands.x;
    block->column[CLI_Y][block->count] = operands.y;
    block->column[CLI_Z][block->count++] = operands.z;
}

static void add_fixed_row(cli_block *block, cli_fixed_generator *generator,
                          const gen_request *request, uint64_t index) {
    const cli_datapath *path = &request->format.datapath;
    cli_pair pair = request->all ? (cli_pair){(int64_t)(index >> path->b.bits), (int64_t)index}
                                 : cli_next_pair(generator);
    block->column[CLI_A][block->count] = cli_word_bits(path->a, pair.a);
    block->column[CLI_B][block->count++] = cli_word_bits(path->b, pair.b);
}

static void write_vectors(FILE *out, const gen_request *request) {
    const cli_table_format *format = &request->format;
    cli_block block = {0};
    any_generator generator;
    if (cli_is_fixed(format))
        cli_fixed_generator_init(&generator.fixed, &format->datapath, format->divide,
                                 request->seed);
    else
        cli_generator_init(&generator.chip, format->bits, format->divide, request->seed);
    for (uint64_t index = 0; index < request->count;) {
        for (block.count = 0; block.count < CLI_BLOCK_ROWS && index < request->count; index++) {
            if (cli_is_fixed(format))
                add_fixed_row(&block, &generator.fixed, request, index);
            else
                add_chip_row(&block, &generator.chip, request, index);
        }
        cli_block_compute(&block, format);
        if (!cli_write_block(out, &block, format))
            return;
    }
}

static unsigned input_bits(const cli_table_format *format) {
    return cli_is_fixed(format) ? format->datapath.a.bits + format->datapath.b.bits
                                : 3 * format->bits;
}

static int run(const cli_args *args) {
    gen_request request = {.bus = !strcmp(args->operands[0], "bus"),
                           .all = cli_flag(args, "--all"),
                           .exact = cli_flag(args, "--exact"),
                           .count = 2000,
                           .seed = 1};
    if (request.bus && cli_table_wants_fixed(args))
        return cli_error("a bus script takes --bits, and no fixed-point format");
    if (!(request.bus ? cli_bits_option(&request.format.bits, args)
                      : cli_table_format_from(&request.format, args, "mul, div or bus")) ||
        !cli_number_option(&request.count, args, "--count", 1, UINT64_MAX) ||
        !cli_number_option(&request.seed, args, "--seed", 0, UINT64_MAX))
        return CLI_ERROR;
    if (request.all && (request.bus || input_bits(&request.format) > 24))
        return cli_error("--all is only for mul or div with --bits 8, or up to 24 bits of A and B");
    if (request.all)
        request.count = UINT64_C(1) << input_bits(&request.format);
    if (request.all && (cli_flag(args, "--count") || cli_flag(args, "--seed")))
        return cli_error("--all writes every input in order, so it takes no --count or --seed");
    if (request.exact && !request.bus)
        return cli_error("--exact is only for bus; vector lines always have the model's bits");

    cli_output output;
    if (!cli_table_output_open(&output, args))
        return CLI_ERROR;
    if (request.bus)
        cli_write_bus_script(output.stream, request.format.bits, request.count, request.seed,
                             request.exact);
    else
        write_vectors(output.stream, &request);
    return cli_output_commit(&output) ? CLI_OK : CLI_ERROR;
}

static const cli_option options[] = {
    {"--count", "N", "how many vectors, or operations in a bus script (2000)"},
    {"--seed", "S", "picks the operands that follow the corner cases (1)"},
    {"--all", NULL, "every input, where the operands have up to 24 bits together"},
    {"--exact", NULL, "bus: also read what only our model defines"},
    {0},
};

const cli_command cli_gen_command = {
    .name = "gen",
    .summary = "write test vectors or a bus script",
    .operands = "mul|div|bus",
    .min_operands = 1,
    .max_operands = 1,
    .about = "mul and div write lines of X Y Z Y' Z' OF in hex: corner cases first, then operands\n"
             "of mixed lengths. bus writes a script of register writes, waits, and reads with the\n"
             "expected byte; its first lines explain it. Verilog's $readmemh loads both, and a\n"
             "seed gives the same lines on every platform.\n\n"
             "    $ mdu gen mul --bits 16 --count 1\n"
             "    FFFF FFFF FFFF FFFF 0000 0\n\n"
             "With --q the lines are A B R OF for a fixed-point datapath, each value in two's\n"
             "complement. OF is 1 if R did not fit. The first 200 aim at ties, signs and limits.\n",
    .options = {CLI_TABLE_FORMAT_OPTIONS, options, cli_table_output_options},
    .run = run,
};
