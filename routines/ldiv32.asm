; Unsigned divide: RA:R7 / RB:R8 gives the quotient in RA:R7, the remainder in RC:R9, and DF = 0.
; A zero divisor gives DF = 1 and a remainder of 0, and leaves RA:R7 as it was.

;@ entry  ldiv32
;@ in     a = RA:R7
;@ in     b = RB:R8
;@ out    q = RA:R7
;@ out    r = RC:R9
;@ out    error = DF
;@ expect error == (b == 0)
;@ expect q == (error ? a : a / b)
;@ expect r == (error ? 0 : a % b)
;@ keeps  R0 R1 R4 R5 R6 R8 RB RD RE.1 RF X Q
;@ writes M(R2)

ldiv32:
        LDI  0
        PLO  R9
        PHI  R9
        PLO  RC
        PHI  RC
        LDI  32
        PLO  RE
        GLO  R8
        STR  R2
        GLO  R9
        SM
        GHI  R8
        STR  R2
        GHI  R9
        SMB
        GLO  RB
        STR  R2
        GLO  RC
        SMB
        GHI  RB
        STR  R2
        GHI  RC
        SMB
        LBNF .step              ; 0 is below any other divisor
        RETN
.step:
        GLO  R7
        SHL
        PLO  R7
        GHI  R7
        SHLC
        PHI  R7
        GLO  RA
        SHLC
        PLO  RA
        GHI  RA
        SHLC
        PHI  RA
        GLO  R9
        SHLC
        PLO  R9
        GHI  R9
        SHLC
        PHI  R9
        GLO  RC
        SHLC
        PLO  RC
        GHI  RC
        SHLC
        PHI  RC
        GLO  R8
        STR  R2
        GLO  R9
        SM
        GHI  R8
        STR  R2
        GHI  R9
        SMB
        GLO  RB
        STR  R2
        GLO  RC
        SMB
        GHI  RB
        STR  R2
        GHI  RC
        SMB
        LBNF .next
        GLO  R8
        STR  R2
        GLO  R9
        SM
        PLO  R9
        GHI  R8
        STR  R2
        GHI  R9
        SMB
        PHI  R9
        GLO  RB
        STR  R2
        GLO  RC
        SMB
        PLO  RC
        GHI  RB
        STR  R2
        GHI  RC
        SMB
        PHI  RC
        INC  R7
.next:
        DEC  RE
        GLO  RE
        LBNZ .step
        ADI  0                  ; clears DF
        RETN
