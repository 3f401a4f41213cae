; Unsigned divide on three CDP1855s: RC.0:R9:RA.0:R7 / RB.0:R8 gives
; the quotient in RA.0:R7, the remainder in RC.0:R9, and DF = 0.
; A zero divisor, or a quotient beyond 24 bits, gives DF = 1 and leaves the dividend as it was.

;@ entry  mdu_div24
;@ mdu    3
;@ clock  3.2MHz
;@ in     a = RC.0:R9:RA.0:R7
;@ in     b = RB.0:R8
;@ out    q = RA.0:R7
;@ out    r = RC.0:R9
;@ out    error = DF
;@ expect error == (b <= (a >> 24))
;@ expect q == (error ? a & 0xFFFFFF : a / b)
;@ expect r == (error ? a >> 24 : a % b)
;@ keeps  R0 R1 R4 R5 R6 R8 RA.1 RB RC.1 RD RE.1 RF X Q
;@ writes M(R2)

        INCLUDE "driver.inc"

        shelf_fit 60
mdu_div24:
        shelf_mdu_divide 3
        RETN
        ASSERT $ - mdu_div24 <= 60
