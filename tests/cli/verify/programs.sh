# shellcheck shell=bash source=../lib.sh
# Several programs in one command.
. "${top_srcdir:?}/tests/cli/lib.sh"

contract() { printf '%s\n' "entry $1" 'in a = R7.0' 'out b = D' "expect b == ($2) % 256"; }
printf 'copy: glo 7\n sep 5\n' >copy.asm
printf 'next: glo 7\n adi 1\n sep 5\n' >next.asm
printf ' org 0x100\nnext: glo 7\n adi 2\n sep 5\ncopy: glo 7\n sep 5\n' >both.asm
printf 'copy equ 0x8000\nother: sep 5\n' >neither.asm
{ contract copy a && contract next 'a + 1'; } >shared
for name in copy next; do
    { grep -A3 "entry $name" shared | sed 's/^/;@ /' && cat $name.asm; } >own_$name.asm
done
headlines() { sed -i '/^  /d' out; }

# They lie at the same address, and each report is what the program alone gives.
expect 0 mdu verify own_copy.asm own_next.asm --json
out_has '"program": "own_next.asm"'
{ mdu verify own_copy.asm --json && mdu verify own_next.asm --json; } | cmp - out
expect 0 mdu verify own_copy.asm own_next.asm --quiet
out_is '2 contracts: 2 passed, 0 failed'
refuses 'copy.asm: there is no contract' mdu verify own_next.asm copy.asm
refuses 'absent.asm' mdu verify own_next.asm absent.asm
[ ! -s out ] || fail 'one ran before all were read'

all=(both.asm neither.asm copy.asm next.asm)
expect 1 mdu verify "${all[@]}" --contract - <shared
headlines
out_is 'both.asm: copy at 0104: PASS on all 256 inputs
both.asm: next at 0100: FAIL on the first input
copy.asm: copy at 0000: PASS on all 256 inputs
next.asm: next at 0000: PASS on all 256 inputs
4 contracts: 3 passed, 1 failed'
expect 0 mdu verify "${all[@]}" --contract shared --entry copy --quiet
out_is '2 contracts: 2 passed, 0 failed'
expect 0 mdu verify own_copy.asm own_next.asm neither.asm --entry next --quiet
out_is '1 contract: 1 passed, 0 failed'
contract 0x104 a >by_address
expect 0 mdu verify "${all[@]}" --contract by_address
headlines
out_is $'both.asm: 0x104: PASS on all 256 inputs\n1 contract: 1 passed, 0 failed'

# No contract is passed over in silence.
refuses "shared:5: none of the programs has the entry 'next'" mdu verify copy.asm neither.asm --contract shared
refuses "none of the programs has the entry 'nxt'" mdu verify "${all[@]}" --contract shared --entry nxt
refuses "shared:5: unknown name 'next'" mdu verify copy.asm --contract shared
refuses "shared:1: unknown name 'copy'" mdu verify next.asm --contract shared --entry next+1

# A replay needs only its own program, unless the flags declare a name.
for flag in --seed=1 --in=_c=R8.0; do
    expect 1 mdu verify copy.asm next.asm --contract shared --expect 'b != 0 || a == 0' $flag
    expect 1 eval "$(sed -n 's/^  replay *//p' out)"
    out_has 'next at 0000: FAIL on 1 of 1 input'
done

for i in 3 1 2; do mdu verify "${all[@]}" --contract shared --json --shard $i/3 || true; done >shards
for flag in --strict --json --quiet; do
    expect 1 mdu verify "${all[@]}" --contract shared $flag
    mv out whole
    expect 1 mdu merge shards $flag
    cmp out whole || fail "the merge differs, with $flag"
done
grep -v '"program": "next.asm"' shards >fewer
refuses 'shard 1/3 of contract 4 is missing' mdu merge fewer
