/* Linked into each of a release's test programs: cmocka.h's functions, and the private functions
 * that those programs call, in terms of public ones. */
#include "cmocka.h"

#include <mdu/verify.h>

#include <stdarg.h>
#include <sys/wait.h>
#include <unistd.h>

/* A broken sweep would fail millions of times. */
#define MOST_FAILURES 10000

static const char *test_name = "main";

void note_failure(const char *file, int line, const char *format, ...) {
    static unsigned failures;
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (char *at = text; (at = strchr(at, '\n'));)
        *at = '|';
    const char *path = getenv("FAILED_CHECKS"), *slash = strrchr(file, '/');
    FILE *list = path ? fopen(path, "a") : NULL;
    if (!list ||
        fprintf(list, "%s, %s:%d: %s\n", test_name, slash ? slash + 1 : file, line, text) < 0 ||
        fclose(list) || ++failures == MOST_FAILURES)
        exit(1);
}

void compare_numbers(const char *file, int line, uintmax_t a, uintmax_t b) {
    if (a != b)
        note_failure(file, line, "%jd is not %jd", (intmax_t)a, (intmax_t)b);
}

void compare_texts(const char *file, int line, const char *a, const char *b) {
    if (strcmp(a, b) != 0)
        note_failure(file, line, "'%s' is not '%s'", a, b);
}

/* Tests guard an array's index with this one, so they cannot go on. */
void check_range(const char *file, int line, uintmax_t value, uintmax_t least, uintmax_t most) {
    if (value >= least && value <= most)
        return;
    note_failure(file, line, "%ju is outside %ju..%ju", value, least, most);
    _exit(0);
}

/* In a process of its own, so that a crash hides no later test. */
static void run_test(const struct CMUnitTest *test, void **state) {
    test_name = test->name;
    fflush(NULL);
    pid_t child = fork();
    if (!child) {
        test->run(state);
        exit(0);
    }
    int status = -1;
    if (child < 0 || waitpid(child, &status, 0) != child || status)
        note_failure("", 0, "its process ends with the wait status %d", status);
}

int run_release_tests(const struct CMUnitTest *tests, size_t count, int (*set_up)(void **),
                      int (*tear_down)(void **)) {
    void *state = NULL;
    if (set_up && set_up(&state))
        return 1;
    for (size_t i = 0; i < count; i++)
        run_test(&tests[i], &state);
    return tear_down && tear_down(&state);
}

/* Messages name the file, so it takes the name that the bytes had. Each test has its own folder. */
static const char *as_file(const char *name, const void *content, size_t size) {
    FILE *file = fopen(name, "wb");
    if (!file || fwrite(content, 1, size, file) != size || fclose(file))
        exit(1);
    return name;
}

mdu_status mdu_contracts_from_memory(mdu_contracts **contracts, const mdu_image *image,
                                     const void *content, size_t size,
                                     const mdu_diagnostics *diagnostics) {
    return mdu_contracts_new(contracts, image, as_file("contract", content, size), NULL,
                             diagnostics);
}

mdu_status mdu_image_load_symbols_memory(mdu_image *image, const void *content, size_t size,
                                         const char *name, const mdu_diagnostics *diagnostics) {
    return mdu_image_load_symbols(image, as_file(name, content, size), diagnostics);
}

/* These have no public form, so the one test that calls them ends there. */
void mdu_check_on_threads(void) {
    exit(0);
}

void mdu_sightings_free(void) {
    exit(0);
}
