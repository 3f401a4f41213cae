/* Assembles and links a folder of 500 procs, in the order that takes the linker the most scans. */
#include <mdu/asm.h>

#include "bench/bench.h"

#include <stdlib.h>
#include <unistd.h>

enum {
    PROCS = 500,
    MACROS = PROCS, /* the files behind theirs */
    PROGRAM,
    PROC_SIZE = 94
};

typedef struct {
    char folder[32];
    char path[64];
} library;

static const char *path_of(library *lib, unsigned file) {
    if (file < PROCS)
        snprintf(lib->path, sizeof lib->path, "%s/p%03u.asm", lib->folder, file);
    else
        snprintf(lib->path, sizeof lib->path, "%s/%s", lib->folder,
                 file == MACROS ? "ops.inc" : "main.asm");
    return lib->path;
}

/* Each proc calls the one above it, so a scan finds only one. */
static void write_file(library *lib, unsigned proc) {
    FILE *out = fopen(path_of(lib, proc), "w");
    if (!out)
        bench_fail("cannot write %s", lib->path);
    if (proc == PROGRAM) {
        fputs(" extrn p499\n lbr p499\n", out);
    } else if (proc == MACROS) {
        fputs(".op \"CALL\",\"W\",\"D4 W1\"\n.op \"MOV\",\"NW\",\"F8 H2 B$1 F8 L2 A$1\"\n", out);
    } else {
        fprintf(out, "#include ops.inc\n#define SUM rf\n extrn p%u\n proc p%u\n",
                proc ? proc - 1 : 0, proc);
        for (unsigned i = 0; i < 10; i++)
            fprintf(out, "step%u: mov SUM,step%u ; its own address\n lbnz step%u\n", i, i, 9 - i);
        fprintf(out, " call p%u\n sep r5\n endp\n", proc ? proc - 1 : 0);
    }
    if (fclose(out))
        bench_fail("cannot write %s", lib->path);
}

static void link_all(void *context) {
    library *lib = context;
    mdu_image *image = mdu_image_new();
    int64_t last = 0;
    if (!image || mdu_image_set_dialect(image, MDU_DIALECT_ASM02) ||
        mdu_image_add_library(image, lib->folder) ||
        mdu_assemble(image, NULL, path_of(lib, PROGRAM), NULL, NULL) ||
        !mdu_image_symbol(image, &last, "p0") || last != 3 + (PROCS - 1) * PROC_SIZE)
        bench_fail("the library of %d procs does not link", PROCS);
    mdu_image_free(image);
}

void bench_link(void) {
    library lib = {.folder = "/tmp/mdu-bench-XXXXXX"};
    bench_case work = {.name = "link 500 procs", .elements = 1, .context = &lib, .ours = link_all};
    if (!bench_wanted(&work))
        return;
    if (!mkdtemp(lib.folder))
        bench_fail("cannot make a folder in /tmp");
    for (unsigned i = 0; i <= PROGRAM; i++)
        write_file(&lib, i);
    bench_run(&work);
    for (unsigned i = 0; i <= PROGRAM; i++)
        remove(path_of(&lib, i));
    rmdir(lib.folder);
}
