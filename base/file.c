#include "base/file.h"

#include "base/array.h"
#include "base/os/files.h"
#include "base/report.h"

#include <stdlib.h>

enum {
    LEAST_READ = 4096
};

mdu_status mdu_check_file_size(size_t size, const char *name, const mdu_diagnostics *diagnostics) {
    if (size <= MDU_MAX_FILE_SIZE)
        return MDU_OK;
    mdu_complain(diagnostics, name, 0, "the file is larger than the limit of 16 MiB");
    return MDU_ERR_LIMIT;
}

static mdu_status cannot_read(const char *path, const mdu_diagnostics *diagnostics) {
    char reason[MDU_ERROR_TEXT_SIZE];
    mdu_complain(diagnostics, path, 0, "cannot read it: %s", mdu_error_text(reason));
    return MDU_ERR_IO;
}

static mdu_status read_stream(uint8_t **bytes, size_t *size, int in, const char *path,
                              const mdu_diagnostics *diagnostics) {
    for (size_t room = 0; *size <= MDU_MAX_FILE_SIZE;) {
        if (!MDU_ARRAY_RESERVE(*bytes, room, *size + LEAST_READ))
            return mdu_out_of_memory(diagnostics);
        ptrdiff_t got = mdu_read_input(in, *bytes + *size, room - *size);
        if (got < 0)
            return cannot_read(path, diagnostics);
        if (!got)
            break;
        *size += (size_t)got;
    }
    return mdu_check_file_size(*size, path, diagnostics);
}

mdu_status mdu_read_file(uint8_t **bytes, size_t *size, const char *path,
                         const mdu_diagnostics *diagnostics) {
    *bytes = NULL;
    *size = 0;
    int in = mdu_open_input(path);
    if (in < 0)
        return cannot_read(path, diagnostics);
    mdu_status status = read_stream(bytes, size, in, path, diagnostics);
    mdu_close_input(in);
    if (status != MDU_OK) {
        free(*bytes);
        *bytes = NULL;
    }
    return status;
}
