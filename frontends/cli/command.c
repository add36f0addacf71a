#include "frontends/cli/command.h"

#include "core/profile/error.h"
#include "core/profile/nearest.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MAX_OPTIONS = 64
};

void lcdemu_command_write_options(const lcdemu_command *command, FILE *stream)
{
    const lcdemu_option *option = NULL;
    for (size_t i = 0; (option = lcdemu_option_at(i)) != NULL; i++) {
        if ((option->commands & command->id) != 0) {
            char letter[] = {'-', option->letter, ',', '\0'};
            char usage[64];
            snprintf(usage, sizeof usage, "%3s %s %s", option->letter != 0 ? letter : "",
                     option->name, option->value != NULL ? option->value : "");
            fprintf(stream, "  %-26s %s\n", usage, option->help);
        }
    }
}

static void write_help(const lcdemu_command *command, FILE *out)
{
    fprintf(out, "Usage: %s [OPTIONS] %s\n\n%s\nOptions:\n", command->title, command->operand,
            command->details);
    lcdemu_command_write_options(command, out);
    fprintf(out, "\nExamples:\n%s", command->examples);
}

/* ---- Arguments ---- */

/* Sets `value` to what is joined to the name, as in --at=1s and -m16x2, or to NULL. */
static const lcdemu_option *find_option(const char *argument, const char **value)
{
    const lcdemu_option *option = NULL;
    size_t length = strcspn(argument, "=");
    for (size_t i = 0; (option = lcdemu_option_at(i)) != NULL; i++) {
        if (strlen(option->name) == length && strncmp(argument, option->name, length) == 0) {
            *value = argument[length] == '=' ? argument + length + 1 : NULL;
            break;
        }
        if (argument[1] == option->letter) {
            *value = argument[2] == '\0' ? NULL : argument + (argument[2] == '=' ? 3 : 2);
            break;
        }
    }
    return option;
}

static bool refuse_option(const lcdemu_command *command, const char *argument, lcdemu_error *error)
{
    const char *names[MAX_OPTIONS];
    size_t count = 0;
    const lcdemu_option *option = NULL;
    for (size_t i = 0; count < MAX_OPTIONS && (option = lcdemu_option_at(i)) != NULL; i++) {
        if ((option->commands & command->id) != 0) {
            names[count++] = option->name;
        }
    }
    char typed[LCDEMU_NAME_SIZE];
    snprintf(typed, sizeof typed, "%.*s", (int)strcspn(argument, "="), argument);
    if (strlen(typed) == strlen("-x")) {
        return lcdemu_fail(error, "there is no option %s", typed);
    }
    return lcdemu_fail(error, "there is no option %s. Did you mean %s?", typed,
                       lcdemu_nearest_word(typed, names, count));
}

/* Moves `*next` on if the value is an argument of its own. */
static bool take_option(const lcdemu_command *command, lcdemu_call *call, const char *argument,
                        char *const **next, lcdemu_error *error)
{
    const char *value = NULL;
    const lcdemu_option *option = find_option(argument, &value);
    if (option == NULL) {
        return refuse_option(command, argument, error);
    }
    if ((option->commands & command->id) == 0) {
        return lcdemu_fail(error, "%s is not an option of %s", option->name, command->title);
    }
    if (option->value == NULL && value != NULL) {
        return lcdemu_fail(error, "%s takes no value", option->name);
    }
    if (option->value != NULL && value == NULL && **next != NULL && strncmp(**next, "--", 2) != 0) {
        value = *(*next)++;
    }
    if (option->value != NULL && (value == NULL || value[0] == '\0')) {
        return lcdemu_fail(error, "%s needs a value: %s %s", option->name, option->name,
                           option->value);
    }
    return lcdemu_option_apply(option, call, value, error);
}

static bool take_arguments(const lcdemu_command *command, lcdemu_call *call, char *const *next,
                           lcdemu_error *error)
{
    bool options_ended = false;
    while (*next != NULL && !call->help && !call->version) {
        const char *argument = *next++;
        if (!options_ended && strcmp(argument, "--") == 0) {
            options_ended = true;
        } else if (!options_ended && argument[0] == '-' && argument[1] != '\0') {
            if (!take_option(command, call, argument, &next, error)) {
                return false;
            }
        } else if (call->operand == NULL) {
            call->operand = argument;
        } else {
            return lcdemu_fail(error, "%s takes one %s, and was given both \"%s\" and \"%s\"",
                               command->title, command->operand, call->operand, argument);
        }
    }
    call->request.trace = call->operand;
    return call->operand != NULL || command->operand[0] == '[' || call->help || call->version ||
           lcdemu_fail(error, "%s needs a %s", command->title, command->operand);
}

static bool same_file(const char *input, const char *output)
{
    struct stat in;
    struct stat out;
    return input != NULL &&
           (strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &in) : stat(input, &in)) == 0 &&
           stat(output, &out) == 0 && S_ISREG(out.st_mode) && in.st_dev == out.st_dev &&
           in.st_ino == out.st_ino;
}

static bool spares_inputs(const lcdemu_call *call, lcdemu_error *error)
{
    for (size_t i = 0; i < call->output_count; i++) {
        const char *output = call->outputs[i];
        if (same_file(call->operand, output) || same_file(call->expect, output)) {
            return lcdemu_fail(error, "-o %s would overwrite an input of this call", output);
        }
    }
    return true;
}

/* ---- Running ---- */

lcdemu_exit lcdemu_finish_output(FILE *out, const char *program, lcdemu_exit status)
{
    errno = 0;
    if (fflush(out) == 0 && !ferror(out)) {
        return status;
    }
    fprintf(stderr, "%s: standard output cannot be written%s%s\n", program, errno != 0 ? ": " : "",
            errno != 0 ? strerror(errno) : "");
    return LCDEMU_EXIT_UNUSABLE;
}

lcdemu_exit lcdemu_command_main(const lcdemu_command *command, char *const *arguments, FILE *out)
{
    lcdemu_call call = {
        .program = command->program, .out = out, .picture.contrast = LCDEMU_DEFAULT_CONTRAST};
    lcdemu_error error;
    lcdemu_exit status = LCDEMU_EXIT_FINE;
    if (!take_arguments(command, &call, arguments, &error) || !spares_inputs(&call, &error)) {
        status = lcdemu_call_refuse(&call, &error);
        fprintf(stderr, "Try \"%s --help\".\n", command->title);
    } else if (call.help) {
        write_help(command, out);
    } else if (call.version) {
        fprintf(out, "%s %s\n", command->program, LCDEMU_VERSION);
    } else {
        status = command->run(&call);
    }
    return lcdemu_finish_output(out, command->program, status);
}
