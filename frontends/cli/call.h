/* A call of a command: what the user asked for, and how the command answers. */
#ifndef LCDEMU_FRONTENDS_CLI_CALL_H
#define LCDEMU_FRONTENDS_CLI_CALL_H

#include "frontends/replay/replay.h"
#include "frontends/report/picture.h"

#include <stdio.h>

enum {
    LCDEMU_MAX_OUTPUTS = 16,
    LCDEMU_WIRE_SIZE = 8192
};

typedef enum lcdemu_exit {
    LCDEMU_EXIT_FINE,
    LCDEMU_EXIT_FAULT,   /* a finding that fails, or a screen that was not expected */
    LCDEMU_EXIT_UNUSABLE /* the call or the input could not be used */
} lcdemu_exit;

typedef enum lcdemu_file_kind {
    LCDEMU_FILE_SCREEN,
    LCDEMU_FILE_PBM,
    LCDEMU_FILE_PNG,
    LCDEMU_FILE_GIF,
    LCDEMU_FILE_VCD,
    LCDEMU_FILE_OTHER
} lcdemu_file_kind;

/* What only lcdemu-avr takes. */
typedef struct lcdemu_avr_request {
    const char *mcu;
    uint32_t clock_hz;
    bool has_boot_delay;
    int64_t boot_delay_ns;
    bool view;
    bool check;
} lcdemu_avr_request;

/* The strings point into the arguments, or into the call itself. */
typedef struct lcdemu_call {
    const char *program; /* "lcdemu" */
    FILE *out;           /* standard output */
    const char *operand; /* the trace, the firmware or the module's name; or NULL */
    lcdemu_replay_request request;
    lcdemu_picture_options picture;
    lcdemu_avr_request avr;
    const char *outputs[LCDEMU_MAX_OUTPUTS];
    size_t output_count;
    const char *expect;
    bool log;
    bool screens;
    bool json;
    bool strict;
    bool allowed[LCDEMU_FINDING_COUNT];
    bool help;
    bool version;
    char wire[LCDEMU_WIRE_SIZE]; /* every --wire, joined */
} lcdemu_call;

/* By the path's extension, in any case. */
lcdemu_file_kind lcdemu_file_kind_of(const char *path);

/* Whether the call puts out something on the way, and not only at the end. */
bool lcdemu_call_follows_steps(const lcdemu_call *call);

/* Whether this finding fails the call, given --strict and --allow. */
bool lcdemu_call_fails_on(const lcdemu_call *call, const lcdemu_finding *finding);

/* A line for the user on standard error, after what standard output has been given. */
void lcdemu_call_remark(const lcdemu_call *call, const char *text);

/* The plan's remarks, each as such a line. */
void lcdemu_call_remark_plan(const lcdemu_call *call, const lcdemu_plan *plan);

/* Shows the error, and returns the status that goes with it. */
lcdemu_exit lcdemu_call_refuse(const lcdemu_call *call, const lcdemu_error *error);

#endif
