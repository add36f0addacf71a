/* Making, copying and freeing a module, and the plain questions about it. */
#include "core/module/access.h"
#include "core/profile/error.h"

#include <stdlib.h>
#include <string.h>

static void load_rom(lcdemu_module *module)
{
    const lcdemu_profile *profile = &module->setup.profile;
    if (!lcdemu_is_graphic(profile)) {
        lcdemu_font_rows_for(&profile->font, profile->controller, module->rom);
    }
}

/* A pulse of one sample tells that the analyser could have missed one as short as is legal. */
static uint64_t coarse_below_ns(const lcdemu_setup *setup)
{
    const lcdemu_evidence *evidence = &setup->evidence;
    uint32_t shortest_ns = setup->profile.timing[LCDEMU_BUS_68].write_pulse_ns;
    bool coarse = !evidence->simulated && evidence->resolution_ns > shortest_ns;
    return coarse ? evidence->resolution_ns + 1 : 0;
}

/* All but the setup is zeros. */
static void start(lcdemu_module *module)
{
    const lcdemu_setup *setup = &module->setup;
    module->panel =
        lcdemu_is_graphic(&setup->profile) ? &lcdemu_sed1520_panel : &lcdemu_hd44780_panel;
    module->mid_stream = setup->evidence.mid_stream.active;
    module->cold = setup->start == LCDEMU_START_COLD && !module->mid_stream;
    module->power_on_ns = module->cold ? setup->power_on_ns : 0;
    module->address_ns = LCDEMU_LONG_AGO;
    module->high_data_ns = LCDEMU_LONG_AGO;
    module->low_data_ns = LCDEMU_LONG_AGO;
    module->strobe_end_ns = LCDEMU_LONG_AGO;
    module->coarse_below_ns = coarse_below_ns(setup);
    for (unsigned index = 0; index < LCDEMU_MAX_CHIPS; index++) {
        lcdemu_inherit_access(module, index, false);
    }
    load_rom(module);
    lcdemu_rules_start(&module->rules);
    module->panel->start(module, true);
    lcdemu_backpack_start(module);
    lcdemu_connector_start(module);
    if (module->mid_stream) {
        lcdemu_raise(module, LCDEMU_MID_STREAM, &(lcdemu_occurrence){0});
    }
}

lcdemu_module *lcdemu_module_make(const lcdemu_setup *setup)
{
    lcdemu_module *module = calloc(1, sizeof *module);
    if (module != NULL) {
        module->setup = *setup;
        start(module);
    }
    return module;
}

lcdemu_module *lcdemu_module_new(const char *profile, const lcdemu_options *options,
                                 lcdemu_error *error)
{
    lcdemu_setup setup;
    if (!lcdemu_setup_load(&setup, profile, options, error)) {
        return NULL;
    }
    lcdemu_module *module = lcdemu_module_make(&setup);
    if (module == NULL) {
        lcdemu_fail(error, "there is no memory for module %s", profile);
    }
    return module;
}

void lcdemu_module_free(lcdemu_module *module)
{
    free(module);
}

lcdemu_module *lcdemu_module_clone(const lcdemu_module *module)
{
    lcdemu_module *clone = malloc(sizeof *clone);
    if (clone != NULL) {
        *clone = *module;
        lcdemu_module_observe(clone, NULL);
    }
    return clone;
}

void lcdemu_module_restore(lcdemu_module *module, const lcdemu_module *snapshot)
{
    lcdemu_observer observer = module->observer;
    /* The picture is another, whatever count the snapshot had come to. */
    uint64_t revision = lcdemu_later(module->revision, snapshot->revision) + 1;
    *module = *snapshot;
    module->revision = revision;
    lcdemu_module_observe(module, &observer);
}

void lcdemu_module_observe(lcdemu_module *module, const lcdemu_observer *observer)
{
    module->observer = observer != NULL ? *observer : (lcdemu_observer){0};
    lcdemu_connector_choose_way(module);
}

lcdemu_observer lcdemu_module_observer(const lcdemu_module *module)
{
    return module->observer;
}

void lcdemu_module_refit(lcdemu_module *module, const lcdemu_profile *profile)
{
    lcdemu_profile *own = &module->setup.profile;
    lcdemu_profile fitted = *profile;
    fitted.controller = own->controller;
    fitted.chip_count = own->chip_count;
    fitted.fosc_hz = own->fosc_hz;
    fitted.vdd_mv = own->vdd_mv;
    fitted.execution = own->execution;
    fitted.font = own->font;
    memcpy(fitted.timing, own->timing, sizeof fitted.timing);
    *own = fitted;
    module->revision++;
}

const lcdemu_setup *lcdemu_module_setup(const lcdemu_module *module)
{
    return &module->setup;
}

uint64_t lcdemu_module_now_ns(const lcdemu_module *module)
{
    return module->now_ns;
}

bool lcdemu_module_powered(const lcdemu_module *module)
{
    return module->powered &&
           (module->power_on_ns <= 0 || module->now_ns >= (uint64_t)module->power_on_ns);
}

uint64_t lcdemu_module_revision(const lcdemu_module *module)
{
    return module->revision;
}

bool lcdemu_module_backlight(const lcdemu_module *module)
{
    return lcdemu_module_powered(module) && module->setup.profile.optics.has_backlight &&
           (module->pins & LCDEMU_LED) != 0;
}

unsigned lcdemu_module_columns(const lcdemu_module *module)
{
    return module->setup.profile.columns;
}

unsigned lcdemu_module_rows(const lcdemu_module *module)
{
    return module->setup.profile.rows;
}

lcdemu_status lcdemu_module_status(const lcdemu_module *module, unsigned chip)
{
    bool there = module->powered && chip < module->setup.profile.chip_count;
    return there ? module->panel->status(module, chip) : (lcdemu_status){0};
}

const lcdemu_hd44780 *lcdemu_module_hd44780(const lcdemu_module *module, unsigned chip)
{
    const lcdemu_profile *profile = &module->setup.profile;
    return !lcdemu_is_graphic(profile) && chip < profile->chip_count ? &module->hd44780[chip].chip
                                                                     : NULL;
}

const lcdemu_sed1520 *lcdemu_module_sed1520(const lcdemu_module *module, unsigned chip)
{
    const lcdemu_profile *profile = &module->setup.profile;
    return lcdemu_is_graphic(profile) && chip < profile->chip_count ? &module->sed1520[chip].chip
                                                                    : NULL;
}

uint64_t lcdemu_module_written_ns(const lcdemu_module *module, unsigned chip, unsigned index)
{
    uint64_t stamp = 0;
    if (lcdemu_module_hd44780(module, chip) != NULL && index < HD44780_CELLS) {
        stamp = module->hd44780[chip].ddram_written[index];
    } else if (lcdemu_module_sed1520(module, chip) != NULL &&
               index < SED1520_PAGES * SED1520_COLUMNS) {
        stamp = module->sed1520[chip].written[index / SED1520_COLUMNS][index % SED1520_COLUMNS];
    }
    return lcdemu_stamp_time(stamp);
}
