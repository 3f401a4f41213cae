# shellcheck shell=bash source=../cli/lib.sh
. "${top_srcdir:?}/tests/cli/lib.sh"

expect 0 built examples/reference
out_has 'right on all 65536 inputs, in at most 160 cycles'
out_has 'wrong for crc = 0xFF, byte = 0x00: the reference gives another next, 0xF3 and not 0x'
