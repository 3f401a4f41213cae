#!/usr/bin/env bash
# From its bytes alone, each routine of the shelf gets a contract with the places of its own.
# shellcheck source=../cli/lib.sh
. "$(dirname "$0")/../cli/lib.sh"

# draft_of SOURCE NAME: into draft.txt, from bare.hex.
draft_of() {
    mdu asm "$1" -o bare.hex
    entry=$(mdu verify "$1" --entry "$2" --samples 1 --json | sed 's/^{"entry": "\(0x....\).*/\1/')
    expect 0 mdu draft bare.hex --entry "$entry" -o draft.txt
}

# Where text lies is for the caller to choose.
places() { sed -nE 's/^(;@ )?(in|out|mdu) +([a-z_]+ = )?([^ (]+).*/\2 \4/p' | sort; }

for source in "$top_srcdir"/routines/*.asm; do
    draft_of "$source" "$(basename "$source" .asm)"
    ! grep -E 'nearly|^where' draft.txt || fail "$source is not stated whole"
    grep '^;@' "$source" | places | diff - <(places <draft.txt)
    expect 0 mdu verify bare.hex --contract draft.txt --samples 70000
done

# The tutorial's fault, which a million samples miss, does not bend the formula.
draft_of "$top_srcdir/routines/tutorial/qmul.asm" qmul
cp draft.txt out
out_has 'expect  p == max(-32768, min(32767, (a * b + 128) >> 8))'
out_has 'probably has a fault'
out_lacks where
given=$(sed -nE 's/^; +a = (0x....) .*b = (0x....) .*/a=\1, b=\2/p' draft.txt)
expect 1 mdu verify bare.hex --contract draft.txt --given "$given"

# Nor does a common one in the high half of a product, or in the sign of a remainder.
# with_fault ROUTINE LINE...: those lines follow a call of it.
with_fault() {
    printf '%s\n' "faulty: CALL $1" "${@:2}" ' RETN' " INCLUDE \"$top_srcdir/routines/$1.asm\"" >faulty.asm
    expect 0 mdu draft faulty.asm --entry faulty
    out_has 'probably has a fault'
}
with_fault mul16 ' GHI R9' ' ANI 0x7F' ' PHI R9'
out_has 'out     p = R9:R7'
with_fault sdiv16 ' GHI R9' ' ANI 0x7F' ' PHI R9' ' PHI R7' ' PLO R7'
out_has 'r == a % b'
out_has 'in      a = R7 as signed'
