/* --view. */
#include "frontends/avr/modes.h"

#include "frontends/viewer/viewer.h"

bool lcdemu_watch_session(lcdemu_session *session, const lcdemu_call *call, lcdemu_ending *ending,
                          lcdemu_error *error)
{
    lcdemu_look look = {call->picture.scale, call->picture.contrast, call->picture.backlight};
    lcdemu_window *window =
        lcdemu_window_open_with_look(session->harness.module, call->operand, look, error);
    if (window == NULL) {
        return lcdemu_fail(error, "%s\nFor a picture, give -o FILE.png or -o FILE.gif.",
                           error->message);
    }
    session->paced = true;
    bool open = true;
    while (open && *ending == LCDEMU_NOT_ENDED) {
        *ending = lcdemu_session_step(session);
        open = lcdemu_window_pump(window, LCDEMU_PACE_REAL_TIME);
    }
    lcdemu_window_close(window);
    return true;
}
