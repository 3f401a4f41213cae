#!/usr/bin/env bash
# `mdu verify --prove`: each verdict, its report and its status.
# shellcheck source=../lib.sh
. "${top_srcdir:?}/tests/cli/lib.sh"

# proves STATUS 'CODE; CODE' OPTION...: of a routine with a 48-bit input, which it is to keep.
proves() {
    tr ';' '\n' <<<"f: $2; retn" >f.asm
    expect "$1" mdu verify f.asm --cpu 1805 --entry f --in 'a = R9:R8:R7' --out 'b = R9:R8:R7' \
        --expect 'b == a' --prove "${@:3}"
}
rare='glo r7; xri 91; bnz e; ghi r7; xri 173; bnz e; glo r8; xri 59; bnz e; ghi r8; xri 201; bnz e'

proves 0 "$rare; nop;e: nop" --json
out_has '"verdict": "pass", "proof": "proved", "space": "281474976710656"'
out_has '"min": 11, "max": 32'
out_lacks '"inputs"'
proves 0 nop
out_has 'PASS, proved for all 281,474,976,710,656 inputs'
proves 0 nop --where 'a < 10'
out_has "PASS, proved for the inputs that 'where' keeps, out of 281,474,976,710,656 inputs"
proves 1 "$rare; nop;e: nop" --limit 31
proves 1 "$rare; inc r9;e: nop"
expect 1 eval "$(sed -n 's/^  replay *//p' out)"
proves 1 "$rare; inc ra;e: nop" --keeps RA
proves 1 "$rare; str ra;e: nop" --set 'RA = 0x4000' --writes 'M(R2)'
for branch in bdf bnf; do
    proves 1 "glo r7; shr; $branch e; str ra;e: nop" --set 'RA = 0x4000' --writes 'M(0x4000 + (a >> 1 == 0x123456789AB))'
done
proves 1 "$rare;w: nop; br w;e: nop" --limit 100000
proves 3 "$rare; stpc;e: nop"
out_has "the instruction at 0014 uses the 1805's counter"
proves 0 'stpc' --range 'a = 0..999' --json
out_has '"proof": "ran"'
proves 0 "$rare; dec r2; str r2; inc r2; dec r2; ldn r2; inc r2;e: nop"
out_has 'interrupt:'
proves 0 'nop' --where 'a == 0x123456789ABC'
proves 2 'nop' --where 'a != a'
proves 2 'nop' --expect '1 / (a - 0x123456789ABC) < 2'
err_has 'divides by zero'
proves 0 'nop' --expect 'b < a + 0.5'
proves 3 "$rare; stpc;e: nop" --expect 'sin(a) < 2'
out_has "'expect sin(a) < 2' has a function of reals that proofs do not know"
proves 0 "$rare; nop;e: nop" --expect 'cycles <= 32'
proves 1 "$rare; nop;e: nop" --expect 'cycles != 32'
for samples in 10 100000; do
    proves 0 'nop' --measure 'm = b + 1' --range 'a = 3..65535' --samples $samples
    out_has 'm is at least 4 for a = 0x000000000003'
    out_has 'the measures are not proved, and come from '
    proves 0 'stpc' --measure 'm = b + 1' --range 'a = 3..65535' --samples $samples
    out_has 'm is at most 65536 for a = 0x00000000FFFF'
    out_lacks 'not proved'
done
proves 0 'nop' --measure 'm = b + 1' --range 'a = 3..65535' --json
out_has '"measures": {"m": {"min": 4, "max": 65536'
proves 1 'inc r7' --measure 'm = b' --range 'a = 3..65535' --samples 10
out_lacks 'at least'
proves 2 'nop' --range 'a = 0..0x3FFFFFF' --where 'a * 0.5 < -1'
err_has "'where' leaves no input"
proves 0 'nop' --expect '(a & 1) << 255 >= 0 && (b - a) << 1000 == 0'
proves 2 'nop' --expect '(a == 0x123456789ABC) << 256 >= 0'
proves 0 'nop' --against f.asm
proves 1 "$rare; ldi 255; lskp;e: ldi 0" --out 's = D as signed' --expect 's >= 0'
proves 2 'nop' --shard 1/2
proves 2 'nop' --only 0

printf 'common both\nlet d = b - a\nentry f\nuse both\nin a = R9:R8:R7 as signed\nout b = R9:R8:R7 as signed\nexpect d == 0\n' >shared.txt
for change in '0 nop' '1 dec r9'; do
    tr ';' '\n' <<<"f: $rare; ${change#* };e: retn" >f.asm
    expect "${change%% *}" mdu verify f.asm --contract shared.txt --prove
done

# Eight decimal digits are added on the 1805; with ADC for one byte, they are not.
for last in '0 dadc' '1 adc'; do
    proves "${last% *}" "glo ra; str r2; glo r7; dadd; plo rc; ghi ra; str r2; ghi r7; dadc; phi rc; glo rb; str r2;
        glo r8; dadc; plo rd; ghi rb; str r2; ghi r8; ${last#* }; phi rd" --in 'c = RB:RA' --out 's = RD:RC' --out 'k = DF' \
        --where 'isbcd(a) && isbcd(c)' --expect 'isbcd(s) && bcd(s) + k * 100000000 == bcd(a & 0xFFFFFFFF) + bcd(c)'
done

# `where` narrows a pointer as a range does, and a line with no value beyond it is still found.
proves 0 'ldn r7; plo ra' --where 'a >= 0x4000 && a < 0x4010' --json
out_has '"proof": "proved"'
proves 1 'glo r7; xri 0x0F; lsnz; inc r8; nop' --where 'a >= 0x4000 && a < 0x4010' --samples 1
proves 2 'nop' --where '1 / (a - 0x123456789ABC) < 2' --where 'a < 16' --samples 1

# Floats and fixed types.
negate=(--in 'x = RB:RA as float32' --out 'y = RB:RA as float32' --set 'RC = 0' --expect 'same(y, -x)')
proves 0 'ghi rb; xri 0x80; phi rb' "${negate[@]}"
proves 1 "$rare; lbr g;e: ghi rb; xri 0x80; phi rb;g: nop" "${negate[@]}"
proves 3 'ghi rb; xri 0x80; phi rb' "${negate[@]}" --expect 'x * y + 1 < 2 || isnan(x)'
out_has 'a proof needs float32() or float() around each operation'
expect 0 mdu verify "$top_srcdir/routines/smul16.asm" --entry smul16 --in 'x = R7 as fixed(8)' \
    --in 'y = R8 as fixed(12)' --out 'p = R9:R7 as fixed(20)' --expect 'p == x * y' --prove --json
out_has '"proof": "proved"'

# A loop that counts up to a byte of the input, as one that aligns floats may.
proves 0 'ghi r7; plo rc;l: glo r7; str r2; glo rc; sm; bz e; glo rc; adi 1; plo rc; br l;e: nop' \
    --out 'y = RB:RA as float32' --out 'c = RC.0' --expect 'c == a & 255'

# Text with a NUL, and with a count. One rare input ends it early, or stores behind it.
digit='glo r7; ani 7; ori 48; str ra; inc ra'
text=(--set 'RA = 0x4000' --writes 'M(R2)' --expect 't == decimal(a & 7)')
for place in 'TEXT(0x4000)' 'TEXT(0x4000, 1)'; do
    proves 0 "$digit; ldi 0; str ra" --out "t = $place" "${text[@]}"
    proves 1 "$digit; $rare; ldi 1; lskp;e: ldi 0; str ra" --out "t = $place" "${text[@]}"
    proves 1 "$digit; ldi 0; str ra; $rare; inc ra; str ra;e: nop" --out "t = $place" "${text[@]}"
done
counted=(--out 'n = RB.0' --out 't = CHARS(0x4000, n)' "${text[@]}")
proves 0 "$digit; ldi 1; plo rb" "${counted[@]}"
proves 1 "$digit; $rare; ldi 0; lskp;e: ldi 1; plo rb" "${counted[@]}"
proves 1 "$digit; ldi 1; plo rb; $rare; str ra;e: nop" "${counted[@]}"
given=(--set 'RA = 0x4001' --out 'k = D' --expect "k == (a & 1 ? 'y' : 0)")
proves 0 'ldn ra' --set 'TEXT(0x4000) = a & 1 ? "xy" : "x"' "${given[@]}"
proves 1 'ldn ra' --set 'CHARS(0x4000, 1 + (a & 1)) = a & 1 ? "xy" : "x"' "${given[@]}" --where 'a & 1 || a == 0x123456789ABC'
proves 2 'nop' --set 'TEXT(0x4000, 2) = a == 0x123456789ABC ? "xyz" : "x"'
tr ';' '\n' <<<"f: $digit; ldi 0; str ra; retn" >text.asm
proves 0 "$digit; ldi 0; str ra" --out 't = TEXT(0x4000)' --set 'RA = 0x4000' --against text.asm
proves 1 "$digit; ldi 0; str ra; $rare; dec ra; str ra;e: nop" --out 't = TEXT(0x4000)' --set 'RA = 0x4000' --against text.asm

# Of several cases that fail, the report has the same on any number of threads.
ends="ghi r9; xri 7; bz g; $rare; inc r9; retn;g: glo r9; xri 9; bnz e; ${rare//glo r7/glo r8}; ghi r9; plo r7;e: nop"
proves 1 "$ends" --samples 1 --threads 1
mv out alone
proves 1 "$ends" --samples 1 --threads 4
cmp out alone || fail 'the threads change the report'

# A case that is too large for the solver does not hide the failure of a later one.
large=$(for n in {1..30}; do printf 'c * (0x9E3779B97F4A7C15F39CC0605CEDC835 / %d) ^ ' $((2 * n + 5)); done)
vast=(--in 'c = RF:RE:RD:RC:RB:RA' --out 'k = D' --expect "k || (${large}0) >> 64 != 1" --samples 1)
apart='glo r9; bz g; ldi 0; retn;g: ldi 60;w: smi 1; bnz w'
proves 1 "$apart; $rare; inc r9;e: ldi 1" "${vast[@]}" --threads 1
proves 3 "$apart; ldi 1" "${vast[@]}"
out_has 'a question passed 300,000 gates'

# Unset state: one value of two registers, and a table entry that no sample reaches.
proves 1 'glo ra; xri 7; bnz e; ghi ra; xri 99; bnz e; glo rb; xri 3; bnz e; ghi rb; bnz e; inc r7;e: nop'
proves 0 'glo ra; bz e; nop;e: nop'
out_has 'decides the branch at 0001: the proof shows that no value changes the result'
out_lacks 'set it first'
proves 3 'glo ra; bz e; stpc;e: nop'
out_has 'decides the branch at 0001: set it first'
proves 0 'ldi 0x40; phi ra; str ra'
out_has 'is the address of the store at 0003: set it first'
look_up="$rare; glo r9; ani 3; adi low(t); plo ra; ldi 0; phi ra; ldn ra; lsz; inc r7; nop;e: retn;t: db"
proves 0 "$look_up 0, 0, 0, 0"
proves 1 "$look_up 0, 0, 1, 0"

# Each calling style: LINE, how it returns, and how it returns for one rare input.
while IFS='|' read -r style back astray; do
    proves 0 "$rare; nop;e: $back" --call "$style"
    proves 1 "$rare; $astray;e: $back" --call "$style"
done <<'END'
scrt|call g; retn;g: nop|inc r6
sep R3 RC|sep rc|inc r2
mark R1|sex r2; inc r2; ret|inc r2
scal R6|scal r6, g; sret r6;g: sret r6|inc r6
jump 0x200|lbr 0x200|idl
END

# A driver multiplies bytes of the input by 1. With the prescaler on, it has to wait.
put() { if [ $wiring = ports ]; then echo "$2; str r2; out $(($1 + 4)); dec r2"; else echo "ldi $1; plo ra; $2; str ra"; fi; }
get() { if [ $wiring = ports ]; then echo 'inp 5'; else echo 'ldn rb'; fi; }
for wiring in ports memory; do
    board=(--mdu 2 --mdu-group 8 --set 'RA = 0x3000' --set 'RB = 0x3001')
    [ $wiring = ports ] || board+=(--mdu-at 0x3000)
    group='ldi 8; str r2; out 1; dec r2'
    start="$(put 3 'ldi 0x6C'); $(put 0 'ldi 0'); $(put 0 'ldi 1'); $(put 1 'ghi r9'); $(put 1 'glo r9'); $(put 3 'ldi 0xE1')"
    finish="nop; nop; nop; nop;r: $(get); phi r9; $(get); plo r9"
    proves 0 "$group; $rare; nop;e: $start; $finish" "${board[@]}"
    proves 1 "$rare; lbr g;e: $group;g: $start; $finish" "${board[@]}"
    proves 1 "$group; $rare; $start; lbr r;e: $start; $finish" "${board[@]}" --json
    out_has '"reason": "hazard"'
done

# Factoring is beyond the solver, so only the limit or a signal ends this.
hard=(--in 'c = RD:RC:RB:RA' --in 'd = RF:RE:R1:R0' --expect 'c * d != 0xFFFFFFFFFFFFFFC5 * 0xC96F0A3B7D3E6D1F')
proves 3 'nop' "${hard[@]}" --prove-seconds 1
out_has 'the time ran out while '
: >err
"${runner[@]}" "$top_builddir/mdu" verify f.asm --entry f "${hard[@]}" --prove --prove-seconds 3000 \
    --json >out 2>err &
while ! grep -q proving err && kill -0 $!; do sleep 0.05; done
kill -s INT $!
wait $! || [ $? = 130 ] || fail 'it was not interrupted'
out_has '"verdict": "interrupted", "proof": "undecided"'

# The results are plain, but the worst call needs the factors. A slow machine gets more time.
printf 'f: CALL mdu_mul32\n%s\n NOP\ne: RETN\n INCLUDE "mdu_mul32.asm"\n' "$(
    set -- 'GLO R7' 0x1B 'GHI R7' 0x7D 'GLO RA' 0x3C 'GHI RA' 0x95 'GLO R9' 0xE1 'GHI R9' 0x42 'GLO RC' 0x6B 'GHI RC' 0xB7
    printf ' %s\n XRI %s\n LBNZ e\n' "$@"
)" >factors.asm
factors=(mdu verify factors.asm -I "$top_srcdir/routines" --mdu 4 --entry f --in a=RA:R7 --in b=RB:R8
    --out p=RC:R9:RA:R7 --expect 'p == a * b' --prove --samples 1)
seconds=1
until "${factors[@]}" --prove-seconds $seconds --json >out 2>err; do
    [ $((seconds *= 4)) -lt 1000 ] || fail 'the results are not proved'
done
out_has '"verdict": "pass", "proof": "proved-results"'
out_has '"cycle_bounds": {"min": '
expect 3 "${factors[@]}" --prove-seconds $seconds --limit $(($(sed -E 's/.*"max": ([0-9]+).*/\1/' out) - 1))

# Against another routine, on 2^64 inputs. One version is wrong for a single value of a's high word.
bytes() { for r in 'lo 7 8' 'hi 7 8' 'lo 10 11' 'hi 10 11'; do
    read -r half a b <<<"$r"
    if [ "$1" = swapped ]; then x=$a y=$b; else x=$b y=$a; fi
    printf ' g%s %s\n str 2\n g%s %s\n adc\n p%s %s\n' "$half" "$x" "$half" "$y" "$half" "$a"
done; }
printf 'f: adi 0\n%s\n sep 5\n' "$(bytes plain | sed '1s/.*/ ldi 0\n adi 0\n&/')" >old.asm
printf 'f: ldi 0\n shr\n%s\n sep 5\n' "$(bytes swapped)" >new.asm
rare=' glo 10\n xri 5Bh\n bnz go\n ghi 10\n xri 0C7h\n bnz go\n ghi 11\n xri 39h\n bnz go\n glo 11\n xri 6Dh\n bnz go\n'
printf 'f:%b %s\ngo: ldi 0\n shr\n%s\n sep 5\n' "$rare" 'inc 7' "$(bytes swapped)" >rare.asm
printf 'f:%b %s\ngo: ldi 0\n shr\n%s\n sep 5\n' "$rare" 'idl' "$(bytes swapped)" >stops.asm
sum=(--entry f --in a=RA:R7 --in b=RB:R8 --out s=DF:RA:R7 --prove --json)
expect 0 mdu verify new.asm --against old.asm "${sum[@]}"
out_has '"proof": "proved"'
for pair in 'rare.asm old.asm' 'old.asm rare.asm' 'old.asm stops.asm'; do
    expect 1 mdu verify "${pair% *}" --against "${pair#* }" "${sum[@]}"
    out_has '"reason": "differs"'
done

# The other routine is wrong for one value of 32 bits that only it leaves unset.
cat >rare.asm <<'END'
;@ entry plain
;@ in    a = R7
;@ out   s = RA.0
is MACRO half, r, byte
        half r
        xri  byte
        bnz  done
        ENDM
rare:   is   glo, 12, 0x37
        is   ghi, 12, 0x99
        is   glo, 13, 0x11
        is   ghi, 13, 0x52
        inc  7
done:
plain:  glo  7
        plo  10
        retn
END
expect 1 mdu verify rare.asm --set 'RC:RD = 0' --against rare.asm --against-contract rare.asm \
    --against-entry rare --prove
out_has 'RC.0=0x37'
out_has 'RD.1=0x52'
