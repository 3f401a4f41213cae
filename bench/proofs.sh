#!/usr/bin/env bash
# Times each proof of a table, and the search for a rare fault in the same routine.
# usage: bench/proofs.sh MDU [PATTERN [TABLE]]     the built command; which rows; bench/proofs.txt
# The status is 1 if a verdict is not the expected one. A time beyond its target is only marked.
set -euo pipefail
export LC_ALL=C
mdu=${1:?usage: bench/proofs.sh MDU [PATTERN [TABLE]]}
top=$(dirname "$0")/..
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
if ! command time -f %M -o "$scratch/time" true 2>/dev/null; then
    echo 'bench/proofs.sh needs GNU time (the package "time")' >&2
    exit 2
fi

# fault TEST... INSTRUCTION: code that keeps D and DF, and runs that where each HALF:REGISTER:BYTE holds.
fault() {
    local test half register byte
    echo ' STXD'
    for test in "${@:1:$#-1}"; do
        IFS=: read -r half register byte <<<"$test"
        printf ' %s %s\n XRI 0x%s\n LBNZ .planted\n' "$half" "$register" "$byte"
    done
    printf ' %s\n.planted: IRX\n LDX\n' "${*: -1}" | sed '1s/:/ /'
}

# measure VERDICT TARGET SOURCE OPTION...: a small sample first leaves the fault to the solver.
measure() {
    local verdict wall cpu kilobytes
    command time -f '%e %U %M' -o "$scratch/time" "$mdu" verify "${@:3}" --prove --samples 100 \
        --threads 2 --json >"$scratch/report" 2>"$scratch/errors" || grep -v proving "$scratch/errors" >&2 || true
    verdict=$(sed -E 's/.*"proof": "([a-z-]+)".*/\1/' "$scratch/report")
    read -r wall cpu kilobytes < <(tail -n 1 "$scratch/time")
    printf ' %8s %6.1f %6.1f %5d%s' "$verdict" "$wall" "$cpu" $((kilobytes / 1024)) \
        "$(awk "BEGIN { print ($wall > $2) ? \"!\" : \" \" }")"
    [ "$verdict" = "$1" ] || status=1
}

status=0
printf '%-22s' routine
printf ' %8s %6s %6s %5s ' 'as it is' 'wall s' 'CPU s' MB faulty 'wall s' 'CPU s' MB
echo
while IFS='|' read -r name source targets place anchor tests; do
    [[ $name != \#* && $name =~ ${2-} ]] || continue
    read -r -a source <<<"$source"
    read -r -a targets <<<"$targets"
    read -r -a tests <<<"$tests"
    rm -rf "$scratch/tree"
    mkdir -p "$scratch/tree/tests/engines"
    cp -R "$top/routines" "$scratch/tree"
    cp -R "$top/tests/engines/proof" "$scratch/tree/tests/engines"
    if [[ ${source[0]} == /* ]]; then cp "${source[0]}" "$scratch/tree" && source[0]=${source[0]##*/}; fi
    chmod -R u+w "$scratch/tree"
    source[0]=$scratch/tree/${source[0]}
    place=${place:+$scratch/tree/$place}
    printf '%-22s' "$name"
    measure proved "${targets[0]}" "${source[@]}"
    code=$(fault "${tests[@]}") awk -v anchor="$anchor" \
        '{ print } $0 ~ anchor && !done++ { print ENVIRON["code"] }' "${place:-${source[0]}}" >"$scratch/faulty"
    cp "$scratch/faulty" "${place:-${source[0]}}"
    measure refuted "${targets[1]}" "${source[@]}"
    echo
done <"${3:-$top/bench/proofs.txt}"
exit $status
