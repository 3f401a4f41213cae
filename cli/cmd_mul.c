/* mdu mul: one multiply. */
#include "cli/commands.h"
#include "cli/fixed.h"
#include "cli/operation.h"

#include <inttypes.h>

static int run(const cli_args *args) {
    if (cli_wants_fixed(args))
        return cli_run_fixed(args, false);
    cli_operation operation;
    uint64_t x, z, y = 0;
    bool adds = args->operand_count > 2;
    if (!cli_operation_from(&operation, args) ||
        !cli_operand(&x, &operation, "A", args->operands[0], 1) ||
        !cli_operand(&z, &operation, "B", args->operands[1], 1) ||
        (adds && !cli_operand(&y, &operation, "ADDEND", args->operands[2], 1)))
        return CLI_ERROR;

    unsigned bits = operation.bits;
    mdu_pulse before = {.y = (uint32_t)y, .z = (uint32_t)z}, pulses[MDU_MAX_PULSES];
    mdu_mul_trace(pulses, (uint32_t)x, before.z, before.y, bits);
    if (!operation.json) {
        printf("%" PRIu64 " * %" PRIu64, x, z);
        if (adds)
            printf(" + %" PRIu64, y);
        printf(" = %" PRIu64 "\n", (uint64_t)pulses[bits].y << bits | pulses[bits].z);
    }
    cli_print_pulses(&operation, pulses, (uint32_t)x, before, false);
    return CLI_OK;
}

const cli_command cli_mul_command = {
    .name = "mul",
    .summary = "multiply two numbers",
    .operands = "A B [ADDEND]",
    .min_operands = 2,
    .max_operands = 3,
    .about = "Loads A into X, B into Z and ADDEND into Y, and leaves X * Z + Y in Y:Z.\n\n"
             "    $ mdu mul 0xF0E1 0x2D3C --bits 16\n"
             "    61665 * 11580 = 714080700\n"
             "    X = 0xF0E1, Y = 0x2A90, Z = 0x01BC after 17 shifts\n\n"
             "With --q the operands are decimal numbers in a fixed-point format.\n\n"
             "    $ mdu mul 3.25 -1.5 --q 16.16\n"
             "    3.25 * -1.5 = -4.875\n"
             "    0x00034000 * 0xFFFE8000 = 0xFFFB2000\n",
    .options = {cli_operation_options, cli_fixed_options},
    .run = run,
};
