/* Source that assembles as it always has, but may have been meant otherwise. */
#include "tests/load/loaded.h"

static void a_statement_that_may_be_lost_names_the_flag(void **state) {
    (void)state;
    static const char *const lost[] = {"DC A(X)",   "CALL X", ",#38",      "L1: SHL", "INC A",
                                       "OUT 1,#01", "DIS,0",  "ORG *+2",   "EXIT",    "PAGE",
                                       "LBGE X",    "L2: ,1", "X.0->R7.0", "DC 'IT'"};
    for (size_t i = 0; i < COUNT(lost); i++) {
        char text[80];
        snprintf(text, sizeof text, "X: SEP R4;%s\n", lost[i]);
        expect_bytes(&(row){text, "D4"}, 1, NULL);
        expect_warnings(&(row){text, "give --dialect rca"}, 1, NULL);
    }
    static const row rows[] = {
        {" ORG 0;LDI 5\n NOP\n", "1: 'LDI 5' after ';'"},
        {"N=5; SHL\n NOP\n", "1: 'SHL' after ';'"},
        {"X: ;SHL\n NOP\n", "1: 'SHL' after ';'"},
        {" DC 5 ; SHL\n", "1: 'SHL' after ';'"},
        {"X: SEP 4 ; ,A(X)\n", "1: ',A(X)' after ';'"},
    };
    expect_warnings(rows, COUNT(rows), NULL);
}

static void a_comment_gets_no_warning(void **state) {
    (void)state;
    static const row rows[] = {
        {" nop ; call the monitor\n", NULL},
        {" sex 2 ;X=2\n", NULL},
        {" sep 5 ;exit\n", NULL},
        {" plo 7 ; D -> R7.0\n", NULL},
        {"; ldi 5\n nop\n", NULL},
        {"x: nop ;;call x\n", NULL},
        {" dw 1 ; AND\n", NULL},
        {" nop ; note: slow\n", NULL},
        {" nop ;, or so\n", NULL},
        {" nop;@ in a = D\n", NULL},
    };
    expect_warnings(rows, COUNT(rows), NULL);
}

static void an_unused_label_near_a_mnemonic_gets_a_warning(void **state) {
    (void)state;
    static const row rows[] = {
        {" nop\nshll\n", "2: 'shll' is read as a label, and nothing uses it; did you mean"},
        {" nop\nrts ; done\n", "the instruction RTN?"},
        {" nop\nshll:\n", NULL},
        {" br shll\nshll\n", NULL},
        {"shll\n br shll\n", NULL},
        {"shll nop\n", NULL},
        {";@ entry div\ndiv\n nop\n", NULL},
        {"div\n nop\n;@ entry div\n", NULL},
        {"start\n nop\n", NULL},
    };
    expect_warnings(rows, COUNT(rows), NULL);
}

static void mov_says_once_what_it_leaves_in_d(void **state) {
    (void)state;
    expect_bytes(&(row){" MOV R7,1234h\n", "F8 12 B7 F8 34 A7"}, 1, NULL);
    static const row rows[] = {
        {" mov r7,0\n mov r7,1234h\n mov r8,1\n",
         "2: every MOV leaves the low byte in D (here 34)"},
        {" load r7,1234h\n", NULL},
    };
    expect_warnings(rows, COUNT(rows), NULL);
}

static void the_long_aliases_stay_labels_in_the_first_column(void **state) {
    (void)state;
    static const row rows[] = {
        {" lbpz 1\n LBGE 2\nx lbm 3\ny: lbl 4\n", "C3 00 01 C3 00 02 CB 00 03 CB 00 04"},
        {" nop\nlbl\nLBM nop\nlbge equ 5\n db lbl, LBM, lbge\n", "C4 C4 01 01 05"},
        {"lbl macro\n nop\n endm\nlbl\n", "C4"},
        {"title lbl 5\n nop\n", "C4"},
    };
    expect_bytes(rows, COUNT(rows), NULL);
    expect_errors(&(row){"lbl 100h\n", "indent it"}, 1, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_statement_that_may_be_lost_names_the_flag),
        cmocka_unit_test(a_comment_gets_no_warning),
        cmocka_unit_test(an_unused_label_near_a_mnemonic_gets_a_warning),
        cmocka_unit_test(mov_says_once_what_it_leaves_in_d),
        cmocka_unit_test(the_long_aliases_stay_labels_in_the_first_column),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
