# --dialect asm02 with several files: libraries, includes, and contracts in and about them.
# shellcheck shell=bash source=lib.sh disable=SC2016
. "${top_srcdir:?}/tests/cli/lib.sh"

asm() { mdu asm --dialect asm02 "$@"; }
verify() { mdu verify --dialect asm02 "$@"; }
bytes_are() { [ "$(od -An -v -tx1 out | xargs)" = "$1" ] || fail "the bytes are not: $1"; }
write() { printf '%s\n' "${@:2}" >"$1"; }

mkdir lib lib/sub other
write ops.inc '.op "CALL","W","D4 W1"' '.op "RTN","","D5"'
write lib/a_twice.asm ' proc twice' ';@ entry twice' ';@ call elfos' ';@ in a = D' ';@ out r = D' \
    ';@ expect r == (2 * a) % 256' ' shl' ' sep r5' ' endp'
write lib/b_four.asm '#include ../ops.inc' ' proc four' ' extrn twice' ' call twice' \
    'again: lbr twice' ' endp'
write lib/c_data.ASM ' proc data' ' db 1' ' public table' 'table: db 2' ' endp'
write lib/d_wrong.asm ';@ entry wrong' ';@ call elfos' ';@ in a = D' ';@ out r = D' \
    ';@ expect r == a' ' proc wrong' ' ldi 300' ' sep r5' ' endp'
write lib/sub/deep.asm 'not source'
write lib/.hidden.asm 'not source'
write main.asm ' extrn four' ' org 100h' 'main: lbr four' ' end main'

# A proc that is met before its reference waits for the next scan. Unlinked ones are not warned of.
expect 0 asm main.asm --link lib --format bin
bytes_are 'c0 01 03 d4 01 09 c0 01 09 fe d5'
[ ! -s err ] || fail 'a file that is not linked has a warning'
expect 0 asm main.asm --link lib/b_four.asm --link lib/a_twice.asm --listing - --write-symbols sym
out_has '; lib/b_four.asm'
out_has '    5  0106  C0 01 09        3  again: lbr twice'
expect 0 cat sym
out_is $'main = 0x0100\nfour = 0x0103\nfour.again = 0x0106\ntwice = 0x0109\nagain = 0x0106'

# A public label pulls in its proc, and so does a request while a reference is open.
write public.asm ' extrn table' ' dw table'
expect 0 asm public.asm --link lib --format bin
bytes_are '00 03 01 02'
write asks.asm ' extrn twice' ' dw twice' '.link .requires data'
expect 0 asm asks.asm --link lib --format bin
bytes_are '00 02 fe d5 01 02'

# The program may lie in its library, and is never overwritten by way of one.
expect 0 asm lib/b_four.asm --link lib --format bin
bytes_are 'd4 00 06 c0 00 06 fe d5'
refuses 'would overwrite the source' asm main.asm --link lib -o lib/a_twice.asm

refuses "main.asm:3: no proc or public label is called 'four'; --link" asm main.asm
refuses "lib/b_four.asm:4: no proc or public label is called 'twice'" \
    asm main.asm --link lib/b_four.asm
refuses 'other: the folder has no *.asm file' asm main.asm --link other
refuses 'nowhere: cannot read it' asm main.asm --link nowhere
refuses 'give --dialect asm02' mdu asm main.asm --link lib
write other/one.asm ' proc twice' ' sep r5' ' endp'
expect 0 asm asks.asm --link other --link lib --format bin
bytes_are '00 02 d5 01 02'
err_has "lib/a_twice.asm:1: warning: the proc 'twice' is not linked"
cp other/one.asm other/two.asm
refuses "other/two.asm:1: 'twice' is already a proc at other/one.asm:1" asm asks.asm --link other

write ring.asm '#include ring.inc'
write ring.inc ' nop' '#include ring.asm'
refuses 'the includes form a circle' asm ring.asm

# The working folder comes first, then -I, and then the source's own.
write lib/sub/top.asm '#include which.inc'
write lib/sub/which.inc ' db 3'
expect 0 asm lib/sub/top.asm --format bin
bytes_are '03'
write other/which.inc ' db 2'
expect 0 asm lib/sub/top.asm -I other --format bin
bytes_are '02'
write which.inc ' db 1'
expect 0 asm lib/sub/top.asm -I other --format bin
bytes_are '01'

write given.asm '#ifdef 1802MINI' ' OP 1802MINI,N*2' '#endif' ' eever'
SOURCE_DATE_EPOCH=1000000000 expect 0 asm given.asm -D1802MINI -D OP=db -D N=1+2 --format bin
bytes_are '01 05 c9 09 07 d1 01 2e 28 00 01'
[ ! -e given.build ] || fail 'a counter was written'
echo 41 >given.build
SOURCE_DATE_EPOCH=0 expect 0 asm given.asm --format bin
bytes_are 'c1 01 07 b2 00 00 00 00 2a'
SOURCE_DATE_EPOCH=soon refuses 'given.asm:4: SOURCE_DATE_EPOCH' asm given.asm
refuses '--dialect asm02' mdu asm given.asm -D 1802MINI

write run.asm ' extrn stop' ' ldi 7' ' lbr stop'
write stop.asm ' proc stop' ' plo r8' ' idl' ' endp'
expect 0 mdu run run.asm --dialect asm02 --link stop.asm --trace
out_has 'stop.asm:2'

# The contracts of a program are those in the files that it links; those of a folder, all.
expect 0 verify main.asm --link lib
out_has 'twice'
out_lacks 'wrong'
expect 1 verify lib --why
out_has 'lib/d_wrong.asm:7'
err_has "lib/d_wrong.asm:7: warning: '300'"

# A contract may name a proc that nothing calls, with a program or without one.
write lib.contract 'entry four' 'call elfos' 'in a = D' 'out r = D' 'expect r == (4 * a) % 256'
for words in 'lib' '--link lib' 'public.asm --link lib' 'asks.asm public.asm --link lib'; do
    read -r -a programs <<<"$words"
    expect 0 verify "${programs[@]}" --contract lib.contract --json
    [ "$(grep -c '"name": "four"' out)" = 1 ] || fail 'four was not checked once'
done
expect 0 verify lib --entry four --call elfos --in 'a = D' --out 'r = D' --against lib \
    --against-entry four
sed 's/four/fuor/' lib.contract >typo.contract
refuses "typo.contract:1: unknown name 'fuor'" verify lib --contract typo.contract
refuses 'a folder gives only' mdu run lib --dialect asm02

# Such a proc moves to where its short branches hold.
write late.asm ' org 1fdh' ' nop'
write loop.asm ' proc spin' ' br on' ' nop' 'on: sep r5' ' endp'
expect 0 verify late.asm --link loop.asm --entry spin --call elfos --in 'a = D' --out 'r = D' \
    --expect 'r == a'
out_has '0200'
