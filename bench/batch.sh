#!/usr/bin/env bash
# Measures how many lines a second `mdu batch` streams, and its peak memory.
# usage: bench/batch.sh MDU [MILLIONS]     the built command; the lines of each table (10 million)
# Each figure is the best of three runs, from a file in the page cache to /dev/null.
set -euo pipefail
export LC_ALL=C
mdu=${1:?usage: bench/batch.sh MDU [MILLIONS]}
millions=${2:-10}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
if ! command time -f %M -o "$scratch/runs" true 2>/dev/null; then
    echo 'bench/batch.sh needs GNU time (the package "time")' >&2
    exit 2
fi

# The forms of table, made from vector lines.
spaces() { cut -d ' ' -f 1-3; }
csv() { spaces | sed 's/ /,/g; s/$/\r/'; }
quoted() { spaces | sed 's/^/"0x/; s/ /";"0x/g; s/$/"/'; }
aligned() { spaces | sed 's/^/  /; s/ /  /g'; }
decimal() { "$mdu" batch div --bits 32 --decimal < <(sed 's/^/0x/; s/ / 0x/g' | spaces) | spaces; }

# measure OPERATION BITS FORM [OPTION]
measure() {
    "$mdu" gen "$1" --bits "$2" --count 100000 | "$3" >"$scratch/part"
    for ((part = 0; part < 10 * millions; part++)); do cat "$scratch/part"; done >"$scratch/table"
    : >"$scratch/runs"
    for _ in 1 2 3; do
        command time -f '%e %U %M' -a -o "$scratch/runs" \
            "$mdu" batch "$1" --bits "$2" "${@:4}" "$scratch/table" >/dev/null
    done
    awk -v name="$1 $2, $3" -v millions="$millions" '
        function rate(seconds) { return millions / (seconds > 0.01 ? seconds : 0.01) }
        NR == 1 || $1 < wall { wall = $1 }
        NR == 1 || $2 < user { user = $2 }
        $3 > peak { peak = $3 }
        END { printf "%-18s %10.1f %14.1f %9.1f\n", name, rate(wall), rate(user), peak / 1024 }
    ' "$scratch/runs"
}

printf '%-18s %10s %14s %9s\n' table 'M lines/s' 'by user time' 'peak MiB'
for bits in 8 16 24 32; do
    measure div $bits spaces
done
for form in spaces csv quoted aligned; do
    measure mul 32 $form
done
measure mul 32 decimal --decimal
