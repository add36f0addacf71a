/* Loading a profile that is expected to be good. */
#ifndef TEST_PROFILE_LOAD_H
#define TEST_PROFILE_LOAD_H

#include "test/profile/soundness.h"
#include "test/support/testing.h"

static inline lcdemu_profile load(const char *name)
{
    lcdemu_profile profile;
    lcdemu_error error;
    const char *flaw =
        lcdemu_profile_load(&profile, name, &error) ? profile_flaw(&profile) : error.message;
    if (flaw != NULL) {
        fail_msg("%s: %s", name, flaw);
    }
    return profile;
}

#define assert_size(size, width, height)                                                           \
    do {                                                                                           \
        assert_int_equal((size).width_um, width);                                                  \
        assert_int_equal((size).height_um, height);                                                \
    } while (0)

/* Byte for byte: the loader zeroes a profile, padding too, before it fills it. */
static inline void assert_same_profile(const lcdemu_profile *first, const lcdemu_profile *second)
{
    size_t start = offsetof(lcdemu_profile, description);
    assert_memory_equal((const char *)first + start, (const char *)second + start,
                        sizeof *first - start);
}

#endif
