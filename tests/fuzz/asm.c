/* Source either gets an error, or assembles to bytes that come back from their disassembly. */
#include "tests/asm/rewrite.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void note(void *complained, const char *file, unsigned long line, const char *cause) {
    (void)file;
    (void)line;
    *(bool *)complained = *cause;
}

static void try_dialect(const uint8_t *data, size_t size, mdu_dialect dialect) {
    bool complained = false;
    mdu_diagnostics diagnostics = {note, &complained};
    mdu_load_options options = {.cpu = MDU_CPU_1805};
    mdu_image *image = mdu_image_new();
    if (!image)
        return;
    bool warned = false;
    mdu_image_on_warning(image, &(mdu_diagnostics){note, &warned});
    mdu_image_set_dialect(image, dialect);
    mdu_image_define(image, "given", 5);
    bool loaded = mdu_image_load_memory(image, data, size, "in", &options, &diagnostics) == MDU_OK;
    if (loaded == complained || (loaded && !survives(image, AS_1805_SOURCE)))
        abort();
    mdu_image_free(image);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    try_dialect(data, size, MDU_DIALECT_COMMON);
    try_dialect(data, size, MDU_DIALECT_RCA);
    try_dialect(data, size, MDU_DIALECT_ASM02);
    return 0;
}
