/* What `lcdemu` can be asked to do. In each, call->request.trace is the operand, or NULL. */
#ifndef LCDEMU_FRONTENDS_CLI_SUBCOMMANDS_H
#define LCDEMU_FRONTENDS_CLI_SUBCOMMANDS_H

#include "frontends/cli/call.h"

lcdemu_exit lcdemu_replay_command(lcdemu_call *call);
lcdemu_exit lcdemu_check_command(lcdemu_call *call);
lcdemu_exit lcdemu_view_command(lcdemu_call *call);
lcdemu_exit lcdemu_modules_command(lcdemu_call *call);

#endif
