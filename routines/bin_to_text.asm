; Writes R7 in decimal at RF, with a NUL behind it. RF is left at the NUL.

;@ entry  bin_to_text
;@ in     a = R7
;@ set    RF = 0xC0FD
;@ out    digits = TEXT(0xC0FD, 5)
;@ out    end = RF
;@ expect digits == decimal(a)
;@ expect end == 0xC0FD + len(digits)
;@ keeps  R0 R1 R4 R5 R6 R8 RA RB RC RD RE.1 X Q
;@ writes M(R2)

; Counts how often R7 holds `weight`. RE.0 is 0 until a digit has been written.
shelf_text_digit MACRO weight
        LDI  0
        PLO  R9
again:  GLO  R7
        SMI  low(weight)
        PHI  R9
        GHI  R7
        SMBI high(weight)
        LBNF write
        PHI  R7
        GHI  R9
        PLO  R7
        INC  R9
        INC  RE
        LBR  again
write:  GLO  RE
        LBZ  done
        GLO  R9
        ORI  '0'
        STR  RF
        INC  RF
done:
        ENDM

bin_to_text:
        LDI  0
        PLO  RE
        shelf_text_digit 10000
        shelf_text_digit 1000
        shelf_text_digit 100
        shelf_text_digit 10
        GLO  R7
        ORI  '0'
        STR  RF
        INC  RF
        LDI  0
        STR  RF
        RETN
