/* A VCD's header: its clock, its scopes and its declarations. */
#include "frontends/replay/formats/decimal.h"
#include "frontends/replay/formats/vcd.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_SPLIT_WIDTH = 1024
};

/* ModelSim declares a vector one bit at a time. These are the bits so far. */
typedef struct split_vector {
    char name[LCDEMU_MAX_NAME_BYTES + 1];
    int first_index;
    int step;
    size_t width;
    uint32_t variables[MAX_SPLIT_WIDTH];
} split_vector;

typedef struct header {
    lcdemu_reader *reader;
    lcdemu_vcd_variables *variables;
    char block[2 * LCDEMU_MAX_NAME_BYTES]; /* the words up to $end, with one space between */
    bool block_overflowed;

    char path[LCDEMU_MAX_SCOPE_DEPTH * 64];
    size_t path_sizes[LCDEMU_MAX_SCOPE_DEPTH + 1];
    size_t depth;
    const char *scope; /* a lasting copy of `path`, made when it is first needed */
    size_t declaration_count;
    split_vector split;

    double tick_units; /* a tick is this many of a unit, */
    double units_per_second;
    double rate_hz;
    bool from_analyser;
} header;

static bool read_block(header *self, lcdemu_span *block)
{
    lcdemu_span word;
    size_t size = 0;
    self->block_overflowed = false;
    while (lcdemu_text_word(&self->reader->text, &word)) {
        if (lcdemu_span_is(word, "$end")) {
            *block = (lcdemu_span){self->block, size > 0 ? size - 1 : 0};
            return true;
        }
        self->block_overflowed |= word.size >= sizeof self->block - size;
        if (!self->block_overflowed) {
            memcpy(self->block + size, word.text, word.size);
            size += word.size;
            self->block[size++] = ' ';
        }
    }
    return false;
}

static bool read_timescale(header *self, lcdemu_span block)
{
    lcdemu_span rest = block;
    lcdemu_decimal number;
    if (lcdemu_decimal_take(&rest, &number)) {
        self->tick_units = lcdemu_decimal_value(number);
        self->units_per_second = lcdemu_units_per_second(lcdemu_span_trim(rest));
    }
    return (self->tick_units >= 1e-15 && self->tick_units <= 1e15 && self->units_per_second > 0) ||
           lcdemu_fail(&self->reader->error, "\"%.*s\" is not a timescale such as \"1 ns\"",
                       LCDEMU_QUOTE(block));
}

static bool read_version(header *self, lcdemu_span block)
{
    static const char *const ANALYSERS[] = {"sigrok", "PulseView", "DSView",   "Saleae",
                                            "Kingst", "Digilent",  "WaveForms"};
    for (size_t i = 0; i < sizeof ANALYSERS / sizeof ANALYSERS[0]; i++) {
        self->from_analyser |= lcdemu_span_has(block, ANALYSERS[i]);
    }
    return true;
}

static bool read_comment(header *self, lcdemu_span block)
{
    lcdemu_reader *reader = self->reader;
    lcdemu_span rest = block;
    if (lcdemu_span_take(&rest, "lcdemu ")) {
        reader->info.settings = lcdemu_strings_keep(&reader->strings, rest, &reader->error);
        return reader->info.settings != NULL;
    }
    if ((lcdemu_span_seek(&rest, "Acquisition with") && lcdemu_span_seek(&rest, " at ")) ||
        lcdemu_span_seek(&rest, "samplerate") || lcdemu_span_seek(&rest, "sample rate")) {
        lcdemu_span_take(&rest, ":");
        self->from_analyser |= lcdemu_parse_rate(rest, &self->rate_hz);
    }
    return read_version(self, block);
}

static bool add_signal(header *self, lcdemu_signal signal, lcdemu_span name)
{
    lcdemu_reader *reader = self->reader;
    if (self->scope == NULL) {
        lcdemu_span path = {self->path, self->path_sizes[self->depth]};
        self->scope = lcdemu_strings_keep(&reader->strings, path, &reader->error);
    }
    signal.scope = self->scope;
    return signal.scope != NULL && lcdemu_reader_add_signal(reader, signal, name);
}

/* The lowest index is the least significant bit, in whichever order they were declared. */
static uint32_t split_variable(const split_vector *split, size_t bit)
{
    return split->variables[split->step < 0 ? split->width - 1 - bit : bit];
}

static bool finish_split_vector(header *self)
{
    split_vector *split = &self->split;
    if (split->width == 0) {
        return true;
    }
    const lcdemu_vcd_variable *items = self->variables->items;
    size_t channel = items[split_variable(split, 0)].channel;
    bool is_alias = channel != LCDEMU_VCD_NO_CHANNEL;
    for (size_t bit = 1; is_alias && bit < split->width; bit++) {
        is_alias = items[split_variable(split, bit)].channel == channel + bit;
    }
    if (!is_alias) {
        channel = self->reader->signals.channel_count;
        for (size_t bit = 0; bit < split->width; bit++) {
            if (!lcdemu_vcd_feed_channels(self->variables, self->reader,
                                          split_variable(split, bit))) {
                return false;
            }
        }
    }
    int span = (int)split->width - 1;
    int lowest = split->step < 0 ? split->first_index - span : split->first_index;
    lcdemu_signal signal = {.width = (unsigned)split->width,
                            .first_index = lowest,
                            .last_index = lowest + span,
                            .channel = channel};
    split->width = 0;
    return add_signal(self, signal, lcdemu_span_of(split->name));
}

static bool add_split_bit(header *self, lcdemu_vcd_reference bit, uint32_t variable)
{
    split_vector *split = &self->split;
    int64_t distance = (int64_t)bit.left - split->first_index;
    int step = distance < 0 ? -1 : 1;
    bool continues = split->width > 0 && split->width < MAX_SPLIT_WIDTH &&
                     distance == step * (int64_t)split->width &&
                     (split->width == 1 || step == split->step) &&
                     strlen(split->name) == bit.name.size &&
                     memcmp(split->name, bit.name.text, bit.name.size) == 0;
    if (!continues) {
        if (!finish_split_vector(self)) {
            return false;
        }
        memcpy(split->name, bit.name.text, bit.name.size);
        split->name[bit.name.size] = '\0';
        split->first_index = bit.left;
    }
    split->step = step;
    split->variables[split->width++] = variable;
    return true;
}

static bool add_wire(header *self, uint32_t index, lcdemu_span reference)
{
    lcdemu_vcd_variable *variable = &self->variables->items[index];
    lcdemu_vcd_reference wire = lcdemu_vcd_parse_reference(reference, variable->width);
    if (wire.single_index && wire.name.size <= LCDEMU_MAX_NAME_BYTES) {
        return add_split_bit(self, wire, index);
    }
    if (!finish_split_vector(self) ||
        (variable->channel == LCDEMU_VCD_NO_CHANNEL &&
         !lcdemu_vcd_feed_channels(self->variables, self->reader, index))) {
        return false;
    }
    lcdemu_signal signal = {.width = variable->width,
                            .first_index = wire.right,
                            .last_index = wire.left,
                            .channel = variable->channel};
    return add_signal(self, signal, wire.name);
}

static bool is_wire(lcdemu_span type)
{
    return !lcdemu_span_has(type, "real") && !lcdemu_span_is(type, "string") &&
           !lcdemu_span_is(type, "event") && !lcdemu_span_is(type, "parameter");
}

static bool fail_long_name(header *self)
{
    return lcdemu_fail(&self->reader->error, "a name passes the limit of %d bytes",
                       LCDEMU_MAX_NAME_BYTES);
}

static bool read_variable(header *self, lcdemu_span block)
{
    lcdemu_error *error = &self->reader->error;
    lcdemu_span rest = block;
    lcdemu_span type = lcdemu_span_split(&rest, ' ');
    lcdemu_span size = lcdemu_span_split(&rest, ' ');
    lcdemu_span id = lcdemu_span_split(&rest, ' ');
    uint64_t width;
    if (self->block_overflowed) {
        return fail_long_name(self);
    }
    if (lcdemu_span_is(type, "port")) {
        return lcdemu_fail(error, "this is an extended VCD, which lcdemu does not read. Have the "
                                  "simulator write a plain one, with $dumpvars.");
    }
    if (!lcdemu_span_number(size, 10, &width) || rest.size == 0 ||
        memchr(block.text, '\0', block.size) != NULL) {
        return lcdemu_fail(error, "\"$var %.*s\" is not a type, a width, an identifier and a name",
                           LCDEMU_QUOTE(block));
    }
    if (width > LCDEMU_MAX_SIGNAL_WIDTH) {
        return lcdemu_fail(error, "the width of \"%.*s\" passes the limit of %d bits",
                           LCDEMU_QUOTE(rest), LCDEMU_MAX_SIGNAL_WIDTH);
    }
    if (++self->declaration_count > LCDEMU_MAX_SIGNALS) {
        return lcdemu_fail(error, "the number of signals passes the limit of %d. Dump fewer.",
                           LCDEMU_MAX_SIGNALS);
    }
    uint32_t wires = is_wire(type) ? (uint32_t)width : 0;
    uint32_t entry = lcdemu_vcd_declare(self->variables, self->reader, id, wires);
    return entry != 0 && (wires == 0 || add_wire(self, entry - 1, rest));
}

static bool enter_scope(header *self, lcdemu_span block)
{
    lcdemu_span_split(&block, ' '); /* its type */
    size_t size = self->path_sizes[self->depth];
    if (self->block_overflowed || block.size > LCDEMU_MAX_NAME_BYTES) {
        return fail_long_name(self);
    }
    if (self->depth == LCDEMU_MAX_SCOPE_DEPTH || block.size >= sizeof self->path - size) {
        return lcdemu_fail(&self->reader->error,
                           "the scope depth passes the limit of %d levels or %zu bytes",
                           LCDEMU_MAX_SCOPE_DEPTH, sizeof self->path);
    }
    if (!finish_split_vector(self)) {
        return false;
    }
    if (size > 0 && block.size > 0) {
        self->path[size++] = '.';
    }
    memcpy(self->path + size, block.text, block.size);
    self->path_sizes[++self->depth] = size + block.size;
    self->scope = NULL;
    return true;
}

static bool leave_scope(header *self, lcdemu_span block)
{
    (void)block;
    bool finished = finish_split_vector(self);
    self->depth -= self->depth > 0;
    self->scope = NULL;
    return finished;
}

static void set_clock(const header *self)
{
    lcdemu_reader *reader = self->reader;
    double scale = reader->options.time_scale;
    if (self->units_per_second > 0) {
        reader->timebase =
            lcdemu_timebase_make(self->tick_units * LCDEMU_NS_PER_S, self->units_per_second, scale);
    } else if (reader->options.rate_hz > 0) {
        lcdemu_reader_set_rate(reader, 0);
    } else {
        reader->timebase = lcdemu_timebase_make(1, 1, scale);
        lcdemu_reader_note(reader, "it has no $timescale, so a tick is taken as 1 ns");
    }
    uint64_t resolution_ns = lcdemu_timebase_step_ns(&reader->timebase, 1);
    if (self->rate_hz > 0) {
        uint64_t period_ns = lcdemu_period_ns(self->rate_hz, scale);
        resolution_ns = period_ns > resolution_ns ? period_ns : resolution_ns;
    } else if (self->from_analyser) {
        resolution_ns = 0; /* its ticks are finer than its samples */
    }
    reader->info.resolution_ns = resolution_ns;
    reader->info.simulated = !self->from_analyser;
}

static bool end_definitions(header *self, lcdemu_span block)
{
    set_clock(self);
    return leave_scope(self, block);
}

typedef bool block_reader(header *self, lcdemu_span block);

/* NULL for a block that does not matter. */
static block_reader *reader_of(lcdemu_span keyword)
{
    static const struct {
        const char *keyword;
        block_reader *read;
    } BLOCKS[] = {
        {"$var", read_variable},
        {"$scope", enter_scope},
        {"$upscope", leave_scope},
        {"$timescale", read_timescale},
        {"$comment", read_comment},
        {"$version", read_version},
        {"$enddefinitions", end_definitions},
    };

    for (size_t i = 0; i < sizeof BLOCKS / sizeof BLOCKS[0]; i++) {
        if (lcdemu_span_is(keyword, BLOCKS[i].keyword)) {
            return BLOCKS[i].read;
        }
    }
    return NULL;
}

static bool read_blocks(header *self)
{
    lcdemu_text *text = &self->reader->text;
    lcdemu_span word;
    lcdemu_span block;
    while (lcdemu_text_word(text, &word)) {
        /* On standard output, sigrok-cli and Icarus print lines of their own before the file. */
        if ((lcdemu_span_is(word, "META") || lcdemu_span_is(word, "VCD")) &&
            lcdemu_text_line(text, &block)) {
            read_comment(self, block);
            continue;
        }
        if (word.text[0] != '$') {
            return lcdemu_text_fail(text, "\"%.*s\" is in the VCD header, before $enddefinitions",
                                    LCDEMU_QUOTE(word));
        }
        block_reader *read = reader_of(word);
        if (lcdemu_span_is(word, "$end")) {
            continue;
        }
        if (!read_block(self, &block)) {
            break;
        }
        if (read != NULL && !read(self, block)) {
            return lcdemu_text_fail(text, "%s", self->reader->error.message);
        }
        if (read == end_definitions) {
            return true;
        }
    }
    return lcdemu_text_fail(text, "the file is cut short: it ends inside its VCD header");
}

bool lcdemu_vcd_read_header(lcdemu_reader *reader, lcdemu_vcd_variables *variables)
{
    header *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return lcdemu_out_of_memory(&reader->error);
    }
    self->reader = reader;
    self->variables = variables;
    bool read = read_blocks(self);
    free(self);
    return read;
}
