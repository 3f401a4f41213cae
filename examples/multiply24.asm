; Multiplies two 24-bit numbers on three CDP1855s. The operands are those of Intersil's datasheet,
; and the product is 0E558DBA2B5C.
;
;     mdu run examples/multiply24.asm --mdu 3 --clock 3.2MHz --dump product:6
;
; Other operands: --poke multiplicand=123456 --poke multiplier=ABCDEF

PORT_X       EQU 4
PORT_Z       EQU 5
PORT_Y       EQU 6
PORT_CONTROL EQU 7

; Three chips shift at no more than 1.08 MHz, so a faster clock needs the prescaler.
SETUP        EQU 0xD0           ; prescaler, reset the sequence counters, three chips
CLEAR_Y      EQU 0x08           ; a multiply adds Y to the product
MULTIPLY     EQU 0x01

        ORG 0
        LDI high(multiplicand)  ; R2 walks through the operands and on into the product
        PHI R2
        LDI low(multiplicand)
        PLO R2
        OUT PORT_CONTROL        ; X = P after reset, so OUT sends the byte that follows it
        DB SETUP + CLEAR_Y

        SEX R2
        OUT PORT_X              ; the most significant byte goes first
        OUT PORT_X
        OUT PORT_X
        OUT PORT_Z
        OUT PORT_Z
        OUT PORT_Z
        SEX R0
        OUT PORT_CONTROL
        DB SETUP + MULTIPLY

; The chips have no busy bit. They take 200 clocks: 24 for each NOP, and 16 each for SEX and INP.
        NOP
        NOP
        NOP
        NOP
        NOP
        NOP
        NOP
        SEX R2
        INP PORT_Y
        INC R2
        INP PORT_Y
        INC R2
        INP PORT_Y
        INC R2
        INP PORT_Z
        INC R2
        INP PORT_Z
        INC R2
        INP PORT_Z
        IDL

multiplicand: DB 0x20, 0x1F, 0x7C
multiplier:   DB 0x72, 0x3C, 0x09
product:      DS 6
