# shellcheck shell=bash source=lib.sh
. "${top_srcdir:?}/tests/cli/lib.sh"

# The datasheets' examples.
expect 0 mdu mul 0x201F7C 0x723C09 --bits 24 --json
out_is '{"y":"0x0E558D","z":"0xBA2B5C","overflow":false,"shifts":25}'
expect 0 mdu mul 0xF0E1 0x2D3C --bits 16
out_is '61665 * 11580 = 714080700
X = 0xF0E1, Y = 0x2A90, Z = 0x01BC after 17 shifts'
expect 0 mdu div 0xF273 0x3B4 --bits 24
out_is '62067 / 948 = 65 remainder 447
X = 0x0003B4, Y = 0x0001BF, Z = 0x000041 after 25 shifts'
expect 0 mdu div --long 0xF273491C06 0x3B4 --bits 24 --json
out_is '{"y":"0x00000E","z":"0x00004178C936","overflow":false,"shifts":50}'

# The width is 32 unless given, and the largest operands fit.
expect 0 mdu mul 0xFFFFFFFF 4294967295 0FFFFFFFFH
out_has '4294967295 * 4294967295 + 4294967295 = 18446744069414584320'
expect 0 mdu div 0xFFFFFFFEFFFFFFFF '#FFFFFFFF' --json
out_is '{"y":"0xFFFFFFFE","z":"0xFFFFFFFF","overflow":false,"shifts":33}'
expect 0 mdu mul 010 10
out_has '= 100'

# An overflow is a result, with the model's bits.
expect 0 mdu div 0x1834 0x10 --bits 8 --json
out_is '{"y":"0x04","z":"0x83","overflow":true,"shifts":9}'
expect 0 mdu div 0x1000 0x10 --bits 8
out_has 'overflows: the quotient needs more than 8 bits'
expect 0 mdu div 0x1234 0 --bits 8
out_has 'the divisor is 0'
out_has 'Y = 0x34, Z = 0xFF'

# --steps shows every pulse, or with --long every divide.
expect 0 mdu mul 3 5 1 --bits 8 --steps
out_has ' load  01  05'
out_has '    0  01  05  0'
out_has '    1  02  02  1'
out_has '    8  00  10  0'
expect 0 mdu div 256 7 --bits 8 --steps --json
out_has '"shifts":9,"steps":[{"y":"0x02","z":"0x00","control":false},'
out_has ',{"y":"0x04","z":"0x24","control":false}]}'
expect 0 mdu div --long 0xF273491C06 0x3B4 --bits 24 --steps
out_has '     1  000000:00F273  0001BF  000041'
out_has '     2  0001BF:491C06  00000E  78C936'
expect 0 mdu div --long 256 7 --bits 8 --steps --json
out_has '"shifts":18,"divides":[{"y":"0x01","z":"0x00"},{"y":"0x04","z":"0x24"}]}'

# --long gives the same answer at every width, from decimal or hex.
for bits in 8 16 24 32; do
    for dividend in 340282366920938463463374607431768211456 0x100000000000000000000000000000000; do
        expect 0 mdu div --long $dividend 7 --bits $bits
        out_has '340282366920938463463374607431768211456 / 7 = '
        out_has ' = 48611766702991209066196372490252601636 remainder 4'
    done
    expect 0 mdu div --long 000 9 --bits $bits
    out_has '0 / 9 = 0 remainder 0'
done
zeros=$(printf '%05000d' 0)
expect 0 mdu div --long "7${zeros}003" 1000
out_has "7${zeros}003 / 1000 = 7$zeros remainder 3"

refuses 'A: 256 is outside 0 to 255' mdu mul 256 1 --bits 8
refuses 'ADDEND: 0x100 is outside' mdu mul 1 1 0x100 --bits 8
refuses 'DIVISOR: 4294967296 is outside' mdu div 1 4294967296
refuses 'DIVIDEND (without --long)' mdu div 65536 3 --bits 8
refuses 'DIVIDEND (without --long)' mdu div 18446744073709551616 3
refuses 'for hex write 0x1F' mdu mul 1F 2
refuses 'negative' mdu mul -1 2
refuses 'not a number' mdu div --long 12x 2
refuses 'not a number' mdu mul '' 2
refuses 'divide by zero' mdu div --long 5 0
refuses '8, 16, 24 or 32' mdu mul 1 1 --bits 12
refuses 'too few operands' mdu div 1
refuses 'extra operand' mdu div 1 2 3
out_is ''

expect 0 mdu div --help
out_has '--long'
expect 0 mdu help div
out_has '--long'
MDU_ISA=scalar expect 0 mdu --version
out_has '(scalar kernels)'
