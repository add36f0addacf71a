/* Tells an endless loop from a patient driver, and ends it. */
#include "frontends/double/failure.h"

#include "core/chips/pcf8574.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    POLLING_SHARE = 100,     /* of the call limit */
    POLLING_NS = 2000000000, /* longer than a driver's own time-out is likely to be */
    LOOKS_AT_POLLING = 64    /* in its share of calls */
};

void lcdemu_set_call_limit(lcdemu_double *lcd, uint64_t calls)
{
    lcd->settings.call_limit = calls;
    lcd->run.watchdog = (lcdemu_watchdog){.limit_from = lcd->run.calls};
    lcd->run.quick_until = 0;
}

void lcdemu_on_endless_loop(lcdemu_double *lcd, lcdemu_loop_handler *handler, void *context)
{
    lcd->settings.loop_handler = handler;
    lcd->settings.loop_context = context;
}

static void end_loop(lcdemu_double *lcd, bool skip_other_corners)
{
    lcdemu_failure_add_findings(lcd);
    lcdemu_set_call_limit(lcd, lcd->settings.call_limit);
    lcdemu_record_end(lcd, NULL);
    lcdemu_corner_leave(lcd, "endless loop", lcdemu_failure(lcd), skip_other_corners);
    if (lcd->settings.loop_handler != NULL) {
        lcd->settings.loop_handler(lcdemu_failure(lcd), lcd->settings.loop_context);
    }
    fprintf(stderr, "lcdemu: %s", lcdemu_failure(lcd));
    exit(EXIT_FAILURE);
}

static const char *cause_of_refusal(const lcdemu_double *lcd)
{
    if (lcd->run.i2c_refused) {
        return "The test has called lcdemu_i2c_refuse, and the driver never gives up.";
    }
    if (lcdemu_pcf8574_can_have(lcd->run.watchdog.address)) {
        return "The backpack has another address: i2c_address in the options, or else the first "
               "that was written to.";
    }
    return "Nothing acknowledges. An address has 7 bits: 0x27, not 0x4E.";
}

static const char *likely_cause(const lcdemu_double *lcd)
{
    const lcdemu_gpio *gpio = &lcd->run.gpio;
    if (!lcdemu_module_powered(lcd->module)) {
        return "The module has no power.";
    }
    if (lcd->run.watchdog.refused) {
        return cause_of_refusal(lcd);
    }
    if ((gpio->driven & (LCDEMU_RW | LCDEMU_SCL)) == 0) {
        return "R/W is not driven, so the module never answers, and open data pins read high.";
    }
    if ((gpio->outputs & LCDEMU_DB7) != 0) {
        return "DB7 is an output, so the driver may be reading its own level.";
    }
    return "A status read needs RS low and R/W high, is sampled during the strobe, and in 4-bit "
           "mode takes two strobes.";
}

static void end_polling(lcdemu_double *lcd)
{
    const lcdemu_watchdog *watchdog = &lcd->run.watchdog;
    char deed[32] = "polled";
    if (watchdog->refused) {
        snprintf(deed, sizeof deed, "tried I2C address 0x%02X", watchdog->address);
    }
    lcdemu_failure_say(lcd, "endless loop: the driver has %s for %s and written nothing\n  %s",
                       deed, lcdemu_duration(lcd->run.now_ns - watchdog->progress_ns).text,
                       likely_cause(lcd));
    end_loop(lcd, false);
}

void lcdemu_watchdog_look(lcdemu_double *lcd)
{
    lcdemu_double_run *run = &lcd->run;
    lcdemu_watchdog *watchdog = &run->watchdog;
    const uint64_t limit = lcd->settings.call_limit;
    if (limit == 0) {
        watchdog->next_look = UINT64_MAX;
        return;
    }
    if (run->calls - watchdog->limit_from > limit) {
        lcdemu_failure_say(lcd,
                           "endless loop: the driver has made more than %" PRIu64 " calls\n"
                           "  If it is meant to, raise the limit with lcdemu_set_call_limit.",
                           limit);
        end_loop(lcd, true); /* to wait for as long at each corner would be a hang of its own */
    }
    const uint64_t revision = lcdemu_module_revision(lcd->module);
    const bool only_polled = watchdog->polled && revision == watchdog->revision;
    /* The count starts a look late, to leave out a long wait that came before the polling. */
    if (!only_polled || !watchdog->only_polled) {
        watchdog->progress_calls = run->calls;
        watchdog->progress_ns = run->now_ns;
    } else if (run->calls - watchdog->progress_calls >= limit / POLLING_SHARE &&
               run->now_ns - watchdog->progress_ns >= POLLING_NS) {
        end_polling(lcd);
    }
    /* A low limit must not bring the looks so close that one turn of a loop spans two. */
    const uint64_t shortest_gap = 1000;
    watchdog->next_look = run->calls + shortest_gap + limit / POLLING_SHARE / LOOKS_AT_POLLING;
    watchdog->revision = revision;
    watchdog->only_polled = only_polled;
    watchdog->polled = false;
}

void lcdemu_watchdog_look_at_clock(lcdemu_double *lcd)
{
    lcdemu_watchdog *watchdog = &lcd->run.watchdog;
    const uint64_t limit = lcd->settings.call_limit;
    watchdog->times_asked = watchdog->asked_ns == lcd->run.now_ns ? watchdog->times_asked + 1 : 0;
    watchdog->asked_ns = lcd->run.now_ns;
    if (limit != 0 && watchdog->times_asked > limit / POLLING_SHARE) {
        lcdemu_failure_say(lcd, "endless loop: the driver waits for a clock that stands still\n"
                                "  lcdemu_elapsed_ns takes no time. Use lcdemu_read_timer_ns.");
        end_loop(lcd, false);
    }
}
