# shellcheck shell=bash
# Read after a release's tests/cli/lib.sh. A failed expectation or command is noted and the script
# goes on, so that a listed difference hides no later check.
# shellcheck source=../cli/any_speed.sh
. "${today:?}/tests/cli/any_speed.sh"
fail() {
    printf 'line %s: %s\n' "${BASH_LINENO[-2]}" "${*//$'\n'/|}" >>"$FAILED_CHECKS"
    printf 'FAIL at line %s: %s\n' "${BASH_LINENO[-2]}" "$*" >&2
    tail -n 40 out err >&2 2>/dev/null || true
}
set +e -E
# A subshell still ends at its first failure, and its caller judges the status.
failed_command() { if [ $BASH_SUBSHELL = 0 ]; then fail "status $1 from: $2"; else exit "$1"; fi; }
trap 'failed_command $? "$BASH_COMMAND"' ERR
