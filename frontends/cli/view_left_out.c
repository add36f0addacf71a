/* Stands for view_command.c where SDL2 is missing. */
#include "frontends/cli/subcommands.h"

lcdemu_exit lcdemu_view_command(lcdemu_call *call)
{
    lcdemu_call_remark(call, "this lcdemu was built without SDL2, so it has no window. Install "
                             "SDL2 (libsdl2-dev) and build again.\n"
                             "For a picture: lcdemu replay TRACE -o FILE.png, or -o FILE.gif");
    return LCDEMU_EXIT_UNUSABLE;
}
