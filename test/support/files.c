#include "test/support/files.h"

#include "test/support/testing.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define SHARED_DIR SOURCE_DIR "/../shared"

static test_path scratch_folder;

test_path shared_path(const char *relative)
{
    if (access(SHARED_DIR "/captures", R_OK) != 0) {
        if (getenv("CI") != NULL) {
            fail_msg("%s is missing, and CI must run the tests that read it", SHARED_DIR);
        }
        print_message("skipped: %s is missing\n", SHARED_DIR);
        skip();
    }
    test_path path;
    snprintf(path.text, sizeof path.text, "%s/%s", SHARED_DIR, relative);
    return path;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    return remove(path);
}

static void remove_scratch_folder(void)
{
    nftw(scratch_folder.text, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

test_path scratch_path(const char *name)
{
    if (scratch_folder.text[0] == '\0') {
        const char *parent = getenv("TMPDIR");
        snprintf(scratch_folder.text, sizeof scratch_folder.text, "%s/lcdemu-test-XXXXXX",
                 parent != NULL ? parent : "/tmp");
        assert_non_null(mkdtemp(scratch_folder.text));
        atexit(remove_scratch_folder);
    }
    test_path path;
    snprintf(path.text, sizeof path.text, "%s/%s", scratch_folder.text, name);
    return path;
}

test_path scratch_bytes(const char *name, const void *bytes, size_t size)
{
    test_path path = scratch_path(name);
    FILE *file = fopen(path.text, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
    return path;
}

test_path scratch_text(const char *name, const char *text)
{
    return scratch_bytes(name, text, strlen(text));
}

char *read_file(const char *path, size_t *size)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        fail_msg("cannot open %s", path);
        abort();
    }
    assert_int_equal(fseek(file, 0, SEEK_END), 0);
    size_t length = (size_t)ftell(file);
    rewind(file);
    char *bytes = calloc(length + 1, 1);
    assert_non_null(bytes);
    assert_int_equal(fread(bytes, 1, length, file), length);
    fclose(file);
    if (size != NULL) {
        *size = length;
    }
    return bytes;
}
