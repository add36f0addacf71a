#include "test/fuzz/trace_checks.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const MEMBERS[] = {"version", "metadata", "logic-1-1", "logic-1-2", NULL};
    check_archive(data, size, MEMBERS);
    return 0;
}
