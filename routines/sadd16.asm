; Signed add: R7 = R7 + R8. On overflow DF = 1 and the result wraps around; else DF = 0.

;@ entry  sadd16
;@ in     a = R7
;@ in     b = R8
;@ out    result = R7
;@ out    overflow = DF
;@ expect result == ((a + b) & 0xFFFF)
;@ expect overflow == (signed(result) != signed(a) + signed(b))
;@ keeps  R0 R1 R4 R5 R6 R8 R9 RA RB RC RD RE.1 RF X Q
;@ writes M(R2)

sadd16:
        GLO  R8
        STR  R2
        GLO  R7
        ADD
        PLO  R7
        GHI  R8
        STR  R2
        GHI  R7
        XRI  0x80               ; offset by 32768, a result that fits carries just if R8 < 0
        ADC
        XRI  0x80
        PHI  R7
        SHRC
        XOR
        SHL
        RETN
