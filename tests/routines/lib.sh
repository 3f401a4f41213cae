# shellcheck shell=bash
# Sourced by each test of the shelf.
# shellcheck source=../cli/lib.sh
. "${top_srcdir:?run this through make check}/tests/cli/lib.sh"
shelf=$top_srcdir/routines

routine_names() { basename -s .asm "$shelf"/*.asm; }

# passes NAME PROGRAM OPTION...
passes() {
    expect 0 mdu verify "$2" --entry "$1" --strict --json "${@:3}"
    out_has '"verdict": "pass"'
}

# cycles min|max: over the reports in `out`.
cycles() {
    sed -E "s/.*\"$1\": ([0-9]+).*/\\1/" out | sort -n | if [ "$1" = min ]; then sed -n 1p; else tail -n 1; fi
}

# agrees_with_the_manual NAME: the table has its size, and cycles that enclose those in `out`.
agrees_with_the_manual() {
    local row bytes best worst
    row=$(grep -E "^\| \`$1\` \| [0-9]" "$top_srcdir/docs/routines.md") || fail "no row for $1"
    IFS='| ' read -r _ _ bytes best worst _ <<<"${row//,/}"
    mdu asm "$shelf/$1.asm" -o routine.bin
    [ "$(wc -c <routine.bin)" -eq "$bytes" ] || fail "$1 does not have $bytes bytes"
    [ "$(cycles min)" -ge "$best" ] || fail "$1 can take fewer than $best cycles"
    [ "$(cycles max)" -le "$worst" ] || fail "$1 can take more than $worst cycles"
}

# For the names on standard input. The reports stay, for make-table.
are_proved() {
    local name names
    names=$(cat)
    mkdir -p "$top_builddir/tests/routines"
    for name in $names; do
        passes "$name" "$shelf/$name.asm" --prove
        out_has '"proof": "proved"'
        cp out "$top_builddir/tests/routines/$name.proof.json"
    done
    # Last, so that a stale table can be remade from a full set of reports.
    for name in $names; do
        cp "$top_builddir/tests/routines/$name.proof.json" out
        grep -qE "^\| \`$name\` \| [0-9]+ \| $(cycles min) \| $(cycles max) \| proved" \
            "$top_srcdir/docs/routines.md" || fail "the table has other cycles for $name"
    done
}

# beats_rca NAME: the worst case in `out` is below the best of RCA's fixed-point package.
beats_rca() {
    case $1 in
    smul16) [ "$(cycles max)" -lt 681 ] ;;
    sdiv32) [ "$(cycles max)" -lt 1096 ] ;;
    esac || fail "$1 is too slow"
}

# Copies the shelf here, and makes tutorial/mended.asm by moving .check below .round.
copy_and_mend_the_tutorial() {
    cp -R "$shelf"/. .
    chmod -R u+w .
    awk -v RS= -v ORS='\n\n' '/^\.check:/ { check = $0; next } { print } /^\.round:/ { print check }' \
        tutorial/qmul.asm >tutorial/mended.asm
}
