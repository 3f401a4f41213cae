/* mdu gen: test vectors and bus scripts for other implementations. */
#include "cli/commands.h"
#include "cli/number.h"
#include "cli/table/options.h"
#include "cli/table/writer.h"
#include "cli/text.h"
#include "cli/vectors/bus.h"
#include "cli/vectors/operands.h"

#include <string.h>

typedef struct {
    cli_table_format format;
    bool bus, all, exact;
    uint64_t count, seed;
} gen_request;

static void write_vectors(FILE *out, const gen_request *request) {
    cli_block block = {0};
    cli_generator generator;
    cli_generator_init(&generator, request->format.bits, request->format.divide, request->seed);
    for (uint64_t index = 0; index < request->count;) {
        for (block.count = 0; block.count < CLI_BLOCK_ROWS && index < request->count; index++) {
            cli_operands operands =
                request->all ? (cli_operands){index >> 16 & 0xFF, index >> 8 & 0xFF, index & 0xFF}
                             : cli_next_operands(&generator);
            block.column[CLI_X][block.count] = operands.x;
            block.column[CLI_Y][block.count] = operands.y;
            block.column[CLI_Z][block.count++] = operands.z;
        }
        cli_block_compute(&block, &request->format);
        if (!cli_write_block(out, &block, &request->format))
            return;
    }
}

static int run(const cli_args *args) {
    gen_request request = {.bus = !strcmp(args->operands[0], "bus"),
                           .all = cli_flag(args, "--all"),
                           .exact = cli_flag(args, "--exact"),
                           .seed = 1};
    request.count = request.all ? 1 << 24 : 2000;
    if (!(request.bus ? cli_bits_option(&request.format.bits, args)
                      : cli_table_format_from(&request.format, args, "mul, div or bus")) ||
        !cli_number_option(&request.count, args, "--count", 1, UINT64_MAX) ||
        !cli_number_option(&request.seed, args, "--seed", 0, UINT64_MAX))
        return CLI_ERROR;
    if (request.all && (request.bus || request.format.bits != 8))
        return cli_error("--all is only for mul or div with --bits 8");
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
    {"--all", NULL, "every 8-bit input: 16,777,216 vectors"},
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
             "    FFFF FFFF FFFF FFFF 0000 0\n",
    .options = {cli_table_bits_options, options, cli_table_output_options},
    .run = run,
};
