#include "emu/board/wiring.h"

#include "base/report.h"
#include "emu/board/decoders.h"

#include <mdu/arith.h>

enum {
    GROUP_PORT = 1,
    SELECT_SIZE = 0x1000
};

static const char *fault_in(const mdu_board_config *config) {
    for (size_t i = 0; i < sizeof config->reserved / sizeof *config->reserved; i++)
        if (config->reserved[i])
            return "the board's reserved fields must be 0";
    if ((unsigned)config->cpu > MDU_CPU_1805)
        return "the CPU must be an 1802 or an 1805";
    if ((unsigned)config->decoder > MDU_DECODER_CDP1882)
        return "the decoder must be a CDP1881 or a CDP1882";
    if (config->units > 4)
        return "a cascade has at most 4 chips";
    if (config->overflow_ef > 4)
        return "the EF lines are 1 to 4";
    if (config->volts && config->volts != 5 && config->volts != 10)
        return "the supply must be 5 or 10 volts";
    if (!config->units && (config->mapped || config->grouped || config->overflow_ef))
        return "the board has wiring for an MDU, but no chips";
    if (config->mapped && config->address > 0xFFFC)
        return "the MDU's four addresses must lie within 64 KiB";
    if (config->mapped && config->decoder && config->address % 4)
        return "behind a decoder, the MDU's address must be a multiple of 4";
    return NULL;
}

mdu_status mdu_wiring_check(const mdu_board_config *config, const mdu_diagnostics *diagnostics) {
    const char *fault = config ? fault_in(config) : "the board has no configuration";
    if (!fault)
        return MDU_OK;
    mdu_complain(diagnostics, NULL, 0, "%s", fault);
    return MDU_ERR_ARGUMENT;
}

void mdu_wiring_init(mdu_wiring *wiring, const mdu_board_config *config) {
    *wiring = (mdu_wiring){.config = *config};
    if (config->units)
        mdu_chip_init(&wiring->chip, config->units);
}

void mdu_wiring_clear(mdu_wiring *wiring, uint64_t cycle) {
    if (wiring->config.units) {
        mdu_wiring_advance(wiring, cycle);
        mdu_chip_clear(&wiring->chip);
    }
    wiring->cycle = 0;
    wiring->group = 0;
}

uint16_t mdu_wiring_fold(const mdu_board_config *config, uint16_t address) {
    if (!config->decoder)
        return address;
    uint8_t latch = 0;
    mdu_latch_inputs read = {.ma = (uint8_t)(address >> 8), .clock = true, .mwr = true};
    mdu_latch_outputs out = mdu_latch_decode(&latch, config->decoder, read);
    unsigned select = (unsigned)__builtin_ctz(~(unsigned)out.selects);
    return (uint16_t)(select * SELECT_SIZE + out.address * 0x100U + address % 0x100U);
}

int mdu_wiring_mapped(const mdu_board_config *config, uint16_t address) {
    if (!config->mapped)
        return MDU_NOT_SELECTED;
    if (!config->decoder) {
        int offset = address - config->address;
        return offset >= 0 && offset < 4 ? offset : MDU_NOT_SELECTED;
    }
    bool same_select = mdu_wiring_fold(config, address) / SELECT_SIZE ==
                       mdu_wiring_fold(config, config->address) / SELECT_SIZE;
    return same_select ? address % 4 : MDU_NOT_SELECTED;
}

bool mdu_wiring_in_page(const mdu_board_config *config, unsigned page) {
    return mdu_wiring_mapped(config, (uint16_t)(page * MDU_CPU_PAGE)) != MDU_NOT_SELECTED ||
           (config->mapped && config->address / MDU_CPU_PAGE == page);
}

int mdu_wiring_port(const mdu_wiring *wiring, unsigned port) {
    bool selected = port & 4 && !wiring->config.mapped && mdu_wiring_enabled(wiring);
    return selected ? (int)(port & 3) : MDU_NOT_SELECTED;
}

bool mdu_wiring_is_latch(const mdu_wiring *wiring, unsigned port) {
    return mdu_cdp1853_outputs(wiring->config.grouped, port) >> GROUP_PORT & 1;
}

void mdu_wiring_output(mdu_wiring *wiring, unsigned port, uint8_t value) {
    if (mdu_wiring_is_latch(wiring, port))
        wiring->group = value;
}

void mdu_wiring_advance(mdu_wiring *wiring, uint64_t cycle) {
    /* Unsigned, a step back is a long wait; the cap keeps the product in range. */
    uint64_t cycles = cycle - wiring->cycle;
    wiring->cycle = cycle;
    mdu_chip_clock(&wiring->chip,
                   (cycles < UINT32_MAX ? cycles : UINT32_MAX) * MDU_CLOCKS_PER_CYCLE);
}

/* Intersil's limits at 5 V. At 10 V every time is half as long. */
uint32_t mdu_wiring_max_clock(const mdu_board_config *config, uint8_t control) {
    enum {
        MAX_CLOCK_HZ = 3200000,
        SHIFT_NS = 625,
        NS_PER_FURTHER_CHIP = 150
    };
    unsigned bits = 8 * MDU_UNITS_OF_CONTROL(control);
    uint64_t clocks_per_shift = mdu_clocks(bits, control & MDU_CONTROL_PRESCALER) / (bits + 1);
    uint64_t speedup = config->volts == 10 ? 2 : 1;
    uint64_t by_shifts = speedup * clocks_per_shift * 1000000000 /
                         (SHIFT_NS + NS_PER_FURTHER_CHIP * (config->units - 1));
    return (uint32_t)(by_shifts < speedup * MAX_CLOCK_HZ ? by_shifts : speedup * MAX_CLOCK_HZ);
}

void mdu_wiring_access(mdu_wiring *wiring, mdu_access *access, uint64_t cycle) {
    mdu_chip *chip = &wiring->chip;
    mdu_wiring_advance(wiring, cycle);
    access->unit = (uint8_t)mdu_chip_counter(chip, (mdu_reg)access->reg);
    access->clocks_left = (uint16_t)mdu_chip_clocks_left(chip);
    if (access->write)
        mdu_chip_write(chip, (mdu_reg)access->reg, access->value);
    else
        access->value = mdu_chip_read(chip, (mdu_reg)access->reg);
    access->control = (uint8_t)mdu_chip_peek(chip, MDU_REG_CONTROL);
    access->hazards = (uint16_t)mdu_chip_take_hazards(chip);

    const mdu_board_config *config = &wiring->config;
    bool started = access->write && access->reg == MDU_REG_CONTROL && mdu_chip_busy(chip);
    if (started && config->clock_hz &&
        config->clock_hz > mdu_wiring_max_clock(config, access->control))
        access->hazards |= MDU_HAZARD_TOO_FAST;
}

bool mdu_wiring_overflow(const mdu_wiring *wiring) {
    return mdu_wiring_enabled(wiring) && mdu_chip_overflow(&wiring->chip);
}
