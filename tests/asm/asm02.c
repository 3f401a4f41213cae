/* The dialect of Asm/02, in one file. The bytes are those that it and Link/02 were seen to give. */
#include "tests/load/loaded.h"

#define MOV ".op \"MOV\",\"NR\",\"9$2 B$1 8$2 A$1\"\n.op \"MOV\",\"NW\",\"F8 H2 B$1 F8 L2 A$1\"\n"
/* So that the proc starts at 01F1. */
#define IN_PROC(lines) " org 1f0h\n nop\n proc p\n" lines "\n endp\n"

static void lines_and_data(void **state) {
    (void)state;
    static const row rows[] = {
        {"call: ldi CALL\nret: lbr Ret\n", "F8 00 C0 00 02"},
        {"a$!: nbr\n nlbr\n db a$!\n end 0\n db 7\n", "38 C8 00 07"},
        {" db 'a;b',\"c\"+1,'\\n',1,\n", "61 3B 62 64 5C 6E 01"},
        {" dw 'a','bc'\n dd 1020304h\n", "00 61 62 63 01 02 03 04"},
        {" df 1.5,-2,0.1,16777217.0000001\n", "3F C0 00 00 C0 00 00 00 3D CC CC CD 4B 80 00 01"},
        {".endian=little\n dw 1234h\n df 1\n lbr 1234h\n", "34 12 00 00 80 3F C0 12 34"},
        {" db 1\n.align para\n db 2\n ds 2\n db 3\n", "01 0010: 02 0013: 03"},
        {" db 1\n.suppress\n db 2\nx: db 3\n", "01"},
        {".list\n.arch=elf2k\n.intel\nx: org 20\n db x\n", "0014: 00"},
        {".1805\n scal 6,1234h\n dadi 5\n", "68 86 12 34 68 FC 05"},
        {" dw [build]\n", "00 01"},
    };
    expect_bytes(rows, COUNT(rows), NULL);
    for (size_t i = 0; i < COUNT(rows); i++)
        expect_warnings(&(row){rows[i].text, NULL}, 1, NULL);
}

static void values(void **state) {
    (void)state;
    static const row rows[] = {
        {" db 031,1fh,$1f,%1_01,'A',ra,$\n", "1F 1F 1F 05 41 0A 00"},
        {" dd 0-1,5*-1,1<<33\n", "FF FF FF FF 00 04 FF FB 00 00 00 02"},
        {" db high 1234h+1,low 1234h,1234h.1,1234h.0,high 1234h.0\n", "13 34 12 34 12"},
        {" db 1<<2+1,6&3|8,6|1&3,6^3,3&1==1,2||1\n", "08 0A 03 05 01 03"},
        {" db !5,!0+1,abs(0-3),sgn(0-3),(0-7)/2,(0-7)%2\n", "00 02 03 FF FD FF"},
        {"x: equ 0-1\n dd x\n", "00 00 FF FF"},
    };
    expect_bytes(rows, COUNT(rows), NULL);
}

static void the_preprocessor(void **state) {
    (void)state;
    static const row rows[] = {
        {"#define B 7 ; seven\n#define A B+1\n db a*2,'A',\"B\"\n", "09 41 42"},
        {"#define MARK bn2\n#define 1ST\nl: MARK l\n db 1ST\n", "3D 00 01"},
        {"#define A ;\n db 5 A\n#undef A\n#define A 2\n db A\n", "05 02"},
        {"x: db 1\n#ifdef x\n db 2\n#elif x==0 && !defined(x)\n db 3\n#else\n db 4\n#endif\n",
         "01 03"},
        {"#if 0\n#error no\n#if 1\n db 1\n#else\n db 2\n#endif\n#endif\n db 3\n", "03"},
        {" db 1\n\n#if $==1\n db 2\n#endif\n", "01 02"},
    };
    expect_bytes(rows, COUNT(rows), NULL);
}

static void macros_are_chosen_by_their_kinds(void **state) {
    (void)state;
    static const row rows[] = {
        {MOV " mov r7,r12\n", "9C B7 8C A7"},
        {MOV " mov 7,r0\n", "F8 00 B7 F8 00 A7"},
        {MOV "p: equ 8\n mov r7,p\n", "F8 00 B7 F8 08 A7"},
        {MOV "#define p r8\n mov r7,p\n", "98 B7 88 A7"},
        {".op \"x\",\"N\",\"0$1\"\n.op \"x\",\"B\",\"L1\"\n.op \"x\",\"W\",\"W1\"\n x 3\n x 16\n x "
         "256\n",
         "03 10 01 00"},
        {".op \"ldi\",\"B\",\"00\"\n ldi 5\n", "F8 05"},
        {".op \"go\",\"W\",\"30T1\"\n nop\nl: go l\n", "C4 30 01"},
    };
    expect_bytes(rows, COUNT(rows), NULL);
}

static void procs_are_relocated(void **state) {
    (void)state;
    static const row rows[] = {
        {IN_PROC("l: br l\n lbr l+1\n dw $"), "01F0: C4 30 F1 C0 01 F2 01 F6"},
        {IN_PROC("l: ldi (l+15).1\n ldi low (l+15)"), "01F0: C4 F8 02 F8 00"},
        {MOV IN_PROC("l: mov r7,(l+15)"), "01F0: C4 F8 02 B7 F8 00 A7"},
        {IN_PROC("l: db 1\nsize: equ $-l\n db size"), "01F0: C4 01 01"},
        {"l: equ 9\n" IN_PROC("l: dw l") " proc q\n dw l\n endp\n", "01F0: C4 01 F1 00 09"},
        {" extrn q\n org 10h\n dw q+1\n ds 2\n proc q\n nop\n endp\n", "0010: 00 15 0014: C4"},
        {" proc a\n extrn b\n dw b\n endp\n.link .align para\n proc c\n nop\n public b\nb: nop\n "
         "endp\n",
         "00 11 0010: C4 C4"},
    };
    expect_bytes(rows, COUNT(rows), NULL);
    for (size_t i = 0; i < COUNT(rows); i++)
        expect_warnings(&(row){rows[i].text, NULL}, 1, NULL);
}

static void faults_keep_their_bytes_and_get_a_warning(void **state) {
    (void)state;
    static const struct {
        const char *text, *bytes, *warning;
    } rows[] = {
        {" ldi 300\n", "F8 2C", "1: '300' is 0x12C, and is cut to 8 bits"},
        {" inc 17\n", "11", "cut to 4 bits"},
        {" ldi 101b\n", "F8 65", "the decimal 101"},
        {" ldi 1,2\n", "F8 01", "',2' is ignored"},
        {" nbr 5\n", "38", "'5' is ignored"},
        {" db 2&&1\n", "00", "bit by bit"},
        {" dd -1\n", "00 00 FF FF", "write 0-1"},
        {" db \"ab;c\",1\n", "61 62", "a ';' ends the line"},
        {" db 'it''s'\n", "69 74 73", "gives no byte"},
        {" db 1\n.align 16\n db 2\n", "01 02", "aligns nothing"},
        {"#IFDEF x\n db 1\n", "01", "'#IFDEF x' is ignored"},
        {" db 1\n#if $==0\n db 2\n#endif\n", "01 02", "2: in a condition, $ is"},
        {" db x\nx: equ y+1\ny: equ 5\n db x\n", "01 06", "2: 'x' is 0x0006 here"},
        {" ds n\nl: db l\nn: equ 5\n", "0005: 00", "keeps the first pass's 0x0000"},
        {" db 1\n end nowhere\n", "01", "names no start"},
        {"#define CLEAR $01\n proc clear\n nop\n endp\n", "C4", "2: nothing can call"},
        {" db 1\n extrn a,b\n", "01", "takes one name"},
        {".1805\n rldi 1,1234h\n", "68 C1", "emits no word"},
        {".1805\n sret 6\n", "68 90", "always uses R0"},
        {IN_PROC(" org 5\n nop"), "01F0: C4 C4", "ORG is ignored"},
        {IN_PROC("l: nop\nm: equ l\n dw m"), "01F0: C4 C4 00 00", "5: by a fault"},
        {IN_PROC("l: nop\nm: dw m-l"), "01F0: C4 C4 01 F2", "is no address"},
        {IN_PROC("l: ldi l\n db 3"), "01F0: C4 F8 01 F4", "relocated as a word"},
        {IN_PROC(" extrn e\n br e"), "01F0: C4 30 00", "'e' is not relocated here"},
        {MOV IN_PROC("l: mov r7,l+15"), "01F0: C4 F8 01 B7 F8 00 A7", "0x01F2 is off by one"},
        {IN_PROC(" nop") " db 9\n", "0001: 09 01F0: C4 C4", "give it an ORG"},
        {" db 1\n.link .requires x\n", "01", "no proc has that name"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        expect_bytes(&(row){rows[i].text, rows[i].bytes}, 1, NULL);
        expect_warnings(&(row){rows[i].text, rows[i].warning}, 1, NULL);
    }
}

static void errors_name_their_line(void **state) {
    (void)state;
    static const row rows[] = {
        {" nop\nloop ldi 5\n", "2: unknown instruction 'loop'; a label needs a colon"},
        {" nop\n push r7\n", "2: unknown instruction 'push', and no .op"},
        {" ldi 0x10\n", "1: '0x10' is not a number"},
        {" ldi high(5)\n", "needs a space"},
        {" ldi 1/0\n", "division by zero"},
        {" ldn 0\n", "LDN cannot use R0"},
        {" br 100h\n", "off its page"},
        {"x: nop\nX: nop\n", "2: 'X' is already defined at test:1"},
        {" nop\n org 0\n nop\n", "3: this overlaps test:1 at 0x0000"},
        {"#define A\n#define a\n nop\n", "2: 'a' is already defined"},
        {"#define A B\n#define B A\n db A\n", "3: the #define of 'A' is circular"},
        {" nop\n#if 1\n", "2: this IF has no ENDIF"},
        {" nop\n#error stop\n", "2: #error stop"},
        {" nop\n.op \"x\",\"N\"\n", "2: expected \"NAME\",\"KINDS\",\"BYTES\""},
        {" nop\n.op \"x\",\"Z\",\"00\"\n", "2: the kinds of a .op"},
        {" nop\n.op \"x\",\"N\",\"0G\"\n", "2: the bytes of a .op"},
        {" nop\n.op \"x\",\"N\",\"0$2\"\n", "2: '$2' names no argument"},
        {" nop\n.op \"x\",\"N\",\"H\"\n", "2: 'H' names no argument"},
        {" nop\n.op \"x\",\"NNNNNNNNNN\",\"00\"\n", "limit of 9"},
        {MOV " mov 16,1\n", "3: no .op called 'mov' takes these operands"},
        {" nop\n proc a\n nop\n", "2: this PROC has no ENDP"},
        {" proc a\n proc b\n nop\n endp\n", "2: the PROC at test:1 has had no ENDP"},
        {" proc abc\n endp\n lbr abc\n", "3: unknown name 'abc'; one from another proc"},
        {" proc a\n nop\n endp\n proc a\n endp\n", "4: 'a' is already a proc at test:1"},
        {" extrn gone\n nop\n lbr gone\n", "3: no proc or public label is called 'gone'"},
        {" extrn A\n lbr A\n proc a\n endp\n", "Case counts in the linker"},
        {" extrn l\n lbr l\n proc a\nl: nop\n endp\n", "no PUBLIC exports"},
        {IN_PROC(" br l\n ds 20h\nl: nop"), "4: once linked, the short branch at 0x01F1"},
        {" org 0ffffh\n nop\n proc a\n nop\n nop\n endp\n", "4: once linked, this goes past"},
    };
    expect_errors(rows, COUNT(rows), NULL);
}

static void without_the_dialect_one_message_names_the_flag(void **state) {
    (void)state;
    static const row rows[] = {
        {".op \"PUSH\",\"N\",\"9$1 73\"\n push r7\n push r8\n", "1: '.op' belongs to Asm/02"},
        {" nop\n proc a\n extrn b\n endp\n", "2: 'proc' belongs to Asm/02: give --dialect asm02"},
        {"extrn b\n lbr b\n", "--dialect asm02"},
        {"#ifdef 1802MINI\n#endif\n nop\n", "--dialect asm02"},
    };
    dialect = MDU_DIALECT_COMMON;
    expect_errors(rows, COUNT(rows), NULL);
    expect_bytes(&(row){"proc nop\nextrn: db proc,extrn\n", "C4 00 01"}, 1, NULL);
    dialect = MDU_DIALECT_ASM02;
}

static void defines_that_double_meet_a_limit(void **state) {
    (void)state;
    char text[2048] = "#define N0 ;\n";
    for (int i = 1; i < 40; i++)
        snprintf(text + strlen(text), 64, "#define N%d N%d N%d\n", i, i - 1, i - 1);
    snprintf(text + strlen(text), 64, " db 1 N39\n");
    expect_errors(&(row){text, "41: the line expands past the limit of 64 KiB"}, 1, NULL);
}

int main(void) {
    dialect = MDU_DIALECT_ASM02;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_and_data),
        cmocka_unit_test(values),
        cmocka_unit_test(the_preprocessor),
        cmocka_unit_test(macros_are_chosen_by_their_kinds),
        cmocka_unit_test(procs_are_relocated),
        cmocka_unit_test(faults_keep_their_bytes_and_get_a_warning),
        cmocka_unit_test(errors_name_their_line),
        cmocka_unit_test(without_the_dialect_one_message_names_the_flag),
        cmocka_unit_test(defines_that_double_meet_a_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
