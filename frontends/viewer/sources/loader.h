/* Reads a trace into a recording, in a thread of its own, and wakes the window as it goes. */
#ifndef LCDEMU_FRONTENDS_VIEWER_SOURCES_LOADER_H
#define LCDEMU_FRONTENDS_VIEWER_SOURCES_LOADER_H

#include "frontends/replay/replay.h"
#include "frontends/viewer/sources/recording.h"

typedef struct lcdemu_loader lcdemu_loader;

typedef struct lcdemu_loading {
    lcdemu_recording *recording; /* NULL until the trace is open; the loader owns it */
    double fraction;             /* negative if the size is not known */
    bool done;
    /* Once it is done. Both last as long as the loader. */
    const char *failure;     /* NULL if the whole trace was read */
    const lcdemu_plan *plan; /* NULL if it could not be opened */
} lcdemu_loading;

/* NULL on failure. It copies the request and the trace's path; the request's other strings must
 * last as long as the process. */
lcdemu_loader *lcdemu_loader_start(const lcdemu_replay_request *request, lcdemu_error *error);

lcdemu_loading lcdemu_loader_tell(lcdemu_loader *loader);

/* Does not wait for a thread that is held up by a silent pipe: that one frees the loader itself. */
void lcdemu_loader_free(lcdemu_loader *loader);

#endif
