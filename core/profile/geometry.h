/* Where everything is on the board: what the profile says, checked, and the rest derived. */
#ifndef LCDEMU_CORE_PROFILE_GEOMETRY_H
#define LCDEMU_CORE_PROFILE_GEOMETRY_H

#include "core/profile/draft.h"
#include "core/profile/profile.h"

/* Sets the geometry and the connector. The profile has its size, chips and SED1520 wiring. */
bool lcdemu_geometry_build(lcdemu_profile *profile, const lcdemu_draft *draft, lcdemu_error *error);

#endif
