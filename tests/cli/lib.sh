# shellcheck shell=bash
# Sourced by each test of the command. The test runs in an empty folder, and fails at its first
# failed command or expectation.
set -euo pipefail
: "${top_srcdir:?run this through make check}" "${top_builddir:?}"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
read -r -a runner <<<"${TEST_RUNNER:-}"

# built PROGRAM ARG...: runs a program of the build tree.
built() { "${runner[@]}" "$top_builddir/$1" "${@:2}"; }

# configured VARIABLE: its value in the Makefile.
configured() { sed -n "s/^$1 = *//p" "$top_builddir/Makefile"; }

fail() {
    printf 'FAIL at line %s: %s\n' "${BASH_LINENO[-2]}" "$*" >&2
    tail -n 40 out err >&2 2>/dev/null || true
    exit 1
}

# need PROGRAM: skips the test where a tool is not installed.
need() { command -v "$1" >/dev/null || { echo "skipped: no $1" && exit 77; }; }

# shellcheck source=any_speed.sh
. "$top_srcdir/tests/cli/any_speed.sh"

out_is() { [ "$(cat out)" = "$1" ] || fail "the output is not: $1"; }
out_has() { grep -qF -- "$1" out || fail "the output lacks: $1"; }
out_lacks() { ! grep -qF -- "$1" out || fail "the output has: $1"; }
err_has() { grep -qF -- "$1" err || fail "the errors lack: $1"; }

# refuses CAUSE COMMAND...: status 2, and a message with CAUSE in it.
refuses() {
    expect 2 "${@:2}"
    err_has "$1"
}
