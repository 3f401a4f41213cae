/*
 * Random programs, in every calling style and on every board, proved and also run on all inputs.
 * The engine itself holds the outputs and cycles of some calls to the scalar engine's.
 */
#include "tests/engines/lanes/program.h"
#include "tests/engines/proof/compare.h"

#include <stdlib.h>

static unsigned long count = 80;

static void describe_call(program *p, text *contract) {
    static const char *const operands[] = {
        ("set R7:R8:R9:RA = (a * 0x9E3779B1 << 24) + (a << 8 ^ b * 0x10301) & 0xFFFFFFFFFFFFFFFF\n"
         "set D:DF:Q = b << 4 & 0x3F0 | a & 3\nset BE(0x2000, 8) = a * 0x1234567\n"),
        "set R7 = a << 3 ^ b & 0xFFFF\nset R8 = b\n",
        "set R7:R8:R9:RA = a * b\nset LE(R2 + 1, 1) = a\nwhere a % 3 != 1 || b & 1\n",
        "set R7:R8 = a << 14 | b & 15\nset R2 = 0x5000 + a % 3\nset M(R2 + 1) = 7\n",
        "set R7:R8 = a * 0x10101\nset BE(0x2000 + a % 7, 2) = b\nset IE = b & 1\n"};
    static const char *const claims[] = {"expect r >= 0\n",
                                         "expect r >= 0\nkeeps RA\n",
                                         "expect r >= 0\nwrites BE(0x2000, 6) BE(0x100, 0x800)\n",
                                         "expect r >> 32 & 0xFFF != 0x5B7\n",
                                         "expect r >= 0\nout f = M(RC)\n",
                                         "expect m >= 0\nkeeps M(0x2000 + b % 16) R0 Q\n",
                                         "expect cycles & 63 != 9 || a != 77\n",
                                         "expect r >= 0\nwrites BE(0x2000 + a % 2, 8)\n"};
    say(contract, "range a = 0..255\nrange b = -8..7\n%sset RB = %u\nset RC = %u\nlimit %u\n%s",
        PICK(&p->random, operands), TABLE, BUFFER, roll(p, 6) ? 3000 : 20 + roll(p, 200),
        PICK(&p->random, claims));
    say(contract, "out r = R7:R8:R9:RA\nout s = D:DF:Q:X:RB:RC:RF\nout m = BE(0x2000, 8)\n");
}

static void proofs_of_random_programs_agree_with_their_runs(void **unused) {
    (void)unused;
    findings seen = {{0}};
    for (uint64_t seed = 0; seed < count; seed += sweep_step() < 8 ? sweep_step() : 8) {
        static program p;
        memset(&p, 0, sizeof p);
        p.random = seed;
        text contract = {0};
        mdu_contracts *contracts;
        mdu_image *image = random_program(&p, &contract);
        for (unsigned i = 0; i < 0x400; i++)
            mdu_image_put(image, (uint16_t)(TABLE + i), &(uint8_t){(uint8_t)roll(&p, 256)}, 1);
        describe_call(&p, &contract);
        assert_int_equal(
            mdu_contracts_from_memory(&contracts, image, contract.chars, contract.length, NULL), 0);
        compare_with_the_run(&seen, contracts, 0, p.board, seed);
        mdu_contracts_free(contracts);
        mdu_image_free(image);
    }
    assert_mostly_decided(&seen);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(proofs_of_random_programs_agree_with_their_runs)};
    count = argc > 1 ? strtoul(argv[1], NULL, 10) : count;
    return cmocka_run_group_tests(tests, NULL, NULL);
}
