/* Runs a test's body at every corner. */
#include "frontends/double/corner_report.h"
#include "frontends/double/failure.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

/* It hangs on the double, which frees it if a framework jumps out of a body. */
typedef struct lcdemu_corner_run {
    lcdemu_setup home;
    lcdemu_double_settings settings;
    lcdemu_outcomes outcomes;
    lcdemu_words name;
    lcdemu_screen first_screen;
    bool stop;
    jmp_buf escape;
} corner_run;

void lcdemu_corner_run_free(corner_run *run)
{
    if (run == NULL) {
        return;
    }
    for (size_t i = 0; i < run->outcomes.count; i++) {
        free(run->outcomes.each[i].details);
    }
    free(run->outcomes.each);
    free(run);
}

static lcdemu_corner hold_the_rest(lcdemu_corner corner, unsigned vary, const lcdemu_setup *home)
{
    return (lcdemu_corner){
        .controller = (vary & LCDEMU_VARY_CHIP) != 0 ? corner.controller : home->profile.controller,
        .vdd_mv = (vary & LCDEMU_VARY_SUPPLY) != 0 ? corner.vdd_mv : home->profile.vdd_mv,
        .fosc_hz = (vary & LCDEMU_VARY_OSCILLATOR) != 0 ? corner.fosc_hz : home->profile.fosc_hz,
        .start = (vary & LCDEMU_VARY_START) != 0 ? corner.start : home->start,
    };
}

static void add_if_new(lcdemu_outcomes *outcomes, lcdemu_corner corner)
{
    for (size_t i = 0; i < outcomes->count; i++) {
        const lcdemu_corner *known = &outcomes->each[i].corner;
        if (known->controller == corner.controller && known->vdd_mv == corner.vdd_mv &&
            known->fosc_hz == corner.fosc_hz && known->start == corner.start) {
            return;
        }
    }
    outcomes->each[outcomes->count++].corner = corner;
}

static corner_run *plan_run(const lcdemu_double *lcd, unsigned vary)
{
    const lcdemu_setup *home = lcdemu_module_setup(lcd->module);
    lcdemu_corner corner;
    size_t count = 1; /* there is always the typical one */
    while (lcdemu_corner_at(home, count, &corner)) {
        count++;
    }
    corner_run *run = calloc(1, sizeof *run);
    if (run == NULL || (run->outcomes.each = calloc(count, sizeof(lcdemu_outcome))) == NULL) {
        free(run);
        return NULL;
    }
    run->home = *home;
    run->settings = lcd->settings;
    for (size_t i = 0; i < count && lcdemu_corner_at(home, i, &corner); i++) {
        add_if_new(&run->outcomes, hold_the_rest(corner, vary, home));
    }
    return run;
}

/* An error finding is likelier to be the root than the assertion that it made fail. */
static void note_failure(lcdemu_double *lcd, const char *cause, const char *details)
{
    lcdemu_outcomes *outcomes = &lcd->corners->outcomes;
    lcdemu_outcome *outcome = &outcomes->each[outcomes->run];
    const char *error = lcdemu_first_offence(lcd, LCDEMU_ERROR);
    const char *warning = lcdemu_first_offence(lcd, LCDEMU_WARNING);
    if (error == NULL && warning != NULL) {
        snprintf(outcome->cause, sizeof outcome->cause, "%s, with %s", cause, warning);
    } else {
        snprintf(outcome->cause, sizeof outcome->cause, "%s", error != NULL ? error : cause);
    }
    outcome->details = strdup(details);
}

void lcdemu_corner_leave(lcdemu_double *lcd, const char *cause, const char *message, bool last)
{
    if (lcd->corners != NULL) {
        note_failure(lcd, cause, message);
        lcd->corners->stop = last;
        longjmp(lcd->corners->escape, 1);
    }
}

void lcdemu_fail_corner(lcdemu_double *lcd, const char *message, const char *file, int line)
{
    if (lcd->corners == NULL) {
        return;
    }
    const char *slash = strrchr(file, '/');
    lcdemu_words place;
    snprintf(place.text, sizeof place.text, "%.50s:%d", slash != NULL ? slash + 1 : file, line);
    size_t length = strlen(message);
    length -= length > 0 && message[length - 1] == '\n';
    lcdemu_failure_say(lcd, "%s:%d: %.*s", file, line, (int)length, message);
    lcdemu_corner_leave(lcd, place.text, lcdemu_failure(lcd), false);
}

const char *lcdemu_current_corner(const lcdemu_double *lcd)
{
    return lcd->corners != NULL ? lcd->corners->name.text : NULL;
}

bool lcdemu_corner_is_later(const lcdemu_double *lcd)
{
    return lcd->corners != NULL && lcd->corners->outcomes.run > 0;
}

/* Of a body that has returned. */
static void judge(lcdemu_double *lcd)
{
    corner_run *run = lcd->corners;
    lcdemu_screen screen;
    lcdemu_module_screen(lcdemu_double_module(lcd), &screen);
    if (!lcdemu_corner_is_later(lcd)) {
        run->first_screen = screen;
    }
    const bool first_passed = run->outcomes.each[0].cause[0] == '\0';
    if (first_passed && !lcdemu_screen_equal(&screen, &run->first_screen)) {
        lcdemu_failure_say(lcd, "the screen is unlike the first corner's");
        lcdemu_failure_add_difference(lcd, &screen, &run->first_screen);
    } else if (lcdemu_first_offence(lcd, LCDEMU_ERROR) != NULL) {
        lcdemu_failure_say(lcd, "the chip lost or misread something");
    } else {
        return;
    }
    lcdemu_failure_add_findings(lcd);
    note_failure(lcd, "another screen", lcdemu_failure(lcd));
}

static bool restart(lcdemu_double *lcd, const lcdemu_setup *setup)
{
    const bool restarted = lcdemu_double_restart(lcd, setup);
    lcd->settings = lcd->corners->settings;
    return restarted;
}

/* False if there is no memory. */
static bool run_next(lcdemu_double *lcd, lcdemu_action *body, void *context)
{
    corner_run *run = lcd->corners;
    const lcdemu_corner *corner = &run->outcomes.each[run->outcomes.run].corner;
    lcdemu_setup setup = run->home;
    lcdemu_corner_apply(corner, &setup);
    run->name = lcdemu_corner_name(corner);
    if (!restart(lcd, &setup)) {
        return false;
    }
    if (setjmp(run->escape) == 0) {
        body(lcd, context);
        judge(lcd);
    }
    run->outcomes.run++;
    return true;
}

static void write_report(FILE *stream, const void *outcomes)
{
    lcdemu_corner_report_write(stream, outcomes);
}

static bool run_all(lcdemu_double *lcd, lcdemu_action *body, void *context)
{
    const corner_run *run = lcd->corners;
    bool has_memory = true;
    bool passed = true;
    for (size_t i = 0; i < run->outcomes.count && has_memory && !run->stop; i++) {
        has_memory = run_next(lcd, body, context);
        passed = passed && run->outcomes.each[i].cause[0] == '\0';
    }
    if (!restart(lcd, &run->home) || !has_memory) {
        return lcdemu_failure_say(lcd, "out of memory");
    }
    return passed || lcdemu_failure_write(lcd, write_report, &run->outcomes);
}

bool lcdemu_check_corners(lcdemu_double *lcd, unsigned vary, lcdemu_action *body, void *context)
{
    if (lcd->corners != NULL) {
        return lcdemu_failure_say(lcd, "this double is in a run of corners already, at %s",
                                  lcdemu_current_corner(lcd));
    }
    lcd->corners = plan_run(lcd, vary);
    if (lcd->corners == NULL) {
        return lcdemu_failure_say(lcd, "out of memory");
    }
    const bool passed = run_all(lcd, body, context);
    lcdemu_corner_run_free(lcd->corners);
    lcd->corners = NULL;
    return passed;
}
