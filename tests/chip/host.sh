# shellcheck shell=bash source=../cli/lib.sh
. "${top_srcdir:?}/tests/cli/lib.sh"

expect 0 built examples/host
out_is '0C33 * 116D = 00D494B7'
