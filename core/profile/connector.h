/* The pins on the board: their labels and places. */
#ifndef LCDEMU_CORE_PROFILE_CONNECTOR_H
#define LCDEMU_CORE_PROFILE_CONNECTOR_H

#include "core/profile/draft.h"
#include "core/profile/profile.h"

bool lcdemu_connector_label(lcdemu_profile *profile, const lcdemu_draft *draft,
                            lcdemu_error *error);

/* The least width of a board that has the labelled pins in one row. */
int32_t lcdemu_connector_board_width_um(const lcdemu_profile *profile);

/* The profile has its labels, its board and its bezel. */
bool lcdemu_connector_place(lcdemu_profile *profile, const lcdemu_draft *draft,
                            lcdemu_error *error);

#endif
