; Unsigned divide on two CDP1855s: R9:R7 / R8 gives
; the quotient in R7, the remainder in R9, and DF = 0.
; A zero divisor, or a quotient beyond 16 bits, gives DF = 1 and leaves the dividend as it was.

;@ entry  mdu_div16
;@ mdu    2
;@ clock  3.2MHz
;@ in     a = R9:R7
;@ in     b = R8
;@ out    q = R7
;@ out    r = R9
;@ out    error = DF
;@ expect error == (b <= (a >> 16))
;@ expect q == (error ? a & 0xFFFF : a / b)
;@ expect r == (error ? a >> 16 : a % b)
;@ keeps  R0 R1 R4 R5 R6 R8 RA RB RC RD RE.1 RF X Q
;@ writes M(R2)

        INCLUDE "driver.inc"

        shelf_fit 41
mdu_div16:
        shelf_mdu_divide 2
        RETN
        ASSERT $ - mdu_div16 <= 41
