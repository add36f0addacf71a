/* Which pins are in use, and the panel's size, are known only at the end. So the changes wait in a
 * spool, and the header is written last. */
#include "frontends/report/vcd_writer.h"

#include "core/profile/error.h"
#include "frontends/report/output_file.h"
#include "frontends/report/settings.h"
#include "frontends/report/spool.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    ADDRESS_BITS = 7,
    FIRST_PIN_CODE = 'A',
    FIRST_BUSY_CODE = 'a',
    FIRST_ADDRESS_CODE = 'm'
};

/* All that is recorded, at one moment. */
typedef struct snapshot {
    lcdemu_sample pins;
    bool busy[LCDEMU_MAX_CHIPS];
    uint8_t address[LCDEMU_MAX_CHIPS];
} snapshot;

struct lcdemu_vcd_writer {
    lcdemu_module *module;
    unsigned chip_count;
    lcdemu_output_file file;
    FILE *changes;
    lcdemu_pins used;
    uint64_t seen_ns;

    snapshot pending; /* of the present instant, which may change yet */
    bool pending_from_host;
    bool started; /* `initial` is final */
    snapshot initial;
    snapshot written;
    uint64_t written_ns;
};

static snapshot take_snapshot(const lcdemu_vcd_writer *writer)
{
    snapshot now = {.pins = lcdemu_module_probe(writer->module)};
    now.pins.time_ns = lcdemu_module_now_ns(writer->module);
    now.pins.levels &= now.pins.driven & ~now.pins.unknown;
    for (unsigned chip = 0; chip < writer->chip_count; chip++) {
        lcdemu_status status = lcdemu_module_status(writer->module, chip);
        now.busy[chip] = status.busy;
        now.address[chip] = status.address;
    }
    return now;
}

static lcdemu_pins changed_pins(const snapshot *a, const snapshot *b)
{
    return (a->pins.levels ^ b->pins.levels) | (a->pins.driven ^ b->pins.driven) |
           (a->pins.unknown ^ b->pins.unknown);
}

static bool same_state(const snapshot *a, const snapshot *b)
{
    return changed_pins(a, b) == 0 && memcmp(a->busy, b->busy, sizeof a->busy) == 0 &&
           memcmp(a->address, b->address, sizeof a->address) == 0;
}

/* ---- Values ---- */

static char level_of(const lcdemu_sample *pins, lcdemu_pins pin)
{
    if ((pins->unknown & pin) != 0) {
        return 'x';
    }
    if ((pins->driven & pin) == 0) {
        return 'z';
    }
    return (pins->levels & pin) != 0 ? '1' : '0';
}

static void write_scalar(FILE *stream, char level, unsigned code)
{
    const char line[] = {level, (char)code, '\n'};
    fwrite(line, 1, sizeof line, stream);
}

static void write_address(FILE *stream, uint8_t address, unsigned code)
{
    fputc('b', stream);
    for (unsigned bit = ADDRESS_BITS; bit-- > 0;) {
        fputc('0' + (address >> bit) % 2, stream);
    }
    write_scalar(stream, ' ', code);
}

/* The levels of `pins`, and each status that differs from `before`, which may be NULL. */
static void write_values(FILE *stream, const snapshot *now, lcdemu_pins pins,
                         const snapshot *before, unsigned chip_count)
{
    for (unsigned index = 0; pins >> index != 0; index++) {
        if ((pins & 1U << index) != 0) {
            write_scalar(stream, level_of(&now->pins, 1U << index), FIRST_PIN_CODE + index);
        }
    }
    for (unsigned chip = 0; chip < chip_count; chip++) {
        if (before == NULL || before->busy[chip] != now->busy[chip]) {
            write_scalar(stream, now->busy[chip] ? '1' : '0', FIRST_BUSY_CODE + chip);
        }
        if (before == NULL || before->address[chip] != now->address[chip]) {
            write_address(stream, now->address[chip], FIRST_ADDRESS_CODE + chip);
        }
    }
}

/* A VCD has no order within one time, so instants that share a time are set a nanosecond apart. */
static void write_time(lcdemu_vcd_writer *writer, uint64_t time_ns)
{
    writer->written_ns = time_ns > writer->written_ns ? time_ns : writer->written_ns + 1;
    fprintf(writer->changes, "#%" PRIu64 "\n", writer->written_ns);
}

static void write_pending(lcdemu_vcd_writer *writer)
{
    const snapshot *now = &writer->pending;
    if (!writer->started) {
        writer->started = true;
        writer->initial = *now;
        writer->written_ns = now->pins.time_ns;
    } else if (!same_state(now, &writer->written)) {
        write_time(writer, now->pins.time_ns);
        write_values(writer->changes, now, changed_pins(now, &writer->written), &writer->written,
                     writer->chip_count);
    }
    writer->written = *now;
    writer->used |= now->pins.driven | now->pins.unknown;
    writer->pending_from_host = false;
}

static void note_state(lcdemu_vcd_writer *writer, bool from_host)
{
    snapshot now = take_snapshot(writer);
    writer->seen_ns = now.pins.time_ns;
    if (same_state(&now, &writer->pending)) {
        return;
    }
    if (now.pins.time_ns > writer->pending.pins.time_ns ||
        (from_host && writer->pending_from_host)) {
        write_pending(writer);
    }
    writer->pending = now;
    writer->pending_from_host |= from_host;
}

/* ---- The header ---- */

static lcdemu_pins connector_pins(const lcdemu_profile *profile)
{
    lcdemu_pins pins = LCDEMU_DB0_7 | LCDEMU_RS | LCDEMU_RW | LCDEMU_E | LCDEMU_VDD;
    pins |= profile->optics.has_backlight ? LCDEMU_LED : 0;
    pins |= lcdemu_is_graphic(profile) ? LCDEMU_RES : 0;
    pins |= profile->external_clock ? LCDEMU_CL : 0;
    if (profile->chip_selects) {
        return pins | LCDEMU_CS1 | LCDEMU_CS2;
    }
    return pins | (profile->chip_count > 1 ? LCDEMU_E2 : 0);
}

static const char *pin_name(unsigned index, const lcdemu_profile *profile, lcdemu_pins declared)
{
    static const char *const names[LCDEMU_PIN_COUNT] = {
        "db0", "db1", "db2", "db3", "db4", "db5", "db6", "db7", "rs",  "rw",     "e",
        "e2",  "cs1", "cs2", "res", "cl",  "scl", "sda", "vdd", "led", "sampled"};
    if (1U << index == LCDEMU_A0 && lcdemu_is_graphic(profile)) {
        return "a0";
    }
    return 1U << index == LCDEMU_E1 && (declared & LCDEMU_E2) != 0 ? "e1" : names[index];
}

static void write_header(const lcdemu_vcd_writer *writer)
{
    static const char *const chip_numbers[LCDEMU_MAX_CHIPS] = {"1", "2"};
    FILE *stream = writer->file.stream;
    const lcdemu_setup *setup = lcdemu_module_setup(writer->module);
    lcdemu_pins declared = connector_pins(&setup->profile) | writer->used;
    fputs("$comment lcdemu ", stream);
    lcdemu_settings_write(setup, stream);
    fputs(" $end\n$timescale 1 ns $end\n$scope module lcd $end\n", stream);
    for (unsigned index = 0; index < LCDEMU_PIN_COUNT; index++) {
        if ((declared & 1U << index) != 0) {
            fprintf(stream, "$var wire 1 %c %s $end\n", (int)(FIRST_PIN_CODE + index),
                    pin_name(index, &setup->profile, declared));
        }
    }
    for (unsigned chip = 0; chip < writer->chip_count && chip < LCDEMU_MAX_CHIPS; chip++) {
        const char *number = writer->chip_count > 1 ? chip_numbers[chip] : "";
        fprintf(stream, "$var wire 1 %c busy%s $end\n$var wire %d %c address%s [%d:0] $end\n",
                (int)(FIRST_BUSY_CODE + chip), number, ADDRESS_BITS,
                (int)(FIRST_ADDRESS_CODE + chip), number, ADDRESS_BITS - 1);
    }
    fprintf(stream, "$upscope $end\n$enddefinitions $end\n#%" PRIu64 "\n$dumpvars\n",
            writer->initial.pins.time_ns);
    write_values(stream, &writer->initial, declared, NULL, writer->chip_count);
    fputs("$end\n", stream);
}

/* ---- Recording ---- */

lcdemu_vcd_writer *lcdemu_vcd_writer_open(const char *path, lcdemu_module *module,
                                          lcdemu_error *error)
{
    lcdemu_vcd_writer *writer = calloc(1, sizeof *writer);
    if (writer == NULL) {
        lcdemu_fail(error, "%s: out of memory", path);
        return NULL;
    }
    writer->module = module;
    writer->chip_count = lcdemu_module_setup(module)->profile.chip_count;
    writer->pending = take_snapshot(writer);
    writer->changes = lcdemu_spool_open(error);
    if (writer->changes == NULL || !lcdemu_output_open(&writer->file, path, error)) {
        lcdemu_vcd_writer_close(writer, false, NULL);
        return NULL;
    }
    return writer;
}

void lcdemu_vcd_writer_advance(lcdemu_vcd_writer *writer, uint64_t time_ns)
{
    lcdemu_module *module = writer->module;
    if (lcdemu_module_now_ns(module) > writer->seen_ns) {
        note_state(writer, false); /* something else has moved the module on */
    }
    while (lcdemu_module_now_ns(module) < time_ns) {
        uint64_t event_ns = lcdemu_module_next_event_ns(module);
        bool on_the_way = event_ns > lcdemu_module_now_ns(module) && event_ns < time_ns;
        lcdemu_module_advance(module, on_the_way ? event_ns : time_ns);
        note_state(writer, false);
    }
}

void lcdemu_vcd_writer_record(lcdemu_vcd_writer *writer)
{
    note_state(writer, true);
}

static bool write_file(lcdemu_vcd_writer *writer, lcdemu_error *error)
{
    note_state(writer, false);
    write_pending(writer);
    if (lcdemu_module_now_ns(writer->module) > writer->written_ns) {
        write_time(writer, lcdemu_module_now_ns(writer->module));
    }
    write_header(writer);
    return lcdemu_spool_copy(writer->changes, writer->file.stream, error) &&
           lcdemu_output_commit(&writer->file, error);
}

bool lcdemu_vcd_writer_close(lcdemu_vcd_writer *writer, bool keep, lcdemu_error *error)
{
    bool done = !keep || write_file(writer, error);
    lcdemu_output_discard(&writer->file);
    if (writer->changes != NULL) {
        fclose(writer->changes);
    }
    free(writer);
    return done;
}
