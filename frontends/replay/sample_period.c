#include "frontends/replay/sample_period.h"

#include "frontends/replay/time_order.h"

#include <math.h>
#include <stdbool.h>

enum {
    MAX_SAMPLES_IN_THE_SHORTEST_GAP = 100000
};

static uint64_t common_divisor(const uint64_t *gaps_ns, size_t count)
{
    uint64_t divisor = 0;
    for (size_t i = 0; i < count; i++) {
        for (uint64_t other = gaps_ns[i]; other != 0;) {
            uint64_t rest = divisor % other;
            divisor = other;
            other = rest;
        }
    }
    return divisor;
}

/* Each gap narrows the range in which the period can lie, and so lets a longer gap be counted. */
static bool fits(const uint64_t *gaps_ns, size_t count, double rounding_ns, double *least_ns,
                 double *most_ns)
{
    for (size_t i = 1; i < count; i++) {
        double shortest_ns = (double)gaps_ns[i] - rounding_ns;
        double longest_ns = (double)gaps_ns[i] + rounding_ns;
        double fewest = ceil(shortest_ns / *most_ns);
        double most = floor(longest_ns / *least_ns);
        if (fewest > most) {
            return false;
        }
        if (fewest == most) {
            *least_ns = fmax(*least_ns, shortest_ns / most);
            *most_ns = fmin(*most_ns, longest_ns / most);
        }
    }
    return true;
}

uint64_t lcdemu_sample_period_ns(uint64_t *gaps_ns, size_t count)
{
    if (count == 0) {
        return 0;
    }
    lcdemu_sort_times(gaps_ns, count);
    uint64_t divisor_ns = common_divisor(gaps_ns, count);
    /* The file may have rounded its times to its last digit: 24 MHz has no whole period. */
    uint64_t digit_ns = 1;
    while (divisor_ns / digit_ns % 10 == 0) {
        digit_ns *= 10;
    }
    double rounding_ns = 0.99 * (double)digit_ns;
    for (unsigned samples = 1; samples <= MAX_SAMPLES_IN_THE_SHORTEST_GAP; samples++) {
        /* A period of under three digits cannot be told from the rounding: all gaps fit it. */
        double least_ns = fmax(((double)gaps_ns[0] - rounding_ns) / samples, 3 * rounding_ns);
        double most_ns = ((double)gaps_ns[0] + rounding_ns) / samples;
        if (most_ns < fmax((double)divisor_ns, least_ns)) {
            break;
        }
        if (fits(gaps_ns, count, rounding_ns, &least_ns, &most_ns)) {
            bool exact = least_ns <= (double)divisor_ns || most_ns >= (double)INT64_MAX;
            return exact ? divisor_ns : (uint64_t)ceil(most_ns);
        }
    }
    return divisor_ns;
}
