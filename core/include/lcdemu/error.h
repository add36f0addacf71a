/* How a call that can fail says why. No call prints, exits or aborts on bad input. */
#ifndef LCDEMU_ERROR_H
#define LCDEMU_ERROR_H

/* The caller owns it. Wherever one is asked for, NULL will do. */
typedef struct lcdemu_error {
    char message[2048]; /* UTF-8, fit to show a user: where, what, and what to do */
} lcdemu_error;

#endif
