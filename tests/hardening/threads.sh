# shellcheck shell=bash source=../cli/lib.sh
# Each way for a threaded run to end. Under ThreadSanitizer a race changes the exit status.
. "${top_srcdir:?}/tests/cli/lib.sh"

printf '%s\n' ';@ entry up' ';@ in a = R7' ';@ out b = R7' 'up: glo 7' ' stxd' ' irx' ' bz even' \
    ' nop' 'even: inc 7' ' sep 5' >up.asm

# ends STATUS OPTION...: as it does with one thread.
ends() {
    expect "$1" mdu verify up.asm --json "${@:2}" --threads 1
    cat out err >alone
    for engine in lanes scalar; do
        expect "$1" mdu verify up.asm --json "${@:2}" --threads 5 --engine $engine
        cat out err | cmp - alone || fail "threads change the report of: ${*:2}"
    done
}
ends 0 --expect 'b == (a + 1) % 0x10000'
ends 1 --expect 'a != 54321'
ends 1 --expect 'a % 1000 != 999' --keep-going
ends 2 --expect '1 / (a - 54321) < 2'

# A proof shares out its cases: here, a quick way to return and a slow one.
printf '%s\n' ';@ entry ways' ';@ in a = R7:R8' ';@ out b = R7:R8' 'ways: glo 7' ' bz done' ' rept 60' \
    ' nop' ' endm' ' inc 8' 'done: inc 8' ' sep 5' >ways.asm
proof_ends() {
    expect "$1" mdu verify ways.asm --json --prove --samples 1 --expect "$2" --threads 1
    mv out alone
    expect "$1" mdu verify ways.asm --json --prove --samples 1 --expect "$2" --threads 3
    cmp out alone || fail "threads change the proof of: $2"
}
if grep -q 'define MDU_HAVE_SOLVER' "${top_builddir:?}/config.h"; then
    proof_ends 0 'b != a && b != a + 3'
    proof_ends 1 'b != 0x5A003C47'
fi
