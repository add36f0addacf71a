/* A double's life, and the bookkeeping that opens each call. */
#include "frontends/double/state.h"

#include "core/profile/error.h"

#include <stdlib.h>

static const lcdemu_double_settings default_settings = {
    /* Two calls make the longest cycle that any corner needs: 2000 ns, of an SED1520 at 3 V. */
    .call_ns = 1000,
    .i2c_hz = 100000,
    .call_limit = 500000000,
};

lcdemu_double *lcdemu_double_new(const char *profile, const lcdemu_options *options,
                                 lcdemu_error *error)
{
    lcdemu_module *module = lcdemu_module_new(profile, options, error);
    if (module == NULL) {
        return NULL;
    }
    lcdemu_double *lcd = calloc(1, sizeof *lcd);
    if (lcd == NULL) {
        lcdemu_module_free(module);
        lcdemu_fail(error, "out of memory");
        return NULL;
    }
    lcd->module = module;
    lcd->settings = default_settings;
    return lcd;
}

void lcdemu_double_free(lcdemu_double *lcd)
{
    if (lcd == NULL) {
        return;
    }
    lcdemu_record_end(lcd, NULL);
    lcdemu_avr_disconnect(lcd);
    lcdemu_corner_run_free(lcd->corners);
    lcdemu_module_free(lcd->module);
    free(lcd->failure);
    free(lcd);
}

/* The module stays at its address, which the user may have kept. */
bool lcdemu_double_restart(lcdemu_double *lcd, const lcdemu_setup *setup)
{
    lcdemu_module *fresh = lcdemu_module_make(setup);
    if (fresh == NULL) {
        return false;
    }
    lcdemu_record_end(lcd, NULL);
    lcdemu_module_restore(lcd->module, fresh);
    lcdemu_module_free(fresh);
    lcd->run = (lcdemu_double_run){0};
    return true;
}

lcdemu_module *lcdemu_double_module(lcdemu_double *lcd)
{
    lcdemu_double_settle(lcd);
    return lcd->module;
}

const lcdemu_profile *lcdemu_double_profile(const lcdemu_double *lcd)
{
    return &lcdemu_module_setup(lcd->module)->profile;
}

void lcdemu_double_settle(lcdemu_double *lcd)
{
    lcdemu_avr_settle(lcd);
    const lcdemu_fault fault = lcd->run.fault;
    if (fault.action != NULL && fault.strobes_left == 0) {
        lcd->run.fault.action = NULL;
        fault.action(lcd, fault.context);
    }
}

void lcdemu_double_begin_call(lcdemu_double *lcd)
{
    lcdemu_double_run *run = &lcd->run;
    if (run->calls++ < run->quick_until) {
        return;
    }
    lcdemu_double_settle(lcd);
    if (run->calls >= run->watchdog.next_look) {
        lcdemu_watchdog_look(lcd);
    }
    const bool watched =
        run->recorder != NULL || run->fault.action != NULL || lcd->settings.avr_connected != 0;
    run->quick_until = watched ? 0 : run->watchdog.next_look;
}
