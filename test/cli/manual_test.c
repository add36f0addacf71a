/* The man pages and the completion script keep in step with the table of options. */
#include "frontends/cli/options.h"
#include "test/cli/program.h"

#include <stdlib.h>

static const struct {
    const char *words;
    unsigned id;
} commands[] = {{"lcdemu replay", LCDEMU_FOR_REPLAY},
                {"lcdemu check", LCDEMU_FOR_CHECK},
                {"lcdemu view", LCDEMU_FOR_VIEW},
                {"lcdemu modules", LCDEMU_FOR_MODULES},
                {"lcdemu-avr", LCDEMU_FOR_AVR}};

/* A line for each option that one of these commands takes, and none of `others`. */
static const char *options_of(unsigned ids, unsigned others)
{
    static char names[2048];
    size_t used = 0;
    const lcdemu_option *option = NULL;
    for (size_t i = 0; (option = lcdemu_option_at(i)) != NULL; i++) {
        if ((option->commands & ids) != 0 && (option->commands & others) == 0) {
            used += (size_t)snprintf(names + used, sizeof names - used, "%s\n", option->name);
        }
    }
    return names;
}

/* What bash offers for the last of `words`. */
static const char *completions(const char *words)
{
    return run("bash -c '. " SOURCE_DIR "/frontends/cli/completion.bash; COMP_WORDS=(%s); "
               "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _lcdemu; printf \"%%s\\n\" "
               "\"${COMPREPLY[@]}\"'",
               words)
        ->out;
}

static const char *options_in_man_page(const char *name)
{
    return run("sed 's/\\\\-/-/g' " SOURCE_DIR "/frontends/%s | grep -A1 '^.TP' "
               "| grep -o -e '--[a-z][a-z0-9-]*'",
               name)
        ->out;
}

static void the_man_pages_describe_each_option_and_no_other(void **state)
{
    (void)state;
    const unsigned lcdemu = ~(unsigned)LCDEMU_FOR_AVR;
    assert_string_equal(options_in_man_page("cli/lcdemu.1"), options_of(lcdemu, 0));
    assert_string_equal(options_in_man_page("avr/lcdemu-avr.1"),
                        options_of(LCDEMU_FOR_AVR, lcdemu));
}

static void the_manual_names_each_option_of_replay(void **state)
{
    (void)state;
    char *page = read_file(SOURCE_DIR "/docs/replay.md", NULL);
    const lcdemu_option *option = NULL;
    for (size_t i = 0; (option = lcdemu_option_at(i)) != NULL; i++) {
        if ((option->commands & LCDEMU_FOR_REPLAY) != 0) {
            assert_contains(page, option->name);
        }
    }
    free(page);
}

static void completion_offers_each_commands_own_options(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(commands); i++) {
        char words[64];
        snprintf(words, sizeof words, "%s --", commands[i].words);
        if (commands[i].id != LCDEMU_FOR_AVR || run("lcdemu-avr --version")->status == 0) {
            assert_string_equal(completions(words), options_of(commands[i].id, 0));
        }
    }
}

static void completion_offers_commands_modules_chips_and_findings(void **state)
{
    (void)state;
    assert_string_equal(completions("lcdemu re"), "replay\n");
    assert_string_equal(completions("lcdemu replay -m 20"), "20x2\n20x4\n");
    assert_string_equal(completions("lcdemu check --chip = ks"), "ks0066u\n");
    char names[1024];
    size_t used = 0;
    for (lcdemu_finding_id id = 0; lcdemu_finding_name(id) != NULL; id++) {
        used +=
            (size_t)snprintf(names + used, sizeof names - used, "%s\n", lcdemu_finding_name(id));
    }
    assert_string_equal(completions("lcdemu replay --allow \"\""), names);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_man_pages_describe_each_option_and_no_other),
        cmocka_unit_test(the_manual_names_each_option_of_replay),
        cmocka_unit_test(completion_offers_each_commands_own_options),
        cmocka_unit_test(completion_offers_commands_modules_chips_and_findings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
