/* cmocka, with the headers that it needs before it. */
#ifndef TEST_SUPPORT_TESTING_H
#define TEST_SUPPORT_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

#define assert_contains(text, part)                                                                \
    do {                                                                                           \
        const char *whole_text = (text);                                                           \
        if (strstr(whole_text, (part)) == NULL) {                                                  \
            fail_msg("\"%s\" is not in:\n%s", (part), whole_text);                                 \
        }                                                                                          \
    } while (0)

#endif
