/* A private X server, a program with a window on it, and a user in front of that. Every wait polls
 * for its condition, and fails the test only after a long time. */
#ifndef TEST_VIEWER_DESK_H
#define TEST_VIEWER_DESK_H

#include "frontends/viewer/drawing/painter.h"

#include <stdio.h>

#define LCDEMU PROGRAM_DIR "/lcdemu"
#define DESK_TEST(test) cmocka_unit_test_teardown(test, desk_close)

enum {
    PLAIN_DPI = 96
};

/* Repeats the condition until it holds. */
#define AWAIT(condition, ...)                                                                      \
    for (uint64_t deadline = desk_deadline(); !(condition);) {                                     \
        if (!desk_linger(deadline)) {                                                              \
            fail_msg(__VA_ARGS__);                                                                 \
        }                                                                                          \
    }

uint64_t desk_deadline(void);
bool desk_linger(uint64_t deadline);

/* Takes the user's own display, message bus and input method out of the environment. */
void desk_leave_desktop(void);

/* Starts the server. Without Xvfb and xdotool the test is skipped, or in CI failed. */
void desk_open(int dpi);
double desk_density(void);

/* A cmocka teardown: ends the program and the server. */
int desk_close(void **state);

/* Starts a program, with a list of arguments that ends in NULL. Returns its standard input, which
 * the desk closes unless desk_end_input has. */
FILE *desk_start(const char *program, ...);
void desk_end_input(void);

/* Waits for the program's end. Returns its exit status. */
int desk_wait(void);

/* What it has written to standard error. Valid until the next call. */
const char *desk_errors(void);

/* How often its threads have gone to sleep, and so how often they have been woken. */
long desk_wake_ups(void);

/* "" while there is no window. Valid until the next call. */
const char *desk_title(void);
void await_title(const char *part);

/* Valid until the next call. */
const lcdemu_bitmap *desk_screenshot(void);

/* Keys as xdotool names them. Places are in the window's pixels. */
void desk_key(const char *key);
void desk_type(const char *text);
void desk_point(int x, int y);
void desk_button(bool down);
void desk_click(int x, int y);
void desk_resize(int width, int height);
void desk_drop(const char *path);

/* Presses the quit key, and asserts a clean end. */
void desk_quit(void);

#endif
