// Runs the design against every corner. One pin call is one clock cycle.
#include "Vgreeter.h"
#include <lcdemu/double.h>

#include <cstdio>

static void simulate(lcdemu_double *lcd)
{
    Vgreeter design;
    lcdemu_set_call_time_ns(lcd, 1000);
    do {
        for (int level = 0; level < 2; level++) {
            design.clk = level;
            design.eval();
        }
        lcdemu_write_pins(lcd, LCDEMU_DB0_7 | LCDEMU_RS | LCDEMU_E,
                          design.db | design.rs * LCDEMU_RS | design.e * LCDEMU_E);
    } while (!design.done);
    design.final();
}

// A failed corner is left by longjmp, so nothing here has a destructor.
static void body(lcdemu_double *lcd, void * /*context*/)
{
    simulate(lcd);
    if (!lcdemu_check_row(lcd, 0, "FPGA") || !lcdemu_check_no_findings(lcd)) {
        lcdemu_fail_corner(lcd, lcdemu_failure(lcd), __FILE__, __LINE__);
    }
}

int main()
{
    lcdemu_error error;
    lcdemu_double *lcd = lcdemu_double_new("16x2", nullptr, &error);
    if (lcd == nullptr) {
        std::puts(error.message);
        return 2;
    }
    const bool passed = lcdemu_check_corners(lcd, LCDEMU_VARY_ALL, body, nullptr);
    std::fputs(lcdemu_failure(lcd), stdout);
    lcdemu_double_free(lcd);
    return passed ? 0 : 1;
}
