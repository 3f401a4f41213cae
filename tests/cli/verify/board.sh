# shellcheck shell=bash source=../lib.sh
# The lines that wire the board do what their flags do, and give way to them.
. "${top_srcdir:?}/tests/cli/lib.sh"

printf 'chips equ 0x3000\nf: glo 7\n sep 5\n' >f.asm
# with LINE...: writes a contract that has those lines from its fifth on.
with() { printf '%s\n' 'entry f' 'in a = R7.0' 'out b = D' 'expect b == a' "$@" >c; }
check() { mdu verify f.asm --contract c "$@"; }

# The fingerprint is a hash of the whole board.
# same LINE OTHER_VALUE: the line is its flag, and the flag with another value overrides it.
same() {
    local flag=--${1%% *}
    with 'mdu 1'
    check --json "$flag" "${1#* }" >by_flag
    check --json "$flag" "$2" >other
    ! cmp -s by_flag other || fail "$flag changes nothing"
    with 'mdu 1' "$1"
    check --json | cmp - by_flag || fail "'$1' is not its flag"
    check --json "$flag" "$2" | cmp - other || fail "$flag does not override '$1'"
}
same 'cpu 1805' 1802
same 'cpu 1802' 1805A
same 'mdu 3' 2
same 'mdu-at chips+4' 0xF000
same 'mdu-group 0x10' 0
same 'overflow-ef 2' 4
same 'decoder 1881' 1882
same 'clock 3.2 MHz' 1000000
same 'volts 10' 5

with 'MDU-AT 0xF000 ; volts 10' 'Clock 2MHz'
expect 0 check --mdu 1 --strict
out_has 'takes     4 cycles (16 us at 2 MHz)'
refuses "c:5: 'mdu-at' needs a line 'mdu N'" check
with 'mdu 2'
expect 0 check --overflow-ef 1
with
refuses '--overflow-ef needs --mdu N' check --overflow-ef 1
with 'decoder 1881' 'volts 10'
expect 1 check --strict
out_has 'is a 4 to 6.5 V part'

bad() { with "${@:2}" && refuses "$1" check; }
bad "c:5: 'mdu': 5 is outside 1 to 4" 'mdu 5'
bad "c:5: 'mdu': '2 chips' is not a number" 'mdu 2 chips'
bad 'c:5: a value is missing' 'clock'
bad "c:5: 'clock': '200MHz' is not a rate" 'clock 200MHz'
bad "c:5: 'cpu' must be 1802 or 1805" 'cpu z80'
bad "c:5: 'volts' must be 5 or 10" 'volts 12'
bad "c:5: unknown keyword 'mdu_at'; did you mean 'mdu-at'?" 'mdu_at 0xF000'
bad "c:6: unknown name 'chip'" 'mdu 1' 'mdu-at chip'
bad 'c:6: expected the end of the line' 'mdu 1' 'mdu-at 0xF000 4'
bad "c:6: behind a decoder, the MDU's address must be a multiple of 4" 'mdu 1' 'mdu-at 0x3001' 'decoder 1882'

# The words stay free as names.
printf 'clock equ 1\nmdu: glo 7\n sep 5\n' >names.asm
expect 0 mdu verify names.asm --entry mdu --in 'volts = R7.0' --out 'cpu = D' --expect 'cpu == volts * clock'

# Each contract has its own board, in shards too.
cat >two.asm <<'END'
;@ common copy
;@ in     a = R7.0
;@ out    b = D
;@ expect b == a
;@ clock  1MHz
;@ entry  f
;@ use    copy
;@ entry  g
;@ use    copy
;@ cpu    1805
;@ clock  2MHz
g:      db 0x68, 0xC9, 0, 0 ;; RLDI R9, 0
f:      glo 7
        sep 5
END
expect 0 mdu verify two.asm
out_has '(32 us at 1 MHz)'
out_has '(36 us at 2 MHz)'
for i in 1 2; do mdu verify two.asm --json --shard $i/2; done | mdu merge - | cmp - out
expect 1 mdu verify two.asm --cpu 1802 --entry g --entry f
out_has 'illegal on the 1802'
sed 's/cpu    1805/cpu 1802/; $a\ cpu 1805' two.asm >directive.asm
expect 1 mdu verify directive.asm

driver=$top_srcdir/routines/mdu_mul16.asm
expect 0 mdu verify "$driver" --samples 100
expect 1 mdu verify "$driver" --samples 100 --clock 4MHz
out_has too-fast
