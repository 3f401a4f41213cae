; Binary to packed BCD: R9.0:R7 = the five decimal digits of R7.

;@ entry  bin_to_bcd
;@ in     a = R7
;@ out    digits = R9.0:R7
;@ expect digits == tobcd(a)
;@ keeps  R0 R1 R4 R5 R6 R8 R9.1 RA RB RC RD RE.1 X Q
;@ writes M(R2)

        INCLUDE "shelf.inc"

; Takes `weight` from R7 if it can, and shifts whether it could into digits.0.
shelf_bcd_bit MACRO weight, digits
        GLO  R7
        SMI  low(weight)
        PHI  RF
        GHI  R7
        SMBI high(weight)
        BNF  next
        PHI  R7
        GHI  RF
        PLO  R7
next:   GLO  digits
        SHLC
        PLO  digits
        ENDM

; Turns that many tens of R7.0 into sixteens, if the bits below those already made hold them.
shelf_bcd_tens MACRO tens
        GLO  R7
        ANI  32 * tens - 1
        SMI  10 * tens
        BNF  next
        GLO  R7
        ADI  6 * tens
        PLO  R7
next:
        ENDM

        shelf_fit 214
bin_to_bcd:
        LDI  0
        PLO  R9
        shelf_bcd_bit 40000, R9
        shelf_bcd_bit 20000, R9
        shelf_bcd_bit 10000, R9
        shelf_bcd_bit 8000, RF
        shelf_bcd_bit 4000, RF
        shelf_bcd_bit 2000, RF
        shelf_bcd_bit 1000, RF
        shelf_bcd_bit 800, RF
        shelf_bcd_bit 400, RF
        shelf_bcd_bit 200, RF
        shelf_bcd_bit 100, RF
        PHI  R7
        shelf_bcd_tens 8
        shelf_bcd_tens 4
        shelf_bcd_tens 2
        shelf_bcd_tens 1
        RETN
        ASSERT $ - bin_to_bcd <= 214
