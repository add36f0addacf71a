/* The parts that the JSON results share. Times are exact, on the user's clock; text is UTF-8. */
#ifndef LCDEMU_FRONTENDS_CLI_JSON_H
#define LCDEMU_FRONTENDS_CLI_JSON_H

#include "frontends/replay/replay.h"

#include <cjson/cJSON.h>
#include <stdio.h>

/* cJSON's own numbers are doubles, which lose nanoseconds. */
void lcdemu_json_add_integer(cJSON *object, const char *key, int64_t value);

/* With a NULL `key`, to an array. */
void lcdemu_json_add_text(cJSON *parent, const char *key, const char *text);

void lcdemu_json_add_rows(cJSON *object, const char *key, const lcdemu_screen *screen);

/* A new object at the end of `array`, which owns it. */
cJSON *lcdemu_json_append_object(cJSON *array);
cJSON *lcdemu_json_append_finding(cJSON *array, const lcdemu_setup *setup,
                                  const lcdemu_finding *finding);

/* A new object with `module`, `wiring`, `wire` and `rows`. */
cJSON *lcdemu_json_result(const lcdemu_plan *plan, const char *module, const lcdemu_screen *screen);

/* An array that may outgrow memory, and so waits in a file. */
typedef struct lcdemu_json_list {
    const char *key;
    FILE *spool; /* NULL if the list is not wanted */
    bool started;
    bool incomplete;
} lcdemu_json_list;

/* Frees `item`. */
void lcdemu_json_list_add(lcdemu_json_list *list, cJSON *item);

/* Prints `object` with the lists as its last members, and frees it. */
bool lcdemu_json_print(FILE *out, cJSON *object, const lcdemu_json_list *lists, size_t list_count,
                       lcdemu_error *error);

#endif
