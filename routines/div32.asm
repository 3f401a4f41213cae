; Unsigned divide: R9:R7 / R8 gives the quotient in R7, the remainder in R9, and DF = 0.
; A zero divisor, or a quotient above 65535, gives DF = 1 and leaves R9:R7 as it was.

;@ entry  div32
;@ in     a = R9:R7
;@ in     b = R8
;@ out    q = R7
;@ out    r = R9
;@ out    error = DF
;@ expect error == (b <= (a >> 16))
;@ expect q == (error ? a & 0xFFFF : a / b)
;@ expect r == (error ? a >> 16 : a % b)
;@ keeps  R0 R1 R4 R5 R6 R8 RA RB RC RD RE.1 X Q
;@ writes M(R2)

        INCLUDE "divide.inc"

        shelf_fit 183
div32:
        shelf_push_divisor
        shelf_try_divisor
        BDF  .done
        shelf_16_steps shelf_word_step 1
        ADI  0                  ; clears DF
.done:  shelf_pop_divisor
        RETN
        ASSERT $ - div32 <= 183
