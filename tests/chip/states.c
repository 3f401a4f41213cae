/* Saved states and poke. */
#include <mdu/mdu.h>

#include "tests/support/test.h"

#include <string.h>

enum {
    SIZE = MDU_CHIP_STATE_SIZE,
    CRC_AT = SIZE - 4
};

/* Does something that `random` picks, at the bus or at the pins. Returns what the host saw. */
static uint32_t act(mdu_chip *chip, uint64_t random) {
    mdu_reg reg = (mdu_reg)(random >> 8 & 3);
    uint32_t value = (uint32_t)(random >> 32);
    unsigned kind = random & 63;
    if (kind < 24) {
        mdu_chip_clock(chip, kind < 22 ? 1 : value % 80);
    } else if (kind < 44) {
        uint32_t pins = (value & 0x3FFF) | MDU_PIN_CLEAR;
        return mdu_chip_tick(chip, kind & 3 ? pins | MDU_PIN_CE | MDU_PIN_RA2 : pins);
    } else if (kind < 53) {
        mdu_chip_write(chip, reg, (uint8_t)value);
    } else if (kind < 59) {
        return mdu_chip_read(chip, reg);
    } else if (kind < 61) {
        mdu_chip_poke(chip, reg, value);
    } else if (kind < 63) {
        return mdu_chip_take_hazards(chip);
    } else if (value % 4 == 0) {
        mdu_chip_clear(chip);
    }
    return mdu_chip_shift_pins(chip);
}

static void look_alike(const mdu_chip *a, const mdu_chip *b) {
    for (unsigned reg = 0; reg < 4; reg++)
        assert_int_equal(mdu_chip_peek(a, (mdu_reg)reg), mdu_chip_peek(b, (mdu_reg)reg));
    assert_true(mdu_chip_in_step(a, b));
    assert_int_equal(mdu_chip_overflow(a), mdu_chip_overflow(b));
    assert_int_equal(mdu_chip_shift_pins(a), mdu_chip_shift_pins(b));
}

static mdu_chip fresh(unsigned trial, uint64_t *seed) {
    mdu_chip chip;
    mdu_chip_init(&chip, 1 + trial % 4);
    uint64_t first = next_random(seed);
    if (trial & 4)
        mdu_chip_scramble(&chip, first, next_random(seed));
    return chip;
}

/* Bit by bit, unlike the library's. */
static void seal(uint8_t *saved) {
    uint32_t crc = UINT32_MAX;
    for (unsigned bit = 0; bit < 8 * CRC_AT; bit++)
        crc = (crc ^ (uint32_t)saved[bit / 8] >> bit % 8) & 1 ? crc >> 1 ^ 0xEDB88320 : crc >> 1;
    for (unsigned i = 0; i < 4; i++)
        saved[CRC_AT + i] = (uint8_t)(~crc >> 8 * i);
}

/* The sum is that of x86-64, so another byte order must write and read the very same states. */
static void a_chip_loaded_at_any_clock_goes_on_as_the_original(void **state) {
    (void)state;
    uint64_t seed = 1;
    uint32_t sum = 0;
    for (unsigned trial = 0; trial < 128; trial++) {
        mdu_chip original = fresh(trial, &seed), twin = original;
        for (unsigned step = 0; step < 300; step++) {
            uint8_t saved[SIZE], twins[SIZE];
            mdu_chip_save(&original, saved);
            mdu_chip_save(&twin, twins);
            assert_memory_equal(saved, twins, SIZE);
            for (unsigned i = 0; i < SIZE; i++)
                sum = sum * 31 + saved[i];
            if (step % (1 + trial / 8) == 0) {
                memset(&twin, 0xA5, sizeof twin);
                assert_int_equal(mdu_chip_load(&twin, saved, SIZE), MDU_OK);
            }
            look_alike(&original, &twin);
            uint64_t random = next_random(&seed);
            assert_int_equal(act(&original, random), act(&twin, random));
        }
    }
    assert_int_equal(sum, 0xA5EED8D9);
}

/*
 * Version 1, which must load for good. Two chips are 30 clocks into a prescaled 0x1234ABCD /
 * 0xF0E1, within a strobe that reads the high byte of X.
 */
static const uint8_t version_1[SIZE] = {
    0x31, 0x38, 0x35, 0x35, 0x01, 0x02, 0xE2, 0x00, 0xE1, 0xF0, 0x00, 0x00, 0x84, 0xE6, 0x00, 0x00,
    0x4D, 0x93, 0x00, 0x00, 0x00, 0x01, 0x00, 0x00, 0x00, 0x3C, 0x26, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x46, 0x56, 0xF2, 0xB7};

static void a_state_of_version_1_loads(void **state) {
    (void)state;
    mdu_chip chip;
    assert_int_equal(mdu_chip_load(&chip, version_1, SIZE), MDU_OK);
    assert_int_equal(mdu_chip_clocks_left(&chip), 38);
    mdu_chip_tick(&chip, MDU_PIN_CLEAR);
    assert_int_equal(mdu_chip_read(&chip, MDU_REG_X), 0xE1);
    mdu_chip_clock(&chip, 37);
    assert_false(mdu_chip_busy(&chip));
    assert_int_equal(mdu_chip_peek(&chip, MDU_REG_Z), 0x1234ABCD / 0xF0E1);
    assert_int_equal(mdu_chip_peek(&chip, MDU_REG_Y), 0x1234ABCD % 0xF0E1);
    assert_int_equal(mdu_chip_take_hazards(&chip), 0);
}

static void refuses(const uint8_t *saved, size_t size, mdu_status status) {
    mdu_chip chip, before;
    memset(&chip, 0xA5, sizeof chip);
    memset(&before, 0xA5, sizeof before);
    assert_int_equal(mdu_chip_load(&chip, saved, size), status);
    assert_memory_equal(&chip, &before, sizeof chip);
}

static void a_short_or_damaged_state_leaves_the_chip_alone(void **state) {
    (void)state;
    for (size_t size = 0; size < SIZE; size++)
        refuses(version_1, size, MDU_ERR_BUFFER);
    refuses(NULL, SIZE, MDU_ERR_ARGUMENT);
    for (unsigned at = 0; at < SIZE; at++) {
        for (unsigned flipped = 1; flipped < 256; flipped++) {
            uint8_t saved[SIZE];
            memcpy(saved, version_1, SIZE);
            saved[at] ^= (uint8_t)flipped;
            refuses(saved, SIZE, MDU_ERR_SYNTAX);
        }
    }
}

static void an_impossible_state_is_refused_despite_its_crc(void **state) {
    (void)state;
    static const uint8_t changes[][2] = {
        {4, 2},     /* a later version */
        {5, 0},     /* no chips */
        {5, 5},     /* too many */
        {6, 0xE0},  /* clocks left of no operation */
        {7, 0x40},  /* a board's hazard */
        {10, 1},    /* a third byte of X */
        {20, 2},    /* no flag */
        {23, 1},    /* running, and ended */
        {25, 0x10}, /* a strobe without STB */
        {26, 69},   /* longer than the operation */
        {28, 0x10}, /* Z is unset, and being divided */
        {29, 0x20}, /* no control word yet */
        {30, 1},    /* an invalid X */
        {33, 4},    /* a counter */
        {59, 1},
    };
    for (size_t i = 0; i < COUNT(changes); i++) {
        uint8_t saved[SIZE];
        memcpy(saved, version_1, SIZE);
        seal(saved);
        assert_memory_equal(saved, version_1, SIZE);
        saved[changes[i][0]] = changes[i][1];
        seal(saved);
        refuses(saved, SIZE, MDU_ERR_SYNTAX);
    }
}

static void whatever_loads_stays_a_possible_chip(void **state) {
    (void)state;
    uint64_t seed = 2;
    unsigned accepted = 0;
    mdu_chip source, chip;
    for (unsigned trial = 0; trial < 10000; trial++) {
        if (trial % 101 == 0)
            source = fresh(trial, &seed);
        act(&source, next_random(&seed));
        uint8_t saved[SIZE];
        mdu_chip_save(&source, saved);
        for (unsigned change = 0; change <= trial % 2; change++) {
            uint64_t random = next_random(&seed);
            saved[5 + random % 30] ^= (uint8_t)(1U << (random >> 32 & 7));
        }
        seal(saved);
        if (mdu_chip_load(&chip, saved, SIZE) != MDU_OK)
            continue;
        accepted++;
        for (unsigned step = 0; step < 12; step++)
            act(&chip, next_random(&seed));
        uint32_t all = 0;
        for (unsigned reg = 0; reg < 3; reg++)
            all |= mdu_chip_peek(&chip, (mdu_reg)reg);
        assert_int_equal((uint64_t)all >> 8 * saved[5], 0);
        assert_true(mdu_chip_clocks_left(&chip) <= mdu_clocks(32, true));
        mdu_chip_save(&chip, saved);
        assert_int_equal(mdu_chip_load(&chip, saved, SIZE), MDU_OK);
    }
    assert_true(accepted > 1000);
}

static void poke_sets_a_whole_register_without_an_access(void **state) {
    (void)state;
    mdu_chip chip;
    mdu_chip_init(&chip, 3);
    mdu_chip_poke(&chip, MDU_REG_X, 0xFF201F7C);
    mdu_chip_poke(&chip, MDU_REG_Z, 0x723C09);
    mdu_chip_poke(&chip, MDU_REG_Y, 0);
    mdu_chip_poke(&chip, MDU_REG_CONTROL, 0x52);
    assert_int_equal(mdu_chip_peek(&chip, MDU_REG_CONTROL), 0);
    assert_int_equal(mdu_chip_peek(&chip, MDU_REG_X), 0x201F7C);
    assert_int_equal(mdu_chip_counter(&chip, MDU_REG_X), 0);
    mdu_chip_write(&chip, MDU_REG_CONTROL, 0x51);
    mdu_chip_clock(&chip, 25);
    assert_int_equal(mdu_chip_peek(&chip, MDU_REG_Y), 0x0E558D);
    assert_int_equal(mdu_chip_take_hazards(&chip), 0);
}

static void an_operation_goes_on_from_a_poke(void **state) {
    (void)state;
    mdu_chip chip;
    mdu_chip_init(&chip, 1);
    mdu_chip_poke(&chip, MDU_REG_X, 3);
    mdu_chip_poke(&chip, MDU_REG_Z, 0x21);
    mdu_chip_write(&chip, MDU_REG_CONTROL, 0x79);
    mdu_chip_clock(&chip, 5); /* four bits of Z have been used */
    mdu_chip_poke(&chip, MDU_REG_X, 5);
    mdu_chip_clock(&chip, 4);
    assert_int_equal(mdu_chip_peek(&chip, MDU_REG_Z), 3 * 0x01 + 5 * 0x20);
    assert_int_equal(mdu_chip_take_hazards(&chip), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_chip_loaded_at_any_clock_goes_on_as_the_original),
        cmocka_unit_test(a_state_of_version_1_loads),
        cmocka_unit_test(a_short_or_damaged_state_leaves_the_chip_alone),
        cmocka_unit_test(an_impossible_state_is_refused_despite_its_crc),
        cmocka_unit_test(whatever_loads_stays_a_possible_chip),
        cmocka_unit_test(poke_sets_a_whole_register_without_an_access),
        cmocka_unit_test(an_operation_goes_on_from_a_poke),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
