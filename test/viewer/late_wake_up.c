/* Does for certain what SDL does by chance: sends a message to a window that has been closed. */
#include "lcdemu/window.h"

#include <X11/Xlib.h>
#include <stdlib.h>

int main(void)
{
    Display *display = XOpenDisplay(NULL);
    lcdemu_module *module = lcdemu_module_new("8x1", NULL, NULL);
    lcdemu_window *window = lcdemu_window_open(module, NULL, NULL);
    if (display == NULL || window == NULL) {
        abort();
    }
    lcdemu_window_close(window);
    lcdemu_module_free(module);

    Window gone = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
    XDestroyWindow(display, gone);
    XEvent message = {.xclient = {.type = ClientMessage, .window = gone, .format = 8}};
    XSendEvent(display, gone, False, NoEventMask, &message);
    XCloseDisplay(display);
    return 0;
}
