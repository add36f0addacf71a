#include "frontends/viewer/desktop.h"

#include "core/profile/error.h"
#include "core/profile/utf8.h"
#include "frontends/viewer/x11.h"

#define SDL_MAIN_HANDLED
#include <SDL.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    LEAST_WIDTH = 640,
    LEAST_HEIGHT = 440,
    TITLE_BAR_HEIGHT = 40,
    LONGEST_SLEEP_MS = 60000
};

static const char *const data_name = "lcdemu";
static const char *const driver_variable = "SDL_VIDEODRIVER";

struct lcdemu_desktop {
    SDL_Window *window;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    double scale;
    bool close_asked; /* by an event that another window of this program took from the queue */
    bool exposed;
    char *dropped;
    char key[48];
    char typed[SDL_TEXTINPUTEVENT_TEXT_SIZE]; /* characters that are yet to be handed out */
};

uint64_t lcdemu_wall_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 * LCDEMU_MILLISECOND_NS + (uint64_t)now.tv_nsec;
}

static bool driver_is(const char *name)
{
    return strcmp(SDL_GetCurrentVideoDriver(), name) == 0;
}

static bool variable_is_set(const char *name)
{
    const char *value = getenv(name);
    return value != NULL && value[0] != '\0';
}

static bool start_video(lcdemu_error *error)
{
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetMainReady();
    bool chosen = variable_is_set(driver_variable);
#ifdef __linux__
    /* Naming the drivers keeps SDL from those that show nothing, or that take over the console,
     * and keeps libwayland from complaining where it was never meant to be used. */
    if (!chosen && !variable_is_set("DISPLAY") && !variable_is_set("WAYLAND_DISPLAY")) {
        return lcdemu_fail(error, "there is no display to open a window on: neither DISPLAY nor "
                                  "WAYLAND_DISPLAY is set");
    }
    SDL_SetHint(driver_variable, variable_is_set("WAYLAND_DISPLAY") ? "x11,wayland" : "x11");
#endif
    lcdemu_x11_forgive_late_wake_ups();
    if (SDL_InitSubSystem(SDL_INIT_VIDEO) != 0) {
        return lcdemu_fail(error, "there is no display to open a window on: %s", SDL_GetError());
    }
    if (!chosen && (driver_is("offscreen") || driver_is("dummy") || driver_is("evdev"))) {
        SDL_QuitSubSystem(SDL_INIT_VIDEO);
        return lcdemu_fail(error, "there is no display to open a window on");
    }
    return true;
}

static bool make_window(lcdemu_desktop *desktop, int width, int height)
{
    SDL_Rect size = {0, 0, (int)(width * desktop->scale), (int)(height * desktop->scale)};
    SDL_Rect room;
    if (SDL_GetDisplayUsableBounds(0, &room) == 0 && room.w > 0 && room.h > TITLE_BAR_HEIGHT) {
        size.w = SDL_min(size.w, room.w);
        size.h = SDL_min(size.h, room.h - TITLE_BAR_HEIGHT);
    }
    desktop->window =
        SDL_CreateWindow("lcdemu", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, size.w, size.h,
                         SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (desktop->window == NULL) {
        return false;
    }
    SDL_SetWindowMinimumSize(desktop->window, SDL_min(size.w, LEAST_WIDTH),
                             SDL_min(size.h, LEAST_HEIGHT));
    SDL_SetWindowData(desktop->window, data_name, desktop);

    /* X11 takes a finished picture as it is: loading OpenGL would only cost time and memory. */
    bool plain = driver_is("x11") || driver_is("offscreen");
    if (plain) {
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    }
    desktop->renderer = SDL_CreateRenderer(desktop->window, -1, plain ? SDL_RENDERER_SOFTWARE : 0);
    return desktop->renderer != NULL;
}

lcdemu_desktop *lcdemu_desktop_open(int width, int height, double scale, lcdemu_error *error)
{
    if (!start_video(error)) {
        return NULL;
    }
    lcdemu_desktop *desktop = calloc(1, sizeof *desktop);
    if (desktop == NULL) {
        SDL_QuitSubSystem(SDL_INIT_VIDEO);
        lcdemu_fail(error, "out of memory");
        return NULL;
    }
    desktop->scale = scale * (driver_is("x11") ? lcdemu_x11_density() : 1);
    if (!make_window(desktop, width, height)) {
        lcdemu_fail(error, "cannot open a window: %s", SDL_GetError());
        lcdemu_desktop_close(desktop);
        return NULL;
    }
    SDL_StartTextInput();
    return desktop;
}

void lcdemu_desktop_close(lcdemu_desktop *desktop)
{
    if (desktop == NULL) {
        return;
    }
    if (desktop->renderer != NULL) {
        SDL_DestroyRenderer(desktop->renderer);
    }
    if (desktop->window != NULL) {
        SDL_DestroyWindow(desktop->window);
    }
    SDL_free(desktop->dropped);
    free(desktop);
    SDL_QuitSubSystem(SDL_INIT_VIDEO);
    if (SDL_WasInit(0) == 0) {
        SDL_Quit();
    }
}

/* Pixels to one of the units in which SDL gives the window's size and the pointer's place. */
static double pixel_ratio(const lcdemu_desktop *desktop)
{
    int units = 1;
    int pixels = 1;
    SDL_GetWindowSize(desktop->window, &units, NULL);
    SDL_GetRendererOutputSize(desktop->renderer, &pixels, NULL);
    return units > 0 && pixels > 0 ? (double)pixels / units : 1;
}

lcdemu_extent lcdemu_desktop_extent(const lcdemu_desktop *desktop)
{
    lcdemu_extent extent = {.density = desktop->scale * pixel_ratio(desktop)};
    SDL_GetRendererOutputSize(desktop->renderer, &extent.width, &extent.height);
    return extent;
}

static bool fit_texture(lcdemu_desktop *desktop, const lcdemu_bitmap *picture)
{
    if (desktop->texture != NULL) {
        int width = 0;
        int height = 0;
        SDL_QueryTexture(desktop->texture, NULL, NULL, &width, &height);
        if (width == picture->width && height == picture->height) {
            return true;
        }
        SDL_DestroyTexture(desktop->texture);
    }
    desktop->texture =
        SDL_CreateTexture(desktop->renderer, SDL_PIXELFORMAT_RGB888, SDL_TEXTUREACCESS_STREAMING,
                          picture->width, picture->height);
    return desktop->texture != NULL;
}

void lcdemu_desktop_show(lcdemu_desktop *desktop, const lcdemu_bitmap *picture, const char *title)
{
    if (fit_texture(desktop, picture)) {
        SDL_UpdateTexture(desktop->texture, NULL, picture->pixels,
                          picture->width * (int)sizeof *picture->pixels);
        SDL_RenderCopy(desktop->renderer, desktop->texture, NULL, NULL);
        SDL_RenderPresent(desktop->renderer);
    }
    if (strcmp(title, SDL_GetWindowTitle(desktop->window)) != 0) {
        SDL_SetWindowTitle(desktop->window, title);
    }
}

/* Characters come as text, whatever keys make them on the user's layout. */
static lcdemu_event next_typed(lcdemu_desktop *desktop)
{
    uint32_t character = 0;
    size_t left = strlen(desktop->typed);
    size_t size = lcdemu_utf8_decode(desktop->typed, left, &character);
    if (size == 0) {
        desktop->typed[0] = '\0';
        return (lcdemu_event){.kind = LCDEMU_EVENT_NONE};
    }
    snprintf(desktop->key, sizeof desktop->key, "%.*s", (int)size, desktop->typed);
    memmove(desktop->typed, desktop->typed + size, left - size + 1);
    return (lcdemu_event){.kind = LCDEMU_EVENT_KEY,
                          .text = character == ' ' ? "Space" : desktop->key};
}

static lcdemu_event key_event(lcdemu_desktop *desktop, SDL_Keysym key)
{
    bool control = (key.mod & (KMOD_CTRL | KMOD_GUI)) != 0;
    bool character = key.sym >= ' ' && key.sym != SDLK_DELETE && !(key.sym & SDLK_SCANCODE_MASK);
    if (character && !control) {
        return (lcdemu_event){.kind = LCDEMU_EVENT_NONE};
    }
    snprintf(desktop->key, sizeof desktop->key, "%s%s%s", control ? "Ctrl+" : "",
             (key.mod & KMOD_SHIFT) != 0 ? "Shift+" : "",
             SDL_GetKeyName(key.sym == SDLK_KP_ENTER ? SDLK_RETURN : key.sym));
    return (lcdemu_event){.kind = desktop->key[0] != '\0' ? LCDEMU_EVENT_KEY : LCDEMU_EVENT_NONE,
                          .text = desktop->key};
}

static lcdemu_event pointer_event(const lcdemu_desktop *desktop, lcdemu_event_kind kind, int x,
                                  int y)
{
    double ratio = pixel_ratio(desktop);
    return (lcdemu_event){.kind = kind, .x = (x + 0.5) * ratio, .y = (y + 0.5) * ratio};
}

/* A program's windows share one queue, so an event may be another's. */
static lcdemu_event window_event(lcdemu_desktop *desktop, const SDL_WindowEvent *event)
{
    SDL_Window *window = SDL_GetWindowFromID(event->windowID);
    lcdemu_desktop *owner = window != NULL ? SDL_GetWindowData(window, data_name) : NULL;
    if (owner != NULL) {
        owner->close_asked |= event->event == SDL_WINDOWEVENT_CLOSE;
        owner->exposed = true;
    }
    if (owner == desktop && event->event == SDL_WINDOWEVENT_LEAVE) {
        return (lcdemu_event){.kind = LCDEMU_EVENT_MOVE, .x = -1, .y = -1};
    }
    return (lcdemu_event){.kind = LCDEMU_EVENT_NONE};
}

static lcdemu_event translate(lcdemu_desktop *desktop, const SDL_Event *event)
{
    switch (event->type) {
    case SDL_QUIT:
        return (lcdemu_event){.kind = LCDEMU_EVENT_CLOSE};
    case SDL_WINDOWEVENT:
        return window_event(desktop, &event->window);
    case SDL_KEYDOWN:
        return key_event(desktop, event->key.keysym);
    case SDL_TEXTINPUT:
        memcpy(desktop->typed, event->text.text, sizeof desktop->typed);
        break;
    case SDL_MOUSEMOTION:
        return pointer_event(desktop, LCDEMU_EVENT_MOVE, event->motion.x, event->motion.y);
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        if (event->button.button == SDL_BUTTON_LEFT) {
            bool down = event->type == SDL_MOUSEBUTTONDOWN;
            return pointer_event(desktop, down ? LCDEMU_EVENT_PRESS : LCDEMU_EVENT_RELEASE,
                                 event->button.x, event->button.y);
        }
        break;
    case SDL_MOUSEWHEEL:
        return (lcdemu_event){.kind = LCDEMU_EVENT_WHEEL, .notches = -event->wheel.y};
    case SDL_DROPFILE:
    case SDL_DROPTEXT:
        SDL_free(desktop->dropped);
        desktop->dropped = event->drop.file;
        return (lcdemu_event){.kind = event->type == SDL_DROPFILE ? LCDEMU_EVENT_DROP
                                                                  : LCDEMU_EVENT_NONE,
                              .text = desktop->dropped};
    default:
        break;
    }
    return (lcdemu_event){.kind = LCDEMU_EVENT_NONE};
}

static int milliseconds_until(uint64_t deadline_ns)
{
    uint64_t now_ns = lcdemu_wall_ns();
    if (deadline_ns <= now_ns) {
        return 0;
    }
    uint64_t wait_ms = (deadline_ns - now_ns - 1) / LCDEMU_MILLISECOND_NS + 1;
    return wait_ms < LONGEST_SLEEP_MS ? (int)wait_ms : LONGEST_SLEEP_MS;
}

bool lcdemu_desktop_next_event(lcdemu_desktop *desktop, uint64_t deadline_ns, lcdemu_event *event)
{
    if (desktop->close_asked || desktop->exposed) {
        *event =
            (lcdemu_event){.kind = desktop->close_asked ? LCDEMU_EVENT_CLOSE : LCDEMU_EVENT_EXPOSE};
        desktop->close_asked = false;
        desktop->exposed = false;
        return true;
    }
    if (desktop->typed[0] != '\0') {
        *event = next_typed(desktop);
        return true;
    }
    SDL_Event raw;
    if (SDL_WaitEventTimeout(&raw, milliseconds_until(deadline_ns)) == 0) {
        return false;
    }
    *event = translate(desktop, &raw);
    return true;
}

void lcdemu_desktop_wake(void)
{
    if (SDL_WasInit(SDL_INIT_VIDEO) != 0 && !SDL_HasEvent(SDL_USEREVENT)) {
        SDL_Event event = {.type = SDL_USEREVENT};
        SDL_PushEvent(&event);
    }
}
