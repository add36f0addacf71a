/* The files that tests read and write. Any failure here fails the test. */
#ifndef TEST_SUPPORT_FILES_H
#define TEST_SUPPORT_FILES_H

#include <stddef.h>

typedef struct test_path {
    char text[1024];
} test_path;

/* A path in ../shared. Where that folder is missing the test is skipped, or in CI failed. */
test_path shared_path(const char *relative);

/* A path in a folder of this process's own, which is removed when the process ends. */
test_path scratch_path(const char *name);

/* Writes a file there. */
test_path scratch_bytes(const char *name, const void *bytes, size_t size);
test_path scratch_text(const char *name, const char *text);

/* The whole file with a NUL after it, for the caller to free. `size` may be NULL. */
char *read_file(const char *path, size_t *size);

#endif
