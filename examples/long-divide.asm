; Divides a 96-bit number by a 24-bit one on three CDP1855s, 24 bits at a time. Each step leaves its
; remainder in Y, where it is the top half of the next step's dividend. That is less than the
; divisor, so no step overflows unless the divisor is 0, and then the program stops with Q set.
;
;     mdu run examples/long-divide.asm --mdu 3 --clock 3.2MHz --dump quotient:12 --dump remainder:3
;
; It divides 10^28 by 999,983. Other operands: --poke dividend=... --poke divisor=...

PORT_X       EQU 4
PORT_Z       EQU 5
PORT_Y       EQU 6
PORT_CONTROL EQU 7              ; the status, when read

SETUP        EQU 0xD0           ; prescaler, reset the sequence counters, three chips
CLEAR_Y      EQU 0x08
DIVIDE       EQU 0x02

STEPS        EQU 4              ; the dividend's length, in words of three bytes

        ORG 0
        LDI high(divisor)       ; R2 walks through the divisor and the dividend
        PHI R2
        LDI low(divisor)
        PLO R2
        LDI high(quotient)      ; R3 walks through the quotient and the remainder
        PHI R3
        LDI low(quotient)
        PLO R3
        LDI STEPS
        PLO R4

        OUT PORT_CONTROL        ; X = P after reset, so OUT sends the byte that follows it
        DB SETUP + CLEAR_Y
        SEX R2
        OUT PORT_X
        OUT PORT_X
        OUT PORT_X

step:   SEX R2
        OUT PORT_Z
        OUT PORT_Z
        OUT PORT_Z
        SEX R0
        OUT PORT_CONTROL
        DB SETUP + DIVIDE

; The status is ready at once. The quotient takes 200 clocks: 24 for each NOP, and 16 for each of
; the other instructions up to the one that reads it.
        SEX R3
        INP PORT_CONTROL
        BNZ by_zero
        NOP
        NOP
        NOP
        NOP
        NOP
        NOP
        INP PORT_Z
        INC R3
        INP PORT_Z
        INC R3
        INP PORT_Z
        INC R3

        SEX R0
        OUT PORT_CONTROL        ; only four chips wrap their counters around by themselves
        DB SETUP
        DEC R4
        GLO R4
        BNZ step

        SEX R3
        INP PORT_Y
        INC R3
        INP PORT_Y
        INC R3
        INP PORT_Y
        IDL

by_zero: SEQ
        IDL

divisor:   DB 0x0F, 0x42, 0x2F
dividend:  DB 0x20, 0x4F, 0xCE, 0x5E, 0x3E, 0x25, 0x02, 0x61, 0x10, 0x00, 0x00, 0x00
quotient:  DS 3 * STEPS
remainder: DS 3
