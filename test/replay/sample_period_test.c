#include "frontends/replay/sample_period.h"
#include "test/support/random.h"
#include "test/support/testing.h"

static uint64_t estimate_ns(uint64_t rate_hz, uint64_t digit_ns, size_t count, uint64_t seed)
{
    uint64_t gaps_ns[400];
    uint64_t sample = 0;
    uint64_t before_ns = 0;
    for (size_t i = 0; i < count; i++) {
        sample += 3 + random_below(&seed, 1U << (2 + random_below(&seed, 10)));
        uint64_t time_ns = (sample * 1000000000 / digit_ns + rate_hz / 2) / rate_hz * digit_ns;
        gaps_ns[i] = time_ns - before_ns;
        before_ns = time_ns;
    }
    return lcdemu_sample_period_ns(gaps_ns, count);
}

static const uint64_t rates_hz[] = {200000,   1000000,  1500000,  4000000,
                                    12000000, 16000000, 24000000, 100000000};

static void many_gaps_give_the_period_rounded_up(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(rates_hz); i++) {
        uint64_t period_ns = (1000000000 + rates_hz[i] - 1) / rates_hz[i];
        assert_int_equal(estimate_ns(rates_hz[i], 1, 400, i), period_ns);
    }
}

static void few_gaps_or_rounded_times_never_give_less(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 2000; seed++) {
        uint64_t rate_hz = rates_hz[seed % COUNT(rates_hz)];
        uint64_t period_ns = estimate_ns(rate_hz, seed % 3 == 0 ? 10 : 1, 1 + seed % 29, seed);
        assert_true(period_ns >= 1000000000 / rate_hz);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(many_gaps_give_the_period_rounded_up),
        cmocka_unit_test(few_gaps_or_rounded_times_never_give_less),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
