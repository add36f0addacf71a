/* A check's result for a person: two short tables, then an example of each cause. */
#include "frontends/cli/check.h"

#include "frontends/report/findings_text.h"
#include "frontends/report/terminal_screen.h"

/* ---- Which corners fail, and why ---- */

static void write_cause(const lcdemu_check *check, const char *result, const char *cause,
                        const lcdemu_corner_set *corners)
{
    lcdemu_corner_set named = {{false}};
    lcdemu_corner_words part;
    for (size_t i = 0; lcdemu_corner_set_name_part(&check->corners, corners, &named, &part); i++) {
        if (i == 0) {
            fprintf(check->out, "%-7s  %-19s  %7zu  %s\n", result, cause,
                    lcdemu_corner_set_size(corners), part.text);
        } else {
            fprintf(check->out, "%37s  %s\n", "and", part.text);
        }
    }
}

static bool is_in_table(const lcdemu_cause *cause)
{
    return cause->raised && cause->first.severity != LCDEMU_NOTE;
}

static void write_findings_that(bool fail, const lcdemu_check *check)
{
    for (size_t id = 0; id < LCDEMU_FINDING_COUNT; id++) {
        const lcdemu_cause *cause = &check->causes[id];
        if (is_in_table(cause) && lcdemu_call_fails_on(check->call, &cause->first) == fail) {
            const char *passing = check->call->allowed[id] ? "allowed" : "warning";
            write_cause(check, fail ? "FAIL" : passing, lcdemu_finding_name(cause->first.id),
                        &cause->corners);
        }
    }
}

static void write_causes(const lcdemu_check *check)
{
    size_t failed = lcdemu_corner_set_size(&check->failed);
    size_t count = check->corners.count;
    if (failed > 0) {
        fprintf(check->out, "%s: %zu of %zu corners %s\n", check->setup.profile.name, failed, count,
                failed == 1 ? "fails" : "fail");
    } else {
        fprintf(check->out, "%s: all %zu corners pass\n", check->setup.profile.name, count);
    }
    bool has_rows = failed > 0;
    for (size_t id = 0; id < LCDEMU_FINDING_COUNT; id++) {
        has_rows |= is_in_table(&check->causes[id]);
    }
    if (has_rows) {
        fprintf(check->out, "\n%-7s  %-19s  %7s  %s\n", "RESULT", "CAUSE", "CORNERS", "WHERE");
        write_findings_that(true, check);
        write_cause(check, "FAIL", "another screen", &check->unexplained);
        write_findings_that(false, check);
    }
}

/* ---- Margins ---- */

static bool need_follows(const lcdemu_check *check, const lcdemu_rule *rule, size_t corner,
                         lcdemu_axis axis)
{
    for (size_t i = 0; i < check->corners.count; i++) {
        if (lcdemu_corners_neighbour(&check->corners, corner, i, axis) &&
            rule->at[i].rule != NULL && rule->at[i].needed_ns != rule->at[corner].needed_ns) {
            return true;
        }
    }
    return false;
}

/* "2.16 ms at 190 kHz": what a corner needs, and what about that corner makes it so. */
static void write_need(const lcdemu_check *check, const lcdemu_rule *rule, size_t corner)
{
    const lcdemu_margin *margin = &rule->at[corner];
    const lcdemu_corner *at = &check->corners.at[corner];
    fputs(lcdemu_duration_beside(margin->needed_ns, margin->measured_ns).text, check->out);
    if (margin->wait) {
        fprintf(check->out, " at %s", lcdemu_corner_value(at, LCDEMU_AXIS_OSCILLATOR).text);
    } else if (need_follows(check, rule, corner, LCDEMU_AXIS_SUPPLY)) {
        fprintf(check->out, " at %s", lcdemu_corner_value(at, LCDEMU_AXIS_SUPPLY).text);
    }
}

static const char *verdict_on(const lcdemu_margin *margin, const lcdemu_evidence *evidence)
{
    int64_t spare_ns = lcdemu_margin_spare_ns(margin);
    if (spare_ns >= 0) {
        return "ok";
    }
    return (uint64_t)-spare_ns < evidence->resolution_ns ? "unsure" : "SHORT";
}

/* The module's own chip comes first; another is named only if it needs more. */
static void write_margin(const lcdemu_check *check, const lcdemu_rule *rule)
{
    size_t tightest = lcdemu_check_tightest(check, rule, NULL);
    size_t own = lcdemu_check_tightest(check, rule, check->corners.at[0].controller);
    bool comparable =
        own < check->corners.count && rule->at[own].measured_ns == rule->at[tightest].measured_ns;
    size_t first = comparable ? own : tightest;
    const lcdemu_margin *margin = &rule->at[first];
    fprintf(check->out, "%-7s  %s: %s%s, needs ",
            verdict_on(&rule->at[tightest], &check->setup.evidence), rule->name,
            margin->wait ? "waited " : "",
            lcdemu_duration_beside(margin->measured_ns, margin->needed_ns).text);
    write_need(check, rule, first);
    if (!comparable) {
        fprintf(check->out, " (%s)", check->corners.at[tightest].controller->title);
    } else if (rule->at[tightest].needed_ns != margin->needed_ns) {
        fprintf(check->out, " (%s: ", check->corners.at[tightest].controller->title);
        write_need(check, rule, tightest);
        fputc(')', check->out);
    }
    fputc('\n', check->out);
}

static void write_margins(const lcdemu_check *check)
{
    if (check->rule_count > 0) {
        fprintf(check->out, "\n%-7s  %s\n", "MARGIN", "TIGHTEST CASE OF EACH RULE");
    }
    for (size_t i = 0; i < check->rule_count; i++) {
        write_margin(check, &check->rules[i]);
    }
}

/* ---- Examples ---- */

static void write_corner_heading(const lcdemu_check *check, size_t corner)
{
    fprintf(stderr, "\n%s:\n", lcdemu_corner_name(&check->corners.at[corner]).text);
}

/* The notes of other corners than the typical one only follow from their faults. */
static void write_examples(const lcdemu_check *check)
{
    for (size_t corner = 0; corner < check->corners.count; corner++) {
        bool headed = false;
        for (size_t id = 0; id < LCDEMU_FINDING_COUNT; id++) {
            const lcdemu_cause *cause = &check->causes[id];
            if (cause->raised && cause->first_corner == corner &&
                (corner == 0 || is_in_table(cause))) {
                if (!headed) {
                    write_corner_heading(check, corner);
                }
                headed = true;
                lcdemu_finding_write(stderr, &check->setup, &cause->first,
                                     lcdemu_terminal_has_colour(stderr));
            }
        }
    }
    if (lcdemu_corner_set_size(&check->unexplained) > 0) {
        write_corner_heading(check, check->first_unexplained);
        lcdemu_screen_write_quoted(stderr, &check->unexplained_screen);
        fputs("The typical corner shows:\n", stderr);
        lcdemu_screen_write_quoted(stderr, &check->typical);
    }
}

lcdemu_exit lcdemu_check_report(const lcdemu_check *check, const lcdemu_plan *plan)
{
    lcdemu_call_remark_plan(check->call, plan);
    lcdemu_error error;
    if (!check->call->json) {
        write_causes(check);
        write_margins(check);
        fflush(check->out);
        write_examples(check);
    } else if (!lcdemu_check_print_json(check, plan, &error)) {
        return lcdemu_call_refuse(check->call, &error);
    }
    lcdemu_expectation_show(&check->expectation, check->call, &check->setup.profile.font);
    return lcdemu_check_passed(check) ? LCDEMU_EXIT_FINE : LCDEMU_EXIT_FAULT;
}
