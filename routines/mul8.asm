; Unsigned multiply: R9.0:R7.0 = R7.0 * R8.0.

;@ entry  mul8
;@ in     a = R7.0
;@ in     b = R8.0
;@ out    p = R9.0:R7.0
;@ expect p == a * b
;@ keeps  R0 R1 R4 R5 R6 R7.1 R8 R9.1 RA RB RC RD RE.1 RF X Q
;@ writes M(R2)

        INCLUDE "multiply.inc"

        shelf_fit 79
mul8:
        shelf_multiply8 R7
        RETN
        ASSERT $ - mul8 <= 79
