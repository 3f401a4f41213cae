# shellcheck shell=bash source=../lib.sh
# gen, check and batch with --q.
. "${top_srcdir:?}/tests/cli/lib.sh"

# gives ROWS RESULT ARGUMENT...
gives() {
    expect 0 mdu batch "${@:3}" <<<"$1"
    out_is "$2"
}
gives '4000 C000' '4000 C000 E000 0' mul --q 1.15
gives '8000 8000' '8000 8000 7FFF 1' mul --q 1.15
gives '8000 8000' '8000 8000 8000 1' mul --q 1.15 --wrap
gives '8000 8000' '8000 8000 4000 0' mul --q 0.16 --unsigned
gives '4C0000 110000' '004C0000 00110000 00047878 0' div --q 16.16
gives $'3 0\n1D 0\n0 0' $'03 00 0F 1\n1D 00 10 1\n00 00 00 1' div --q 3.2 --wrap
gives '30000 18' '30000 18 A00 0' mul --q 1.17 --q-b 4.3 --q-out 2.10
gives '-65536 +24' '-65536 24 -1536 0' mul --q 1.17 --q-b 4.3 --q-out 2.10 --decimal
gives '-2147483648 0xFFFFFFFF' '-2147483648 -1 2147483647 1' div --q 32.0 --decimal
# The longest shifts: 64 bits down and up, and 32 the other way.
wide=(--unsigned --q-b 0.32)
gives 'FFFFFFFF FFFFFFFF' 'FFFFFFFF FFFFFFFF 1 0' mul "${wide[@]}" --q 0.32 --q-out 1.0
gives '1 7' '00000001 00000007 92492492 1' div "${wide[@]}" --q 32.0 --q-out 0.32 --wrap
gives '1 1' '1 1 7FFFFFFF 1' mul --q 2.0 --q-out 0.32
gives '1 7' '00000001 7 1 0' div --q 0.32 --q-b 4.0 --q-out 4.0 --round ceil

# Headers, of which A and B alone are hex too.
gives $'note,B,A\nx,2,3' '03 02 01 0' div --q 8.0 --round zero
[ ! -s err ] || fail 'a plain header gets a note'
gives $'b,a\n2,3' '03 02 02 0' div --q 8.0
err_has '<stdin>:1: note: taken for a header'
gives $'a b\n2 3\na b\n1 1' $'02 03 06 0\n0A 0B 6E 0\n01 01 01 0' mul --q 8.0
err_has '<stdin>:3: note: read as a row'
gives 'A B' 'A B 7 1' mul --q 4.0
err_has 'note: read as a row'
gives 'A B 6E 0' '0A 0B 6E 0' mul --q 8.0
gives $'a,b\n-2,3' '-2 3 -6 0' mul --q 4.0 --decimal
[ ! -s err ] || fail 'a decimal header gets a note'

format=(--q 1.17 --q-b 4.3 --q-out 2.10 --round half-even)
for operation in mul div; do
    mdu gen $operation "${format[@]}" --count 2500 -o "$operation"
    expect 0 mdu check $operation "${format[@]}" --count 2500 "$operation"
    out_is '2500 vectors, 0 mismatches'
    expect 1 mdu check $operation "${format[@]}" --round half-up "$operation"
    cut -d ' ' -f 1,2 "$operation" | mdu batch $operation "${format[@]}" | cmp - "$operation"
    mdu gen $operation "${format[@]}" --count 300 | cmp - <(head -n 300 "$operation")
    mdu gen $operation "${format[@]}" --count 300 --seed 2 >other
    cmp <(head -n 100 other) <(head -n 100 "$operation")
    if cmp -s other <(head -n 300 "$operation"); then fail 'the seed changes nothing'; fi
done
[ "$(cat mul div | cksum)" = '3382386228 75000' ] || fail "these are other lines: $(cat mul div | cksum)"
[ "$(mdu gen mul --q 2.1 --q-b 1.1 --all | sort -u | wc -l)" -eq 32 ] || fail '--all lacks inputs'

# R counts after an overflow too.
expect 1 mdu check mul --q 1.15 <<<$'8000 8000 8000 1\n4000 4000 2x00 0\n4000 4000 2000 1'
out_is '<stdin>:1: 8000 8000: got 8000 1, expected 7FFF 1
<stdin>:2: 4000 4000: got xxxx 0, expected 2000 0
<stdin>:3: 4000 4000: got 2000 1, expected 2000 0
3 vectors, 3 mismatches'
expect 1 mdu check mul --q 8.0 --decimal <<<$'OF,result,a,b\n0,-5,2,-3'
out_has '<stdin>:2: 2 -3: got -5 0, expected -6 0'

# bad_row CAUSE ROW OPTION...
bad_row() {
    echo old >kept
    refuses "<stdin>:2: $1" mdu batch mul --q 4.2 -o kept "${@:3}" <<<$'1 1\n'"$2"
    [ "$(cat kept)" = old ] || fail 'the output was replaced'
}
bad_row "B: '40' is too wide for 6 bits" '1 40'
bad_row "B: '8' is too wide for 3 bits" '8 8' --q-b 3.0
bad_row "A: '-1' is negative; write two's complement" '-1 1'
bad_row "A: '32' is outside -32 to 31" '32 1' --decimal
bad_row "B: '-33' is outside -32 to 31" '1 -33' --decimal
bad_row "A: '-1' is outside 0 to 63" '-1 1' --decimal --unsigned
bad_row "A: '1.0' has a point" '1.0 1' --decimal
bad_row 'short row: B is missing' 1
refuses 'short row: 2 of the 4 values A B R OF' mdu check mul --q 4.2 <<<'1 1'
refuses 'no rows of A B' mdu batch mul --q 4.2 </dev/null

for command in gen check batch; do
    refuses 'and not both' mdu $command mul --q 8.8 --bits 16
    refuses 'need --q' mdu $command mul --bits 16 --q-out 8.8
    refuses 'need --q' mdu $command mul --bits 16 --wrap
    refuses '--q-b: 30.3 has 33 bits' mdu $command mul --q 8.8 --q-b 30.3
    refuses "--q-out: 'Q15' is not a format" mdu $command mul --q 8.8 --q-out Q15
done
refuses 'no fixed-point format' mdu gen bus --q 8.8
refuses '--all is only for' mdu gen mul --q 8.8 --all
