/* A trace's controls: the buttons of a player, and the whole trace as a strip to drag along. */
#ifndef LCDEMU_FRONTENDS_VIEWER_SOURCES_TIMELINE_H
#define LCDEMU_FRONTENDS_VIEWER_SOURCES_TIMELINE_H

#include "frontends/viewer/sources/recording.h"

enum {
    LCDEMU_TIMELINE_HEIGHT = 98
};

typedef struct lcdemu_transport {
    const lcdemu_digest *digest;
    bool moving;
    const char *speed;
    double fraction_read; /* negative if there is nothing to say */
} lcdemu_transport;

void lcdemu_timeline_draw(lcdemu_ui *ui, lcdemu_box box, const lcdemu_sight *sight,
                          const lcdemu_transport *transport);

#endif
