#include "test/support/random.h"

uint32_t random_below(uint64_t *seed, uint32_t limit)
{
    /* Knuth's MMIX generator, of which only the upper half is good. */
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(((*seed >> 32) * limit) >> 32);
}
