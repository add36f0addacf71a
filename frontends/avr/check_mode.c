#include "frontends/avr/modes.h"

#include "frontends/cli/check.h"
#include "frontends/cli/progress.h"

enum {
    AFTERMATH_NS = 20000000
};

/* A driver that polls runs slower on a slower chip, by 270 to 190 at most. So screens can be
 * compared only if the typical one has stood for a third of the run. */
static bool ends_steady(const lcdemu_session *typical, lcdemu_ending ending)
{
    uint64_t start_ns = typical->board->boot_delay_ns;
    return ending == LCDEMU_ENDED_HALTED || ending == LCDEMU_ENDED_SETTLED ||
           typical->screen_since_ns <= start_ns ||
           (typical->screen_since_ns - start_ns) / 2 * 3 <= typical->now_ns - start_ns;
}

/* Once a corner shows the typical screen and its traffic is over, the rest of the wait is idle. */
static bool has_caught_up(const lcdemu_session *session, const lcdemu_session *typical)
{
    return session->now_ns >= typical->last_write_ns + AFTERMATH_NS &&
           session->now_ns >= session->last_write_ns + AFTERMATH_NS &&
           lcdemu_screen_equal(&session->screen, &typical->screen);
}

static bool check_typical(lcdemu_project *project, lcdemu_check *check, lcdemu_session *session,
                          lcdemu_ending *ending, lcdemu_error *error)
{
    lcdemu_module *module = lcdemu_check_make_module(check, 0);
    bool checked = lcdemu_project_start(project, session, module, NULL, stderr, error);
    if (checked) {
        *ending = lcdemu_project_play(project, session);
        check->ignores_screens = !ends_steady(session, *ending);
        checked = *ending != LCDEMU_ENDED_CRASHED
                      ? lcdemu_check_judge(check, 0, module, error)
                      : lcdemu_tell_crash(&project->board, &session->status, error);
    }
    lcdemu_session_end(session);
    lcdemu_module_free(module);
    return checked;
}

static bool check_corner(const lcdemu_project *project, lcdemu_check *check, size_t corner,
                         const lcdemu_session *typical, lcdemu_error *error)
{
    lcdemu_module *module = lcdemu_check_make_module(check, corner);
    lcdemu_session session;
    bool checked = lcdemu_project_start(project, &session, module, NULL, NULL, error);
    lcdemu_ending ending = LCDEMU_NOT_ENDED;
    while (checked && ending == LCDEMU_NOT_ENDED && !has_caught_up(&session, typical)) {
        ending = lcdemu_session_step(&session);
    }
    if (ending == LCDEMU_ENDED_CRASHED) {
        lcdemu_tell_crash(&project->board, &session.status, error);
        checked = lcdemu_fail(error, "%s\nThat was at this corner: %s", error->message,
                              lcdemu_corner_name(&check->corners.at[corner]).text);
    }
    checked = checked && lcdemu_check_judge(check, corner, module, error);
    lcdemu_session_end(&session);
    lcdemu_module_free(module);
    return checked;
}

static bool check_others(const lcdemu_project *project, lcdemu_check *check,
                         const lcdemu_session *typical, lcdemu_error *error)
{
    lcdemu_progress progress = lcdemu_progress_start(project->call);
    bool checked = true;
    for (size_t corner = 1; checked && corner < check->corners.count; corner++) {
        lcdemu_progress_update(&progress, (double)corner / (double)check->corners.count,
                               corner * typical->now_ns);
        checked = check_corner(project, check, corner, typical, error);
    }
    lcdemu_progress_end(&progress);
    return checked;
}

lcdemu_exit lcdemu_check_firmware(lcdemu_project *project)
{
    lcdemu_error error;
    lcdemu_check *check = lcdemu_project_fit_first(project, &error)
                              ? lcdemu_check_new(project->call, &project->plan.setup, &error)
                              : NULL;
    lcdemu_session typical;
    lcdemu_ending ending = LCDEMU_NOT_ENDED;
    lcdemu_exit status = LCDEMU_EXIT_FINE;
    if (check != NULL && check_typical(project, check, &typical, &ending, &error) &&
        check_others(project, check, &typical, &error)) {
        if (check->ignores_screens) {
            lcdemu_remark(&project->remarks, "the screen was still changing at the end, so the "
                                             "corners are judged by their findings alone");
        }
        status = lcdemu_check_report(check, lcdemu_project_conclude(project, &typical, ending));
    } else {
        status = lcdemu_call_refuse(project->call, &error);
    }
    lcdemu_check_free(check);
    return status;
}
