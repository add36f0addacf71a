#include "frontends/cli/json.h"

#include "core/profile/error.h"
#include "core/profile/utf8.h"
#include "frontends/report/findings_text.h"
#include "frontends/report/screen_file.h"
#include "frontends/report/spool.h"

#include <inttypes.h>
#include <string.h>

void lcdemu_json_add_integer(cJSON *object, const char *key, int64_t value)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%" PRId64, value);
    cJSON_AddRawToObject(object, key, digits);
}

void lcdemu_json_add_text(cJSON *parent, const char *key, const char *text)
{
    char printable[16384];
    lcdemu_printable(printable, sizeof printable, text);
    if (key != NULL) {
        cJSON_AddStringToObject(parent, key, printable);
    } else if (parent != NULL) {
        cJSON_AddItemToArray(parent, cJSON_CreateString(printable));
    }
}

void lcdemu_json_add_rows(cJSON *object, const char *key, const lcdemu_screen *screen)
{
    cJSON *rows = cJSON_AddArrayToObject(object, key);
    for (unsigned row = 0; row < screen->rows; row++) {
        char text[LCDEMU_ROW_TEXT_SIZE];
        lcdemu_screen_row_text(screen, row, text, sizeof text);
        lcdemu_json_add_text(rows, NULL, text);
    }
}

cJSON *lcdemu_json_append_object(cJSON *array)
{
    cJSON *object = array != NULL ? cJSON_CreateObject() : NULL;
    cJSON_AddItemToArray(array, object);
    return object;
}

cJSON *lcdemu_json_append_finding(cJSON *array, const lcdemu_setup *setup,
                                  const lcdemu_finding *finding)
{
    char message[sizeof *finding];
    snprintf(message, sizeof message, "%s%s%s%s%s", finding->summary,
             finding->cause[0] != '\0' ? "\n" : "", finding->cause,
             finding->cure[0] != '\0' ? "\n" : "", finding->cure);
    cJSON *object = lcdemu_json_append_object(array);
    lcdemu_json_add_text(object, "id", lcdemu_finding_name(finding->id));
    lcdemu_json_add_text(object, "severity", lcdemu_severity_name(finding->severity));
    lcdemu_json_add_integer(object, "time_ns", lcdemu_user_time_ns(setup, finding->time_ns));
    lcdemu_json_add_integer(object, "count", (int64_t)finding->count);
    lcdemu_json_add_text(object, "message", message);
    if (finding->needed_ns != 0) {
        lcdemu_json_add_integer(object, "measured_ns", (int64_t)finding->measured_ns);
        lcdemu_json_add_integer(object, "needed_ns", (int64_t)finding->needed_ns);
    }
    return object;
}

cJSON *lcdemu_json_result(const lcdemu_plan *plan, const char *module, const lcdemu_screen *screen)
{
    cJSON *result = cJSON_CreateObject();
    lcdemu_json_add_text(result, "module", module);
    cJSON *wiring = cJSON_AddObjectToObject(result, "wiring");
    for (size_t i = 0; i < plan->connection_count; i++) {
        lcdemu_json_add_text(wiring, plan->connections[i].pin, plan->connections[i].signal);
    }
    lcdemu_json_add_text(result, "wire", plan->wire);
    lcdemu_json_add_rows(result, "rows", screen);
    return result;
}

void lcdemu_json_list_add(lcdemu_json_list *list, cJSON *item)
{
    char *text = cJSON_PrintUnformatted(item);
    if (text != NULL) {
        fprintf(list->spool, "%s%s", list->started ? "," : "", text);
        list->started = true;
    }
    list->incomplete |= text == NULL;
    cJSON_free(text);
    cJSON_Delete(item);
}

static bool print_list(FILE *out, const lcdemu_json_list *list, lcdemu_error *error)
{
    fprintf(out, ",\"%s\":[", list->key);
    bool copied = lcdemu_spool_copy(list->spool, out, error);
    fputc(']', out);
    return copied && (!list->incomplete || lcdemu_fail(error, "out of memory"));
}

bool lcdemu_json_print(FILE *out, cJSON *object, const lcdemu_json_list *lists, size_t list_count,
                       lcdemu_error *error)
{
    char *text = cJSON_PrintUnformatted(object);
    cJSON_Delete(object);
    if (text == NULL) {
        return lcdemu_fail(error, "out of memory");
    }
    fwrite(text, 1, strlen(text) - strlen("}"), out);
    cJSON_free(text);
    bool printed = true;
    for (size_t i = 0; printed && i < list_count; i++) {
        printed = lists[i].spool == NULL || print_list(out, &lists[i], error);
    }
    fputs("}\n", out);
    return printed;
}
