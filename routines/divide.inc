; Restoring division, for the signed and the unsigned divides. The divisor is a shelf_stack_word,
; R9 is the remainder, and the quotient enters R7.0 as the dividend leaves it. RE.0 counts.
        IFNDEF SHELF_DIVIDE_INCLUDED
SHELF_DIVIDE_INCLUDED EQU 1
        INCLUDE "shelf.inc"

; It saves RE.1 first, which belongs to the BIOS under Elf/OS.
shelf_push_divisor MACRO
        GHI  RE
        STXD
        shelf_stack_word
        GLO  R8
        STR  R2
        GHI  R8
        STR  RF
        ENDM

shelf_pop_divisor MACRO
        INC  R2
        INC  R2
        LDX
        PHI  RE
        ENDM

shelf_push_magnitude MACRO
        shelf_push_divisor
        SHL
        BNF  done
        GLO  R8
        SDI  0
        STR  R2
        GHI  R8
        SDBI 0
        STR  RF
done:
        ENDM

; R9 less the divisor: D:RE.1 is the difference, and DF = 1 if nothing was borrowed.
shelf_try_divisor MACRO
        GLO  R9
        SM
        PHI  RE
        GHI  R9
        SEX  RF
        SMB
        SEX  R2
        ENDM

; One bit of the quotient. `carries` says whether twice the remainder can pass 16 bits.
shelf_word_step MACRO carries
        GLO  R9
        SHLC
        PLO  R9
        GHI  R9
        SHLC
        PHI  R9
        IF   carries
        BNF  try
        shelf_try_divisor
        SMI  0                  ; sets DF
        BR   take
        ENDIF
try:    shelf_try_divisor
        BNF  next
take:   PHI  R9
        GHI  RE
        PLO  R9
next:   GLO  R7
        SHLC
        PLO  R7
        ENDM

; The same for a divisor below 256.
shelf_byte_step MACRO
        GLO  R9
        SHLC
        PLO  R9
        BNF  try
        SM
        SMI  0
        BR   take
try:    SM
        BNF  next
take:   PLO  R9
next:   GLO  R7
        SHLC
        PLO  R7
        ENDM

; Sixteen steps, in rounds of four. The bytes of R7 change places before each eight.
shelf_16_steps MACRO step
        LDI  4
        PLO  RE
swap:   GHI  R7
        PHI  RE
        GLO  R7
        PHI  R7
        GHI  RE
        SHL
        PLO  R7
round:  REPT 4
        step
        ENDM
        DEC  RE
        GLO  RE
        BZ   done
        XRI  2
        BNZ  round
        BR   swap
done:
        ENDM

; Divides R7 alone, by a divisor that is not 0, and goes on at `done`.
shelf_divide16 MACRO done
        LDI  0
        PHI  R9
        PLO  R9
        LDN  RF
        BZ   narrow
        GHI  R7                 ; a divisor above 255 goes into the high byte 0 times
        PLO  R9
        GHI  R9
        PHI  R7
        LDI  2
        PLO  RE
        GLO  R7
        SHL
        PLO  R7
round:  REPT 4
        shelf_word_step 0
        ENDM
        DEC  RE
        GLO  RE
        BNZ  round
        LBR  done
narrow: shelf_16_steps shelf_byte_step
        ENDM

        ENDIF
