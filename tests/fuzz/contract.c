/* A contract gets an error, or a small run on which both engines agree. */
#include "verify/contract/evaluate/contract.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const char source[] = " org 0x100\n"
                             "f: inc 7\n ldn 8\n adc\n str 9\n bdf f\n sep 5\n"
                             "g: lda 6\n plo 7\n out 7\n inp 5\n sep 12\n"
                             "h: sex 2\n inc 2\n ret\n"
                             "k: sret 4\n";

static void require(bool condition) {
    if (!condition)
        abort();
}

static void note(void *complained, const char *file, unsigned long line, const char *cause) {
    (void)file;
    (void)line;
    *(bool *)complained = *cause;
}

/* By engine: the bits of each measure's extremes, and their indices. */
static uint64_t measured[2][MDU_MAX_MEASURES][4];

static void note_measures(mdu_verifier *verifier, mdu_engine engine) {
    const mdu_measure *m;
    memset(measured[engine], 0, sizeof *measured);
    for (size_t i = 0; (m = mdu_verifier_measure(verifier, i)); i++)
        memcpy(measured[engine][i],
               (uint64_t[]){mdu_real_bits(m->min), mdu_real_bits(m->max), m->min_at, m->max_at},
               sizeof **measured);
}

static mdu_status run(mdu_tally *tally, const mdu_contracts *contracts, mdu_engine engine,
                      const char *given) {
    bool complained = false;
    mdu_verify_options options = {
        .board = {.cpu = MDU_CPU_1805, .units = 1}, .engine = engine, .threads = 1, .samples = 4};
    mdu_verifier *verifier;
    const mdu_call *call;
    mdu_status status =
        mdu_verifier_new(&verifier, contracts, 0, &options, &(mdu_diagnostics){note, &complained});
    if (!status)
        status = mdu_verifier_run(verifier, tally, 0, UINT64_MAX);
    note_measures(status ? NULL : verifier, engine);
    if (!status && tally->failures)
        require(!mdu_verifier_replay(verifier, &call, tally->failed_at[0], NULL) &&
                call->outcome >= MDU_CALL_EXPECT);
    uint64_t index;
    if (!status && !mdu_verifier_give(verifier, &index, given, NULL))
        status = mdu_verifier_run_one(verifier, &(mdu_tally){0}, index);
    mdu_verifier_free(verifier);
    require(complained == (status != MDU_OK));
    return status;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static mdu_image *image;
    if (!image)
        require((image = mdu_image_new()) &&
                !mdu_image_load_memory(image, source, strlen(source), "f",
                                       &(mdu_load_options){.cpu = MDU_CPU_1805}, NULL));
    bool complained = false;
    mdu_contracts *contracts;
    mdu_status status = mdu_contracts_from_memory(&contracts, image, data, size,
                                                  &(mdu_diagnostics){note, &complained});
    require(complained == (status != MDU_OK));
    if (!status && mdu_contracts_get(contracts, 0)->limit <= 1000) {
        mdu_tally scalar = {0}, lanes = {0};
        /* What follows the last `;`, which is a comment to the contract, is a call to give. */
        char given[256] = "";
        size_t length = 0;
        while (length < size && length < sizeof given - 1 && data[size - length - 1] != ';')
            length++;
        memcpy(given, data + size - length, length);
        given[strcspn(given, "\n")] = '\0';
        status = run(&scalar, contracts, MDU_ENGINE_SCALAR, given);
        require(run(&lanes, contracts, MDU_ENGINE_LANES, given) == status &&
                !memcmp(&scalar, &lanes, offsetof(mdu_tally, interrupted)) &&
                !memcmp(measured[0], measured[1], sizeof *measured));
    }
    mdu_contracts_free(contracts);
    return 0;
}
