#include "frontends/cli/subcommands.h"

static lcdemu_exit list_modules(const lcdemu_call *call)
{
    fprintf(call->out, "%-17s %-12s %-9s %s\n", "NAME", "SIZE", "CHIP", "DESCRIPTION");
    const char *name = NULL;
    for (size_t i = 0; (name = lcdemu_profile_builtin(i)) != NULL; i++) {
        lcdemu_profile profile;
        lcdemu_error error;
        if (!lcdemu_profile_load(&profile, name, &error)) {
            return lcdemu_call_refuse(call, &error);
        }
        char size[32];
        snprintf(size, sizeof size, "%ux%u%s", profile.columns, profile.rows,
                 lcdemu_is_graphic(&profile) ? " dots" : "");
        fprintf(call->out, "%-17s %-12s %-9s %s\n", name, size, profile.controller->title,
                profile.description);
    }
    return LCDEMU_EXIT_FINE;
}

lcdemu_exit lcdemu_modules_command(lcdemu_call *call)
{
    if (call->operand == NULL) {
        return list_modules(call);
    }
    lcdemu_error error;
    const char *source = lcdemu_profile_source(call->operand, &error);
    if (source == NULL) {
        return lcdemu_call_refuse(call, &error);
    }
    fputs(source, call->out);
    return LCDEMU_EXIT_FINE;
}
