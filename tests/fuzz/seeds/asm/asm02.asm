#define 1ST r7 ; text
#ifdef 1ST
.op "MOV","NR","9$2 B$1 8$2 A$1"
.op "MOV","NW","F8 H2 B$1 F8 L2 A$1"
.op "LOOP","RW","2$1 8$1 3A T2"
#elif defined(given) && $ > 0
#error no
#endif
#undef given
 extrn inner
top: mov 1ST,inner+[build]
 loop r8,top
 db 'a;b',"c",-1,%1_0,high top,abs(0-2)
.endian=little
 dd 1<<31
 df 1.5e3
 eever
.1805
 proc inner
.align 32
 scal r6,inner
.suppress
 endp
