/* Dumps, and what tells them from bare digits. */
#include "tests/load/loaded.h"

static const mdu_load_options at_0100 = {.has_address = true, .address = 0x100};
static const mdu_load_options at_8000 = {.has_address = true, .address = 0x8000};

static void a_dump_loads_at_its_addresses_without_a_warning(void **state) {
    (void)state;
    static const row rows[] = {
        {"000000 f8 05 a7 d5\n000004\n", "F8 05 A7 D5"},
        {"0100 F8 05\n0110 A7 D5\n", "0100: F8 05 0110: A7 D5"},
        {"0100 F8 05 A7 D5\n", "0100: F8 05 A7 D5"},
        {"100 F8 05\n102 A7 D5\n", "0100: F8 05 A7 D5"},
        {"00 F8\n01 05\n02 A7\n", "F8 05 A7"},
        {"My program\n\n0100 F805;\n0102 A7D5\n", "0100: F8 05 A7 D5"},
        {"00000000: 3034                                     04\n", "30 34"},
        {"00000000: 3034  04\n", "30 34"},
        {"00000000  30 34                                             |04|\n00000002\n", "30 34"},
        {"0100: F8 41  .A\n0102: 30 34  04\n", "0100: F8 41 30 34"},
        {"0100: 33 33  33\n", "0100: 33 33 33"},
        {"00000000: 64636261 6665  abcdef\n", "61 62 63 64 65 66"},
        {"000100 01 02\n*\n000106 03\n000107\n", "0100: 01 02 01 02 01 02 03"},
        {"0000000 01 02 03 04 05 06 07 08\n0000010 09\n0000011\n", "01 02 03 04 05 06 07 08 09"},
        {"$0100 F8 05\n$0102 A7\n", "0100: F8 05 A7"},
        {"8000- F8 05\n8002- A7\n", "8000: F8 05 A7"},
        {"0100h F8 05\n0102h A7\n", "0100: F8 05 A7"},
        {"00000000   F8 41  \xC3\xB8"
         "A\n00000002   30 30  00\n",
         "F8 41 30 30"},
        {"00000000: 3e41 3c  >A<\n", "3E 41 3C"},
        {"00fffe 01 02\n010000\n", "FFFE: 01 02"},
        {"// from $writememh\n@100\nF8 05\n@0110 A7\n", "0100: F8 05 0110: A7"},
    };
    expect_bytes(rows, COUNT(rows), NULL);
    for (size_t i = 0; i < COUNT(rows); i++)
        expect_warnings(&(row){rows[i].text, NULL}, 1, NULL);
}

static void an_address_given_never_turns_addresses_into_code(void **state) {
    (void)state;
    static const char gap[] = "0100 F8 05\n0110 A7 D5\n";
    expect_bytes(&(row){gap, "0100: F8 05 0110: A7 D5"}, 1, &at_0100);
    expect_errors(&(row){gap, "addresses of its own"}, 1, &at_8000);
    expect_errors(&(row){"000100 f8 05\n000102\n", "addresses of its own"}, 1, &at_8000);
    expect_bytes(&(row){"000000 f8 05\n*\n000004\n", "8000: F8 05 F8 05"}, 1, &at_8000);
}

static void an_uncertain_reading_gets_a_warning(void **state) {
    (void)state;
    static const struct {
        const char *text, *bytes, *warning;
        const mdu_load_options *options;
    } cases[] = {
        {"0000000 05f8 00a7\n0000003\n", "F8 05 A7", "low byte first", NULL},
        {"00000000: f805a7d5  ....\n", "F8 05 A7 D5", "xxd -e", NULL},
        {"00000000: 05f8 d5a7  ....\n", "05 F8 D5 A7", "xxd -e", NULL},
        {"00000000: c4c4 0000  ....\n", "C4 C4 00 00", NULL, NULL},
        {"00000000: 00000001 10110111  ........\n", "00 00 00 01 10 11 01 11", "xxd -e", NULL},
        {" 05f8 d5a7\n", "8000: 05 F8 D5 A7", "od -An", &at_8000},
        {" 05f8\n", "8000: 05 F8", "od -An", &at_8000},
        {"00000000: 3035  04\n", "30 35", "1: the text column does not show", NULL},
        {"00000000: 4142  AB\n00000010: 4344  CD\n", "41 42 0010: 43 44", "2: the row above", NULL},
        {"     00 01 02\n0100 F8 05 A7\n0103 D5\n", "0100: F8 05 A7 D5", "1: '00 01 02' may", NULL},
        {"0103 F8 05\n", "0103: F8 05", "'0103' is read as an address", NULL},
        {"3005 F8 05\n", "8000: 30 05 F8 05", "1: '3005' is read as bytes", &at_8000},
        {"F805 A7\nF810 B7\n", "8000: F8 05 A7 F8 10 B7", NULL, &at_8000},
        {"F805 A7D5\n3000 C4C4\n", "8000: F8 05 A7 D5 30 00 C4 C4", NULL, &at_8000},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        expect_bytes(&(row){cases[i].text, cases[i].bytes}, 1, cases[i].options);
        expect_warnings(&(row){cases[i].text, cases[i].warning}, 1, cases[i].options);
    }
}

static void a_damaged_or_ambiguous_dump_is_refused(void **state) {
    (void)state;
    static const row rows[] = {
        {"0100 F8 05\n0102 A7 D5\n0104 C4 OO\n", "3: 'OO' is not hex bytes"},
        {"0100 F8 05\n0102 A7 D5\n01O4 C4 00\n", "3: '01O4 C4 00' is not a row"},
        {"000000 f8 05\n000002 a7 d5\n000010\n", "3: the address '000010' has no bytes"},
        {"000000 f8 05\n000002 a7 d5\n*\n", "cut off"},
        {"0000400 f8 05\n0000402\n", "octal, decimal or hex"},
        {"000000 f805\n000002 a7d5\n", "the order of the bytes"},
        {"0000000  48  52\n0000002\n", "may be decimal"},
        {"0000000 160 161\n0000002\n", "may be decimal"},
        {"00000000: 11111000 00000101  ..\n", "these groups are bits"},
        {"00ffff 01 02\n010001\n", "past the limit"},
        {"0100 F8 05\n0102 C4 C4\n0104 C4 C4\nA7 D5\n", "4: 'A7 D5' is not a row"},
        {"0100\nF8 05\n0110\nA7 D5\n", "1: is '0100' an address?"},
    };
    expect_errors(rows, COUNT(rows), NULL);
}

static void source_with_labels_of_hex_digits_stays_source(void **state) {
    (void)state;
    static const row rows[] = {{"face db 12\nbeef db 34\n nop\n", "0C 22 C4"},
                               {"n equ 1\nface db n\nbeef db n\n", "01 01"},
                               {"@100\n dec 10\n", "2A"},
                               {" dec 7\n dec 7\n", "27 27"},
                               {"dec 7\ndec 8\nDEC 9 ; last\n", "27 28 29"},
                               {" adc\n add\n dec 7\n", "74 F4 27"},
                               {" dec 7\n", "27"}};
    expect_bytes(rows, COUNT(rows), NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_dump_loads_at_its_addresses_without_a_warning),
        cmocka_unit_test(an_address_given_never_turns_addresses_into_code),
        cmocka_unit_test(an_uncertain_reading_gets_a_warning),
        cmocka_unit_test(a_damaged_or_ambiguous_dump_is_refused),
        cmocka_unit_test(source_with_labels_of_hex_digits_stays_source),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
