/* What the assembler refuses, and how it says so. */
#include "tests/load/loaded.h"

static void text_that_assemblers_read_differently_is_refused_with_advice(void **state) {
    (void)state;
    static const row rows[] = {
        {" ldi high 1200h+1", "high(a+b) or (high a)+b"},
        {" ldi low 12FFh+1", "add brackets"},
        {" ldi 1+high 1200h+1", "add brackets"},
        {" ldi high (1200h)+1", "add brackets"},
        {" ldi 1<<2+1", "(a << b) + c or a << (b + c)"},
        {" ldi 1+2<<1", "add brackets"},
        {" ldi 3&1+1", "add brackets"},
        {" ldi 2*3|1", "add brackets"},
        {" ldi 6^3", "write XOR"},
        {" ldi 101b", "write 0b101 or 101"},
        {"n equ 1\nx equ N\nN equ 2\n db x",
         "2: 'x' uses 'N', which has one meaning above this line and gets another at test:3"},
        {" mov r7,r8", "write GHI, PHI, GLO and PLO"},
        {" glo r7; phi r8", "give it its own line"},
        {" ldi 1 ; shl ; shl", "give it its own line"},
        {" db 1;br 0 .. RCA", "give it its own line"},
        {" db '\\n'", "use double quotes"},
        {"title db 'hi'\n nop", "add a colon"},
        {"LIST LDI 5\n nop", "add a colon"},
        {" push r7", "define it as a macro"},
        {"#define n 1+2\n db n*3", "brackets"},
    };
    expect_errors(rows, COUNT(rows), NULL);
}

static void each_fault_is_named_once_at_its_line(void **state) {
    (void)state;
    static const row rows[] = {
        {" org 1FFh\n br 140h", "2: the short branch to 0x0140 is off its page (0x0200"},
        {" ldi 256", "1: 256 (0x100) is too wide for a byte"},
        {" ldi -129", "too wide for a byte"},
        {" dw 65536", "too wide for a word"},
        {" lbr 10000h", "64 KiB"},
        {"loop: br lopo", "unknown name 'lopo'; did you mean 'loop'?"},
        {" ldi FFh", "for hex write 0xFF"},
        {" ldi 1F", "for hex write 0x1F"},
        {" ldxaa", "did you mean LDXA?"},
        {"gol r7", "neither 'gol' nor 'r7'"},
        {" ldn r0", "LDN cannot use R0"},
        {" inc 16", "no register 16"},
        {" out 0", "no port 0"},
        {" inp 8", "no port 8"},
        {" glo", "a register is missing"},
        {" nop 1", "unexpected '1'"},
        {" sret 6", "--cpu 1805"},
        {" db 1/0", "division by zero"},
        {" db (1<<62)*2", "too large"},
        {" db 99999999999999999999, x'1'", "too large"},
        {" db \"open", "closing \""},
        {" db (1", "')' is missing"},
        {"x: nop\nx: nop", "2: 'x' is already defined at test:1"},
        {"x equ 1\nx equ 2\n nop", "SET"},
        {" db i\ni set 1", "before its first SET"},
        {"rd: nop", "is register 13"},
        {"a equ b\nb equ a\n db a", "circular"},
        {"a equ nil\nb equ a\n db b", "1: unknown name 'nil'"},
        {" ds n\nn equ 1", "1: the size needs a name that is defined further down"},
        {"n equ last\n if n\n endif\nlast: nop", "2: the condition needs"},
        {"N equ 1\n ds n\nx: nop\nn equ 2", "further down"},
        {" db 1, 2\n org 0\n db 3, 4", "3: this overlaps"},
        {" org 0FFFFh\n db 1, 2, 3\n nop", "2: the program goes past the limit of 64 KiB"},
        {" org 10000h", "64 KiB"},
        {" nop\n if 1\n nop", "2: this IF has no ENDIF"},
        {" nop\n else", "ELSE has no IF"},
        {" nop\nm macro\n nop", "2: this MACRO has no ENDM"},
        {" nop\n endm", "has no MACRO"},
        {"m macro a\n endm\n m 1, 2", "takes 1 argument, not 2"},
        {"m macro caf\xC3\xA9\n endm\n m 1", "1: '\xC3\xA9': only strings and comments"},
        {" m\nm macro\n endm", "defined further down"},
        {"m macro a\n ldi a\n endm\n m 256", "(in the macro called at test:4)"},
        {" rept 9\n ldi 256\n endm", "2: 256"},
        {" error \"too big\"", "too big"},
        {" assert 1 > 2", "'1 > 2' does not hold"},
        {" include \"x\"", "cannot include"},
    };
    expect_errors(rows, COUNT(rows), NULL);
}

static void all_errors_come_in_one_run_in_order(void **state) {
    (void)state;
    loaded result = load_text(" br far\n ldi 300\n glo nil\n frob\n org 100h\nfar: idl\n", NULL);
    assert_int_equal(result.error_count, 4);
    const char *at = result.errors;
    static const char *const causes[] = {"1: the short", "2: 300", "3: unknown", "4: unknown"};
    for (size_t i = 0; i < COUNT(causes); i++)
        assert_non_null(at = strstr(at, causes[i]));
}

static void expansion_without_end_is_refused_by_its_limit(void **state) {
    (void)state;
    static const row rows[] = {
        {"m macro\n m\n m\n endm\n m\n", "deeper than the limit of 64"},
        {" rept 65536\n rept 65536\n endm\n endm\n", "limit of 1,000,000 lines"},
        {" rept 4000000000\n nop\n endm\n",
         "rounds of REPT is 4000000000, outside the limit of 0 to 65536\n"},
        {"m macro a\n m a+a\n endm\n m 1\n", "limit of 64 KiB"},
        {" rept 65536\n org 0\n ds 65536, 1\n endm\n", "fill more than the limit of 16 MiB"},
    };
    expect_errors(rows, COUNT(rows), NULL);
}

static loaded load_nested(const char *before, const char *open, const char *middle,
                          const char *close, int depth) {
    char text[2048], *end = stpcpy(text, before);
    for (int i = 0; i <= 2 * depth; i++)
        end = stpcpy(end, i < depth ? open : i == depth ? middle : close);
    return load_text(text, NULL);
}

static void nesting_may_be_64_deep(void **state) {
    (void)state;
    static const char *const kinds[][4] = {{" ldi ", "(", "1", ")"},
                                           {"", " if 1\n", " ldi 1\n", " endif\n"},
                                           {"", " rept 1\n", " ldi 1\n", " endm\n"}};
    for (size_t i = 0; i < COUNT(kinds); i++) {
        const char *const *kind = kinds[i];
        assert_string_equal(load_nested(kind[0], kind[1], kind[2], kind[3], 64).bytes, "F8 01");
        loaded deeper = load_nested(kind[0], kind[1], kind[2], kind[3], 65);
        assert_int_equal(deeper.status, MDU_ERR_LIMIT);
        assert_non_null(strstr(deeper.errors, "limit of 64"));
    }
}

static loaded load_chain(int length) {
    char text[4096], *end = text + sprintf(text, " db n0\n");
    for (int i = 0; i < length; i++)
        end += sprintf(end, "n%d equ n%d\n", i, i + 1);
    sprintf(end, "n%d equ 5\n", length);
    return load_text(text, NULL);
}

static void a_long_chain_of_names_is_told_from_a_circle(void **state) {
    (void)state;
    assert_string_equal(load_chain(64).bytes, "05");
    assert_non_null(strstr(load_chain(65).errors, "longer than the limit of 64"));
    expect_errors(&(row){" db a\na equ b\nb equ a\n", "its definition is circular\n"}, 1, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_long_chain_of_names_is_told_from_a_circle),
        cmocka_unit_test(text_that_assemblers_read_differently_is_refused_with_advice),
        cmocka_unit_test(each_fault_is_named_once_at_its_line),
        cmocka_unit_test(all_errors_come_in_one_run_in_order),
        cmocka_unit_test(expansion_without_end_is_refused_by_its_limit),
        cmocka_unit_test(nesting_may_be_64_deep),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
