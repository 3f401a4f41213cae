; Unsigned multiply on two CDP1855s: R9:R7 = R7 * R8.

;@ entry  mdu_mul16
;@ mdu    2
;@ clock  3.2MHz
;@ in     a = R7
;@ in     b = R8
;@ out    p = R9:R7
;@ expect p == a * b
;@ keeps  R0 R1 R4 R5 R6 R8 RA RB RC RD RE.1 RF DF X Q
;@ writes M(R2)

        INCLUDE "driver.inc"

mdu_mul16:
        shelf_mdu_multiply 2
        RETN
