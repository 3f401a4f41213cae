/* Status codes, and what every other header needs. */
#ifndef MDU_STATUS_H
#define MDU_STATUS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A project that compiles libmdu into a shared library may define it as nothing, to export none. */
#ifndef MDU_API
#if defined(__GNUC__) && !defined(_WIN32)
#define MDU_API __attribute__((visibility("default")))
#else
#define MDU_API
#endif
#endif

/* With MDU_INLINE defined, the calls that are marked so are inline, and need no library. */
#ifdef MDU_INLINE
#define MDU_VALUE_API static inline
#else
#define MDU_VALUE_API MDU_API
#endif

/* Private. The inline code is C, of whose casts a C++ compiler need not warn. */
#if defined(__cplusplus) && (defined(__GNUC__) || defined(__clang__))
#define MDU_DETAIL_BEGIN_C                                                                         \
    _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic ignored \"-Wold-style-cast\"")          \
        MDU_DETAIL_ALLOW_IDLE_CASTS
#define MDU_DETAIL_END_C _Pragma("GCC diagnostic pop")
#ifdef __clang__
#define MDU_DETAIL_ALLOW_IDLE_CASTS
#else
#define MDU_DETAIL_ALLOW_IDLE_CASTS _Pragma("GCC diagnostic ignored \"-Wuseless-cast\"")
#endif
#else
#define MDU_DETAIL_BEGIN_C
#define MDU_DETAIL_END_C
#endif

/* The version of these headers. */
#define MDU_VERSION_MAJOR 0
#define MDU_VERSION_MINOR 2
#define MDU_VERSION_PATCH 0

#ifdef __cplusplus
extern "C" {
#endif

/* Later releases may add errors, so test for a value below 0. */
typedef enum {
    MDU_OK = 0,
    MDU_ERR_ARGUMENT = -1,       /* an argument is outside what the function documents */
    MDU_ERR_DIVIDE_BY_ZERO = -2, /* only where no result is defined for it */
    MDU_ERR_MEMORY = -3,         /* an allocation failed */
    MDU_ERR_IO = -4,             /* a file could not be read or written */
    MDU_ERR_SYNTAX = -5,         /* text or a file's content is malformed */
    MDU_ERR_LIMIT = -6,          /* input is beyond a documented limit */
    MDU_ERR_BUFFER = -7,         /* the caller's buffer is too short */
    MDU_ERR_FORMAT = -8          /* a fixed-point format is invalid */
} mdu_status;

/* A short static message; never NULL, even for an unknown value. */
MDU_API const char *mdu_status_message(mdu_status status);

/* The version of the library that is running, such as "0.2.0". */
MDU_API const char *mdu_version(void);

#ifdef __cplusplus
}
#endif

#endif
