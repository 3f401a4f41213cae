/* Each kind of warning but `unset`: routines that earn it, and their nearest kin that do not. */
#include "tests/verify/trial.h"

#define IS_A "in a = R7.0; out s = R8.0; expect s == a"
#define RIGHT "right: glo 7; plo 8; sep 5"
/* Only a = 0xB7 goes on behind this, and it is no corner. */
#define RARELY "glo 7; xri 0xB7; bnz right; "

typedef struct {
    const char *code, *contract;
    const char *said; /* NULL for no warning */
} row;

static void check(const row *rows, size_t count, mdu_board_config board) {
    for (const row *r = rows; r < rows + count; r++)
        warns_once(r->code, r->contract, board, r->said);
}

static const mdu_board_config plain = {0};

static void an_interrupt_may_come_at_any_instruction(void **state) {
    (void)state;
    static const row rows[] = {
        {"glo 7; dec 2; str 2; inc 2; dec 2; lda 2; plo 8; sep 5", IS_A,
         "interrupt: the instruction at 0105 reads from"},
        {RARELY "glo 7; stxd; irx; irx; dec 2; ldx; plo 8; sep 5; " RIGHT, IS_A, "interrupt: the "},
        {"ghi 2; phi 9; glo 2; plo 9; dec 9; glo 7; str 9; ldn 9; plo 8; sep 5", IS_A,
         "reads from"},
        {"glo 7; dec 2; str 2; glo 2; adi 1; plo 2; dec 2; lda 2; plo 8; sep 5",
         IS_A "; set R2 = 0x4080", "reads from 407D"},
        {"inc 2; inc 2; inc 2; ldn 2; dec 2; dec 2; dec 2; plo 8; sep 5",
         "in a = M(R2 + 1); out s = R8.0; expect s == a",
         "interrupt: the return reads the saved LINK"},
        {"glo 7; dec 2; str 2; inc 2; sep 12",
         "call sep R3 RC; in a = R7.0; out s = M(R2 - 1); expect s == a",
         "interrupt: the output 's' is read from"},
        {"sex 3; dis; db 0x23; " RIGHT, IS_A, "interrupt: it returns with interrupts off"},
        {RARELY "sex 3; dis; db 0x23; " RIGHT, IS_A, "interrupts off"},
        {"sex 3; ret; db 0x23; " RIGHT, IS_A "; set IE = 0", "interrupts on, though they were off"},
        {"sex 3; dis; db 0x23; " RIGHT, IS_A "; out e = IE; expect !e", NULL},
        {"sex 3; dis; db 0x23; glo 7; dec 2; str 2; inc 2; dec 2; lda 2; plo 8; sex 3; ret; db "
         "0x23; sep 5",
         IS_A, NULL},
        {"sex 3; dis; db 0x23; glo 7; dec 2; str 2; inc 2; sex 3; ret; db 0x23; dec 2; lda 2; plo "
         "8; sep 5",
         IS_A, "reads from"},
        {"glo 7; str 2; ldi 0; add; stxd; irx; ldx; plo 8; sep 5", IS_A, NULL},
        {"glo 7; stxd; sep 4; dw g; irx; ldx; plo 8; g: sep 5", IS_A, NULL},
        {"load 9, 0x4000; glo 7; str 9; ldn 9; plo 8; sep 5", IS_A "; set R2 = 0x40FF", NULL},
        {"glo 7; lsie; ldi 0; plo 8; sep 5",
         "in a = R7.0; in e = IE; out s = R8.0; expect s == e * a; keeps IE", NULL}};
    check(rows, COUNT(rows), plain);
}

/* So many bytes get no slots in the lane engine. R2 is above them at the call, or rises past one.
 */
static void an_interrupt_may_overwrite_a_long_table(void **state) {
    (void)state;
    static const struct {
        const char *code;
        unsigned r2;
        const char *said;
    } rows[] = {
        {RARELY "load 9, 0x413F; ldn 9; " RIGHT, 0x4148, "reads from 413F"},
        {RARELY "inc 2; dec 2; ldx; right: glo 7; plo 8; sep 12", 0x4000, "reads from 4000"},
        {RARELY "load 9, 0x413F; ldn 9; " RIGHT, 0x4160, NULL}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        char contract[1024];
        int length = snprintf(contract, sizeof contract, IS_A "; set R2 = %u%s", rows[i].r2,
                              rows[i].r2 == 0x4000 ? "; call sep R3 RC" : "");
        for (unsigned at = 0x4000; at < 0x4140; at += 16)
            length += snprintf(contract + length, sizeof contract - (size_t)length,
                               "; set BE(%u, 16) = 5", at);
        warns_once(rows[i].code, contract, plain, rows[i].said);
    }
}

#define ABOVE(n) "ghi 2; phi 9; glo 2; plo 9; rept " #n "; inc 9; endm; glo 7; str 9; "

static void stores_stay_off_the_callers_stack_and_the_code(void **state) {
    (void)state;
    static const row rows[] = {
        {ABOVE(3) RIGHT, IS_A, "stray-store: the instruction at 0108 stores to"},
        {RARELY ABOVE(20) RIGHT, IS_A, "at its R2 + 18"},
        {ABOVE(3) RIGHT, IS_A "; writes M(R2 + 1)", NULL},
        {ABOVE(3) RIGHT, IS_A "; out t = M(R2 + 1); expect t == a", NULL},
        {"load 9, 0x4100; str 9; " RIGHT, IS_A "; set R2 = 0x4000", "R2 + 256"},
        {"load 9, 0x4101; str 9; " RIGHT, IS_A "; set R2 = 0x4000", NULL},
        {"load 9, p + 1; glo 7; str 9; p: ldi 0; plo 8; sep 5", IS_A,
         "stray-store: the instruction at 0107 stores over the code at 0109"},
        {"load 9, p + 1; glo 7; str 9; p: ldi 0; plo 8; sep 5", IS_A "; writes M(p + 1)", NULL},
        {"load 9, v; glo 7; str 9; ldn 9; plo 8; sep 5; v: db 0", IS_A "; set R2 = 0xFF", NULL}};
    check(rows, COUNT(rows), plain);
}

#define BY_SEP "call sep R9 R3; " IS_A

static void a_second_call_must_be_right_too(void **state) {
    (void)state;
    static const row rows[] = {
        {"load 9, v; sex 9; glo 7; add; str 9; plo 8; sep 5; v: db 0", IS_A,
         "second-call: it gives a wrong result when called again, and leaves the image's byte at "
         "010C"},
        /* A flag that one input sets, and none clears. */
        {"load 9, v; sex 9; glo 7; xor; plo 8; xri 0xB7; bnz d; ldi 1; str 9; d: sep 5; v: db 0",
         IS_A, "second-call"},
        {"load 9, v; sex 9; ldi 0; str 9; glo 7; add; str 9; plo 8; sep 5; v: db 0", IS_A, NULL},
        {"load 9, v; sex 9; glo 7; add; str 9; plo 8; sep 5; v: db 0", IS_A "; set M(v) = 0", NULL},
        {"glo 7; plo 8; sep 3", BY_SEP, "second-call: it leaves R9 at 0103"},
        {"glo 7; plo 8; xri 0xB7; bz e; sep 3; br f; e: sep 3; idl", BY_SEP,
         "it leaves R9 at 010A"},
        {"glo 7; plo 8; sep 3; br f", BY_SEP "; limit 6", NULL},
        {"glo 7; plo 8; lbr f - 1; org 0xFF; sep 3", BY_SEP, NULL},
        {"glo 7; plo 8; sep 3", BY_SEP "; out pc = R9", NULL},
        {"glo 7; plo 8; sep 12", "call sep R3 RC; " IS_A, NULL}};
    check(rows, COUNT(rows), plain);
}

static void the_stack_may_lie_across_a_page(void **state) {
    (void)state;
#define POINTER "glo 7; stxd; stxd; ghi 2; phi 9; glo 2; "
#define FETCH "ldn 9; plo 8; irx; irx; sep 5"
    static const row rows[] = {
        {POINTER "adi 2; plo 9; " FETCH, IS_A, "stack-position: it gives a wrong result"},
        {RARELY POINTER "adi 2; plo 9; " FETCH "; " RIGHT, IS_A, "stack-position"},
        {POINTER "plo 9; inc 9; inc 9; " FETCH, IS_A, NULL},
        {POINTER "adi 2; plo 9; " FETCH, IS_A "; set R2 = 0x4080", NULL},
        {"glo 9; adi 9; plo 9; ldn 9; plo 8; sep 5",
         "set R9 = R2; in a = M(R2 + 9); out s = R8.0; expect s == a", "stack-position"}};
    check(rows, COUNT(rows), plain);
}

static void invalid_bits_must_not_be_returned(void **state) {
    (void)state;
#define DIVIDE                                                                                     \
    "sex 3; out 7; db 0x7C; out 5; db 99; sex 2; glo 7; str 2; out 4; dec 2; sex 3; out 7; db "    \
    "0x72; sex 2; "
#define QUOTIENT "in a = R7.0; out s = R8.0; "
    static const row rows[] = {
        {DIVIDE "inp 5; plo 8; sep 5", QUOTIENT "expect s == (a ? 99 / a : 255)",
         "invalid-result: the output 's'"},
        {DIVIDE "inp 5; shr; plo 8; sep 5", QUOTIENT "expect s == (a ? 99 / a : 255) / 2",
         "invalid-result"},
        {DIVIDE "inp 5; plo 8; sep 5", QUOTIENT "expect !a || s == 99 / a", NULL},
        {DIVIDE "inp 5; plo 8; sep 5", QUOTIENT "where a; expect s == 99 / a", NULL},
        {DIVIDE "inp 5; plo 8; inp 7; bz d; ldi 7; plo 8; d: sep 5",
         QUOTIENT "expect s == (a ? 99 / a : 7)", NULL},
        {"sex 3; out 7; db 0x7C; sex 2; inp 7; plo 8; sep 5", "out s = R8.0; expect s == 0",
         "invalid-result"}};
    check(rows, COUNT(rows), (mdu_board_config){.units = 1});
}

static void slips_in_a_contract_are_named(void **state) {
    (void)state;
    static const row rows[] = {
        {"nop; " RIGHT, IS_A "; expect a == a",
         "contract: contract:5: 'expect a == a' reads no output"},
        {"nop; " RIGHT, IS_A "; expect s + 1 == s + 1", "compares a value with itself"},
        {"nop; " RIGHT, IS_A "; range A = 1..3",
         "'range A = 1..3' declares an input with no place"},
        {"nop; " RIGHT, IS_A "; range k = 1..3; set R9 = k", NULL},
        {"nop; " RIGHT, IS_A "; in b = R9.0",
         "'in b = R9.0' declares an input that no other line uses"},
        {"nop; " RIGHT, IS_A "; in b = D", "'in b = D'"},
        {"nop; " RIGHT, IS_A "; in b = M(0x3000)", "'in b = M(0x3000)'"},
        {"nop; " RIGHT, IS_A "; in _b = R9.0", NULL},
        {"nop; " RIGHT, IS_A "; in b = R9.0; keeps R9.0", NULL},
        {"bdf right; " RIGHT, IS_A "; in b = DF", NULL},
        {"ldn 9; " RIGHT, IS_A "; set R9 = 0x3000; in b = M(R9)", NULL},
        {"nop; " RIGHT, "in _b = R7.0; " IS_A, "'in a = R7.0' overlaps the place of '_b'"},
        {"nop; " RIGHT, IS_A "; in _b = DF:DF", "overlaps the place of '_b'"},
        {"nop; " RIGHT,
         IS_A "; in _b = BE(R2 + 1, 2); in _c = M(R2 + 2); range _b = 0..1; range _c = 0..1",
         "overlaps"},
        {"nop; " RIGHT,
         IS_A "; range p = 0..3; in _b = M(0x3000 + p); in _c = M(0x3001); range _b = 0..1; range "
              "_c = 0..1",
         NULL}};
    check(rows, COUNT(rows), plain);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_interrupt_may_come_at_any_instruction),
        cmocka_unit_test(an_interrupt_may_overwrite_a_long_table),
        cmocka_unit_test(stores_stay_off_the_callers_stack_and_the_code),
        cmocka_unit_test(a_second_call_must_be_right_too),
        cmocka_unit_test(the_stack_may_lie_across_a_page),
        cmocka_unit_test(invalid_bits_must_not_be_returned),
        cmocka_unit_test(slips_in_a_contract_are_named)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
