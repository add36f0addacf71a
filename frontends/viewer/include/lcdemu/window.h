/* The window: shows a module on the desktop while your program drives it. Link lcdemu::viewer.
 * Make all calls from the main thread, and none while another thread drives the module. A program
 * that has an SDL event loop of its own takes the pixels from lcdemu/glass.h instead. */
#ifndef LCDEMU_WINDOW_H
#define LCDEMU_WINDOW_H

#include "lcdemu/module.h"

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lcdemu_window lcdemu_window;

typedef enum lcdemu_pace {
    LCDEMU_PACE_REAL_TIME, /* sleep while the module's time is ahead of the wall clock */
    LCDEMU_PACE_FREE       /* run as fast as the program can */
} lcdemu_pace;

/* Opens a window on `module`, which must outlive it. `title` names your program, or is NULL.
 * Returns NULL if there is no display or no memory. The caller closes the window. */
lcdemu_window *lcdemu_window_open(lcdemu_module *module, const char *title, lcdemu_error *error);

/* Shows the module as it is now and answers the user. Call it after each wait, or as often as you
 * like: it draws only when a frame is due. It does not return while the user has paused.
 * Returns false once the user has closed the window. */
bool lcdemu_window_pump(lcdemu_window *window, lcdemu_pace pace);

/* Lets the module's time run on with the wall clock until the user closes the window. */
void lcdemu_window_wait(lcdemu_window *window);

/* Takes NULL too. */
void lcdemu_window_close(lcdemu_window *window);

#ifdef __cplusplus
}
#endif

#endif
