/* A session: the firmware, from power-on, wired to one module. */
#ifndef LCDEMU_FRONTENDS_AVR_SESSION_H
#define LCDEMU_FRONTENDS_AVR_SESSION_H

#include "frontends/avr/harness.h"

#define LCDEMU_STEP_NS UINT64_C(1000000)
#define LCDEMU_RUN_LIMIT_NS UINT64_C(10000000000) /* from the first instruction */
#define LCDEMU_SETTLED_NS UINT64_C(2500000000)    /* outlasts the usual splash screen of 2 s */

typedef enum lcdemu_ending {
    LCDEMU_NOT_ENDED,
    LCDEMU_ENDED_AT_STOP,
    LCDEMU_ENDED_HALTED,
    LCDEMU_ENDED_SETTLED,
    LCDEMU_ENDED_AT_LIMIT,
    LCDEMU_ENDED_CRASHED
} lcdemu_ending;

typedef struct lcdemu_session {
    const lcdemu_board *board;
    lcdemu_harness harness;
    lcdemu_processor *processor;
    lcdemu_processor_status status;
    uint64_t now_ns;

    /* The caller may set these two. With neither, the session ends by itself. */
    uint64_t stop_ns; /* LCDEMU_NEVER at first */
    bool paced;       /* someone is watching, and will say when it ends */

    uint64_t revision;
    uint64_t last_write_ns;
    lcdemu_screen screen;
    uint64_t screen_since_ns;
} lcdemu_session;

/* `run` and `serial` may be NULL. Whatever it returns, lcdemu_session_end must follow. */
bool lcdemu_session_start(lcdemu_session *session, const lcdemu_board *board,
                          const lcdemu_wiring *wiring, lcdemu_module *module, lcdemu_run *run,
                          FILE *serial, lcdemu_error *error);
void lcdemu_session_end(lcdemu_session *session);

/* Runs for a millisecond, or for longer if nothing can happen. */
lcdemu_ending lcdemu_session_step(lcdemu_session *session);

/* Puts the crash in words, and returns false. */
bool lcdemu_tell_crash(const lcdemu_board *board, const lcdemu_processor_status *status,
                       lcdemu_error *error);

#endif
