; Floats of one byte, with 3 exponent bits and 4 of fraction, by other methods than the shelf's: a sum
; is made in fixed point, and a product or a quotient is normalized only afterwards.

;@ common operands
;@ in     a = R7.0 as float(3, 4)
;@ in     b = R8.0 as float(3, 4)
;@ out    r = R7.0 as float(3, 4)
;@ where  abs(a) < 16 && abs(b) < 16
;@ limit  3000

; The digits go to reg.1, and the exponent to exponent.0.
unpack  MACRO reg, exponent
        GLO  reg
        ANI  0x0F
        PHI  reg
        GLO  reg
        SHL
        SHR
        SHR
        SHR
        SHR
        SHR
        PLO  exponent
        LBZ  small
        GHI  reg
        ORI  0x10
        PHI  reg
        LBR  done
small:  LDI  1
        PLO  exponent
done:
        ENDM

double  MACRO reg
        GLO  reg
        SHL
        PLO  reg
        GHI  reg
        SHLC
        PHI  reg
        ENDM

; R9 = R9 and RC, by `first` for the low byte and `rest` for the high one.
with_rc MACRO first, rest
        GLO  RC
        STR  R2
        GLO  R9
        first
        PLO  R9
        GHI  RC
        STR  R2
        GHI  R9
        rest
        PHI  R9
        ENDM

; to = the digits of reg, shifted by the exponent.
fix     MACRO to, reg, exponent
        unpack reg, exponent
        GHI  reg
        PLO  to
        LDI  0
        PHI  to
again:  double to
        GLO  exponent
        SMI  1
        PLO  exponent
        LBNZ again
        ENDM

; RD.0 has the top bit set where the signs differ.
signs   MACRO
        GLO  R8
        STR  R2
        GLO  R7
        XOR
        PLO  RD
        ENDM

;@ entry  add
;@ use    operands
;@ expect same(r, float(a + b, 3, 4))
add:    fix  R9, R7, RE
        fix  RC, R8, RF
        LDI  11
        PLO  RE
        signs
        SHL
        GLO  R7
        PLO  RD
        LBDF .less
        with_rc ADD, ADC
        LBR  pack
.less:  with_rc SM, SMB
        LBNF .negate
        GLO  R9
        LBNZ pack
        GHI  R9
        LBNZ pack
        PLO  RD
        LBR  pack
.negate:
        GLO  R9
        SDI  0
        PLO  R9
        GHI  R9
        SDBI 0
        PHI  R9
        GLO  R8
        PLO  RD
        LBR  pack

;@ entry  multiply
;@ use    operands
;@ expect same(r, float(a * b, 3, 4))
multiply:
        unpack R7, RE
        unpack R8, RF
        signs
        GLO  RF
        STR  R2
        GLO  RE
        ADD
        ADI  4
        PLO  RE
        GHI  R7
        PLO  RC
        LDI  0
        PHI  RC
        PHI  R9
        PLO  R9
.step:  GHI  R8
        LBZ  pack
        SHR
        PHI  R8
        LBNF .next
        with_rc ADD, ADC
.next:  double RC
        LBR  .step

;@ entry  divide
;@ use    operands
;@ where  b != 0
;@ expect same(r, float(a / b, 3, 4))
divide: unpack R7, RE
        unpack R8, RF
        signs
        GLO  RF
        STR  R2
        GLO  RE
        SM
        ADI  7
        PLO  RE
        LDI  0
        PLO  RC
        PHI  R9
        PLO  R9
        LDI  16                 ; the five digits, and eleven more
        PLO  RF
        GHI  R7
        SHL
        SHL
        SHL
        PHI  R7
.step:  double R9
        GHI  R8
        STR  R2
        GHI  R7
        SHL
        PHI  R7
        GLO  RC
        SHLC
        PLO  RC
        SM
        LBNF .next
        PLO  RC
        INC  R9
.next:  DEC  RF
        GLO  RF
        LBNZ .step
        GLO  RC
        LBZ  pack
        GLO  R9
        ORI  1
        PLO  R9

; Rounds R9, whose top bit would have the exponent RE.0, and gives it the sign of RD.0.
pack:   GHI  R9
        SHL
        LBDF .round
        GLO  RE
        SMI  1
        LBZ  .round
        PLO  RE
        double R9
        LBR  pack
.round: GLO  RE
        SMI  7
        LDI  0x70
        LBDF .sign
        GLO  RE
        SMI  1
        SHL
        SHL
        SHL
        SHL
        STR  R2
        GHI  R9
        SHR
        SHR
        SHR
        ADD
        PLO  R7
        GHI  R9
        ANI  4
        LBZ  .down
        GHI  R9
        ANI  0x0B
        LBNZ .up
        GLO  R9
        LBZ  .down
.up:    INC  R7
.down:  GLO  R7
.sign:  STR  R2
        GLO  RD
        ANI  0x80
        OR
        PLO  R7
        RETN
