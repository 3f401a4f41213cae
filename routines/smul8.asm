; Signed multiply: R9.0:R7.0 = R7.0 * R8.0.

;@ entry  smul8
;@ in     a = R7.0
;@ in     b = R8.0
;@ out    p = R9.0:R7.0
;@ expect signed(p) == signed(a) * signed(b)
;@ keeps  R0 R1 R4 R5 R6 R7.1 R8 R9.1 RA RB RC RD RE.1 RF.1 X Q
;@ writes M(R2)

        INCLUDE "multiply.inc"

        shelf_fit 97
smul8:
        shelf_multiply8 RF
        GLO  R7                 ; a negative operand has counted 256 too much
        SHL
        BNF  .b
        GLO  R9
        SM
        PLO  R9
.b:     GLO  R8
        SHL
        BNF  .done
        GLO  R7
        STR  R2
        GLO  R9
        SM
        PLO  R9
.done:  GLO  RF
        PLO  R7
        RETN
        ASSERT $ - smul8 <= 97
