# shellcheck shell=bash source=../lib.sh
# What few contracts and routines use: rarer operators and instructions, in runs and in proofs.
. "${top_srcdir:?}/tests/cli/lib.sh"
modes=(--engine=scalar --engine=lanes)
if grep -q 'define MDU_HAVE_SOLVER' "$top_builddir/config.h"; then modes+=(--prove); fi

# holds 'CODE; CODE' TRUTH FALSEHOOD: of the input `a` and the output `r`, both in R7.0.
holds() {
    local mode
    tr ';' '\n' <<<"f: $1; retn" >f.asm
    for mode in "${modes[@]}"; do
        expect 0 mdu verify f.asm --cpu 1805 --entry f --in a=R7.0 --out r=R7.0 "${more[@]}" "$mode" --expect "$2"
        [ "$mode" != --prove ] || out_has proved
        expect 1 mdu verify f.asm --cpu 1805 --entry f --in a=R7.0 --out r=R7.0 "${more[@]}" "$mode" --expect "$3"
    done
}

more=(--limit 1000)
holds 'glo r7; sdi 0; plo r7' 'r == -a & 255' 'r == ~a & 255'
holds 'glo r7; xri 255; plo r7' 'r == ~a & 255' 'r == -a & 255'
holds 'glo r7; shl; bnf e; glo r7; sdi 0; plo r7;e: nop' 'r == abs(signed(a))' 'r == abs(a)'
holds 'glo r7; smi 9; bnf e; ldi 9; plo r7;e: nop' 'r == min(a, 9)' 'r == max(a, 9)'
holds 'glo r7; smi 9; bdf e; ldi 9; plo r7;e: nop' 'r == max(a, 9)' 'r == min(a, 9)'
holds 'ldi 0; phi r7; dbnz r7, e; ldi 77; plo r7;e: nop' 'r == (a == 1 ? 77 : a - 1 & 255)' 'r == a - 1 & 255'

more=(--where 'a % 16 < 10 && a < 0xA0')
holds 'glo r7; shr; shr; shr; shr; plo r7' 'bcd(r) == bcd(a) / 10' 'bcd(r) == bcd(a) % 10'
holds 'glo r7; ani 15; plo r7' 'bcd(r) == bcd(a) % 10' 'bcd(r) == bcd(a) / 10'
holds 'glo r7; ani 15; plo r7' 'bcd(r) <= bcd(a)' 'bcd(r) < bcd(a)'
holds 'glo r7; ani 15; plo r7' 'bcd(a) >= bcd(r)' 'bcd(a) > bcd(r)'

# Reals and text are for runs alone.
modes=(--engine=scalar --engine=lanes) more=(--limit 1000)
holds nop 'r % 2.5 == 2 * a % 5 * 0.5' 'r % 2.5 == a % 5 * 0.5'
holds nop 'pow(r, 2) == a * a' 'pow(2, r) == a * a'
holds nop 'atan2(0, r + 1) == 0 * a' 'atan2(r + 1, 0) == 0 * a'
holds nop 'ceil(r * (0.1 + 0.2)) == (3 * a + 9) / 10' 'ceil(r * (0.1 + 0.2)) == 3 * a / 10 + 1'
holds nop 'floor(r * (0.7 - 0.6)) == a / 10' 'floor(r * (0.7 - 0.6)) == (a - 1) / 10'
holds nop 'decimal(r) + "\x41\t" == decimal(a) + "A\x09"' 'decimal(r) + "\n" == decimal(a) + "\r"'
