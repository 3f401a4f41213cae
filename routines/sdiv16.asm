; Signed divide: R7 / R8 gives the quotient in R7, the remainder in R9, and DF = 0. As in C, the
; quotient is rounded toward zero and the remainder has the sign of the dividend.
; A zero divisor, and -32768 / -1, give DF = 1 and R9 = 0, and leave R7 as it was.

;@ entry  sdiv16
;@ in     a = R7
;@ in     b = R8
;@ range  a = -32768..32767
;@ range  b = -32768..32767
;@ out    q = R7
;@ out    r = R9
;@ out    error = DF
;@ expect error == (b == 0 || (a == -32768 && b == -1))
;@ expect signed(q) == (error ? a : a / b)
;@ expect signed(r) == (error ? 0 : a % b)
;@ keeps  R0 R1 R4 R5 R6 R8 RA RB RC RD RE.1 X Q
;@ writes M(R2)

        INCLUDE "divide.inc"

        shelf_fit 243
sdiv16:
        GHI  R8
        BNZ  .divide
        GLO  R8
        BNZ  .divide
        PHI  R9
        PLO  R9
        SMI  0                  ; sets DF
        RETN
.divide:
        GHI  R7
        STXD
        SHL
        BNF  .plus
        shelf_negate R7
.plus:  shelf_push_magnitude
        shelf_divide16 .signs
        ASSERT $ - sdiv16 < 243 ; the rest may lie in the next page

.signs: shelf_pop_divisor
        INC  R2
        LDX                     ; the dividend's high byte
        SHL
        LBNF .quotient
        shelf_negate R9
.quotient:
        GHI  R8
        XOR
        SHL
        LBDF .minus
        GHI  R7                 ; only 32768 is too large, and has the dividend's bits
        SHL
        RETN
.minus: shelf_negate R7
        ADI  0                  ; clears DF
        RETN
