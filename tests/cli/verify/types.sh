#!/usr/bin/env bash
# Reals, text, measures and profiles.
# shellcheck source=agree.sh
. "${top_srcdir:?}/tests/cli/verify/agree.sh"

# a is 1.5, x is -0.25, n is -7, s is "-12.5", and big is 2^60 + 1.
cat >values.txt <<'END'
common values
in a = R7:R8 as float32
range a = 1.5..1.5
in x = R9 as fixed(8)
range x = -0.25..-0.25
in n = RA as signed
range n = -7..-7
range big = (1 << 60) + 1..(1 << 60) + 1
set TEXT(0x2000) = decimal(n - 5) + \
    ".5"
out s = TEXT(0x2000)
let twice = 2 * a
entry f
use values
END
for truth in 'twice == 3 && bits(a) == 0x3FC00000 && bits(x) == 0xFFC0 && bits(n) == 0xFFF9' \
    'n / 2 == -3 && n / 2.0 == -3.5 && a * x == -0.375 && (floor(a) << 1) == 2 && bitlen(n) == 3' \
    'float32(a + 1e-30) == a && float32(a - 1e-30, zero) < a && float32(a + 1e-30, ceil) > a' \
    'ulps(a, a + ldexp(3, -23)) == 3 && ulps(x, 0) == 64 && isinf(ulps(a, a / 0))' \
    '!same(a * 0, x * 0) && a * 0 == x * 0 && same(sqrt(x), log(x)) && isnan(min(a, sqrt(x)))' \
    'isnormal(x * 1e-300) && !isnormal(x * 1e-308) && isnormal(a) && !isnormal(a * 1e-39) && abs(sin(pi / 2 * a / a) - 1) < 1e-15 && cycles == 2' \
    's == "-12.5" && len(s) == 5 && number(s) == -12.5 && hex(n, 4) == "FFF9"' \
    'isnan(number(s + "x")) && number(decimal(big)) == big && number(decimal(big)) != big + 1' \
    'min(big, 1e19) == big && max(1e3, big) == big && abs(-floor(big)) == big && min(big, a) == a' \
    'isnan(min(big, sqrt(x))) && min(big + 1, floor(big)) == big && max(floor(big), big + 1) == big + 1' \
    'same(float32(a - a, floor), -0.0) && same(float32(a - a), 0.0) && same(float32(1.0 - 1, floor), -0.0)' \
    'same(float32(a * 0 + a * 0, floor), 0.0) && bits(float32(-a + a, floor)) == 0x80000000' \
    'floor(big * 10 * 0.1) == big && ceil(big * 0.1) == big / 10 + 1 && same(trunc(n * 0.1), -0.0)' \
    'floor(a * 20 * 0.1) == 3 && floor(x / 0.01) == -25 && floor(0.1 * 3 * 10) == 3' \
    'ulps(big, big + 1) == 1 && ulps(big, big - 300) == 300 && ulps(big, big) == 0'; do
    for engine in scalar lanes; do
        expect 0 mdu verify f.asm --contract values.txt --engine $engine --expect "$truth"
        expect 1 mdu verify f.asm --contract values.txt --engine $engine --expect "!($truth)"
    done
done
mistake() { refuses "$1" mdu verify f.asm --contract values.txt --expect 's != ""' "${@:2}"; }
mistake "'&' needs an integer, not a real number" --expect 'a & 1'
mistake 'text on one side' --expect 's == 5'
mistake "only in 'expect' and 'measure'" --where 'cycles < 5'
mistake "'p' is defined by itself" --let 'p = q' --let 'q = p'
mistake 'the float has 32 bits, and its place has 16' --out 'r = RB as float32'
mistake "did you mean 'values'" --use valuse
expect 1 mdu verify f.asm --contract values.txt --out 't = TEXT(0x2000, 4)' --expect 't != "x"'
out_has 'no NUL'

# Rounding ties away from zero is found, though it is never more than half a unit off.
agree 1 ties.asm --samples 9000 --keep-going --measure 'e = isinf(r) ? 0 : ulps(r, a + b)' \
    --expect 'cycles < 900' --profile
out_has 'e is at most 0.5 for'
out_has ': ties.asm:7: expect same(r, float32(a + b))'
out_has ': expect cycles < 900'
out_has 'fadd.align:'
out_has '  GLO'
out_lacks 'helpers)'
agree 0 text_to_bin.asm --samples 3000 --strict
out_has 'never took both ways'
expect 1 mdu verify odd.asm
out_has 'got       "1" (31 00)'

# Without MAX, `writes` allows a text only as far as its NUL. This one has up to 3 bytes.
cat >stars.asm <<'END'
f:      glo 7
        ani 3
        plo 8
more:   glo 8
        bz last
        ldi '*'
        str 15
        inc 15
        dec 8
        br more
last:   str 15
        glo 7
        xri 0xC1
        bnz done
        inc 15
        str 15
done:   sep 5
        org 0x2000
        db 1, 1, 1, 1
END
stars=(stars.asm --entry f --in 'n = R7.0' --expect 'len(s) == n & 3' --writes '' --keep-going)
for at in 0x2000 0x3000; do
    agree 0 "${stars[@]}" --set "RF = $at" --out "s = TEXT($at)" --where 'n != 0xC1'
    agree 0 "${stars[@]}" --set "RF = $at" --out "s = TEXT($at, 3)"
    expect 1 mdu verify "${stars[@]}" --set "RF = $at" --out "s = TEXT($at)"
    out_has 'FAIL on 1 of'
    out_has "stored to ${at:2:3}2"
done
refuses 'text cannot be given' mdu verify bin_to_text.asm --given 'a=1, TEXT(0x4000)=0'

# Shards of contracts that differ only by a blank in their text do not merge.
for i in 1 2; do
    mdu verify bin_to_text.asm --samples 9 --expect "digits != \"$(printf "%${i}s")\"" --json --shard $i/2
done >shards
refuses fingerprint mdu merge shards

# A profile that a shard cannot give is missed in words.
printf 'f: glo 7\nw: bz w\n sep 5\n' >hangs.asm
agree 1 hangs.asm --entry f --in 'a = R7.0' --out 'b = D' --expect 'a == b' --keep-going --profile
out_has 'profile   none'

expect 0 mdu verify f.asm --entry f --in 'a = R7:R8 as float32' --out 'r = R7:R8 as float32' \
    --range 'a = 0x3F800000..0x3F800100' --expect 'r == a'
out_has 'and not its bits'

expect 0 mdu verify fadd.asm --given 'a=1.5, b=0x40000000' --trace
out_has 'r = 3.5 (0x40600000)'
out_has 'fadd.sorted:'
out_has ' M('
[ "$(grep -c 'helper)' out)" = 2 ] || fail "the helpers are not folded"
printf 'entry f\nin a = D\nout b = D\nexpect a == b\n%.0s' 1 2 >two.txt
expect 0 mdu verify f.asm --contract two.txt --quiet
out_is '2 contracts: 2 passed, 0 failed'
printf ' inc 7\n idl\n' >inc.asm
expect 0 mdu run inc.asm --set 'R7 = 5' --set R7.1=-1 --trace
out_has 'R7=FF06'
refuses 'does not fit 1 bit' mdu run inc.asm --set DF=2

# A float's range of both signs leaves out the bits between them, and the report says so.
both_signs=(f.asm --entry f --in 'x = R7:R8 as float32' --out 'r = R7:R8 as float32'
    --range 'x = -1..1000' --expect 'r == x' --samples 100000)
expect 0 mdu verify "${both_signs[@]}"
out_has "PASS on a sample of 73,694 inputs that lie within 'range', seed 0"
expect 0 mdu verify "${both_signs[@]}" --where 'x < 500'
out_has "inputs that lie within 'range' and that 'where' keeps"
for flag in --seed=0 --where=1; do
    mdu verify "${both_signs[@]}" $flag >whole
    for i in 1 2; do mdu verify "${both_signs[@]}" $flag --json --shard $i/2; done | mdu merge - | cmp - whole
done

# A table of `set` lines stays on the lanes. Later lines overwrite earlier ones, as ever.
printf '%s\n' 'f: lda 7' ' plo 9' ' sep 5' >lookup.asm
{
    printf '%s\n' 'entry f' 'range i = 0..999' 'in x = M(0x2005)' 'range x = 7..8' 'out r = R9.0'
    for ((i = 0; i < 1000; i++)); do echo "set M(0x2000 + $i) = $i * 3 & 255"; done
    printf '%s\n' 'set BE(0x2010, 2) = 0x0102' 'set M(0x2020) = x' 'set R7 = 0x2000 + i'
    echo 'expect r == (i == 16 ? 1 : i == 17 ? 2 : i == 32 ? x : i * 3 & 255)'
} >table.txt
expect 0 mdu verify lookup.asm --contract table.txt --strict
out_lacks 'scalar engine'
expect 1 mdu verify lookup.asm --contract table.txt --set 'M(0x23E7) = 0' --keep-going
out_has 'FAIL on 2 of'
