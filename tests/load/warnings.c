/* Files that are half of a known format: each loads right, or says what it did not load. */
#include "tests/load/loaded.h"

#define DATA ":04010000F805A7D582\n"
#define END ":00000001FF\n"
#define SAMPLE "0100: F8 05 A7 D5"

static const mdu_load_options at_0100 = {.has_address = true, .address = 0x100};

static void binary_junk_does_not_make_records_raw(void **state) {
    (void)state;
    static const row rows[] = {
        {"S1048020E972\nS9030000FC\n\x81\x02\xFF\x03\x9C\x04\xE7\x05\x90\x86", "8020: E9"},
        {"S1048020E972\nS9030000FC\nS1\x02\xFF\x03\x9C\n\x04\xE7\x05\x90", "8020: E9"},
        {DATA END ":1\x81\x02\xFF\x03\x9C\x04\xE7\x05\x90\x86", SAMPLE},
        {"\x81\x02\xFF\x03\x9C\x04\xE7\n" DATA END, SAMPLE},
    };
    expect_bytes(rows, COUNT(rows), NULL);
    expect_warnings(&(row){rows[0].text, "3: the binary data behind the end record"}, 1, NULL);
    expect_errors(&(row){"0100: F8 05 A7 D5\n\x81\x02\xFF\x03\x9C\x04\xE7", "2: "}, 1, &at_0100);
}

static void a_record_behind_a_margin_is_loaded(void **state) {
    (void)state;
    static const row rows[] = {
        {"> " DATA END, SAMPLE},
        {">> " DATA ">> " END, SAMPLE},
        {"     1\t" DATA "     2\t" END, SAMPLE},
        {"10: " DATA "20: " END, SAMPLE},
        {"10" DATA "20" END, SAMPLE},
        {"> S1070100F805A7D57E\n2) S9030100FB\n", SAMPLE},
        {"1802: a program\n" DATA END, SAMPLE},
        {"0100:0001020304\n0105:05\n", "0100: 00 01 02 03 04 05"},
    };
    expect_bytes(rows, COUNT(rows), NULL);
}

static void a_line_that_may_hold_data_is_named(void **state) {
    (void)state;
    static const row refused[] = {
        {"first, " DATA END, "1: text stands before the record"},
        {"> :04010000F805A7D583\n" END, "1: the checksum"},
        {DATA "then S1048020E972\n" END, "2: text stands before the record"},
    };
    expect_errors(refused, COUNT(refused), NULL);
    static const row warned[] = {
        {DATA "> :04020000F805A7\n" END, "2: '> :04020000F805A7' may hold data"},
        {DATA "0200: 01 02\n" END, "2: '0200: 01 02' may hold data"},
        {DATA "; :01020000FFFE\n" END, "2: the record in this comment"},
        {"S1 04 8021 E9 71\nS1048020E972\nS9030000FC\n", "1: 'S1 04 8021 E9 71' may hold"},
        {"> :00f0 01 02\n:0100 f8 05\n", "1: '> :00f0 01 02' may hold"},
        {"01O0: F8 05\n0102: A7 D5\n", "1: '01O0: F8 05' may hold"},
        {"0100: F8 05 .\n> 0102: A7 D5\n", "2: '> 0102: A7 D5' may hold"},
        {"!M0100 F805\n> 0102 A7 D5\n", "2: '> 0102 A7 D5' may hold"},
        {"!M0100 F8,05,\nD5\n", "1: the monitor ignores '05,'"},
        {"Version 2 of 12 May 1980, for the 1802\n" DATA END "Gr\xC3\xBC\xC3\x9F dich\n", NULL},
    };
    expect_warnings(warned, COUNT(warned), NULL);
}

static void a_format_that_is_not_read_is_refused_by_name(void **state) {
    (void)state;
    static const row rows[] = {
        {";040100F805A7D5027E\n;0000010001\n", "MOS Technology"},
        {";040100F805A7D5027E\n;00\n", "MOS Technology"},
        {"/01000405F805A7D53F\n/00000000\n", "Tektronix"},
        {"   0100   f8 05    go: ldi 5\n   0102   a7           plo 7\n", "--symbols"},
        {"[00002] 0100: f8 05  go: ldi 5\n[00003] 0102: a7      plo 7\n", "--symbols"},
    };
    expect_errors(rows, COUNT(rows), NULL);
    expect_errors(rows, COUNT(rows), &at_0100);
    expect_bytes(&(row){";000000000000\n nop\n", "C4"}, 1, NULL);
}

static void a_binary_that_passes_for_text_is_offered_raw(void **state) {
    (void)state;
    static const row rows[] = {
        {"0@{z0A:B", "give --raw"}, {"{z 0@", "give --raw"}, {"zqsrzqsr", "give --raw"}};
    expect_errors(rows, COUNT(rows), NULL);
    expect_errors(rows, COUNT(rows), &at_0100);
    assert_null(strstr(load_text(" f8 05 00\n*\n 01\n", &at_0100).errors, "--raw"));
    assert_null(strstr(load_text(" frob\n", NULL).errors, "--raw"));
}

static void comments_in_any_script_leave_source_as_source(void **state) {
    (void)state;
    expect_bytes(&(row){"* \xE5\x89\x8D\xE9\x80\xB2\xE3\x81\x99\xE3\x82\x8B\n nop\n", "C4"}, 1,
                 NULL);
}

static void colour_codes_are_dropped_from_all_but_source(void **state) {
    (void)state;
    static const row rows[] = {
        {"00000000: \x1B[1;31mf8\x1B[0m\x1B[1;32m41\x1B[0m  \x1B[1;31m.\x1B[0mA\n", "F8 41"},
        {"\x1B[01m\x1B[K" DATA "\x1B[m" END, SAMPLE},
        {" db '\x1B[1m'\n", "1B 5B 31 6D"},
    };
    expect_bytes(rows, COUNT(rows), NULL);
    expect_bytes(&(row){"\x1B[1m", "0100: 1B 5B 31 6D"}, 1, &at_0100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(binary_junk_does_not_make_records_raw),
        cmocka_unit_test(a_record_behind_a_margin_is_loaded),
        cmocka_unit_test(a_line_that_may_hold_data_is_named),
        cmocka_unit_test(a_format_that_is_not_read_is_refused_by_name),
        cmocka_unit_test(a_binary_that_passes_for_text_is_offered_raw),
        cmocka_unit_test(comments_in_any_script_leave_source_as_source),
        cmocka_unit_test(colour_codes_are_dropped_from_all_but_source),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
