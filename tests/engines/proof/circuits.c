/* The formulas of instructions against the core, and those of expressions against arithmetic. */
#include "tests/engines/lanes/expression.h"
#include "verify/engines/proof/execute/formula.h"
#include "verify/run/verifier.h"

static mdu_workspace work = {.deadline_ns = UINT64_MAX};
static mdu_prover p;

static void start(const mdu_task *task) {
    mdu_work_drop_all(&work);
    p = (mdu_prover){.task = task, .work = &work};
    mdu_circuit_init(&p.circuit, &work);
    p.paths.circuit = &p.circuit;
    p.patterns = (mdu_patterns){.circuit = &p.circuit, .lanes = MDU_PATTERNS};
}

typedef struct {
    mdu_image *image;
    mdu_contracts *contracts;
    mdu_verifier *verifier; /* NULL if the contract is refused */
} trial;

/* Of a routine at 0100, on the 1805. */
static trial begin_trial(const char *contract) {
    trial t = {.image = mdu_image_new()};
    assert_int_equal(mdu_image_put(t.image, 0x100, (const uint8_t[]){0xD5}, 1), MDU_OK);
    if (!mdu_contracts_from_memory(&t.contracts, t.image, contract, strlen(contract), NULL))
        assert_int_equal(mdu_verifier_new(&t.verifier, t.contracts, 0,
                                          &(mdu_verify_options){.board.cpu = MDU_CPU_1805}, NULL),
                         MDU_OK);
    return t;
}

static void end_trial(trial *t) {
    mdu_verifier_free(t->verifier);
    mdu_contracts_free(t->contracts);
    mdu_image_free(t->image);
}

/* Bit i of the lane's number, counted from `first`, goes to inputs[i]. */
static void enumerate(const mdu_bit *inputs, unsigned count, unsigned first) {
    for (unsigned i = 0; i < count; i++) {
        mdu_lanes_set set = {{0}};
        for (unsigned lane = 0; lane < MDU_PATTERNS; lane++)
            set.word[lane / 64] |= (uint64_t)((first + lane) >> i & 1) << lane % 64;
        p.patterns.values[mdu_gate_of(inputs[i])] = set;
    }
    p.patterns.ready = 0;
}

static uint8_t byte_in(mdu_byte byte, int lane) {
    unsigned value = 0;
    for (unsigned i = 0; i < 8; i++)
        value |= (unsigned)mdu_patterns_value(&p.patterns, byte.bit[i], lane) << i;
    return (uint8_t)value;
}

static void compare_lane(mdu_machine *m, const mdu_state *before, const mdu_state *after,
                         mdu_step step, int lane, uint32_t first_cell) {
    for (uint32_t cell = 0; cell <= MDU_CELL_T; cell++)
        if (cell >= first_cell || cell / 2 == 3)
            mdu_machine_set(m, cell, byte_in(before->is.cell[cell], lane));
    mdu_machine_set(m, MDU_CELL_PORT + 1, byte_in(before->is.cell[MDU_CELL_PORT + 1], lane));
    for (const mdu_stored *at = before->memory; at < before->memory + before->stored; at++)
        mdu_machine_set(m, MDU_CELL_MEMORY + at->address, byte_in(at->value, lane));
    m->cpu.state.p = 3;
    mdu_stop stop;
    assert_int_equal(mdu_cpu_execute_one(&m->cpu, &stop), step.cycles);
    assert_int_equal(m->cpu.state.p, after->is.p);
    bool taken = step.end && mdu_patterns_value(&p.patterns, step.condition, lane);
    for (uint32_t cell = first_cell; cell <= MDU_CELL_T; cell++)
        assert_int_equal(mdu_machine_get(m, cell), taken && cell / 2 == 3
                                                       ? step.target >> cell % 2 * 8 & 0xFF
                                                       : byte_in(after->is.cell[cell], lane));
    for (const mdu_stored *at = after->memory; at < after->memory + after->stored; at++)
        assert_int_equal(mdu_machine_get(m, MDU_CELL_MEMORY + at->address),
                         byte_in(at->value, lane));
}

/* Every byte is a formula, but for those that the instruction needs plain. False if not modelled.
 */
static bool check_instruction(mdu_scalar *scalar, unsigned code) {
    start(scalar->task);
    mdu_choose_unknowns(&p);
    mdu_start_call(&p);
    mdu_state *before = p.waiting[0], *after;
    mdu_byte operand = mdu_unset_byte(&p, MDU_CELL_MEMORY);
    unsigned prefixed = code >> 8, low = code & 0xFF;
    bool computes = low >> 4 == 15 || (low >> 4 == 7 && low & 4);
    mdu_set_register(before, 2, 0x2000);
    for (unsigned port = 2; port < MDU_PORTS; port++)
        before->is.cell[MDU_CELL_PORT + port] = mdu_byte_of(port);
    const unsigned addresses[] = {0x2000, 0x100, 0x101, 0x102, 0x103, 0x2001, 0x2002};
    for (unsigned i = 0; i < 7; i++) {
        mdu_set_register(before, 3, addresses[i]);
        mdu_spot spot = mdu_register_spot(before, 3);
        mdu_spot_write(&p, before, &spot,
                       i == 1 + prefixed         ? mdu_byte_of(low)
                       : i == 1                  ? mdu_byte_of(0x68)
                       : !i || i == 2 + prefixed ? operand
                                                 : mdu_unset_byte(&p, MDU_CELL_MEMORY));
    }
    mdu_set_register(before, 3, 0x100);
    mdu_step step;
    while ((step = mdu_take_step(&p, after = mdu_state_copy(&p, before))).end == MDU_STEP_NEEDS) {
        if (step.cell < MDU_CELL_MEMORY)
            mdu_set_register(before, step.cell / 2, 0x2001);
        else
            mdu_stored_at(before, step.cell - MDU_CELL_MEMORY)->value = mdu_byte_of(0x5A);
    }
    if (step.end > MDU_STEP_BRANCHES)
        return false;
    mdu_machine_reset(&scalar->machine, scalar->task, 0, NULL);
    for (unsigned port = 2; port < MDU_PORTS; port++)
        scalar->machine.ports[port] = (uint8_t)port;
    mdu_patterns_focus(&p.patterns, MDU_TRUE, 0);
    for (int lane = 0; lane < 128; lane++)
        compare_lane(&scalar->machine, before, after, step, lane, 0);
    if (!computes || (prefixed && low == 0x76))
        return true;
    mdu_bit inputs[17] = {[16] = before->is.cell[MDU_CELL_DF].bit[0]};
    memcpy(inputs, &operand, sizeof operand);
    memcpy(inputs + 8, &before->is.cell[MDU_CELL_D], sizeof operand);
    for (unsigned first = 0; first < 1U << 17; first += MDU_PATTERNS) {
        enumerate(inputs, 17, first);
        for (int lane = 0; lane < MDU_PATTERNS; lane++)
            compare_lane(&scalar->machine, before, after, step, lane, MDU_CELL_D);
    }
    return true;
}

static void instructions_agree_with_the_core(void **unused) {
    (void)unused;
    trial t = begin_trial("entry 0x100\ncall jump 0x200 R3\nout d = D\nexpect d");
    assert_true(t.verifier && mdu_verifier_equip(t.verifier));
    unsigned modelled = 0;
    for (unsigned code = 0; code < 512; code++)
        modelled += code != 0x68 && check_instruction(t.verifier->scalar, code);
    assert_int_equal(modelled, 254 + 7 * 16 + 9);
    end_trial(&t);
}

static bool has_value(const mdu_word *word, int lane, mdu_wide value) {
    return !mdu_wide_compare(mdu_patterns_word(&p.patterns, word, lane), value);
}

static void check_lane(const mdu_operation *operation, const mdu_word *results, int lane) {
    static const unsigned ops[][2] = {
        {MDU_OP_MULTIPLY}, {MDU_OP_DIVIDE, MDU_OP_REMAINDER}, {MDU_OP_ISQRT}, {MDU_OP_TOBCD}};
    for (unsigned i = 0; i < 2 && ops[operation->kind][i]; i++) {
        mdu_wide values[2];
        for (unsigned k = 0; k < 2; k++)
            values[k] = mdu_patterns_word(&p.patterns, &operation->operand[k], lane);
        if (!mdu_op_apply(values, ops[operation->kind][i], 0))
            assert_true(has_value(&results[i], lane, values[0]));
    }
}

static const mdu_operation *operate_on_inputs(mdu_bit *bits, mdu_operation_kind kind, unsigned n,
                                              unsigned m, unsigned signs) {
    start(NULL);
    mdu_new_inputs(&p.circuit, bits, n, 0);
    mdu_new_inputs(&p.circuit, bits + n, m, 0);
    mdu_word a = mdu_word_of(bits, n, signs & 1), b = mdu_word_of(bits + n, m, signs & 2);
    return mdu_operate(&p.circuit, kind, &a, &b, MDU_OF_INPUTS);
}

/* On every input if the operands have 10 bits together, and otherwise on 1,024. */
static void check_forms(mdu_operation_kind kind, unsigned n, unsigned m, unsigned signs) {
    mdu_bit bits[MDU_WORD_BITS];
    const mdu_operation *operation = operate_on_inputs(bits, kind, n, m, signs);
    for (unsigned form = 0; form < mdu_reference_forms(operation); form += form < 24 ? 1 : 15) {
        mdu_reference_steps steps = {0};
        mdu_word results[2];
        mdu_reference(&p.circuit, results, operation, form, &steps);
        mdu_patterns_focus(&p.patterns, mdu_reference_applies(&p.circuit, operation, form), 1000);
        if (n + m == 10)
            enumerate(bits, 10, 0);
        assert_int_equal(mdu_patterns_count(&p.patterns, mdu_not(p.circuit.axioms)), 0);
        for (size_t i = 0; i < steps.count; i++)
            assert_int_equal(mdu_patterns_count(&p.patterns, mdu_not(steps.items[i].lemma)), 0);
        for (int lane = 0; lane < MDU_PATTERNS; lane++)
            if (mdu_patterns_value(&p.patterns, p.patterns.focus, lane))
                check_lane(operation, form ? results : operation->result, lane);
    }
}

static void references_lemmas_and_axioms_are_right(void **unused) {
    (void)unused;
    for (unsigned i = 0; i < 7; i++) {
        mdu_operation_kind kind = i < 4 ? MDU_PRODUCT : (mdu_operation_kind)(i - 3);
        for (unsigned n = 1; n < 10U + (kind != MDU_PRODUCT); n++)
            check_forms(kind, n, 10 - n, i < 4 ? i : 0);
        for (unsigned n = 16; n <= 64; n *= 2)
            check_forms(kind, n, n < 32 ? n : 32, i < 4 ? i : 0);
    }
}

/* On every input, with the addend the longer and the shorter, and with a constant factor. */
static void a_product_with_an_addend_is_right(void **unused) {
    (void)unused;
    for (unsigned i = 0; i < 5 * 5; i++) {
        unsigned n = i % 5, m = i / 5;
        mdu_bit bits[10];
        start(NULL);
        mdu_new_inputs(&p.circuit, bits, 10, 0);
        mdu_word a = n ? mdu_word_of(bits, n, false) : mdu_word_number(5);
        mdu_word b = mdu_word_of(bits + n, m, false),
                 addend = mdu_word_of(bits + n + m, 10 - n - m, false);
        mdu_word result = mdu_word_multiply_add(&p.circuit, &a, &b, &addend, MDU_BY_CHIP);
        mdu_patterns_focus(&p.patterns, MDU_TRUE, 0);
        enumerate(bits, 10, 0);
        assert_int_equal(mdu_patterns_count(&p.patterns, mdu_not(p.circuit.axioms)), 0);
        for (unsigned lane = 0; lane < MDU_PATTERNS; lane++) {
            unsigned product = (n ? lane % (1U << n) : 5) * ((lane >> n) % (1U << m));
            assert_true(has_value(&result, (int)lane, mdu_wide_of(product + (lane >> (n + m)))));
        }
    }
}

/* Each form gives the definition's bits, on all 2^64 inputs. */
static void the_forms_of_a_product_are_proved(void **unused) {
    (void)unused;
    for (unsigned i = 0; i < 4 + 8; i += sweep_step()) {
        mdu_bit bits[64];
        mdu_word results[2];
        mdu_question all = {.care = MDU_TRUE};
        const mdu_operation *product = operate_on_inputs(bits, MDU_PRODUCT, 32, 32, i < 4 ? 0 : 3);
        mdu_reference(&p.circuit, results, product, 1 + (i < 4 ? i : i - 4), NULL);
        mdu_patterns_focus(&p.patterns, MDU_TRUE, 0);
        assert_true(mdu_equal_by_algebra(&p.patterns, &all, results, product->result, 64, 1));
    }
}

/* The carry of a sum is a gate that algebra tries to show constant, and simulation never sees this
 * one move. */
static void algebra_does_not_trust_simulation(void **unused) {
    (void)unused;
    mdu_bit bits[64], carry = MDU_TRUE;
    mdu_question all = {.care = MDU_TRUE};
    const mdu_operation *product = operate_on_inputs(bits, MDU_PRODUCT, 32, 32, 0);
    for (unsigned i = 0; i < 64; i++)
        carry =
            mdu_majority(&p.circuit, bits[i] ^ (0x9E3779B97F4A7C15U >> i & 1), MDU_FALSE, carry);
    mdu_word more = mdu_word_of(&carry, 1, false);
    mdu_word wrong = mdu_word_add(&p.circuit, product->result, &more);
    mdu_patterns_focus(&p.patterns, MDU_TRUE, 0);
    assert_int_equal(mdu_patterns_count(&p.patterns, carry), 0);
    assert_false(mdu_equal_by_algebra(&p.patterns, &all, &wrong, product->result, 64, 1));
}

/* With no time for the solver, only the trial of every input can say which numbers have factors. */
static void a_few_inputs_are_all_tried(void **unused) {
    (void)unused;
    mdu_bit bits[15];
    const mdu_operation *product = operate_on_inputs(bits, MDU_PRODUCT, 8, 7, 0);
    for (unsigned number = 1; number <= 255 * 127; number += 97) {
        bool has_factors = false;
        for (unsigned b = 1; b < 128; b++)
            has_factors |= number % b == 0 && number / b < 256;
        mdu_word wanted = mdu_word_number(number);
        mdu_bit is_it = mdu_word_equal(&p.circuit, product->result, &wanted);
        assert_int_equal(mdu_patterns_focus(&p.patterns, is_it, 3),
                         has_factors ? MDU_FOUND : MDU_NEVER);
    }
}

static void check_expression(const mdu_task *task) {
    const mdu_clause *expect = task->contract->expects;
    start(task);
    mdu_choose_unknowns(&p);
    mdu_start_call(&p);
    assert_int_equal(mdu_patterns_focus(&p.patterns, p.wanted, MDU_NO_LIMIT), MDU_FOUND);
    mdu_formula formula =
        mdu_formula_of(&p, expect, &expect->expr, p.waiting[0], &(mdu_question){.care = p.wanted});
    assert_int_equal(mdu_patterns_count(&p.patterns, mdu_not(p.circuit.axioms)), 0);
    for (int lane = 0; lane < 256; lane++) {
        mdu_wide inputs[3], value;
        for (unsigned n = 0; n < 3; n++)
            inputs[n] = mdu_patterns_word(&p.patterns, &p.variables[n], lane);
        const char *fault = mdu_expr_value(&value, &expect->expr, (mdu_scope){inputs, NULL});
        if (mdu_patterns_value(&p.patterns, formula.fault, lane)
                ? !fault
                : fault || !has_value(&formula.word, lane, value))
            fail_msg("%s", expect->line->text);
    }
}

static void decimal_expression(uint64_t *random, text *t, unsigned depth) {
    static const char *const leaves[] = {"bcd(a)",
                                         "bcd(tobcd(abs(b)))",
                                         "bcd(c & 0x77777)",
                                         "bcd(a & 0x91)",
                                         "(b & 1)",
                                         "(c & 7)",
                                         "(c & 15)",
                                         "99999",
                                         "1000"};
    static const char *const ends[] = {
        "* 100", "* 1", "/ 10", "/ 1000", "% 100", "% 1", "% 20", "* 3", "* 1000000000000000000"};
    static const char *const middles[] = {"+", "-", "+", "-", "*", "< 50 ? bcd(a & 0x77) :"};
    if (!depth) {
        say(t, "%s", PICK(random, leaves));
        return;
    }
    say(t, "(");
    decimal_expression(random, t, depth - 1);
    if (below(random, 3)) {
        say(t, " %s ", PICK(random, middles));
        decimal_expression(random, t, depth - 1);
    } else {
        say(t, " %s", PICK(random, ends));
    }
    say(t, ")");
}

static void expressions_have_their_values(void **unused) {
    (void)unused;
    static const char *const ranges[] = {"0..255", "-128..127",   "-0x8000..0x7FFF", "1..1000",
                                         "7..7",   "-5..0xFFFFF", "-9..-2"};
    static const char *const rewritten[] = {"c / b * b", "b * (a / (b | 1)) + a",
                                            "c / (a | 1) * b - c", "b / 16 + b % 16",
                                            "b / -4 + c % 1"};
    static const char *const tests[] = {"", "", "", "", "==", "!=", "<", "<=", ">", ">="};
    unsigned refused = 0;
    for (uint64_t seed = 0; seed < 600; seed += sweep_step()) {
        uint64_t random = seed;
        text contract = {0};
        say(&contract, "entry 0x100\nin a = %s\nrange b = %s\nrange c = %s\nexpect ",
            seed % 2 ? "R7" : "D", PICK(&random, ranges), PICK(&random, ranges));
        if (seed % 10 < 6) {
            random_expression(&random, &contract, 1 + below(&random, 3));
        } else if (seed % 10 == 6) {
            say(&contract, "%s", PICK(&random, rewritten));
        } else {
            const char *test = PICK(&random, tests);
            say(&contract, *test ? "(" : "tobcd(");
            decimal_expression(&random, &contract, 1 + below(&random, 3));
            say(&contract, ") %s", test);
            if (*test)
                decimal_expression(&random, &contract, below(&random, 2));
        }
        trial t = begin_trial(contract.chars);
        if (t.verifier)
            check_expression(&t.verifier->task);
        refused += !t.verifier;
        end_trial(&t);
    }
    assert_true(refused < 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(instructions_agree_with_the_core),
                                       cmocka_unit_test(references_lemmas_and_axioms_are_right),
                                       cmocka_unit_test(a_product_with_an_addend_is_right),
                                       cmocka_unit_test(the_forms_of_a_product_are_proved),
                                       cmocka_unit_test(algebra_does_not_trust_simulation),
                                       cmocka_unit_test(a_few_inputs_are_all_tried),
                                       cmocka_unit_test(expressions_have_their_values)};
    if (setjmp(work.escape)) {
        puts(work.obstacle);
        return 1;
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}
