/* lcdemu view: the window. */
#include "frontends/cli/subcommands.h"

#include "core/profile/error.h"
#include "frontends/viewer/sources/session.h"

static void remark_plan(const void *call, const lcdemu_plan *plan)
{
    lcdemu_call_remark_plan(call, plan);
}

lcdemu_exit lcdemu_view_command(lcdemu_call *call)
{
    /* A thread that a silent pipe holds up outlives this function, and still has the request. */
    static lcdemu_call kept;
    kept = *call;
    kept.request.wire = call->request.wire != NULL ? kept.wire : NULL;

    lcdemu_look look = {call->picture.scale, call->picture.contrast, call->picture.backlight};
    lcdemu_error error;
    lcdemu_session_end end =
        lcdemu_session_run(&kept.request, look, (lcdemu_plan_listener){remark_plan, call}, &error);
    if (end == LCDEMU_SESSION_NO_WINDOW) {
        lcdemu_fail(&error,
                    "%s\nWithout one, lcdemu replay TRACE -o FILE.png writes the same picture, and "
                    "-o FILE.gif an animation.",
                    error.message);
    }
    return end == LCDEMU_SESSION_CLOSED ? LCDEMU_EXIT_FINE : lcdemu_call_refuse(call, &error);
}
