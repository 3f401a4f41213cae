/* Routines as they are commonly written: loops, with a branch on each bit. */
#include "bench/emulator.h"

#include <string.h>

#define CONTRACT ";@ entry go\n;@ in a = R7\n;@ in b = R8\n;@ keeps R9\n org 0x100\n"
#define PRODUCT CONTRACT ";@ out p = RC:RB\n;@ expect p == a * b\n"

static const char shift_and_add[] =
    PRODUCT "go: ldi 0\n phi rc\n plo rc\n ldi 16\n plo rf\n"
            " ghi r7\n shr\n phi rb\n glo r7\n shrc\n plo rb\n"
            "loop: bnf shift\n"
            " glo r8\n str r2\n glo rc\n add\n plo rc\n"
            " ghi r8\n str r2\n ghi rc\n adc\n phi rc\n"
            "shift: ghi rc\n shrc\n phi rc\n glo rc\n shrc\n plo rc\n"
            " ghi rb\n shrc\n phi rb\n glo rb\n shrc\n plo rb\n"
            " dec rf\n glo rf\n bnz loop\n sep r5\n";

static const char restoring_divide[] =
    CONTRACT ";@ where b != 0\n;@ out q = RB\n;@ out r = RC\n;@ expect q == a / b && r == a % b\n"
             "go: ldi 0\n phi rc\n plo rc\n ldi 16\n plo rf\n ghi r7\n phi rb\n glo r7\n plo rb\n"
             "loop: glo rb\n shl\n plo rb\n ghi rb\n shlc\n phi rb\n"
             " glo rc\n shlc\n plo rc\n ghi rc\n shlc\n phi rc\n"
             " glo r8\n str r2\n glo rc\n sm\n phi rf\n ghi r8\n str r2\n ghi rc\n smb\n"
             " bnf next\n phi rc\n ghi rf\n plo rc\n inc rb\n"
             "next: dec rf\n glo rf\n bnz loop\n sep r5\n";

static const char mdu_driver[] =
    PRODUCT "go: sex r3\n out 7\n db 0x68\n sex r2\n"
            " ghi r7\n str r2\n out 4\n dec r2\n glo r7\n str r2\n out 4\n dec r2\n"
            " ghi r8\n str r2\n out 5\n dec r2\n glo r8\n str r2\n out 5\n dec r2\n"
            " sex r3\n out 7\n db 0x61\n sex r2\n"
            " inp 6\n phi rc\n inp 6\n plo rc\n inp 5\n phi rb\n inp 5\n plo rb\n sep r5\n";

/* x * y is (x + y)^2 / 4 - (x - y)^2 / 4. The squares' low bytes come first, then the high. */
static const char quarter_squares[] = PRODUCT
    "go: glo r8\n plo re\n glo r7\n phi re\n ldi 0\n plo rf\n br mul\n"
    "back0: glo rd\n plo rb\n ghi rd\n phi rb\n"
    " ghi r8\n plo re\n ghi r7\n phi re\n br mul\n"
    "back1: glo rd\n plo rc\n ghi rd\n phi rc\n glo r7\n phi re\n br mul\n"
    "back2: glo r8\n plo re\n ghi r7\n phi re\n"
    "back3: glo rd\n str r2\n ghi rb\n add\n phi rb\n ghi rd\n str r2\n glo rc\n adc\n"
    " plo rc\n ghi rc\n adci 0\n phi rc\n glo rf\n smi 4\n bnz mul\n sep r5\n"
    "mul: glo re\n str r2\n ghi re\n add\n plo ra\n ldi 0x10\n adci 0\n phi ra\n"
    " ldn ra\n plo rd\n ghi ra\n adi 2\n phi ra\n ldn ra\n phi rd\n"
    " ghi re\n sm\n bdf positive\n sdi 0\n"
    "positive: plo ra\n ldi 0x10\n phi ra\n sex ra\n glo rd\n sm\n plo rd\n"
    " ldi 0x12\n phi ra\n ghi rd\n smb\n phi rd\n sex r2\n"
    " inc rf\n glo rf\n smi 1\n bz back0\n smi 1\n bz back1\n smi 1\n bz back2\n br back3\n";

const bench_routine bench_routines[] = {{"shift and add", shift_and_add, 0, false},
                                        {"divide", restoring_divide, 0, true},
                                        {"MDU driver", mdu_driver, 2, false},
                                        {"table multiply", quarter_squares, 0, false},
                                        {0}};

static void complain(void *context, const char *file, unsigned long line, const char *cause) {
    (void)context;
    bench_fail("%s:%lu: %s", file, line, cause);
}

mdu_image *bench_load_routine(bench_machine *machine, const bench_routine *routine) {
    uint8_t squares[1024];
    for (unsigned n = 0; n < 512; n++) {
        squares[n] = (uint8_t)(n * n / 4);
        squares[512 + n] = (uint8_t)(n * n / 4 >> 8);
    }
    mdu_image *image = mdu_image_new();
    if (!image || mdu_image_put(image, 0x1000, squares, sizeof squares) ||
        mdu_image_load_memory(image, routine->source, strlen(routine->source), routine->name, NULL,
                              &(mdu_diagnostics){complain, NULL}))
        bench_fail("%s does not load", routine->name);
    machine->routine = routine;
    for (unsigned address = 0; address < sizeof machine->memory; address++)
        machine->memory[address] = (uint8_t)mdu_image_byte(image, (uint16_t)address);
    return image;
}
