#include "frontends/report/output_file.h"

#include "core/profile/error.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    SUFFIX_SIZE = 48,
    NAME_ATTEMPTS = 1000,
    NEW_FILE_MODE = 0666,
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
static int create_temporary(lcdemu_output_file *file)
{
    size_t size = strlen(file->path) + SUFFIX_SIZE;
    char *name = malloc(size);
    for (unsigned attempt = 0; name != NULL && attempt < NAME_ATTEMPTS; attempt++) {
        snprintf(name, size, "%s.%ld-%u.part", file->path, (long)getpid(), attempt);
        int descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
        if (descriptor >= 0) {
            file->temporary_path = name;
            return descriptor;
        }
        if (errno != EEXIST) {
            break;
        }
    }
    free(name);
    return -1;
}

static FILE *open_replacement(lcdemu_output_file *file, const struct stat *replaced)
{
    if (replaced != NULL && access(file->path, W_OK) != 0) {
        return NULL;
    }
    int descriptor = create_temporary(file);
    if (descriptor < 0) {
        return NULL;
    }
    if (replaced != NULL) {
        fchmod(descriptor, replaced->st_mode & PERMISSION_BITS);
    }
    FILE *stream = fdopen(descriptor, "wb");
    if (stream == NULL) {
        close(descriptor);
    }
    return stream;
}

bool lcdemu_output_open(lcdemu_output_file *file, const char *path, lcdemu_error *error)
{
    *file = (lcdemu_output_file){0};
    struct stat status;
    bool exists = stat(path, &status) == 0;
    /* A device or a pipe cannot be replaced; a symbolic link stays, and its target is replaced. */
    bool in_place = exists && !S_ISREG(status.st_mode);
    file->path = exists && !in_place ? realpath(path, NULL) : strdup(path);
    if (file->path != NULL) {
        file->stream =
            in_place ? fopen(path, "wb") : open_replacement(file, exists ? &status : NULL);
    }
    return file->stream != NULL || give_up(file, path, error);
}

bool lcdemu_output_commit(lcdemu_output_file *file, lcdemu_error *error)
{
    errno = EIO;
    if (fflush(file->stream) != 0 || ferror(file->stream)) {
        return give_up(file, file->path, error);
    }
    bool closed = fclose(file->stream) == 0;
    file->stream = NULL;
    if (!closed ||
        (file->temporary_path != NULL && rename(file->temporary_path, file->path) != 0)) {
        return give_up(file, file->path, error);
    }
    free(file->temporary_path);
    free(file->path);
    *file = (lcdemu_output_file){0};
    return true;
}

void lcdemu_output_discard(lcdemu_output_file *file)
{
    if (file->stream != NULL) {
        fclose(file->stream);
    }
    if (file->temporary_path != NULL) {
        remove(file->temporary_path);
    }
    free(file->temporary_path);
    free(file->path);
    *file = (lcdemu_output_file){0};
}
