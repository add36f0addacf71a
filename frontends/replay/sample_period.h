/* The sample period of a capture whose file does not tell it. */
#ifndef LCDEMU_FRONTENDS_REPLAY_SAMPLE_PERIOD_H
#define LCDEMU_FRONTENDS_REPLAY_SAMPLE_PERIOD_H

#include <stddef.h>
#include <stdint.h>

/* The longest period that all gaps between changes are multiples of, to within the rounding of
 * their times. In doubt it is too long, which only proves less. Sorts the gaps, none of which is
 * 0. With none it returns 0. */
uint64_t lcdemu_sample_period_ns(uint64_t *gaps_ns, size_t count);

#endif
