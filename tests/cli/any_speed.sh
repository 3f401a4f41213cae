# shellcheck shell=bash
# Sourced by lib.sh: running the command so that no result depends on the machine's speed.

# A proof gets all the time that it needs, unless the test sets a limit.
mdu() {
    if [[ " $* " == *' --prove '* && $* != *--prove-seconds* ]]; then
        built mdu "$@" --prove-seconds 3000
    else
        built mdu "$@"
    fi
}

# Takes out of `err` the lines of progress, which only a slow or busy machine has the time to show.
drop_progress() {
    local progress='^mdu: *([0-9.]+%|proving), '
    if [ -s err ] && grep -aqE "$progress" err; then
        grep -avE "$progress" err >err.rest || true
        mv err.rest err
    fi
}

# expect STATUS COMMAND...: leaves what the command printed in the files `out` and `err`.
expect() {
    local status=0
    "${@:2}" >out 2>err || status=$?
    drop_progress
    [ "$status" = "$1" ] || fail "status $status, not $1, from: ${*:2}"
}
