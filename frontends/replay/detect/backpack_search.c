#include "frontends/replay/detect/backpack_search.h"

#include "core/chips/pcf8574.h"

enum {
    EDGES_OF_A_BYTE = 18,
    MAX_WRITES = LCDEMU_SURVEY_CAPACITY / EDGES_OF_A_BYTE + 1,
    BREAKS_FORGIVEN = 4,
    NAME_BITS = 8
};

typedef struct write_log {
    size_t count;
    uint8_t addresses[MAX_WRITES];
    uint8_t bytes[MAX_WRITES];
} write_log;

/* False if the two lines are no I2C bus. */
static bool listen(lcdemu_inquiry *inquiry, uint64_t scl, uint64_t sda, lcdemu_i2c_bus *bus,
                   write_log *writes)
{
    const lcdemu_survey *survey = &inquiry->survey;
    lcdemu_i2c_decoder decoder = {.scl = false};
    size_t breaks = 0;
    bool acknowledged = false;
    for (size_t i = 0; i < survey->count && breaks <= BREAKS_FORGIVEN + bus->bytes / 8; i++) {
        uint64_t levels = survey->at[i].levels;
        lcdemu_i2c_event event = lcdemu_i2c_decode(&decoder, levels & scl, levels & sda);
        inquiry->judge.effort += i % 4 == 0;
        breaks += event == LCDEMU_I2C_BROKEN;
        if (event == LCDEMU_I2C_NOTHING || event == LCDEMU_I2C_BROKEN) {
            continue;
        }
        bus->bytes++;
        acknowledged = acknowledged || (decoder.acknowledged && event != LCDEMU_I2C_READ);
        if (event == LCDEMU_I2C_ADDRESS) {
            bus->called[decoder.address] = true;
            bus->answered[decoder.address] |= decoder.acknowledged;
        } else if (event == LCDEMU_I2C_WRITTEN && writes->count < MAX_WRITES) {
            writes->addresses[writes->count] = decoder.address;
            writes->bytes[writes->count++] = decoder.byte;
        }
    }
    bus->silent = !acknowledged && writes->count > 0;
    return bus->bytes > 0 && breaks <= 1 + bus->bytes / 8;
}

static void find_backpack(lcdemu_inquiry *inquiry, lcdemu_i2c_bus *bus, const write_log *writes)
{
    const lcdemu_givens *givens = inquiry->givens;
    bool tried[LCDEMU_I2C_ADDRESSES] = {false};
    for (size_t first = 0; first < writes->count; first++) {
        uint8_t address = writes->addresses[first];
        bool wanted = givens->i2c_address != 0 ? address == givens->i2c_address
                                               : lcdemu_pcf8574_can_have(address);
        if (!wanted || tried[address]) {
            continue;
        }
        tried[address] = true;
        uint8_t bytes[MAX_WRITES];
        size_t count = 0;
        for (size_t i = first; i < writes->count; i++) {
            bytes[count] = writes->bytes[i];
            count += writes->addresses[i] == address;
        }
        lcdemu_port_map port = lcdemu_port_map_find(bytes, count, givens->backpack);
        inquiry->judge.effort += port.effort;
        /* A driver may try an address where there is nothing before it finds its panel. */
        bool absent = !bus->answered[bus->address] && bus->answered[address];
        if (bus->port.sure && port.sure && !absent) {
            bus->other_address = address;
        } else if (bus->address == 0 || port.sure ||
                   (!bus->port.sure && port.sense_bits > bus->port.sense_bits)) {
            bus->address = address;
            bus->port = port;
        }
    }
}

static double standing(const lcdemu_i2c_bus *bus)
{
    const double above_any_other = 1e6;
    if (bus->port.sure) {
        return 2 * above_any_other + bus->port.sense_bits + (bus->named ? NAME_BITS : 0);
    }
    return (bus->named            ? above_any_other
            : bus->port.plausible ? above_any_other / 2
                                  : 0) +
           (double)bus->bytes;
}

static uint64_t lines_for(const lcdemu_inquiry *inquiry, lcdemu_pins pin, uint64_t transitions)
{
    const lcdemu_wiring *given = &inquiry->givens->wiring;
    if (lcdemu_wiring_known(given) & pin) {
        return lcdemu_line_bit(lcdemu_survey_pin_line(&inquiry->survey, given, pin));
    }
    return lcdemu_survey_active_lines(&inquiry->survey, transitions) &
           ~lcdemu_survey_wired_lines(&inquiry->survey, given);
}

static void try_pair(lcdemu_inquiry *inquiry, unsigned scl, unsigned sda, lcdemu_i2c_bus *best)
{
    const lcdemu_survey *survey = &inquiry->survey;
    uint64_t clocks = survey->transitions[scl];
    if (scl == sda || survey->transitions[sda] > clocks || survey->transitions[sda] < clocks / 64) {
        return;
    }
    lcdemu_i2c_bus bus = {.port = lcdemu_port_map_find(NULL, 0, inquiry->givens->backpack)};
    lcdemu_wiring_connect(&bus.wiring, LCDEMU_SCL, survey->channel[scl]);
    lcdemu_wiring_connect(&bus.wiring, LCDEMU_SDA, survey->channel[sda]);
    bus.named = lcdemu_inquiry_names(inquiry, LCDEMU_ROLE_SCL, survey->channel[scl]) &&
                lcdemu_inquiry_names(inquiry, LCDEMU_ROLE_SDA, survey->channel[sda]);
    write_log writes;
    writes.count = 0;
    if (listen(inquiry, lcdemu_line_bit(scl), lcdemu_line_bit(sda), &bus, &writes)) {
        find_backpack(inquiry, &bus, &writes);
        if (best->bytes == 0 || standing(&bus) > standing(best)) {
            *best = bus;
        }
    }
}

void lcdemu_backpack_search(lcdemu_inquiry *inquiry, lcdemu_i2c_bus *best)
{
    *best = (lcdemu_i2c_bus){.port = lcdemu_port_map_find(NULL, 0, inquiry->givens->backpack)};
    const lcdemu_candidate *scl =
        lcdemu_candidates_best(&inquiry->candidates, LCDEMU_ROLE_SCL, NULL);
    const lcdemu_candidate *sda =
        lcdemu_candidates_best(&inquiry->candidates, LCDEMU_ROLE_SDA, scl);
    if (scl != NULL && sda != NULL) {
        best->wiring = scl->wiring;
        lcdemu_wiring_overlay(&best->wiring, &sda->wiring);
        best->named = true;
    }
    uint64_t clocks = lines_for(inquiry, LCDEMU_SCL, EDGES_OF_A_BYTE);
    for (; clocks != 0; clocks &= clocks - 1) {
        for (uint64_t left = lines_for(inquiry, LCDEMU_SDA, 2); left != 0; left &= left - 1) {
            try_pair(inquiry, lcdemu_lowest_bit(clocks), lcdemu_lowest_bit(left), best);
        }
    }
}
