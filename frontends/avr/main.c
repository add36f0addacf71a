#include "frontends/avr/modes.h"
#include "frontends/cli/command.h"

#include <unistd.h>

#define PROGRAM "lcdemu-avr"

static lcdemu_exit run(lcdemu_call *call)
{
    lcdemu_error error;
    if (call->avr.check && (call->avr.view || call->log || call->screens ||
                            call->output_count > 0 || call->request.options.ideal)) {
        lcdemu_fail(&error, "--check does not go with --view, --log, --screens, --ideal or -o");
        return lcdemu_call_refuse(call, &error);
    }
    lcdemu_project *project = lcdemu_project_open(call, &error);
    if (project == NULL) {
        return lcdemu_call_refuse(call, &error);
    }
    lcdemu_exit status =
        call->avr.check ? lcdemu_check_firmware(project) : lcdemu_run_firmware(project);
    lcdemu_project_close(project);
    return status;
}

static const lcdemu_command command = {
    PROGRAM,
    PROGRAM,
    LCDEMU_FOR_AVR,
    "FIRMWARE",
    "run an ELF or HEX file against a module",
    "Runs AVR firmware (ELF or Intel HEX) against an LCD module, and shows the screen\n"
    "and what went wrong. The default board is an Arduino Uno, with its boot delay of\n"
    "66 ms. Pins are given as PB4 or by their Arduino numbers, or else are detected.\n"
    "Without --at the run ends when the firmware halts or the screen has stood for\n"
    "2.5 s, and after 10 s at most. Serial output goes to standard error.\n\n" LCDEMU_EXIT_HELP,
    "  lcdemu-avr sketch.hex\n"
    "  lcdemu-avr sketch.elf -w rs=12,e=11,db4=5,db5=4,db6=3,db7=2 --check\n"
    "  lcdemu-avr sketch.elf -m 20x4 --view\n"
    "  lcdemu-avr demo.elf --mcu atmega16 --clock 1M -m 16x2 \\\n"
    "      -w rs=PA6,rw=PA4,e=PA5,db4-7=PA0-3 --at 200ms\n",
    run};

/* libsimavr prints some of its chatter with printf, so the result gets a stream of its own. */
int main(int count, char **arguments)
{
    int descriptor = dup(STDOUT_FILENO);
    FILE *out = descriptor >= 0 ? fdopen(descriptor, "w") : NULL;
    if (out == NULL || freopen("/dev/null", "w", stdout) == NULL) {
        perror(PROGRAM ": standard output");
        return LCDEMU_EXIT_UNUSABLE;
    }
    return (int)lcdemu_command_main(&command, arguments + (count > 0), out);
}
