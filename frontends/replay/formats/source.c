#include "frontends/replay/formats/source.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    PAUSE_MS = 100,
    STDIO_BLOCK_BYTES = 1024 /* divides the size of every C library's output buffer */
};

static const char *spool_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder != NULL && folder[0] != '\0' ? folder : "/tmp";
}

static bool fail_to_spool(lcdemu_error *error)
{
    return lcdemu_fail(error,
                       "cannot keep a copy in %s: %s. Set TMPDIR to another folder, or give the "
                       "trace as a plain file.",
                       spool_folder(), strerror(errno));
}

int lcdemu_spool_create(lcdemu_error *error)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/lcdemu-XXXXXX", spool_folder());
    int spool = mkstemp(path);
    if (spool < 0) {
        fail_to_spool(error);
    } else {
        unlink(path);
    }
    return spool;
}

bool lcdemu_spool_append(int spool, const void *bytes, size_t size, lcdemu_error *error)
{
    for (size_t done = 0; done < size;) {
        ssize_t count = write(spool, (const char *)bytes + done, size - done);
        if (count < 0 && errno != EINTR) {
            return fail_to_spool(error);
        }
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool lcdemu_source_open(lcdemu_source *source, const char *path, lcdemu_error *error)
{
    int file = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return lcdemu_fail(error, "%s", strerror(errno));
    }
    struct stat status;
    if (fstat(file, &status) == 0 && S_ISREG(status.st_mode) && lseek(file, 0, SEEK_CUR) == 0) {
        *source = (lcdemu_source){.file = file, .pipe = -1, .size = (uint64_t)status.st_size};
        return true;
    }
    *source = (lcdemu_source){.file = lcdemu_spool_create(error), .pipe = file};
    if (source->file < 0) {
        close(file);
    }
    return source->file >= 0;
}

void lcdemu_source_close(lcdemu_source *source)
{
    if (source->file >= 0) {
        close(source->file);
    }
    if (source->pipe >= 0) {
        close(source->pipe);
    }
}

static bool pipe_is_next(const lcdemu_source *source)
{
    return source->pipe >= 0 && source->position >= source->size;
}

static bool await_input(int pipe, int timeout_ms)
{
    return poll(&(struct pollfd){.fd = pipe, .events = POLLIN}, 1, timeout_ms) != 0;
}

ptrdiff_t lcdemu_source_read(lcdemu_source *source, void *bytes, size_t size, lcdemu_error *error)
{
    bool from_pipe = pipe_is_next(source);
    if (from_pipe && source->last_pass && source->file >= 0) {
        close(source->file);
        source->file = -1;
    }
    ssize_t count;
    do {
        count = from_pipe ? read(source->pipe, bytes, size)
                          : pread(source->file, bytes, size, (off_t)source->position);
    } while (count < 0 &&
             (errno == EINTR || (from_pipe && errno == EAGAIN && await_input(source->pipe, -1))));
    if (count < 0) {
        lcdemu_fail(error, "%s", strerror(errno));
        return -1;
    }
    if (from_pipe && source->file >= 0) {
        if (!lcdemu_spool_append(source->file, bytes, (size_t)count, error)) {
            return -1;
        }
        source->size += (uint64_t)count;
    }
    source->position += (uint64_t)count;
    return count;
}

bool lcdemu_source_rewind(lcdemu_source *source, lcdemu_error *error)
{
    if (source->file < 0) {
        return lcdemu_fail(error, "a pipe cannot be read again; save the trace to a file");
    }
    source->position = 0;
    return true;
}

bool lcdemu_source_paused(const lcdemu_source *source)
{
    return pipe_is_next(source) && source->position % STDIO_BLOCK_BYTES != 0 &&
           !await_input(source->pipe, PAUSE_MS);
}
