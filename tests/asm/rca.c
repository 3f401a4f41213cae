/* RCA's level I. */
#include "tests/load/loaded.h"

static void a_semicolon_parts_statements(void **state) {
    (void)state;
    static const row rows[] = {
        {" SEP R4;DC A(X)\nX: IDL\n", "D4 00 03 00"},
        {" NOP;CALL X\nX: IDL\n", "C4 D4 00 04 00"},
        {" NOP;,#38\n", "C4 38"},
        {" NOP;L1: SHL;BR L1\n", "C4 FE 30 01"},
        {"IDL;SAV ; LDX; ..NO; NOP\n", "00 78 F0"},
        {" NOP;;SHL\n;SHR\n", "C4 FE F6"},
        {"P=2;Q = P+1;SEX Q../ A COMMENT\n", "E3"},
        {" LDI T';';LDI T'.';,T'..'\n", "F8 3B F8 2E 2E 2E"},
        {" NOP;B4*;BDF*+#04\n", "C4 37 01 33 07"},
        {" NOP;END;SHL\n SHR\n", "C4"},
        {" IF 0;NOP;ELSE;SHL;ENDIF\n", "FE"},
        {"TWO MACRO R\n INC R;INC R\n ENDM\n TWO 7;TWO 8\n", "17 17 18 18"},
        {";@ entry GO\nGO: NOP ;@ in a = D\n", "C4"},
    };
    expect_bytes(rows, COUNT(rows), NULL);
}

static void a_data_list_sizes_each_item_by_its_spelling(void **state) {
    (void)state;
    static const row rows[] = {
        {",#12,#0012,#ABCDEF,X'0102030405060708090A'\n",
         "12 00 12 AB CD EF 01 02 03 04 05 06 07 08 09 0A"},
        {" DC 64,255,256,D'355',B'011',101B,-1\n", "40 FF 01 00 01 63 03 05 FF"},
        {" DC 0FFH,00FFH,000FFH,100H,0H,#C\n", "FF 00 FF 00 FF 01 00 00 0C"},
        {"N=#0D0A\n ,A(N),A.1(N),A.0 (N+1),A (5)\n", "0D 0A 0D 0B 00 05"},
        {" ,T'IT''S',T'\\n'\n", "49 54 27 53 5C 6E"},
        {" DIS,#00;OUT 1,#01,2;SEP 3, T'X'\n", "71 00 61 01 02 D3 58"},
        {" NOP\nX: CALL X,A(X),7\n", "C4 D4 00 01 00 01 07"},
        {" NOP\nX ,A(*),5\n", "C4 00 01 05"},
        {" CPU 1805\n RLDI 7,#1234,5\n", "68 C7 12 34 05"},
    };
    expect_bytes(rows, COUNT(rows), NULL);
}

static void a_symbol_gives_its_low_byte(void **state) {
    (void)state;
    static const row rows[] = {{" LDI N;ADI N+1\nN=#1234\n", "F8 34 FC 35"},
                               {" ,N,1\nN=#1234\n", "34 01"}};
    expect_bytes(rows, COUNT(rows), NULL);
    static const row warned[] = {{" LDI N\nN=#1234\n", NULL},
                                 {" ,N\nN=#1234\n", "1: 'N' is 0x1234, and a data list takes"}};
    expect_warnings(warned, COUNT(warned), NULL);
}

static void names_are_read_as_rca_reads_them(void **state) {
    (void)state;
    static const row rows[] = {
        {" INC A;LDI FF;PLO E\n", "1A F8 FF AE"},
        {" INC F\nF=2\n", "12"},
        {"TEN=A\n GLO TEN\n", "8A"},
        {"CALL=4\nRETN=5\n SEP CALL;SEP RETN;EXIT\n", "D4 D5 D5"},
        {" NOP\nCALL  PLO RE;BR CALL-1\nDSM GHI 6;BR DSM\n", "C4 AE 30 00 96 30 04"},
        {"RET: SAV;RET\nBR RET\n", "78 70 30 00"},
        {"GOTO: BR GOTO\n", "30 00"},
        {" ORG#100\n PAGE\n NOP;PAGE;NOP\n", "0200: C4 0300: C4"},
    };
    expect_bytes(rows, COUNT(rows), NULL);
}

static void level_two_and_likely_slips_are_refused_by_name(void **state) {
    (void)state;
    static const row rows[] = {
        {" NOP\n A.0(X)->R7.0\n", "2: '->' belongs to RCA's level II"},
        {"L NOP;@R7!->R8.0\n BR L\n", "'->' belongs"},
        {"L 0->R8.0\n BR L\n", "'->' belongs"},
        {" NOP; @R7\n", "'@' belongs"},
        {" R7.0.AND.15\n", "'.AND.' belongs"},
        {"X: IF DF GO TO X\n", "'GO TO' belongs"},
        {"X: LDI A(X+256)\n", "too wide for a byte"},
        {" LDI #1234\n", "too wide for a byte"},
        {"X: DC (X)\n", "write A(...)"},
        {" LBR FADE\n", "unknown name 'FADE'"},
        {" NOP ; counts down\n", "a comment needs '..'"},
        {" NOP,\n", "a value is missing"},
        {" REPT 2;NOP\n", "REPT must end its line"},
    };
    expect_errors(rows, COUNT(rows), NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_semicolon_parts_statements),
        cmocka_unit_test(a_data_list_sizes_each_item_by_its_spelling),
        cmocka_unit_test(a_symbol_gives_its_low_byte),
        cmocka_unit_test(names_are_read_as_rca_reads_them),
        cmocka_unit_test(level_two_and_likely_slips_are_refused_by_name),
    };
    dialect = MDU_DIALECT_RCA;
    return cmocka_run_group_tests(tests, NULL, NULL);
}
