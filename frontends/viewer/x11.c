#include "frontends/viewer/x11.h"

#include <SDL_config.h>

#ifdef SDL_VIDEO_DRIVER_X11

#include <SDL_loadso.h>
#include <X11/Xlib.h>
#include <X11/Xproto.h>

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum {
    PLAIN_DPI = 96,
    GREATEST_DENSITY = 4
};

static XErrorHandler displaced_handler;

/* Xlib is loaded as SDL loads it, and stays, since it holds the handler. */
static bool load(const char *name, void *function)
{
    static void *library;
    if (library == NULL) {
        library = SDL_LoadObject("libX11.so.6");
    }
    void *address = library != NULL ? SDL_LoadFunction(library, name) : NULL;
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

double lcdemu_x11_density(void)
{
    static const char key[] = "Xft.dpi:";
    Display *(*open_display)(const char *) = NULL;
    char *(*resources_of)(Display *) = NULL;
    int (*close_display)(Display *) = NULL;
    bool loaded = load("XOpenDisplay", &open_display) &&
                  load("XResourceManagerString", &resources_of) &&
                  load("XCloseDisplay", &close_display);
    Display *display = loaded ? open_display(NULL) : NULL;
    if (display == NULL) {
        return 1;
    }
    const char *resources = resources_of(display);
    const char *line = resources != NULL ? strstr(resources, key) : NULL;
    double dpi = line != NULL ? strtod(line + strlen(key), NULL) : PLAIN_DPI;
    close_display(display);
    return fmin(GREATEST_DENSITY, fmax(1, dpi / PLAIN_DPI));
}

static int hear_error(Display *display, XErrorEvent *error)
{
    bool late_wake_up = error->error_code == BadWindow && error->request_code == X_SendEvent;
    return late_wake_up ? 0 : displaced_handler(display, error);
}

void lcdemu_x11_forgive_late_wake_ups(void)
{
    XErrorHandler (*set_handler)(XErrorHandler) = NULL;
    if (displaced_handler == NULL && load("XSetErrorHandler", &set_handler)) {
        displaced_handler = set_handler(hear_error);
    }
}

#else

double lcdemu_x11_density(void)
{
    return 1;
}

void lcdemu_x11_forgive_late_wake_ups(void)
{
}

#endif
