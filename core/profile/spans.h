/* Which chip drives which stretch of the panel. */
#ifndef LCDEMU_CORE_PROFILE_SPANS_H
#define LCDEMU_CORE_PROFILE_SPANS_H

#include "core/profile/draft.h"
#include "core/profile/profile.h"

/* Sets the panel's size, its spans and the chip count. The profile has its controller. */
bool lcdemu_spans_build(lcdemu_profile *profile, const lcdemu_draft *draft, lcdemu_error *error);

/* Whether the glass of a character panel shows the second line of DDRAM. */
bool lcdemu_spans_have_two_lines(const lcdemu_profile *profile);

#endif
