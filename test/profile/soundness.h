/* What the rest of the core takes for granted in a loaded profile or font. */
#ifndef TEST_PROFILE_SOUNDNESS_H
#define TEST_PROFILE_SOUNDNESS_H

#include "core/profile/profile.h"

/* The first promise that is broken, or NULL. */
const char *profile_flaw(const lcdemu_profile *profile);
const char *font_flaw(const lcdemu_font *font);

/* Whether the message opens with the file's name. */
bool names_file(const lcdemu_error *error, const char *name);

#endif
