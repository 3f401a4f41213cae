; Macros that several routines use.
        IFNDEF SHELF_INCLUDED
SHELF_INCLUDED EQU 1

; Short branches stay within a page, so this skips to the next one unless `bytes` more fit in this.
shelf_fit MACRO bytes
        IF   (low($) + bytes) > 256
        PAGE
        ENDIF
        ENDM

; reg = -reg. It leaves the high byte in D, and DF = 1 only for 0.
shelf_negate MACRO reg
        GLO  reg
        SDI  0
        PLO  reg
        GHI  reg
        SDBI 0
        PHI  reg
        ENDM

; Makes room for a word on the stack: R2 points at its low byte, and RF at its high byte.
shelf_stack_word MACRO
        GHI  R2
        PHI  RF
        GLO  R2
        PLO  RF
        DEC  R2
        ENDM

        ENDIF
