#include "frontends/viewer/sources/reel.h"

#include "core/profile/error.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *folder(void)
{
    const char *chosen = getenv("TMPDIR");
    return chosen != NULL && chosen[0] != '\0' ? chosen : "/tmp";
}

static bool fail_to_keep(lcdemu_error *error)
{
    return lcdemu_fail(error,
                       "cannot keep the trace in a temporary file in %s: %s. "
                       "Set TMPDIR to a folder with room for it.",
                       folder(), strerror(errno));
}

bool lcdemu_reel_open(lcdemu_reel *reel, size_t record_size, lcdemu_error *error)
{
    char path[4096];
    snprintf(path, sizeof path, "%s/lcdemu-XXXXXX", folder());
    *reel = (lcdemu_reel){mkstemp(path), record_size};
    if (reel->file < 0) {
        return fail_to_keep(error);
    }
    unlink(path);
    return true;
}

void lcdemu_reel_close(lcdemu_reel *reel)
{
    if (reel->file >= 0) {
        close(reel->file);
    }
}

bool lcdemu_reel_write(const lcdemu_reel *reel, uint64_t index, const void *records, size_t count,
                       lcdemu_error *error)
{
    size_t size = count * reel->record_size;
    for (size_t done = 0; done < size;) {
        ssize_t written = pwrite(reel->file, (const char *)records + done, size - done,
                                 (off_t)(index * reel->record_size + done));
        if (written < 0 && errno != EINTR) {
            return fail_to_keep(error);
        }
        done += written > 0 ? (size_t)written : 0;
    }
    return true;
}

static bool read_at(const lcdemu_reel *reel, uint64_t index, void *bytes, size_t size)
{
    return pread(reel->file, bytes, size, (off_t)(index * reel->record_size)) == (ssize_t)size;
}

bool lcdemu_reel_read(const lcdemu_reel *reel, uint64_t index, void *records, size_t count)
{
    return read_at(reel, index, records, count * reel->record_size);
}

uint64_t lcdemu_reel_count_until(const lcdemu_reel *reel, uint64_t count, uint64_t time_ns)
{
    uint64_t low = 0;
    uint64_t high = count;
    while (low < high) {
        uint64_t middle = low + (high - low) / 2;
        uint64_t middle_ns = 0;
        if (read_at(reel, middle, &middle_ns, sizeof middle_ns) && middle_ns <= time_ns) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}
