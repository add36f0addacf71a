/* From the SED1520s' RAM to the panel's dots. */
#include "core/module/state.h"

/* More than a frame at the nominal 2 kHz. */
#define CLOCK_GAP_NS 20000000U

uint64_t lcdemu_sed1520_clock_stops_ns(const lcdemu_module *module)
{
    return module->clock_wired_ns == LCDEMU_NEVER ? LCDEMU_NEVER
                                                  : module->clock_edge_ns + CLOCK_GAP_NS;
}

static unsigned segment_of(const lcdemu_span *span, unsigned x)
{
    unsigned offset = x - span->column;
    return span->mirrored ? span->length - 1U - offset : offset;
}

/* The master's clock and FR run both chips. */
static bool is_scanning(const lcdemu_module *module, const lcdemu_sed1520 *chip)
{
    const lcdemu_sed1520 *master = &module->sed1520[module->setup.profile.master].chip;
    return module->now_ns < lcdemu_sed1520_clock_stops_ns(module) &&
           !lcdemu_sed1520_power_save(master) && !lcdemu_sed1520_power_save(chip);
}

static lcdemu_dot dot_of(const lcdemu_module *module, const lcdemu_span *span, unsigned start_line,
                         unsigned x, unsigned y)
{
    const lcdemu_sed1520 *chip = &module->sed1520[span->chip].chip;
    unsigned duty = lcdemu_sed1520_duty(chip);
    lcdemu_drive drive = y < duty ? LCDEMU_DRIVE_OFF : LCDEMU_DRIVE_UNSCANNED;
    if (!is_scanning(module, chip)) {
        drive = LCDEMU_DRIVE_NONE;
    } else if (lcdemu_sed1520_dot_from(chip, start_line, segment_of(span, x), y)) {
        drive = chip->static_drive ? LCDEMU_DRIVE_STATIC : LCDEMU_DRIVE_ON;
    }
    return (lcdemu_dot){(uint8_t)drive, (uint8_t)duty};
}

lcdemu_dot lcdemu_sed1520_panel_dot(const lcdemu_module *module, unsigned x, unsigned y)
{
    const lcdemu_span *span = lcdemu_span_at(&module->setup.profile, x, y);
    return dot_of(module, span, module->sed1520[span->chip].chip.start_line, x, y);
}

void lcdemu_sed1520_panel_dots(const lcdemu_module *module, lcdemu_dots *dots)
{
    for (unsigned x = 0; x < dots->width; x++) {
        const lcdemu_span *span = lcdemu_span_at(&module->setup.profile, x, 0);
        unsigned line =
            lcdemu_sed1520_shown_line(&module->sed1520[span->chip].chip, module->now_ns);
        for (unsigned y = 0; y < dots->height; y++) {
            dots->dots[y * dots->width + x] = dot_of(module, span, line, x, y);
        }
    }
}

lcdemu_source lcdemu_sed1520_panel_source(const lcdemu_module *module, unsigned column,
                                          unsigned row)
{
    const lcdemu_span *span = lcdemu_span_at(&module->setup.profile, column, row);
    const lcdemu_sed1520_socket *socket = &module->sed1520[span->chip];
    unsigned segment = segment_of(span, column);
    unsigned line = (socket->chip.start_line + row) % SED1520_LINES;
    unsigned page = line / SED1520_PAGE_LINES;
    return (lcdemu_source){.chip = span->chip,
                           .address = (uint8_t)lcdemu_sed1520_segment(&socket->chip, segment),
                           .page = (uint8_t)page,
                           .bit = (uint8_t)(line % SED1520_PAGE_LINES),
                           .value = socket->chip.ram[page][segment],
                           .written_ns = lcdemu_stamp_time(socket->written[page][segment])};
}

/* Only a reset loses a write here, so there is no other screen that was meant. */
void lcdemu_sed1520_panel_screen(const lcdemu_module *module, bool meant, lcdemu_screen *screen)
{
    (void)meant;
    bool powered = lcdemu_module_powered(module);
    for (unsigned y = 0; y < screen->rows; y++) {
        for (unsigned x = 0; x < screen->columns; x++) {
            lcdemu_drive drive = (lcdemu_drive)lcdemu_sed1520_panel_dot(module, x, y).drive;
            lcdemu_screen_dot dot = drive >= LCDEMU_DRIVE_ON ? LCDEMU_SCREEN_ON : LCDEMU_SCREEN_OFF;
            if (module->mid_stream && (drive == LCDEMU_DRIVE_OFF || drive == LCDEMU_DRIVE_ON) &&
                lcdemu_sed1520_panel_source(module, x, y).written_ns == LCDEMU_NEVER) {
                dot = LCDEMU_SCREEN_UNKNOWN;
            }
            screen->dots[y * screen->columns + x] = (uint8_t)(powered ? dot : LCDEMU_SCREEN_OFF);
        }
    }
}
