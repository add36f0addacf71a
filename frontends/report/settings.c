#include "frontends/report/settings.h"

#include "core/profile/error.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char *const start_names[] = {
    [LCDEMU_START_COLD] = "cold",         [LCDEMU_START_POWERED] = "powered",
    [LCDEMU_START_8BIT] = "8bit",         [LCDEMU_START_4BIT] = "4bit",
    [LCDEMU_START_MID_BYTE] = "mid-byte",
};

static const char spaces[] = " \t\r\n";

/* Keeps a sum of two times inside 64 bits. */
static const int64_t farthest_ns = INT64_MAX / 2;

static void write_text(FILE *file, const char *key, const char *value)
{
    if (*value == '\0') {
        return;
    }
    fprintf(file, " %s=", key);
    for (; *value != '\0'; value++) {
        unsigned char byte = (unsigned char)*value;
        bool plain = byte > ' ' && byte <= '~' && strchr("%$=", byte) == NULL;
        fprintf(file, plain ? "%c" : "%%%02X", byte);
    }
}

static void write_mid_stream(FILE *file, const lcdemu_mid_stream *state)
{
    char flags[8];
    snprintf(flags, sizeof flags, "%s%s%s%s", state->four_bit ? "4" : "",
             state->low_nibble_first[0] ? "l" : "", state->low_nibble_first[1] ? "m" : "",
             state->two_lines ? "2" : "");
    write_text(file, "mid-stream", flags[0] != '\0' ? flags : "-");
}

void lcdemu_settings_write(const lcdemu_setup *setup, FILE *file)
{
    const lcdemu_profile *profile = &setup->profile;
    const lcdemu_evidence *evidence = &setup->evidence;
    fprintf(file, "start=%s", start_names[setup->start]);
    write_text(file, "module", profile->name);
    write_text(file, "chip", profile->controller->name);
    write_text(file, "rom", profile->font.name);
    write_text(file, "backpack", setup->backpack.name);
    fprintf(file, " fosc=%" PRIu32 " vdd=%" PRIu32 " power-on=%" PRId64, profile->fosc_hz,
            profile->vdd_mv, setup->power_on_ns);
    fprintf(file, " address=%d fill=%d ideal=%d", setup->i2c_address, setup->ram_fill,
            setup->ideal);
    fprintf(file, " resolution=%" PRIu64 " simulated=%d origin=%" PRId64, evidence->resolution_ns,
            evidence->simulated, evidence->origin_ns);
    if (evidence->mid_stream.active) {
        write_mid_stream(file, &evidence->mid_stream);
    }
}

/* False if it is too long or a '%' lacks its two digits. */
static bool decode(const char *text, const char *end, char value[LCDEMU_SETTING_SIZE])
{
    size_t length = 0;
    while (text < end && length + 1 < LCDEMU_SETTING_SIZE) {
        if (*text != '%') {
            value[length++] = *text++;
        } else if (isxdigit((unsigned char)text[1]) && isxdigit((unsigned char)text[2])) {
            char digits[] = {text[1], text[2], '\0'};
            value[length++] = (char)strtol(digits, NULL, 16);
            text += 3;
        } else {
            break;
        }
    }
    value[length] = '\0';
    return text == end;
}

/* Clears `valid` if it is no number in that range. */
static int64_t number(const char *value, int64_t least, int64_t most, bool *valid)
{
    char *end;
    errno = 0;
    long long read = strtoll(value, &end, 0);
    *valid = errno == 0 && end != value && *end == '\0' && read >= least && read <= most;
    return *valid ? read : 0;
}

static bool read_start(lcdemu_start *start, const char *value)
{
    for (size_t i = 0; i < sizeof start_names / sizeof start_names[0]; i++) {
        if (strcmp(value, start_names[i]) == 0) {
            *start = (lcdemu_start)i;
            return true;
        }
    }
    return false;
}

static bool read_mid_stream(lcdemu_mid_stream *state, const char *flags)
{
    *state = (lcdemu_mid_stream){
        .active = true,
        .four_bit = strchr(flags, '4') != NULL,
        .low_nibble_first = {strchr(flags, 'l') != NULL, strchr(flags, 'm') != NULL},
        .two_lines = strchr(flags, '2') != NULL,
    };
    return flags[strspn(flags, "4lm2-")] == '\0';
}

static bool read_value(lcdemu_settings *settings, const char *key,
                       const char value[LCDEMU_SETTING_SIZE])
{
    lcdemu_evidence *evidence = &settings->evidence;
    bool valid = true;
    if (strcmp(key, "module") == 0) {
        memcpy(settings->module, value, LCDEMU_SETTING_SIZE);
    } else if (strcmp(key, "chip") == 0) {
        memcpy(settings->chip, value, LCDEMU_SETTING_SIZE);
    } else if (strcmp(key, "rom") == 0) {
        memcpy(settings->rom, value, LCDEMU_SETTING_SIZE);
    } else if (strcmp(key, "backpack") == 0) {
        memcpy(settings->backpack, value, LCDEMU_SETTING_SIZE);
    } else if (strcmp(key, "fosc") == 0) {
        settings->fosc_hz = (uint32_t)number(value, 0, UINT32_MAX, &valid);
    } else if (strcmp(key, "vdd") == 0) {
        settings->vdd_mv = (uint32_t)number(value, 0, UINT32_MAX, &valid);
    } else if (strcmp(key, "start") == 0) {
        valid = read_start(&settings->start, value);
    } else if (strcmp(key, "power-on") == 0) {
        settings->power_on_ns = number(value, -farthest_ns, farthest_ns, &valid);
    } else if (strcmp(key, "address") == 0) {
        settings->i2c_address = (uint8_t)number(value, 0, INT8_MAX, &valid);
    } else if (strcmp(key, "fill") == 0) {
        settings->ram_fill = (uint8_t)number(value, 0, UINT8_MAX, &valid);
    } else if (strcmp(key, "ideal") == 0) {
        settings->ideal = number(value, 0, 1, &valid) != 0;
    } else if (strcmp(key, "resolution") == 0) {
        evidence->resolution_ns = (uint64_t)number(value, 0, farthest_ns, &valid);
    } else if (strcmp(key, "simulated") == 0) {
        evidence->simulated = number(value, 0, 1, &valid) != 0;
    } else if (strcmp(key, "origin") == 0) {
        evidence->origin_ns = number(value, -farthest_ns, farthest_ns, &valid);
    } else if (strcmp(key, "mid-stream") == 0) {
        valid = read_mid_stream(&evidence->mid_stream, value);
    }
    return valid;
}

bool lcdemu_settings_read(lcdemu_settings *settings, const char *text, lcdemu_error *error)
{
    *settings = (lcdemu_settings){.start = LCDEMU_START_POWERED};
    for (text += strspn(text, spaces); *text != '\0'; text += strspn(text, spaces)) {
        size_t length = strcspn(text, spaces);
        const char *equals = memchr(text, '=', length);
        char key[LCDEMU_SETTING_SIZE] = "";
        char value[LCDEMU_SETTING_SIZE] = "";
        if (equals == NULL || !decode(text, equals, key) ||
            !decode(equals + 1, text + length, value) || !read_value(settings, key, value)) {
            return lcdemu_fail(error, "'%.*s' is not a valid setting",
                               (int)(length < LCDEMU_SETTING_SIZE ? length : LCDEMU_SETTING_SIZE),
                               text);
        }
        text += length;
    }
    return true;
}
