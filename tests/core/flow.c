/* Branches, skips and the ends of a run, and how long every opcode takes. */
#include "tests/core/rig.h"

typedef enum {
    ALWAYS,
    Q,
    ZERO,
    DF,
    EF1,
    EF2,
    EF3,
    EF4,
    IE,
    CONDITIONS
} condition;

typedef struct {
    unsigned opcode;
    condition tests;
    bool taken_when;
} rule;

static const rule short_branches[] = {
    {0x30, ALWAYS, 1}, {0x31, Q, 1},   {0x32, ZERO, 1}, {0x33, DF, 1},
    {0x34, EF1, 1},    {0x35, EF2, 1}, {0x36, EF3, 1},  {0x37, EF4, 1},
    {0x38, ALWAYS, 0}, {0x39, Q, 0},   {0x3A, ZERO, 0}, {0x3B, DF, 0},
    {0x3C, EF1, 0},    {0x3D, EF2, 0}, {0x3E, EF3, 0},  {0x3F, EF4, 0}};
static const rule long_branches[] = {{0xC0, ALWAYS, 1}, {0xC1, Q, 1},      {0xC2, ZERO, 1},
                                     {0xC3, DF, 1},     {0xC8, ALWAYS, 0}, {0xC9, Q, 0},
                                     {0xCA, ZERO, 0},   {0xCB, DF, 0}};
static const rule long_skips[] = {{0xC4, ALWAYS, 0}, {0xC5, Q, 0},      {0xC6, ZERO, 0},
                                  {0xC7, DF, 0},     {0xC8, ALWAYS, 1}, {0xCC, IE, 1},
                                  {0xCD, Q, 1},      {0xCE, ZERO, 1},   {0xCF, DF, 1}};

static const uint16_t places[] = {0x0180, 0x01FD, 0x01FE, 0x01FF, 0xFFFD, 0xFFFE, 0xFFFF};

/* `truths` has a bit for each condition. Returns whether the rule says that it is taken. */
static bool run_rule(rule r, unsigned place, unsigned truths, unsigned cycles) {
    unsigned d = truths >> ZERO & 1 ? 0 : 1U << truths / 16 % 8;
    set(R(3), place);
    set(MDU_CPU_D, d);
    set(MDU_CPU_Q, truths >> Q);
    set(MDU_CPU_DF, truths >> DF);
    set(MDU_CPU_IE, truths >> IE);
    for (unsigned line = 0; line < 4; line++)
        mdu_cpu_drive(cpu, (mdu_cpu_pin)(MDU_CPU_EF1 + line), truths >> (EF1 + line) & 1);
    assert_int_equal(DO((uint8_t)r.opcode, 0x12, 0x34), cycles);
    EXPECT(MDU_CPU_D, d);
    EXPECT(MDU_CPU_DF, truths >> DF & 1);
    return (truths >> r.tests & 1) == r.taken_when;
}

static void try_everywhere(const rule *rules, size_t count, unsigned cycles,
                           unsigned (*lands)(unsigned place, bool taken)) {
    start(MDU_CPU_1802);
    for (size_t i = 0; i < count; i++) {
        for (size_t p = 0; p < COUNT(places); p++) {
            for (unsigned truths = 1; truths < 1 << CONDITIONS; truths += 2) {
                bool taken = run_rule(rules[i], places[p], truths, cycles);
                if (pc() != (lands(places[p], taken) & 0xFFFF))
                    fail_msg("%02X at %04X goes to %04X", rules[i].opcode, places[p], pc());
            }
        }
    }
}

static unsigned after_short_branch(unsigned place, bool taken) {
    return taken ? (place + 1) / 256 * 256 + 0x12 : place + 2;
}

static unsigned after_long_branch(unsigned place, bool taken) {
    return taken ? 0x1234 : place + 3;
}

static unsigned after_long_skip(unsigned place, bool taken) {
    return place + (taken ? 3 : 1);
}

static void each_branch_and_skip_goes_both_ways_across_pages(void **state) {
    (void)state;
    try_everywhere(short_branches, COUNT(short_branches), 2, after_short_branch);
    try_everywhere(long_branches, COUNT(long_branches), 3, after_long_branch);
    try_everywhere(long_skips, COUNT(long_skips), 3, after_long_skip);
}

static void a_short_branch_lands_on_its_address_bytes_page(void **state) {
    (void)state;
    start(MDU_CPU_1802);
    set(R(3), 0x01FE);
    DO(0x30, 0x40);
    assert_int_equal(pc(), 0x0140);
    set(R(3), 0x01FF);
    DO(0x30, 0x40);
    assert_int_equal(pc(), 0x0240);
}

static void plain_opcodes_take_two_cycles_and_row_c_three(void **state) {
    (void)state;
    for (unsigned model = MDU_CPU_1802; model <= MDU_CPU_1805; model++) {
        for (unsigned opcode = 0; opcode < 256; opcode++) {
            if (opcode == 0x68)
                continue;
            start((mdu_cpu_model)model);
            assert_int_equal(DO((uint8_t)opcode), opcode >> 4 == 0xC ? 3 : 2);
            assert_int_equal(mdu_cpu_instructions(cpu), 1);
        }
    }
}

static void expect_illegal(mdu_cpu_model model, unsigned second) {
    start(model);
    put(CODE, BYTES(NOP, 0x68, (uint8_t)second));
    for (unsigned again = 0; again < 2; again++) {
        assert_int_equal(mdu_cpu_run(cpu, 100), MDU_STOP_ILLEGAL);
        assert_int_equal(pc(), CODE + 1);
        assert_int_equal(mdu_cpu_cycles(cpu), 3);
        assert_int_equal(mdu_cpu_instructions(cpu), 1);
    }
}

static void prefixed_opcodes_take_their_cycles_or_are_illegal(void **state) {
    (void)state;
    static const char cycles[] = "33333333333333.."
                                 "................"
                                 "5555555555555555"
                                 "..............33"
                                 "................"
                                 "................"
                                 "5555555555555555"
                                 "....4.64....4..4"
                                 "::::::::::::::::" /* ten */
                                 "8888888888888888"
                                 "5555555555555555"
                                 "4444444444444444"
                                 "5555555555555555"
                                 "................"
                                 "................"
                                 "....4..4....4..4";
    for (unsigned second = 0; second < 256; second++) {
        expect_illegal(MDU_CPU_1802, second);
        if (cycles[second] == '.') {
            expect_illegal(MDU_CPU_1805, second);
        } else {
            start(MDU_CPU_1805);
            assert_int_equal(DO(0x68, (uint8_t)second), cycles[second] - '0');
            assert_int_equal(mdu_cpu_instructions(cpu), 1);
        }
    }
}

static void a_branch_to_itself_ends_the_run_after_one_pass(void **state) {
    (void)state;
    start(MDU_CPU_1802);
    put(CODE, BYTES(0x34, 0x00, 0x3C, 0x02, 0xC0, 0x01, 0x04));
    assert_int_equal(mdu_cpu_run(cpu, UINT64_MAX), MDU_STOP_LOOP);
    assert_int_equal(pc(), CODE + 2);
    assert_int_equal(mdu_cpu_cycles(cpu), 4);
    mdu_cpu_drive(cpu, MDU_CPU_EF1, true);
    assert_int_equal(mdu_cpu_run(cpu, UINT64_MAX), MDU_STOP_LOOP);
    assert_int_equal(pc(), CODE + 4);
    assert_int_equal(mdu_cpu_cycles(cpu), 9);
}

static void a_budget_finishes_its_last_instruction(void **state) {
    (void)state;
    for (unsigned budget = 0; budget < 10; budget++) {
        start(MDU_CPU_1802);
        memset(ram, NOP, sizeof ram);
        assert_int_equal(mdu_cpu_run(cpu, budget), MDU_STOP_LIMIT);
        assert_int_equal(mdu_cpu_cycles(cpu), (budget + 2) / 3 * 3);
    }
}

static void dbnz_counts_all_sixteen_bits_and_is_no_endless_loop(void **state) {
    (void)state;
    start(MDU_CPU_1805);
    set(MDU_CPU_D, 0x5A);
    put(CODE, BYTES(0x68, 0x27, 0x01, 0x00));
    assert_int_equal(mdu_cpu_run(cpu, UINT64_MAX), MDU_STOP_IDLE);
    assert_int_equal(mdu_cpu_cycles(cpu), 5 * 0x10000 + 2);
    assert_int_equal(pc(), CODE + 5);
    EXPECT(R(7), 0);
    EXPECT(MDU_CPU_D, 0x5A);
}

static void bxi_and_bci_go_both_ways_across_pages(void **state) {
    (void)state;
    for (unsigned row = 0; row < 8 * COUNT(places); row++) {
        bool external = row & 1, pin = row & 2, latch = row & 4;
        unsigned place = places[row / 8];
        start(MDU_CPU_1805);
        set(MDU_CPU_IE, 0);
        DO(0x68, 0x0B); /* XID */
        DO(0x68, 0x0D); /* CID */
        set(MDU_CPU_COUNTER, latch ? 1 : 2);
        DO(0x68, 0x01); /* DTC */
        mdu_cpu_drive(cpu, MDU_CPU_INTERRUPT, pin);
        set(R(3), place);
        DO(0x68, external ? 0x3F : 0x3E, 0x12);
        assert_int_equal(pc(), after_short_branch(place + 1, external ? pin : latch) & 0xFFFF);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_branch_and_skip_goes_both_ways_across_pages),
        cmocka_unit_test(a_short_branch_lands_on_its_address_bytes_page),
        cmocka_unit_test(plain_opcodes_take_two_cycles_and_row_c_three),
        cmocka_unit_test(prefixed_opcodes_take_their_cycles_or_are_illegal),
        cmocka_unit_test(a_branch_to_itself_ends_the_run_after_one_pass),
        cmocka_unit_test(a_budget_finishes_its_last_instruction),
        cmocka_unit_test(dbnz_counts_all_sixteen_bits_and_is_no_endless_loop),
        cmocka_unit_test(bxi_and_bci_go_both_ways_across_pages),
    };
    return cmocka_run_group_tests(tests, NULL, free_cpu);
}
