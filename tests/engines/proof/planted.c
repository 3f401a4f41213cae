/*
 * Plants a fault in one instruction at a time. No such routine may be proved that a run can refute.
 * usage: planted [N [PROGRAM [ENTRY [CONTRACT]]]]
 * It takes every Nth instruction, and else a few of some routines. A program takes the place of all
 * of ours.
 */
#include "tests/verify/trial.h"

#include "base/mix.h"
#include "emu/isa/opcodes.h"
#include "tests/engines/proof/compare.h"

enum {
    QUICK_SAMPLE = 1 << 15,
    LONG_SAMPLE = 1 << 23,
    POLLS = 30000,
    PATIENT_POLLS = 300000 /* enough to prove each routine as it is */
};

typedef struct {
    const char *file, *name, *contract; /* the second and the third may be NULL */
} routine;

static unsigned long stride;
static routine only;

static size_t load(trial *t, routine r) {
    static const char *const lines[] = {"limit 40000", NULL};
    const char *top = getenv("top_srcdir");
    char path[4096];
    *t = (trial){.image = mdu_image_new()};
    snprintf(path, sizeof path, "%s/%s", *r.file == '/' ? "" : top ? top : ".", r.file);
    assert_int_equal(mdu_image_load(t->image, path, NULL, NULL), MDU_OK);
    assert_int_equal(mdu_contracts_new(&t->contracts, t->image, r.contract,
                                       strstr(r.file, "small") ? NULL : lines, NULL),
                     MDU_OK);
    size_t which = 0;
    while (r.name && strcmp(mdu_contracts_get(t->contracts, which)->name, r.name) != 0)
        which++;
    return which;
}

/* Up to the next routine that has a contract, or the end of the code. */
static unsigned end_of(const trial *t, unsigned entry) {
    unsigned end = entry;
    while (mdu_image_byte(t->image, (uint16_t)end) >= 0)
        end++;
    for (size_t i = 0; i < mdu_contracts_count(t->contracts); i++) {
        unsigned other = mdu_contracts_get(t->contracts, i)->entry;
        end = other > entry && other < end ? other : end;
    }
    return end;
}

static mdu_verifier *sampled(mdu_tally *run, const trial *t, size_t which) {
    mdu_verifier *verifier;
    mdu_verify_options options = {.threads = 1, .samples = stride ? LONG_SAMPLE : QUICK_SAMPLE};
    assert_int_equal(mdu_verifier_new(&verifier, t->contracts, which, &options, NULL), MDU_OK);
    assert_int_equal(mdu_verifier_run(verifier, run, 0, UINT64_MAX), MDU_OK);
    return verifier;
}

/* Where a sample fails, so must the proof; it has no more to say of one that passes. A quarter of
 * the proofs go without the short cuts, which would find most faults at once. In a long run,
 * one that ends undecided is made again, with them and with more time. */
static void compare_with_a_sample(findings *seen, const trial *t, size_t which, unsigned address) {
    mdu_tally run;
    mdu_verifier *verifier = sampled(&run, t, which);
    if (run.failures) {
        const mdu_proof_result *found = proof_of(verifier, POLLS, mdu_mix(0, address) % 4 == 0);
        if (stride && !found->finding)
            found = proof_of(verifier, PATIENT_POLLS, false);
        if (!is_right(verifier->scalar, found, &run))
            fail_msg("%s with a fault at %04X: finding %d; %s", verifier->task.contract->name,
                     address, (int)found->finding, found->obstacle);
        seen->of[found->finding]++;
        if (stride && (!found->finding || run.failed_at[0] >= QUICK_SAMPLE))
            printf("%s at %04X, failing from index %llu: %s\n", verifier->task.contract->name,
                   address, (unsigned long long)run.failed_at[0],
                   found->finding ? "refuted" : found->obstacle);
    }
    mdu_verifier_free(verifier);
}

/* A bit of one of its bytes changes. A small format has all its inputs run. */
static void plant(findings *seen, routine r, unsigned few) {
    trial t;
    size_t which = load(&t, r);
    unsigned entry = mdu_contracts_get(t.contracts, which)->entry, end = end_of(&t, entry);
    mdu_board_config board = {0};
    mdu_tally as_it_is;
    mdu_verifier *verifier = sampled(&as_it_is, &t, which);
    assert_true(as_it_is.calls && !as_it_is.failures);
    if (stride) { /* or else no wrong proof could come in time */
        mdu_finding finding = proof_of(verifier, PATIENT_POLLS, false)->finding;
        assert_true(finding == MDU_FOUND_RIGHT || finding == MDU_FOUND_RESULTS_RIGHT);
    }
    mdu_verifier_free(verifier);
    bool is_small = strstr(r.file, "small");
    findings both = {{0}}; /* with the short cuts and without */
    if (is_small)
        assert_int_equal(compare_with_the_run(&both, t.contracts, which, board, 0),
                         MDU_FOUND_RIGHT);
    uint64_t step = stride ? stride : (uint64_t)sweep_step() * (end - entry) / (few + 1) + 1;
    for (unsigned at = entry, length, number = 0; at < end; at += length, number++) {
        uint64_t seed = mdu_mix(entry, at);
        length = mdu_opcodes[t.image->bytes[at]].length;
        if ((number + 1 + step / 2) % step)
            continue;
        uint8_t *byte = &t.image->bytes[at + (seed >> 8) % length], before = *byte;
        *byte ^= (uint8_t)(1U << seed % 8);
        if (is_small)
            seen->of[compare_with_the_run(&both, t.contracts, which, board, at)]++;
        else
            compare_with_a_sample(seen, &t, which, at);
        *byte = before;
    }
    end_trial(&t);
}

/* A check that ends undecided says nothing, so few may. */
static void report(const findings *seen) {
    printf("%lu proved, %lu refuted, %lu undecided\n", seen->of[MDU_FOUND_RIGHT],
           seen->of[MDU_FOUND_FAILURE], seen->of[MDU_FOUND_NO_ANSWER]);
    assert_true(sweep_step() > 1 ||
                seen->of[MDU_FOUND_FAILURE] > 2 * seen->of[MDU_FOUND_NO_ANSWER]);
}

static void a_proof_of_small_floats_has_the_verdict_of_all_inputs(void **unused) {
    (void)unused;
    static const char *const names[] = {"add", "multiply", "divide"};
    findings seen = {{0}};
    for (size_t i = 0; i < COUNT(names); i += stride ? 1 : 2)
        plant(&seen, (routine){"tests/engines/proof/small_floats.asm", names[i], NULL}, 2);
    report(&seen);
}

static void no_routine_that_a_sample_refutes_is_proved(void **unused) {
    (void)unused;
    static const char forms[] = "tests/engines/proof/forms.asm";
    static const char floats[] = "tests/engines/proof/floats.asm";
    static const char *const routines[][2] = {{"routines/fadd.asm"},
                                              {"routines/fmul.asm"},
                                              {"routines/fdiv.asm"},
                                              {"routines/mdu_fmul.asm"},
                                              {"routines/mdu_fdiv.asm"},
                                              {"routines/bin_to_text.asm"},
                                              {"routines/text_to_bin.asm"},
                                              {forms, "third"},
                                              {forms, "tenth"},
                                              {forms, "root"},
                                              {forms, "by_dividing"},
                                              {forms, "by_counting"},
                                              {forms, "carrying"},
                                              {floats, "root_by_halves"},
                                              {floats, "multiply_by_bytes"},
                                              {floats, "root_by_pairs"},
                                              {floats, "divide_onward"},
                                              {floats, "from_integer"}};
    findings seen = {{0}};
    if (only.file)
        plant(&seen, only, 1);
    for (size_t i = 0; !only.file && i < COUNT(routines); i += stride ? 1 : 3)
        plant(&seen, (routine){routines[i][0], routines[i][1], NULL}, 1);
    report(&seen);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_proof_of_small_floats_has_the_verdict_of_all_inputs),
        cmocka_unit_test(no_routine_that_a_sample_refutes_is_proved)};
    stride = argc > 1 ? strtoul(argv[1], NULL, 10) : 0;
    only =
        (routine){argc > 2 ? argv[2] : NULL, argc > 3 ? argv[3] : NULL, argc > 4 ? argv[4] : NULL};
    if (only.file)
        cmocka_set_test_filter("no_*");
    return cmocka_run_group_tests(tests, NULL, NULL);
}
