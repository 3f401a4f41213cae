# shellcheck shell=bash source=../lib.sh
# Sourced by the test of each Verilog simulator. That defines `simulate BENCH [ARGUMENT]`, whose
# status is 1 after a $fatal.
. "${top_srcdir:?}/tests/cli/lib.sh"

# shellcheck disable=SC2034 # for the tests
examples=$top_srcdir/examples/verilog count=200 max_steps=5000

# vectors STATUS OPERATION BITS
vectors() {
    mdu gen "$2" --bits "$3" --count $count -o vectors.hex
    expect 0 simulate vectors_tb "+$2"
    out_is ''
    expect "$1" mdu check "$2" --bits "$3" --count $count --exact results.hex
}

# script STATUS BITS [OPTION]
script() {
    mdu gen bus --bits "$2" --count 56 "${@:3}" -o script.hex
    expect "$1" simulate bus_tb
}

# core_passes BITS
core_passes() {
    vectors 0 mul "$1"
    vectors 0 div "$1"
    script 0 "$1"
    script 0 "$1" --exact
    out_has "$(($(grep -vc // script.hex) - 1)) steps passed"
}

# needs_all_of FILE BENCH: after a run that passed. Without its last line, its second half, or all.
needs_all_of() {
    local size
    mv "$1" whole
    for size in "$(sed '$d' whole | wc -c)" $(($(wc -c <whole) / 2)) 0 none; do
        if [ "$size" = none ]; then rm "$1"; else dd if=whole of="$1" bs=1 count="$size" 2>err; fi
        expect 1 simulate "$2"
        out_has "$1 is missing"
    done
}

short_input_fails() {
    needs_all_of script.hex bus_tb
    needs_all_of vectors.hex vectors_tb
    [ ! -s results.hex ] || fail 'the results of an earlier run are left'
}
