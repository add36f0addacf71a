/* Times a whole test: make a double, initialise, write a screen, assert, free. */
#include "test/bench/figures.h"
#include "test/bench/script.h"

#include <math.h>
#include <stdlib.h>

enum {
    ROUNDS = 30,
    TESTS_PER_ROUND = 200
};

int main(void)
{
    script test = script_make(1);
    double best_s = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        double start_s = now_s();
        for (int i = 0; i < TESTS_PER_ROUND; i++) {
            script_test_double(&test);
        }
        best_s = fmin(best_s, (now_s() - start_s) / TESTS_PER_ROUND);
    }
    free(test.steps);
    print_cost("A whole test with a double", best_s * 1e6, "us", (goal){50, 20});
    return EXIT_SUCCESS;
}
