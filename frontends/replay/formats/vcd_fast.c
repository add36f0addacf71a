/* The fast path of a VCD's body: rising times, and values made of 0 and 1.
 *
 * It never checks for the end of the text. The NULs after the end are neither digits nor white
 * space, so a word that reaches them is not taken. */
#include "frontends/replay/formats/digits.h"
#include "frontends/replay/formats/vcd.h"

/* Copied out of the reader for the length of the loop, so that it can live in registers. */
typedef struct cursor {
    const char *at;
    uint64_t line;
    uint64_t tick;
    uint64_t levels;
    uint64_t unknown;
    uint64_t undriven;
    uint64_t sent_levels;
    bool resolved; /* since the last change was sent, an unknown or undriven bit got a level */
    lcdemu_change *next;
} cursor;

/* Ends the word at `end`, which must be white space. */
static inline void pass_word(cursor *self, const char *end)
{
    self->line += *end == '\n';
    self->at = end + 1;
}

static inline bool ends_word(char character)
{
    return character == '\n' || character == ' ' || character == '\r';
}

/* Returns the variable whose identifier is at `id`, and passes it. NULL if there is none. */
static inline const lcdemu_vcd_variable *
take_variable(cursor *self, const lcdemu_vcd_variables *variables, const char *id)
{
    uint32_t entry = variables->by_short_id[0][(uint8_t)id[0]];
    const char *end = id + 1;
    if (!ends_word(*end)) {
        while ((uint8_t)*end > ' ') {
            end++;
        }
        if (!ends_word(*end)) {
            return NULL;
        }
        entry = end - id == 2 ? variables->by_short_id[(uint8_t)id[1]][(uint8_t)id[0]]
                              : lcdemu_vcd_find(variables, (lcdemu_span){id, (size_t)(end - id)});
    }
    if (entry == 0) {
        return NULL;
    }
    pass_word(self, end);
    return &variables->items[entry - 1];
}

static inline void set_levels(cursor *self, uint64_t bits, uint64_t levels)
{
    self->levels = (self->levels & ~bits) | levels;
    if (((self->unknown | self->undriven) & bits) != 0) {
        self->unknown &= ~bits;
        self->undriven &= ~bits;
        self->resolved = true;
    }
}

static inline bool take_scalar(cursor *self, const lcdemu_vcd_variables *variables)
{
    uint64_t high = -(uint64_t)(*self->at == '1');
    const lcdemu_vcd_variable *variable = take_variable(self, variables, self->at + 1);
    if (variable == NULL) {
        return false;
    }
    set_levels(self, variable->routed, variable->lowest_routed & high);
    return true;
}

static inline bool take_vector(cursor *self, const lcdemu_vcd_variables *variables)
{
    const char *first = self->at + 1;
    const char *end = first;
    uint64_t others;
    while ((others = (lcdemu_load_u64(end) ^ LCDEMU_EVERY_BYTE('0')) & ~LCDEMU_EVERY_BYTE(1)) ==
           0) {
        end += 8;
    }
    end += __builtin_ctzll(others) / 8;
    size_t count = (size_t)(end - first);
    if (*end != ' ' || count == 0) {
        return false;
    }
    const lcdemu_vcd_variable *variable = take_variable(self, variables, end + 1);
    if (variable == NULL) {
        return false;
    }
    const lcdemu_vcd_tap *taps = variables->taps + variable->first_tap;
    uint64_t levels = 0;
    for (size_t i = 0; i < variable->tap_count; i++) {
        /* A digit that is left out reads the space after the value, whose low bit is 0. */
        const char *digit = taps[i].digit < count ? end - 1 - taps[i].digit : end;
        levels |= taps[i].bits & -(uint64_t)(*digit & 1);
    }
    set_levels(self, variable->routed, levels);
    return true;
}

static inline bool take_time(cursor *self, size_t digits, const lcdemu_timebase *timebase)
{
    const char *end = self->at + 1 + digits;
    uint64_t tick;
    if (!lcdemu_digits_read(self->at + 1, digits, &tick) || !ends_word(*end) ||
        tick <= self->tick || tick > timebase->last_tick) {
        return false;
    }
    if (self->levels != self->sent_levels || self->resolved) {
        *self->next++ = (lcdemu_change){lcdemu_timebase_ns(timebase, self->tick), self->levels,
                                        self->unknown, self->undriven};
        self->sent_levels = self->levels;
        self->resolved = false;
    }
    self->tick = tick;
    pass_word(self, end);
    return true;
}

/* The loop sees only bits that become known, so it starts from where the last change left them. */
static bool may_start(const lcdemu_batch *batch, const lcdemu_vcd_pass *pass)
{
    return batch->started && lcdemu_batch_has_room(batch) && !pass->dump_off &&
           pass->tick_fraction == 0 && pass->tick_digits > 0 &&
           pass->tick_digits <= LCDEMU_DIGITS_MAX && pass->now.unknown == batch->last.unknown &&
           pass->now.undriven == batch->last.undriven;
}

void lcdemu_vcd_read_fast(lcdemu_reader *reader, lcdemu_vcd *vcd)
{
    lcdemu_batch *batch = &reader->batch;
    lcdemu_vcd_pass *pass = &vcd->pass;
    if (!may_start(batch, pass)) {
        return;
    }
    const lcdemu_timebase timebase = reader->timebase;
    const lcdemu_change *full = batch->end;
    const size_t digits = pass->tick_digits;
    cursor self = {.at = reader->text.at,
                   .line = reader->text.line,
                   .tick = pass->tick,
                   .levels = pass->now.levels,
                   .unknown = pass->now.unknown,
                   .undriven = pass->now.undriven,
                   .sent_levels = batch->last.levels,
                   .next = batch->next};
    for (bool going = true; going;) {
        char first = *self.at;
        if (first == '0' || first == '1') {
            going = take_scalar(&self, &vcd->variables);
        } else if (first == '#') {
            going = take_time(&self, digits, &timebase) && self.next < full;
        } else if (first == 'b') {
            going = take_vector(&self, &vcd->variables);
        } else if (lcdemu_is_space(first)) {
            pass_word(&self, self.at);
        } else {
            going = false;
        }
    }
    reader->text.at = self.at;
    reader->text.line = self.line;
    pass->tick = self.tick;
    pass->now = (lcdemu_change){0, self.levels, self.unknown, self.undriven};
    if (self.next > batch->next) {
        batch->last = self.next[-1];
        batch->next = self.next;
    }
}
