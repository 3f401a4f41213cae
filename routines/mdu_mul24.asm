; Unsigned multiply on three CDP1855s: RC.0:R9:RA.0:R7 = RA.0:R7 * RB.0:R8.

;@ entry  mdu_mul24
;@ mdu    3
;@ clock  3.2MHz
;@ in     a = RA.0:R7
;@ in     b = RB.0:R8
;@ out    p = RC.0:R9:RA.0:R7
;@ expect p == a * b
;@ keeps  R0 R1 R4 R5 R6 R8 RA.1 RB RC.1 RD RE.1 RF DF X Q
;@ writes M(R2)

        INCLUDE "driver.inc"

mdu_mul24:
        shelf_mdu_multiply 3
        RETN
