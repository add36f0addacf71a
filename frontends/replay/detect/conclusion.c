#include "frontends/replay/detect/conclusion.h"

#include "core/chips/pcf8574.h"
#include "frontends/replay/detect/bus_search.h"
#include "frontends/replay/detect/companions.h"
#include "frontends/replay/detect/named_bus.h"
#include "frontends/replay/wire_option.h"

#include <math.h>
#include <string.h>

enum {
    READ_LINE_BITS = 6, /* what an R/W that has no name must explain */
    STROBES_TO_JUDGE_BY = 24,
    EIGHT_WIRES_BITS = 44 /* the sense that it takes to trust their order */
};

static lcdemu_wire_text option(const lcdemu_inquiry *inquiry, const lcdemu_wiring *wiring)
{
    return lcdemu_wire_option(wiring, 0, inquiry->info);
}

static lcdemu_wire_text option_of(lcdemu_inquiry *inquiry, const lcdemu_bus_reading *reading)
{
    lcdemu_whole_bus bus = lcdemu_complete_bus(inquiry, reading, NULL, NULL);
    return option(inquiry, &bus.wiring);
}

static void announce(const lcdemu_inquiry *inquiry, lcdemu_conclusion *conclusion,
                     bool from_traffic)
{
    const lcdemu_wiring *wiring = &conclusion->detection.wiring;
    if (wiring->wired != inquiry->givens->wiring.wired) {
        lcdemu_remark(&conclusion->detection.remarks, "wiring from the %s: %s",
                      from_traffic ? "traffic" : "names", option(inquiry, wiring).text);
    }
}

static void adopt(const lcdemu_inquiry *inquiry, lcdemu_conclusion *conclusion,
                  const lcdemu_whole_bus *bus, bool from_traffic)
{
    const lcdemu_wiring *wiring = &bus->wiring;
    lcdemu_remarks *remarks = &conclusion->detection.remarks;
    conclusion->detection.wiring = *wiring;
    announce(inquiry, conclusion, from_traffic || bus->from_traffic);
    if (bus->order_guessed) {
        lcdemu_remark(remarks,
                      "the chip that is written to first is taken as the %s one; if the halves are "
                      "the wrong way round, swap %s",
                      lcdemu_wiring_is_sed1520(wiring) ? "left" : "upper",
                      wiring->wired & LCDEMU_E2 ? "e1 and e2" : "cs1 and cs2");
    }
    if (wiring->tied & ~inquiry->givens->wiring.tied & LCDEMU_CS1) {
        lcdemu_remark(remarks, "no chip select was found, so all traffic goes to the first chip");
    }
}

static void doubt(lcdemu_conclusion *conclusion, const char *other)
{
    lcdemu_remark(&conclusion->detection.remarks,
                  "this may be wrong, since another wiring fits about as well: %s", other);
}

static bool same_lines(const lcdemu_bus_reading *one, const lcdemu_bus_reading *other)
{
    return one->edge.line == other->edge.line && one->edge.rising == other->edge.rising &&
           memcmp(one->lines, other->lines, sizeof one->lines) == 0;
}

static void adopt_named(lcdemu_inquiry *inquiry, lcdemu_conclusion *conclusion,
                        const lcdemu_named_bus *named, const lcdemu_named_bus *rival)
{
    lcdemu_bus_reading reading = named->reading;
    if (reading.lines[LCDEMU_AT_RW] == LCDEMU_NO_LINE && !reading.edge.rising) {
        lcdemu_judge_listen(&inquiry->judge, &reading.edge, 0, LCDEMU_MAX_STROBES);
        lcdemu_judge_climb(&inquiry->judge, &reading, LCDEMU_RW, NULL);
        if (reading.fit_bits < named->reading.fit_bits + READ_LINE_BITS) {
            reading = named->reading;
        }
    }
    lcdemu_whole_bus bus = lcdemu_complete_bus(inquiry, &reading, named->strobe, named->data);
    adopt(inquiry, conclusion, &bus, !same_lines(&reading, &named->reading));
    conclusion->strobes = reading.strobes;
    bool sure = reading.sense_bits >= LCDEMU_SURE_BITS;
    conclusion->certainty = sure ? LCDEMU_BORNE_OUT : LCDEMU_BY_NAMES_ALONE;

    /* Two panels, or a design with a second copy of its bus. */
    bool close = named->bits - rival->bits < LCDEMU_DOUBT_BITS;
    bool apart = !isinf(rival->bits) && rival->strobe != named->strobe && rival->rs != named->rs &&
                 rival->data != named->data && rival->reading.sense_bits >= LCDEMU_SURE_BITS;
    if (close || apart) {
        lcdemu_whole_bus other =
            lcdemu_complete_bus(inquiry, &rival->reading, rival->strobe, rival->data);
        lcdemu_wire_text text = option(inquiry, &other.wiring);
        bool own_strobe =
            lcdemu_wiring_pins_on(&bus.wiring, lcdemu_wiring_channel(&other.wiring, LCDEMU_E)) == 0;
        if (rival->rs != named->rs || rival->data != named->data || own_strobe) {
            doubt(conclusion, text.text);
        }
    }
}

static void adopt_found(lcdemu_inquiry *inquiry, lcdemu_conclusion *conclusion,
                        lcdemu_certainty certainty, const lcdemu_bus_reading *found,
                        const lcdemu_bus_reading *rival)
{
    lcdemu_whole_bus bus = lcdemu_complete_bus(inquiry, found, NULL, NULL);
    adopt(inquiry, conclusion, &bus, true);
    conclusion->certainty = certainty;
    conclusion->strobes = found->strobes;
    bool thin = found->dialect == LCDEMU_DIALECT_8BIT && found->sense_bits < EIGHT_WIRES_BITS;
    if (found->fit_bits - rival->fit_bits < LCDEMU_DOUBT_BITS) {
        doubt(conclusion, option_of(inquiry, rival).text);
    } else if (certainty == LCDEMU_GUESSED || thin) {
        lcdemu_remark(&conclusion->detection.remarks,
                      "this may be wrong, since there is little text to judge the wiring by");
    }
}

static void adopt_backpack(const lcdemu_inquiry *inquiry, lcdemu_conclusion *conclusion)
{
    const lcdemu_i2c_bus *bus = &conclusion->i2c;
    const lcdemu_givens *givens = inquiry->givens;
    lcdemu_detection *detection = &conclusion->detection;
    detection->wiring = bus->wiring;
    detection->wiring.interface = LCDEMU_INTERFACE_BACKPACK;
    lcdemu_wiring_overlay(&detection->wiring, &givens->wiring);
    lcdemu_add_named_pin(inquiry, &detection->wiring, LCDEMU_ROLE_VDD, NULL);
    detection->backpack = (lcdemu_backpack_choice){bus->port.map, bus->address, bus->silent};
    conclusion->certainty = bus->port.sure ? LCDEMU_BORNE_OUT : LCDEMU_BY_NAMES_ALONE;
    conclusion->strobes = bus->port.sure ? bus->port.strobes : 0;
    announce(inquiry, conclusion, !bus->named);
    if (bus->address != 0 && (givens->backpack == NULL || givens->i2c_address == 0)) {
        lcdemu_remark(&detection->remarks, "backpack%s: --i2c-address 0x%02X --backpack %s",
                      bus->port.sure ? " from the traffic" : ", though its traffic proves none",
                      bus->address, bus->port.map.name);
    }
    if (bus->port.has_rival) {
        char other[LCDEMU_REMARK_SIZE] = "";
        lcdemu_append(other, sizeof other, "--backpack %s", bus->port.rival.name);
        doubt(conclusion, other);
    }
    if (bus->other_address != 0) {
        lcdemu_remark(&detection->remarks, "there is a second panel: --i2c-address 0x%02X",
                      bus->other_address);
    }
    if (bus->silent) {
        lcdemu_remark(&detection->remarks,
                      "nothing on the bus ever acknowledges; the backpack is taken to be there");
    }
}

/* Looks for better data wires, with the strobe, RS and the chip that the names give. */
static bool search_data_wires(lcdemu_inquiry *inquiry, const lcdemu_bus_reading *said,
                              lcdemu_bus_reading *found, lcdemu_bus_reading *rival)
{
    lcdemu_clues *clues = &inquiry->judge.clues;
    bool character = said->dialect <= LCDEMU_DIALECT_8BIT;
    clues->dialects &= character ? LCDEMU_HD44780_DIALECTS : 1U << said->dialect;
    clues->strobe = said->edge.line;
    clues->taken |= lcdemu_line_bit(said->edge.line);
    for (unsigned at = LCDEMU_AT_RS; at <= LCDEMU_AT_RW; at++) {
        clues->fixed[at] = said->lines[at];
        clues->taken |= lcdemu_line_bit(said->lines[at]);
    }
    return lcdemu_bus_search(&inquiry->judge, found, rival) == LCDEMU_FOUND_FOR_SURE;
}

/* Whether a search for better data wires is worth its time. */
static bool is_suspect(lcdemu_inquiry *inquiry, const lcdemu_bus_reading *said)
{
    if (said->strobes < STROBES_TO_JUDGE_BY || said->sense_bits < LCDEMU_SURE_BITS) {
        return said->strobes >= STROBES_TO_JUDGE_BY;
    }
    lcdemu_bus_reading nearby = *said;
    lcdemu_judge_listen(&inquiry->judge, &said->edge, 0, LCDEMU_MAX_STROBES);
    lcdemu_judge_climb(&inquiry->judge, &nearby, LCDEMU_DB0_7, NULL);
    return nearby.sense_bits > said->sense_bits + LCDEMU_SURE_BITS;
}

/* Whether `found` only adds DB0 to DB3. */
static bool widens(const lcdemu_bus_reading *found, const lcdemu_named_bus *named)
{
    return (named->data->wiring.wired & LCDEMU_DB0_3) == 0 &&
           memcmp(found->lines + LCDEMU_AT_DB4, named->reading.lines + LCDEMU_AT_DB4,
                  LCDEMU_AT_RS - LCDEMU_AT_DB4) == 0;
}

/* The names stand however odd the traffic is, unless they are only an analyser's numbers. */
static void follow_names(lcdemu_inquiry *inquiry, lcdemu_conclusion *conclusion,
                         const lcdemu_named_bus *named, const lcdemu_named_bus *named_rival)
{
    const lcdemu_bus_reading *said = &named->reading;
    bool numbered = lcdemu_named_bus_is_numbered(named);
    lcdemu_bus_reading found = *said;
    lcdemu_bus_reading rival;
    bool other = false;
    if (numbered || is_suspect(inquiry, said)) {
        other = search_data_wires(inquiry, said, &found, &rival) &&
                memcmp(found.lines, said->lines, LCDEMU_AT_RS) != 0;
    }
    bool better = other && found.sense_bits > fmax(said->sense_bits, 0) + LCDEMU_SURE_BITS;
    if (other && (numbered || (better && widens(&found, named)))) {
        adopt_found(inquiry, conclusion, LCDEMU_BORNE_OUT, &found, &rival);
        if (!widens(&found, named)) {
            lcdemu_whole_bus bus = lcdemu_complete_bus(inquiry, said, named->strobe, named->data);
            lcdemu_remark(&conclusion->detection.remarks,
                          "the names suggest %s, but that makes less sense of the traffic",
                          option(inquiry, &bus.wiring).text);
        }
        return;
    }
    adopt_named(inquiry, conclusion, named, named_rival);
    if (better) {
        lcdemu_remark(&conclusion->detection.remarks,
                      "the traffic makes more sense as %s: wires or probes may be crossed",
                      option_of(inquiry, &found).text);
    }
}

/* A wrong address, or a loose wire: the replay has a finding for it. */
static bool calls_a_backpack_in_vain(const lcdemu_i2c_bus *bus)
{
    bool called = false;
    for (unsigned address = 0; address < LCDEMU_I2C_ADDRESSES; address++) {
        if (bus->answered[address]) {
            return false;
        }
        called = called || (bus->called[address] && lcdemu_pcf8574_can_have(address));
    }
    return called;
}

static bool may_have_backpack(const lcdemu_givens *givens)
{
    return (lcdemu_wiring_known(&givens->wiring) & LCDEMU_PARALLEL_PINS) == 0 &&
           (givens->profile == NULL || givens->wiring.interface == LCDEMU_INTERFACE_BACKPACK ||
            !lcdemu_is_graphic(givens->profile));
}

void lcdemu_conclude(lcdemu_inquiry *inquiry, bool search, lcdemu_conclusion *conclusion)
{
    memset(conclusion, 0, sizeof *conclusion);
    lcdemu_inquiry_brief_judge(inquiry);
    lcdemu_named_bus named;
    lcdemu_named_bus named_rival;
    lcdemu_named_bus_find(inquiry, &named, &named_rival);
    bool borne_out = named.reading.sense_bits >= LCDEMU_SURE_BITS;
    const lcdemu_i2c_bus *i2c = &conclusion->i2c;
    if (!borne_out && may_have_backpack(inquiry->givens)) {
        lcdemu_backpack_search(inquiry, &conclusion->i2c);
    }
    bool by_names = borne_out || (!isinf(named.bits) && lcdemu_named_bus_is_plain(&named));
    bool i2c_given = (lcdemu_wiring_known(&inquiry->givens->wiring) & LCDEMU_I2C_PINS) ==
                     (lcdemu_pins)LCDEMU_I2C_PINS;
    if (by_names && !i2c->port.sure) {
        follow_names(inquiry, conclusion, &named, &named_rival);
        conclusion->firm = named.reading.strobes > 0;
        return;
    }
    lcdemu_bus_reading found;
    lcdemu_bus_reading rival;
    lcdemu_search_result result = search && !i2c->port.sure
                                      ? lcdemu_bus_search(&inquiry->judge, &found, &rival)
                                      : LCDEMU_FOUND_NOTHING;
    if (result == LCDEMU_FOUND_FOR_SURE) {
        adopt_found(inquiry, conclusion, LCDEMU_BORNE_OUT, &found, &rival);
    } else if (i2c->port.sure || i2c_given ||
               (i2c->named && (i2c->port.strobes > 0 || calls_a_backpack_in_vain(i2c)))) {
        adopt_backpack(inquiry, conclusion);
    } else if (result == LCDEMU_FOUND_A_GUESS) {
        adopt_found(inquiry, conclusion, LCDEMU_GUESSED, &found, &rival);
    } else if (search && i2c->port.plausible) {
        adopt_backpack(inquiry, conclusion);
        conclusion->certainty = LCDEMU_GUESSED;
    }
}
