# shellcheck shell=bash source=../cli/lib.sh
. "${top_srcdir:?}/tests/cli/lib.sh"

expect 0 mdu mul 3.25 -1.5 --q 16.16
out_is '3.25 * -1.5 = -4.875
0x00034000 * 0xFFFE8000 = 0xFFFB2000'
expect 0 mdu div 76 17 --q 16.16 --bits 32 --json
out_is '{"a":"0x004C0000","b":"0x00110000","result":"0x00047878","decimal":"4.47058","overflow":false}'

# Each rounding has its own answers to -2.5, -1.5, 1.5, 1.25 and 1.75.
while read -r rounding answers; do
    for a in -10 -6 6 5 7; do
        mdu div $a 4 --q 8.0 --round "$rounding" | sed -n '1s/.* = //p'
    done | xargs >out
    out_is "$answers"
done <<'END'
zero -2 -1 1 1 1
floor -3 -2 1 1 1
ceil -2 -1 2 2 2
half-up -2 -1 2 1 2
half-down -3 -2 1 1 2
half-away -3 -2 2 1 2
half-zero -2 -1 1 1 2
half-even -2 -2 2 1 2
half-odd -3 -1 1 1 2
END

for format in 4.4 5.7 8.8 4.14 12.12 4.27 8.24; do
    expect 0 mdu mul -2.5 1.5 --q $format
    out_has '= -3.75'
    expect 0 mdu div 7.5 .5 --q $format --unsigned
    out_has '7.5 / 0.5 = 15'
done
expect 0 mdu mul -1 0.5 --q 1.23
out_has '0x800000 * 0x400000 = 0xC00000'


# A word of any length has its own limits, and as many hex digits as it needs.
expect 0 mdu mul -2 -2 --q 2.16 --bits 18
out_is '-2 * -2 = 1.99998 (saturated)
0x20000 * 0x20000 = 0x1FFFF'
expect 0 mdu mul 3 1.75 --q 3.2 --wrap
out_is '3 * 1.8 = -2.8 (wrapped)
0x0C * 0x07 = 0x15'
expect 0 mdu div 1 0 --q 3.9 --unsigned --json
out_has '"result":"0xFFF","decimal":"7.998"'
expect 0 mdu div -1 -1 --q 1.0
out_has '-1 / -1 = 0 (saturated)'
expect 0 mdu div .25 .5 --q 0.32 --unsigned
out_has '0x40000000 / 0x80000000 = 0x80000000'
refuses 'B: 0.5 is outside -0.5 to 0.49997' mdu mul 0 0.5 --q 0.15

expect 0 mdu mul -1 -1 --q 1.15
out_has '= 0.99997 (saturated)'
expect 0 mdu mul -1 -1 --q 1.15 --wrap
out_has '= -1 (wrapped)'
expect 0 mdu div -3 0 --q 8.8 --wrap
out_has '= -128 (the divisor is 0)'
expect 0 mdu div 1 0 --q 8.8 --json
out_has '"overflow":true'

refuses 'A: 1 is outside -1 to 0.99997' mdu mul 1 0.5 --q 1.15 --wrap
refuses 'DIVISOR: -1 is outside 0 to 255.996' mdu div 1 -1 --q 8.8 --unsigned
refuses "B: '0x10' is not a decimal number" mdu mul 1 0x10 --q 16.16
for format in 15 16. .16 16.16.0 -1.9 4294967312.16 ''; do
    refuses 'not a format such as 16.16' mdu mul 1 1 --q "$format"
done
for format in 0.0 1.32 32.32; do
    refuses 'not 1 to 32' mdu mul 0 0 --q $format
done
refuses '--bits says 16' mdu mul 1 1 --q 16.16 --bits 16
refuses 'is not zero, floor' mdu mul 1 1 --q 16.16 --round up
refuses 'need --q' mdu mul 1 1 --wrap
refuses 'does not go with' mdu mul 1 1 1 --q 16.16
refuses 'does not go with' mdu div 1 1 --q 16.16 --steps
out_is ''
