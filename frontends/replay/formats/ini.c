#include "frontends/replay/formats/ini.h"

static bool next_entry(lcdemu_span *rest, lcdemu_span *key, lcdemu_span *value)
{
    if (rest->size == 0) {
        return false;
    }
    lcdemu_span line = lcdemu_span_split(rest, '\n');
    *key = lcdemu_span_trim(lcdemu_span_split(&line, '='));
    *value = lcdemu_span_trim(line);
    return true;
}

bool lcdemu_ini_find(const char *ini, const char *key, lcdemu_span *value)
{
    lcdemu_span rest = lcdemu_span_of(ini);
    lcdemu_span found;
    while (next_entry(&rest, &found, value)) {
        if (lcdemu_span_is(found, key)) {
            return true;
        }
    }
    return false;
}

bool lcdemu_ini_number(const char *ini, const char *key, uint64_t *number)
{
    lcdemu_span value;
    return lcdemu_ini_find(ini, key, &value) && lcdemu_span_number(value, 10, number);
}

bool lcdemu_ini_add_probes(lcdemu_reader *reader, const char *ini, uint64_t first, uint64_t last,
                           uint64_t probes[LCDEMU_MAX_PROBES])
{
    lcdemu_span rest = lcdemu_span_of(ini);
    lcdemu_span key;
    lcdemu_span name;
    uint64_t number;
    while (next_entry(&rest, &key, &name)) {
        if (lcdemu_span_take(&key, "probe") && lcdemu_span_number(key, 10, &number) &&
            number >= first && number <= last) {
            if (!lcdemu_reader_add_probe(reader, name, number)) {
                return false;
            }
            probes[reader->signals.count - 1] = number;
        }
    }
    return true;
}

bool lcdemu_ini_set_rate(lcdemu_reader *reader, const char *ini)
{
    lcdemu_span value;
    double rate_hz = 0;
    if (lcdemu_ini_find(ini, "samplerate", &value) && !lcdemu_parse_rate(value, &rate_hz) &&
        reader->options.rate_hz == 0) {
        return lcdemu_fail(&reader->error,
                           "its sample rate, \"%.*s\", cannot be used; give one with --rate",
                           LCDEMU_QUOTE(value));
    }
    lcdemu_reader_set_rate(reader, rate_hz);
    return true;
}
