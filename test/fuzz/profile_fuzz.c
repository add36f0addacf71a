/* Any bytes either load to a profile that keeps the promises of profile.h, or get a message. */
#include "core/profile/profile.h"
#include "test/profile/soundness.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    lcdemu_profile profile;
    lcdemu_error error = {""};
    if (lcdemu_profile_parse(&profile, bytes, size, "fuzz.yaml", &error)
            ? profile_flaw(&profile) != NULL
            : !names_file(&error, "fuzz.yaml")) {
        abort();
    }
    return 0;
}
