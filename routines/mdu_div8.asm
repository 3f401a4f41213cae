; Unsigned divide on one CDP1855: R9.0:R7.0 / R8.0 gives
; the quotient in R7.0, the remainder in R9.0, and DF = 0.
; A zero divisor, or a quotient beyond 8 bits, gives DF = 1 and leaves the dividend as it was.

;@ entry  mdu_div8
;@ mdu    1
;@ clock  3.2MHz
;@ in     a = R9.0:R7.0
;@ in     b = R8.0
;@ out    q = R7.0
;@ out    r = R9.0
;@ out    error = DF
;@ expect error == (b <= (a >> 8))
;@ expect q == (error ? a & 0xFF : a / b)
;@ expect r == (error ? a >> 8 : a % b)
;@ keeps  R0 R1 R4 R5 R6 R7.1 R8 R9.1 RA RB RC RD RE.1 RF X Q
;@ writes M(R2)

        INCLUDE "driver.inc"

        shelf_fit 27
mdu_div8:
        shelf_mdu_divide 1
        RETN
        ASSERT $ - mdu_div8 <= 27
