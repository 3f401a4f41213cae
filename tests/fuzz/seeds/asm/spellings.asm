go: rldi r7, text .. RCA
    ldi A.1(text) ; shl it
    ds 2, (1<<3)|%101
#ifndef n
n = not(5 mod 2)
#endif
text: dc T'it''s', #0012, H'1F
    align 4
