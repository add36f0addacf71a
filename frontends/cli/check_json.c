/* A check's result as one JSON object. */
#include "frontends/cli/check.h"

#include "frontends/cli/json.h"
#include "frontends/report/findings_text.h"

static void add_corner(cJSON *object, const lcdemu_corner *corner)
{
    static const char *const starts[] = {[LCDEMU_START_COLD] = "cold",
                                         [LCDEMU_START_POWERED] = "cold",
                                         [LCDEMU_START_8BIT] = "8-bit",
                                         [LCDEMU_START_4BIT] = "4-bit",
                                         [LCDEMU_START_MID_BYTE] = "mid-byte"};
    lcdemu_json_add_text(object, "chip", corner->controller->name);
    lcdemu_json_add_integer(object, "vdd_mv", corner->vdd_mv);
    lcdemu_json_add_integer(object, "fosc_hz", corner->fosc_hz);
    lcdemu_json_add_text(object, "start", starts[corner->start]);
}

static void add_findings(cJSON *result, const lcdemu_check *check)
{
    cJSON *array = cJSON_AddArrayToObject(result, "findings");
    for (size_t id = 0; id < LCDEMU_FINDING_COUNT; id++) {
        const lcdemu_cause *cause = &check->causes[id];
        if (cause->raised) {
            cJSON *item = lcdemu_json_append_finding(array, &check->setup, &cause->first);
            add_corner(cJSON_AddObjectToObject(item, "corner"),
                       &check->corners.at[cause->first_corner]);
        }
    }
}

static void add_margins(cJSON *result, const lcdemu_check *check)
{
    cJSON *array = cJSON_AddArrayToObject(result, "margins");
    for (size_t i = 0; i < check->rule_count; i++) {
        size_t corner = lcdemu_check_tightest(check, &check->rules[i], NULL);
        const lcdemu_margin *margin = &check->rules[i].at[corner];
        cJSON *item = lcdemu_json_append_object(array);
        lcdemu_json_add_text(item, "rule", margin->rule);
        lcdemu_json_add_text(item, "finding", lcdemu_finding_name(margin->finding));
        lcdemu_json_add_integer(item, "time_ns",
                                lcdemu_user_time_ns(&check->setup, margin->time_ns));
        lcdemu_json_add_integer(item, "measured_ns", (int64_t)margin->measured_ns);
        lcdemu_json_add_integer(item, "needed_ns", (int64_t)margin->needed_ns);
        add_corner(cJSON_AddObjectToObject(item, "corner"), &check->corners.at[corner]);
    }
}

static void add_corners(cJSON *result, const lcdemu_check *check)
{
    cJSON *array = cJSON_AddArrayToObject(result, "corners");
    for (size_t corner = 0; corner < check->corners.count; corner++) {
        cJSON *item = lcdemu_json_append_object(array);
        add_corner(item, &check->corners.at[corner]);
        cJSON_AddBoolToObject(item, "passed", !check->failed.has[corner]);
        cJSON_AddBoolToObject(item, "screen_differs", check->other_screen.has[corner]);
        cJSON *names = cJSON_AddArrayToObject(item, "findings");
        for (lcdemu_finding_id id = 0; (size_t)id < LCDEMU_FINDING_COUNT; id++) {
            if (check->causes[id].corners.has[corner]) {
                lcdemu_json_add_text(names, NULL, lcdemu_finding_name(id));
            }
        }
    }
}

bool lcdemu_check_print_json(const lcdemu_check *check, const lcdemu_plan *plan,
                             lcdemu_error *error)
{
    cJSON *result = lcdemu_json_result(plan, check->setup.profile.name, &check->typical);
    if (check->expectation.differs) {
        lcdemu_json_add_rows(result, "expected_rows", &check->expectation.expected);
    }
    add_findings(result, check);
    cJSON_AddBoolToObject(result, "passed", lcdemu_check_passed(check));
    add_margins(result, check);
    add_corners(result, check);
    return lcdemu_json_print(check->call->out, result, NULL, 0, error);
}
