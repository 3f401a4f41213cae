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
