; Unsigned multiply: R9:R7 = R7 * R8.

;@ entry  mul16
;@ in     a = R7
;@ in     b = R8
;@ out    p = R9:R7
;@ expect p == a * b
;@ keeps  R0 R1 R4 R5 R6 R8 RA RB RC RD RE.1 X Q
;@ writes M(R2)

        INCLUDE "multiply.inc"

        shelf_fit 192
mul16:
        shelf_multiply16
        shelf_take_product
        RETN
        ASSERT $ - mul16 <= 192
