/* Stands for watch.c where SDL2 is missing. */
#include "frontends/avr/modes.h"

bool lcdemu_watch_session(lcdemu_session *session, const lcdemu_call *call, lcdemu_ending *ending,
                          lcdemu_error *error)
{
    (void)session;
    *ending = LCDEMU_NOT_ENDED;
    return lcdemu_fail(error,
                       "this %s was built without SDL2, so it has no window. For a picture, give "
                       "-o FILE.png or -o FILE.gif.",
                       call->program);
}
