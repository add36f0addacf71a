/* The backpack at work: its PCF8574 between the I2C bus and the panel's pins. */
#include "core/module/access.h"

static uint8_t port_of(const lcdemu_backpack_map *map, lcdemu_pins pins)
{
    unsigned port = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        port |= (pins & map->pin[bit]) != 0 ? 1U << bit : 0;
    }
    return (uint8_t)port;
}

void lcdemu_backpack_start(lcdemu_module *module)
{
    const lcdemu_backpack_map *map = &module->setup.backpack;
    lcdemu_pcf8574 *chip = &module->backpack.chip;
    bool deaf = chip->deaf;
    lcdemu_pcf8574_power_on(chip, module->setup.i2c_address);
    chip->deaf = deaf;
    if (!module->cold) {
        /* An earlier run has left the panel idle and lit. */
        chip->port = map->led_active_low ? 0 : port_of(map, LCDEMU_LED);
    }
}

lcdemu_sample lcdemu_backpack_outputs(const lcdemu_module *module)
{
    const lcdemu_backpack_map *map = &module->setup.backpack;
    lcdemu_pins driven = lcdemu_backpack_pins(map, UINT8_MAX);
    lcdemu_pins inverted = map->led_active_low ? driven & LCDEMU_LED : 0;
    return (lcdemu_sample){.levels =
                               lcdemu_backpack_pins(map, module->backpack.chip.port) ^ inverted,
                           .driven = driven};
}

static void sample_port(lcdemu_module *module)
{
    lcdemu_judge_sampling(module);
    lcdemu_answer answer = lcdemu_answers(module);
    uint8_t pulled_low = port_of(&module->setup.backpack, answer.pins & ~answer.levels);
    module->backpack.chip.outgoing = module->backpack.chip.port & (uint8_t)~pulled_low;
    module->backpack.sampled_ns = module->now_ns;
}

static void hear_port(lcdemu_module *module)
{
    const lcdemu_backpack_map *map = &module->setup.backpack;
    const lcdemu_pcf8574 *chip = &module->backpack.chip;
    lcdemu_sample answer = {.time_ns = module->backpack.sampled_ns,
                            .levels = lcdemu_backpack_pins(map, chip->byte),
                            .driven = module->setup.evidence.ignore_acks ? 0 : module->driven,
                            .unknown = lcdemu_backpack_pins(map, ~(unsigned)chip->port)};
    for (unsigned index = 0; index < LCDEMU_MAX_CHIPS; index++) {
        if (module->access[index].reading && !module->access[index].inherited) {
            module->panel->hear(module, index, &answer, true);
        }
    }
}

static void note_unanswered(lcdemu_module *module)
{
    lcdemu_backpack *backpack = &module->backpack;
    unsigned address = backpack->chip.byte >> 1U;
    /* A call to what can be a backpack tells more than an earlier one to another device. */
    bool tells_more =
        lcdemu_pcf8574_can_have(address) && !lcdemu_pcf8574_can_have(backpack->unanswered.seen);
    if (backpack->unanswered_count == 0 || tells_more) {
        backpack->unanswered = (lcdemu_occurrence){.time_ns = module->now_ns, .seen = address};
        backpack->unanswered_count = 0;
    }
    backpack->unanswered_count += address == backpack->unanswered.seen ? 1 : 0;
}

bool lcdemu_backpack_change(lcdemu_module *module)
{
    lcdemu_pcf8574 *chip = &module->backpack.chip;
    const lcdemu_evidence *evidence = &module->setup.evidence;
    lcdemu_pins high = module->host.levels | module->host.unknown | ~module->host.driven;
    /* A recording has the real chip's pull on SDA already, and where it has none there was none. */
    bool pulled = chip->pulls_sda && (!evidence->recorded || evidence->ignore_acks);
    switch (lcdemu_pcf8574_set_pins(chip, high & LCDEMU_SCL, (high & LCDEMU_SDA) != 0 && !pulled)) {
    case PCF8574_WRITTEN:
        /* In mid-stream nobody knows what the port held, so its first byte makes no edges. */
        module->edgeless |= module->mid_stream && !module->backpack.used;
        module->backpack.used = true;
        return true;
    case PCF8574_SAMPLING:
        sample_port(module);
        break;
    case PCF8574_READ:
        if (evidence->recorded) {
            hear_port(module);
        }
        break;
    case PCF8574_UNANSWERED:
        note_unanswered(module);
        break;
    case PCF8574_NOTHING:
        break;
    }
    return false;
}

/* A scan of the bus, or a retry, is no fault in a driver that does reach the backpack. */
void lcdemu_review_backpack(const lcdemu_module *module, lcdemu_ledger *ledger)
{
    const lcdemu_backpack *backpack = &module->backpack;
    if (backpack->unanswered_count > 0 && !backpack->used) {
        lcdemu_ledger_add(ledger, LCDEMU_I2C_NO_ACK, &backpack->unanswered);
        ledger->count[LCDEMU_I2C_NO_ACK] = backpack->unanswered_count;
    }
}

void lcdemu_module_mute_backpack(lcdemu_module *module, bool mute)
{
    module->backpack.chip.deaf = mute;
}
