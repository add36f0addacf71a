#include "frontends/cli/run.h"

#include "core/profile/error.h"
#include "frontends/cli/run_files.h"
#include "frontends/cli/screen_history.h"
#include "frontends/cli/screen_output.h"
#include "frontends/cli/transfer_log.h"
#include "frontends/report/findings_text.h"
#include "frontends/report/spool.h"
#include "frontends/report/terminal_screen.h"

#include <stdlib.h>

enum {
    LOG_LIST,
    SCREENS_LIST,
    LIST_COUNT
};

struct lcdemu_run {
    const lcdemu_call *call;
    lcdemu_module *module;
    bool follows_steps;
    bool spoilt;
    size_t remarks_told;
    lcdemu_run_files files;
    lcdemu_transfer_log log;
    lcdemu_screen_history history;
    lcdemu_json_list lists[LIST_COUNT];
};

static bool open_list(lcdemu_json_list *list, const char *key, bool wanted, lcdemu_error *error)
{
    *list = (lcdemu_json_list){.key = key, .spool = wanted ? lcdemu_spool_open(error) : NULL};
    return !wanted || list->spool != NULL;
}

static bool start(lcdemu_run *run, lcdemu_error *error)
{
    const lcdemu_call *call = run->call;
    if (call->log) {
        lcdemu_transfer_log_start(&run->log, run->module, call->out,
                                  call->json ? &run->lists[LOG_LIST] : NULL);
    }
    if (call->screens) {
        lcdemu_screen_history_start(&run->history, call, run->module,
                                    call->json ? &run->lists[SCREENS_LIST] : NULL);
    }
    return open_list(&run->lists[LOG_LIST], "log", call->json && call->log, error) &&
           open_list(&run->lists[SCREENS_LIST], "screens", call->json && call->screens, error) &&
           lcdemu_run_files_open(&run->files, call, run->module, error);
}

lcdemu_run *lcdemu_run_open(const lcdemu_call *call, const lcdemu_plan *plan, lcdemu_error *error)
{
    lcdemu_call_remark_plan(call, plan);
    lcdemu_run *run = calloc(1, sizeof *run);
    if (run != NULL) {
        run->call = call;
        run->module = lcdemu_module_make(&plan->setup);
        run->remarks_told = plan->remark_count;
        run->follows_steps = lcdemu_call_follows_steps(call);
    }
    if (run == NULL || run->module == NULL) {
        lcdemu_fail(error, "out of memory");
    } else if (start(run, error)) {
        return run;
    }
    lcdemu_run_close(run);
    return NULL;
}

void lcdemu_run_close(lcdemu_run *run)
{
    if (run == NULL) {
        return;
    }
    lcdemu_run_files_discard(&run->files);
    for (size_t i = 0; i < LIST_COUNT; i++) {
        if (run->lists[i].spool != NULL) {
            fclose(run->lists[i].spool);
        }
    }
    lcdemu_module_free(run->module);
    free(run);
}

lcdemu_module *lcdemu_run_module(const lcdemu_run *run)
{
    return run->module;
}

/* ---- Steps ---- */

static void before_step(lcdemu_run *run, uint64_t time_ns)
{
    if (run->call->screens) {
        lcdemu_screen_history_advance(&run->history, time_ns);
    }
    lcdemu_run_files_advance(&run->files, time_ns);
}

static void after_step(lcdemu_run *run)
{
    if (run->call->screens) {
        lcdemu_screen_history_record(&run->history);
    }
    lcdemu_run_files_record(&run->files);
}

void lcdemu_run_feed(lcdemu_run *run, const lcdemu_sample *samples, size_t count)
{
    if (!run->follows_steps) {
        lcdemu_module_feed(run->module, samples, count);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        before_step(run, samples[i].time_ns);
        lcdemu_module_feed(run->module, &samples[i], 1);
        after_step(run);
    }
}

lcdemu_pins lcdemu_run_read_pins(lcdemu_run *run, uint64_t time_ns, lcdemu_pins pins)
{
    before_step(run, time_ns);
    lcdemu_pins levels = lcdemu_module_read_pins(run->module, time_ns, pins);
    after_step(run);
    return levels;
}

void lcdemu_run_advance(lcdemu_run *run, uint64_t time_ns)
{
    before_step(run, time_ns);
    lcdemu_module_advance(run->module, time_ns);
}

/* ---- The result ---- */

void lcdemu_run_spoil(lcdemu_run *run)
{
    run->spoilt = true;
}

static bool has_failing_finding(const lcdemu_run *run)
{
    lcdemu_finding findings[LCDEMU_FINDING_COUNT];
    size_t count = lcdemu_module_findings(run->module, findings);
    bool fails = false;
    for (size_t i = 0; i < count; i++) {
        fails |= lcdemu_call_fails_on(run->call, &findings[i]);
    }
    return fails;
}

static cJSON *json_of(const lcdemu_run *run, const lcdemu_plan *plan,
                      const lcdemu_expectation *expectation, bool passed)
{
    const lcdemu_setup *setup = lcdemu_module_setup(run->module);
    lcdemu_screen screen;
    lcdemu_module_screen(run->module, &screen);
    cJSON *result = lcdemu_json_result(plan, setup->profile.name, &screen);
    if (lcdemu_module_meant_screen(run->module, &screen)) {
        lcdemu_json_add_rows(result, "meant_rows", &screen);
    }
    if (expectation->differs) {
        lcdemu_json_add_rows(result, "expected_rows", &expectation->expected);
    }
    cJSON *array = cJSON_AddArrayToObject(result, "findings");
    lcdemu_finding findings[LCDEMU_FINDING_COUNT];
    size_t count = lcdemu_module_findings(run->module, findings);
    for (size_t i = 0; i < count; i++) {
        lcdemu_json_append_finding(array, setup, &findings[i]);
    }
    cJSON_AddBoolToObject(result, "passed", passed);
    return result;
}

static void print_last_screen(lcdemu_run *run)
{
    if (run->call->screens) {
        lcdemu_screen_history_end(&run->history);
    } else if (!run->call->json) {
        lcdemu_screen screen;
        lcdemu_module_screen(run->module, &screen);
        lcdemu_print_screen(run->call, run->module, &screen);
    }
}

lcdemu_exit lcdemu_run_report(lcdemu_run *run, const lcdemu_plan *plan)
{
    const lcdemu_call *call = run->call;
    lcdemu_transfer_log_end(&run->log);
    for (size_t i = run->remarks_told; i < plan->remark_count; i++) {
        lcdemu_call_remark(call, plan->remarks[i]);
    }
    lcdemu_error error;
    lcdemu_expectation expectation;
    if (!lcdemu_expectation_judge(&expectation, call, run->module, &error)) {
        return lcdemu_call_refuse(call, &error);
    }
    bool passed = !run->spoilt && !expectation.differs && !has_failing_finding(run);
    print_last_screen(run);
    if (call->json && !lcdemu_json_print(call->out, json_of(run, plan, &expectation, passed),
                                         run->lists, LIST_COUNT, &error)) {
        return lcdemu_call_refuse(call, &error);
    }
    fflush(call->out);
    lcdemu_expectation_show(&expectation, call, &lcdemu_module_setup(run->module)->profile.font);
    lcdemu_findings_write(stderr, run->module, lcdemu_terminal_has_colour(stderr));
    if (!lcdemu_run_files_commit(&run->files)) {
        return LCDEMU_EXIT_UNUSABLE;
    }
    return passed ? LCDEMU_EXIT_FINE : LCDEMU_EXIT_FAULT;
}
