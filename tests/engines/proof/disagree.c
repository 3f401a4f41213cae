/* Where two parts of the verifier disagree, nothing passes. Each test makes one of them go wrong.
 */
#include "tests/verify/trial.h"

#include "verify/run/verifier.h"

#define CONTRACT "in a = R7.0;out r = R8.0;"

/* True for one value of three ports, which no run finds. */
#define RARE_PORTS                                                                                 \
    "inp 1; xri 0x5A; plo r9; inp 2; xri 0xC3; str r2; glo r9; or; plo r9; inp 3; xri 0x17;"       \
    " str r2; glo r9; or;"

static uint8_t read_ones(void *context, uint16_t port) {
    (void)context;
    (void)port;
    return 0xFF;
}

/* Only the calls that the verifier makes one by one see it: neither its runs nor its proof do. */
static void spoil_the_ports(trial *t) {
    assert_true(mdu_verifier_equip(t->verifier));
    mdu_cpu_on_ports(&t->verifier->scalar->machine.cpu, read_ones, NULL, NULL);
}

static void prepare(trial *t, const char *code, const char *contract, uint64_t samples) {
    prepare_trial(t, code, contract, (mdu_verify_options){.threads = 1, .samples = samples});
    assert_int_equal(t->status, MDU_OK);
}

static void proof_ends(trial *t, mdu_proof_outcome outcome, const char *obstacle) {
    const mdu_proof *proof;
    assert_int_equal(mdu_verifier_prove(t->verifier, &proof, 3000), MDU_OK);
    if (proof->outcome != outcome || !strstr(proof->obstacle, obstacle))
        fail_msg("outcome %d: %s", (int)proof->outcome, proof->obstacle);
    assert_int_not_equal(mdu_verifier_verdict(t->verifier, &proof->tally), MDU_VERDICT_PASS);
    end_trial(t);
}

/* The run that follows has its own scalar engine only where the verifier itself has a sample. */
static void a_counterexample_that_does_not_replay_is_undecided(void **unused) {
    (void)unused;
    static const char *const routines[] = {RARE_PORTS " lsnz; inc r7; nop; glo r7; plo r8; retn",
                                           RARE_PORTS " lsnz; idl; nop; glo r7; plo r8; retn"};
    for (size_t i = 0; i < COUNT(routines); i++) {
        trial t;
        prepare(&t, routines[i], CONTRACT "expect r == a", 10);
        proof_ends(&t, MDU_PROOF_REFUTED, "");
        prepare(&t, routines[i], CONTRACT "expect r == a", 10);
        spoil_the_ports(&t);
        proof_ends(&t, MDU_PROOF_UNDECIDED, "passes on the scalar engine");
    }
}

static void a_call_with_other_outputs_than_the_proof_has_is_undecided(void **unused) {
    (void)unused;
    trial t;
    prepare(&t, "inp 1; plo r8; retn", CONTRACT "expect r < 256 + a", 10);
    spoil_the_ports(&t);
    proof_ends(&t, MDU_PROOF_UNDECIDED, "the proof and the scalar engine disagree");
}

/* The verifier has its own copy of the program by now, and its sample will take a new one. */
static void a_sample_beyond_the_proved_cycles_is_undecided(void **unused) {
    (void)unused;
    static const uint8_t nop = 0xC4, sex_r2 = 0xE2;
    for (unsigned slower = 0; slower < 2; slower++) {
        trial t;
        prepare(&t, slower ? "sex r2; glo r7; plo r8; retn" : "nop; glo r7; plo r8; retn",
                CONTRACT "expect r == a", 0);
        t.image->bytes[0x100] = slower ? nop : sex_r2;
        proof_ends(&t, MDU_PROOF_UNDECIDED, "outside those that were proved");
    }
}

static void a_run_is_an_error(trial *t) {
    assert_int_equal(mdu_verifier_run(t->verifier, &t->tally, 0, UINT64_MAX), MDU_ERR_ARGUMENT);
    assert_non_null(strstr(t->said, "the engines disagree"));
    end_trial(t);
}

static void a_call_that_passes_only_on_the_lanes_is_an_error(void **unused) {
    (void)unused;
    trial t;
    prepare_trial(&t, "sex r3; out 7; db 0x7C; sex r2; inp 6; plo r8; retn",
                  CONTRACT "expect r == 0", (mdu_verify_options){.threads = 1, .board.units = 1});
    spoil_the_ports(&t);
    a_run_is_an_error(&t);
}

/* Sixteen unset bits, whose every value the search tries on the lanes. */
static void a_searched_call_that_fails_only_on_the_lanes_is_an_error(void **unused) {
    (void)unused;
    trial t;
    prepare(&t,
            "inp 1; xri 0x5A; plo r9; inp 2; xri 0xC3; str r2; glo r9; or; lsnz; inc r7; inc r9;"
            " glo r7; plo r8; retn",
            CONTRACT "expect r == a", 0);
    spoil_the_ports(&t);
    a_run_is_an_error(&t);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_counterexample_that_does_not_replay_is_undecided),
        cmocka_unit_test(a_call_with_other_outputs_than_the_proof_has_is_undecided),
        cmocka_unit_test(a_sample_beyond_the_proved_cycles_is_undecided),
        cmocka_unit_test(a_call_that_passes_only_on_the_lanes_is_an_error),
        cmocka_unit_test(a_searched_call_that_fails_only_on_the_lanes_is_an_error)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
