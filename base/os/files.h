/* Paths, which on Windows are UTF-8, and files that are read. A call that fails leaves the cause in
 * errno. */
#ifndef MDU_BASE_OS_FILES_H
#define MDU_BASE_OS_FILES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A path that opens standard input, and that input's descriptor. */
#define MDU_STDIN_PATH "/dev/stdin"
#define MDU_STDIN 0

/* A path that leads where standard output goes. */
#define MDU_STDOUT_PATH "/dev/stdout"

/* Whether `length` characters name a file without the help of a folder. */
bool mdu_is_absolute(const char *path, size_t length);

/* Where the folders end. */
const char *mdu_last_name(const char *path);

/* A descriptor, or -1. */
int mdu_open_input(const char *path);
void mdu_close_input(int descriptor);

/* How many bytes it read, 0 at the end, or -1. Unlike fread, it does not wait to fill `buffer`. */
ptrdiff_t mdu_read_input(int descriptor, void *buffer, size_t size);

/* What all the paths of one file have in common. */
typedef struct {
    uint64_t device, inode;
} mdu_file_id;

static inline bool mdu_same_file(mdu_file_id a, mdu_file_id b) {
    return a.device == b.device && a.inode == b.inode;
}

/* False unless the path leads to a regular file. */
bool mdu_identify_file(mdu_file_id *id, const char *path);

bool mdu_path_exists(const char *path);
bool mdu_is_folder(const char *path);

/* Gives `take` each name in a folder, in no order, while it returns true. False if it cannot. */
bool mdu_list_folder(const char *path, bool (*take)(void *context, const char *name),
                     void *context);

/* The system's words for errno. Returns `text`. */
#define MDU_ERROR_TEXT_SIZE 128
const char *mdu_error_text(char text[MDU_ERROR_TEXT_SIZE]);

#endif
