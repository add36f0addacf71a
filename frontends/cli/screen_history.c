#include "frontends/cli/screen_history.h"

#include "frontends/cli/screen_output.h"
#include "frontends/report/findings_text.h"

enum {
    SEEN_AFTER_NS = 40000000 /* a frame of film, and well under the liquid crystal's rise time */
};

static void list_present(lcdemu_screen_history *history)
{
    int64_t time_ns = lcdemu_user_time_ns(lcdemu_module_setup(history->module), history->since_ns);
    if (history->list != NULL) {
        cJSON *item = cJSON_CreateObject();
        lcdemu_json_add_integer(item, "time_ns", time_ns);
        lcdemu_json_add_rows(item, "rows", &history->present);
        lcdemu_json_list_add(history->list, item);
    } else {
        fprintf(history->call->out, "%s:\n", lcdemu_moment(time_ns).text);
        lcdemu_print_screen(history->call, history->module, &history->present);
    }
    history->listed = history->present;
    history->any_listed = true;
    history->unlisted = false;
}

static void look(lcdemu_screen_history *history)
{
    lcdemu_screen screen;
    lcdemu_module_screen(history->module, &screen);
    if (!lcdemu_screen_equal(&screen, &history->present)) {
        history->since_ns = lcdemu_module_now_ns(history->module);
        history->unlisted = !lcdemu_screen_equal(&screen, &history->listed);
    }
    history->present = screen;
    history->revision = lcdemu_module_revision(history->module);
}

void lcdemu_screen_history_start(lcdemu_screen_history *history, const lcdemu_call *call,
                                 const lcdemu_module *module, lcdemu_json_list *list)
{
    *history = (lcdemu_screen_history){
        .call = call, .module = module, .list = list, .revision = lcdemu_module_revision(module)};
    lcdemu_module_screen(module, &history->present);
    history->listed = history->present;
}

void lcdemu_screen_history_advance(lcdemu_screen_history *history, uint64_t time_ns)
{
    if (history->unlisted && time_ns >= history->since_ns + SEEN_AFTER_NS) {
        list_present(history);
    }
}

void lcdemu_screen_history_record(lcdemu_screen_history *history)
{
    if (lcdemu_module_revision(history->module) != history->revision) {
        look(history);
    }
}

void lcdemu_screen_history_end(lcdemu_screen_history *history)
{
    lcdemu_screen_history_advance(history, lcdemu_module_now_ns(history->module));
    look(history);
    if (history->unlisted || !history->any_listed) {
        list_present(history);
    }
}
