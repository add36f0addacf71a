#include "core/profile/error.h"
#include "core/profile/nearest.h"
#include "frontends/cli/command.h"
#include "frontends/cli/subcommands.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define PROGRAM "lcdemu"

static const lcdemu_command commands[] = {
    {PROGRAM, PROGRAM " replay", LCDEMU_FOR_REPLAY, "TRACE",
     "the screen at the end of the trace, and what went wrong",
     "Shows the screen at the end of a trace, and what went wrong on the way. TRACE is\n"
     "a logic analyser's or a simulator's file, or - for standard input. Its format,\n"
     "the wiring and the panel's size are worked out unless you give them.\n\n" LCDEMU_EXIT_HELP,
     "  lcdemu replay capture.sr\n"
     "  lcdemu replay capture.csv -m 20x4 -w rs=D0,e=D1,db4-7=D2-5\n"
     "  lcdemu replay capture.sr --at 272ms --log\n"
     "  lcdemu replay testbench.vcd --ideal --expect hello.screen\n"
     "  lcdemu replay capture.sr -o screen.png -o movie.gif\n",
     lcdemu_replay_command},
    {PROGRAM, PROGRAM " check", LCDEMU_FOR_CHECK, "TRACE",
     "the same traffic at every corner, with margins",
     "Replays a trace on every controller, supply, oscillator and start that a driver\n"
     "may meet. Shows which of these corners fail and why, and the tightest margin of\n"
     "each rule. --chip, --vdd and --fosc each keep only the corners with that value.\n\n"
     "Exit status: 0 all pass; 1 a corner fails, or --expect differs; 2 the call or\n"
     "the input could not be used.\n",
     "  lcdemu check capture.sr\n"
     "  lcdemu check capture.sr --vdd 5 --strict --allow init-wait\n"
     "  lcdemu check testbench.vcd --power-on 0 --json\n",
     lcdemu_check_command},
    {PROGRAM, PROGRAM " view", LCDEMU_FOR_VIEW, "[TRACE]", "the module in a window",
     "Opens a window on a trace, on a VCD as it arrives on standard input (-), or with\n"
     "no TRACE on a bench where you drive the pins. Press ? there for the keys.\n",
     "  lcdemu view capture.sr\n"
     "  simulator | lcdemu view - -m 20x4\n"
     "  lcdemu view -m gb12232c\n",
     lcdemu_view_command},
    {PROGRAM, PROGRAM " modules", LCDEMU_FOR_MODULES, "[NAME]",
     "the built-in modules, or the profile of one",
     "Lists the built-in modules. With NAME, prints that one's profile, to copy, edit\n"
     "and give to -m.\n",
     "  lcdemu modules\n"
     "  lcdemu modules 20x4 > mine.yaml\n",
     lcdemu_modules_command},
};

enum {
    COMMAND_COUNT = sizeof commands / sizeof commands[0]
};

static const char *name_of(const lcdemu_command *command)
{
    return command->title + strlen(PROGRAM " ");
}

static void write_overview(FILE *stream)
{
    fputs("Usage: " PROGRAM " COMMAND [OPTIONS]\n\n"
          "Emulates HD44780 and SED1520 LCD modules to the cycle: shows what the glass\n"
          "would show, and names the datasheet rules that a driver broke.\n\nCommands:\n",
          stream);
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        fprintf(stream, "  %-7s %-8s %s\n", name_of(&commands[i]), commands[i].operand,
                commands[i].summary);
    }
    fputs("\nOptions of " PROGRAM " replay:\n", stream);
    lcdemu_command_write_options(&commands[0], stream);
    fputs("\nExamples:\n", stream);
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        fprintf(stream, "%.*s\n", (int)strcspn(commands[i].examples, "\n"), commands[i].examples);
    }
    fputs("\n\"" PROGRAM
          " COMMAND --help\" has each command's options and more examples.\n" LCDEMU_EXIT_HELP,
          stream);
}

static lcdemu_exit run_named(const char *name, char *const *arguments)
{
    const char *names[COMMAND_COUNT];
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        names[i] = name_of(&commands[i]);
        if (strcmp(name, names[i]) == 0) {
            return lcdemu_command_main(&commands[i], arguments, stdout);
        }
    }
    lcdemu_error error;
    if (name[0] == '-') {
        lcdemu_fail(&error, "a command must come before %s: replay, check, view or modules", name);
    } else if (access(name, F_OK) == 0) {
        lcdemu_fail(&error, "a command must come first. Did you mean " PROGRAM " replay %s?", name);
    } else {
        lcdemu_fail(&error, "there is no command \"%s\". Did you mean %s?", name,
                    lcdemu_nearest_word(name, names, COMMAND_COUNT));
    }
    fprintf(stderr, PROGRAM ": %s\nTry \"" PROGRAM " --help\".\n", error.message);
    return LCDEMU_EXIT_UNUSABLE;
}

static lcdemu_exit run(char *const *arguments)
{
    static char help_option[] = "--help";
    const char *first = arguments[0];
    if (strcmp(first, "--version") == 0) {
        return lcdemu_command_main(&commands[0], arguments, stdout);
    }
    if (strcmp(first, "help") != 0 && strcmp(first, help_option) != 0 && strcmp(first, "-h") != 0) {
        return run_named(first, arguments + 1);
    }
    if (arguments[1] != NULL) {
        return run_named(arguments[1], (char *const[]){help_option, NULL});
    }
    write_overview(stdout);
    return lcdemu_finish_output(stdout, PROGRAM, LCDEMU_EXIT_FINE);
}

int main(int count, char **arguments)
{
    if (count < 2) {
        write_overview(stderr);
        return LCDEMU_EXIT_UNUSABLE;
    }
    return (int)run(arguments + 1);
}
