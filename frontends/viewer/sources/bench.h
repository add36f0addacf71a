/* The bench as a source for the window: a module to drive by hand, by typing or by instruction. */
#ifndef LCDEMU_FRONTENDS_VIEWER_SOURCES_BENCH_H
#define LCDEMU_FRONTENDS_VIEWER_SOURCES_BENCH_H

#include "frontends/viewer/sight.h"

/* Powers the module up and starts the demonstration. `module` may be NULL; it and the options'
 * strings must outlive the bench. NULL on failure. */
lcdemu_show *lcdemu_bench_new(const char *module, const lcdemu_options *options,
                              lcdemu_error *error);

#endif
