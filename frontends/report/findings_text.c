#include "frontends/report/findings_text.h"

#include "frontends/report/terminal_screen.h"

#include <inttypes.h>
#include <stdlib.h>

int64_t lcdemu_user_time_ns(const lcdemu_setup *setup, uint64_t time_ns)
{
    int64_t origin_ns = setup->evidence.origin_ns;
    uint64_t room_ns = (uint64_t)INT64_MAX - (uint64_t)origin_ns;
    return time_ns > room_ns ? INT64_MAX : (int64_t)(time_ns + (uint64_t)origin_ns);
}

/* Some summaries open with their count: "3 writes lost". */
static bool tells_its_count(const lcdemu_finding *finding)
{
    return strtoull(finding->summary, NULL, 10) == finding->count;
}

void lcdemu_finding_write(FILE *stream, const lcdemu_setup *setup, const lcdemu_finding *finding,
                          bool colour)
{
    static const char *const colours[] = {[LCDEMU_NOTE] = "\033[1;36m",
                                          [LCDEMU_WARNING] = "\033[1;35m",
                                          [LCDEMU_ERROR] = "\033[1;31m"};
    fprintf(stream, "%s: %s%s:%s %s",
            lcdemu_moment(lcdemu_user_time_ns(setup, finding->time_ns)).text,
            colour ? colours[finding->severity] : "", lcdemu_severity_name(finding->severity),
            colour ? "\033[0m" : "", finding->summary);
    if (finding->count > 1 && !tells_its_count(finding)) {
        fprintf(stream, " (%" PRIu64 " times)", finding->count);
    }
    fprintf(stream, " [%s]\n", lcdemu_finding_name(finding->id));
    if (finding->cause[0] != '\0') {
        fprintf(stream, "  %s\n", finding->cause);
    }
    if (finding->cure[0] != '\0') {
        fprintf(stream, "  %s\n", finding->cure);
    }
}

void lcdemu_findings_write(FILE *stream, const lcdemu_module *module, bool colour)
{
    lcdemu_finding findings[LCDEMU_FINDING_COUNT];
    size_t count = lcdemu_module_findings(module, findings);
    for (size_t i = 0; i < count; i++) {
        lcdemu_finding_write(stream, lcdemu_module_setup(module), &findings[i], colour);
    }
    lcdemu_screen meant;
    if (lcdemu_module_meant_screen(module, &meant)) {
        fputs("The driver meant to show:\n", stream);
        lcdemu_screen_write_quoted(stream, &meant);
    }
}
