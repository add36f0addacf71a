#include "test/fuzz/trace_checks.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const MEMBERS[] = {"header", "L-0/0", "L-1/0", "L-0/1", "L-1/1", NULL};
    check_archive(data, size, MEMBERS);
    return 0;
}
