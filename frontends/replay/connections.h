/* A wiring as part of a plan: held against the module, and listed for the user. */
#ifndef LCDEMU_FRONTENDS_REPLAY_CONNECTIONS_H
#define LCDEMU_FRONTENDS_REPLAY_CONNECTIONS_H

#include "frontends/replay/remarks.h"
#include "frontends/replay/replay.h"
#include "frontends/replay/wire_option.h"

/* Fails if the module cannot be wired so, and remarks on a chip or an enable that is left over. */
bool lcdemu_wiring_suits(const lcdemu_wiring *wiring, const lcdemu_profile *profile,
                         const lcdemu_trace_info *info, lcdemu_remarks *remarks,
                         lcdemu_error *error);

typedef struct lcdemu_wiring_texts {
    lcdemu_connection connections[LCDEMU_PIN_COUNT];
    lcdemu_label sources[LCDEMU_PIN_COUNT];
    lcdemu_wire_text wire;
} lcdemu_wiring_texts;

/* Sets the plan's connections and its --wire, which point into `texts`. */
void lcdemu_plan_list_wiring(lcdemu_plan *plan, lcdemu_wiring_texts *texts,
                             const lcdemu_wiring *wiring, const lcdemu_trace_info *info);

#endif
