/* Every ALU opcode on all operands and carries, against the instruction summary's formulas. */
#include "tests/core/rig.h"

typedef struct {
    int d, df;
} outcome;

static outcome sum(int value, int base) {
    return (outcome){value % base, value >= base};
}

static outcome difference(int value, int base) {
    return (outcome){(value + base) % base, value >= 0};
}

/* By the form that reads M(R(X)). */
static outcome binary(unsigned opcode, int d, int m, int df) {
    switch (opcode) {
    case 0xF0: /* LDX */
        return (outcome){m, df};
    case 0xF1: /* OR */
        return (outcome){m | d, df};
    case 0xF2: /* AND */
        return (outcome){m & d, df};
    case 0xF3: /* XOR */
        return (outcome){m ^ d, df};
    case 0xF4: /* ADD */
        return sum(m + d, 256);
    case 0x74: /* ADC */
        return sum(m + d + df, 256);
    case 0xF5: /* SD */
        return difference(m - d, 256);
    case 0x75: /* SDB */
        return difference(m - d - !df, 256);
    case 0xF7: /* SM */
        return difference(d - m, 256);
    default: /* SMB */
        return difference(d - m - !df, 256);
    }
}

/* The operand goes only where this form of the opcode has to look, and its inverse to the other. */
static outcome compute(bool prefixed, unsigned opcode, int d, int m, int df) {
    bool immediate = opcode & 8;
    unsigned at = CODE + prefixed;
    ram[CODE] = 0x68;
    ram[at] = (uint8_t)opcode;
    ram[at + 1] = (uint8_t)(immediate ? m : ~m);
    ram[DATA] = (uint8_t)(immediate ? ~m : m);
    set(R(3), CODE);
    set(MDU_CPU_D, (unsigned)d);
    set(MDU_CPU_DF, (unsigned)df);
    mdu_cpu_step(cpu);
    EXPECT(R(3), at + 1 + (immediate && (opcode & 7) != 6));
    EXPECT(R(2), DATA);
    return (outcome){(int)mdu_cpu_get(cpu, MDU_CPU_D), (int)mdu_cpu_get(cpu, MDU_CPU_DF)};
}

static void gives(bool prefixed, unsigned opcode, int d, int m, int df, outcome right) {
    outcome got = compute(prefixed, opcode, d, m, df);
    if (got.d != right.d || got.df != right.df)
        fail_msg("%s%02X on D=%02X M=%02X DF=%d gives %02X %d, not %02X %d", prefixed ? "68" : "",
                 opcode, d, m, df, got.d, got.df, right.d, right.df);
}

static void logic_and_arithmetic_on_every_input(void **state) {
    (void)state;
    static const uint8_t opcodes[] = {0xF0, 0xF1, 0xF2, 0xF3, 0xF4, 0xF5, 0xF7, 0x74, 0x75, 0x77};
    start(MDU_CPU_1802);
    for (size_t i = 0; i < COUNT(opcodes); i++) {
        for (int input = 0; input < 1 << 17; input++) {
            int d = input & 255, m = input >> 8 & 255, df = input >> 16;
            outcome right = binary(opcodes[i], d, m, df);
            gives(false, opcodes[i], d, m, df, right);
            gives(false, opcodes[i] | 8U, d, m, df, right);
        }
    }
}

static void shifts_on_every_input(void **state) {
    (void)state;
    start(MDU_CPU_1802);
    for (int input = 0; input < 512; input++) {
        int d = input & 255, df = input >> 8;
        gives(false, 0xF6, d, 0, df, (outcome){d / 2, d % 2});
        gives(false, 0x76, d, 0, df, (outcome){d / 2 + 128 * df, d % 2});
        gives(false, 0xFE, d, 0, df, (outcome){d * 2 % 256, d / 128});
        gives(false, 0x7E, d, 0, df, (outcome){d * 2 % 256 + df, d / 128});
    }
}

static int packed(int number) {
    return number / 10 * 16 + number % 10;
}

static void decimal_gives(unsigned opcode, int d, int m, int df, outcome right) {
    right.d = packed(right.d);
    gives(true, opcode, packed(d), packed(m), df, right);
    gives(true, opcode | 8, packed(d), packed(m), df, right);
}

static void decimal_arithmetic_on_every_pair_of_numbers(void **state) {
    (void)state;
    start(MDU_CPU_1805);
    for (int input = 0; input < 20000; input++) {
        int d = input % 100, m = input / 100 % 100, df = input / 10000;
        decimal_gives(0xF4, d, m, df, sum(d + m, 100));
        decimal_gives(0x74, d, m, df, sum(d + m + df, 100));
        decimal_gives(0xF7, d, m, df, difference(d - m, 100));
        decimal_gives(0x77, d, m, df, difference(d - m - !df, 100));
    }
}

static void digits_above_nine_follow_the_documented_rule(void **state) {
    (void)state;
    start(MDU_CPU_1805);
    gives(true, 0xF4, 0x0A, 0x00, 0, (outcome){0x10, 0});
    gives(true, 0xF4, 0xFF, 0xFF, 0, (outcome){0x54, 1});
    gives(true, 0xF7, 0x0F, 0x01, 0, (outcome){0x0E, 1});
    gives(true, 0xF7, 0x00, 0x0F, 0, (outcome){0x9B, 0});
}

static void worked_examples(void **state) {
    (void)state;
    start(MDU_CPU_1805);
    gives(false, 0x7C, 0x10, 0x01, 1, (outcome){0x12, 0});
    gives(false, 0x76, 0x00, 0x00, 1, (outcome){0x80, 0});
    gives(false, 0xFF, 0x05, 0x03, 0, (outcome){0x02, 1});
    gives(false, 0xFD, 0x03, 0x05, 0, (outcome){0x02, 1});
    gives(false, 0x7F, 0x00, 0x00, 0, (outcome){0xFF, 0});
    gives(true, 0x7C, 0x19, 0x01, 1, (outcome){0x21, 0});
    gives(true, 0xF7, 0x99, 0x88, 0, (outcome){0x11, 1});
    gives(true, 0xF7, 0x88, 0x99, 0, (outcome){0x89, 0});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(logic_and_arithmetic_on_every_input),
        cmocka_unit_test(shifts_on_every_input),
        cmocka_unit_test(decimal_arithmetic_on_every_pair_of_numbers),
        cmocka_unit_test(digits_above_nine_follow_the_documented_rule),
        cmocka_unit_test(worked_examples),
    };
    return cmocka_run_group_tests(tests, NULL, free_cpu);
}
