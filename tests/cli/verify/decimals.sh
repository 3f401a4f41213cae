#!/usr/bin/env bash
# floor, ceil and trunc take decimals at their written value.
# shellcheck source=agree.sh
. "${top_srcdir:?}/tests/cli/verify/agree.sh"

# Each real form is held to the same in integers. `down` and `up` divide with those roundings.
down() { echo "(($1) - (($1) < 0) * ($2 - 1)) / $2"; }
up() { echo "(($1) + (($1) > 0) * ($2 - 1)) / $2"; }
printf '%s\n' 'common numbers' 'range a = -300..300' 'range b = 1..12' 'in x = R9.0 as fixed(2)' \
    'range x = -2..2' 'in y = RA as float(5, 10)' 'range y = 70..70' 'out r = R9.0' 'let tenth = 1 / 10.0' >forms.txt
forms=("floor(a * 0.1) == $(down a 10)" "ceil(a * 0.1) == $(up a 10)" 'trunc(-0.1 * a) == -a / 10'
    'floor(a / 0.1) == 10 * a' 'floor(a / 3.0 * 3) == a' "floor(a * tenth) == $(down a 10)"
    "floor(a * 1.8 + 32) == $(down '9 * a + 160' 5)" "floor(a * 0.35 + 0.5) == $(down '7 * a + 10' 20)"
    "floor(a * 0.1 - b * 0.1) == $(down 'a - b' 10)" "floor(0.1 * a * b * 2e-1) == $(down 'a * b' 50)"
    "floor(a * 0.3 / b + 0.5) == $(down '3 * a + 5 * b' '(10 * b)')" "ceil(a / -0.7) == $(up '-10 * a' 7)"
    "floor(x * a * 0.2) == $(down 'signed(x) * a' 20)" "floor(y * a * 0.1) == 7 * a"
    "floor(max(abs(a * 0.1), 0.3 * b)) == max(abs(a), 3 * b) / 10"
    "floor(b & 1 ? a * 0.1 : a * 0.7) == $(down 'a * (b & 1 ? 1 : 7)' 10)"
    "floor(floor(a * 0.1) * 0.2) == $(down a 50)" "floor((a << 70) * 0.1) == $(down 'a << 70' 10)")
for form in "${forms[@]}"; do printf '%s\n' 'entry f' 'use numbers' "expect $form && r >= 0"; done >>forms.txt
for engine in lanes scalar; do
    expect 0 mdu verify f.asm --contract forms.txt --samples 1500 --engine $engine --json
    [ "$(grep -c '"verdict": *"pass"' out)" = ${#forms[@]} ] || fail "not every form has run"
done

# A divide by ten, which is one short at each multiple of ten if it starts with DEC.
cat >tenth.asm <<'END'
;@ in     a = R7.0
;@ range  a = 1..255
;@ out    q = R9.0
;@ expect q == floor(a * 0.1)
short:  dec  7
right:  ldi  0xFF
        plo  9
        glo  7
again:  inc  9
        smi  10
        bdf  again
        retn
END
expect 0 mdu verify tenth.asm --entry right
expect 1 mdu verify tenth.asm --entry short --keep-going
out_has 'FAIL on 25 of'
