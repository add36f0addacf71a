/* Stands in for libFuzzer in an ordinary build: runs a target once on each file that is named. */
#include "test/fuzz/trace_checks.h"
#include "test/support/files.h"

#include <stdlib.h>

int main(int count, char **paths)
{
    for (int i = 1; i < count; i++) {
        size_t size;
        char *data = read_file(paths[i], &size);
        LLVMFuzzerTestOneInput((const uint8_t *)data, size);
        free(data);
    }
    return count > 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
