/* Value change dumps (IEEE 1364): the body, a word at a time. */
#include "frontends/replay/formats/vcd.h"

#include "frontends/replay/formats/decimal.h"
#include "frontends/replay/formats/formats.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    WORDS_PER_READ = 1 << 16
};

static bool recognises(const lcdemu_reader *reader)
{
    lcdemu_span head = lcdemu_span_trim(reader->head);
    while (lcdemu_span_starts(head, "META ")) {
        lcdemu_span_split(&head, '\n');
    }
    return lcdemu_span_starts(lcdemu_span_trim(head), "$") || lcdemu_span_starts(head, "VCD info:");
}

static bool open_vcd(lcdemu_reader *reader)
{
    lcdemu_vcd *vcd = reader->state;

    if (!lcdemu_vcd_read_header(reader, &vcd->variables)) {
        return false;
    }
    reader->body = lcdemu_text_tell(&reader->text);
    return true;
}

static bool start(lcdemu_reader *reader, const lcdemu_route *routes, size_t count)
{
    lcdemu_vcd *vcd = reader->state;
    vcd->pass = (lcdemu_vcd_pass){.now.unknown = reader->routed};
    return lcdemu_vcd_route(&vcd->variables, routes, count, &reader->error) &&
           lcdemu_text_seek(&reader->text, reader->body);
}

static uint64_t now_ns(const lcdemu_reader *reader)
{
    const lcdemu_vcd *vcd = reader->state;
    const lcdemu_timebase *base = &reader->timebase;
    if (vcd->pass.tick_fraction == 0) {
        return lcdemu_timebase_ns(base, vcd->pass.tick);
    }
    double ticks = (double)vcd->pass.tick + vcd->pass.tick_fraction;
    uint64_t time_ns = (uint64_t)(ticks * base->numerator_ns / base->denominator + 0.5);
    uint64_t earliest_ns = lcdemu_timebase_ns(base, vcd->pass.tick);
    uint64_t latest_ns = lcdemu_timebase_ns(base, vcd->pass.tick + 1);
    /* A double is too coarse for very large ticks, and time must not fall. */
    return time_ns < earliest_ns ? earliest_ns : time_ns > latest_ns ? latest_ns : time_ns;
}

/* Order within a tick means nothing, so its values leave together. */
static void finish_tick(lcdemu_reader *reader)
{
    lcdemu_vcd *vcd = reader->state;
    if (vcd->pass.has_values) {
        vcd->pass.now.time_ns = now_ns(reader);
        lcdemu_batch_add(&reader->batch, vcd->pass.now);
    }
}

static bool read_time(lcdemu_reader *reader, lcdemu_span word)
{
    lcdemu_vcd_pass *pass = &((lcdemu_vcd *)reader->state)->pass;
    lcdemu_text *text = &reader->text;
    size_t digits = strspn(word.text + 1, "0123456789");
    lcdemu_span rest = lcdemu_span_from(word, 1 + digits);
    lcdemu_decimal decimals = {0};
    if (lcdemu_span_starts(rest, ".") && !lcdemu_span_has(rest, "e")) {
        lcdemu_decimal_take(&rest, &decimals);
    }
    if (digits == 0 || rest.size > 0) {
        return lcdemu_reader_excuse_as_cut(reader) ||
               lcdemu_text_fail(text, "\"%.*s\" is not a time", LCDEMU_QUOTE(word));
    }
    uint64_t tick;
    double fraction = lcdemu_decimal_value(decimals);
    if (!lcdemu_span_number((lcdemu_span){word.text + 1, digits}, 10, &tick) ||
        tick > reader->timebase.last_tick || (tick == reader->timebase.last_tick && fraction > 0)) {
        return lcdemu_text_fail(text, "the time %.*s " LCDEMU_TIME_OVERFLOWS ", and to 64 bits",
                                LCDEMU_QUOTE(word));
    }
    if (tick < pass->tick || (tick == pass->tick && fraction < pass->tick_fraction)) {
        return lcdemu_reader_excuse_as_cut(reader) ||
               lcdemu_text_fail(text, "time runs backwards, from #%" PRIu64 " to %.*s", pass->tick,
                                LCDEMU_QUOTE(word));
    }
    if (tick > pass->tick || fraction > pass->tick_fraction) {
        finish_tick(reader);
    }
    pass->tick = tick;
    pass->tick_fraction = fraction;
    pass->tick_digits = digits;
    return true;
}

static bool is_level(char level)
{
    return lcdemu_change_set(&(lcdemu_change){0}, 0, level);
}

/* With no digits, the value is a real or a string, and only `id` is checked. */
static bool set_value(lcdemu_reader *reader, lcdemu_span id, lcdemu_span digits)
{
    lcdemu_vcd *vcd = reader->state;
    uint32_t entry = lcdemu_vcd_find(&vcd->variables, id);
    if (entry == 0 || (reader->text.unterminated && lcdemu_vcd_is_prefix(&vcd->variables, id))) {
        return lcdemu_reader_excuse_as_cut(reader) ||
               lcdemu_text_fail(&reader->text,
                                "a value for \"%.*s\", an identifier that no $var declares",
                                LCDEMU_QUOTE(id));
    }
    if (vcd->pass.dump_off || digits.size == 0) {
        return true;
    }
    const lcdemu_vcd_variable *variable = &vcd->variables.items[entry - 1];
    const lcdemu_vcd_tap *taps = vcd->variables.taps + variable->first_tap;
    const char *padding = strchr("1hH", digits.text[0]) != NULL ? "0" : digits.text;
    for (size_t i = 0; i < variable->tap_count; i++) {
        const char *level =
            taps[i].digit < digits.size ? &digits.text[digits.size - 1 - taps[i].digit] : padding;
        lcdemu_change_set(&vcd->pass.now, taps[i].bits, *level);
    }
    vcd->pass.has_values = true;
    return true;
}

static bool set_value_of_next_word(lcdemu_reader *reader, lcdemu_span digits)
{
    lcdemu_span id;
    if (lcdemu_text_word(&reader->text, &id)) {
        return set_value(reader, id, digits);
    }
    lcdemu_reader_note_cut(reader);
    return !reader->text.failed;
}

static bool fail_word(lcdemu_reader *reader, lcdemu_span word)
{
    return lcdemu_reader_excuse_as_cut(reader) ||
           lcdemu_text_fail(&reader->text, "\"%.*s\" is neither a time nor a value",
                            LCDEMU_QUOTE(word));
}

static bool read_vector(lcdemu_reader *reader, lcdemu_span word)
{
    lcdemu_vcd *vcd = reader->state;
    lcdemu_span digits = lcdemu_span_from(word, 1);
    for (size_t i = 0; i < digits.size; i++) {
        if (!is_level(digits.text[i])) {
            return fail_word(reader, word);
        }
    }
    if (digits.size >= vcd->digit_capacity) {
        free(vcd->digits);
        vcd->digits = malloc(word.size);
        vcd->digit_capacity = vcd->digits != NULL ? word.size : 0;
    }
    if (vcd->digits == NULL) {
        return lcdemu_out_of_memory(&reader->error);
    }
    digits.text = memcpy(vcd->digits, digits.text, digits.size);
    return set_value_of_next_word(reader, digits);
}

static bool read_keyword(lcdemu_reader *reader, lcdemu_span word)
{
    lcdemu_vcd_pass *pass = &((lcdemu_vcd *)reader->state)->pass;
    if (lcdemu_span_is(word, "$dumpoff")) {
        finish_tick(reader);
        pass->now = (lcdemu_change){.unknown = reader->routed};
        pass->dump_off = true;
    } else if (lcdemu_span_is(word, "$dumpon")) {
        pass->dump_off = false;
    } else if (lcdemu_span_is(word, "$enddefinitions")) {
        return lcdemu_text_fail(&reader->text, "a second VCD header: two files were joined");
    } else if (!lcdemu_span_is(word, "$dumpvars") && !lcdemu_span_is(word, "$dumpall")) {
        while (!lcdemu_span_is(word, "$end")) {
            if (!lcdemu_text_word(&reader->text, &word)) {
                lcdemu_reader_note_cut(reader);
                return !reader->text.failed;
            }
        }
    }
    return true;
}

static bool read_word(lcdemu_reader *reader, lcdemu_span word)
{
    switch (word.text[0]) {
    case '#':
        return read_time(reader, word);
    case '$':
        return read_keyword(reader, word);
    case 'V': /* "VCD info: ...", from Icarus when it dumps to standard output */
        return lcdemu_span_is(word, "VCD")
                   ? lcdemu_text_line(&reader->text, &word) || !reader->text.failed
                   : fail_word(reader, word);
    case 'b':
    case 'B':
        return read_vector(reader, word);
    case 'r':
    case 'R':
    case 's':
    case 'S':
        return set_value_of_next_word(reader, lcdemu_span_of(""));
    default:
        break;
    }
    char level = word.text[0];
    if (!is_level(level)) {
        return fail_word(reader, word);
    }
    lcdemu_span digits = {&level, 1};
    return word.size > 1 ? set_value(reader, lcdemu_span_from(word, 1), digits)
                         : set_value_of_next_word(reader, digits);
}

/* Called with nothing left in view. The batch has room. */
static bool read_on(lcdemu_reader *reader)
{
    lcdemu_vcd *vcd = reader->state;
    /* A tick is complete only at the next time, but a simulator that pauses should be seen. */
    if (reader->options.live && vcd->pass.has_values &&
        lcdemu_batch_is_news(&reader->batch, vcd->pass.now) && lcdemu_input_paused(reader->input)) {
        finish_tick(reader);
    } else if (!lcdemu_text_fill(&reader->text) && !reader->text.failed) {
        vcd->pass.has_values = true;
        finish_tick(reader);
        reader->ended = true;
    }
    return !reader->text.failed;
}

/* Whether the text in view holds the next word whole, so that taking it cannot block. */
static bool word_in_view(lcdemu_text *text)
{
    const char *at = lcdemu_text_skip_space(text) ? text->at : text->end;
    while (at < text->end && !lcdemu_is_space(*at)) {
        at++;
    }
    return at < text->end;
}

static bool read_view(lcdemu_reader *reader)
{
    lcdemu_text *text = &reader->text;
    const lcdemu_change *first = reader->batch.next;
    lcdemu_span word;
    for (int words = 0; words < WORDS_PER_READ; words++) {
        if (!reader->options.portable) {
            lcdemu_vcd_read_fast(reader, reader->state);
        }
        /* The next word may need others that a live trace has yet to send. */
        bool must_deliver = reader->options.live && reader->batch.next > first;
        if (must_deliver || !lcdemu_batch_has_room(&reader->batch) || !word_in_view(text)) {
            break;
        }
        if (!lcdemu_text_word(text, &word) || !read_word(reader, word)) {
            return false;
        }
    }
    return true;
}

static bool read_changes(lcdemu_reader *reader)
{
    lcdemu_text *text = &reader->text;
    lcdemu_span word;
    bool read;
    if (word_in_view(text)) {
        read = read_view(reader);
    } else if (text->at < text->end) {
        read = lcdemu_text_word(text, &word) && read_word(reader, word);
    } else {
        read = read_on(reader);
    }
    lcdemu_reader_report_text(reader, now_ns(reader));
    return read;
}

static void close_vcd(lcdemu_reader *reader)
{
    lcdemu_vcd *vcd = reader->state;
    lcdemu_vcd_variables_free(&vcd->variables);
    free(vcd->digits);
}

const lcdemu_format lcdemu_format_vcd = {
    .name = "VCD",
    .state_size = sizeof(lcdemu_vcd),
    .recognises = recognises,
    .open = open_vcd,
    .start = start,
    .read = read_changes,
    .close = close_vcd,
};
