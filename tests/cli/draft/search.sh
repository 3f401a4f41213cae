#!/usr/bin/env bash
# A whole program without symbols: the search for arithmetic, and the walk that `disasm` shares.
# shellcheck source=../lib.sh
. "$(dirname "$0")/../lib.sh"

cat >rom.asm <<END
        ORG  0x8000
        DIS
        DB   0
        LDI  high(call_helper)
        PHI  R4
        PHI  R5
        LDI  low(call_helper)
        PLO  R4
        LDI  low(return_helper)
        PLO  R5
        LDI  high(main)
        PHI  R3
        LDI  low(main)
        PLO  R3
        SEP  R3
greeting: DB "HELLO", 0
main:   CALL mul16
        SEX  R3
        OUT  1
        DB   0xF8
        CALL waits
        SKP
        DB   0xC0
        BR   main
waits:  BN1  waits
        RETN
erases: LDI  high(erases)       ; overwrites itself, and all else
        PHI  R7
.next:  STR  R7
        INC  R7
        BR   .next

        SEP  R3
call_helper:
        PLO  RE
        GHI  R6
        SEX  R2
        STXD
        GLO  R6
        STXD
        GHI  R3
        PHI  R6
        GLO  R3
        PLO  R6
        LDA  R6
        PHI  R3
        LDA  R6
        PLO  R3
        GLO  RE
        BR   call_helper - 1
        SEP  R3
return_helper:
        PLO  RE
        GHI  R6
        PHI  R3
        GLO  R6
        PLO  R3
        SEX  R2
        IRX
        LDXA
        PLO  R6
        LDX
        PHI  R6
        GLO  RE
        BR   return_helper - 1

        INCLUDE "$top_srcdir/routines/mul16.asm"
        INCLUDE "$top_srcdir/routines/sqrt16.asm"
        INCLUDE "$top_srcdir/routines/sadd16.asm"
        ORG  0x8F00
        LBR  waits
        LBR  sqrt16
        LBR  erases
END
mdu asm rom.asm -o rom.bin
address_of() { mdu verify rom.asm --entry "$1" --samples 1 --json | sed 's/^{"entry": "\(0x....\).*/\1/'; }

# One routine is called, one is in a table, and nothing leads to the third.
expect 0 mdu draft rom.bin --at 0x8000 --json --threads 3
out_has "\"name\": \"$(address_of mul16)\", \"formula\": \"mul\""
out_has '"name": "0x8F03", "formula": "sqrt"'
out_has "\"name\": \"$(address_of sadd16)\", \"formula\": \"add\""
[ "$(wc -l <out)" -le 4 ] || fail 'it lists what is no arithmetic'
out_has 'set     R4 = 0x8031'
out_has 'set     R5 = 0x8043'
mdu draft rom.bin --at 0x8000 --json --threads 1 | cmp - out
expect 0 mdu draft rom.bin --at 0x8000 -o all.txt
grep -qF 'mdu verify rom.bin --at 0x8000 --contract all.txt --entry 0x8F03' all.txt
expect 0 mdu verify rom.bin --at 0x8000 --contract all.txt --samples 2000
out_has ' 0 failed'

# Bytes that are no program.
awk 'BEGIN { for (i = x = 0; i < 1024; i++) printf " DB %d\n", int((x = (x * 75 + 74) % 65537) / 257) }' >noise.asm
expect 1 mdu draft noise.asm
err_has 'no arithmetic was found'
out_is ''

mdu asm noise.asm -o noise.bin
for program in noise rom; do
    expect 0 mdu disasm $program.bin --at 0x8000 --follow --entry 0x8123 -o again.asm
    mdu asm again.asm -o again.bin
    cmp again.bin $program.bin
done
expect 0 mdu disasm rom.bin --at 0x8000 --follow
tr -s ' ' <out >lines
mv lines out
out_has "DW L$(address_of mul16 | cut -c 3-) "
out_has 'DB 0x45, 0x4C, 0x4C, 0x4F' # the greeting
out_has 'DB 0xF8 '            # behind OUT
out_has 'DB 0xC0 '            # behind SKP
out_has 'LDXA '               # in the return helper
out_lacks 'LBR '
expect 0 mdu disasm rom.bin --at 0x8000 --follow --entry 0x8F03
out_has 'LBR '
refuses '--entry needs --follow' mdu disasm rom.bin --at 0x8000 --entry 0x8F03
refuses 'no byte at the entry' mdu disasm rom.bin --at 0x8000 --follow --entry 5
