/* Desktops publish their scale as the resource Xft.dpi. SDL2 tells only the monitor's physical
 * density, so this asks Xlib, which SDL has loaded already. */
#include "frontends/viewer/x11_density.h"

#include <SDL_loadso.h>

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum {
    PLAIN_DPI = 96,
    GREATEST_DENSITY = 4
};

static bool load(void *library, const char *name, void *function)
{
    void *address = SDL_LoadFunction(library, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

double lcdemu_x11_density(void)
{
    static const char key[] = "Xft.dpi:";
    void *library = SDL_LoadObject("libX11.so.6");
    if (library == NULL) {
        return 1;
    }
    void *(*open_display)(const char *) = NULL;
    char *(*resources_of)(void *) = NULL;
    int (*close_display)(void *) = NULL;
    bool loaded = load(library, "XOpenDisplay", &open_display) &&
                  load(library, "XResourceManagerString", &resources_of) &&
                  load(library, "XCloseDisplay", &close_display);
    void *display = loaded ? open_display(NULL) : NULL;
    double dpi = PLAIN_DPI;
    if (display != NULL) {
        const char *resources = resources_of(display);
        const char *line = resources != NULL ? strstr(resources, key) : NULL;
        dpi = line != NULL ? strtod(line + strlen(key), NULL) : dpi;
        close_display(display);
    }
    SDL_UnloadObject(library);
    return fmin(GREATEST_DENSITY, fmax(1, dpi / PLAIN_DPI));
}
