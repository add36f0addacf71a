/* Checks of the findings. */
#include "frontends/double/failure.h"

_Static_assert(LCDEMU_FINDING_COUNT <= 64, "the allowed findings are the bits of a uint64_t");

void lcdemu_allow_finding(lcdemu_double *lcd, lcdemu_finding_id id)
{
    if (lcdemu_finding_name(id) != NULL) {
        lcd->settings.allowed |= UINT64_C(1) << id;
    }
}

const char *lcdemu_first_offence(const lcdemu_double *lcd, lcdemu_severity least)
{
    lcdemu_finding findings[LCDEMU_FINDING_COUNT];
    const size_t count = lcdemu_module_findings(lcd->module, findings);
    for (size_t i = 0; i < count; i++) {
        if (findings[i].severity >= least && (lcd->settings.allowed >> findings[i].id & 1) == 0) {
            return lcdemu_finding_name(findings[i].id);
        }
    }
    return NULL;
}

bool lcdemu_check_no_findings(lcdemu_double *lcd)
{
    lcdemu_double_settle(lcd);
    const char *name = lcdemu_first_offence(lcd, LCDEMU_WARNING);
    return name == NULL || lcdemu_failure_say(lcd, "the driver broke a rule: %s", name) ||
           lcdemu_failure_add_findings(lcd);
}

bool lcdemu_check_finding(lcdemu_double *lcd, lcdemu_finding_id id)
{
    const char *name = lcdemu_finding_name(id);
    if (name == NULL) {
        return lcdemu_failure_say(lcd, "%d is not the id of a finding", (int)id);
    }
    return lcdemu_finding_count(lcd, id) > 0 ||
           lcdemu_failure_say(lcd, "the finding %s was expected, and not raised", name) ||
           lcdemu_failure_add_findings(lcd);
}
