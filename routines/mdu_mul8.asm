; Unsigned multiply on one CDP1855: R9.0:R7.0 = R7.0 * R8.0.

;@ entry  mdu_mul8
;@ mdu    1
;@ clock  3.2MHz
;@ in     a = R7.0
;@ in     b = R8.0
;@ out    p = R9.0:R7.0
;@ expect p == a * b
;@ keeps  R0 R1 R4 R5 R6 R7.1 R8 R9.1 RA RB RC RD RE.1 RF DF X Q
;@ writes M(R2)

        INCLUDE "driver.inc"

mdu_mul8:
        shelf_mdu_multiply 1
        RETN
