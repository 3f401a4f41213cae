# shellcheck shell=bash source=lib.sh
# Rarer mistakes in arguments, source, program files and contracts are refused by their cause.
. "${top_srcdir:?}/tests/cli/lib.sh"

# each_refused FILE ARGUMENT...: reads rows of CAUSE|CONTENT, with \n for a line's end.
each_refused() {
    local cause content
    while IFS='|' read -r cause content; do
        printf '%b\n' "$content" >"$1"
        refuses "$cause" mdu "${@:2}" </dev/null
    done
}

printf 'f: retn\ng: retn\n' >f.asm
refuses "unknown command 'frobnicate'" mdu frobnicate
refuses "unknown option '--frobnicate'" mdu mul 1 1 --frobnicate
refuses '--json takes no value' mdu mul 1 1 --json=1
refuses '--bits needs a value' mdu mul 1 1 --bits
refuses "'RG' is not R0 to RF" mdu run f.asm --set RG=1
refuses 'need --against PROGRAM' mdu verify f.asm --entry f --expect 1 --against-entry g

each_refused bad.asm asm bad.asm <<'END'
bad.asm:1: 'abc' is no value| ldi 'abc'
bad.asm:1: two parameters are called 'a'|m macro a, a\n endm
bad.asm:1: the macro has no name| macro\n endm
bad.asm:3: the macro 'm' is already defined at bad.asm:1|m macro\n endm\nm macro\n endm
bad.asm:1: EXITM is outside any macro| exitm
bad.asm:1: LOCAL is outside any macro| local a
bad.asm:3: the IF of line 1 has had its ELSE| if 1\n else\n else\n endif
bad.asm:1: EQU needs a name before it| equ 1
bad.asm:1: expected 1802 or 1805| cpu 6502
bad.asm:2: END is inside a macro or a repeat| rept 1\n end\n endm
bad.asm:2: the start address is outside| nop\n end 10000h
bad.asm:1: a file's name is missing| include
END

each_refused bad.hex disasm bad.hex <<'END'
bad.hex:2: the record has 'G' where a hex digit should be|:01000000C43B\n:01000100G43A\n:00000001FF
bad.hex:2: the record has 14 hex digits, but its count asks for 12|:01000000C43B\n:01000100C4C476\n:00000001FF
bad.hex:2: a second record follows|:01000000C43B\n:01000100C43A:00000001FF
bad.hex:2: Intel HEX has no record of type 06|:01000000C43B\n:00000006FA\n:00000001FF
bad.hex:2: a record of type 05 holds 4 bytes, not 1|:01000000C43B\n:0100000500FA\n:00000001FF
bad.hex:2: there is no record of type S4|S1040000C437\nS4030000FC
END

each_refused contract verify f.asm --contract contract <<'END'
contract:2: there is no 'common c'|entry f\nuse c\nexpect 1
there is a 'common c' already|common c\nexpect 1\ncommon c\nexpect 1\nentry f\nuse c
'common c' uses itself|common c\nuse c\nentry f\nuse c
contract:3: 'm' is measured twice|entry f\nmeasure m = 1\nmeasure m = 2
contract:2: for a power, write pow(x, y)|entry f\nexpect 2 ** 3
contract:2: the rounding is nearest, zero, floor or ceil, not 'up'|entry f\nexpect float32(1, up) == 1
contract:3: in float(x, E, M), E and M must be constants|entry f\nin a = D\nexpect float(1, a, 3) == 1
contract:2: the text has no closing quote|entry f\nexpect len("a) == 1
contract:2: in text, '\' begins|entry f\nexpect len("\\q") == 1
contract:2: text cannot be an input|entry f\nin t = TEXT(0x2000)
END

printf 'entry f\nin a = D\nout b = D\n' >ours
each_refused theirs verify f.asm --contract ours --against f.asm --against-contract theirs <<'END'
has no input 'z' to give the other routine|entry f\nin z = D\nout b = D
'b' is text for only one of the routines|entry f\nin a = D\nout b = TEXT(0x2000)
END
