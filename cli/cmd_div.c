/* mdu div: one divide. */
#include "cli/commands.h"
#include "cli/fixed.h"
#include "cli/long_division.h"
#include "cli/operation.h"

#include <inttypes.h>

static void print_answer(uint64_t dividend, uint64_t divisor, mdu_pulse last, bool overflow,
                         unsigned bits) {
    printf("%" PRIu64 " / %" PRIu64, dividend, divisor);
    if (!overflow) {
        printf(" = %" PRIu32 " remainder %" PRIu32 "\n", last.z, last.y);
        return;
    }
    if (divisor)
        printf(" overflows: the quotient needs more than %u bits (--long gives it)", bits);
    else
        printf(" overflows: the divisor is 0");
    puts("; Y and Z are invalid");
}

static int run(const cli_args *args) {
    if (cli_wants_fixed(args))
        return cli_run_fixed(args, true);
    cli_operation operation;
    uint64_t dividend, divisor;
    if (!cli_operation_from(&operation, args) ||
        !cli_operand(&divisor, &operation, "DIVISOR", args->operands[1], 1))
        return CLI_ERROR;
    if (cli_flag(args, "--long"))
        return cli_divide_long(&operation, args->operands[0], (uint32_t)divisor);
    if (!cli_operand(&dividend, &operation, "DIVIDEND (without --long)", args->operands[0], 2))
        return CLI_ERROR;

    unsigned bits = operation.bits;
    mdu_pulse pulses[MDU_MAX_PULSES];
    mdu_pulse before = {.y = (uint32_t)(dividend >> bits),
                        .z = (uint32_t)dividend & UINT32_MAX >> (32 - bits)};
    mdu_div_trace(pulses, before.y, before.z, (uint32_t)divisor, bits);
    bool overflow = pulses[0].control;
    if (!operation.json)
        print_answer(dividend, divisor, pulses[bits], overflow, bits);
    cli_print_pulses(&operation, pulses, (uint32_t)divisor, before, overflow);
    return CLI_OK;
}

static const cli_option options[] = {
    {"--long", NULL, "a dividend of any length; --steps then shows each divide"},
    {0},
};

const cli_command cli_div_command = {
    .name = "div",
    .summary = "divide, with the remainder",
    .operands = "DIVIDEND DIVISOR",
    .min_operands = 2,
    .max_operands = 2,
    .about = "Loads DIVIDEND, two registers wide, into Y:Z and DIVISOR into X, and leaves the\n"
             "quotient in Z and the remainder in Y. It overflows if X <= Y. The datasheets then\n"
             "call Y and Z invalid: the bits shown are our model's, and the status is still 0.\n\n"
             "    $ mdu div 0xF273 0x3B4 --bits 24\n"
             "    62067 / 948 = 65 remainder 447\n"
             "    X = 0x0003B4, Y = 0x0001BF, Z = 0x000041 after 25 shifts\n\n"
             "With --q the operands are decimal numbers in a fixed-point format.\n\n"
             "    $ mdu div 76 17 --q 16.16\n"
             "    76 / 17 = 4.47058\n"
             "    0x004C0000 / 0x00110000 = 0x00047878\n",
    .options = {cli_operation_options, options, cli_fixed_options},
    .run = run,
};
