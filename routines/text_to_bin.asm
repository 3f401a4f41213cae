; R7 = the number whose decimal digits are at RF, which is left at the first byte that is no digit.
; With no digit, R7 = 0. Above 65535, it stops with DF = 1.

;@ entry  text_to_bin
;@ range  n = 0..199999
;@ range  zeros = 0..1
;@ range  behind = 0..2
;@ let    digits = (zeros ? "00" : "") + decimal(n)
;@ set    TEXT(0xC0FD) = digits + (behind == 0 ? "" : behind == 1 ? "/1" : ":1")
;@ set    RF = 0xC0FD
;@ out    a = R7
;@ out    end = RF
;@ out    error = DF
;@ expect error == (n > 65535)
;@ expect error || a == n && end == 0xC0FD + len(digits)
;@ keeps  R0 R1 R4 R5 R6 R8 RA RB RC RD RE.1 X Q
;@ writes M(R2)

shelf_text_double MACRO error
        GLO  R7
        SHL
        PLO  R7
        GHI  R7
        SHLC
        PHI  R7
        LBDF error
        ENDM

text_to_bin:
        LDI  0
        PHI  R7
        PLO  R7
.digit: LDN  RF
        ADI  0xFF - '9'
        SMI  0x100 - 10
        LBNF .done
        GLO  R7                 ; R7 = (4 * R7 + R7) * 2 + the digit
        PLO  R9
        GHI  R7
        PHI  R9
        shelf_text_double text_to_bin.done
        shelf_text_double text_to_bin.done
        GLO  R9
        STR  R2
        GLO  R7
        ADD
        PLO  R7
        GHI  R9
        STR  R2
        GHI  R7
        ADC
        PHI  R7
        LBDF .done
        shelf_text_double text_to_bin.done
        LDA  RF
        ANI  0x0F
        STR  R2
        GLO  R7
        ADD
        PLO  R7
        GHI  R7
        ADCI 0
        PHI  R7
        LBNF .digit
.done:  RETN
