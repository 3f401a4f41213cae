/*
 * The chip inside another CPU's emulator: a toy accumulator machine with two MDUs at 0xF0 to 0xF3.
 * It needs no library, and is C++ too:
 *
 *     cc -I libmdu/include host.c
 */
#ifndef MDU_INLINE /* CMake's mdu::inline defines it */
#define MDU_INLINE
#endif
#include <mdu/chip.h>

#include <stdio.h>

enum {
    HALT,
    LOAD_IMMEDIATE,
    LOAD,
    STORE,
    WAIT
};
enum {
    RESULT = 0x80,
    MDU_X = 0xF0,
    MDU_Z,
    MDU_Y,
    MDU_CONTROL
};

/* 0x0C33 * 0x116D. The prescaled multiply takes 68 clocks: the WAIT's 64, and the next LOAD's 4. */
/* clang-format off */
static const uint8_t program[][2] = {
    {LOAD_IMMEDIATE, 0xEC}, {STORE, MDU_CONTROL},
    {LOAD_IMMEDIATE, 0x0C}, {STORE, MDU_X},
    {LOAD_IMMEDIATE, 0x33}, {STORE, MDU_X},
    {LOAD_IMMEDIATE, 0x11}, {STORE, MDU_Z},
    {LOAD_IMMEDIATE, 0x6D}, {STORE, MDU_Z},
    {LOAD_IMMEDIATE, 0xE1}, {STORE, MDU_CONTROL},
    {WAIT, 64},
    {LOAD, MDU_Y}, {STORE, RESULT},
    {LOAD, MDU_Y}, {STORE, RESULT + 1},
    {LOAD, MDU_Z}, {STORE, RESULT + 2},
    {LOAD, MDU_Z}, {STORE, RESULT + 3},
    {HALT, 0},
};
/* clang-format on */

int main(void) {
    mdu_chip chip;
    if (mdu_chip_init(&chip, 2) != MDU_OK)
        return 1;
    uint8_t memory[256] = {0}, accumulator = 0;

    for (unsigned pc = 0; program[pc][0] != HALT; pc++) {
        uint8_t opcode = program[pc][0], operand = program[pc][1];
        bool mapped = (operand & ~3) == MDU_X;
        mdu_reg reg = (mdu_reg)(operand & 3);

        /* This CPU uses the bus at the end of an instruction, so its clocks pass first. */
        mdu_chip_clock(&chip, opcode == WAIT ? operand : 4);
        if (opcode == LOAD_IMMEDIATE)
            accumulator = operand;
        else if (opcode == LOAD)
            accumulator = mapped ? mdu_chip_read(&chip, reg) : memory[operand];
        else if (opcode == STORE && mapped)
            mdu_chip_write(&chip, reg, accumulator);
        else if (opcode == STORE)
            memory[operand] = accumulator;

        /* A save state holds these bytes. Any moment will do, even within the multiply. */
        uint8_t state[MDU_CHIP_STATE_SIZE];
        mdu_chip_save(&chip, state);
        if (mdu_chip_load(&chip, state, sizeof state) != MDU_OK)
            return 1;

        unsigned hazards = mdu_chip_take_hazards(&chip);
        for (unsigned bit = 1; bit && bit <= hazards; bit <<= 1)
            if (hazards & bit)
                printf("instruction %u: %s\n", pc, mdu_hazard_name((mdu_hazard)bit));
    }

    const uint8_t *product = memory + RESULT;
    printf("0C33 * 116D = %02X%02X%02X%02X\n", product[0], product[1], product[2], product[3]);
    return 0;
}
