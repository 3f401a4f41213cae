#!/usr/bin/env bash
# CHARS(ADDR, COUNT): text that has a length and no NUL, on both engines.
# shellcheck source=../lib.sh
. "$(dirname "$0")/../lib.sh"

# program LAST...: copies R9.0 characters from R7 to R8, and leaves their count in D.
program() {
    printf '%s\n' ';@ entry copy' ';@ range n = 0..2999' ';@ let t = n ? decimal(n) + "." : ""' \
        ';@ set R7 = 0x2000' ';@ set R8 = 0x3000 + (n & 3)' ';@ set R9 = len(t)' \
        ';@ set CHARS(R7, R9) = t' ';@ out count = D' ';@ out s = CHARS(0x3000 + (n & 3), count)' \
        ';@ expect s == t' ';@ writes' 'copy: glo 9' ' phi 10' ' bz done' 'next: lda 7' ' str 8' \
        ' inc 8' ' dec 9' ' glo 9' ' bnz next' 'done:' "$@" ' sep 5' >copy.asm
}

# check STATUS FLAG...: the engines must give one report.
check() {
    expect "$1" mdu verify copy.asm --strict --engine scalar "${@:2}"
    mv out scalar
    expect "$1" mdu verify copy.asm --strict "${@:2}"
    grep -v '^  slow' out | diff - <(sed 's/ --engine scalar//' scalar)
}

program ' ghi 10'
check 0
out_has 'PASS on all 3,000 inputs'
out_lacks slow
check 0 --out 'u = CHARS(0x3000 + (n & 3), R8 - 0x3000 - (n & 3))' --expect 'u == t'
check 0 --given n=42
out_has 's = "42." (34 32 2E)'
check 0 --given n=0
out_has 's = ""'
out_lacks '(00)'
check 1 --expect 's == decimal(n)' --where 'n == 42'
out_has 'got       "42." (34 32 2E)'
out_has 'expected  "42" (34 32)'

# A store behind the text is not allowed, even after none.
program ' ldi 0' ' str 8' ' ghi 10'
check 1
out_has 'stored to 3000'
check 1 --where n --keep-going
out_has 'FAIL on 2,999 of all 2,999'
check 0 --writes 'CHARS(R8, R9 + 1)'
check 1 --writes 'CHARS(R8, R9)'
check 1 --writes 'CHARS(0x3000, 0)'

# Nothing is set behind the text, and what is read there is unset.
program ' ldn 7' ' plo 11' ' ghi 10'
check 1 --out 'behind = RB.0' --expect 'behind == 0'
out_has 'M(2000), read at'
program ' ghi 10' ' adi 1'
check 1

program ' ghi 10'
check 1 --out 'u = CHARS(0x3000, 250 + len(t))' --expect 'len(u) > 0 && len(u) < 255' --where 'n > 999'
check 1 --out 'u = CHARS(0x3000, 256 + n)' --expect 'len(u) >= 0'
out_has "the text's count is not 0 to 255"
for engine in lanes scalar; do
    refuses 'has another length than the COUNT of its place, at input' \
        mdu verify copy.asm --set 'CHARS(0x2100, n == 1234 ? 2 : 1) = "x"' --engine $engine
done
refuses 'the count of characters must be 0 to 255' mdu verify copy.asm --out 'u = CHARS(0, 256)'
refuses 'no output' mdu verify copy.asm --out 'u = CHARS(0, later)' --out 'later = D'
refuses 'no output' mdu verify copy.asm --out 'u = CHARS(count, 1)'
refuses "','" mdu verify copy.asm --out 'u = CHARS(0)'
refuses 'CHARS() cannot be joined' mdu verify copy.asm --out 'u = D:CHARS(0, 1)'
