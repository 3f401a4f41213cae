#!/usr/bin/env bash
# The tutorial's routine, once mended, is right on every input.
# shellcheck source=lib.sh
. "${top_srcdir:?}/tests/routines/lib.sh"

copy_and_mend_the_tutorial
passes qmul tutorial/mended.asm
out_has '"inputs": 4294967296,'
