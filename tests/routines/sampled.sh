#!/usr/bin/env bash
# Each routine keeps its contract on a sample, which does not contradict the manual's table.
# shellcheck source=lib.sh
. "${top_srcdir:?}/tests/routines/lib.sh"

for name in $(routine_names); do
    passes "$name" "$shelf/$name.asm" --samples 50000
    agrees_with_the_manual "$name"
    beats_rca "$name"
done
