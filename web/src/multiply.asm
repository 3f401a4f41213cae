; Multiplies two bytes: R9 = R7.0 * R8.0.
; Change a line and press Check, or paste a routine of your own.

;@ entry  multiply
;@ in     a = R7.0
;@ in     b = R8.0
;@ out    p = R9
;@ expect p == a * b
;@ keeps  R7 R8

multiply:
        GLO  R8
        STR  R2         ; b waits on the stack
        GLO  R7
        PLO  R9         ; the product enters R9 as a leaves it
        LDI  0
        PHI  R9
        LDI  8
        PLO  RE
.step:  GLO  R9
        SHR             ; the next bit of a
        GHI  R9
        BNF  .shift
        ADD
.shift: SHRC
        PHI  R9
        GLO  R9
        SHRC
        PLO  R9
        DEC  RE
        GLO  RE
        BNZ  .step
        RETN
