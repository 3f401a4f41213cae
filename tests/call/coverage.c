/* Which inputs run, in what order and on what backgrounds, and what the tally says of them. */
#include "tests/verify/trial.h"
#include "verify/run/worker.h"

typedef struct {
    int64_t low[3], size[3];
    uint8_t seen[1 << 17];
} space;

static void count_input(void *context, uint64_t *outputs, const uint64_t *inputs) {
    space *s = context;
    int64_t at = 0;
    for (int i = 0; i < 3; i++) {
        assert_in_range(inputs[i] - (uint64_t)s->low[i], 0, s->size[i] - 1);
        at = at * s->size[i] + (int64_t)inputs[i] - s->low[i];
    }
    s->seen[at]++;
    outputs[0] = inputs[0];
}

static void an_exhaustive_run_meets_each_input_equally_often(void **state) {
    (void)state;
    static const int64_t shapes[][6] = {
        {0, 0, 0, 1, 1, 1},       {0, 0, 0, 256, 256, 1},   {-128, 0, 5, 256, 257, 1},
        {-3, 7, -50, 37, 41, 43}, {0, 0, 0, 1, 1, 70001},   {-1, -1, -1, 3, 11, 31},
        {0, 0, 0, 5, 5, 41},      {-9, 100, 0, 3, 2731, 1}, {0, -70000, 0, 2, 1023, 33}};
    for (size_t i = 0; i < COUNT(shapes); i++) {
        static space s;
        memset(&s, 0, sizeof s);
        memcpy(s.low, shapes[i], sizeof s.low);
        memcpy(s.size, shapes[i] + 3, sizeof s.size);
        char contract[200] = "in a = D; out d = D";
        for (int n = 0; n < 3; n++)
            snprintf(contract + strlen(contract), 40, "; range %c = %d..%d", 'a' + n, (int)s.low[n],
                     (int)(s.low[n] + s.size[n] - 1));
        trial t;
        run_trial(&t, "sep 5", contract,
                  (mdu_verify_options){.reference = count_input, .context = &s});
        int64_t total = s.size[0] * s.size[1] * s.size[2];
        assert_int_equal(t.tally.inputs, total);
        assert_int_equal(t.tally.failures, 0);
        for (int64_t at = 0; at < total; at++) /* once for each engine */
            assert_int_equal(s.seen[at], 2 * mdu_verifier_plan(t.verifier)->backgrounds);
        end_trial(&t);
    }
}

static uint64_t first_failure(const char *contract, mdu_verify_options options) {
    trial t;
    run_trial(&t, "sep 5", contract, options);
    assert_int_equal(t.tally.failures, 1);
    assert_int_equal(t.tally.inputs, t.tally.failed_at[0] + 1);
    end_trial(&t);
    return t.tally.failed_at[0];
}

static void corners_come_first(void **state) {
    (void)state;
    static const char *const contracts[] = {
        "in a = R7; in b = R8; expect a != 0xFFFF || b != 0xFFFF",
        "in a = R7; in b = R8; expect a != 0x8001 || b != 0xFFFF",
        "in a = R7; in b = R8; expect a != 0x0100 || b != 0x0100",
        "in a = R7:R8; in b = R9:RA; expect a != 1 << 31 || b != 0xFFFFFFFF",
        "range a = -32768..32767; range b = -32768..32767; expect a != -32768 || b != -1",
        "range a = 1000..1 << 100; expect a != 1 << 100"};
    for (size_t i = 0; i < COUNT(contracts); i++)
        assert_in_range(first_failure(contracts[i], (mdu_verify_options){0}), 0, 8191);
    assert_int_equal(first_failure("in a = R7; in b = R8; expect a || b", (mdu_verify_options){0}),
                     0);
}

static void more_than_2_to_the_32_are_sampled(void **state) {
    (void)state;
    static const struct {
        const char *contract;
        mdu_verify_options options;
        bool exhaustive;
        uint64_t indices;
    } rows[] = {{"range a = 1..1 << 32; expect 1", {.seed = 0}, true, 1ULL << 32},
                {"range a = 0..1 << 32; expect 1", {.seed = 0}, false, 1 << 24},
                {"range a = 1..1 << 53; expect 1", {.exhaustive = true}, true, 1ULL << 53},
                {"in a = D; expect 1", {.samples = 1000}, false, 1000}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        trial t;
        prepare_trial(&t, "sep 5", rows[i].contract, rows[i].options);
        assert_int_equal(mdu_verifier_plan(t.verifier)->exhaustive, rows[i].exhaustive);
        assert_int_equal(mdu_verifier_plan(t.verifier)->indices, rows[i].indices);
        assert_int_equal(mdu_verifier_run(t.verifier, &t.tally, rows[i].indices - 700, 9999),
                         MDU_OK);
        assert_int_equal(t.tally.inputs, 700);
        end_trial(&t);
    }
}

static void a_sample_has_mixed_lengths_and_follows_its_seed(void **state) {
    (void)state;
    static const char contract[] = "in a = BE(0, 8); expect a >> 20 != 5";
    mdu_verify_options options = {.seed = 1};
    uint64_t index = first_failure(contract, options);
    assert_int_equal(first_failure(contract, options), index);
    options.seed = 2;
    assert_int_not_equal(first_failure(contract, options), index);
}

typedef struct {
    size_t count;
    uint64_t seen[200];
} backgrounds;

static void note_background(void *context, uint64_t *outputs, const uint64_t *inputs) {
    backgrounds *b = context;
    size_t i = 0;
    (void)inputs;
    while (i < b->count && b->seen[i] != *outputs)
        i++;
    assert_in_range(i, 0, COUNT(b->seen) - 1);
    b->count += i == b->count;
    b->seen[i] = *outputs;
    *outputs = b->seen[i];
}

static void at_least_64_backgrounds_run(void **state) {
    (void)state;
    static const struct {
        const char *inputs;
        size_t backgrounds;
    } rows[] = {{"", 64},
                {"in a = D", 64},
                {"range a = 1..5000", 65},
                {"in a = R7", 64},
                {"range a = 1..102400", 100},
                {"range a = 1..102400; where a == 54321", 64}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        char contract[100];
        snprintf(contract, sizeof contract, "out b = R9:RA:BE(0x3000, 4); %s", rows[i].inputs);
        backgrounds b = {0};
        trial t;
        prepare_trial(
            &t, "sep 5", contract,
            (mdu_verify_options){.reference = note_background, .context = &b, .threads = 1});
        /* Without the search of unset state, which would show the reference more values. */
        mdu_outcome outcome;
        mdu_sightings *sightings;
        assert_int_equal(mdu_check_on_threads(t.verifier, &outcome, &sightings, 0,
                                              mdu_verifier_plan(t.verifier)->indices),
                         MDU_OK);
        mdu_sightings_free(sightings);
        assert_int_equal(b.count, rows[i].backgrounds);
        end_trial(&t);
    }
}

static void the_tally_is_exact(void **state) {
    (void)state;
    trial t;
    /* 4 cycles for each count, 256 of them for 0. */
    run_trial(&t, "stxd; stxd; again: smi 1; bnz again; inc 2; inc 2; phi 9; sep 5",
              "in a = D; where a % 5 != 1; expect a % 5 != 2",
              (mdu_verify_options){.keep_going = true});
    const mdu_tally *tally = &t.tally;
    assert_int_equal(tally->inputs, 205);
    assert_int_equal(tally->failures, 51);
    assert_int_equal(tally->calls, 154 * 64 + 51); /* an input that has failed is not repeated */
    assert_int_equal(tally->min_cycles, 12 + 4 * 2);
    assert_int_equal(tally->max_cycles, 12 + 4 * 256);
    assert_string_equal(replayed(&t, tally->min_at)->inputs->hex, "0x02");
    assert_string_equal(replayed(&t, tally->max_at)->inputs->hex, "0x00");
    uint64_t total = 0, bins[MDU_TALLY_BINS] = {0};
    for (unsigned a = 0; a < 256; a++) {
        unsigned cycles = 12 + 4 * (a ? a : 256), calls = a % 5 == 1 ? 0 : a % 5 == 2 ? 1 : 64;
        total += (uint64_t)calls * cycles;
        bins[cycles >> 7] += calls;
    }
    assert_int_equal(tally->total_cycles, total);
    assert_int_equal(tally->bin_shift, 7);
    assert_memory_equal(tally->bins, bins, sizeof bins);
    assert_int_equal(tally->stack_bytes, 2);
    assert_int_equal(tally->changed, 1U << 19 | 1ULL << MDU_CHANGED_D | 1ULL << MDU_CHANGED_DF);
    for (uint64_t index = 0, found = 0; found < MDU_TALLY_FAILURES; index++)
        if (replayed(&t, index)->outcome == MDU_CALL_EXPECT)
            assert_int_equal(tally->failed_at[found++], index);
    end_trial(&t);
}

static void the_stack_avoids_the_image_and_the_contract(void **state) {
    (void)state;
    trial t;
    run_trial(&t, "sep 5", "expect 1; writes BE(0x200, 0x7000) BE(0x7600, 0x8A00)",
              (mdu_verify_options){0});
    const mdu_verify_plan *plan = mdu_verifier_plan(t.verifier);
    assert_in_range(plan->stack, 0x7200 + 255, 0x75FF);
    assert_in_range(plan->caller, 0x7200, plan->stack - 256);
    assert_in_range(plan->helpers, 0x7200, plan->stack - 256);
    end_trial(&t);
}

/* The only room outside the contract's own stack is smaller, and as near to a pointer. */
static void the_caller_keeps_off_a_stack_that_the_contract_sets(void **state) {
    (void)state;
    trial t;
    run_trial(&t, "ldi 250; l: stxd; smi 1; bnz l; ldi 250; m: irx; smi 1; bnz m; sep 5",
              "set R2 = 0x70FF; set R9 = 0x9070; "
              "expect 1; writes BE(0, 0x7000) BE(0x7100, 0x1F00) BE(0x90E0, 0x6F20)",
              (mdu_verify_options){0});
    assert_int_equal(t.tally.failures, 0);
    assert_in_range(mdu_verifier_plan(t.verifier)->helpers, 0x9000, 0x90DF);
    end_trial(&t);
}

/*
 * Stored indices and shards rest on the order and the backgrounds. If those must change, raise
 * MDU_ORDER_CHANGES, which changes every fingerprint, and add a row. Never change a row.
 */
static void another_order_has_another_fingerprint(void **state) {
    (void)state;
    static const struct {
        uint64_t order, fingerprint;
    } rows[MDU_ORDER_CHANGES + 1] = {{0xFF9ECADF355E074CU, 0x4C5B5FF4F0293999U}};
    static const char *const inputs[] = {
        "in a = R7; in b = R8", "range a = -7..1000; in b = D",
        "in a = R7:R8; in b = BE(0x2000, 9); range c = -5..1 << 40"};
    uint64_t order = 0, fingerprint = 0;
    for (size_t i = 0; i < COUNT(inputs); i++) {
        char contract[200];
        snprintf(contract, sizeof contract, "%s; out r = R9:DF:Q:M(0x3000); expect 1", inputs[i]);
        trial t;
        prepare_trial(&t, "sep 5", contract, (mdu_verify_options){.seed = i});
        const mdu_verify_plan *plan = mdu_verifier_plan(t.verifier);
        for (uint64_t index = 0; index < plan->indices; index += 1 + index / 50) {
            const mdu_call *call = replayed(&t, index);
            for (size_t n = 0; n <= call->input_count; n++)
                for (const char *c = (n ? &call->inputs[n - 1] : call->outputs)->hex; *c; c++)
                    order = order * 1000003 + (uint8_t)*c;
        }
        fingerprint = fingerprint * 1000003 + plan->fingerprint;
        end_trial(&t);
    }
    assert_int_equal(order, rows[MDU_ORDER_CHANGES].order);
    assert_int_equal(fingerprint, rows[MDU_ORDER_CHANGES].fingerprint);
}

static void variables_outside_the_image_are_left_alone(void **state) {
    (void)state;
    char code[200];
    for (unsigned page = 0x02; page <= 0xFF; page++) {
        /* Only the pages where RAM commonly begins or ends are safe without a name. */
        bool is_round = (page + 1) % 0x20 < 2;
        snprintf(code, sizeof code,
                 "load r8, %u; l: str r8; inc r8; glo r8; bnz l; sep 5; v equ %u", page << 8,
                 is_round ? 0 : page << 8);
        trial t;
        prepare_trial(&t, code, "expect 1", (mdu_verify_options){0});
        assert_int_equal(replayed(&t, 0)->outcome, MDU_CALL_PASSED);
        end_trial(&t);
    }
}

static void double_it(void *context, uint64_t *outputs, const uint64_t *inputs) {
    (void)context;
    outputs[1] = (int64_t)inputs[0] == -77 ? 0 : 2 * inputs[0];
}

static void a_reference_function_judges_the_outputs(void **state) {
    (void)state;
    mdu_verify_options options = {.reference = double_it, .keep_going = true, .threads = 3};
    trial t;
    run_trial(&t, "shl; sep 5", "in a = D; range a = -128..127; out free = R9; out b = D", options);
    assert_int_equal(t.tally.failures, 1);
    const mdu_call *call = replayed(&t, t.tally.failed_at[0]);
    assert_string_equal(call->inputs->decimal, "-77");
    assert_string_equal(call->got->hex, "0x66");
    assert_string_equal(call->expected->hex, "0x00");
    end_trial(&t);
    run_trial(&t, "sep 5", "in a = BE(0, 9); out b = D", options);
    assert_non_null(strstr(t.said, "more than 64 bits"));
    end_trial(&t);
}

static bool give_up(void *context, uint64_t done, uint64_t total) {
    (void)context;
    return done > total;
}

static void progress_can_end_a_run(void **state) {
    (void)state;
    trial t;
    prepare_trial(&t, "sep 5", "range a = 1..1 << 50; expect 1",
                  (mdu_verify_options){.exhaustive = true, .progress = give_up, .threads = 3});
    assert_int_equal(mdu_verifier_run(t.verifier, &t.tally, 0, UINT64_MAX), MDU_OK);
    assert_true(t.tally.interrupted);
    end_trial(&t);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_exhaustive_run_meets_each_input_equally_often),
        cmocka_unit_test(corners_come_first),
        cmocka_unit_test(more_than_2_to_the_32_are_sampled),
        cmocka_unit_test(a_sample_has_mixed_lengths_and_follows_its_seed),
        cmocka_unit_test(at_least_64_backgrounds_run),
        cmocka_unit_test(the_tally_is_exact),
        cmocka_unit_test(the_stack_avoids_the_image_and_the_contract),
        cmocka_unit_test(the_caller_keeps_off_a_stack_that_the_contract_sets),
        cmocka_unit_test(another_order_has_another_fingerprint),
        cmocka_unit_test(variables_outside_the_image_are_left_alone),
        cmocka_unit_test(a_reference_function_judges_the_outputs),
        cmocka_unit_test(progress_can_end_a_run)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
