/* A program, and behind a line "---" its library, either get an error or link with source lines. */
#include <mdu/asm.h>

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void note(void *complained, const char *file, unsigned long line, const char *cause) {
    (void)file;
    (void)line;
    *(bool *)complained = *cause;
}

static void link_with(const uint8_t *program, size_t size, const char *library) {
    bool complained = false, warned = false;
    mdu_image *image = mdu_image_new();
    if (!image || mdu_image_set_dialect(image, MDU_DIALECT_ASM02) ||
        mdu_image_add_library(image, library) || mdu_image_require(image, NULL) ||
        mdu_image_require(image, "asked"))
        abort();
    mdu_image_on_warning(image, &(mdu_diagnostics){note, &warned});
    /* Source from memory includes no file, and neither does its library. */
    bool loaded = mdu_image_load_memory(image, program, size, "in", NULL,
                                        &(mdu_diagnostics){note, &complained}) == MDU_OK;
    if (loaded == complained)
        abort();
    unsigned long line;
    unsigned with_line = 0, without = 0;
    for (unsigned at = 0; loaded && at <= 0xFFFF; at++)
        if (mdu_image_byte(image, (uint16_t)at) >= 0)
            ++*(mdu_image_source_line(image, &line, (uint16_t)at) ? &with_line : &without);
    if (with_line && without)
        abort();
    mdu_image_free(image);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char mark[] = "\n---\n";
    size_t length = 0;
    while (length < size &&
           (size - length < strlen(mark) || memcmp(data + length, mark, strlen(mark)) != 0))
        length++;
    size_t skipped = length < size ? length + strlen(mark) : size;
    FILE *library = tmpfile();
    if (!library || fwrite(data + skipped, 1, size - skipped, library) != size - skipped ||
        fseek(library, 0, SEEK_SET))
        abort();
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", fileno(library));
    link_with(data, length, path);
    fclose(library);
    return 0;
}
