/* The formulas of reals, of text and of inverse forms, against the evaluator and against MPFR. */
#include "tests/engines/lanes/both.h"
#include "verify/engines/proof/execute/texts.h"
#include "verify/run/verifier.h"

#ifdef WITH_MPFR
#include <mpfr.h>
#endif

enum {
    OUTPUT_BITS = 4
};

static mdu_workspace work = {.deadline_ns = UINT64_MAX};
static mdu_prover p;
static mdu_formula formula;
static mdu_expr expr;
static mdu_image *image;
static mdu_contracts *contracts;
static mdu_verifier *verifier;
static unsigned lowerings;
static unsigned long scale = 1; /* of the number of random expressions */

static const char *const roundings[] = {"nearest", "zero", "floor", "ceil"};

static const mdu_clause *last_line(void) {
    const mdu_clause *first = verifier->task.contract->expects;
    return first->next ? first->next : first;
}

/* The outputs are free, but for the last, which no value reads. */
static bool lower(bool is_late) {
    if (setjmp(work.escape))
        return false;
    mdu_work_drop_all(&work);
    p = (mdu_prover){.task = &verifier->task, .work = &work};
    mdu_circuit_init(&p.circuit, &work);
    p.paths.circuit = &p.circuit;
    p.patterns = (mdu_patterns){.circuit = &p.circuit, .lanes = MDU_PATTERNS};
    mdu_choose_unknowns(&p);
    const mdu_contract *contract = p.task->contract;
    mdu_question question = {.care = MDU_TRUE};
    for (unsigned n = contract->input_count; n < mdu_cycles_variable(contract); n++) {
        mdu_bit bits[MDU_MAX_PLACE_BITS];
        unsigned width = n + 1 < mdu_cycles_variable(contract) ? OUTPUT_BITS : 0;
        mdu_new_inputs(&p.circuit, bits, width, 0);
        p.variables[n] = mdu_word_of(bits, width, false);
    }
    if (contract->expects->next) { /* an earlier line says what the routine is to give */
        const mdu_clause *given = contract->expects;
        question.care = mdu_formula_of(&p, given, &given->expr, NULL, NULL).word.bit[0];
        assert_int_equal(mdu_patterns_focus(&p.patterns, question.care, MDU_NO_LIMIT), MDU_FOUND);
    }
    p.forms.is_late = is_late;
    p.forms.further_bits = lowerings++ % (MDU_FURTHER_BITS + 1);
    formula =
        mdu_formula_of(&p, last_line(), &expr, NULL, contract->expects->next ? &question : NULL);
    mdu_patterns_focus(&p.patterns, MDU_TRUE, 0);
    return true;
}

/* Of `value`, which is an integer or text. False if the reader refuses it. */
static bool begin(const char *inputs, const char *value, bool is_text) {
    text contract = {0};
    say(&contract, "entry 0x100;%s;out d = D;expect (%s) == %s", inputs, value,
        is_text ? "hex(d, 2)" : "d");
    for (char *at = contract.chars; (at = strchr(at, ';'));)
        *at = '\n';
    image = mdu_image_new();
    verifier = NULL;
    assert_int_equal(mdu_image_put(image, 0x100, (const uint8_t[]){0xD5}, 1), MDU_OK);
    if (mdu_contracts_from_memory(&contracts, image, contract.chars, contract.length, NULL))
        return false;
    assert_int_equal(mdu_verifier_new_for_one(&verifier, contracts, 0, NULL, NULL), MDU_OK);
    expr = mdu_expr_operand(&last_line()->expr, 0);
    return true;
}

static void end(void) {
    mdu_verifier_free(verifier);
    mdu_contracts_free(contracts);
    mdu_image_free(image);
}

static bool has_text(const mdu_string *wanted, int lane) {
    for (unsigned i = 0; i <= formula.text->most || i <= wanted->length; i++) {
        mdu_word byte = mdu_word_of(formula.text->byte[i].bit, 8, false);
        if (mdu_patterns_value(&p.patterns, formula.text->has[i], lane) != (i < wanted->length) ||
            mdu_patterns_word(&p.patterns, &byte, lane).limb[0] !=
                (i < wanted->length ? (uint8_t)wanted->chars[i] : 0U))
            return false;
    }
    return true;
}

static void compare_the_lanes(void) {
    const mdu_contract *contract = p.task->contract;
    assert_int_equal(mdu_patterns_count(&p.patterns, mdu_not(p.circuit.axioms)), 0);
    for (int lane = 0; lane < MDU_PATTERNS; lane++) {
        mdu_wide inputs[5] = {{{0}}};
        mdu_typed value;
        for (unsigned n = 0; n < mdu_cycles_variable(contract); n++)
            inputs[n] = mdu_patterns_word(&p.patterns, &p.variables[n], lane);
        const char *fault = mdu_mixed_value(&value, &expr, (mdu_scope){inputs, NULL}, 0);
        mdu_wide got = mdu_patterns_word(&p.patterns, &formula.word, lane);
        if (mdu_patterns_value(&p.patterns, formula.fault, lane) != (fault != NULL) ||
            (!fault &&
             (mdu_expr_last(&expr)->type == MDU_TEXT ? !has_text(&value.text, lane)
                                                     : mdu_wide_compare(got, value.integer) != 0)))
            fail_msg("%s\n%s, %s\nfor %llX, %llX, %llX: %llX, not %llX", last_line()->line->text,
                     contract->variables[0].line->text, contract->variables[1].line->text,
                     (unsigned long long)mdu_wide_low(inputs[0]),
                     (unsigned long long)mdu_wide_low(inputs[1]),
                     (unsigned long long)mdu_wide_low(inputs[2]),
                     (unsigned long long)mdu_wide_low(got),
                     (unsigned long long)mdu_wide_low(value.integer));
    }
}

static void compare_every_input(void) {
    mdu_bit bits[32];
    unsigned count = 0;
    for (unsigned n = 0; n < mdu_cycles_variable(p.task->contract); n++)
        for (unsigned i = 0; i < mdu_word_length(&p.variables[n]); i++)
            bits[count++] = p.variables[n].bit[i];
    unsigned step = count > 16 && scale == 1 ? 7 : 1; /* the quick run has a part of the largest */
    for (unsigned first = 0; first < 1U << count; first += step * MDU_PATTERNS) {
        for (unsigned i = 0; i < count; i++) {
            mdu_lanes_set *set = &p.patterns.values[mdu_gate_of(bits[i])];
            *set = (mdu_lanes_set){{0}};
            for (unsigned lane = 0; lane < MDU_PATTERNS; lane++)
                set->word[lane / 64] |= (uint64_t)((first + lane) >> i & 1) << lane % 64;
        }
        p.patterns.ready = 0;
        compare_the_lanes();
    }
}

static void check_whole(const char *inputs, const char *value) {
    if (!begin(inputs, value, false))
        fail_msg("%s is refused", value);
    for (unsigned late = 0; late < 1U + (late && p.forms.is_asked); late++) {
        if (!lower(late))
            fail_msg("%s", work.obstacle);
        compare_every_input();
    }
    end();
}

static void each_operation_is_right_on_every_input_of_small_formats(void **unused) {
    (void)unused;
    static const char *const operations[] = {"a + b", "a - b", "a * b", "a / b", "sqrt(a)", "a"};
    static const char *const tests[] = {"(%s) < b",  "(%s) >= a", "(%s) == b",  "same(%s, a)",
                                        "isnan(%s)", "isinf(%s)", "(%s) > 0.1", "isnormal(%s)"};
    static const char *const operands[] = {"in a = R7.0 as float(3, 4);in b = R8.0 as float(3, 4)",
                                           "in a = R7.0 as float(5, 2);in b = X as float(2, 1)",
                                           "in a = X:DF:Q as float(2, 3);in b = R8.0 as fixed(3)"};
    static const char *const formats[] = {"3, 4", "2, 1", "4, 9"};
    unsigned number = 0;
    for (size_t i = 0; i < COUNT(operands) * COUNT(operations); i++) {
        const char *inputs = operands[i % COUNT(operands)];
        const char *operation = operations[i / COUNT(operands)];
        for (size_t k = 0; k < 4 * COUNT(formats) + COUNT(tests); k++) {
            text value = {0};
            if (k < 4 * COUNT(formats))
                say(&value, "bits(float(%s, %s, %s))", operation, formats[k / 4], roundings[k % 4]);
            else
                say(&value, "%.*s%s%s", (int)strcspn(tests[k - 4 * COUNT(formats)], "%"),
                    tests[k - 4 * COUNT(formats)], operation,
                    strchr(tests[k - 4 * COUNT(formats)], '%') + 2);
            if (scale > 1 || number++ % (7 * sweep_step()) == 0)
                check_whole(inputs, value.chars);
        }
    }
}

/* Each is said a second way where the outputs are as given, and must keep its value elsewhere too.
 */
static void inverse_forms_keep_their_values(void **unused) {
    (void)unused;
    static const char *const forms[][2] = {
        {"x == isqrt(a)",
         "x * x + (x + 1) * (x + 1) * 3 + (x - 1) * (x - 1) * 5 + (x + 2) * (x + 2) - a"},
        {"x == a / 11", "x * 11 + (x + 1) * 11 * 3 - a"},
        {"x == a % 10 && y == a / 10 % 10 && z == a / 100", "x + 10 * y + 100 * z == a"},
        {"x == a % 10 && y == a / 10 % 10 && z == a / 100", "a - 3 == (z * 10 + y) * 10 + x"},
        {"x == a % 10", "x + 100 * y + 1000 * z == a"},
        {"x == a % 10", "10 * x + 100 * y + 1000 * z == a"},
        {"x == a % 10", "isbcd(x | y << 4) && bcd(x | y << 4) + 100 * z == a"},
        {"x == a / 10 % 10",
         "a / 100 + 10 * (a % 10) + (a - 70) / 10 % 10 + (a * 10 + 7) / 1000 % 10 * x"}};
    for (size_t i = 0; i < COUNT(forms); i += sweep_step()) {
        text lines = {0};
        say(&lines, "in a = R7.0;range a = 0..127;out x = R8.0;out y = R8.1;%sexpect %s",
            strchr(forms[i][1], 'z') ? "out z = R9.0;" : "", forms[i][0]);
        check_whole(lines.chars, forms[i][1]);
    }
}

static void random_real(uint64_t *random, text *t, unsigned depth, bool of_floats) {
    static const char *const leaves[] = {"a",    "b", "c",   "a",   "b",       "0.5",  "-3",
                                         "-0.0", "0", "0.1", "1e9", "1 / 0.0", "65536"};
    static const char *const unary[] = {"-", "abs", "floor", "ceil", "trunc"};
    static const char *const binary[] = {"+", "-", "*", "/", "*", "+"};
    static const char *const formats[] = {"8, 23", "3, 2", "5, 10", "11, 50"};
    unsigned kind = depth ? below(random, 8) : 0;
    if (!kind) {
        say(t, "(%s)", PICK(random, leaves));
        return;
    }
    bool rounds = kind > 3 && (of_floats || !below(random, 6)),
         is_root = rounds && !below(random, 6);
    say(t, "%s%s(", rounds ? "float(" : "",
        is_root            ? "sqrt"
        : kind == 1        ? PICK(random, unary)
        : kind != 2        ? ""
        : below(random, 2) ? "min"
                           : "max");
    say(t, "%s", kind == 3 ? "a < b ? " : "");
    random_real(random, t, depth - 1, of_floats);
    if (kind > 1 && !is_root) {
        say(t, " %s ", kind == 2 ? "," : kind == 3 ? ":" : PICK(random, binary));
        random_real(random, t, depth - 1, of_floats);
    }
    say(t, ")");
    if (rounds)
        say(t, ", %s, %s)", PICK(random, formats), PICK(random, roundings));
}

static void random_expressions_of_reals_have_their_values(void **unused) {
    (void)unused;
    static const char *const operands[] = {
        "in a = RA:R7 as float32;in b = RB:R8 as float32;in c = R9 as signed",
        "in a = R7 as float(5, 10);in b = R8 as fixed(8);in c = RF:RE:RD:RC",
        "in a = RC:RB:RA:R7.0:X:DF:Q as float(11, 50);in b = R8.0 as float(4, 3);in c = R9.0",
        "in a = RA:R7 as fixed(16);in b = RB:R8 as fixed(16);in c = RF:RE:RD:RC as signed",
        "in a = R7 as ufixed(12);in b = R8.0 as fixed(7);in c = R9.0 as signed"};
    static const char *const frames[][3] = {{"bits(float(", ", 11, 50, zero))"},
                                            {"bits(float32(", "))"},
                                            {"floor(", ") | 0"},
                                            {"bitlen(trunc(", "))"},
                                            {"ulps(b, ", ") <= 1.5"},
                                            {"", " <= ", ""},
                                            {"same(", ", ", ")"},
                                            {"", " != ", ""}};
    unsigned long lowered = 0, all = 0;
    for (uint64_t seed = 0; seed < 400 * scale; seed += sweep_step(), all++) {
        uint64_t random = seed;
        size_t which = (size_t)(seed % COUNT(operands));
        const char *const *frame = PICK(&random, frames);
        text value = {0};
        say(&value, "%s", frame[0]);
        for (unsigned i = 1; i < 3 && frame[i]; i++) {
            random_real(&random, &value, 1 + below(&random, 3 - i / 2), which < 3);
            say(&value, "%s", frame[i]);
        }
        if (begin(operands[which], value.chars, false) && lower(seed & 8)) {
            compare_the_lanes();
            lowered++;
        }
        end();
    }
    printf("%lu of %lu lowered\n", lowered, all);
    assert_true(sweep_step() > 1 ? lowered > 0 : 2 * lowered > all);
}

static void random_text(uint64_t *random, text *t, unsigned depth) {
    static const char *const leaves[] = {
        "\"\"",      "\"7\"",     "\"-12\"",        "decimal(a)", "decimal(b)",    "decimal(c)",
        "hex(a, 1)", "hex(b, 2)", "hex(b >> 4, 1)", "hex(c, 20)", "hex(b - a, 64)"};
    unsigned kind = depth ? below(random, 5) : 0;
    if (!kind) {
        say(t, "%s", PICK(random, leaves));
        return;
    }
    say(t, kind == 1 ? "(a & 1 ? " : kind == 2 ? "decimal(len(" : kind == 3 ? "decimal(((" : "(");
    random_text(random, t, depth - 1);
    say(t, kind == 1 ? " : " : kind == 3 ? ") == (" : " + ");
    random_text(random, t, depth - 1);
    say(t, kind == 2 ? "))" : kind == 3 ? ")))" : ")");
}

static void random_text_has_its_value(void **unused) {
    (void)unused;
    for (uint64_t seed = 0; seed < 40 * scale; seed += sweep_step()) {
        uint64_t random = seed;
        text value = {0};
        if (seed)
            random_text(&random, &value, 2);
        else
            say(&value, "hex(a, 63) + hex(a, 63) + hex(a, 63) + hex(a, 63) + decimal(b)");
        assert_true(
            begin("in a = R7.0;in b = R8.0 as signed;in c = RA:R9 as signed", value.chars, true));
        assert_true(lower(false));
        compare_the_lanes();
        end();
    }
}

#ifdef WITH_MPFR
static uint32_t by_mpfr(unsigned operation, mpfr_rnd_t rounding, const uint32_t *bits) {
    static int (*const functions[])(mpfr_ptr, mpfr_srcptr, mpfr_srcptr,
                                    mpfr_rnd_t) = {mpfr_add, mpfr_sub, mpfr_mul, mpfr_div};
    float values[2];
    mpfr_t x, y;
    uint32_t result;
    memcpy(values, bits, sizeof values);
    mpfr_inits2(24, x, y, (mpfr_ptr)NULL);
    mpfr_set_flt(x, values[0], MPFR_RNDN);
    mpfr_set_flt(y, values[1], MPFR_RNDN);
    int error = operation < 4 ? functions[operation](x, x, y, rounding) : mpfr_sqrt(x, x, rounding);
    mpfr_subnormalize(x, error, rounding);
    values[0] = mpfr_get_flt(x, MPFR_RNDN);
    memcpy(&result, values, sizeof result);
    result = mpfr_nan_p(x) ? 0x7FC00000 : result;
    mpfr_clears(x, y, (mpfr_ptr)NULL);
    return result;
}

static void float32_agrees_with_mpfr(void **unused) {
    (void)unused;
    static const char *const operations[] = {"a + b", "a - b", "a * b", "a / b", "sqrt(a)"};
    static const mpfr_rnd_t modes[] = {MPFR_RNDN, MPFR_RNDZ, MPFR_RNDD, MPFR_RNDU};
    mpfr_set_emin(-148);
    mpfr_set_emax(128);
    for (unsigned i = 0; i < 4 * COUNT(operations); i++) {
        text value = {0};
        say(&value, "bits(float32(%s, %s))", operations[i / 4], roundings[i % 4]);
        assert_true(begin("in a = RA:R7 as float32;in b = RB:R8 as float32", value.chars, false));
        for (unsigned long round = 0; round < 8 * scale; round += 2 * sweep_step() - 1) {
            assert_true(lower(round & 1));
            p.patterns.draws = (uint64_t)round << 32;
            mdu_patterns_focus(&p.patterns, MDU_TRUE, 0);
            for (int lane = 0; lane < MDU_PATTERNS; lane++) {
                uint32_t bits[2];
                for (unsigned n = 0; n < 2; n++)
                    bits[n] = mdu_patterns_word(&p.patterns, &p.variables[n], lane).limb[0];
                if (mdu_patterns_word(&p.patterns, &formula.word, lane).limb[0] !=
                    by_mpfr(i / 4, modes[i % 4], bits))
                    fail_msg("%s for %08X, %08X", value.chars, bits[0], bits[1]);
            }
        }
        end();
    }
}
#endif

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_operation_is_right_on_every_input_of_small_formats),
        cmocka_unit_test(random_expressions_of_reals_have_their_values),
        cmocka_unit_test(inverse_forms_keep_their_values),
        cmocka_unit_test(random_text_has_its_value),
#ifdef WITH_MPFR
        cmocka_unit_test(float32_agrees_with_mpfr),
#endif
    };
    scale = argc > 1 ? strtoul(argv[1], NULL, 10) : scale;
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    mdu_work_drop_all(&work);
    return failures;
}
