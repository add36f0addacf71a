/* A command: reads its arguments, gives its help, runs it, and sees its output to the end. */
#ifndef LCDEMU_FRONTENDS_CLI_COMMAND_H
#define LCDEMU_FRONTENDS_CLI_COMMAND_H

#include "frontends/cli/options.h"

#define LCDEMU_EXIT_HELP                                                                           \
    "Exit status: 0 fine; 1 an error finding, or --expect differs; 2 the call or the\n"            \
    "input could not be used.\n"

typedef struct lcdemu_command {
    const char *program; /* "lcdemu" */
    const char *title;   /* "lcdemu replay" */
    unsigned id;         /* LCDEMU_FOR_REPLAY */
    const char *operand; /* "TRACE", or "[TRACE]" if it may be left out */
    const char *summary; /* one line */
    const char *details; /* lines for its help, as are the examples */
    const char *examples;
    lcdemu_exit (*run)(lcdemu_call *call);
} lcdemu_command;

/* `arguments` are those after the command's name, and end with NULL. */
lcdemu_exit lcdemu_command_main(const lcdemu_command *command, char *const *arguments, FILE *out);

/* A line of help for each option that it takes. */
void lcdemu_command_write_options(const lcdemu_command *command, FILE *stream);

/* Returns `status`, unless some of standard output was lost. */
lcdemu_exit lcdemu_finish_output(FILE *out, const char *program, lcdemu_exit status);

#endif
