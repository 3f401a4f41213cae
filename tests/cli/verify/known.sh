#!/usr/bin/env bash
# A fault that a `known` line puts on record changes no verdict, and no other fault hides behind it.
# shellcheck source=../lib.sh
. "$(dirname "$0")/../lib.sh"

# It adds, but hangs for b = 0x80 and is 1 short for a = 7.
printf '%s\n' ';@ entry add' ';@ in a = R7.0' ';@ in b = R8.0' ';@ out s = D' ';@ limit 1000' \
    ';@ expect s == a + b & 255' 'add: glo 8' ' xri 128' 'hang: bz hang' ' glo 7' ' xri 7' ' bnz go' \
    ' dec 8' 'go: glo 8' ' str 2' ' glo 7' ' add' ' sep 5' >add.asm
both=(add.asm --known 'a == 7' --known 'signed(b) == -128')

expect 1 mdu verify add.asm --known 'a == 7'
out_has 'b = 0x80'
for engine in lanes scalar; do
    expect 0 mdu verify "${both[@]}" --strict --engine $engine
    out_has "PASS on all 65,025 inputs outside 'known'"
    out_has "known     a 'known' line allows this failure"
    out_has 'inputs    a = 0x07'
done

# Its replay is no failure either, and an input beside it is one still.
replay=$(sed -n 's/^  replay *mdu //p' out)
expect 0 eval "mdu $replay"
out_has "a 'known' line allows this failure"
out_has 'DEC'
expect 1 mdu verify add.asm --known 'a == 7' --given 'a=1, b=0x80'
expect 0 mdu verify add.asm --known 'a < 9' --given 'a=1, b=1'
out_lacks 'allows this failure'

expect 0 mdu verify "${both[@]}" --json
out_has '"failures": 0, "counterexamples": [], "known": {"given": "a=0x07'

# Each line that names no failure is a warning.
expect 1 mdu verify "${both[@]}" --known 'a == 9 && b < 100' --known 0 --strict
out_has 'PASS on'
out_has "contract: 'known a == 9 && b < 100' names no input that was seen to fail"
out_has "contract: 'known 0' names no input"
out_lacks "'known a == 7' names"
expect 0 mdu verify add.asm --where 'a != 7 && b != 128' --known 'a == 7' --json
out_has '"known": null'

# A `where` guards it, wherever that stands.
expect 0 mdu verify "${both[@]}" --known '14 / a == 2' --where a --strict
out_has "inputs outside 'known' that 'where' keeps"
refuses "'known' leaves no input" mdu verify add.asm --known 1
refuses 'an output has no value before the return' mdu verify add.asm --known 's == 1'

# Shards give the whole run's report.
for flag in --seed=0 --where=b --known=0; do
    mdu verify "${both[@]}" $flag >whole
    for i in 3 1 2; do mdu verify "${both[@]}" $flag --json --shard $i/3; done | mdu merge - | diff - whole
done

# A sample finds one input of 2^64, and the solver one that no comparison points to.
{
    printf '%s\n' ';@ entry f' ';@ in a = R7:R8' ';@ in b = R9:RA' ';@ out r = D' \
        ';@ expect r == (a == 0x12345678 && b == 0xFEDCBA98)' 'f: ldi 0' ' sep 5'
} >needle.asm
expect 0 mdu verify needle.asm --known 'a == 0x12345678 && signed(b) == -0x01234568' --samples 5000 --strict
out_has 'a = 0x12345678 (305419896), b = 0xFEDCBA98'
if grep -q 'define MDU_HAVE_SOLVER' "$top_builddir/config.h"; then
    expect 0 mdu verify needle.asm --known 'a ^ b == 0xECE8ECE0' --prove --strict
    out_has "PASS, proved for the inputs outside 'known'"
    out_has 'a = 0x12345678 (305419896), b = 0xFEDCBA98'
    expect 1 mdu verify needle.asm --known 'a ^ b == 1' --prove
    out_has 'refuted'
fi
