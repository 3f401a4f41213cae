# shellcheck shell=bash source=../cli/lib.sh
# The 1802 programs in examples/ give right results, with no hazard at the fastest rated clock.
. "${top_srcdir:?}/tests/cli/lib.sh"

example() { mdu run "$top_srcdir/examples/$1.asm" --mdu 3 --clock 3.2MHz --strict --json "${@:2}"; }

expect 0 example multiply24 --dump product:6
out_has '"dumps": ["0E558DBA2B5C"]'
expect 0 example multiply24 --poke multiplicand=FFFFFF --poke multiplier=FFFFFF --dump product:6
out_has '"dumps": ["FFFFFE000001"]'

divide() { example long-divide --dump quotient:12 --dump remainder:3 "$@"; }
expect 0 divide
out_has '"dumps": ["0000021E1C3CC275026B1153", "036BC3"]'
out_has '"q": false'
expect 0 divide --poke dividend=FFFFFFFFFFFFFFFFFFFFFFFF --poke divisor=FFFFFE
out_has '"dumps": ["000001000002000004000008", "00000F"]'

# Intersil's worked example.
expect 0 divide --poke dividend=00000000000000F273491C06 --poke divisor=0003B4
out_has '"dumps": ["00000000000000004178C936", "00000E"]'

expect 0 divide --poke divisor=000000
out_has '"q": true'

# Neither program has a NOP to spare.
for name in multiply24 long-divide; do
    awk '$1 == "NOP" && !dropped++ { next } { print }' "$top_srcdir/examples/$name.asm" >hasty.asm
    expect 1 mdu run hasty.asm --mdu 3 --strict
    out_has 'too soon: add 1 NOP'
done
