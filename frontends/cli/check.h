/* A check: what became of the same driver at each corner. The caller drives the modules, all at
 * once from a trace or one after another from a program. */
#ifndef LCDEMU_FRONTENDS_CLI_CHECK_H
#define LCDEMU_FRONTENDS_CLI_CHECK_H

#include "frontends/cli/corner_list.h"
#include "frontends/cli/screen_output.h"

/* One kind of finding, over all corners. */
typedef struct lcdemu_cause {
    lcdemu_corner_set corners;
    bool raised;
    size_t first_corner;
    lcdemu_finding first; /* as that corner has it */
} lcdemu_cause;

/* One rule of time, over all corners. Where the traffic did not meet it, its `rule` is NULL. */
typedef struct lcdemu_rule {
    const char *name;
    lcdemu_margin at[LCDEMU_MAX_CORNERS];
} lcdemu_rule;

typedef struct lcdemu_check {
    const lcdemu_call *call;
    FILE *out; /* the call's */
    lcdemu_setup setup;
    lcdemu_corner_list corners;

    bool ignores_screens; /* the caller sets it if the screen is still changing at the end */
    lcdemu_screen typical;
    lcdemu_screen meant; /* the typical screen had no write been lost */
    lcdemu_expectation expectation;

    lcdemu_corner_set failed;
    lcdemu_corner_set other_screen;
    lcdemu_corner_set unexplained; /* those of them that have no failing finding */
    size_t first_unexplained;
    lcdemu_screen unexplained_screen;

    lcdemu_cause causes[LCDEMU_FINDING_COUNT];
    lcdemu_rule rules[LCDEMU_MAX_MARGINS];
    size_t rule_count;
} lcdemu_check;

/* NULL on failure. The call must outlive the check. */
lcdemu_check *lcdemu_check_new(const lcdemu_call *call, const lcdemu_setup *setup,
                               lcdemu_error *error);
void lcdemu_check_free(lcdemu_check *check);

/* A module at that corner, for the caller to drive and free. NULL if there is no memory. */
lcdemu_module *lcdemu_check_make_module(const lcdemu_check *check, size_t corner);

/* Takes in what became of it. Corner 0 must come first. */
bool lcdemu_check_judge(lcdemu_check *check, size_t corner, const lcdemu_module *module,
                        lcdemu_error *error);

/* The corner that leaves least to spare, among those with `controller` or, if NULL, among all.
 * Returns the number of corners if none of them met the rule. */
size_t lcdemu_check_tightest(const lcdemu_check *check, const lcdemu_rule *rule,
                             const lcdemu_controller *controller);

/* What a margin leaves to spare; negative if it falls short. */
int64_t lcdemu_margin_spare_ns(const lcdemu_margin *margin);

bool lcdemu_check_passed(const lcdemu_check *check);

/* Prints the result, and gives the verdict. */
lcdemu_exit lcdemu_check_report(const lcdemu_check *check, const lcdemu_plan *plan);

bool lcdemu_check_print_json(const lcdemu_check *check, const lcdemu_plan *plan,
                             lcdemu_error *error);

#endif
