#include "core/module/setup.h"

#include "core/chips/pcf8574.h"
#include "core/module/quantity.h"
#include "core/profile/error.h"
#include "core/profile/nearest.h"

#include <string.h>

enum {
    /* Well outside any datasheet, but short of a number that lacks its "k". */
    LOWEST_FOSC_HZ = 1000,
    HIGHEST_FOSC_HZ = 100000000,
    LOWEST_VDD_MV = 2400,
    HIGHEST_VDD_MV = 7000,
    LOWEST_5V_MV = 4500,
    MAX_CONTROLLERS = 16
};

void lcdemu_setup_swap_controller(lcdemu_setup *setup, const lcdemu_controller *controller)
{
    lcdemu_profile *profile = &setup->profile;
    if (controller != profile->controller) {
        profile->controller = controller;
        profile->execution = controller->execution;
        memcpy(profile->timing, controller->timing[LCDEMU_SUPPLY_5V], sizeof profile->timing);
    }
}

static bool choose_chip(lcdemu_setup *setup, const char *name, lcdemu_error *error)
{
    const lcdemu_controller *own = setup->profile.controller;
    const lcdemu_controller *controller = lcdemu_controller_named(name);
    if (controller == NULL) {
        const char *names[MAX_CONTROLLERS];
        size_t count = 0;
        for (; count < MAX_CONTROLLERS && lcdemu_controller_at(count) != NULL; count++) {
            names[count] = lcdemu_controller_at(count)->name;
        }
        return lcdemu_fail(error, "there is no chip '%s'; did you mean '%s'?", name,
                           lcdemu_nearest_word(name, names, count));
    }
    if (controller->family != own->family) {
        return lcdemu_fail(error, "module %s is made for the %s; the %s cannot take its place",
                           setup->profile.name, own->title, controller->title);
    }
    lcdemu_setup_swap_controller(setup, controller);
    return true;
}

static bool check_numbers(const lcdemu_options *options, lcdemu_error *error)
{
    if (options->fosc_hz != 0 &&
        (options->fosc_hz < LOWEST_FOSC_HZ || options->fosc_hz > HIGHEST_FOSC_HZ)) {
        return lcdemu_fail(error,
                           "an oscillator of %s is outside 1 kHz to 100 MHz; 270 kHz is usual",
                           lcdemu_frequency(options->fosc_hz).text);
    }
    if (options->vdd_mv != 0 &&
        (options->vdd_mv < LOWEST_VDD_MV || options->vdd_mv > HIGHEST_VDD_MV)) {
        return lcdemu_fail(error,
                           "a supply of %u mV is outside the 2.4 V to 7 V that the chips take",
                           (unsigned)options->vdd_mv);
    }
    if (options->i2c_address != 0 && !lcdemu_pcf8574_can_have(options->i2c_address)) {
        return lcdemu_fail(error,
                           "a PCF8574 cannot have address 0x%02X: its 7-bit address is 0x20 to "
                           "0x27, or 0x38 to 0x3F%s",
                           options->i2c_address,
                           lcdemu_pcf8574_can_have(options->i2c_address >> 1U)
                               ? ". This one has the R/W bit in it: halve it"
                               : "");
    }
    return (unsigned)options->start <= LCDEMU_START_MID_BYTE ||
           lcdemu_fail(error, "%d is not one of the values of lcdemu_start", (int)options->start);
}

static bool choose_parts(lcdemu_setup *setup, const lcdemu_options *options, lcdemu_error *error)
{
    lcdemu_profile *profile = &setup->profile;
    if (lcdemu_is_graphic(profile) && (options->rom != NULL || options->backpack != NULL)) {
        return lcdemu_fail(error, "module %s is a graphic one, which has no %s", profile->name,
                           options->rom != NULL ? "character ROM" : "backpack");
    }
    return (options->chip == NULL || choose_chip(setup, options->chip, error)) &&
           (options->rom == NULL || lcdemu_font_load(&profile->font, options->rom, error)) &&
           (options->backpack == NULL ||
            lcdemu_backpack_map_parse(&setup->backpack, options->backpack, error));
}

bool lcdemu_setup_load(lcdemu_setup *setup, const char *profile, const lcdemu_options *options,
                       lcdemu_error *error)
{
    static const lcdemu_options none = {0};
    options = options != NULL ? options : &none;
    if (profile == NULL) {
        return lcdemu_fail(error, "no module was named; \"16x2\" is the most common");
    }
    setup->backpack = *lcdemu_backpack_map_at(0);
    setup->i2c_address = options->i2c_address;
    setup->ram_fill = options->ram_fill;
    setup->ideal = options->ideal;
    setup->start = options->start;
    setup->power_on_ns = 0;
    setup->evidence = (lcdemu_evidence){0};
    if (!check_numbers(options, error) || !lcdemu_profile_load(&setup->profile, profile, error) ||
        !choose_parts(setup, options, error)) {
        return false;
    }
    setup->profile.fosc_hz = options->fosc_hz != 0 ? options->fosc_hz : setup->profile.fosc_hz;
    setup->profile.vdd_mv = options->vdd_mv != 0 ? options->vdd_mv : setup->profile.vdd_mv;
    return true;
}

lcdemu_supply lcdemu_setup_supply(const lcdemu_setup *setup)
{
    return setup->profile.vdd_mv >= LOWEST_5V_MV ? LCDEMU_SUPPLY_5V : LCDEMU_SUPPLY_3V;
}

static uint32_t longer(uint32_t a_ns, uint32_t b_ns)
{
    return a_ns > b_ns ? a_ns : b_ns;
}

lcdemu_bus_timing lcdemu_setup_timing(const lcdemu_setup *setup, lcdemu_bus bus)
{
    const lcdemu_bus_timing *own = &setup->profile.timing[bus];
    if (setup->ideal) {
        return (lcdemu_bus_timing){0};
    }
    if (lcdemu_setup_supply(setup) == LCDEMU_SUPPLY_5V) {
        return *own;
    }
    /* Module sheets give 5 V figures only, and no module gets faster at 3 V. */
    const lcdemu_bus_timing *chip = &setup->profile.controller->timing[LCDEMU_SUPPLY_3V][bus];
    return (lcdemu_bus_timing){
        .cycle_ns = longer(own->cycle_ns, chip->cycle_ns),
        .write_pulse_ns = longer(own->write_pulse_ns, chip->write_pulse_ns),
        .read_pulse_ns = longer(own->read_pulse_ns, chip->read_pulse_ns),
        .address_setup_ns = longer(own->address_setup_ns, chip->address_setup_ns),
        .address_hold_ns = longer(own->address_hold_ns, chip->address_hold_ns),
        .data_setup_ns = longer(own->data_setup_ns, chip->data_setup_ns),
        .data_hold_ns = longer(own->data_hold_ns, chip->data_hold_ns),
        .read_delay_ns = longer(own->read_delay_ns, chip->read_delay_ns),
    };
}
