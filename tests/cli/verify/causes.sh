# shellcheck shell=bash source=agree.sh
# What leads from a report to its cause: source lines, `let` values and sums by subroutine.
. "${top_srcdir:?}/tests/cli/verify/agree.sh"
out_matches() { grep -qE -- "$1" out || fail "the output lacks: $1"; }

printf 'twice:  glo 7\n        shl\n        retn\n' >part.inc
cat >main.asm <<'END'
;@ entry  f
;@ in     a = R7.0
;@ out    b = D
;@ set    R8 = by_sep
;@ expect b == 2 * a % 256
        include "part.inc"
f:      call twice
loop:   call twice
        sep 8
        sep 8
        retn
back:   sep 3
by_sep: nop
        br back
END
expect 0 mdu verify main.asm --only 1 --trace
out_matches ' 0001  FE  .*; part.inc:2$'
out_matches ' 0009  D8  .*; main.asm:9$'
expect 0 mdu asm main.asm -o main.hex
expect 1 mdu run main.hex --trace --limit 4
out_lacks ';'
expect 1 mdu run main.asm --trace --limit 4
out_matches ' 0000  87  .*; part.inc:1$'

# Two calls of 6 cycles, and two of 7 in the one that SEP calls; the helpers take 2 * 78.
agree 0 main.asm --profile
out_matches ' 2.00  0001  SHL +; part.inc:2$'
sed -n '/subroutine,/,$p' out | tr -s ' ' | sed 's/[.][0-9]%/%/' | diff - <(printf ' %s\n' \
    'cycles in a call addr subroutine, without those it calls' \
    '7% 14.00 000D by_sep ; main.asm:13' '6% 12.00 0000 twice ; part.inc:1' \
    '5% 10.00 0003 f ; main.asm:7' '81% (call and return helpers)') || fail 'the sums differ'
expect 0 mdu verify main.asm --profile --only 0 --json
out_has '"instruction": "SEP R4", "runs": 64, "cycles": 128, "calls": "0x0000", "file": "main.asm", "line": 8}'
out_has '{"address": "0x0000", "label": "twice", "cycles": 768, "file": "part.inc", "line": 1}'
# An earlier release's shard has no program counters.
sed -i 's/, "program_counters": [0-9]*//g' shards
expect 0 mdu merge shards
out_lacks subroutine

# under MESSAGE LINE STATUS CODE OPTION...: the source line stands under that message.
under() {
    printf 'f: glo 7\n %s\n sep 5\n' "${4//;/$'\n'}" >w.asm
    local flags=(w.asm --entry f --in 'a = R7.0' --out 'b = R7.0' --expect 'a == b' "${@:5}")
    expect "$3" mdu verify "${flags[@]}" --json --shard 1/1 && mv out shards
    expect "$3" mdu merge shards && mv out merged
    expect "$3" mdu verify "${flags[@]}"
    cmp out merged || fail 'the merge differs'
    [ "$(grep -A1 -F -- "$1" out | tail -n 1)" = "            at w.asm:$2" ] || fail "no line $2 for: $1"
}
under 'R9, read at 0002' 3 0 'nop; ldn 9'
under 'stores to' 3 0 'inc 2; str 2; ldi 0; plo 9; dec 2' --call 'sep R3 R5'
under 'had lain below R2' 6 0 'stxd; inc 2; inc 2; dec 2; ldn 2; plo 7' --call 'sep R3 R5'
expect 0 mdu merge shards --json
out_matches '"given": "[^"]*", "file": "w.asm", "line": 6}'
under 'stopped at IDL' 3 1 'nop; idl'
under 'stored to 2000' 2 1 'str 9' --set 'R9 = 0x2000' --writes 'M(R2)'
under 'R9.0, read at' 2 1 'glo 9; plo 7'
expect 1 mdu merge shards --json
out_has '"source": {"file": "w.asm", "line": 2}'
printf ' nop\n out 7\n db 0x73\n idl\n' >hazard.asm
expect 0 mdu run hazard.asm --mdu 1
out_matches '^hazard: .*\]  ; hazard.asm:2$'
expect 0 mdu run hazard.asm --mdu 1 --json
out_has '"file": "hazard.asm", "line": 2}'

# Only the broken line's `let`s show: those behind others too, and none that has no value.
agree 1 f.asm --entry f --in 'a = R7.0' --out 'b = R7.0' --range 'a = 20..20' \
    --let 'other = a + 1' --expect 'other > 0' --let 'half = low / 2.0' --let 'low = -a' \
    --let 'ratio = 1 / (a - 20)' --let 'word = decimal(b)' \
    --expect '(a > 20 && ratio > 0) || half > 0 || len(word) == 3'
grep -A2 '^  let' out | diff - <(printf '  %-10s%s\n' let 'half = -10.0' '' 'low = -0x14 (-20)' \
    '' 'word = "20" (32 30 00)') || fail 'the values differ'
out_lacks 'other = 0'
expect 1 mdu merge shards --json
out_has '{"name": "low", "hex": "-0x14", "decimal": "-20"}'
