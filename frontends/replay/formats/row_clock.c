#include "frontends/replay/formats/row_clock.h"

#include "core/module/quantity.h"

#include <inttypes.h>
#include <limits.h>
#include <math.h>

enum {
    FEWEST_COLLISIONS = 2,
    USELESS_STEP_NS = 10000,  /* a quarter of an instruction's time */
    DAYS_BEFORE_1970 = 719468 /* from 1 March of year 0 */
};

static lcdemu_row_clock fresh_clock(int shift)
{
    return (lcdemu_row_clock){
        .shift = shift, .finest_exponent = INT_MAX, .collision_magnitude = INT_MIN};
}

void lcdemu_row_clock_in_units(lcdemu_row_clock *clock, lcdemu_reader *reader,
                               double units_per_second)
{
    double scale = reader->options.time_scale;
    double ticks_per_ns = scale > 1 ? 1000 : 1; /* stretching brings finer digits into view */
    *clock = fresh_clock((int)lround(log10(ticks_per_ns * LCDEMU_NS_PER_S / units_per_second)));
    clock->units_per_second = units_per_second;
    reader->timebase = lcdemu_timebase_make(1, ticks_per_ns, scale);
}

void lcdemu_row_clock_in_samples(lcdemu_row_clock *clock, lcdemu_reader *reader, double rate_hz)
{
    *clock = fresh_clock(0);

    lcdemu_reader_set_rate(reader, rate_hz);
}

/* Takes a number of so many digits, and then one of `followers` if that is not NULL. */
static bool take_field(lcdemu_span *text, size_t digits, const char *followers, int64_t *value)
{
    uint64_t number;
    if (text->size < digits ||
        !lcdemu_span_number((lcdemu_span){text->text, digits}, 10, &number)) {
        return false;
    }
    *value = (int64_t)number;
    *text = lcdemu_span_from(*text, digits);
    for (; followers != NULL && *followers != '\0'; followers++) {
        if (lcdemu_span_take(text, (char[]){*followers, '\0'})) {
            return true;
        }
    }
    return followers == NULL;
}

/* Counts years from March, which puts the leap day last. */
static int64_t days_since_1970(int64_t year, int64_t month, int64_t day)
{
    year -= month <= 2;
    int64_t day_of_year = (153 * ((month + 9) % 12) + 2) / 5 + day - 1;
    return year * 365 + year / 4 - year / 100 + year / 400 + day_of_year - DAYS_BEFORE_1970;
}

static bool take_zone(lcdemu_span *text, int64_t *offset_s)
{
    int64_t hours = 0;
    int64_t minutes = 0;
    bool west = lcdemu_span_take(text, "-");
    if (west || lcdemu_span_take(text, "+")) {
        take_field(text, 2, ":", &hours);
        take_field(text, 2, NULL, &minutes);
    } else {
        lcdemu_span_take(text, "Z");
    }
    *offset_s = (west ? -60 : 60) * (hours * 60 + minutes);
    return text->size == 0;
}

/* "2026-01-30T14:06:09.197352115+00:00", as seconds since 1970 to nine decimals. */
static bool parse_date(lcdemu_span text, lcdemu_decimal *time)
{
    int64_t year, month, day, hour, minute, offset_s, ns;
    lcdemu_decimal second;
    if (!take_field(&text, 4, "-", &year) || !take_field(&text, 2, "-", &month) ||
        !take_field(&text, 2, "T ", &day) || !take_field(&text, 2, ":", &hour) ||
        !take_field(&text, 2, ":", &minute) || !lcdemu_decimal_take(&text, &second) ||
        !lcdemu_decimal_round(second, 9, &ns) || ns < 0 || !take_zone(&text, &offset_s)) {
        return false;
    }
    int64_t whole_s =
        ((days_since_1970(year, month, day) * 24 + hour) * 60 + minute) * 60 - offset_s;
    *time = (lcdemu_decimal){(uint64_t)whole_s * 1000000000 + (uint64_t)ns, -9, false};
    return whole_s >= 0 && whole_s < INT64_MAX / 1000000000;
}

/* "1.5", or "1.5 ms", which is brought to the column's unit. */
static bool parse_number(lcdemu_span cell, double units_per_second, lcdemu_decimal *time)
{
    if (!lcdemu_decimal_take(&cell, time)) {
        return false;
    }
    if (cell.size == 0) {
        return true;
    }
    double named_per_second = lcdemu_units_per_second(lcdemu_span_trim(cell));
    if (named_per_second == 0 || units_per_second == 0) {
        return false;
    }
    time->exponent += (int)lround(log10(units_per_second / named_per_second));
    return true;
}

bool lcdemu_is_time(lcdemu_span cell)
{
    lcdemu_decimal time;
    return parse_number(cell, 1, &time) || parse_date(cell, &time);
}

static void observe_digits(lcdemu_row_clock *clock, lcdemu_decimal time, bool collides,
                           uint64_t line)
{
    int digits = 0;
    for (; time.digits != 0 && time.digits % 10 == 0; time.digits /= 10) {
        time.exponent++;
    }
    for (uint64_t rest = time.digits; rest != 0; rest /= 10) {
        digits++;
    }
    if (digits > 0) {
        clock->most_digits = digits > clock->most_digits ? digits : clock->most_digits;
        if (time.exponent < clock->finest_exponent) {
            clock->finest_exponent = time.exponent;
        }
        if (collides && time.exponent + digits > clock->collision_magnitude) {
            clock->collision_magnitude = time.exponent + digits;
        }
    }
    if (collides && clock->collisions++ == 0) {
        clock->collision_line = line;
    }
}

static bool set_origin(lcdemu_row_clock *clock, lcdemu_reader *reader, int64_t ticks, bool is_date)
{
    clock->has_origin = true;
    clock->origin = is_date || ticks < 0 ? ticks : 0;
    if (ticks < 0) {
        if ((uint64_t)-ticks > reader->timebase.last_tick) {
            return false;
        }
        reader->info.origin_ns = -(int64_t)lcdemu_timebase_ns(&reader->timebase, (uint64_t)-ticks);
    }
    return true;
}

bool lcdemu_row_clock_advance(lcdemu_row_clock *clock, lcdemu_reader *reader, lcdemu_span cell,
                              bool is_event)
{
    lcdemu_text *text = &reader->text;
    lcdemu_decimal time;
    bool in_samples = clock->units_per_second == 0;
    bool is_date = !parse_number(cell, clock->units_per_second, &time);
    if (is_date && (in_samples || !parse_date(cell, &time))) {
        return lcdemu_text_fail(text,
                                "\"%.*s\" is not a time. If a spreadsheet changed the times, use "
                                "the file that the analyser saved.",
                                LCDEMU_QUOTE(cell));
    }
    if (is_date && !clock->has_origin) {
        clock->shift = 9;
        reader->timebase = lcdemu_timebase_make(1, 1, reader->options.time_scale);
    }
    if (in_samples && !lcdemu_decimal_is_whole(time)) {
        return lcdemu_text_fail(text, "\"%.*s\" is not a sample number", LCDEMU_QUOTE(cell));
    }
    int64_t ticks;
    if (!lcdemu_decimal_round(time, clock->shift, &ticks) ||
        (!clock->has_origin && !set_origin(clock, reader, ticks, is_date)) ||
        (ticks > clock->origin && (uint64_t)(ticks - clock->origin) > reader->timebase.last_tick)) {
        return lcdemu_text_fail(text, "the time %.*s " LCDEMU_TIME_OVERFLOWS, LCDEMU_QUOTE(cell));
    }
    uint64_t tick = (uint64_t)(ticks - clock->origin);
    if (ticks < clock->origin || tick < clock->tick) {
        return lcdemu_text_fail(text, "time runs backwards, to %.*s", LCDEMU_QUOTE(cell));
    }
    observe_digits(clock, time, is_event && clock->running && tick == clock->tick,
                   text->taken_line);
    clock->tick = tick;
    clock->running = true;
    return true;
}

/* A spreadsheet keeps either so many decimals or so many digits; the coarser explains both. */
static uint64_t rounding_step_ns(const lcdemu_row_clock *clock, const lcdemu_timebase *base)
{
    int exponent = clock->most_digits > 0 ? clock->finest_exponent : 0;
    if (clock->collision_magnitude > exponent + clock->most_digits) {
        exponent = clock->collision_magnitude - clock->most_digits;
    }
    return lcdemu_timebase_step_ns(base, pow(10, exponent + clock->shift));
}

void lcdemu_row_clock_judge(const lcdemu_row_clock *clock, lcdemu_reader *reader,
                            bool while_opening)
{
    uint64_t step_ns = rounding_step_ns(clock, &reader->timebase);
    if (clock->collisions < FEWEST_COLLISIONS || step_ns <= 1 ||
        lcdemu_span_has(lcdemu_span_of(reader->note), "rounding")) {
        return;
    }
    bool useless = while_opening && step_ns >= USELESS_STEP_NS;
    lcdemu_reader_note(reader,
                       "rounding has %s its times: they are rounded to %s, and from line %" PRIu64
                       " on distinct changes share one time, so %s. Use the file that the "
                       "analyser saved, or keep all decimals",
                       useless ? "destroyed" : "damaged", lcdemu_duration(step_ns).text,
                       clock->collision_line,
                       useless ? "only their order is used" : "short intervals cannot be judged");
    if (while_opening && step_ns > reader->info.resolution_ns) {
        reader->info.resolution_ns = step_ns;
    }
    reader->info.untimed |= useless;
}

void lcdemu_row_clock_rewind(lcdemu_row_clock *clock)
{
    clock->running = false;
    clock->tick = clock->collisions = 0;
}
