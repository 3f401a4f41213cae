#!/usr/bin/env bash
# Float routines by other methods than the shelf's are proved by the solver, and wrong contracts are
# refuted. The arguments name the routines, in place of the quick ones.
# shellcheck source=../../cli/lib.sh
. "${top_srcdir:?}/tests/cli/lib.sh"
verify() { mdu verify "$top_srcdir/tests/engines/proof/floats.asm" --prove --samples 1 --json --entry "$@"; }

[ $# != 0 ] || set -- root_by_pairs from_integer
for name; do
    expect 0 verify "$name"
    out_has '"proof": "proved"'
done

# Each is false for one call alone.
expect 1 verify root_by_pairs --expect 'r * r != a || bits(r) != 0x3FDA3000'
expect 1 verify multiply_by_bytes --expect 'bits(a) != 0x3FDA3C47 || bits(r) != 0x405A3C47'
