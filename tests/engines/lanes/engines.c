/* The lane engine against the scalar one. LANES_TRIALS in the environment asks for more trials. */
#include "tests/engines/lanes/expression.h"
#include "tests/engines/lanes/program.h"
#include "tests/support/tier.h"
#include "verify/engines/lanes/lanes.h"
#include "verify/run/verifier.h"

#include <stdlib.h>

static unsigned trials(void) {
    const char *asked = getenv("LANES_TRIALS");
    return asked ? (unsigned)strtoul(asked, NULL, 10) : 250;
}

static void describe_call(program *p, text *contract) {
    static const char *const inputs[] = {
        "in a = R7\nin b = R8\n",
        "in a = R7.0:R8.0:DF\nin b = R8.1:R7.1\nrange b = -3000..20000\n",
        "in a = R7:R8\nin b = R9:RA\n",
        "in a = R7:R8:R9\nin b = Q:D\nset M(0x2003) = b >> 1\n",
        "in a = LE(R2 + 1, 1):R8.0\nin b = R7\nwhere a % 3 != 1 || b & 1\n",
        "in a = R7:R8\nin b = R9:RA\nset R2 = 0x5000 + b % 300\nset M(R2 + 1) = 7\n",
        "in a = R7:R8\nin b = BE(0x2000 + a % 7, 2):R9:IE\nset M(0x2002 + (a >> 8 & 3)) = 1\n",
        "in a = R7:R8:R9\nin b = RA\nset R2 = 0x2004 + b % 3\n"};
    static const char *const extras[] = {"",
                                         "keeps RA\n",
                                         "writes BE(0x2000, 6) BE(0x100, 0x800)\n",
                                         "expect r % 61 != 7\n",
                                         "out f = M(RC)\n",
                                         "keeps M(0x2000 + b % 16) R0 Q\n",
                                         "writes BE(0x2000 + a % 2, 8) BE(0x100, 0x800)\n",
                                         "out f = LE(0x1FFF + a % 9, 2)\n"};
    say(contract, "%sset RB = %u\nset RC = %u\nlimit %u\n%s", PICK(&p->random, inputs), TABLE,
        BUFFER, roll(p, 8) ? 3000 : 20 + roll(p, 200), PICK(&p->random, extras));
    say(contract, "out r = R7:R8:R9:RA\nout s = D:DF:Q:X:RB:RC:RF\nout m = BE(0x2000, 8)\n");
}

static void random_programs_give_the_same_report_on_both_engines(void **state) {
    (void)state;
    uint64_t calls = 0, failures = 0;
    uint32_t kinds = 0;
    for (uint64_t seed = 0; seed < trials(); seed++) {
        static program p;
        memset(&p, 0, sizeof p);
        p.random = seed;
        text contract = {0};
        mdu_image *image = random_program(&p, &contract);
        describe_call(&p, &contract);
        if (p.has_calls && seed % 2)
            say(&contract, "call elfos\n");
        mdu_verify_options options = {.board = p.board,
                                      .keep_going = roll(&p, 5),
                                      .samples = roll(&p, 2) << 20,
                                      .seed = seed,
                                      .reference = observe};
        outcome result = agree(image, &contract, options, next_random(&p.random) >> roll(&p, 64),
                               p.is_wild ? 100 : 600);
        assert_int_equal(result.status, MDU_OK);
        calls += result.tally.calls;
        failures += result.tally.failures;
        kinds |= result.kinds;
        mdu_image_free(image);
    }
    assert_true(calls > 200 * (uint64_t)trials());
    assert_true(failures > 20 * (uint64_t)trials());
    if (trials() >= 250)
        assert_int_equal(kinds, (1U << MDU_SITE_KINDS) - 1 - (1U << MDU_SITE_OTHER));
}

/* The other program is the same one, mostly with one bit of its code changed. */
static void the_engines_agree_against_another_program(void **state) {
    (void)state;
    uint64_t differing = 0;
    uint32_t kinds = 0;
    for (uint64_t seed = 0; seed < trials() / 4; seed++) {
        static program p;
        mdu_image *images[2];
        text contract;
        for (unsigned i = 0; i < 2; i++) {
            memset(&p, 0, sizeof p);
            p.random = seed;
            contract.length = 0;
            images[i] = random_program(&p, &contract);
        }
        describe_call(&p, &contract);
        say(&contract, "measure low = r %% 1000 + cycles / 4.0\n");
        unsigned at = ENTRY + roll(&p, p.end - ENTRY);
        images[1]->bytes[at] ^= images[1]->origin[at] ? (uint8_t)(1 << roll(&p, 12)) : 0;
        mdu_verify_options options = {
            .board = p.board, .keep_going = true, .samples = 1 << 20, .seed = seed};
        outcome result =
            agree_against(images[0], images[1], &contract, options, next_random(&p.random), 100);
        assert_int_equal(result.status, MDU_OK);
        differing += result.findings.broken[MDU_CAUSE_DIFFERS];
        kinds |= result.kinds;
        mdu_image_free(images[0]);
        mdu_image_free(images[1]);
    }
    assert_true((differing && kinds >> MDU_SITE_OTHER & 1) || trials() < 250);
}

/* Every failure that the closer checks find must recur from its text alone. */
static void the_closer_checks_hold_on_random_programs(void **state) {
    (void)state;
    unsigned failures = 0, warnings = 0;
    for (uint64_t seed = 0; seed < trials() / 4; seed += sweep_step()) {
        static program p;
        memset(&p, 0, sizeof p);
        p.random = seed;
        text contract = {0};
        mdu_image *image = random_program(&p, &contract);
        say(&contract,
            "in a = R7:R8:R9:RA.1\nset RB = %u\nset RC = %u\nlimit 3000\nout r = R7\nexpect r != "
            "0x1234\n",
            TABLE, BUFFER);
        mdu_contracts *contracts;
        mdu_verifier *verifier;
        mdu_tally tally;
        const mdu_call *call;
        uint64_t index;
        mdu_verify_options options = {.board = p.board, .samples = 2, .seed = seed};
        assert_int_equal(
            mdu_contracts_from_memory(&contracts, image, contract.chars, contract.length, NULL), 0);
        assert_int_equal(mdu_verifier_new(&verifier, contracts, 0, &options, NULL), 0);
        assert_int_equal(mdu_verifier_run(verifier, &tally, 0, UINT64_MAX), 0);
        warnings += mdu_verifier_warning(verifier, 0) != NULL;
        if (tally.failures) {
            failures++;
            assert_int_equal(mdu_verifier_replay(verifier, &call, tally.failed_at[0], NULL), 0);
            assert_int_equal(mdu_verifier_give(verifier, &index, call->given, NULL), 0);
            assert_int_equal(mdu_verifier_run_one(verifier, &tally, index), 0);
            assert_int_equal(tally.failures, 1);
        }
        mdu_verifier_free(verifier);
        mdu_contracts_free(contracts);
        mdu_image_free(image);
    }
    assert_true((failures && warnings) || sweep_step() > 1);
}

static void random_expressions_have_the_same_values_in_columns(void **state) {
    (void)state;
    static const char *const ranges[] = {
        "0..255",        "-128..127",       "0..65535",
        "-32768..32767", "0..0xFFFFFFFF",   "-0x80000000..0x7FFFFFFF",
        "1..1000",       "-5..0xFFFFFFFFF", "7..7"};
    static const char *const places[] = {"R7.0", "R7", "R7:R9", "R7:R9:RA:RB"};
    mdu_image *image = mdu_image_new();
    assert_int_equal(mdu_image_put(image, 0, (const uint8_t[]){0xD5}, 1), MDU_OK);
    unsigned errors = 0;
    for (uint64_t seed = 0; seed < trials(); seed++) {
        uint64_t random = seed;
        text contract = {0};
        say(&contract, "entry 0\nin a = %s\nrange b = %s\nrange c = %s\nout r = RC:RD:RE:RF\n",
            PICK(&random, places), PICK(&random, ranges), PICK(&random, ranges));
        unsigned use = below(&random, 4);
        say(&contract, use == 0 ? "expect (" : use == 1 ? "set RE:RF = (" : "set RC:RD:RE:RF = (");
        random_expression(&random, &contract, 1 + below(&random, 3));
        say(&contract, use == 0 ? ") %% 5 != 1\n" : use == 1 ? ")\n" : ") %% 0x7FFFFFFFFFFFFFFF\n");
        if (use == 3) {
            contract.length -= strlen(" % 0x7FFFFFFFFFFFFFFF\n");
            say(&contract, "\n");
        }
        mdu_verify_options options = {
            .keep_going = true, .samples = 1 << 20, .seed = seed, .reference = observe};
        errors += agree(image, &contract, options, below(&random, 12000), 700).status != MDU_OK;
    }
    assert_in_range(errors, 1, trials() / 3);
    mdu_image_free(image);
}

/* What random programs seldom do. */
static void rare_meetings_of_lanes_give_the_same_report(void **state) {
    (void)state;
    static const struct {
        const char *source, *lines;
        mdu_status status;
        uint64_t failures;
    } cases[] = {
        /* Half come home without the return helper, so all of their cycles count. */
        {" glo r7\n shr\n bdf own\n sep r5\nown: ldi 0\n phi r8\n ldi low(back)\n plo r8\n sep r8\n"
         "back: ghi r6\n phi r3\n glo r6\n plo r3\n inc r2\n inc r2\n sep r3\n",
         "out link = R6\n", MDU_OK, 0},
        /* Half have waited long enough for the chips when the ways join. */
        {" glo r7\n shr\n sex r3\n out 7\n db 0xEC\n out 4\n db 1\n out 4\n db 1\n out 7\n db "
         "0xE1\n"
         " sex r2\n bdf join\n nop\njoin: inp 6\n sep r5\n",
         "", MDU_OK, 512},
        /* The ways meet with different sequence counters: half read Z's second byte. */
        {" glo r7\n shr\n sex r3\n out 7\n db 0x60\n out 5\n db 1\n out 5\n db 2\n out 7\n db "
         "0x60\n"
         " sex r2\n bdf join\n inp 5\njoin: inp 5\n sep r5\n",
         "out z = D\nexpect z == 2 - (a & 1)\n", MDU_OK, 0},
        /* They meet with different bytes unset: half have not loaded X when they multiply. */
        {" glo r7\n shr\n sex r3\n out 7\n db 0x6C\n bdf join\n out 4\n db 1\n out 4\n db 1\n"
         " out 7\n db 0x6C\njoin: out 7\n db 0x61\n sep r5\n",
         "", MDU_OK, 512},
        /* The ways differ by more cycles than 16 bits hold. */
        {" glo r7\n ani 0x70\n phi r8\n ldi 0\n plo r8\n inc r8\n"
         "loop: dec r8\n ghi r8\n bnz loop\n sep r5\n",
         "limit 150000\n", MDU_OK, 16},
        /* An operand without a value matters only in the lanes that need it. */
        {" sep r5\n", "expect a & 1 ? 1 : 8 / (~a & 1)\nexpect !(a & 1) || 8 / (a & 1)\n", MDU_OK,
         0},
        {" sep r5\n", "expect a & 1 ? 1 : 8 / (a & 1) | 1\n", MDU_ERR_ARGUMENT, 0},
        {" sep r5\n", "expect a & 1 ? 8 / (~a & 1) | 1 : 1\n", MDU_ERR_ARGUMENT, 0},
        {" sep r5\n", "expect a & 1 || 8 / (a & 1) | 1\n", MDU_ERR_ARGUMENT, 0},
        {" sep r5\n", "expect (a & 1 && 8 / (~a & 1)) | 1\n", MDU_ERR_ARGUMENT, 0}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        mdu_image *image = mdu_image_new();
        assert_int_equal(mdu_image_load_memory(image, cases[i].source, strlen(cases[i].source),
                                               "case", NULL, NULL),
                         MDU_OK);
        text contract = {0};
        say(&contract, "entry 0\nin a = R7\nin b = R9\nexpect 1\n%s", cases[i].lines);
        mdu_verify_options options = {.board.units = 2, .keep_going = true};
        outcome result = agree(image, &contract, options, 77 * MDU_BLOCK,
                               strstr(cases[i].lines, "limit") ? 128 : MDU_BLOCK);
        assert_int_equal(result.status, cases[i].status);
        assert_int_equal(result.tally.failures, cases[i].failures);
        mdu_image_free(image);
    }
}

/* Shapes that are easily left to the scalar engine, or noticed wrongly and followed there. */
static void the_lanes_keep_addresses_and_wide_values_to_themselves(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {" ldi 0x20\n phi r7\n glo r8\n str r7\n sep r5\n",
         "in a = R7.0\nin b = R8\nout s = M(0x2000 + a)\nexpect s == b & 255\nwrites\n"},
        {" sex r8\n ldn r7\n add\n str r7\n sep r5\n",
         "in p = R7\nrange p = 0x2000..0x21FF\nset R8 = 0x2300\nin a = M(p)\nin b = M(R8)\n"
         "out s = M(R7)\nexpect s == (a + b) & 255\nkeeps M(p + 1)\n"},
        {" glo r7\n stxd\n shr\n bdf l\n stxd\n irx\nl: irx\n ldx\n sep r5\n",
         "range sp = 0..999\nin a = R7\nset R2 = 0x7000 + sp\nout s = D\nexpect s == a & "
         "255\nwrites\n"},
        {" ldi 0\n sep r5\n", "in a = R7:R8:R9:RA\nin b = RB:RC\nout e = D\nout m = RB:RC\n"
                              "expect m == b << e && abs(a - m * b) >= 0\n"},
        /* The ways meet before one of them returns with an output that nobody needs. */
        {" glo r7\n shr\n bdf l\n plo r8\nl: nop\n sep r5\n",
         "in a = R7\nin b = R9\nout s = R8.0\nexpect a & 1 || s == (a & 255) / 2\n"},
        /* A divide overflows, and a second one gives the result. */
        {" sex r3\n out 7\n db 0x7C\n sex r2\n glo r7\n ani 1\n str r2\n out 4\n dec r2\n sex r3\n"
         " out 7\n db 0x72\n out 7\n db 0x7C\n out 4\n db 1\n out 7\n db 0x72\n sex r2\n inp 5\n "
         "sep r5\n",
         "in a = R7\nin b = R9\nout s = D\nexpect s == 0\n"}};
    static mdu_watch watch = {.ignored = 1U << MDU_SITE_EXIT};
    _Alignas(64) uint8_t all[MDU_BLOCK];
    memset(all, 0xFF, sizeof all);
    for (size_t i = 0; i < COUNT(cases); i++) {
        mdu_image *image = mdu_image_new();
        text contract = {0};
        mdu_contracts *contracts;
        mdu_verifier *verifier;
        mdu_verify_options options = {.board.units = 1};
        say(&contract, "entry 0\n%s", cases[i][1]);
        assert_int_equal(
            mdu_image_load_memory(image, cases[i][0], strlen(cases[i][0]), "case", NULL, NULL), 0);
        assert_int_equal(agree(image, &contract, options, 30000, 2000).tally.inputs, 2000);
        assert_int_equal(
            mdu_contracts_from_memory(&contracts, image, contract.chars, contract.length, NULL), 0);
        assert_int_equal(mdu_verifier_new(&verifier, contracts, 0, &options, NULL), 0);
        void *lanes = mdu_lane_engine.create(&verifier->task, &watch, (mdu_poll){0});
        mdu_batch_result result;
        mdu_tally tally = {0};
        for (uint64_t block = 100; block < 103; block++) /* it may have to learn */
            assert_true(mdu_lane_engine.run(
                lanes, &result, &(mdu_batch){.block = block, .wanted = all, .tally = &tally}));
        assert_int_equal(result.decided, MDU_BLOCK);
        assert_null(result.failed);
        assert_int_equal(result.notice_count, 0);
        mdu_lane_engine.destroy(lanes);
        mdu_verifier_free(verifier);
        mdu_contracts_free(contracts);
        mdu_image_free(image);
    }
}

static bool has_used_unset_state(const mdu_tracker *tracker) {
    for (unsigned i = 0; i < tracker->visit_count; i++)
        if (mdu_kind_of(tracker->visits[i].site) < MDU_UNSET_SITES)
            return true;
    return false;
}

/* The rules for marks are common to both engines, so they are held to the core here. */
static void a_call_that_uses_no_unset_bit_is_the_same_on_any_background(void **state) {
    (void)state;
    static const char *const outs[] = {"R7", "R8",   "R9",   "RA",       "D",
                                       "DF", "R9.0", "RA.1", "M(0x2001)"};
    unsigned clean = 0, differing = 0;
    for (uint64_t seed = 0; seed < 4 * (uint64_t)trials(); seed++) {
        static program p;
        memset(&p, 0, sizeof p);
        p.random = seed;
        text contract = {0};
        mdu_image *image = random_program(&p, &contract);
        say(&contract,
            "in a = R7:R8:%s\nset RB = %u\nset RC = %u\nlimit 3000\nout r = %s\nexpect r >= 0\n",
            roll(&p, 2) ? "R9:RA.0:Q" : "R9.1:RA:DF", TABLE, BUFFER, PICK(&p.random, outs));
        mdu_contracts *contracts;
        mdu_verifier *verifier;
        assert_int_equal(
            mdu_contracts_from_memory(&contracts, image, contract.chars, contract.length, NULL), 0);
        assert_int_equal(mdu_verifier_new(&verifier, contracts, 0,
                                          &(mdu_verify_options){.board = p.board}, NULL),
                         0);
        mdu_scalar *scalar = mdu_scalar_new(&verifier->task, (mdu_poll){0});
        for (uint64_t index = 9000; index < 9008; index++) {
            mdu_scalar_call(scalar, index, 0, (mdu_call_options){.tracked = true});
            bool is_clean = !has_used_unset_state(&scalar->tracker), differs = false;
            uint64_t r = mdu_wide_low(scalar->values[1]), cycles = scalar->result.cycles;
            if (!mdu_scalar_passed(scalar) ||
                p.board.grouped) /* the group's latch is not followed */
                continue;
            for (unsigned round = 1; round < 12; round++) {
                mdu_scalar_call(scalar, index, round, (mdu_call_options){0});
                differs |= mdu_wide_low(scalar->values[1]) != r || scalar->result.cycles != cycles;
            }
            if (is_clean && differs)
                fail_msg("seed %d, index %d", (int)seed, (int)index);
            clean += is_clean;
            differing += differs;
        }
        mdu_scalar_free(scalar);
        mdu_verifier_free(verifier);
        mdu_contracts_free(contracts);
        mdu_image_free(image);
    }
    assert_true(clean > 2 * trials() && differing > 2 * trials());
}

/* The engines would agree just as well if the lanes left everything to the scalar engine. */
static void the_lanes_decide_tame_programs_by_themselves(void **state) {
    (void)state;
    static const mdu_watch watch;
    uint64_t decided = 0, blocks = 0;
    for (uint64_t seed = 0; seed < 100; seed++) {
        static program p;
        memset(&p, 0, sizeof p);
        p.random = seed;
        text contract = {0};
        mdu_image *image = random_program(&p, &contract);
        say(&contract, "in a = R7\nin b = R8\nset RB = %u\nset RC = %u\nlimit 3000\nexpect 1\n",
            TABLE, BUFFER);
        mdu_contracts *contracts;
        mdu_verifier *verifier;

        mdu_verify_options options = {.board = p.board, .samples = 1 << 20};
        assert_int_equal(
            mdu_contracts_from_memory(&contracts, image, contract.chars, contract.length, NULL), 0);
        assert_int_equal(mdu_verifier_new(&verifier, contracts, 0, &options, NULL), 0);
        void *lanes = mdu_lane_engine.create(&verifier->task, &watch, (mdu_poll){0});
        mdu_batch_result result;
        mdu_tally tally = {0};
        _Alignas(64) uint8_t all[MDU_BLOCK];
        memset(all, 0xFF, sizeof all);
        assert_true(mdu_lane_engine.run(
            lanes, &result, &(mdu_batch){.block = 100, .wanted = all, .tally = &tally}));
        decided += p.is_wild ? 0 : result.decided;
        blocks += !p.is_wild;
        mdu_lane_engine.destroy(lanes);
        mdu_verifier_free(verifier);
        mdu_contracts_free(contracts);
        mdu_image_free(image);
    }
    assert_true(decided > blocks * MDU_BLOCK * 97 / 100);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_programs_give_the_same_report_on_both_engines),
        cmocka_unit_test(the_engines_agree_against_another_program),
        cmocka_unit_test(the_closer_checks_hold_on_random_programs),
        cmocka_unit_test(random_expressions_have_the_same_values_in_columns),
        cmocka_unit_test(rare_meetings_of_lanes_give_the_same_report),
        cmocka_unit_test(the_lanes_keep_addresses_and_wide_values_to_themselves),
        cmocka_unit_test(a_call_that_uses_no_unset_bit_is_the_same_on_any_background),
        cmocka_unit_test(the_lanes_decide_tame_programs_by_themselves),
    };
    use_tier(argc, argv);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
