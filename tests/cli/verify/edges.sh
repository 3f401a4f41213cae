#!/usr/bin/env bash
# A sample of floats is followed by calls whose results lie at the edges of rounding.
# shellcheck source=agree.sh
. "${top_srcdir:?}/tests/cli/verify/agree.sh"

# spoil ROUTINE EXPONENT: where rounding up overflows the significand and would give this upper half
# of a positive result, the carry is lost.
spoil() {
    local test="GLO RA\n XRI low($2 - 1)\n LBNZ up\n GHI RA\n XRI high($2 - 1)\n LBZ done\nup:"
    sed "s/^ *INC  RA\$/ $test INC RA/" float.inc >lossy.inc
    sed 's/float.inc/lossy.inc/' "$1.asm" >lossy.asm
}
further='FAIL on a further call, after passing a sample'

# Few corners or draws are left where neither operand is near a power of two.
plain='(bits(a) >> 16) + 1 & 126 && (bits(b) >> 16) + 1 & 126'
for case in 0x3F80:3F4CCCCE 0x7F80:7F4CCCCE; do
    spoil fmul "${case%:*}"
    expect 1 mdu verify lossy.asm --given "a=0x3F9FFFFF, b=0x${case#*:}"
done
expect 1 mdu verify lossy.asm --where "$plain" --samples 300000
out_has "$further"
out_has 'expected  inf (0x7F800000)'
spoil fmul 0x3F80
agree 1 lossy.asm --samples 16000 --range 'a = 1.1..1.9' --range 'b = 0.51..0.95'
out_has "$further"

# A passing report does not count them.
expect 0 mdu verify fmul.asm --samples 16000 --range 'a = 1.1..1.9' --range 'b = 0.51..0.95' --json
out_has '"inputs": 16000'
out_has '"calls": 64000'
