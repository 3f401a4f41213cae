/* One CPU on 64K of RAM, with short names for setting it up and looking at it. */
#ifndef MDU_TESTS_CORE_RIG_H
#define MDU_TESTS_CORE_RIG_H

#include <mdu/cpu.h>

#include "tests/support/test.h"

#include <string.h>

#define R(n) ((mdu_cpu_reg)(MDU_CPU_R0 + (n)))
#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})
#define EXPECT(reg, value) assert_int_equal(mdu_cpu_get(cpu, reg), value)

/* Runs one instruction wherever R(P) points, and gives its machine cycles. */
#define DO(...) execute(BYTES(__VA_ARGS__))

enum {
    CODE = 0x0100,
    DATA = 0x2000,
    NOP = 0xC4
};

static mdu_cpu *cpu;
static uint8_t ram[0x10000];

static inline void set(mdu_cpu_reg reg, unsigned value) {
    mdu_cpu_set(cpu, reg, value);
}

static inline unsigned pc(void) {
    return mdu_cpu_get(cpu, R(mdu_cpu_get(cpu, MDU_CPU_P)));
}

static inline void put(unsigned address, const uint8_t *bytes, size_t n) {
    for (size_t i = 0; i < n; i++)
        ram[(uint16_t)(address + i)] = bytes[i];
}

/* A new CPU with P = 3 at CODE and X = 2 at DATA, and all else 0. */
static inline void start(mdu_cpu_model model) {
    mdu_cpu_free(cpu);
    cpu = mdu_cpu_new(model);
    assert_non_null(cpu);
    memset(ram, 0, sizeof ram);
    assert_int_equal(mdu_cpu_map(cpu, 0, ram, ram, sizeof ram), MDU_OK);
    set(MDU_CPU_P, 3);
    set(R(3), CODE);
    set(MDU_CPU_X, 2);
    set(R(2), DATA);
}

static inline unsigned step(void) {
    uint64_t before = mdu_cpu_cycles(cpu);
    mdu_cpu_step(cpu);
    return (unsigned)(mdu_cpu_cycles(cpu) - before);
}

static inline unsigned execute(const uint8_t *code, size_t n) {
    put(pc(), code, n);
    return step();
}

static inline int free_cpu(void **state) {
    (void)state;
    mdu_cpu_free(cpu);
    return 0;
}

#endif
