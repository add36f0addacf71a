/* Checks one page of the manual, from the top of the source tree. By the language of its block, an
 * example is:
 *   console  a transcript, run in a scratch copy of docs/samples/ that the page's blocks share
 *   c        a whole program that exits with 0, or an excerpt of an example, test or public header
 *   yaml     a whole profile, or an excerpt of a built-in one
 *   font     a whole font sheet
 * Blocks in other languages, such as sh for what needs a display or root, are not checked. */
#include "core/profile/profile.h"
#include "test/docs/markdown.h"
#include "test/docs/transcript.h"
#include "test/support/files.h"
#include "test/support/testing.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const char *page_path;
static const char *compile_command;
static const char *link_arguments;
static markdown_page page;

/* Whether the lines of `part` open `text`, whatever their indentation. */
static bool opens_with(const char *text, const char *part)
{
    for (; *part != '\0'; part = next_line(part), text = next_line(text)) {
        part += strspn(part, " ");
        text += strspn(text, " ");
        if (strncmp(text, part, (size_t)(next_line(part) - part)) != 0) {
            return false;
        }
    }
    return true;
}

static const char *sought_excerpt; /* nftw passes nothing of ours to its callback */

static int has_sought_excerpt(const char *path, const struct stat *status, int type, struct FTW *at)
{
    (void)status, (void)at;
    bool found = false;
    if (type == FTW_F && strstr(path, ".md") == NULL) {
        char *text = read_file(path, NULL);
        for (const char *line = text; *line != '\0' && !found; line = next_line(line)) {
            found = opens_with(line, sought_excerpt);
        }
        free(text);
    }
    return found;
}

static bool is_excerpt_from(const char *folder, const char *text)
{
    sought_excerpt = text;
    return nftw(folder, has_sought_excerpt, 16, FTW_PHYS) == 1;
}

static bool check_transcript(const char *expected)
{
    char *actual = transcript_run(expected);
    bool ok = *actual != '\0' && transcript_matches(expected, actual);
    if (!ok) {
        fprintf(stderr, "The page says:\n%s\nBut running it gives:\n%s\n", expected, actual);
    }
    free(actual);
    return ok;
}

static bool check_c(const char *text)
{
    static const char *const folders[] = {"docs/examples", "test", "core/include",
                                          "frontends/double/include", "frontends/viewer/include"};
    for (size_t i = 0; i < COUNT(folders); i++) {
        if (is_excerpt_from(folders[i], text)) {
            return true;
        }
    }
    if (strstr(text, "main(") == NULL) {
        fputs("This is no whole program, and no excerpt of an example, test or header.\n", stderr);
        return false;
    }
    scratch_text("example.c", text);
    bool needs_display = strstr(text, "lcdemu/window.h") != NULL;
    char command[8192];
    snprintf(command, sizeof command, "cd '%s' && %s example.c %s %s", scratch_path("").text,
             compile_command, needs_display ? "" : link_arguments,
             needs_display ? "-c" : "-o example && ./example");
    return system(command) == 0;
}

static bool report(bool ok, const lcdemu_error *error)
{
    if (!ok) {
        fprintf(stderr, "%s\n", error->message);
    }
    return ok;
}

static bool check_profile(const char *text)
{
    lcdemu_profile profile;
    lcdemu_error error;
    return report(lcdemu_profile_parse(&profile, text, strlen(text), "example", &error) ||
                      is_excerpt_from("configs", text),
                  &error);
}

static bool check_font(const char *text)
{
    lcdemu_font font;
    lcdemu_error error;
    return report(lcdemu_font_parse(&font, text, strlen(text), "example", &error), &error);
}

static void every_example_does_what_the_page_says(void **state)
{
    (void)state;
    static const struct {
        const char *language;
        bool (*check)(const char *text);
    } kinds[] = {{"console", check_transcript},
                 {"c", check_c},
                 {"yaml", check_profile},
                 {"font", check_font}};
    char copy[2048];
    snprintf(copy, sizeof copy, "cp -R docs/samples/. '%s'", scratch_path("").text);
    assert_int_equal(system(copy), 0);
    int failures = 0;
    for (const markdown_block *block = page.blocks; block < page.blocks + page.block_count;
         block++) {
        for (size_t i = 0; i < COUNT(kinds); i++) {
            if (strcmp(block->language, kinds[i].language) == 0 && !kinds[i].check(block->text)) {
                fprintf(stderr, "%s:%d: that example fails\n\n", page_path, block->line);
                failures++;
            }
        }
    }
    assert_int_equal(failures, 0);
}

static bool resolves(const char *target)
{
    const char *slash = strrchr(page_path, '/');
    const char *anchor = strchr(target, '#');
    char path[2048];
    snprintf(path, sizeof path, "%.*s%.*s", slash != NULL ? (int)(slash + 1 - page_path) : 0,
             page_path, (int)strcspn(target, "#"), target);
    const char *file = anchor == target ? page_path : path;
    if (access(file, R_OK) != 0) {
        return false;
    }
    if (anchor == NULL || strstr(file, ".md") == NULL) {
        return true;
    }
    markdown_page other;
    markdown_read(&other, file);
    bool found = markdown_has_anchor(&other, anchor + 1);
    markdown_free(&other);
    return found;
}

static void every_relative_link_leads_to_a_file_and_its_heading(void **state)
{
    (void)state;
    int failures = 0;
    char target[512];
    for (const char *at = page.prose; markdown_next_link(&at, target, sizeof target);) {
        if (strchr(target, ':') == NULL && !resolves(target)) {
            fprintf(stderr, "%s: the link to %s leads nowhere\n", page_path, target);
            failures++;
        }
    }
    assert_int_equal(failures, 0);
}

static int read_page(void **state)
{
    (void)state;
    markdown_read(&page, page_path);
    return 0;
}

static int free_page(void **state)
{
    (void)state;
    markdown_free(&page);
    return 0;
}

int main(int count, char **arguments)
{
    if (count != 4) {
        fprintf(stderr, "usage: %s PAGE COMPILE-COMMAND LINK-ARGUMENTS\n", arguments[0]);
        return 2;
    }
    page_path = arguments[1];
    compile_command = arguments[2];
    link_arguments = arguments[3];
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_example_does_what_the_page_says),
        cmocka_unit_test(every_relative_link_leads_to_a_file_and_its_heading),
    };
    return cmocka_run_group_tests(tests, read_page, free_page);
}
