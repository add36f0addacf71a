#include "frontends/cli/check.h"

#include "core/profile/error.h"

#include <stdlib.h>

lcdemu_check *lcdemu_check_new(const lcdemu_call *call, const lcdemu_setup *setup,
                               lcdemu_error *error)
{
    lcdemu_check *check = calloc(1, sizeof *check);
    if (check == NULL) {
        lcdemu_fail(error, "out of memory");
        return NULL;
    }
    check->call = call;
    check->out = call->out;
    check->setup = *setup;
    lcdemu_corner_list_fill(&check->corners, setup, &call->request.options);
    return check;
}

void lcdemu_check_free(lcdemu_check *check)
{
    free(check);
}

lcdemu_module *lcdemu_check_make_module(const lcdemu_check *check, size_t corner)
{
    lcdemu_setup setup = check->setup;
    lcdemu_corner_apply(&check->corners.at[corner], &setup);
    return lcdemu_module_make(&setup);
}

static void judge_findings(lcdemu_check *check, size_t corner, const lcdemu_module *module)
{
    lcdemu_finding findings[LCDEMU_FINDING_COUNT];
    size_t count = lcdemu_module_findings(module, findings);
    for (size_t i = 0; i < count; i++) {
        lcdemu_cause *cause = &check->causes[findings[i].id];
        if (!cause->raised) {
            cause->raised = true;
            cause->first_corner = corner;
            cause->first = findings[i];
        }
        cause->corners.has[corner] = true;
        check->failed.has[corner] |= lcdemu_call_fails_on(check->call, &findings[i]);
    }
}

/* Where the typical chip loses writes, a faster one that shows what was meant is not to blame. */
static void judge_screen(lcdemu_check *check, size_t corner, const lcdemu_module *module)
{
    lcdemu_screen screen;
    lcdemu_module_screen(module, &screen);
    if (check->ignores_screens || lcdemu_screen_equal(&screen, &check->typical) ||
        lcdemu_screen_equal(&screen, &check->meant)) {
        return;
    }
    if (!check->failed.has[corner] && lcdemu_corner_set_size(&check->unexplained) == 0) {
        check->first_unexplained = corner;
        check->unexplained_screen = screen;
    }
    check->unexplained.has[corner] = !check->failed.has[corner];
    check->other_screen.has[corner] = true;
    check->failed.has[corner] = true;
}

static void judge_margins(lcdemu_check *check, size_t corner, const lcdemu_module *module)
{
    lcdemu_margin margins[LCDEMU_MAX_MARGINS];
    size_t count = lcdemu_module_margins(module, margins);
    for (size_t i = 0; i < count; i++) {
        size_t place = 0;
        while (place < check->rule_count && check->rules[place].name != margins[i].rule) {
            place++;
        }
        if (place < LCDEMU_MAX_MARGINS) {
            check->rule_count += place == check->rule_count;
            check->rules[place].name = margins[i].rule;
            check->rules[place].at[corner] = margins[i];
        }
    }
}

bool lcdemu_check_judge(lcdemu_check *check, size_t corner, const lcdemu_module *module,
                        lcdemu_error *error)
{
    if (corner == 0) {
        lcdemu_module_screen(module, &check->typical);
        if (!lcdemu_module_meant_screen(module, &check->meant)) {
            check->meant = check->typical;
        }
    }
    judge_findings(check, corner, module);
    judge_screen(check, corner, module);
    judge_margins(check, corner, module);
    return corner != 0 || lcdemu_expectation_judge(&check->expectation, check->call, module, error);
}

int64_t lcdemu_margin_spare_ns(const lcdemu_margin *margin)
{
    return (int64_t)(margin->measured_ns - margin->needed_ns);
}

size_t lcdemu_check_tightest(const lcdemu_check *check, const lcdemu_rule *rule,
                             const lcdemu_controller *controller)
{
    size_t none = check->corners.count;
    size_t tightest = none;
    for (size_t i = 0; i < check->corners.count; i++) {
        if (rule->at[i].rule != NULL &&
            (controller == NULL || check->corners.at[i].controller == controller) &&
            (tightest == none ||
             lcdemu_margin_spare_ns(&rule->at[i]) < lcdemu_margin_spare_ns(&rule->at[tightest]))) {
            tightest = i;
        }
    }
    return tightest;
}

bool lcdemu_check_passed(const lcdemu_check *check)
{
    return lcdemu_corner_set_size(&check->failed) == 0 && !check->expectation.differs;
}
