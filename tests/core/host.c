/* The CPU as its host sees it: memory, ports, Q, interrupts, DMA, IDL and reset. */
#include "tests/core/rig.h"

#include <stdio.h>

/* Each callback adds a word such as "2r2000": the machine cycle, what happened, and where. */
static char heard[256];

static void note(char what, unsigned where) {
    size_t used = strlen(heard);
    snprintf(heard + used, sizeof heard - used, "%s%u%c%X", used ? " " : "",
             (unsigned)mdu_cpu_cycles(cpu), what, where);
}

static uint8_t read_memory(void *context, uint16_t address) {
    note('r', address);
    return ((uint8_t *)context)[address];
}

static void write_memory(void *context, uint16_t address, uint8_t value) {
    note('w', address);
    ((uint8_t *)context)[address] = value;
}

static uint8_t input(void *context, uint16_t port) {
    (void)context;
    note('i', port);
    return (uint8_t)(0xA0 + port);
}

static void output(void *context, uint16_t port, uint8_t value) {
    (void)context;
    note('o', port * 256U + value);
}

static void q_changed(void *context, bool q) {
    (void)context;
    note('q', q);
}

static void start_listening(mdu_cpu_model model) {
    start(model);
    heard[0] = 0;
    mdu_cpu_on_memory(cpu, read_memory, write_memory, ram);
    mdu_cpu_on_ports(cpu, input, output, NULL);
    mdu_cpu_on_q(cpu, q_changed, NULL);
}

static void each_access_comes_in_the_cycle_of_the_datasheets_table(void **state) {
    (void)state;
    static const struct {
        uint8_t code[2];
        const char *accesses;
    } cases[] = {{{0xF8}, "1r100 2r101"},
                 {{0x73}, "1r100 2w2000"},
                 {{0x61}, "1r100 2r2000 2o100"},
                 {{0x69}, "1r100 2i1 2w2000"},
                 {{0xCA}, "1r100 2r101 3r102"},
                 {{0x68, 0x27}, "1r100 2r101 4r102 5r103"},
                 {{0x68, 0x3E}, "1r100 2r101 3r102"},
                 {{0x68, 0x67}, "1r100 2r101 3r2000 4r2001"},
                 {{0x68, 0x74}, "1r100 2r101 3r2000"},
                 {{0x68, 0x76}, "1r100 2r101 4w1FFF 5w1FFE 6w1FFD"},
                 {{0x68, 0x7C}, "1r100 2r101 3r102"},
                 {{0x68, 0x87}, "1r100 2r101 4w2000 5w1FFF 8r102 9r103"},
                 {{0x68, 0x97}, "1r100 2r101 6r2001 7r2002"},
                 {{0x68, 0xA7}, "1r100 2r101 4w2000 5w1FFF"},
                 {{0x68, 0xC7}, "1r100 2r101 3r102 4r103"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        start_listening(MDU_CPU_1805);
        mdu_cpu_map(cpu, 0, NULL, NULL, sizeof ram);
        execute(cases[i].code, 2);
        assert_string_equal(heard, cases[i].accesses);
    }
}

static void a_page_without_an_array_goes_to_the_callback(void **state) {
    (void)state;
    start_listening(MDU_CPU_1802);
    assert_int_equal(mdu_cpu_map(cpu, DATA, ram + DATA, NULL, MDU_CPU_PAGE), MDU_OK);
    DO(0xF0);
    DO(0x73);
    DO(0x73);
    assert_string_equal(heard, "4w2000");

    assert_int_equal(mdu_cpu_map(cpu, 1, ram, ram, 256), MDU_ERR_ARGUMENT);
    assert_int_equal(mdu_cpu_map(cpu, 0, ram, ram, 255), MDU_ERR_ARGUMENT);
    assert_int_equal(mdu_cpu_map(cpu, 0xFF00, ram, ram, 512), MDU_ERR_ARGUMENT);
    assert_null(mdu_cpu_new((mdu_cpu_model)2));
}

static void without_callbacks_reads_give_zero(void **state) {
    (void)state;
    start(MDU_CPU_1802);
    ram[DATA] = 0x55;
    mdu_cpu_map(cpu, DATA, NULL, NULL, MDU_CPU_PAGE);
    set(MDU_CPU_D, 1);
    DO(0x6F); /* INP 7 */
    EXPECT(MDU_CPU_D, 0);
    DO(0xF0); /* LDX */
    EXPECT(MDU_CPU_D, 0);
    DO(0x67);
    assert_int_equal(ram[DATA], 0x55);
}

static void out_sends_memory_and_advances_and_inp_fills_memory_and_d(void **state) {
    (void)state;
    for (uint8_t port = 1; port < 8; port++) {
        char expected[32];
        start_listening(MDU_CPU_1802);
        ram[DATA] = 0x42;
        DO(0x60 | port);
        DO(0x68 | port);
        snprintf(expected, sizeof expected, "2o%u42 4i%u", port, port);
        assert_string_equal(heard, expected);
        EXPECT(R(2), DATA + 1);
        EXPECT(MDU_CPU_D, 0xA0 + port);
        assert_int_equal(ram[DATA + 1], 0xA0 + port);
    }
}

static void q_is_reported_when_it_changes(void **state) {
    (void)state;
    start_listening(MDU_CPU_1802);
    put(CODE, BYTES(0x7A, 0x7B, 0x7B, 0x7A));
    mdu_cpu_run(cpu, 100);
    assert_string_equal(heard, "4q1 8q0");
}

static void an_interrupt_takes_one_cycle_and_waits_for_ret(void **state) {
    (void)state;
    start(MDU_CPU_1802);
    set(R(1), 0x0400);
    DO(0xE9);
    mdu_cpu_drive(cpu, MDU_CPU_INTERRUPT, true);
    assert_int_equal(step(), 1);
    EXPECT(MDU_CPU_T, 0x93);
    EXPECT(MDU_CPU_P, 1);
    EXPECT(MDU_CPU_X, 2);
    EXPECT(MDU_CPU_IE, 0);
    assert_int_equal(mdu_cpu_instructions(cpu), 1);

    /* The request is still there, so it comes again before the main program moves. */
    put(0x0400, BYTES(0x78, 0x70));
    assert_int_equal(mdu_cpu_run(cpu, 100), MDU_STOP_IDLE);
    EXPECT(R(1), 0x0403);
    EXPECT(R(3), CODE + 1);
    assert_int_equal(mdu_cpu_cycles(cpu), 3 + 4 + 1 + 2);
}

static void an_interrupt_is_not_latched(void **state) {
    (void)state;
    start(MDU_CPU_1802);
    DO(NOP);
    mdu_cpu_drive(cpu, MDU_CPU_INTERRUPT, true);
    mdu_cpu_drive(cpu, MDU_CPU_INTERRUPT, false);
    assert_int_equal(DO(NOP), 3);
}

static void dis_at_address_zero_shuts_interrupts_out(void **state) {
    (void)state;
    start(MDU_CPU_1802);
    put(0, BYTES(0x71, 0x00, NOP));
    mdu_cpu_drive(cpu, MDU_CPU_INTERRUPT, true);
    mdu_cpu_reset(cpu);
    assert_int_equal(mdu_cpu_run(cpu, 100), MDU_STOP_IDLE);
    EXPECT(MDU_CPU_P, 0);
    EXPECT(R(0), 4);
    assert_int_equal(mdu_cpu_cycles(cpu), 2 + 3 + 2);
}

static void dma_in_goes_before_dma_out_and_both_before_an_interrupt(void **state) {
    (void)state;
    start_listening(MDU_CPU_1802);
    set(R(0), 0x3000);
    ram[0x3002] = 0x42;
    for (unsigned pin = MDU_CPU_INTERRUPT; pin <= MDU_CPU_DMA_OUT; pin++)
        mdu_cpu_drive(cpu, (mdu_cpu_pin)pin, true);
    mdu_cpu_run(cpu, 2);
    mdu_cpu_drive(cpu, MDU_CPU_DMA_IN, false);
    assert_int_equal(step(), 1);
    assert_string_equal(heard, "1i0 2i0 3o42");
    assert_memory_equal(ram + 0x3000, "\xA0\xA0\x42", 3);
    EXPECT(R(0), 0x3003);
    EXPECT(MDU_CPU_D, 0);
    assert_int_equal(pc(), CODE);
    mdu_cpu_drive(cpu, MDU_CPU_DMA_OUT, false);
    assert_int_equal(step(), 1);
    EXPECT(MDU_CPU_P, 1);
}

static void idl_waits_for_dma_or_an_enabled_interrupt(void **state) {
    (void)state;
    for (unsigned row = 0; row < 2 * (MDU_CPU_DMA_OUT + 1); row++) {
        mdu_cpu_pin pin = (mdu_cpu_pin)(row / 2);
        bool enabled = row & 1;
        start(MDU_CPU_1802);
        set(MDU_CPU_IE, enabled);
        assert_int_equal(mdu_cpu_run(cpu, 100), MDU_STOP_IDLE);
        assert_int_equal(mdu_cpu_run(cpu, UINT64_MAX), MDU_STOP_IDLE);
        assert_int_equal(mdu_cpu_cycles(cpu), 2);
        assert_int_equal(mdu_cpu_run(cpu, 100), MDU_STOP_IDLE);
        assert_int_equal(mdu_cpu_cycles(cpu), 102);

        bool wakes = pin >= MDU_CPU_DMA_IN || (pin == MDU_CPU_INTERRUPT && enabled);
        mdu_cpu_drive(cpu, pin, true);
        assert_int_equal(mdu_cpu_step(cpu), wakes ? MDU_STOP_LIMIT : MDU_STOP_IDLE);
        mdu_cpu_drive(cpu, pin, false);
        assert_int_equal(DO(NOP), wakes ? 3 : 1);
    }
}

static void interrupt_or_halt(void *context, uint16_t port, uint8_t value) {
    (void)value;
    if (port == 1)
        mdu_cpu_drive(context, MDU_CPU_INTERRUPT, true);
    else
        mdu_cpu_halt(context);
}

static void a_callback_can_interrupt_or_halt_a_long_run(void **state) {
    (void)state;
    start(MDU_CPU_1802);
    mdu_cpu_on_ports(cpu, NULL, interrupt_or_halt, cpu);
    set(R(1), 0x0400);
    put(CODE, BYTES(0x61, NOP));
    put(0x0400, BYTES(0x62, NOP));
    assert_int_equal(mdu_cpu_run(cpu, UINT64_MAX), MDU_STOP_HALT);
    EXPECT(R(3), CODE + 1);
    EXPECT(R(1), 0x0401);
    assert_int_equal(mdu_cpu_run(cpu, UINT64_MAX), MDU_STOP_IDLE);
}

static void reset_touches_only_what_the_datasheets_list(void **state) {
    (void)state;
    for (unsigned model = MDU_CPU_1802; model <= MDU_CPU_1805; model++) {
        start((mdu_cpu_model)model);
        DO(0x00);
        for (unsigned reg = 0; reg <= MDU_CPU_COUNTER; reg++)
            set((mdu_cpu_reg)reg, reg == MDU_CPU_IE ? 0 : 0x1234567);
        mdu_cpu_reset(cpu);
        for (unsigned n = 0; n < 16; n++)
            EXPECT(R(n), n ? 0x4567 : 0);
        EXPECT(MDU_CPU_D, 0x67);
        EXPECT(MDU_CPU_DF, 1);
        EXPECT(MDU_CPU_COUNTER, 0x67);
        EXPECT(MDU_CPU_T, model == MDU_CPU_1805 ? 0x77 : 0x67);
        EXPECT(MDU_CPU_P, 0);
        EXPECT(MDU_CPU_X, 0);
        EXPECT(MDU_CPU_Q, 0);
        EXPECT(MDU_CPU_IE, 1);
        assert_int_equal(mdu_cpu_cycles(cpu), 0);
        assert_int_equal(DO(NOP), 3);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_access_comes_in_the_cycle_of_the_datasheets_table),
        cmocka_unit_test(a_page_without_an_array_goes_to_the_callback),
        cmocka_unit_test(without_callbacks_reads_give_zero),
        cmocka_unit_test(out_sends_memory_and_advances_and_inp_fills_memory_and_d),
        cmocka_unit_test(q_is_reported_when_it_changes),
        cmocka_unit_test(an_interrupt_takes_one_cycle_and_waits_for_ret),
        cmocka_unit_test(an_interrupt_is_not_latched),
        cmocka_unit_test(dis_at_address_zero_shuts_interrupts_out),
        cmocka_unit_test(dma_in_goes_before_dma_out_and_both_before_an_interrupt),
        cmocka_unit_test(idl_waits_for_dma_or_an_enabled_interrupt),
        cmocka_unit_test(a_callback_can_interrupt_or_halt_a_long_run),
        cmocka_unit_test(reset_touches_only_what_the_datasheets_list),
    };
    return cmocka_run_group_tests(tests, NULL, free_cpu);
}
