/* Whichever allocation fails, libmdu-emu says so or still does the job, and it leaks nothing. */
#include <mdu/emu.h>

#include "emu/image/image.h"
#include "tests/hardening/starve.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

typedef mdu_status job_fn(mdu_image *image);

static void starve_each_allocation(job_fn *job) {
    for (int for_good = 0; for_good < 2; for_good++) {
        bool starved = true;
        for (long at = 1; starved; at++) {
            long blocks = live_blocks();
            starve(at, for_good);
            mdu_image *image = mdu_image_new();
            mdu_status status = image ? job(image) : MDU_ERR_MEMORY;
            mdu_image_free(image);
            starved = has_starved();
            starve(0, false);
            if (status != MDU_OK && !(starved && status == MDU_ERR_MEMORY))
                fail_msg("allocation %ld: %s", at, mdu_status_message(status));
            if (live_blocks() != blocks)
                fail_msg("allocation %ld: %ld blocks leak", at, live_blocks() - blocks);
        }
    }
}

static mdu_status load(mdu_image *image, const char *text) {
    return mdu_image_load_memory(image, text, strlen(text), "test", NULL, NULL);
}

static mdu_status load_each_format(mdu_image *image) {
    static const char *const files[] = {":02100000F805F1\n:00000001FF\n",
                                        "S1052000F805DD\nS9030000FC\n", ":3000 f8 05\n",
                                        "!M4000 F805\n", "5000: F8 05\n"};
    for (size_t i = 0; i < COUNT(files); i++) {
        mdu_status status = load(image, files[i]);
        if (status)
            return status;
        assert_int_equal(mdu_image_byte(image, (uint16_t)(0x1000 * i + 0x1001)), 5);
    }
    return MDU_OK;
}

static mdu_status load_symbols(mdu_image *image) {
    char text[2048];
    size_t size = 0;
    for (int i = 0; i < 70; i++) /* enough for the table to grow */
        size += (size_t)snprintf(text + size, sizeof text - size, "name%d = 0x%04X\n", i, i);
    mdu_status status = mdu_image_load_symbols_memory(image, text, size, "test", NULL);
    int64_t value;
    assert_true(status || (mdu_image_symbol(image, &value, "name69") && value == 69));
    return status;
}

static mdu_status assemble_and_write(mdu_image *image) {
    static FILE *sink;
    assert_true(sink || (sink = fopen("/dev/null", "w")));
    const char *top = getenv("top_srcdir");
    char path[4096];
    snprintf(path, sizeof path, "%s/examples/multiply24.asm", top ? top : ".");
    mdu_status status = mdu_assemble(image, sink, path, NULL, NULL);
    status = status ? status : load(image, "m macro a\n ldi a\n endm\n org 8000h\nfar: m 7\n");
    assert_true(status || mdu_image_byte(image, 0x8001) == 7);
    status = status ? status : mdu_image_write(image, sink, MDU_IMAGE_SYMBOLS);
    return status ? status : mdu_disassemble_image(image, sink, MDU_CPU_1802);
}

/* Each OUT 7 of code 11 is a hazard of its own, so the log of them grows. */
static mdu_status run_with_hazards(mdu_image *image) {
    mdu_board *board = NULL;
    mdu_board_hazard hazard;
    mdu_stop stop;
    mdu_status status = load(image, " rept 40\n out 7\n db 33h\n endm\n idl\n");
    status = status ? status : mdu_board_new(&board, &(mdu_board_config){.units = 1}, NULL);
    status = status ? status : mdu_board_load(board, image, NULL);
    status = status ? status : mdu_board_run(board, &stop, 1000);
    assert_true(status || mdu_board_get_hazard(board, &hazard, 39));
    mdu_board_free(board);
    return status;
}

static mdu_verify_options options;

/* The routine stores to memory, branches on its input, and is wrong for 0xFF alone. */
static mdu_status verify(mdu_image *image) {
    static const char source[] = ";@ entry up\n;@ in a = R7.0\n;@ out b = R7.0\n;@ keeps R9\n"
                                 "up: glo 7\n stxd\n irx\n bz zero\n nop\nzero: inc 7\n sep 5\n";
    static const char *const lines[] = {"expect b == a + 1", NULL};
    mdu_contracts *contracts = NULL;
    mdu_verifier *verifier = NULL;
    mdu_tally tally = {0};
    const mdu_call *call = NULL;
    mdu_status status = load(image, source);
    status = status ? status : mdu_contracts_new(&contracts, image, NULL, lines, NULL);
    status = status ? status : mdu_verifier_new(&verifier, contracts, 0, &options, NULL);
    status = status ? status : mdu_verifier_run(verifier, &tally, 0, UINT64_MAX);
    assert_true(status || (tally.inputs == 256 && tally.failures == 1 && !tally.interrupted));
    status = status ? status : mdu_verifier_replay(verifier, &call, tally.failed_at[0], NULL);
    assert_true(status || (call && !strcmp(call->inputs[0].hex, "0xFF")));
    mdu_verifier_free(verifier);
    mdu_contracts_free(contracts);
    return status;
}

static void images_and_symbols_survive_any_failed_allocation(void **state) {
    (void)state;
    starve_each_allocation(load_each_format);
    starve_each_allocation(load_symbols);
}

static void the_assembler_survives_any_failed_allocation(void **state) {
    (void)state;
    starve_each_allocation(assemble_and_write);
}

static void the_board_survives_any_failed_allocation(void **state) {
    (void)state;
    starve_each_allocation(run_with_hazards);
}

static void the_verifier_survives_any_failed_allocation(void **state) {
    (void)state;
    options = (mdu_verify_options){.engine = MDU_ENGINE_SCALAR, .threads = 1, .keep_going = true};
    starve_each_allocation(verify);
    options.engine = MDU_ENGINE_LANES;
    starve_each_allocation(verify);
    options.threads = 3;
    starve_each_allocation(verify);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(images_and_symbols_survive_any_failed_allocation),
        cmocka_unit_test(the_assembler_survives_any_failed_allocation),
        cmocka_unit_test(the_board_survives_any_failed_allocation),
        cmocka_unit_test(the_verifier_survives_any_failed_allocation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
