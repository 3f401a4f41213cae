; IEEE single multiply on three CDP1855s, rounded to nearest: RA:R7 = RA:R7 * RB:R8.

;@ entry  mdu_fmul
;@ mdu    3
;@ clock  3.2MHz
;@ in     a = RA:R7 as float32
;@ in     b = RB:R8 as float32
;@ out    r = RA:R7 as float32
;@ expect same(r, float32(a * b))
;@ keeps  R0 R1 R4 R5 R6 RE.1 X Q
;@ writes M(R2)

        INCLUDE "float.inc"
        INCLUDE "driver.inc"

shelf_mdu_multiply24 MACRO
        shelf_mdu_multiply 3
        ENDM

mdu_fmul:
        shelf_float_multiply shelf_mdu_multiply24
