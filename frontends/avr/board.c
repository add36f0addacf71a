#include "frontends/avr/board.h"

#include "core/profile/nearest.h"
#include "frontends/avr/cores.h"

#include <ctype.h>
#include <string.h>

#define UNO_MCU "atmega328p"

enum {
    UNO_CLOCK_HZ = 16000000,
    /* Its fuses ask for 65 ms and 16 K cycles. After power-on its bootloader does not wait. */
    UNO_BOOT_DELAY_NS = 66000000,
    SLOWEST_CLOCK_HZ = 1000,
    MAX_MCU_NAMES = 256,
    PIN_TEXT_SIZE = 3
};

/* What libsimavr does not know of a processor. Pins are a port's letter and a bit, and a space. */
typedef struct package {
    const char *cores; /* libsimavr's own names, each between spaces */
    const char *scl_and_sda;
    const char *arduino_pins; /* from number 0 */
    unsigned first_analog_pin;
} package;

static const package packages[] = {
    {" atmega8 atmega48 atmega88 atmega168 atmega328 ", "C5 C4",
     "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5 C0 C1 C2 C3 C4 C5 ", 14},
    {" atmega1280 atmega2560 ", "D0 D1",
     "E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0 A0 A1 A2 A3 A4 A5 A6 A7 "
     "C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 G1 G0 L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0 "
     "F0 F1 F2 F3 F4 F5 F6 F7 K0 K1 K2 K3 K4 K5 K6 K7 ",
     54},
    {" atmega16 atmega32 atmega164 atmega324 atmega324a atmega644 atmega1284 ", "C0 C1", "", 0},
    {" atmega128 atmega1281 atmega32u4 atmega128rfa1 atmega128rfr2 ", "D0 D1", "", 0},
};

static const package *package_of(const char *core)
{
    char word[40];
    snprintf(word, sizeof word, " %s ", core);
    for (size_t i = 0; i < sizeof packages / sizeof packages[0]; i++) {
        if (strstr(packages[i].cores, word) != NULL) {
            return &packages[i];
        }
    }
    return NULL;
}

static unsigned pin_in(const char *pins, size_t index)
{
    const char *pin = pins + PIN_TEXT_SIZE * index;
    return (unsigned)(8 * (pin[0] - 'A') + (pin[1] - '0'));
}

/* With a negative `number`, the prefix is the whole name. */
static void add_name(lcdemu_pin_names *names, unsigned pin, const char *prefix, int number)
{
    size_t index = names->info.signal_count++;
    snprintf(names->texts[index], sizeof names->texts[index], number < 0 ? "%s" : "%s%d", prefix,
             number);
    names->signals[index] =
        (lcdemu_signal){.scope = "", .name = names->texts[index], .width = 1, .channel = pin};
}

static void name_pins(lcdemu_board *board, const lcdemu_core_facts *core)
{
    lcdemu_pin_names *names = &board->names;
    names->info = (lcdemu_trace_info){.name = board->mcu,
                                      .format = "firmware",
                                      .signals = names->signals,
                                      .channel_count = LCDEMU_PORT_PIN_COUNT,
                                      .settings = ""};
    const package *known = package_of(core->name);
    for (unsigned i = 0; known != NULL && i < strlen(known->arduino_pins) / PIN_TEXT_SIZE; i++) {
        unsigned pin = pin_in(known->arduino_pins, i);
        if (i >= known->first_analog_pin) {
            add_name(names, pin, "A", (int)(i - known->first_analog_pin));
        }
        add_name(names, pin, "", (int)i);
        add_name(names, pin, "D", (int)i);
    }
    for (unsigned pin = 0; pin < LCDEMU_PORT_PIN_COUNT; pin++) {
        if (core->has_port[pin / 8]) {
            add_name(names, pin, (const char[]){'P', (char)('A' + pin / 8), '\0'}, (int)pin % 8);
        }
    }
    board->has_twi = known != NULL;
    if (board->has_twi) {
        board->scl_pin = pin_in(known->scl_and_sda, 0);
        board->sda_pin = pin_in(known->scl_and_sda, 1);
        add_name(names, board->scl_pin, "SCL", -1);
        add_name(names, board->sda_pin, "SDA", -1);
    }
}

static bool refuse_mcu(const char *mcu, lcdemu_error *error)
{
    const char *names[MAX_MCU_NAMES];
    size_t count = lcdemu_core_names(names, MAX_MCU_NAMES);
    char list[sizeof error->message] = "";
    for (size_t i = 0; i < count; i++) {
        lcdemu_append(list, sizeof list, "%s%s", i % 7 == 0 ? "\n  " : " ", names[i]);
    }
    return lcdemu_fail(error, "unknown processor \"%s\". Did you mean %s? --mcu takes:%s", mcu,
                       lcdemu_nearest_word(mcu, names, count), list);
}

static bool holds_firmware(const lcdemu_board *board, const lcdemu_core_facts *core,
                           lcdemu_error *error)
{
    const lcdemu_firmware *firmware = board->firmware;
    bool flash = firmware->flash_size > core->flash_size;
    return (!flash && firmware->eeprom_size <= core->eeprom_size) ||
           lcdemu_fail(
               error, "%s: needs %u bytes of %s, and the %s has %u. Name its processor with --mcu.",
               firmware->name, flash ? firmware->flash_size : firmware->eeprom_size,
               flash ? "flash" : "EEPROM", board->mcu,
               flash ? core->flash_size : core->eeprom_size);
}

static void remark_on_mcu(const lcdemu_board *board, const lcdemu_avr_request *request,
                          const char *core, lcdemu_remarks *remarks)
{
    const char *built_for = board->firmware->mcu;
    const char *its_core = lcdemu_core_of(built_for);
    if (request->mcu != NULL && built_for[0] != '\0' && its_core != core) {
        lcdemu_remark(remarks, "%s was built for the %s, and runs here on the %s",
                      board->firmware->name, built_for, board->mcu);
    }
    if (core != lcdemu_core_of(UNO_MCU) && (request->mcu == NULL || request->clock_hz == 0)) {
        lcdemu_remark(remarks, "running as an %s at %s; --mcu and --clock change that", board->mcu,
                      lcdemu_frequency(board->clock_hz).text);
    }
}

bool lcdemu_board_choose(lcdemu_board *board, const lcdemu_firmware *firmware,
                         const lcdemu_avr_request *request, lcdemu_remarks *remarks,
                         lcdemu_error *error)
{
    const char *own_mcu = firmware->mcu[0] != '\0' ? firmware->mcu : UNO_MCU;
    snprintf(board->mcu, sizeof board->mcu, "%s", request->mcu != NULL ? request->mcu : own_mcu);
    for (char *letter = board->mcu; *letter != '\0'; letter++) {
        *letter = (char)tolower((unsigned char)*letter);
    }
    board->firmware = firmware;
    board->clock_hz = request->clock_hz != 0 ? request->clock_hz : UNO_CLOCK_HZ;
    if (board->clock_hz < SLOWEST_CLOCK_HZ) {
        return lcdemu_fail(error, "--clock %u is in hertz. Did you mean %uM?", board->clock_hz,
                           board->clock_hz);
    }
    lcdemu_core_facts core;
    if (!lcdemu_core_describe(&core, board->mcu)) {
        return refuse_mcu(board->mcu, error);
    }
    bool uno = core.name == lcdemu_core_of(UNO_MCU) && board->clock_hz == UNO_CLOCK_HZ;
    uint64_t own_delay_ns = uno ? UNO_BOOT_DELAY_NS : 0;
    board->boot_delay_ns =
        request->has_boot_delay ? (uint64_t)request->boot_delay_ns : own_delay_ns;
    name_pins(board, &core);
    remark_on_mcu(board, request, core.name, remarks);
    return holds_firmware(board, &core, error);
}
