#!/usr/bin/env bash
# Each routine keeps its contract on every input, up to 2^32. The reports stay, for make-table.
# shellcheck source=lib.sh
. "${top_srcdir:?}/tests/routines/lib.sh"

mkdir -p "$top_builddir/tests/routines"
for name in $(routine_names); do
    passes "$name" "$shelf/$name.asm"
    beats_rca "$name"
    cp out "$top_builddir/tests/routines/$name.json"
done

# Last, so that a stale table can be remade from a full set of reports.
for name in $(routine_names); do
    cp "$top_builddir/tests/routines/$name.json" out
    agrees_with_the_manual "$name"
done
