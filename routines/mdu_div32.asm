; Unsigned divide on four CDP1855s: RC:R9:RA:R7 / RB:R8 gives
; the quotient in RA:R7, the remainder in RC:R9, and DF = 0.
; A zero divisor, or a quotient beyond 32 bits, gives DF = 1 and leaves the dividend as it was.

;@ entry  mdu_div32
;@ mdu    4
;@ clock  3.2MHz
;@ in     a = RC:R9:RA:R7
;@ in     b = RB:R8
;@ out    q = RA:R7
;@ out    r = RC:R9
;@ out    error = DF
;@ expect error == (b <= (a >> 32))
;@ expect q == (error ? a & 0xFFFFFFFF : a / b)
;@ expect r == (error ? a >> 32 : a % b)
;@ keeps  R0 R1 R4 R5 R6 R8 RB RD RE.1 RF X Q
;@ writes M(R2)

        INCLUDE "driver.inc"

        shelf_fit 75
mdu_div32:
        shelf_mdu_divide 4
        RETN
        ASSERT $ - mdu_div32 <= 75
