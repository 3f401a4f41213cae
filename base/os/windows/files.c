#include "base/os/files.h"

#include "base/os/windows/wide.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool has_drive(const char *path, size_t length) {
    return length >= 2 && (path[0] | ' ') >= 'a' && (path[0] | ' ') <= 'z' && path[1] == ':';
}

bool mdu_is_absolute(const char *path, size_t length) {
    return has_drive(path, length) || (length && (*path == '/' || *path == '\\'));
}

const char *mdu_last_name(const char *path) {
    const char *name = has_drive(path, strlen(path)) ? path + 2 : path;
    for (const char *at = name; *at; at++)
        if (*at == '/' || *at == '\\')
            name = at + 1;
    return name;
}

static int open_wide(const wchar_t *path) {
    int descriptor = _wopen(path, _O_RDONLY | _O_BINARY | _O_NOINHERIT);
    DWORD attributes = descriptor < 0 ? GetFileAttributesW(path) : INVALID_FILE_ATTRIBUTES;
    if (attributes != INVALID_FILE_ATTRIBUTES && attributes & FILE_ATTRIBUTE_DIRECTORY)
        errno = EISDIR;
    return descriptor;
}

int mdu_open_input(const char *path) {
    if (!strcmp(path, MDU_STDIN_PATH)) {
        int descriptor = _dup(MDU_STDIN);
        if (descriptor >= 0)
            _setmode(descriptor, _O_BINARY);
        return descriptor;
    }
    wchar_t *wide = mdu_wide_path(path);
    int descriptor = wide ? open_wide(wide) : -1;
    free(wide);
    return descriptor;
}

void mdu_close_input(int descriptor) {
    _close(descriptor);
}

ptrdiff_t mdu_read_input(int descriptor, void *buffer, size_t size) {
    return _read(descriptor, buffer, size < INT_MAX ? (unsigned)size : INT_MAX);
}

static bool identify(mdu_file_id *id, HANDLE file) {
    BY_HANDLE_FILE_INFORMATION facts;
    if (GetFileType(file) != FILE_TYPE_DISK || !GetFileInformationByHandle(file, &facts) ||
        facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY)
        return false;
    *id = (mdu_file_id){facts.dwVolumeSerialNumber,
                        (uint64_t)facts.nFileIndexHigh << 32 | facts.nFileIndexLow};
    return true;
}

bool mdu_identify_file(mdu_file_id *id, const char *path) {
    if (!strcmp(path, MDU_STDIN_PATH))
        return identify(id, GetStdHandle(STD_INPUT_HANDLE));
    if (!strcmp(path, MDU_STDOUT_PATH))
        return identify(id, GetStdHandle(STD_OUTPUT_HANDLE));
    wchar_t *wide = mdu_wide_path(path);
    HANDLE file = wide && !mdu_is_device(wide) ? mdu_open_to_ask(wide) : INVALID_HANDLE_VALUE;
    free(wide);
    if (file == INVALID_HANDLE_VALUE)
        return false;
    bool regular = identify(id, file);
    CloseHandle(file);
    return regular;
}

bool mdu_path_exists(const char *path) {
    if (!strcmp(path, MDU_STDIN_PATH) || !strcmp(path, MDU_STDOUT_PATH))
        return true;
    wchar_t *wide = mdu_wide_path(path);
    bool exists =
        wide && (mdu_is_device(wide) || GetFileAttributesW(wide) != INVALID_FILE_ATTRIBUTES);
    free(wide);
    return exists;
}

bool mdu_is_folder(const char *path) {
    wchar_t *wide = mdu_wide_path(path);
    DWORD attributes =
        wide && !mdu_is_device(wide) ? GetFileAttributesW(wide) : INVALID_FILE_ATTRIBUTES;
    free(wide);
    return attributes != INVALID_FILE_ATTRIBUTES && attributes & FILE_ATTRIBUTE_DIRECTORY;
}

static HANDLE find_first(WIN32_FIND_DATAW *found, const char *path) {
    size_t size = strlen(path) + sizeof "/*";
    char *pattern = malloc(size);
    if (pattern)
        snprintf(pattern, size, "%s/*", path);
    wchar_t *wide = pattern ? mdu_wide_path(pattern) : NULL;
    HANDLE search = wide ? FindFirstFileW(wide, found) : INVALID_HANDLE_VALUE;
    if (wide && search == INVALID_HANDLE_VALUE)
        mdu_note_last_error();
    free(wide);
    free(pattern);
    return search;
}

bool mdu_list_folder(const char *path, bool (*take)(void *context, const char *name),
                     void *context) {
    WIN32_FIND_DATAW found;
    HANDLE search = find_first(&found, path);
    if (search == INVALID_HANDLE_VALUE)
        return false;
    bool able = true;
    for (bool more = true; more;) {
        char *name = mdu_narrow(found.cFileName);
        able = name != NULL;
        more = able && take(context, name) && FindNextFileW(search, &found);
        free(name);
    }
    FindClose(search);
    return able;
}

const char *mdu_error_text(char text[MDU_ERROR_TEXT_SIZE]) {
    /* Each thread has a buffer of its own for it. */
    snprintf(text, MDU_ERROR_TEXT_SIZE, "%s", strerror(errno));
    return text;
}
