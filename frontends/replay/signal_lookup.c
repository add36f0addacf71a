#include "frontends/replay/signal_lookup.h"

#include "core/profile/nearest.h"
#include "core/profile/utf8.h"
#include "frontends/replay/remarks.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MAX_DIGITS = 7,
    MAX_NAMES_LISTED = 24,
    MAX_NAMESAKES_LISTED = 6
};

typedef enum outcome {
    MISSING,
    FOUND,
    REFUSED /* and the error says why */
} outcome;

/* From worst to best. */
typedef enum match {
    NO_MATCH,
    MATCH_IN_OTHER_CASE,
    MATCH_OF_THE_END,
    MATCH_OF_THE_WHOLE_PATH
} match;

typedef int comparison(const char *, const char *, size_t);

unsigned lcdemu_signal_depth(const lcdemu_signal *signal)
{
    unsigned depth = signal->scope[0] != '\0';
    for (const char *at = signal->scope; *at != '\0'; at++) {
        depth += *at == '.';
    }
    return depth;
}

/* A dot before a bare name changes nothing: ".0" tells a signal from a tied pin. */
static match match_path(const lcdemu_signal *signal, const char *text, comparison *compare)
{
    size_t length = strlen(text);
    size_t name_length = strlen(signal->name);
    if (length < name_length ||
        compare(text + length - name_length, signal->name, name_length) != 0) {
        return NO_MATCH;
    }
    length -= name_length;
    if (length == 0 || (length == 1 && text[0] == '.')) {
        return signal->scope[0] == '\0' ? MATCH_OF_THE_WHOLE_PATH : MATCH_OF_THE_END;
    }
    size_t scope_length = strlen(signal->scope);
    if (text[--length] != '.' || length > scope_length) {
        return NO_MATCH;
    }
    const char *tail = signal->scope + scope_length - length;
    if (compare(text, tail, length) != 0) {
        return NO_MATCH;
    }
    if (tail == signal->scope) {
        return MATCH_OF_THE_WHOLE_PATH;
    }
    return tail[-1] == '.' ? MATCH_OF_THE_END : NO_MATCH;
}

/* 0 for no match. Of equal matches the outermost is best: it is the one that meets the board. */
static unsigned long rank(const lcdemu_signal *signal, const char *text)
{
    const unsigned long depths = 1UL << 24;
    match how = match_path(signal, text, strncmp);
    if (how == NO_MATCH && match_path(signal, text, strncasecmp) != NO_MATCH) {
        how = MATCH_IN_OTHER_CASE;
    }
    return how == NO_MATCH ? 0 : how * depths - lcdemu_signal_depth(signal);
}

static void refuse_namesakes(const char *text, unsigned long best, const lcdemu_trace_info *info,
                             lcdemu_error *error)
{
    char list[LCDEMU_REMARK_SIZE] = "";
    unsigned listed = 0;
    for (size_t i = 0; i < info->signal_count && listed < MAX_NAMESAKES_LISTED; i++) {
        const lcdemu_signal *signal = &info->signals[i];
        if (rank(signal, text) == best) {
            lcdemu_append(list, sizeof list, "%s%s%s%s (@%zu)", listed++ > 0 ? ", " : "",
                          signal->scope, signal->scope[0] != '\0' ? "." : "", signal->name,
                          signal->channel);
        }
    }
    lcdemu_fail(error, "%s has several signals called '%s': %s; give the scope or the @ number",
                info->name, text, list);
}

static outcome find_signal(const lcdemu_signal **found, const char *text,
                           const lcdemu_trace_info *info, lcdemu_error *error)
{
    unsigned long best = 0;
    bool several = false;
    for (size_t i = 0; i < info->signal_count && text[0] != '\0'; i++) {
        const lcdemu_signal *signal = &info->signals[i];
        unsigned long its = signal->width > 0 ? rank(signal, text) : 0;
        if (its > best) {
            best = its;
            *found = signal;
            several = false;
        } else if (its == best && best > 0 && signal->channel != (*found)->channel) {
            several = true;
        }
    }
    if (several) {
        refuse_namesakes(text, best, info, error);
        return REFUSED;
    }
    return best > 0 ? FOUND : MISSING;
}

static void add_channel(lcdemu_channel_list *list, size_t channel)
{
    if (list->count < LCDEMU_MAX_BUS_WIDTH) {
        list->channels[list->count] = channel;
    }
    list->count++;
}

static outcome add_whole(lcdemu_channel_list *list, const char *text, const lcdemu_trace_info *info,
                         lcdemu_error *error)
{
    const lcdemu_signal *signal = NULL;
    outcome result = find_signal(&signal, text, info, error);
    for (unsigned bit = 0; result == FOUND && bit < signal->width; bit++) {
        list->vector = signal->width > 1 ? signal : NULL;
        add_channel(list, signal->channel + bit);
    }
    return result;
}

static outcome add_bit(lcdemu_channel_list *list, const char *vector, long index,
                       const lcdemu_trace_info *info, lcdemu_error *error)
{
    const lcdemu_signal *signal = NULL;
    outcome result = find_signal(&signal, vector, info, error);
    if (result != FOUND) {
        return result;
    }
    long bit = signal->last_index >= signal->first_index ? index - signal->first_index
                                                         : signal->first_index - index;
    if (bit < 0 || bit >= (long)signal->width) {
        lcdemu_fail(error, "%s[%d:%d] has no bit %ld", signal->name, signal->last_index,
                    signal->first_index, index);
        return REFUSED;
    }
    add_channel(list, signal->channel + (size_t)bit);
    return FOUND;
}

/* "D4-7_pin" is the stem "D", the numbers 4 to 7 and the tail "_pin". */
typedef struct numbered {
    lcdemu_label stem;
    long first;
    long last;
    int digits; /* of a number with leading zeros */
    const char *tail;
} numbered;

static const char *read_number(const char *text, long *number)
{
    size_t digits = strspn(text, "0123456789");
    if (digits == 0 || digits > MAX_DIGITS) {
        return NULL;
    }
    *number = strtol(text, NULL, 10);
    return text + digits;
}

/* Reads a number or a range that starts at `at`. */
static bool read_numbered(numbered *range, const char *text, size_t at)
{
    const char *end = read_number(text + at, &range->first);
    if (end == NULL || (at > 0 && isdigit((unsigned char)text[at - 1]))) {
        return false;
    }
    snprintf(range->stem.text, sizeof range->stem.text, "%.*s", (int)at, text);
    range->digits = text[at] == '0' ? (int)(end - text - (long)at) : 1;
    range->last = range->first;
    range->tail = end;
    if (*end == '-' || *end == ':') {
        const char *second = end + 1 + (strncmp(end + 1, text, at) == 0 ? at : 0);
        range->tail = read_number(second, &range->last);
    }
    if (*end == ':') { /* a slice has its least significant bit on the right */
        long left = range->first;
        range->first = range->last;
        range->last = left;
    }
    return range->tail != NULL;
}

/* One number of a range: a wire of that name, or else that bit of a vector. */
static outcome add_numbered(lcdemu_channel_list *list, const numbered *range, long number,
                            const lcdemu_trace_info *info, lcdemu_error *error)
{
    char name[2 * LCDEMU_LABEL_SIZE + MAX_DIGITS];
    snprintf(name, sizeof name, "%s%0*ld%s", range->stem.text, range->digits, number, range->tail);
    outcome result = add_whole(list, name, info, error);
    if (result != MISSING) {
        return result;
    }
    if (strcmp(range->stem.text, "@") == 0 && range->tail[0] == '\0' &&
        (size_t)number < info->channel_count) {
        add_channel(list, (size_t)number);
        return FOUND;
    }
    lcdemu_label vector = range->stem;
    size_t length = strlen(vector.text);
    if (length > 0 && vector.text[length - 1] == '[' && strcmp(range->tail, "]") == 0) {
        length -= length > 1 && vector.text[length - 2] == ' ' ? 2 : 1;
        vector.text[length] = '\0';
        result = add_bit(list, vector.text, number, info, error);
    } else if (range->tail[0] == '\0' && range->first != range->last) {
        result = add_bit(list, vector.text, number, info, error);
    }
    if (result == MISSING && list->count > 0) {
        lcdemu_fail(error, "%s has no signal '%s'", info->name, name);
        return REFUSED;
    }
    return result;
}

static outcome add_range(lcdemu_channel_list *list, const numbered *range,
                         const lcdemu_trace_info *info, lcdemu_error *error)
{
    long step = range->last < range->first ? -1 : 1;
    outcome result = FOUND;
    for (long number = range->first; result == FOUND && number != range->last + step;
         number += step) {
        if (list->count >= LCDEMU_MAX_BUS_WIDTH) {
            list->count += (size_t)labs(range->last - number) + 1;
            break;
        }
        result = add_numbered(list, range, number, info, error);
    }
    list->vector = NULL;
    return result;
}

static bool refuse_unknown(const char *text, const lcdemu_trace_info *info, lcdemu_error *error)
{
    const char **names = calloc(info->signal_count + 1, sizeof *names);
    if (names == NULL || info->signal_count == 0) {
        free(names);
        return lcdemu_fail(error, "%s has no signal '%s'", info->name, text);
    }
    char list[LCDEMU_REMARK_SIZE] = "";
    for (size_t i = 0; i < info->signal_count; i++) {
        names[i] = info->signals[i].name;
        if (info->signal_count <= MAX_NAMES_LISTED) {
            lcdemu_append(list, sizeof list, "%s%s", i == 0 ? "\n  Its signals: " : ", ", names[i]);
        }
    }
    const char *dot = strrchr(text, '.');
    const char *nearest =
        lcdemu_nearest_word(dot != NULL ? dot + 1 : text, names, info->signal_count);
    size_t index = 0;
    while (names[index] != nearest) {
        index++;
    }
    free(names);
    const char *scope = dot != NULL ? info->signals[index].scope : "";
    return lcdemu_fail(error, "%s has no signal '%s'; the nearest is '%s%s%s'%s", info->name, text,
                       scope, scope[0] != '\0' ? "." : "", nearest, list);
}

static outcome look_up(lcdemu_channel_list *list, const char *text, const lcdemu_trace_info *info,
                       lcdemu_error *error)
{
    *list = (lcdemu_channel_list){0};
    outcome result = add_whole(list, text, info, error);
    size_t length = strlen(text);
    for (size_t at = 0; result == MISSING && at < length && length < LCDEMU_LABEL_SIZE; at++) {
        numbered range;
        if (read_numbered(&range, text, at)) {
            result = add_range(list, &range, info, error);
        }
    }
    return result;
}

bool lcdemu_lookup_channels(lcdemu_channel_list *list, const char *text,
                            const lcdemu_trace_info *info, lcdemu_error *error)
{
    outcome result = look_up(list, text, info, error);
    return result == MISSING ? refuse_unknown(text, info, error) : result == FOUND;
}

/* Whether `text` comes through a terminal and --wire unchanged, and means these channels. */
static bool labels(const char *text, const size_t *channels, size_t count,
                   const lcdemu_trace_info *info)
{
    lcdemu_label shown;
    lcdemu_printable(shown.text, sizeof shown.text, text);
    lcdemu_channel_list list;
    return text[0] != '\0' && text[0] != ' ' && text[strlen(text) - 1] != ' ' &&
           strpbrk(text, ",'\n") == NULL && strcmp(shown.text, text) == 0 &&
           look_up(&list, text, info, NULL) == FOUND && list.count == count &&
           memcmp(list.channels, channels, count * sizeof *channels) == 0;
}

static int index_of(const lcdemu_signal *signal, size_t channel)
{
    int bit = (int)(channel - signal->channel);
    return signal->first_index + (signal->last_index >= signal->first_index ? bit : -bit);
}

/* How `count` channels would be written if they start in `signal` and run on in order. */
static lcdemu_label spell(const lcdemu_signal *signal, bool scoped, size_t channel, size_t count)
{
    lcdemu_label label;
    char *text = label.text;
    scoped = scoped && signal->scope[0] != '\0';
    snprintf(text, sizeof label.text, "%s%s%s", scoped ? signal->scope : "", scoped ? "." : "",
             signal->name);
    size_t stem = strlen(text);
    while (stem > 0 && isdigit((unsigned char)text[stem - 1])) {
        stem--;
    }
    long number;
    if (signal->width == 1 && count > 1 && read_number(text + stem, &number) != NULL) {
        lcdemu_append(text, sizeof label.text, "-%ld", number + (long)count - 1);
    } else if (signal->width > 1 && count == 1) {
        lcdemu_append(text, sizeof label.text, "[%d]", index_of(signal, channel));
    } else if (signal->width > count) {
        lcdemu_append(text, sizeof label.text, "[%d:%d]", index_of(signal, channel + count - 1),
                      index_of(signal, channel));
    }
    return label;
}

lcdemu_label lcdemu_label_channels(const size_t *channels, size_t count,
                                   const lcdemu_trace_info *info)
{
    /* A clock may have thousands of aliases, and the first few will do. */
    unsigned tries_left = 8;
    for (size_t i = 0; i < info->signal_count && tries_left > 0; i++) {
        const lcdemu_signal *signal = &info->signals[i];
        if (channels[0] < signal->channel || channels[0] - signal->channel >= signal->width) {
            continue;
        }
        for (int scoped = 0; scoped <= 1; scoped++) {
            lcdemu_label label = spell(signal, scoped, channels[0], count);
            if (labels(label.text, channels, count, info)) {
                return label;
            }
        }
        tries_left--;
    }
    lcdemu_label label = {""};
    if (count == 1) {
        snprintf(label.text, sizeof label.text, "@%zu", channels[0]);
    }
    return label;
}
