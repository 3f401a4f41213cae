/* What the assembler accepts, and the bytes that it makes. */
#include "tests/load/loaded.h"

static void instructions_keep_their_operands(void **state) {
    (void)state;
    static const row rows[] = {
        {"idl\nldn r1\ninc RF\ndec r10\nglo 7\nsex r15\n", "00 01 1F 2A 87 EF"},
        {" out 1\n out 7\n inp 1\n inp 7\n irx\n", "61 67 69 6F 60"},
        {" bpz 1\n bge 2\n bm 3\n bl 4\n rshr\n rshl\n", "33 01 33 02 3B 03 3B 04 76 7E"},
        {" skp\n nbr 5\n lskp\n nlbr 1234h\n lbz 1234h\n", "38 38 05 C8 C8 12 34 C2 12 34"},
        {" ldi -128\n ldi 255\n ani ~80h\n", "F8 80 F8 FF FA 7F"},
        {" org 1FEh\n br 140h\n", "01FE: 30 40"},
        {" org 1FFh\n br 240h\n", "01FF: 30 40"},
        {" load r7, 1234h\n mov r8, 5\n", "F8 12 B7 F8 34 A7 F8 00 B8 F8 05 A8"},
        {" call 1234h\n retn\n", "D4 12 34 D5"},
        {" cpu 1805\n sret 6\n", "68 96"},
        {".1805\n sret 6\n", "68 96"},
        {" add\n dec 1\n", "F4 21"},
    };
    static const row extended[] = {
        {"sret 6", "68 96"},
        {"rldi 7,1234h", "68 C7 12 34"},
        {" scal r4, 13CAh\n dbnz r1, $\n daci 1\n", "68 84 13 CA 68 21 00 04 68 7C 01"},
        {" org 1FEh\n bci 240h\n", "01FE: 68 3E 40"},
    };
    expect_bytes(rows, COUNT(rows), NULL);
    expect_bytes(extended, COUNT(extended), &(mdu_load_options){.cpu = MDU_CPU_1805});
}

static void every_spelling_of_a_number_is_read(void **state) {
    (void)state;
    static const row rows[] = {
        {" db 1Fh, 0x1F, $1F, #1F, H'1F, X'1F', 31, 31d, D'31'", "1F 1F 1F 1F 1F 1F 1F 1F 1F"},
        {" db 0b101, %101, B'101', 1b, 17o, 17q, 010, 0b1h", "05 05 05 01 0F 0F 0A B1"},
        {" db 'A', 'A'+1, \"a;b\", 'it''s', T'x', '\\',", "41 42 61 3B 62 69 74 27 73 78 5C"},
        {" db \"\\r\\n\\0\\x7F\\\"\\\\\", \"a,..\"", "0D 0A 00 7F 22 5C 61 2C 2E 2E"},
        {" dw 1234h, -1, 'AB'", "12 34 FF FF 41 42"},
        {" org 5\n dc 1, A(2), #0003, A.1(405h), A.0(405h)", "0005: 01 00 02 00 03 04 05"},
    };
    expect_bytes(rows, COUNT(rows), NULL);
}

static void expressions_bind_as_all_assemblers_agree(void **state) {
    (void)state;
    static const row rows[] = {
        {" db 2+3*4, (2+3)*4, 9-3-2, 7/2, 7%4, 7 mod 4, -7/2", "0E 14 04 03 03 03 FD"},
        {" db 1<<3|1, (1<<2)+1, 1<<(2+1), 6&3, 6 xor 3, -8>>1", "09 05 08 02 05 FC"},
        {" db 1 shl 2 + 1, 1 or 6 and 3, not 1, !5", "05 03 FE 00"},
        {" db 1+1 == 2, 1 <> 1, 1 < 2, 2 <= 1, 2 > 1, 1 >= 2", "01 00 01 00 01 00"},
        {" db (1 < 2) && (2 < 1), 0 || 2, 3 ge 3", "00 01 01"},
        {" db high(12FFh+1), high(1200h)+1, high 1234h, low 1234h+1", "13 13 12 35"},
        {"x equ 1234h\n db x.1, x.0, (x+1).0, (high x)+1", "12 34 35 13"},
        {" org 10h\n db $, *, * * 2", "0010: 10 10 20"},
    };
    expect_bytes(rows, COUNT(rows), NULL);
}

static void names_may_be_used_before_they_are_defined(void **state) {
    (void)state;
    static const row rows[] = {
        {" br go\nback nop\n  go: br back\n", "30 03 C4 30 02"},
        {" db a\na equ b+1\nb = c+1\nc: equ last\nlast:\n", "03"},
        {" .equ n, 5\n#define m 6\n .db n, M\n", "05 06"},
        {"n equ 1\nN equ 2\n db n, N\n", "01 02"},
        {"i set 1\n db i\ni := i+1\n db i\n", "01 02"},
        {"R7 equ 7\nsp equ r2\nsp equ 2\n glo R7\n sex sp\n", "87 E2"},
        {"one: br .x\n.x: nop\ntwo: br .x\n.x: br one.x\n", "30 02 C4 30 05 30 02"},
        {"add: br add\nset: br set\n", "30 00 30 02"},
    };
    expect_bytes(rows, COUNT(rows), NULL);
}

static void directives_lay_out_memory(void **state) {
    (void)state;
    static const row rows[] = {
        {" db 1\n ds 2\n db 2\n ds 2, 0FFh\n", "01 0003: 02 FF FF"},
        {" db 1\nx: align 4\n db x\n align 4, 9\n align 4\n db 3\n", "01 0004: 04 09 09 09 03"},
        {" db 1\n page\n page\n db 2\n", "01 0100: 02"},
        {" db 1\n.align para\n db 2\n.align page\n db 3\n", "01 0010: 02 0100: 03"},
        {"title Sums\n title add two\ntitle: db 1\n", "01"},
        {"x: org 0FFFEh\n dw x\n", "FFFE: FF FE"},
        {" db 1\n end\nnot source\n", "01"},
        {"* stars\n nop .. RCA's\n nop ; add one\n nop ;; plo r7\n; idl\n", "C4 C4 C4"},
        {" dw 1 ; AND\n assert $ == last\nlast:\n", "00 01"},
    };
    expect_bytes(rows, COUNT(rows), NULL);
}

static void conditions_choose_lines(void **state) {
    (void)state;
    static const row rows[] = {
        {" if 1\n db 1\n else\n db 2\n endif\n", "01"},
        {" if 0\n db 1\n elseif 1\n db 2\n elseif 1\n db 3\n else\n db 4\n endif\n", "02"},
        {" if 0\n if nonsense\n ?!\n else\n db 1\n endif\n else\n db 2\n endif\n", "02"},
        {"#ifdef x\n db 1\n#endif\n#ifndef x\nx equ 2\n#endif\n#ifdef x\n db x\n#endif\n", "02"},
    };
    expect_bytes(rows, COUNT(rows), NULL);
}

static void macros_and_repeats_have_their_own_labels(void **state) {
    (void)state;
    static const row rows[] = {
        {"w macro r\nl: dec r\n bnz l\n endm\n w r1\n w r2\n", "21 3A 00 22 3A 03"},
        {"j macro to\n br l\nl: br to\n endm\n j l\nl: idl\n", "30 02 30 04 00"},
        {"j macro to\nl: br to\n endm\nk macro\n j l\nl: endm\n k\n k\n", "30 02 30 04"},
        /* The inner macro's `l` is the global one, and not its caller's. */
        {"l: nop\ni macro\n db l\n endm\no macro\nl: i\n db l\n endm\n o\n", "C4 00 01"},
        {"v macro name\nname: db 7\n endm\n nop\n v here\n db here\n", "C4 07 01"},
        {" macro s a, b\n db a, \"a\", \\b\n endm\n s \"x,\", (1+2)\n", "78 2C 61 03"},
        {"m macro n\n local k\nk equ n\n db k\n endm\n m 1\n m 2\n", "01 02"},
        {"d macro n\n if n == 0\n exitm\n endif\n db n\n d n-1\n endm\n d 3\n", "03 02 01"},
        {"mov macro a, b\n glo b\n plo a\n endm\n mov r7, r8\n", "88 A7"},
        {"i set 0\n rept 2\n rept 2\n db i\ni set i+1\n endr\n endm\n", "00 01 02 03"},
        {"f macro n, v\n rept n\nl: db v, l\n endm\n endm\n f 2, 9\n f 0, 8\n", "09 00 09 02"},
    };
    expect_bytes(rows, COUNT(rows), NULL);
}

static void each_byte_knows_its_line(void **state) {
    (void)state;
    static const char text[] = "m macro\n nop\n endm\n ldi 5\n m\n rept 2\n sep 5\n endm\n";
    static const unsigned long lines[] = {4, 4, 5, 7, 7};
    mdu_image *image = mdu_image_new();
    assert_int_equal(mdu_image_load_memory(image, text, strlen(text), "a.asm", NULL, NULL), MDU_OK);
    assert_int_equal(mdu_image_load_memory(image, "0100: C4", 8, "b.txt", NULL, NULL), MDU_OK);
    unsigned long line = 0;
    for (size_t at = 0; at < COUNT(lines); at++) {
        assert_string_equal(mdu_image_source_line(image, &line, (uint16_t)at), "a.asm");
        assert_int_equal(line, lines[at]);
    }
    assert_null(mdu_image_source_line(image, &line, COUNT(lines)));
    assert_null(mdu_image_source_line(image, &line, 0x100));
    mdu_image_free(image);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_byte_knows_its_line),
        cmocka_unit_test(instructions_keep_their_operands),
        cmocka_unit_test(every_spelling_of_a_number_is_read),
        cmocka_unit_test(expressions_bind_as_all_assemblers_agree),
        cmocka_unit_test(names_may_be_used_before_they_are_defined),
        cmocka_unit_test(directives_lay_out_memory),
        cmocka_unit_test(conditions_choose_lines),
        cmocka_unit_test(macros_and_repeats_have_their_own_labels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
