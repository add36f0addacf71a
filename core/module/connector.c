/* The one way in: from the levels on the connector to the chips' pins, and back. */
#include "core/module/access.h"

enum {
    /* A change of these needs more than the bus does. */
    SPECIAL_PINS = LCDEMU_RES | LCDEMU_VDD | LCDEMU_LED | LCDEMU_SAMPLED,
    /* An x on these is no edge: they keep their level. */
    EDGE_PINS = LCDEMU_ENABLES | LCDEMU_SELECTS | LCDEMU_CL | SPECIAL_PINS,
    BUS_PINS = LCDEMU_DB0_7 | LCDEMU_RS | LCDEMU_RW,
    NO_SUCH_PINS = LCDEMU_ALL_PINS + 1
};

static lcdemu_pins level_of(const lcdemu_module *module, const lcdemu_sample *sample,
                            lcdemu_pins pin)
{
    if ((sample->unknown & pin) != 0) {
        return module->pins & pin;
    }
    return (sample->levels | ~sample->driven) & pin;
}

/* The data pins, RS and R/W have pull-ups and E has none. On the 80-family bus a strobe that is
 * not wired can only be tied high. */
static lcdemu_pins resolve(lcdemu_module *module, const lcdemu_sample *sample)
{
    lcdemu_pins open_low = LCDEMU_ENABLES | (LCDEMU_RW & ~module->ever_driven);
    lcdemu_pins kept = EDGE_PINS;
    if (lcdemu_is_graphic(&module->setup.profile) && level_of(module, sample, LCDEMU_RES) == 0) {
        open_low = 0;
        kept |= LCDEMU_WR;
    }
    module->open_levels = LCDEMU_ALL_PINS & ~(sample->driven | open_low | LCDEMU_SAMPLED);
    module->open_levels |= module->pins & ~sample->driven & LCDEMU_SAMPLED;
    return sample->levels | module->open_levels | (module->pins & sample->unknown & kept);
}

void lcdemu_connector_choose_way(lcdemu_module *module)
{
    bool plain = module->powered && !module->edgeless && !module->backpack.attached &&
                 module->unknown == 0 && module->observer.pins == NULL;
    module->plain_driven = plain ? module->driven : NO_SUCH_PINS;
}

static bool is_being_read(const lcdemu_module *module)
{
    return module->access[0].reading || module->access[1].reading;
}

static void judge_unknown_strobe(lcdemu_module *module, const lcdemu_sample *sample)
{
    lcdemu_pins strobes =
        sample->unknown & ~module->unknown & module->strobe_pins & ~(lcdemu_pins)LCDEMU_CL;
    bool in_use = module->strobe_end_ns != LCDEMU_LONG_AGO;
    bool gap_in_recording = (sample->driven & BUS_PINS & ~sample->unknown) == 0;
    if (strobes != 0 && in_use && !gap_in_recording) {
        lcdemu_raise(module, LCDEMU_UNKNOWN_LEVEL,
                     &(lcdemu_occurrence){.time_ns = module->now_ns, .pins = strobes});
    }
}

static void take_drivers(lcdemu_module *module, lcdemu_pins driven, lcdemu_pins unknown,
                         lcdemu_pins opposing)
{
    lcdemu_pins wired = module->ever_driven | module->setup.evidence.wired;
    module->driven = driven;
    module->unknown = unknown;
    module->doubtful = unknown | (wired & ~driven);
    module->opposing = opposing;
}

/* `opposing` is how the host would show in a fight for the bus. */
static void change_panel(lcdemu_module *module, const lcdemu_sample *sample, lcdemu_pins opposing)
{
    bool was_being_read = is_being_read(module);
    module->ever_driven |= sample->driven & ~(lcdemu_pins)LCDEMU_DB0_7;
    lcdemu_pins pins = resolve(module, sample);
    lcdemu_pins changed = pins ^ module->pins;
    if ((changed & LCDEMU_LED) != 0) {
        module->revision++;
        module->shown_in_the_dark = 0;
    }
    if (!module->powered || module->edgeless) {
        module->pins = pins;
    } else {
        if ((changed & LCDEMU_SAMPLED) != 0) {
            lcdemu_judge_sampling(module);
        }
        if (opposing != module->opposing) {
            lcdemu_judge_contention(module);
        }
        judge_unknown_strobe(module, sample);
        module->panel->change(module, pins);
    }

    /* In a read it may be the chip that drives a data pin, even one that the host is not wired to.
     */
    if (!was_being_read && !is_being_read(module)) {
        module->ever_driven |= sample->driven;
    }
    bool rewired = sample->driven != module->driven || module->edgeless;
    take_drivers(module, sample->driven, sample->unknown, opposing);
    if (module->powered && module->edgeless) {
        module->panel->adopt_pins(module);
        module->edgeless = false;
    }
    if (rewired && module->panel->rewire != NULL) {
        module->panel->rewire(module);
    }
}

static void follow_host(lcdemu_module *module)
{
    const lcdemu_sample *host = &module->host;
    lcdemu_pins opposing = module->setup.evidence.recorded ? host->unknown : host->driven;
    lcdemu_sample sample = *host;
    if (module->backpack.attached) {
        lcdemu_sample port = lcdemu_backpack_outputs(module);
        sample.levels |= port.levels & ~host->driven;
        sample.driven |= port.driven;
        opposing |= port.driven & ~port.levels;
    }
    change_panel(module, &sample, opposing);
}

static void follow_supply(lcdemu_module *module)
{
    bool powered = level_of(module, &module->host, LCDEMU_VDD) != 0;
    if (powered == module->powered) {
        return;
    }
    module->powered = powered;
    module->revision++;
    for (unsigned index = 0; index < LCDEMU_MAX_CHIPS; index++) {
        lcdemu_inherit_access(module, index, false);
        module->shown_while_off[index] = 0;
    }
    module->backpack.chip.pulls_sda = false;
    if (powered) {
        module->power_on_ns = (int64_t)module->now_ns;
        module->cold = true;
        module->mid_stream = false;
        module->edgeless = true;
        module->panel->start(module, false);
        lcdemu_backpack_start(module);
    }
}

LCDEMU_APART static void change_the_long_way(lcdemu_module *module, lcdemu_pins levels,
                                             lcdemu_pins driven, lcdemu_pins unknown)
{
    lcdemu_sample old = module->host;
    lcdemu_sample *host = &module->host;
    *host = (lcdemu_sample){module->now_ns, levels & driven & ~unknown, driven, unknown & driven};
    follow_supply(module);
    if (!module->backpack.attached && (driven & LCDEMU_I2C_PINS) != 0 &&
        !lcdemu_is_graphic(&module->setup.profile)) {
        module->backpack.attached = true;
        module->edgeless = true;
    }

    bool reaches_panel = true;
    if (module->backpack.attached && module->powered) {
        lcdemu_pins changed = (old.levels ^ host->levels) | (old.driven ^ host->driven) |
                              (old.unknown ^ host->unknown);
        reaches_panel = lcdemu_backpack_change(module) || module->edgeless ||
                        (changed & ~(lcdemu_pins)LCDEMU_I2C_PINS) != 0;
    }
    if (reaches_panel) {
        follow_host(module);
        lcdemu_connector_choose_way(module);
    }
    if (module->observer.pins != NULL) {
        module->observer.pins(module->observer.context);
    }
}

/* A driver that polls turns its data pins round for every byte. Between reads that only changes
 * which of them are open. */
LCDEMU_APART static void turn_data_pins(lcdemu_module *module, lcdemu_pins levels,
                                        lcdemu_pins driven)
{
    module->open_levels ^= driven ^ module->driven;
    module->panel->change(module, (levels & driven) | module->open_levels);
    if (!is_being_read(module)) {
        module->ever_driven |= driven;
    }
    take_drivers(module, driven, 0, module->setup.evidence.recorded ? 0 : driven);
    module->plain_driven = driven;
}

/* The short way is for a change of levels on the bus and nothing else, which nearly all are. */
static inline void change(lcdemu_module *module, uint64_t time_ns, lcdemu_pins levels,
                          lcdemu_pins driven, lcdemu_pins unknown)
{
    module->now_ns = lcdemu_later(module->now_ns, time_ns);
    driven &= LCDEMU_ALL_PINS;
    lcdemu_pins changed = ((levels & driven) | module->open_levels) ^ module->pins;
    if (((driven ^ module->plain_driven) | unknown | (changed & SPECIAL_PINS)) != 0) {
        bool only_data = (((driven ^ module->plain_driven) & ~(lcdemu_pins)LCDEMU_DB0_7) | unknown |
                          (changed & SPECIAL_PINS)) == 0;
        if (only_data && !is_being_read(module)) {
            turn_data_pins(module, levels, driven);
        } else {
            change_the_long_way(module, levels, driven, unknown);
        }
    } else if ((changed & module->strobe_pins) != 0 || lcdemu_may_end_hold(module, changed)) {
        module->panel->change(module, module->pins ^ changed);
    } else {
        lcdemu_date_lines(module, changed);
    }
}

void lcdemu_module_set_pins(lcdemu_module *module, uint64_t time_ns, lcdemu_pins levels,
                            lcdemu_pins driven)
{
    change(module, time_ns, levels, driven & ~(lcdemu_pins)LCDEMU_SAMPLED, 0);
}

void lcdemu_module_feed(lcdemu_module *module, const lcdemu_sample *samples, size_t count)
{
    for (const lcdemu_sample *sample = samples; sample < samples + count; sample++) {
        change(module, sample->time_ns, sample->levels, sample->driven, sample->unknown);
    }
}

void lcdemu_module_advance(lcdemu_module *module, uint64_t time_ns)
{
    module->now_ns = lcdemu_later(module->now_ns, time_ns);
}

void lcdemu_connector_start(lcdemu_module *module)
{
    module->powered = true;
    module->edgeless = true;
    follow_host(module);
    module->edgeless = module->setup.evidence.recorded;
    lcdemu_connector_choose_way(module);
}

/* ---- The way out ---- */

/* Both lines have pull-ups. */
static lcdemu_pins i2c_levels(const lcdemu_module *module)
{
    lcdemu_pins high = (module->host.levels | ~module->host.driven) & LCDEMU_I2C_PINS;
    bool pulled = module->backpack.chip.pulls_sda && !module->setup.evidence.recorded;
    return pulled ? high & LCDEMU_SCL : high;
}

lcdemu_sample lcdemu_module_probe(const lcdemu_module *module)
{
    lcdemu_sample wires = {module->now_ns, module->pins & module->driven, module->driven,
                           module->unknown};
    bool recorded = module->setup.evidence.recorded;
    if (module->backpack.attached) {
        wires.levels = (wires.levels & ~(lcdemu_pins)LCDEMU_I2C_PINS) | i2c_levels(module);
        wires.driven |= LCDEMU_I2C_PINS;
    }
    if (!recorded || module->backpack.attached) {
        lcdemu_answer answer = lcdemu_answers(module);
        wires.levels = (wires.levels & ~answer.pins) | answer.levels;
        wires.driven |= answer.pins;
        wires.unknown |= answer.pins & module->opposing;
    }
    if (!recorded) {
        wires.levels |= module->pins & LCDEMU_SAMPLED;
        wires.driven |= LCDEMU_SAMPLED;
    }
    wires.levels &= ~wires.unknown;
    return wires;
}

lcdemu_pins lcdemu_module_read_pins(lcdemu_module *module, uint64_t time_ns, lcdemu_pins pins)
{
    lcdemu_module_advance(module, time_ns);
    if ((pins & LCDEMU_DB0_7) != 0 && is_being_read(module) && !module->setup.evidence.recorded) {
        lcdemu_judge_sampling(module);
        module->pins ^= LCDEMU_SAMPLED;
        module->open_levels ^= LCDEMU_SAMPLED;
    }
    lcdemu_pins levels = module->pins;
    if (module->backpack.attached) {
        levels = (levels & ~(lcdemu_pins)LCDEMU_I2C_PINS) | i2c_levels(module);
    }
    if (is_being_read(module)) {
        /* Where the two fight, the host reads its own level. */
        lcdemu_answer answer = lcdemu_answers(module);
        lcdemu_pins answered = answer.pins & ~module->opposing;
        levels = (levels & ~answered) | (answer.levels & answered);
    }
    return levels & pins & (LCDEMU_SAMPLED - 1);
}

uint64_t lcdemu_module_next_event_ns(const lcdemu_module *module)
{
    uint64_t next_ns = LCDEMU_NEVER;
    for (unsigned index = 0; module->powered && index < module->setup.profile.chip_count; index++) {
        const lcdemu_access *access = &module->access[index];
        next_ns = lcdemu_earlier(next_ns, module->panel->next_status_ns(module, index));
        if (access->reading && !lcdemu_answer_is_out(module, index)) {
            next_ns = lcdemu_earlier(next_ns,
                                     access->start_ns + module->rules.needed_ns[RULE_READ_DELAY]);
        }
    }
    return next_ns;
}
