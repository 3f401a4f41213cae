; Unsigned divide: R7 / R8 gives the quotient in R7, the remainder in R9, and DF = 0.
; A zero divisor gives DF = 1 and R9 = 0, and leaves R7 as it was.

;@ entry  div16
;@ in     a = R7
;@ in     b = R8
;@ out    q = R7
;@ out    r = R9
;@ out    error = DF
;@ expect error == (b == 0)
;@ expect q == (b == 0 ? a : a / b)
;@ expect r == (b == 0 ? 0 : a % b)
;@ keeps  R0 R1 R4 R5 R6 R8 RA RB RC RD RE.1 X Q
;@ writes M(R2)

        INCLUDE "divide.inc"

        shelf_fit 225
div16:
        GHI  R8
        BNZ  .divide
        GLO  R8
        BNZ  .divide
        PHI  R9
        PLO  R9
        SMI  0                  ; sets DF
        RETN
.divide:
        shelf_push_divisor
        shelf_divide16 .done
.done:  shelf_pop_divisor
        ADI  0                  ; clears DF
        RETN
        ASSERT $ - div16 <= 225
