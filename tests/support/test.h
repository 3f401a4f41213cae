/* cmocka with the headers that it needs first, and seeded random numbers. */
#ifndef MDU_TESTS_SUPPORT_TEST_H
#define MDU_TESTS_SUPPORT_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* The exit status that automake reports as a skipped test. */
#define EXIT_SKIPPED 77

/* The step of an exhaustive loop: 1, unless a slow build thins it out with SWEEP_STEP. */
static inline uint32_t sweep_step(void) {
    const char *text = getenv("SWEEP_STEP");
    unsigned long step = text ? strtoul(text, NULL, 10) : 1;
    return step ? (uint32_t)step : 1;
}

/* SplitMix64; any value seeds it. */
static inline uint64_t next_random(uint64_t *state) {
    uint64_t value = *state += 0x9E3779B97F4A7C15U;
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9U;
    value = (value ^ value >> 27) * 0x94D049BB133111EBU;
    return value ^ value >> 31;
}

/* At most `bits` bits (up to 32), with short values as likely as long ones. */
static inline uint32_t random_operand(uint64_t *state, unsigned bits) {
    uint64_t value = next_random(state);
    unsigned length = value & 1 ? bits : 1 + (unsigned)(value >> 1 & 0xFFFF) % bits;
    return (uint32_t)(value >> (64 - length));
}

#endif
