#!/usr/bin/env bash
# Each routine keeps its contract on a sample, which does not contradict the manual's table. It
# does so under Elf/OS too, and with other helpers the routines that have no use for RE keep all of it.
# shellcheck source=lib.sh
. "${top_srcdir:?}/tests/routines/lib.sh"

for name in $(routine_names); do
    passes "$name" "$shelf/$name.asm" --samples 50000
    agrees_with_the_manual "$name"
    beats_rca "$name"
    if grep -q '"hints"' out; then fail "$name has a hint"; fi
    case $name in
    mul8 | smul8 | sadd16 | ssub16 | scmp16 | sqrt16 | bin_to_bcd | text_to_bin | mdu_*[0-9])
        if grep -q '"RE' out; then fail "$name changes RE"; fi
        ;;
    esac
    passes "$name" "$shelf/$name.asm" --samples 5000 --call elfos
done
