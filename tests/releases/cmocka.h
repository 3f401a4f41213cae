/* cmocka for a release's tests. A failed check is noted and the test goes on, so that a listed
 * difference hides no later check. */
#ifndef MDU_TESTS_RELEASES_CMOCKA_H
#define MDU_TESTS_RELEASES_CMOCKA_H

#include "../ports/stand-in/cmocka.h"

void note_failure(const char *file, int line, const char *format, ...);
void compare_numbers(const char *file, int line, uintmax_t a, uintmax_t b);
void compare_texts(const char *file, int line, const char *a, const char *b);
void check_range(const char *file, int line, uintmax_t value, uintmax_t least, uintmax_t most);
int run_release_tests(const struct CMUnitTest *tests, size_t count, int (*set_up)(void **),
                      int (*tear_down)(void **));

#undef fail_msg
#undef assert_in_range
#undef assert_int_equal
#undef assert_string_equal
#undef cmocka_run_group_tests
#define fail_msg(...) note_failure(__FILE__, __LINE__, __VA_ARGS__)
#define assert_in_range(value, least, most)                                                        \
    check_range(__FILE__, __LINE__, (uintmax_t)(value), (uintmax_t)(least), (uintmax_t)(most))
#define assert_int_equal(a, b) compare_numbers(__FILE__, __LINE__, (uintmax_t)(a), (uintmax_t)(b))
#define assert_string_equal(a, b) compare_texts(__FILE__, __LINE__, a, b)
#define cmocka_run_group_tests(tests, set_up, tear_down)                                           \
    run_release_tests(tests, sizeof(tests) / sizeof *(tests), set_up, tear_down)

#endif
