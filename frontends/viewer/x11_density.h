/* X11 sizes windows in pixels, and leaves it to each program to mind a dense screen. */
#ifndef LCDEMU_FRONTENDS_VIEWER_X11_DENSITY_H
#define LCDEMU_FRONTENDS_VIEWER_X11_DENSITY_H

/* The scale that the user has chosen for the desktop: 2 for 200 %, and 1 if none is set. */
double lcdemu_x11_density(void);

#endif
