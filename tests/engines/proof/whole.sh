#!/usr/bin/env bash
# The tests of proofs at their full size: a fault in each instruction, and more of the formulas.
set -e
"${top_builddir:?}/tests/engines/proof/typed" 10
"$top_builddir/tests/engines/proof/planted" 1
