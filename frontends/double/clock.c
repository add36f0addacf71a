/* Virtual time. */
#include "frontends/double/state.h"

/* Waits stop here, after 146 years, so that a negative delay does not turn time back. */
#define END_OF_WAITS_NS (UINT64_C(1) << 62)

static void pass_time(lcdemu_double *lcd, uint64_t count, uint64_t unit_ns)
{
    lcdemu_double_run *run = &lcd->run;
    lcdemu_double_begin_call(lcd);
    if (run->now_ns < END_OF_WAITS_NS) {
        const bool fits = count < END_OF_WAITS_NS / unit_ns;
        run->now_ns = fits ? run->now_ns + count * unit_ns : END_OF_WAITS_NS;
    }
    if (run->recorder != NULL) {
        lcdemu_vcd_writer_advance(run->recorder, run->now_ns);
    }
    lcdemu_module_advance(lcd->module, run->now_ns);
}

void lcdemu_wait_ns(lcdemu_double *lcd, uint64_t time_ns)
{
    pass_time(lcd, time_ns, 1);
}

void lcdemu_wait_us(lcdemu_double *lcd, uint64_t time_us)
{
    pass_time(lcd, time_us, 1000);
}

void lcdemu_wait_ms(lcdemu_double *lcd, uint64_t time_ms)
{
    pass_time(lcd, time_ms, 1000000);
}

uint64_t lcdemu_read_timer_ns(lcdemu_double *lcd)
{
    lcdemu_wait_ns(lcd, lcd->settings.call_ns);
    return lcd->run.now_ns;
}

uint64_t lcdemu_elapsed_ns(lcdemu_double *lcd)
{
    lcdemu_watchdog_look_at_clock(lcd);
    return lcd->run.now_ns;
}

/* At least 1 ns, so that a recording keeps the order of the calls. */
void lcdemu_set_call_time_ns(lcdemu_double *lcd, uint32_t time_ns)
{
    lcd->settings.call_ns = time_ns > 0 ? time_ns : 1;
}
