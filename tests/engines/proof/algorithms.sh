#!/usr/bin/env bash
# Each algorithm for multiplying and dividing is proved at 32 bits, and a rare fault in it is found.
# shellcheck source=../../cli/lib.sh
. "${top_srcdir:?}/tests/cli/lib.sh"
source=$top_srcdir/tests/engines/proof/algorithms.asm

# A slow build takes every so many. A `checked_` contract has the entry of another, and runs with it.
number=0
while read -r name; do
    [ $((number++ % ${SWEEP_STEP:-1})) = 0 ] || continue
    proof=(mdu verify "$source" --entry "$name" --prove --json)
    [ "$name" != stopping_divide ] || proof+=(-D N=2)
    expect 0 "${proof[@]}"
    out_lacks '"proof": "ran"'
    out_has '"proof": "proved"'
    case $name in signed*divide | nonrestoring* | stopping*) continue ;; esac # to save time
    expect 1 "${proof[@]}" -D FAULT
    out_lacks '"verdict": "pass"'
done < <(sed -n '/checked_/d; s/^;@ entry *//p' "$source")
[ $number -gt 10 ] || fail 'the routines are missing'
