# shellcheck shell=bash source=../lib.sh
# --summary: a Markdown table, and then the failures.
. "${top_srcdir:?}/tests/cli/lib.sh"

contract() { printf ';@ %s\n' "entry $1" 'in a = R7.0' 'out b = R8.0' "expect b == $2"; }
{ contract copy a && printf 'copy: glo 7\n plo 8\n retn\n'; } >copy.asm
{ contract _odd_one 1 && printf '_odd_one: glo 7\n plo 8\n retn\n'; } >'a|*b.asm'
# Its code is 20 bytes: neither the inline byte nor the table counts, but the way not taken does.
{ contract long a && printf ';@ set %s\n' 'R9 = by_sep' 'Q = 0' && cat; } >long.asm <<'END'
long:   glo 7
        lbz zero
        call skip
        db 0xC4
        sep 9
zero:   glo 7
        plo 8
        lbq unused
        retn
        db 0xC4, 0xC4
skip:   inc 6
        retn
by_sep: sep 3
unused: glo 7
        plo 8
        retn
END

all=(copy.asm 'a|*b.asm' long.asm)
expect 1 mdu verify 'a|*b.asm'
sed 's/^_odd/a|*b.asm: &/' out >failure
expect 1 mdu verify "${all[@]}" --summary
cat - failure <(printf '```\n\n3 contracts: 2 passed, 1 failed\n') <<'END' | diff - out || fail 'it differs'
| program | routine | verdict | best cycles | worst cycles | code bytes | stack bytes | changes |
|---|---|---|--:|--:|--:|--:|---|
| copy.asm | copy | PASS on all 256 inputs | 6 | 6 | 3 | 0 | R8.0 D |
| a\|\*b.asm | \_odd_one | FAIL on the first input | | | | | |
| long.asm | long | PASS on all 256 inputs | 14 | 102 | 20 | 3 | R8.0 R9.0 D |

```
END
mv out whole
for i in 1 2 3; do mdu verify "${all[@]}" --json --shard $i/3 || true; done >shards
expect 1 mdu merge shards --summary
cmp out whole || fail 'the merge differs'

# Only the worst call shows where this SEP goes, and the first shard does not have it.
{ contract f a && echo ';@ set R9 = rare'; } >rare.asm
printf 'f: glo 7\n plo 8\n xri 0x5B\n bnz e\n sep 9\ne: retn\nrare: sep 3\n' >>rare.asm
for i in 1 2 3 4 5 6 7 8; do mdu verify rare.asm --json --shard $i/8; done >eighths
head -n 1 eighths | grep -q '"code_bytes": 8' || fail 'the first shard has seen it'
expect 0 mdu merge eighths --summary
out_has '| 10 | 14 | 9 |'

# The earlier releases' shards name neither a program nor a size.
mdu verify copy.asm --json --shard 1/1 | sed 's/, "code_bytes": 3//; s/, "program": "[^"]*"//' >old
expect 0 mdu merge old --summary
out_is '| routine | verdict | best cycles | worst cycles | code bytes | stack bytes | changes |
|---|---|--:|--:|--:|--:|---|
| copy | PASS on all 256 inputs | 6 | 6 | | 0 | R8.0 D |'

# A warning is shown in full where it decides the status.
expect 0 mdu verify copy.asm --expect 1 --summary
out_has 'inputs, with 1 warning | 6 |'
out_lacks '```'
expect 1 mdu verify copy.asm --expect 1 --summary --strict
out_has '  warning   contract: '

# The shelf's routines hold nothing but code.
for name in mul16 sdiv16 mul32; do
    expect 0 mdu verify "$top_srcdir/routines/$name.asm" --samples 10 --summary
    out_has "| $name | PASS on a sample of 10 inputs, seed 0 |"
    size=$(sed -n "s/^| .$name. | \([0-9]*\) |.*/\1/p" "$top_srcdir/docs/routines.md")
    [ "$(tail -n 1 out | cut -d'|' -f6)" = " $size " ] || fail "$name does not have $size bytes"
done

refuses 'give --summary or --json' mdu verify copy.asm --summary --json
refuses 'give --summary or --json' mdu merge shards --summary --json
refuses 'give --summary or --profile' mdu verify copy.asm --summary --profile

if mdu verify copy.asm --prove >/dev/null 2>&1; then
    expect 1 mdu verify "${all[@]}" --prove --summary
    out_has '| copy | PASS, proved for all 256 inputs | 6 | 6 | 3 | 0 | R8.0 D |'
    out_has "A proof's stack and changes are those of its first sample."
    out_has 'a|*b.asm: _odd_one at 0000: FAIL, refuted by this call'
fi
