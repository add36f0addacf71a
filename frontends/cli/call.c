#include "frontends/cli/call.h"

#include <string.h>
#include <strings.h>

lcdemu_file_kind lcdemu_file_kind_of(const char *path)
{
    static const char *const extensions[LCDEMU_FILE_OTHER] = {[LCDEMU_FILE_SCREEN] = ".screen",
                                                              [LCDEMU_FILE_PBM] = ".pbm",
                                                              [LCDEMU_FILE_PNG] = ".png",
                                                              [LCDEMU_FILE_GIF] = ".gif",
                                                              [LCDEMU_FILE_VCD] = ".vcd"};
    const char *extension = strrchr(path, '.');
    for (unsigned kind = 0; extension != NULL && kind < LCDEMU_FILE_OTHER; kind++) {
        if (strcasecmp(extension, extensions[kind]) == 0) {
            return (lcdemu_file_kind)kind;
        }
    }
    return LCDEMU_FILE_OTHER;
}

bool lcdemu_call_follows_steps(const lcdemu_call *call)
{
    bool follows = call->screens;
    for (size_t i = 0; i < call->output_count; i++) {
        lcdemu_file_kind kind = lcdemu_file_kind_of(call->outputs[i]);
        follows |= kind == LCDEMU_FILE_GIF || kind == LCDEMU_FILE_VCD;
    }
    return follows;
}

bool lcdemu_call_fails_on(const lcdemu_call *call, const lcdemu_finding *finding)
{
    return finding->severity >= (call->strict ? LCDEMU_WARNING : LCDEMU_ERROR) &&
           !call->allowed[finding->id];
}

void lcdemu_call_remark(const lcdemu_call *call, const char *text)
{
    fflush(call->out);
    fprintf(stderr, "%s: %s\n", call->program, text);
}

void lcdemu_call_remark_plan(const lcdemu_call *call, const lcdemu_plan *plan)
{
    for (size_t i = 0; i < plan->remark_count; i++) {
        lcdemu_call_remark(call, plan->remarks[i]);
    }
}

lcdemu_exit lcdemu_call_refuse(const lcdemu_call *call, const lcdemu_error *error)
{
    lcdemu_call_remark(call, error->message);
    return LCDEMU_EXIT_UNUSABLE;
}
