/* Starting and ending a recording. */
#include "frontends/double/state.h"

bool lcdemu_record(lcdemu_double *lcd, const char *path, lcdemu_error *error)
{
    lcdemu_avr_settle(lcd);
    if (!lcdemu_record_end(lcd, error)) {
        return false;
    }
    lcd->run.recorder = lcdemu_vcd_writer_open(path, lcd->module, error);
    lcd->run.quick_until = 0;
    return lcd->run.recorder != NULL;
}

bool lcdemu_record_end(lcdemu_double *lcd, lcdemu_error *error)
{
    lcdemu_vcd_writer *recorder = lcd->run.recorder;
    if (recorder == NULL) {
        return true;
    }
    lcdemu_avr_settle(lcd);
    lcd->run.recorder = NULL;
    return lcdemu_vcd_writer_close(recorder, true, error);
}
