/* A panel of one or two SED1520: how they start, and the table through which the module sees them.
 */
#include "core/module/access.h"

#include <string.h>

static bool clock_is_wired(const lcdemu_module *module)
{
    return module->setup.profile.external_clock && (module->driven & LCDEMU_CL) != 0 &&
           !module->setup.ideal;
}

static uint32_t clock_hz(const lcdemu_module *module)
{
    if (!module->setup.profile.external_clock) {
        return module->setup.profile.fosc_hz;
    }
    return clock_is_wired(module) ? 0 : SED1520_NOMINAL_CL_HZ;
}

static void start(lcdemu_module *module, bool at_time_0)
{
    for (unsigned index = 0; !at_time_0 && index < module->setup.profile.chip_count; index++) {
        memset(&module->sed1520[index], 0, sizeof module->sed1520[index]);
    }
    module->clock_wired_ns = LCDEMU_NEVER;
}

static bool is_mirrored(const lcdemu_profile *profile, unsigned index)
{
    bool mirrored = false;
    for (unsigned i = 0; i < profile->span_count; i++) {
        mirrored |= profile->spans[i].chip == index && profile->spans[i].mirrored;
    }
    return mirrored;
}

/* The chips take their bus from the level that RES comes up at, so this is where they start. */
static void adopt_pins(lcdemu_module *module)
{
    const lcdemu_setup *setup = &module->setup;
    lcdemu_sed1520_panel_choose_bus(module, module->pins);
    lcdemu_bus_timing timing = lcdemu_setup_timing(setup, module->bus);
    lcdemu_sed1520_config config = {
        .clock_hz = clock_hz(module),
        .own_oscillator = !setup->profile.external_clock,
        .reset_ns = setup->ideal ? 0 : setup->profile.controller->reset_ns,
        .cycle_ns = timing.cycle_ns,
        .read_delay_ns = timing.read_delay_ns,
        .reset_page = setup->profile.reset_page,
        .ram_fill = setup->ram_fill,
    };
    for (unsigned index = 0; index < setup->profile.chip_count; index++) {
        lcdemu_sed1520_socket *socket = &module->sed1520[index];
        lcdemu_sed1520_power_on(&socket->chip, &config, module->now_ns,
                                lcdemu_sed1520_panel_pins(module, index, module->pins));
        socket->select_ns = LCDEMU_LONG_AGO;
        if (module->mid_stream) {
            socket->chip.display_on = true;
            socket->chip.adc_reversed = is_mirrored(&setup->profile, index);
            socket->page_set = true;
        } else {
            /* With no edge of RES seen, nothing is known well enough to contradict a chip. */
            socket->page_placed = true;
            socket->column_placed = true;
        }
    }
}

static void rewire(lcdemu_module *module)
{
    bool wired = clock_is_wired(module);
    if (wired != (module->clock_wired_ns != LCDEMU_NEVER)) {
        module->clock_wired_ns = wired ? module->now_ns : LCDEMU_NEVER;
        module->clock_edge_ns = module->now_ns;
        module->revision++;
        for (unsigned index = 0; index < module->setup.profile.chip_count; index++) {
            lcdemu_sed1520_set_clock(&module->sed1520[index].chip, module->now_ns,
                                     clock_hz(module));
        }
    }
}

static lcdemu_answer answer(const lcdemu_module *module, unsigned index)
{
    return (lcdemu_answer){LCDEMU_DB0_7,
                           lcdemu_sed1520_answer(&module->sed1520[index].chip, module->now_ns)};
}

static lcdemu_status status(const lcdemu_module *module, unsigned index)
{
    const lcdemu_sed1520 *chip = &module->sed1520[index].chip;
    return (lcdemu_status){module->now_ns < chip->busy_until_ns, chip->column, chip->busy_until_ns};
}

static uint64_t next_status_ns(const lcdemu_module *module, unsigned index)
{
    return lcdemu_if_to_come(module, module->sed1520[index].chip.busy_until_ns);
}

static uint64_t next_dot_change_ns(const lcdemu_module *module, unsigned index)
{
    return lcdemu_earlier(
        lcdemu_sed1520_next_scroll_ns(&module->sed1520[index].chip, module->now_ns),
        lcdemu_if_to_come(module, lcdemu_sed1520_clock_stops_ns(module)));
}

const lcdemu_panel lcdemu_sed1520_panel = {
    .start = start,
    .adopt_pins = adopt_pins,
    .change = lcdemu_sed1520_panel_change,
    .rewire = rewire,
    .answer = answer,
    .hear = lcdemu_sed1520_panel_hear,
    .status = status,
    .next_status_ns = next_status_ns,
    .screen = lcdemu_sed1520_panel_screen,
    .dot = lcdemu_sed1520_panel_dot,
    .dots = lcdemu_sed1520_panel_dots,
    .next_dot_change_ns = next_dot_change_ns,
    .source = lcdemu_sed1520_panel_source,
    .review = lcdemu_sed1520_panel_review,
};
