# shellcheck shell=bash source=../lib.sh
. "${top_srcdir:?}/tests/cli/lib.sh"
cp "$top_srcdir/tests/cli/verify/routines.asm" r.asm

# A pass says what was covered, how long it takes and what it changes.
expect 0 mdu verify r.asm --entry ones --clock 2MHz
out_has 'ones at 0100: PASS on all 65,536 inputs'
out_has 'best      22 cycles (88 us at 2 MHz) for a = 0x0000'
out_has 'worst     138 cycles (552 us at 2 MHz) for a = 0xFFFF'
out_has 'stack     0 bytes at the deepest'
out_has 'changes   R8.0 D DF'
out_has 'set-up    stack at '
out_lacks plus
expect 0 mdu verify r.asm --entry 0x100 --samples 500 --seed 9
out_has 'PASS on a sample of 500 inputs, seed 9'
expect 0 mdu verify r.asm --entry ones --where 'a < 10' --json
out_has '{"entry": "0x0100", "name": "ones", "verdict": "pass", "exhaustive": true,'
out_has '"seed": 0, "inputs": 10, "failures": 0, "counterexamples": [],'
out_has '"cycles": {"min": 22, "max": 44, "mean": 34.6, "min_at": {"a": "0x0000"}'

# A failure gives the inputs, the line, and both values. Every contract runs.
expect 1 mdu verify r.asm
out_has 'ones at 0100: PASS'
out_has 'plus at 0112: FAIL on 1 of the first '
out_has 'inputs    a = 0x5B (91), b = '
out_has 'breaks    r.asm:27: expect sum == a + b'
out_has 'got       0x100 (256)'
out_has 'expected  0x'
expect 1 mdu verify r.asm --entry plus --keep-going --json
out_has '"verdict": "fail"'
out_has '"inputs": 65536, "failures": 127,'
out_has '"reason": "expect", "inputs": {"a": "0x5B", "b": "0x'
[ "$(grep -o '"reason"' out | wc -l)" = 16 ] || fail 'there are not 16 counterexamples'

# reason NAME CODE FLAG...
reason() {
    printf 'f: %s\n sep 5\n' "$2" >f.asm
    expect 1 mdu verify f.asm --entry f --expect 1 --json "${@:3}"
    out_has "\"reason\": \"$1\""
}
reason keeps 'inc 9' --keeps R9
reason writes 'str 9' --set 'R9 = 0x2000' --writes ''
reason no-return idl
reason illegal 'db 0x68, 0'
reason hazard 'inp 5' --mdu 1

# The printed command replays the same call, on the background that failed.
replays() {
    expect 1 mdu verify "$@"
    grep '^  \(inputs\|outputs\|breaks\|got\|expected\) ' out >first
    expect 1 eval "$(sed -n 's/^  replay *//p' out)"
    if grep -vxFf out first; then fail 'it is another call'; fi
    out_has 'SEP'
}
replays r.asm
replays r.asm --samples 60000 --seed 5 --keep-going --threads 2 --shard 1/1
replays r.asm --expect 'a != 77' --entry plus
printf ' org 0x100\nf: sep 5\ng: sep 5\n' >"it's here.asm"
replays "it's here.asm" --entry g --expect 1 --entry f --in 'a = D' --out 'b = R9.0' \
    --expect "a != 'A' || b & 7" --seed 3
# Several contracts with one entry, and lines for every contract that declare a name.
printf 'entry f\nin a = %s\nwhere %s\nexpect a != 9\n' DF 1 D 'a > 9' D 'a <= 9' >twice.txt
replays "it's here.asm" --contract twice.txt
replays r.asm --out 'spare = R9' --where 'a != 3'

expect 0 mdu verify r.asm --entry ones --only 1
out_has 'PASS on 1 input'
out_has 'outputs   n = 0x10 (16)'
expect 0 mdu verify r.asm --entry ones --only 1 --trace --json
[ "$(wc -l <out)" = 1 ] || fail 'the trace is in the JSON'
err_has SHR
refuses 'there is no input 65536: the last is 65535' mdu verify r.asm --only 65536
refuses "input 0 is left out by 'where a'" mdu verify r.asm --where a --only 0

# A contract file, as Windows saves it, goes with an image and its symbols.
expect 0 mdu asm r.asm -o r.hex
printf '\xEF\xBB\xBF# bits\r\nENTRY 0x100 ; ones\r\n\r\nin a = R7\r\nexpect a >= 0' >c.txt
expect 0 mdu verify r.hex --contract c.txt
out_has '0x100: PASS on all 65,536 inputs'
expect 0 mdu verify r.hex --contract - <c.txt

# A routine that misses its MDU gets a hint.
expect 1 mdu verify - --entry 0 --out 'y = D' --expect 'y == 256' <<<$' inp 6\n sep 5'
out_has 'hint      it uses ports 4 to 7'

# Mistakes come before any run.
sed 's/expect sum/expect smu/' r.asm >typo.asm
refuses "typo.asm:27: unknown name 'smu'; did you mean 'sum'?" mdu verify typo.asm
grep -v 'expect sum' r.asm >idle.asm
refuses "idle.asm:23: the contract has no 'expect'" mdu verify idle.asm
out_is ''
refuses "'in a = R77': 'R77' is not a place" mdu verify r.hex --entry 0x100 --in 'a = R77'
refuses 'divides by zero, at input 0: a = 0x0000' mdu verify r.asm --expect '1 / a'
refuses "unknown name 'ones'; the program has no symbols" mdu verify r.hex --entry ones --expect 1
refuses 'there is no contract' mdu verify r.hex
refuses "no 'entry' line" mdu verify r.hex --expect 1
refuses 'the image has no byte at the entry, 0x0000' mdu verify r.hex --entry 0 --expect 1
refuses 'none.txt: cannot read' mdu verify r.hex --contract none.txt
refuses 'the file holds no contract' mdu verify r.hex --contract /dev/null
refuses '16 MiB' mdu verify r.hex --contract /dev/zero
refuses 256 mdu verify r.asm --threads 257
refuses 'scalar or lanes' mdu verify r.asm --engine fast
refuses 'not both' mdu verify r.asm --samples 5 --exhaustive
refuses '--only INDEX' mdu verify r.asm --trace
refuses 'I/N' mdu verify r.asm --shard 3
refuses "--shard's I" mdu verify r.asm --shard 0/3
refuses "--shard's I" mdu verify r.asm --shard 4/3

# A replay runs whatever bytes its words have, in any shell, and from a merge too.
for name in $'caf\xE9.asm' $'-\xE9 \'%s\\n$!.asm' $'two\nlines.asm'; do
    cp r.asm "./$name" 2>/dev/null || continue # some file systems take only UTF-8
    mdu asm -o copy.hex -- "$name" 2>/dev/null || [ -z "$(configured EXEEXT)" ] || continue # and Windows
    mdu verify --json --shard 1/1 -- "$name" >shard || true
    expect 1 mdu merge shard
    replay=$(sed -n 's/^  replay  *mdu //p' out)
    expect 1 sh -c "\"\$@\" $replay" sh "${runner[@]}" "$top_builddir/mdu"
    out_has 'plus at 0112: FAIL on 1 of 1 input'
done
