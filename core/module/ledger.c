#include "core/module/ledger.h"

#include "core/module/state.h"
#include "core/module/wording/wording.h"

#include <string.h>

bool lcdemu_ledger_add(lcdemu_ledger *ledger, lcdemu_finding_id id,
                       const lcdemu_occurrence *occurrence)
{
    if (ledger->count[id] > 0 && ledger->last_ns[id] == occurrence->time_ns) {
        return false;
    }
    if (ledger->count[id]++ == 0 || occurrence->time_ns < ledger->first[id].time_ns) {
        ledger->first[id] = *occurrence;
    }
    ledger->last_ns[id] = occurrence->time_ns;
    return true;
}

void lcdemu_raise(lcdemu_module *module, lcdemu_finding_id id, const lcdemu_occurrence *occurrence)
{
    if (lcdemu_ledger_add(&module->ledger, id, occurrence) && module->observer.finding != NULL) {
        module->observer.finding(module->observer.context, id, occurrence->time_ns);
    }
}

/* What was written where nobody can see it. Out of step, the chip was not told what was meant. */
static void review_visibility(const lcdemu_module *module, lcdemu_ledger *ledger)
{
    for (unsigned index = 0; index < module->setup.profile.chip_count; index++) {
        if (module->shown_while_off[index] != 0 && ledger->count[LCDEMU_NIBBLE_MISMATCH] == 0) {
            uint64_t time_ns = lcdemu_stamp_time(module->shown_while_off[index]);
            lcdemu_ledger_add(ledger, LCDEMU_DISPLAY_OFF,
                              &(lcdemu_occurrence){.time_ns = time_ns, .chip = (uint8_t)index});
        }
    }
    if (module->shown_in_the_dark != 0 && module->setup.profile.optics.has_backlight) {
        lcdemu_ledger_add(
            ledger, LCDEMU_BACKLIGHT_OFF,
            &(lcdemu_occurrence){.time_ns = lcdemu_stamp_time(module->shown_in_the_dark)});
    }
}

static bool comes_before(const lcdemu_ledger *ledger, lcdemu_finding_id a, lcdemu_finding_id b)
{
    return ledger->first[a].time_ns < ledger->first[b].time_ns;
}

/* Makes the whole ledger, and lists the findings that it has in order of time. */
static size_t review(const lcdemu_module *module, lcdemu_ledger *ledger,
                     lcdemu_finding_id ids[LCDEMU_FINDING_COUNT])
{
    *ledger = module->ledger;
    module->panel->review(module, ledger);
    review_visibility(module, ledger);
    lcdemu_review_backpack(module, ledger);

    size_t count = 0;
    for (lcdemu_finding_id id = 0; (int)id < LCDEMU_FINDING_COUNT; id++) {
        if (ledger->count[id] > 0) {
            size_t place = count++;
            for (; place > 0 && comes_before(ledger, id, ids[place - 1]); place--) {
                ids[place] = ids[place - 1];
            }
            ids[place] = id;
        }
    }
    return count;
}

size_t lcdemu_module_findings(const lcdemu_module *module,
                              lcdemu_finding findings[LCDEMU_FINDING_COUNT])
{
    lcdemu_ledger ledger;
    lcdemu_finding_id ids[LCDEMU_FINDING_COUNT];
    size_t count = review(module, &ledger, ids);
    for (size_t i = 0; i < count; i++) {
        lcdemu_word_finding(module, &ledger, ids[i], &findings[i]);
    }
    return count;
}

bool lcdemu_module_finding(const lcdemu_module *module, size_t index, lcdemu_finding *finding)
{
    lcdemu_ledger ledger;
    lcdemu_finding_id ids[LCDEMU_FINDING_COUNT];
    if (index >= review(module, &ledger, ids)) {
        return false;
    }
    lcdemu_word_finding(module, &ledger, ids[index], finding);
    return true;
}

void lcdemu_module_forget_findings(lcdemu_module *module)
{
    memset(module->ledger.count, 0, sizeof module->ledger.count);
    memset(module->shown_while_off, 0, sizeof module->shown_while_off);
    module->shown_in_the_dark = 0;
    module->backpack.unanswered_count = 0;
    if (module->panel->forget != NULL) {
        module->panel->forget(module);
    }
}
