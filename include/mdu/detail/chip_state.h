/*
 * Private: saved states. No name here is part of the interface, but the bytes are a stored format.
 * Numbers have their lowest byte first.
 *
 *      0  "1855"                      24  the pins of an unfinished strobe, or 0; 2 bytes
 *      4  the version, 1              26  clocks left, 2 bytes
 *      5  the count of chips          28  the marks `unset` and `invalid`, 2 bytes each
 *      6  the control word            32  the counters of X, Z and Y
 *      7  hazards not yet taken       35  zeros
 *      8  X, Z and Y, 4 bytes each    60  the CRC-32 of all before, as zlib has it
 *     20  overflow, spill, CTL, and whether the latest clock ended an operation; each 0 or 1
 *
 * The registers are those after all pulses that are due, and what can no longer matter is 0. So the
 * bytes do not depend on how the host passed the clocks, or on what it peeked at.
 */
#ifndef MDU_DETAIL_CHIP_STATE_H
#define MDU_DETAIL_CHIP_STATE_H

#include <mdu/detail/chip_pins.h>

static inline void mdu_detail_put_bytes(uint8_t *at, uint32_t value, unsigned count) {
    for (unsigned i = 0; i < count; i++)
        at[i] = (uint8_t)(value >> 8 * i);
}

static inline uint32_t mdu_detail_get_bytes(const uint8_t *at, unsigned count) {
    uint32_t value = 0;
    while (count--)
        value = value << 8 | at[count];
    return value;
}

static inline uint32_t mdu_detail_crc32(const uint8_t *bytes, unsigned count) {
    uint32_t crc = UINT32_MAX;
    for (unsigned i = 0; i < count; i++) {
        crc ^= bytes[i];
        for (unsigned bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (0xEDB88320U & (0 - (crc & 1)));
    }
    return ~crc;
}

MDU_VALUE_API void mdu_chip_save(const mdu_chip *chip, uint8_t state[MDU_CHIP_STATE_SIZE]) {
    static const uint8_t heading[] = {'1', '8', '5', '5', 1};
    mdu_chip now = *chip;
    mdu_detail_chip_catch_up(&now);
    bool strobing = mdu_detail_chip_selected_with(now.last_pins, MDU_PIN_STB);
    uint32_t unused = now.last_pins & MDU_PIN_RD_WE ? (uint32_t)MDU_PIN_BUS : 0;

    memset(state, 0, MDU_CHIP_STATE_SIZE);
    memcpy(state, heading, sizeof heading);
    state[5] = now.units;
    state[6] = now.control;
    state[7] = (uint8_t)now.hazards;
    for (size_t reg = 0; reg < 3; reg++) {
        mdu_detail_put_bytes(state + 8 + 4 * reg, now.registers[reg], 4);
        state[32 + reg] = now.counters[reg];
    }
    state[20] = now.overflow != 0;
    state[21] = now.spill && now.clocks_left;
    state[22] = now.ctl && (now.clocks_left || now.just_ended);
    state[23] = now.just_ended != 0;
    mdu_detail_put_bytes(state + 24, strobing ? now.last_pins % MDU_PIN_CLEAR & ~unused : 0, 2);
    mdu_detail_put_bytes(state + 26, now.clocks_left, 2);
    mdu_detail_put_bytes(state + 28, now.unset, 2);
    mdu_detail_put_bytes(state + 30, now.invalid, 2);
    mdu_detail_put_bytes(state + 60, mdu_detail_crc32(state, 60), 4);
}

static inline bool mdu_detail_chip_has_possible_data(const mdu_chip *chip) {
    unsigned bytes = mdu_detail_chip_marks(chip), unset = chip->unset, invalid = chip->invalid;
    for (unsigned reg = 0; reg < 3; reg++)
        if (chip->registers[reg] > mdu_detail_mask(8U * chip->units) || chip->counters[reg] > 3)
            return false;
    if (unset & MDU_DETAIL_MARK_CONTROL && (chip->control || chip->overflow || invalid))
        return false;
    return chip->hazards < MDU_HAZARD_TOO_FAST &&
           !(unset & ~(bytes | MDU_DETAIL_MARK_COUNTERS | MDU_DETAIL_MARK_CONTROL)) &&
           !(invalid & (~bytes | MDU_DETAIL_MARK_X | unset));
}

static inline bool mdu_detail_chip_has_possible_operation(const mdu_chip *chip) {
    bool divides = mdu_detail_chip_is_divide(chip);
    bool multiplies = (chip->control & MDU_DETAIL_OPERATION) == MDU_CONTROL_MULTIPLY;
    if (chip->overflow && chip->control & MDU_CONTROL_MULTIPLY)
        return false;
    if (!divides && !multiplies)
        return !chip->clocks_left && !chip->just_ended;
    if (chip->unset & (MDU_DETAIL_MARK_Y | MDU_DETAIL_MARK_Z))
        return false;
    if (!chip->clocks_left)
        return true;
    if (chip->just_ended || chip->clocks_left > mdu_detail_chip_operation_clocks(chip))
        return false;
    unsigned pulses = mdu_detail_chip_due_pulses(chip);
    return divides ? pulses || !(chip->spill | chip->ctl)
                   : !chip->spill && (pulses > 1 || !chip->ctl);
}

MDU_VALUE_API mdu_status mdu_chip_load(mdu_chip *chip, const uint8_t *state, size_t size) {
    if (size < MDU_CHIP_STATE_SIZE)
        return MDU_ERR_BUFFER;
    if (!chip || !state)
        return MDU_ERR_ARGUMENT;
    mdu_chip loaded;
    if (mdu_chip_init(&loaded, state[5]) != MDU_OK)
        return MDU_ERR_SYNTAX;
    loaded.control = state[6];
    loaded.hazards = state[7];
    for (size_t reg = 0; reg < 3; reg++) {
        loaded.registers[reg] = mdu_detail_get_bytes(state + 8 + 4 * reg, 4);
        loaded.counters[reg] = state[32 + reg];
    }
    loaded.overflow = state[20];
    loaded.spill = state[21];
    loaded.ctl = state[22];
    loaded.just_ended = state[23];
    loaded.last_pins = mdu_detail_get_bytes(state + 24, 2);
    loaded.clocks_left = (uint16_t)mdu_detail_get_bytes(state + 26, 2);
    loaded.unset = (uint16_t)mdu_detail_get_bytes(state + 28, 2);
    loaded.invalid = (uint16_t)mdu_detail_get_bytes(state + 30, 2);
    if (!mdu_detail_chip_has_possible_data(&loaded) ||
        !mdu_detail_chip_has_possible_operation(&loaded))
        return MDU_ERR_SYNTAX;
    loaded.pulses_run = (uint8_t)mdu_detail_chip_due_pulses(&loaded);

    /* A chip has one spelling, so this checks the heading, the zeros, the flags and the CRC. */
    uint8_t again[MDU_CHIP_STATE_SIZE];
    mdu_chip_save(&loaded, again);
    if (memcmp(again, state, sizeof again) != 0)
        return MDU_ERR_SYNTAX;
    *chip = loaded;
    return MDU_OK;
}

#endif
