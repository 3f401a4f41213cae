#!/usr/bin/env bash
# A proof that is refused memory is undecided, whether the engine or the solver would have asked.
# shellcheck source=../../cli/lib.sh
. "${top_srcdir:?}/tests/cli/lib.sh"

# within KILOBYTES OPTION...: a question that is beyond the solver, and takes it many gates.
within() (
    ulimit -v "$1"
    mdu verify f.asm --entry f --in 'c = RD:RC:RB:RA' --in 'd = RF:RE:R1:R0' --samples 1 --threads 1 \
        --expect 'c * d * (c ^ d) != 0xFFFFFFFFFFFFFFC5 * 0xC96F0A3B7D3E6D1F * 0x3690F5C482C192DB' "${@:2}"
)
echo 'f: retn' >f.asm

# Sanitizers and emulators need far more, and some systems have no such limit.
least=8000
until within $least >out 2>err; do
    ((least += 2000))
    [ $least -le 60000 ] || { echo 'skipped: it does not run in little memory' && exit 77; }
done
[ $least != 8000 ] || ! within 1000 >out 2>err || { echo 'skipped: no limit on memory' && exit 77; }

for more in 6000 9000 13000 18000 24000; do
    expect 3 within $((least + more)) --prove --prove-seconds 3000
    out_has 'the memory ran out while '
done
