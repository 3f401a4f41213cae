#!/usr/bin/env bash
# The tests of proofs at their full size: each routine on floats, more of the formulas, and a fault
# in each instruction.
set -e
here=${top_srcdir:?}/tests/engines/proof
mapfile -t names < <(sed -n 's/^;@ entry *//p' "$here/floats.asm")
"$here/floats.sh" "${names[@]}"
"${top_builddir:?}/tests/engines/proof/typed" 10
"$top_builddir/tests/engines/proof/planted" 1
