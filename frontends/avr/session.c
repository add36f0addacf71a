#include "frontends/avr/session.h"

#include <string.h>

enum {
    /* Near the limit a short rest will do, so that the last screen is not a half-drawn one. */
    LAST_STRETCH_NS = 1000000000,
    SHORT_REST_NS = 20000000
};

bool lcdemu_session_start(lcdemu_session *session, const lcdemu_board *board,
                          const lcdemu_wiring *wiring, lcdemu_module *module, lcdemu_run *run,
                          FILE *serial, lcdemu_error *error)
{
    *session = (lcdemu_session){.board = board, .stop_ns = LCDEMU_NEVER};
    lcdemu_harness_connect(&session->harness, wiring, module, run);
    session->revision = lcdemu_module_revision(module);
    lcdemu_module_screen(module, &session->screen);
    session->processor =
        lcdemu_processor_new(board, lcdemu_harness_listener(&session->harness), serial, error);
    return session->processor != NULL;
}

void lcdemu_session_end(lcdemu_session *session)
{
    lcdemu_processor_free(session->processor);
    session->processor = NULL;
}

static void watch_screen(lcdemu_session *session)
{
    const lcdemu_module *module = session->harness.module;
    if (lcdemu_module_revision(module) == session->revision) {
        return;
    }
    session->revision = lcdemu_module_revision(module);
    session->last_write_ns = session->now_ns;
    lcdemu_screen screen;
    lcdemu_module_screen(module, &screen);
    if (!lcdemu_screen_equal(&screen, &session->screen)) {
        session->screen = screen;
        session->screen_since_ns = session->now_ns;
    }
}

static bool is_blank(const lcdemu_screen *screen)
{
    for (unsigned i = 0; i < screen->columns * screen->rows; i++) {
        if (screen->graphic ? screen->dots[i] == LCDEMU_SCREEN_ON
                            : screen->cells[i].character != ' ') {
            return false;
        }
    }
    return true;
}

static lcdemu_ending ending_by_itself(const lcdemu_session *session)
{
    uint64_t limit_ns = session->board->boot_delay_ns + LCDEMU_RUN_LIMIT_NS;
    uint64_t rest_ns = session->now_ns - session->screen_since_ns;
    if (session->status.state == LCDEMU_PROCESSOR_HALTED) {
        return LCDEMU_ENDED_HALTED;
    }
    if (rest_ns >= LCDEMU_SETTLED_NS && !is_blank(&session->screen)) {
        return LCDEMU_ENDED_SETTLED;
    }
    bool good_moment = session->now_ns + LAST_STRETCH_NS >= limit_ns && rest_ns == SHORT_REST_NS &&
                       !is_blank(&session->screen);
    return good_moment || session->now_ns >= limit_ns ? LCDEMU_ENDED_AT_LIMIT : LCDEMU_NOT_ENDED;
}

/* While the processor has yet to start, or has halted for good, time may leap. */
static uint64_t next_time_ns(const lcdemu_session *session)
{
    uint64_t time_ns = session->now_ns + LCDEMU_STEP_NS;
    if (session->status.state == LCDEMU_PROCESSOR_HALTED && !session->paced) {
        time_ns = LCDEMU_NEVER;
    } else if (time_ns < session->board->boot_delay_ns && !session->paced) {
        time_ns = session->board->boot_delay_ns;
    }
    return time_ns < session->stop_ns ? time_ns : session->stop_ns;
}

lcdemu_ending lcdemu_session_step(lcdemu_session *session)
{
    session->now_ns = next_time_ns(session);
    session->status = *lcdemu_processor_run(session->processor, session->now_ns);
    bool crashed = session->status.state == LCDEMU_PROCESSOR_CRASHED;
    lcdemu_harness_advance(&session->harness, crashed ? session->status.time_ns : session->now_ns);
    watch_screen(session);
    if (crashed) {
        return LCDEMU_ENDED_CRASHED;
    }
    if (session->stop_ns != LCDEMU_NEVER) {
        return session->now_ns == session->stop_ns ? LCDEMU_ENDED_AT_STOP : LCDEMU_NOT_ENDED;
    }
    return session->paced ? LCDEMU_NOT_ENDED : ending_by_itself(session);
}

bool lcdemu_tell_crash(const lcdemu_board *board, const lcdemu_processor_status *status,
                       lcdemu_error *error)
{
    return lcdemu_fail(error, "%s: the firmware crashed at %s: %s.%s", board->firmware->name,
                       lcdemu_moment((int64_t)status->time_ns).text, status->crash,
                       strcmp(board->firmware->mcu, board->mcu) == 0
                           ? ""
                           : " If it was built for another processor, name that with --mcu.");
}
