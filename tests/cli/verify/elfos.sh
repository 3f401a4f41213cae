#!/usr/bin/env bash
# `call elfos` and its hint, as the command reports them.
# shellcheck source=../lib.sh
. "${top_srcdir:?}/tests/cli/lib.sh"

cat >keep.asm <<'END'
;@ entry  keep
;@ in     a = R7.0
;@ out    t = R8.0
;@ expect t == a
keep:   GLO  R7
        PLO  RE
        LDI  0
        CALL .done
        GLO  RE
        PLO  R8
.done:  RETN
END

expect 0 mdu verify keep.asm --strict
out_has 'hint      it fails with the call and return of Elf/OS'
expect 0 mdu verify keep.asm --json
out_has '"warnings": [], "hints": ["it fails with'
for shard in 1 2; do mdu verify keep.asm --json --shard $shard/2 >$shard.json; done
expect 0 mdu merge 1.json 2.json --strict
[ "$(grep -c hint out)" = 1 ] || fail 'the merge does not have the hint once'

expect 1 mdu verify keep.asm --call elfos
out_has 'each copy D into RE.0'

sed 's/PLO  RE/PHI  RE/; s/GLO  RE/GHI  RE/' keep.asm >high.asm
expect 0 mdu verify high.asm --call elfos
out_has 'warning   convention: it changes RE.1'
expect 1 mdu verify high.asm --call elfos --strict
expect 2 mdu verify high.asm --call 'elfos R7 R8 R9'
