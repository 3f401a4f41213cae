#!/usr/bin/env bash
# A draft finds each style of call, each kind of place, and no formula where there is none.
# shellcheck source=../lib.sh
. "$(dirname "$0")/../lib.sh"
cp "$top_srcdir/tests/cli/draft/kinds.asm" .

# finds ENTRY LINE...: the draft has these lines, and the verifier passes it.
finds() {
    expect 0 mdu draft kinds.asm --entry "$1" -o draft.txt
    tr -s ' ' <draft.txt >out
    for line in "${@:2}"; do grep -qxE -- "$line" out || fail "$1 lacks: $line"; done
    out_has 'it is a guess from samples'
    out_has 'mdu verify kinds.asm --contract draft.txt'
    out_lacks 'nearly'
    expect 0 mdu verify kinds.asm --contract draft.txt --samples 2000
}

finds forth_add 'call sep R3 RC' 'set R9 = 0x..80' 'in a = BE\(0x..7E, 2\)' 'in b = BE\(0x..80, 2\)' \
    'out sum = BE\(0x..7E, 2\)' 'expect sum == \(\(a \+ b\) & 0xFFFF\)' 'expect end == 0x..7E'
finds marked_negate 'call mark RF' 'in a = D' 'expect r == \(-a & 0xFF\)'
finds inline_add 'call scrt' 'in a = R7' 'inline b >> 8 & 0xFF, b & 0xFF' 'expect carry == \(a \+ b > 65535\)'
finds fixed_sub 'in a = M\(0x002D\)' 'in b = M\(0x002E\)' 'out difference = M\(0x002F\)'
finds times_ten 'expect p == \(\(a \* 10\) & 0xFFFF\)' 'keeps R0 R1 R8 R9 RA RB RC RD RE RF Q X'
finds by_seven 'out q = R8.0' 'out r = D' 'expect q == a / 7' 'expect r == a % 7'
finds clipped_add 'in a = R7.0' 'in b = R7.1' 'expect sum == max\(0, min\(255, a \+ b\)\)'
finds add_with_carry 'in c = DF' 'expect sum == \(\(a \+ b \+ c\) & 0xFF\)'
finds shift_by_count 'in b = D' 'let undefined = b >= 16' 'where !undefined' 'expect r == a >> b'
finds stack_sub 'call sep R3 R7' 'set R2 = 0x....' 'in a = R8' 'in b = LE\(0x...., 2\)' 'out end = R2'

for entry in crc random exclusive_or delay waits; do
    expect 1 mdu draft kinds.asm --entry $entry --json
    out_has "\"name\": \"$entry\", \"formula\": null, \"contract\": \""
    out_has '; expect '
    out_has '"fits": 0}'
done
out_has 'not seen to return within 4194304 cycles'
expect 1 mdu draft kinds.asm --entry crc
out_has 'in      a = R7'
out_has 'in      b = D'
out_has 'out     r1 = R7'

# What the user says is kept, and stands in the draft.
expect 0 mdu draft kinds.asm --entry forth_add --call 'sep R4 RC' --set 'R9 = 0x4002' --clock 2MHz
out_has 'call    sep R4 RC'
out_has 'clock   2MHz'
out_has 'in      a = BE(0x4000, 2)'

refuses "the image has no byte at the entry, 0x4000" mdu draft kinds.asm --entry 0x4000
refuses "in 'entry nowhere'" mdu draft kinds.asm --entry nowhere
refuses "in 'call srct': unknown call" mdu draft kinds.asm --call srct
refuses 'must be one line' mdu draft kinds.asm --set $'R7 = 1\nlimit 5'
echo ' org 5' >empty.asm
expect 2 mdu draft empty.asm
refuses "'mdu draft' works one out" mdu verify kinds.asm
echo kept >old.txt
refuses 'no byte at the entry' mdu draft kinds.asm --entry 0x4000 -o old.txt
[ "$(cat old.txt)" = kept ] || fail 'an error has replaced the output'
