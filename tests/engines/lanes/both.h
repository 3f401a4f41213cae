/* Runs one contract on both engines, and holds them to the same result. */
#ifndef MDU_TESTS_ENGINES_LANES_BOTH_H
#define MDU_TESTS_ENGINES_LANES_BOTH_H

#include "base/mix.h"
#include "tests/support/test.h"
#include "verify/contract/read/against.h"
#include "verify/run/worker.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    char chars[4096];
    size_t length;
} text;

__attribute__((format(printf, 2, 3))) static inline void say(text *t, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    t->length +=
        (size_t)vsnprintf(t->chars + t->length, sizeof t->chars - t->length, format, arguments);
    va_end(arguments);
    assert_true(t->length < sizeof t->chars);
}

static inline unsigned below(uint64_t *random, size_t bound) {
    return (unsigned)(next_random(random) % bound);
}

#define PICK(random, array) (array)[below(random, COUNT(array))]

/* A sum over all calls of a hash of their inputs and outputs, so that one wrong bit shows. */
typedef struct {
    unsigned inputs, outputs;
    uint64_t sum;
} witness;

// NOLINTNEXTLINE(readability-non-const-parameter): the type is mdu_reference_fn
static inline void observe(void *context, uint64_t *outputs, const uint64_t *inputs) {
    witness *w = context;
    uint64_t hash = 0;
    for (unsigned i = 0; i < w->inputs + w->outputs; i++)
        hash = mdu_mix(hash, i < w->inputs ? inputs[i] : outputs[i - w->inputs]);
    w->sum += hash;
}

typedef struct {
    mdu_status status;
    mdu_tally tally;
    mdu_findings findings;
    uint64_t sum;
    uint64_t sighted; /* a hash of the first inputs at each site */
    uint32_t kinds;   /* of those sites */
} outcome;

static inline outcome run_engine(const mdu_contracts *contracts, mdu_verify_options options,
                                 uint64_t first, uint64_t count) {
    const mdu_contract *contract = mdu_contracts_get(contracts, 0);
    witness seen = {contract->input_count, contract->output_count, 0};
    options.context = &seen;
    options.threads = 1;
    outcome result = {0};
    mdu_verifier *verifier;
    result.status = mdu_verifier_new(&verifier, contracts, 0, &options, NULL);
    if (!result.status) {
        uint64_t indices = mdu_verifier_plan(verifier)->indices, start = first % indices;
        mdu_outcome found;
        mdu_sightings *sightings;
        assert_int_equal(mdu_check_on_threads(verifier, &found, &sightings, start,
                                              count < indices - start ? start + count : indices),
                         MDU_OK);
        assert_int_not_equal(found.result, MDU_BLOCK_UNSTABLE);
        result.status = found.result == MDU_BLOCK_NO_VALUE ? MDU_ERR_ARGUMENT : MDU_OK;
        result.tally = result.status ? result.tally : found.tally;
        result.findings = result.status ? result.findings : found.findings;
        for (size_t i = 0; i < sightings->count; i++) {
            result.sighted = mdu_mix(mdu_mix(result.sighted, sightings->items[i].index),
                                     sightings->items[i].site);
            result.kinds |= 1U << mdu_kind_of(sightings->items[i].site);
        }
        mdu_sightings_free(sightings);
    }
    mdu_verifier_free(verifier);
    /* A run that ends early has shown the reference some inputs twice. */
    result.sum = options.keep_going && !result.status ? seen.sum : 0;
    return result;
}

static inline bool same_tally(const mdu_tally *a, const mdu_tally *b) {
    return !memcmp(a, b, offsetof(mdu_tally, interrupted));
}

/* `other` is the program that is the reference, or NULL. */
static inline outcome agree_against(const mdu_image *image, const mdu_image *other,
                                    const text *contract, mdu_verify_options options,
                                    uint64_t first, uint64_t count) {
    mdu_contracts *contracts;
    outcome scalar = {.status = mdu_contracts_from_memory(&contracts, image, contract->chars,
                                                          contract->length, NULL)};
    if (scalar.status)
        return scalar;
    assert_true(!other || !mdu_contracts_against(contracts, other, NULL, NULL, NULL));
    const mdu_contract *ours = mdu_contracts_get(contracts, 0);
    if (other) /* so that one that hangs takes no time */
        ((mdu_pairing *)mdu_contracts_pairing(contracts, 0))->contract.limit = ours->limit;
    options.engine = MDU_ENGINE_SCALAR;
    scalar = run_engine(contracts, options, first, count);
    options.engine = MDU_ENGINE_LANES;
    outcome lanes = run_engine(contracts, options, first, count);
    mdu_contracts_free(contracts);
    if (scalar.status != lanes.status || scalar.sum != lanes.sum ||
        scalar.sighted != lanes.sighted || !same_tally(&scalar.tally, &lanes.tally) ||
        memcmp(&scalar.findings, &lanes.findings, sizeof lanes.findings) != 0)
        fail_msg(
            "the engines differ (seed %llu; status %d, %d; failures %llu, %llu; calls %llu, %llu; "
            "kinds of site %X, %X) on:\n%s",
            (unsigned long long)options.seed, scalar.status, lanes.status,
            (unsigned long long)scalar.tally.failures, (unsigned long long)lanes.tally.failures,
            (unsigned long long)scalar.tally.calls, (unsigned long long)lanes.tally.calls,
            scalar.kinds, lanes.kinds, contract->chars);
    return lanes;
}

static inline outcome agree(const mdu_image *image, const text *contract,
                            mdu_verify_options options, uint64_t first, uint64_t count) {
    return agree_against(image, NULL, contract, options, first, count);
}

#endif
