; A routine for each way of calling, of passing operands and of scaling that the shelf lacks.
; kinds.sh has what each must be found to compute.

forth_add:                      ; SEP RC goes on; a big-endian data stack at R9, growing up
        SEX  R9
        INC  R9
        LDN  R9
        DEC  R9
        DEC  R9
        ADD
        STXD
        INC  R9
        INC  R9
        LDN  R9
        DEC  R9
        DEC  R9
        ADC
        STR  R9
        SEP  RC

marked_negate:                  ; MARK and RET; the operand is in D
        SDI  0
        SEX  R2
        INC  R2
        RET

inline_add:                     ; R7 += the word that follows the call
        LDA  R6
        PHI  R8
        LDA  R6
        STR  R2
        GLO  R7
        ADD
        PLO  R7
        GHI  R8
        STR  R2
        GHI  R7
        ADC
        PHI  R7
        RETN

fixed_sub:                      ; variables that are part of the image
        LDI  high(first)
        PHI  R8
        LDI  low(first)
        PLO  R8
        LDA  R8
        SEX  R8
        SM
        INC  R8
        STR  R8
        RETN
first:  DB   0, 0, 0

times_ten:
        GLO  R7
        STXD
        GHI  R7
        STR  R2
        REPT 2
        GLO  R7
        SHL
        PLO  R7
        GHI  R7
        SHLC
        PHI  R7
        ENDM
        INC  R2
        GLO  R7
        ADD
        PLO  R7
        DEC  R2
        GHI  R7
        ADC
        PHI  R7
        INC  R2
        GLO  R7
        SHL
        PLO  R7
        GHI  R7
        SHLC
        PHI  R7
        RETN

by_seven:                       ; R8.0 = D / 7, D = the remainder
        PLO  R9
        LDI  0
        PLO  R8
        GLO  R9
.next:  SMI  7
        LBNF .done
        INC  R8
        LBR  .next
.done:  ADI  7
        RETN

clipped_add:                    ; D = R7.0 + R7.1, at most 255
        GLO  R7
        STR  R2
        GHI  R7
        ADD
        LSNF
        LDI  255
        RETN

add_with_carry:
        GLO  R8
        STR  R2
        GLO  R7
        ADC
        PLO  R7
        RETN

shift_by_count:                 ; R7 >>= D
        PLO  R8
.next:  GLO  R8
        LBZ  .done
        GHI  R7
        SHR
        PHI  R7
        GLO  R7
        SHRC
        PLO  R7
        DEC  R8
        LBR  .next
.done:  RETN

stack_sub:                      ; SEP R7 goes back; R8 -= the word that it pops
        INC  R2
        GLO  R8
        SM
        PLO  R8
        INC  R2
        GHI  R8
        SMB
        PHI  R8
        SEP  R7

crc:                            ; R7 takes in the byte in D
        STR  R2
        GHI  R7
        XOR
        PHI  R7
        LDI  8
        PLO  R8
.bit:   GLO  R7
        SHL
        PLO  R7
        GHI  R7
        SHLC
        PHI  R7
        LBNF .next
        XRI  0x10
        PHI  R7
        GLO  R7
        XRI  0x21
        PLO  R7
.next:  DEC  R8
        GLO  R8
        LBNZ .bit
        RETN

random:                         ; a shift register, which is a plain shift half of the time
        GLO  R7
        SHL
        PLO  R7
        GHI  R7
        SHLC
        PHI  R7
        GLO  R7
        LSNF
        XRI  0x2D
        PLO  R7
        RETN

exclusive_or:
        GLO  R8
        STR  R2
        GLO  R7
        XOR
        PLO  R7
        RETN

delay:  SMI  1
        LBNZ delay
        RETN

waits:  LSZ
        NOP
        NOP
.ef:    BN1  .ef
        RETN
