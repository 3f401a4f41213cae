/* Compares the engine with the exhaustive run, on narrow routines with one byte changed. */
#include "tests/verify/trial.h"

#include "base/mix.h"
#include "tests/engines/proof/compare.h"

#include <mdu/asm.h>

#define OPERANDS "limit 600;in a = R7.0;in b = R8.0;range b = 0..31;"

static const struct {
    const char *code, *contract;
    uint8_t units;
} routines[] = {
    {"glo r8; str r2; ldi 0; plo r9; ldi 8; plo re;l: glo r7; shr; glo r9; bnf s; add;s: shrc;"
     " plo r9; glo r7; shrc; plo r7; dec re; glo re; bnz l; ghi r7; nop; retn",
     OPERANDS "out p = R9.0:R7.0;expect p == a * b;keeps R8;writes M(R2)", 0},
    {"glo r8; str r2; ldi 0; plo r9; ldi 8; plo re;l: glo r7; shl; plo r7; glo r9; shlc; plo r9;"
     " sm; bnf s; plo r9; inc r7;s: dec re; glo re; bnz l; ghi r7; nop; retn",
     OPERANDS "where b;out q = R7.0;out r = R9.0;expect q == a / b;expect q * b + r == a", 0},
    {"sex r3; out 7; db 0x78; sex r2; glo r7; str r2; out 4; dec r2; glo r8; str r2; out 5;"
     " dec r2; sex r3; out 7; db 0x71; sex r2; inp 6; plo r9; inp 5; plo r7; nop; retn",
     OPERANDS "out p = R9.0:R7.0;expect p == a * b", 1},
    {"glo r8; ani 3; adi low(t); plo rf; ldi high(t); phi rf; ldn rf; bz e; plo re;l: call h;"
     " dec re; glo re; bnz l;e: retn;h: glo r7; shr; plo r7; retn;t: db 0, 1, 2, 3",
     OPERANDS "out v = R7.0;expect v == a >> (b & 3);keeps R9", 0}};

static unsigned long count = 5; /* of mutants of each routine */

/* Changes a bit or a byte; for a seed of 0, nothing. */
static mdu_finding check(findings *seen, trial *t, size_t which, unsigned end, uint8_t units,
                         uint64_t seed) {
    unsigned entry = mdu_contracts_get(t->contracts, which)->entry;
    uint8_t *byte = &t->image->bytes[entry + (seed >> 16) % (end - entry)], before = *byte;
    *byte ^= (uint8_t)(seed & 8 ? 1U << seed % 8 : seed >> 8);
    mdu_finding finding =
        compare_with_the_run(seen, t->contracts, which, (mdu_board_config){.units = units}, seed);
    *byte = before;
    return finding;
}

static void mutate(findings *seen, trial *t, size_t which, unsigned end, uint8_t units) {
    assert_int_equal(check(seen, t, which, end, units, 0), MDU_FOUND_RIGHT);
    for (unsigned long i = 0; i < count; i += sweep_step())
        check(seen, t, which, end, units, mdu_mix(end + which, i));
}

static unsigned end_of(const mdu_image *image, unsigned address) {
    while (mdu_image_byte(image, (uint16_t)address) >= 0)
        address++;
    return address;
}

static void no_failing_mutant_of_a_small_routine_is_proved(void **unused) {
    (void)unused;
    findings seen = {{0}};
    for (size_t i = 0; i < COUNT(routines); i++) {
        trial t;
        read_trial(&t, routines[i].code, routines[i].contract);
        assert_int_equal(t.status, MDU_OK);
        mutate(&seen, &t, 0, end_of(t.image, 0x100), routines[i].units);
        end_trial(&t);
    }
    assert_mostly_decided(&seen);
}

static void no_failing_mutant_of_any_algorithm_is_proved(void **unused) {
    (void)unused;
    static const char *const lines[] = {"limit 2000", "range b = 97..160", NULL};
    const char *top = getenv("top_srcdir");
    char path[4096];
    findings seen = {{0}};
    trial t = {.image = mdu_image_new()};
    snprintf(path, sizeof path, "%s/tests/engines/proof/algorithms.asm", top ? top : ".");
    assert_int_equal(mdu_image_define(t.image, "N", 1), MDU_OK);
    assert_int_equal(mdu_image_load(t.image, path, NULL, NULL), MDU_OK);
    assert_int_equal(mdu_contracts_new(&t.contracts, t.image, NULL, lines, NULL), MDU_OK);
    for (size_t i = 0, all = mdu_contracts_count(t.contracts);
         i<all; i += sweep_step()> 1 ? 4 : 1) {
        unsigned entry = mdu_contracts_get(t.contracts, i)->entry, end = end_of(t.image, entry);
        for (size_t k = all; k-- > i;)
            if (mdu_contracts_get(t.contracts, k)->entry > entry)
                end = mdu_contracts_get(t.contracts, k)->entry;
        mutate(&seen, &t, i, end, 0);
    }
    end_trial(&t);
    assert_mostly_decided(&seen);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_failing_mutant_of_a_small_routine_is_proved),
        cmocka_unit_test(no_failing_mutant_of_any_algorithm_is_proved)};
    count = argc > 1 ? strtoul(argv[1], NULL, 10) : count;
    return cmocka_run_group_tests(tests, NULL, NULL);
}
