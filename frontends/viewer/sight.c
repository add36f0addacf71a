#include "frontends/viewer/sight.h"

const lcdemu_finding *lcdemu_findings_with_id(const lcdemu_findings *findings, lcdemu_finding_id id)
{
    for (size_t i = 0; i < findings->count; i++) {
        if (findings->at[i].id == id) {
            return &findings->at[i];
        }
    }
    return NULL;
}

static void explain(lcdemu_sight *sight, const lcdemu_finding *finding)
{
    sight->finding = finding;
    sight->finding_ns = finding != NULL ? finding->time_ns : 0;
}

/* Notes that judge the final state come and go while a driver is at work, so a new finding takes
 * the place of the one that is being read only if it is as grave. */
static bool follow_findings(lcdemu_sight *sight, const lcdemu_module *module)
{
    lcdemu_findings now;
    now.count = lcdemu_module_findings(module, now.at);
    bool changed = now.count != sight->findings.count;
    const lcdemu_finding *chosen =
        sight->finding != NULL ? lcdemu_findings_with_id(&now, sight->finding->id) : NULL;
    for (size_t i = 0; i < now.count; i++) {
        const lcdemu_finding *finding = &now.at[i];
        const lcdemu_finding *known = lcdemu_findings_with_id(&sight->findings, finding->id);
        changed |= known == NULL || known->count != finding->count;
        if (chosen == NULL || (known == NULL && finding->severity >= chosen->severity)) {
            chosen = finding;
        }
    }
    sight->findings = now;
    explain(sight, chosen != NULL ? &sight->findings.at[chosen - now.at] : NULL);
    return changed;
}

bool lcdemu_sight_follow(lcdemu_sight *sight, const lcdemu_history *history)
{
    const lcdemu_waveform *waveform = &history->waveform;
    uint64_t before_ns = sight->time_ns;
    sight->waveform = waveform;
    sight->entries = &history->entries;
    /* The clock stands at the latest change, so that an idle window has nothing to draw. */
    sight->time_ns =
        lcdemu_waveform_at(waveform, lcdemu_waveform_count(waveform) - 1)->pins.time_ns;
    return follow_findings(sight, history->module) || sight->time_ns != before_ns;
}

void lcdemu_sight_turn_finding(lcdemu_sight *sight, int64_t direction)
{
    if (sight->finding != NULL) {
        int64_t count = (int64_t)sight->findings.count;
        int64_t index = (sight->finding - sight->findings.at + direction + count) % count;
        explain(sight, &sight->findings.at[index]);
    }
}

lcdemu_words lcdemu_sight_moment(const lcdemu_sight *sight, uint64_t time_ns)
{
    int64_t origin_ns = lcdemu_module_setup(sight->module)->evidence.origin_ns;
    return lcdemu_moment((int64_t)(time_ns + (uint64_t)origin_ns));
}

const lcdemu_profile *lcdemu_sight_profile(const lcdemu_sight *sight)
{
    return &lcdemu_module_setup(sight->module)->profile;
}

static bool uses_80_family_bus(const lcdemu_sight *sight)
{
    lcdemu_sample pins = lcdemu_module_probe(sight->module);
    return lcdemu_is_graphic(lcdemu_sight_profile(sight)) &&
           (pins.driven & ~pins.levels & LCDEMU_RES) != 0;
}

const char *lcdemu_pin_label(const lcdemu_sight *sight, lcdemu_pins pin)
{
    static const char *const labels[] = {"DB0", "DB1", "DB2", "DB3", "DB4", "DB5",
                                         "DB6", "DB7", "RS",  "R/W", "E",   "E2",
                                         "CS1", "CS2", "RES", "CL",  "SCL", "SDA"};
    const lcdemu_profile *profile = lcdemu_sight_profile(sight);
    bool two_enables = profile->chip_count > 1 && !profile->chip_selects;
    bool bus_80 = uses_80_family_bus(sight);
    const struct {
        bool holds;
        lcdemu_pins pin;
        const char *label;
    } exceptions[] = {{lcdemu_is_graphic(profile), LCDEMU_A0, "A0"},
                      {bus_80, LCDEMU_WR, "/WR"},
                      {bus_80, LCDEMU_RD, two_enables ? "/RD1" : "/RD"},
                      {bus_80, LCDEMU_E2, "/RD2"},
                      {two_enables, LCDEMU_E1, "E1"}};
    for (size_t i = 0; i < sizeof exceptions / sizeof *exceptions; i++) {
        if (exceptions[i].holds && exceptions[i].pin == pin) {
            return exceptions[i].label;
        }
    }
    for (size_t bit = 0; bit < sizeof labels / sizeof *labels; bit++) {
        if (pin == 1U << bit) {
            return labels[bit];
        }
    }
    return pin == LCDEMU_DB4_7 ? "DB7-4" : "DB7-0";
}

uint64_t lcdemu_next_change_ns(const lcdemu_module *module)
{
    uint64_t event_ns = lcdemu_module_next_event_ns(module);
    uint64_t dots_ns = lcdemu_module_next_dot_change_ns(module);
    return event_ns < dots_ns ? event_ns : dots_ns;
}
