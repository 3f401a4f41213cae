#!/usr/bin/env bash
# --why in text and JSON, through a merge, and for failures that have no index.
# shellcheck source=../lib.sh
. "${top_srcdir:?}/tests/cli/lib.sh"

cat >next.asm <<'END'
;@ entry  next
;@ in     a = R7.0
;@ out    t = R8.0
;@ expect t == (a + 1) & 255
next:   GLO  R7
        PLO  R9
        CALL .add
        PLO  R8
        RETN
.add:   ADI  2
        RETN
END

expect 1 mdu verify next.asm --why
out_has '  why       0000  GLO R7                ; next.asm:5'
out_has '            0007  ADI 0x02              ; next.asm:10'
if grep -q 'PLO R9\|replay.*--why' out; then fail 'it shows too much'; fi
expect 1 mdu verify next.asm --why --depth 0
out_has '0002  SEP R4 (1 within)     ; next.asm:7'
expect 1 mdu verify next.asm --json
if grep -q '"why"' out; then fail 'it explains unasked'; fi

expect 1 mdu verify next.asm --why --depth 0 --json
out_has '{"address": "0x0002", "instruction": "SEP R4", "file": "next.asm", "line": 7, "folded": 1}'
mv out whole.json
mdu verify next.asm --why --depth 0 --json --shard 1/1 >shard.json || true
expect 1 mdu merge shard.json --json
[ "$(grep -o '"why": [^]]*]' out)" = "$(grep -o '"why": [^]]*]' whole.json)" ] || fail 'the merge differs'

# Only the search finds this failure, and the program has no source.
printf ' GLO R9\n XRI 0x5A\n LBNZ fine\n GHI R9\n XRI 0xA5\n LSNZ\n INC R7\n INC R1\nfine: RETN\n' >rare.asm
mdu asm rare.asm -o rare.hex
expect 1 mdu verify rare.hex --entry 0 --set R7=0 --out t=R7.0 --expect 't == 0' --why --json
out_has '"given": '
out_has '{"address": "0x000A", "instruction": "INC R7"}'

expect 1 mdu verify rare.hex --entry 0 --in a=R8 --out t=R8 --set R9=0 --expect 't == 7' --why --keep-going
out_has 'no instruction has made the wrong bits'
