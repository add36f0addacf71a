#include "test/bench/inputs.h"

#include "test/bench/figures.h"
#include "test/bench/traffic.h"
#include "test/replay/formats/zip_writer.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    PIN_COUNT = 6,
    HALF_CLOCK_NS = 20,
    COUNTER_DIVIDER = 16, /* clock edges to a count */
    SAMPLES_PER_US = 24,

    LONGEST_SCREEN_US = 3000
};

static const struct {
    lcdemu_pins pin;
    const char *name;
} PINS[PIN_COUNT] = {{LCDEMU_RS, "RS"},  {LCDEMU_E, "E"},    {LCDEMU_DB4, "D4"},
                     {LCDEMU_DB5, "D5"}, {LCDEMU_DB6, "D6"}, {LCDEMU_DB7, "D7"}};

typedef struct writer {
    const input_plan *plan;
    FILE *file;
    uint64_t clock_edges;

    zip_writer zip;
    uint8_t *chunk;
    size_t chunk_size;
    unsigned chunk_count;
    uint64_t sample_count;
    unsigned sample;
} writer;

/* The pins as bits, in the order of PINS. */
static unsigned sample_of(lcdemu_pins levels)
{
    unsigned sample = 0;
    for (unsigned i = 0; i < PIN_COUNT; i++) {
        sample |= (levels & PINS[i].pin) != 0 ? 1U << i : 0;
    }
    return sample;
}

static void write_vcd_header(writer *self)
{
    fputs("$timescale 1ns $end\n$scope module top $end\n", self->file);
    for (int i = 0; i < PIN_COUNT; i++) {
        fprintf(self->file, "$var wire 1 %c %s $end\n", '!' + i, PINS[i].name);
    }
    if (self->plan->kind == INPUT_CLOCKED_VCD) {
        fputs("$var wire 1 c clk $end\n$var reg 16 n count [15:0] $end\n", self->file);
    }
    fputs("$upscope $end\n$enddefinitions $end\n#0\n", self->file);
    for (int i = 0; i < PIN_COUNT; i++) {
        fprintf(self->file, "0%c\n", '!' + i);
    }
}

/* The clock is gated off through the long waits of the initialisation. */
static void write_clock(writer *self, const traffic *bus)
{
    uint64_t last_edge = (bus->time_ns - 1) / HALF_CLOCK_NS;
    if (bus->screen[0] == '\0') {
        self->clock_edges = last_edge + 1;
    }
    while (self->clock_edges < last_edge) {
        uint64_t edge = ++self->clock_edges;
        fprintf(self->file, "#%" PRIu64 "\n%dc\n", edge * HALF_CLOCK_NS, (int)(edge % 2));
        if (edge % COUNTER_DIVIDER == 0) {
            fputc('b', self->file);
            for (int bit = 15; bit >= 0; bit--) {
                fputc('0' + (int)(edge / COUNTER_DIVIDER >> bit & 1), self->file);
            }
            fputs(" n\n", self->file);
        }
    }
}

static void write_vcd_change(const traffic *bus, lcdemu_pins pin)
{
    writer *self = bus->context;
    if (self->plan->kind == INPUT_CLOCKED_VCD) {
        write_clock(self, bus);
    }
    fprintf(self->file, "#%" PRIu64 "\n%d%c\n", bus->time_ns, (bus->levels & pin) != 0,
            '!' + __builtin_ctz(sample_of(pin)));
}

static void write_csv_row(const traffic *bus, lcdemu_pins pin)
{
    const writer *self = bus->context;
    (void)pin;
    fprintf(self->file, "%" PRIu64 ".%09" PRIu64, bus->time_ns / 1000000000,
            bus->time_ns % 1000000000);
    for (int i = 0; i < PIN_COUNT; i++) {
        fputs((bus->levels & PINS[i].pin) != 0 ? ",1" : ",0", self->file);
    }
    fputc('\n', self->file);
}

static void write_csv_header(writer *self, const traffic *bus)
{
    fputs("Time [s]", self->file);
    for (int i = 0; i < PIN_COUNT; i++) {
        fprintf(self->file, ",%s", PINS[i].name);
    }
    fputc('\n', self->file);
    write_csv_row(bus, 0);
}

static void write_text(writer *self, traffic *bus, const char *path)
{
    self->file = fopen(path, "w");
    require(self->file != NULL, "cannot write %s", path);
    if (self->plan->kind == INPUT_CSV) {
        bus->changed = write_csv_row;
        write_csv_header(self, bus);
    } else {
        bus->changed = write_vcd_change;
        write_vcd_header(self);
    }
    traffic_initialise(bus);
    while ((uint64_t)ftello(self->file) < self->plan->size) {
        require(!ferror(self->file), "cannot write %s", path);
        traffic_write_screen(bus);
        bus->time_ns += self->plan->pause_ns;
    }
    require(fclose(self->file) == 0, "cannot write %s", path);
}

static void flush_chunk(writer *self)
{
    char name[32];
    snprintf(name, sizeof name, "logic-1-%u", ++self->chunk_count);
    zip_writer_add(&self->zip, name, self->chunk, self->chunk_size);
    self->chunk_size = 0;
}

static void write_samples_until(writer *self, uint64_t end)
{
    for (; self->sample_count < end; self->sample_count++) {
        if (self->chunk_size == (size_t)self->plan->chunk_mib << 20) {
            flush_chunk(self);
        }
        self->chunk[self->chunk_size] = (uint8_t)self->sample;
        self->chunk_size += self->plan->unit_bytes;
    }
}

static void write_sr_change(const traffic *bus, lcdemu_pins pin)
{
    writer *self = bus->context;
    (void)pin;
    write_samples_until(self, bus->time_ns * SAMPLES_PER_US / 1000);
    self->sample = sample_of(bus->levels);
}

static void write_sr(writer *self, traffic *bus, const char *path)
{
    char metadata[512];
    int size = snprintf(metadata, sizeof metadata,
                        "[device 1]\ncapturefile=logic-1\ntotal probes=%d\nsamplerate=%d MHz\n"
                        "unitsize=%u\n",
                        PIN_COUNT, SAMPLES_PER_US, self->plan->unit_bytes);
    for (int i = 0; i < PIN_COUNT; i++) {
        size += snprintf(metadata + size, sizeof metadata - (size_t)size, "probe%d=%s\n", i + 1,
                         PINS[i].name);
    }
    self->chunk = calloc((size_t)self->plan->chunk_mib << 20, 1);
    require(self->chunk != NULL, "out of memory");
    zip_writer_open(&self->zip, path, true);
    zip_writer_add_text(&self->zip, "version", "2");
    zip_writer_add_text(&self->zip, "metadata", metadata);
    bus->changed = write_sr_change;
    traffic_initialise(bus);
    while (bus->time_ns / 1000 + LONGEST_SCREEN_US < self->plan->size / SAMPLES_PER_US) {
        traffic_write_screen(bus);
        bus->time_ns += self->plan->pause_ns;
    }
    write_samples_until(self, self->plan->size);
    flush_chunk(self);
    zip_writer_close(&self->zip);
    free(self->chunk);
}

void make_input(const input_plan *plan, const char *path, const char *screen_path)
{
    writer self = {.plan = plan};
    traffic bus = {.context = &self};
    (plan->kind == INPUT_SR ? write_sr : write_text)(&self, &bus, path);
    FILE *screen = fopen(screen_path, "w");
    require(screen != NULL && fputs(bus.screen, screen) >= 0 && fclose(screen) == 0,
            "cannot write %s", screen_path);
}
