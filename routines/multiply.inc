; Shift and add, for the signed and the unsigned multiplies.
        IFNDEF SHELF_MULTIPLY_INCLUDED
SHELF_MULTIPLY_INCLUDED EQU 1
        INCLUDE "shelf.inc"

; R9.0:bits.0 = R7.0 * R8.0, leaving R8.0 in M(R2). The product enters `bits` as R7.0 leaves it.
shelf_multiply8 MACRO bits
        GLO  R8
        STR  R2
        GLO  R7
        SHR
        PLO  bits
        LDI  0
        shelf_multiply8_step bits
        REPT 7
        GLO  R9
        shelf_multiply8_step bits
        ENDM
        ENDM

shelf_multiply8_step MACRO bits
        BNF  shift
        ADD
shift:  SHRC
        PLO  R9
        GLO  bits
        SHRC
        PLO  bits
        ENDM

; R7 * R8, a byte of R7 at a time. It leaves the product's high word on the stack, with R2 and RF
; at its low byte and X = F, and the two lower bytes in R9.0 and, the lowest, R9.1.
shelf_multiply16 MACRO
        LDI  0
        STXD
        STR  R2
        PLO  RE                 ; 0 during the first byte
        GHI  R2                 ; RF does the walking, so an interrupt finds nothing below R2
        PHI  RF
        GLO  R2
        PLO  RF
        SEX  RF
        GLO  R7
round:  SHR
        PLO  R9
        REPT 8
        shelf_multiply16_step
        ENDM
        GLO  RE
        BNZ  done
        INC  RE
        GLO  R9
        PHI  R9
        GHI  R7
        BR   round
done:
        ENDM

shelf_multiply16_step MACRO
        BDF  sum
        INC  RF
        LDX
        BR   shift
sum:    GLO  R8
        ADD
        STR  RF
        INC  RF
        GHI  R8
        ADC
shift:  SHRC
        STXD
        LDX
        SHRC
        STR  RF
        GLO  R9
        SHRC
        PLO  R9
        ENDM

; Moves what shelf_multiply16 left into R9:R7.
shelf_take_product MACRO
        GHI  R9
        PLO  R7
        GLO  R9
        PHI  R7
        LDA  R2
        PLO  R9
        LDN  R2
        PHI  R9
        SEX  R2
        ENDM

        ENDIF
