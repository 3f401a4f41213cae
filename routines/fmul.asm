; IEEE single multiply, rounded to nearest: RA:R7 = RA:R7 * RB:R8.

;@ entry  fmul
;@ in     a = RA:R7 as float32
;@ in     b = RB:R8 as float32
;@ out    r = RA:R7 as float32
;@ expect same(r, float32(a * b))
;@ keeps  R0 R1 R4 R5 R6 RE.1 X Q
;@ writes M(R2)

        INCLUDE "float.inc"

shelf_multiply24 MACRO
        LDI  0
        PLO  RC
        PHI  R9
        PLO  R9
        LDI  24
        PLO  RF
step:   GLO  R7
        SHR
        LBNF shift
        shelf_with_b RC, R9, ADD, ADC
shift:  shelf_right RC, R9
        shelf_right RA, R7
        DEC  RF
        GLO  RF
        LBNZ step
        ENDM

fmul:   shelf_float_multiply shelf_multiply24
