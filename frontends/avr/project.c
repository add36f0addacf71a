#include "frontends/avr/project.h"

#include "frontends/avr/survey.h"
#include "frontends/cli/progress.h"
#include "frontends/replay/panel_size.h"

#include <stdlib.h>
#include <string.h>

static bool load_setup(lcdemu_project *project, const char *module, lcdemu_error *error)
{
    lcdemu_setup *setup = &project->plan.setup;
    bool loaded = lcdemu_setup_load(setup, module, &project->options, error);
    setup->power_on_ns = project->call->request.power_on_ns;
    return loaded;
}

static bool find_wiring(lcdemu_project *project, lcdemu_detection *detection, lcdemu_error *error)
{
    const lcdemu_replay_request *request = &project->call->request;
    const lcdemu_setup *setup = &project->plan.setup;
    if (!load_setup(project, request->module != NULL ? request->module : "16x2", error)) {
        return false;
    }
    lcdemu_givens givens = {.profile = request->module != NULL ? &setup->profile : NULL,
                            .backpack = request->options.backpack != NULL ? &setup->backpack : NULL,
                            .i2c_address = request->options.i2c_address};
    if (request->wire != NULL &&
        !lcdemu_wire_parse(&givens.wiring, request->wire, &project->board.names.info, error)) {
        return false;
    }
    bool found = lcdemu_survey_ports(detection, &project->board, &givens, error);
    if (!found && givens.i2c_address != 0) {
        /* Firmware that calls another address is wired all the same, and has a finding coming. */
        givens.i2c_address = 0;
        found = lcdemu_survey_ports(detection, &project->board, &givens, error);
        detection->remarks.count = 0;
    }
    return found;
}

static void adopt_wiring(lcdemu_project *project, const lcdemu_detection *detection)
{
    const lcdemu_wiring *wiring = &detection->wiring;
    project->wiring = *wiring;
    lcdemu_plan_list_wiring(&project->plan, &project->texts, wiring, &project->board.names.info);
    for (size_t i = 0; i < detection->remarks.count; i++) {
        lcdemu_remark(&project->remarks, "%s", detection->remarks.lines[i]);
    }
    if (wiring->interface == LCDEMU_INTERFACE_BACKPACK) {
        project->backpack = detection->backpack.map;
        project->options.backpack = project->backpack.name;
        if (project->options.i2c_address == 0) {
            project->options.i2c_address = detection->backpack.address;
        }
    }
}

static bool choose_module(lcdemu_project *project, lcdemu_error *error)
{
    const char *module = project->call->request.module;
    if (module == NULL) {
        module = lcdemu_wiring_module(&project->wiring);
        project->size_is_open = strcmp(module, "16x2") == 0;
        if (!project->size_is_open) {
            lcdemu_remark(&project->remarks, "module %s, from its wiring; -m sets another", module);
        }
    }
    return load_setup(project, project->size_is_open ? "40x2" : module, error) &&
           lcdemu_wiring_suits(&project->wiring, &project->plan.setup.profile,
                               &project->board.names.info, &project->remarks, error);
}

static bool prepare(lcdemu_project *project, lcdemu_error *error)
{
    const lcdemu_call *call = project->call;
    if (call->request.stop_ns < 0) {
        return lcdemu_fail(error, "--at cannot be negative: power comes up at time 0");
    }
    project->options = call->request.options;
    project->firmware = lcdemu_firmware_load(call->operand, error);
    lcdemu_detection detection;
    if (project->firmware == NULL ||
        !lcdemu_board_choose(&project->board, project->firmware, &call->avr, &project->remarks,
                             error) ||
        !find_wiring(project, &detection, error)) {
        return false;
    }
    adopt_wiring(project, &detection);
    return choose_module(project, error);
}

lcdemu_project *lcdemu_project_open(const lcdemu_call *call, lcdemu_error *error)
{
    lcdemu_project *project = calloc(1, sizeof *project);
    if (project == NULL) {
        lcdemu_fail(error, "out of memory");
        return NULL;
    }
    project->call = call;
    if (!prepare(project, error)) {
        lcdemu_project_close(project);
        return NULL;
    }
    return project;
}

void lcdemu_project_close(lcdemu_project *project)
{
    free(project->firmware);
    free(project);
}

bool lcdemu_project_start(const lcdemu_project *project, lcdemu_session *session,
                          lcdemu_module *module, lcdemu_run *run, FILE *serial, lcdemu_error *error)
{
    const lcdemu_replay_request *request = &project->call->request;
    if (module == NULL) {
        *session = (lcdemu_session){0};
        return lcdemu_fail(error, "out of memory");
    }
    bool started =
        lcdemu_session_start(session, &project->board, &project->wiring, module,
                             lcdemu_call_follows_steps(project->call) ? run : NULL, serial, error);
    session->stop_ns = request->has_stop ? (uint64_t)request->stop_ns : LCDEMU_NEVER;
    return started;
}

lcdemu_ending lcdemu_project_play(const lcdemu_project *project, lcdemu_session *session)
{
    lcdemu_progress progress = lcdemu_progress_start(project->call);
    lcdemu_ending ending = LCDEMU_NOT_ENDED;
    while ((ending = lcdemu_session_step(session)) == LCDEMU_NOT_ENDED) {
        /* The two would spoil each other's lines. */
        if (session->status.sent_serial) {
            progress.wanted = false;
        }
        bool known = session->stop_ns != LCDEMU_NEVER;
        lcdemu_progress_update(&progress,
                               known ? (double)session->now_ns / (double)session->stop_ns : -1,
                               session->now_ns);
    }
    lcdemu_progress_end(&progress);
    return ending;
}

bool lcdemu_project_fit(lcdemu_project *project, lcdemu_module *module, lcdemu_error *error)
{
    if (!project->size_is_open) {
        return true;
    }
    project->size_is_open = false;
    lcdemu_panel_size size = lcdemu_panel_size_of(module);
    lcdemu_remark(&project->remarks, "module %s, since %s; -m sets another", size.module,
                  size.reason);
    bool loaded = load_setup(project, size.module, error);
    if (loaded) {
        lcdemu_module_refit(module, &project->plan.setup.profile);
    }
    return loaded;
}

bool lcdemu_project_fit_first(lcdemu_project *project, lcdemu_error *error)
{
    if (!project->size_is_open) {
        return true;
    }
    lcdemu_module *module = lcdemu_module_make(&project->plan.setup);
    lcdemu_session session;
    bool fitted = lcdemu_project_start(project, &session, module, NULL, NULL, error);
    if (fitted) {
        lcdemu_project_play(project, &session);
        fitted = lcdemu_project_fit(project, module, error);
    }
    lcdemu_session_end(&session);
    lcdemu_module_free(module);
    return fitted;
}

const lcdemu_plan *lcdemu_project_plan(lcdemu_project *project)
{
    const lcdemu_remarks *remarks = &project->remarks;
    for (size_t i = 0; i < remarks->count; i++) {
        project->remark_lines[i] = remarks->lines[i];
    }
    project->plan.remarks = project->remark_lines;
    project->plan.remark_count = remarks->count;
    return &project->plan;
}

const lcdemu_plan *lcdemu_project_conclude(lcdemu_project *project, const lcdemu_session *session,
                                           lcdemu_ending ending)
{
    lcdemu_remarks *remarks = &project->remarks;
    const lcdemu_processor_status *status = &session->status;
    if (status->restarts > 0) {
        lcdemu_remark(remarks,
                      "the firmware restarted at %s (%u in all), by its watchdog, an interrupt "
                      "with no handler, or a jump to address 0",
                      lcdemu_moment((int64_t)status->first_restart_ns).text, status->restarts);
    }
    if (session->last_write_ns == 0) {
        lcdemu_remark(remarks, "the module was sent nothing in %s: check --wire, --clock and --at",
                      lcdemu_duration(session->now_ns).text);
    } else if (ending == LCDEMU_ENDED_AT_LIMIT) {
        lcdemu_remark(remarks, "stopped at the limit, after %s; --at sets another time",
                      lcdemu_duration(session->now_ns).text);
    }
    return lcdemu_project_plan(project);
}
