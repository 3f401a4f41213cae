#include "base/os/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool mdu_is_absolute(const char *path, size_t length) {
    return length && *path == '/';
}

const char *mdu_last_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

int mdu_open_input(const char *path) {
    return open(path, O_RDONLY | O_CLOEXEC);
}

void mdu_close_input(int descriptor) {
    close(descriptor);
}

ptrdiff_t mdu_read_input(int descriptor, void *buffer, size_t size) {
    ssize_t got;
    do
        got = read(descriptor, buffer, size);
    while (got < 0 && errno == EINTR);
    return got;
}

bool mdu_identify_file(mdu_file_id *id, const char *path) {
    struct stat facts;
    if (stat(path, &facts) != 0 || !S_ISREG(facts.st_mode))
        return false;
    *id = (mdu_file_id){(uint64_t)facts.st_dev, (uint64_t)facts.st_ino};
    return true;
}

bool mdu_path_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool mdu_is_folder(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}

bool mdu_list_folder(const char *path, bool (*take)(void *context, const char *name),
                     void *context) {
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    const struct dirent *entry;
    do {
        errno = 0;
        entry = readdir(folder);
    } while (entry && take(context, entry->d_name));
    int cause = entry ? 0 : errno;
    closedir(folder);
    errno = cause;
    return !cause;
}

const char *mdu_error_text(char text[MDU_ERROR_TEXT_SIZE]) {
    if (strerror_r(errno, text, MDU_ERROR_TEXT_SIZE) != 0)
        snprintf(text, MDU_ERROR_TEXT_SIZE, "unknown error");
    return text;
}
