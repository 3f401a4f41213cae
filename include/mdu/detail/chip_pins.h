/* Private: the control truth table, in terms of the bus calls. No name here is part of the
 * interface. */
#ifndef MDU_DETAIL_CHIP_PINS_H
#define MDU_DETAIL_CHIP_PINS_H

#include <mdu/detail/chip_bus.h>

/* Whether the chip is selected, and `pin` is high. */
static inline bool mdu_detail_chip_selected_with(uint32_t pins, uint32_t pin) {
    uint32_t needed = pin | MDU_PIN_CE | MDU_PIN_RA2;
    return (pins & needed) == needed;
}

static inline mdu_reg mdu_detail_chip_addressed(uint32_t pins) {
    return (mdu_reg)(pins / MDU_PIN_RA0 & 3);
}

static inline bool mdu_detail_chip_strobes_write(uint32_t pins) {
    return mdu_detail_chip_selected_with(pins, MDU_PIN_STB) && !(pins & MDU_PIN_RD_WE);
}

/* A read steps its counter only now, so that the byte stays on the bus through the strobe. */
static inline void mdu_detail_chip_end_strobe(mdu_chip *chip, uint32_t pins) {
    if (pins & MDU_PIN_RD_WE)
        mdu_chip_read(chip, mdu_detail_chip_addressed(pins));
    else
        mdu_chip_write(chip, mdu_detail_chip_addressed(pins), pins & MDU_PIN_BUS);
}

MDU_VALUE_API uint32_t mdu_chip_tick(mdu_chip *chip, uint32_t pins) {
    if (mdu_detail_chip_selected_with(chip->last_pins, MDU_PIN_STB) && !(pins & MDU_PIN_STB))
        mdu_detail_chip_end_strobe(chip, chip->last_pins);
    /* An 1802's MWR rises while TPB is still high, and the strobe is a write all the same. */
    if (!(mdu_detail_chip_strobes_write(chip->last_pins) && pins & MDU_PIN_STB) ||
        mdu_detail_chip_strobes_write(pins))
        chip->last_pins = pins;
    if (!(pins & MDU_PIN_CLEAR))
        mdu_chip_clear(chip);
    mdu_chip_clock(chip, 1);
    mdu_detail_chip_catch_up(chip); /* or else each tick would run all earlier pulses again */

    uint32_t outputs =
        MDU_PIN_OF | MDU_PIN_SHIFT | MDU_PIN_CTL | MDU_PIN_OF_DRIVEN | MDU_PIN_BUS_DRIVEN;
    pins = (pins & ~outputs) | mdu_chip_shift_pins(chip);
    if (pins & MDU_PIN_CE)
        pins |= MDU_PIN_OF_DRIVEN;
    if (!(pins & MDU_PIN_CE) || !chip->overflow)
        pins |= MDU_PIN_OF;
    if (mdu_detail_chip_selected_with(pins, MDU_PIN_RD_WE)) {
        mdu_chip copy = *chip;
        pins &= ~(uint32_t)MDU_PIN_BUS;
        pins |=
            (uint32_t)MDU_PIN_BUS_DRIVEN | mdu_chip_read(&copy, mdu_detail_chip_addressed(pins));
    }
    return pins;
}

#endif
