# shellcheck shell=bash source=../lib.sh
# Warnings, --strict and --given, in reports and through shards.
. "${top_srcdir:?}/tests/cli/lib.sh"
contract=';@ entry f
;@ in a = R7
;@ out s = R8.0
;@ expect s == a & 255'

# Only one input turns interrupts off, so only one shard can know.
cat >rare.asm <<END
$contract
f: glo r7
 plo r8
 xri 0xD3
 bnz done
 ghi r7
 xri 0xB7
 bnz done
 sex r3
 dis
 db 0x23
done: retn
END
expect 0 mdu verify rare.asm
out_has 'PASS on all 65,536 inputs, with 1 warning'
out_has 'warning   interrupt: it returns with interrupts off'
out_has "(see --given 'a=0xB7D3"
mv out whole
expect 1 mdu verify rare.asm --strict --json
out_has '"verdict": "pass"'
out_has '"warnings": [{"kind": "interrupt", "message": "it returns'
expect 1 mdu verify rare.asm --strict --given a=0xB7D3
expect 0 mdu verify rare.asm --strict --given a=0xB7D4
for i in 1 2 3; do mdu verify rare.asm --json --shard $i/3; done >shards
[ "$(grep -c '"warnings": \[\]' shards)" = 2 ] || fail 'not just one shard warns'
expect 0 mdu merge shards
cmp out whole || fail 'the merged report differs'
expect 1 mdu merge shards --strict

# A failure that needs a value of unset state has no index. Its command replays it, from any name.
cat >./-x.asm <<END
$contract
f: glo r7
 plo r8
 glo r9
 xri 0x5A
 bnz done
 ghi r9
 xri 0xC3
 bnz done
 inc r8
done: retn
END
expect 1 mdu verify -- -x.asm
out_has "replay    mdu verify ./-x.asm --given"
expect 1 mdu verify ./-x.asm
out_has 'FAIL on a further call, after passing all 65,536 inputs'
out_has 'hint      R9.0, read at 0002, was never set; R9.1, read at 0007, was never set'
out_has "replay    mdu verify ./-x.asm --given 'a=0x0000, R9.0=0x5A, R9.1=0xC3' --trace"
mv out whole
expect 1 eval "$(sed -n 's/^  replay *//p' whole)"
out_has 'INC R8'
out_has 'FAIL on 1 of 1 input'
expect 1 mdu verify ./-x.asm --only 5 --trace
out_has 'INC R8'
for i in 1 2; do expect 1 mdu verify ./-x.asm --json --shard $i/2 && cat out; done >shards
out_has '"counterexamples": [{"given": "a='
out_lacks '"index": 0'
expect 1 mdu merge shards
cmp out whole || fail 'the merged report differs'
refuses "the input 'a' needs a value" mdu verify ./-x.asm --given R9=1
refuses 'left out' mdu verify ./-x.asm --given a=1 --where 'a > 1'
refuses 'not both' mdu verify ./-x.asm --given a=1 --only 1

# A failure in the sample outweighs one beyond it, whichever shard has which.
printf '%s\nf: glo r7\n plo r8\n retn\n' "$contract" >right.asm
for seed in 0 1 2 3; do
    flags=(right.asm --expect 'a + s - s != 0xB7D3' --samples 100000 --seed "$seed")
    expect 1 mdu verify "${flags[@]}"
    mv out whole
    for i in 1 2 3; do mdu verify "${flags[@]}" --json --shard $i/3 || true; done >shards
    expect 1 mdu merge shards
    cmp out whole || fail 'the merged report differs'
done

# slip TEXT LINES: those lines, added to a right contract, earn that warning; or for '', none.
slip() {
    printf '%s\n%b\nf: glo r7\n plo r8\n retn\n' "$contract" "$2" >slip.asm
    expect "$((${#1} > 0))" mdu verify slip.asm --strict
    out_has PASS
    out_has "$1"
}
slip "slip.asm:5: '; @ expect s < 9' is a comment" '; @ expect s < 9'
slip "'expect s < 256' is followed by ';'" ';@ expect s < 256; expect s < 9'
slip "is followed by ';'" ';@ keeps R9 ;@ keeps R8'
slip '' ';@ keeps R9 ; keeps the count\n; @brief copies a byte\n;;@ expect s < 9\n; expect s < 9'
printf '%s\nf: glo r7\n plo r8\n retn\n;@ keeps R9\n%s\n' "$contract" "$contract" >above.asm
expect 1 mdu verify above.asm --strict
[ "$(grep -c "above.asm:8: 'keeps R9' stands above an 'entry'" out)" = 2 ] || fail 'not both warn'
printf ';@ keeps R9\n%s\n;@ keeps RA\n\n%s\nf: glo r7\n plo r8\n retn\n' "$contract" "$contract" >fine.asm
expect 0 mdu verify fine.asm --strict

# The report says what the lanes could not run.
printf '%s\nf: glo r7\n plo r8\n bnz done\n stpc\ndone: retn\n' "$contract" >timer.asm
expect 0 mdu verify timer.asm --cpu 1805
out_has "slow      256 inputs ran on the scalar engine: the routine uses the 1805's counter"
mv out whole
for i in 1 2; do mdu verify timer.asm --cpu 1805 --json --shard $i/2; done | mdu merge - | cmp - whole

# No lane can tell that D is 0 as it meets an unset byte.
printf '%s\nf: glo r7\n str r2\n xor\n str r2\n glo r9\n and\n str r2\n glo r7\n or\n plo r8\n retn\n' "$contract" >vain.asm
expect 0 mdu verify vain.asm --strict --in _b=DF
out_has 'inputs ran on the scalar engine: the lanes cannot tell'

# The first release wrote this shard.
cp "$top_srcdir/tests/cli/verify/routines.asm" r.asm
expect 1 mdu verify r.asm --keep-going
grep -vE '^  (by line| {7})   [0-9,]+: ' out >whole # it did not count failures by line
mdu verify r.asm --keep-going --json --shard 2/2 >second || true
expect 1 mdu merge "$top_srcdir/tests/cli/verify/first-release.json" second
out_has 'warning   shard: an earlier release ran shard 1/2, and'
grep -vE '^  (by line| {7})   [0-9,]+: |^  warning   shard' out | sed -E 's/(,|; 1) with .*//' |
    cmp - whole || fail 'the merged report differs'

# It also wrote the half that holds this fault, which only the search of unset state finds.
cat >needle.asm <<'END'
;@ entry  f
;@ in     a = R7
;@ out    s = R9.0
;@ expect s == a & 255
END
tr ';' '\n' >>needle.asm <<<'f: glo 7; plo 9; ghi 7; xri 0x4D; bnz done; glo 7; xri 0x21; bnz done
 glo 12; xri 0x37; bnz done; ghi 12; xri 0x99; bnz done; inc 9;done: retn'
mdu verify needle.asm --json --shard 1/2 >first
expect 1 mdu merge first "$top_srcdir/tests/cli/verify/first-release-needle.json" --strict
out_has 'PASS on all 65,536 inputs, with 1 warning'
out_has 'ran shard 2/2, and neither searched for unset state'
mdu verify needle.asm --json --shard 2/2 >second || true
expect 1 mdu merge first second
out_lacks warning

# Calls so long that the stack moves for few of them: only one input, a late one, leans on its page.
cat >long.asm <<'END'
;@ entry f
;@ in a = R7.0
;@ range a = 0..40
;@ out s = R9.0
;@ expect s == a
f:      ghi 2
        ldi 0x80
        phi 8
        plo 8
wait:   dec 8
        ghi 8
        bnz wait
        glo 7
        plo 9
        xri 39
        bnz done
        glo 7
        stxd
        glo 2
        adi 1
        plo 8
        ghi 2
        phi 8
        ldn 8
        plo 9
        inc 2
done:   sep 5
END
expect 1 mdu verify long.asm --strict
out_has 'stack-position'

# 24 unset bits reach one branch, and a single value of R9 breaks it: each register is swept in turn.
tr ';' '\n' >swept.asm <<<'f: glo r9; xri 0x37; str r2; ghi r9; xri 0x99; or; str r2; glo ra; xor; str r2
 glo ra; xor; bnz done; inc r7;done: retn'
expect 1 mdu verify swept.asm --entry f --in a=R7.0 --out r=R7.0 --expect 'r == a'
out_has 'FAIL on a further call'
out_has 'R9.0=0x37, R9.1=0x99'
