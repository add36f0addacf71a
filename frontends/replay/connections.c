#include "frontends/replay/connections.h"

bool lcdemu_wiring_suits(const lcdemu_wiring *wiring, const lcdemu_profile *profile,
                         const lcdemu_trace_info *info, lcdemu_remarks *remarks,
                         lcdemu_error *error)
{
    if (lcdemu_wiring_is_sed1520(wiring) != lcdemu_is_graphic(profile)) {
        return lcdemu_fail(error, "module %s has the %s, which does not go with %s", profile->name,
                           profile->controller->title, lcdemu_wire_option(wiring, 0, info).text);
    }
    bool second_enable = (wiring->wired & LCDEMU_E2) != 0;
    if (second_enable && profile->chip_count == 1) {
        lcdemu_remark(remarks, "module %s has one chip, so e2 goes nowhere; try -m %s",
                      profile->name, lcdemu_wiring_module(wiring));
    } else if (second_enable && profile->chip_selects) {
        return lcdemu_fail(error,
                           "module %s has one enable and two chip selects, but %s has two "
                           "enables; try -m %s",
                           profile->name, info->name, lcdemu_wiring_module(wiring));
    } else if (profile->chip_count > 1 && wiring->interface != LCDEMU_INTERFACE_BACKPACK &&
               (lcdemu_wiring_known(wiring) & (LCDEMU_E2 | LCDEMU_SELECT_PINS)) == 0) {
        lcdemu_remark(remarks, "no e2 was found, so the second chip gets no traffic");
    }
    return true;
}

void lcdemu_plan_list_wiring(lcdemu_plan *plan, lcdemu_wiring_texts *texts,
                             const lcdemu_wiring *wiring, const lcdemu_trace_info *info)
{
    size_t count = 0;
    for (size_t i = 0; lcdemu_wire_pin_at(i) != 0; i++) {
        lcdemu_pins pin = lcdemu_wire_pin_at(i);
        if (lcdemu_wiring_known(wiring) & pin) {
            texts->sources[count] = lcdemu_wire_source(wiring, pin, info);
            texts->connections[count] =
                (lcdemu_connection){lcdemu_wire_pin_name(wiring, pin), texts->sources[count].text};
            count++;
        }
    }
    texts->wire = lcdemu_wire_format(wiring, info);
    plan->connections = texts->connections;
    plan->connection_count = count;
    plan->wire = texts->wire.text;
}
