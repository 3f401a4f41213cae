; Unsigned multiply on four CDP1855s: RC:R9:RA:R7 = RA:R7 * RB:R8.

;@ entry  mdu_mul32
;@ mdu    4
;@ clock  3.2MHz
;@ in     a = RA:R7
;@ in     b = RB:R8
;@ out    p = RC:R9:RA:R7
;@ expect p == a * b
;@ keeps  R0 R1 R4 R5 R6 R8 RB RD RE.1 RF DF X Q
;@ writes M(R2)

        INCLUDE "driver.inc"

mdu_mul32:
        shelf_mdu_multiply 4
        RETN
