; Unsigned multiply: RC:R9:RA:R7 = RA:R7 * RB:R8. The product enters RA:R7 as a leaves it.

;@ entry  mul32
;@ in     a = RA:R7
;@ in     b = RB:R8
;@ out    p = RC:R9:RA:R7
;@ expect p == a * b
;@ keeps  R0 R1 R4 R5 R6 R8 RB RD RE.1 RF X Q
;@ writes M(R2)

mul32:
        LDI  0
        PLO  R9
        PHI  R9
        PLO  RC
        PHI  RC
        LDI  32
        PLO  RE
.step:  GLO  R7
        SHR
        LBNF .shift
        GLO  R8
        STR  R2
        GLO  R9
        ADD
        PLO  R9
        GHI  R8
        STR  R2
        GHI  R9
        ADC
        PHI  R9
        GLO  RB
        STR  R2
        GLO  RC
        ADC
        PLO  RC
        GHI  RB
        STR  R2
        GHI  RC
        ADC
        PHI  RC
.shift:
        GHI  RC
        SHRC
        PHI  RC
        GLO  RC
        SHRC
        PLO  RC
        GHI  R9
        SHRC
        PHI  R9
        GLO  R9
        SHRC
        PLO  R9
        GHI  RA
        SHRC
        PHI  RA
        GLO  RA
        SHRC
        PLO  RA
        GHI  R7
        SHRC
        PHI  R7
        GLO  R7
        SHRC
        PLO  R7
        DEC  RE
        GLO  RE
        LBNZ .step
        RETN
