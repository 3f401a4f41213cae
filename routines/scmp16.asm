; Signed compare: R9.0 = -1, 0 or 1 as R7 is below, equal to or above R8. DF = 1 unless it is below.

;@ entry  scmp16
;@ in     a = R7
;@ in     b = R8
;@ out    order = R9.0
;@ out    not_below = DF
;@ expect signed(order) == (signed(a) > signed(b)) - (signed(a) < signed(b))
;@ expect not_below == (signed(a) >= signed(b))
;@ keeps  R0 R1 R4 R5 R6 R7 R8 R9.1 RA RB RC RD RE.1 RF X Q
;@ writes M(R2)

        INCLUDE "shelf.inc"

        shelf_fit 28
scmp16:
        GLO  R8
        STR  R2
        GLO  R7
        SM
        PLO  R9
        GHI  R8
        XRI  0x80               ; offset by 32768, the order is that of unsigned numbers
        STR  R2
        GHI  R7
        XRI  0x80
        SMB
        BNF  .below
        BNZ  .above
        GLO  R9
        BZ   .done
.above: LDI  1
        PLO  R9
.done:  RETN
.below: LDI  -1
        PLO  R9
        RETN
        ASSERT $ - scmp16 <= 28
