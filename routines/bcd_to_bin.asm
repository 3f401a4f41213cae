; Packed BCD to binary: R7 = the number whose digits are R9.0:R7, and DF = 0.
; A digit above 9, or a number above 65535, gives DF = 1 and leaves R7 as it was.

;@ entry  bcd_to_bin
;@ in     digits = R9.0:R7
;@ out    n = R7
;@ out    error = DF
;@ expect error == (!isbcd(digits) || digits > 0x65535)
;@ expect n == (error ? digits & 0xFFFF : bcd(digits))
;@ keeps  R0 R1 R4 R5 R6 R8 R9 RA RB RC RD RE.1 X Q
;@ writes M(R2)

        INCLUDE "shelf.inc"

; Goes to `bad`, with DF = 1, unless D is two decimal digits.
shelf_bcd_check MACRO bad
        ADI  0x60
        BDF  bad
        ANI  0x0F
        SMI  10
        BDF  bad
        ENDM

; Adds to M(R2):RE.0 the word that lies D bytes into the table.
shelf_bcd_add MACRO table
        ADI  low(table + 1)
        PLO  RF
        GLO  RE
        ADD
        PLO  RE
        DEC  RF
        LDN  R2
        ADC
        STR  R2
        ENDM

        shelf_fit 149
bcd_to_bin:
        GLO  R9
        SMI  7
        BDF  .done
        GHI  R7
        shelf_bcd_check .done
        GLO  R7
        shelf_bcd_check .done

        GLO  R7                 ; each ten has counted 6 too much
        ANI  0xF0
        SHR
        SHR
        STR  R2
        SHR
        ADD
        STR  R2
        GLO  R7
        SM
        PLO  RE
        LDI  0
        STR  R2

        LDI  high(.hundreds)
        PHI  RF
        SEX  RF
        GHI  R7
        ANI  0x0F
        SHL
        shelf_bcd_add .hundreds
        GHI  R7
        ANI  0xF0
        SHR
        SHR
        SHR
        shelf_bcd_add .thousands
        GLO  R9
        SHL
        shelf_bcd_add .myriads
        SEX  R2
        BDF  .done
        PHI  R7
        GLO  RE
        PLO  R7
.done:  RETN

.hundreds:
        DW   0, 100, 200, 300, 400, 500, 600, 700, 800, 900
.thousands:
        DW   0, 1000, 2000, 3000, 4000, 5000, 6000, 7000, 8000, 9000
.myriads:
        DW   0, 10000, 20000, 30000, 40000, 50000, 60000
        ASSERT $ - bcd_to_bin <= 149
