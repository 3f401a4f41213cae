/* `call elfos`, its warnings, and the hints under `call scrt`. */
#include "tests/verify/trial.h"

#include "verify/call/helpers.h"

#define IS_A "in a = R7.0; out s = R8.0; expect s == a"
#define ELFOS IS_A "; call elfos"
#define RIGHT "right: glo 7; plo 8; sep 5"
/* Only a = 0xB7 goes on behind this, and it is no corner. */
#define RARELY "glo 7; xri 0xB7; bnz right; "
#define PARKS_IN_RE "glo 7; plo 14; ldi 0; sep 4; dw g; glo 14; plo 8; g: sep 5"
/* g adds DF to the saved byte that Elf-BIOS has pushed last, and takes it off R6 again. */
#define COUNTS_IN_THE_LINK                                                                         \
    "glo 7; xri 0x48; adi 1; sep 4; dw g; lbnf right; dec 6; " RIGHT                               \
    "; g: irx; ldx; adci 0; stxd; glo 7; xri 0x48; adi 1; sep 5"

static const mdu_board_config plain = {0};

static void the_helpers_spoil_re0_and_pass_the_rest_on(void **state) {
    (void)state;
    static const struct {
        const char *code, *contract;
        bool blames_elfos;
    } wrong[] = {
        {PARKS_IN_RE, ELFOS, true},
        {"glo 14; plo 8; sep 5", "in a = RE.0; out s = R8.0; expect s == a; call elfos", true},
        {"glo 7; plo 14; ldi 0; sep 5", "in a = R7.0; out s = RE.0; expect s == a; call elfos",
         true},
        {";" RIGHT, ELFOS "; keeps RE", true},
        {"ldn 2; plo 8; sep 5", "in a = D; out s = R8.0; expect s == a; call elfos", true},
        {"sep 5", ELFOS, false}};
    for (size_t i = 0; i < COUNT(wrong); i++) {
        trial t;
        run_trial(&t, wrong[i].code, wrong[i].contract, (mdu_verify_options){0});
        assert_int_equal(mdu_verifier_verdict(t.verifier, &t.tally), MDU_VERDICT_FAIL);
        assert_int_equal(strstr(replayed(&t, t.tally.failed_at[0])->message, "RE.0") != NULL,
                         wrong[i].blames_elfos);
        end_trial(&t);
    }
    warns_once("sex 7; sep 4; dw g; sex 7; g: sep 5",
               "call elfos; in a = D:DF:Q; out s = D:DF:Q; out x = X; out e = RE.0; keeps RE.1; "
               "expect s == a && x == 2 && e == a >> 2 && cycles == 4 * 2 + 34 + 2 + 28",
               plain, NULL);
}

static void a_call_takes_the_same_cycles_wherever_the_helpers_lie(void **state) {
    (void)state;
    for (unsigned at = 0; at < 256; at++) {
        uint8_t code[MDU_HELPER_BYTES];
        unsigned place = mdu_place_for_elfos_helpers(0x1200 + at);
        assert_in_range(place - 0x1200, at, at + 17);
        mdu_helper_code(code, MDU_HELPERS_MBIOS, 6, place);
        assert_int_equal(code[16], 0x30);
        assert_int_equal(code[MDU_RETURN_HELPER_AT + 13], 0x30);
        assert_int_equal((place + 17) >> 8, place >> 8);
    }
}

static void a_change_to_re1_is_a_warning(void **state) {
    (void)state;
    static const char said[] = "convention: it changes RE.1";
    static const char *const rows[][3] = {
        {"glo 7; phi 14; " RIGHT, ELFOS, said},
        {RARELY "ldi 0; phi 14; " RIGHT, ELFOS, said},
        {RARELY "inc 14; " RIGHT, ELFOS, said},
        {RARELY "ghi 14; ori 1; phi 14; " RIGHT, ELFOS "; set RE.1 = 4", said},
        {"glo 7; xri 0x48; plo 14; inc 14; " RIGHT, ELFOS, said},
        {"glo 7; phi 14; " RIGHT, ELFOS "; out e = RE.1; expect e == a", NULL},
        {"glo 7; phi 14; " RIGHT, IS_A, NULL},
        {"ghi 14; stxd; glo 7; phi 14; irx; ldx; phi 14; " RIGHT, ELFOS, NULL},
        {"ldi 3; plo 14; loop: dec 14; glo 14; bnz loop; " RIGHT, ELFOS, NULL},
        {"dec 14; inc 14; " RIGHT, ELFOS, NULL}};
    for (size_t i = 0; i < COUNT(rows); i++)
        warns_once(rows[i][0], rows[i][1], plain, rows[i][2]);
}

static void the_order_of_the_saved_link_must_not_matter(void **state) {
    (void)state;
    static const char said[] = "convention: it uses the R6 that a call has saved, and fails";
    static const char *const rows[][2] = {
        {COUNTS_IN_THE_LINK, said},
        /* It pushes R6 itself, and has the return helper pop it. */
        {RARELY "ghi 6; stxd; glo 6; stxd; load 6, right; sep 5; " RIGHT, said},
        /* It pops the saved R6 itself. */
        {RARELY "sep 4; dw g; g: irx; ldxa; plo 6; ldx; phi 6; " RIGHT, said},
        /* It only moves both bytes. */
        {"irx; ldxa; plo 9; ldx; stxd; glo 9; stxd; " RIGHT, NULL}};
    for (size_t i = 0; i < COUNT(rows); i++)
        warns_once(rows[i][0], ELFOS, plain, rows[i][1]);
}

static void a_proof_gives_those_warnings_for_one_input_of_many(void **state) {
    (void)state;
#define FOR_ONE                                                                                    \
    "ghi 9; xri 0x12; str 2; glo 9; xri 0x34; or; str 2; ghi 10; xri 0x56; or; str 2; glo 10; "    \
    "xri 0x79; or; xri 0xFF; "
    static const char *const rows[][2] = {{FOR_ONE "plo 14; inc 14; " RIGHT, "it changes RE.1"},
                                          {FOR_ONE
                                           "plo 11; adi 1; sep 4; dw g; lbnf right; dec 6; " RIGHT
                                           "; g: irx; ldx; adci 0; stxd; glo 11; adi 1; sep 5",
                                           "fails with the helpers of mbios"}};
    for (size_t i = 0; mdu_can_prove() && i < COUNT(rows); i++) {
        trial t;
        const mdu_proof *proof;
        prepare_trial(&t, rows[i][0], ELFOS "; in _b = R9:RA", (mdu_verify_options){0});
        assert_int_equal(mdu_verifier_prove(t.verifier, &proof, 1e5), MDU_OK);
        assert_int_equal(proof->outcome, MDU_PROOF_PROVED);
        assert_non_null(strstr(warnings_of(&t), rows[i][1]));
        end_trial(&t);
    }
}

static void scrt_hints_at_what_would_go_wrong(void **state) {
    (void)state;
    static const char *const rows[][3] = {
        {PARKS_IN_RE, IS_A, "it fails with the call and return"},
        {RARELY PARKS_IN_RE "; " RIGHT, IS_A, "it fails with the call and return"},
        {"sep 4; dw g; g: irx; ldxa; plo 6; ldx; phi 6; " RIGHT, IS_A, "it fails with"},
        {RARELY "phi 14; " RIGHT, IS_A, "it changes RE.1"},
        {"glo 7; phi 14; " RIGHT, IS_A "; out e = RE.1", NULL},
        {"glo 7; plo 14; glo 14; plo 8; sep 5", IS_A, NULL},
        {";" RIGHT, IS_A "; keeps RE", NULL},
        {"sep 4; dw right; sep 5; " RIGHT, IS_A "; expect cycles == 88", NULL},
        {"glo 7; phi 14; plo 8; sep 12", IS_A "; call sep R3 RC", NULL}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        trial t;
        run_trial(&t, rows[i][0], rows[i][1], (mdu_verify_options){0});
        const char *hint = mdu_verifier_hint(t.verifier, 0);
        assert_int_equal(mdu_verifier_verdict(t.verifier, &t.tally), MDU_VERDICT_PASS);
        if (*warnings_of(&t) || mdu_verifier_hint(t.verifier, 1) ||
            (rows[i][2] ? !hint || !strstr(hint, rows[i][2]) : hint != NULL))
            fail_msg("%s\n%s\n%s", rows[i][0], rows[i][1], hint ? hint : "no hint");
        end_trial(&t);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_helpers_spoil_re0_and_pass_the_rest_on),
        cmocka_unit_test(a_call_takes_the_same_cycles_wherever_the_helpers_lie),
        cmocka_unit_test(a_change_to_re1_is_a_warning),
        cmocka_unit_test(the_order_of_the_saved_link_must_not_matter),
        cmocka_unit_test(a_proof_gives_those_warnings_for_one_input_of_many),
        cmocka_unit_test(scrt_hints_at_what_would_go_wrong)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
