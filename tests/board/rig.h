/* One board, and a program for it that is put together an access at a time. */
#ifndef MDU_TESTS_BOARD_RIG_H
#define MDU_TESTS_BOARD_RIG_H

#include <mdu/board.h>

#include "tests/support/test.h"

#define EMIT(...) emit((const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

enum {
    DATA = 0x0800,
    NOP = 0xC4
};

static mdu_board *board;
static mdu_board_config wired;
static uint16_t code_end, data_end;

static inline void set(unsigned reg, unsigned value) {
    mdu_cpu_set(mdu_board_cpu(board), (mdu_cpu_reg)reg, value);
}

static inline unsigned get(unsigned reg) {
    return mdu_cpu_get(mdu_board_cpu(board), (mdu_cpu_reg)reg);
}

static inline void emit(const uint8_t *bytes, size_t n) {
    for (size_t i = 0; i < n; i++)
        mdu_board_poke(board, code_end++, bytes[i]);
}

/* The program starts at 0. R2 walks through its data, and R4 to R7 point at a mapped MDU. */
static inline void new_program(void) {
    code_end = 0;
    data_end = DATA;
    set(MDU_CPU_R0, 0);
    set(MDU_CPU_X, 2);
    set(MDU_CPU_R0 + 2, DATA);
    for (unsigned reg = 0; reg < 4; reg++)
        set(MDU_CPU_R0 + 4 + reg, wired.address + reg);
}

static inline void power_on(mdu_board_config config) {
    mdu_board_free(board);
    wired = config;
    assert_int_equal(mdu_board_new(&board, &config, NULL), MDU_OK);
    new_program();
}

static inline void emit_out(unsigned port, unsigned value) {
    mdu_board_poke(board, data_end++, (uint8_t)value);
    EMIT((uint8_t)(0x60 + port));
}

/* The strobe is in the last cycle of the code. */
static inline void emit_write(mdu_reg reg, unsigned value) {
    if (wired.mapped)
        EMIT(0xF8, (uint8_t)value, (uint8_t)(0x54 + reg)); /* LDI; STR */
    else
        emit_out(4 + reg, value);
}

/* The strobe is in the second cycle of the code. Returns where the byte will be. */
static inline uint16_t emit_read(mdu_reg reg) {
    if (wired.mapped)
        EMIT((uint8_t)(0x04 + reg), 0x52, 0x12); /* LDN; STR R2; INC R2 */
    else
        EMIT((uint8_t)(0x6C + reg), 0x12); /* INP; INC R2 */
    return data_end++;
}

static inline void emit_control(unsigned bits) {
    emit_write(MDU_REG_CONTROL, MDU_CONTROL_RESET_COUNTERS | MDU_CONTROL_UNITS(wired.units) | bits);
}

/* Loads the registers, starts an operation and runs the NOPs. */
static inline void emit_operation(unsigned bits, uint32_t x, uint32_t y, uint32_t z,
                                  unsigned nops) {
    emit_control(0);
    for (unsigned byte = wired.units; byte--;) {
        emit_write(MDU_REG_X, x >> 8 * byte);
        emit_write(MDU_REG_Y, y >> 8 * byte);
        emit_write(MDU_REG_Z, z >> 8 * byte);
    }
    emit_control(bits);
    while (nops--)
        EMIT(NOP);
}

static inline void run_until(mdu_stop expected) {
    mdu_stop stop;
    assert_int_equal(mdu_board_run(board, &stop, 1000000), MDU_OK);
    assert_int_equal(stop, expected);
}

/* Ends the program with a branch to itself, and runs it. */
static inline void run_program(void) {
    EMIT(0xC0, (uint8_t)(code_end >> 8), (uint8_t)code_end);
    run_until(MDU_STOP_LOOP);
}

static inline uint64_t peek_number(unsigned address, unsigned bytes) {
    uint64_t value = 0;
    while (bytes--)
        value = value << 8 | mdu_board_peek(board, (uint16_t)address++);
    return value;
}

static inline unsigned hazard_kinds(void) {
    unsigned kinds = 0;
    mdu_board_hazard hazard;
    for (size_t i = 0; mdu_board_get_hazard(board, &hazard, i); i++)
        kinds |= hazard.kind;
    return kinds;
}

static inline int free_board(void **state) {
    (void)state;
    mdu_board_free(board);
    return 0;
}

#endif
