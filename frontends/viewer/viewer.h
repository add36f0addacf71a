/* The window's loop: shows a source's sight, and turns keys and clicks into orders. */
#ifndef LCDEMU_FRONTENDS_VIEWER_VIEWER_H
#define LCDEMU_FRONTENDS_VIEWER_VIEWER_H

#include "frontends/viewer/desktop.h"
#include "frontends/viewer/sight.h"
#include "lcdemu/window.h"

typedef struct lcdemu_viewer lcdemu_viewer;

typedef struct lcdemu_look {
    double scale; /* multiplies the size of the window and of all in it; 0 is taken as 1 */
    double contrast;
    lcdemu_backlight backlight;
} lcdemu_look;

enum {
    LCDEMU_FRAME_NS = 16 * LCDEMU_MILLISECOND_NS
};

/* NULL on failure. The caller keeps the source, which must last as long as it is shown. */
lcdemu_viewer *lcdemu_viewer_open(lcdemu_show *show, lcdemu_look look, lcdemu_error *error);
void lcdemu_viewer_close(lcdemu_viewer *viewer);

void lcdemu_viewer_switch(lcdemu_viewer *viewer, lcdemu_show *show);

/* Draws a frame if one is due, sleeps until there is something to do or the wall clock reaches
 * `deadline_ns`, and answers the user. Returns false once the window has been closed. */
bool lcdemu_viewer_turn(lcdemu_viewer *viewer, uint64_t deadline_ns);

/* The path of a file that was dropped in the last turn, until the next; or NULL. */
const char *lcdemu_viewer_dropped(const lcdemu_viewer *viewer);

/* Shows a message until the user dismisses it. "" takes it away. */
void lcdemu_viewer_tell(lcdemu_viewer *viewer, lcdemu_severity severity, const char *message);

/* lcdemu_window_open, for a command whose options give the look. */
lcdemu_window *lcdemu_window_open_with_look(lcdemu_module *module, const char *title,
                                            lcdemu_look look, lcdemu_error *error);

#endif
