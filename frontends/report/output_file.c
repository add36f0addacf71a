#include "frontends/report/output_file.h"

#include "core/profile/error.h"
#include "frontends/report/spool.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    SUFFIX_SIZE = 48,
    NAME_ATTEMPTS = 1000,
    PERMISSION_BITS = 0777
};

static bool give_up(lcdemu_output_file *file, const char *path, lcdemu_error *error)
{
    lcdemu_fail(error, "%s: cannot be written: %s", path, strerror(errno));
    lcdemu_output_discard(file);
    return false;
}

/* Beside the file, since a rename is atomic only within one file system. Unlike mkstemp, this gives
 * the permissions of any new file. */
static FILE *create_temporary(lcdemu_output_file *file)
{
    size_t size = strlen(file->path) + SUFFIX_SIZE;
    char *name = malloc(size);
    for (unsigned attempt = 0; name != NULL && attempt < NAME_ATTEMPTS; attempt++) {
        snprintf(name, size, "%s.%ld-%u.part", file->path, (long)getpid(), attempt);
        FILE *stream = fopen(name, "w+bx");
        if (stream != NULL) {
            file->temporary_path = name;
            return stream;
        }
        if (errno != EEXIST) {
            break;
        }
    }
    free(name);
    return NULL;
}

static void remove_temporary(lcdemu_output_file *file)
{
    if (file->temporary_path != NULL) {
        remove(file->temporary_path);
    }
    free(file->temporary_path);
    file->temporary_path = NULL;
}

bool lcdemu_output_open(lcdemu_output_file *file, const char *path, lcdemu_error *error)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;
    /* A device or a pipe cannot be replaced; a symbolic link stays, and its target is replaced. */
    *file = (lcdemu_output_file){.in_place = exists && !S_ISREG(status.st_mode)};
    file->path = exists && !file->in_place ? realpath(path, NULL) : strdup(path);
    if (file->path != NULL && (!exists || access(path, W_OK) == 0)) {
        file->stream = file->in_place ? fopen(path, "wb") : create_temporary(file);
    }
    /* The draft has no name, so a program that is killed on the way leaves nothing behind. */
    remove_temporary(file);
    return file->stream != NULL || give_up(file, path, error);
}

static bool is_all_written(FILE *stream)
{
    return fflush(stream) == 0 && !ferror(stream);
}

static bool replace_with_draft(lcdemu_output_file *file)
{
    FILE *copy = create_temporary(file);
    if (copy == NULL) {
        return false;
    }
    struct stat replaced;
    if (stat(file->path, &replaced) == 0) {
        fchmod(fileno(copy), replaced.st_mode & PERMISSION_BITS);
    }
    bool copied = lcdemu_spool_copy(file->stream, copy, NULL) && is_all_written(copy);
    if (fclose(copy) != 0 || !copied || rename(file->temporary_path, file->path) != 0) {
        return false;
    }
    free(file->temporary_path);
    file->temporary_path = NULL;
    return true;
}

bool lcdemu_output_commit(lcdemu_output_file *file, lcdemu_error *error)
{
    errno = EIO;
    if (!is_all_written(file->stream) || (!file->in_place && !replace_with_draft(file))) {
        return give_up(file, file->path, error);
    }
    lcdemu_output_discard(file);
    return true;
}

void lcdemu_output_discard(lcdemu_output_file *file)
{
    if (file->stream != NULL) {
        fclose(file->stream);
    }
    remove_temporary(file);
    free(file->path);
    *file = (lcdemu_output_file){0};
}
