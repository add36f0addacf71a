/* cmocka assertions on a double. It includes cmocka, and all that cmocka needs before it. The
 * library itself does not link cmocka: the test does. */
#ifndef LCDEMU_CMOCKA_H
#define LCDEMU_CMOCKA_H

#include "lcdemu/double.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#include <cmocka.h>

/* An entry for a list of tests. `test` finds a fresh double of `profile` in `*state`. */
#define lcdemu_unit_test(test, profile)                                                            \
    cmocka_unit_test_prestate_setup_teardown(test, lcdemu_cmocka_setup_, lcdemu_cmocka_teardown_,  \
                                             (void *)(profile))

/* lcdemu_double_new, but a bad profile or an endless loop fails the test. The caller frees it. */
#define lcdemu_cmocka_double(profile, options)                                                     \
    lcdemu_cmocka_double_(profile, options, __FILE__, __LINE__)

/* Each fails the test, or in a body of lcdemu_assert_corners that corner alone, unless the
 * lcdemu_check_ function of the same name holds. */
#define lcdemu_assert_row(lcd, row, text) LCDEMU_ASSERT_(lcd, lcdemu_check_row(lcdemu_, row, text))
#define lcdemu_assert_screen(lcd, text) LCDEMU_ASSERT_(lcd, lcdemu_check_screen(lcdemu_, text))
#define lcdemu_assert_screen_file(lcd, path)                                                       \
    LCDEMU_ASSERT_(lcd, lcdemu_check_screen_file(lcdemu_, path))
#define lcdemu_assert_glyph(lcd, code, picture)                                                    \
    LCDEMU_ASSERT_(lcd, lcdemu_check_glyph(lcdemu_, code, picture))
#define lcdemu_assert_dots(lcd, x, y, picture)                                                     \
    LCDEMU_ASSERT_(lcd, lcdemu_check_dots(lcdemu_, x, y, picture))
#define lcdemu_assert_no_findings(lcd) LCDEMU_ASSERT_(lcd, lcdemu_check_no_findings(lcdemu_))
#define lcdemu_assert_finding(lcd, id) LCDEMU_ASSERT_(lcd, lcdemu_check_finding(lcdemu_, id))
#define lcdemu_assert_corners(lcd, vary, body, context)                                            \
    LCDEMU_ASSERT_(lcd, lcdemu_check_corners(lcdemu_, vary, body, context))

/* As assert_true, which would end a run of corners at the first that fails. */
#define lcdemu_assert_true(lcd, condition)                                                         \
    ((condition) ? (void)0 : lcdemu_cmocka_fail_(lcd, "false: " #condition, __FILE__, __LINE__))

/* Names that end in an underscore are not for users. */

#define LCDEMU_ASSERT_(lcd, check)                                                                 \
    do {                                                                                           \
        lcdemu_double *const lcdemu_ = (lcdemu_double *)(lcd);                                     \
        if (!(check)) {                                                                            \
            lcdemu_cmocka_fail_(lcdemu_, lcdemu_failure(lcdemu_), __FILE__, __LINE__);             \
        }                                                                                          \
    } while (0)

/* fail_msg would cut the message at 1024 bytes, and keep it out of cmocka's XML. */
static inline void lcdemu_cmocka_fail_(lcdemu_double *lcd, const char *message, const char *file,
                                       int line)
{
    lcdemu_fail_corner(lcd, message, file, line);
    lcdemu_record_end(lcd, NULL);
    mock_assert(0, message, file, line);
}

static inline void lcdemu_cmocka_loop_(const char *message, void *context)
{
    (void)context;
    mock_assert(0, message, __FILE__, __LINE__);
}

static inline lcdemu_double *lcdemu_cmocka_double_(const char *profile,
                                                   const lcdemu_options *options, const char *file,
                                                   int line)
{
    lcdemu_error error;
    lcdemu_double *lcd = lcdemu_double_new(profile, options, &error);
    if (lcd == NULL) {
        mock_assert(0, error.message, file, line);
    } else {
        lcdemu_on_endless_loop(lcd, lcdemu_cmocka_loop_, NULL);
    }
    return lcd;
}

static inline int lcdemu_cmocka_setup_(void **state)
{
    *state = lcdemu_cmocka_double((const char *)*state, NULL);
    return 0;
}

static inline int lcdemu_cmocka_teardown_(void **state)
{
    lcdemu_double *lcd = (lcdemu_double *)*state;
    if (lcdemu_current_corner(lcd) != NULL) {
        print_error("The test ended at this corner: %s\n", lcdemu_current_corner(lcd));
    }
    lcdemu_double_free(lcd);
    return 0;
}

#ifdef __cplusplus
}
#endif

#endif
