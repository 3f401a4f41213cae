/* The 1805's counter/timer and its interrupt enables. */
#include "tests/core/rig.h"

enum {
    STPC,
    DTC,
    SPM2,
    SCM2,
    SPM1,
    SCM1,
    LDC,
    STM,
    GEC,
    ETQ,
    XIE,
    XID,
    CIE,
    CID
};

enum {
    BCI = 0x3E,
    SEX_R2 = 0xE2
};

static void load_counter(unsigned value) {
    set(MDU_CPU_D, value);
    DO(0x68, LDC);
}

/* Memory is full of an instruction that takes two cycles and changes nothing. */
static void start_with(unsigned count) {
    start(MDU_CPU_1805);
    memset(ram, SEX_R2, sizeof ram);
    set(R(1), 0x8000);
    set(MDU_CPU_IE, 0);
    load_counter(count);
}

static bool take_latch(void) {
    set(R(3), CODE);
    DO(0x68, BCI, 0x80);
    return pc() == CODE + 0x80;
}

static void pulse(mdu_cpu_pin pin) {
    mdu_cpu_drive(cpu, pin, true);
    mdu_cpu_drive(cpu, pin, false);
}

static void it_reloads_after_one_and_zero_counts_256(void **state) {
    (void)state;
    for (unsigned loaded = 1; loaded <= 256; loaded++) {
        start_with(loaded);
        for (unsigned count = 1; count <= 2 * loaded; count++) {
            DO(0x68, DTC);
            DO(0x68, GEC);
            EXPECT(MDU_CPU_D, (loaded - count % loaded) & 255);
            assert_int_equal(take_latch(), count % loaded == 0);
        }
    }
}

static void the_timer_counts_every_32_cycles_until_stopped(void **state) {
    (void)state;
    start_with(5);
    DO(0x68, STM);
    for (unsigned cycles = 2; cycles <= 350; cycles += 2) {
        step();
        EXPECT(MDU_CPU_COUNTER, 5 - cycles / 32 % 5);
    }
    DO(0x68, STPC);
    mdu_cpu_run(cpu, 1000);
    EXPECT(MDU_CPU_COUNTER, 4);
}

static void leaving_timer_mode_resets_the_prescaler(void **state) {
    (void)state;
    static const uint8_t between[] = {STPC, SCM1, SPM2, STM};
    for (size_t i = 0; i < COUNT(between); i++) {
        start_with(9);
        DO(0x68, STM);
        mdu_cpu_run(cpu, 20);
        DO(0x68, between[i]);
        DO(0x68, STM);
        mdu_cpu_run(cpu, 30);
        EXPECT(MDU_CPU_COUNTER, between[i] == STM ? 8 : 9);
    }
}

static void ldc_on_a_running_counter_sets_only_the_next_reload(void **state) {
    (void)state;
    start_with(2);
    DO(0x68, SCM1);
    pulse(MDU_CPU_EF1);
    pulse(MDU_CPU_EF1);
    load_counter(7);
    EXPECT(MDU_CPU_COUNTER, 2);
    assert_true(take_latch());
    pulse(MDU_CPU_EF1);
    pulse(MDU_CPU_EF1);
    EXPECT(MDU_CPU_COUNTER, 7);
    DO(0x68, STPC);
    load_counter(3);
    EXPECT(MDU_CPU_COUNTER, 3);
    assert_false(take_latch());
}

static void events_count_as_their_own_flag_becomes_active(void **state) {
    (void)state;
    for (unsigned row = 0; row < 8; row++) {
        mdu_cpu_pin own = row & 1 ? MDU_CPU_EF2 : MDU_CPU_EF1, driven = (mdu_cpu_pin)(row / 2);
        start_with(9);
        DO(0x68, own == MDU_CPU_EF1 ? SCM1 : SCM2);
        mdu_cpu_drive(cpu, driven, true);
        EXPECT(MDU_CPU_COUNTER, driven == own ? 8 : 9);
        mdu_cpu_run(cpu, 100);
        mdu_cpu_drive(cpu, driven, true);
        mdu_cpu_drive(cpu, driven, false);
        EXPECT(MDU_CPU_COUNTER, driven == own ? 8 : 9);
    }
}

static void a_pulse_is_measured_once_in_machine_cycles(void **state) {
    (void)state;
    for (unsigned pin = MDU_CPU_EF1; pin <= MDU_CPU_EF2; pin++) {
        start_with(100);
        DO(0x68, pin == MDU_CPU_EF1 ? SPM1 : SPM2);
        pulse((mdu_cpu_pin)(pin ^ 1));
        for (unsigned round = 0; round < 2; round++) {
            mdu_cpu_run(cpu, 10);
            mdu_cpu_drive(cpu, (mdu_cpu_pin)pin, true);
            mdu_cpu_run(cpu, 40);
            mdu_cpu_drive(cpu, (mdu_cpu_pin)pin, false);
            EXPECT(MDU_CPU_COUNTER, 60);
            assert_int_equal(take_latch(), round == 0);
        }
    }
}

static void a_long_pulse_underflows_and_goes_on(void **state) {
    (void)state;
    start_with(10);
    DO(0x68, SPM1);
    mdu_cpu_drive(cpu, MDU_CPU_EF1, true);
    mdu_cpu_run(cpu, 24);
    EXPECT(MDU_CPU_COUNTER, 6);
    assert_true(take_latch());
    EXPECT(MDU_CPU_COUNTER, 3);
}

static void etq_toggles_q_until_bci_ldc_or_reset(void **state) {
    (void)state;
    for (unsigned ending = 0; ending < 3; ending++) {
        start_with(1);
        DO(0x68, ETQ);
        assert_false(take_latch());
        for (unsigned count = 1; count <= 4; count++) {
            DO(0x68, DTC);
            EXPECT(MDU_CPU_Q, count & 1);
        }
        if (ending == 0)
            assert_true(take_latch());
        else if (ending == 1)
            load_counter(1);
        else
            mdu_cpu_reset(cpu);
        assert_int_equal(DO(0x68, DTC), 3);
        EXPECT(MDU_CPU_Q, 0);
    }
}

static void an_underflow_interrupts_in_the_middle_of_a_long_run(void **state) {
    (void)state;
    start_with(3);
    set(MDU_CPU_IE, 1);
    ram[0x8000] = 0x00;
    DO(0x68, STM);
    assert_int_equal(mdu_cpu_run(cpu, 10000), MDU_STOP_IDLE);
    assert_int_equal(mdu_cpu_cycles(cpu), 6 + 3 * 32 + 1 + 2);
    EXPECT(MDU_CPU_T, 0x23);
}

static void each_source_needs_its_own_enable_and_the_master(void **state) {
    (void)state;
    for (unsigned row = 0; row < 16; row++) {
        bool external = row & 1, xie = row & 2, cie = row & 4, master = row & 8;
        start_with(1);
        DO(0x68, XID);
        DO(0x68, CID);
        DO(0x68, xie ? XIE : XID);
        DO(0x68, cie ? CIE : CID);
        if (external)
            mdu_cpu_drive(cpu, MDU_CPU_INTERRUPT, true);
        else
            DO(0x68, DTC);
        set(MDU_CPU_IE, master);
        step();
        EXPECT(MDU_CPU_P, master && (external ? xie : cie) ? 1 : 3);
    }
}

static void idl_stops_the_timer_but_events_wake_it(void **state) {
    (void)state;
    for (unsigned events = 0; events < 2; events++) {
        start_with(1);
        set(MDU_CPU_IE, 1);
        DO(0x68, events ? SCM1 : STM);
        DO(0x00);
        assert_int_equal(mdu_cpu_run(cpu, 1000), MDU_STOP_IDLE);
        pulse(MDU_CPU_EF1);
        assert_int_equal(mdu_cpu_step(cpu), events ? MDU_STOP_LIMIT : MDU_STOP_IDLE);
        EXPECT(MDU_CPU_P, events ? 1 : 3);
    }
}

/* Stepping serves the counter after every instruction, and a long run only when it must. */
static void a_long_run_ends_as_single_steps_do(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 200; seed++) {
        unsigned ends[2][MDU_CPU_COUNTER + 2];
        for (unsigned stepping = 0; stepping < 2; stepping++) {
            static const uint8_t others[][2] = {{0x17, NOP}, {0x7B, 0x18}, {0xFC, 3}, {0xFA, 7}};
            uint64_t random = seed;
            start(MDU_CPU_1805);
            set(R(1), 0x8000);
            put(0x7FFF, BYTES(0x70, 0x19, 0x78, 0x68, BCI, 0x05, 0x22, 0x12, 0xC0, 0x7F, 0xFF));
            mdu_cpu_drive(cpu, MDU_CPU_EF1, true);
            for (unsigned at = CODE; at < 0x1000; at += 2) {
                unsigned pick = (unsigned)(next_random(&random) % 60);
                const uint8_t prefixed[2] = {0x68, (uint8_t)pick};
                put(at, pick <= CID ? prefixed : others[pick % COUNT(others)], 2);
            }
            while (mdu_cpu_cycles(cpu) < 2000)
                assert_int_equal(mdu_cpu_run(cpu, stepping ? 1 : 2000), MDU_STOP_LIMIT);
            for (unsigned reg = 0; reg <= MDU_CPU_COUNTER; reg++)
                ends[stepping][reg] = mdu_cpu_get(cpu, (mdu_cpu_reg)reg);
            ends[stepping][MDU_CPU_COUNTER + 1] = (unsigned)mdu_cpu_cycles(cpu);
        }
        assert_memory_equal(ends[0], ends[1], sizeof ends[0]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_reloads_after_one_and_zero_counts_256),
        cmocka_unit_test(the_timer_counts_every_32_cycles_until_stopped),
        cmocka_unit_test(leaving_timer_mode_resets_the_prescaler),
        cmocka_unit_test(ldc_on_a_running_counter_sets_only_the_next_reload),
        cmocka_unit_test(events_count_as_their_own_flag_becomes_active),
        cmocka_unit_test(a_pulse_is_measured_once_in_machine_cycles),
        cmocka_unit_test(a_long_pulse_underflows_and_goes_on),
        cmocka_unit_test(etq_toggles_q_until_bci_ldc_or_reset),
        cmocka_unit_test(an_underflow_interrupts_in_the_middle_of_a_long_run),
        cmocka_unit_test(each_source_needs_its_own_enable_and_the_master),
        cmocka_unit_test(idl_stops_the_timer_but_events_wake_it),
        cmocka_unit_test(a_long_run_ends_as_single_steps_do),
    };
    return cmocka_run_group_tests(tests, NULL, free_cpu);
}
