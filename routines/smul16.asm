; Signed multiply: R9:R7 = R7 * R8.

;@ entry  smul16
;@ in     a = R7
;@ in     b = R8
;@ out    p = R9:R7
;@ expect signed(p) == signed(a) * signed(b)
;@ keeps  R0 R1 R4 R5 R6 R8 RA RB RC RD RE.1 X Q
;@ writes M(R2)

        INCLUDE "multiply.inc"

        shelf_fit 214
smul16:
        shelf_multiply16
        GHI  R7                 ; a negative operand has counted 65,536 too much
        SHL
        BNF  .b
        GLO  R8
        SD
        STR  RF
        INC  RF
        GHI  R8
        SDB
        STXD
.b:     GHI  R8
        SHL
        BNF  .done
        GLO  R7
        SD
        STR  RF
        INC  RF
        GHI  R7
        SDB
        STR  RF
.done:  shelf_take_product
        RETN
        ASSERT $ - smul16 <= 214
