/* The developer's log names each method that was tried, with its answer and its cost. */
#include "tests/verify/trial.h"

#include "verify/run/verifier.h"

static char lines[1 << 14];

static void keep_line(void *context, const char *line) {
    size_t length = strlen(lines);
    (void)context;
    snprintf(lines + length, sizeof lines - length, "%s\n", line);
}

static bool has_tried_algebra(void *context) {
    (void)context;
    return strstr(lines, "    algebra\n") != NULL;
}

static void log_a_multiply(mdu_poll poll) {
    static mdu_proof_result found;
    trial t;
    prepare_trial(&t,
                  "glo r8; str r2; ldi 0; plo r9; ldi 8; plo re;l: glo r7; shr; glo r9; bnf s; add;"
                  "s: shrc; plo r9; glo r7; shrc; plo r7; dec re; glo re; bnz l; retn",
                  "in a = R7.0;in b = R8.0;out p = R9.0:R7.0;expect p == a * b",
                  (mdu_verify_options){0});
    assert_true(t.verifier && mdu_verifier_equip(t.verifier));
    t.verifier->scalar->poll = poll;
    *lines = '\0';
    mdu_prove(&found, &(mdu_proof_request){.scalar = t.verifier->scalar,
                                           .deadline_ns = UINT64_MAX,
                                           .log = keep_line});
    end_trial(&t);
}

static void log_has(const char *text) {
    if (!strstr(lines, text))
        fail_msg("%s\nlacks %s", lines, text);
}

static void each_method_has_its_line(void **unused) {
    (void)unused;
    log_a_multiply((mdu_poll){0});
    log_has("proof of f\n  a pass over the paths: ");
    log_has("\n    simulation: open [");
    log_has("for 1 questions; gates: 0 made");
    log_has("\n    algebra\n      polynomial of 16 bits: equal");
    log_has("\nproof of f: proved [");
}

static void a_proof_that_gives_up_shows_where_it_was(void **unused) {
    (void)unused;
    log_a_multiply((mdu_poll){has_tried_algebra, NULL});
    log_has("\n    algebra: cut short [");
    log_has("\nproof of f: it was interrupted while ");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_method_has_its_line),
                                       cmocka_unit_test(a_proof_that_gives_up_shows_where_it_was)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
