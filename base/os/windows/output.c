#include "base/os/output.h"

#include "base/os/windows/wide.h"

#include <errno.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>

/* The outputs whose temporary files Ctrl-C must remove. Its handler has a thread of its own. */
static mdu_output *unfinished;
static SRWLOCK lock = SRWLOCK_INIT;

static void remove_file(const char *path) {
    wchar_t *wide = mdu_wide_path(path);
    if (wide)
        DeleteFileW(wide);
    free(wide);
}

/* The process ends when this returns. It keeps the lock, so no file is made or placed meanwhile. */
static BOOL WINAPI remove_unfinished(DWORD event) {
    (void)event;
    AcquireSRWLockExclusive(&lock);
    for (const mdu_output *output = unfinished; output; output = output->next)
        remove_file(output->temporary);
    return FALSE;
}

static void release(mdu_output *output) {
    AcquireSRWLockExclusive(&lock);
    for (mdu_output **link = &unfinished; *link; link = &(*link)->next) {
        if (*link == output) {
            *link = output->next;
            break;
        }
    }
    ReleaseSRWLockExclusive(&lock);
    free(output->temporary);
    free(output->target);
    *output = (mdu_output){0};
}

/* Ctrl-C can remove it while it is open, since it is shared for that. */
static HANDLE create_file(const char *path) {
    wchar_t *wide = mdu_wide_path(path);
    if (!wide)
        return INVALID_HANDLE_VALUE;
    HANDLE file = CreateFileW(wide, GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_DELETE, NULL,
                              CREATE_NEW, FILE_ATTRIBUTE_NORMAL, NULL);
    if (file == INVALID_HANDLE_VALUE)
        mdu_note_last_error();
    free(wide);
    return file;
}

static FILE *stream_of(HANDLE file) {
    int descriptor = _open_osfhandle((intptr_t)file, 0);
    FILE *stream = descriptor < 0 ? NULL : _fdopen(descriptor, "wb");
    if (descriptor < 0)
        CloseHandle(file);
    else if (!stream)
        _close(descriptor);
    return stream;
}

static FILE *open_temporary(mdu_output *output) {
    static unsigned serial;
    int folder = (int)(mdu_last_name(output->target) - output->target);
    size_t size = (size_t)folder + sizeof "mdu-partial.12345678.12345678";
    char *temporary = malloc(size);
    if (!temporary)
        return NULL;
    if (!serial)
        SetConsoleCtrlHandler(remove_unfinished, TRUE);
    HANDLE file;
    AcquireSRWLockExclusive(&lock);
    do {
        snprintf(temporary, size, "%.*smdu-partial.%lX.%X", folder, output->target,
                 GetCurrentProcessId(), ++serial);
        file = create_file(temporary);
    } while (file == INVALID_HANDLE_VALUE && errno == EEXIST);
    if (file != INVALID_HANDLE_VALUE) {
        output->temporary = temporary;
        output->next = unfinished;
        unfinished = output;
    } else {
        free(temporary);
    }
    ReleaseSRWLockExclusive(&lock);
    return output->temporary ? stream_of(file) : NULL;
}

/* The path of an open file behind any links, from malloc; or else `path`. */
static char *final_path(HANDLE file, const wchar_t *path) {
    DWORD size = GetFinalPathNameByHandleW(file, NULL, 0, 0);
    wchar_t *final = calloc(size + 1, sizeof *final);
    bool known = final && size && GetFinalPathNameByHandleW(file, final, size + 1, 0);
    char *narrow = mdu_narrow(known ? final : path);
    free(final);
    return narrow;
}

static FILE *open_target(mdu_output *output, const wchar_t *path) {
    if (mdu_is_device(path))
        return _wfopen(path, L"wb");
    DWORD attributes = GetFileAttributesW(path);
    if (attributes != INVALID_FILE_ATTRIBUTES && attributes & FILE_ATTRIBUTE_DIRECTORY) {
        errno = EISDIR;
        return NULL;
    }
    HANDLE old = mdu_open_to_ask(path);
    if (old == INVALID_HANDLE_VALUE) {
        mdu_note_last_error();
        output->target = errno == ENOENT ? mdu_narrow(path) : NULL;
    } else {
        bool is_file = GetFileType(old) == FILE_TYPE_DISK;
        output->target = is_file ? final_path(old, path) : NULL;
        CloseHandle(old);
        if (!is_file)
            return _wfopen(path, L"wb");
    }
    return output->target ? open_temporary(output) : NULL;
}

static bool fail(mdu_output *output) {
    mdu_output_discard(output);
    return false;
}

bool mdu_output_open(mdu_output *output, const char *path) {
    *output = (mdu_output){.stream = stdout};
    if (!strcmp(path, MDU_STDOUT_PATH))
        return true;
    wchar_t *wide = mdu_wide_path(path);
    output->stream = wide ? open_target(output, wide) : NULL;
    free(wide);
    return output->stream || fail(output);
}

/* ReplaceFileW keeps the old file's access list, but needs an old file, and a volume that can. */
static bool replace_file(const wchar_t *from, const wchar_t *to) {
    return ReplaceFileW(to, from, NULL, REPLACEFILE_IGNORE_MERGE_ERRORS, NULL, NULL) ||
           MoveFileExW(from, to, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH);
}

static bool put_in_place(const mdu_output *output) {
    wchar_t *from = mdu_wide_path(output->temporary), *to = mdu_wide_path(output->target);
    AcquireSRWLockExclusive(&lock);
    bool moved = from && to && replace_file(from, to);
    if (from && to && !moved)
        mdu_note_last_error();
    ReleaseSRWLockExclusive(&lock);
    free(from);
    free(to);
    return moved;
}

bool mdu_output_commit(mdu_output *output) {
    FILE *stream = output->stream;
    if (fflush(stream) || ferror(stream) || (output->temporary && _commit(_fileno(stream))))
        return fail(output);
    if (!mdu_output_close_stream(output) || (output->temporary && !put_in_place(output)))
        return fail(output);
    release(output);
    return true;
}

void mdu_output_discard(mdu_output *output) {
    int cause = errno;
    mdu_output_close_stream(output);
    if (output->temporary)
        remove_file(output->temporary);
    release(output);
    errno = cause;
}

bool mdu_same_output(const char *a, const char *b) {
    mdu_file_id first, second;
    if (mdu_path_exists(a))
        return mdu_identify_file(&first, a) && mdu_identify_file(&second, b) &&
               mdu_same_file(first, second);
    wchar_t *one = mdu_wide_path(a), *other = mdu_wide_path(b);
    bool same = one && other && CompareStringOrdinal(one, -1, other, -1, TRUE) == CSTR_EQUAL;
    free(one);
    free(other);
    return same;
}
