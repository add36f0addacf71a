/* For the formats that are one plain file. A format is told from its content, so it is the seeds
 * that aim each fuzzer at its parser. */
#include "test/fuzz/trace_checks.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_file(data, size);
    return 0;
}
