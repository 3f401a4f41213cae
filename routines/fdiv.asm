; IEEE single divide, rounded to nearest: RA:R7 = RA:R7 / RB:R8.

;@ entry  fdiv
;@ in     a = RA:R7 as float32
;@ in     b = RB:R8 as float32
;@ out    r = RA:R7 as float32
;@ expect same(r, float32(a / b))
;@ keeps  R0 R1 R4 R5 R6 RE.1 X Q
;@ writes M(R2)

        INCLUDE "float.inc"

; The quotient enters RA.0:R7 as the dividend leaves it.
shelf_divide24 MACRO
        LDI  24
        PLO  RF
step:   ADI  0                  ; clears DF
        shelf_left RA, R7
        shelf_left RC, R9
        LBDF take
        shelf_reaches_b RC, R9
        LBNF next
take:   shelf_with_b RC, R9, SM, SMB
        INC  R7
next:   DEC  RF
        GLO  RF
        LBNZ step
        ENDM

fdiv:   shelf_float_divide shelf_divide24
