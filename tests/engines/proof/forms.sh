#!/usr/bin/env bash
# Contracts that state a result by its inverse are proved by the solver, and wrong ones are refuted.
# shellcheck source=../../cli/lib.sh
. "${top_srcdir:?}/tests/cli/lib.sh"
source=$top_srcdir/tests/engines/proof/forms.asm

proves() {
    expect 0 mdu verify "$source" --entry "$@" --prove --samples 10 --json
    out_has '"proof": "proved"'
}
refutes() { expect 1 mdu verify "$source" --entry "$@" --prove --samples 1; }

for name in third tenth root by_dividing carrying; do proves $name; done
proves tenth --expect 'a - q * 10 < 10 && 10 * q <= a'
proves root --expect 'r * r <= a && a < (r + 1) * (r + 1) && (r == 0 || (r - 1) * (r - 1) < a)'
proves by_counting --where 'a < 100000'

# Each is false for a few inputs alone.
refutes tenth --expect 'a - q * 10 < 9 || a >> 4 != 0x5A3C473'
refutes root --expect '(r + 1) * (r + 1) > a + (r == 0xC4A7)'
refutes root --expect 'r * r < a || r < 40001 || r > 40010'
refutes by_dividing --expect 'a == d0 + 10 * d1 + 100 * d2 || a < 1000 || a > 1000'
refutes by_dividing --expect 'a == d0 + 10 * d1 + 1000 * d3 || a != 7142'
refutes by_counting --expect 'd2 == a / 100 % 10 + (a == 0x5A3C473B)'
