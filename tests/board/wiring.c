/* What answers where: the decoders, memory and ROM, ports, groups and the overflow line. */
#include "emu/board/decoders.h"
#include "tests/board/rig.h"

static void the_cdp1853_raises_one_of_eight_outputs_while_enabled(void **state) {
    (void)state;
    static const uint8_t outputs[8] = {0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80};
    for (unsigned n = 0; n < 8; n++) {
        assert_int_equal(mdu_cdp1853_outputs(true, n), outputs[n]);
        assert_int_equal(mdu_cdp1853_outputs(false, n), 0);
    }
}

static void the_latch_decoders_follow_their_truth_tables(void **state) {
    (void)state;
    static const uint8_t selects[4] = {0xE, 0xD, 0xB, 0x7}; /* by MA5:MA4 */
    for (unsigned row = 0; row < 32 * 64 * 64; row++) {
        mdu_decoder part = row & 16 ? MDU_DECODER_CDP1882 : MDU_DECODER_CDP1881;
        mdu_latch_inputs in = {(uint8_t)(row / 32 % 64), row & 1, row & 2, row & 4, row & 8};
        mdu_latch_inputs earlier = {.ma = (uint8_t)(row / 32 / 64), .clock = true, .ce = true};
        uint8_t latch = 0;
        mdu_latch_decode(&latch, part, earlier);
        mdu_latch_outputs out = mdu_latch_decode(&latch, part, in);

        unsigned held = in.clock ? in.ma : earlier.ma;
        bool off = in.ce || (part == MDU_DECODER_CDP1881 && in.mrd && in.mwr);
        assert_int_equal(out.address, held % 16);
        assert_int_equal(out.selects, off ? 0xF : selects[held / 16]);
    }
}

static void emit_store(unsigned address, uint8_t value) {
    EMIT(0xF8, (uint8_t)(address >> 8), 0xB8, 0xF8, (uint8_t)address, 0xA8, 0xF8, value, 0x58);
}

static void a_decoder_repeats_memory_every_16k(void **state) {
    (void)state;
    for (unsigned decoder = MDU_DECODER_NONE; decoder <= MDU_DECODER_CDP1882; decoder++) {
        power_on((mdu_board_config){.decoder = (mdu_decoder)decoder});
        emit_store(0xDA5C, 0x42);
        run_program();
        for (unsigned address = 0x1000; address < 0x10000; address++) {
            bool same = decoder ? address % 0x4000 == 0x1A5C : address == 0xDA5C;
            if (address % 0x4000 >= code_end)
                assert_int_equal(peek_number(address, 1), same ? 0x42 : 0);
        }
    }
}

static mdu_event events[16];
static size_t event_count;

static void keep_event(void *context, const mdu_event *event) {
    (void)context;
    assert_in_range(event_count, 0, COUNT(events) - 1);
    events[event_count++] = *event;
}

static void watch(unsigned kinds) {
    event_count = 0;
    mdu_board_watch(board, keep_event, NULL, kinds);
}

static void expect_event(size_t index, mdu_event_kind kind, unsigned where, unsigned value) {
    assert_in_range(index, 0, event_count - 1);
    assert_int_equal(events[index].kind, kind);
    assert_int_equal(events[index].where, where);
    assert_int_equal(events[index].value, value);
}

/* The register that a read of this address reaches, or -1. */
static int register_at(unsigned address) {
    new_program();
    event_count = 0;
    set(MDU_CPU_R0 + 8, address);
    EMIT(0x08);
    run_program();
    return event_count ? events[0].where : -1;
}

static void a_mapped_mdu_answers_at_four_addresses_or_in_a_whole_select(void **state) {
    (void)state;
    power_on((mdu_board_config){.units = 4, .mapped = true, .address = 0x71FE});
    watch(MDU_EVENT_MDU_READ);
    for (int address = 0; address < 0x10000; address++)
        assert_int_equal(register_at((unsigned)address),
                         address >= 0x71FE && address <= 0x7201 ? address - 0x71FE : -1);

    power_on((mdu_board_config){
        .units = 4, .mapped = true, .address = 0x7120, .decoder = MDU_DECODER_CDP1881});
    watch(MDU_EVENT_MDU_READ);
    for (int address = 0; address < 0x10000; address++)
        assert_int_equal(register_at((unsigned)address),
                         address / 0x1000 % 4 == 3 ? address % 4 : -1);
}

static uint8_t other_input(void *context, uint16_t port) {
    (void)context;
    return (uint8_t)(0xA0 + port);
}

static void other_output(void *context, uint16_t port, uint8_t value) {
    ((uint8_t *)context)[port] = value;
}

static void other_devices_get_the_ports_that_the_mdu_leaves(void **state) {
    (void)state;
    static const struct {
        mdu_board_config config;
        unsigned last_free_port;
    } boards[] = {{{.units = 0}, 7},
                  {{.units = 4}, 3},
                  {{.units = 4, .mapped = true, .address = 0xF000}, 7},
                  {{.units = 4, .grouped = true, .group = 0x51}, 3},
                  {{.units = 4, .grouped = true, .group = 0x52}, 7}};
    for (size_t i = 0; i < COUNT(boards); i++) {
        uint8_t sent[8] = {0};
        power_on(boards[i].config);
        mdu_board_on_ports(board, other_input, other_output, sent);
        for (unsigned port = 1; port < 8; port++) {
            emit_out(port, 0x50 + port);
            EMIT((uint8_t)(0x68 + port), 0x12);
            data_end++;
        }
        run_program();
        for (unsigned port = 1; port < 8; port++) {
            bool is_free = port <= boards[i].last_free_port;
            assert_int_equal(sent[port], is_free ? 0x50 + port : 0);
            assert_int_equal(peek_number(DATA + 2 * port - 1, 1) == 0xA0 + port, is_free);
        }
    }
}

static void the_chips_work_on_while_another_group_is_selected(void **state) {
    (void)state;
    power_on((mdu_board_config){.units = 1, .grouped = true, .mapped = true, .address = 0xF000});
    mdu_board_poke(board, 0xF001, 0x42);
    emit_operation(0x81, 7, 0, 9, 0);
    emit_out(1, 1);
    unsigned from_memory = emit_read(MDU_REG_Z);
    emit_out(1, 0);
    unsigned from_chip = emit_read(MDU_REG_Z);
    run_program();
    assert_int_equal(peek_number(from_memory, 1), 0x42);
    assert_int_equal(peek_number(from_chip, 1), 63);
    assert_int_equal(hazard_kinds(), 0);
}

/* Runs the program so far, and gives EF1 to EF4 as a program sees them, a bit each. */
static unsigned flags(void) {
    EMIT(0xF8, 0x00);
    for (unsigned line = 0; line < 4; line++) /* BNn over an ORI */
        EMIT((uint8_t)(0x3C + line), (uint8_t)(code_end + 4), 0xF9, (uint8_t)(1 << line));
    run_program();
    new_program();
    return get(MDU_CPU_D);
}

static void overflow_drives_its_ef_line_while_the_chips_are_enabled(void **state) {
    (void)state;
    for (unsigned line = 0; line <= 4; line++) {
        unsigned bit = 1U << line >> 1;
        power_on((mdu_board_config){.units = 2, .grouped = true, .overflow_ef = line});
        emit_operation(MDU_CONTROL_DIVIDE, 0x100, 0xFF, 0, 1);
        assert_int_equal(flags(), 0);
        emit_operation(MDU_CONTROL_DIVIDE, 0x100, 0x100, 0, 1);
        assert_int_equal(flags(), bit);
        emit_out(1, 9);
        assert_int_equal(flags(), 0);
        emit_out(1, 0);
        assert_int_equal(flags(), bit);
        emit_control(0);
        assert_int_equal(flags(), 0);
    }
}

static void rom_keeps_its_bytes_and_no_others(void **state) {
    (void)state;
    for (unsigned mirror = 0; mirror <= 0x4000; mirror += 0x4000) {
        power_on((mdu_board_config){.decoder = mirror ? MDU_DECODER_CDP1882 : MDU_DECODER_NONE});
        assert_int_equal(mdu_board_protect(board, 0x10FF, 2), MDU_OK);
        mdu_board_poke(board, 0x10FF, 0x11);
        watch(MDU_EVENT_ROM_WRITE);
        for (unsigned address = 0x10FE; address <= 0x1101; address++)
            emit_store(mirror + address, 0x42);
        run_program();
        assert_int_equal(peek_number(0x10FE, 4), 0x42110042);
        assert_int_equal(event_count, 2);
        expect_event(1, MDU_EVENT_ROM_WRITE, mirror + 0x1100, 0x42);
    }
    assert_int_equal(mdu_board_protect(board, 0xFFFF, 1), MDU_OK);
    assert_int_equal(mdu_board_protect(board, 0xFFFF, 2), MDU_ERR_ARGUMENT);
}

static void a_watcher_hears_each_access_with_its_cycle_and_instruction(void **state) {
    (void)state;
    mdu_stop stop;
    power_on((mdu_board_config){.units = 1, .grouped = true, .group = 2});
    emit_out(1, 2);
    emit_control(0);
    EMIT(0x7B);
    watch(~0U);
    mdu_board_run(board, &stop, 6);
    assert_int_equal(event_count, 10);
    expect_event(0, MDU_EVENT_READ, 0, 0x61);
    expect_event(1, MDU_EVENT_READ, DATA, 2);
    expect_event(2, MDU_EVENT_OUTPUT, 1, 2);
    expect_event(3, MDU_EVENT_ENABLE, 1, 1);
    expect_event(6, MDU_EVENT_MDU_WRITE, MDU_REG_CONTROL, 0x70);
    expect_event(7, MDU_EVENT_OUTPUT, 7, 0x70);
    expect_event(9, MDU_EVENT_Q, 0, 1);
    assert_int_equal(events[6].cycle, 4);
    assert_int_equal(events[6].pc, 1);
}

static void impossible_wiring_is_refused(void **state) {
    (void)state;
    static const mdu_board_config bad[] = {
        {.cpu = (mdu_cpu_model)2},
        {.decoder = (mdu_decoder)3},
        {.units = 5},
        {.units = 1, .overflow_ef = 5},
        {.volts = 6},
        {.mapped = true},
        {.grouped = true},
        {.overflow_ef = 1},
        {.units = 1, .mapped = true, .address = 0xFFFD},
        {.units = 1, .mapped = true, .address = 0x3002, .decoder = MDU_DECODER_CDP1881},
        {.reserved[7] = 1}};
    for (size_t i = 0; i < COUNT(bad); i++) {
        mdu_board *made = board;
        assert_int_equal(mdu_board_new(&made, &bad[i], NULL), MDU_ERR_ARGUMENT);
        assert_null(made);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_cdp1853_raises_one_of_eight_outputs_while_enabled),
        cmocka_unit_test(the_latch_decoders_follow_their_truth_tables),
        cmocka_unit_test(a_decoder_repeats_memory_every_16k),
        cmocka_unit_test(a_mapped_mdu_answers_at_four_addresses_or_in_a_whole_select),
        cmocka_unit_test(other_devices_get_the_ports_that_the_mdu_leaves),
        cmocka_unit_test(the_chips_work_on_while_another_group_is_selected),
        cmocka_unit_test(overflow_drives_its_ef_line_while_the_chips_are_enabled),
        cmocka_unit_test(rom_keeps_its_bytes_and_no_others),
        cmocka_unit_test(a_watcher_hears_each_access_with_its_cycle_and_instruction),
        cmocka_unit_test(impossible_wiring_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, free_board);
}
