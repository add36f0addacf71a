/* What the fuzzers of the trace formats share: each input is read by the fast path and by its
 * portable twin. Aborts if they differ, or if either breaks a promise of trace.h. */
#ifndef TEST_FUZZ_TRACE_CHECKS_H
#define TEST_FUZZ_TRACE_CHECKS_H

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

void check_file(const uint8_t *data, size_t size);

/* Parts the data at each "\n--\n" into the members of a sound archive, so that a mutation gets
 * past the checksums. `names` ends with NULL. */
void check_archive(const uint8_t *data, size_t size, const char *const *names);

#endif
