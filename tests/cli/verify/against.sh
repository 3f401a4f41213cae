#!/usr/bin/env bash
# Another routine as the reference.
# shellcheck source=agree.sh
. "${top_srcdir:?}/tests/cli/verify/agree.sh"

agree 0 mdu_fmul.asm --mdu 3 --against fmul.asm --samples 100
out_has 'times as fast'
out_has '--prove may decide every input'
agree 1 fadd.asm --against ties.asm --samples 9000 --keep-going
out_has 'the other routine gives another r'
agree 1 bin_to_text.asm --against odd.asm --samples 200 --keep-going
printf 'entry f\nout other = D\n' >other.txt
refuses "no 'out' of the same name" mdu verify fadd.asm --against f.asm --against-contract other.txt

# Each copies R7.0 to R9.0. `rare` is wrong only if RF, which nothing sets, is FFFF.
# `idle` tests Q in vain, for one late input.
cat >copies.asm <<'END'
;@ entry plain
;@ in    a = R7.0
;@ out   s = R9.0
plain:  glo 7
        plo 9
        sep 5
rare:   glo 7
        plo 9
        inc 15
        glo 15
        bnz fine
        ghi 15
        bnz fine
        inc 9
fine:   sep 5
idle:   glo 7
        xri 77
        bnz either
        bq  either
either: glo 7
        plo 9
        sep 5
stuck:  glo 7
        plo 9
spin:   bz  spin
        sep 5
END
copies=(copies.asm --against copies.asm)
for engine in lanes scalar; do
    expect 1 mdu verify "${copies[@]}" --against-entry rare --engine $engine
    out_has 'RF, read at 0005 of the other routine, was never set'
    out_has 'RF.0=0xFF, RF.1=0xFF'
done
expect 1 mdu verify "${copies[@]}" --against-entry rare --given 'a=0, RF=0xFFFF'
agree 0 "${copies[@]}" --against-entry idle
out_has 'unset: Q, read at 0013 of the other routine'
agree 1 "${copies[@]}" --against-entry stuck --keep-going
out_has 'the other routine did not return'

# Our limit does not bind the other routine, and an output that only it has does not count.
agree 0 "${copies[@]}" --against-entry stuck --where a --limit 6 --strict
printf 'entry plain\nin a = R7.0\nout s = R9.0\nout junk = RE\n' >more.txt
agree 0 "${copies[@]}" --against-contract more.txt --strict

# Each routine takes the settings that it leaves unset: here RF is set for ours alone.
printf 'entry rare\nin a = R7.0\nout s = R9.0\n' >rare.txt
unset_there=("${copies[@]}" --against-contract rare.txt --set 'RF = 0')
for engine in lanes scalar; do
    expect 1 mdu verify "${unset_there[@]}" --engine $engine
    out_has 'RF.0=0xFF, RF.1=0xFF'
done
expect 1 mdu verify "${unset_there[@]}" --given 'a=0, RF=0xFFFF'
expect 0 mdu verify "${unset_there[@]}" --given 'a=0, RF=0xFFFE' --out 'f = RF' --expect 'f == 0'

# An output of ours that has no partner is not skipped in silence.
printf 'entry plain\nin a = R7.0\nout s = R9.0\nout high = R7.0\n' >high.txt
agree 0 "${copies[@]}" --against-contract high.txt --out 'hi = R7.0' --expect 'hi == a'
out_has "contract: 'out hi = R7.0' is not compared"
expect 1 mdu verify "${copies[@]}" --against-contract rare.txt --against-entry plain --out 'hi = D' --strict
expect 0 mdu verify "${copies[@]}" --against-contract high.txt --out '_hi = R7.0' --strict
