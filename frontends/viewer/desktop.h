/* The window as the desktop knows it: pixels out, keys and clicks in. All of SDL is behind this. */
#ifndef LCDEMU_FRONTENDS_VIEWER_DESKTOP_H
#define LCDEMU_FRONTENDS_VIEWER_DESKTOP_H

#include "frontends/viewer/drawing/painter.h"

typedef struct lcdemu_desktop lcdemu_desktop;

typedef enum lcdemu_event_kind {
    LCDEMU_EVENT_NONE, /* nothing for the user interface */
    LCDEMU_EVENT_EXPOSE,
    LCDEMU_EVENT_CLOSE,
    LCDEMU_EVENT_KEY,
    LCDEMU_EVENT_MOVE,
    LCDEMU_EVENT_PRESS,
    LCDEMU_EVENT_RELEASE,
    LCDEMU_EVENT_WHEEL,
    LCDEMU_EVENT_DROP
} lcdemu_event_kind;

typedef struct lcdemu_event {
    lcdemu_event_kind kind;
    const char *text; /* the key as bindings name it, or the dropped path; until the next event */
    double x;         /* in pixels; negative once the pointer has left */
    double y;
    int notches; /* of the wheel, downwards */
} lcdemu_event;

typedef struct lcdemu_extent {
    int width; /* in pixels */
    int height;
    double density; /* pixels to a point, with the user's scale */
} lcdemu_extent;

/* The size is in points. NULL on failure. */
lcdemu_desktop *lcdemu_desktop_open(int width, int height, double scale, lcdemu_error *error);
void lcdemu_desktop_close(lcdemu_desktop *desktop);

lcdemu_extent lcdemu_desktop_extent(const lcdemu_desktop *desktop);
void lcdemu_desktop_show(lcdemu_desktop *desktop, const lcdemu_bitmap *picture, const char *title);

/* Sleeps until there is an event. False if the wall clock reaches `deadline_ns` first. */
bool lcdemu_desktop_next_event(lcdemu_desktop *desktop, uint64_t deadline_ns, lcdemu_event *event);

/* Ends that sleep, from any thread. */
void lcdemu_desktop_wake(void);

/* The wall clock. It never runs backwards. */
uint64_t lcdemu_wall_ns(void);

enum {
    LCDEMU_MILLISECOND_NS = 1000000
};

#endif
