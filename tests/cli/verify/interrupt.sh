# shellcheck shell=bash source=../lib.sh
. "${top_srcdir:?}/tests/cli/lib.sh"
cp "$top_srcdir/tests/cli/verify/routines.asm" r.asm

# interrupted SIGNAL STATUS FLAG...: signals an endless run, once a first contract has reported.
printf 'entry ones\nexpect 1\nentry ones\nin a = R7:R8:R9\nexpect 1\n' >endless.txt
interrupted() {
    local status=0
    : >out
    "${runner[@]}" "$top_builddir/mdu" verify r.asm --contract endless.txt --exhaustive "${@:3}" \
        >out 2>err &
    while [ ! -s out ] && kill -0 $!; do sleep 0.05; done
    # Twice, as timeout(1) sends it. The process may be gone by the second.
    SECONDS=0
    kill -s "$1" $!
    for _ in 1 2 3 4 5 6 7 8; do kill -s "$1" $! 2>/dev/null || true; done
    local spread=$SECONDS
    wait $! || status=$?
    [ $status = "$2" ] || fail "status $status after SIG$1"
    # Signals that are a second apart end the process with no report, so a stall needs another try.
    [ $spread = 0 ] || interrupted "$@"
}
interrupted INT 130
out_has 'INTERRUPTED, with no failure in '
out_has 'out of 281,474,976,710,656 inputs'
interrupted TERM 143 --json --shard 1/1 --engine scalar --threads 3
out_has '"verdict": "interrupted", "exhaustive": false'
mv out shards
refuses 'shards:2: shard 1/1 was interrupted' mdu merge shards

# A routine that never returns still shows progress, in a file too. No machine ends 2^48 inputs.
printf ';@ entry f\n;@ in a = R7:R8:R9\n;@ expect a\nf: inc r7\n br f\n' >hang.asm
: >err
"${runner[@]}" "$top_builddir/mdu" verify hang.asm --exhaustive --keep-going --limit 100000 \
    >out 2>err &
while [ ! -s err ] && kill -0 $!; do sleep 0.05; done
kill -s TERM $!
wait $! || [ $? = 143 ] || fail 'it was not interrupted'
grep -qE '^mdu: +[0-9]+[.][0-9]%, (.* inputs a second, .* left|still on the first inputs.*)$' err ||
    fail 'no estimate'
out_has 'out of 281,474,976,710,656 inputs'
