/* A trace as a source for the window: from a file, or live from a pipe. */
#ifndef LCDEMU_FRONTENDS_VIEWER_SOURCES_PLAYER_H
#define LCDEMU_FRONTENDS_VIEWER_SOURCES_PLAYER_H

#include "frontends/viewer/sources/loader.h"

/* Starts to read the trace, as lcdemu_loader_start does. A file plays from its start and a pipe is
 * followed as it grows; with a stop in the request, either opens paused there. NULL on failure. */
lcdemu_show *lcdemu_player_new(const lcdemu_replay_request *request, lcdemu_error *error);

lcdemu_loading lcdemu_player_loading(lcdemu_show *show);

#endif
