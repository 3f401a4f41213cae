; IEEE single divide on three CDP1855s, rounded to nearest: RA:R7 = RA:R7 / RB:R8.

;@ entry  mdu_fdiv
;@ mdu    3
;@ clock  3.2MHz
;@ in     a = RA:R7 as float32
;@ in     b = RB:R8 as float32
;@ out    r = RA:R7 as float32
;@ expect same(r, float32(a / b))
;@ keeps  R0 R1 R4 R5 R6 RE.1 X Q
;@ writes M(R2)

        INCLUDE "float.inc"
        INCLUDE "driver.inc"

; It cannot overflow, so the status is not read.
shelf_mdu_divide24 MACRO
        shelf_control 3, 0
        shelf_push 3, RC, R9
        STXD
        shelf_operate 3, SHELF_DIVIDE
        shelf_receive 3, SHELF_PORT_Y, RC, R9
        shelf_receive 3, SHELF_PORT_Z, RA, R7
        ENDM

mdu_fdiv:
        shelf_float_divide shelf_mdu_divide24
