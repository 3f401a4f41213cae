/* Instructions that move data, on every register, the program counter included. */
#include "tests/core/rig.h"

/* Gives each register but R3 an address of its own. */
static void start_spread(mdu_cpu_model model) {
    start(model);
    for (unsigned n = 0; n < 16; n++)
        if (n != 3)
            set(R(n), 0x10FF + 0x0F00 * n);
    set(MDU_CPU_D, 0x5A);
    set(MDU_CPU_DF, 1);
}

/* Runs row + n and returns what R(n) held once the opcode was fetched. */
static unsigned run_on_register(unsigned row, unsigned n) {
    start_spread(MDU_CPU_1802);
    unsigned before = mdu_cpu_get(cpu, R(n)) + (n == 3);
    ram[before] = 0xC3;
    DO((uint8_t)(row + n));
    for (unsigned other = 0; other < 16; other++)
        if (other != n)
            EXPECT(R(other), other == 3 ? CODE + 1 : 0x10FF + 0x0F00 * other);
    EXPECT(MDU_CPU_DF, 1);
    return before;
}

static void each_register_instruction_on_each_register(void **state) {
    (void)state;
    for (unsigned n = 0; n < 16; n++) {
        const struct {
            unsigned row, keep, add, memory;
            int d_shift; /* which byte of R(n) reaches D; -1 for none, -2 for M(R(n)) */
        } rows[] = {{0x00, 0xFFFF, 0, 0xC3, -2},      {0x10, 0xFFFF, 1, 0xC3, -1},
                    {0x20, 0xFFFF, 0xFFFF, 0xC3, -1}, {0x40, 0xFFFF, 1, 0xC3, -2},
                    {0x50, 0xFFFF, 0, 0x5A, -1},      {0x80, 0xFFFF, 0, 0xC3, 0},
                    {0x90, 0xFFFF, 0, 0xC3, 8},       {0xA0, 0xFF00, 0x5A, 0xC3, -1},
                    {0xB0, 0x00FF, 0x5A00, 0xC3, -1}, {0xD0, 0xFFFF, 0, 0xC3, -1},
                    {0xE0, 0xFFFF, 0, 0xC3, -1}};
        for (size_t i = n == 0; i < COUNT(rows); i++) {
            unsigned before = run_on_register(rows[i].row, n);
            int shift = rows[i].d_shift;
            EXPECT(R(n), ((before & rows[i].keep) + rows[i].add) & 0xFFFF);
            EXPECT(MDU_CPU_D, shift >= 0 ? before >> shift & 0xFF : shift == -1 ? 0x5A : 0xC3);
            EXPECT(MDU_CPU_P, rows[i].row == 0xD0 ? n : 3);
            EXPECT(MDU_CPU_X, rows[i].row == 0xE0 ? n : 2);
            assert_int_equal(ram[before], rows[i].memory);
        }
    }
}

static void a_change_to_the_program_counter_moves_the_next_fetch(void **state) {
    (void)state;
    start(MDU_CPU_1802);
    set(R(4), 0x0400);
    put(CODE, BYTES(0x13, 0x00, 0xF8, 0x20, 0xA3)); /* INC R3 over an IDL; PLO R3 */
    put(0x0120, BYTES(0xF8, 0x03, 0xB3));           /* PHI R3 */
    put(0x0323, BYTES(0xE3, 0x72, 0x77, 0xD4));     /* SEX R3; LDXA; SEP R4 */
    assert_int_equal(mdu_cpu_run(cpu, 1000), MDU_STOP_IDLE);
    EXPECT(R(3), 0x0327);
    EXPECT(R(4), 0x0401);
    EXPECT(MDU_CPU_D, 0x77);
}

static void the_stack_grows_down_and_wraps(void **state) {
    (void)state;
    start(MDU_CPU_1802);
    set(MDU_CPU_D, 0x42);
    DO(0x73); /* STXD */
    EXPECT(R(2), 0x1FFF);
    assert_int_equal(ram[0x2000], 0x42);
    set(R(2), 0);
    DO(0x73);
    EXPECT(R(2), 0xFFFF);
    set(MDU_CPU_D, 0);
    DO(0x60); /* IRX */
    EXPECT(MDU_CPU_D, 0);
    DO(0x72); /* LDXA */
    EXPECT(MDU_CPU_D, 0x42);
    EXPECT(R(2), 1);
}

static void mark_saves_x_and_p_through_r2_and_ret_and_dis_restore_them(void **state) {
    (void)state;
    for (unsigned dis = 0; dis < 2; dis++) {
        start(MDU_CPU_1802);
        set(MDU_CPU_IE, dis);
        set(MDU_CPU_X, 9);
        set(R(9), 0x0900);
        DO(0x79); /* MARK */
        EXPECT(MDU_CPU_T, 0x93);
        EXPECT(MDU_CPU_X, 3);
        EXPECT(R(2), DATA - 1);
        assert_int_equal(ram[DATA], 0x93);
        DO(0xD5);
        DO(0xE2);
        DO(0x12);
        DO((uint8_t)(0x70 + dis));
        EXPECT(MDU_CPU_X, 9);
        EXPECT(MDU_CPU_P, 3);
        EXPECT(MDU_CPU_IE, !dis);
        EXPECT(R(2), DATA + 1);
        DO(0x78); /* SAV */
        assert_int_equal(ram[0x0900], 0x93);
        EXPECT(R(9), 0x0900);
    }
}

static void expect_d_and_df_kept(void) {
    EXPECT(MDU_CPU_D, 0x5A);
    EXPECT(MDU_CPU_DF, 1);
}

static void words_move_high_byte_first_and_pass_through_t(void **state) {
    (void)state;
    for (uint8_t n = 0; n < 16; n++) {
        if (n == 2 || n == 3)
            continue;
        start_spread(MDU_CPU_1805);
        set(R(2), 0x2001);
        DO(0x68, 0xC0 | n, 0x12, 0x34); /* RLDI */
        EXPECT(R(n), 0x1234);
        EXPECT(MDU_CPU_T, 0x12);
        DO(0x68, 0xA0 | n); /* RSXD */
        assert_memory_equal(ram + 0x2000, "\x12\x34", 2);
        EXPECT(R(2), 0x1FFF);
        EXPECT(MDU_CPU_T, 0x34);
        ram[0x1FFF] = 0xAB;
        DO(0x68, 0x60 | n); /* RLXA */
        EXPECT(R(n), 0xAB12);
        EXPECT(R(2), 0x2001);
        EXPECT(MDU_CPU_T, 0xAB);
        DO(0x68, 0xB0 | n); /* RNX */
        EXPECT(R(2), 0xAB12);
        EXPECT(MDU_CPU_T, 0x12);
        DO(0x68, 0x20 | n, 0x56, 0x78); /* DBNZ */
        EXPECT(R(n), 0xAB11);
        EXPECT(R(3), 0x5678);
        expect_d_and_df_kept();
    }
}

static void a_word_loaded_into_its_own_pointer_wins(void **state) {
    (void)state;
    start(MDU_CPU_1805);
    put(DATA, BYTES(0x12, 0x34));
    put(CODE, BYTES(0x68, 0x62, 0x68, 0xC3, 0x05, 0x00)); /* RLXA R2; RLDI R3 */
    assert_int_equal(mdu_cpu_run(cpu, 1000), MDU_STOP_IDLE);
    EXPECT(R(2), 0x1234);
    EXPECT(R(3), 0x0501);
}

static void scal_links_and_sret_unlinks(void **state) {
    (void)state;
    for (uint8_t n = 4; n < 16; n++) {
        start_spread(MDU_CPU_1805);
        set(R(2), DATA);
        set(R(n), 0xABCD);
        DO(0x68, 0x80 | n, 0x12, 0x34, 0x5A);
        assert_memory_equal(ram + DATA - 1, "\xAB\xCD", 2);
        EXPECT(R(2), DATA - 2);
        EXPECT(R(3), 0x1234);
        EXPECT(MDU_CPU_T, 0x12);
        DO(0x40 | n); /* LDA takes the byte behind the call */
        DO(0x68, 0x90 | n);
        EXPECT(R(2), DATA);
        EXPECT(R(3), CODE + 5);
        EXPECT(R(n), 0xABCD);
        EXPECT(MDU_CPU_T, 0xAB);
        expect_d_and_df_kept();
    }
}

static void dsav_stacks_t_d_and_the_shifted_d(void **state) {
    (void)state;
    start_spread(MDU_CPU_1805);
    set(R(2), DATA);
    set(MDU_CPU_T, 0x23);
    DO(0x68, 0x76);
    assert_memory_equal(ram + DATA - 3, "\xAD\x5A\x23\x00", 4);
    EXPECT(R(2), DATA - 3);
    EXPECT(MDU_CPU_D, 0xAD);
    EXPECT(MDU_CPU_DF, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_register_instruction_on_each_register),
        cmocka_unit_test(a_change_to_the_program_counter_moves_the_next_fetch),
        cmocka_unit_test(the_stack_grows_down_and_wraps),
        cmocka_unit_test(mark_saves_x_and_p_through_r2_and_ret_and_dis_restore_them),
        cmocka_unit_test(words_move_high_byte_first_and_pass_through_t),
        cmocka_unit_test(a_word_loaded_into_its_own_pointer_wins),
        cmocka_unit_test(scal_links_and_sret_unlinks),
        cmocka_unit_test(dsav_stacks_t_d_and_the_shifted_d),
    };
    return cmocka_run_group_tests(tests, NULL, free_cpu);
}
