/*
 * Plants a fault in one instruction at a time. No such routine may be proved that a run can refute.
 * With an argument of N it takes every Nth instruction, and else a few of some routines.
 */
#include "tests/verify/trial.h"

#include "base/mix.h"
#include "emu/isa/opcodes.h"
#include "tests/engines/proof/compare.h"

enum {
    SAMPLES = 1 << 15,
    POLLS = 30000
};

static unsigned long stride;
static const char *only;

static size_t load(trial *t, const char *file, const char *name) {
    static const char *const lines[] = {"limit 40000", NULL};
    const char *top = getenv("top_srcdir");
    char path[4096];
    *t = (trial){.image = mdu_image_new()};
    snprintf(path, sizeof path, "%s/%s", *file == '/' ? "" : top ? top : ".", file);
    assert_int_equal(mdu_image_load(t->image, path, NULL, NULL), MDU_OK);
    assert_int_equal(mdu_contracts_new(&t->contracts, t->image, NULL,
                                       strstr(file, "small") ? NULL : lines, NULL),
                     MDU_OK);
    size_t which = 0;
    while (name && strcmp(mdu_contracts_get(t->contracts, which)->name, name) != 0)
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

/* Where a sample fails, so must the proof; it has no more to say of one that passes. A quarter of
 * the proofs go without the short cuts, which would find most faults at once. */
static void compare_with_a_sample(findings *seen, const trial *t, size_t which,
                                  mdu_board_config board, unsigned address) {
    static mdu_proof_result found;
    mdu_verifier *verifier;
    mdu_tally run;
    mdu_verify_options options = {.board = board, .threads = 1, .samples = SAMPLES};
    assert_int_equal(mdu_verifier_new(&verifier, t->contracts, which, &options, NULL), MDU_OK);
    assert_int_equal(mdu_verifier_run(verifier, &run, 0, UINT64_MAX), MDU_OK);
    if (run.failures) {
        unsigned long polls_left = POLLS;
        verifier->scalar->poll = (mdu_poll){has_gone_on_too_long, &polls_left};
        mdu_prove(&found, &(mdu_proof_request){.scalar = verifier->scalar,
                                               .deadline_ns = UINT64_MAX,
                                               .without_short_cuts = mdu_mix(0, address) % 4 == 0});
        verifier->scalar->poll = (mdu_poll){0};
        if (!is_right(verifier->scalar, &found, &run))
            fail_msg("%s with a fault at %04X: finding %d; %s", verifier->task.contract->name,
                     address, (int)found.finding, found.obstacle);
        seen->of[found.finding]++;
        if (stride && !found.finding)
            printf("%s at %04X: %s\n", verifier->task.contract->name, address, found.obstacle);
    }
    mdu_verifier_free(verifier);
}

/* A bit of one of its bytes changes. A small format has all its inputs run. */
static void plant(findings *seen, const char *file, const char *name, uint8_t units, unsigned few) {
    trial t;
    size_t which = load(&t, file, name);
    unsigned entry = mdu_contracts_get(t.contracts, which)->entry, end = end_of(&t, entry);
    mdu_board_config board = {.units = units};
    bool is_small = strstr(file, "small");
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
            compare_with_a_sample(seen, &t, which, board, at);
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
        plant(&seen, "tests/engines/proof/small_floats.asm", names[i], 0, 2);
    report(&seen);
}

static void no_routine_that_a_sample_refutes_is_proved(void **unused) {
    (void)unused;
    static const char forms[] = "tests/engines/proof/forms.asm";
    static const struct {
        const char *file, *name;
        uint8_t units;
    } routines[] = {{"routines/fadd.asm", NULL, 0},
                    {"routines/fmul.asm", NULL, 0},
                    {"routines/fdiv.asm", NULL, 0},
                    {"routines/mdu_fmul.asm", NULL, 3},
                    {"routines/mdu_fdiv.asm", NULL, 3},
                    {"routines/bin_to_text.asm", NULL, 0},
                    {"routines/text_to_bin.asm", NULL, 0},
                    {forms, "third", 0},
                    {forms, "tenth", 4},
                    {forms, "root", 0},
                    {forms, "by_dividing", 0},
                    {forms, "by_counting", 0},
                    {forms, "carrying", 0}};
    findings seen = {{0}};
    for (size_t i = 0; i < (only ? 1 : COUNT(routines)); i += stride ? 1 : 3)
        plant(&seen, only ? only : routines[i].file, only ? NULL : routines[i].name,
              only ? 0 : routines[i].units, 1);
    report(&seen);
}

/* A second argument names a program of one's own, to take the place of all these. */
int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_proof_of_small_floats_has_the_verdict_of_all_inputs),
        cmocka_unit_test(no_routine_that_a_sample_refutes_is_proved)};
    stride = argc > 1 ? strtoul(argv[1], NULL, 10) : 0;
    only = argc > 2 ? argv[2] : NULL;
    if (only)
        cmocka_set_test_filter("no_*");
    return cmocka_run_group_tests(tests, NULL, NULL);
}
