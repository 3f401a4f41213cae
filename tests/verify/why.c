/* mdu_verifier_why: which instructions it lists, and which it leaves out. */
#include "tests/verify/trial.h"

#define TWO "in a = R7.0; out s = R8.0; out t = R9.0; "

/* The list as "GLO R7; PLO R8", with "+N" behind a call that folds N. */
static void lists(const char *code, const char *contract, unsigned depth, const char *expected) {
    trial t;
    const mdu_why *lines;
    size_t count, length = 0;
    char text[1024] = "";
    run_trial(
        &t, code, contract,
        (mdu_verify_options){.board = {.cpu = MDU_CPU_1805, .units = strstr(code, "inp") != NULL}});
    assert_int_equal(t.tally.failures, 1);
    assert_int_equal(mdu_verifier_why(t.verifier, &lines, &count, t.tally.failed_at[0], depth),
                     MDU_OK);
    for (size_t i = 0; i < count; i++) {
        length += (size_t)snprintf(text + length, sizeof text - length, "%s%s", i ? "; " : "",
                                   lines[i].instruction);
        if (lines[i].folded)
            length +=
                (size_t)snprintf(text + length, sizeof text - length, " +%lu", lines[i].folded);
        assert_string_equal(lines[i].file, "f.asm");
    }
    assert_string_equal(text, expected);
    end_trial(&t);
}

static void only_what_made_the_wrong_bits_is_listed(void **state) {
    (void)state;
    static const char *const rows[][3] = {
        {"glo 7; plo 9; glo 7; adi 2; plo 8; sep 5", TWO "expect t == a && s == a + 1",
         "GLO R7; ADI 0x02; PLO R8"},
        /* The low digit is right, and the mask keeps it from the wrong one. */
        {"glo 7; ani 15; str 2; ldi 0x40; or; plo 8; sep 5", TWO "expect s == (a & 15 | 0x30)",
         "ANI 0x0F; STR R2; LDI 0x40; OR; PLO R8"},
        {"glo 7; plo 8; ldi 1; shr; glo 7; shlc; phi 8; sep 5",
         "in a = R7.0; out s = R8; expect s == (a * 0x201 & 0xFFFF)",
         "LDI 0x01; SHR; SHLC; PHI R8"},
        {"glo 7; plo 8; ldi 9; plo 9; sep 5", TWO "expect s + t < 5",
         "GLO R7; PLO R8; LDI 0x09; PLO R9"},
        {"load 9, t; inc 9; ldn 9; plo 8; sep 5; t: db 1, 2", "out s = R8.0; expect s == 1",
         "LDI 0x01; PHI R9; LDI 0x0A; PLO R9; INC R9; LDN R9; PLO R8"},
        {"load 9, 0x4000; ldi 0x31; str 9; inc 9; ldi 0x33; str 9; inc 9; ldi 0; str 9; sep 5",
         "out s = TEXT(0x4000, 2); expect s == decimal(12)",
         "LDI 0x40; PHI R9; LDI 0x00; PLO R9; INC R9; LDI 0x33; STR R9"},
        {"ldi 0x3F; phi 8; ldi 0x81; plo 8; ldi 0; phi 9; plo 9; sep 5",
         "out s = R8:R9 as float32; expect same(s, 1.0)", "LDI 0x81; PLO R8"},
        {"sex 3; out 7; db 0x78; out 4; db 3; out 5; db 5; out 7; db 0x71; sex 2; nop; nop; ldi 7; "
         "plo 9; inp 5; plo 8; sep 5",
         "out s = R8.0; expect s == 12", NULL}};
    for (size_t i = 0; i < COUNT(rows); i++)
        lists(rows[i][0], rows[i][1], MDU_ANY_DEPTH,
              rows[i][2] ? rows[i][2] : "SEX R3; OUT 7; OUT 4; OUT 5; OUT 7; INP 5; PLO R8");
}

static void a_branch_is_listed_if_its_other_way_changes_them(void **state) {
    (void)state;
    lists("glo 7; shr; bnf on; plo 9; on: ldi 0; plo 8; glo 7; smi 11; bnf out; inc 8; out: sep 5",
          TWO "expect s == (a >= 10)", MDU_ANY_DEPTH,
          "LDI 0x00; PLO R8; GLO R7; SMI 0x0B; BNF 0x010E");
}

static void other_failures_have_their_instruction(void **state) {
    (void)state;
    static const char *const rows[][3] = {
        {"glo 7; plo 10; ldi 5; phi 10; phi 10; glo 7; plo 8; sep 5",
         TWO "set RA = a; expect s == a; keeps RA", "PHI RA"},
        {"glo 7; plo 8; dec 2; irx; ldx; plo 9; load 9, 0x4000; str 9; dec 2; inc 2; sep 5",
         TWO "expect s == a; writes M(R2)", "LDI 0x40; PHI R9; LDI 0x00; PLO R9; STR R9"},
        {"glo 7; stxd; stxd; plo 8; irx; sep 5", TWO "expect s == a; keeps R6",
         "GLO R7; STXD; STXD; IRX"},
        {"glo 7; plo 8; idl", TWO "expect s == a", "IDL"},
        {"ldi 3; plo 8; loop: dec 9; glo 8; bnz loop; sep 5", TWO "expect s == a; limit 1000000",
         "GLO R8; BNZ 0x0103; DEC R9"}};
    for (size_t i = 0; i < COUNT(rows); i++)
        lists(rows[i][0], rows[i][1], MDU_ANY_DEPTH, rows[i][2]);
}

static void calls_are_folded_by_depth_or_to_keep_the_list_short(void **state) {
    (void)state;
    static const char nested[] =
        "glo 7; sep 4; dw g; plo 8; sep 5; g: adi 1; scal 6, h; sep 5; h: adi 2; sret 6";
    lists(nested, TWO "expect s == a", MDU_ANY_DEPTH, "GLO R7; ADI 0x01; ADI 0x02; PLO R8");
    lists(nested, TWO "expect s == a", 1, "GLO R7; ADI 0x01; SCAL R6, 0x010D +1; PLO R8");
    lists(nested, TWO "expect s == a", 0, "GLO R7; SEP R4 +2; PLO R8");
    lists("glo 7; sep 4; dw g; plo 8; sep 5; g: rept 70; adi 1; endm; sep 5", TWO "expect s == a",
          MDU_ANY_DEPTH, "GLO R7; SEP R4 +70; PLO R8");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_what_made_the_wrong_bits_is_listed),
        cmocka_unit_test(a_branch_is_listed_if_its_other_way_changes_them),
        cmocka_unit_test(other_failures_have_their_instruction),
        cmocka_unit_test(calls_are_folded_by_depth_or_to_keep_the_list_short)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
