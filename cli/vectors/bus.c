/*
 * The script drives a real mdu_chip as it is written, and that chip gives the expected bytes.
 *
 *     the script                                     catches
 *     interleaves X, Y and Z                         one sequence counter for all three
 *     makes more accesses than there are chips       counters that do not wrap at four
 *     writes control words without bit 6             counters that every control word resets
 *     pulses CLEAR in the middle of a load           counters that CLEAR leaves alone
 *     clears Y or Z in the word that starts          clears that are swapped
 *     reads right after the last clock               a delay that is too long
 *     uses the vectors' operands, and old results    a multiply without Y; a host's division by 0
 *     with --exact, reads Z within an operation      a core that is early
 */
#include "cli/vectors/bus.h"

#include <mdu/chip.h>

#include "cli/vectors/operands.h"

#include <inttypes.h>

typedef struct {
    FILE *out;
    mdu_chip chip;
    unsigned units;
    bool exact;
    cli_random random;
} bus_script;

/* Their count is odd, so that each meets both operations with and without the prescaler. */
typedef enum {
    IN_ORDER,
    INTERLEAVED,
    COUNTERS_KEPT,
    EXTRA_BYTES,
    CLEAR_PIN,
    CLEAR_BITS,
    CHAINED,
    STYLES
} bus_style;

static const char *const style_notes[STYLES] = {
    "one register after another",
    "the registers interleaved",
    "control words without bit 6 keep the counters",
    "only four chips wrap around",
    "CLEAR resets the counters",
    "the starting word clears Y or Z",
    "X and the last result stay",
};

static void put_step(bus_script *script, cli_bus_step step, unsigned reg, unsigned value) {
    fprintf(script->out, "%X %X %03X\n", (unsigned)step, reg, value);
}

static void write_byte(bus_script *script, mdu_reg reg, unsigned value) {
    mdu_chip_write(&script->chip, reg, (uint8_t)value);
    put_step(script, CLI_BUS_WRITE, reg, value & 0xFF);
}

static void read_byte(bus_script *script, mdu_reg reg) {
    put_step(script, CLI_BUS_READ, reg, mdu_chip_read(&script->chip, reg));
}

static void wait_clocks(bus_script *script, unsigned clocks) {
    mdu_chip_clock(&script->chip, clocks);
    put_step(script, CLI_BUS_WAIT, 0, clocks);
}

static void pulse_clear(bus_script *script) {
    mdu_chip_clear(&script->chip);
    put_step(script, CLI_BUS_CLEAR, 0, 0);
}

static void control(bus_script *script, unsigned flags) {
    write_byte(script, MDU_REG_CONTROL, MDU_CONTROL_UNITS(script->units) | flags);
}

static void load(bus_script *script, cli_operands operands, bus_style style) {
    const uint32_t values[] = {
        [MDU_REG_X] = operands.x, [MDU_REG_Z] = operands.z, [MDU_REG_Y] = operands.y};
    unsigned units = script->units;
    control(script, MDU_CONTROL_RESET_COUNTERS);
    if (style == CLEAR_PIN) {
        for (unsigned reg = 0; reg < 3; reg++)
            write_byte(script, (mdu_reg)reg, ~values[reg]);
        pulse_clear(script);
    }
    for (unsigned i = 0; i < 3 * units; i++) {
        unsigned reg = style == INTERLEAVED ? i % 3 : i / units;
        unsigned unit = style == INTERLEAVED ? i / 3 : i % units;
        write_byte(script, (mdu_reg)reg, values[reg] >> 8 * (units - 1 - unit));
        if (style == COUNTERS_KEPT)
            control(script, 0);
    }
    /* With four chips this replaces the top byte of Z. With fewer it reaches none. */
    if (style == EXTRA_BYTES || style == COUNTERS_KEPT)
        write_byte(script, MDU_REG_Z, ~values[MDU_REG_Z] >> 8 * (units - 1));
}

/* One clock early, the last pulse must not have come. The read steps Z's counter. */
static void read_midway(bus_script *script) {
    unsigned left = mdu_chip_clocks_left(&script->chip);
    uint64_t random = cli_next_random(&script->random);
    wait_clocks(script, random & 1 ? left - 1 : 1 + (unsigned)(random >> 1 & 0xFFFF) % (left - 1));
    read_byte(script, MDU_REG_Z);
}

static void unload(bus_script *script, bus_style style, bool divide) {
    unsigned units = script->units;
    unsigned registers = mdu_chip_overflow(&script->chip) && !script->exact ? 1 : 3;
    if (divide)
        read_byte(script, MDU_REG_CONTROL);
    for (unsigned i = 0; i < registers * units; i++) {
        unsigned turn = style == INTERLEAVED ? i % registers : i / units;
        read_byte(script, (mdu_reg)(registers - 1 - turn)); /* Y, Z, X */
    }
    if (style == EXTRA_BYTES && (units == 4 || script->exact))
        for (unsigned i = 0; i < 4; i++)
            read_byte(script, MDU_REG_X);
}

static void operate(bus_script *script, cli_generator *generator, uint64_t index) {
    bus_style style = index % STYLES;
    unsigned flags = MDU_CONTROL_RESET_COUNTERS | (index & 2 ? MDU_CONTROL_PRESCALER : 0) |
                     (generator->divide ? MDU_CONTROL_DIVIDE : MDU_CONTROL_MULTIPLY);
    if (style == CHAINED && mdu_chip_overflow(&script->chip) && !script->exact)
        style = IN_ORDER;
    fprintf(script->out, "// %" PRIu64 ": %s%s; %s\n", index + 1,
            generator->divide ? "divide" : "multiply", index & 2 ? ", prescaled" : "",
            style_notes[style]);
    if (style != CHAINED)
        load(script, cli_next_operands(generator), style);
    if (style == CLEAR_BITS)
        flags |= index & 4 ? MDU_CONTROL_CLEAR_Z : MDU_CONTROL_CLEAR_Y;
    control(script, flags);
    if (style == IN_ORDER && script->exact)
        read_midway(script);
    wait_clocks(script, mdu_chip_clocks_left(&script->chip));
    unload(script, style, generator->divide);
}

void cli_write_bus_script(FILE *out, unsigned bits, uint64_t operations, uint64_t seed,
                          bool exact) {
    bus_script script = {.out = out, .units = bits / 8, .exact = exact, .random.seed = seed};
    cli_generator generators[2];
    mdu_chip_init(&script.chip, script.units);
    cli_generator_init(&generators[0], bits, false, seed);
    cli_generator_init(&generators[1], bits, true, seed);
    fprintf(out,
            "// A cascade of %u. Each line is STEP REGISTER VALUE, in hex.\n"
            "// STEP: 1 write VALUE, 2 read and expect VALUE, 3 wait VALUE clocks, 4 CLEAR, 0 end\n"
            "// REGISTER: 0 X, 1 Z, 2 Y, 3 control or status\n",
            script.units);
    pulse_clear(&script);
    for (uint64_t index = 0; index < operations && !ferror(out); index++)
        operate(&script, &generators[index & 1], index);
    put_step(&script, CLI_BUS_END, 0, 0);
}
