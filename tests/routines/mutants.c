/* The verifier can fail: it catches every changed instruction that the plain core shows wrong. */
#include "emu/image/image.h"
#include "tests/support/test.h"

#include <mdu/asm.h>
#include <mdu/verify.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_CODE = 512,
    LIMIT = 1000, /* cycles; also in the contract */
    TRIALS = 300,
    NOP = 0xC4
};

/* Far more than any mutant needs; it only ends the run of one that is missed. */
#define MAX_INPUTS ((uint64_t)1 << 18)

typedef struct {
    const char *name;
    unsigned bits;
    bool (*is_right)(const mdu_cpu *cpu, int32_t a, int32_t b);
} routine;

typedef struct {
    uint8_t bytes[MAX_CODE];
    size_t size;
    /* R2 to R6 at the entry. The core gets the verifier's, since a mutant may read them. */
    unsigned linkage[5];
} code;

static int32_t signed_value(uint32_t value, unsigned bits) {
    uint32_t sign = 1U << (bits - 1);
    return (int32_t)((value & (2 * sign - 1)) ^ sign) - (int32_t)sign;
}

static int32_t signed_register(const mdu_cpu *cpu, unsigned n, unsigned bits) {
    return signed_value(mdu_cpu_get(cpu, (mdu_cpu_reg)n), bits);
}

static bool is_product(const mdu_cpu *cpu, int32_t a, int32_t b) {
    return signed_register(cpu, 9, 8) * 256 + (signed_register(cpu, 7, 8) & 0xFF) == a * b;
}

static bool is_quotient(const mdu_cpu *cpu, int32_t a, int32_t b) {
    bool error = b == 0 || a / b > INT16_MAX;
    return mdu_cpu_get(cpu, MDU_CPU_DF) == error &&
           signed_register(cpu, 7, 16) == (error ? a : a / b) &&
           signed_register(cpu, 9, 16) == (error ? 0 : a % b);
}

static const char *source_of(const routine *r) {
    static char path[4096];
    const char *top = getenv("top_srcdir");
    snprintf(path, sizeof path, "%s/routines/%s.asm", top ? top : ".", r->name);
    return path;
}

static code assembled(const routine *r) {
    code c = {0};
    mdu_image *image = mdu_image_new();
    assert_int_equal(mdu_image_load(image, source_of(r), NULL, NULL), MDU_OK);
    for (int byte; c.size < MAX_CODE && (byte = mdu_image_byte(image, (uint16_t)c.size)) >= 0;)
        c.bytes[c.size++] = (uint8_t)byte;
    mdu_image_free(image);
    return c;
}

/* R5 points at empty memory, so a return ends in IDL with P = 5. */
static bool call_is_right(const routine *r, const code *c, mdu_cpu *cpu, uint64_t *seed) {
    mdu_cpu_reset(cpu);
    for (unsigned reg = MDU_CPU_R0; reg <= MDU_CPU_DF; reg++)
        mdu_cpu_set(cpu, (mdu_cpu_reg)reg, (unsigned)next_random(seed));
    for (unsigned i = 0; i < COUNT(c->linkage); i++)
        mdu_cpu_set(cpu, (mdu_cpu_reg)(2 + i), c->linkage[i]);
    mdu_cpu_set(cpu, MDU_CPU_R0 + 7, random_operand(seed, 16));
    mdu_cpu_set(cpu, MDU_CPU_R0 + 8, random_operand(seed, 16));
    mdu_cpu_set(cpu, MDU_CPU_P, 3);
    mdu_cpu_set(cpu, MDU_CPU_X, 2);
    int32_t a = signed_register(cpu, 7, r->bits), b = signed_register(cpu, 8, r->bits);
    return mdu_cpu_run(cpu, LIMIT) == MDU_STOP_IDLE && mdu_cpu_get(cpu, MDU_CPU_P) == 5 &&
           r->is_right(cpu, a, b);
}

static bool is_wrong_on_the_core(const routine *r, const code *c) {
    static uint8_t ram[65536];
    memset(ram, 0, sizeof ram);
    memcpy(ram, c->bytes, c->size);
    mdu_cpu *cpu = mdu_cpu_new(MDU_CPU_1802);
    assert_int_equal(mdu_cpu_map(cpu, 0, ram, ram, sizeof ram), MDU_OK);
    uint64_t seed = 1;
    bool right = true;
    for (unsigned i = 0; i < TRIALS && right; i++)
        right = call_is_right(r, c, cpu, &seed);
    mdu_cpu_free(cpu);
    return !right;
}

static void note_linkage(void *context, const mdu_cpu *cpu, const uint8_t *instruction) {
    (void)instruction;
    code *c = context;
    if (mdu_cpu_get(cpu, MDU_CPU_P) == 3 && mdu_cpu_get(cpu, MDU_CPU_R0 + 3) == 0)
        for (unsigned i = 0; i < COUNT(c->linkage); i++)
            c->linkage[i] = mdu_cpu_get(cpu, (mdu_cpu_reg)(2 + i));
}

/* Holds the code to the contract in the routine's source. A tracer sees the first input. */
static mdu_tally verified(const routine *r, const code *c, mdu_engine engine, uint64_t inputs,
                          const mdu_tracer *tracer) {
    char symbol[64], limit[32];
    snprintf(symbol, sizeof symbol, "%s = 0x0000\n", r->name);
    snprintf(limit, sizeof limit, "limit %d", LIMIT);
    const char *const lines[] = {limit, NULL};
    mdu_image *image = mdu_image_new();
    assert_int_equal(mdu_image_put(image, 0, c->bytes, c->size), MDU_OK);
    assert_int_equal(mdu_image_load_symbols_memory(image, symbol, strlen(symbol), "symbol", NULL),
                     MDU_OK);

    mdu_contracts *contracts;
    mdu_verifier *verifier;
    mdu_verify_options options = {.engine = engine, .threads = 1};
    mdu_tally tally;
    assert_int_equal(mdu_contracts_new(&contracts, image, source_of(r), lines, NULL), MDU_OK);
    assert_int_equal(mdu_verifier_new(&verifier, contracts, 0, &options, NULL), MDU_OK);
    assert_int_equal(mdu_verifier_run(verifier, &tally, 0, inputs), MDU_OK);
    const mdu_call *call;
    if (tracer)
        assert_int_equal(mdu_verifier_replay(verifier, &call, 0, tracer), MDU_OK);
    mdu_verifier_free(verifier);
    mdu_contracts_free(contracts);
    mdu_image_free(image);
    return tally;
}

/* Another register or a sibling operation; the opposite condition; another family; none; and
   another operand. */
#define MUTATIONS 5

static code mutated(code c, size_t at, size_t length, unsigned mutation) {
    static const uint8_t flips[] = {0x01, 0x08, 0x10};
    if (mutation < COUNT(flips))
        c.bytes[at] ^= flips[mutation];
    else if (mutation == COUNT(flips))
        memset(c.bytes + at, NOP, length);
    else
        c.bytes[at + length - 1] += 2;
    return c;
}

static void assert_caught(const routine *r, const code *mutant, size_t at, unsigned mutation) {
    mdu_tally lanes = verified(r, mutant, MDU_ENGINE_LANES, MAX_INPUTS, NULL);
    mdu_tally scalar = verified(r, mutant, MDU_ENGINE_SCALAR, MAX_INPUTS, NULL);
    if (!lanes.failures || !scalar.failures || lanes.failed_at[0] != scalar.failed_at[0])
        fail_msg("%s: mutation %u at %04zX is missed, or the engines differ", r->name, mutation,
                 at);
}

static void assert_mutants_are_caught(const routine *r) {
    code original = assembled(r);
    mdu_tracer tracer = {.instruction = note_linkage, .context = &original};
    assert_int_equal(verified(r, &original, MDU_ENGINE_LANES, 4096, &tracer).failures, 0);
    assert_int_equal(verified(r, &original, MDU_ENGINE_SCALAR, 4096, NULL).failures, 0);
    assert_false(is_wrong_on_the_core(r, &original));

    unsigned mutants = 0, wrong = 0;
    for (size_t at = 0, length; at < original.size; at += length) {
        char text[MDU_INSTRUCTION_TEXT_SIZE];
        length = mdu_disassemble(text, original.bytes + at, original.size - at, (uint16_t)at,
                                 MDU_CPU_1802);
        for (unsigned mutation = 0; mutation < MUTATIONS; mutation++, mutants++) {
            code mutant = mutated(original, at, length, mutation);
            if (is_wrong_on_the_core(r, &mutant)) {
                assert_caught(r, &mutant, at, mutation);
                wrong++;
            }
        }
    }
    print_message("%s: %u of %u mutants are wrong, and all are caught\n", r->name, wrong, mutants);
    assert_true(wrong > mutants * 3 / 4);
}

static void every_wrong_mutant_of_a_multiply_is_caught(void **state) {
    (void)state;
    assert_mutants_are_caught(&(routine){"smul8", 8, is_product});
}

static void every_wrong_mutant_of_a_divide_is_caught(void **state) {
    (void)state;
    assert_mutants_are_caught(&(routine){"sdiv16", 16, is_quotient});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_wrong_mutant_of_a_multiply_is_caught),
        cmocka_unit_test(every_wrong_mutant_of_a_divide_is_caught),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
