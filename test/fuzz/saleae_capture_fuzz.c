#include "test/fuzz/trace_checks.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const MEMBERS[] = {"meta.json", "digital-0.bin", "digital-1.bin", NULL};
    check_archive(data, size, MEMBERS);
    return 0;
}
