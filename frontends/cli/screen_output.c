#include "frontends/cli/screen_output.h"

#include "core/profile/error.h"
#include "frontends/report/screen_file.h"
#include "frontends/report/terminal_screen.h"

#include <sys/ioctl.h>
#include <unistd.h>

void lcdemu_print_screen(const lcdemu_call *call, const lcdemu_module *module,
                         const lcdemu_screen *screen)
{
    if (!isatty(fileno(call->out))) {
        lcdemu_screen_write(call->out, screen);
        return;
    }
    struct winsize window = {0};
    ioctl(fileno(call->out), TIOCGWINSZ, &window);
    const lcdemu_optics *optics = &lcdemu_module_setup(module)->profile.optics;
    bool lit = call->picture.backlight == LCDEMU_BACKLIGHT_WIRED
                   ? lcdemu_module_backlight(module)
                   : call->picture.backlight == LCDEMU_BACKLIGHT_FORCED_ON;
    lcdemu_terminal_style style = {.colour = lcdemu_terminal_has_colour(call->out),
                                   .negative = optics->negative,
                                   .unlit = optics->has_backlight && !lit,
                                   .columns = window.ws_col};
    lcdemu_screen_write_framed(call->out, screen, &style);
}

bool lcdemu_expectation_judge(lcdemu_expectation *expectation, const lcdemu_call *call,
                              const lcdemu_module *module, lcdemu_error *error)
{
    expectation->differs = false;
    if (call->expect == NULL) {
        return true;
    }
    lcdemu_module_screen(module, &expectation->actual);
    if ((lcdemu_file_kind_of(call->expect) == LCDEMU_FILE_PBM &&
         !lcdemu_screen_of_dots(&expectation->actual, module, error)) ||
        !lcdemu_screen_load(&expectation->expected, &expectation->actual, call->expect, error)) {
        return false;
    }
    expectation->differs = !lcdemu_screen_matches(&expectation->actual, &expectation->expected,
                                                  &lcdemu_module_setup(module)->profile.font);
    return true;
}

void lcdemu_expectation_show(const lcdemu_expectation *expectation, const lcdemu_call *call,
                             const lcdemu_font *font)
{
    if (expectation->differs) {
        lcdemu_error heading;
        lcdemu_fail(&heading, "the screen differs from %s", call->expect);
        lcdemu_call_remark(call, heading.message);
        lcdemu_screen_write_difference(stderr, &expectation->actual, &expectation->expected, font);
    }
}
