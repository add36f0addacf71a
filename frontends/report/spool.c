#include "frontends/report/spool.h"

#include "core/profile/error.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *temporary_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder != NULL && folder[0] != '\0' ? folder : "/tmp";
}

static bool fail_in_folder(lcdemu_error *error)
{
    return lcdemu_fail(error, "%s: cannot keep a temporary file: %s. Set TMPDIR to another folder.",
                       temporary_folder(), strerror(errno));
}

FILE *lcdemu_spool_open(lcdemu_error *error)
{
    char path[4096];
    snprintf(path, sizeof path, "%s/lcdemu-XXXXXX", temporary_folder());
    int descriptor = mkstemp(path);
    FILE *spool = descriptor >= 0 ? fdopen(descriptor, "w+b") : NULL;
    if (spool == NULL) {
        fail_in_folder(error);
    }
    if (descriptor >= 0) {
        unlink(path);
        if (spool == NULL) {
            close(descriptor);
        }
    }
    return spool;
}

bool lcdemu_spool_copy(FILE *spool, FILE *stream, lcdemu_error *error)
{
    errno = EIO;
    if (fflush(spool) != 0 || ferror(spool) || fseek(spool, 0, SEEK_SET) != 0) {
        return fail_in_folder(error);
    }
    char block[16384];
    for (size_t size = 0; (size = fread(block, 1, sizeof block, spool)) > 0;) {
        fwrite(block, 1, size, stream);
    }
    return !ferror(spool) || fail_in_folder(error);
}
