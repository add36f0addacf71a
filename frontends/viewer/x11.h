/* What SDL2 does not do on X11, done through Xlib. Where there is no Xlib, nothing is. */
#ifndef LCDEMU_FRONTENDS_VIEWER_X11_H
#define LCDEMU_FRONTENDS_VIEWER_X11_H

/* Pixels to a point, from the resource Xft.dpi, in which desktops publish their scale. SDL tells
 * only the monitor's physical density. */
double lcdemu_x11_density(void);

/* SDL ends its own wait for an event by a message to the window, over a second connection. The
 * server keeps no order between the two, so the message that the last key press causes may find the
 * window gone, and for that error Xlib would end the process. Call this before SDL starts its
 * video: SDL puts back the handler of that moment before it closes the connections. */
void lcdemu_x11_forgive_late_wake_ups(void);

#endif
