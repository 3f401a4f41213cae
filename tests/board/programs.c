/* 1802 code on the chips: the datasheet's listings, GMP's results, and what the hazards say. */
#include "tests/board/rig.h"
#include "tests/support/oracle.h"

#include <stdio.h>

static const mdu_board_config hookups[] = {
    {.cpu = MDU_CPU_1802},
    {.grouped = true, .group = 0x40},
    {.mapped = true, .address = 0xFEFE},
    {.mapped = true, .address = 0xE000, .grouped = true, .group = 1, .cpu = MDU_CPU_1805},
    {.mapped = true, .address = 0xF7F0, .decoder = MDU_DECODER_CDP1881},
    {.mapped = true, .address = 0x2000, .decoder = MDU_DECODER_CDP1882}};

/* By the prescaler and the chips: clocks an operation takes, and the NOPs that cover them when the
   next access would otherwise be 16 clocks later. */
static const unsigned clocks[2][4] = {{9, 17, 25, 33}, {18, 68, 200, 264}};
static const unsigned enough_nops[2][4] = {{0, 1, 1, 1}, {1, 3, 8, 11}};

static void intersils_multiply_listing(void **state) {
    (void)state;
    power_on((mdu_board_config){.units = 3});
    mdu_cpu_reset(mdu_board_cpu(board));
    EMIT(0xF8, 0x30, 0xA2, 0xF8, 0x00, 0xB2, 0x67, 0x58, 0x64, 0x20, 0x64, 0x1F, 0x64, 0x7C, 0x65,
         0x72, 0x65, 0x3C, 0x65, 0x09, 0x67, 0x59, 0xE2, 0x6E, 0x60, 0x6E, 0x60, 0x6E, 0x60, 0x6D,
         0x60, 0x6D, 0x60, 0x6D, 0x30, 0x22);
    run_until(MDU_STOP_LOOP);
    assert_int_equal(peek_number(0x30, 6), 0x0E558DBA2B5C);
    assert_int_equal(hazard_kinds(), 0);
}

static void intersils_divide_listing(void **state) {
    (void)state;
    uint64_t random = 1855;
    power_on((mdu_board_config){.cpu = MDU_CPU_1805, .units = 1});
    EMIT(0x68, 0xC2, 0x20, 0x00, 0x68, 0xC3, 0x30, 0x00, 0x68, 0xC4, 0x40, 0x00, 0xE0, 0x67, 0xF0,
         0xE4, 0x64, 0xE0, 0x66, 0x00, 0xE3, 0x65, 0xE0, 0x67, 0xF2, 0xE2, 0x6D, 0x60, 0xE0, 0x67,
         0xF0, 0xE3, 0x65, 0xE0, 0x67, 0xF2, 0xE2, 0x6D, 0x60, 0x6E);
    for (unsigned round = 0; round < 255 * 20; round++) {
        unsigned dividend = random_operand(&random, 16), divisor = 1 + round % 255;
        mdu_board_poke(board, 0x3000, (uint8_t)(dividend >> 8));
        mdu_board_poke(board, 0x3001, (uint8_t)dividend);
        mdu_board_poke(board, 0x4000, (uint8_t)divisor);
        mdu_cpu_reset(mdu_board_cpu(board));
        run_until(MDU_STOP_IDLE);
        assert_int_equal(peek_number(0x2000, 3), dividend / divisor << 8 | dividend % divisor);
    }
    assert_int_equal(hazard_kinds(), 0);
}

static void power_on_hookup(size_t hookup, unsigned units) {
    mdu_board_config config = hookups[hookup];
    config.units = units;
    power_on(config);
    if (config.grouped)
        emit_out(1, config.group);
}

static void check_operation(uint64_t *random, bool divide, unsigned prescaler) {
    unsigned units = wired.units, bits = 8 * units;
    uint32_t x = random_operand(random, bits), y = random_operand(random, bits);
    uint32_t z = random_operand(random, bits);
    emit_operation((divide ? MDU_CONTROL_DIVIDE : MDU_CONTROL_MULTIPLY) |
                       prescaler * MDU_CONTROL_PRESCALER,
                   x, y, z, enough_nops[prescaler][units - 1]);
    unsigned results = data_end;
    for (unsigned byte = 0; byte < 3 * units; byte++)
        emit_read((mdu_reg)(MDU_REG_Y - byte / units));
    unsigned status = divide ? emit_read(MDU_REG_CONTROL) : 0;
    run_program();

    mdu_result right = oracle(divide, x, y, z, bits);
    assert_int_equal(peek_number(results, units), right.y);
    assert_int_equal(peek_number(results + units, units), right.z);
    assert_int_equal(peek_number(results + 2 * units, units), x);
    if (divide)
        assert_int_equal(peek_number(status, 1), right.overflow);
}

static void random_operands_give_gmps_results_on_every_hookup(void **state) {
    (void)state;
    uint64_t random = 1802;
    for (unsigned row = 0; row < 16 * COUNT(hookups); row++) {
        bool divide = row & 4;
        power_on_hookup(row / 16, 1 + row % 4);
        for (unsigned round = 0; round < 300; round++) {
            check_operation(&random, divide, row >> 3 & 1);
            new_program();
        }
        /* Some of the divides overflow, and the program reads Y and Z all the same. */
        assert_int_equal(hazard_kinds(), divide ? MDU_HAZARD_INVALID_RESULT : 0);
    }
}

static void check_wait(size_t hookup, unsigned units, unsigned prescaler, unsigned nops) {
    power_on_hookup(hookup, units);
    emit_operation(MDU_CONTROL_MULTIPLY | prescaler * MDU_CONTROL_PRESCALER, 3, 4, 5, nops);
    unsigned reader = code_end, missing = enough_nops[prescaler][units - 1] - nops;
    emit_read(MDU_REG_Y);
    run_program();

    mdu_board_hazard hazard;
    assert_int_equal(hazard_kinds(), missing ? MDU_HAZARD_EARLY_ACCESS : 0);
    if (!mdu_board_get_hazard(board, &hazard, 0))
        return;
    assert_int_equal(hazard.pc, reader);
    assert_int_equal(hazard.clocks_early, clocks[prescaler][units - 1] - 16 - 24 * nops);
    assert_int_equal(hazard.nops, missing);
}

static void every_missing_nop_is_counted_at_every_width(void **state) {
    (void)state;
    for (unsigned row = 0; row < 8 * COUNT(hookups); row++) {
        unsigned units = 1 + row % 4, prescaler = row >> 2 & 1;
        for (unsigned nops = 0; nops <= enough_nops[prescaler][units - 1]; nops++)
            check_wait(row / 8, units, prescaler, nops);
    }
}

static void expect_advice(mdu_hazard kind, const char *message) {
    mdu_board_hazard hazard;
    run_program();
    assert_true(mdu_board_get_hazard(board, &hazard, 0));
    assert_string_equal(hazard.message, message);
    assert_int_equal(hazard_kinds(), kind);
    power_on(wired);
}

static void each_hazard_says_what_to_do(void **state) {
    (void)state;
    power_on((mdu_board_config){.units = 2});
    emit_operation(0x81, 3, 4, 5, 1);
    emit_read(MDU_REG_Y);
    expect_advice(MDU_HAZARD_EARLY_ACCESS, "INP 6 reads Y 28 clocks too soon: add 2 NOPs");

    emit_control(0);
    for (unsigned byte = 0; byte < 3; byte++)
        emit_write(MDU_REG_Z, 0);
    expect_advice(MDU_HAZARD_NO_CHIP_SELECTED,
                  "OUT 5 writes Z with its sequence counter past the last chip: reset the "
                  "counters (control bit 6) after every 2 bytes of a register");

    emit_write(MDU_REG_CONTROL, 0x78);
    expect_advice(MDU_HAZARD_COUNT_MISMATCH, "OUT 7 writes control 78, whose bits 5:4 say 1 chip, "
                                             "but the board has 2: write 68");
    emit_write(MDU_REG_X, 0);
    expect_advice(MDU_HAZARD_COUNT_MISMATCH,
                  "OUT 4 writes X before any control word: first write one, such as 60");

    power_on((mdu_board_config){.units = 1, .mapped = true, .address = 0xF000});
    emit_control(3);
    expect_advice(MDU_HAZARD_ILLEGAL_OPERATION, "STR R7 writes control 73, whose bits 1:0 are 11: "
                                                "use 01 to multiply or 10 to divide");
    emit_operation(MDU_CONTROL_DIVIDE, 4, 4, 5, 0);
    emit_read(MDU_REG_Z);
    expect_advice(MDU_HAZARD_INVALID_RESULT,
                  "LDN R5 reads Z after a divide that overflowed: test the status first, or "
                  "divide in steps so that X > Y");
    emit_control(MDU_CONTROL_MULTIPLY);
    expect_advice(MDU_HAZARD_UNSET_REGISTER,
                  "STR R7 writes control 71, which uses a byte of X, Y or Z that nothing set: "
                  "load every byte, or clear Y (bit 3) or Z (bit 2)");
}

static void the_speed_limits_hold_to_the_hertz(void **state) {
    (void)state;
    /* At 5 V, periods of 625, 775, 925 and 1075 ns; at 10 V half of each. */
    static const uint32_t unscaled[2][4] = {{1600000, 1290322, 1081081, 930232},
                                            {3200000, 2580645, 2162162, 1860465}};
    for (unsigned row = 0; row < 32; row++) {
        unsigned units = 1 + row % 4, ten = row >> 2 & 1, prescaler = row >> 3 & 1, over = row / 16;
        uint32_t limit = prescaler ? 3200000U << ten : unscaled[ten][units - 1];
        power_on((mdu_board_config){.units = units, .volts = 10 * ten, .clock_hz = limit + over});
        emit_operation(MDU_CONTROL_MULTIPLY | prescaler * MDU_CONTROL_PRESCALER, 3, 4, 5, 11);
        run_program();
        assert_int_equal(hazard_kinds(), over ? MDU_HAZARD_TOO_FAST : 0);

        mdu_chip chip;
        assert_true(mdu_board_chip(board, &chip));
        assert_int_equal(mdu_chip_peek(&chip, MDU_REG_Z), 19);
    }
}

static void too_fast_asks_for_the_prescaler_only_if_that_is_enough(void **state) {
    (void)state;
    for (unsigned megahertz = 3; megahertz <= 4; megahertz++) {
        char message[128];
        power_on((mdu_board_config){.units = 1, .clock_hz = megahertz * 1000000});
        emit_operation(MDU_CONTROL_MULTIPLY, 3, 4, 5, 0);
        snprintf(message, sizeof message,
                 "OUT 7 writes control 71 at %u000000 Hz, over the limit of 1600000 Hz for 1 chip "
                 "at 5 V: %s",
                 megahertz, megahertz == 3 ? "set bit 7, the prescaler" : "slow the clock");
        expect_advice(MDU_HAZARD_TOO_FAST, message);
    }
}

static void a_repeated_hazard_is_counted_and_keeps_its_worst_case(void **state) {
    (void)state;
    static const unsigned waits[] = {9, 2, 8};
    power_on((mdu_board_config){.units = 4});
    for (size_t i = 0; i < COUNT(waits); i++) {
        new_program();
        emit_operation(0x81, 3, 4, 5, waits[i]);
        EMIT(0x30, 0x80);
        code_end = 0x80;
        emit_read(MDU_REG_Z);
        for (unsigned nop = 0; nop < 11; nop++)
            EMIT(NOP);
        run_program();
    }
    mdu_board_hazard hazard;
    assert_true(mdu_board_get_hazard(board, &hazard, 0));
    assert_int_equal(hazard.count, 3);
    assert_int_equal(hazard.clocks_early, 264 - 32 - 2 * 24);
    assert_false(mdu_board_get_hazard(board, &hazard, 1));
}

static void hazards_at_many_addresses_come_in_the_order_met(void **state) {
    (void)state;
    power_on((mdu_board_config){.units = 1});
    code_end = 0x1000;
    set(MDU_CPU_R0, code_end);
    for (unsigned i = 0; i < 1000; i++)
        emit_write(MDU_REG_CONTROL, 0x03);
    run_program();
    for (unsigned i = 0; i < 2000; i++) {
        mdu_board_hazard hazard;
        assert_true(mdu_board_get_hazard(board, &hazard, i));
        assert_int_equal(hazard.pc, 0x1000 + i / 2);
        assert_int_equal(hazard.kind,
                         i & 1 ? MDU_HAZARD_ILLEGAL_OPERATION : MDU_HAZARD_COUNT_MISMATCH);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(intersils_multiply_listing),
        cmocka_unit_test(intersils_divide_listing),
        cmocka_unit_test(random_operands_give_gmps_results_on_every_hookup),
        cmocka_unit_test(every_missing_nop_is_counted_at_every_width),
        cmocka_unit_test(each_hazard_says_what_to_do),
        cmocka_unit_test(the_speed_limits_hold_to_the_hertz),
        cmocka_unit_test(too_fast_asks_for_the_prescaler_only_if_that_is_enough),
        cmocka_unit_test(a_repeated_hazard_is_counted_and_keeps_its_worst_case),
        cmocka_unit_test(hazards_at_many_addresses_come_in_the_order_met),
    };
    return cmocka_run_group_tests(tests, NULL, free_board);
}
