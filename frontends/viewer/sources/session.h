/* The window of `lcdemu view`, from opening to closing, with the files that are dropped on it. */
#ifndef LCDEMU_FRONTENDS_VIEWER_SOURCES_SESSION_H
#define LCDEMU_FRONTENDS_VIEWER_SOURCES_SESSION_H

#include "frontends/replay/replay.h"
#include "frontends/viewer/viewer.h"

/* Is told what was worked out about each trace, once it has been read. */
typedef struct lcdemu_plan_listener {
    void (*hear)(const void *context, const lcdemu_plan *plan);
    const void *context;
} lcdemu_plan_listener;

typedef enum lcdemu_session_end {
    LCDEMU_SESSION_CLOSED,
    LCDEMU_SESSION_NO_WINDOW,
    LCDEMU_SESSION_BAD_INPUT /* the module or the trace that the request names */
} lcdemu_session_end;

/* Shows the request's trace, or the bench if it has none. The request's strings must last as long
 * as the process. */
lcdemu_session_end lcdemu_session_run(const lcdemu_replay_request *request, lcdemu_look look,
                                      lcdemu_plan_listener listener, lcdemu_error *error);

#endif
