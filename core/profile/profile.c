#include "core/profile/profile.h"

#include "core/profile/geometry.h"
#include "core/profile/lineage.h"
#include "core/profile/spans.h"
#include "core/profile/text_file.h"
#include "core/profile/utf8.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    EXTERNAL_CLOCK_HZ = 2000,
    LOW_DUTY = 16,
    HIGH_DUTY = 32
};

static bool set_controller(lcdemu_profile *profile, const lcdemu_draft *draft, lcdemu_error *error)
{
    profile->controller = lcdemu_controller_at((size_t)draft_value(draft, KEY_CONTROLLER));
    for (size_t id = 0; id < KEY_COUNT; id++) {
        if (!lcdemu_setting_suits(&draft->settings[id], &lcdemu_keys[id], profile->controller,
                                  error)) {
            return false;
        }
    }
    profile->chip_selects = draft_value(draft, KEY_CHIP_SELECTS) != 0;
    profile->external_clock = draft_value(draft, KEY_EXTERNAL_CLOCK) != 0;
    profile->master = (uint8_t)(draft_value(draft, KEY_MASTER) - 1);
    profile->reset_page = (uint8_t)draft_value(draft, KEY_RESET_PAGE);
    profile->vdd_mv = (uint32_t)draft_value(draft, KEY_SUPPLY);
    profile->fosc_hz = (uint32_t)draft_value_or(
        draft, KEY_OSCILLATOR,
        profile->external_clock ? EXTERNAL_CLOCK_HZ : (int32_t)profile->controller->typical_hz);
    return true;
}

static bool check_master(const lcdemu_profile *profile, const lcdemu_draft *draft,
                         lcdemu_error *error)
{
    return profile->master < profile->chip_count ||
           lcdemu_node_fail(draft_node(draft, KEY_MASTER), error, "the panel has only one chip");
}

static bool set_name(lcdemu_profile *profile, const lcdemu_draft *draft, lcdemu_error *error)
{
    lcdemu_node name = draft_node(draft, KEY_NAME);
    lcdemu_file_stem(profile->name, sizeof profile->name, name.document->name);
    return name.node == NULL || lcdemu_node_copy(name, profile->name, sizeof profile->name, error);
}

/* It is only a caption, so a long one is cut and not refused. */
static void set_description(lcdemu_profile *profile, const lcdemu_draft *draft)
{
    char *description = profile->description;
    if (draft_has(draft, KEY_DESCRIPTION)) {
        lcdemu_printable(description, sizeof profile->description,
                         draft->settings[KEY_DESCRIPTION].text);
        description[strcspn(description, "\n")] = '\0';
    } else {
        snprintf(description, sizeof profile->description, "%dx%d %s, %s", profile->columns,
                 profile->rows, lcdemu_is_graphic(profile) ? "dots" : "characters",
                 profile->controller->title);
    }
}

static void set_timing(lcdemu_profile *profile, const lcdemu_draft *draft)
{
    for (size_t bus = 0; bus < LCDEMU_BUS_COUNT; bus++) {
        lcdemu_bus_timing *timing = &profile->timing[bus];
        *timing = profile->controller->timing[LCDEMU_SUPPLY_5V][bus];
        uint32_t *figures_ns[TIMING_COUNT] = {&timing->cycle_ns,        &timing->write_pulse_ns,
                                              &timing->read_pulse_ns,   &timing->address_setup_ns,
                                              &timing->address_hold_ns, &timing->data_setup_ns,
                                              &timing->data_hold_ns,    &timing->read_delay_ns};
        lcdemu_key_id key = bus == LCDEMU_BUS_68 ? KEY_TIMING : KEY_TIMING_80;
        for (size_t i = 0; i < TIMING_COUNT; i++, key++) {
            *figures_ns[i] = (uint32_t)draft_value_or(draft, key, (int32_t)*figures_ns[i]);
        }
    }
}

static bool set_execution(lcdemu_profile *profile, const lcdemu_draft *draft, lcdemu_error *error)
{
    lcdemu_execution *execution = &profile->execution;
    *execution = profile->controller->execution;
    execution->after_poll_half_cycles =
        (uint16_t)draft_value_or(draft, KEY_AFTER_POLL, execution->after_poll_half_cycles);
    uint16_t *figures[] = {&execution->clear_half_cycles, &execution->instruction_half_cycles,
                           &execution->data_half_cycles};
    for (lcdemu_key_id key = KEY_CLEAR; key <= KEY_DATA; key++) {
        const int32_t *time = draft->settings[key].value;
        if (!draft_has(draft, key)) {
            continue;
        }
        uint32_t at_hz = time[1] != 0 ? (uint32_t)time[1] : profile->controller->typical_hz;
        uint32_t half_cycles = lcdemu_half_cycles((uint32_t)time[0], at_hz);
        if (half_cycles < 2) {
            return lcdemu_node_fail(draft_node(draft, key), error,
                                    "%s microseconds is less than a cycle of the oscillator",
                                    draft->settings[key].text);
        }
        *figures[key - KEY_CLEAR] = (uint16_t)half_cycles;
    }
    return true;
}

static uint32_t colour_or(const lcdemu_draft *draft, lcdemu_key_id key, const char *fallback)
{
    int32_t rgb = 0;
    lcdemu_value_colour(fallback, &rgb, NULL);
    rgb = draft_value_or(draft, key, rgb);
    return rgb == LCDEMU_NO_COLOUR ? 0 : (uint32_t)rgb;
}

static bool set_colours(lcdemu_optics *optics, const lcdemu_draft *draft, lcdemu_error *error)
{
    for (lcdemu_key_id key = KEY_GLASS_COLOUR; key <= KEY_BEZEL_COLOUR; key++) {
        if (key != KEY_BACKLIGHT_COLOUR && draft_value(draft, key) == LCDEMU_NO_COLOUR) {
            return lcdemu_node_fail(draft_node(draft, key), error,
                                    "only the backlight can be 'none'");
        }
    }
    optics->has_backlight = draft_value(draft, KEY_BACKLIGHT_COLOUR) != LCDEMU_NO_COLOUR;
    optics->glass_rgb =
        colour_or(draft, KEY_GLASS_COLOUR, optics->negative ? "blue" : "yellow-green");
    optics->backlight_rgb =
        colour_or(draft, KEY_BACKLIGHT_COLOUR, optics->negative ? "white" : "yellow-green");
    optics->board_rgb = colour_or(draft, KEY_BOARD_COLOUR, "green");
    optics->bezel_rgb = colour_or(draft, KEY_BEZEL_COLOUR, "black");
    return true;
}

static int32_t duty_of(const lcdemu_profile *profile)
{
    if (lcdemu_is_graphic(profile)) {
        return profile->rows > LOW_DUTY ? HIGH_DUTY : LOW_DUTY;
    }
    return lcdemu_spans_have_two_lines(profile) ? LOW_DUTY : profile->cell_height;
}

static bool set_optics(lcdemu_profile *profile, const lcdemu_draft *draft, lcdemu_error *error)
{
    lcdemu_optics *optics = &profile->optics;
    int32_t duty = draft_value_or(draft, KEY_DUTY, duty_of(profile));
    optics->duty = (uint8_t)duty;
    optics->bias =
        (uint8_t)draft_value_or(draft, KEY_BIAS, 4 + (duty >= LOW_DUTY) + (duty >= HIGH_DUTY));
    optics->drive_mv = (uint32_t)draft_value_or(draft, KEY_DRIVE, duty > LOW_DUTY ? 5500 : 4500);
    optics->negative = draft_value(draft, KEY_MODE) != 0;
    optics->transmissive = draft_value_or(draft, KEY_POLARISER, optics->negative) != 0;
    optics->rise_ms = (uint32_t)draft_value(draft, KEY_RISE);
    optics->fall_ms = (uint32_t)draft_value(draft, KEY_FALL);
    optics->contrast_ratio_percent = (uint32_t)draft_value(draft, KEY_CONTRAST_RATIO);
    return set_colours(optics, draft, error);
}

static bool set_font(lcdemu_profile *profile, const lcdemu_draft *draft, lcdemu_error *error)
{
    char name[LCDEMU_PATH_SIZE] = "a00";
    if (draft_has(draft, KEY_FONT) &&
        !lcdemu_setting_resolve(&draft->settings[KEY_FONT], &lcdemu_builtin_fonts, name, error)) {
        return false;
    }
    return lcdemu_is_graphic(profile) || lcdemu_font_load(&profile->font, name, error);
}

static bool build(lcdemu_profile *profile, const char *text, const char *name, bool on_disk,
                  lcdemu_error *error)
{
    lcdemu_lineage *lineage = lcdemu_lineage_read(text, name, on_disk, error);
    if (lineage == NULL) {
        return false;
    }
    const lcdemu_draft *draft = lcdemu_lineage_draft(lineage);
    memset(profile, 0, sizeof *profile);
    bool ok = set_controller(profile, draft, error) && lcdemu_spans_build(profile, draft, error) &&
              check_master(profile, draft, error) && set_name(profile, draft, error) &&
              set_execution(profile, draft, error) && set_optics(profile, draft, error) &&
              lcdemu_geometry_build(profile, draft, error) && set_font(profile, draft, error);
    set_description(profile, draft);
    set_timing(profile, draft);
    lcdemu_lineage_free(lineage);
    return ok;
}

static bool load_yaml(void *profile, const char *text, const char *name, lcdemu_error *error)
{
    return build(profile, text, name, lcdemu_profile_source(name, NULL) == NULL, error);
}

bool lcdemu_profile_load(lcdemu_profile *profile, const char *name, lcdemu_error *error)
{
    return lcdemu_catalogue_load(&lcdemu_builtin_profiles, name, load_yaml, profile, error);
}

bool lcdemu_profile_parse(lcdemu_profile *profile, const void *bytes, size_t size, const char *name,
                          lcdemu_error *error)
{
    char *text = lcdemu_text_decode(bytes, size, name, error);
    bool ok = text != NULL && build(profile, text, name, false, error);
    free(text);
    return ok;
}

const char *lcdemu_profile_builtin(size_t index)
{
    return index < lcdemu_builtin_profiles.count ? lcdemu_builtin_profiles.entries[index].name
                                                 : NULL;
}

const char *lcdemu_profile_source(const char *name, lcdemu_error *error)
{
    const lcdemu_builtin *entry = lcdemu_catalogue_find(&lcdemu_builtin_profiles, name, error);
    return entry != NULL ? entry->text : NULL;
}
