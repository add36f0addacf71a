#include "frontends/avr/modes.h"

static bool play(lcdemu_project *project, lcdemu_session *session, lcdemu_run *run,
                 lcdemu_ending *ending, lcdemu_error *error)
{
    bool played =
        lcdemu_project_start(project, session, lcdemu_run_module(run), run, stderr, error);
    if (played && project->call->avr.view) {
        played = lcdemu_watch_session(session, project->call, ending, error);
    } else if (played) {
        *ending = lcdemu_project_play(project, session);
    }
    if (*ending == LCDEMU_ENDED_CRASHED) {
        lcdemu_run_spoil(run);
    }
    lcdemu_session_end(session);
    return played && lcdemu_project_fit(project, lcdemu_run_module(run), error);
}

lcdemu_exit lcdemu_run_firmware(lcdemu_project *project)
{
    const lcdemu_call *call = project->call;
    lcdemu_error error;
    if ((call->avr.view || lcdemu_call_follows_steps(call)) &&
        !lcdemu_project_fit_first(project, &error)) {
        return lcdemu_call_refuse(call, &error);
    }
    lcdemu_run *run = lcdemu_run_open(call, lcdemu_project_plan(project), &error);
    lcdemu_session session;
    lcdemu_ending ending = LCDEMU_NOT_ENDED;
    lcdemu_exit status = LCDEMU_EXIT_FINE;
    if (run == NULL || !play(project, &session, run, &ending, &error)) {
        status = lcdemu_call_refuse(call, &error);
    } else {
        status = lcdemu_run_report(run, lcdemu_project_conclude(project, &session, ending));
    }
    if (ending == LCDEMU_ENDED_CRASHED) {
        lcdemu_tell_crash(&project->board, &session.status, &error);
        status = lcdemu_call_refuse(call, &error);
    }
    lcdemu_run_close(run);
    return status;
}
