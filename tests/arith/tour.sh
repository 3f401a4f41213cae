# shellcheck shell=bash source=../cli/lib.sh
. "${top_srcdir:?}/tests/cli/lib.sh"

expect 0 built examples/tour 1000
out_has '201F7C * 723C09 = 0E558DBA2B5C, in 25 shifts'
out_has '00F273491C06 / 0003B4 = 00004178C936, remainder 00000E'
out_has '1000 multiplies of 32 bits: 0 differ'
