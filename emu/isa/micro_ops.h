/* The operands of the micro-operations in effects_per_engine.h. */
#ifndef MDU_EMU_ISA_MICRO_OPS_H
#define MDU_EMU_ISA_MICRO_OPS_H

#include <stdbool.h>
#include <stdint.h>

#define MDU_INLINED static inline __attribute__((always_inline))

/* An instruction's machine cycles count from 1. The byte behind a prefix comes in the second. */
enum {
    MDU_FETCH_CYCLE = 1,
    MDU_EXECUTE_CYCLE
};

/* The two codes of op_counter that move a byte. */
enum {
    MDU_CODE_LDC = 0x06,
    MDU_CODE_GEC = 0x08
};

/* Numbered as in the opcodes. */
typedef enum {
    MDU_LOGIC_OR = 1,
    MDU_LOGIC_AND,
    MDU_LOGIC_XOR
} mdu_logic;

/* What goes into an add or a shift. As DF does, a subtraction takes 0 for a borrow. */
typedef enum {
    MDU_CARRY_CLEAR,
    MDU_CARRY_SET,
    MDU_CARRY_DF
} mdu_carry;

/* The first eight are numbered as in the short branches. */
enum {
    MDU_TEST_ALWAYS,
    MDU_TEST_Q,
    MDU_TEST_D_ZERO,
    MDU_TEST_DF,
    MDU_TEST_EF1, /* and the three after it */
    MDU_TEST_IE = 8,
    MDU_TEST_REGISTER_ZERO,
    MDU_TEST_COUNTER_INTERRUPT,
    MDU_TEST_EXTERNAL_INTERRUPT
};

typedef struct {
    uint8_t subject;
    uint8_t n; /* the register */
    bool inverted;
    bool may_repeat; /* it changes what it tests, so a branch to itself is no endless loop */
} mdu_test;

#endif
