; IEEE single floats, RA:R7 and RB:R8. Unpacked, their digits are RA.0:R7 and RB.0:R8, their signs
; stay in RA.1 and RB.1, and their exponents are RD and RF. All branches are long.
        IFNDEF SHELF_FLOAT_INCLUDED
SHELF_FLOAT_INCLUDED EQU 1

shelf_unpack MACRO upper, exponent
        LDI  0
        PHI  exponent
        GLO  upper
        SHL
        GHI  upper
        SHLC
        PLO  exponent
        LBZ  small
        GLO  upper
        ORI  0x80
        PLO  upper
        LSKP
small:  INC  exponent           ; a subnormal has the exponent of the least normal
        SEX  R2
        ENDM

; Goes to `target` unless the digits are `top` and two zeros.
shelf_unless_digits MACRO upper, lower, top, target
        GLO  upper
        XRI  top
        LBNZ target
        GHI  lower
        LBNZ target
        GLO  lower
        LBNZ target
        ENDM

shelf_refuse_nan MACRO upper, lower, exponent, nan
        GLO  exponent
        XRI  0xFF
        LBNZ done
        shelf_unless_digits upper, lower, 0x80, nan
done:
        ENDM

; Shifts DF in at one end of three bytes, and the other end out.
shelf_left MACRO upper, lower
        GLO  lower
        SHLC
        PLO  lower
        GHI  lower
        SHLC
        PHI  lower
        GLO  upper
        SHLC
        PLO  upper
        ENDM

shelf_right MACRO upper, lower
        GLO  upper
        SHRC
        PLO  upper
        GHI  lower
        SHRC
        PHI  lower
        GLO  lower
        SHRC
        PLO  lower
        ENDM

; The same into the guard byte reg.0, whose lowest bit stays 1 once a 1 has been there.
shelf_right_sticky MACRO upper, lower, reg
        shelf_right upper, lower
        GLO  reg
        SHRC
        LSNF
        ORI  1
        PLO  reg
        ENDM

; upper.0:lower = itself and RB.0:R8, by `first` for the lowest byte and `rest` for the others.
shelf_with_b MACRO upper, lower, first, rest
        GLO  R8
        STR  R2
        GLO  lower
        first
        PLO  lower
        GHI  R8
        STR  R2
        GHI  lower
        rest
        PHI  lower
        GLO  RB
        STR  R2
        GLO  upper
        rest
        PLO  upper
        ENDM

; DF = 1 if upper.0:lower is at least RB.0:R8.
shelf_reaches_b MACRO upper, lower
        GLO  R8
        STR  R2
        GLO  lower
        SM
        GHI  R8
        STR  R2
        GHI  lower
        SMB
        GLO  RB
        STR  R2
        GLO  upper
        SMB
        ENDM

shelf_normalize MACRO upper, lower, exponent
again:  GLO  upper
        SHL
        LBDF done
        shelf_left upper, lower
        DEC  exponent
        LBR  again
done:
        ENDM

; Rounds the digits RA.0:R7, with the guard byte RE.0, and returns. The other ways out follow.
shelf_pack MACRO zero, infinity, nan
left:   GLO  RA
        SHL
        LBDF range
        GLO  RD
        XRI  1
        LBZ  range
        GLO  RE
        SHL
        PLO  RE
        shelf_left RA, R7
        DEC  RD
        LBR  left
range:  GHI  RD
        LBZ  byte
        SHL
        LBNF infinity
        GLO  RD
        SMI  low(-25)
        LBNF zero
right:  ADI  0                  ; clears DF
        shelf_right_sticky RA, R7, RE
        INC  RD
        GHI  RD
        LBNZ right
byte:   GLO  RD
        LBZ  right
        XRI  0xFF
        LBZ  infinity
        GLO  RA
        SHL
        PLO  RA
        LBDF normal
        DEC  RD
normal: GHI  RA
        SHL
        GLO  RD
        SHRC
        PHI  RA
        GLO  RA
        SHRC
        PLO  RA
        GLO  R7                 ; up if the guard is above a half, or a half and the digits odd
        SHR
        GLO  RE
        ADCI 0x7F
        LBNF done
        INC  R7
        GLO  R7
        LBNZ done
        GHI  R7
        LBNZ done
        INC  RA
done:   RETN
        ENDM

; Returns with the sign, these two bytes and two zeros.
shelf_special MACRO first, second
        GHI  RA
        ANI  0x80
        ORI  first
        PHI  RA
        LDI  second
        PLO  RA
        LDI  0
        PHI  R7
        PLO  R7
        RETN
        ENDM

; What a multiply and a divide begin with: the result's sign, and no NaN left.
shelf_float_operands MACRO nan
        shelf_unpack RA, RD
        shelf_unpack RB, RF
        GHI  RB
        STR  R2
        GHI  RA
        XOR
        PHI  RA
        shelf_refuse_nan RA, R7, RD, nan
        shelf_refuse_nan RB, R8, RF, nan
        ENDM

; `multiply` leaves RA.0:R7 * RB.0:R8 in RC.0:R9:RA.0:R7.
shelf_float_multiply MACRO multiply
        shelf_float_operands nan
        shelf_unless_digits RA, R7, 0, has_a
        GLO  RF
        XRI  0xFF
        LBZ  nan
        LBR  zero
has_a:  shelf_unless_digits RB, R8, 0, has_b
        GLO  RD
        XRI  0xFF
        LBZ  nan
        LBR  zero
has_b:  GLO  RD
        XRI  0xFF
        LBZ  inf
        GLO  RF
        XRI  0xFF
        LBZ  inf
        shelf_normalize RA, R7, RD
        shelf_normalize RB, R8, RF
        shelf_exponent ADD, ADC, -126
        multiply
        GLO  R7
        STR  R2
        GHI  R7
        OR
        LSZ
        LDI  1
        STR  R2
        GLO  RA
        OR
        PLO  RE
        GLO  RC
        PLO  RA
        GHI  R9
        PHI  R7
        GLO  R9
        PLO  R7
        shelf_pack zero, inf, nan
zero:   shelf_special 0, 0
inf:    shelf_special 0x7F, 0x80
nan:    shelf_special 0x7F, 0xC0
        ENDM

; RD = RD and RF, by `first` and `rest`, plus `bias`.
shelf_exponent MACRO first, rest, bias
        GLO  RF
        STR  R2
        GLO  RD
        first
        PLO  RD
        GHI  RF
        STR  R2
        GHI  RD
        rest
        PHI  RD
        GLO  RD
        ADI  low(bias)
        PLO  RD
        GHI  RD
        ADCI high(bias)
        PHI  RD
        ENDM

; Leaves two normalized operands, or goes to the special result.
shelf_divide_operands MACRO zero, inf, nan
        shelf_float_operands nan
        GLO  RF
        XRI  0xFF
        LBNZ finite
        GLO  RD
        XRI  0xFF
        LBZ  nan
        LBR  zero
finite: GLO  RD
        XRI  0xFF
        LBZ  inf
        shelf_unless_digits RA, R7, 0, has_a
        shelf_unless_digits RB, R8, 0, zero
        LBR  nan
has_a:  shelf_unless_digits RB, R8, 0, has_b
        LBR  inf
has_b:  shelf_normalize RA, R7, RD
        shelf_normalize RB, R8, RF
        ENDM

; `divide` leaves RC.0:R9:RA.0:R7 / RB.0:R8 in RA.0:R7, and the remainder in RC.0:R9.
shelf_float_divide MACRO divide
        shelf_divide_operands zero, inf, nan
        shelf_exponent SM, SMB, 126
        GLO  RA
        PLO  RC
        GHI  R7
        PHI  R9
        GLO  R7
        PLO  R9
        LDI  0
        PLO  RA
        PHI  R7
        PLO  R7
        shelf_reaches_b RC, R9
        LBNF fits
        INC  RD                 ; halves the dividend, so that the quotient has 24 bits
        ADI  0
        shelf_right RC, R9
        GLO  RA
        SHRC
        PLO  RA
fits:   divide
        LDI  0
        PLO  RE
        shelf_unless_digits RC, R9, 0, rest
        LBR  pack
rest:   INC  RE                 ; twice the remainder is never just the divisor
        ADI  0
        shelf_left RC, R9
        LBDF above
        shelf_reaches_b RC, R9
        LBNF pack
above:  LDI  0xC0
        PLO  RE
pack:   shelf_pack zero, inf, nan
zero:   shelf_special 0, 0
inf:    shelf_special 0x7F, 0x80
nan:    shelf_special 0x7F, 0xC0
        ENDM

        ENDIF
